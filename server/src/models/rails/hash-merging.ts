// `deep_merge` and `reverse_merge`.

import { elementAt } from "../../heap/list";
import { identified, orUnseen, type Value } from "../../heap/value";
import { positional, type Callable } from "../../interpreter/state/block";
import { alternativesOf, isA } from "../../interpreter/state/classes";
import { isWritten } from "../../interpreter/state/written";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { mergedTables } from "../../interpreter/evaluation/keys";
import type { ModelTable } from "../../interpreter/state/model";
import { entriesOf } from "../collections/entries";
import { borrow, isPlain, MAX_DEPTH, onPlain, unseenOn } from "./borrowing";

/** Only a hash that both sides have is copied. Any other value is shared with the side that it came from. */
function deepMerge(call: CoreCall, how: "merge" | "merge!", receiver: Value, other: Value, depth: number): Value {
  const resolve: Callable = call.native(({ list }) => {
    const [key, old, given] = [0, 1, 2].map((index) => identified(elementAt(list, index))) as [Value, Value, Value];
    return call.m.alternatives(alternativesOf(old), (one) => resolveClash(call, key, one, given, depth + 1));
  });
  return borrow(call, "Hash", how, { receiver, args: positional(other), block: resolve });
}

function resolveClash(call: CoreCall, key: Value, old: Value, given: Value, depth: number): Value {
  const { m } = call;
  const hash = m.world.core("Hash");
  const chosen = (): Value => (call.block ? call.yield(key, old, given) : given);
  if (isA(m, old, hash) === "no" || isA(m, given, hash) === "no") return chosen();
  const isKnown = isPlain(call, old, "Hash") && isA(m, given, hash) === "yes";
  if (isKnown && depth <= MAX_DEPTH && !m.isExhausted()) return deepMerge(call, "merge", old, given, depth);
  const merged = (): Value => (call.block ? call.unseen() : orUnseen(unseenOn(call, old, "deep_merge", given)));
  return m.either(merged, chosen);
}

/** The deep_merge gem has methods of these names, and its `deep_merge` changes the receiver. */
function deeplyMerged(how: "merge" | "merge!"): (call: CoreCall) => Value {
  return (call) =>
    call.args.length !== 1 ||
    isWritten(call.m, ({ features }) => [...features].some((it) => it.startsWith("deep_merge")))
      ? call.unseen()
      : deepMerge(call, how, call.receiver, call.arg(0), 0);
}

/** It is `other.merge(self)`, so the order and the default are the other's, and so is the class. */
function reverseMerge(call: CoreCall, inPlace: boolean): Value {
  const { m } = call;
  return m.alternatives(alternativesOf(call.arg(0)), (other) => {
    if (!isPlain(call, other, "Hash")) return call.unseen();
    const table = mergedTables(m, entriesOf(m, other), call.table);
    if (!inPlace) return call.newHash(table, call.asCopy);
    call.change("stores");
    call.setTable(table);
    return call.receiver;
  });
}

export const HASH_MERGING: ModelTable = {
  deep_merge: onPlain("Hash", deeplyMerged("merge")),
  "deep_merge!": onPlain("Hash", deeplyMerged("merge!")),
  "reverse_merge with_defaults": onPlain("Hash", (call) => reverseMerge(call, false)),
  "reverse_merge! with_defaults! reverse_update": onPlain("Hash", (call) => reverseMerge(call, true)),
};
