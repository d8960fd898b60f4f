// Reading and writing an array by an index, by a start and a length, or by a range.

import { mergeAll, negate, type Answer } from "../../heap/answer";
import {
  anyElement,
  concatenated,
  elementAt,
  EMPTY_LIST,
  exactList,
  hasIndex,
  looseList,
  mapList,
  presentAt,
  repeatedList,
  storedAt,
  type List,
} from "../../heap/list";
import {
  identified,
  integer,
  isOnly,
  Kind,
  knownInteger,
  mayBeObject,
  NIL,
  nilness,
  orNil,
  soleObject,
  truthiness,
  union,
  type Value,
} from "../../heap/value";
import { alternativesOf, isA } from "../../interpreter/state/classes";
import { spread } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { iterate } from "../../interpreter/evaluation/loops";
import type { ModelTable } from "../../interpreter/state/model";
import { mayRaise, raiseError, raiseIf } from "../../interpreter/state/raising";
import { eitherList, fromFront, hasStretch, spliced, stretchOf, withoutStretch, type Stretch } from "./list-operations";
import { digFurther, receiver } from "../results";
import { Collector, elementRead, wholeNumber } from "../enumerators/walking";
import { asReadBefore } from "./repeated-reads";

const ANY_STRETCH: Stretch = { start: null, length: null };

/** Any object but a Range may still be an arithmetic sequence, or have `to_int`. */
function isRange({ m }: CoreCall, index: Value): Answer {
  if (!mayBeObject(index)) return "no";
  return mergeAll(alternativesOf(index).map((one) => (isA(m, one, m.world.core("Range")) === "yes" ? "yes" : "maybe")));
}

function rangeStretch(call: CoreCall, range: Value): Stretch {
  const { list } = call;
  const object = soleObject(range);
  if (!object || isRange(call, range) !== "yes") return ANY_STRETCH;
  const contents = call.m.heap.read(object);
  const [from, to] = [contents.field(".begin"), contents.field(".end")];
  const start = fromFront(list, isOnly(from, Kind.nil) ? 0 : knownInteger(from));
  const exclusive = isOnly(to, Kind.nil) ? "no" : truthiness(contents.field(".exclusive"));
  const end = isOnly(to, Kind.nil) ? -1 : knownInteger(to);
  if (end === -1 && exclusive === "no" && list.size === null) return { start, length: Infinity };
  const last = fromFront(list, end);
  if (start === null || last === null || exclusive === "maybe") return { start, length: null };
  return { start, length: Math.max(last - start + (exclusive === "yes" ? 0 : 1), 0) };
}

/** Follows the `index` or the `stretch` that the first `count` arguments name, or both. */
function atPlace(
  call: CoreCall,
  count: number,
  index: (index: number | null) => Value,
  stretch: (stretch: Stretch) => Value,
): Value {
  const first = call.arg(0);
  if (count > 1) {
    return stretch({ start: fromFront(call.list, wholeNumber(call, first)), length: wholeNumber(call, call.arg(1)) });
  }
  return call.m.branch(
    isRange(call, first),
    () => stretch(rangeStretch(call, first)),
    () => index(wholeNumber(call, first)),
  );
}

export function elementOf(call: CoreCall, index: number | null): Value {
  return elementRead(call, elementAt(call.list, index), index);
}

function copyOf(call: CoreCall, stretch: Stretch): Value {
  const present = hasStretch(call.list, stretch);
  if (present === "no") return NIL;
  const copy = call.newArray(stretchOf(call.list, stretch), call.asCopy);
  return present === "yes" ? copy : orNil(copy);
}

function read(call: CoreCall): Value {
  return atPlace(
    call,
    call.args.length,
    (index) =>
      call.list.rest || index === null
        ? asReadBefore(call, call.arg(0), elementOf(call, index))
        : elementOf(call, index),
    (stretch) => copyOf(call, stretch),
  );
}

function store(call: CoreCall): Value {
  const { m, args } = call;
  const value = call.arg(args.length - 1);
  const storeOne = (index: number | null): Value => {
    if (index !== null && index < 0) raiseIf(m, negate(hasIndex(call.list, index)), "IndexError");
    call.setList(storedAt(call.list, index, value));
    return value;
  };
  return atPlace(call, args.length - 1, storeOne, (stretch) => {
    const { start, length } = stretch;
    if ((start ?? 0) < 0 || (length ?? 0) < 0) return raiseError(m, args.length > 2 ? "IndexError" : "RangeError");
    if (start === null || length === null) mayRaise(m);
    const inserted = spread(m, value, "to_ary");
    call.setList(spliced(call.list, stretch, inserted));
    return value;
  });
}

function removeAt(call: CoreCall, index: number | null): Value {
  const element = elementOf(call, index);
  call.setList(withoutStretch(call.list, { start: fromFront(call.list, index), length: 1 }));
  return element;
}

function removeSlice(call: CoreCall): Value {
  return atPlace(
    call,
    call.args.length,
    (index) => removeAt(call, index),
    (stretch) => {
      const removed = copyOf(call, stretch);
      if (nilness(removed) !== "yes") call.setList(withoutStretch(call.list, stretch));
      return removed;
    },
  );
}

/** A frozen array raises only if there is something to delete. */
function deleteAt(call: CoreCall): Value {
  const index = wholeNumber(call, call.arg(0));
  const remove = (): Value => {
    call.change("removes");
    return removeAt(call, index);
  };
  return call.m.branch(hasIndex(call.list, index), remove, () => NIL);
}

function insert(call: CoreCall): void {
  const { list, args } = call;
  const index = wholeNumber(call, call.arg(0));
  const inserted = exactList(args.slice(1));
  if (inserted.size === 0) return;
  const place = fromFront(list, index);
  const start = place !== null && index !== null && index < 0 ? place + 1 : place;
  if (start !== null && start < 0) raiseError(call.m, "IndexError");
  else call.setList(index === -1 ? concatenated(list, inserted) : spliced(list, { start, length: 0 }, inserted));
}

function fetch(call: CoreCall, given: Value, fallback: Value | undefined): Value {
  const index = wholeNumber(call, given);
  const refuse = (): Value => {
    const { size } = call.list;
    const message =
      index === null || size === null ? null : `index ${index} outside of array bounds: ${-size}...${size}`;
    return raiseError(call.m, "IndexError", { message, mistake: { kind: "operand" } });
  };
  return call.m.branch(
    hasIndex(call.list, index),
    () => elementRead(call, presentAt(call.list, index), index),
    () => (call.block ? call.yield(given) : (fallback ?? refuse())),
  );
}

function fetchValues(call: CoreCall): Value {
  const values = new Collector(call);
  for (const index of call.args) values.add(fetch(call, index, undefined));
  return values.array;
}

function valuesAt(call: CoreCall): Value {
  const { list } = call;
  const lists = call.args.map((index): List => {
    if (!mayBeObject(index)) return exactList([elementOf(call, wholeNumber(call, index))]);
    const stretch = rangeStretch(call, index);
    const part = stretchOf(list, stretch);
    if (hasStretch(list, stretch) !== "yes" || stretch.length === null || part.size === null)
      return looseList(orNil(anyElement(list)));
    return concatenated(part, repeatedList(NIL, stretch.length - part.size));
  });
  return call.newArray(lists.reduce(concatenated, EMPTY_LIST), call.asCopy);
}

/** `fill(start, length)` or `fill(range)`, where nil is the front or the end, and a start before the front is the front. */
function stretchToFill(call: CoreCall, [from = NIL, count = NIL]: readonly Value[]): Stretch {
  const { list } = call;
  if (mayBeObject(from)) return rangeStretch(call, from);
  const place = fromFront(list, isOnly(from, Kind.nil) ? 0 : wholeNumber(call, from));
  const start = place === null ? null : Math.max(place, 0);
  if (!isOnly(count, Kind.nil)) return { start, length: wholeNumber(call, count) };
  return { start, length: start === null || list.size === null ? null : list.size - start };
}

function fill(call: CoreCall): void {
  const { m, list, block, args } = call;
  const value = call.arg(0);
  if (!block && args.length === 1) {
    call.setList(mapList(list, () => value));
    return;
  }
  const stretch = stretchToFill(call, block ? args : args.slice(1));
  const { start } = stretch;
  const length = stretch.length === Infinity ? null : stretch.length;
  if (start !== null && start < 0) raiseError(m, "RangeError");
  if (m.isDead() || (length !== null && length <= 0)) return;
  const padded = spliced(
    list,
    { start: start === null || length === null ? null : start + length, length: 0 },
    EMPTY_LIST,
  );
  if (!block) {
    const filled = spliced(list, { start, length }, repeatedList(value, length));
    call.setList(length === null ? eitherList(list, filled) : filled);
    return;
  }
  call.setList(args.length === 0 ? list : padded);
  iterate(
    m,
    (pass) => (start === null || length === null ? "maybe" : pass < length ? "yes" : "no"),
    (pass) => {
      const index = pass === null || start === null ? null : start + pass;
      const made = call.yield(identified(integer(index)));
      // Ruby stops where the block has left the array too short.
      const fits = index !== null && hasIndex(call.list, index) === "yes";
      call.setList(fits ? storedAt(call.list, index, made) : mapList(call.list, (element) => union(element, made)));
    },
  );
}

export const ARRAY_INDEX: ModelTable = {
  "[] slice": { returns: read, total: true },
  at: { returns: (call) => elementOf(call, wholeNumber(call, call.arg(0))), total: true },
  fetch: { returns: (call) => fetch(call, call.arg(0), call.args[1]), total: true },
  fetch_values: { returns: fetchValues, total: true },
  values_at: { returns: valuesAt },
  dig: { returns: (call) => digFurther(call, elementOf(call, wholeNumber(call, call.arg(0)))), total: true },
  "[]=": { mutates: "stores", returns: store, total: true },
  insert: { mutates: "adds", effect: insert, returns: receiver },
  fill: { mutates: "rewrites", effect: fill, returns: receiver },
  "slice!": { mutates: "removes", returns: removeSlice, total: true },
  delete_at: { returns: deleteAt, total: true },
};
