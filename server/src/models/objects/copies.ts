// `dup`, `clone` and `freeze`.

import type { Answer } from "../../heap/answer";
import { NEVER, type Contents } from "../../heap/contents";
import { EMPTY_LIST } from "../../heap/list";
import type { HeapObject } from "../../heap/object";
import { EMPTY_TABLE, lookUp } from "../../heap/table";
import { NIL, nilness, soleObject, truthiness, withProvenance, type Value } from "../../heap/value";
import { hasVisible } from "../../interpreter/state/classes";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { dispatch } from "../../interpreter/calls/dispatch";
import { frozenLiteral, isStatic } from "../../interpreter/evaluation/literals";
import type { Machine } from "../../interpreter/state/machine";
import { allocate, fix, freeze, newOutsider, write } from "../../interpreter/state/memory";
import type { ModelTable } from "../../interpreter/state/model";
import { classOf, type RubyModule } from "../../interpreter/state/ruby-module";
import { isFrozenLiteral, markReused } from "../../interpreter/evaluation/reused-literals";

function copy(call: CoreCall): Value {
  const { m, name } = call;
  const original = soleObject(call.receiver);
  const klass = original && classOf(original);
  if (!original || !klass) return withProvenance(call.receiver, null);
  if (original.shape === "module" || original.inexact) return call.unseen();
  const { object } = allocate(m, klass.realClass, call.asCopy);
  const contents = m.heap.put(call.contents.copy(object));
  const wasFrozen = call.contents.frozen;
  contents.escapedAt = m.world.exposesEverything ? object.id : NEVER;
  contents.frozen = "no";
  object.internals = original.internals;
  if (name === "clone" && klass.attached) m.world.singletonOf(object).copyFrom(klass);
  initializeCopy(call, object, klass);
  const frozen = name === "clone" ? freezesClone(call, wasFrozen) : "no";
  m.when(frozenByClass(klass, frozen), () => {
    freeze(m, object);
  });
  return object.reference;
}

function initializeCopy(call: CoreCall, object: HeapObject, klass: RubyModule): void {
  const name = `initialize_${call.name}`;
  const isCustom =
    hasVisible(klass, name) || hasVisible(klass, "initialize_copy") || klass.ancestors.some((it) => it.unseen);
  if (!isCustom) return;
  if (!klass.ancestors.some((it) => it.unseen)) copyParts(call.m, object, null);
  const args = { list: { items: [call.receiver], rest: null, size: 1 }, keywords: call.invocation.args.keywords };
  dispatch(call.m, { receiver: object.reference, name, args, block: null, implicit: true, node: null });
}

/**
 * A copy has its original's instance variables from the start, but it is `initialize_copy` that gives it the elements,
 * text or members. A set is an object that keeps them in an instance variable.
 */
function copyParts(m: Machine, copy: HeapObject, original: Contents | null): void {
  write(m, copy, (contents) => {
    if (copy.shape === "array") contents.list = original?.list ?? EMPTY_LIST;
    if (copy.shape === "hash") contents.table = original?.table ?? EMPTY_TABLE;
    if (copy.shape === "string") contents.text = original ? original.text : "";
    for (const member of classOf(copy)?.realClass.members ?? []) {
      contents.setField(`.${member}`, original?.field(`.${member}`) ?? NIL);
    }
  });
}

function initializeAsCopy(call: CoreCall): Value {
  const [copy, original] = [soleObject(call.receiver), soleObject(call.arg(0))];
  if (!copy || !original || original.shape !== copy.shape) return call.unseen();
  copyParts(call.m, copy, call.m.heap.read(original));
  return call.receiver;
}

/** `clone(freeze: false)` thaws, `freeze: true` freezes, and otherwise a clone is as frozen as its original. */
function freezesClone(call: CoreCall, wasFrozen: Answer): Answer {
  const { found, value } = lookUp(call.invocation.args.keywords ?? EMPTY_TABLE, ":freeze");
  if (found === "no" || (found === "yes" && nilness(value) === "yes")) return wasFrozen;
  return found === "yes" && nilness(value) === "no" ? truthiness(value) : "maybe";
}

/** A copy of a Data is frozen, and whether a Range's is depends on Ruby's version. */
function frozenByClass(klass: RubyModule, otherwise: Answer): Answer {
  const inherits = (name: string): boolean => klass.ancestors.some((it) => it.isCore && it.name === name);
  if (inherits("Data")) return hasVisible(klass, "initialize_copy") ? "maybe" : "yes";
  return otherwise === "no" && inherits("Range") ? "maybe" : otherwise;
}

/** Ruby compiles `"a".freeze` to a shared literal, and since 3.4 `[].freeze` and `{}.freeze` too. */
function freezeReceiver(call: CoreCall): Value {
  const { m } = call;
  const written = call.invocation.node?.receiver;
  const object = soleObject(call.receiver);
  if (!object) return call.receiver;
  if (written?.kind === "string" && isStatic(written)) return frozenLiteral(m, call.text);
  if (
    (written?.kind === "array" && written.elements.length === 0) ||
    (written?.kind === "hash" && written.entries.length === 0)
  ) {
    const shared = fix(newOutsider(m, { kind: "result", name: "freeze" }, classOf(object)));
    if (object.shape === "array") shared.list = EMPTY_LIST;
    else shared.table = EMPTY_TABLE;
    return shared.object.reference;
  }
  freeze(m, object);
  if (isFrozenLiteral(m, written, object)) markReused(m, object);
  return call.receiver;
}

export const COPYING: ModelTable = {
  "dup clone": { returns: copy, total: true },
  freeze: { returns: freezeReceiver, total: true },
  initialize_copy: { returns: initializeAsCopy, total: true },
  "initialize_dup initialize_clone": {
    returns: (call) => call.send(call.receiver, "initialize_copy", [call.arg(0)]),
    total: true,
  },
};
