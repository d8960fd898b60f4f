// Proc and Binding.

import { anyElement, concatenated, EMPTY_LIST, hasIndex, looseList, type List } from "../../heap/list";
import { boolean, identified, INTEGER, integer, knownInteger, SYMBOL, TRUE, type Value } from "../../heap/value";
import type { Local, Parameters } from "../../syntax/tree";
import { Activation } from "../../interpreter/state/activation";
import {
  blockOf,
  type Closure,
  NativeBlock,
  positional,
  type Arguments,
  type Callable,
} from "../../interpreter/state/block";
import { withKeywordHash } from "../../interpreter/calls/calls";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { dispatch } from "../../interpreter/calls/dispatch";
import { readField, setField } from "../../interpreter/state/fields";
import { readLocal, writeLocal } from "../../interpreter/state/locals";
import type { Machine } from "../../interpreter/state/machine";
import { allocate } from "../../interpreter/state/memory";
import { models, type CoreClass, type ModelTable } from "../../interpreter/state/model";
import { procOf } from "../../interpreter/calls/procs";
import { moduleOf } from "../../interpreter/state/ruby-module";
import { callBlock } from "../../interpreter/calls/yielding";
import { evaluateText, named } from "./reflection";
import { anything, receiver, someBoolean } from "../results";
import { hasVisible } from "../../interpreter/state/classes";
import { mayRaise } from "../../interpreter/state/raising";

export function callProc(call: CoreCall): Value {
  const code = blockOf(call.object);
  return code ? callBlock(call.m, code, call.invocation.args, { block: call.block }) : call.unseen();
}

/** `f >> g` and `f << g`. */
function compose(call: CoreCall): Value {
  const [first, second] = call.name === ">>" ? [call.receiver, call.arg(0)] : [call.arg(0), call.receiver];
  const step = (m: Machine, callee: Value, args: Arguments, block: Callable | null): Value =>
    identified(dispatch(m, { receiver: callee, name: "call", args, block, implicit: false, node: null }));
  const run = (args: Arguments, block: Callable | null, m: Machine): Value =>
    step(m, second, positional(step(m, first, args, block)), null);
  return procOf(call.m, new NativeBlock(run, () => [first, second], null, "maybe"));
}

/** A curried proc gathers arguments until it has as many as its code requires. */
function curry(call: CoreCall): Value {
  const code = blockOf(call.object);
  const parameters = parametersOf(code);
  const needed = parameters && parameters.required.length + parameters.post.length;
  const arity = call.args.length > 0 ? knownInteger(call.arg(0)) : needed;
  if (!code || !arity) return call.unseen();
  const waiting = (m: Machine, given: List): Value => {
    const run = (args: Arguments, _: Callable | null, machine: Machine): Value => {
      const list = concatenated(given, withKeywordHash(machine, args.list, args.keywords));
      return machine.branch(
        hasIndex(list, arity - 1),
        () => callBlock(machine, code, { list, keywords: null }),
        () => waiting(machine, list),
      );
    };
    return procOf(m, new NativeBlock(run, () => [call.receiver, anyElement(given)], null, "maybe"));
  };
  return waiting(call.m, EMPTY_LIST);
}

function isLambda(call: CoreCall): Value {
  const code = blockOf(call.object);
  return boolean(code?.lambda ?? "maybe");
}

/** The parameters of the Ruby code behind each Method and its proc. */
export const methodParameters = new WeakMap<NativeBlock, Parameters>();

function parametersOf(code: Closure | NativeBlock | null): Parameters | null {
  return code?.kind === "closure" ? code.node.parameters : ((code && methodParameters.get(code)) ?? null);
}

/** Negative where more arguments may follow. Required keywords count as one, and a plain proc minds only a splat. */
function arity(call: CoreCall): Value {
  const code = blockOf(call.object);
  const parameters = parametersOf(code);
  if (!code || !parameters) return INTEGER;
  const { required, optional, rest, post, keywords, keywordRest } = parameters;
  const needsKeywords = keywords.some(({ fallback }) => !fallback);
  const least = required.length + post.length + Number(needsKeywords);
  const hasOptions = optional.length > 0 || (!needsKeywords && (keywords.length > 0 || keywordRest !== null));
  const isStrict = code.kind === "native" || code.lambda;
  return integer(rest || (isStrict && hasOptions) ? -least - 1 : least);
}

function bindingOfProc(call: CoreCall): Value {
  const code = blockOf(call.object);
  return code?.kind === "closure" ? newBinding(call.m, code.activation) : call.unseen();
}

export function newBinding(m: Machine, activation: Activation): Value {
  const { object } = allocate(m, m.world.core("Binding"));
  object.internals = activation;
  return object.reference;
}

export const CALLABLE: ModelTable = {
  "call yield [] ===": { returns: callProc, variadic: true, total: true },
  ">> <<": { returns: compose },
  curry: { returns: curry },
  arity: { returns: arity, total: true },
  "parameters source_location": { returns: anything, total: true },
  "== eql?": { returns: someBoolean, total: true },
};

function isPlainProcClass({ object, args }: CoreCall): boolean {
  const klass = moduleOf(object);
  return klass?.isCore === true && args.length === 0 && !hasVisible(klass, "initialize");
}

export const PROC: CoreClass = {
  shape: "proc",
  methods: models(CALLABLE, {
    to_proc: { returns: receiver, total: true },
    "lambda?": { returns: isLambda, total: true },
    binding: { returns: bindingOfProc, total: true },
  }),
  singletonMethods: models({
    new: {
      returns: (call) => (call.block && isPlainProcClass(call) ? procOf(call.m, call.block) : call.unseen()),
      total: true,
    },
  }),
};

function activationOf({ object }: CoreCall): Activation | null {
  return object.internals instanceof Activation ? object.internals : null;
}

/** Runs `onLocal` on a variable that the binding's code has. One that it lacks lives in the binding alone, as a field. */
function onVariable(
  onLocal: (call: CoreCall, local: Local) => Value,
  onField: (call: CoreCall, field: string) => Value,
): (call: CoreCall) => Value {
  return named((call, name) => {
    const activation = activationOf(call);
    if (!activation) return call.unseen();
    for (let owner: Activation | null = activation; owner; owner = owner.parent) {
      const local = owner.scope.locals.find((candidate) => candidate.name === name);
      if (local) return call.m.within(activation, () => onLocal(call, local));
    }
    return onField(call, `.${name}`);
  });
}

export const BINDING: CoreClass = {
  methods: models({
    local_variable_get: {
      returns: onVariable(
        ({ m }, local) => readLocal(m, local),
        ({ m, receiver }, field) => {
          mayRaise(m);
          return readField(m, receiver, field);
        },
      ),
      total: true,
    },
    local_variable_set: {
      returns: onVariable(
        (call, local) => {
          call.m.coverage.assignedByBlocks.add(local);
          writeLocal(call.m, local, call.arg(1));
          return call.arg(1);
        },
        (call, field) => {
          setField(call.m, call.object, field, call.arg(1));
          return call.arg(1);
        },
      ),
      total: true,
    },
    receiver: { returns: (call) => activationOf(call)?.self ?? call.unseen(), total: true },
    "local_variable_defined?": { returns: onVariable(() => TRUE, someBoolean) },
    local_variables: { returns: (call) => call.newArray(looseList(SYMBOL)), total: true },
    eval: { returns: evaluateText, variadic: true },
  }),
};
