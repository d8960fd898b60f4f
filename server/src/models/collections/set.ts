// Set.

import { answer, negate, type Answer } from "../../heap/answer";
import { EMPTY_TABLE, tableSize } from "../../heap/table";
import { boolean, Kind, NIL, nilness, NOTHING, truthiness, union, withoutKinds, type Value } from "../../heap/value";
import { hasVisible, isA } from "../../interpreter/state/classes";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { keyId } from "../../interpreter/evaluation/keys";
import { withStep } from "../../interpreter/state/memory";
import { models, type CoreClass, type Model, type ModelTable } from "../../interpreter/state/model";
import { mayRaise } from "../../interpreter/state/raising";
import { classOf, moduleOf } from "../../interpreter/state/ruby-module";
import { cleared, deleted, entriesOf, listFrom, refuseNewKey, update } from "./entries";
import { receiver, receiverIf, unseen, type Result } from "../results";
import { SET_ALGEBRA } from "./set-algebra";
import {
  addMember,
  eachElement,
  eachMember,
  hasMember,
  isPlainSet,
  newSet,
  ofPlainSet,
  removeMember,
  withEachElement,
  type MemberEdit,
} from "./set-members";
import { asStored, rehash, TABLE_METHODS } from "./table-methods";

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

function initialize(call: CoreCall): Value {
  const { m } = call;
  const source = call.arg(0);
  m.when(negate(nilness(source)), () => {
    eachElement(call, withoutKinds(source, Kind.nil), (element) => {
      addMember(call, call.receiver, call.block ? call.yield(element) : element);
    });
  });
  return call.receiver;
}

/** The change is announced for each member, since a frozen set raises only when one is really to be added or removed. */
const add: MemberEdit = (call, set, member) => {
  call.change("adds");
  refuseNewKey(call.m, set, member);
  addMember(call, set, member);
};

const remove: MemberEdit = (call, set, member) => {
  call.change("removes");
  removeMember(call, set, member);
};

function withArgument(edit: MemberEdit): Result {
  return (call) => {
    edit(call, call.receiver, call.arg(0));
    return call.receiver;
  };
}

function includes(call: CoreCall): Answer {
  return hasMember(call.m, call.table, call.arg(0));
}

function addIfAbsent(call: CoreCall): Value {
  return call.m.branch(
    includes(call),
    () => NIL,
    () => withArgument(add)(call),
  );
}

function removeIfPresent(call: CoreCall): Value {
  return call.m.branch(
    includes(call),
    () => withArgument(remove)(call),
    () => NIL,
  );
}

function each(call: CoreCall): Value {
  eachMember(call.m, call.receiver, (member) => call.yield(member));
  return call.receiver;
}

function toA(call: CoreCall): Value {
  const { m } = call;
  const list = listFrom(asStored(call), ({ key }, many) =>
    many ? withStep(m, key, "element", null, call.receiver) : call.element(key),
  );
  return call.newArray(list, call.asCopy);
}

/** Says whether any member was deleted. Ruby 4.0 deletes each at once, and earlier versions once all are judged. */
function deleteWhere(call: CoreCall, verdict: (judgement: Answer) => Answer): Answer {
  const { m } = call;
  const doomed = newSet(call, cleared(call.table), { role: "doomed" });
  const before = tableSize(call.table);
  if (call.contents.frozen !== "no") mayRaise(m);
  eachMember(m, call.receiver, (member) => {
    m.when(verdict(truthiness(call.yield(member))), () => {
      addMember(call, doomed, member);
      update(m, call.receiver, (table) => deleted(table, keyId(m, table, member), "maybe"));
    });
  });
  eachMember(m, doomed, (member) => {
    remove(call, call.receiver, member);
  });
  const after = tableSize(call.table);
  return before === null || after === null || call.object.many ? "maybe" : answer(before !== after);
}

function filter(verdict: (judgement: Answer) => Answer): Model {
  const returns: Result = (call) => {
    const changed = deleteWhere(call, verdict);
    return call.name.endsWith("!") ? receiverIf(call, changed) : call.receiver;
  };
  return { returns, enumerates: true, total: true };
}

function mapInPlace(call: CoreCall): Value {
  const { m } = call;
  const mapped = newSet(call, EMPTY_TABLE, { role: "mapped" });
  eachMember(m, call.receiver, (member) => {
    addMember(call, mapped, call.yield(member));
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
      "add <<": { returns: withArgument(add), total: true },
      delete: { returns: withArgument(remove), total: true },
      "include? member? ===": { returns: (call) => boolean(includes(call)), total: true },
      each: { returns: each, enumerates: true, total: true },
      to_a: { returns: toA, total: true },
      to_set: { returns: toSet },
      join: { returns: (call) => call.send(toA(call), "join", call.args) },
      reset: { mutates: "reorders", effect: rehash, returns: receiver },
      "divide pretty_print pretty_print_cycle": { returns: unseen },
    },
    builtOnPrimitives({
      ...SET_ALGEBRA,
      initialize: { returns: initialize, total: true },
      "add?": { returns: addIfAbsent, total: true },
      "delete?": { returns: removeIfPresent, total: true },
      merge: { returns: withEachElement(add, receiver), variadic: true },
      subtract: { returns: withEachElement(remove, receiver) },
      replace: { returns: replace },
      "keep_if select! filter!": filter(negate),
      "delete_if reject!": filter((judgement) => judgement),
      "map! collect!": { returns: ofPlainSet(mapInPlace), enumerates: true, total: true },
    }),
  ),
  singletonMethods: models({
    "[]": {
      // Whether this goes through `new` and `initialize` depends on Ruby's version.
      returns: (call) =>
        hasVisible(moduleOf(call.object), "initialize") || hasVisible(classOf(call.object), "new")
          ? call.unseen()
          : call.send(call.receiver, "new", [call.newArray(call.argumentList)]),
      variadic: true,
      total: true,
    },
  }),
};
