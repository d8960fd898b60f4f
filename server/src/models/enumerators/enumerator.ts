// Enumerator and its kin, and the methods of Enumerable that make one of them.

import { elementAt, exactList } from "../../heap/list";
import {
  FLOAT,
  identified,
  integer,
  INTEGER,
  isOnly,
  Kind,
  mayBeObject,
  mayBeUnseen,
  NIL,
  nilness,
  soleObject,
  unionOf,
  type Value,
} from "../../heap/value";
import type { Arguments } from "../../interpreter/state/block";
import { defines } from "../../interpreter/calls/callbacks";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { setField } from "../../interpreter/state/fields";
import { models, type Library, type Model, type ModelTable } from "../../interpreter/state/model";
import { procOf } from "../../interpreter/calls/procs";
import { raiseError } from "../../interpreter/state/raising";
import { callBlock } from "../../interpreter/calls/yielding";
import { mayOnlyBeArray } from "./enumerable";
import { runEnumerator } from "./enumerator-running";
import { LAZY_STAGES } from "./enumerator-stages";
import { ENUMERATOR_STEPPING } from "./enumerator-stepping";
import { receiver, someBoolean, someInteger, unseen } from "../results";
import { inspection } from "../objects/inspecting";
import { isLazy, newEnumerator, newStage, recipeFields, recipeOf } from "./to-enum";
import { allElements, Counter, visitor, wholeNumber } from "./walking";

function each(call: CoreCall): Value {
  if (call.block) return runEnumerator(call, call.block, call.args);
  return call.args.length === 0 ? call.receiver : call.unseen();
}

/** The block's result goes back to the enumerated method, which is how `map.with_index` maps. */
function withIndex(call: CoreCall): Value {
  const counter = new Counter(call, isOnly(call.arg(0), Kind.nil) ? 0 : wholeNumber(call, call.arg(0)));
  return runEnumerator(
    call,
    visitor(call, ({ element }) => call.yield(element, identified(integer(counter.next())))),
  );
}

function withObject(call: CoreCall): Value {
  const memo = call.arg(0);
  runEnumerator(
    call,
    visitor(call, ({ element }) => call.yield(element, memo)),
  );
  return memo;
}

/** These yield once for each element of their receiver. */
const ONCE_EACH = new Set(
  `each each_entry each_index each_with_index each_with_object with_index with_object reverse_each map collect map! collect!
   flat_map select filter reject filter_map group_by partition sort_by min_by max_by each_pair each_key each_value
   each_char`.split(/\s+/),
);

function size(call: CoreCall): Value {
  const { m } = call;
  const recipe = recipeOf(m, call.receiver);
  if (!recipe) return call.unseen();
  const { source, method, stage, args, block } = recipe;
  if (stage === "new") return mayBeObject(elementAt(args, 0)) ? call.unseen() : elementAt(args, 0);
  if (method !== null && !isOnly(block, Kind.nil)) {
    return nilness(recipe.keywords) === "yes"
      ? callBlock(m, { kind: "passed", value: block }, { list: args, keywords: null })
      : call.unseen();
  }
  const object = soleObject(source);
  const list = object && method !== null && ONCE_EACH.has(method) ? m.heap.read(object).list : null;
  if (list && isOnly(call.contents.field(".sized"), Kind.true)) return integer(list.size);
  if (method !== null && ONCE_EACH.has(method) && defines(m, source, method)) return NIL;
  return object?.shape === "instance" && !object.fixed ? call.unseen() : unionOf([INTEGER, FLOAT, NIL]);
}

function initialize(call: CoreCall): Value {
  const { m, block, object } = call;
  if (!block) return raiseError(m, "ArgumentError");
  const fields = recipeFields(m, { stage: "new", args: exactList(call.args), block: procOf(m, block) });
  for (const [name, value] of Object.entries(fields)) setField(m, object, name, value);
  return call.receiver;
}

function produce(call: CoreCall): Value {
  const { m, block } = call;
  if (!block) return raiseError(m, "ArgumentError");
  return newEnumerator(call, "Enumerator", { stage: "produce", args: exactList(call.args), block: procOf(m, block) });
}

function giveToConsumer(call: CoreCall, args: Arguments): Value {
  return callBlock(call.m, { kind: "passed", value: call.contents.field(".block") }, args);
}

function stage(className: string): Model {
  return { returns: (call) => newStage(call, className), total: true };
}

/** Whether a chain with something lazy in it is lazy depends on Ruby's version. */
const CHAIN: Model = {
  returns: (call) =>
    [call.receiver, ...call.args].some((part) => isLazy(call.m, part) || mayBeUnseen(part))
      ? call.unseen()
      : newStage(call, "Enumerator::Chain"),
  total: true,
};

export const ENUMERABLE_STAGES: ModelTable = {
  "chunk_while slice_when slice_before slice_after": stage("Enumerator"),
  chunk: { ...stage("Enumerator"), enumerates: true },
  chain: CHAIN,
  lazy: stage("Enumerator::Lazy"),
};

/** With a block `zip` is eager, and with anything but arrays it draws on its arguments by `next`. */
function lazyStage(call: CoreCall): Value {
  if (call.name === "lazy") return call.receiver;
  return call.name === "zip" && (call.block || !call.args.every(mayOnlyBeArray)) ? call.unseen() : newStage(call);
}

export const ENUMERATORS: Library["classes"] = {
  Enumerator: {
    includes: ["Enumerable"],
    methods: models(ENUMERATOR_STEPPING, {
      initialize: { returns: initialize, total: true },
      each: { returns: each, total: true },
      "with_index each_with_index": { returns: withIndex, enumerates: true, total: true },
      "with_object each_with_object": { returns: withObject, enumerates: true, total: true },
      size: { returns: size },
      "+": CHAIN,
      inspect: { returns: inspection, total: true },
    }),
    singletonMethods: models({ produce: { returns: produce, total: true } }),
  },
  "Enumerator::Yielder": {
    methods: models({
      "<<": { effect: (call) => giveToConsumer(call, call.invocation.args), returns: receiver, total: true },
      yield: { returns: (call) => giveToConsumer(call, call.invocation.args), variadic: true, total: true },
      to_proc: { returns: (call) => call.contents.field(".block"), total: true },
      initialize: { returns: unseen },
    }),
  },
  "Enumerator::Lazy": {
    superclass: "Enumerator",
    methods: models({
      [Object.keys(LAZY_STAGES).join(" ")]: { returns: lazyStage },
      force: { returns: (call) => call.newArray(allElements(call, call.args)), total: true },
      eager: { returns: (call) => newEnumerator(call, "Enumerator", { source: call.receiver, stage: "eager" }) },
      // These stay lazy, where Enumerable's and Kernel's do not.
      "initialize to_enum enum_for slice_before slice_after chunk slice_when chunk_while": { returns: unseen },
    }),
  },
  "Enumerator::Chain": {
    superclass: "Enumerator",
    methods: models({ "initialize rewind size": { returns: unseen } }),
  },
  "Enumerator::ArithmeticSequence": {
    superclass: "Enumerator",
    methods: models({
      each: { effect: (call) => call.block && each(call), returns: receiver, total: true },
      "== === eql?": { returns: someBoolean, total: true },
      hash: { returns: someInteger, total: true },
    }),
  },
};
