// The statuses with which the command ends.

import type { Severity } from "../../server/src/rules/finding";

export const ExitStatus = {
  clean: 0,
  /** At least one finding at the level of `--fail-on`, or above. */
  findings: 1,
  /** A wrong call, or a file that could not be checked. */
  trouble: 2,
} as const;

export type ExitStatus = (typeof ExitStatus)[keyof typeof ExitStatus];

export const LEVELS: readonly Severity[] = ["error", "warning", "information", "hint"];

export function reachesLevel(severity: Severity, level: Severity): boolean {
  return LEVELS.indexOf(severity) <= LEVELS.indexOf(level);
}
