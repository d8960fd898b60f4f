// Evaluates a method or a Proc on its own, in a way that covers every call that unseen code may make.

import { routinesIn } from "../../effects/cache";
import type { Heap } from "../../heap/heap";
import { UNSEEN_LIST } from "../../heap/list";
import { HeapObject } from "../../heap/object";
import { identified, UNSEEN } from "../../heap/value";
import { outlineOf } from "../../project/outline";
import type { Def, Program, Span } from "../../syntax/tree";
import type { Miss } from "../state/carried-fields";
import { runDetached } from "./detached";
import { escape, exposeBlock } from "../state/escape";
import {
  MAX_SPENT_RUNS,
  METHOD_AND_PROCS_STEPS,
  METHOD_LIMITS,
  OutOfBudget,
  SPENT_LIMITS,
  TOP_LEVEL_PROCS_STEPS,
} from "../state/limits";
import { Machine, type AnalysisContext } from "../state/machine";
import { activate, runMethod } from "../calls/methods";
import { moduleOf, type CodeMethod, type RubyModule } from "../state/ruby-module";
import { attempt } from "../evaluation/top-level";
import type { World } from "../state/world";

/** A `def` that no path reached, so that its class is unknown. */
export function homeless(world: World, def: Def): CodeMethod {
  const owner = world.unseenModule(false);
  return { kind: "code", def, owner, nesting: { module: owner, outer: { module: world.object, outer: null } } };
}

export function runAlone(context: AnalysisContext, method: CodeMethod, base: Heap): readonly Miss[] {
  const { def, owner } = method;
  if (def.scope.broken) return [];
  context.loader?.beforeMethod(context, base, method);
  const heap = base.fork();
  heap.disturb();
  const self = outsideSelf(context.world, owner, def);
  heap.edit(self);
  const block = { kind: "passed" as const, value: identified(UNSEEN) };
  const activation = activate({ heap, at: def }, method, { receiver: self.reference, block }, null);
  const m = new Machine(context, heap, activation, self);
  m.budget(METHOD_LIMITS, def);
  attempt(m, def, () => {
    const result = runMethod(m, activation, method, { args: { list: UNSEEN_LIST, keywords: null }, block });
    escape(m, result);
    if (!m.isDead() && !isAction(context.program, method))
      context.carried.harvest(m.heap, self, owner, base, def.name === "initialize");
  });
  runKeptClosures(m, Infinity);
  return context.carried.takeMisses();
}

/** Rails makes a new controller for each request, so no other action finds what this one leaves in its variables. */
function isAction(program: Program, { def, owner }: CodeMethod): boolean {
  if (!owner.isClass || !owner.name?.endsWith("Controller") || owner.attached) return false;
  const { macros, modules } = outlineOf(program);
  const member = routinesIn(program).find(({ node }) => node === def)?.member;
  const inheritsController = modules.some(
    ({ superclass, members }) =>
      !!member &&
      members.includes(member) &&
      /^(::)?(\w+::)*(Application|Base)Controller$|^ActionController::/.test(superclass ?? ""),
  );
  const isFilter = macros.some(({ names }) => names.includes(def.name));
  return inheritsController && member?.visibility === "public" && def.name !== "initialize" && !isFilter;
}

function outsideSelf(world: World, owner: RubyModule, site: Def): HeapObject {
  const klass = owner.isClass ? owner : world.includerOf(owner);
  const origin = { kind: "self" as const, name: "self" };
  const self = new HeapObject({ shape: klass.shape, klass, site: site.nameSpan, chain: null, origin, outside: true });
  const module = moduleOf(owner.attached);
  self.internals = module;
  self.inexact = !owner.attached || (module?.isClass ?? false);
  return self;
}

/** Evaluates each Proc that was never called, or that unseen code got hold of before it last ran, at `lastUnseenCall`. */
export function runKeptClosures(m: Machine, lastUnseenCall: number): void {
  // A Proc may call the code that made it, and so make another, without end.
  const spentRuns = new Map<Span, number>();
  const spentAt = m.outsideSelf ? METHOD_AND_PROCS_STEPS : m.steps + TOP_LEVEL_PROCS_STEPS;
  for (let kept = m.coverage.takeKept(); kept.length > 0; kept = m.coverage.takeKept()) {
    for (const { closure, heap } of kept) {
      const reachable = closure.exposedAt !== null && closure.exposedAt < lastUnseenCall;
      if (closure.unseenRun !== "no" || (closure.called && !reachable)) continue;
      const runs = m.steps > spentAt ? (spentRuns.get(closure.node) ?? 0) + 1 : 0;
      spentRuns.set(closure.node, runs);
      if (runs === MAX_SPENT_RUNS) m.coverage.abandon(closure.node, new OutOfBudget());
      if (runs >= MAX_SPENT_RUNS) continue;
      m.resume(heap);
      m.budget(runs > 0 ? SPENT_LIMITS : METHOD_LIMITS, closure.node);
      attempt(m, closure.node, () => {
        exposeBlock(m, closure);
        m.heap.disturb();
        m.moveTo(closure.node);
        m.undecidedly(() => {
          runDetached(m, closure, UNSEEN_LIST, true);
        });
      });
    }
  }
}
