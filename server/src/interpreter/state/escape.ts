// Marks what unseen code can reach. An escaped object stays exact until unseen code next runs.

import { tick } from "../../heap/clock";
import { earlier, Exposure, NEVER } from "../../heap/contents";
import type { HeapObject } from "../../heap/object";
import { UNSEEN, type Value } from "../../heap/value";
import type { Local } from "../../syntax/tree";
import { Activation } from "./activation";
import { blockOf, type Callable } from "./block";
import { slotOf } from "./frame";
import { exposureOf, peekLocal } from "./locals";
import type { Machine } from "./machine";
import { classOf } from "./ruby-module";

export function escape(m: Machine, value: Value): void {
  for (const object of value.objects) {
    if (hasEscaped(m, object)) continue;
    escapeAll(m, [value]);
    return;
  }
}

function hasEscaped(m: Machine, object: HeapObject): boolean {
  if (object.outside) return true;
  const { escapedAt, partlyEscaped } = m.heap.lastKnown(object);
  return escapedAt !== NEVER && !partlyEscaped;
}

/** Gives up on which object a value is. */
export function forgotten(m: Machine, value: Value): Value {
  escape(m, value);
  return value.objects.length === 0 ? value : UNSEEN;
}

export function exposeBlock(m: Machine, block: Callable | null): void {
  if (!block) return;
  const pending: Value[] = [];
  collectReach(m, block, pending);
  escapeAll(m, pending);
}

/** Lets unseen code read and assign every local that `activation` can see, as a binding does. */
export function exposeLocals(m: Machine, activation: Activation): void {
  const pending: Value[] = [];
  collectLocals(m, activation, pending);
  escapeAll(m, pending);
}

function collectLocals(m: Machine, activation: Activation, pending: Value[]): void {
  pending.push(activation.self);
  for (let owner: Activation | null = activation; owner; owner = owner.parent) {
    for (const local of owner.scope.locals) exposeLocal(m, owner, local, Exposure.bound, pending);
  }
  collectReach(m, activation.block, pending);
}

function escapeAll(m: Machine, pending: Value[]): void {
  for (let value = pending.pop(); value; value = pending.pop()) {
    for (const object of value.objects) {
      if (hasEscaped(m, object)) continue;
      const contents = m.heap.edit(object);
      contents.checkedAt = tick();
      contents.escapedAt = earlier(contents.escapedAt, contents.checkedAt);
      contents.partlyEscaped = false;
      contents.forEachValue((held) => pending.push(held));
      collectReach(m, blockOf(object), pending);
      if (object.internals instanceof Activation) collectLocals(m, object.internals, pending);
      m.coverage.noteEscape(object);
    }
  }
}

function collectReach(m: Machine, block: Callable | null, pending: Value[]): void {
  if (block?.kind === "passed") pending.push(block.value);
  else if (block?.kind === "symbol") m.coverage.loseName(block.name);
  else if (block?.kind === "native") {
    pending.push(...block.holds());
    collectReach(m, block.inner, pending);
  } else if (block) {
    const { activation, node } = block;
    const { captures, assignsCaptures, usesSelf, usesBlock } = node.scope;
    block.exposedAt ??= tick();
    for (const local of captures) {
      const exposure = assignsCaptures.includes(local) ? Exposure.assigned : Exposure.read;
      exposeLocal(m, activation.ownerOf(local), local, exposure, pending);
    }
    if (m.coverage.definesSingletonMethods(node)) {
      for (const local of captures) distrustMethods(m, peekLocal(m.heap, activation, local));
    }
    if (m.coverage.takesBinding(node)) collectLocals(m, activation, pending);
    if (usesSelf) pending.push(activation.self);
    if (usesBlock) collectReach(m, activation.block, pending);
  }
}

function exposeLocal(m: Machine, owner: Activation, local: Local, exposure: number, pending: Value[]): void {
  // One that is exposed already may be so on some paths only, and hold something else on the others.
  pending.push(peekLocal(m.heap, owner, local));
  if (exposureOf(m.heap, owner, local) >= exposure) return;
  const frame = m.heap.edit(owner.frame.pageOf(local));
  if (!frame.locals) return;
  frame.exposure = (frame.exposure ?? frame.locals.map(() => Exposure.none)).with(slotOf(local), exposure);
  if (exposure < Exposure.assigned) return;
  frame.checkedAt = tick();
  frame.escapedAt = earlier(frame.escapedAt, frame.checkedAt);
}

/** The objects may be given methods that we do not see. */
export function distrustMethods(m: Machine, { objects }: Value): void {
  for (const object of objects) if (classOf(object) && !object.fixed) m.world.singletonOf(object).markRedefined();
}
