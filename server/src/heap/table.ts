// The entries of a hash or a set: those with keys that we can tell apart, and the others as a group.

import { merge, type Answer } from "./answer";
import type { Joiner } from "./joiner";
import { MAX_ITEMS } from "./list";
import { isBlurred, NIL, NOTHING, orUnseen, union, unionOf, UNSEEN, type Value } from "./value";

/** Equal for two keys just when Ruby takes them for one; null where we cannot tell. */
export type KeyId = string | null;

export interface TablePair {
  readonly key: Value;
  readonly value: Value;
}

export interface Entry extends TablePair {
  readonly id: string;
  /** It is there on every path. */
  readonly sure: boolean;
}

export interface Table {
  readonly entries: readonly Entry[];
  /** Any number of further entries. A key of theirs may equal that of an entry that is not sure. */
  readonly others: TablePair | null;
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

/** It is spelled out, since a spread is slow for so common a copy. */
export function withEntries(
  table: Table,
  entries: readonly Entry[],
  others = table.others,
  ordered = table.ordered,
): Table {
  const { hashDefault, defaultBlock, byIdentity, presumed } = table;
  return { entries, others, ordered, hashDefault, defaultBlock, byIdentity, presumed };
}

function withValue(entry: Entry, value: Value, sure = entry.sure): Entry {
  return { id: entry.id, key: entry.key, value, sure };
}

function unsure(entry: Entry): Entry {
  return entry.sure ? withValue(entry, entry.value, false) : entry;
}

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
    const entries = table.entries.map((entry) => withValue(entry, union(entry.value, value)));
    return withOthers(withEntries(table, entries), { key, value });
  }
  const at = table.entries.findIndex((entry) => entry.id === id);
  const old = at < 0 ? undefined : table.entries[at];
  if (old?.sure) return withEntries(table, table.entries.with(at, withValue(old, value)));
  if (!old && table.entries.length >= MAX_ITEMS) return withOthers(table, { key, value });
  const entry = { id, key: unionOf([key, old?.key ?? NOTHING, table.others?.key ?? NOTHING]), value, sure: true };
  const entries = old ? table.entries.with(at, entry) : [...table.entries, entry];
  return withEntries(table, entries, table.others, table.ordered && !old && !table.others);
}

export function withoutEntry(table: Table, id: KeyId): Table {
  return withEntries(table, id === null ? table.entries.map(unsure) : table.entries.filter((entry) => entry.id !== id));
}

/** With any number of such entries added, none of which replaces one that is there. */
export function withOthers(table: Table, { key, value }: TablePair): Table {
  const { others } = table;
  const pair = others ? { key: union(others.key, key), value: union(others.value, value) } : { key, value };
  return withEntries(table, table.entries, pair);
}

/** With the keys of the `lost` entries no longer told apart. */
export function withKeysForgotten(table: Table, lost: (entry: Entry) => boolean): Table {
  const forgotten = table.entries.filter(lost);
  if (forgotten.length === 0) return table;
  const kept = table.entries.filter((entry) => !forgotten.includes(entry));
  return forgotten.reduce(withOthers, withEntries(table, kept));
}

export function withPresumed(table: Table, marks: Table["presumed"]): Table {
  const presumed = joinMarks(table.presumed, marks);
  if (presumed === table.presumed) return table;
  const { entries, others, ordered, hashDefault, defaultBlock, byIdentity } = table;
  return { entries, others, ordered, hashDefault, defaultBlock, byIdentity, presumed };
}

function joinMarks(known: Table["presumed"], marks: Table["presumed"]): Table["presumed"] {
  const added = known === marks ? [] : marks.filter((mark) => !known.includes(mark));
  return added.length === 0 ? known : known.concat(added).slice(-MAX_PRESUMED);
}

export function mapTable(table: Table, change: (value: Value) => Value): Table {
  return {
    entries: table.entries.map(({ id, key, value, sure }) => ({ id, key: change(key), value: change(value), sure })),
    others: table.others && { key: change(table.others.key), value: change(table.others.value) },
    ordered: table.ordered,
    hashDefault: change(table.hashDefault),
    defaultBlock: change(table.defaultBlock),
    byIdentity: table.byIdentity,
    presumed: table.presumed,
  };
}

/** After unseen code may have changed it. What it held is still named, as the likely contents. */
export function blurredTable({ entries, others, hashDefault, defaultBlock, presumed }: Table): Table {
  return {
    entries: entries.every(isBlurredEntry) ? entries : entries.map(blurredEntry),
    others: { key: union(others?.key ?? NOTHING, UNSEEN), value: union(others?.value ?? NOTHING, UNSEEN) },
    ordered: false,
    hashDefault: orUnseen(hashDefault),
    defaultBlock: orUnseen(defaultBlock),
    byIdentity: "maybe",
    presumed,
  };
}

function blurredEntry(entry: Entry): Entry {
  const { id, key, value } = entry;
  return isBlurredEntry(entry) ? entry : { id, key: orUnseen(key), value: orUnseen(value), sure: false };
}

function isBlurredEntry({ key, value, sure }: Entry): boolean {
  return !sure && isBlurred(key) && isBlurred(value);
}

export function joinTables(left: Table, right: Table, joiner: Joiner): Table {
  if (left === right) return left;
  const entries = joinEntries(left.entries, right.entries, joiner);
  const ordered = left.ordered && right.ordered && right.entries.every(({ id }, index) => entries[index]?.id === id);
  const byIdentity = merge(left.byIdentity, right.byIdentity);
  joiner.note(entries.length === left.entries.length && ordered === left.ordered && byIdentity === left.byIdentity);
  const others = (left.others ?? right.others) && {
    key: joiner.pooled(left.others?.key ?? NOTHING, right.others?.key ?? NOTHING),
    value: joiner.pooled(left.others?.value ?? NOTHING, right.others?.value ?? NOTHING),
  };
  const hashDefault = joiner.value(left.hashDefault, right.hashDefault);
  const defaultBlock = joiner.value(left.defaultBlock, right.defaultBlock);
  const presumed = joinMarks(left.presumed, right.presumed);
  return { entries, others, ordered, hashDefault, defaultBlock, byIdentity, presumed };
}

function joinEntries(left: readonly Entry[], right: readonly Entry[], joiner: Joiner): readonly Entry[] {
  if (left === right) return left;
  // Two paths from one table mostly have its keys in the same places, and differ only in what they added.
  let inStep = 0;
  while (inStep < left.length && left[inStep]?.id === right[inStep]?.id) inStep++;
  const unmatched = new Map<string, Entry>();
  for (const entry of right.slice(inStep)) unmatched.set(entry.id, entry);
  const entries = left.map((entry, index): Entry => {
    const other = index < inStep ? right[index] : unmatched.get(entry.id);
    if (index >= inStep) unmatched.delete(entry.id);
    if (other === entry) return entry;
    const sure = entry.sure && other?.sure === true;
    joiner.note(sure === entry.sure);
    if (!other) return unsure(entry);
    return {
      id: entry.id,
      key: joiner.value(entry.key, other.key),
      value: joiner.value(entry.value, other.value),
      sure,
    };
  });
  for (const entry of unmatched.values()) entries.push(unsure(entry));
  return entries;
}
