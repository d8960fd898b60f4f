// Walking, searching and changing the entries of a hash or a set.

import { AttachedMap } from "../../syntax/attached-map";
import { answer, both, negate, type Answer } from "../../heap/answer";
import { Joiner } from "../../heap/joiner";
import { exactList, looseList, type List } from "../../heap/list";
import {
  anyKey,
  anyValue,
  EMPTY_TABLE,
  joinTables,
  lookUp,
  tableSize,
  withEntry,
  withoutEntry,
  type Entry,
  type KeyId,
  type TablePair,
  type Table,
} from "../../heap/table";
import { isNothing, NOTHING, soleObject, union, unionOf, type Value } from "../../heap/value";
import { tableOf } from "../../interpreter/evaluation/conversions";
import { keyId, settled, storeEntry } from "../../interpreter/evaluation/keys";
import { iterate } from "../../interpreter/evaluation/loops";
import type { Machine } from "../../interpreter/state/machine";
import { setTable } from "../../interpreter/state/memory";
import { mayRaise, noteUnrescued, raiseIf } from "../../interpreter/state/raising";
import { identical } from "../objects/equality";

/** One entry of a walk. Without an id, it is any of those that the walk has not yet told apart. */
export interface VisitedEntry extends TablePair {
  readonly id: KeyId;
}

/** The entries of a hash or a set now. */
export function entriesOf(m: Machine, holder: Value): Table {
  return settled(m, tableOf(m, holder));
}

/** Changes a hash or a set that is one object: the receiver, or a result in the making. */
export function update(m: Machine, holder: Value, change: (table: Table) => Table): void {
  const [object] = holder.objects;
  if (object && !m.isDead()) setTable(m, object, change(entriesOf(m, holder)));
}

/** Every entry that may be there is listed, and in Ruby's order. */
export function isListed({ entries, others, ordered }: Table): boolean {
  return others === null && (ordered || entries.length <= 1);
}

/**
 * Runs `body` for each entry, and gives the ids of those that it told apart. The table is read again for each pass,
 * since a block may delete a key or replace a value. Ruby refuses a new key meanwhile.
 */
export function eachEntry(m: Machine, read: () => Table, body: (visit: VisitedEntry) => unknown): ReadonlySet<string> {
  const start = read();
  const visited = new Set<string>();
  const visitAny = (): void => {
    const table = read();
    const waiting = { ...table, entries: table.entries.filter(({ id }) => !visited.has(id)) };
    if (tableSize(waiting) !== 0) body({ id: null, key: anyKey(waiting), value: anyValue(waiting) });
  };
  const visitOne = ({ id, key }: Entry): void => {
    const { found, value } = lookUp(read(), id);
    visited.add(id);
    m.when(found, () => body({ id, key, value }));
  };
  iterate(
    m,
    (index) => (isListed(start) ? answer(index < start.entries.length) : "maybe"),
    (index) => {
      const entry = index === null ? undefined : start.entries[index];
      if (entry) visitOne(entry);
      else visitAny();
    },
  );
  return visited;
}

/** One element for each entry. `part` is told when what it gives stands for any number of them. */
export function listFrom(table: Table, part: (visit: VisitedEntry, many: boolean) => Value): List {
  const size = tableSize(table);
  if (size !== null && isListed(table)) return exactList(table.entries.map((entry) => part(entry, false)));
  return looseList(part({ id: null, key: anyKey(table), value: anyValue(table) }, true), size);
}

export function emptiness(table: Table): Answer {
  if (table.entries.some((entry) => entry.sure)) return "no";
  return tableSize(table) === 0 ? "yes" : "maybe";
}

/** Whether some entry passes the test, and what the first that does may be. */
export function firstWhere(table: Table, test: (pair: TablePair) => Answer): TablePair & { readonly found: Answer } {
  let first: TablePair = { key: NOTHING, value: NOTHING };
  let surely = false;
  for (const entry of table.others ? [...table.entries, { ...table.others, sure: false }] : table.entries) {
    const passes = test(entry);
    if (passes === "no") continue;
    first = { key: union(first.key, entry.key), value: union(first.value, entry.value) };
    surely ||= passes === "yes" && entry.sure;
    if (surely && isListed(table)) break;
  }
  return { ...first, found: surely ? "yes" : isNothing(first.key) ? "no" : "maybe" };
}

/** Whether every entry passes the test. */
export function everyEntry(table: Table, test: (pair: TablePair) => Answer): Answer {
  return negate(firstWhere(table, (pair) => negate(test(pair))).found);
}

/** Whether `small`, every entry of which is `contained` in `large`, has fewer. */
export function isProperPart(contained: Answer, small: Table, large: Table): Answer {
  const [few, more] = [tableSize(small), tableSize(large)];
  return both(contained, few === null || more === null ? "maybe" : answer(few < more));
}

/** After a deletion that may or may not happen. */
export function deleted(table: Table, id: KeyId, happens: Answer = "yes"): Table {
  if (happens === "no") return table;
  if (happens === "yes" || id === null) return withoutEntry(table, id);
  return { ...table, entries: table.entries.map((entry) => (entry.id === id ? { ...entry, sure: false } : entry)) };
}

/** The same entries, in a table with no default. */
export function withoutDefaults(table: Table): Table {
  return { ...table, hashDefault: EMPTY_TABLE.hashDefault, defaultBlock: EMPTY_TABLE.defaultBlock, presumed: [] };
}

export function cleared(table: Table): Table {
  return { ...table, entries: [], others: null, ordered: true, presumed: [] };
}

/** With each key filed again as it is now, as `rehash` and `compare_by_identity` do. Keys are not copied. */
export function refiled(m: Machine, table: Table, byIdentity: Answer): Table {
  const empty = { ...cleared(table), byIdentity, ordered: table.ordered, others: table.others };
  return table.entries.reduce((filed: Table, { key, value, sure }) => {
    const stored = withEntry(filed, keyId(m, filed, key), key, value);
    return sure ? stored : joinTables(filed, stored, new Joiner(false));
  }, empty);
}

/** For a copy that compares by identity, as its original does, only in some versions of Ruby. */
export function identityInDoubt(m: Machine, table: Table): Table {
  return table.byIdentity === "yes" ? refiled(m, table, "maybe") : table;
}

/** `holder[key] = value`, for a result in the making. */
export function put(m: Machine, holder: Value, key: Value, value: Value): void {
  update(m, holder, (table) => storeEntry(m, table, key, value));
}

/** The hashes and sets that each run is in the middle of going through. */
const walked = new AttachedMap<Machine, readonly Value[]>();

/** `eachEntry` for a hash or set of the program's, which takes no new key meanwhile. */
export function walkEntries(
  m: Machine,
  holder: Value,
  read: () => Table,
  body: (visit: VisitedEntry) => unknown,
): void {
  const outer = walked.get(m) ?? [];
  walked.set(m, [...outer, holder]);
  try {
    eachEntry(m, read, body);
  } finally {
    walked.set(m, outer);
  }
}

/** Those whose walk an enumerator has stopped in the middle of, which it may never finish. */
const interrupted = new WeakMap<Machine, Value>();

export function interruptWalks(m: Machine): void {
  interrupted.set(m, unionOf([interrupted.get(m) ?? NOTHING, ...(walked.get(m) ?? [])]));
}

/** Raises where `holder` is being gone through and lacks the key. */
export function refuseNewKey(m: Machine, holder: Value, key: Value): void {
  if (!m.rescuer && !m.world.outcome.isOpen) return;
  if (interrupted.get(m)?.objects.some((object) => holder.objects.includes(object))) mayRaise(m);
  for (const other of walked.get(m) ?? []) {
    const isWalked = identical(m, holder, other);
    if (isWalked === "no") continue;
    const table = entriesOf(m, holder);
    const refuses = both(isWalked, negate(lookUp(table, keyId(m, table, key)).found));
    const details = { message: "can't add a new key into hash during iteration" };
    // With no `rescue` in sight the path goes on, so that the mistake can be shown.
    if (refuses === "yes" && !m.rescuer) noteUnrescued(m, "RuntimeError", details);
    else raiseIf(m, refuses, "RuntimeError", soleObject(holder)?.shape === "hash" ? details : {});
  }
}

/** Some hash or set is being gone through, and so may refuse a new key. */
export function isWalkingAny(m: Machine): boolean {
  return (walked.get(m)?.length ?? 0) > 0 || interrupted.has(m);
}
