// External enumeration: `next`, `peek` and `rewind`.

import type { Answer } from "../../heap/answer";
import type { Heap } from "../../heap/heap";
import { exactList, hasIndex, presentAt, type List } from "../../heap/list";
import type { HeapObject } from "../../heap/object";
import { identified, integer, isOnly, Kind, knownInteger, NIL, nilness, soleObject } from "../../heap/value";
import { NO_TOKEN, NOTHING, TRUE, truthiness, type Value } from "../../heap/value";
import { classOfValue, hasVisible } from "../classes";
import { listOf } from "../conversions";
import type { CoreCall } from "../core-call";
import { displaced } from "../detached";
import { setField } from "../fields";
import { isOnPage, slotOf } from "../frame";
import type { Machine } from "../machine";
import { newArray, readOut } from "../memory";
import type { Model, ModelTable } from "../model";
import { raiseError } from "../raising";
import { runEnumerator } from "./enumerator-running";
import { recipeOf, type Recipe } from "./to-enum";
import { Counter, Step, visitor } from "./walking";

/** Each step runs the enumerator again from its start, so only this many are followed. */
const MAX_REPLAYED = 32;

/** Given nil for each element, these go through an array in order and leave it alone. */
const IN_ORDER = new Set(
  "each each_entry map collect select filter reject each_with_index each_index cycle".split(" "),
);

/** The state at an enumerator's last step, by the array that holds what the step gave. */
const statesAfter = new WeakMap<HeapObject, Heap>();

function isCoreCall(m: Machine, receiver: Value, name: string): boolean {
  const methods = classOfValue(m, receiver)?.lookUp(name, true) ?? [];
  return methods.length === 1 && methods[0]?.kind === "core" && !hasVisible(classOfValue(m, receiver), "each");
}

/** An array is read as it is at each step. */
function stepThroughArray(call: CoreCall, { source, method }: Recipe, list: List, position: number | null): Value {
  const { m, object } = call;
  const wraps = method === "cycle" && position !== null && hasIndex(list, position) !== "yes";
  const index = !wraps ? position : list.size === null ? null : 0;
  const present: Answer = method === "cycle" ? hasIndex(list, 0) : hasIndex(list, index);
  const give = (): Value => {
    const element = readOut(m, source, presentAt(list, index), "element", index === null ? null : `[${index}]`);
    const counted = identified(integer(index));
    setField(m, object, ".position", integer(index === null ? null : index + 1));
    const values = method === "each_index" ? [counted] : method === "each_with_index" ? [element, counted] : [element];
    return newArray(m, exactList(values), { role: "pair" });
  };
  return m.branch(present, give, () => finish(call));
}

function finish(call: CoreCall): Value {
  setField(call.m, call.object, ".finished", TRUE);
  return raiseError(call.m, "StopIteration");
}

/** The collection at the bottom of a chain of core enumerators, which is all that running them reads. */
function onlyInput(m: Machine, { source, method }: Recipe): readonly HeapObject[] | null {
  if (method === null || !isCoreCall(m, source, method)) return null;
  const inner = recipeOf(m, source);
  return inner ? onlyInput(m, inner) : source.objects;
}

/** Whether anything that existed in `earlier`, and that a block or method could read, has changed since. */
function hasChanged(m: Machine, earlier: Heap, matters: (object: HeapObject) => boolean): boolean {
  if (m.heap.disturbedAt !== earlier.disturbedAt) return true;
  return m.heap.changedSince(earlier).some((object) => {
    if (!earlier.has(object) || !matters(object)) return false;
    const [before, now] = [earlier.read(object).locals, m.heap.read(object).locals];
    if (!before || !now) return true;
    const captured = [...m.coverage.capturedByBlocks].filter((local) => isOnPage(local, object)).map(slotOf);
    return captured.some((index) => before[index]?.token !== now[index]?.token || now[index]?.token === NO_TOKEN);
  });
}

/**
 * Ruby resumes the enumerator where it stopped. Running it again from the start comes to the same, so long as it changes
 * nothing outside itself, nothing that it may read has changed, and no new object lasts from one element to the next.
 * Null where that is not sure.
 */
function replay(call: CoreCall, recipe: Recipe, position: number): Value | null {
  const { m, object } = call;
  const inputs = onlyInput(m, recipe);
  const lastStep = soleObject(call.contents.field(".last"));
  const stateThen = lastStep && statesAfter.get(lastStep);
  const mayBeRead = (it: HeapObject): boolean => inputs?.includes(it) ?? (it !== object && it !== lastStep);
  if (position > MAX_REPLAYED || (position > 0 && (!stateThen || hasChanged(m, stateThen, mayBeRead)))) return null;

  const before = m.heap.fork();
  const counter = new Counter(call);
  const isWorkingState = (it: HeapObject): boolean =>
    !before.has(it) && (it.shape === "cell" || it.shape === "frame" || it.role === "elements");
  let previous = before;
  const doubts: boolean[] = [];
  const doubtChanges = (): unknown => doubts.push(!m.isDead() && hasChanged(m, previous, (it) => !isWorkingState(it)));
  const values = m.withExit((exit) => {
    const block = visitor(call, ({ args }) => {
      const index = counter.next();
      doubtChanges();
      if (index !== null && index < position) {
        previous = m.heap.fork();
        return NIL;
      }
      const given = newArray(m, args.list, { role: "pair" });
      const isLeftOver = (it: HeapObject): boolean => previous.has(it) && !before.has(it);
      doubts.push(index === null || args.keywords !== null || reaches(m, given, isLeftOver));
      return m.leave(exit, given);
    });
    displaced(m, null, () => runEnumerator(call, block));
    doubtChanges();
    return NIL;
  });
  if (m.isDead() || doubts.includes(true) || nilness(values) === "maybe") {
    m.resume(before);
    return null;
  }
  if (nilness(values) === "yes") return finish(call);
  // If a later step is in doubt, the enumerator escapes, and must take along all that it has given.
  const last = newArray(m, exactList([values, call.contents.field(".last")]), { role: "step" });
  setField(m, object, ".last", last);
  setField(m, object, ".position", integer(position + 1));
  for (const step of last.objects) statesAfter.set(step, m.heap.fork());
  return values;
}

function reaches(m: Machine, value: Value, wanted: (object: HeapObject) => boolean): boolean {
  const found = new Set(value.objects);
  for (const object of found) {
    if (wanted(object) || object.shape === "proc") return true;
    m.heap.read(object).forEachValue((held) => held.objects.forEach((it) => found.add(it)));
  }
  return false;
}

/** An array of the values that are yielded next, or null where we cannot tell. */
function advance(call: CoreCall, recipe: Recipe): Value | null {
  const { m, contents } = call;
  const { source, method, args } = recipe;
  const place = contents.field(".position");
  const position = isOnly(place, Kind.nil) ? 0 : knownInteger(place);
  const array = soleObject(source);
  const list = array && m.heap.read(array).list;
  const finished = truthiness(contents.field(".finished"));
  if (finished === "yes") return finish(call);
  if (finished === "maybe") m.when("maybe", () => finish(call));
  if (list && method !== null && IN_ORDER.has(method) && args.size === 0 && isCoreCall(m, source, method))
    return stepThroughArray(call, recipe, list, position);
  return position === null ? null : replay(call, recipe, position);
}

/** `peek` keeps what it has drawn for the next call. */
function stepping(keeps: boolean, result: (call: CoreCall, values: List) => Value): Model {
  const returns = (call: CoreCall): Value => {
    const { m, object } = call;
    const recipe = recipeOf(m, call.receiver);
    const peeked = call.contents.field(".peeked");
    const drawn = nilness(peeked) === "yes" ? recipe && advance(call, recipe) : soleObject(peeked) && peeked;
    if (!recipe || !drawn) return call.unseen();
    if (m.isDead()) return NOTHING;
    if (keeps || drawn === peeked) setField(m, object, ".peeked", keeps ? drawn : NIL);
    return result(call, listOf(m, drawn));
  };
  return { returns, total: true };
}

function rewind(call: CoreCall): Value {
  const { m, object } = call;
  const source = recipeOf(m, call.receiver)?.source;
  if (!source) call.unseen();
  else if (classOfValue(m, source)?.lookUp("rewind", true)[0]?.kind !== "missing") call.send(source, "rewind");
  for (const field of [".position", ".peeked", ".finished"]) setField(m, object, field, NIL);
  return call.receiver;
}

const asElement = (call: CoreCall, list: List): Value => new Step(call, { list, keywords: null }).element;
const asArray = (call: CoreCall, list: List): Value => call.newArray(list);

export const ENUMERATOR_STEPPING: ModelTable = {
  next: stepping(false, asElement),
  peek: stepping(true, asElement),
  next_values: stepping(false, asArray),
  peek_values: stepping(true, asArray),
  rewind: { returns: rewind },
};
