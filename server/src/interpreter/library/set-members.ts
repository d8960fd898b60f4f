// Adding, finding and removing the members of a set: a table whose values are its keys.

import type { Answer } from "../../heap/answer";
import { elementAt, hasIndex, type List } from "../../heap/list";
import { EMPTY_TABLE, lookUp, type Table } from "../../heap/table";
import { identified, NIL, type Value } from "../../heap/value";
import type { CoreCall } from "../core-call";
import { keyId, storeEntry } from "../keys";
import type { Machine } from "../machine";
import { allocate, readOut, type Making } from "../memory";
import { deleted, eachEntry, entriesOf, update } from "./entries";

export function newSet(call: CoreCall, table: Table = EMPTY_TABLE, making?: Making): Value {
  const contents = allocate(call.m, call.m.world.core("Set"), making);
  contents.table = table;
  return call.holding(contents.object.reference);
}

/** As a hash does with a key, a set keeps a frozen copy of a string, and keeps the first of two equal members. */
export function addMember(m: Machine, set: Value, member: Value): void {
  update(m, set, (table) => {
    const stored = storeEntry(m, table, member, NIL);
    const entries = stored.entries.map((entry) => (entry.value === entry.key ? entry : { ...entry, value: entry.key }));
    return { ...stored, entries, others: stored.others && { key: stored.others.key, value: stored.others.key } };
  });
}

export function removeMember(m: Machine, set: Value, member: Value): void {
  update(m, set, (table) => deleted(table, keyId(m, table, member)));
}

export function hasMember(m: Machine, table: Table, member: Value): Answer {
  return lookUp(table, keyId(m, table, member)).found;
}

export function eachMember(m: Machine, set: Value, body: (member: Value) => unknown): void {
  eachEntry(
    m,
    () => entriesOf(m, set),
    ({ key }) => body(readOut(m, set, key, "element", null)),
  );
}

/** Runs `body` for each element of any enumerable. Several values yielded at once are one array, as in `each_entry`. */
export function eachElement(call: CoreCall, source: Value, body: (element: Value) => unknown): void {
  const { m } = call;
  const packed = (list: List): Value => {
    const single = (): Value => identified(elementAt(list, 0));
    return identified(m.branch(hasIndex(list, 1), () => call.newArray(list), single));
  };
  const pass = call.native(({ list }) => {
    body(packed(list));
    return NIL;
  });
  call.send(source, "each", [], pass);
}
