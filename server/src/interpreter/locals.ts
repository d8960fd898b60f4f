// Local variables, which live in frames on the heap so that closures share them.

import { Contents } from "../heap/contents";
import type { Heap } from "../heap/heap";
import { HeapObject } from "../heap/object";
import { identified, NIL, NO_TOKEN, UNSEEN, type Value } from "../heap/value";
import type { Local, Scope } from "../syntax/tree";
import type { Activation } from "./activation";
import { escape } from "./escape";
import type { Machine } from "./machine";

export function newFrame(heap: Heap, scope: Scope): HeapObject {
  const frame = new HeapObject({ shape: "frame", klass: null, site: scope, chain: null });
  if (scope.locals.length > 0) heap.put(new Contents(frame)).locals = scope.locals.map(() => NIL);
  return frame;
}

/** What a local holds, without giving it a token. */
export function peekLocal(heap: Heap, activation: Activation, local: Local): Value {
  return heap.read(activation.ownerOf(local).frame).locals?.[local.index] ?? UNSEEN;
}

export function readLocal(m: Machine, local: Local): Value {
  const value = peekLocal(m.heap, m.activation, local);
  if (value.token !== NO_TOKEN) return value;
  const read = identified(value);
  replaceLocal(m.heap, m.activation, local, read);
  return read;
}

export function writeLocal(m: Machine, local: Local, value: Value): void {
  if (replaceLocal(m.heap, m.activation, local, value).exposure?.[local.index]) escape(m, value);
}

/** Says more or less about what a local holds, without the program having assigned it. */
export function replaceLocal(heap: Heap, activation: Activation, local: Local, value: Value): Contents {
  const frame = heap.edit(activation.ownerOf(local).frame);
  if (frame.locals) frame.locals[local.index] = value;
  return frame;
}
