// Evaluates a whole file: the top level first, and then each method that unseen code may call, on its own.

import { effectsFor, type ProjectEffects } from "../effects/project-effects";
import { isSuite } from "../project/script";
import { Following } from "./calls/following";
import { stopIfAsked } from "./state/interruption";
import { Contents } from "../heap/contents";
import { Heap } from "../heap/heap";
import type { Neighbours } from "../project/neighbours";
import { Sources } from "../project/sources";
import type { Def, Program } from "../syntax/tree";
import { homeless, runAlone, runKeptClosures } from "./unseen/alone";
import { activateBody } from "./state/bodies";
import { CarriedFields } from "./state/carried-fields";
import { Coverage, type Gap } from "./state/coverage";
import type { Event, Observer, Read } from "./state/events";
import { LIBRARY } from "../models";
import { Loader } from "./loading/loader";
import { ProjectCode } from "./loading/project-code";
import { Machine, type AnalysisContext } from "./state/machine";
import { runMethods } from "./unseen/schedule";
import { evaluateBody } from "./evaluation/top-level";
import { World } from "./state/world";

export interface Interpretation {
  readonly program: Program;
  readonly sources: Sources;
  readonly neighbours: Neighbours | null;
  readonly effects: ProjectEffects;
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
  neighbours: Neighbours | null = null,
): Interpretation {
  const world = new World(LIBRARY);
  const sources = new Sources(program);
  const effects = effectsFor(program, neighbours, stopIfAsked);
  const project = new ProjectCode(effects, neighbours);
  const coverage = new Coverage(program, neighbours, project);
  const context: AnalysisContext = {
    program,
    sources,
    world,
    coverage,
    carried: new CarriedFields(),
    following: new Following(effects, sources),
    events: [],
    reads: [],
    observer,
    loader:
      neighbours &&
      new Loader(neighbours, !coverage.doesWork || isSuite(program, (name) => neighbours.mayDeclare(name))),
  };
  for (const name of project.namesDefinedElsewhere()) world.definedNames.add(name);
  world.hasBlankSlates = project.hasProxies();
  world.watchCore((module) => context.loader?.meetCore(world, module));
  const base = runTopLevel(context);
  if (focus) for (const def of focus) runAlone(context, world.methods.get(def) ?? homeless(world, def), base);
  else runMethods(context, base);
  return {
    program,
    sources: context.sources,
    neighbours,
    effects,
    world,
    events: context.events,
    reads: context.reads,
    gaps: coverage.gaps,
    isScript: coverage.doesWork,
  };
}

/** Gives the heap that the file leaves behind. */
function runTopLevel(context: AnalysisContext): Heap {
  const { program, world, coverage } = context;
  const heap = Heap.empty();
  heap.put(new Contents(world.main));
  heap.edit(world.object.object);
  heap.edit(world.globals).openFields = !coverage.isScript;
  heap.edit(world.globals).frozen = "no";
  const activation = activateBody({ world, heap }, program, {
    nesting: { module: world.object, outer: null },
    caller: null,
    callSite: null,
  });
  const m = new Machine(context, heap, activation);
  const returned = (activation.exits.return = m.exit());
  m.land(returned, evaluateBody(m, program.body));
  const end = m.heap.fork();
  runKeptClosures(m, coverage.hasAllCallers ? end.disturbedAt : Infinity);
  return end;
}
