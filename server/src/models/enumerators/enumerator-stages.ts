// Enumerators that do something of their own with a source: the lazy ones, and those that cut it into chunks.

import { answer, both, negate, type Answer } from "../../heap/answer";
import { elementAt, EMPTY_LIST, exactList, hasIndex, type List } from "../../heap/list";
import { identified, integer, isOnly, Kind, knownSymbol, mayBeUnseen, NIL, nilness } from "../../heap/value";
import { NOTHING, TRUE, truthiness, whenTruthy, type Value } from "../../heap/value";
import { positional, type Arguments } from "../../interpreter/state/block";
import { spread } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { eachOf } from "../../interpreter/evaluation/loops";
import { newArray } from "../../interpreter/state/memory";
import { mayRaise } from "../../interpreter/state/raising";
import { classOf } from "../../interpreter/state/ruby-module";
import { callBlock } from "../../interpreter/calls/yielding";
import { zippedRow } from "./enumerable";
import { HashCollector } from "./enumerable-groups";
import { matches } from "./enumerable-search";
import { equals } from "../objects/equality";
import { isEmpty, someOf } from "../collections/list-operations";
import type { Recipe } from "./to-enum";
import { Collector, Counter, Yielded, stepOf, visitor, wholeNumber, type Visit } from "./walking";

/** One run of one stage. */
export class StageRun {
  constructor(
    readonly call: CoreCall,
    readonly recipe: Recipe,
    /** Goes through the source. */
    readonly pull: (visit: Visit) => void,
    /** Hands an element on. */
    readonly pass: Visit,
  ) {}

  get argument(): Value {
    return identified(elementAt(this.recipe.args, 0));
  }

  get hasBlock(): boolean {
    return !isOnly(this.recipe.block, Kind.nil);
  }

  apply(args: Arguments): Value {
    return identified(callBlock(this.call.m, { kind: "passed", value: this.recipe.block }, args));
  }

  holdsFor(...values: readonly Value[]): Answer {
    return truthiness(this.apply(positional(...values)));
  }

  emit(value: Value): void {
    this.pass(stepOf(this.call, value));
  }
}

type Stage = (run: StageRun) => void;

function keeping(keeps: (run: StageRun, step: Yielded) => Answer): Stage {
  return (run) => run.pull((step) => run.call.m.when(keeps(run, step), () => run.pass(step)));
}

function grepping(keeps: (matched: Answer) => Answer): Stage {
  return (run) =>
    run.pull((step) =>
      run.call.m.when(keeps(matches(run.call, run.argument, step.element)), () => {
        if (run.hasBlock) run.emit(run.apply(positional(step.element)));
        else run.pass(step);
      }),
    );
}

/** Pulls until `visit` calls `finish`. */
function pullUntil(run: StageRun, visit: (step: Yielded, finish: () => Value) => void): void {
  const { m } = run.call;
  m.withExit((exit) => {
    run.pull((step) => visit(step, () => m.leave(exit, NIL)));
    return NIL;
  });
}

function hasCounted(counter: Counter, limit: number | null): Answer {
  return counter.count === null || limit === null ? "maybe" : answer(counter.count >= limit);
}

function take(run: StageRun): void {
  const { call } = run;
  const limit = wholeNumber(call, run.argument);
  const counter = new Counter(call);
  // Whether taking none still draws one element from the source depends on Ruby's version.
  if (limit === 0 || limit === null) call.m.when("maybe", () => pullUntil(run, (_, finish) => finish()));
  call.m.when(negate(hasCounted(counter, limit)), () =>
    pullUntil(run, (step, finish) => {
      counter.next();
      run.pass(step);
      call.m.when(hasCounted(counter, limit), finish);
    }),
  );
}

function drop(run: StageRun): void {
  const limit = wholeNumber(run.call, run.argument);
  const counter = new Counter(run.call);
  keeping(() => {
    const passes = hasCounted(counter, limit);
    if (passes !== "yes") counter.next();
    return passes;
  })(run);
}

function dropWhile(run: StageRun): void {
  const dropping = run.call.newCell(TRUE);
  keeping((_, { args }) => {
    run.call.m.when(truthiness(dropping.get()), () => dropping.set(run.apply(args)));
    return negate(truthiness(dropping.get()));
  })(run);
}

/** An array is spread, and so is anything lazy, which has `force` and `each`. */
function flatMap(run: StageRun): void {
  const { m } = run.call;
  run.pull(({ args }) => {
    const value = run.apply(args);
    const emitAll = (list: List): Value => {
      eachOf(m, list, (element) => run.emit(element));
      return NIL;
    };
    const mayBeLazy =
      mayBeUnseen(value) || value.objects.some((it) => classOf(it)?.lookUp("force", false)[0]?.kind !== "missing");
    m.when(mayBeLazy ? "maybe" : "no", () =>
      run.call.send(
        value,
        "each",
        [],
        visitor(run.call, (step) => emitAll(exactList([step.element]))),
      ),
    );
    emitAll(mayBeLazy ? someOf(spread(m, value, "to_ary")) : spread(m, value, "to_ary"));
  });
}

/** Whether the next stage gets the row of a single element as several values depends on Ruby's version. */
function zip(run: StageRun): void {
  const { call } = run;
  const counter = new Counter(call);
  run.pull(({ element, args }) => {
    const values = zippedRow(call, element, run.recipe.args.items, counter.next());
    const row = newArray(call.m, exactList(values), { role: "pair" });
    const passAs = (given: Arguments) => (): Value => {
      run.pass(new Yielded(call, given, null, row));
      return NIL;
    };
    call.m.branch(args.list.items.length > 1 ? "yes" : "maybe", passAs(positional(...values)), passAs(positional(row)));
  });
}

function withIndex(run: StageRun): void {
  const counter = new Counter(run.call, isOnly(run.argument, Kind.nil) ? 0 : wholeNumber(run.call, run.argument));
  run.pull(({ element }) => {
    const index = identified(integer(counter.next()));
    if (run.hasBlock) run.apply(positional(element, index));
    run.pass(run.hasBlock ? stepOf(run.call, element) : stepOf(run.call, element, index));
  });
}

export const LAZY_STAGES: Readonly<Record<string, Stage>> = {
  lazy: (run) => run.pull(run.pass),
  "map collect": (run) => run.pull(({ args }) => run.emit(run.apply(args))),
  "select filter find_all": keeping((run, { element }) => run.holdsFor(element)),
  reject: keeping((run, { element }) => negate(run.holdsFor(element))),
  compact: keeping((_, { element }) => negate(nilness(element))),
  grep: grepping((matched) => matched),
  grep_v: grepping(negate),
  filter_map: (run) =>
    run.pull(({ args }) => {
      const value = run.apply(args);
      run.call.m.when(truthiness(value), () => run.emit(whenTruthy(value)));
    }),
  "flat_map collect_concat": flatMap,
  take,
  take_while: (run) =>
    pullUntil(run, (step, finish) => {
      run.call.m.when(negate(truthiness(run.apply(step.args))), finish);
      run.pass(step);
    }),
  drop,
  drop_while: dropWhile,
  uniq: (run) => {
    const seen = new HashCollector(run.call, "keys");
    keeping((_, { element }) => seen.isNew(run.hasBlock ? run.apply(positional(element)) : element))(run);
  },
  zip,
  with_index: withIndex,
};

/** Gathers elements, and hands them on as a new array at each `cut` and at the end. */
function chunking(
  run: StageRun,
  visit: (element: Value, chunk: Collector, cut: () => void) => void,
  wrap = (chunk: Value): Value => chunk,
): void {
  const { m } = run.call;
  const chunk = new Collector(run.call, { role: "elements" });
  const cut = (): void =>
    m.when(hasIndex(chunk.list, 0), () => {
      const { list } = chunk;
      chunk.list = EMPTY_LIST;
      run.emit(wrap(newArray(m, list, { role: "group" })));
    });
  run.pull(({ element }) => visit(element, chunk, cut));
  cut();
}

function cuttingBetween(cuts: (truth: Answer) => Answer): Stage {
  return (run) => {
    const { m } = run.call;
    const previous = run.call.newCell(NOTHING);
    chunking(run, (element, chunk, cut) => {
      m.when(hasIndex(chunk.list, 0), () => m.when(cuts(run.holdsFor(previous.get(), element)), cut));
      chunk.add(element);
      previous.set(element);
    });
  };
}

function isBoundary(run: StageRun, element: Value): Answer {
  return run.hasBlock ? run.holdsFor(element) : matches(run.call, run.argument, element);
}

/** A key of nil or `:_separator` drops its element, and `:_alone` makes a chunk of it alone. */
function chunkByKey(run: StageRun): void {
  const { m } = run.call;
  const current = run.call.newCell(NIL);
  const isSymbol = (key: Value, name: string): Answer => {
    if (knownSymbol(key) !== null) return answer(knownSymbol(key) === name);
    return mayBeUnseen(key) || (key.kinds & Kind.symbol) !== 0 ? "maybe" : "no";
  };
  const visit = (element: Value, chunk: Collector, cut: () => void): void => {
    const key = run.apply(positional(element));
    mayRaise(m);
    const kept = both(negate(nilness(key)), negate(isSymbol(key, "_separator")));
    const joins = both(both(kept, negate(isSymbol(key, "_alone"))), negate(isEmpty(chunk.list)));
    m.when(negate(both(joins, equals(m, current.get(), key))), () => {
      cut();
      current.set(key);
    });
    m.when(kept, () => chunk.add(element));
  };
  chunking(run, visit, (chunk) => newArray(m, exactList([current.get(), chunk]), { role: "pair" }));
}

export const CHUNK_STAGES: Readonly<Record<string, Stage>> = {
  chunk: chunkByKey,
  chunk_while: cuttingBetween(negate),
  slice_when: cuttingBetween((truth) => truth),
  slice_before: (run) =>
    chunking(run, (element, chunk, cut) => {
      run.call.m.when(isBoundary(run, element), cut);
      chunk.add(element);
    }),
  slice_after: (run) =>
    chunking(run, (element, chunk, cut) => {
      chunk.add(element);
      run.call.m.when(isBoundary(run, element), cut);
    }),
};

export function stageNamed(stages: Readonly<Record<string, Stage>>, name: string | null): Stage | undefined {
  return Object.entries(stages).find(([names]) => names.split(" ").includes(name ?? ""))?.[1];
}
