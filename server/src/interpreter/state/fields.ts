// Instance variables, and the other named slots of an object.

import { isConstantName, type Contents } from "../../heap/contents";
import type { HeapObject } from "../../heap/object";
import {
  identified,
  Kind,
  mayBeObject,
  narrowed,
  NIL,
  NO_TOKEN,
  NOTHING,
  soleObject,
  union,
  UNSEEN,
} from "../../heap/value";
import type { Value } from "../../heap/value";
import { escape } from "./escape";
import { MAX_FIELDS } from "./limits";
import type { Machine } from "./machine";
import { announce, embodied, withStep, write } from "./memory";

const INHERITED = " of the class";

/** Where a class keeps an attribute that its subclasses and instances read until they assign their own. */
export function inheritedField(name: string): string {
  return `.${name}${INHERITED}`;
}

export function isInheritedField(field: string): boolean {
  return field.startsWith(".") && field.endsWith(INHERITED);
}

export function readField(m: Machine, holder: Value, name: string): Value {
  const sole = soleObject(holder);
  let value = sole ? fieldOf(m, sole, name) : (holder.kinds & Kind.unseen) === 0 ? NOTHING : UNSEEN;
  if (!sole) {
    for (const object of holder.objects) value = union(value, fieldOf(m, object, name));
    if ((holder.kinds & ~Kind.unseen) !== 0) value = union(value, NIL);
  }
  return withStep(m, identified(value), "field", name, holder);
}

/** An assignment by the program, which rules get to see and a frozen object refuses. */
export function assignField(m: Machine, holder: Value, name: string, value: Value): void {
  if (!mayBeObject(holder)) return;
  announce(m, holder, "setsField", name, [value]);
  const sole = soleObject(holder);
  for (const object of holder.objects) {
    if (!sole && !m.heap.read(object).fields?.has(name)) doubtFields(m, object);
    setField(m, object, name, sole ? value : union(m.heap.read(object).field(name), value));
  }
  if ((holder.kinds & Kind.unseen) === 0) return;
  escape(m, value);
  m.heap.disturb();
}

/** The object may lack a field that is listed for it. */
export function doubtFields(m: Machine, object: HeapObject): void {
  if (!object.outside) write(m, object, (it) => (it.unevenFields = true), NIL);
}

export function setField(m: Machine, object: HeapObject, name: string, value: Value): void {
  const contents = m.heap.read(object);
  if (hasRoomFor(contents, name)) write(m, object, (it) => it.setField(name, value), value);
  else {
    escape(m, value);
    if (!contents.openFields) write(m, object, (it) => (it.openFields = true), value);
  }
  if (hasUnknownAliases(m, object, name)) m.heap.disturb();
}

/** Constants have a limit of their own, and a class variable has to show which class holds it. */
export function hasRoomFor({ fields }: Contents, name: string): boolean {
  return !fields || fields.size < MAX_FIELDS || fields.has(name) || isConstantName(name) || name.startsWith("@@");
}

/** One read of one object's field. A value with no token gets one and keeps it, so that the next read is the same. */
export function fieldOf(m: Machine, object: HeapObject, name: string): Value {
  const contents = m.heap.read(object);
  let value = contents.field(name);
  if (value.token !== NO_TOKEN) return value;
  if (object.outside && !contents.fields?.has(name)) value = union(value, m.carried.valueFor(m, object, name));
  if (object.many || object.fixed || hasUnknownAliases(m, object, name) || !hasRoomFor(contents, name)) return value;
  const read = embodied(m, value, { kind: "variable", name });
  m.heap.edit(object).setField(name, read);
  return read;
}

/**
 * In a method evaluated on its own, `self` may be any outside object or any that the top level made. Only its own
 * instance variables are kept exact, so a write to another's has to blur them.
 */
function hasUnknownAliases(m: Machine, object: HeapObject, name: string): boolean {
  if (object.outside) return object !== m.outsideSelf;
  return m.outsideSelf !== null && object.id < m.startedAt && name.startsWith("@") && !name.startsWith("@@");
}

/** Says more about what a field holds, without the program having assigned it. */
export function narrowField(m: Machine, holder: Value, name: string, value: Value): void {
  const object = soleObject(holder);
  const held = object && !object.fixed ? m.heap.read(object).fields?.get(name) : undefined;
  if (!object || held?.token !== value.token || held.kinds === value.kinds) return;
  m.heap.edit(object).fields?.set(name, narrowed(held, value.objects, value.kinds));
}
