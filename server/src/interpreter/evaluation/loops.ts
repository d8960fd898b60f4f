// Loops. Passes are followed one by one while that is cheap and exact, and then to a fixed point.

import type { Answer } from "../../heap/answer";
import { tick } from "../../heap/clock";
import { Joiner } from "../../heap/joiner";
import { anyElement, elementAt, hasIndex, type List } from "../../heap/list";
import { identified, NIL, NOTHING, type Value } from "../../heap/value";
import type { For, Sequence, While } from "../../syntax/tree";
import { assign } from "./assignment";
import { NativeBlock, type Arguments } from "../state/block";
import { demand } from "./conditions";
import { send } from "../calls/dispatch";
import { evaluate } from "./evaluate";
import { Folding } from "../state/folding";
import { MAX_ROUNDS, OutOfBudget } from "../state/limits";
import type { Exit } from "../state/exit";
import type { Machine } from "../state/machine";
import { newArray } from "../state/memory";
import type { Heap } from "../../heap/heap";
import { mayEnd } from "../state/raising";
import { letThreadsRun } from "./back-doors";

/**
 * Runs `body` any number of times, none included. What a pass makes lasts only through the heap: a value kept in a
 * TypeScript variable from one pass to the next, or past the end, is no longer right.
 */
export function repeat(m: Machine, body: () => unknown): void {
  if (m.isDead()) return;
  m.noteFork();
  m.resume(m.undecidedly(() => fixedPoint(m, body)));
}

/** The state at the head of the loop, which covers any number of passes. */
function fixedPoint(m: Machine, body: () => unknown): Heap {
  const { loop: outer, at } = m;
  const startedAt = tick();
  const folding = new Folding(m, startedAt);
  let head = m.heap.fork();
  let previous: Joiner | null = null;
  for (let round = 0; round <= MAX_ROUNDS; round++) {
    m.spend();
    m.resume(head.fork());
    m.inPass({ at, startedAt, passAt: tick(), outer }, body);
    m.moveTo(at);
    if (m.isDead()) return head;
    folding.foldNewObjects(head);
    const joiner = new Joiner();
    joiner.note(head.disturbedAt > startedAt || m.heap.disturbedAt < startedAt);
    joiner.note(!folding.hasGrown());
    head = head.join(m.heap, joiner);
    if (joiner.settledAfter(previous)) return head;
    previous = joiner;
  }
  throw new OutOfBudget();
}

/** Runs `body` for the indices 0, 1, … while `hasPass` says yes, and then any number of times with a null index. */
export function iterate(m: Machine, hasPass: (index: number) => Answer, body: (index: number | null) => unknown): void {
  const { loop: outer, at } = m;
  const startedAt = tick();
  let unsurePasses = 0;
  for (let index = 0; !m.isDead(); index++) {
    const more = hasPass(index);
    if (more === "no") break;
    if (
      more === "maybe" ||
      index >= m.limits.passes ||
      unsurePasses >= m.limits.unsurePasses ||
      (index > 0 && m.isExhausted())
    ) {
      repeat(m, () => body(null));
      break;
    }
    const { forks } = m;
    m.spend();
    m.inPass({ at, startedAt, passAt: tick(), outer }, () => body(index));
    m.moveTo(at);
    if (m.forks !== forks) unsurePasses++;
  }
}

/** Runs `body` for each element of a list that does not change meanwhile. */
export function eachOf(m: Machine, list: List, body: (element: Value, index: number | null) => unknown): void {
  let next = 0;
  iterate(
    m,
    (index) => hasIndex(list, (next = index)),
    (index) => body(identified(index === null ? anyElement(list, next) : elementAt(list, index)), index),
  );
}

/** Runs `body` until every path has left it. Once one has left by `exit`, passes are no longer told apart. */
export function forever(m: Machine, exit: Exit, body: () => unknown): Value {
  iterate(
    m,
    () => (exit.heap ? "maybe" : "yes"),
    (pass) => {
      if (pass === null) mayEnd(m);
      body();
    },
  );
  m.stop();
  return m.land(exit, NOTHING);
}

/** Runs `body`, and again whenever it jumps back by `retry` or `redo`. */
export function restartable(m: Machine, jump: "retry" | "redo", body: () => Value): Value {
  const { exits } = m.activation;
  const outer = exits[jump];
  const first = (exits[jump] = m.exit());
  let value = body();
  if (first.heap) {
    const done = m.exit();
    m.leave(done, value);
    m.land(first, NOTHING);
    value = forever(m, done, () => {
      const again = (exits[jump] = m.exit());
      m.leave(done, body());
      m.land(again, NOTHING);
    });
  }
  exits[jump] = outer;
  return value;
}

export function evaluateWhile(m: Machine, node: While): Value {
  const done = m.exit();
  return forever(m, done, () => {
    if (!node.bodyFirst) demand(m, node.condition, done);
    evaluatePass(m, node.body, done);
    if (node.bodyFirst) demand(m, node.condition, done);
  });
}

/** `for` calls `each` with a block that has no variables of its own. */
export function evaluateFor(m: Machine, node: For): Value {
  const collection = evaluate(m, node.collection);
  const { activation } = m;
  return m.withExit((done) => {
    const pass = ({ list }: Arguments): Value =>
      m.within(activation, () => {
        const several = node.target.kind === "destructure" && list.size !== 1;
        assign(m, node.target, several ? newArray(m, list) : identified(elementAt(list, 0)));
        return evaluatePass(m, node.body, done);
      });
    m.moveTo(node);
    return send(m, collection, "each", [], new NativeBlock(pass, () => [], null));
  });
}

function evaluatePass(m: Machine, body: Sequence, done: Exit): Value {
  const { exits } = m.activation;
  const { break: outerBreak, next: outerNext } = exits;
  const next = m.exit();
  letThreadsRun(m);
  exits.break = done;
  exits.next = next;
  restartable(m, "redo", () => evaluate(m, body));
  exits.break = outerBreak;
  exits.next = outerNext;
  return m.land(next, NIL);
}
