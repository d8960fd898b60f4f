// The methods of Hash that change it, and their twins that change a copy instead.

import { answer, negate, type Answer } from "../../heap/answer";
import { anyKey, lookUp, tableSize, type Table } from "../../heap/table";
import {
  identified,
  isNothing,
  Kind,
  NIL,
  nilness,
  orNil,
  soleObject,
  truthiness,
  union,
  withoutKinds,
  type Value,
} from "../../heap/value";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { keyId, mergedTables } from "../../interpreter/evaluation/keys";
import { eachOf } from "../../interpreter/evaluation/loops";
import { readOut } from "../../interpreter/state/memory";
import type { ModelTable } from "../../interpreter/state/model";
import { mayRaise } from "../../interpreter/state/raising";
import { classOf } from "../../interpreter/state/ruby-module";
import {
  cleared,
  deleted,
  eachEntry,
  entriesOf,
  firstWhere,
  identityInDoubt,
  isListed,
  isWalkingAny,
  put,
  update,
  walkEntries,
  withoutDefaults,
  type VisitedEntry,
} from "./entries";
import { defaultFor, stepTo, store } from "./hash-lookup";
import { keyOf, pairOf, valueOf } from "./hash-reading";
import { receiver, receiverIf } from "../results";
import { rehash } from "./table-methods";

/** Changes `target`, which is the receiver or a copy of it. */
type Edit = (call: CoreCall, target: Value) => unknown;

function inPlace(edit: Edit): (call: CoreCall) => void {
  return (call) => {
    edit(call, call.receiver);
  };
}

/** Most copies are plain hashes with no default, which still compare keys as the original does. */
function plainCopy(call: CoreCall): Value {
  return call.newHash(withoutDefaults(call.table), call.asCopy);
}

/** `merge` keeps the class and the default, as `dup` does. */
function fullCopy(call: CoreCall, table = call.table): Value {
  const klass = classOf(call.object)?.realClass;
  const copy = call.newHash(table, { ...call.asCopy, ...(klass && { klass }) });
  for (const object of copy.objects) object.inexact = call.object.inexact;
  return copy;
}

function onCopy(edit: Edit, copy: (call: CoreCall) => Value = plainCopy): (call: CoreCall) => Value {
  return (call) => {
    const target = copy(call);
    edit(call, target);
    return target;
  };
}

function deleteKey(call: CoreCall): Value {
  const { m, table } = call;
  const id = keyId(m, table, call.arg(0));
  const { found, value } = lookUp(table, id);
  const remove = (): Value => {
    call.setTable(deleted(table, id));
    return call.element(value, stepTo(id));
  };
  if (found === "maybe" && !call.block) return identified(union(remove(), NIL));
  return m.branch(found, remove, () => (call.block ? call.yield(call.arg(0)) : NIL));
}

/** Before Ruby 3.2, an empty hash gives its default. */
function shift(call: CoreCall): Value {
  const { m, table } = call;
  const first = firstWhere(table, () => "yes");
  const [entry] = table.entries;
  const id = entry?.sure && isListed(table) ? entry.id : null;
  const remove = (): Value => {
    call.setTable(deleted(table, id));
    return pairOf(call, { ...first, id });
  };
  // Before Ruby 3.2, an empty hash gives its default.
  const hasDefault = table.hashDefault !== NIL || table.defaultBlock !== NIL;
  return m.branch(first.found, remove, () =>
    m.branch(
      hasDefault ? "maybe" : "no",
      () => defaultFor(call, NIL, null, false),
      () => NIL,
    ),
  );
}

/** Deletes the entries that are `doomed`, and says whether there were any. */
function deleteWhere(call: CoreCall, target: Value, doomed: (visit: VisitedEntry) => Answer): Answer {
  const { m } = call;
  const before = tableSize(entriesOf(m, target));
  walkEntries(
    m,
    target,
    () => entriesOf(m, target),
    (visit) => {
      const goes = doomed(visit);
      if (goes !== "no") update(m, target, (table) => deleted(table, visit.id, goes));
    },
  );
  const after = tableSize(entriesOf(m, target));
  return before === null || after === null || call.object.many ? "maybe" : answer(after !== before);
}

function judged(call: CoreCall, visit: VisitedEntry): Answer {
  return truthiness(call.yield(keyOf(call, visit), valueOf(call, visit)));
}

const select = (call: CoreCall, target: Value): Answer => deleteWhere(call, target, (it) => negate(judged(call, it)));
const reject = (call: CoreCall, target: Value): Answer => deleteWhere(call, target, (it) => judged(call, it));

function compacted(table: Table): Table {
  const present = (value: Value): Value => withoutKinds(value, Kind.nil);
  const entries = table.entries
    .filter(({ value }) => nilness(value) !== "yes")
    .map((entry) => ({ ...entry, value: present(entry.value), sure: entry.sure && nilness(entry.value) === "no" }));
  const others = table.others && { ...table.others, value: present(table.others.value) };
  return { ...table, entries, others: others && isNothing(others.value) ? null : others };
}

function compactInPlace(call: CoreCall): Value {
  const { found } = firstWhere(call.table, ({ value }) => nilness(value));
  call.setTable(compacted(call.table));
  return receiverIf(call, found);
}

/** Whether the copy keeps the class, the default and comparison by identity depends on Ruby's version. */
function compact(call: CoreCall): Value {
  const { m } = call;
  const table = compacted(call.table);
  const plain = identityInDoubt(m, withoutDefaults(table));
  if (classOf(call.object)?.realClass.isCore && !call.object.inexact) {
    const { hashDefault, defaultBlock } = table;
    return call.newHash({ ...plain, hashDefault: orNil(hashDefault), defaultBlock: orNil(defaultBlock) }, call.asCopy);
  }
  return m.either(
    () => call.newHash(plain, call.asCopy),
    () => fullCopy(call, table),
  );
}

function except(call: CoreCall, target: Value): void {
  const { m } = call;
  const { items, rest } = call.argumentList;
  update(m, target, (table) => {
    const remaining = items.reduce((left, key) => deleted(left, keyId(m, table, key)), table);
    return rest ? deleted(remaining, null) : remaining;
  });
}

function slice(call: CoreCall): Value {
  const { m, table } = call;
  const result = call.newHash(cleared(withoutDefaults(table)), call.asCopy);
  eachOf(m, call.argumentList, (key) => {
    const { found, value } = lookUp(table, keyId(m, table, key));
    m.when(found, () => {
      put(m, result, key, identified(value));
    });
  });
  return result;
}

function merge(call: CoreCall, target: Value): void {
  const { m } = call;
  eachOf(m, call.argumentList, (other) => {
    if (soleObject(other)?.shape !== "hash" || (target === call.receiver && isWalkingAny(m))) mayRaise(m);
    if (call.block) mergeByBlock(call, target, other);
    else update(m, target, (table) => mergedTables(m, table, entriesOf(m, other)));
  });
}

/** The block decides the value of each key that both have. Which of the two equal keys it gets depends on the version. */
function mergeByBlock(call: CoreCall, target: Value, other: Value): void {
  const { m } = call;
  const mergeOne = (visit: VisitedEntry): void => {
    const [key, value] = [identified(visit.key), readOut(m, other, visit.value, "element", stepTo(visit.id))];
    const table = entriesOf(m, target);
    const id = keyId(m, table, key);
    const old = lookUp(table, id);
    const heldKey = table.entries.find((entry) => entry.id === id && entry.sure)?.key ?? anyKey(table);
    const eitherKey = identified(key.objects.length > 0 ? union(key, heldKey) : key);
    const resolve = (): Value => call.yield(eitherKey, call.element(old.value, stepTo(id)), value);
    put(m, target, key, identified(m.branch(old.found, resolve, () => value)));
  };
  eachEntry(m, () => entriesOf(m, other), mergeOne);
}

/** It takes the other's default and way of comparing keys too. */
function replace(call: CoreCall): void {
  call.setTable(entriesOf(call.m, call.arg(0)));
}

function storeArgument(call: CoreCall): void {
  store(call, call.arg(0), call.arg(1));
}

const FILTERS = { mutates: "removes", enumerates: true, total: true } as const;

export const HASH_CHANGING: ModelTable = {
  "[]= store": { mutates: "stores", effect: storeArgument, returns: (call) => call.arg(1), total: true },
  delete: { mutates: "removes", returns: deleteKey, total: true },
  shift: { mutates: "removes", returns: shift, total: true },
  "replace initialize_copy": { mutates: "rewrites", effect: replace, returns: receiver },
  rehash: { mutates: "reorders", effect: rehash, returns: receiver },

  "merge! update": { mutates: "stores", effect: inPlace(merge), returns: receiver, variadic: true },
  merge: { returns: onCopy(merge, fullCopy), variadic: true, total: true },

  keep_if: { ...FILTERS, effect: inPlace(select), returns: receiver },
  delete_if: { ...FILTERS, effect: inPlace(reject), returns: receiver },
  "select! filter!": { ...FILTERS, returns: (call) => receiverIf(call, select(call, call.receiver)) },
  "reject!": { ...FILTERS, returns: (call) => receiverIf(call, reject(call, call.receiver)) },
  "select filter": { returns: onCopy(select), enumerates: true, total: true },
  reject: { returns: onCopy(reject), enumerates: true, total: true },
  "compact!": { mutates: "removes", returns: compactInPlace, total: true },
  compact: { returns: compact, total: true },
  except: { returns: onCopy(except), variadic: true, total: true },
  slice: { returns: slice, variadic: true, total: true },
};
