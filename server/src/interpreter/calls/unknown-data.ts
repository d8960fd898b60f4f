// What a parser has just made of text that we do not know: hashes, arrays, strings and numbers, all of them new. Until
// unseen code runs, reading such data changes nothing, and two reads of one slot give one object. We assume that what the
// program indexes is a hash or an array, since a string would give a new one each time.

import { NEW_DATA, type HeapObject } from "../../heap/object";
import { EMPTY_TABLE } from "../../heap/table";
import { INTEGER, isOnly, Kind, NO_TOKEN, soleObject, type Value } from "../../heap/value";
import { keyId } from "../evaluation/keys";
import type { Invocation } from "../state/block";
import { hasRoomFor } from "../state/fields";
import type { Machine } from "../state/machine";
import { newOutsider, withStep } from "../state/memory";
import { mayRaise } from "../state/raising";

/** For a shallow copy, the data whose slots it has. */
const originals = new WeakMap<HeapObject, HeapObject>();

export function newData(m: Machine, name: string): Value {
  return newOutsider(m, { kind: "result", name }, null, NEW_DATA).reference;
}

/** Answers a call on such data that only reads it. Gives null for any other call. */
export function readData(m: Machine, { receiver, name, args, block }: Invocation): Value | null {
  const object = soleObject(receiver);
  if (object?.role !== NEW_DATA || object.id < m.heap.disturbedAt || block || args.keywords || args.list.rest)
    return null;
  const { items } = args.list;
  if (items.length === 0 && (name === "dup" || name === "clone")) {
    const copy = newOutsider(m, { kind: "copy", of: receiver, how: name }, null, NEW_DATA);
    originals.set(copy, originals.get(object) ?? object);
    return copy.reference;
  }
  if (items.length === 0 && (name === "size" || name === "length")) {
    mayRaise(m);
    return INTEGER;
  }
  const steps = stepsOf(m, name, items);
  if (!steps) return null;
  mayRaise(m);
  return steps.reduce((holder: Value | null, step) => holder && partOf(m, holder, name, step), receiver);
}

/** The slots that the call goes through, such as `["a"]`; null unless each key is a known string, symbol or integer. */
function stepsOf(m: Machine, name: string, keys: readonly Value[]): string[] | null {
  if (keys.length === 0) return name === "first" ? ["[0]"] : name === "last" ? ["[-1]"] : null;
  if (name !== "dig" && (keys.length > 1 || (name !== "[]" && name !== "fetch"))) return null;
  const isPlain = (key: Value): boolean =>
    soleObject(key)?.shape === "string" || isOnly(key, Kind.integer | Kind.symbol);
  const ids = keys.map((key) => (isPlain(key) ? keyId(m, EMPTY_TABLE, key) : null));
  return ids.every((id) => id !== null) ? ids.map((id) => `[${id}]`) : null;
}

function partOf(m: Machine, holder: Value, name: string, step: string): Value | null {
  const object = soleObject(holder);
  if (!object) return null;
  const owner = originals.get(object) ?? object;
  // The `first` of a hash is a new pair each time.
  if (name === "first") return withStep(m, newData(m, name), "part", ".first", holder);
  const contents = m.heap.read(owner);
  let part = contents.fields?.get(`.${step}`);
  if (!part || part.token === NO_TOKEN || !soleObject(part)) {
    part = newData(m, name);
    if (hasRoomFor(contents, `.${step}`)) m.heap.edit(owner).setField(`.${step}`, part);
  }
  return withStep(m, part, "part", step, holder);
}
