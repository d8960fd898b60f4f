// Copies of hashes and arrays in which each key and part is remade, to any depth.

import { Joiner } from "../../heap/joiner";
import { UNSEEN_LIST, type List } from "../../heap/list";
import { EMPTY_TABLE, joinTables, mapTable, withEntry, type Table } from "../../heap/table";
import { identified, mayBeUnseen, NO_TOKEN, unionOf, withToken, type Value } from "../../heap/value";
import { alternativesOf, isA } from "../../interpreter/state/classes";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { storeEntry } from "../../interpreter/evaluation/keys";
import { listIn, type Making } from "../../interpreter/state/memory";
import { entriesOf } from "../collections/entries";
import { MAX_DEPTH } from "./borrowing";

/** Where in a structure a part lies. One that is `many` stands for any number of parts, and so does its copy. */
export interface Level {
  readonly depth: number;
  readonly many: boolean;
  /** The machine's count of steps past which the call follows no more parts. */
  readonly until: number;
}

/** A part is copied once for each way that leads to it, so a small structure can have a vast copy. */
const MAX_STEPS = 1_000;

export function topOf({ m }: CoreCall): Level {
  return { depth: 0, many: false, until: m.steps + MAX_STEPS };
}

/** Remakes a single alternative. What it does must be harmless where the part is another of its alternatives. */
export type Remake = (part: Value, level: Level) => Value;

export function isTooDeep({ m }: CoreCall, { depth, until }: Level): boolean {
  return depth > MAX_DEPTH || m.steps > until || (depth > 0 && m.isExhausted());
}

/** Whether a single alternative of known class may be a hash or an array, of whatever subclass. */
export function mayBeContainer({ m }: CoreCall, part: Value): boolean {
  return !mayBeUnseen(part) && ["Hash", "Array"].some((name) => isA(m, part, m.world.core(name)) !== "no");
}

export function madeAt({ depth, many }: Level): Making {
  return { role: `depth ${depth}`, many };
}

/** For a copy that still shares some of what its original holds. */
export function copyAt({ name }: CoreCall, original: Value, level: Level): Making {
  return { ...madeAt(level), origin: { kind: "copy", of: original, how: name } };
}

function remade(call: CoreCall, part: Value, level: Level, remake: Remake): Value {
  call.m.spend();
  const alternatives = alternativesOf(part);
  const results = alternatives.map((one) => remake(one, { ...level, depth: level.depth + 1 }));
  const result = results.every((it, index) => it === alternatives[index]) ? part : unionOf(results);
  return level.many ? withToken(result, NO_TOKEN) : result;
}

export function remadeList(call: CoreCall, array: Value, level: Level, remake: Remake): List {
  const { items, rest, size } = listIn(call.m, array) ?? UNSEEN_LIST;
  return {
    items: items.map((item) => remade(call, item, level, remake)),
    rest: rest && remade(call, rest, { ...level, many: true }, remake),
    size,
  };
}

/** The hash's table, with the same keys and default. */
export function remadeValues(call: CoreCall, hash: Value, level: Level, remake: Remake): Table {
  const { entries, others, ...table } = entriesOf(call.m, hash);
  return {
    ...table,
    entries: entries.map((entry) => ({ ...entry, value: remade(call, entry.value, level, remake) })),
    others: others && { ...others, value: remade(call, others.value, { ...level, many: true }, remake) },
  };
}

/** The entries stored again in `empty`, in order, each under the name that `rename` gives to an alternative of its key. */
export function rekeyed(call: CoreCall, table: Table, rename: (key: Value) => Value, empty = EMPTY_TABLE): Table {
  const { m } = call;
  const renamed = (key: Value): Value => unionOf(alternativesOf(key).map(rename));
  const filed = table.entries.reduce((before, { key, value, sure }) => {
    const stored = storeEntry(m, before, identified(renamed(key)), value);
    return sure ? stored : joinTables(before, stored, new Joiner(false));
  }, empty);
  // Of two keys that get one name the later wins, and without an order we cannot tell which that is.
  const settled = !table.ordered && hasClash(table, filed) ? withAnyValue(filed, table) : filed;
  const all = table.others ? withEntry(settled, null, renamed(table.others.key), table.others.value) : settled;
  return { ...all, ordered: all.ordered && table.ordered };
}

export function hasClash(before: Table, after: Table): boolean {
  return after.entries.length < before.entries.length;
}

/** Each key may have ended up with any of the values. */
export function withAnyValue(table: Table, source: Table): Table {
  const value = withToken(unionOf(source.entries.map((entry) => entry.value)), NO_TOKEN);
  return { ...table, entries: table.entries.map((entry) => ({ ...entry, value })), ordered: false };
}

/** What an object that stands for many holds has no tokens. */
export function tableAt({ many }: Level, table: Table): Table {
  return many ? mapTable(table, (value) => withToken(value, NO_TOKEN)) : table;
}
