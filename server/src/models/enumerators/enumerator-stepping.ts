// External enumeration: `next`, `peek` and `rewind`.

import type { Answer } from "../../heap/answer";
import { exactList, hasIndex, presentAt, type List } from "../../heap/list";
import {
  identified,
  integer,
  isOnly,
  Kind,
  knownInteger,
  NIL,
  nilness,
  NOTHING,
  soleObject,
  TRUE,
  truthiness,
  UNSEEN,
  type Value,
} from "../../heap/value";
import { classOfValue, hasVisible } from "../../interpreter/state/classes";
import { listOf } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { escape } from "../../interpreter/state/escape";
import { setField } from "../../interpreter/state/fields";
import type { Machine } from "../../interpreter/state/machine";
import { newArray, readOut } from "../../interpreter/state/memory";
import type { Model, ModelTable } from "../../interpreter/state/model";
import { raiseError } from "../../interpreter/state/raising";
import { runEnumerator } from "./enumerator-running";
import { nil } from "../results";
import { restart, resume } from "./resuming";
import { recipeOf, type Recipe } from "./to-enum";
import { Yielded } from "./walking";

/** Given nil for each element, these go through an array in order and leave it alone. */
const IN_ORDER = new Set(
  "each each_entry map collect select filter reject each_with_index each_index cycle".split(" "),
);

function isCoreCall(m: Machine, receiver: Value, name: string): boolean {
  const methods = classOfValue(m, receiver)?.lookUp(name, true) ?? [];
  return methods.length === 1 && methods[0]?.kind === "core" && !hasVisible(classOfValue(m, receiver), "each");
}

/** An array is read as it is at each step. */
function stepThroughArray(call: CoreCall, recipe: Recipe, list: List, position: number | null): Value {
  const { source, method } = recipe;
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
  return m.branch(present, give, () => finishArray(call, recipe));
}

/** The exception tells what the enumerated method returned. */
function finish({ m, object }: CoreCall, result: Value): Value {
  setField(m, object, ".finished", TRUE);
  setField(m, object, ".result", result);
  return raiseError(m, "StopIteration", { message: "iteration reached an end", fields: { ".result": result } });
}

/** We do not work out what a method other than `each` would make of the elements. */
function finishArray(call: CoreCall, { source, method }: Recipe): Value {
  if (method?.startsWith("each")) return finish(call, source);
  escape(call.m, call.receiver);
  return finish(call, UNSEEN);
}

function stepThroughCode(call: CoreCall): Value | null {
  const { m, object } = call;
  const fed = identified(call.contents.field(".fed"));
  const progress = resume(call, fed, (stop) => runEnumerator(call, stop));
  if (!progress) return null;
  if (nilness(fed) !== "yes") setField(m, object, ".fed", NIL);
  return "stopped" in progress ? newArray(m, progress.stopped, { role: "pair" }) : finish(call, progress.finished);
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
  m.when(finished, () => finish(call, identified(contents.field(".result"))));
  if (m.isDead()) return NOTHING;
  if (list && method !== null && IN_ORDER.has(method) && args.size === 0 && isCoreCall(m, source, method))
    return stepThroughArray(call, recipe, list, position);
  return position === 0 ? stepThroughCode(call) : null;
}

/** `peek` keeps what it has drawn for the next call. */
function stepping(keeps: boolean, result: (call: CoreCall, values: List) => Value): Model {
  const returns = (call: CoreCall): Value => {
    const { m, object } = call;
    const recipe = recipeOf(m, call.receiver);
    const peeked = call.contents.field(".peeked");
    const drawn = nilness(peeked) === "yes" ? recipe && advance(call, recipe) : soleObject(peeked) && peeked;
    if (m.isDead()) return NOTHING;
    if (!recipe || !drawn) return call.unseen();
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
  for (const field of [".position", ".peeked", ".finished", ".fed"]) setField(m, object, field, NIL);
  restart(call);
  return call.receiver;
}

const asElement = (call: CoreCall, list: List): Value => new Yielded(call, { list, keywords: null }).element;
const asArray = (call: CoreCall, list: List): Value => call.newArray(list);

export const ENUMERATOR_STEPPING: ModelTable = {
  next: stepping(false, asElement),
  peek: stepping(true, asElement),
  next_values: stepping(false, asArray),
  peek_values: stepping(true, asArray),
  rewind: { returns: rewind },
  feed: { effect: (call) => setField(call.m, call.object, ".fed", call.arg(0)), returns: nil },
};
