// The repair of a change during a walk: a walk over a copy.

import type { Called, Mutation } from "../../../interpreter/state/events";
import { addsElement, changesReceiver, givesReceiverAsItIs } from "../../../models/method-facts";
import type { Node } from "../../../syntax/tree";
import { handlerOf } from "../../facts/handlers";
import { placementOf } from "../../facts/placement";
import { resultUseOf } from "../../facts/result-use";
import { contextOf } from "../../facts/value-context";
import { visitsOf } from "../../facts/visits";
import type { Fix } from "../../finding";
import { isCoreData } from "../../fixes/copyable";
import { suggestion, withCall } from "../../fixes/edits";
import type { Evidence } from "../../rule";
import { blockOf, changesDuring, removesOwnElement, WALKS } from "./walks";
/**
 * A walk over a copy meets just the elements that were there at the start. That is the repair where each pass removes its
 * own element or adds a key, and is wrong for a work list that grows, or a walk that strikes out what lies ahead.
 */
export function isSafeOnCopy(evidence: Evidence, walk: Called, mutation: Mutation): boolean {
  const isTable = mutation.target.objects.every(({ shape }) => shape === "hash" || shape === "set");
  if (isTable && handlerOf(evidence, mutation.at, [mutation], "RuntimeError")) return false;
  const during = changesDuring(evidence, walk);
  if (isTable) return during.every(({ at }) => at === mutation.at);
  const body = (walk.at.kind === "for" ? walk.at : blockOf(walk))?.body.statements;

  return during.every((it) => {
    if (it.name === "delete") return removesOwnElement(walk, it);
    const isEveryPass =
      body?.some((statement) => statement === it.at) === true && during.every(({ at }) => at === it.at);
    return isEveryPass && (it.name === "shift" || (addsElement(it.name) && body.length === 1));
  });
}

export function walkCopyFix(evidence: Evidence, walk: Node, collection: Node): Fix[] {
  const name = walk.kind === "call" ? walk.name : "each";
  const use = contextOf(placementOf(evidence), walk);
  const callers = use.kind === "returned" ? visitsOf(evidence).callsOf(use.def) : [];
  const isResultUsed =
    use.kind === "returned" ? callers.some(({ at }) => resultUseOf(evidence, at) === "used") : use.kind !== "discarded";
  // Indices would go stale, a method that works in place would work on the copy, and `each` would return the copy.
  if (name.includes("index") || changesReceiver(name) || (givesReceiverAsItIs(name) && isResultUsed)) return [];
  // An enumerator's copy walks the same collection, and a record's association has no plain copy.
  const visits = visitsOf(evidence).at(walk);
  const isKnown = visits.every(({ invocation }) => invocation.receiver.objects.every(isCoreData));
  if (collection.kind === "call" && (WALKS.has(collection.name) || !isKnown)) return [];
  return suggestion("Walk a copy", withCall(evidence, collection, ".dup"));
}
