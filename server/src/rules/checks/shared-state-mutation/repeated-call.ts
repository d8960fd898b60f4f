// A method that only seems to give an answer uses up or edits something that outlives it, so its next answer differs.

import { isNamedLike, isQueryName } from "../../../conventions";
import type { Activation } from "../../../interpreter/state/activation";
import { addsContents } from "../../../models/method-facts";
import type { Node } from "../../../syntax/tree";
import { hasLiteralKey, isData, isDestructive, isInScript, isSure, subjectAt, type Change } from "../../facts/changes";
import { startsEmpty } from "../../facts/holding";
import { isCommand, isTakenForCopy } from "../../facts/intent";
import { holdsAny, isParameter } from "../../facts/placement";
import { handedOn, relatedLocations } from "../../facts/related-locations";
import { useAfter, wantsContents, type Observation } from "../../facts/uses";
import { copyBeforeChange } from "../../fixes/copy";
import type { Evidence, RuleReport } from "../../rule";

export function repeatedCallChange(evidence: Evidence, change: Change): RuleReport | null {
  const { mutation, object, path } = change;
  const call = callAround(mutation.activation);
  if (!object || !call || object.id > call.frame.id || !isInScript(mutation) || isCommand(call)) return null;
  const isSuspect = isUsedUp(change, call) || isEditedTemplate(evidence, change) || isFilledIn(evidence, change, call);
  if (!isSuspect || !isSure(change)) return null;
  const isNextCall = ({ activation }: Observation): boolean => {
    const other = callAround(activation);
    return other !== call && other?.scope === call.scope;
  };
  const seen = useAfter(evidence, mutation, [object], isNextCall);
  if (!seen) return null;
  return {
    severity: "information",
    span: mutation.at,
    cause: mutation,
    message: `${subjectAt(evidence, mutation.at)} outlives this call, so the next call ${mutation.presumed ? "may start" : "starts"} from the changed object.`,
    related: relatedLocations(mutation.at, [object.site, "It is made once, here"], ...handedOn(path), [
      callAround(seen.activation)?.callSite,
      "This call finds it changed",
    ]),
    fixes: copyBeforeChange(evidence, change),
  };
}

/** The running method, or the closure that has outlived the method that made it. */
function callAround(activation: Activation): Activation | null {
  const { scope, caller, home } = activation;
  if (scope.kind === "method") return activation;
  if (!caller) return null;
  const isCalled = activation.callSite?.kind === "call" && !activation.isWithin(home);
  return isCalled ? activation : callAround(caller);
}

/** `options.delete(:max)` of what the object or closure was given, or `@parts.shift` in `to_s`. */
function isUsedUp(change: Change, call: Activation): boolean {
  const { mutation, path } = change;
  if (!isData(change) || !isDestructive(mutation) || mutation.presumed) return false;
  if (mutation.name !== "delete" || !hasLiteralKey(mutation)) {
    return mutation.change === "removes" && call.scope.kind === "method" && isQueryName(call.method?.name ?? "");
  }
  return isNamedLike("options", path[0]?.label);
}

/** `@options.merge!(overrides)` or `@template.sub!(slot, name)`, with one call's argument and for that call's use. */
function isFilledIn(evidence: Evidence, { mutation, object, path: [read] }: Change, call: Activation): boolean {
  if (!object || read?.kind !== "field" || startsEmpty(object)) return false;
  if (object.shape !== "string" && !(object.shape === "hash" && addsContents(mutation.name))) return false;
  // `palette red: "#f00"` in a class's body is there to change the class's setting.
  if (call.caller?.home.scope.kind === "class") return false;
  const isOwnUse = (use: Observation): boolean => use.activation.home === call && wantsContents(evidence, use);
  return holdsAny(mutation.at as Node, isParameter) && useAfter(evidence, mutation, [object], isOwnUse) !== undefined;
}

/** `url = @base; url.path += page; url.to_s`, where nothing moves `@base` on as it would a cursor. */
function isEditedTemplate(evidence: Evidence, change: Change): boolean {
  const { mutation, path } = change;
  const [name, read] = path;
  if (isData(change) || name?.kind !== "local" || read?.kind !== "field") return false;
  const { home } = mutation.activation;
  return home.scope.kind === "method" && !home.scope.assignsFields && isTakenForCopy(evidence, change, [name]);
}
