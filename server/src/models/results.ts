// The vocabulary that all models share: their usual results and flags.

import type { Answer } from "../heap/answer";
import { looseList } from "../heap/list";
import type { Shape } from "../heap/object";
import {
  BOOLEAN,
  FLOAT,
  INTEGER,
  Kind,
  NIL,
  nilness,
  orNil,
  soleObject,
  UNSEEN,
  withoutKinds,
  type Value,
} from "../heap/value";
import { alternativesOf, respondsTo } from "../interpreter/state/classes";
import type { CoreCall } from "../interpreter/calls/core-call";

export type Result = (call: CoreCall) => Value;

export const ITERATES = { enumerates: true, total: true } as const;
/** It cannot raise unless its model says so, and no unseen ancestor overrides it. */
export const SAFE = { total: true, final: true } as const;

export const receiver: Result = (call) => call.receiver;
export const firstArgument: Result = (call) => call.arg(0);
export const nil: Result = () => NIL;
export const someBoolean: Result = () => BOOLEAN;
export const someInteger: Result = () => INTEGER;
export const someFloat: Result = () => FLOAT;
export const freshString: Result = (call) => call.newString(null);
export const freshStrings: Result = (call) => call.newArray(looseList(call.newString(null, { many: true })));

/** Something that we know nothing of, from a call that changes nothing and gives away nothing that we track. */
export const anything: Result = () => UNSEEN;

/** For a method that can do anything to whatever it is given. */
export const unseen: Result = (call) => call.unseen();

export function nilOr(result: Result): Result {
  return (call) => orNil(result(call));
}

/** `Array.try_convert` and its like: the argument if it has that shape, or else what `conversion` gives, or nil. */
export function tryingToConvert(shape: Shape, conversion: string): Result {
  return (call) =>
    call.m.alternatives(alternativesOf(call.arg(0)), (one) => {
      if (soleObject(one)?.shape === shape) return one;
      return call.m.branch(
        respondsTo(call.m, one, conversion),
        () => call.send(one, conversion),
        () => NIL,
      );
    });
}

/** The result of a method such as `reject!`, which gives nil when it has changed nothing. */
export function receiverIf(call: CoreCall, changed: Answer): Value {
  if (changed === "maybe") return orNil(call.receiver);
  return changed === "yes" ? call.receiver : NIL;
}

/** Goes on with `dig` from what its first key gave. */
export function digFurther(call: CoreCall, found: Value): Value {
  const keys = call.args.slice(1);
  if (keys.length === 0) return found;
  return call.m.branch(
    nilness(found),
    () => NIL,
    () => call.send(withoutKinds(found, Kind.nil), "dig", keys),
  );
}
