// The places that `return`, `break`, `raise`, `throw` and the ends of branches jump to.

import { tick } from "../../heap/clock";
import type { Heap } from "../../heap/heap";
import { Joiner } from "../../heap/joiner";
import { NOTHING, type Value } from "../../heap/value";
import { PLACES_JOINED_PER_STEP } from "./limits";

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

/** A `loop`, which a StopIteration ends unless a `rescue` other than `rescuer` lies between. */
export interface Stopper {
  readonly exit: Exit;
  readonly rescuer: Exit | null;
}
