// The effects of a project's methods, as the analysis of one file asks for them.

import type { Asker } from "../project/answers";
import type { DefinedMember, Hierarchy, SelfType } from "../project/hierarchy";
import type { Routine } from "../project/members";
import type { Neighbours } from "../project/neighbours";
import { outlined } from "../project/outline";
import type { Project, ProjectFile } from "../project/project";
import type { Elsewhere } from "../project/sources";
import { usersSubject } from "../project/subjects";
import { AttachedMap } from "../syntax/attached-map";
import { Lines } from "../syntax/lines";
import { encloses } from "../syntax/spans";
import type { Program, Span } from "../syntax/tree";
import { EffectsSolver, MAX_CALL_DEPTH, routinesIn } from "./cache";
import type { ChangeEffect, Effects, RoutineId } from "./data";
import type { Surroundings } from "./evaluation/run";
import { EffectsCache } from "./kept-effects";

export interface AnalysedRoutine extends Routine {
  readonly id: RoutineId;
  readonly owner: SelfType;
  readonly effects: Effects;
}

/** In the file that is being analysed, with the offsets of its tree, unless `elsewhere` is given. */
export interface CodePlace {
  readonly span: Span;
  readonly elsewhere?: Elsewhere;
}

/** One of the calls that lead to a change, or at last the change itself. */
export interface ChangeStep {
  readonly routine: AnalysedRoutine;
  readonly at: Span;
  /** Null at the change itself. */
  readonly callee: AnalysedRoutine | null;
}

/** A solver that holds more methods than this is replaced, which bounds the memory of a long run. */
const MAX_SOLVED = 8_000;

const caches = new WeakMap<Project, EffectsCache>();
const solvers = new WeakMap<Project, { readonly solver: EffectsSolver; readonly revision: number }>();
const ofAnalyses = new AttachedMap<Neighbours | Program, ProjectEffects>();

/** For files with no project. Each entry is checked against its method's version, so one cache serves them all. */
const LONE_FILES = new EffectsCache();

/** `checkpoint` is called between methods, and may throw to end the work. */
export function effectsFor(program: Program, neighbours: Neighbours | null, checkpoint: () => void): ProjectEffects {
  let effects = ofAnalyses.get(neighbours ?? program);
  if (!effects) ofAnalyses.set(neighbours ?? program, (effects = new ProjectEffects(program, neighbours, checkpoint)));
  return effects;
}

export class ProjectEffects {
  readonly own: ProjectFile;
  readonly cache: EffectsCache;
  private readonly solver: EffectsSolver;
  private readonly asker: Asker;
  private readonly lines = new Map<string, Lines>();
  private knownMethods: readonly AnalysedRoutine[] | null = null;

  constructor(
    readonly program: Program,
    private readonly neighbours: Neighbours | null,
    private readonly checkpoint: () => void,
  ) {
    this.own = neighbours?.own ?? { path: "", root: "", text: program.text, outline: outlined(program).outline };
    this.asker = { id: Symbol(), dependOn: (subject) => neighbours?.dependOn(subject) };
    const project = neighbours?.project ?? null;
    this.cache = project ? effectsCacheOf(project) : LONE_FILES;
    const isIndexed = project?.fileAt(this.own.path)?.text === program.text;
    this.solver = isIndexed
      ? sharedSolverOf(project)
      : new EffectsSolver(this.cache, project, { file: this.own, program });
  }

  /** What the question asks of the hierarchy counts among the analysis's subjects. */
  ask<T>(question: (hierarchy: Hierarchy) => T): T {
    const { solver } = this;
    solver.checkpoint = this.checkpoint;
    return solver.answers.askedBy(this.asker, () => question(solver.hierarchy));
  }

  /** Those of one file, bodies and blocks too, in the order of the text. */
  routines(path = this.own.path): AnalysedRoutine[] {
    return this.ask(() => this.routinesOf(path).flatMap((_, routine) => this.routine({ path, routine }) ?? []));
  }

  /** The methods, lambdas and macros' blocks of the own file. */
  methods(): AnalysedRoutine[] {
    const { path } = this.own;
    this.knownMethods ??= routinesIn(this.program).flatMap(
      ({ node }, routine) => ("parameters" in node && this.routine({ path, routine })) || [],
    );
    return [...this.knownMethods];
  }

  routine(id: RoutineId, depth = MAX_CALL_DEPTH): AnalysedRoutine | null {
    return this.ask((hierarchy) => {
      const file = hierarchy.fileAt(id.path);
      const routine = this.routinesOf(id.path)[id.routine];
      if (!file || !routine) return null;
      const { node, member, position } = routine;
      const owner = this.solver.ownerOf(file, routine);
      return { node, member, position, id, owner, effects: this.solver.effectsOf(id, depth) };
    });
  }

  routineOf({ file, member }: DefinedMember): AnalysedRoutine | null {
    return member.routine === undefined ? null : this.routine({ path: file.path, routine: member.routine });
  }

  /** The innermost that holds this span of the own file. */
  routineAround(span: Span): AnalysedRoutine | null {
    const routine = routinesIn(this.program).findLastIndex(({ node }) => encloses(node, span));
    return this.routine({ path: this.own.path, routine });
  }

  /** Evaluates code of the own file that is no routine, such as an example of a spec. */
  evaluating<T>(evaluate: (surroundings: Surroundings) => T): T {
    return this.ask(() => evaluate(this.solver.surroundingsOf(this.own)));
  }

  /** The methods that a call in the own file may reach, by the span of its name. */
  calleesAt(name: Span): { readonly callees: readonly AnalysedRoutine[]; readonly isGuessed: boolean } | null {
    const caller = this.routineAround(name);
    const call = caller?.effects.calls.find(({ at }) => caller.node.start + at.start === name.start);
    return call ? { callees: call.callees.flatMap((id) => this.routine(id) ?? []), isGuessed: call.isGuessed } : null;
  }

  /** The other files that use a name, spelled as `usesIn` spells it. */
  usersOf(name: string): readonly ProjectFile[] {
    this.neighbours?.dependOn(usersSubject(name));
    return this.neighbours?.project.usersOf(name).filter(({ path }) => path !== this.own.path) ?? [];
  }

  /** From a change in a routine down through its callees, to the line that makes it. */
  stepsTo(routine: AnalysedRoutine, change: Pick<ChangeEffect, "at" | "name" | "via">): ChangeStep[] {
    const steps: ChangeStep[] = [];
    for (let from = routine, next = change; ;) {
      const callee =
        next.via && steps.length < MAX_CALL_DEPTH ? this.routine(next.via.callee, Math.max(next.via.depth, 0)) : null;
      const inner = next.via && callee?.effects.changes[next.via.index];
      const leadsOn = callee && inner?.name === next.name && callee.node !== from.node;
      steps.push({ routine: from, at: next.at, callee: leadsOn ? callee : null });
      if (!leadsOn) return steps;
      [from, next] = [callee, inner];
    }
  }

  /** For a span that counts from the routine's start. */
  placeOf({ id, node }: Pick<AnalysedRoutine, "id" | "node">, at: Span): CodePlace {
    return this.placeIn(id.path, { start: node.start + at.start, end: node.start + at.end });
  }

  /** For a span of the tree that `programAt` gives. */
  placeIn(path: string, span: Span): CodePlace {
    const program = this.programAt(path);
    if (path === this.own.path || !program) return { span };
    let lines = this.lines.get(path);
    if (!lines) this.lines.set(path, (lines = new Lines(program.text)));
    const end = lines.placeOf(span.end - program.start);
    return {
      span,
      elsewhere: { path, ...lines.placeOf(span.start - program.start), endLine: end.line, endColumn: end.column },
    };
  }

  programAt(path: string): Program | null {
    if (path === this.own.path) return this.program;
    const file = this.ask((hierarchy) => hierarchy.fileAt(path));
    return file && (this.neighbours?.treeOf(file) ?? null);
  }

  private routinesOf(path: string): readonly Routine[] {
    const program = this.programAt(path);
    return program ? routinesIn(program) : [];
  }
}

export function effectsCacheOf(project: Project): EffectsCache {
  let cache = caches.get(project);
  if (!cache) caches.set(project, (cache = new EffectsCache()));
  return cache;
}

function sharedSolverOf(project: Project): EffectsSolver {
  const known = solvers.get(project);
  if (known?.revision === project.revision && known.solver.size <= MAX_SOLVED) return known.solver;
  const solver = new EffectsSolver(effectsCacheOf(project), project, null);
  solvers.set(project, { solver, revision: project.revision });
  return solver;
}

/** `Desk#book`, `Desk.open`, or `helper` at the top level. */
export function routineName({ owner, member }: Pick<AnalysedRoutine, "owner" | "member">): string {
  if (!member) return owner.name;
  return owner.name === "Object" ? member.name : `${owner.name}${owner.side === "instance" ? "#" : "."}${member.name}`;
}
