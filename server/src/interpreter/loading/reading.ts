// Evaluates single statements of other files, as they ran when those files were loaded.

import { tick } from "../../heap/clock";
import type { Heap } from "../../heap/heap";
import type { Neighbours } from "../../project/neighbours";
import { isDeclaration, isMixin } from "../../project/outline";
import type { ProjectFile } from "../../project/project";
import type { ModuleDefinition, Node, Program } from "../../syntax/tree";
import { activateBody } from "../state/bodies";
import { exposeLocals } from "../state/escape";
import { MAX_ANCESTORS, MAX_LOADING_DEPTH, MAX_LOADING_STEPS } from "./limits";
import { Machine, type AnalysisContext } from "../state/machine";
import type { Nesting } from "../state/ruby-module";
import { evaluateAlone } from "../evaluation/top-level";

export class Reading {
  private readonly trees = new Map<ProjectFile, Program>();
  /** The size of the files that have been opened. */
  size = 0;
  private depth = 0;
  private steps = 0;

  /** The statement that is running needs the classes that it names. */
  needsClasses = true;

  /** If it is `sparing`, only a class's ancestors and the constants that our own code names bring further classes in. */
  constructor(
    private readonly neighbours: Neighbours,
    private readonly sparing: boolean,
  ) {}

  /**
   * What is loaded is there on every path from then on, so there must be only one path, and no loop to come round
   * again. Elsewhere a constant that has not been loaded stays unseen.
   */
  isPossible(m: Machine): boolean {
    if (m.outsideSelf || m.undecided > 0 || m.loop || m.rescuer || m.guard || m.displacement || m.isDead())
      return false;
    let root = m.activation;
    while (root.caller) root = root.caller;
    const isAlone = m.waiting.every((exit) => exit === root.exits.return);
    return isAlone && this.depth < MAX_LOADING_DEPTH && this.steps < MAX_LOADING_STEPS;
  }

  /** A class that has been begun is finished past the budget, but not if hundreds of files give it costly bodies. */
  isOverdrawn(): boolean {
    return this.steps >= 2 * MAX_LOADING_STEPS;
  }

  isTooCostly(m: Machine, fullName: string): boolean {
    return this.sparing && m.coverage.project.ancestorCount(fullName) > MAX_ANCESTORS;
  }

  isUnderWay(): boolean {
    return this.depth > 0;
  }

  hasOpened(file: ProjectFile): boolean {
    return this.trees.has(file);
  }

  /** Null for a file that is refused. */
  open(m: Machine, file: ProjectFile): Program | null {
    let program = this.trees.get(file) ?? null;
    if (program) return program;
    program = this.neighbours.treeOf(file);
    if (!program) return null;
    this.trees.set(file, program);
    this.size += file.outline.size;
    m.sources.add({ path: file.path, program });
    m.coverage.include(program);
    return program;
  }

  /** Runs `load` on a machine of its own, in the body `code` of another file, and takes in what that writes. */
  inside<T>(m: Machine, code: Program | ModuleDefinition, nesting: Nesting, load: (loading: Machine) => T): T {
    const startedAt = tick();
    const before = m.heap.fork();
    const loading = loadingMachine(m, m.heap.fork(), code, nesting);
    // The statements that we leave out may have assigned its variables.
    if (code.scope.locals.length > 0) exposeLocals(loading, loading.activation);
    this.depth++;
    let result;
    try {
      result = load(loading);
    } finally {
      this.depth--;
      this.steps += loading.steps;
    }
    for (const object of loading.heap.changedSince(before)) {
      m.heap.putFromLongAgo(loading.heap.lastKnown(object), startedAt);
    }
    return result;
  }

  /** Nothing says what has happened before each of these statements. */
  run(loading: Machine, statements: readonly Node[]): void {
    const { needsClasses } = this;
    for (const statement of statements) {
      const isFirstValue = this.depth === 1 && isDeclaration(statement);
      this.needsClasses = !this.sparing || isMixin(statement) || isFirstValue;
      loading.heap.disturb();
      evaluateAlone(loading, statement);
    }
    this.needsClasses = needsClasses;
  }
}

/** A machine at the start of a file or of a body, which works on `heap` itself. */
export function loadingMachine(
  context: AnalysisContext,
  heap: Heap,
  code: Pick<Program, "scope" | "body">,
  nesting: Nesting,
): Machine {
  const activation = activateBody({ world: context.world, heap }, code, { nesting, caller: null, callSite: null });
  return new Machine(unobserved(context), heap, activation);
}

/** No view shows another file's own doings. */
export function unobserved(context: AnalysisContext): AnalysisContext {
  const { program, sources, world, coverage, carried, following, events, loader } = context;
  return { program, sources, world, coverage, carried, following, events, loader, reads: [], observer: null };
}
