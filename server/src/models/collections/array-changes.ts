// Array's methods that change it as a whole or at its ends.

import { answer, both, negate, type Answer } from "../../heap/answer";
import {
  anyElement,
  concatenated,
  EMPTY_LIST,
  hasIndex,
  looseList,
  mapList,
  repeatedList,
  storedAt,
  type List,
} from "../../heap/list";
import {
  FALSE,
  identified,
  integer,
  isNothing,
  isOnly,
  Kind,
  mayBeObject,
  NIL,
  orNil,
  TRUE,
  truthiness,
  union,
  UNSEEN,
  type Value,
} from "../../heap/value";
import { alternativesOf, respondsTo } from "../../interpreter/state/classes";
import { listOf, spread } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { iterate } from "../../interpreter/evaluation/loops";
import type { Model, ModelTable } from "../../interpreter/state/model";
import { mayRaise, raiseError } from "../../interpreter/state/raising";
import { elementOf } from "./array-index";
import { flattened, isNested, levelsToFlatten } from "./array-nesting";
import { withoutNil } from "../enumerators/enumerable";
import { uniqueElements } from "../enumerators/enumerable-groups";
import { elementsByKey, sortedElements } from "../enumerators/enumerable-order";
import { equals } from "../objects/equality";
import {
  distinct,
  eitherList,
  elementForPass,
  filtered,
  reversed,
  rotated,
  shuffled,
  skipped,
  skippedLast,
  someElement,
  someOf,
  taken,
  takenLast,
} from "./list-operations";
import { receiver, receiverIf } from "../results";
import { Collector, countArgument, elementRead, walkArray, wholeNumber } from "../enumerators/walking";
import { areSame } from "../../heap/verdict";
import type { MutationKind } from "../method-facts";

/** The elements of an argument that Ruby converts by `to_ary`, and refuses otherwise. */
export function arrayArgument(call: CoreCall, value: Value): List {
  const { m } = call;
  if (isOnly(value, ~Kind.unseen)) raiseError(m, "TypeError");
  else if (isNested(m, value) !== "yes") mayRaise(m);
  return spread(m, value, "to_ary");
}

export function rotation(call: CoreCall): List {
  return rotated(call.list, call.args.length === 0 ? 1 : wholeNumber(call, call.arg(0)));
}

/** `uniq` and `sort_by!` do not run their block for fewer than two elements. */
export function unlessShort(call: CoreCall, change: (call: CoreCall) => List): List {
  const result = new Collector(call, { role: "result" });
  result.list = call.list;
  const long = hasIndex(call.list, 1);
  call.m.when(call.block || long === "no" ? long : "yes", () => (result.list = change(call)));
  return result.list;
}

function becomes(mutates: MutationKind, change: (call: CoreCall) => List): Model {
  return { mutates, effect: (call) => call.setList(distinct(change(call))), returns: receiver, total: true };
}

/** Sorting may leave every element in its place, which is then no change to tell of. */
function sorting(order: (call: CoreCall) => List): Model {
  const effect = (call: CoreCall): void => {
    const announced = call.m.events.at(-1);
    const [before, after] = [call.list, order(call)];
    const stays = (item: Value, at: number): boolean => areSame(item, before.items[at] ?? UNSEEN);
    const isIdle =
      call.list === before && !before.rest && before.size === after.size && !after.rest && after.items.every(stays);
    if (isIdle && announced?.kind === "mutated") call.m.world.idleChanges.add(announced);
    call.setList(distinct(after));
  };
  return { mutates: "reorders", effect, returns: receiver, total: true };
}

function shrank(before: List, after: List): Answer {
  return before.size === null || after.size === null ? "maybe" : answer(after.size < before.size);
}

/** Gives the receiver, or nil where nothing was removed. */
function shrinking(change: (call: CoreCall) => List): (call: CoreCall) => Value {
  return (call) => {
    const before = call.list;
    const after = change(call);
    const untouched = call.list === before || !call.block;
    call.setList(distinct(after));
    return receiverIf(call, untouched ? shrank(before, after) : "maybe");
  };
}

/**
 * Ruby moves the elements that it keeps as it goes, and closes the gap even if the block breaks out. So while the block
 * runs we say only that the array holds some of its elements.
 */
function keepWhere(call: CoreCall, keeps: (truth: Answer) => Answer): Value {
  const before = call.list;
  const meanwhile = distinct(someOf(before));
  const kept = new Collector(call, { role: "elements" });
  const source = (): List =>
    call.list === meanwhile ? before : looseList(union(anyElement(before), anyElement(call.list)));
  let reached = 0;
  call.setList(meanwhile);
  iterate(
    call.m,
    (index) => hasIndex(source(), (reached = index)),
    (index) => {
      const element = elementRead(call, elementForPass(source(), index, reached), index);
      if (!isNothing(element)) call.m.when(keeps(truthiness(call.yield(element))), () => kept.add(element));
    },
  );
  const after = call.list === meanwhile ? kept.list : looseList(orNil(anyElement(source())));
  call.setList(after);
  return receiverIf(call, shrank(before, after));
}

/** A store at an unknown place keeps the old element too, so the results replace them all once every one is in. */
function mapInPlace(call: CoreCall): void {
  const results = new Collector(call, { role: "elements" });
  const undisturbed = call.newCell(TRUE);
  walkArray(call, ({ element, index }) => {
    const before = call.list;
    const value = call.yield(element);
    results.add(value);
    if (call.list !== before) undisturbed.set(FALSE);
    const inPlace = index === null && call.list === before;
    call.setList(inPlace ? mapList(before, (old) => union(old, value)) : storedAt(call.list, index, value));
  });
  const { list } = results;
  if (truthiness(undisturbed.get()) === "yes") call.setList(list.rest ? { ...list, size: call.list.size } : list);
}

/** Gives the last element that was equal. A frozen array raises only if there is one. */
function deleteEqual(call: CoreCall): Value {
  const { m, list } = call;
  const isEqual = (element: Value): Answer => equals(m, element, call.arg(0));
  const remove = (): Value => {
    call.change("removes");
    call.setList(distinct(filtered(list, (element) => negate(isEqual(element)))));
    const equal = filtered(list, isEqual);
    return call.element(anyElement(equal, Math.max(equal.items.length - 1, 0)));
  };
  return m.branch(someElement(list, isEqual), remove, () => (call.block ? call.yield(call.arg(0)) : NIL));
}

function removingEnd(index: number, removed: typeof taken, left: typeof taken): Model {
  const returns = (call: CoreCall): Value => {
    const { list, args } = call;
    const count = args.length === 0 ? 1 : countArgument(call);
    const result = args.length === 0 ? elementOf(call, index) : call.newArray(removed(list, count));
    call.setList(distinct(left(list, count)));
    return result;
  };
  return { mutates: "removes", returns, total: true };
}

function flattenInPlace(call: CoreCall): Value {
  const { m, list } = call;
  const levels = levelsToFlatten(call);
  const nested = someElement(list, (element) => isNested(m, element));
  call.setList(distinct(flattened(m, list, levels)));
  return receiverIf(call, both(nested, levels === null ? "maybe" : answer(levels !== 0)));
}

/** `Array.new(array)`, `Array.new(size, value)` and `Array.new(size) { |index| … }`. */
function initialize(call: CoreCall): void {
  const { m, args } = call;
  const first = call.arg(0);
  const converts = alternativesOf(first).map((one) => respondsTo(m, one, "to_ary"));
  const copies = args.length === 1 && mayBeObject(first) && converts.some((it) => it !== "no");
  const copied = copies ? (converts.includes("yes") ? spread(m, first, "to_ary") : listOf(m, first)) : null;
  call.setList(copied && converts.every((it) => it === "yes") ? copied : EMPTY_LIST);
  if (args.length === 0 || (copied && converts.every((it) => it === "yes"))) return;
  const size = countArgument(call);
  if (!call.block) call.setList(repeatedList(call.arg(1), size));
  else {
    iterate(
      m,
      (index) => (size === null ? "maybe" : answer(index < size)),
      (index) => {
        const element = call.yield(identified(integer(index)));
        call.setList(concatenated(call.list, repeatedList(element, 1)));
      },
    );
    if (size !== null && call.list.size === null) call.setList({ ...call.list, size });
  }
  if (copied) call.setList(eitherList(call.list, copied));
}

const REMOVES_BY_BLOCK = { mutates: "removes", enumerates: true, total: true } as const;

export const ARRAY_CHANGES: ModelTable = {
  initialize: { effect: initialize, returns: receiver, total: true },
  "<< push append": { ...becomes("adds", (call) => concatenated(call.list, call.argumentList)), variadic: true },
  "unshift prepend": { ...becomes("adds", (call) => concatenated(call.argumentList, call.list)), variadic: true },
  concat: becomes("adds", (call) => call.args.map((it) => arrayArgument(call, it)).reduce(concatenated, call.list)),
  replace: becomes("rewrites", (call) => arrayArgument(call, call.arg(0))),
  clear: becomes("removes", () => EMPTY_LIST),
  shift: removingEnd(0, taken, skipped),
  pop: removingEnd(-1, takenLast, skippedLast),
  delete: { returns: deleteEqual, total: true },

  "reverse!": becomes("reorders", (call) => reversed(call.list)),
  "rotate!": becomes("reorders", rotation),
  "shuffle!": becomes("reorders", (call) => shuffled(call.list)),
  "sort!": sorting(sortedElements),
  "sort_by!": { ...sorting((call) => unlessShort(call, elementsByKey)), enumerates: true },
  "map! collect!": { mutates: "rewrites", effect: mapInPlace, returns: receiver, enumerates: true, total: true },
  "flatten!": { mutates: "rewrites", returns: flattenInPlace },

  "compact!": { mutates: "removes", returns: shrinking((call) => withoutNil(call.list)), total: true },
  "uniq!": { mutates: "removes", returns: shrinking((call) => unlessShort(call, uniqueElements)), total: true },
  "select! filter!": { ...REMOVES_BY_BLOCK, returns: (call) => keepWhere(call, (truth) => truth) },
  "reject!": { ...REMOVES_BY_BLOCK, returns: (call) => keepWhere(call, negate) },
  keep_if: { ...REMOVES_BY_BLOCK, effect: (call) => keepWhere(call, (truth) => truth), returns: receiver },
  delete_if: { ...REMOVES_BY_BLOCK, effect: (call) => keepWhere(call, negate), returns: receiver },
};
