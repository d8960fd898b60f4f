// Enumerable's methods that compare elements with each other.

import { elementAt, exactList, type List } from "../../heap/list";
import {
  FALSE,
  isOnly,
  knownNumber,
  NIL,
  nilness,
  NOTHING,
  TRUE,
  truthiness,
  union,
  type Value,
} from "../../heap/value";
import type { CoreCall } from "../../interpreter/calls/core-call";
import type { ModelTable } from "../../interpreter/state/model";
import { mayRaise, raiseError, suspectMistake } from "../../interpreter/state/raising";
import { reversed, taken } from "../collections/list-operations";
import { haveNoOrder, order, ranksByBlock, ranksOf, sortedBy } from "../objects/ordering";
import { ITERATES } from "../results";
import { allElements, Collector, copying, countArgument, isReadDirectly, unlessChanged, walk } from "./walking";
import { NUMBER } from "../objects/equality";
import { classOfValue } from "../../interpreter/state/classes";
import type { Machine } from "../../interpreter/state/machine";

/** Ruby raises where two elements have no order. */
function sorted({ m }: CoreCall, list: List, ranks: readonly number[] | null): List {
  if (!ranks) mayRaise(m);
  return sortedBy(list, ranks);
}

function ranked({ m }: CoreCall, keys: List): number[] | null {
  const ranks = ranksOf(m, keys);
  if (!ranks && haveNoOrder(m, keys)) raiseError(m, "ArgumentError", { mistake: { kind: "noOrder" } });
  else if (!ranks) suspectMixed(m, keys.items);
  return ranks;
}

/** Values of two classes seldom have an order, unless both are numbers. */
function suspectMixed(m: Machine, keys: readonly Value[]): void {
  if (!m.world.outcome.isOpen) return;
  const classes = keys.flatMap((key) => (isOnly(key, NUMBER) ? "number" : (classOfValue(m, key) ?? [])));
  if (new Set(classes).size > 1) suspectMistake(m);
}

/** In ascending order, by `<=>` or by a block that compares two elements. */
export function sortedElements(call: CoreCall): List {
  const list = allElements(call);
  if (!call.block) return sorted(call, list, ranked(call, list));
  const before = isReadDirectly(call) ? list : null;
  const elements = (): List => unlessChanged(call, before, list);
  const ranks = ranksByBlock(call.m, elements, (a, b) => call.yield(a, b));
  return sorted(call, elements(), ranks);
}

/** In ascending order of what the block gives for each. */
export function elementsByKey(call: CoreCall): List {
  const elements = new Collector(call, { role: "elements" });
  const keys = new Collector(call, { role: "keys" });
  walk(call, (step) => {
    keys.add(step.yieldElement());
    elements.add(step.element);
  });
  return sorted(call, elements.list, ranked(call, keys.list));
}

const LEAST = -1;
const GREATEST = 1;

/** Of several that tie, the first wins. */
function extreme(call: CoreCall, direction: number, byKey: boolean): Value {
  const { m } = call;
  const [started, best, bestKey] = [call.newCell(FALSE), call.newCell(NOTHING), call.newCell(NOTHING)];
  const comparesByBlock = call.block !== null && !byKey;
  walk(call, (step) => {
    const { element } = step;
    const key = byKey ? step.yieldElement() : element;
    const choose = (margin: number | null): Value => {
      if (margin === null && !comparesByBlock) suspectMixed(m, [key, bestKey.get()]);
      if (margin === null) mayRaise(m);
      if (margin !== null && margin * direction <= 0) return NIL;
      best.set(margin === null ? union(best.get(), element) : element);
      bestKey.set(margin === null ? union(bestKey.get(), key) : key);
      return NIL;
    };
    const margin = (): number | null =>
      comparesByBlock ? knownNumber(call.yield(key, bestKey.get())) : order(m, key, bestKey.get());
    m.branch(
      truthiness(started.get()),
      () => choose(margin()),
      () => choose(direction),
    );
    started.set(TRUE);
  });
  const found = truthiness(started.get());
  return found === "no" ? NIL : found === "yes" ? best.get() : union(best.get(), NIL);
}

function extremes(direction: number, byKey: boolean): (call: CoreCall) => Value {
  const several = (call: CoreCall): Value => {
    const count = countArgument(call);
    if (count === 0) return call.newArray(exactList([]));
    const ascending = byKey ? elementsByKey(call) : sortedElements(call);
    return call.newArray(taken(direction === LEAST ? ascending : reversed(ascending), count), copying(call));
  };
  return (call) =>
    call.m.branch(
      nilness(call.arg(0)),
      () => extreme(call, direction, byKey),
      () => several(call),
    );
}

function bothEnds(call: CoreCall, ascending: List): Value {
  return call.newArray(exactList([0, -1].map((index) => call.element(elementAt(ascending, index)))));
}

export const ENUMERABLE_ORDER: ModelTable = {
  sort: { returns: (call) => call.newArray(sortedElements(call), copying(call)), total: true },
  sort_by: { returns: (call) => call.newArray(elementsByKey(call), copying(call)), ...ITERATES },
  min: { returns: extremes(LEAST, false), total: true },
  max: { returns: extremes(GREATEST, false), total: true },
  min_by: { returns: extremes(LEAST, true), ...ITERATES },
  max_by: { returns: extremes(GREATEST, true), ...ITERATES },
  minmax: { returns: (call) => bothEnds(call, sortedElements(call)), total: true },
  minmax_by: { returns: (call) => bothEnds(call, elementsByKey(call)), ...ITERATES },
};
