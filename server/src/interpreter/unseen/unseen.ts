// A call that we cannot see. It may do anything to whatever it can reach, and may return any of that.

import { Joiner } from "../../heap/joiner";
import { UNSEEN_LIST, type List } from "../../heap/list";
import { BOOLEAN, identified, orUnseen, UNSEEN, type Value } from "../../heap/value";
import type { Arguments, Callable, Invocation } from "../state/block";
import { runDetached } from "./detached";
import { escape, exposeBlock, exposeLocals } from "../state/escape";
import { likelyMeaning, likelyResult, likelyYield, noteLikelyChange } from "./likely";
import { repeat } from "../evaluation/loops";
import type { Machine } from "../state/machine";
import { mayRaise, mayRaiseAnything } from "../state/raising";

export function callUnseen(m: Machine, invocation: Invocation): Value {
  const meaning = likelyMeaning(invocation);
  const { block, name } = invocation;
  const { project } = m.coverage;
  if (meaning.asks && !block && !project.mayChangeIn(name)) {
    m.coverage.loseName(name);
    mayRaise(m);
    return BOOLEAN;
  }
  noteLikelyChange(m, invocation, meaning);
  const yielded = block ? likelyYield(m, invocation, meaning) : UNSEEN_LIST;
  handOver(m, invocation);
  runForUnseen(m, block, yielded, meaning.yields === undefined || (block !== null && project.mayRebindIn(name)));
  return likelyResult(m, invocation, meaning);
}

/** Ruby itself calls `==`, `to_s` or the like on some of the values, whose class is unknown. */
export function callBackUnseen(m: Machine, name: string, values: Value): void {
  m.coverage.loseName(name);
  if (!m.coverage.project.mayChangeIn(name)) return;
  escape(m, values);
  letUnseenCodeRun(m);
}

/** Follows a method that we can see, and allows for an override that we cannot having run in its place. */
export function orOverridden(m: Machine, invocation: Invocation, follow: () => Value): Value {
  const { at } = m;
  const before = m.heap.fork();
  const { freezes } = m;
  const followed = follow();
  const { block } = invocation;
  // Once all that the method could touch is blurred, its end state covers the override's too. Blurring undoes neither a
  // freeze nor a jump or assignment by the block, so after those the state before is needed as well.
  const finished = m.suspend();
  const needsBoth = finished && (block !== null || m.freezes !== freezes);
  m.resume(needsBoth ? finished.join(before, new Joiner()) : (finished ?? before));
  m.moveTo(at);
  handOver(m, invocation);
  runForUnseen(m, block, UNSEEN_LIST, false);
  return identified(orUnseen(followed));
}

function handOver(m: Machine, invocation: Invocation): void {
  const { receiver, args, block } = invocation;
  escape(m, receiver);
  escapeArguments(m, args);
  exposeBlock(m, block);
  if (block?.kind === "closure" && m.coverage.project.mayTakeBindingIn(invocation.name))
    exposeLocals(m, block.activation);
  m.coverage.noteUnseenCall(invocation);
  letUnseenCodeRun(m);
}

export function escapeArguments(m: Machine, { list, keywords }: Arguments): void {
  for (const value of list.items) escape(m, value);
  if (list.rest) escape(m, list.rest);
  if (!keywords) return;
  for (const { key, value } of keywords.others ? [...keywords.entries, keywords.others] : keywords.entries) {
    escape(m, key);
    escape(m, value);
  }
}

/** It may change whatever has escaped, and may raise or throw instead of returning. */
export function letUnseenCodeRun(m: Machine): void {
  m.heap.disturb();
  mayRaiseAnything(m);
  for (let active = m.catches; active; active = active.outer) m.mayLeave(active.exit, UNSEEN);
}

/** Evaluates a block that unseen code has been given, in a way that covers every call of it, now or later. */
function runForUnseen(m: Machine, block: Callable | null, list: List, mayChangeSelf: boolean): void {
  if (block?.kind === "closure") {
    m.when("maybe", () => {
      runDetached(m, block, list, mayChangeSelf);
    });
  } else if (block?.kind === "native" && !block.running) {
    block.running = true;
    repeat(m, () => {
      escape(m, block.run({ list, keywords: null }, null, m));
      letUnseenCodeRun(m);
    });
    block.running = false;
  }
}
