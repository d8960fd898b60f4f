// The usual results of core methods, for use as a model's `returns`.

import { looseList } from "../../heap/list";
import { BOOLEAN, FLOAT, INTEGER, NIL, orNil, UNSEEN, type Value } from "../../heap/value";
import type { CoreCall } from "../core-call";

export type Result = (call: CoreCall) => Value;

export const receiver: Result = (call) => call.receiver;
export const receiverOrNil: Result = (call) => orNil(call.receiver);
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
