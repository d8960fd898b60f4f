// What a method does with a borrowed object once it has changed it.

import { factsOf, makesNewObject } from "../../models/method-facts";
import type { Part } from "../../syntax/children";
import type { Call, Node } from "../../syntax/tree";
import type { Evidence } from "../rule";
import { isValueTaken, laterReadsOf, nameOf, type BorrowedChange } from "./borrowing";
import { callAt, holdsAny, placementOf } from "./placement";
import { contextOf } from "./value-context";
import { isSameCode } from "./written";

/** The change only prepares the object: it is then passed to a call, stored, or made into something else. */
export function isHandedOn(evidence: Evidence, found: BorrowedChange): boolean {
  const { node, routine, change } = found;
  if (change.via && node.kind === "call" && isValueTaken(evidence, node, routine)) return true;
  return readsAfter(evidence, found).some((read) => {
    const context = contextOf(placementOf(evidence), read);
    if (context.kind === "receiver") return makesNewObject(context.call.name) || isWalk(context.call);
    if (context.kind === "embedded") return !isTargetOfAssignment(evidence, read);
    return context.kind === "argument" || context.kind === "assigned";
  });
}

/** The changed object is the method's result. */
export function isReturnedAfter(evidence: Evidence, found: BorrowedChange): boolean {
  const isResult = (node: Node): boolean => contextOf(placementOf(evidence), node).kind === "returned";
  return readsAfter(evidence, found).some(isResult);
}

/** The method ends with the change, and a call of it in this file takes the result. */
export function isResultTaken(evidence: Evidence, { node, routine }: BorrowedChange): boolean {
  const placement = placementOf(evidence);
  const takes = (call: Node): boolean => ["receiver", "argument", "assigned"].includes(contextOf(placement, call).kind);
  return (
    contextOf(placement, node).kind === "returned" &&
    evidence.interpretation.program.calls.some((it) => it.name === nameOf(routine) && !it.receiver && takes(it))
  );
}

/** `lists.inject { |all, list| all.concat(list) }` builds its result in the first list, or in the one that it starts from. */
export function isFoldedInto(evidence: Evidence, { node, change, routine }: BorrowedChange): boolean {
  const receiver = callAt(node)?.receiver;
  const block = receiver?.kind === "local" ? placementOf(evidence).blockOf(receiver.local.scope) : null;
  const fold = block ? placementOf(evidence).parentOf(block) : node;
  const yields = fold?.kind === "call" ? factsOf(fold.name)?.yields : undefined;
  if (fold?.kind !== "call" || change.via || change.kind !== "adds") return false;
  const memo = block?.parameters.required[yields === "memoThenPart" ? 0 : 1];
  const isMemo = !block || (memo?.kind === "local" && receiver?.kind === "local" && memo.local === receiver.local);
  // Whoever names a parameter as the start has asked for it to be filled.
  const isAskedFor = fold.args[0]?.kind === "local" && fold.args[0].local.role === "parameter";
  const isFold = yields === "memoThenPart" || yields === "partThenMemo";
  return isFold && isMemo && !isAskedFor && isValueTaken(evidence, fold, routine);
}

function isWalk({ name, block }: Call): boolean {
  const { yields, mutates } = factsOf(name) ?? {};
  return block !== null && yields === "parts" && !mutates;
}

function isTargetOfAssignment(evidence: Evidence, read: Node): boolean {
  const parent = placementOf(evidence).parentOf(read);
  return parent !== null && callAt(parent)?.receiver === read;
}

/** Of the local, field or reader that the line changes, and of the parameter that holds the object. */
function readsAfter(evidence: Evidence, found: BorrowedChange): Node[] {
  const { node, routine, change } = found;
  const receiver = change.via ? null : callAt(node)?.receiver;
  const holder = change.path.root === "parameter" && change.path.steps.length > 0 ? change.path.name : null;
  const isState = receiver?.kind === "instanceVariable" || (receiver?.kind === "call" && receiver.args.length === 0);
  const reads = laterReadsOf(evidence, found);
  const collect = (part: Part): boolean => {
    const isField = isState && part.kind === receiver.kind && isSameCode(part, receiver);
    const isHolder = part.kind === "local" && part.local.name === holder && part.local.scope === routine.node.scope;
    if ((isField || isHolder) && part.start >= node.end) reads.push(part);
    return false;
  };
  if (holder !== null || isState) holdsAny(routine.node.body, collect);
  return reads;
}
