// Making an Enumerator: `to_enum`, which every object has, and what an enumerator remembers.

import { dropped, EMPTY_LIST, exactList, type List } from "../../heap/list";
import { knownSymbol, NIL, soleObject, symbol, TRUE, type Value } from "../../heap/value";
import { isA } from "../../interpreter/state/classes";
import { nameOf } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { newArray, newHash, newInstance } from "../../interpreter/state/memory";
import type { Machine } from "../../interpreter/state/machine";
import type { ModelTable } from "../../interpreter/state/model";
import { procOf } from "../../interpreter/calls/procs";

/** What an enumerator does when it is run. It keeps these in fields, so that unseen code can reach them through it. */
export interface Recipe {
  readonly source: Value;
  /** The source's method to call, or null where the enumerator is a `stage`. */
  readonly method: string | null;
  /** The method, such as `chunk_while` or a lazy `map`, that made it to do something of its own with the source. */
  readonly stage: string | null;
  readonly args: List;
  /** A hash, or nil. */
  readonly keywords: Value;
  /** A stage's proc, or nil. */
  readonly block: Value;
}

export function recipeFields(m: Machine, recipe: Partial<Recipe>): Record<string, Value> {
  const { source = NIL, method, stage, args = EMPTY_LIST, keywords = NIL, block = NIL } = recipe;
  return {
    ".source": source,
    [method ? ".method" : ".stage"]: symbol(method ?? stage ?? null),
    ...(args.size === 0 ? {} : { ".arguments": newArray(m, args, { role: "arguments" }) }),
    ...(keywords === NIL ? {} : { ".keywords": keywords }),
    ...(block === NIL ? {} : { ".block": block }),
  };
}

/** Null unless the value is one enumerator that no unseen code has had. */
export function recipeOf(m: Machine, enumerator: Value): Recipe | null {
  const object = soleObject(enumerator);
  const contents = object && !object.many && m.heap.read(object);
  if (!contents || contents.openFields) return null;
  const [method, stage] = [knownSymbol(contents.field(".method")), knownSymbol(contents.field(".stage"))];
  if (method === null && stage === null) return null;
  const held = soleObject(contents.field(".arguments"));
  const args = (held && m.heap.read(held).list) ?? EMPTY_LIST;
  const [source, keywords, block] = [contents.field(".source"), contents.field(".keywords"), contents.field(".block")];
  return { source, method, stage, args, keywords, block };
}

export function newEnumerator({ m }: CoreCall, className: string, recipe: Partial<Recipe>): Value {
  return newInstance(m, m.world.core(className), recipeFields(m, recipe));
}

export function isLazy(m: Machine, value: Value): boolean {
  return isA(m, value, m.world.core("Enumerator::Lazy")) === "yes";
}

/** An enumerator that does the work of this call, with its arguments and block, whenever it is run. */
export function newStage(call: CoreCall, className = "Enumerator"): Value {
  const { m, receiver: source, name: stage, block } = call;
  const recipe = { source, stage, args: exactList(call.args), block: block ? procOf(m, block) : NIL };
  return newEnumerator(call, isLazy(m, source) ? "Enumerator::Lazy" : className, recipe);
}

/** Null where it depends on what we do not know. Steps through numbers make an arithmetic sequence. */
function classFor({ m, receiver }: CoreCall, method: string): string | null {
  if (isLazy(m, receiver)) {
    return m.world.core("Enumerator::Lazy").models?.has(method) ? null : "Enumerator::Lazy";
  }
  if (method !== "step" && method !== "%") return "Enumerator";
  const object = soleObject(receiver);
  const start = object ? m.heap.read(object).field(".begin") : receiver;
  const numeric = isA(m, start, m.world.core("Numeric"));
  return numeric === "yes"
    ? "Enumerator::ArithmeticSequence"
    : start === NIL || numeric === "maybe"
      ? null
      : "Enumerator";
}

function toEnum(call: CoreCall): Value {
  const { m, block, invocation } = call;
  const { list, keywords: table } = invocation.args;
  const method = list.size === 0 ? "each" : nameOf(m, list.items[0]);
  const className = method === null ? null : classFor(call, method);
  // Only a blockless call of a core method knows its size, or makes an arithmetic sequence.
  const isBlockless = invocation.node !== null && invocation.node.name === method;
  if (className === null || (!isBlockless && className.endsWith("Sequence"))) return call.unseen();
  const keywords = table ? newHash(m, table, { role: "keywords" }) : NIL;
  const sizer = block ? procOf(m, block) : NIL;
  const fields = recipeFields(m, { source: call.receiver, method, args: dropped(list, 1), keywords, block: sizer });
  return newInstance(m, m.world.core(className), isBlockless ? { ...fields, ".sized": TRUE } : fields);
}

export const TO_ENUM: ModelTable = { "to_enum enum_for": { returns: toEnum, variadic: true, total: true } };
