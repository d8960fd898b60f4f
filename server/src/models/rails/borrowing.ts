// What the models of Active Support share: it is written in Ruby, on top of the core classes' own methods.

import { soleObject, type Value } from "../../heap/value";
import { positional, type Invocation } from "../../interpreter/state/block";
import { callCore, type CoreCall } from "../../interpreter/calls/core-call";
import type { Model } from "../../interpreter/state/model";
import { callUnseen } from "../../interpreter/unseen/unseen";
import type { Result } from "../results";

export const INDIFFERENT = "ActiveSupport::HashWithIndifferentAccess";

/** How far nested parts, or a chain of delegations, are followed. What lies deeper is left to unseen code. */
export const MAX_DEPTH = 6;

/** One object of just this class, so that none of the methods that Active Support calls on it is overridden. */
export function isPlain({ m }: CoreCall, value: Value, className: string): boolean {
  const object = soleObject(value);
  return object?.klass === m.world.core(className) && !object.inexact;
}

export function onPlain(className: string, returns: Result, flags: Partial<Model> = {}): Model {
  return { ...flags, returns: (call) => (isPlain(call, call.receiver, className) ? returns(call) : call.unseen()) };
}

/** Does what a core method does as part of this call, so that the change or the copy bears the name that was written. */
export function borrow(call: CoreCall, className: string, name: string, changes: Partial<Invocation> = {}): Value {
  const model = call.m.world.core(className).models?.get(name);
  if (!model) throw new Error(`The library has no method ${className}#${name}`);
  return callCore(call.m, { ...call.invocation, ...changes }, model);
}

/** Gives up on one part of a structure, and not on the whole call. */
export function unseenOn({ m }: CoreCall, receiver: Value, name: string, ...args: readonly Value[]): Value {
  return callUnseen(m, { receiver, name, args: positional(...args), block: null, implicit: false, node: null });
}
