// `eql?` between two values, by which `uniq` and the set operations of arrays tell elements apart.

import { answer, negate, type Answer } from "../../heap/answer";
import { anyElement, type List } from "../../heap/list";
import { Kind, NOTHING, soleObject, union, type Value } from "../../heap/value";
import { areSame } from "../../heap/verdict";
import { mayCompareAsKeys } from "../../interpreter/calls/callbacks";
import { hasVisible } from "../../interpreter/state/classes";
import { equalityId } from "../../interpreter/evaluation/keys";
import type { Machine } from "../../interpreter/state/machine";
import { areOneOwnKey } from "../../interpreter/evaluation/own-keys";
import { classOf } from "../../interpreter/state/ruby-module";
import { equals } from "./equality";
import { filtered, someElement, taken } from "../collections/list-operations";

/** Larger structures may or may not be one key. */
const MAX_PARTS = 40;

/** Whether a hash would take the two for one key. */
export function isSameKey(m: Machine, a: Value, b: Value): Answer {
  if (soleObject(a) && areSame(a, b)) return "yes";
  const left = equalityId(m, a);
  const right = left === null ? null : equalityId(m, b);
  if (right !== null) return answer(left === right);
  m.spend();
  const own = areOneOwnKey(m, a, b);
  if (own) return own;
  if ([a, b].some((it) => holds(m, it, hasOwnKeys))) {
    mayCompareAsKeys(m, union(a, b), () => b);
    return "maybe";
  }
  const equal = equals(m, a, b);
  // `1 == 1.0`, but they are two keys.
  return equal === "yes" && [a, b].some((it) => holds(m, it, ({ kinds }) => (kinds & Kind.float) !== 0))
    ? "maybe"
    : equal;
}

function hasOwnKeys({ objects }: Value): boolean {
  return objects.some((object) => ["eql?", "hash"].some((name) => hasVisible(classOf(object), name)));
}

/** Whether the value, or anything inside it, may be `wanted`. */
function holds(m: Machine, value: Value, wanted: (value: Value) => boolean): boolean {
  const found = new Set([value]);
  for (const next of found) {
    if (wanted(next) || found.size > MAX_PARTS) return true;
    for (const object of next.objects) m.heap.read(object).forEachValue((part) => found.add(part));
  }
  return false;
}

export function holdsKey(m: Machine, list: List, key: Value): Answer {
  if (m.isExhausted()) {
    mayCompareAsKeys(m, union(key, anyElement(list)), () => key);
    return list.size === 0 ? "no" : "maybe";
  }
  m.spend(list.items.length >>> 3);
  return someElement(list, (element) => isSameKey(m, key, element));
}

export function withoutRepeats(m: Machine, list: List): List {
  if (list.rest) mayCompareAsKeys(m, anyElement(list), () => NOTHING);
  return filtered(list, (element, index) =>
    index === null ? "maybe" : negate(holdsKey(m, taken(list, index), element)),
  );
}
