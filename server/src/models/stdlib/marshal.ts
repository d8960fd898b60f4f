// Marshal, whose round trip is Ruby's usual deep copy. It keeps the sharing among the objects that it copies.

import { tick } from "../../heap/clock";
import { NEVER } from "../../heap/contents";
import type { Heap } from "../../heap/heap";
import type { HeapObject } from "../../heap/object";
import { withKeysForgotten } from "../../heap/table";
import { Kind, makeValue, mayBeObject, NO_TOKEN, orUnseen, soleObject, type Value } from "../../heap/value";
import { hasVisible } from "../../interpreter/state/classes";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { allocate, pooledString } from "../../interpreter/state/memory";
import { models, type CoreClass } from "../../interpreter/state/model";
import { classOf } from "../../interpreter/state/ruby-module";
import { MAX_ITEMS } from "../../heap/list";
import { mayRaise } from "../../interpreter/state/raising";
import type { Machine } from "../../interpreter/state/machine";

/** What a dumped string stands for. */
class Dump {
  constructor(
    readonly heap: Heap,
    readonly value: Value,
  ) {}
}

function dump(call: CoreCall): Value {
  if (call.args.length !== 1) return call.unseen();
  if (!isPlainData(call.m, call.arg(0))) mayRaise(call.m);
  const text = call.newString(null);
  for (const object of text.objects) object.internals = new Dump(call.m.heap.fork(), call.arg(0));
  return text;
}

/** Ruby refuses to dump a proc, an IO, a default block, or an object whose class has no name. */
function isPlainData(m: Machine, value: Value): boolean {
  const reached = new Set([value]);
  for (const { objects, kinds } of reached) {
    if ((kinds & Kind.unseen) !== 0 || reached.size > MAX_ITEMS) return false;
    for (const object of objects) {
      const klass = classOf(object);
      const core = klass?.ancestors.find(({ isCore, isClass }) => isCore && isClass)?.name ?? "";
      if (object.outside && !object.fixed) return false;
      if (!klass?.name || !["Array", "Hash", "String", "Object", "Struct", "Set", "Range"].includes(core)) return false;
      m.heap.read(object).forEachValue((held) => reached.add(held));
    }
  }
  return true;
}

function load(call: CoreCall): Value {
  const dumped = soleObject(call.arg(0))?.internals;
  if (!(dumped instanceof Dump) || call.args.length !== 1) return call.unseen();
  const { m } = call;
  const copies = copiesOf(call, dumped);
  if (!copies) return call.unseen();
  const tokens = new Map<number, number>([[NO_TOKEN, NO_TOKEN]]);
  const copied = (value: Value): Value => {
    if (!mayBeObject(value)) return value;
    if (!tokens.has(value.token)) tokens.set(value.token, tick());
    const objects = value.objects.flatMap((object) => copies.get(object) ?? []).sort((a, b) => a.id - b.id);
    const kinds = objects.length < value.objects.length ? value.kinds | Kind.unseen : value.kinds;
    return makeValue(tokens.get(value.token) ?? NO_TOKEN, objects, kinds, value.known);
  };
  for (const [original, copy] of copies) {
    if (copy === original) continue;
    const contents = m.heap.put(dumped.heap.read(original).mapped(copied, copy));
    contents.escapedAt = m.world.exposesEverything ? copy.id : NEVER;
    contents.frozen = classOf(original)?.members || classOf(original)?.name === "Range" ? "maybe" : "no";
    if (!contents.table) continue;
    // A string key is pooled again as the hash is rebuilt, and a key known by its identity has a new one.
    const entries = contents.table.entries.map((entry) =>
      entry.id.startsWith('"') ? { ...entry, key: pooledString(m, null, "a hash's key") } : entry,
    );
    const others = contents.table.others && { ...contents.table.others, key: orUnseen(contents.table.others.key) };
    contents.table = withKeysForgotten({ ...contents.table, entries, others }, ({ id }) => id.includes("#"));
  }
  return copied(dumped.value);
}

/** A new object for each that the dump holds; null if one of them decides for itself how it is dumped. */
function copiesOf({ m }: CoreCall, { heap, value }: Dump): Map<HeapObject, HeapObject> | null {
  const reached = new Set(value.objects);
  const copies = new Map<HeapObject, HeapObject>();
  for (const object of reached) {
    const klass = classOf(object);
    if (object.shape === "module") copies.set(object, object);
    if (!klass || object.outside || object.shape === "module") continue;
    const custom =
      hasVisible(klass, "marshal_dump") ||
      hasVisible(klass, "_dump") ||
      klass.ancestors.some((it) => it.name === "Singleton");
    if (custom || object.internals || object.inexact || klass.ancestors.some((it) => it.unseen)) return null;
    m.spend();
    copies.set(object, allocate(m, klass, { role: `copy ${copies.size}`, many: object.many }).object);
    heap.read(object).forEachValue((held) => {
      for (const inner of held.objects) reached.add(inner);
    });
  }
  return copies;
}

export const MARSHAL: CoreClass = {
  superclass: null,
  singletonMethods: models({ dump: { returns: dump, total: true }, "load restore": { returns: load, total: true } }),
};
