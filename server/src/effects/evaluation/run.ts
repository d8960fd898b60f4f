// One evaluation of a method on its own: its state, its paths, and the effects that it has met so far.

import type { DeclaredClasses } from "../../project/declared-types";
import type { SelfType } from "../../project/hierarchy";
import type { Block, Local, Span } from "../../syntax/tree";
import type { Effects, ResolvedCall, RoutineId } from "../data";
import type { AnswerTo, Question } from "../surroundings";
import type { Message } from "./calls";
import { Ledger } from "./ledger";
import { either, NO_OBJECT, type Objects, type Reference } from "./objects";
import { State } from "./state";

/** The rest of the project, as one method sees it. */
export interface Surroundings {
  ask<Q extends Question>(question: Q): AnswerTo[Q[0]];
  /** Null for a callee that lies too many calls deep. One that `isGuessed` has its own calls followed less far. */
  effectsOf(callee: RoutineId, isGuessed: boolean): Effects | null;
  /** How many calls deep a callee's own effects were followed. */
  calleeDepth(isGuessed: boolean): number;
}

export interface RoutineContext {
  readonly name: string;
  readonly start: number;
  /** The declaration around it. */
  readonly position: number;
  readonly owner: SelfType;
  readonly steps: number;
  /** The classes that a signature gives its parameters. */
  readonly declared?: DeclaredClasses;
  /** What RSpec's `described_class` is, as it is written. */
  readonly describedClass?: string | null;
  /** Answers the calls that a test framework defines, such as those of `let`. Null for any other. */
  readonly helper?: (run: MethodRun, message: Message) => Objects | null;
}

/** The method is too intricate to follow within its budget. */
export class TooIntricate extends Error {}

/** Where paths that jump meet again. */
export class Junction {
  state: State | null = null;
  value = NO_OBJECT;
}

/** A loop whose variables still gain objects after this many passes is given up. */
const MAX_PASSES = 8;

export class MethodRun {
  /** Null where no path comes. */
  state: State | null = new State();
  self = NO_OBJECT;
  /** The expression being evaluated. */
  at: Span;
  readonly ledger = new Ledger();
  readonly calls = new Map<number, ResolvedCall>();
  /** For each object that the method made, the borrowed ones whose contents it shares. */
  readonly copyOf = new Map<string, Objects>();
  /** For each copy or new string, the objects that it was made from. */
  readonly derivedFrom = new Map<string, ReadonlySet<string>>();
  /** Objects that one place has made more than once. */
  readonly repeated = new Set<string>();
  /** The locals that only ever hold one Proc of the method's own, except while that Proc runs. */
  readonly procs = new Map<Local, { readonly block: Block; readonly isLambda: boolean }>();
  /** Locals that a Proc can read whenever it runs. */
  readonly captured = new Set<Local>();
  exits: { return: Junction; break: Junction | null; next: Junction | null; raise: Junction | null } = {
    return: new Junction(),
    break: null,
    next: null,
    raise: null,
  };
  /** The values that locals have had since the innermost `begin`, any of which its `rescue` may see. */
  assigned: [Local, Objects][] | null = null;
  private branches = 0;
  private openProcs = 0;
  private steps = 0;

  constructor(
    readonly context: RoutineContext,
    readonly surroundings: Surroundings,
  ) {
    this.at = { start: context.start, end: context.start };
  }

  spend(steps: number): void {
    if ((this.steps += steps) > this.context.steps) throw new TooIntricate();
  }

  relative({ start, end }: Span): Span {
    return { start: start - this.context.start, end: end - this.context.start };
  }

  /** Every path that returns comes through here. */
  get isCertain(): boolean {
    return this.branches === 0 && this.exits.return.state === null;
  }

  get isInProc(): boolean {
    return this.openProcs > 0;
  }

  fork(): State | null {
    this.spend((this.state?.size ?? 0) >> 1);
    return this.state?.copy() ?? null;
  }

  /** Follows `path` from `state`, as one of several. */
  branch(state: State | null, path: () => Objects): Objects {
    this.state = state;
    if (!state) return NO_OBJECT;
    this.branches++;
    const value = path();
    this.branches--;
    return this.isDead() ? NO_OBJECT : value;
  }

  isDead(): boolean {
    return this.state === null;
  }

  /** Joins another path with the current one. */
  join(other: State | null): void {
    if (this.state && other) this.state.absorb(other);
    else this.state ??= other;
  }

  alternatives(paths: readonly (() => Objects)[]): Objects {
    const [only] = paths;
    if (only && paths.length === 1) return only();
    const start = this.state;
    const end = new Junction();
    for (const path of paths) {
      this.state = start;
      this.jump(end, this.branch(this.fork(), path));
    }
    return this.land(end, NO_OBJECT);
  }

  maybe(path: () => Objects): Objects {
    const skipped = this.fork();
    const value = this.branch(this.state, path);
    this.join(skipped);
    return value;
  }

  /** Follows `pass` any number of times, none included. */
  repeat(pass: () => Objects): Objects {
    const settled = this.state;
    let value = NO_OBJECT;
    for (let count = 0; settled; count++) {
      if (count === MAX_PASSES) throw new TooIntricate();
      this.state = settled;
      value = either(value, this.branch(this.fork(), pass));
      if (this.isDead() || !settled.absorb(this.state)) break;
    }
    this.state = settled;
    return value;
  }

  jump(junction: Junction | null, value: Objects): Objects {
    if (junction && this.state) {
      junction.value = either(junction.value, value);
      if (junction.state) junction.state.absorb(this.state);
      else junction.state = this.state;
    }
    this.state = null;
    return NO_OBJECT;
  }

  land(junction: Junction, value: Objects): Objects {
    const result = either(junction.value, this.state ? value : NO_OBJECT);
    this.join(junction.state);
    return result;
  }

  /** Runs `body` with some of its jumps leading elsewhere. */
  leavingBy(exits: Partial<MethodRun["exits"]>, body: () => Objects): Objects {
    const outer = this.exits;
    this.exits = { ...outer, ...exits };
    const value = body();
    this.exits = outer;
    return value;
  }

  /** Runs `body` as the code of a Proc that may be called at any later time, and on another `self` if one is given. */
  inProc({ scope }: Block, self: Objects | null, body: () => Objects): Objects {
    const outer = this.self;
    for (const local of scope.captures) this.captured.add(local);
    this.self = self ?? outer;
    this.openProcs++;
    const value = body();
    this.openProcs--;
    this.self = outer;
    return value;
  }

  isSelf({ key }: Reference): boolean {
    return this.self.references[0]?.key === key;
  }
}
