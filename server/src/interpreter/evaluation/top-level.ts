// The statements of the top level and of class bodies. Each has a budget of its own, and cannot take the rest with it.

import { identified, NIL, UNSEEN, type Value } from "../../heap/value";
import type { Node, Sequence, Span } from "../../syntax/tree";
import { exposeLocals } from "../state/escape";
import { evaluate, evaluateStatement } from "./evaluate";
import { Interrupted } from "../state/interruption";
import { LIBRARY_LIMITS, LOADING_LIMITS, METHOD_LIMITS, TOP_LEVEL_LIMITS, TOP_LEVEL_STEPS } from "../state/limits";
import type { Machine } from "../state/machine";
import { withGap } from "../../heap/transcript";
import { leaveThreadsRunning, openBackDoors } from "./back-doors";
import { widenCollections } from "../state/widening";

export function evaluateBody(m: Machine, body: Sequence): Value {
  if (m.activation.depth > 0 || m.loop) return evaluate(m, body);
  const isFile = body === m.program.body && !m.activation.caller;
  if (isFile) openBackDoors(m);
  let value = NIL;
  for (const statement of body.statements) value = evaluateAlone(m, statement);
  if (isFile) endRun(m);
  return value;
}

/** The run ends after the file's last statement, or has ended at a `return`. */
function endRun(m: Machine): void {
  const { outcome } = m.world;
  const returned = m.activation.exits.return?.heap;
  if (returned) outcome.mayEnd(returned.printed);
  if (m.program.errors.length > 0) outcome.mayEnd(withGap(null));
  outcome.end(returned && m.isDead() ? returned.printed : m.heap.printed);
  leaveThreadsRunning(m);
}

export function evaluateAlone(m: Machine, statement: Node): Value {
  if (m.isDead()) return NIL;
  m.loader?.beforeStatement(m, statement);
  const limits = m.loader?.isLoading() ? LOADING_LIMITS : m.coverage.doesWork ? TOP_LEVEL_LIMITS : LIBRARY_LIMITS;
  m.budget(m.steps < TOP_LEVEL_STEPS ? limits : METHOD_LIMITS, statement);
  if (statement.kind === "def") return evaluateStatement(m, statement);
  widenCollections(m);
  const before = m.heap.fork();
  let value = identified(UNSEEN);
  const finished = attempt(m, statement, () => (value = evaluateStatement(m, statement)));
  if (!finished) {
    m.resume(before);
    for (let running = m.activation; ; running = running.caller) {
      exposeLocals(m, running);
      if (!running.caller) break;
    }
    m.heap.disturb();
  } else if (m.isDead() && !m.rescuer && m.undecided === 0) {
    // The program stops here. What follows is still shown, as it would be with this statement gone.
    m.world.outcome.mayEnd(withGap(before.printed));
    m.world.outcome.doubt();
    m.resume(before);
  }
  return value;
}

/** Runs `body`. If it exceeds its budget or fails, `code` is reported, and the machine is put back where it was. */
export function attempt(m: Machine, code: Span, body: () => unknown): boolean {
  const { activation } = m;
  const { return: returned, break: broken, next, redo, retry } = activation.exits;
  try {
    body();
    return true;
  } catch (error) {
    if (error instanceof Interrupted) throw error;
    m.coverage.abandon(code, error);
    Object.assign(activation.exits, { return: returned, break: broken, next, redo, retry });
    return false;
  }
}
