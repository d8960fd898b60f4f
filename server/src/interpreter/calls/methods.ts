// Runs a method that the program defines, in its caller's state.

import type { HeapObject } from "../../heap/object";
import { UNSEEN, type Value } from "../../heap/value";
import type { Scope } from "../../syntax/tree";
import { Activation } from "../state/activation";
import type { Invocation } from "../state/block";
import { evaluate } from "../evaluation/evaluate";
import { isInheritedField, setField } from "../state/fields";
import { Frame } from "../state/frame";
import type { Machine } from "../state/machine";
import { withStep } from "../state/memory";
import { bindParameters } from "./parameters";
import { classOf, moduleOf, type CodeMethod } from "../state/ruby-module";
import { callUnseen } from "../unseen/unseen";

/** Once a run has spent these steps in the methods of other files, it follows no more of them. */
const MAX_STEPS_ELSEWHERE = 400;

export function callCode(m: Machine, invocation: Invocation, method: CodeMethod): Value {
  const { def } = method;
  if (m.sources.isOwn(def) || m.loader?.isWhole(m)) return enter(m, invocation, method);
  const { following } = m;
  const isWanted = m.stepsElsewhere < MAX_STEPS_ELSEWHERE && following.mayFollow(def) && following.spend(def);
  if (!isWanted) return callUnseen(m, invocation);
  const own = m.steps - m.stepsElsewhere;
  const result = enter(m, invocation, method);
  m.refund(m.steps - m.stepsElsewhere - own);
  return result;
}

function enter(m: Machine, invocation: Invocation, method: CodeMethod): Value {
  const { def } = method;
  if (!mayEnter(m, def.scope)) {
    m.coverage.open(def);
    const result = callUnseen(m, invocation);
    if (def.scope.broken) forgetFields(m, invocation.receiver);
    return result;
  }
  m.coverage.reach(def);
  const activation = activate(m, method, invocation, m.activation);
  m.within(activation, () => (activation.self = withStep(m, invocation.receiver, "receiver", def.name)));
  return withStep(m, runMethod(m, activation, method, invocation), "return", def.name);
}

/**
 * A half-typed method may be about to assign any instance variable or attribute, so what they held is not even evidence
 * any more. A class reads a `class_attribute` from its ancestors until it assigns its own.
 */
function forgetFields(m: Machine, receiver: Value): void {
  const forget = (object: HeapObject, isWanted: (name: string) => boolean): void => {
    const names = [...(m.heap.read(object).fields?.keys() ?? [])];
    for (const name of names) if (isWanted(name)) setField(m, object, name, UNSEEN);
  };
  for (const object of receiver.objects) {
    forget(object, (name) => /^@[^@]|^\./.test(name));
    for (const { object: holder } of (moduleOf(object) ?? classOf(object))?.ancestors ?? []) {
      if (holder !== object && m.heap.has(holder)) forget(holder, isInheritedField);
    }
  }
}

export function activate(
  m: Pick<Machine, "heap" | "at">,
  { def, owner, nesting }: CodeMethod,
  { receiver, block }: Pick<Invocation, "receiver" | "block">,
  caller: Activation | null,
): Activation {
  return new Activation({
    scope: def.scope,
    body: def.body,
    frame: new Frame(m.heap, def.scope),
    parent: null,
    caller,
    callSite: caller && m.at,
    self: receiver,
    nesting,
    definee: nesting.module,
    method: { name: def.name, owner },
    block,
  });
}

export function runMethod(
  m: Machine,
  activation: Activation,
  { def }: CodeMethod,
  given: Pick<Invocation, "args" | "block">,
): Value {
  activation.forksAtEntry = m.forks;
  return m.within(activation, () => {
    const done = (activation.exits.return = m.exit());
    bindParameters(m, def.parameters, given.args, given.block, "strict");
    return m.land(done, evaluate(m, def.body));
  });
}

/** Whether the budget allows one more call of this method or block. Recursion goes on while no branch is undecided. */
export function mayEnter(m: Machine, scope: Scope): boolean {
  if (scope.broken) return false;
  if (scope.kind === "method" && (m.isExhausted() || m.activation.depth >= m.limits.callDepth)) return false;
  let repeats = 0;
  let unsureRepeats = 0;
  for (let running: Activation | null = m.activation; running; running = running.caller) {
    if (running.scope !== scope) continue;
    repeats++;
    if (running.forksAtEntry !== m.forks) unsureRepeats++;
  }
  if (repeats === 0) return true;
  return !m.isExhausted() && repeats < m.limits.callDepth && unsureRepeats <= m.limits.unsureRecursion;
}
