// The interpreter's registers, and its control flow: branches that fork the heap, and exits that join it again.

import type { Answer } from "../../heap/answer";
import { tick } from "../../heap/clock";
import type { Heap } from "../../heap/heap";
import { Joiner } from "../../heap/joiner";
import type { HeapObject } from "../../heap/object";
import type { Site } from "../../heap/provenance";
import { NOTHING, type Value } from "../../heap/value";
import type { Sources } from "../../project/sources";
import type { Def, Node, Program, Span } from "../../syntax/tree";
import type { Activation } from "./activation";
import type { CarriedFields } from "./carried-fields";
import type { Coverage } from "./coverage";
import type { Displacement } from "../unseen/detached";
import type { Event, Loop, Observer, Read } from "./events";
import {
  GRACE_STEPS,
  GRACE_STEPS_PER_CHARACTER,
  OutOfBudget,
  PLACES_JOINED_PER_STEP,
  TOP_LEVEL_LIMITS,
  type Limits,
} from "./limits";
import type { Loader } from "../loading/loader";
import type { Summary } from "../calls/summaries";
import type { World } from "./world";

/** A place that paths jump to, such as the end of a method or a `rescue`. It holds the join of all that have come. */
export class Exit {
  heap: Heap | null = null;
  value = NOTHING;
  landed = false;
  /** When a path last came. */
  reachedAt = 0;

  private last: Heap | null = null;

  /** `guard` is the innermost `ensure` around it. An exit that is `busy`, as a `rescue` is, is joined step by step. */
  constructor(
    readonly guard: Guard | null,
    readonly busy = false,
  ) {}

  /** Gives the work that this took, in steps. */
  add(heap: Heap, value: Value): number {
    const { last } = this;
    this.reachedAt = tick();
    if (this.busy) this.last = heap;
    if (!this.heap) {
      this.heap = heap;
      this.value = value;
      return 0;
    }
    const joiner = new Joiner();
    this.value = joiner.value(this.value, value);
    this.heap = this.heap.join(heap, joiner, last);
    return joiner.work / PLACES_JOINED_PER_STEP;
  }
}

/** An `ensure` clause. Paths that jump out past it wait here, by their destination, until it has run. */
export interface Guard {
  readonly detours: Map<Exit, Exit>;
}

export interface Catch {
  readonly tag: Value;
  readonly exit: Exit;
  readonly outer: Catch | null;
}

/** What all the runs over one file share. */
export interface AnalysisContext {
  readonly program: Program;
  readonly sources: Sources;
  readonly world: World;
  readonly coverage: Coverage;
  readonly carried: CarriedFields;
  readonly summaries: Map<Def, Summary>;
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
export class Machine implements AnalysisContext {
  readonly program: Program;
  readonly sources: Sources;
  readonly world: World;
  readonly coverage: Coverage;
  readonly carried: CarriedFields;
  readonly events: Event[];
  readonly reads: Read[];
  readonly observer: Observer | null;
  readonly loader: Loader | null;
  readonly summaries: Map<Def, Summary>;
  readonly startedAt = tick();
  /** The outside object that is `self`, in a method evaluated on its own. */
  outsideSelf: HeapObject | null = null;
  /** The expression being evaluated, which is the site of any object made or event recorded. */
  at: Site;
  /** The statement being evaluated, if nothing uses its value. */
  discarded: Node | null = null;
  /** How many undecided branches have been met, and how many enclose this point. */
  forks = 0;
  undecided = 0;
  /** How many objects have been frozen. */
  freezes = 0;
  /** The exits at which paths wait to join this one. */
  readonly waiting: Exit[] = [];
  loop: Loop | null = null;
  displacement: Displacement | null = null;
  rescuer: Exit | null = null;
  /** The innermost `loop`, which a StopIteration ends unless a `rescue` other than `rescuer` lies between. */
  stopper: { readonly exit: Exit; readonly rescuer: Exit | null } | null = null;
  guard: Guard | null = null;
  catches: Catch | null = null;
  /** What `$!` is, inside a `rescue` clause. */
  handling: Value | null = null;
  limits = TOP_LEVEL_LIMITS;
  steps = 0;
  /** Those of its steps that other files' methods took, which its own budget does not pay for. */
  stepsElsewhere = 0;
  /** When its values were last widened. */
  widened = { at: this.startedAt, steps: 0 };
  private exactUntil = Infinity;
  private abandonAt = Infinity;
  private stopped = false;

  constructor(
    context: AnalysisContext,
    public heap: Heap,
    public activation: Activation,
  ) {
    this.program = context.program;
    this.sources = context.sources;
    this.world = context.world;
    this.coverage = context.coverage;
    this.carried = context.carried;
    this.summaries = context.summaries;
    this.events = context.events;
    this.reads = context.reads;
    this.observer = context.observer;
    this.loader = context.loader;
    this.at = activation.body;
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
    if (heap) this.heap = heap;
  }

  /** Takes the current state away, to be resumed later. */
  suspend(): Heap | null {
    if (this.stopped) return null;
    this.stopped = true;
    return this.heap.fork();
  }

  budget(limits: Limits, code: Span): void {
    this.limits = limits;
    this.exactUntil = this.steps + limits.steps;
    this.abandonAt = this.exactUntil + GRACE_STEPS + GRACE_STEPS_PER_CHARACTER * (code.end - code.start);
  }

  spend(steps = 1): void {
    if ((this.steps += steps) > this.abandonAt) throw new OutOfBudget();
  }

  /** Takes steps that were spent in another file off this run's own budget. */
  refund(steps: number): void {
    this.stepsElsewhere += steps;
    this.exactUntil += steps;
  }

  isExhausted(): boolean {
    return this.steps > this.exactUntil;
  }

  /** Follows each option from the current state, and joins where they end. */
  alternatives<T>(options: readonly T[], follow: (option: T) => Value): Value {
    if (this.stopped) return NOTHING;
    if (options.length === 1) return follow(options[0] as T);
    const start = this.heap;
    const end = this.exit();
    this.forks++;
    this.undecided++;
    for (const option of options) {
      this.resume(start.fork());
      this.leave(end, follow(option));
    }
    this.undecided--;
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
    if (!destination.heap) this.waiting.push(destination);
    this.steps += destination.add(this.heap.fork(), value);
  }

  /** Joins the paths that left by `exit` with the current one, whose result is `value`. */
  land(exit: Exit, value: Value): Value {
    exit.landed = true;
    if (!exit.heap) return this.stopped ? NOTHING : value;
    if (!this.stopped) this.steps += exit.add(this.heap, value);
    this.resume(exit.heap);
    exit.heap = null;
    this.endWait(exit);
    return exit.value;
  }

  /** It is nearly always among the last. */
  private endWait(exit: Exit): void {
    const { waiting } = this;
    for (let place = waiting.length - 1; place >= 0; place--) {
      if (waiting[place] !== exit) continue;
      waiting[place] = waiting[waiting.length - 1] ?? exit;
      waiting.pop();
      return;
    }
  }

  /** Runs `body` as the code of `activation`. */
  within(activation: Activation, body: () => Value): Value {
    const { activation: outer, at } = this;
    this.activation = activation;
    const value = body();
    this.activation = outer;
    this.at = at;
    return value;
  }
}
