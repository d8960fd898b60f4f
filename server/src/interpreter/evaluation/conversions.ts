// Ruby's implicit conversions: to a list for a splat or a destructuring, to a table for `**`, and to text.

import { Joiner } from "../../heap/joiner";
import { EMPTY_LIST, exactList, joinLists, looseList, mapList, UNSEEN_LIST, type List } from "../../heap/list";
import { EMPTY_TABLE, joinTables, UNSEEN_TABLE, type Table } from "../../heap/table";
import {
  isOnly,
  Kind,
  knownInteger,
  knownNumber,
  knownSymbol,
  orUnseen,
  soleObject,
  union,
  UNSEEN,
  type Value,
} from "../../heap/value";
import { defines, mayMissConversion } from "../calls/callbacks";
import { alternativesOf, classOfValue, hasVisible, respondsTo } from "../state/classes";
import { send } from "../calls/dispatch";
import { escape } from "../state/escape";
import { callBackUnseen } from "../unseen/unseen";
import type { Machine } from "../state/machine";
import { listIn, newOutsider, textOf, withStep } from "../state/memory";

/** The elements that `*value` gives (by `to_a`), or that `a, b = value` takes apart (by `to_ary`). */
export function spread(m: Machine, value: Value, conversion: "to_a" | "to_ary"): List {
  const alternatives = alternativesOf(value);
  const lists = alternatives.map((one) => spreadOne(m, one, conversion, alternatives.length > 1));
  return joinAll(lists, joinLists) ?? EMPTY_LIST;
}

/**
 * What `a, b = value` takes apart. Of an object that we cannot see into, each of the first `count` parts is an outside
 * object of its own, which may be nil, or the whole where that is no array.
 */
export function unpack(m: Machine, value: Value, count: number): List {
  const isOpaque = value.objects.length > 0 && value.objects.every(({ klass, outside }) => outside && !klass);
  if (count === 0 || !isOpaque || (value.kinds & ~Kind.unseen) !== 0) return spread(m, value, "to_ary");
  const items = Array.from({ length: count }, (_, index) =>
    withStep(m, newOutsider(m, { kind: "result", name: "[]" }).reference, "part", `[${index}]`, value),
  );
  return { ...unseenParts(m, value), items };
}

/** The elements of an array, or unknown ones for whatever else it may be. */
export function listOf(m: Machine, value: Value): List {
  const lists = alternativesOf(value).map((one) => ownList(m, one) ?? unseenParts(m, one));
  return joinAll(lists, joinLists) ?? UNSEEN_LIST;
}

/** The entries of `**value`, or of a hash given as an argument. */
export function tableOf(m: Machine, value: Value): Table {
  const alternatives = alternativesOf(value);
  const tables = alternatives.map((one) => {
    if (isOnly(one, Kind.nil)) return EMPTY_TABLE;
    const visible = soleObject(one)?.shape !== "hash" && hasVisible(classOfValue(m, one), "to_hash");
    const object = soleObject(visible ? convert(m, one, "to_hash", alternatives.length > 1) : one);
    const table = object && m.heap.read(object).table;
    if (!table) escape(m, one);
    return table ?? UNSEEN_TABLE;
  });
  return joinAll(tables, joinTables) ?? UNSEEN_TABLE;
}

/** Calls a visible `to_s` now, and gives a function that reads the text, where known, at the time it is needed. */
export function toText(m: Machine, value: Value): () => string | null {
  if (value.kinds === 0 && value.objects.every(({ shape }) => shape === "string")) return () => textOf(m, value);
  const alternatives = alternativesOf(value);
  const shown = alternatives.map((one) => {
    if (!classOfValue(m, one)) for (const name of ["to_s", "inspect"]) callBackUnseen(m, name, one);
    return needsToS(m, one) ? convert(m, one, "to_s", alternatives.length > 1) : one;
  });
  const [only] = shown;
  if (!only || shown.length > 1) return () => null;
  // Where a `to_s` gives no string, Ruby shows the object's class and address instead.
  return () => textOf(m, only) ?? (only === alternatives[0] && !defines(m, only, "to_s") ? immediateText(only) : null);
}

/** A symbol's name or a string's text. */
export function nameOf(m: Machine, value: Value | undefined): string | null {
  return knownSymbol(value) ?? textOf(m, value);
}

/** Ruby's own `to_s` is worth following where its text may be known, or where it may call the program's `inspect`. */
function needsToS(m: Machine, value: Value): boolean {
  const object = soleObject(value);
  const klass = classOfValue(m, value);
  if (object?.shape === "string") return false;
  if (hasVisible(klass, "to_s")) return true;
  const isCore = m.coverage.isScript && klass?.lookUp("to_s", true).every(({ kind }) => kind === "core") === true;
  return isCore && (object ? !object.outside : isOnly(value, Kind.float));
}

/** What `to_s` gives for nil, a boolean, a symbol or a number. */
export function immediateText(value: Value): string | null {
  if (isOnly(value, Kind.nil)) return "";
  if (isOnly(value, Kind.true)) return "true";
  if (isOnly(value, Kind.false)) return "false";
  const number = isOnly(value, Kind.float) ? knownNumber(value) : null;
  if (number !== null) return floatText(number);
  return knownSymbol(value) ?? knownInteger(value)?.toString() ?? null;
}

/** Outside this range Ruby and JavaScript switch to exponents in different ways. */
export function floatText(number: number): string | null {
  if (Object.is(number, -0) || (number !== 0 && (Math.abs(number) < 1e-4 || Math.abs(number) >= 1e15))) return null;
  return Number.isInteger(number) ? `${number}.0` : String(number);
}

function spreadOne(m: Machine, value: Value, conversion: string, unsure: boolean): List {
  const own = ownList(m, value);
  if (own) return own;
  if (isOnly(value, Kind.nil) && !defines(m, value, conversion))
    return conversion === "to_a" ? EMPTY_LIST : exactList([value]);
  const responds = respondsTo(m, value, conversion);
  if (responds === "no") return exactList([value]);
  if (responds === "maybe") mayMissConversion(m, value, conversion);
  if (responds === "maybe") return looseList(union(orUnseen(value), unseenParts(m, value).rest ?? UNSEEN));
  const converted = convert(m, value, conversion, unsure);
  return isOnly(converted, Kind.nil) ? exactList([value]) : listOf(m, converted);
}

function convert(m: Machine, value: Value, conversion: string, unsure: boolean): Value {
  let converted = UNSEEN;
  m.when(unsure ? "maybe" : "yes", () => (converted = send(m, value, conversion)));
  return converted;
}

function ownList(m: Machine, value: Value): List | null {
  const list = listIn(m, value);
  return list && mapList(list, (element) => withStep(m, element, "element", null, value));
}

/** Whatever the value holds may now be anywhere. */
function unseenParts(m: Machine, value: Value): List {
  escape(m, value);
  return looseList(withStep(m, UNSEEN, "part", null, value));
}

function joinAll<T>(options: readonly T[], join: (a: T, b: T, joiner: Joiner) => T): T | undefined {
  return options.length === 0 ? undefined : options.reduce((a, b) => join(a, b, new Joiner(false)));
}
