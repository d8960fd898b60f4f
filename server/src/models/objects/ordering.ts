// `<=>` between two values, and the order that it gives to a list.

import { anyElement, exactList, type List } from "../../heap/list";
import {
  identified,
  isNothing,
  isOnly,
  Kind,
  knownNumber,
  knownSymbol,
  soleObject,
  unionOf,
  type Value,
} from "../../heap/value";
import { consult, mayCallBack, rehearse } from "../../interpreter/calls/callbacks";
import { classOfValue, hasVisible } from "../../interpreter/state/classes";
import { send } from "../../interpreter/calls/dispatch";
import { repeat } from "../../interpreter/evaluation/loops";
import type { Machine } from "../../interpreter/state/machine";
import { shuffled } from "../collections/list-operations";
import { isSurelyMissing } from "../../interpreter/calls/missing-methods";
import { classOf } from "../../interpreter/state/ruby-module";

/** Negative, zero or positive; null where we cannot tell. */
export type Order = number | null;
export type Comparison = (a: Value, b: Value) => Order;

/** Arrays nested deeper are in no known order. */
const MAX_DEPTH = 3;
/** Ruby code that orders a list is tried on every pair, so only on this many elements. */
const MAX_TRIED = 10;

export function order(m: Machine, a: Value, b: Value): Order {
  const isOwn = hasOwnOrder(m, a);
  if (!isOwn) mayCallBack(m, [a, b], ["<=>"], true);
  return isOwn ? knownNumber(consult(m, a, "<=>", [b])) : knownOrder(m, a, b, 0);
}

/** Any calls of the program's own `<=>` have been allowed for already. */
function knownOrder(m: Machine, a: Value, b: Value, depth: number): Order {
  if (hasOwnOrder(m, a)) return tried(m, () => send(m, a, "<=>", [b]));
  const [x, y] = [knownNumber(a), knownNumber(b)];
  if (x !== null && y !== null) return Math.sign(x - y);
  const [left, right] = [soleObject(a), soleObject(b)];
  if (!left || !right) return textOrder(knownSymbol(a), knownSymbol(b));
  const [ours, theirs] = [m.heap.read(left), m.heap.read(right)];
  if (left.inexact || !ours.list || !theirs.list) return left.inexact ? null : textOrder(ours.text, theirs.text);
  return depth < MAX_DEPTH ? listOrder(m, ours.list, theirs.list, depth + 1) : null;
}

export function listOrder(m: Machine, a: List, b: List, depth = 0): Order {
  for (const [index, item] of a.items.entries()) {
    const other = b.items[index];
    if (!other) break;
    const decided = knownOrder(m, item, other, depth);
    if (decided !== 0) return decided;
  }
  return a.rest || b.rest ? null : Math.sign(a.items.length - b.items.length);
}

/** Ruby compares bytes, which for other characters depends on the encoding. */
function textOrder(a: string | null, b: string | null): Order {
  if (a === null || b === null || /[^\0-\x7f]/.test(a + b)) return null;
  return a === b ? 0 : a < b ? -1 : 1;
}

function hasOwnOrder(m: Machine, value: Value): boolean {
  return soleObject(value) !== null && hasVisible(classOfValue(m, value), "<=>");
}

/** What `compare` would answer, leaving the state as it was. */
function tried(m: Machine, compare: () => Value): Order {
  return m.isDead() || m.isExhausted() ? null : knownNumber(rehearse(m, compare).result);
}

/** The keys fall into kinds that Ruby cannot compare with each other, and a sort has to compare some two of those. */
export function haveNoOrder(m: Machine, keys: List): boolean {
  if (
    keys.rest ||
    !m.coverage.isScript ||
    ["<=>", "==", "coerce", "to_str"].some((name) => m.world.definedNames.has(name))
  )
    return false;
  const kindOf = (key: Value): unknown => {
    const object = soleObject(key);
    if (!object) return [Kind.nil, Kind.symbol, Kind.integer | Kind.float].find((kinds) => isOnly(key, kinds));
    if (object.shape === "string") return object.shape;
    const isPlain =
      object.shape === "instance" &&
      !object.many &&
      isSurelyMissing(m, key, "between?") &&
      !classOf(object)?.realClass.members;
    return isPlain ? object : undefined;
  };
  const kinds = new Set(keys.items.map(kindOf));
  return kinds.size > 1 && !kinds.has(undefined);
}

/** For each key, how many are less. Null unless they are surely in one consistent order. */
export function ranksOf(m: Machine, keys: List): number[] | null {
  if ((keys.size ?? 2) > 1) mayCallBack(m, [anyElement(keys)], ["<=>"], true);
  if (keys.rest) return null;
  const compare: Comparison = (a, b) => knownOrder(m, a, b, 0);
  if (keys.items.some((key) => hasOwnOrder(m, key))) return checkedRanks(keys.items, compare);
  const sorted = keys.items.map((key, index) => ({ key, index })).sort((a, b) => compare(a.key, b.key) ?? 0);
  m.spend(sorted.length >>> 2);
  const ranks: number[] = [];
  for (const [place, { key, index }] of sorted.entries()) {
    const previous = sorted[place - 1];
    const step = previous ? compare(previous.key, key) : -1;
    if (step === null || step > 0) return null;
    ranks[index] = previous && step === 0 ? (ranks[previous.index] ?? 0) : place;
  }
  return ranks;
}

/** Runs a sorting block as often as Ruby may, on any two of `elements()`, and then finds the order that it gives. */
export function ranksByBlock(m: Machine, elements: () => List, block: (a: Value, b: Value) => Value): number[] | null {
  if ((elements().size ?? 2) > 1) {
    repeat(m, () => {
      const any = anyElement(elements());
      if (!isNothing(any)) block(identified(any), identified(any));
    });
  }
  const { items, rest } = elements();
  return rest ? null : checkedRanks(items, (a, b) => tried(m, () => block(identified(a), identified(b))));
}

function checkedRanks(keys: readonly Value[], compare: Comparison): number[] | null {
  if (keys.length > MAX_TRIED) return null;
  const signs: number[][] = [];
  for (const [row, a] of keys.entries()) {
    const orders = keys.map((b, column) => (row === column ? 0 : compare(a, b)));
    if (orders.includes(null)) return null;
    signs.push(orders.map((it) => Math.sign(it ?? 0)));
  }
  const ranks = signs.map((row) => row.filter((sign) => sign > 0).length);
  const agrees = (sign: number, row: number, column: number): boolean =>
    sign === Math.sign((ranks[row] ?? 0) - (ranks[column] ?? 0));
  return signs.every((row, index) => row.every((sign, column) => agrees(sign, index, column))) ? ranks : null;
}

/** Ruby's sort is not stable, so each of the places that a tie takes up may hold any of its elements. */
export function sortedBy(list: List, ranks: readonly number[] | null): List {
  if (!ranks || list.rest || ranks.length !== list.items.length) return shuffled(list);
  const ties: Value[][] = [];
  list.items.forEach((item, index) => (ties[ranks[index] ?? 0] ??= []).push(item));
  return exactList(ties.flatMap((tie) => new Array<Value>(tie.length).fill(unionOf(tie))));
}
