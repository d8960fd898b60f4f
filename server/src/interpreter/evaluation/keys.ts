// Hash keys: which values Ruby takes for one key, and what a hash keeps when it is given one.

import type { Contents } from "../../heap/contents";
import type { HeapObject } from "../../heap/object";
import { anyKey, tableSize, withEntry, withKeysForgotten, type Entry, type KeyId, type Table } from "../../heap/table";
import {
  INTEGER,
  isOnly,
  Kind,
  mayBeUnseen,
  NO_TOKEN,
  orUnseen,
  soleObject,
  union,
  unionOf,
  withToken,
  type Value,
} from "../../heap/value";
import type { Node } from "../../syntax/tree";
import { mayCompareAsKeys } from "../calls/callbacks";
import { alternativesOf, hasVisible } from "../state/classes";
import { escape } from "../state/escape";
import { frozenLiteral, spells } from "./literals";
import type { Machine } from "../state/machine";
import { pooledString } from "../state/memory";
import { isOwnKeyId, ownKeyId, ownKeyIdIn } from "./own-keys";
import { classOf } from "../state/ruby-module";

/** Deeper or longer arrays are unknown keys. */
const MAX_KEY_DEPTH = 2;
const MAX_KEY_LENGTH = 8;

export function keyId(m: Machine, table: Table, key: Value): KeyId {
  const object = soleObject(key);
  if (!object || table.byIdentity === "no") {
    const id = equalityId(m, key, 0) ?? (table.byIdentity === "no" ? ownKeyIdIn(m, table, key) : null);
    if (id === null && table.byIdentity !== "yes") mayCompareAsKeys(m, key, () => anyKey(table));
    return id;
  }
  if (table.byIdentity === "yes") return identityId(object);
  // In a table that unseen code may have changed, no entry is sure, so the id only finds the likely one.
  return table.entries.some((entry) => entry.sure) || !table.others ? null : equalityId(m, key, 0);
}

/** The key as a program would write it; null where its id holds a number of ours for an object, a class or a hash code. */
export function keyLabel(id: KeyId): string | null {
  return id === null || isOwnKeyId(id) || /^(?:[^"#]|"(?:[^"\\]|\\.)*")*#/.test(id) ? null : id;
}

/** The table, less any claim to know a key that has changed since it was stored. */
export function settled(m: Machine, table: Table): Table {
  return withKeysForgotten(table, (entry) => {
    if (entry.key.objects.length === 0) return false;
    // Making sure of a key that may have changed, and pooling it with the others if it has, is work too.
    if (!soleObject(entry.key)?.fixed) m.spend(1 / 8);
    if (isOwnKeyId(entry.id)) return ownKeyId(m, entry.key) !== entry.id;
    return canChange(entry) && equalityId(m, entry.key, 0) !== entry.id;
  });
}

/** An array, a hash or a struct; or a string that the hash did not copy, as one of a subclass. */
function canChange({ id, key }: Entry): boolean {
  return /^[[{]/.test(id) || (id.startsWith('"') && !soleObject(key)?.fixed);
}

/** After `table[key] = value`. */
export function storeEntry(m: Machine, table: Table, key: Value, value: Value): Table {
  if (table.byIdentity !== "yes") noteKey(m, key);
  return withEntry(settled(m, table), keyId(m, table, key), keptKey(m, table, key), value);
}

/** Rules ask whether a changed object is, or lies directly in, a key. */
function noteKey(m: Machine, value: Value): void {
  // What unseen code gives may be any object that has escaped, and is seldom one that we know.
  if (mayBeUnseen(value)) return;
  const { objects } = value;
  const { keyed } = m.world;
  for (const key of objects) {
    if (key.fixed || !["array", "hash", "set", "instance"].includes(key.shape)) continue;
    const use = { key, at: m.at };
    keyed.set(key, use);
    m.heap.read(key).forEachValue((held) => {
      for (const part of held.objects) if (keyed.get(part)?.key !== part) keyed.set(part, use);
    });
  }
}

/** After `table.merge(other)`. */
export function mergedTables(m: Machine, table: Table, other: Table): Table {
  const { entries, others, ordered, byIdentity } = withKeysKeptBy(m, table, settled(m, other));
  let merged = settled(m, table);
  if (others) merged = withEntry(merged, null, others.key, others.value);
  for (const { id, key, value, sure } of entries) {
    const isPortable = byIdentity === "no" && table.byIdentity === "no" && !isOwnKeyId(id);
    const ownId = isPortable ? id : keyId(m, merged, key);
    const old = merged.entries.find((entry) => entry.id === ownId);
    if (sure || ownId === null) merged = withEntry(merged, ownId, key, value);
    else if (old)
      merged = {
        ...merged,
        entries: merged.entries.map((it) => (it === old ? { ...it, value: union(it.value, value) } : it)),
        ordered: merged.ordered && old.sure,
      };
    else merged = { ...merged, entries: [...merged.entries, { id: ownId, key, value, sure }] };
  }
  return { ...merged, ordered: merged.ordered && ordered };
}

/** A hash that compares by identity has not copied its string keys, so one that takes them over may. */
function withKeysKeptBy(m: Machine, table: Table, other: Table): Table {
  if (other.byIdentity === "no") return other;
  const kept = (key: Value): Value => union(key, keptKey(m, table, key));
  const entries = other.entries.map((entry) => ({ ...entry, key: kept(entry.key) }));
  return { ...other, entries, others: other.others && { ...other.others, key: kept(other.others.key) } };
}

/** A hash keeps a frozen copy of a plain string that is not frozen, so that the key cannot change under it. */
function keptKey(m: Machine, table: Table, key: Value): Value {
  if (table.byIdentity === "yes") return key;
  if (!key.objects.some((object) => object.shape === "string")) return mayBeUnseen(key) ? orUnseen(key) : key;
  const kept = alternativesOf(key).map((one) => {
    const object = soleObject(one);
    if (!object || object.klass !== m.world.core("String")) return one;
    const { frozen, text, fields } = m.heap.read(object);
    if (frozen === "yes") return one;
    // The pool tells encodings apart, and we know only that of a literal.
    const isLiteral = !fields && !object.outside && spells(object.site as Node | null, text);
    const copy = isLiteral ? frozenLiteral(m, text) : pooledString(m, text, "a hash's key");
    return frozen === "no" && table.byIdentity === "no" ? copy : union(one, copy);
  });
  const [only] = kept;
  if (only && kept.length === 1) return only;
  escape(m, key);
  return withToken(unionOf(kept), NO_TOKEN);
}

/** Equal for two values just when they are `eql?`. */
export function equalityId(m: Machine, key: Value, depth = 0): KeyId {
  const object = soleObject(key);
  if (!object) return immediateId(key);
  const klass = classOf(object);
  if (!klass || object.inexact || hasVisible(klass, "eql?") || hasVisible(klass, "hash")) return null;
  const { text, list, table } = m.heap.read(object);
  if (object.shape === "string") return text === null ? null : JSON.stringify(text);
  const { members } = klass.realClass;
  if (members) {
    if (depth >= MAX_KEY_DEPTH || klass.ancestors.some((it) => it.unseen)) return null;
    const ids = members.map((name) => equalityId(m, m.heap.read(object).field(`.${name}`), depth + 1));
    return ids.includes(null) ? null : `[#${klass.realClass.object.id} ${ids.join(", ")}]`;
  }
  if (list) {
    if (list.rest || list.items.length > MAX_KEY_LENGTH || depth >= MAX_KEY_DEPTH) return null;
    const ids = list.items.map((item) => equalityId(m, item, depth + 1));
    return ids.includes(null) ? null : `[${ids.join(", ")}]`;
  }
  if (table) return object.shape === "hash" && depth < MAX_KEY_DEPTH ? tableId(m, table, depth + 1) : null;
  if (klass.isCore && klass.name === "Range") return rangeId(m.heap.read(object));
  const plain = klass.ancestors.every((it) => !it.unseen && (!it.isCore || COMPARED_BY_IDENTITY.has(it.name ?? "")));
  return plain ? identityId(object) : null;
}

/** The order of a hash's entries makes no difference. */
function tableId(m: Machine, table: Table, depth: number): KeyId {
  if (table.byIdentity !== "no" || (tableSize(table) ?? Infinity) > MAX_KEY_LENGTH) return null;
  const pairs = table.entries.map(({ id, key, value }) => [
    equalityId(m, key, depth) === id ? id : null,
    equalityId(m, value, depth),
  ]);
  return pairs.flat().includes(null)
    ? null
    : `{${pairs
        .map((pair) => pair.join(" => "))
        .sort()
        .join(", ")}}`;
}

const COMPARED_BY_IDENTITY = new Set([
  "Object",
  "Kernel",
  "BasicObject",
  "Comparable",
  "Enumerable",
  "Module",
  "Class",
]);

function identityId(object: HeapObject): KeyId {
  return object.many || object.outside || object.reused ? null : `#${object.id}`;
}

function rangeId(range: Contents): KeyId {
  const [from, to, exclusive] = [".begin", ".end", ".exclusive"].map((name) => immediateId(range.field(name)));
  return from && to && exclusive ? `(${from}${exclusive === "true" ? "..." : ".."}${to})` : null;
}

/** The id of an immediate reads as Ruby's `inspect` does, so it also serves as a label. */
function immediateId(key: Value): KeyId {
  if (isOnly(key, Kind.nil)) return "nil";
  if (isOnly(key, Kind.true)) return "true";
  if (isOnly(key, Kind.false)) return "false";
  if (isObjectId(key)) return `id #${-key.token}`;
  if (key.known === null) return null;
  if (isOnly(key, Kind.integer)) return String(key.known);
  // Whether 0.0 and -0.0 are one key depends on Ruby's version.
  if (isOnly(key, Kind.float)) return key.known === 0 ? null : String(key.known).replace(/^-?\d+$/, "$&.0");
  if (!isOnly(key, Kind.symbol)) return null;
  return /^[A-Za-z_]\w*[?!]?$/.test(String(key.known)) ? `:${key.known}` : `:${JSON.stringify(key.known)}`;
}

/** An unknown integer, whose token says which object's id it is. We assume that the program does not guess the number. */
export function objectIdOf(value: Value): Value {
  const object = soleObject(value);
  return object && !object.many && !object.outside && !object.reused ? withToken(INTEGER, -object.id) : INTEGER;
}

export function isObjectId(value: Value): boolean {
  return value.token < 0;
}
