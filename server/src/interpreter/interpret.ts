// Evaluates a whole file: the top level first, and then each method that unseen code may call, on its own.

import { Contents } from "../heap/contents";
import { Heap } from "../heap/heap";
import type { Flows } from "../project/flows";
import type { Leads } from "../project/leads";
import type { Neighbours } from "../project/neighbours";
import { Sources } from "../project/sources";
import type { Def, Program } from "../syntax/tree";
import { homeless, runAlone, runKeptClosures } from "./alone";
import { activateBody } from "./bodies";
import { CarriedFields } from "./carried-fields";
import { Coverage, type Gap } from "./coverage";
import type { Event, Observer, Read } from "./events";
import { LIBRARY } from "./library";
import { Loader } from "./loading/loader";
import { Machine, type Setting } from "./machine";
import { runMethods, type Suspects } from "./schedule";
import { evaluateBody } from "./top-level";
import { World } from "./world";

export interface Interpretation {
  readonly program: Program;
  readonly sources: Sources;
  readonly neighbours: Neighbours | null;
  /** Null where the run had no use for them. */
  readonly flows: Flows | null;
  readonly world: World;
  /** In the order of evaluation. A point that is reached several times has events for each. */
  readonly events: readonly Event[];
  readonly reads: readonly Read[];
  readonly gaps: readonly Gap[];
  readonly isScript: boolean;
}

/** What a run for findings alone keeps to; null is everything. */
export interface Shortcuts {
  readonly flows: Flows | null;
  readonly leads: Leads | null;
  readonly suspects: Suspects | null;
}

/** With a `focus`, only those methods are evaluated on their own, so nothing may be claimed about the others. */
export function interpret(
  program: Program,
  observer: Observer | null = null,
  focus: readonly Def[] | null = null,
  neighbours: Neighbours | null = null,
  { flows, leads, suspects }: Shortcuts = { flows: null, leads: null, suspects: null },
): Interpretation {
  const world = new World(LIBRARY);
  const coverage = new Coverage(program);
  const setting: Setting = {
    program,
    sources: new Sources(program),
    world,
    coverage,
    carried: new CarriedFields(),
    summaries: new Map(),
    events: [],
    reads: [],
    observer,
    loader: neighbours && new Loader(neighbours, leads, leads !== null || focus !== null),
  };
  const base = runTopLevel(setting);
  if (focus) for (const def of focus) runAlone(setting, world.methods.get(def) ?? homeless(world, def), base);
  else runMethods(setting, base, suspects);
  return {
    program,
    sources: setting.sources,
    neighbours,
    flows,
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
  const activation = activateBody({ world, heap }, program, {
    nesting: { module: world.object, outer: null },
    caller: null,
    callSite: null,
  });
  const m = new Machine(setting, heap, activation);
  const returned = (activation.exits.return = m.exit());
  m.land(returned, evaluateBody(m, program.body));
  const end = m.heap.fork();
  runKeptClosures(m, coverage.isScript ? end.disturbedAt : Infinity);
  return end;
}
