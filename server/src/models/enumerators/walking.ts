// Going through the elements of anything that has `each`, and the working state of a method that does so.

import {
  anyElement,
  appended,
  concatenated,
  elementAt,
  EMPTY_LIST,
  exactList,
  hasIndex,
  looseList,
  UNSEEN_LIST,
  type List,
} from "../../heap/list";
import {
  identified,
  integer,
  isNothing,
  knownInteger,
  knownNumber,
  NIL,
  NOTHING,
  soleObject,
  union,
  type Value,
} from "../../heap/value";
import { positional, type Arguments, type Callable } from "../../interpreter/state/block";
import { mayConvert } from "../../interpreter/calls/callbacks";
import { withKeywordHash } from "../../interpreter/calls/calls";
import { classOfValue } from "../../interpreter/state/classes";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { iterate } from "../../interpreter/evaluation/loops";
import { newArray, setList, type Making } from "../../interpreter/state/memory";
import { mayRaise, raiseError } from "../../interpreter/state/raising";
import { elementForPass } from "../collections/list-operations";

/** What one `yield` gave. Some methods hand their block the values as they came, and others the one `element`. */
export class Yielded {
  constructor(
    private readonly call: CoreCall,
    readonly args: Arguments,
    /** Its place, in an array that is read directly. */
    readonly index: number | null = null,
    private packed: Value | null = null,
  ) {}

  /** No value is nil, and several are a new array. Read it before any branch that needs it. */
  get element(): Value {
    return (this.packed ??= this.pack());
  }

  /** Yields `element`, or nothing if that is what was yielded. */
  yieldElement(): Value {
    const { call, args, element } = this;
    if (args.keywords) return call.yield(element);
    return call.m.branch(
      hasIndex(args.list, 0),
      () => call.yield(element),
      () => call.yield(),
    );
  }

  /** For a lazy stage, a `yield` of nothing is one of nil. */
  orNil(): Yielded {
    const { list, keywords } = this.args;
    if (keywords || list.items.length > 0) return this;
    const padded = list.rest ? { ...list, items: [elementAt(list, 0)] } : exactList([NIL]);
    return new Yielded(this.call, { list: padded, keywords });
  }

  private pack(): Value {
    const { m } = this.call;
    const list = withKeywordHash(m, this.args.list, this.args.keywords);
    if (list.size !== null && list.size <= 1) return identified(list.items[0] ?? NIL);
    const several = newArray(m, list, { role: "pair" });
    return list.items.length > 1 ? several : identified(union(elementAt(list, 0), several));
  }
}

export type Visit = (step: Yielded) => unknown;

export function stepOf(call: CoreCall, ...values: readonly Value[]): Yielded {
  return new Yielded(call, positional(...values));
}

/** A block that runs `visit` as part of this call, whoever yields to it. */
export function visitor(call: CoreCall, visit: (step: Yielded) => Value): Callable {
  const { m } = call;
  const { activation, at } = m;
  return call.native((args) =>
    m.within(activation, () => {
      m.moveTo(at);
      return visit(new Yielded(call, args));
    }),
  );
}

/** Visits the receiver's elements. Enumerable's methods hand any `args` on to `each`. */
export function walk(call: CoreCall, visit: Visit, args: readonly Value[] = []): void {
  if (args.length === 0 && isReadDirectly(call)) {
    walkArray(call, visit);
    return;
  }
  const block = visitor(call, (step) => {
    visit(step);
    return NIL;
  });
  call.send(call.receiver, "each", args, block);
}

/** Array's own methods never call `each`, and the others need not where it is Array's. */
export function isReadDirectly({ m, receiver, name, model }: CoreCall): boolean {
  if (soleObject(receiver)?.shape !== "array") return false;
  if (m.world.core("Array").models?.get(name) === model) return true;
  const methods = classOfValue(m, receiver)?.lookUp("each", true) ?? [];
  return methods.length === 1 && methods[0]?.kind === "core";
}

/** The array is read again for each pass, since the block may change it. */
export function walkArray(call: CoreCall, visit: Visit): void {
  let reached = 0;
  iterate(
    call.m,
    (index) => hasIndex(call.list, (reached = index)),
    (index) => {
      const element = elementForPass(call.list, index, reached);
      if (!isNothing(element)) visit(new Yielded(call, positional(elementRead(call, element, index)), index));
    },
  );
}

export function elementRead(call: CoreCall, element: Value, index: number | null): Value {
  return call.element(element, index === null ? null : `[${index}]`);
}

/** Visits elements until `visit` calls `finish` with the result. Past the last element it is that of `otherwise`. */
export function search(
  call: CoreCall,
  visit: (step: Yielded, finish: (result: Value) => Value) => unknown,
  otherwise: () => Value,
): Value {
  const { m } = call;
  return m.withExit((exit) => {
    walk(call, (step) => visit(step, (result) => m.leave(exit, result)));
    return m.isDead() ? NOTHING : otherwise();
  });
}

/** A new array that a method fills as it goes. */
export class Collector {
  readonly array: Value;

  constructor(
    private readonly call: CoreCall,
    making: Making = {},
  ) {
    this.array = call.newArray(EMPTY_LIST, making);
  }

  get list(): List {
    const object = soleObject(this.array);
    return (object && this.call.m.heap.read(object).list) ?? UNSEEN_LIST;
  }

  set list(list: List) {
    const object = soleObject(this.array);
    if (object) setList(this.call.m, object, list);
  }

  add(element: Value): void {
    this.list = appended(this.list, element);
  }

  addAll(list: List): void {
    this.list = concatenated(this.list, list);
  }
}

/** Counts passes. `next` gives the count so far, and then adds one. */
export class Counter {
  private readonly cell;

  constructor(call: CoreCall, start: number | null = 0) {
    this.cell = call.newCell(integer(start));
  }

  get count(): number | null {
    return knownInteger(this.cell.get());
  }

  next(): number | null {
    const { count } = this;
    this.cell.set(integer(count === null ? null : count + 1));
    return count;
  }
}

/** All the receiver's elements. */
export function allElements(call: CoreCall, args: readonly Value[] = []): List {
  if (args.length === 0 && isReadDirectly(call)) return call.list;
  const all = new Collector(call, { role: "elements" });
  walk(call, ({ element }) => all.add(element), args);
  return all.list;
}

/** A result that holds the receiver's own elements is a shallow copy, where the receiver is a collection. */
export function copying(call: CoreCall): Making {
  return ["array", "hash", "set"].includes(soleObject(call.receiver)?.shape ?? "") ? call.asCopy : {};
}

/** An index or length. Ruby truncates a float, and raises on most else. */
export function wholeNumber(call: CoreCall, value: Value): number | null {
  const known = knownNumber(value);
  if (known === null) {
    mayConvert(call.m, [value]);
    mayRaise(call.m);
  }
  return known === null ? null : Math.trunc(known) + 0;
}

/** A first argument that must be at least `least`. */
export function countArgument(call: CoreCall, least = 0): number | null {
  const count = wholeNumber(call, call.arg(0));
  if (count !== null && count < least) raiseError(call.m, "ArgumentError");
  return count === null ? null : Math.max(count, least);
}

/** `list`, unless a block has changed the receiving array since it held `before`. Then it may have any of either. */
export function unlessChanged(call: CoreCall, before: List | null, list: List): List {
  if (before === null || call.list === before) return list;
  return looseList(union(anyElement(list), anyElement(call.list)));
}
