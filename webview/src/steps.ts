// Which step a move leads to.

import type { DiagramStep } from "../../server/src/views/diagram-data";
import type { Move } from "./messages";

/** Null where the move leads nowhere. `from` is ahead of the step on show while a key is held. */
export function destinationOf(move: Move | number, step: DiagramStep, from = step.index): number | null {
  const destinations = {
    first: 0,
    "back-over": step.previousOver,
    back: from - 1,
    forward: from + 1,
    "forward-over": step.nextOver,
    last: step.count - 1,
  };
  const index = typeof move === "number" ? move : destinations[move];
  return index === null || index < 0 || index >= step.count || index === from ? null : index;
}
