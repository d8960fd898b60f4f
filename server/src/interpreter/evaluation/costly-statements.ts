// In a method evaluated on its own, a statement that is too intricate to follow does not take the rest with it.

import { identified, UNSEEN, type Value } from "../../heap/value";
import type { Node } from "../../syntax/tree";
import { exposeLocals } from "../state/escape";
import { evaluateStatement } from "./evaluate";
import { METHOD_LIMITS, SMALLEST_COSTLY_STATEMENT } from "../state/limits";
import type { Machine } from "../state/machine";
import { attempt } from "./top-level";
import { sizeOf } from "../../syntax/size";

/** It is large enough to hold a deep nest, and the only jump that can leave it is the method's `return`. */
export function standsAlone(m: Machine, statement: Node): boolean {
  const { scope, caller } = m.activation;
  if (caller || scope.kind !== "method" || sizeOf(statement) < SMALLEST_COSTLY_STATEMENT) return false;
  return !m.loop && !m.rescuer && !m.guard && !m.catches && !m.activation.exits.retry;
}

/** If the statement is abandoned, it may have done anything to the variables in sight, and may have returned. */
export function evaluateInMethod(m: Machine, statement: Node): Value {
  let value = identified(UNSEEN);
  if (m.isDead()) return value;
  const before = m.heap.fork();
  if (attempt(m, statement, () => (value = evaluateStatement(m, statement)))) return value;
  const { activation } = m;
  m.resume(before);
  m.budget(METHOD_LIMITS, activation.body);
  exposeLocals(m, activation);
  m.heap.disturb();
  m.noteFork();
  if (activation.exits.return) m.mayLeave(activation.exits.return, value);
  return value;
}
