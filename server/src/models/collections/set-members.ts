// Adding, finding and removing the members of a set: a table whose values are its keys.

import type { Answer } from "../../heap/answer";
import { EMPTY_TABLE, lookUp, type Table } from "../../heap/table";
import { NIL, soleObject, type Value } from "../../heap/value";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { keyId, storeEntry } from "../../interpreter/evaluation/keys";
import { eachOf } from "../../interpreter/evaluation/loops";
import type { Machine } from "../../interpreter/state/machine";
import { allocate, readOut, type Making } from "../../interpreter/state/memory";
import { deleted, entriesOf, update, walkEntries } from "./entries";
import type { Result } from "../results";
import { visitor } from "../enumerators/walking";

export type MemberEdit = (call: CoreCall, set: Value, member: Value) => void;

export function newSet(call: CoreCall, table: Table = EMPTY_TABLE, making?: Making): Value {
  const contents = allocate(call.m, call.m.world.core("Set"), making);
  contents.table = table;
  return call.holding(contents.object.reference);
}

/** As a hash does with a key, a set keeps a frozen copy of a string, and keeps the first of two equal members. */
export function addMember({ m }: CoreCall, set: Value, member: Value): void {
  update(m, set, (table) => {
    const stored = storeEntry(m, table, member, NIL);
    const entries = stored.entries.map((entry) => (entry.value === entry.key ? entry : { ...entry, value: entry.key }));
    return { ...stored, entries, others: stored.others && { key: stored.others.key, value: stored.others.key } };
  });
}

export function removeMember({ m }: CoreCall, set: Value, member: Value): void {
  update(m, set, (table) => deleted(table, keyId(m, table, member)));
}

export function hasMember(m: Machine, table: Table, member: Value): Answer {
  return lookUp(table, keyId(m, table, member)).found;
}

export function eachMember(m: Machine, set: Value, body: (member: Value) => unknown): void {
  walkEntries(
    m,
    set,
    () => entriesOf(m, set),
    ({ key }) => body(readOut(m, set, key, "element", null)),
  );
}

/** Runs `body` for each element of any enumerable. Several values yielded at once are one array, as in `each_entry`. */
export function eachElement(call: CoreCall, source: Value, body: (element: Value) => unknown): void {
  const pass = visitor(call, ({ element }) => {
    body(element);
    return NIL;
  });
  call.send(source, "each", [], pass);
}

/** Applies `edit` to `target` for each element of each argument. */
export function withEachElement(edit: MemberEdit, target: Result): Result {
  return (call) => {
    const set = target(call);
    eachOf(call.m, call.argumentList, (source) => {
      eachElement(call, source, (element) => {
        edit(call, set, element);
      });
    });
    return set;
  };
}

/** For a method that makes another set of the receiver's class, which would run a subclass's `initialize`. */
export function ofPlainSet(result: Result): Result {
  return (call) => (isPlainSet(call, call.receiver) ? result(call) : call.unseen());
}

export function isPlainSet(call: CoreCall, value: Value): boolean {
  const object = soleObject(value);
  return object !== null && !object.inexact && object.klass === call.m.world.core("Set");
}
