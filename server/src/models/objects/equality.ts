// `==` between two values.

import { answer, both, mergeAll, type Answer } from "../../heap/answer";
import type { List } from "../../heap/list";
import type { HeapObject } from "../../heap/object";
import { lookUp, tableSize, type Table } from "../../heap/table";
import {
  identified,
  isOnly,
  Kind,
  knownNumber,
  mayBeUnseen,
  NIL,
  soleObject,
  truthiness,
  type Value,
} from "../../heap/value";
import { areSame, compare } from "../../heap/verdict";
import { consult, defines, mayCallBack } from "../../interpreter/calls/callbacks";
import { alternativesOf, hasVisible, isA, isDelegator } from "../../interpreter/state/classes";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { isObjectId, keyId, settled } from "../../interpreter/evaluation/keys";
import type { Machine } from "../../interpreter/state/machine";
import { isOwnKeyId } from "../../interpreter/evaluation/own-keys";
import { classOf } from "../../interpreter/state/ruby-module";

/** Deeper structures, and so cyclic ones, may or may not be equal. */
const MAX_DEPTH = 3;
const MAX_ALTERNATIVES = 4;
export const NUMBER = Kind.integer | Kind.float;

/** As `include?` and its like decide it: one object is equal to itself without being asked. */
export function equals(m: Machine, a: Value, b: Value): Answer {
  const own = soleObject(a) && identical(m, a, b) === "no" ? ownEquality(m, a, b) : null;
  if (own) return own;
  const equal = alike(m, a, b, 0);
  if (equal !== "yes" || !areSame(a, b)) mayCallBack(m, [a, b], ["==", "<=>"], true);
  return equal;
}

/** What the program's own `==`, or Comparable's over its `<=>`, says; null if it has neither. */
function ownEquality(m: Machine, a: Value, b: Value): Answer | null {
  const isComparable = defines(m, a, "<=>") && isA(m, a, m.world.core("Comparable")) === "yes";
  const asks = defines(m, a, "==") || (isComparable && soleObject(a)?.shape === "instance");
  return asks ? truthiness(consult(m, a, "==", [b])) : null;
}

/** The `==` that Ruby itself gives the receiver, which is also what `super` reaches from the program's own. */
export function isEqualByDefault({ m, receiver, args }: CoreCall): Answer {
  const other = identified(args[0] ?? NIL);
  const object = soleObject(receiver);
  if (!object || !decidesItself(object)) return equals(m, receiver, other);
  const parts: Value[] = [];
  if (object.shape !== "instance" || classOf(object)?.members) m.heap.read(object).forEachValue((it) => parts.push(it));
  if (parts.length > 0) mayCallBack(m, [...parts, other], ["==", "<=>"], true);
  return hasOnlyIdentity(object) ? identical(m, receiver, other) : "maybe";
}

function alike(m: Machine, a: Value, b: Value, depth: number): Answer {
  if (areSame(a, b) && (a.kinds & Kind.float) === 0 && !mayBeUnseen(a)) return "yes";
  const [lefts, rights] = [alternativesOf(a), alternativesOf(b)];
  if (depth > MAX_DEPTH || lefts.length * rights.length > MAX_ALTERNATIVES) return "maybe";
  const answers: Answer[] = [];
  for (const left of lefts) for (const right of rights) answers.push(equalsOne(m, left, right, depth));
  return mergeAll(answers);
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
  if (isObjectId(a) && isObjectId(b)) return answer(a.token === b.token);
  const [x, y] = [knownNumber(a), knownNumber(b)];
  return x === null || y === null ? "maybe" : answer(x === y);
}

function decidesItself(object: HeapObject): boolean {
  const klass = classOf(object);
  if (!klass || object.inexact || isDelegator(klass) || klass.ancestors.some((module) => module.unseen)) return true;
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
      .map((name) => alike(m, left.field(`.${name}`), right.field(`.${name}`), depth + 1))
      .reduce(both, "yes");
  }
  return hasOnlyIdentity(a) ? null : "maybe";
}

function hasOnlyIdentity(object: HeapObject): boolean {
  const core = classOf(object)?.ancestors.find((module) => module.isCore && module.isClass)?.name ?? "";
  return !object.inexact && ["Object", "BasicObject", "Class", "Module"].includes(core);
}

function listsEqual(m: Machine, a: List, b: List, depth: number): Answer {
  if (a.size !== null && b.size !== null && a.size !== b.size) return "no";
  const known = a.items.map((item, index) => {
    const other = b.items[index];
    return other ? alike(m, item, other, depth + 1) : "maybe";
  });
  return known.reduce(both, a.rest || b.rest ? "maybe" : "yes");
}

function tablesEqual(m: Machine, a: Table, b: Table, depth: number): Answer {
  const [size, otherSize] = [tableSize(a), tableSize(b)];
  if (size === null || otherSize === null || a.byIdentity !== "no" || b.byIdentity !== "no") return "maybe";
  const matches = a.entries.map((entry) => {
    const { found, value } = lookUp(b, isOwnKeyId(entry.id) ? keyId(m, b, entry.key) : entry.id);
    return found === "yes" ? alike(m, entry.value, value, depth + 1) : found;
  });
  return matches.reduce(both, answer(size === otherSize));
}
