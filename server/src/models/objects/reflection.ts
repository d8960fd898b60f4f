// Calls and instance variables by name, and code run on another `self`. A name that we do not know makes the call unseen.

import { dropped, exactList, looseList } from "../../heap/list";
import { boolean, FALSE, NIL, soleObject, symbol, SYMBOL, type Value } from "../../heap/value";
import { blockOf, positional } from "../../interpreter/state/block";
import { hasVisible } from "../../interpreter/state/classes";
import { nameOf } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { defineMethod, extendable, isSureIn, singletonFor } from "../../interpreter/evaluation/definitions";
import { dispatch } from "../../interpreter/calls/dispatch";
import { exposeBlock, exposeLocals } from "../../interpreter/state/escape";
import { assignField, doubtFields, readField } from "../../interpreter/state/fields";
import type { Machine } from "../../interpreter/state/machine";
import { withStep } from "../../interpreter/state/memory";
import type { ModelTable } from "../../interpreter/state/model";
import { procOf, toBlock } from "../../interpreter/calls/procs";
import { mayRaise } from "../../interpreter/state/raising";
import { classOf, moduleOf, type RubyModule } from "../../interpreter/state/ruby-module";
import { callBlock } from "../../interpreter/calls/yielding";
import { SAFE } from "../results";
import { writtenIn } from "../../interpreter/state/written";
import { encloses } from "../../syntax/spans";
import type { Scope } from "../../syntax/tree";

export function named(run: (call: CoreCall, name: string) => Value): (call: CoreCall) => Value {
  return (call) => {
    const name = nameOf(call.m, call.args[0]);
    const isMisspelt = call.name.includes("instance_variable") && !/^@[^@\d]/.test(name ?? "");
    return name === null || isMisspelt ? call.unseen() : run(call, name);
  };
}

export function sendByName(call: CoreCall): Value {
  const { m, receiver, block, invocation } = call;
  const name = nameOf(m, call.args[0]);
  if (name === null) {
    m.coverage.loseAllNames();
    return call.unseen();
  }
  const args = { ...invocation.args, list: dropped(invocation.args.list, 1) };
  return dispatch(m, { receiver, name, args, block, implicit: call.name !== "public_send", node: null });
}

/** `instance_eval` and `instance_exec`, or with a `definee` their `class_` forms. */
export function evaluateOnReceiver(call: CoreCall, definee?: RubyModule | null): Value {
  const { m, block, receiver } = call;
  if (!block) return evaluateText(call);
  const args = call.name.endsWith("_eval") ? positional(receiver) : call.invocation.args;
  const self = withStep(m, receiver, "receiver", call.name);
  return callBlock(m, block, args, { self, definee: definee === undefined ? singletonIfDefining(call) : definee });
}

/** A string of code may do anything to the variables in sight. */
export function evaluateText(call: CoreCall): Value {
  call.m.coverage.loseAllNames();
  exposeLocals(call.m, call.m.activation);
  return call.unseen();
}

/** An object with a singleton class cannot be merged in a loop, so one is made only where a `def` may need it. */
function singletonIfDefining({ m, block, receiver }: CoreCall): RubyModule | null {
  const code = block?.kind === "passed" ? blockOf(soleObject(block.value)) : block;
  if (code?.kind !== "closure") return null;
  const defines = m.sources
    .programAt(code.node)
    .definitions.some(({ start }) => start > code.node.start && start < code.node.end);
  return defines ? singletonFor(m, receiver) : null;
}

const METHOD_LISTS = ["instance_methods", "public_instance_methods", "methods", "public_methods"];

/** The class or method that makes the call also asks for a list of methods. */
export function listsMethods({ m }: CoreCall): boolean {
  const { body } = m.activation.home;
  const code = writtenIn(m.sources.programAt(body));
  return METHOD_LISTS.some((name) => code.calls(name).some((it) => encloses(body, it)));
}

/** The call defines or removes methods whose names we do not know. A proxy does so for all that an object has. */
export function redefineSomehow(call: CoreCall, module: RubyModule): void {
  if (call.name === "undef_method" || listsMethods(call)) {
    module.markBlank();
    call.m.world.hasBlankSlates = true;
  }
  if (call.name !== "undef_method") module.markRedefined();
}

/** `define_method` and `define_singleton_method`. Whoever can call the method can now run the block. */
export function defineFromBlock(call: CoreCall, owner: RubyModule | null): Value {
  const { m } = call;
  const name = nameOf(m, call.args[0]);
  const block = call.args.length > 1 ? toBlock(m, call.arg(1)) : call.block;
  if (!block) return call.unseen();
  procOf(m, block);
  exposeBlock(m, block);
  if (owner && name === null) redefineSomehow(call, owner);
  if (owner && name !== null) defineMethod(m, owner, name, [{ kind: "block", block, owner, name }]);
  return symbol(name);
}

function instanceVariables(call: CoreCall): Value {
  if (!soleObject(call.receiver)) return call.newArray(exactList([]));
  const { fields, openFields, unevenFields } = call.contents;
  const variables = [...(fields ?? [])].filter(([name]) => /^@[^@]/.test(name));
  // A set is written in Ruby, and keeps its members in a variable.
  const unsure = openFields || unevenFields || call.object.shape === "set" || call.object.many;
  return call.newArray(unsure ? looseList(SYMBOL) : exactList(variables.map(([name]) => symbol(name))));
}

/** Innermost first, with those that are assigned only further on. Ruby has an order of its own for some parameters. */
export function localVariables(call: CoreCall): Value {
  const { activation, program, coverage } = call.m;
  const names = new Set<string>();
  let isKnown = coverage.isScript && call.invocation.node !== null;
  for (let scope: Scope | null = activation.scope; scope; scope = scope.kind === "block" ? scope.parent : null) {
    const code = [...program.definitions, ...program.calls.map(({ block }) => block)].find(
      (it) => it && "scope" in it && it.scope === scope,
    );
    const parameters = code && "parameters" in code ? code.parameters : null;
    const plain = parameters?.required.filter(({ kind }) => kind === "local").length ?? 0;
    isKnown &&= scope.locals.filter(({ role }) => role === "parameter").length === plain;
    for (const { name } of scope.locals) names.add(name);
  }
  isKnown &&= ![...names].some((name) => /^(it|_\d)$/.test(name));
  return call.newArray(isKnown ? exactList([...names].map(symbol)) : looseList(SYMBOL));
}

function hasVariable(call: CoreCall, name: string): Value {
  return soleObject(call.receiver) ? boolean(call.contents.hasField(name)) : FALSE;
}

function setVariable(call: CoreCall, name: string): Value {
  assignField(call.m, call.receiver, name, call.arg(1));
  return call.arg(1);
}

function removeVariable(call: CoreCall, name: string): Value {
  const old = readField(call.m, call.receiver, name);
  mayRaise(call.m);
  assignField(call.m, call.receiver, name, NIL);
  for (const object of call.receiver.objects) doubtFields(call.m, object);
  return old;
}

function orStandIn({ world }: Machine, value: Value): Value {
  const origin = soleObject(value)?.origin;
  return origin?.kind === "constant" && world.library.classes[origin.name]?.standsIn
    ? world.coreValue(origin.name)
    : value;
}

export function mixInto(call: CoreCall, target: RubyModule | null, how: "include" | "prepend", hook: string): Value {
  const { m } = call;
  for (const value of call.args.toReversed().map((it) => orStandIn(m, it))) {
    const object = soleObject(value);
    const module = object?.outside === false ? moduleOf(object) : null;
    // A concern mixes itself in.
    const features = how === "include" ? "append_features" : "prepend_features";
    const isConcern =
      module && hook !== "extended" && classOf(module.object)?.lookUp(features, true)[0]?.kind === "core";
    if (isConcern) call.send(value, features, [call.receiver]);
    else if (module) target?.mixIn(module, how);
    const callbacks = ["append_features", "prepend_features", "extend_object"].some((name) =>
      hasVisible(object && classOf(object), name),
    );
    // A module that is mixed in on some paths only, or by a hook of its own, may or may not be among the ancestors.
    if (!module || callbacks || (target && !isSureIn(m, target))) target?.mixIn(m.world.unseenModule(false), how);
    call.send(value, hook, [call.receiver]);
  }
  return call.receiver;
}

export const REFLECTION: ModelTable = {
  "send public_send": { returns: sendByName, variadic: true, total: true },

  singleton_method: { returns: (call) => call.unseen() },
  instance_variable_get: { returns: named((call, name) => readField(call.m, call.receiver, name)), ...SAFE },
  instance_variable_set: { returns: named(setVariable), ...SAFE },
  remove_instance_variable: { returns: named(removeVariable), ...SAFE },
  "instance_variable_defined?": { returns: named(hasVariable), ...SAFE },
  instance_variables: { returns: instanceVariables, ...SAFE },
  "methods public_methods protected_methods private_methods singleton_methods": {
    returns: (call) => call.newArray(looseList(SYMBOL)),
  },
  extend: { returns: (call) => mixInto(call, extendable(call.m, call.receiver), "include", "extended"), ...SAFE },
  define_singleton_method: { returns: (call) => defineFromBlock(call, extendable(call.m, call.receiver)), ...SAFE },
  singleton_class: {
    returns: (call) => {
      const singleton = singletonFor(call.m, call.receiver);
      return singleton ? call.m.world.valueOf(singleton) : call.unseen();
    },
    ...SAFE,
  },
};
