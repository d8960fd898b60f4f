// Evaluates one node in the machine's current state.

import { FALSE, identified, NIL, NOTHING, TRUE, UNSEEN, type Value } from "../../heap/value";
import type { Jump, Node, Opaque, Sequence } from "../../syntax/tree";
import { evaluateAssign, evaluateOperatorAssign } from "./assignment";
import { evaluateCall, evaluateLambda, evaluateSuper, evaluateYield } from "../calls/calls";
import { evaluateCase, evaluateDefined, evaluateIf, evaluateLogical, evaluateNot } from "./conditions";
import { evaluateInMethod, standsAlone } from "./costly-statements";
import { widen } from "../state/widening";
import { evaluateAlias, evaluateDef, evaluateModule, evaluateSingletonClass, evaluateUndef } from "./definitions";
import { escape, exposeLocals } from "../state/escape";
import { stopIfAsked } from "../state/interruption";
import * as literals from "./literals";
import { evaluateFor, evaluateWhile } from "./loops";
import type { Machine } from "../state/machine";
import { evaluateCaseIn, evaluateMatch } from "./patterns";
import { raiseError } from "../state/raising";
import { evaluateBegin } from "./rescue";
import { readVariable } from "./variables";
import { letThreadsRun } from "./back-doors";

export function evaluate(m: Machine, node: Node): Value {
  if (m.isDead()) return NOTHING;
  m.spend();
  m.moveTo(node);
  const value = evaluateKind(m, node);
  if (m.isDead()) return NOTHING;
  m.observer?.evaluated?.(node, value, m);
  return value;
}

export function evaluateStatement(m: Machine, node: Node): Value {
  if (m.isDead()) return NOTHING;
  stopIfAsked();
  m.widenIfDue(widen);
  letThreadsRun(m);
  m.observer?.beforeStatement?.(node, m);
  const value = evaluate(m, node);
  if (!m.isDead()) m.observer?.afterStatement?.(node, m);
  return value;
}

function evaluateKind(m: Machine, node: Node): Value {
  switch (node.kind) {
    case "local":
    case "instanceVariable":
    case "classVariable":
    case "global":
    case "constant":
      return readVariable(m, node);
    case "call":
      return identified(evaluateCall(m, node));
    case "sequence":
      return evaluateSequence(m, node);
    case "nil":
      return NIL;
    case "true":
      return TRUE;
    case "false":
      return FALSE;
    case "self":
      return m.activation.self;
    case "number":
      return literals.evaluateNumber(node);
    case "string":
      return literals.evaluateString(m, node);
    case "symbol":
      return literals.evaluateSymbol(m, node);
    case "regexp":
      return literals.evaluateRegexp(m, node);
    case "array":
      return literals.evaluateArray(m, node);
    case "hash":
      return literals.evaluateHash(m, node);
    case "range":
      return literals.evaluateRange(m, node);
    case "lambda":
      return evaluateLambda(m, node);
    case "assign":
      return evaluateAssign(m, node);
    case "operatorAssign":
      return evaluateOperatorAssign(m, node);
    case "super":
      return identified(evaluateSuper(m, node));
    case "yield":
      return identified(evaluateYield(m, node));
    case "and":
    case "or":
      return evaluateLogical(m, node);
    case "not":
      return evaluateNot(m, node);
    case "defined":
      return evaluateDefined(m, node);
    case "if":
      return evaluateIf(m, node);
    case "case":
      return evaluateCase(m, node);
    case "caseIn":
      return evaluateCaseIn(m, node);
    case "match":
      return evaluateMatch(m, node);
    case "while":
      return evaluateWhile(m, node);
    case "for":
      return evaluateFor(m, node);
    case "begin":
      return evaluateBegin(m, node);
    case "return":
    case "break":
    case "next":
    case "redo":
    case "retry":
      return evaluateJump(m, node);
    case "def":
      return evaluateDef(m, node);
    case "class":
    case "module":
      return evaluateModule(m, node);
    case "singletonClass":
      return evaluateSingletonClass(m, node);
    case "alias":
      return evaluateAlias(m, node);
    case "undef":
      return evaluateUndef(m, node);
    case "opaque":
      return evaluateOpaque(m, node);
  }
}

function evaluateSequence(m: Machine, node: Sequence): Value {
  let value = NIL;
  let left = node.statements.length;
  for (const statement of node.statements) {
    m.noteDiscarded(--left === 0 ? null : statement);
    value = standsAlone(m, statement) ? evaluateInMethod(m, statement) : evaluateStatement(m, statement);
  }
  return value;
}

function evaluateJump(m: Machine, node: Jump): Value {
  const value = node.value ? evaluate(m, node.value) : NIL;
  const exit = m.activation.exits[node.kind];
  if (!m.isDead()) m.observer?.afterStatement?.(node, m);
  if (exit && !exit.landed) return m.leave(exit, value);
  m.moveTo(node);
  const message = node.kind === "return" ? "unexpected return" : "break from proc-closure";
  return raiseError(m, "LocalJumpError", exit ? { message, mistake: { kind: "lateJump", keyword: node.kind } } : {});
}

/** Each part may run or not. Broken text may also have done anything to the variables in sight. */
function evaluateOpaque(m: Machine, node: Opaque): Value {
  const forget = (): void => {
    if (!node.broken) return;
    exposeLocals(m, m.activation);
    m.heap.disturb();
  };
  for (const part of node.parts) {
    forget();
    m.when("maybe", () => {
      escape(m, evaluate(m, part));
    });
  }
  forget();
  return identified(UNSEEN);
}
