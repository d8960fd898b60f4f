// Enumerable's methods that look for elements, most of which stop at the first that decides.

import { answer, negate, type Answer } from "../../heap/answer";
import { hasIndex } from "../../heap/list";
import { boolean, FALSE, integer, NIL, nilness, TRUE, truthiness, type Value } from "../../heap/value";
import type { CoreCall } from "../../interpreter/calls/core-call";
import type { ModelTable } from "../../interpreter/state/model";
import { equals } from "../objects/equality";
import { taken } from "../collections/list-operations";
import { Collector, copying, countArgument, Counter, isReadDirectly, search, unlessChanged, walk } from "./walking";
import type { Yielded } from "./walking";

export function matches(call: CoreCall, pattern: Value, element: Value): Answer {
  return truthiness(call.send(pattern, "===", [element]));
}

/** The test of `any?` and its like: a pattern, or else the block, or else the element itself. */
function passes(call: CoreCall, step: Yielded): Answer {
  if (call.args.length > 0) return matches(call, call.arg(0), step.element);
  return truthiness(call.block ? call.yieldArguments(step.args) : step.element);
}

/** The test of `count` and `find_index`: an equal object, or else the block. */
export function isWanted(call: CoreCall, step: Yielded): Answer {
  if (call.args.length > 0) return equals(call.m, step.element, call.arg(0));
  return call.block ? truthiness(call.yieldArguments(step.args)) : "yes";
}

function decidedBy(test: (call: CoreCall, step: Yielded) => Answer, result: boolean): (call: CoreCall) => Value {
  return (call) =>
    search(
      call,
      (step, finish) => call.m.when(test(call, step), () => finish(boolean(result))),
      () => boolean(!result),
    );
}

function isOne(call: CoreCall): Value {
  const seen = call.newCell(FALSE);
  return search(
    call,
    (step, finish) =>
      call.m.when(passes(call, step), () => {
        call.m.when(truthiness(seen.get()), () => finish(FALSE));
        seen.set(TRUE);
      }),
    () => boolean(truthiness(seen.get())),
  );
}

function find(call: CoreCall): Value {
  const ifNone = call.arg(0);
  return search(
    call,
    (step, finish) => call.m.when(truthiness(step.yieldElement()), () => finish(step.element)),
    () =>
      call.m.branch(
        nilness(ifNone),
        () => NIL,
        () => call.send(ifNone, "call"),
      ),
  );
}

function findIndex(call: CoreCall): Value {
  const counter = new Counter(call);
  return search(
    call,
    (step, finish) => {
      const index = counter.next();
      call.m.when(isWanted(call, step), () => finish(integer(index)));
    },
    () => NIL,
  );
}

function count(call: CoreCall): Value {
  if (call.args.length === 0 && !call.block && isReadDirectly(call)) return integer(call.list.size);
  const counter = new Counter(call);
  walk(call, (step) => call.m.when(isWanted(call, step), () => counter.next()));
  return integer(counter.count);
}

function first(call: CoreCall): Value {
  if (call.args.length > 0) return take(call);
  return search(
    call,
    ({ element }, finish) => finish(element),
    () => NIL,
  );
}

function take(call: CoreCall): Value {
  const wanted = countArgument(call);
  const result = new Collector(call, copying(call));
  const gather = (): Value =>
    search(
      call,
      ({ element }, finish) => {
        result.add(element);
        call.m.when(wanted === null ? "maybe" : hasIndex(result.list, wanted - 1), () => finish(NIL));
      },
      () => NIL,
    );
  call.m.when(wanted === null ? "maybe" : answer(wanted > 0), gather);
  if (wanted !== null) result.list = taken(result.list, wanted);
  return result.array;
}

function takeWhile(call: CoreCall): Value {
  const before = isReadDirectly(call) ? call.list : null;
  const result = new Collector(call, copying(call));
  search(
    call,
    (step, finish) => {
      call.m.when(negate(truthiness(call.yieldArguments(step.args))), () => finish(NIL));
      result.add(step.element);
    },
    () => NIL,
  );
  result.list = unlessChanged(call, before, result.list);
  return result.array;
}

export const ENUMERABLE_SEARCH: ModelTable = {
  "any?": { returns: decidedBy(passes, true), total: true },
  "all?": { returns: decidedBy((call, step) => negate(passes(call, step)), false), total: true },
  "none?": { returns: decidedBy(passes, false), total: true },
  "one?": { returns: isOne, total: true },
  "include? member?": { returns: decidedBy(isWanted, true), total: true },
  "find detect": { returns: find, enumerates: true, total: true },
  find_index: { returns: findIndex, enumerates: (call) => call.args.length === 0, total: true },
  count: { returns: count, total: true },
  first: { returns: first, total: true },
  take: { returns: take, total: true },
  take_while: { returns: takeWhile, enumerates: true, total: true },
};
