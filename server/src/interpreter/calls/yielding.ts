// Calls a block.

import { negate, type Answer } from "../../heap/answer";
import {
  isOnly,
  Kind,
  knownSymbol,
  NIL,
  nilness,
  NOTHING,
  soleObject,
  withoutKinds,
  type Value,
} from "../../heap/value";
import { Activation, type MethodContext } from "../state/activation";
import { blockOf, type Arguments, type Callable, type Closure } from "../state/block";
import { alternativesOf } from "../state/classes";
import { enterDisplaced } from "../unseen/detached";
import { escape } from "../state/escape";
import { evaluate } from "../evaluation/evaluate";
import { Frame } from "../state/frame";
import { restartable } from "../evaluation/loops";
import type { Machine } from "../state/machine";
import { mayEnter } from "./methods";
import { bindParameters, fits, spreadsLoneArray, type Strictness } from "./parameters";
import { callSymbol, procOf } from "./procs";
import { mayRaise, raiseError, type ErrorDetails } from "../state/raising";
import type { RubyModule } from "../state/ruby-module";
import { callUnseen } from "../unseen/unseen";

/** How a block is run, where that is not as it was written. */
export interface BlockContext {
  readonly self?: Value;
  readonly definee?: RubyModule | null;
  /** It is the body of this method, and so behaves as a lambda. */
  readonly method?: MethodContext;
  /** What its `&block` parameter gets. */
  readonly block?: Callable | null;
}

export function blockGiven(block: Callable | null): Answer {
  if (!block) return "no";
  return block.kind === "passed" ? negate(nilness(block.value)) : "yes";
}

const NO_BLOCK: ErrorDetails = { message: "no block given (yield)", mistake: { kind: "noBlock" } };

export function callBlock(m: Machine, block: Callable | null, args: Arguments, rebinding: BlockContext = {}): Value {
  if (m.isDead()) return NOTHING;
  switch (block?.kind) {
    case undefined:
      return raiseError(m, "LocalJumpError", m.at.kind === "yield" ? NO_BLOCK : {});
    case "closure":
      if (mayEnter(m, block.node.scope)) return runClosure(m, block, args, rebinding);
      return callUnknownProc(m, procOf(m, block), args, rebinding);
    case "native":
      m.spend();
      return block.run(args, rebinding.block ?? null, m);
    case "symbol":
      return callSymbol(m, block.name, args, rebinding.block ?? null);
    case "passed":
      return callPassed(m, block.value, args, rebinding);
  }
}

function callPassed(m: Machine, passed: Value, args: Arguments, rebinding: BlockContext): Value {
  if (isOnly(passed, Kind.nil)) return raiseError(m, "LocalJumpError");
  if (nilness(passed) === "maybe") mayRaise(m);
  return m.alternatives(alternativesOf(withoutKinds(passed, Kind.nil)), (one) => {
    const name = knownSymbol(one);
    const code = name === null ? blockOf(soleObject(one)) : { kind: "symbol" as const, name };
    return code ? callBlock(m, code, args, rebinding) : callUnknownProc(m, one, args, rebinding);
  });
}

export function runClosure(m: Machine, closure: Closure, args: Arguments, rebinding: BlockContext): Value {
  const { node, activation: parent } = closure;
  const activation = new Activation({
    scope: node.scope,
    body: node.body,
    frame: new Frame(m.heap, node.scope),
    parent,
    caller: m.activation,
    callSite: m.at,
    self: rebinding.self ?? parent.self,
    nesting: parent.nesting,
    definee: rebinding.definee === undefined ? parent.definee : rebinding.definee,
    method: rebinding.method ?? parent.method,
    block: parent.block,
  });
  const isLambda = closure.lambda || rebinding.method !== undefined;
  const done = m.exit();
  activation.forksAtEntry = m.forks;
  activation.displaced = enterDisplaced(m, closure);
  activation.exits.next = done;
  activation.exits.break = isLambda ? done : closure.breakTo;
  activation.exits.return = isLambda ? done : parent.exits.return;
  closure.called = true;
  return m.within(activation, () => {
    bindParameters(m, node.parameters, args, rebinding.block ?? null, strictness(m, closure, args, isLambda));
    const body = (): Value => (node.body.statements.length === 0 ? NIL : evaluate(m, node.body));
    return m.land(done, restartable(m, "redo", body));
  });
}

/** A lambda that wants several arguments and gets one pair raises, except under `Hash#map` and a few others. */
function strictness(m: Machine, { node }: Closure, { list }: Arguments, isLambda: boolean): Strictness {
  if (!isLambda) return "lenient";
  const isPair = list.size === 1 && soleObject(list.items[0])?.role === "pair";
  if (!isPair || !spreadsLoneArray(node.parameters) || fits(node.parameters, list) !== "no") return "strict";
  mayRaise(m);
  return "lenient";
}

function callUnknownProc(m: Machine, receiver: Value, args: Arguments, { self, block = null }: BlockContext): Value {
  if (self) escape(m, self);
  return callUnseen(m, { receiver, name: "call", args, block, implicit: false, node: null });
}
