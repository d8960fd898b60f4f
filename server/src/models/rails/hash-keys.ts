// `symbolize_keys`, `stringify_keys`, and their forms that go deep or work in place.

import { negate } from "../../heap/answer";
import type { Table } from "../../heap/table";
import { isOnly, Kind, mayBeObject, mayBeUnseen, orUnseen, symbol, UNSEEN, type Value } from "../../heap/value";
import { toText } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { announce, frozenness, pooledString, setTable, textOf } from "../../interpreter/state/memory";
import type { ModelTable } from "../../interpreter/state/model";
import { cleared, emptiness, entriesOf } from "../collections/entries";
import { INDIFFERENT, isPlain, onPlain, unseenOn } from "./borrowing";
import * as remaking from "./remaking";

type Rename = (call: CoreCall, key: Value) => Value;

/** A key with no `to_sym` stays as it is. */
const asSymbol: Rename = (call, key) => {
  if (!mayBeObject(key)) return key;
  if (isPlain(call, key, "String")) return symbol(textOf(call.m, key));
  return mayBeUnseen(key) ? orUnseen(key) : unseenOn(call, key, "to_sym");
};

/** Whether a symbol gives its own `name` or a copy of that depends on the version. */
const asString: Rename = (call, key) => {
  const { m } = call;
  if (isPlain(call, key, "String")) return key;
  if (isOnly(key, Kind.symbol | Kind.integer)) return pooledString(m, toText(m, key)(), call.name);
  return mayBeUnseen(key) ? UNSEEN : unseenOn(call, key, "to_s");
};

function renamed(call: CoreCall, rename: Rename): Value {
  const table = remaking.rekeyed(call, call.table, (key) => rename(call, key));
  return call.newHash(table, call.asCopy);
}

/** Every hash and array is new. All else, strings included, is shared with the original. */
function deeplyRenamed(call: CoreCall, rename: Rename, part = call.receiver, level = remaking.topOf(call)): Value {
  const inner: remaking.Remake = (held, below) => deeplyRenamed(call, rename, held, below);
  if (mayBeUnseen(part)) return orUnseen(part);
  if (!remaking.mayBeContainer(call, part)) return part;
  if (!remaking.isTooDeep(call, level)) {
    const making = remaking.copyAt(call, part, level);
    if (isPlain(call, part, "Array")) return call.newArray(remaking.remadeList(call, part, level, inner), making);
    if (isPlain(call, part, "Hash") || isPlain(call, part, INDIFFERENT)) {
      const table = remaking.rekeyed(call, remaking.remadeValues(call, part, level, inner), (key) => rename(call, key));
      return call.newHash(remaking.tableAt(level, table), making);
    }
  }
  return unseenOn(call, part, call.name);
}

/** Where two keys get one name, which value is left depends on the method and on Ruby's version. */
function renamedInPlace(call: CoreCall, table: Table, rename: Rename): Table {
  const after = remaking.rekeyed(call, table, (key) => rename(call, key), cleared(table));
  return remaking.hasClash(table, after) ? remaking.withAnyValue(after, table) : after;
}

function renameInPlace(call: CoreCall, rename: Rename): Value {
  call.change("rewrites");
  call.setTable(renamedInPlace(call, call.table, rename));
  return call.receiver;
}

/** Every hash and array inside is changed where it is. A part that may be absent, or another, may be left as it was. */
function deeplyRenameInPlace(
  call: CoreCall,
  rename: Rename,
  part = call.receiver,
  level = remaking.topOf(call),
): Value {
  const { m } = call;
  const [object] = part.objects;
  const isArray = isPlain(call, part, "Array");
  if (!mayBeUnseen(part) && !remaking.mayBeContainer(call, part)) return part;
  if (!object || remaking.isTooDeep(call, level) || !(isArray || isPlain(call, part, "Hash"))) {
    unseenOn(call, part, call.name);
    return part;
  }
  const held = m.heap.read(object);
  const sureParts = held.list?.items ?? held.table?.entries.filter(({ sure }) => sure).map(({ value }) => value);
  const inner: remaking.Remake = (one, below) => {
    m.when(sureParts?.includes(one) ? "yes" : "maybe", () => deeplyRenameInPlace(call, rename, one, below));
    return one;
  };
  if (isArray) {
    if (frozenness(m, part) === "yes") announce(m, part, "rewrites", call.name, []);
    remaking.remadeList(call, part, level, inner);
    return part;
  }
  m.when(negate(emptiness(entriesOf(m, part))), () => {
    announce(m, part, "rewrites", call.name, []);
    remaking.remadeValues(call, part, level, inner);
    setTable(m, object, renamedInPlace(call, entriesOf(m, part), rename));
  });
  return part;
}

function forms(names: string, deep: string, rename: Rename): ModelTable {
  return {
    [names]: onPlain("Hash", (call) => renamed(call, rename)),
    [names.replace(/\w+/g, "$&!")]: onPlain("Hash", (call) => renameInPlace(call, rename)),
    [deep]: onPlain("Hash", (call) => deeplyRenamed(call, rename)),
    [`${deep}!`]: onPlain("Hash", (call) => deeplyRenameInPlace(call, rename)),
  };
}

export const HASH_KEYS: ModelTable = {
  ...forms("symbolize_keys to_options", "deep_symbolize_keys", asSymbol),
  ...forms("stringify_keys", "deep_stringify_keys", asString),
};
