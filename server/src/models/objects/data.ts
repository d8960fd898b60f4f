// Data, whose instances are frozen as soon as their members are set.

import { negate } from "../../heap/answer";
import { elementAt, EMPTY_LIST } from "../../heap/list";
import { EMPTY_TABLE, tableSize, type Table } from "../../heap/table";
import { identified, NIL, symbol, type Value } from "../../heap/value";
import { tableOf } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { dispatch } from "../../interpreter/calls/dispatch";
import { setField } from "../../interpreter/state/fields";
import { mergedTables, storeEntry } from "../../interpreter/evaluation/keys";
import { allocate, freeze, type Making } from "../../interpreter/state/memory";
import { models, type CoreClass } from "../../interpreter/state/model";
import { raiseError, raiseIf } from "../../interpreter/state/raising";
import { classOf, moduleOf, type RubyModule } from "../../interpreter/state/ruby-module";
import { emptiness } from "../collections/entries";
import {
  defineRecordClass,
  givenFor,
  hasStrayKey,
  MEMBER_METHODS,
  memberNames,
  memberTable,
  withMembers,
} from "./members";

/** `initialize` always gets keywords, however the members were given. */
function instantiate(call: CoreCall, klass: RubyModule | null, given: Table, making?: Making): Value {
  const { m } = call;
  const { object } = allocate(m, klass, making);
  object.inexact = call.object.inexact;
  const args = { list: EMPTY_LIST, keywords: tableSize(given) === 0 ? null : given };
  dispatch(m, { receiver: object.reference, name: "initialize", args, block: call.block, implicit: true, node: null });
  return object.reference;
}

function construct(call: CoreCall, members: readonly string[]): Value {
  const { m, args } = call;
  const { list, keywords } = call.invocation.args;
  const klass = moduleOf(call.object);
  if (list.size === 0) return instantiate(call, klass, keywords ?? EMPTY_TABLE);
  if (list.rest || keywords) return call.unseen();
  if (args.length > members.length) return raiseError(m, "ArgumentError");
  const named = (table: Table, name: string, index: number): Table =>
    storeEntry(m, table, symbol(name), call.arg(index));
  return instantiate(call, klass, members.slice(0, args.length).reduce(named, EMPTY_TABLE));
}

function initialize(call: CoreCall, members: readonly string[]): Value {
  const { m, object } = call;
  const given = tableOf(m, elementAt(call.argumentList, 0));
  raiseIf(m, hasStrayKey(m, given, members), "ArgumentError");
  for (const member of members) {
    const { found, value } = givenFor(m, given, member);
    raiseIf(m, negate(found), "ArgumentError");
    setField(m, object, `.${member}`, identified(value));
  }
  freeze(m, object);
  return NIL;
}

/** With nothing to change it gives the receiver. Otherwise, since Ruby 3.3, the copy goes through `initialize`. */
function withChanges(call: CoreCall, members: readonly string[]): Value {
  const { m } = call;
  const { list, keywords } = call.invocation.args;
  if (list.size !== 0) return call.unseen();
  const changes = keywords ?? EMPTY_TABLE;
  const klass = classOf(call.object)?.realClass ?? null;
  return m.branch(
    emptiness(changes),
    () => call.receiver,
    () => instantiate(call, klass, mergedTables(m, memberTable(call, members), changes), call.asCopy),
  );
}

export const DATA: CoreClass = {
  methods: models(MEMBER_METHODS, {
    initialize: { returns: withMembers(initialize), variadic: true, total: true },
    with: { returns: withMembers(withChanges), variadic: true, total: true },
  }),
  singletonMethods: models({
    define: { returns: (call) => defineRecordClass(call, call.args, ["reader"]), total: true },
    "new []": { returns: withMembers(construct), variadic: true, total: true },
    members: { returns: memberNames, total: true },
  }),
};
