// Signs of whether the author meant to change the original, or thought that it was a copy.

import { isCommandName } from "../../conventions";
import type { ProvenanceStep } from "../../heap/provenance";
import type { Activation } from "../../interpreter/state/activation";
import type { Mutation } from "../../interpreter/state/events";
import { addsElement } from "../../models/method-facts";
import type { Evidence } from "../rule";
import type { Change } from "./changes";
import { holdsAny, isParameter } from "./placement";
import { resultOfChange, resultUseOf, useOfChangedObject } from "./result-use";
import { readsNameOf, useAfter, wantsContents } from "./uses";

/** The method's name says that it changes something. */
export function isCommand({ home: { method } }: Activation): boolean {
  return method !== null && isCommandName(method.name);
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
  return !addsParameter || !addsElement(mutation.name) || mutation.target.objects[0]?.shape === "string";
}
