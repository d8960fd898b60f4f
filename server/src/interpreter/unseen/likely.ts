// What well-known names probably mean on a receiver of unknown class. This feeds warnings, and never narrows a verdict.

import { isClassName, isNamedLike, mayBeReaderName } from "../../conventions";
import { anyElement, exactList, looseList, UNSEEN_LIST, type List } from "../../heap/list";
import type { HeapObject } from "../../heap/object";
import { anyValue, EMPTY_TABLE } from "../../heap/table";
import {
  identified,
  narrowed,
  NOTHING,
  orUnseen,
  soleObject,
  union,
  UNSEEN,
  withProvenance,
  type Value,
} from "../../heap/value";
import { factsOf, isWriter, type MethodFacts } from "../../models/method-facts";
import type { Invocation } from "../state/block";
import { hasRoomFor } from "../state/fields";
import { keyId } from "../evaluation/keys";
import type { Machine } from "../state/machine";
import { announce, withStep, newHash, newOutsider } from "../state/memory";
import { classOf } from "../state/ruby-module";

const SETTER: MethodFacts = { mutates: "setsField" };
const READER: MethodFacts = { returns: "part" };
const YIELDER: MethodFacts = { yields: "other" };
/** A record's `update` gives true or false. */
const UPDATER: MethodFacts = { mutates: "adds", yields: "other" };
const NO_MEANING: MethodFacts = {};

export function likelyMeaning({ name, args, receiver, implicit, block }: Invocation): MethodFacts {
  const meaning = factsOf(name);
  if (meaning?.asks) return meaning;
  if (implicit && (name === "dup" || name === "clone") && meaning) return meaning;
  // `File.delete` and a class's own `update` are not what they are on a collection.
  if (implicit || receiver.objects.some(isNamespace)) return meaning?.yields ? YIELDER : NO_MEANING;
  if (meaning?.needsArgument && args.list.size === 0 && !args.keywords && !block) return READER;
  if (name === "[]" && (args.list.size === 2 || args.list.items[0]?.objects[0]?.klass?.name === "Range"))
    return NO_MEANING;
  if (name === "update" && !receiver.objects.some(mayBeHash)) return UPDATER;
  if (meaning) return meaning;
  if (isWriter(name)) return SETTER;
  return args.list.size === 0 && !args.keywords && !block && mayBeReaderName(name) ? READER : NO_MEANING;
}

function mayBeHash({ shape, origin }: HeapObject): boolean {
  if (shape === "hash" || origin.kind === "constant" || origin.kind === "copy") return true;
  return "name" in origin && isNamedLike("hash", origin.name);
}

/** A class or module, or an unseen constant that is named like one. */
function isNamespace({ shape, origin }: HeapObject): boolean {
  return shape === "module" || (origin.kind === "constant" && isClassName(origin.name));
}

/** `io.read(length, buffer)` replaces the buffer's contents. */
const FILLS_BUFFER = /^(read|readpartial|read_nonblock|sysread)$/;

export function noteLikelyChange(m: Machine, { receiver, name, args }: Invocation, { mutates }: MethodFacts): void {
  if (!mutates && args.list.items.length < 2) return;
  const [first, second] = args.list.items;
  if (second?.objects[0]?.shape === "string" && FILLS_BUFFER.test(name) && !receiver.objects.some(isNamespace))
    announce(m, second, "rewrites", name, [], true);
  if (!mutates) return;
  announce(m, thoseThatHave(receiver, name), mutates, name, args.list.items, true);
  if (mutates === "setsField" && first) remember(m, receiver, `.${name.slice(0, -1)}`, first);
  if (mutates === "stores" && first && second) remember(m, receiver, stepFor(m, first), second);
}

/** A string has no `map!` and an array no writers, so they are not the objects that such a call changes. */
function thoseThatHave(receiver: Value, name: string): Value {
  const has = (object: HeapObject): boolean => {
    const klass = classOf(object);
    return !klass?.isCore || object.inexact || klass.lookUp(name, false)[0]?.kind !== "missing";
  };
  return receiver.objects.every(has) ? receiver : narrowed(receiver, receiver.objects.filter(has), receiver.kinds);
}

export function likelyYield(m: Machine, { receiver, args }: Invocation, { yields }: MethodFacts): List {
  const part = (): Value => withStep(m, orUnseen(knownParts(m, receiver)), "part", null, receiver);
  const [memo] = args.list.items;
  switch (yields) {
    case "parts":
      return looseList(part());
    case "receiver":
      return { items: [orUnseen(receiver)], rest: null, size: 1 };
    case "partThenMemo":
      return exactList([part(), orUnseen(memo ?? NOTHING)]);
    case "memoThenPart":
      return exactList([memo ? orUnseen(memo) : part(), part()]);
    case "other":
    case undefined:
      return UNSEEN_LIST;
  }
}

export function likelyResult(m: Machine, invocation: Invocation, meaning: MethodFacts): Value {
  const result = likelyObject(m, invocation, meaning);
  const [defaults] = invocation.args.list.items;
  const object = meaning.takesDefaults ? soleObject(defaults) : null;
  for (const { id, value } of (object && m.heap.lastKnown(object).table?.entries) ?? []) {
    const taken = withStep(m, value, "element", `[${id}]`, defaults);
    remember(m, result, `[${id}]`, withStep(m, taken, "return", invocation.name));
  }
  return result;
}

function likelyObject(m: Machine, { receiver, name, args, block }: Invocation, { returns }: MethodFacts): Value {
  const [first] = args.list.items;
  if ((returns === "receiver" || returns === "receiverOrNil") && !(name === "to_h" && block))
    return identified(orUnseen(receiver));
  if (returns === "argument") return identified(orUnseen(first ?? NOTHING));
  if (returns === "copy") return newOutsider(m, { kind: "copy", of: receiver, how: name }).reference;
  const { reference } = newOutsider(m, { kind: "result", name });
  if (returns === "repeats" && first && !block) {
    return identified(union(newHash(m, { ...EMPTY_TABLE, others: { key: UNSEEN, value: first } }), reference));
  }
  if (returns !== "part" || args.list.size === null) return reference;
  const step = first ? stepFor(m, first) : `.${name}`;
  const stored = recall(m, receiver, step);
  if (stored) return identified(orUnseen(stored));
  const known = !first && factsOf(name) ? withProvenance(knownParts(m, receiver), null) : NOTHING;
  return withStep(m, identified(union(reference, known)), "part", step, receiver);
}

function knownParts(m: Machine, receiver: Value): Value {
  return receiver.objects.reduce((parts, object) => {
    const { list, table } = m.heap.lastKnown(object);
    return union(parts, list ? anyElement(list) : table ? anyValue(table) : UNSEEN);
  }, NOTHING);
}

function stepFor(m: Machine, key: Value): string {
  const id = keyId(m, EMPTY_TABLE, key);
  return id === null || id.includes("#") ? "[…]" : `[${id}]`;
}

/** What was last stored in an outside object is probably still there. */
function remember(m: Machine, receiver: Value, step: string, value: Value): void {
  const holder = receiver.objects.find((object) => object.klass === null);
  if (holder && hasRoomFor(m.heap.read(holder), `.${step}`)) m.heap.edit(holder).setField(`.${step}`, value);
}

function recall(m: Machine, receiver: Value, step: string): Value | undefined {
  const holder = receiver.objects.find((object) => object.klass === null);
  return holder && m.heap.lastKnown(holder).fields?.get(`.${step}`);
}
