// Method and UnboundMethod. Each keeps the code that its name had when it was made.

import { AttachedMap } from "../../syntax/attached-map";
import { dropped, elementAt } from "../../heap/list";
import { identified, symbol, UNSEEN, type Value } from "../../heap/value";
import { blockOf, NativeBlock, type Arguments, type Callable } from "../../interpreter/state/block";
import { alternativesOf, classOfValue } from "../../interpreter/state/classes";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { invokeAny } from "../../interpreter/calls/dispatch";
import { readField } from "../../interpreter/state/fields";
import type { Machine } from "../../interpreter/state/machine";
import { newInstance } from "../../interpreter/state/memory";
import { models, type CoreClass, type Model, type ModelTable } from "../../interpreter/state/model";
import { procOf } from "../../interpreter/calls/procs";
import { UNSEEN_METHOD, type Method, type RubyModule } from "../../interpreter/state/ruby-module";
import { callUnseen } from "../../interpreter/unseen/unseen";
import { CALLABLE, callProc, methodParameters } from "./proc";
import { named } from "./reflection";
import { someInteger } from "../results";
import { mayRaise, suspectMistake } from "../../interpreter/state/raising";

interface Found {
  readonly name: string;
  readonly methods: readonly Method[];
}

/** By the block that is the object's internals, which its copies share. */
const found = new AttachedMap<object, Found>();

/** An unbound method's block takes the receiver first, as `bind_call` does. */
function methodObject(m: Machine, method: Found, receiver: Value | null): Value {
  const { name, methods } = method;
  const run = (given: Arguments, block: Callable | null, machine: Machine): Value => {
    const args = receiver ? given : { ...given, list: dropped(given.list, 1) };
    return machine.alternatives(alternativesOf(receiver ?? identified(elementAt(given.list, 0))), (one) => {
      const invocation = { receiver: one, name, args, block, implicit: true, node: null };
      return classOfValue(machine, one) ? invokeAny(machine, invocation, methods) : callUnseen(machine, invocation);
    });
  };
  const code = new NativeBlock(run, () => (receiver ? [receiver] : []), { kind: "symbol", name }, "yes");
  const [only] = methods;
  if (only?.kind === "missing") suspectMistake(m);
  if (methods.some(({ kind }) => kind === "missing" || kind === "unseen")) mayRaise(m);
  found.set(code, method);
  if (only?.kind === "code" && methods.length === 1) methodParameters.set(code, only.def.parameters);
  const klass = m.world.core(receiver ? "Method" : "UnboundMethod");
  const value = newInstance(m, klass, receiver ? { ".receiver": receiver } : {});
  for (const object of value.objects) object.internals = code;
  return value;
}

function methodOfReceiver({ m, receiver }: CoreCall, name: string): Value {
  return methodObject(m, { name, methods: classOfValue(m, receiver)?.lookUp(name, true) ?? [UNSEEN_METHOD] }, receiver);
}

export function methodOfInstances({ m }: CoreCall, module: RubyModule, name: string): Value {
  return methodObject(m, { name, methods: module.lookUp(name, true) }, null);
}

function withFound(result: (call: CoreCall, method: Found) => Value): Model {
  const returns = (call: CoreCall): Value => {
    const method = found.get(blockOf(call.object) ?? call.object);
    return method ? result(call, method) : call.unseen();
  };
  return { returns, total: true };
}

/** A module function is a copy, whose owner is not the module. */
function owner(call: CoreCall, { name, methods }: Found): Value {
  const [only] = methods;
  const isOwn = only?.kind === "code" && methods.length === 1 && only.def.name === name && only.owner.isClass;
  return isOwn ? call.m.world.valueOf(only.owner) : UNSEEN;
}

const DESCRIBING: ModelTable = { name: withFound((_, { name }) => symbol(name)), owner: withFound(owner) };

export const METHOD: CoreClass = {
  methods: models(CALLABLE, DESCRIBING, {
    receiver: { returns: (call) => readField(call.m, call.receiver, ".receiver"), total: true },
    unbind: withFound(({ m }, method) => methodObject(m, method, null)),
    to_proc: {
      returns: (call) => {
        const code = blockOf(call.object);
        return code ? procOf(call.m, code) : call.unseen();
      },
      total: true,
    },
  }),
};

export const UNBOUND_METHOD: CoreClass = {
  methods: models(DESCRIBING, {
    bind: { ...withFound((call, method) => methodObject(call.m, method, call.arg(0))), total: false },
    bind_call: { returns: callProc, variadic: true },
    arity: { returns: someInteger, total: true },
  }),
};

export const METHOD_OBJECTS: ModelTable = { "method public_method": { returns: named(methodOfReceiver) } };
