// `==` between two values. We assume that an `==` which Ruby calls for us changes nothing.

import { answer, both, mergeAll, type Answer } from "../../heap/answer";
import type { List } from "../../heap/list";
import type { HeapObject } from "../../heap/object";
import { lookUp, tableSize, type Table } from "../../heap/table";
import { isOnly, Kind, knownNumber, mayBeUnseen, soleObject, type Value } from "../../heap/value";
import { areSame, compare } from "../../heap/verdict";
import { alternativesOf, hasVisible } from "../classes";
import { settled } from "../keys";
import type { Machine } from "../machine";
import { classOf } from "../ruby-module";

/** Deeper structures, and so cyclic ones, may or may not be equal. */
const MAX_DEPTH = 3;
const MAX_ALTERNATIVES = 4;
const NUMBER = Kind.integer | Kind.float;

/** As `include?` and its like decide it: one object is equal to itself without being asked. */
export function equals(m: Machine, a: Value, b: Value, depth = 0): Answer {
  if (areSame(a, b) && (a.kinds & Kind.float) === 0 && !mayBeUnseen(a)) return "yes";
  const [lefts, rights] = [alternativesOf(a), alternativesOf(b)];
  if (depth > MAX_DEPTH || lefts.length * rights.length > MAX_ALTERNATIVES) return "maybe";
  return mergeAll(lefts.flatMap((left) => rights.map((right) => equalsOne(m, left, right, depth))));
}

export function identical(m: Machine, a: Value, b: Value): Answer {
  const verdict = compare(m.heap, a, b);
  return verdict === "same" ? "yes" : verdict === "different" ? "no" : "maybe";
}

function equalsOne(m: Machine, a: Value, b: Value, depth: number): Answer {
  const [left, right] = [soleObject(a), soleObject(b)];
  if (mayBeUnseen(a) || mayBeUnseen(b) || [left, right].some((object) => object && decidesItself(object)))
    return "maybe";
  if (left && right) return objectsEqual(m, left, right, depth) ?? identical(m, a, b);
  if (left ?? right) return "no";
  if (!isOnly(a, NUMBER) || !isOnly(b, NUMBER)) return identical(m, a, b);
  const [x, y] = [knownNumber(a), knownNumber(b)];
  return x === null || y === null ? "maybe" : answer(x === y);
}

function decidesItself(object: HeapObject): boolean {
  const klass = classOf(object);
  if (!klass || object.inexact || klass.ancestors.some((module) => module.unseen)) return true;
  return ["==", "<=>", "to_str", "to_ary", "to_hash", "coerce"].some((name) => hasVisible(klass, name));
}

/** Null where the two are compared by identity. */
function objectsEqual(m: Machine, a: HeapObject, b: HeapObject, depth: number): Answer | null {
  if (a.shape !== b.shape) return "no";
  const [left, right] = [m.heap.read(a), m.heap.read(b)];
  if (a.shape === "string")
    return left.text === null || right.text === null ? "maybe" : answer(left.text === right.text);
  if (left.list && right.list) return listsEqual(m, left.list, right.list, depth);
  if (left.table && right.table) return tablesEqual(m, settled(m, left.table), settled(m, right.table), depth);
  const members = classOf(a)?.members;
  if (members) {
    if (classOf(a)?.realClass !== classOf(b)?.realClass) return "no";
    return members
      .map((name) => equals(m, left.field(`.${name}`), right.field(`.${name}`), depth + 1))
      .reduce(both, "yes");
  }
  const core = classOf(a)?.ancestors.find((module) => module.isCore && module.isClass)?.name ?? "";
  return ["Object", "BasicObject", "Class", "Module"].includes(core) ? null : "maybe";
}

function listsEqual(m: Machine, a: List, b: List, depth: number): Answer {
  if (a.size !== null && b.size !== null && a.size !== b.size) return "no";
  const known = a.items.map((item, index) => {
    const other = b.items[index];
    return other ? equals(m, item, other, depth + 1) : "maybe";
  });
  return known.reduce(both, a.rest || b.rest ? "maybe" : "yes");
}

function tablesEqual(m: Machine, a: Table, b: Table, depth: number): Answer {
  const [size, otherSize] = [tableSize(a), tableSize(b)];
  if (size === null || otherSize === null || a.byIdentity !== "no" || b.byIdentity !== "no") return "maybe";
  const matches = a.entries.map((entry) => {
    const { found, value } = lookUp(b, entry.id);
    return found === "yes" ? equals(m, entry.value, value, depth + 1) : found;
  });
  return matches.reduce(both, answer(size === otherSize));
}
