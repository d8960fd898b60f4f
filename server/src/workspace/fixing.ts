// Works out what `check --fix`, and fixing on save, make of a text.

import { applyEdits, compatibleFixes } from "./edits";
import type { FileReport } from "./queries";

/** Fixes that touch wait for the next pass. Few need a second, and a fix that never settles must not go on for ever. */
const MOST_PASSES = 5;

export interface AppliedFix {
  readonly rule: string;
  readonly title: string;
}

export interface Fixed {
  readonly text: string;
  readonly report: FileReport;
  readonly applied: readonly AppliedFix[];
}

/** Broken code is left alone, and a pass that would break it is thrown away. */
export async function fixText(
  text: string,
  report: FileReport,
  check: (text: string) => Promise<FileReport>,
): Promise<Fixed> {
  let fixed: Fixed = { text, report, applied: [] };
  for (let pass = 0; pass < MOST_PASSES && isSound(fixed.report); pass++) {
    const fixes = compatibleFixes(
      fixed.report.findings.flatMap(({ rule, fixes }) => {
        const certain = fixes.find((fix) => fix.certain);
        return certain === undefined ? [] : [{ ...certain, rule }];
      }),
    );
    const edits = fixes.flatMap((fix) => fix.edits);
    const changed = applyEdits(fixed.text, edits);
    if (changed === fixed.text) break;
    const after = await check(changed);
    if (!isSound(after)) break;
    const applied = [...fixed.applied, ...fixes.map(({ rule, title }) => ({ rule, title }))];
    fixed = { text: changed, report: after, applied };
  }
  return fixed;
}

function isSound({ problems }: FileReport): boolean {
  return problems.every(({ kind }) => kind === "budget");
}
