// Reading and writing local variables.

import { Exposure, type Contents } from "../../heap/contents";
import type { Heap } from "../../heap/heap";
import { identified, NO_TOKEN, UNSEEN, type Value } from "../../heap/value";
import type { Local } from "../../syntax/tree";
import type { Activation } from "./activation";
import { escape } from "./escape";
import { slotOf } from "./frame";
import type { Machine } from "./machine";

/** What a local holds, without giving it a token. */
export function peekLocal(heap: Heap, activation: Activation, local: Local): Value {
  return heap.read(activation.ownerOf(local).frame.pageOf(local)).locals?.[slotOf(local)] ?? UNSEEN;
}

export function readLocal(m: Machine, local: Local): Value {
  const value = peekLocal(m.heap, m.activation, local);
  if (value.token !== NO_TOKEN) return value;
  const read = identified(value);
  replaceLocal(m.heap, m.activation, local, read);
  return read;
}

export function writeLocal(m: Machine, local: Local, value: Value): void {
  if (replaceLocal(m.heap, m.activation, local, value).exposure?.[slotOf(local)]) escape(m, value);
}

/** Says more or less about what a local holds, without the program having assigned it. */
export function replaceLocal(heap: Heap, activation: Activation, local: Local, value: Value): Contents {
  const frame = heap.edit(activation.ownerOf(local).frame.pageOf(local));
  if (frame.locals) frame.locals[slotOf(local)] = value;
  return frame;
}

export function exposureOf(heap: Heap, activation: Activation, local: Local): number {
  return heap.read(activation.ownerOf(local).frame.pageOf(local)).exposure?.[slotOf(local)] ?? Exposure.none;
}
