// Code that stops in the middle and goes on later, as a fiber or a stepped enumerator does.
//
// The interpreter cannot be suspended. So each step evaluates the code again from its start, making the same objects,
// and at each earlier stop takes up the heap from which it went on that time.

import { tick } from "../../heap/clock";
import type { Heap } from "../../heap/heap";
import { Journal } from "../../heap/journal";
import type { List } from "../../heap/list";
import type { HeapObject } from "../../heap/object";
import { NIL, nilness, NOTHING, orUnseen, soleObject, unionOf, type Value } from "../../heap/value";
import type { Callable } from "../../interpreter/state/block";
import { withKeywordHash } from "../../interpreter/calls/calls";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { setField } from "../../interpreter/state/fields";
import type { Machine } from "../../interpreter/state/machine";
import { allocate } from "../../interpreter/state/memory";
import { interruptWalks } from "../collections/entries";
import { visitor } from "./walking";

/** The work grows with the square of the number of steps, so only this many are followed. */
const MAX_STEPS = 64;

interface Resumption {
  readonly heap: Heap;
  /** What the stop gave back to the code. */
  readonly answer: Value;
  /** How many objects the code had made by then. */
  readonly made: number;
}

/** The internals of the cell that a stopped object keeps. The cell holds all that the code may still have in hand. */
class History {
  constructor(
    readonly resumptions: readonly Resumption[],
    readonly objects: readonly HeapObject[],
    /** Once another method has been defined, the code may no longer do what it did. */
    readonly definitionCount: number,
  ) {}
}

export type Suspension = { readonly stopped: List } | { readonly finished: Value };

interface Stop {
  readonly heap: Heap | null;
  readonly values: List;
  readonly made: number;
}

/** Forgets how far the receiver's code has come. */
export function restart({ m, object }: CoreCall): void {
  setField(m, object, ".progress", NIL);
}

/**
 * Goes on with the receiver's code, which `run` evaluates, until it next calls the block that it is given. Null, with
 * nothing changed, unless it does the same on every path.
 */
export function resume(call: CoreCall, answer: Value, run: (stop: Callable) => Value): Suspension | null {
  const { m, object } = call;
  const { definitionCount } = m.world;
  const progress = call.contents.field(".progress");
  const history = nilness(progress) === "yes" ? new History([], [], definitionCount) : soleObject(progress)?.internals;
  if (!(history instanceof History) || history.resumptions.length >= MAX_STEPS || object.many) return null;
  if (history.definitionCount !== definitionCount) return null;

  const before = m.heap.fork();
  // A path that leaves by an exception no longer knows how far the code has come.
  setField(m, object, ".progress", orUnseen(progress));
  const resumptions = [...history.resumptions, { heap: m.heap.fork(), answer, made: history.objects.length }];
  const journal = new Journal([...history.objects]);
  const since = { time: tick(), events: m.events.length, reads: m.reads.length };
  const { stops, result } = replay(call, resumptions, journal, run);

  const [stop] = stops;
  if (journal.diverged || stops.length + Number(!m.isDead()) > 1) {
    m.resume(before);
    return null;
  }
  if (!stop) return { finished: result };
  m.resume(stop.heap);
  const objects = journal.objects.slice(0, stop.made);
  const { object: cell } = allocate(m, null, { role: "progress" }, "cell");
  const isUnrecorded = (it: HeapObject): boolean =>
    it.id > since.time && it !== cell && !it.permanent && !it.outside && !objects.includes(it);
  if (!m.heap.changedSince(before).some(isUnrecorded))
    cell.internals = new History(resumptions, objects, definitionCount);
  const results = m.events.slice(since.events).flatMap((event) => (event.kind === "called" ? event.result : []));
  const read = m.reads.slice(since.reads).map(({ value }) => value);
  setField(m, cell, ".value", unionOf([progress, answer, ...results, ...read, ...inHand(m, objects)]));
  setField(m, object, ".progress", cell.reference);
  return { stopped: stop.values };
}

function replay(
  call: CoreCall,
  resumptions: readonly Resumption[],
  journal: Journal,
  run: (stop: Callable) => Value,
): { readonly stops: readonly Stop[]; readonly result: Value } {
  const { m } = call;
  const [events, reads] = [m.events.length, m.reads.length];
  const waiting = [...resumptions];
  const stops: Stop[] = [];
  const takeUp = ({ heap, answer, made }: Resumption): Value => {
    journal.diverged ||= journal.count !== made;
    m.events.length = events;
    m.reads.length = reads;
    m.resume(heap.fork());
    return answer;
  };
  const stop = visitor(call, ({ args }) => {
    const values = withKeywordHash(m, args.list, args.keywords);
    const next = waiting.shift();
    if (next) return takeUp(next);
    interruptWalks(m);
    stops.push({ values, made: journal.count, heap: m.suspend() });
    return NOTHING;
  });
  for (const first of waiting.splice(0, 1)) takeUp(first);
  const result = journal.record(() => run(stop));
  journal.diverged ||= waiting.length > 0;
  return { stops, result };
}

function inHand(m: Machine, objects: readonly HeapObject[]): Value[] {
  return objects.flatMap((object) => {
    if (!m.heap.has(object)) return [];
    return m.heap.read(object).locals ?? [object.reference];
  });
}
