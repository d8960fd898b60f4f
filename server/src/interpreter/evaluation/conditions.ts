// Conditions and branches. Each side of a test knows what the test has shown about a local.

import { negate, type Answer } from "../../heap/answer";
import type { Heap } from "../../heap/heap";
import { anyElement } from "../../heap/list";
import {
  boolean,
  identified,
  isOnly,
  Kind,
  mayBeUnseen,
  narrowed,
  NIL,
  NOTHING,
  orNil,
  soleObject,
  truthiness,
  whenFalsy,
  whenTruthy,
  withoutKinds,
  type Value,
} from "../../heap/value";
import type { Argument, Call, Case, Defined, If, Local, Logical, Node, Not } from "../../syntax/tree";
import { classOfValue, isLostVariable, lacksBareName } from "../state/classes";
import { findConstant } from "./constants";
import { spread } from "./conversions";
import { send } from "../calls/dispatch";
import { evaluate } from "./evaluate";
import { peekLocal, replaceLocal } from "../state/locals";
import { repeat } from "./loops";
import type { Exit } from "../state/exit";
import type { Machine } from "../state/machine";
import { pooledString } from "../state/memory";
import { blockGiven } from "../calls/yielding";

/** Goes on where `node` is truthy, and leaves by `otherwise` where it is not. `wanted` false swaps the two. */
export function demand(m: Machine, node: Node, otherwise: Exit, wanted = true): void {
  if (node.kind === "not" && !m.world.definedNames.has("!")) {
    demand(m, node.operand, otherwise, !wanted);
  } else if (node.kind === (wanted ? "and" : "or")) {
    demand(m, node.left, otherwise, wanted);
    demand(m, node.right, otherwise, wanted);
  } else if (node.kind === "and" || node.kind === "or") {
    const decided = m.exit();
    demand(m, node.left, decided, !wanted);
    demand(m, node.right, otherwise, wanted);
    m.land(decided, NIL);
  } else {
    const truthy = truthiness(evaluate(m, node));
    demandAnswer(m, wanted ? truthy : negate(truthy), otherwise, (heap, holds) => {
      refine(m, heap, node, holds === wanted);
    });
  }
}

export function demandAnswer(
  m: Machine,
  holds: Answer,
  otherwise: Exit,
  learn?: (heap: Heap, holds: boolean) => void,
): void {
  if (holds === "no") m.leave(otherwise, NIL);
  if (holds !== "maybe" || m.isDead()) return;
  m.noteFork();
  const onward = m.heap.fork();
  learn?.(m.heap, false);
  m.leave(otherwise, NIL);
  m.resume(onward);
  learn?.(onward, true);
}

/** Runs the first of the `clauses` whose test goes on; each is given the exit that leads to the next. */
export function firstOf(m: Machine, clauses: readonly Clause[], fallback: () => Value): Value {
  let tried = 0;
  for (const { test, body } of clauses) {
    const failed = m.exit();
    test(failed);
    tried++;
    if (!failed.heap) return body();
    if (!m.isDead()) return m.undecidedly(() => anyOf(m, body, failed, clauses.slice(tried), fallback));
    m.land(failed, NIL);
  }
  return fallback();
}

/** Once a test has gone both ways, its `body` and every later clause are possible. */
function anyOf(m: Machine, body: () => Value, failed: Exit, later: readonly Clause[], fallback: () => Value): Value {
  const done = m.exit();
  m.leave(done, body());
  m.land(failed, NIL);
  for (const clause of later) {
    const next = m.exit();
    clause.test(next);
    m.leave(done, clause.body());
    m.land(next, NIL);
  }
  return m.land(done, fallback());
}

export interface Clause {
  readonly test: (failed: Exit) => void;
  readonly body: () => Value;
}

export function evaluateIf(m: Machine, node: If): Value {
  const branch = (body: Node | null): Value => (body ? evaluate(m, body) : NIL);
  const test = (failed: Exit): void => {
    demand(m, node.condition, failed);
  };
  return firstOf(m, [{ test, body: () => branch(node.whenTrue) }], () => branch(node.whenFalse));
}

export function evaluateLogical(m: Machine, node: Logical): Value {
  const left = evaluate(m, node.left);
  const side = (truthy: boolean) => (): Value => {
    refine(m, m.heap, node.left, truthy);
    if (truthy === (node.kind === "and")) return evaluate(m, node.right);
    return truthy ? whenTruthy(left) : whenFalsy(left);
  };
  return m.branch(truthiness(left), side(true), side(false));
}

export function evaluateNot(m: Machine, node: Not): Value {
  const operand = evaluate(m, node.operand);
  if (m.world.definedNames.has("!")) return send(m, operand, "!");
  return identified(boolean(negate(truthiness(operand))));
}

export function evaluateCase(m: Machine, node: Case): Value {
  const subject = node.subject && evaluate(m, node.subject);
  const clauses = node.clauses.map(({ tests, body }) => ({
    test: (failed: Exit): void => {
      const matched = m.exit();
      for (const test of tests) leaveIfMatched(m, test, subject, matched);
      m.leave(failed, NIL);
      m.land(matched, NOTHING);
    },
    body: () => evaluate(m, body),
  }));
  return firstOf(m, clauses, () => (node.otherwise ? evaluate(m, node.otherwise) : NIL));
}

function leaveIfMatched(m: Machine, test: Argument, subject: Value | null, matched: Exit): void {
  const attempt = (pattern: Value): void => {
    m.moveTo(test);
    demandAnswer(m, negate(subject ? caseEquals(m, pattern, subject) : truthiness(pattern)), matched);
  };
  if (test.kind === "splat") {
    const list = spread(m, evaluate(m, test.value), "to_a");
    // The program's own `===`, or a proc, may change the list while it is gone through.
    const isSteady = !list.rest && !m.world.definedNames.has("===") && !list.items.some(mayRunCode);
    if (isSteady) for (const item of list.items) attempt(identified(item));
    else repeat(m, () => attempt(identified(anyElement(list))));
  } else if (subject) attempt(evaluate(m, test));
  else demand(m, test, matched, false);
}

function mayRunCode(pattern: Value): boolean {
  return mayBeUnseen(pattern) || pattern.objects.some(({ shape }) => shape !== "string" && shape !== "module");
}

export function caseEquals(m: Machine, pattern: Value, subject: Value): Answer {
  return truthiness(send(m, pattern, "===", [subject]));
}

const DESCRIPTIONS: Partial<Record<Node["kind"], string>> = {
  local: "local-variable",
  instanceVariable: "instance-variable",
  global: "global-variable",
  constant: "constant",
  self: "self",
  yield: "yield",
  super: "super",
  assign: "assignment",
  operatorAssign: "assignment",
  number: "expression",
  string: "expression",
  symbol: "expression",
};

export function evaluateDefined(m: Machine, node: Defined): Value {
  const defined = isDefined(m, node.operand);
  const { operand } = node;
  const text = operand.kind === "call" && operand.bare ? "method" : DESCRIPTIONS[operand.kind];
  const description = pooledString(m, text ?? null, "defined?");
  return defined === "no" ? NIL : defined === "yes" ? description : identified(orNil(description));
}

function isDefined(m: Machine, node: Node): Answer {
  if (["local", "self", "assign", "operatorAssign", "number", "string", "symbol"].includes(node.kind)) return "yes";
  if (node.kind === "yield") return blockGiven(m.activation.block);
  if (isLostVariable(m, node) && !m.world.definedNames.has("respond_to_missing?")) return "no";
  const { method, self } = m.activation;
  if (node.kind === "super" && method && soleObject(self)?.inexact === false) {
    const [next] = classOfValue(m, self)?.lookUpAfter(method.owner, method.name).slice(-1) ?? [];
    if (next?.kind === "code") return "yes";
  }
  if (node.kind === "constant" && node.owner === null) {
    const value = findConstant(m, node);
    const mayBeMissing = m.world.library.classes[node.name]?.optional ?? m.loader?.hasFound(node.name);
    return value && !mayBeUnseen(value) && !mayBeMissing ? "yes" : "maybe";
  }
  if (node.kind === "call" && node.bare) return isMethod(m, node);
  if (node.kind === "global" && /^\$[a-z]\w/.test(node.name) && m.coverage.isScript)
    return m.heap.read(m.world.globals).hasField(node.name) === "yes" ? "yes" : "maybe";
  const object = soleObject(self);
  return node.kind === "instanceVariable" && object ? m.heap.read(object).hasField(node.name) : "maybe";
}

/** Of a name that no method in sight has, we are sure only if the script has a variable so named in another scope. */
function isMethod(m: Machine, { name }: Call): Answer {
  const klass = m.coverage.isScript ? classOfValue(m, m.activation.self) : null;
  const methods = klass?.lookUp(name, true) ?? [];
  if (methods.length !== 1) return "maybe";
  if (methods[0]?.kind === "code") return "yes";
  const scopes = [
    ...m.program.definitions,
    ...m.program.calls.flatMap(({ block }) => (block?.kind === "block" ? block : [])),
  ];
  const isVariable = scopes.some(({ scope }) => scope.locals.some((local) => local.name === name));
  return isVariable && lacksBareName(m, name) && !m.world.definedNames.has("respond_to_missing?") ? "no" : "maybe";
}

function refine(m: Machine, heap: Heap, test: Node, truthy: boolean): void {
  const asksNil = test.kind === "call" && test.name === "nil?" && !test.safe && !m.world.definedNames.has("nil?");
  const local = testedLocal(asksNil ? test.receiver : test);
  if (!local) return;
  const value = peekLocal(heap, m.activation, local);
  let refined: Value;
  if (truthy !== asksNil) refined = asksNil ? withoutKinds(value, Kind.nil) : whenTruthy(value);
  else if (mayBeUnseen(value) || isOnly(value, Kind.nil)) return;
  else refined = asksNil ? narrowed(value, [], value.kinds & Kind.nil) : whenFalsy(value);
  const possible = refined.kinds !== 0 || refined.objects.length > 0;
  if (refined !== value && possible) replaceLocal(heap, m.activation, local, refined);
}

function testedLocal(node: Node | null): Local | null {
  const variable = node?.kind === "assign" ? node.target : node;
  return variable?.kind === "local" ? variable.local : null;
}
