// Fiber and Mutex.

import { negate } from "../../heap/answer";
import { NEVER } from "../../heap/contents";
import type { List } from "../../heap/list";
import { boolean, mayBeUnseen, NIL, nilness, NOTHING, TRUE, truthiness, type Value } from "../../heap/value";
import type { Callable } from "../../interpreter/state/block";
import { listOf } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { setField } from "../../interpreter/state/fields";
import type { Machine } from "../../interpreter/state/machine";
import { models, type Library } from "../../interpreter/state/model";
import { procOf } from "../../interpreter/calls/procs";
import { raiseError, raiseIf } from "../../interpreter/state/raising";
import { callBlock } from "../../interpreter/calls/yielding";
import { nil } from "../results";
import { resume } from "../enumerators/resuming";
import { Yielded } from "../enumerators/walking";

/** For each run, how the innermost fiber that is being followed stops. */
const running = new WeakMap<Machine, Callable | null>();

function packed(call: CoreCall, list: List): Value {
  return new Yielded(call, { list, keywords: null }).element;
}

function initialize({ m, block, object }: CoreCall): Value {
  if (!block) return raiseError(m, "ArgumentError");
  setField(m, object, ".block", procOf(m, block));
  return NIL;
}

/** The arguments of the first `resume` go to the block, and later ones are what `Fiber.yield` returns. */
function resumeFiber(call: CoreCall): Value {
  const { m, object, contents } = call;
  if (contents.openFields || call.invocation.args.keywords) return call.unseen();
  raiseIf(m, truthiness(contents.field(".finished")), "FiberError");
  if (m.isDead()) return NOTHING;
  if (nilness(contents.field(".arguments")) === "yes")
    setField(m, object, ".arguments", call.newArray(call.argumentList));
  const block = { kind: "passed" as const, value: contents.field(".block") };
  const progress = resume(call, packed(call, call.argumentList), (stop) => {
    const outer = running.get(m) ?? null;
    running.set(m, stop);
    try {
      return callBlock(m, block, { list: listOf(m, call.contents.field(".arguments")), keywords: null });
    } finally {
      running.set(m, outer);
    }
  });
  if (!progress) return call.unseen();
  if ("stopped" in progress) return packed(call, progress.stopped);
  setField(m, object, ".finished", TRUE);
  return progress.finished;
}

function yieldFiber(call: CoreCall): Value {
  const stop = running.get(call.m);
  return stop ? callBlock(call.m, stop, call.invocation.args) : call.unseen();
}

function isAlive({ contents }: CoreCall): Value {
  const isFollowed = !mayBeUnseen(contents.field(".progress"));
  const finished = truthiness(contents.field(".finished"));
  return boolean(finished === "no" && !isFollowed ? "maybe" : negate(finished));
}

/** While this thread waits, any other may run: one that unseen code has started, or, in a library, any caller's. */
export function letOthersRun(m: Machine): void {
  if (m.heap.disturbedAt > 0 || !m.coverage.isScript) m.heap.disturb();
}

/** Whatever other threads can reach, they may have changed while this one waited. */
function synchronize(call: CoreCall): Value {
  if (call.contents.escapedAt !== NEVER && call.m.heap.disturbedAt > 0) call.m.heap.disturb();
  return call.yield();
}

export const CONCURRENCY: Library["classes"] = {
  Fiber: {
    methods: models({
      initialize: { returns: initialize, total: true },
      resume: { returns: resumeFiber, total: true },
      "alive?": { returns: isAlive, total: true },
    }),
    singletonMethods: models({ yield: { returns: yieldFiber, variadic: true, total: true } }),
  },
  "Thread::Mutex": {
    methods: models({
      initialize: { returns: nil, total: true },
      synchronize: { returns: synchronize, total: true },
    }),
  },
};
