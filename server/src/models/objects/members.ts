// What Struct and Data share: classes with named members, each kept in a field such as `.name`.

import { answer, type Answer } from "../../heap/answer";
import { exactList } from "../../heap/list";
import { EMPTY_TABLE, lookUp, type Table } from "../../heap/table";
import { knownSymbol, isOnly, Kind, symbol, union, type Value } from "../../heap/value";
import { positional } from "../../interpreter/state/block";
import { listOf, nameOf } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { announceSubclass, createModule, defineMethod } from "../../interpreter/evaluation/definitions";
import { readField } from "../../interpreter/state/fields";
import { equalityId, storeEntry } from "../../interpreter/evaluation/keys";
import type { Machine } from "../../interpreter/state/machine";
import type { ModelTable } from "../../interpreter/state/model";
import { classOf, moduleOf, type RubyModule } from "../../interpreter/state/ruby-module";
import { callBlock } from "../../interpreter/calls/yielding";
import { firstWhere, put } from "../collections/entries";
import { splitPair } from "../collections/hash-transforming";

/** Makes a subclass of the receiver with an accessor of each kind for each member, and runs the block as its body. */
export function defineRecordClass(
  call: CoreCall,
  names: readonly Value[],
  accessors: readonly ("reader" | "writer")[],
  prepare?: (klass: RubyModule) => void,
): Value {
  const { m, block } = call;
  const superclass = call.object.outside ? null : moduleOf(call.object);
  const members = names.flatMap((name) => knownSymbol(name) ?? []);
  if (!superclass || members.length < names.length) return call.unseen();
  const klass = createModule(m, superclass);
  klass.members = members;
  for (const member of members) {
    for (const kind of accessors) {
      defineMethod(m, klass, kind === "writer" ? `${member}=` : member, [{ kind, field: `.${member}`, at: m.at }]);
    }
  }
  prepare?.(klass);
  const self = m.world.valueOf(klass);
  announceSubclass(m, call.receiver, klass);
  if (block) callBlock(m, block, positional(self), { self, definee: klass });
  return self;
}

/** For a method of an instance, or of the class, that needs the names of the members. */
export function withMembers(run: (call: CoreCall, members: readonly string[]) => Value): (call: CoreCall) => Value {
  return (call) => {
    const members = (moduleOf(call.object) ?? classOf(call.object)?.realClass)?.members;
    return members ? run(call, members) : call.unseen();
  };
}

export function readMember(call: CoreCall, member: string): Value {
  return readField(call.m, call.receiver, `.${member}`);
}

export function memberTable(call: CoreCall, members: readonly string[]): Table {
  return members.reduce((table, name) => storeEntry(call.m, table, symbol(name), readMember(call, name)), EMPTY_TABLE);
}

/** A member may be given under its name as a symbol or as a string. */
export function givenFor(m: Machine, given: Table, member: string): { readonly found: Answer; readonly value: Value } {
  const bySymbol = lookUp(given, equalityId(m, symbol(member)));
  const byString = lookUp(given, JSON.stringify(member));
  return {
    found: bySymbol.found === "no" || byString.found === "yes" ? byString.found : bySymbol.found,
    value: union(bySymbol.value, byString.value),
  };
}

/** Whether some key names no member. */
export function hasStrayKey(m: Machine, given: Table, members: readonly string[]): Answer {
  return firstWhere(given, ({ key }) => {
    const name = nameOf(m, key);
    return name === null ? "maybe" : answer(!members.includes(name));
  }).found;
}

function toH(call: CoreCall, members: readonly string[]): Value {
  if (!call.block) return call.newHash(memberTable(call, members), call.asCopy);
  const result = call.newHash(EMPTY_TABLE);
  for (const member of members) {
    put(call.m, result, ...splitPair(call, call.yield(symbol(member), readMember(call, member))));
  }
  return result;
}

/** It gives the members asked for, up to the first name that is none; and nothing if it is asked for too many. */
function deconstructKeys(call: CoreCall, members: readonly string[]): Value {
  if (isOnly(call.arg(0), Kind.nil)) return call.newHash(memberTable(call, members));
  const { items, rest } = listOf(call.m, call.arg(0));
  const names = items.flatMap((item) => knownSymbol(item) ?? []);
  if (rest || names.length < items.length) return call.unseen();
  const stray = names.findIndex((name) => !members.includes(name));
  const wanted = names.length > members.length ? [] : names.slice(0, stray < 0 ? names.length : stray);
  return call.newHash(memberTable(call, wanted));
}

export const memberNames = withMembers((call, members) => call.newArray(exactList(members.map(symbol))));

export const memberValues = withMembers((call, members) =>
  call.newArray(exactList(members.map((member) => readMember(call, member))), call.asCopy),
);

export const MEMBER_METHODS: ModelTable = {
  members: { returns: memberNames, total: true },
  deconstruct: { returns: memberValues, total: true },
  deconstruct_keys: { returns: withMembers(deconstructKeys), total: true },
  to_h: { returns: withMembers(toH) },
};
