// Evaluates a block that unseen code holds, once, in a way that covers every call of it, now or later.

import { tick } from "../../heap/clock";
import { Exposure } from "../../heap/contents";
import type { List } from "../../heap/list";
import { identified, isOnly, Kind, orUnseen, UNSEEN, type Value } from "../../heap/value";
import type { Local } from "../../syntax/tree";
import type { Closure } from "../state/block";
import { escape } from "../state/escape";
import { exposureOf, peekLocal, replaceLocal } from "../state/locals";
import type { Machine } from "../state/machine";
import { letUnseenCodeRun } from "./unseen";
import { runClosure } from "../calls/yielding";
import type { Displacement } from "../state/registers";

/** No fixed point is needed: all that the block can touch has escaped, and so is as unknown now as after any calls. */
export function runDetached(m: Machine, closure: Closure, list: List, mayChangeSelf: boolean): Value {
  if (closure.unseenRun === "running" || (closure.unseenRun === "done" && m.isExhausted() && closure.proc))
    return UNSEEN;
  const { loop: outer, at } = m;
  const startedAt = tick();
  const block = closure.node.parameters.block && { kind: "passed" as const, value: identified(UNSEEN) };
  const self = mayChangeSelf ? identified(orUnseen(closure.activation.self)) : null;
  const loosened: Displacement["loosened"] = [];
  closure.unseenRun = "running";
  const run = (): Value =>
    runClosure(m, closure, { list, keywords: null }, self ? { self, definee: null, block } : { block });
  const pass = { at, startedAt, passAt: startedAt, outer };
  const result = m.inPass(pass, () => m.displacedBy({ since: tick(), loosened }, run));
  escape(m, result);
  closure.unseenRun = "done";
  for (const { owner, local, value } of loosened.reverse()) {
    if (exposureOf(m.heap, owner, local) < Exposure.assigned) replaceLocal(m.heap, owner, local, value);
  }
  letUnseenCodeRun(m);
  return result;
}

/** Tells whether a block that is about to run is displaced, and if so blurs the variables that may differ by its time. */
export function enterDisplaced(m: Machine, closure: Closure): boolean {
  const { displacement } = m;
  const { activation, node } = closure;
  if (!displacement || activation.frame.id > displacement.since) return false;
  for (const local of displacement.loosened ? node.scope.captures : []) {
    if (!mayBeAssignedLater(m, closure, local)) continue;
    const value = peekLocal(m.heap, activation, local);
    displacement.loosened?.push({ owner: activation.ownerOf(local), local, value });
    replaceLocal(m.heap, activation, local, orUnseen(value));
  }
  return true;
}

function mayBeAssignedLater(m: Machine, { activation, node }: Closure, local: Local): boolean {
  if (local.writtenInLoop || m.coverage.assignedByBlocks.has(local) || m.coverage.takesBinding(local.scope))
    return true;
  if (local.writes.length === 1 && !isOnly(peekLocal(m.heap, activation, local), Kind.nil)) return false;
  const statement = activation.ownerOf(local).body.statements.find(({ end }) => end >= node.end);
  return local.writes.some((write) => write.end > (statement?.start ?? 0));
}
