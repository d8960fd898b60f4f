// One run of the interpreter: its state, its budget, and its control flow of branches that fork the heap and exits
// that join it again.

import type { Answer } from "../../heap/answer";
import { tick } from "../../heap/clock";
import type { Heap } from "../../heap/heap";
import type { HeapObject } from "../../heap/object";
import { grewTooWideSince, NOTHING, type Value } from "../../heap/value";
import type { Sources } from "../../project/sources";
import type { Node, Program } from "../../syntax/tree";
import type { Following } from "../calls/following";
import type { Loader } from "../loading/loader";
import type { Activation } from "./activation";
import type { CarriedFields } from "./carried-fields";
import type { Coverage } from "./coverage";
import type { Event, Observer, Read } from "./events";
import { Exit } from "./exit";
import {
  GRACE_STEPS,
  GRACE_STEPS_PER_NODE,
  OutOfBudget,
  STEPS_BETWEEN_WIDENINGS,
  TOP_LEVEL_LIMITS,
  type Limits,
} from "./limits";
import { Registers } from "./registers";
import type { World } from "./world";
import type { Part } from "../../syntax/children";
import { sizeOf } from "../../syntax/size";

/** What all the runs over one file share. */
export interface AnalysisContext {
  readonly program: Program;
  readonly sources: Sources;
  readonly world: World;
  readonly coverage: Coverage;
  readonly carried: CarriedFields;
  readonly following: Following;
  readonly events: Event[];
  readonly reads: Read[];
  readonly observer: Observer | null;
  /** Null for a file that is analysed with no project. */
  readonly loader: Loader | null;
}

function takePath(path: () => Value): Value {
  return path();
}

/** One run: the top level, or one method evaluated on its own. */
export class Machine extends Registers implements AnalysisContext {
  readonly program: Program;
  readonly sources: Sources;
  readonly world: World;
  readonly coverage: Coverage;
  readonly carried: CarriedFields;
  readonly events: Event[];
  readonly reads: Read[];
  readonly observer: Observer | null;
  readonly loader: Loader | null;
  readonly following: Following;
  readonly startedAt = tick();
  private stopped = false;
  private readonly exitsWaitedAt: Exit[] = [];
  private readonly counts = { forks: 0, freezes: 0, steps: 0, stepsElsewhere: 0 };
  private unusedStatement: Node | null = null;
  private currentLimits = TOP_LEVEL_LIMITS;
  private exactUntil = Infinity;
  private abandonAt = Infinity;
  private widened = { at: this.startedAt, steps: 0 };

  constructor(
    context: AnalysisContext,
    private state: Heap,
    activation: Activation,
    /** The outside object that is `self`, in a method evaluated on its own. */
    readonly outsideSelf: HeapObject | null = null,
  ) {
    super(activation);
    this.program = context.program;
    this.sources = context.sources;
    this.world = context.world;
    this.coverage = context.coverage;
    this.carried = context.carried;
    this.following = context.following;
    this.events = context.events;
    this.reads = context.reads;
    this.observer = context.observer;
    this.loader = context.loader;
  }

  get heap(): Heap {
    return this.state;
  }

  /** The statement being evaluated, if nothing uses its value. */
  get discarded(): Node | null {
    return this.unusedStatement;
  }

  noteDiscarded(statement: Node | null): void {
    this.unusedStatement = statement;
  }

  /** How many undecided branches have been met. */
  get forks(): number {
    return this.counts.forks;
  }

  noteFork(): void {
    this.counts.forks++;
  }

  /** How many objects have been frozen. */
  get freezes(): number {
    return this.counts.freezes;
  }

  noteFreeze(): void {
    this.counts.freezes++;
  }

  /** The exits at which paths wait to join this one. */
  get waiting(): readonly Exit[] {
    return this.exitsWaitedAt;
  }

  /** No path reaches this point. Whatever is done to the heap meanwhile is thrown away. */
  isDead(): boolean {
    return this.stopped;
  }

  stop(): Value {
    this.stopped = true;
    return NOTHING;
  }

  resume(heap: Heap | null): void {
    this.stopped = heap === null;
    if (heap) this.state = heap;
  }

  /** Takes the current state away, to be resumed later. */
  suspend(): Heap | null {
    if (this.stopped) return null;
    this.stopped = true;
    return this.heap.fork();
  }

  get limits(): Limits {
    return this.currentLimits;
  }

  get steps(): number {
    return this.counts.steps;
  }

  /** Those of its steps that other files' methods took, which its own budget does not pay for. */
  get stepsElsewhere(): number {
    return this.counts.stepsElsewhere;
  }

  /** Starts a new budget, for `code`. */
  budget(limits: Limits, code: Part): void {
    this.currentLimits = limits;
    this.exactUntil = this.steps + limits.steps;
    this.abandonAt = this.exactUntil + GRACE_STEPS + GRACE_STEPS_PER_NODE * sizeOf(code);
  }

  spend(steps = 1): void {
    if ((this.counts.steps += steps) > this.abandonAt) throw new OutOfBudget();
  }

  /** Takes steps that were spent in another file off this run's own budget. */
  refund(steps: number): void {
    this.counts.stepsElsewhere += steps;
    this.exactUntil += steps;
  }

  isExhausted(): boolean {
    return this.steps > this.exactUntil;
  }

  /** Runs `widen` if some value has grown too wide, but not often, since it goes through the whole heap. */
  widenIfDue(widen: (m: Machine) => void): void {
    if (!grewTooWideSince(this.widened.at) || this.steps < this.widened.steps + STEPS_BETWEEN_WIDENINGS) return;
    widen(this);
    this.widened = { at: tick(), steps: this.steps };
  }

  /** Follows each option from the current state, and joins where they end. */
  alternatives<T>(options: readonly T[], follow: (option: T) => Value): Value {
    if (this.stopped) return NOTHING;
    if (options.length === 1) return follow(options[0] as T);
    const start = this.heap;
    const end = this.exit();
    this.noteFork();
    this.undecidedly(() => {
      for (const option of options) {
        this.resume(start.fork());
        this.leave(end, follow(option));
      }
    });
    this.stopped = true;
    return this.land(end, NOTHING);
  }

  either(...paths: readonly (() => Value)[]): Value {
    return this.alternatives(paths, takePath);
  }

  branch(condition: Answer, yes: () => Value, no: () => Value): Value {
    if (condition === "maybe") return this.either(yes, no);
    return condition === "yes" ? yes() : no();
  }

  /** `branch` for an effect alone. */
  when(condition: Answer, effect: () => unknown): void {
    const affect = (): Value => {
      effect();
      return NOTHING;
    };
    this.branch(condition, affect, () => NOTHING);
  }

  exit(busy = false): Exit {
    return new Exit(this.guard, busy);
  }

  /** Runs `body`, which may `leave` early by the exit that it is given. */
  withExit(body: (exit: Exit) => Value): Value {
    const exit = this.exit();
    return this.land(exit, body(exit));
  }

  leave(exit: Exit, value: Value): Value {
    this.mayLeave(exit, value);
    return this.stop();
  }

  /** The current state goes to `exit`, and also goes on. */
  mayLeave(exit: Exit, value: Value): void {
    if (this.stopped) return;
    let destination = exit;
    if (this.guard && this.guard !== exit.guard) {
      destination = this.guard.detours.get(exit) ?? new Exit(this.guard, exit.busy);
      this.guard.detours.set(exit, destination);
    }
    if (!destination.heap) this.exitsWaitedAt.push(destination);
    this.counts.steps += destination.add(this.heap.fork(), value);
  }

  /** Joins the paths that left by `exit` with the current one, whose result is `value`. */
  land(exit: Exit, value: Value): Value {
    exit.landed = true;
    if (!exit.heap) return this.stopped ? NOTHING : value;
    if (!this.stopped) this.counts.steps += exit.add(this.heap, value);
    this.resume(exit.heap);
    exit.heap = null;
    this.endWait(exit);
    return exit.value;
  }

  /** It is nearly always among the last. */
  private endWait(exit: Exit): void {
    const waiting = this.exitsWaitedAt;
    for (let place = waiting.length - 1; place >= 0; place--) {
      if (waiting[place] !== exit) continue;
      waiting[place] = waiting[waiting.length - 1] ?? exit;
      waiting.pop();
      return;
    }
  }
}
