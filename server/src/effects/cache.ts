// Works out each method's effects on demand, callees first, and keeps them across edits.
//
// Calls are followed to a fixed depth, so a method's effects never depend on who asked first. An entry stays good while
// the method's version is the same and everything that it asked gets the same answer: after an edit inside one method,
// only that method is evaluated again, and its callers only if its effects came out different.

import { Answers, type SharedAnswer } from "../project/answers";
import { declaredParameterClasses } from "../project/declared-types";
import { hashOf } from "../project/hash";
import { Hierarchy, keyOf, type SelfType } from "../project/hierarchy";
import { membersIn, type Routine } from "../project/members";
import { outlined } from "../project/outline";
import { prefixesAt, type Project, type ProjectFile } from "../project/project";
import { routineSubject } from "../project/subjects";
import type { Program } from "../syntax/tree";
import { AnsweredQuestions, type AnsweredQuestion } from "./answered-questions";
import { areAlike, type Effects, type RoutineId } from "./data";
import type { Surroundings } from "./evaluation/run";
import { noEffects, opaqueEffects, shapesOf, summarise } from "./evaluation/summarise";
import { servesAt, type EffectsCache, type EffectsEntry, type SolvedRoutine } from "./kept-effects";
import { questionsAcrossEdits } from "./kept-questions";
import type { AnswerTo, Question } from "./surroundings";

/** A call below this many others is unseen. Each level more costs a little on every method of a deep library. */
export const MAX_CALL_DEPTH = 4;

/** The same for a callee that is only a guess, by its name. */
const GUESSED_CALL_DEPTH = 1;

/** A method that calls itself, and whose effects still grow after this many rounds, is given up. */
const MAX_ROUNDS = 6;

/** How deep a callee's own calls are followed, for a caller that is followed this deep. */
export function calleeDepth(depth: number, isGuessed: boolean): number {
  return Math.min(depth - 1, isGuessed ? GUESSED_CALL_DEPTH : Infinity);
}

/** For a routine that is not there. */
const MISSING: SolvedRoutine = { effects: opaqueEffects([]), depth: 0, height: 0, stamp: 0 };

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
  private readonly questions: AnsweredQuestions;
  /** By path, and then by the routine's position. */
  private readonly solved = new Map<string, Map<number, SharedAnswer<SolvedRoutine>[]>>();

  constructor(
    private readonly cache: EffectsCache,
    private readonly project: Project | null,
    private readonly edited: EditedFile | null,
  ) {
    this.hierarchy = new Hierarchy(this.answers, project, edited?.file ?? null);
    const fresh = new AnsweredQuestions(this.answers, this.hierarchy);
    this.questions = project && edited ? questionsAcrossEdits(project, edited.file, fresh) : fresh;
    cache.trim();
  }

  ownerOf(file: ProjectFile, { member, position }: Routine): SelfType {
    return { name: this.hierarchy.nameAt(file, position), side: member?.side ?? "singleton" };
  }

  effectsOf(id: RoutineId, depth = MAX_CALL_DEPTH): Effects {
    return this.solution(id, depth).effects;
  }

  /** For code that is no routine, and whose effects are not kept. */
  surroundingsOf(file: ProjectFile): Surroundings {
    return {
      calleeDepth: (isGuessed) => calleeDepth(MAX_CALL_DEPTH, isGuessed),
      ask: <Q extends Question>(question: Q) => this.answered(file, question).value as AnswerTo[Q[0]],
      effectsOf: (callee, isGuessed) => this.effectsOf(callee, calleeDepth(MAX_CALL_DEPTH, isGuessed)),
    };
  }

  private answered(file: ProjectFile, question: Question): AnsweredQuestion {
    return this.answers.use(this.questions.of(file, question));
  }

  private solution(id: RoutineId, depth: number): SolvedRoutine {
    let inFile = this.solved.get(id.path);
    if (!inFile) this.solved.set(id.path, (inFile = new Map<number, SharedAnswer<SolvedRoutine>[]>()));
    let known = inFile.get(id.routine)?.find(({ value }) => servesAt(value, depth));
    if (!known) {
      known = this.answers.workOut(() => this.cachedOrEvaluated(id, depth));
      inFile.set(id.routine, inFile.get(id.routine)?.concat(known) ?? [known]);
      this.size++;
    }
    return this.answers.use(known);
  }

  private cachedOrEvaluated(id: RoutineId, depth: number): SolvedRoutine {
    this.checkpoint();
    const { edited, project, answers } = this;
    const file = id.path === edited?.file.path ? edited.file : project?.fileAt(id.path);
    const version = file?.outline.versions[id.routine];
    // What depends on a routine's effects does not depend on the rest of its file.
    answers.ask(version === undefined ? id.path : routineSubject(version));
    if (!file || version === undefined) return MISSING;

    const kept = this.cache
      .entriesOf(id.path)
      .get(id.routine)
      ?.find((it) => servesAt(it, depth));
    if (kept?.version === version && this.stillHolds(file, kept)) return kept;
    const program = file === edited?.file ? edited.program : project?.treeOf(file);
    const routine = program && routinesIn(program)[id.routine];
    if (!routine) return MISSING;
    let entry = this.evaluate(file, program, id, routine, depth);
    // Its callers' entries then still hold.
    if (kept?.height === entry.height && areAlike(kept.effects, entry.effects)) entry = { ...entry, stamp: kept.stamp };
    this.cache.keep(id, entry);
    return entry;
  }

  private stillHolds(file: ProjectFile, entry: EffectsEntry): boolean {
    const { position, owner, questions, answers, callees } = entry;
    return (
      this.ownerName(file, position) === owner &&
      questions.every((question, at) => this.answered(file, question).hash === answers[at]) &&
      callees.every(([id, depth, stamp]) => this.solution(id, depth).stamp === stamp)
    );
  }

  /** In `module A; class B::C`, it depends on which `B` the project declares. */
  private ownerName(file: ProjectFile, position: number): string {
    for (const prefix of prefixesAt(file.outline, position)) this.answers.ask(prefix);
    return this.hierarchy.nameAt(file, position);
  }

  private evaluate(file: ProjectFile, program: Program, id: RoutineId, routine: Routine, depth: number): EffectsEntry {
    const { node, member, position } = routine;
    const asked = new Set<AnsweredQuestion>();
    const callees = new Map<SolvedRoutine, EffectsEntry["callees"][number]>();
    const parameters = (): Effects["parameters"] => ("parameters" in node ? shapesOf(node.parameters) : []);
    /** What its calls of itself are taken to do in this round. Null as long as it has made none. */
    const progress: { own: Effects | null; height: number } = { own: null, height: 0 };
    const surroundings: Surroundings = {
      calleeDepth: (isGuessed) => calleeDepth(depth, isGuessed),
      ask: <Q extends Question>(question: Q) => {
        const answered = this.answered(file, question);
        asked.add(answered);
        return answered.value as AnswerTo[Q[0]];
      },
      effectsOf: (callee, isGuessed) => {
        if (callee.path === id.path && callee.routine === id.routine) return (progress.own ??= noEffects(parameters()));
        const solved = depth > 0 ? this.solution(callee, calleeDepth(depth, isGuessed)) : null;
        const below = solved?.height ?? Infinity;
        progress.height = Math.max(progress.height, 1 + (isGuessed ? Math.min(below, GUESSED_CALL_DEPTH) : below));
        if (solved) callees.set(solved, [callee, calleeDepth(depth, isGuessed), solved.stamp]);
        return solved?.effects ?? null;
      },
    };
    const owner = { name: this.ownerName(file, position), side: member?.side ?? "singleton" };
    const declared = declaredParameterClasses(program, node.scope);
    const context = { name: member?.name ?? "", start: node.start, position, owner, declared };
    this.cache.evaluations++;
    let effects = summarise(routine, context, surroundings);
    for (let round = 1; progress.own && !areAlike(progress.own, effects); round++) {
      if (round === MAX_ROUNDS) {
        effects = { ...opaqueEffects(parameters()), changes: effects.changes };
        break;
      }
      progress.own = effects;
      effects = summarise(routine, context, surroundings);
    }

    const { height } = progress;
    const version = file.outline.versions[id.routine] ?? 0;
    const answers = Array.from(asked, ({ hash }) => hash);
    const stamps = Array.from(callees.keys(), ({ stamp }) => stamp);
    return {
      effects,
      depth,
      height,
      stamp: hashOf(`${id.path} ${id.routine} ${version} ${keyOf(owner)} ${height} ${answers.join()} ${stamps.join()}`),
      version,
      position,
      owner: owner.name,
      questions: Array.from(asked, ({ question }) => question),
      answers,
      callees: [...callees.values()],
    };
  }
}

export function routinesIn(program: Program): readonly Routine[] {
  return membersIn(program, outlined(program).nodes).routines;
}
