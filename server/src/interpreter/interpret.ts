// Evaluates a whole file: the top level first, and then each method that unseen code may call, on its own.

import { Contents } from "../heap/contents";
import { Heap } from "../heap/heap";
import { UNSEEN_LIST } from "../heap/list";
import { HeapObject } from "../heap/object";
import { identified, UNSEEN } from "../heap/value";
import type { Def, Program } from "../syntax/tree";
import { Activation } from "./activation";
import { CarriedFields, type Miss } from "./carried-fields";
import { Coverage, type Gap } from "./coverage";
import { runDetached } from "./detached";
import { escape, exposeBlock } from "./escape";
import type { Event, Observer, Read } from "./events";
import { Frame } from "./frame";
import { LIBRARY } from "./library";
import { METHOD_LIMITS } from "./limits";
import { Machine, type Setting } from "./machine";
import { activate, runMethod } from "./methods";
import { moduleOf, type CodeMethod, type RubyModule } from "./ruby-module";
import { calleesFirst, summarise } from "./summaries";
import { attempt, evaluateBody } from "./top-level";
import { World } from "./world";

export interface Interpretation {
  readonly program: Program;
  readonly world: World;
  /** In the order of evaluation. A point that is reached several times has events for each. */
  readonly events: readonly Event[];
  readonly reads: readonly Read[];
  readonly gaps: readonly Gap[];
  readonly isScript: boolean;
}

/** With a `focus`, only those methods are evaluated on their own, so nothing may be claimed about the others. */
export function interpret(
  program: Program,
  observer: Observer | null = null,
  focus: readonly Def[] | null = null,
): Interpretation {
  const world = new World(LIBRARY);
  const coverage = new Coverage(program);
  const setting: Setting = {
    program,
    world,
    coverage,
    carried: new CarriedFields(),
    summaries: new Map(),
    events: [],
    reads: [],
    observer,
  };
  const base = runTopLevel(setting);
  if (focus) for (const def of focus) runAlone(setting, world.methods.get(def) ?? homeless(world, def), base);
  else runMethods(setting, base);
  return {
    program,
    world,
    events: setting.events,
    reads: setting.reads,
    gaps: coverage.gaps,
    isScript: coverage.isScript,
  };
}

/** Gives the heap that the file leaves behind. */
function runTopLevel(setting: Setting): Heap {
  const { program, world, coverage } = setting;
  const heap = Heap.empty();
  heap.put(new Contents(world.main));
  heap.edit(world.object.object);
  heap.edit(world.globals).openFields = !coverage.isScript;
  heap.edit(world.globals).frozen = "no";
  const activation = new Activation({
    scope: program.scope,
    body: program.body,
    frame: new Frame(heap, program.scope),
    parent: null,
    caller: null,
    callSite: null,
    self: world.main.reference,
    nesting: { module: world.object, outer: null },
    definee: world.object,
    method: null,
    block: null,
  });
  const m = new Machine(setting, heap, activation);
  const returned = (activation.exits.return = m.exit());
  m.land(returned, evaluateBody(m, program.body));
  const end = m.heap.fork();
  runKeptClosures(m, coverage.isScript ? end.disturbedAt : Infinity);
  return end;
}

function runMethods(setting: Setting, base: Heap): void {
  const { program, world, coverage, carried } = setting;
  const missesOf = new Map<CodeMethod, readonly Miss[]>();
  const done = new Set<Def>();
  // Those that fill instance variables go first, so that few methods have to be evaluated twice.
  const rank = ({ name, scope }: Def): number => (name === "initialize" ? 0 : scope.assignsFields ? 1 : 2);
  const ranked = program.definitions.toSorted((a, b) => rank(a) - rank(b));
  const ordered = new Set([...ranked.filter((def) => rank(def) === 0), ...calleesFirst(program, ranked)]);
  const runAll = (methodOf: (def: Def) => CodeMethod | undefined): boolean => {
    const before = done.size;
    for (const def of ordered) {
      const method = done.has(def) ? undefined : methodOf(def);
      if (!method || !coverage.isOpen(method)) continue;
      done.add(def);
      missesOf.set(method, runAlone(setting, method, base));
    }
    return done.size > before;
  };
  // One run may show that another method has unseen callers, or may define it.
  while (runAll((def) => world.methods.get(def)) || runAll((def) => world.methods.get(def) ?? homeless(world, def)));
  for (const [method, misses] of missesOf) {
    if (misses.some((miss) => carried.hasFilled(miss))) runAlone(setting, method, base);
  }
}

/** A `def` that no path reached, so that its class is unknown. */
function homeless(world: World, def: Def): CodeMethod {
  const owner = world.unseenModule(false);
  return { kind: "code", def, owner, nesting: { module: owner, outer: { module: world.object, outer: null } } };
}

function runAlone(setting: Setting, method: CodeMethod, base: Heap): readonly Miss[] {
  const { def, owner } = method;
  if (def.scope.broken) return [];
  const heap = base.fork();
  heap.disturb();
  const self = outsideSelf(setting.world, owner, def);
  heap.edit(self);
  const block = { kind: "passed" as const, value: identified(UNSEEN) };
  const activation = activate({ heap, at: def }, method, { receiver: self.reference, block }, null);
  const m = new Machine(setting, heap, activation);
  m.outsideSelf = self;
  m.budget(METHOD_LIMITS, def);
  attempt(m, def, () => {
    const firstEvent = m.events.length;
    const result = runMethod(m, activation, method, { args: { list: UNSEEN_LIST, keywords: null }, block });
    m.summaries.set(def, summarise(m, m.events.slice(firstEvent), result));
    escape(m, result);
    if (!m.isDead()) setting.carried.harvest(m.heap, self, owner, base, def.name === "initialize");
  });
  runKeptClosures(m, Infinity);
  return setting.carried.takeMisses();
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
function runKeptClosures(m: Machine, lastUnseenCall: number): void {
  for (let kept = m.coverage.takeKept(); kept.length > 0; kept = m.coverage.takeKept()) {
    for (const { closure, heap } of kept) {
      const reachable = closure.exposedAt !== null && closure.exposedAt < lastUnseenCall;
      if (closure.unseenRun !== "no" || (closure.called && !reachable)) continue;
      m.resume(heap);
      m.budget(METHOD_LIMITS, closure.node);
      m.undecided++;
      attempt(m, closure.node, () => {
        exposeBlock(m, closure);
        m.heap.disturb();
        m.at = closure.node;
        runDetached(m, closure, UNSEEN_LIST, true);
      });
      m.undecided--;
    }
  }
}
