// Proc, Method and Binding.

import { boolean, identified, soleObject, type Value } from "../../heap/value";
import type { Local } from "../../syntax/tree";
import { Activation } from "../activation";
import { blockOf, NativeBlock, positional, type Arguments, type Block } from "../block";
import type { CoreCall } from "../core-call";
import { dispatch } from "../dispatch";
import { readLocal, writeLocal } from "../locals";
import type { Machine } from "../machine";
import { models, type CoreClass, type ModelTable } from "../model";
import { procOf } from "../procs";
import { moduleOf } from "../ruby-module";
import { callBlock } from "../yielding";
import { evaluateText, named } from "./reflection";
import { receiver, someBoolean, someInteger } from "./results";

function callCode(call: CoreCall): Value {
  const code = blockOf(call.object);
  return code ? callBlock(call.m, code, call.invocation.args, { block: call.block }) : call.unseen();
}

/** `f >> g` and `f << g`. */
function compose(call: CoreCall): Value {
  const [first, second] = call.name === ">>" ? [call.receiver, call.arg(0)] : [call.arg(0), call.receiver];
  const step = (m: Machine, callee: Value, args: Arguments, block: Block | null): Value =>
    identified(dispatch(m, { receiver: callee, name: "call", args, block, implicit: false, node: null }));
  const run = (args: Arguments, block: Block | null, m: Machine): Value =>
    step(m, second, positional(step(m, first, args, block)), null);
  return procOf(call.m, new NativeBlock(run, () => [first, second], null, "maybe"));
}

function isLambda(call: CoreCall): Value {
  const code = blockOf(call.object);
  return boolean(code?.lambda ?? "maybe");
}

const CALLABLE: ModelTable = {
  "call yield [] ===": { returns: callCode, variadic: true, total: true },
  ">> <<": { returns: compose },
  arity: { returns: someInteger, total: true },
  "== eql?": { returns: someBoolean, total: true },
};

export const PROC: CoreClass = {
  shape: "proc",
  methods: models(CALLABLE, {
    to_proc: { returns: receiver, total: true },
    "lambda?": { returns: isLambda, total: true },
  }),
  singletonMethods: models({
    new: {
      returns: (call) => (call.block && moduleOf(call.object)?.isCore ? procOf(call.m, call.block) : call.unseen()),
      total: true,
    },
  }),
};

export const METHOD: CoreClass = {
  methods: models(CALLABLE, {
    to_proc: {
      returns: (call) => {
        const code = blockOf(call.object);
        return code ? procOf(call.m, code) : call.unseen();
      },
      total: true,
    },
  }),
};

/** Runs `use` on a variable that the binding's code has. Any other name makes the binding escape. */
function onLocal(use: (call: CoreCall, local: Local) => Value): (call: CoreCall) => Value {
  return named((call, name) => {
    const activation = soleObject(call.receiver)?.internals;
    if (!(activation instanceof Activation)) return call.unseen();
    for (let owner: Activation | null = activation; owner; owner = owner.parent) {
      const local = owner.scope.locals.find((candidate) => candidate.name === name);
      if (local) return call.m.within(activation, () => use(call, local));
    }
    return call.unseen();
  });
}

export const BINDING: CoreClass = {
  methods: models({
    local_variable_get: { returns: onLocal((call, local) => readLocal(call.m, local)), total: true },
    local_variable_set: {
      returns: onLocal((call, local) => {
        call.m.coverage.assignedByBlocks.add(local);
        writeLocal(call.m, local, call.arg(1));
        return call.arg(1);
      }),
      total: true,
    },
    "local_variable_defined?": { returns: someBoolean },
    eval: { returns: evaluateText, variadic: true },
  }),
};
