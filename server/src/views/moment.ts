// A snapshot of the machine, from which each step and each sighting of a name is made.

import { tick } from "../heap/clock";
import type { Machine } from "../interpreter/state/machine";
import type { Span } from "../syntax/tree";
import type { Viewpoint } from "./paths";
import type { Run } from "./recording";
import type { Vocabulary } from "./vocabulary";

export interface RecordedMoment extends Viewpoint {
  readonly run: Run;
  readonly time: number;
  /** The machine's counts of the undecided branches met so far, and of those around this point. */
  readonly forks: number;
  readonly undecided: number;
}

/** A new object each time, which the caller adds to: that is much quicker than spreading it into another. */
export function momentOf(m: Machine, at: Span, run: Run, vocabulary: Vocabulary): RecordedMoment {
  const { activation, world, forks, undecided } = m;
  return { heap: m.heap.fork(), activation, world, at, vocabulary, run, time: tick(), forks, undecided };
}
