// Array: the methods that only read it, and the class as a whole.

import { negate, type Answer } from "../../heap/answer";
import { anyElement, concatenated, elementAt, hasIndex, presentAt, UNSEEN_LIST, type List } from "../../heap/list";
import {
  boolean,
  identified,
  integer,
  INTEGER,
  isNothing,
  Kind,
  mayBeObject,
  NIL,
  orNil,
  soleObject,
  truthiness,
  union,
  type Value,
} from "../../heap/value";
import { mayCallBack } from "../../interpreter/calls/callbacks";
import { classOfValue, hasVisible } from "../../interpreter/state/classes";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { iterate, repeat } from "../../interpreter/evaluation/loops";
import { models, type CoreClass, type Model, type Models, type ModelTable } from "../../interpreter/state/model";
import { moduleOf } from "../../interpreter/state/ruby-module";
import { ARRAY_CHANGES, arrayArgument, rotation, unlessShort } from "./array-changes";
import { ARRAY_INDEX, elementOf } from "./array-index";
import { ARRAY_NESTING, joined } from "./array-nesting";
import { uniqueElements } from "../enumerators/enumerable-groups";
import { isWanted } from "../enumerators/enumerable-search";
import { equals, isEqualByDefault } from "../objects/equality";
import { filtered, isEmpty, multiplied, reversed, shuffled, someElement, taken, takenLast } from "./list-operations";
import { listOrder } from "../objects/ordering";
import { ITERATES, receiver, tryingToConvert } from "../results";
import { inspection } from "../objects/inspecting";
import { holdsKey, isSameKey, withoutRepeats } from "../objects/uniqueness";
import { countArgument, elementRead, stepOf, walkArray } from "../enumerators/walking";
import { mayRaise } from "../../interpreter/state/raising";

function copy(elements: (call: CoreCall) => List): Model {
  return { returns: (call) => call.newArray(elements(call), call.asCopy), total: true };
}

function question(ask: (call: CoreCall) => Answer): Model {
  return { returns: (call) => boolean(ask(call)), total: true };
}

/** A shallow copy, combined with each argument in turn. */
function combining(combine: (call: CoreCall, ours: List, theirs: List) => List): Model {
  return copy((call) => call.args.reduce((list, other) => combine(call, list, arrayArgument(call, other)), call.list));
}

/** `first` and `last`: one element, or a new array of several. */
function end(index: number, several: typeof taken): Model {
  const returns = (call: CoreCall): Value =>
    call.args.length === 0
      ? elementOf(call, index)
      : call.newArray(several(call.list, countArgument(call)), call.asCopy);
  return { returns, total: true };
}

function sample(call: CoreCall): Value {
  const { list, invocation } = call;
  if (invocation.args.list.size === 0) return call.element(elementAt(shuffled(list), 0));
  return call.newArray(taken(shuffled(list), countArgument(call)), call.asCopy);
}

function times(call: CoreCall): Value {
  const factor = call.arg(0);
  const isText = soleObject(factor)?.shape === "string";
  const repeated = (): Value => call.newArray(multiplied(call.list, countArgument(call)), call.asCopy);
  // Nobody writes `[row] * separator`, which has nothing to join.
  const written = call.invocation.node?.receiver;
  const isFilling = written?.kind === "array" && call.list.size === 1 && factor.objects.every(({ klass }) => !klass);
  const joins = isText ? "yes" : mayBeObject(factor) && !isFilling ? "maybe" : "no";
  return call.m.branch(joins, () => joined(call), repeated);
}

/** An instance of a subclass gives a plain copy. */
function toArray(call: CoreCall): Value {
  const { m, object } = call;
  const plain = classOfValue(m, call.receiver)?.realClass === m.world.core("Array");
  if (plain && !object.inexact) return call.receiver;
  const copied = call.newArray(call.list, call.asCopy);
  return plain ? union(call.receiver, copied) : copied;
}

/** From the last element to the first, or to wherever the block has left the end. */
function walkBackwards(call: CoreCall, visit: (element: Value, index: number | null) => unknown): void {
  const before = call.list;
  const { size } = before;
  const isAsLong = (): boolean => (size === null ? call.list === before : call.list.size === size);
  iterate(
    call.m,
    (pass) => (size !== null && pass >= size ? "no" : isAsLong() ? hasIndex(before, pass) : "maybe"),
    (pass) => {
      const index = pass === null || size === null ? null : size - 1 - pass;
      const element = presentAt(call.list, index);
      if (!isNothing(element)) visit(elementRead(call, element, index), index);
    },
  );
}

function lastIndex(call: CoreCall): Value {
  const { m } = call;
  return m.withExit((found) => {
    walkBackwards(call, (element, index) =>
      m.when(isWanted(call, stepOf(call, element)), () => m.leave(found, integer(index))),
    );
    return NIL;
  });
}

function findLast(call: CoreCall): Value {
  const { m } = call;
  if (call.args.length > 0) return call.unseen();
  return m.withExit((found) => {
    walkBackwards(call, (element) => m.when(truthiness(call.yield(element)), () => m.leave(found, element)));
    return NIL;
  });
}

/** A binary search whose block answers true or false. With any other answer we only know what it may find. */
function bisect(call: CoreCall, result: (index: number | null) => Value): Value {
  const { m, list } = call;
  let [low, high] = [0, list.size ?? 0];
  let exact = !list.rest;
  while (exact && low < high && !m.isDead()) {
    const middle = (low + high) >>> 1;
    const verdict = call.yield(elementOf(call, middle));
    exact =
      truthiness(verdict) !== "maybe" && (verdict.kinds & (Kind.integer | Kind.float)) === 0 && call.list === list;
    if (mayBeObject(verdict)) mayRaise(m);
    if (truthiness(verdict) === "yes") high = middle;
    else low = middle + 1;
  }
  if (exact) return low === list.size ? NIL : result(low);
  repeat(m, () => call.yield(call.element(orNil(anyElement(call.list)))));
  return orNil(result(null));
}

function compare(call: CoreCall): Value {
  const other = soleObject(call.arg(0));
  const theirs = other && call.m.heap.read(other).list;
  mayCallBack(call.m, [anyElement(call.list), anyElement(theirs ?? UNSEEN_LIST)], ["<=>"], true);
  const order = theirs && listOrder(call.m, call.list, theirs);
  return order === null ? orNil(INTEGER) : integer(order);
}

/** `Array.new(array)` is marked as a copy, which only its birth can do. */
function instantiate(call: CoreCall): Value {
  const { m } = call;
  const klass = m.world.core("Array");
  const original = call.argumentList.size === 1 ? soleObject(call.arg(0)) : null;
  const list = original && m.heap.read(original).list;
  if (list && moduleOf(call.object) === klass && !hasVisible(klass, "initialize"))
    return call.newArray(list, { origin: { kind: "copy", of: call.arg(0), how: "Array.new" } });
  return m.world.core("Class").models?.get("new")?.returns(call) ?? call.unseen();
}

const ARRAY_READS: ModelTable = {
  "size length": { returns: (call) => integer(call.list.size), total: true },
  "empty?": question((call) => isEmpty(call.list)),
  "include?": question((call) => someElement(call.list, (element) => equals(call.m, element, call.arg(0)))),
  "intersect?": question((call) => {
    const theirs = arrayArgument(call, call.arg(0));
    return someElement(call.list, (element) => holdsKey(call.m, theirs, element));
  }),
  "==": question(isEqualByDefault),
  "eql?": question((call) => isSameKey(call.m, call.receiver, call.arg(0))),
  "<=>": { returns: compare, total: true },

  "inspect to_s": { returns: inspection, total: true },
  pack: { returns: (call) => (call.args.length > 1 ? call.unseen() : call.newString(null)) },
  "to_ary deconstruct": { returns: receiver, total: true },
  to_a: { returns: toArray, total: true },

  first: end(0, taken),
  last: end(-1, takenLast),
  sample: { returns: sample, total: true },
  take: copy((call) => taken(call.list, countArgument(call))),
  reverse: copy((call) => reversed(call.list)),
  rotate: copy(rotation),
  shuffle: copy((call) => shuffled(call.list)),
  uniq: copy((call) => unlessShort(call, uniqueElements)),
  "*": { returns: times, total: true },
  "+": combining((_, ours, theirs) => concatenated(ours, theirs)),
  "- difference": combining(({ m }, ours, theirs) => filtered(ours, (it) => negate(holdsKey(m, theirs, it)))),
  "& intersection": combining(({ m }, ours, theirs) =>
    filtered(withoutRepeats(m, ours), (it) => holdsKey(m, theirs, it)),
  ),
  "| union": copy((call) =>
    withoutRepeats(call.m, call.args.map((other) => arrayArgument(call, other)).reduce(concatenated, call.list)),
  ),

  each: { ...ITERATES, effect: (call) => walkArray(call, ({ element }) => call.yield(element)), returns: receiver },
  each_index: {
    ...ITERATES,
    effect: (call) => walkArray(call, ({ index }) => call.yield(identified(integer(index)))),
    returns: receiver,
  },
  reverse_each: { ...ITERATES, effect: (call) => walkBackwards(call, (it) => call.yield(it)), returns: receiver },
  rindex: { returns: lastIndex, enumerates: (call) => call.args.length === 0, total: true },
  // Since Ruby 4.0.
  rfind: { returns: findLast, enumerates: true, optional: true },
  bsearch: { returns: (call) => bisect(call, (index) => elementOf(call, index)), enumerates: true },
  bsearch_index: { returns: (call) => bisect(call, integer), enumerates: true },
};

/** Array has its own of these, which do what Enumerable's do without calling `each`. */
const AS_IN_ENUMERABLE = `all? any? none? one? count find_index map collect select filter reject compact drop drop_while
  take_while sum zip cycle to_h sort min max minmax`;

export function arrayClass(enumerable: Models): CoreClass {
  const borrowed = [...AS_IN_ENUMERABLE.split(/\s+/), "index"].flatMap((name): ModelTable[] => {
    const model = enumerable.get(name === "index" ? "find_index" : name);
    return model ? [{ [name]: { ...model } }] : [];
  });
  const literal = (call: CoreCall): Value =>
    call.newArray(call.argumentList, { klass: moduleOf(call.object) ?? call.m.world.core("Array") });
  return {
    shape: "array",
    includes: ["Enumerable"],
    methods: models(ARRAY_READS, ARRAY_INDEX, ARRAY_CHANGES, ARRAY_NESTING, ...borrowed),
    singletonMethods: models({
      "[]": { returns: literal, variadic: true, total: true },
      new: { returns: instantiate, variadic: true, total: true },
      try_convert: { returns: tryingToConvert("array", "to_ary") },
    }),
  };
}
