// Signs of whether the author meant to change the original, or thought that it was a copy.

import type { ProvenanceStep } from "../../heap/provenance";
import type { Activation } from "../../interpreter/state/activation";
import type { Mutation } from "../../interpreter/state/events";
import type { Change } from "./changes";
import { resultUseOf, useOfChangedObject, resultOfChange } from "./result-use";
import { holdsAny, isParameter } from "./placement";
import type { Evidence } from "../rule";
import { readsNameOf, useAfter, wantsContents } from "./uses";

const COMMAND =
  /^(add|append|prepend|push|pop|shift|put|insert|enqueue|dequeue|fill|populate|collect|update|set|store|record|register|configure|apply|merge|remove|delete|drop|clear|reset|mark|move|swap|increment|decrement|bump|shuffle|sort|rotate|rename|grow|extend|consume|draw|deal|take|write|load)(_|$)|(!|=|<<|in_place)$/;

/** Names that say that everybody is meant to share it. */
export const COMMON_NAME =
  /cache|registry|registered|instances|all\b|pool|shared|global|subclasses|descendants|plugins|count|log/;

/** Names of values to start from, rather than of places to keep things. */
export const STARTING_VALUE = /(^|_)(DEFAULT|EMPTY|BLANK|TEMPLATE|INITIAL|BASE|ORIGIN|ZERO|NO|NONE|OK|SUCCESS)S?(_|$)/;

/** The method's name says that it changes something. */
export function isCommand({ home: { method } }: Activation): boolean {
  return method !== null && COMMAND.test(method.name);
}

/**
 * The program goes on to use the changed object as a result of its own, as it would a copy. Somebody who means to change
 * the original has no more need of the name: `list = groups[k]; list << x`.
 */
export function isTakenForCopy(evidence: Evidence, { mutation }: Change, path: readonly ProvenanceStep[]): boolean {
  if (useOfChangedObject(evidence, mutation) === "used") return true;
  return path.some(
    (step) =>
      step.kind === "local" &&
      useAfter(evidence, mutation, step.value.objects, (use) => readsNameOf(use, step) && wantsContents(evidence, use)),
  );
}

/** `def all = names << "x"` gives an answer, where `def stock(item) = items << item` is there to make the change. */
export function isAnswer(evidence: Evidence, mutation: Mutation): boolean {
  const result = resultOfChange(evidence, mutation);
  if (!result || resultUseOf(evidence, result) !== "returned" || isCommand(mutation.activation)) return false;
  const node = mutation.at;
  const addsParameter =
    node.kind === "call" && node.args.some((it) => it.kind !== "splat" && holdsAny(it, isParameter));
  return (
    !addsParameter || !/^(<<|push|unshift|add)$/.test(mutation.name) || mutation.target.objects[0]?.shape === "string"
  );
}
