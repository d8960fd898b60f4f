// OpenStruct. Each attribute is a field such as `.name`, which reads as nil until it is set.

import { EMPTY_TABLE, withOthers, type Table } from "../../heap/table";
import { identified, NIL, nilness, orUnseen, symbol, SYMBOL, union, UNSEEN, type Value } from "../../heap/value";
import { nameOf } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { defineMethod, singletonFor } from "../../interpreter/evaluation/definitions";
import { escape } from "../../interpreter/state/escape";
import { assignField, readField, setField } from "../../interpreter/state/fields";
import { equalityId, storeEntry } from "../../interpreter/evaluation/keys";
import { write } from "../../interpreter/state/memory";
import { models, type CoreClass } from "../../interpreter/state/model";
import { classOf } from "../../interpreter/state/ruby-module";
import { deleted, eachEntry, entriesOf } from "../collections/entries";
import { yieldPair } from "../collections/hash-reading";
import { named } from "../objects/reflection";
import { digFurther } from "../results";
import { mayRaise } from "../../interpreter/state/raising";

/** An attribute hides a core method of the same name, such as `method` or `display`. */
function hideCoreMethod(call: CoreCall, name: string): void {
  const { m } = call;
  if (classOf(call.object)?.lookUp(name, false)[0]?.kind !== "core") return;
  const singleton = singletonFor(m, call.receiver);
  if (singleton) defineMethod(m, singleton, name, [{ kind: "reader", field: `.${name}`, at: m.at }]);
}

function initialize(call: CoreCall): Value {
  const { m, object } = call;
  const { entries, others } = entriesOf(m, call.arg(0));
  const unnamed = [...entries.filter(({ key }) => nameOf(m, key) === null), ...(others ? [others] : [])];
  for (const { key, value, sure } of entries) {
    const name = nameOf(m, key);
    if (name === null) continue;
    const held = sure ? value : union(value, call.contents.field(`.${name}`));
    setField(m, object, `.${name}`, unnamed.length > 0 ? orUnseen(held) : identified(held));
    hideCoreMethod(call, name);
  }
  for (const { value } of unnamed) escape(m, value);
  if (unnamed.length > 0) write(m, object, (contents) => (contents.openFields = true));
  return NIL;
}

function read(call: CoreCall, name: string): Value {
  return readField(call.m, call.receiver, `.${name}`);
}

function assign(call: CoreCall, name: string): Value {
  assignField(call.m, call.receiver, `.${name}`, call.arg(1));
  hideCoreMethod(call, name);
  return call.arg(1);
}

/** A name that is no attribute may be a method that a library gives to every object, such as `to_json` or `present?`. */
function methodMissing(call: CoreCall, name: string): Value {
  if (/^\w+=$/.test(name) && call.args.length === 2) return assign(call, name.slice(0, -1));
  const isAttribute = call.contents.fields?.has(`.${name}`) ?? false;
  const isPlain = call.m.coverage.isScript && /^(?!to_|instance_|singleton_|pretty_)\w+$/.test(name);
  return call.args.length === 1 && !call.block && (isAttribute || isPlain) ? read(call, name) : call.unseen();
}

/** Fields keep no order, and one that may be nil may never have been set. */
function attributes(call: CoreCall): Table {
  const { m } = call;
  const { fields, openFields } = call.contents;
  const names = [...(fields?.keys() ?? [])].filter((field) => field.startsWith(".")).map((field) => field.slice(1));
  const table = names.reduce((known, name) => {
    const [key, value] = [symbol(name), read(call, name)];
    const stored = storeEntry(m, known, key, value);
    return nilness(value) === "no" ? stored : deleted(stored, equalityId(m, key), "maybe");
  }, EMPTY_TABLE);
  return { ...(openFields ? withOthers(table, { key: SYMBOL, value: UNSEEN }) : table), ordered: false };
}

function toH(call: CoreCall): Value {
  const hash = call.newHash(attributes(call), call.asCopy);
  return call.block ? call.send(hash, "to_h", [], call.block) : hash;
}

function eachPair(call: CoreCall): Value {
  eachEntry(
    call.m,
    () => attributes(call),
    ({ key, value }) => yieldPair(call, identified(key), identified(value)),
  );
  return call.receiver;
}

function deleteField(call: CoreCall, name: string): Value {
  const value = read(call, name);
  if (!call.block && nilness(value) !== "no") mayRaise(call.m);
  call.change("removes");
  write(call.m, call.object, (contents) => contents.fields?.delete(`.${name}`));
  if (!call.block || nilness(value) === "no") return value;
  return call.m.either(
    () => value,
    () => call.yield(),
  );
}

export const OPEN_STRUCT: CoreClass = {
  methods: models({
    initialize: { returns: initialize, total: true },
    method_missing: { returns: named(methodMissing), total: true },
    "[]": { returns: named(read), total: true },
    "[]=": { returns: named(assign), total: true },
    dig: { returns: named((call, name) => digFurther(call, read(call, name))), total: true },
    delete_field: { returns: named(deleteField) },
    to_h: { returns: toH },
    each_pair: { returns: eachPair, enumerates: true, total: true },
  }),
};
