// Struct.

import { answer, both, negate, type Answer } from "../../heap/answer";
import { elementAt, hasIndex } from "../../heap/list";
import { EMPTY_TABLE, lookUp } from "../../heap/table";
import {
  boolean,
  identified,
  integer,
  knownInteger,
  NIL,
  nilness,
  orNil,
  symbol,
  truthiness,
  unionOf,
  type Value,
} from "../../heap/value";
import { setConstant } from "../../interpreter/evaluation/constants";
import { nameOf, tableOf } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { invokeAny } from "../../interpreter/calls/dispatch";
import { assignField, setField } from "../../interpreter/state/fields";
import { iterate } from "../../interpreter/evaluation/loops";
import { textOf } from "../../interpreter/state/memory";
import { models, type CoreClass } from "../../interpreter/state/model";
import { mayRaise, raiseError, raiseIf } from "../../interpreter/state/raising";
import { classOf, moduleOf, type RubyModule } from "../../interpreter/state/ruby-module";
import { yieldPair } from "../collections/hash-reading";
import {
  defineRecordClass,
  givenFor,
  hasStrayKey,
  MEMBER_METHODS,
  memberNames,
  memberValues,
  readMember,
  withMembers,
} from "./members";
import { digFurther, ITERATES } from "../results";
import { Collector } from "../enumerators/walking";

/** What each class that `Struct.new` made was given as `keyword_init:`. */
const keywordInits = new WeakMap<RubyModule, Value>();

function keywordInitOf(klass: RubyModule | null): Value {
  return klass?.ancestors.flatMap((ancestor) => keywordInits.get(ancestor) ?? [])[0] ?? NIL;
}

/** `Struct.new` makes a class, and that class's `new` an instance. */
function classOrInstance(call: CoreCall): Value {
  const { m, invocation } = call;
  if (moduleOf(call.object)?.members) {
    return invokeAny(m, { ...invocation, name: "new" }, m.world.core("Class").lookUp("new", false), true);
  }
  const { list, keywords } = invocation.args;
  const { found, value } = lookUp(keywords ?? EMPTY_TABLE, ":keyword_init");
  if (list.rest || found === "maybe") return call.unseen();
  const name = textOf(m, list.items[0]);
  const parent = moduleOf(call.object);
  return defineRecordClass(call, list.items.slice(name === null ? 0 : 1), ["reader", "writer"], (klass) => {
    if (found === "yes") keywordInits.set(klass, value);
    if (name !== null && parent) setConstant(m, parent, name, m.world.valueOf(klass));
  });
}

function keywordInit(call: CoreCall): Value {
  const given = keywordInitOf(moduleOf(call.object));
  return call.m.branch(
    nilness(given),
    () => NIL,
    () => boolean(truthiness(given)),
  );
}

/** Since Ruby 3.2, keywords alone name the members even without `keyword_init: true`; earlier they were the first member. */
function takesKeywords(call: CoreCall, members: readonly string[]): Answer {
  const { list, keywords } = call.invocation.args;
  const option = keywordInitOf(classOf(call.object));
  if (truthiness(option) !== "no") return truthiness(option);
  if (!keywords || list.items.length > 0) return "no";
  const stray = hasStrayKey(call.m, keywords, members);
  if (stray !== "no") mayRaise(call.m);
  return both(both(nilness(option), negate(hasIndex(list, 0))), negate(stray));
}

function initialize(call: CoreCall, members: readonly string[]): Value {
  const { m, argumentList } = call;
  const fill = (most: number, valueFor: (member: string, index: number) => Value): Value => {
    const mistake = { kind: "arguments", name: "new", parameters: null } as const;
    raiseIf(m, hasIndex(argumentList, most), "ArgumentError", { mistake });
    members.forEach((member, index) => {
      setField(m, call.object, `.${member}`, identified(valueFor(member, index)));
    });
    return NIL;
  };
  const byName = (): Value => {
    const given = tableOf(m, elementAt(argumentList, 0));
    raiseIf(m, hasStrayKey(m, given, members), "ArgumentError");
    return fill(1, (member) => {
      const { found, value } = givenFor(m, given, member);
      return found === "yes" ? value : orNil(value);
    });
  };
  return m.branch(takesKeywords(call, members), byName, () =>
    fill(members.length, (_, index) => elementAt(argumentList, index)),
  );
}

/** The members that the first argument, a name or a position, may mean. */
function meant(call: CoreCall, members: readonly string[]): readonly string[] {
  const [name, index] = [nameOf(call.m, call.arg(0)), knownInteger(call.arg(0))];
  if (name !== null) return members.filter((member) => member === name);
  if (index !== null) return members.filter((member) => member === members.at(index));
  mayRaise(call.m);
  return members;
}

function noSuchMember(call: CoreCall): Value {
  return raiseError(call.m, nameOf(call.m, call.arg(0)) === null ? "IndexError" : "NameError");
}

function read(call: CoreCall, members: readonly string[]): Value {
  const candidates = meant(call, members);
  if (candidates.length === 0) return noSuchMember(call);
  return identified(unionOf(candidates.map((member) => readMember(call, member))));
}

function write(call: CoreCall, members: readonly string[]): Value {
  const candidates = meant(call, members);
  if (candidates.length === 0) return noSuchMember(call);
  const value = call.arg(1);
  return call.m.alternatives(candidates, (member) => {
    assignField(call.m, call.receiver, `.${member}`, value);
    return value;
  });
}

/** Unlike `[]`, it gives nil for a member that is not there. */
function dig(call: CoreCall, members: readonly string[]): Value {
  const values = meant(call, members).map((member) => readMember(call, member));
  const isNamed = nameOf(call.m, call.arg(0)) !== null || knownInteger(call.arg(0)) !== null;
  return digFurther(call, identified(unionOf(isNamed && values.length > 0 ? values : [...values, NIL])));
}

/** Each member is read as its turn comes, since the block may assign it. */
function eachMember(call: CoreCall, members: readonly string[], visit: (value: Value, name: Value) => unknown): Value {
  iterate(
    call.m,
    (index) => answer(index < members.length),
    (index) => {
      const name = index === null ? undefined : members[index];
      visit(
        identified(unionOf((name === undefined ? members : [name]).map((it) => readMember(call, it)))),
        symbol(name ?? null),
      );
    },
  );
  return call.receiver;
}

function select(call: CoreCall, members: readonly string[]): Value {
  const selected = new Collector(call, call.asCopy);
  eachMember(call, members, (value) => {
    call.m.when(truthiness(call.yield(value)), () => {
      selected.add(value);
    });
  });
  return selected.array;
}

export const STRUCT: CoreClass = {
  includes: ["Enumerable"],
  methods: models(MEMBER_METHODS, {
    initialize: { returns: withMembers(initialize), variadic: true, total: true },
    "[]": { returns: withMembers(read), total: true },
    "[]=": { returns: withMembers(write), total: true },
    dig: { returns: withMembers(dig), total: true },
    "to_a values": { returns: memberValues, total: true },
    values_at: { returns: (call) => call.send(memberValues(call), "values_at", call.args) },
    "size length": { returns: withMembers((_, members) => integer(members.length)), total: true },
    each: { ...ITERATES, returns: withMembers((call, all) => eachMember(call, all, (value) => call.yield(value))) },
    each_pair: {
      ...ITERATES,
      returns: withMembers((call, all) => eachMember(call, all, (value, name) => yieldPair(call, name, value))),
    },
    "select filter": { ...ITERATES, returns: withMembers(select) },
  }),
  singletonMethods: models({
    "new []": { returns: classOrInstance, variadic: true, total: true },
    members: { returns: memberNames, total: true },
    "keyword_init?": { returns: keywordInit, total: true },
  }),
};
