// `delegate :name, to: :target`.

import { identified, Kind, NIL, nilness, soleObject, withoutKinds, isOnly, type Value } from "../../heap/value";
import { respondsTo } from "../../interpreter/state/classes";
import { constantOf } from "../../interpreter/evaluation/constants";
import { nameOf } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { dispatch } from "../../interpreter/calls/dispatch";
import { fieldOf, readField } from "../../interpreter/state/fields";
import { withStep } from "../../interpreter/state/memory";
import type { ModelTable } from "../../interpreter/state/model";
import type { RubyModule } from "../../interpreter/state/ruby-module";
import { orOverridden } from "../../interpreter/unseen/unseen";
import { classVariableHolder } from "../../interpreter/evaluation/variables";
import { CALLED_BACK } from "../stdlib/mixins";
import { anything, type Result } from "../results";
import { MAX_DEPTH } from "./borrowing";
import { isSet, macro, optionOf, provide, type MacroCall } from "./macros";

/** Any other target is Ruby code in a string. */
const TARGET = /^(@{0,2}[a-z_]\w*|[A-Z]\w*)$/;

function targetOf(call: CoreCall, module: RubyModule, target: string): Value {
  const { m, receiver } = call;
  if (target.startsWith("@@")) {
    return withStep(m, identified(fieldOf(m, classVariableHolder(m, module, target), target)), "classVariable", target);
  }
  if (target.startsWith("@")) return readField(m, receiver, target);
  if (/^[a-z_]/.test(target)) return call.send(receiver, target);
  return withStep(m, identified(constantOf(m, m.world.valueOf(module), target)), "constant", target);
}

/** With `allow_nil`, a nil target gives nil, unless nil has the method. */
function forward(call: CoreCall, target: Value, name: string, allowsNil: boolean): Value {
  const { m, invocation } = call;
  const send = (receiver: Value): Value => dispatch(m, { ...invocation, receiver, name, implicit: false, node: null });
  if (!allowsNil) return send(target);
  const isLacking = m.world.core("NilClass").lookUp(name, false)[0]?.kind === "missing";
  const onNil = (): Value =>
    m.branch(
      isLacking ? "no" : respondsTo(m, NIL, name),
      () => send(NIL),
      () => NIL,
    );
  return m.branch(nilness(target), onNil, () => send(withoutKinds(target, Kind.nil)));
}

/** A subclass may override it, and the target may delegate the same call on and on, as a node does to its parent. */
function delegator(follow: Result): Result {
  let depth = 0;
  return (call) => {
    const { m, invocation } = call;
    if (depth > 0 && (depth >= MAX_DEPTH || m.isExhausted())) return call.unseen();
    depth++;
    try {
      const isOpen = soleObject(call.receiver)?.inexact;
      return withStep(m, isOpen ? orOverridden(m, invocation, () => follow(call)) : follow(call), "return", call.name);
    } finally {
      depth--;
    }
  };
}

/** Null where we cannot tell. */
function prefixOf(call: CoreCall, target: string): string | null {
  const prefix = optionOf(call, "prefix") ?? NIL;
  if (isOnly(prefix, Kind.nil | Kind.false)) return "";
  const word = isOnly(prefix, Kind.true) ? target : nameOf(call.m, prefix);
  return word && `${word}_`;
}

/** Without `to:` it is Forwardable's, or another library's. */
function declareDelegates({ call, module, names }: MacroCall): Value {
  const { m } = call;
  const target = nameOf(m, optionOf(call, "to") ?? undefined);
  const prefix = target !== null && TARGET.test(target) ? prefixOf(call, target) : null;
  const allowsNil = isSet(call, "allow_nil", "no");
  if (target === null || prefix === null || allowsNil === "maybe") return call.unseen();
  for (const name of names) {
    const returns = delegator((it) => forward(it, targetOf(it, module, target), name, allowsNil === "yes"));
    // Unseen code may call the new method, and so the ones that it forwards to.
    for (const original of [target, name]) m.coverage.loseName(original);
    if (CALLED_BACK.test(prefix + name)) module.mixIn(m.world.unseenModule(false), "include");
    provide(call, module, prefix + name, returns);
    if (isSet(call, "private", "no") !== "no") module.hidden.add(prefix + name);
  }
  return anything(call);
}

export const DELEGATION: ModelTable = { delegate: macro(declareDelegates) };
