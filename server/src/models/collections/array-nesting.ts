// Array's methods that look into the arrays inside it, or build rows out of its elements.

import { answer, type Answer } from "../../heap/answer";
import { anyElement, concatenated, elementAt, EMPTY_LIST, exactList, looseList, type List } from "../../heap/list";
import type { HeapObject } from "../../heap/object";
import {
  identified,
  isNothing,
  isOnly,
  Kind,
  NIL,
  NOTHING,
  orUnseen,
  soleObject,
  union,
  type Value,
} from "../../heap/value";
import { defines, mayCallBack, mayConvertSomehow, mayMissConversion } from "../../interpreter/calls/callbacks";
import { alternativesOf, classOfValue, hasVisible, respondsTo } from "../../interpreter/state/classes";
import { listOf, toText } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { send } from "../../interpreter/calls/dispatch";
import { escape } from "../../interpreter/state/escape";
import { iterate } from "../../interpreter/evaluation/loops";
import type { Machine } from "../../interpreter/state/machine";
import { listIn, newArray, textOf } from "../../interpreter/state/memory";
import type { ModelTable } from "../../interpreter/state/model";
import { mayRaise } from "../../interpreter/state/raising";
import { letUnseenCodeRun } from "../../interpreter/unseen/unseen";
import { mayOnlyBeArray } from "../enumerators/enumerable";
import { equals } from "../objects/equality";
import { tokenless } from "./list-operations";
import { Collector, search, walkArray, wholeNumber } from "../enumerators/walking";
import { classOf } from "../../interpreter/state/ruby-module";

/** Deeper arrays, and so cyclic ones, lose their order when flattened and their text when joined. */
const MAX_DEPTH = 8;
/** More rows than this are not told apart. */
const MAX_ROWS = 64;

export function isNested(m: Machine, value: Value): Answer {
  const answers = alternativesOf(value).map((one) => respondsTo(m, one, "to_ary"));
  return answers.every((it) => it === "no") ? "no" : listIn(m, value) ? "yes" : "maybe";
}

/** A negative number of `levels` is all of them. */
export function flattened(m: Machine, list: List, levels: number | null, depth = 0): List {
  if (levels === 0) return list;
  m.spend(list.items.length >>> 3);
  const parts = list.items.map((item) => {
    if (isNested(m, item) === "no") return exactList([item]);
    mayMissConversion(m, item, "to_ary");
    const inner =
      listIn(m, item) ?? (soleObject(item) && defines(m, item, "to_ary") ? listIn(m, send(m, item, "to_ary")) : null);
    const exact = inner && levels !== null && depth < MAX_DEPTH && !m.isExhausted();
    return exact ? flattened(m, inner, levels - 1, depth + 1) : looseList(leaves(m, item, levels));
  });
  return [...parts, looseList(leaves(m, list.rest ?? NOTHING, levels))].reduce(concatenated, EMPTY_LIST);
}

/** Everything that flattening `value` may leave. */
function leaves(m: Machine, value: Value, levels: number | null): Value {
  const opened = new Set<HeapObject | null>();
  const pending = [value];
  let found = NOTHING;
  for (const next of pending) {
    for (const one of alternativesOf(next)) {
      const inner = listIn(m, one);
      if (inner && !opened.has(soleObject(one))) pending.push(anyElement(inner));
      opened.add(soleObject(one));
      if (inner && (levels === null || levels > 0) && (next !== value || levels === null)) found = union(found, one);
      if (inner) continue;
      const converts = isNested(m, one) !== "no";
      if (converts) escape(m, one);
      if (converts && defines(m, one, "to_ary")) letUnseenCodeRun(m);
      found = union(found, converts ? orUnseen(one) : one);
    }
  }
  return tokenless(found);
}

export function levelsToFlatten(call: CoreCall): number | null {
  return isOnly(call.arg(0), Kind.nil) ? -1 : wholeNumber(call, call.arg(0));
}

export function joined(call: CoreCall): Value {
  const { m } = call;
  const separator = isOnly(call.arg(0), Kind.nil) ? "" : textOf(m, call.arg(0));
  const textOfList = (list: List, depth: number): string | null => {
    if (list.rest || separator === null || depth > MAX_DEPTH || m.isExhausted()) return null;
    m.spend(list.items.length >>> 3);
    const texts: string[] = [];
    for (const item of list.items) {
      const inner = listIn(m, item);
      const converts = ["to_str", "to_ary"].some((name) => hasVisible(classOfValue(m, item), name));
      const text = inner ? textOfList(inner, depth + 1) : converts ? null : toText(m, item)();
      if (text === null) return null;
      texts.push(text);
    }
    return texts.join(separator);
  };
  const text = textOfList(call.list, 0);
  if (text === null) mayRaise(m);
  if (text === null) mayCallBack(m, [anyElement(call.list), call.arg(0)], ["to_str", "to_ary", "to_s", "inspect"]);
  return call.newString(text);
}

/** `assoc` and `rassoc`. */
function rowWith(column: number): (call: CoreCall) => Value {
  return (call) =>
    search(
      call,
      (step, finish) => {
        // `rassoc` converts only since Ruby 3.3.
        const converts = column === 0 && !listIn(call.m, step.element) && defines(call.m, step.element, "to_ary");
        const element = converts ? call.send(step.element, "to_ary") : step.element;
        if (converts && !listIn(call.m, element)) mayRaise(call.m);
        mayConvertSomehow(call.m, [element]);
        const row = listIn(call.m, element);
        const nested = isNested(call.m, element);
        if (nested === "maybe") escape(call.m, element);
        // What is compared, and found, is then the array that its `to_ary` gives.
        if (nested === "maybe" && element.objects.some((it) => hasVisible(classOf(it), "to_ary")))
          letUnseenCodeRun(call.m);
        if (nested === "maybe") call.m.coverage.loseName("to_ary");
        const cell = row?.items[column];
        const found = cell ? equals(call.m, cell, call.arg(0)) : nested === "no" || row?.rest === null ? "no" : "maybe";
        call.m.when(found, () => finish(row ? element : orUnseen(element)));
      },
      () => NIL,
    );
}

/** Makes the `rows`, or where they are not known any number like `typical`, and yields or collects them. */
function makeRows(call: CoreCall, rows: readonly List[] | null, typical: List, yields: boolean): Value {
  const result = new Collector(call);
  iterate(
    call.m,
    (index) => (rows ? answer(index < rows.length) : "maybe"),
    (index) => {
      const row = newArray(call.m, (index === null ? null : rows?.[index]) ?? typical, { role: "row" });
      if (yields) call.yield(row);
      else result.add(row);
    },
  );
  return yields ? call.receiver : result.array;
}

function transpose(call: CoreCall): Value {
  const { m, list } = call;
  const rows = list.items.map((row) => listOf(m, row));
  const width = list.rest ? null : rows.length === 0 ? 0 : (rows[0]?.size ?? null);
  if (rows.some(({ size }) => size !== width) || !list.items.every((row) => listIn(m, row))) mayRaise(m);
  const column = (index: number): List => exactList(rows.map((row) => identified(elementAt(row, index))));
  const columns = width !== null && width <= MAX_ROWS ? Array.from({ length: width }, (_, it) => column(it)) : null;
  const any = isNothing(anyElement(list)) ? NOTHING : anyElement(listOf(m, anyElement(list)));
  return makeRows(call, columns, looseList(tokenless(any), list.size), false);
}

/** Every way to choose one index below each of `sizes` that `allows`, in order; null if there are too many. */
function choices(
  sizes: readonly number[],
  allows: (chosen: readonly number[], next: number) => boolean,
): number[][] | null {
  let all: number[][] = [[]];
  for (const size of sizes) {
    const indices = Array.from({ length: size }, (_, index) => index);
    all = all.flatMap((chosen) => indices.filter((next) => allows(chosen, next)).map((next) => [...chosen, next]));
    if (all.length > MAX_ROWS) return null;
  }
  return all;
}

function rowsFrom(lists: readonly List[], allows: (chosen: readonly number[], next: number) => boolean): List[] | null {
  if (lists.some((list) => list.rest)) return null;
  const chosen = choices(
    lists.map((list) => list.items.length),
    allows,
  );
  return chosen?.map((indices) => exactList(lists.map((list, place) => elementAt(list, indices[place] ?? 0)))) ?? null;
}

function product(call: CoreCall): Value {
  if (!call.args.every(mayOnlyBeArray)) return call.unseen();
  const lists = [call.list, ...call.args.map((other) => listOf(call.m, other))];
  const rows = lists.some((list) => list.size === 0) ? [] : rowsFrom(lists, () => true);
  return makeRows(call, rows, exactList(lists.map((list) => tokenless(anyElement(list)))), call.block !== null);
}

function arranging(allows: (chosen: readonly number[], next: number) => boolean): (call: CoreCall) => Value {
  return (call) => {
    const { list } = call;
    const length = isOnly(call.arg(0), Kind.nil) ? list.size : wholeNumber(call, call.arg(0));
    if (length !== null && length < 0) return call.receiver;
    // Only for rows of one does Ruby read the array as it goes.
    if (length === 1) {
      walkArray(call, ({ element }) => call.yield(newArray(call.m, exactList([element]), { role: "row" })));
      return call.receiver;
    }
    const rows = length === null || length > MAX_ROWS ? null : rowsFrom(new Array<List>(length).fill(list), allows);
    return makeRows(call, rows, looseList(tokenless(anyElement(list)), length), true);
  };
}

export const ARRAY_NESTING: ModelTable = {
  flatten: { returns: (call) => call.newArray(flattened(call.m, call.list, levelsToFlatten(call)), call.asCopy) },
  join: { returns: joined, total: true },
  assoc: { returns: rowWith(0), total: true },
  rassoc: { returns: rowWith(1), total: true },
  transpose: { returns: transpose },
  product: { returns: product },
  combination: { returns: arranging((chosen, next) => next > (chosen.at(-1) ?? -1)), enumerates: true, total: true },
  repeated_combination: { returns: arranging((chosen, next) => next >= (chosen.at(-1) ?? 0)), enumerates: true },
  permutation: { returns: arranging((chosen, next) => !chosen.includes(next)), enumerates: true, total: true },
  repeated_permutation: { returns: arranging(() => true), enumerates: true },
};
