// The repairs of work that is thrown away: make the change in place, assign the result, or store the fallback.

import { isCommandName } from "../../conventions";
import type { Called } from "../../interpreter/state/events";
import { classOf } from "../../interpreter/state/ruby-module";
import type { Call, Node } from "../../syntax/tree";
import { pathTo } from "../facts/changes";
import { inPlaceTwin, makesCopy } from "../facts/copying-methods";
import { isParameter, placementOf } from "../facts/placement";
import { contextOf } from "../facts/value-context";
import { visitsOf } from "../facts/visits";
import { isImplicitParameter, isVariable } from "../facts/written";
import type { Fix } from "../finding";
import type { Evidence } from "../rule";
import { insertion, suggestion } from "./edits";
import { canChangeInPlace, hasNoDefault, mayBeFrozen, wouldSurpriseCaller } from "./in-place";
import { isRepeatable } from "./new-object";

export function keepResultFixes(evidence: Evidence, call: Call, visits: readonly Called[]): Fix[] {
  let root = call.receiver;
  while (root?.kind === "call" && root.receiver && makesCopy(root.name, true)) root = root.receiver;
  if (!root) return [];
  const keepsClass = ({ method, invocation: { receiver }, result }: Called): boolean =>
    method.kind === "core"
      ? result.objects[0]?.shape === receiver.objects[0]?.shape
      : inPlaceTwin(call.name, false) !== null || call.name === "+" || call.name === "-" || call.name === "except";
  if (!visits.every(keepsClass)) return [];
  const assigning = root === call.receiver || isChainOfTwins(call) ? assignResultFix(evidence, call, root) : [];
  // A parameter that is read afterwards can take the result, and the caller's object then stays as it is.
  const isParameterKept = assigning.length > 0 && isParameter(root);
  return [...(root === call.receiver && !isParameterKept ? twinFix(evidence, call, root, visits) : []), ...assigning];
}

/** As in `name.strip.upcase`, where each step gives the same kind of object. */
function isChainOfTwins({ receiver }: Call): boolean {
  if (receiver?.kind !== "call" || !makesCopy(receiver.name, true)) return true;
  return inPlaceTwin(receiver.name, false) !== null && isChainOfTwins(receiver);
}

function twinFix(evidence: Evidence, call: Call, root: Node, visits: readonly Called[]): Fix[] {
  const isString = visits.every(({ invocation }) => invocation.receiver.objects[0]?.shape === "string");
  const twin = inPlaceTwin(call.name, isString);
  const isKept = isVariable(root) || (root.kind === "call" && root.name === "[]");
  // A method that ends with the change would give its own state as the answer.
  const use = contextOf(placementOf(evidence), call);
  const isAnswered = use.kind === "returned" && root.kind !== "local" && !isCommandName(use.def.name);
  if (twin === null || !isKept || isAnswered) return [];
  const isFit = ({ invocation: { receiver } }: Called): boolean =>
    canChangeInPlace(evidence, receiver, call) &&
    !wouldSurpriseCaller(receiver) &&
    receiver.objects.every((it) => classOf(it)?.lookUp(twin, false)[0]?.kind === "core");
  return visits.every(isFit)
    ? suggestion(`Change it in place, with \`${twin}\``, [insertion(call.nameSpan.end, "!")])
    : [];
}

export function assignResultFix(evidence: Evidence, call: Call, root: Node): Fix[] {
  if (root.start !== call.start || !canTakeResult(evidence, call, root)) return [];
  return suggestion(`Assign the result to ${evidence.quote(root)}`, [
    insertion(call.start, `${evidence.source(root)} = `),
  ]);
}

function canTakeResult(evidence: Evidence, call: Call, root: Node): boolean {
  if (root.kind === "local")
    return !isImplicitParameter(root.local) && root.local.reads.some(({ start }) => start >= call.end);
  if (root.kind !== "call") return isVariable(root);
  // The key is worked out twice.
  const isEntry =
    root.name === "[]" &&
    root.args.length === 1 &&
    root.args.every((it) => it.kind !== "splat" && it.kind !== "range" && isRepeatable(it, () => true));
  const visits = visitsOf(evidence).at(root);
  const isFit = ({ invocation: { receiver } }: Called): boolean =>
    receiver.objects[0]?.shape !== "string" && canChangeInPlace(evidence, receiver, call);
  return isEntry && isVariable(root.receiver) && visits.length > 0 && visits.every(isFit);
}

/** `(groups[key] || [])` and `groups.fetch(key, [])` both become `(groups[key] ||= [])`. */
export function storeFallbackFix(evidence: Evidence, choice: Node, fallback: Node): Fix[] {
  const title = "Store the fallback, with `||=`";
  const lookUp = choice.kind === "or" ? choice.left : choice;
  const visits = visitsOf(evidence).at(lookUp);
  const holders = visits.flatMap(({ invocation }) => invocation.receiver.objects);
  const isShared = visits.some(({ invocation }) => pathTo(invocation.receiver).some(({ kind }) => kind === "constant"));
  if (isShared || holders.some((it) => mayBeFrozen(evidence, it))) return [];
  if (choice.kind === "or") {
    const gap = { start: lookUp.end, end: fallback.start };
    const isAssignable =
      lookUp.kind === "instanceVariable" || (lookUp.kind === "call" && lookUp.name === "[]" && !lookUp.safe);
    return isAssignable && /^\s*(\|\||or)\s*$/.test(evidence.source(gap))
      ? suggestion(title, [{ span: gap, text: " ||= " }])
      : [];
  }
  // `fetch` ignores a hash's default, and `[]` does not.
  const isPlain = holders.length > 0 && holders.every((it) => it.shape === "hash" && hasNoDefault(evidence, it));
  if (choice.kind !== "call" || !isPlain || choice.safe || !isVariable(choice.receiver)) return [];
  const [key] = choice.args;
  if (!key || (choice.block?.kind === "block" && choice.block.scope.locals.length > 0)) return [];
  const text = `(${evidence.source(choice.receiver)}[${evidence.source(key)}] ||= ${evidence.source(fallback)})`;
  return suggestion(title, [{ span: choice, text }]);
}
