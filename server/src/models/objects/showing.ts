// `inspect`, printing and `format`: the text that they give, and the program's own methods that they call for it.

import { anyElement, dropped, elementAt, type List } from "../../heap/list";
import type { HeapObject } from "../../heap/object";
import {
  identified,
  isOnly,
  Kind,
  knownInteger,
  nilness,
  soleObject,
  SYMBOL,
  UNSEEN,
  type Value,
} from "../../heap/value";
import { defines, mayCallBack, mayMissConversion } from "../../interpreter/calls/callbacks";
import { classOfValue, hasVisible } from "../../interpreter/state/classes";
import { toText } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { send } from "../../interpreter/calls/dispatch";
import { equalityId, isObjectId } from "../../interpreter/evaluation/keys";
import { repeat } from "../../interpreter/evaluation/loops";
import type { Machine } from "../../interpreter/state/machine";
import { listIn, textOf } from "../../interpreter/state/memory";
import { mayRaise } from "../../interpreter/state/raising";
import { classOf } from "../../interpreter/state/ruby-module";
import { NUMBER } from "./equality";
import { quoted } from "../strings/text";

/** Deeper structures, and so cyclic ones, have no known text. */
const MAX_DEPTH = 4;
/** Nor do longer arrays. */
const MAX_SHOWN = 40;

/** Calls a visible `inspect`, and gives the text where it is known. */
export function inspected(m: Machine, value: Value, depth = 0): string | null {
  const object = soleObject(value);
  if (object && defines(m, value, "inspect")) return toText(m, send(m, value, "inspect"))();
  if (object?.shape === "string") return quoted(textOf(m, value));
  if (object) return inspectedParts(m, object, depth);
  mayCallBack(m, [value], ["inspect"]);
  return value.objects.length === 0 && !isOnly(value, Kind.float) && !isObjectId(value) ? equalityId(m, value) : null;
}

function inspectedParts(m: Machine, object: HeapObject, depth: number): string | null {
  const contents = m.heap.read(object);
  const { list } = contents;
  if (list && !list.rest && list.items.length <= MAX_SHOWN && depth < MAX_DEPTH && !m.isExhausted()) {
    m.spend(list.items.length >>> 2);
    const texts = list.items.map((item) => inspected(m, identified(item), depth + 1));
    if (m.heap.read(object).list === list) return texts.includes(null) ? null : `[${texts.join(", ")}]`;
  }
  if (m.world.definedNames.has("inspect") && object.shape !== "module") {
    const parts: Value[] = [];
    m.heap.read(object).forEachValue((part) => parts.push(part));
    mayCallBack(m, parts, ["inspect"]);
  }
  return null;
}

/** Ruby's own `inspect` for the receiver. */
export function inspection(call: CoreCall): Value {
  const object = soleObject(call.receiver);
  return call.newString(object && inspectedParts(call.m, object, 0));
}

/** Ruby's own `to_s`, which for a collection or a record is its `inspect`. */
export function plainText(call: CoreCall): Value {
  const object = soleObject(call.receiver);
  const isPlain = !object || (object.shape === "instance" && !classOf(object)?.members);
  return isPlain && classOfValue(call.m, call.receiver)?.name !== "OpenStruct"
    ? call.newString(null)
    : inspection(call);
}

/** `puts` and `warn` take arrays apart, and `print` and `write` do not. */
export function print(call: CoreCall, values = argumentsShown(call)): void {
  const { m, name } = call;
  const show = (value: Value, depth: number): void => {
    mayMissConversion(m, value, "to_ary");
    const list = listIn(m, value);
    if (list && !list.rest && list.items.length <= MAX_SHOWN && depth < MAX_DEPTH && !m.isExhausted()) {
      m.spend(list.items.length >>> 2);
      for (const item of list.items) show(identified(item), depth + 1);
    } else if (value.objects.some((object) => object.shape === "array" || hasVisible(classOf(object), "to_ary"))) {
      mayCallBack(m, [value], ["to_ary", "to_s", "inspect"]);
    } else toText(m, value);
  };
  for (const value of values) {
    if (name === "puts" || name === "warn") show(value, 0);
    else toText(m, value);
  }
  mayWriteElsewhere(call);
}

/** `p` and `pp`. */
export function printInspected(call: CoreCall): void {
  for (const value of argumentsShown(call)) inspected(call.m, value);
  mayWriteElsewhere(call);
}

function argumentsShown({ m, argumentList: { items, rest } }: CoreCall): readonly Value[] {
  if (rest) mayCallBack(m, [rest], ["to_s", "inspect"]);
  return items;
}

/** An object of the program's own may stand in for `$stdout`, and gets what is printed. */
export function mayWriteElsewhere(call: CoreCall): void {
  const { m } = call;
  if (m.world.definedNames.has("write") && m.sources.mention(/\$(stdout|stderr|>)\s*=/)) call.unseen();
}

const DIRECTIVE = /%([-+ 0#]*\d*(?:\.\d+)?)([^])?/g;

/** What `format` gives for these arguments. */
export function formatted(m: Machine, template: Value, given: List): string | null {
  const text = textOf(m, template);
  const directives = text === null ? null : [...text.matchAll(DIRECTIVE)].filter(([whole]) => whole !== "%%");
  if (!directives?.every(([, , letter]) => /^[a-zA-Z]$/.test(letter ?? "")) || given.rest) {
    mayFormatAnyhow(m, anyElement(given));
    mayRaise(m);
    return null;
  }
  const parts = directives.map(([, flags, letter], index) => {
    const value = identified(elementAt(given, index));
    const part = letter === "s" ? toText(m, value)() : letter === "p" ? inspected(m, value) : null;
    const fits =
      letter === "s" ||
      letter === "p" ||
      isOnly(value, letter === "f" ? NUMBER : /[dx]/.test(letter ?? "") ? Kind.integer : 0);
    if (!fits) mayCallBack(m, [value], ["to_i", "to_int", "to_f"]);
    if (!fits || index >= given.items.length) mayRaise(m);
    return flags ? null : letter === "d" ? (knownInteger(value)?.toString() ?? null) : part;
  });
  if (parts.includes(null)) return null;
  return text?.replace(DIRECTIVE, (whole) => (whole === "%%" ? "%" : (parts.shift() ?? ""))) ?? null;
}

/** `%{name}` reads a hash, and so may run its default block. */
function mayFormatAnyhow(m: Machine, any: Value): void {
  for (const object of any.objects) {
    const table = object.shape === "hash" && !object.outside ? m.heap.read(object).table : null;
    if (!table || nilness(table.defaultBlock) === "yes") continue;
    repeat(m, () => toText(m, send(m, object.reference, "[]", [identified(SYMBOL)])));
  }
  mayCallBack(m, [any], ["to_s", "inspect", "to_i", "to_int", "to_f"]);
}

/** The text of a call such as `format(template, *values)`. */
export function formattedArguments({ m, args, argumentList }: CoreCall): string | null {
  return formatted(m, args[0] ?? UNSEEN, args.length > 0 ? dropped(argumentList, 1) : argumentList);
}

export function printFormatted(call: CoreCall): void {
  formattedArguments(call);
  mayWriteElsewhere(call);
}
