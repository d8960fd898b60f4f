// The methods of Hash that remake each key, value or pair.

import { negate } from "../../heap/answer";
import { elementAt } from "../../heap/list";
import { EMPTY_TABLE, lookUp, withOthers, type Table } from "../../heap/table";
import { identified, isNothing, NIL, NO_TOKEN, NOTHING, union, withToken, type Value } from "../../heap/value";
import { listOf } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { keyId } from "../../interpreter/evaluation/keys";
import type { ModelTable } from "../../interpreter/state/model";
import { isOwnKeyId } from "../../interpreter/evaluation/own-keys";
import { classOf } from "../../interpreter/state/ruby-module";
import {
  cleared,
  deleted,
  eachEntry,
  entriesOf,
  put,
  update,
  walkEntries,
  withoutDefaults,
  type VisitedEntry,
} from "./entries";
import { keyOf, valueOf } from "./hash-reading";
import { receiver } from "../results";

/** The keys stay as they were when the call began. Entries that are not told apart share the block's results. */
function transformValues(call: CoreCall): Value {
  const before = withoutDefaults(call.table);
  const exact = new Map<string, Value>();
  const pool = call.newCell(NOTHING);
  eachEntry(
    call.m,
    () => before,
    (visit) => {
      const value = call.yield(valueOf(call, visit));
      if (visit.id === null) pool.set(union(pool.get(), value));
      else exact.set(visit.id, value);
    },
  );
  const pooled = withToken(pool.get(), NO_TOKEN);
  const entries = before.entries
    .map((entry) => ({ ...entry, value: exact.get(entry.id) ?? pooled }))
    .filter(({ value }) => !isNothing(value));
  const others = before.others && !isNothing(pooled) ? { ...before.others, value: pooled } : null;
  return call.newHash({ ...before, entries, others }, call.asCopy);
}

function transformValuesInPlace(call: CoreCall): void {
  walkEntries(
    call.m,
    call.receiver,
    () => call.table,
    (visit) => {
      const value = call.yield(valueOf(call, visit));
      call.setTable(withValueAt(call.table, visit, value));
    },
  );
}

/** With a new value for a key that is already there. */
function withValueAt(table: Table, { id, key }: VisitedEntry, value: Value): Table {
  if (id !== null && table.entries.some((entry) => entry.id === id)) {
    return { ...table, entries: table.entries.map((entry) => (entry.id === id ? { ...entry, value } : entry)) };
  }
  const entries = table.entries.map((entry) => ({ ...entry, value: union(entry.value, value) }));
  return table.others ? withOthers({ ...table, entries }, { key, value }) : { ...table, entries };
}

/** A key is looked up in the hash given, without its default; failing that, the block renames it. */
function renamedKey(call: CoreCall, visit: VisitedEntry): Value {
  const { m } = call;
  const key = keyOf(call, visit);
  const names = call.args[0] ? entriesOf(m, call.args[0]) : EMPTY_TABLE;
  const { found, value } = lookUp(names, keyId(m, names, key));
  return identified(
    m.branch(
      found,
      () => value,
      () => (call.block ? call.yield(key) : key),
    ),
  );
}

/** A new hash, with an entry made from each of the receiver's. */
function rebuilt(remake: (call: CoreCall, visit: VisitedEntry) => readonly [Value, Value]): (call: CoreCall) => Value {
  return (call) => {
    const result = call.newHash(EMPTY_TABLE, call.name === "transform_keys" ? call.asCopy : {});
    walkEntries(
      call.m,
      call.receiver,
      () => call.table,
      (visit) => {
        put(call.m, result, ...remake(call, visit));
      },
    );
    return result;
  };
}

/** Each old key is deleted as its turn comes, unless an earlier one was renamed to it. */
function transformKeysInPlace(call: CoreCall): void {
  const { m, table: before } = call;
  const taken = call.newHash(cleared(withoutDefaults(before)), { role: "new keys" });
  eachEntry(
    m,
    () => before,
    (visit) => {
      const key = renamedKey(call, visit);
      const isTaken = lookUp(entriesOf(m, taken), visit.id && isOwnKeyId(visit.id) ? null : visit.id).found;
      update(m, call.receiver, (table) => deleted(table, visit.id, negate(isTaken)));
      put(m, call.receiver, key, identified(visit.value));
      put(m, taken, key, NIL);
    },
  );
}

/** The key and value in a two-element array, such as the block of `to_h` gives. */
export function splitPair(call: CoreCall, pair: Value): readonly [Value, Value] {
  const list = listOf(call.m, pair);
  return [identified(elementAt(list, 0)), identified(elementAt(list, 1))];
}

const mapPairs = rebuilt((call, it) => splitPair(call, call.yield(keyOf(call, it), valueOf(call, it))));

/** A subclass gives a plain copy, which keeps the default. */
function toH(call: CoreCall): Value {
  if (call.block) return mapPairs(call);
  const isPlain = classOf(call.object)?.realClass === call.m.world.core("Hash");
  if (isPlain && !call.object.inexact) return call.receiver;
  return union(call.newHash(call.table, call.asCopy), isPlain ? call.receiver : NOTHING);
}

const withoutArguments = (call: CoreCall): boolean => call.args.length === 0;

export const HASH_TRANSFORMING: ModelTable = {
  "transform_values!": {
    mutates: "rewrites",
    effect: transformValuesInPlace,
    returns: receiver,
    enumerates: true,
    total: true,
  },
  transform_values: { returns: transformValues, enumerates: true, total: true },
  "transform_keys!": {
    mutates: "rewrites",
    effect: transformKeysInPlace,
    returns: receiver,
    enumerates: withoutArguments,
  },
  transform_keys: {
    returns: rebuilt((call, it) => [renamedKey(call, it), identified(it.value)]),
    enumerates: withoutArguments,
  },
  invert: { returns: rebuilt((call, it) => [valueOf(call, it), keyOf(call, it)]), total: true },
  to_h: { returns: toH },
  "to_hash deconstruct_keys": { returns: receiver, total: true },
};
