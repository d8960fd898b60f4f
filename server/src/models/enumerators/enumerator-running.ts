// Running an enumerator with a block, which is what its `each` does.

import { NEVER } from "../../heap/contents";
import { Joiner } from "../../heap/joiner";
import { concatenated, exactList } from "../../heap/list";
import { identified, NIL, orNil, orUnseen, soleObject, UNSEEN, type Value } from "../../heap/value";
import { NativeBlock, positional, type Callable } from "../../interpreter/state/block";
import { tableOf } from "../../interpreter/evaluation/conversions";
import type { Cell, CoreCall } from "../../interpreter/calls/core-call";
import { dispatch } from "../../interpreter/calls/dispatch";
import { escape } from "../../interpreter/state/escape";
import { forever } from "../../interpreter/evaluation/loops";
import { newInstance } from "../../interpreter/state/memory";
import { procOf } from "../../interpreter/calls/procs";
import { callUnseen } from "../../interpreter/unseen/unseen";
import { callBlock } from "../../interpreter/calls/yielding";
import { CHUNK_STAGES, LAZY_STAGES, stageNamed, StageRun } from "./enumerator-stages";
import { isLazy, recipeOf, type Recipe } from "./to-enum";
import { visitor, type Visit } from "./walking";

/** Gives what the enumerated method returns. */
export function runEnumerator(call: CoreCall, block: Callable, extra: readonly Value[] = []): Value {
  const { m, receiver } = call;
  const recipe = recipeOf(m, receiver);
  if (!recipe || (recipe.stage !== null && extra.length > 0)) return runUnseen(call, receiver, block);
  const { source, method, stage, args } = recipe;
  if (method !== null) {
    const keywords = soleObject(recipe.keywords) && tableOf(m, recipe.keywords);
    const list = concatenated(args, exactList(extra));
    const invocation = { receiver: source, name: method, args: { list, keywords }, block, implicit: true, node: null };
    return identified(dispatch(m, invocation));
  }
  if (stage === "new") return generate(call, recipe, block);
  if (stage === "produce") return produce(call, recipe, block);
  if (stage === "chain" || stage === "+") {
    for (const part of [source, ...args.items]) call.send(part, "each", [], block);
    return receiver;
  }
  if (stage === "eager" || stage === "lazy") return call.send(source, "each", [], block);
  // A lazy run gives nil, or what its first source's `each` does.
  const result = call.newCell(UNSEEN);
  runStage(call, recipe, result, ({ element }) => callBlock(m, block, positional(element)));
  return stageNamed(CHUNK_STAGES, stage) ? NIL : orNil(result.get());
}

function runUnseen(call: CoreCall, receiver: Value, block: Callable): Value {
  return callUnseen(call.m, { ...call.invocation, receiver, name: "each", block });
}

/** From one lazy stage to the next, several yielded values stay several. */
function runStage(call: CoreCall, recipe: Recipe, result: Cell, pass: Visit): void {
  const { m } = call;
  const pull = (visit: Visit): void => {
    const earlier = isLazy(m, recipe.source) ? recipeOf(m, recipe.source) : null;
    if (earlier && stageNamed(LAZY_STAGES, earlier.stage)) {
      runStage(call, earlier, result, (step) => visit(step.orNil()));
      return;
    }
    const block = visitor(call, (step) => {
      visit(recipe.stage === "lazy" ? step : step.orNil());
      return NIL;
    });
    result.set(call.send(recipe.source, "each", [], block));
  };
  const stage = stageNamed(LAZY_STAGES, recipe.stage) ?? stageNamed(CHUNK_STAGES, recipe.stage);
  stage?.(new StageRun(call, recipe, pull, pass));
}

/** `Enumerator.new { |yielder| … }`. */
function generate(call: CoreCall, recipe: Recipe, block: Callable): Value {
  const { m } = call;
  const consumer = new NativeBlock(
    (args, _, machine) => callBlock(machine, block, args),
    () => [],
    block,
  );
  const yielder = newInstance(m, m.world.core("Enumerator::Yielder"), { ".block": procOf(m, consumer) });
  const before = m.heap.fork();
  const result = callBlock(m, { kind: "passed", value: recipe.block }, positional(yielder));
  if (yielder.objects.every((object) => m.heap.read(object).escapedAt === NEVER)) return result;
  // Unseen code has had the yielder, and may have given it anything.
  m.resume(m.suspend()?.join(before, new Joiner()) ?? before);
  escape(m, result);
  return runUnseen(call, call.receiver, block);
}

/** `Enumerator.produce(first) { |previous| … }`, which ends when its block raises StopIteration. */
function produce(call: CoreCall, { args, block: next }: Recipe, block: Callable): Value {
  const { m } = call;
  const after = (...previous: readonly Value[]): Value =>
    identified(callBlock(m, { kind: "passed", value: next }, positional(...previous)));
  const exit = m.exit();
  const result = m.stoppingAt(exit, () => {
    const current = call.newCell(args.items[0] ?? after());
    return forever(m, exit, () => {
      callBlock(m, block, positional(current.get()));
      current.set(after(current.get()));
    });
  });
  return orUnseen(result);
}
