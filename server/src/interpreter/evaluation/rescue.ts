// `rescue`, `else`, `ensure` and `retry`.

import { mergeAll, type Answer } from "../../heap/answer";
import {
  identified,
  isNothing,
  Kind,
  makeValue,
  NOTHING,
  soleObject,
  unionOf,
  withToken,
  type Value,
} from "../../heap/value";
import { withoutSplat } from "../../syntax/children";
import type { Begin, Rescue } from "../../syntax/tree";
import { assign } from "./assignment";
import { alternativesOf, isA } from "../state/classes";
import { evaluate } from "./evaluate";
import { restartable } from "./loops";
import type { Exit, Guard } from "../state/exit";
import type { Machine } from "../state/machine";
import { embodied, newOutsider } from "../state/memory";
import { passOn } from "../state/raising";
import { moduleOf, type RubyModule } from "../state/ruby-module";

export function evaluateBegin(m: Machine, node: Begin): Value {
  const { ensure } = node;
  const attempt = (): Value => (node.retries ? restartable(m, "retry", () => rescuing(m, node)) : rescuing(m, node));
  return ensure ? ensuring(m, attempt, () => evaluate(m, ensure)) : attempt();
}

/** Runs `cleanUp` once for each way out of `body`. */
function ensuring(m: Machine, body: () => Value, cleanUp: () => unknown): Value {
  const guard: Guard = { detours: new Map() };
  const raised = m.exit(true);
  const value = m.rescuedAt(raised, () => m.guardedBy(guard, body));
  const finished = m.suspend();
  const takeDetours = (): void => {
    for (const [destination, detour] of guard.detours) {
      m.land(detour, NOTHING);
      cleanUp();
      if (destination === raised) passOn(m, detour.value);
      else m.leave(destination, detour.value);
    }
  };
  m.whileHandling(null, finished ? () => m.undecidedly(takeDetours) : takeDetours);
  m.resume(finished);
  cleanUp();
  return value;
}

function rescuing(m: Machine, node: Begin): Value {
  if (node.rescues.length === 0) return evaluate(m, node.body);
  const raised = m.exit(true);
  const value = m.rescuedAt(raised, () => evaluate(m, node.body));
  if (!raised.heap || m.isDead()) return runClauses(m, node, value, raised);
  m.noteFork();
  return m.undecidedly(() => runClauses(m, node, value, raised));
}

/** Runs `else` for the paths that finished the body with `value`, and the `rescue` clauses for those that `raised`. */
function runClauses(m: Machine, node: Begin, value: Value, raised: Exit): Value {
  const done = m.exit();
  m.leave(done, node.otherwise ? evaluate(m, node.otherwise) : value);
  let uncaught = m.land(raised, NOTHING);
  for (const clause of node.rescues) {
    if (m.isDead()) break;
    const classes = rescuedClasses(m, clause);
    const matching = (unwanted: Answer): Value => {
      const kept = alternativesOf(uncaught).filter((exception) => isRescued(m, exception, classes) !== unwanted);
      return withToken(unionOf(kept), uncaught.token);
    };
    const caught = matching("no");
    uncaught = matching("yes");
    const passedOn = isNothing(uncaught) ? null : m.heap.fork();
    const run = (): Value => handle(m, clause, asInstanceOf(m, caught, classes));
    if (!isNothing(caught)) m.leave(done, passedOn ? m.undecidedly(run) : run());
    m.resume(passedOn);
  }
  passOn(m, uncaught);
  return m.land(done, NOTHING);
}

/** An exception that we did not see being raised is still of the class that rescued it. */
function asInstanceOf(m: Machine, exception: Value, classes: readonly (RubyModule | null)[]): Value {
  const [klass] = classes;
  if (!m.coverage.isScript || !klass?.isClass || classes.length > 1 || (exception.kinds & Kind.unseen) === 0)
    return exception;
  const object = newOutsider(m, { kind: "result", name: "rescue" }, klass);
  object.inexact = true;
  return identified(makeValue(exception.token, [...exception.objects, object], 0, null, exception.provenance));
}

function handle(m: Machine, clause: Rescue, exception: Value): Value {
  m.moveTo(clause);
  const handled = embodied(m, exception, { kind: "result", name: "rescue" });
  return m.whileHandling(handled, () => {
    if (clause.target) assign(m, clause.target, handled);
    return evaluate(m, clause.body);
  });
}

/** Null stands for a class that we do not know. */
function rescuedClasses(m: Machine, clause: Rescue): (RubyModule | null)[] {
  if (clause.classes.length === 0) return [m.world.core("StandardError")];
  return clause.classes.map((node) => {
    const object = soleObject(evaluate(m, withoutSplat(node)));
    return object?.outside === false ? moduleOf(object) : null;
  });
}

function isRescued(m: Machine, exception: Value, classes: readonly (RubyModule | null)[]): Answer {
  const answers = classes.map((klass) => (klass ? isA(m, exception, klass) : "maybe"));
  return answers.includes("yes") ? "yes" : mergeAll(answers);
}
