// The program's own `==`, `<=>`, `hash` and their like, which core methods call as often as they see fit.

import { tick } from "../../heap/clock";
import type { HeapObject } from "../../heap/object";
import {
  identified,
  makeValue,
  mayBeUnseen,
  NO_TOKEN,
  symbol,
  TRUE,
  truthiness,
  union,
  unionOf,
  UNSEEN,
  withToken,
  type Value,
} from "../../heap/value";
import { alternativesOf, classOfValue, hasVisible } from "../state/classes";
import { send } from "./dispatch";
import { escape } from "../state/escape";
import { repeat } from "../evaluation/loops";
import type { Machine } from "../state/machine";
import { classOf } from "../state/ruby-module";
import { callBackUnseen, letUnseenCodeRun } from "../unseen/unseen";

/** A search for objects with such a method looks at no more than this many. */
const MAX_SEARCHED = 400;

/** The value is one object, for which the program itself defines the method. */
export function defines(m: Machine, value: Value, name: string): boolean {
  return m.world.definedNames.has(name) && hasVisible(classOfValue(m, value), name);
}

/**
 * Allows for any number of calls of the method, and gives what each may answer. Only an immediate is of use, since
 * an object that the call made is gone afterwards.
 */
export function consult(m: Machine, receiver: Value, name: string, args: readonly Value[] = []): Value {
  if (m.isDead()) return UNSEEN;
  const call = (): Value => send(m, identified(receiver), name, args.map(identified));
  const first = rehearse(m, call);
  if (!first.changes) return first.result;
  repeat(m, call);
  return rehearse(m, call).result;
}

/** What `call` would give, and whether it would change anything that exists already. The state is left as it was. */
export function rehearse(m: Machine, call: () => Value): { readonly result: Value; readonly changes: boolean } {
  const before = m.heap.fork();
  const startedAt = tick();
  const result = m.undecidedly(call);
  const isOld = (object: HeapObject): boolean => object.id < startedAt || object.permanent;
  const changes =
    m.heap.disturbedAt !== before.disturbedAt ||
    m.heap.printed !== before.printed ||
    m.heap.changedSince(before).some(isOld);
  const finished = !m.isDead();
  m.resume(before);
  return { result: finished ? result : UNSEEN, changes };
}

/**
 * Allows for any number of calls of these methods on the `values` and on whatever is inside them. A method that is
 * `binary` is given any other of them.
 */
export function mayCallBack(m: Machine, values: readonly Value[], names: readonly string[], binary = false): void {
  const defined = names.filter((name) => m.world.definedNames.has(name));
  if (defined.length === 0 || m.isDead()) return;
  const parts = partsOf(m, values, defined);
  for (const name of defined) {
    if (mayBeUnseen(parts)) callBackUnseen(m, name, parts);
    const owners = parts.objects.filter((object) => hasVisible(classOf(object), name));
    if (owners.length > 0) consult(m, makeValue(NO_TOKEN, owners, 0), name, binary ? [parts] : []);
  }
}

/** Ruby's own methods look inside an object, unless it answers for itself. Only `inspect` reads instance variables. */
export function partsOf(m: Machine, values: readonly Value[], names: readonly string[]): Value {
  let parts = unionOf(values);
  const found = new Set(parts.objects);
  const collect = (held: Value): void => {
    parts = union(parts, held);
    for (const object of held.objects) found.add(object);
  };
  for (const object of found) {
    if (found.size > MAX_SEARCHED) {
      for (const value of values) escape(m, value);
      letUnseenCodeRun(m);
      return UNSEEN;
    }
    if (object.shape === "module" || names.every((name) => hasVisible(classOf(object), name))) continue;
    const contents = m.heap.read(object);
    if (object.shape !== "instance" || names.includes("inspect")) contents.forEachValue(collect);
    else for (const [field, held] of contents.fields ?? []) if (field.startsWith(".")) collect(held);
  }
  m.spend(found.size >>> 3);
  return withToken(parts, NO_TOKEN);
}

/** A hash asks a key for its `hash`, and compares it by `eql?` with those that it holds. */
export function mayCompareAsKeys(m: Machine, key: Value, others: () => Value): void {
  if (key.objects.length === 0 && !mayBeUnseen(key)) return;
  mayCallBack(m, [key], ["hash"]);
  if (m.world.definedNames.has("eql?")) mayCallBack(m, [key, others()], ["eql?"], true);
}

/** The implicit conversions to a string or a number, which a core method may ask of its arguments. */
export function mayConvert(m: Machine, values: readonly Value[]): void {
  for (const name of ["to_str", "to_int", "to_path"]) {
    if (!m.world.definedNames.has(name)) continue;
    for (const one of values.flatMap(alternativesOf)) if (defines(m, one, name)) consult(m, one, name);
  }
}

const CONVERSIONS = ["to_str", "to_int", "to_ary", "to_hash", "to_path", "to_f"];

/** An argument of a class that a core method does not expect is asked for a conversion, and we do not say which. */
export function mayConvertSomehow(m: Machine, values: readonly Value[]): void {
  const { definedNames } = m.world;
  if (!definedNames.has("method_missing") && !CONVERSIONS.some((name) => definedNames.has(name))) return;
  for (const one of values.flatMap(alternativesOf)) {
    for (const name of CONVERSIONS) if (defines(m, one, name)) consult(m, one, name);
    mayMissConversion(m, one, "to_ary");
  }
}

/** Ruby tries a conversion that an object lacks on its `method_missing`, unless `respond_to_missing?` declines. */
export function mayMissConversion(m: Machine, value: Value, conversion: string): void {
  if (!defines(m, value, "method_missing") || defines(m, value, conversion)) return;
  const name = symbol(conversion);
  const asks = defines(m, value, "respond_to_missing?");
  if (asks && truthiness(consult(m, value, "respond_to_missing?", [name, TRUE])) === "no") return;
  consult(m, value, "method_missing", [name]);
}
