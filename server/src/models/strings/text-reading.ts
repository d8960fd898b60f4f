// The vocabulary of String's and Symbol's models: answers that are worked out where all the text involved is known.

import { answer } from "../../heap/answer";
import { boolean, integer, knownInteger, NIL, soleObject, type Value } from "../../heap/value";
import { nameOf } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import type { Machine } from "../../interpreter/state/machine";
import { textOf } from "../../interpreter/state/memory";
import type { Model } from "../../interpreter/state/model";
import { mayRaise } from "../../interpreter/state/raising";
import { isAscii } from "./text";

/** Null where the answer is unknown. A known answer also says that the call does not raise. */
export type TextQuery<T> = (call: CoreCall) => T | null;

export const unknown: TextQuery<never> = () => null;

/** The text of the receiver, which is a string or a symbol. */
export function subject(call: CoreCall): string | null {
  return nameOf(call.m, call.receiver);
}

/** For a call whose arguments are strings, as many as one of `counts`. */
export function ofTexts<T>(
  counts: readonly number[],
  read: (text: string, ...args: string[]) => T | null,
): TextQuery<T> {
  return (call) => {
    const text = subject(call);
    if (text === null || !counts.includes(call.args.length)) return null;
    const args = call.args.map((arg) => textOf(call.m, arg));
    return args.every((arg) => arg !== null) ? read(text, ...args) : null;
  };
}

export function ofText<T>(read: (text: string) => T | null): TextQuery<T> {
  return ofTexts([0], read);
}

/** Beyond ASCII, the answer depends on the version of Unicode. */
export function ofAscii<T>(read: (text: string) => T | null): TextQuery<T> {
  return ofText((text) => (isAscii(text) ? read(text) : null));
}

/** For a call with an integer, and perhaps a string after it. */
export function ofCount<T>(read: (text: string, count: number, other?: string) => T | null): TextQuery<T> {
  return (call) => {
    const [text, count] = [subject(call), knownInteger(call.args[0])];
    const other = call.args.length > 1 ? textOf(call.m, call.args[1]) : undefined;
    return text === null || count === null || other === null ? null : read(text, count, other);
  };
}

export function attempt<T>(call: CoreCall, reading: TextQuery<T>): T | null {
  const known = reading(call);
  if (known === null) mayRaise(call.m);
  return known;
}

export function giving<T>(reading: TextQuery<T>, result: (known: T | null, call: CoreCall) => Value): Model {
  return { returns: (call) => result(attempt(call, reading), call), total: true };
}

export function givingString(reading: TextQuery<string>): Model {
  return giving(reading, (text, call) => call.newString(text));
}

export function givingInteger(reading: TextQuery<number>): Model {
  return giving(reading, integer);
}

export function givingBoolean(reading: TextQuery<boolean>): Model {
  return giving(reading, (holds) => boolean(holds === null ? "maybe" : answer(holds)));
}

/** An index that a search found, where -1 is none. */
export function position(index: number): Value {
  return index < 0 ? NIL : integer(index);
}

export function isString(value: Value | undefined): boolean {
  return value?.kinds === 0 && value.objects.length > 0 && value.objects.every(({ shape }) => shape === "string");
}

export function isRange(m: Machine, value: Value | undefined): boolean {
  return soleObject(value)?.klass === m.world.core("Range");
}
