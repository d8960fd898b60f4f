// Set.

import { answer, negate, type Answer } from "../../heap/answer";
import { EMPTY_TABLE, lookUp, tableSize, type Table } from "../../heap/table";
import { boolean, BOOLEAN, integer, INTEGER, Kind, NIL, nilness, NOTHING, orNil } from "../../heap/value";
import { soleObject, truthiness, union, withoutKinds, type Value } from "../../heap/value";
import { alternativesOf, hasVisible, isA } from "../classes";
import type { CoreCall } from "../core-call";
import type { Change } from "../events";
import { keyId } from "../keys";
import { eachOf } from "../loops";
import { frozenness, hop } from "../memory";
import { models, type CoreClass, type Model, type ModelTable } from "../model";
import { classOf } from "../ruby-module";
import { cleared, entriesOf, everyEntry, firstWhere, isProperPart, listFrom, put, update } from "./entries";
import { receiver, unseen } from "./results";
import { addMember, eachElement, eachMember, hasMember, newSet, removeMember } from "./set-members";
import { receiverIf, rehash, TABLE_METHODS } from "./table-methods";

type Result = (call: CoreCall) => Value;

/** Set is written in Ruby, and its other methods call these, which a subclass may override. */
const PRIMITIVES = ["add", "<<", "delete", "each", "include?", "merge", "size", "clear", "replace", "initialize_dup"];

function builtOnPrimitives(table: ModelTable): ModelTable {
  const guarded = (model: Model): Model => ({
    ...model,
    returns: (call) =>
      PRIMITIVES.some((name) => hasVisible(classOf(call.object), name)) ? call.unseen() : model.returns(call),
  });
  return Object.fromEntries(Object.entries(table).map(([names, model]) => [names, guarded(model)]));
}

/** For a method that makes another set of the receiver's class, which would run a subclass's `initialize`. */
function ofPlainSet(result: Result): Result {
  return (call) => (isPlainSet(call, call.receiver) ? result(call) : call.unseen());
}

function isPlainSet(call: CoreCall, value: Value): boolean {
  const object = soleObject(value);
  return object !== null && !object.inexact && object.klass === call.m.world.core("Set");
}

/** A frozen set raises only when a member is really to be added or removed. */
function changing(change: Change, result: Result): Result {
  return (call) => {
    call.m.when(frozenness(call.m, call.receiver) === "yes" ? "maybe" : "yes", () => {
      call.change(change);
    });
    return result(call);
  };
}

function initialize(call: CoreCall): Value {
  const { m } = call;
  const source = call.arg(0);
  m.when(negate(nilness(source)), () => {
    eachElement(call, withoutKinds(source, Kind.nil), (element) => {
      addMember(m, call.receiver, call.block ? call.yield(element) : element);
    });
  });
  return call.receiver;
}

function add(call: CoreCall): Value {
  call.change("adds");
  addMember(call.m, call.receiver, call.arg(0));
  return call.receiver;
}

function remove(call: CoreCall): Value {
  call.change("removes");
  removeMember(call.m, call.receiver, call.arg(0));
  return call.receiver;
}

function includes(call: CoreCall): Answer {
  return hasMember(call.m, call.table, call.arg(0));
}

function each(call: CoreCall): Value {
  eachMember(call.m, call.receiver, (member) => call.yield(member));
  return call.receiver;
}

function toA(call: CoreCall): Value {
  const { m } = call;
  const list = listFrom(call.table, ({ key }, many) =>
    many ? hop(m, key, "element", null, call.receiver) : call.element(key),
  );
  return call.newArray(list, call.asCopy);
}

/** Applies `edit` to `target` for each element of each argument. */
function withEachElement(edit: typeof addMember, target: Result): Result {
  return (call) => {
    const set = target(call);
    eachOf(call.m, call.argumentList, (source) => {
      eachElement(call, source, (element) => {
        edit(call.m, set, element);
      });
    });
    return set;
  };
}

const copy: Result = (call) => newSet(call, call.table, call.asCopy);

/** The members are all judged before any is deleted. Says whether any was. */
function deleteWhere(call: CoreCall, verdict: (judgement: Answer) => Answer): Answer {
  const { m } = call;
  const doomed = newSet(call, cleared(call.table), { role: "doomed" });
  eachMember(m, call.receiver, (member) => {
    m.when(verdict(truthiness(call.yield(member))), () => {
      addMember(m, doomed, member);
    });
  });
  const before = tableSize(call.table);
  eachMember(m, doomed, (member) => {
    removeMember(m, call.receiver, member);
  });
  const after = tableSize(call.table);
  return before === null || after === null || call.object.many ? "maybe" : answer(before !== after);
}

function filter(verdict: (judgement: Answer) => Answer): Model {
  const returns = changing("removes", (call) => {
    const changed = deleteWhere(call, verdict);
    return call.name.endsWith("!") ? receiverIf(call, changed) : call.receiver;
  });
  return { returns, enumerates: true, total: true };
}

function mapInPlace(call: CoreCall): Value {
  const { m } = call;
  const mapped = newSet(call, EMPTY_TABLE, { role: "mapped" });
  eachMember(m, call.receiver, (member) => {
    addMember(m, mapped, call.yield(member));
  });
  call.change("rewrites");
  update(m, call.receiver, () => entriesOf(m, mapped));
  return call.receiver;
}

function replace(call: CoreCall): Value {
  const { m } = call;
  const source = call.arg(0);
  const isSet = isA(m, source, m.world.core("Set"));
  if (isSet !== "no" && !isPlainSet(call, source)) return call.unseen();
  call.change("rewrites");
  update(m, call.receiver, (table) => (isSet === "yes" ? entriesOf(m, source) : cleared(table)));
  return isSet === "yes" ? call.receiver : withEachElement(addMember, receiver)(call);
}

/** The members come from the argument, unless that is a set at least as large as the receiver. */
function intersection(call: CoreCall): Value {
  const { m } = call;
  const other = call.arg(0);
  const result = newSet(call);
  const collect = (from: Value, within: Value) => (): Value => {
    eachElement(call, from, (element) => {
      m.when(hasMember(m, entriesOf(m, within), element), () => {
        addMember(m, result, element);
      });
    });
    return result;
  };
  const isSet = isA(m, other, m.world.core("Set"));
  if (isSet === "no") return collect(other, call.receiver)();
  const [own, theirs] = [tableSize(call.table), isPlainSet(call, other) ? tableSize(entriesOf(m, other)) : null];
  const isSmaller = own === null || theirs === null ? "maybe" : answer(theirs < own);
  return m.branch(isSmaller, collect(other, call.receiver), collect(call.receiver, other));
}

function exclusiveUnion(call: CoreCall): Value {
  const { m } = call;
  const result = withEachElement(addMember, newSet)(call);
  eachMember(m, call.receiver, (member) => {
    const toggle = (edit: typeof addMember) => (): Value => {
      edit(m, result, member);
      return NIL;
    };
    m.branch(hasMember(m, entriesOf(m, result), member), toggle(removeMember), toggle(addMember));
  });
  return result;
}

function isWithin(call: CoreCall, small: Table, large: Table): Answer {
  if (small.byIdentity !== "no" || large.byIdentity !== "no") return "maybe";
  return everyEntry(small, ({ key }) => hasMember(call.m, large, key));
}

function inclusion(direction: "subset" | "superset", proper: boolean): Model {
  const returns: Result = (call) => {
    if (!isPlainSet(call, call.arg(0))) return BOOLEAN;
    const [own, other] = [call.table, entriesOf(call.m, call.arg(0))];
    const [small, large] = direction === "subset" ? [own, other] : [other, own];
    const contained = isWithin(call, small, large);
    return boolean(proper ? isProperPart(contained, small, large) : contained);
  };
  return { returns };
}

function compareSets(call: CoreCall): Value {
  if (!isPlainSet(call, call.arg(0))) return orNil(INTEGER);
  const [own, other] = [call.table, entriesOf(call.m, call.arg(0))];
  const [below, above] = [isWithin(call, own, other), isWithin(call, other, own)];
  if (below === "maybe" || above === "maybe") return orNil(INTEGER);
  return below === "no" && above === "no" ? NIL : integer(Number(above === "yes") - Number(below === "yes"));
}

function intersects(call: CoreCall): Answer {
  const { m, table } = call;
  const other = call.arg(0);
  if (isPlainSet(call, other) && table.byIdentity === "no" && entriesOf(m, other).byIdentity === "no") {
    return firstWhere(entriesOf(m, other), ({ key }) => hasMember(m, table, key)).found;
  }
  const met = m.withExit((exit) => {
    if (isA(m, other, m.world.core("Set")) !== "no") m.mayLeave(exit, BOOLEAN);
    eachElement(call, other, (element) => {
      m.when(hasMember(m, call.table, element), () => m.leave(exit, boolean(true)));
    });
    return boolean(false);
  });
  return truthiness(met);
}

function nesting(call: CoreCall): Answer {
  return firstWhere(call.table, ({ key }) => isA(call.m, key, call.m.world.core("Set"))).found;
}

/** Sets within sets within sets are rare enough to be given up on. */
function flattened(call: CoreCall): Value | null {
  const { m } = call;
  const isNested = ({ key }: { key: Value }): Answer => isA(m, key, m.world.core("Set"));
  const isShallow = everyEntry(call.table, (entry) =>
    isPlainSet(call, entry.key) ? negate(firstWhere(entriesOf(m, entry.key), isNested).found) : negate(isNested(entry)),
  );
  if (isShallow !== "yes") return null;
  const result = newSet(call);
  const keep = (member: Value): void => {
    addMember(m, result, member);
  };
  eachMember(m, call.receiver, (member) => {
    m.alternatives(alternativesOf(member), (one) => {
      if (isPlainSet(call, one)) eachMember(m, one, keep);
      else keep(one);
      return NIL;
    });
  });
  return result;
}

function flattenInPlace(call: CoreCall): Value {
  const nested = nesting(call);
  if (nested === "no") return NIL;
  const flat = nested === "yes" ? flattened(call) : null;
  if (!flat) return call.unseen();
  call.change("rewrites");
  update(call.m, call.receiver, () => entriesOf(call.m, flat));
  return call.receiver;
}

/** A hash from each result of the block to the set of the members that gave it. */
function classify(call: CoreCall): Value {
  const { m } = call;
  const groups = call.newHash(EMPTY_TABLE);
  eachMember(m, call.receiver, (member) => {
    const label = call.yield(member);
    const table = entriesOf(m, groups);
    const { found, value } = lookUp(table, keyId(m, table, label));
    const start = (): Value => {
      const group = newSet(call, EMPTY_TABLE, { role: "group" });
      put(m, groups, label, group);
      return group;
    };
    m.alternatives(alternativesOf(m.branch(found, () => value, start)), (group) => {
      addMember(m, group, member);
      return NIL;
    });
  });
  return groups;
}

function toSet(call: CoreCall): Value {
  if (call.args.length > 0) return call.unseen();
  if (!call.block && isPlainSet(call, call.receiver)) return call.receiver;
  const made = call.send(call.m.world.coreValue("Set"), "new", [call.receiver], call.block);
  return union(made, !call.block && classOf(call.object)?.realClass.isCore ? call.receiver : NOTHING);
}

export const SET: CoreClass = {
  shape: "set",
  includes: ["Enumerable"],
  methods: models(
    TABLE_METHODS,
    {
      "add <<": { returns: add, total: true },
      delete: { returns: remove, total: true },
      "include? member? ===": { returns: (call) => boolean(includes(call)), total: true },
      each: { returns: each, enumerates: true, total: true },
      to_a: { returns: toA, total: true },
      to_set: { returns: toSet },
      join: { returns: (call) => call.send(toA(call), "join", call.args) },
      reset: { mutates: "reorders", effect: rehash, returns: receiver },
      "divide pretty_print pretty_print_cycle": { returns: unseen },
    },
    builtOnPrimitives({
      initialize: { returns: initialize, total: true },
      "add?": {
        returns: (call) =>
          call.m.branch(
            includes(call),
            () => NIL,
            () => add(call),
          ),
        total: true,
      },
      "delete?": {
        returns: (call) =>
          call.m.branch(
            includes(call),
            () => remove(call),
            () => NIL,
          ),
        total: true,
      },
      merge: { returns: changing("adds", withEachElement(addMember, receiver)), variadic: true },
      subtract: { returns: changing("removes", withEachElement(removeMember, receiver)) },
      replace: { returns: replace },
      "keep_if select! filter!": filter(negate),
      "delete_if reject!": filter((judgement) => judgement),
      "map! collect!": { returns: ofPlainSet(mapInPlace), enumerates: true, total: true },
      "flatten!": { returns: ofPlainSet(flattenInPlace) },
      flatten: { returns: ofPlainSet((call) => flattened(call) ?? call.unseen()) },
      classify: { returns: ofPlainSet(classify), enumerates: true, total: true },

      "| + union": { returns: ofPlainSet(withEachElement(addMember, copy)) },
      "- difference": { returns: ofPlainSet(withEachElement(removeMember, copy)) },
      "& intersection": { returns: ofPlainSet(intersection) },
      "^": { returns: ofPlainSet(exclusiveUnion) },

      "<= subset?": inclusion("subset", false),
      "< proper_subset?": inclusion("subset", true),
      ">= superset?": inclusion("superset", false),
      "> proper_superset?": inclusion("superset", true),
      "<=>": { returns: compareSets, total: true },
      "intersect?": { returns: (call) => boolean(intersects(call)) },
      "disjoint?": { returns: (call) => boolean(negate(intersects(call))) },
    }),
  ),
  singletonMethods: models({
    "[]": {
      returns: (call) => call.send(call.receiver, "new", [call.newArray(call.argumentList)]),
      variadic: true,
      total: true,
    },
  }),
};
