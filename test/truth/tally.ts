// Sums of trace reports.

import type { TraceReport } from "./trace-check";

export const EMPTY_TALLY = { programs: 0, endedEarly: 0, wrong: 0, asked: 0, exact: 0, groupsChecked: 0 };
export type Tally = Readonly<typeof EMPTY_TALLY>;

export function tally(sum: Tally, report: TraceReport): Tally {
  return {
    programs: sum.programs + 1,
    endedEarly: sum.endedEarly + Math.min(report.errors.length, 1),
    wrong: sum.wrong + report.wrong.length,
    asked: sum.asked + report.asked,
    exact: sum.exact + report.exact,
    groupsChecked: sum.groupsChecked + report.groupsChecked,
  };
}

/** Rounded down, so that a figure never reads as better than it is. */
export function percent(part: number, whole: number): string {
  return whole === 0 ? "n/a" : `${(Math.floor((1000 * part) / whole) / 10).toFixed(1)}%`;
}

export function share(part: number, whole: number): string {
  return `${part} of ${whole} (${percent(part, whole)})`;
}
