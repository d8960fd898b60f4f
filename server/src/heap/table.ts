// The entries of a hash or a set: those with keys that we can tell apart, and the others as a group.

import { merge, type Answer } from "./answer";
import type { Joiner } from "./joiner";
import { MAX_ITEMS } from "./list";
import { NIL, NOTHING, orUnseen, union, unionOf, UNSEEN, type Value } from "./value";

/** Equal for two keys just when Ruby takes them for one; null where we cannot tell. */
export type KeyId = string | null;

export interface Pair {
  readonly key: Value;
  readonly value: Value;
}

export interface Entry extends Pair {
  readonly id: string;
  /** It is there on every path. */
  readonly sure: boolean;
}

export interface Table {
  readonly entries: readonly Entry[];
  /** Any number of further entries. A key of theirs may equal that of an entry that is not sure. */
  readonly others: Pair | null;
  /** The entries are in Ruby's order. */
  readonly ordered: boolean;
  readonly hashDefault: Value;
  readonly defaultBlock: Value;
  readonly byIdentity: Answer;
  /** Marks of unknown keys that the program has stored or asked about. They only keep warnings quiet. */
  readonly presumed: readonly (string | number)[];
}

const MAX_PRESUMED = 12;

export const EMPTY_TABLE: Table = {
  entries: [],
  others: null,
  ordered: true,
  hashDefault: NIL,
  defaultBlock: NIL,
  byIdentity: "no",
  presumed: [],
};

export const UNSEEN_TABLE = blurredTable(EMPTY_TABLE);

/** Every entry is known, and in order. */
export function isExact(table: Table): boolean {
  return table.ordered && tableSize(table) !== null;
}

export function tableSize(table: Table): number | null {
  return table.others === null && table.entries.every((entry) => entry.sure) ? table.entries.length : null;
}

export function anyKey(table: Table): Value {
  return union(unionOf(table.entries.map((entry) => entry.key)), table.others?.key ?? NOTHING);
}

export function anyValue(table: Table): Value {
  return union(unionOf(table.entries.map((entry) => entry.value)), table.others?.value ?? NOTHING);
}

/** Whether the key is there, and its value if it is. */
export function lookUp(table: Table, id: KeyId): { readonly found: Answer; readonly value: Value } {
  if (id === null) return { found: tableSize(table) === 0 ? "no" : "maybe", value: anyValue(table) };
  const entry = table.entries.find((it) => it.id === id);
  if (entry?.sure) return { found: "yes", value: entry.value };
  if (!entry && !table.others) return { found: "no", value: NOTHING };
  return { found: "maybe", value: union(entry?.value ?? NOTHING, table.others?.value ?? NOTHING) };
}

/** After a store. As in Ruby, a key that is already there keeps its place and its key object. */
export function withEntry(table: Table, id: KeyId, key: Value, value: Value): Table {
  if (id === null) {
    const entries = table.entries.map((entry) => ({ ...entry, value: union(entry.value, value) }));
    return withOthers({ ...table, entries }, { key, value });
  }
  const at = table.entries.findIndex((entry) => entry.id === id);
  const old = table.entries[at];
  if (old?.sure) return { ...table, entries: table.entries.with(at, { ...old, value }) };
  if (!old && table.entries.length >= MAX_ITEMS) return withOthers(table, { key, value });
  const entry = { id, key: unionOf([key, old?.key ?? NOTHING, table.others?.key ?? NOTHING]), value, sure: true };
  const entries = old ? table.entries.with(at, entry) : [...table.entries, entry];
  return { ...table, entries, ordered: table.ordered && !old && !table.others };
}

export function withoutEntry(table: Table, id: KeyId): Table {
  if (id === null) return { ...table, entries: table.entries.map((entry) => ({ ...entry, sure: false })) };
  return { ...table, entries: table.entries.filter((entry) => entry.id !== id) };
}

/** With any number of such entries added, none of which replaces one that is there. */
export function withOthers(table: Table, { key, value }: Pair): Table {
  const { others } = table;
  return {
    ...table,
    others: others ? { key: union(others.key, key), value: union(others.value, value) } : { key, value },
  };
}

/** With the keys of the `lost` entries no longer told apart. */
export function withKeysForgotten(table: Table, lost: (entry: Entry) => boolean): Table {
  const forgotten = table.entries.filter(lost);
  if (forgotten.length === 0) return table;
  return forgotten.reduce(withOthers, {
    ...table,
    entries: table.entries.filter((entry) => !forgotten.includes(entry)),
  });
}

export function withPresumed(table: Table, marks: readonly (string | number)[]): Table {
  const added = marks.filter((mark) => !table.presumed.includes(mark));
  return added.length === 0 ? table : { ...table, presumed: [...table.presumed, ...added].slice(-MAX_PRESUMED) };
}

export function mapTable(table: Table, change: (value: Value) => Value): Table {
  return {
    ...table,
    entries: table.entries.map((entry) => ({ ...entry, key: change(entry.key), value: change(entry.value) })),
    others: table.others && { key: change(table.others.key), value: change(table.others.value) },
    hashDefault: change(table.hashDefault),
    defaultBlock: change(table.defaultBlock),
  };
}

/** After unseen code may have changed it. What it held is still named, as the likely contents. */
export function blurredTable(table: Table): Table {
  const blurred = withoutEntry(mapTable(table, orUnseen), null);
  return { ...withOthers(blurred, { key: UNSEEN, value: UNSEEN }), ordered: false, byIdentity: "maybe" };
}

export function joinTables(left: Table, right: Table, joiner: Joiner): Table {
  if (left === right) return left;
  const unmatched = new Map(right.entries.map((entry) => [entry.id, entry]));
  const entries = left.entries.map((entry): Entry => {
    const other = unmatched.get(entry.id);
    unmatched.delete(entry.id);
    if (other === entry) return entry;
    const sure = entry.sure && other?.sure === true;
    joiner.note(sure === entry.sure);
    if (!other) return { ...entry, sure };
    return {
      id: entry.id,
      key: joiner.value(entry.key, other.key),
      value: joiner.value(entry.value, other.value),
      sure,
    };
  });
  for (const entry of unmatched.values()) entries.push({ ...entry, sure: false });
  const inStep = right.entries.every((entry, index) => entries[index]?.id === entry.id);
  const ordered = left.ordered && right.ordered && inStep;
  const byIdentity = merge(left.byIdentity, right.byIdentity);
  joiner.note(unmatched.size === 0 && ordered === left.ordered && byIdentity === left.byIdentity);
  const others = (left.others ?? right.others) && {
    key: joiner.pooled(left.others?.key ?? NOTHING, right.others?.key ?? NOTHING),
    value: joiner.pooled(left.others?.value ?? NOTHING, right.others?.value ?? NOTHING),
  };
  const hashDefault = joiner.value(left.hashDefault, right.hashDefault);
  const defaultBlock = joiner.value(left.defaultBlock, right.defaultBlock);
  const { presumed } = withPresumed(left, right.presumed);
  return { entries, others, ordered, hashDefault, defaultBlock, byIdentity, presumed };
}
