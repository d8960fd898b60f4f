// Enumerable's methods that go through every element, written once over `each`.

import { answer, negate, type Answer } from "../../heap/answer";
import { elementAt, exactList, mapList, type List } from "../../heap/list";
import {
  FALSE,
  FLOAT,
  float,
  identified,
  integer,
  isOnly,
  Kind,
  knownNumber,
  mayBeUnseen,
  NIL,
  nilness,
  NO_TOKEN,
  NOTHING,
  soleObject,
  TRUE,
  truthiness,
  union,
  whenTruthy,
  withoutKinds,
  type Value,
} from "../../heap/value";
import { defines } from "../../interpreter/calls/callbacks";
import { alternativesOf, isA } from "../../interpreter/state/classes";
import { listOf, nameOf, spread } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { eachOf, iterate } from "../../interpreter/evaluation/loops";
import { newArray } from "../../interpreter/state/memory";
import type { ModelTable } from "../../interpreter/state/model";
import { matches } from "./enumerable-search";
import { filtered, isEmpty, reversed, skipped } from "../collections/list-operations";
import { firstArgument, ITERATES, receiver, type Result } from "../results";
import {
  allElements,
  Collector,
  copying,
  countArgument,
  Counter,
  isReadDirectly,
  unlessChanged,
  walk,
  wholeNumber,
  type Yielded,
} from "./walking";
import { mayEnd } from "../../interpreter/state/raising";

/** A new array of whatever `gather` adds for each element. */
function gathering(gather: (call: CoreCall, step: Yielded, result: Collector) => void): Result {
  return (call) => {
    const result = new Collector(call);
    walk(call, (step) => gather(call, step, result));
    return result.array;
  };
}

/** A shallow copy with the elements for which the block's answer, passed through `keeps`, is yes. */
function selecting(keeps: (truth: Answer) => Answer): Result {
  return (call) => {
    const result = new Collector(call, copying(call));
    walk(call, (step) => {
      const { element, index } = step;
      const before = isReadDirectly(call) ? call.list : null;
      call.m.when(keeps(truthiness(step.yieldElement())), () => {
        // `Array#select` reads the slot again, after its block has had the chance to change it.
        result.add(before && before !== call.list ? union(element, elementAt(call.list, index)) : element);
      });
    });
    return result.array;
  };
}

function grepping(keeps: (matched: Answer) => Answer): Result {
  return gathering((call, step, result) =>
    call.m.when(keeps(matches(call, call.arg(0), step.element)), () =>
      result.add(call.block ? step.yieldElement() : step.element),
    ),
  );
}

function dropWhile(call: CoreCall): Value {
  const before = isReadDirectly(call) ? call.list : null;
  const result = new Collector(call, copying(call));
  const dropping = call.newCell(TRUE);
  walk(call, (step) => {
    const { element } = step;
    call.m.when(truthiness(dropping.get()), () => dropping.set(step.yieldElement()));
    call.m.when(negate(truthiness(dropping.get())), () => {
      dropping.set(FALSE);
      result.add(element);
    });
  });
  result.list = unlessChanged(call, before, result.list);
  return result.array;
}

export function withoutNil(list: List): List {
  const kept = filtered(list, (element) => negate(nilness(element)));
  return kept === list ? list : mapList(kept, (element) => withoutKinds(element, Kind.nil));
}

function inject(call: CoreCall): Value {
  const { m, args, block } = call;
  const named = args.length === 2 || !block;
  const name = named ? nameOf(m, args.at(-1)) : null;
  if (named && name === null) return call.unseen();
  const hasInitial = args.length === (named ? 2 : 1);
  const started = call.newCell(hasInitial ? TRUE : FALSE);
  const memo = call.newCell(hasInitial ? call.arg(0) : NOTHING);
  walk(call, ({ element }) => {
    const combine = (): Value =>
      name === null ? call.yield(memo.get(), element) : call.send(memo.get(), name, [element]);
    memo.set(m.branch(truthiness(started.get()), combine, () => element));
    started.set(TRUE);
  });
  const found = truthiness(started.get());
  return found === "no" ? NIL : found === "yes" ? memo.get() : union(memo.get(), NIL);
}

function sum(call: CoreCall): Value {
  const total = call.newCell(call.args.length > 0 ? call.arg(0) : integer(0));
  // Ruby makes up for the rounding errors of floats, as Kahan and Babuška do, so their sum is not that of `+`.
  const error = call.newCell(float(0));
  walk(call, ({ element }) => {
    const term = call.block ? call.yield(element) : element;
    const before = total.get();
    const added = call.send(before, "+", [term]);
    if ((added.kinds & Kind.float) !== 0) error.set(withRoundingError(error.get(), before, term));
    total.set(added);
  });
  const result = total.get();
  if ((result.kinds & Kind.float) === 0) return result;
  const [rounded, lost] = [knownNumber(result), knownNumber(error.get())];
  // Whether a float to start from is summed in the same way depends on the class and the version.
  const isExact = rounded !== null && lost !== null && (lost === 0 || !isOnly(call.arg(0), Kind.float));
  return isExact ? float(rounded + lost) : identified({ ...result, token: NO_TOKEN, known: null });
}

function withRoundingError(error: Value, sum: Value, term: Value): Value {
  const [lost, a, b] = [knownNumber(error), knownNumber(sum), knownNumber(term)];
  if (lost === null || a === null || b === null || !Number.isFinite(a + b)) return FLOAT;
  return float(lost + (Math.abs(a) >= Math.abs(b) ? a - (a + b) + b : b - (a + b) + a));
}

/** The row of `zip` at `index`. Each of the `others` is an array. */
export function zippedRow(call: CoreCall, element: Value, others: readonly Value[], index: number | null): Value[] {
  const partners = others.map((other) => identified(elementAt(listOf(call.m, other), index)));
  return [element, ...partners];
}

export function mayOnlyBeArray(value: Value): boolean {
  return alternativesOf(value).every((one) => soleObject(one)?.shape === "array" || mayBeUnseen(one));
}

function zip(call: CoreCall): Value {
  const { m } = call;
  const direct = isReadDirectly(call);
  // An array first takes as many elements as it needs from each argument. Others draw on theirs as they go.
  const isTakenFrom = (other: Value): boolean =>
    direct &&
    isA(m, other, m.world.core("Enumerable")) === "yes" &&
    !["first", "to_ary"].some((name) => defines(m, other, name));
  if (!call.args.every((other) => mayOnlyBeArray(other) || isTakenFrom(other))) return call.unseen();
  const needed = (other: Value): Value => call.send(other, "first", [integer(call.list.size)]);
  const others = call.args.map((other) => (mayOnlyBeArray(other) ? other : call.holding(needed(other))));
  const rows = new Collector(call);
  const counter = new Counter(call);
  walk(call, ({ element }) => {
    const row = newArray(m, exactList(zippedRow(call, element, others, counter.next())), { role: "pair" });
    if (call.block) call.yield(row);
    else rows.add(row);
  });
  return call.block ? NIL : rows.array;
}

function eachWithIndex(call: CoreCall): void {
  if (call.args.length === 0 && isReadDirectly(call)) {
    walk(call, ({ element, index }) => call.yield(element, identified(integer(index))));
    return;
  }
  const counter = new Counter(call);
  walk(call, ({ element }) => call.yield(element, identified(integer(counter.next()))), call.args);
}

/** An array is read again in each round. Anything else is gone through once, and then its elements are repeated. */
function cycle(call: CoreCall): Value {
  const { m } = call;
  const endless = isOnly(call.arg(0), Kind.nil);
  const rounds = endless ? Infinity : wholeNumber(call, call.arg(0));
  const seen = isReadDirectly(call) ? null : new Collector(call, { role: "elements" });
  const hasRound = (round: number): Answer => (rounds === null ? "maybe" : answer(round < rounds));
  const remember = (step: Yielded): Value => {
    seen?.add(step.element);
    return step.yieldElement();
  };
  m.when(hasRound(0), () => walk(call, remember));
  // Where `each` yielded nothing, the nil that stands for it may be yielded again as nothing.
  const yieldAgain = (element: Value): Value =>
    m.branch(
      nilness(element) === "no" ? "yes" : "maybe",
      () => call.yield(element),
      () => call.yield(),
    );
  const hasMore = (round: number): Answer =>
    hasRound(round + 1) === "yes" ? negate(isEmpty(seen?.list ?? call.list)) : hasRound(round + 1);
  iterate(m, hasMore, () => {
    if (seen) eachOf(m, seen.list, (element) => yieldAgain(element));
    else walk(call, ({ element }) => call.yield(element));
  });
  if (endless) mayEnd(m);
  return endless && isEmpty(seen?.list ?? call.list) === "no" ? m.stop() : NIL;
}

export const ENUMERABLE_WALKS: ModelTable = {
  "to_a entries": { returns: (call) => call.newArray(allElements(call, call.args), copying(call)), total: true },
  "map collect": { ...ITERATES, returns: gathering((call, { args }, result) => result.add(call.yieldArguments(args))) },
  "flat_map collect_concat": {
    ...ITERATES,
    returns: gathering((call, { args }, result) => result.addAll(spread(call.m, call.yieldArguments(args), "to_ary"))),
  },
  filter_map: {
    ...ITERATES,
    returns: gathering((call, { args }, result) => {
      const value = call.yieldArguments(args);
      call.m.when(truthiness(value), () => result.add(whenTruthy(value)));
    }),
  },
  "select filter find_all": { ...ITERATES, returns: selecting((truth) => truth) },
  reject: { ...ITERATES, returns: selecting(negate) },
  grep: { returns: grepping((matched) => matched), total: true },
  grep_v: { returns: grepping(negate), total: true },
  compact: { returns: (call) => call.newArray(withoutNil(allElements(call)), copying(call)), total: true },
  drop: {
    returns: (call) => {
      const count = countArgument(call);
      return call.newArray(skipped(allElements(call), count), copying(call));
    },
    total: true,
  },
  drop_while: { ...ITERATES, returns: dropWhile },
  "inject reduce": { returns: inject, total: true },
  sum: { returns: sum, total: true },
  zip: { returns: zip, total: true },
  cycle: { ...ITERATES, returns: cycle },
  each_with_index: { ...ITERATES, effect: eachWithIndex, returns: receiver },
  each_with_object: {
    ...ITERATES,
    effect: (call) => walk(call, ({ element }) => call.yield(element, call.arg(0))),
    returns: firstArgument,
  },
  each_entry: {
    ...ITERATES,
    effect: (call) => walk(call, (step) => step.yieldElement(), call.args),
    returns: receiver,
  },
  reverse_each: {
    ...ITERATES,
    effect: (call) => eachOf(call.m, reversed(allElements(call, call.args)), (element) => call.yield(element)),
    returns: receiver,
  },
};
