// Works out each method's effects on demand, callees first, and keeps them across edits.
//
// Calls are followed to a fixed depth, so a method's effects never depend on who asked first. An entry stays good while
// the method's text is the same and everything that it asked gets the same answer: after an edit inside one method,
// only that method is evaluated again, and its callers only if its effects came out different.

import { Answers } from "../project/answers";
import { declaredParameterClasses } from "../project/declared-types";
import { Hierarchy, keyOf, type SelfType } from "../project/hierarchy";
import { membersIn, type Routine } from "../project/members";
import { outlined } from "../project/outline";
import type { Project, ProjectFile } from "../project/project";
import type { Program } from "../syntax/tree";
import { areAlike, type Effects, type RoutineId } from "./data";
import type { RoutineContext, Surroundings } from "./evaluation/run";
import { noEffects, opaqueEffects, shapesOf, summarise } from "./evaluation/summarise";
import { answer, questionKey, type AnswerTo, type Question } from "./surroundings";

/** A call below this many others is unseen. Each level more costs a little on every method of a deep library. */
export const MAX_CALL_DEPTH = 4;

/** The same for a callee that is only a guess, by its name. */
const GUESSED_CALL_DEPTH = 1;

/** A method that calls itself, and whose effects still grow after this many rounds, is given up. */
const MAX_ROUNDS = 6;

/** The least recently used go first. */
const MAX_ENTRIES = 6_000;

/** How deep a callee's own calls are followed, for a caller that is followed this deep. */
export function calleeDepth(depth: number, isGuessed: boolean): number {
  return Math.min(depth - 1, isGuessed ? GUESSED_CALL_DEPTH : Infinity);
}

interface Computed {
  readonly effects: Effects;
  /** How deep its calls go; Infinity if some lay too deep to follow. */
  readonly height: number;
}

interface CacheEntry extends Computed {
  readonly source: string;
  /** While its file has this text, there is no need to parse it and compare `source`. */
  fileText: string;
  readonly questions: readonly (readonly [Question, string])[];
  readonly callees: readonly (readonly [RoutineId, depth: number, Computed])[];
}

export class EffectsCache {
  /** How many methods have been evaluated. */
  evaluations = 0;
  private readonly entries = new Map<string, CacheEntry>();

  get(key: string): CacheEntry | undefined {
    return this.entries.get(key);
  }

  set(key: string, entry: CacheEntry): void {
    this.entries.delete(key);
    this.entries.set(key, entry);
    for (const oldest of this.entries.keys()) {
      if (this.entries.size <= MAX_ENTRIES) break;
      this.entries.delete(oldest);
    }
  }
}

export interface EditedFile {
  readonly file: ProjectFile;
  readonly program: Program;
}

/** The effects of a project's methods at one moment. */
export class EffectsSolver {
  readonly answers = new Answers();
  readonly hierarchy: Hierarchy;
  /** How many methods it holds the effects of. */
  size = 0;
  /** Called between methods, and may throw to end the work. */
  checkpoint = (): void => undefined;
  private readonly heights = new Map<string, { readonly height: number; readonly depth: number }>();

  constructor(
    private readonly cache: EffectsCache,
    private readonly project: Project | null,
    private readonly edited: EditedFile | null,
  ) {
    this.hierarchy = new Hierarchy(this.answers, project, edited?.file ?? null);
  }

  private programOf(path: string): Program | null {
    const file = this.hierarchy.fileAt(path);
    if (!file) return null;
    return file === this.edited?.file ? this.edited.program : (this.project?.treeOf(file) ?? null);
  }

  ownerOf(file: ProjectFile, { member, position }: Routine): SelfType {
    return { name: this.hierarchy.nameAt(file, position), side: member?.side ?? "singleton" };
  }

  effectsOf(id: RoutineId, depth = MAX_CALL_DEPTH): Effects {
    return this.computed(id, depth).effects;
  }

  /** For code that is no routine, and whose effects are not kept. */
  surroundingsOf(file: ProjectFile): Surroundings {
    return {
      calleeDepth: (isGuessed) => calleeDepth(MAX_CALL_DEPTH, isGuessed),
      ask: <Q extends Question>(question: Q) => this.answered(file, question).value as AnswerTo[Q[0]],
      effectsOf: (callee, isGuessed) => this.effectsOf(callee, calleeDepth(MAX_CALL_DEPTH, isGuessed)),
    };
  }

  private computed(id: RoutineId, wanted: number): Computed {
    const method = `${id.path} ${id.routine}`;
    // Effects whose calls were all followed are the same at any depth that allows as much.
    const whole = this.heights.get(method);
    const depth = whole && whole.height <= wanted ? whole.depth : wanted;
    return this.answers.once(`effects ${depth} ${method}`, () => {
      const computed = this.cachedOrEvaluated(id, depth, `${depth} ${method}`);
      if (computed.height <= depth) this.heights.set(method, { height: computed.height, depth });
      this.size++;
      return computed;
    });
  }

  private cachedOrEvaluated(id: RoutineId, depth: number, key: string): Computed {
    this.checkpoint();
    const file = this.hierarchy.fileAt(id.path);
    let entry = this.cache.get(key);
    if (file && entry?.fileText === file.text && this.stillHolds(file, entry)) return this.keep(key, entry);
    const program = this.programOf(id.path);
    const routine = program && routinesIn(program)[id.routine];
    if (!file || !routine) return { effects: opaqueEffects([]), height: 0 };
    const { start, end } = routine.node;
    const owner = this.ownerOf(file, routine);
    const declared = declaredParameterClasses(program, routine.node.scope);
    const source = `${keyOf(owner)} ${routine.position} ${[...declared].join()} ${program.text.slice(start - program.start, end - program.start)}`;
    if (entry?.source === source && this.stillHolds(file, entry)) entry.fileText = file.text;
    else entry = { ...this.evaluate(file, id, routine, { owner, declared }, depth), source, fileText: file.text };
    return this.keep(key, entry);
  }

  private keep(key: string, entry: CacheEntry): Computed {
    this.cache.set(key, entry);
    return { effects: entry.effects, height: entry.height };
  }

  private stillHolds(file: ProjectFile, { questions, callees }: CacheEntry): boolean {
    return (
      questions.every(([question, printed]) => this.answered(file, question).printed === printed) &&
      callees.every(([id, depth, before]) => {
        const { effects, height } = this.computed(id, depth);
        return height === before.height && areAlike(effects, before.effects);
      })
    );
  }

  private answered(file: ProjectFile, question: Question): { readonly value: unknown; readonly printed: string } {
    const asker = question[0] === "constant" || file.outline.isScript ? file.path : "";
    return this.answers.once(`${asker} ${questionKey(question)}`, () => {
      const value = answer(this.hierarchy, file, question);
      return { value, printed: JSON.stringify(value) };
    });
  }

  private evaluate(
    file: ProjectFile,
    id: RoutineId,
    routine: Routine,
    setting: Pick<RoutineContext, "owner" | "declared">,
    depth: number,
  ): Omit<CacheEntry, "source" | "fileText"> {
    const { node, member, position } = routine;
    const parameters = "parameters" in node ? shapesOf(node.parameters) : [];
    const questions = new Map<unknown, readonly [Question, string]>();
    const callees = new Map<Computed, CacheEntry["callees"][number]>();
    const progress = { own: noEffects(parameters), isRecursive: false, height: 0 };
    const surroundings: Surroundings = {
      calleeDepth: (isGuessed) => calleeDepth(depth, isGuessed),
      ask: <Q extends Question>(question: Q) => {
        const answered = this.answered(file, question);
        questions.set(answered, [question, answered.printed]);
        return answered.value as AnswerTo[Q[0]];
      },
      effectsOf: (callee, isGuessed) => {
        if (callee.path === id.path && callee.routine === id.routine) {
          progress.isRecursive = true;
          return progress.own;
        }
        const computed = depth > 0 ? this.computed(callee, calleeDepth(depth, isGuessed)) : null;
        const below = computed?.height ?? Infinity;
        progress.height = Math.max(progress.height, 1 + (isGuessed ? Math.min(below, GUESSED_CALL_DEPTH) : below));
        if (computed) callees.set(computed, [callee, calleeDepth(depth, isGuessed), computed]);
        return computed?.effects ?? null;
      },
    };
    const context = { name: member?.name ?? "", start: node.start, position, ...setting };
    this.cache.evaluations++;
    for (let round = 0; ; round++) {
      const before = progress.own;
      progress.own =
        round < MAX_ROUNDS
          ? summarise(routine, context, surroundings)
          : { ...opaqueEffects(parameters), changes: before.changes };
      if (!progress.isRecursive || areAlike(before, progress.own) || round === MAX_ROUNDS) break;
    }
    const { own: effects, height } = progress;
    return { effects, height, questions: [...questions.values()], callees: [...callees.values()] };
  }
}

export function routinesIn(program: Program): readonly Routine[] {
  return membersIn(program, outlined(program).nodes).routines;
}
