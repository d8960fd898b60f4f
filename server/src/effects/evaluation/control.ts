// Loops, blocks and `rescue`.

import type * as syntax from "../../syntax/tree";
import { REMOTE } from "../data";
import { rootPath } from "../paths";
import { assign, bindBlockParameters } from "./assignment";
import { test } from "./conditions";
import { evaluate } from "./evaluate";
import { elementsOf } from "./memory";
import { borrowed, doubted, either, mapped, NO_OBJECT, objectsOf, UNKNOWN_OBJECT, type Objects } from "./objects";
import { Junction, type MethodRun } from "./run";

export function evaluateWhile(run: MethodRun, { condition, body, bodyFirst }: syntax.While): Objects {
  const end = new Junction();
  if (bodyFirst) pass(run, body, end, false);
  run.repeat(() => {
    const { whenTrue, whenFalse } = test(run, condition);
    run.state = whenFalse;
    run.jump(end, NO_OBJECT);
    run.state = whenTrue;
    return pass(run, body, end, false);
  });
  run.state = null;
  return run.land(end, NO_OBJECT);
}

export function evaluateFor(run: MethodRun, node: syntax.For): Objects {
  const collection = evaluate(run, node.collection);
  const end = new Junction();
  run.repeat(() => {
    assign(run, node.target, elementsOf(run, collection), node);
    return pass(run, node.body, end, false);
  });
  return run.land(end, collection);
}

function pass(run: MethodRun, body: syntax.Sequence, end: Junction, isUsed: boolean): Objects {
  const next = new Junction();
  return run.land(
    next,
    run.leavingBy({ break: end, next }, () => evaluate(run, body, isUsed)),
  );
}

/** One call of a block. `end` is where its `break` leads. */
export function callBlock(
  run: MethodRun,
  block: syntax.Block,
  args: readonly Objects[],
  end: Junction,
  isUsed: boolean,
): Objects {
  const { at } = run;
  bindBlockParameters(run, block, args);
  const value = pass(run, block.body, end, isUsed);
  for (const local of block.scope.locals) run.state?.locals.delete(local);
  run.at = at;
  return value;
}

export function evaluateBegin(run: MethodRun, node: syntax.Begin, isUsed: boolean): Objects {
  const once = (): Objects => evaluateRescued(run, node, isUsed);
  const body = (): Objects => (node.retries ? either(once(), run.repeat(once)) : once());
  if (!node.ensure) return body();
  const start = run.fork();
  const outer = run.exits;
  const detours = { return: new Junction(), break: new Junction(), next: new Junction(), raise: new Junction() };
  const value = run.leavingBy(detours, body);
  const normal = run.state;
  let hasRun = normal !== null;
  for (const exit of ["return", "break", "next", "raise"] as const) {
    if (!(run.state = detours[exit].state)) continue;
    evaluate(run, node.ensure, false);
    run.jump(outer[exit], detours[exit].value);
    hasRun = true;
  }
  if (!hasRun)
    run.jump(
      null,
      run.branch(start, () => evaluate(run, node.ensure, false)),
    );
  run.state = normal;
  evaluate(run, node.ensure, false);
  return value;
}

function evaluateRescued(run: MethodRun, { body, rescues, otherwise }: syntax.Begin, isUsed: boolean): Objects {
  if (rescues.length === 0) return evaluate(run, body, isUsed);
  const start = run.fork();
  const outer = run.assigned;
  const assigned: NonNullable<MethodRun["assigned"]> = (run.assigned = [...(start?.locals ?? [])]);
  const raised = new Junction();
  let value = run.leavingBy({ raise: raised }, () => run.branch(run.state, () => evaluate(run, body, isUsed)));
  run.assigned = outer;
  outer?.push(...assigned);
  // The rescue most likely finds the variables as the body left them, and may find them as they were at any point.
  const caught = run.fork() ?? raised.state ?? start;
  if (raised.state && caught !== raised.state) caught?.absorb(raised.state);
  if (start && caught && caught !== start) caught.absorb(start.withSlotsOnly());
  for (const [local, objects] of assigned) {
    caught?.locals.set(local, either(caught.locals.get(local) ?? NO_OBJECT, doubted(objects, REMOTE)));
  }
  if (otherwise) value = evaluate(run, otherwise, isUsed);
  const end = new Junction();
  run.jump(end, value);
  for (const clause of rescues) {
    const handle = (): Objects => {
      if (clause.target)
        assign(run, clause.target, either(objectsOf([borrowed(rootPath("rescued", "$!"))]), UNKNOWN_OBJECT), clause);
      // `value.dup rescue value` gives the object itself only where it cannot be copied.
      const result = evaluate(run, clause.body, isUsed);
      return mapped(result, (it) => (it.path?.root === "parameter" ? { ...it, doubt: REMOTE } : it));
    };
    run.jump(end, run.branch(caught?.copy() ?? null, handle));
  }
  return run.land(end, NO_OBJECT);
}
