// What the program has printed by a step.

import type { RecordedStep } from "./steps";

export function printedBy(step: RecordedStep): string | null {
  return step.value && null;
}
