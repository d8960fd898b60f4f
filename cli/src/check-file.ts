// Checks one file, and fixes it if asked.

import type { Finding } from "../../server/src/rules/finding";
import { Lines } from "../../server/src/syntax/lines";
import type { AnalysisThread } from "../../server/src/workspace/analysis-thread";
import { withConfiguredSeverities } from "../../server/src/workspace/configuration";
import { reasonOf } from "../../server/src/workspace/error-text";
import type { Report } from "../../server/src/workspace/queries";
import { decodeSource } from "../../server/src/workspace/source-encoding";
import { fixText, type AppliedFix, type Fixed } from "./fix";
import { readInput, type Input } from "./input";
import { locatedProblems, type FileProblem } from "./problems";
import { replaceFile } from "./replace-file";
import type { Target } from "./targets";

export interface CheckedFile {
  readonly path: string;
  /** The text that the findings lie in. It is empty if there are none, so that a large folder is not held in memory. */
  readonly lines: Lines;
  readonly findings: readonly Finding[];
  readonly problems: readonly FileProblem[];
  readonly fixed: readonly AppliedFix[];
}

/** Never rejects: whatever goes wrong is one of the file's problems. */
export async function checkFile(target: Target, fix: boolean, thread: AnalysisThread): Promise<CheckedFile> {
  const { path, configuration } = target;
  const check = async (text: string): Promise<Report> => {
    const report = await thread.ask({ text }, "report", null);
    return { ...report, findings: withConfiguredSeverities(report.findings, configuration) };
  };

  let input: Input;
  try {
    input = await readInput(path);
  } catch (error) {
    return refused({ path, kind: "unreadable", message: reasonOf(error) });
  }
  let found: Fixed;
  try {
    found = { text: input.text, report: await check(input.text), applied: [] };
  } catch (error) {
    return refused({ path, kind: "internal", message: `not checked: ${reasonOf(error)}` });
  }
  // The entry with the mistake may be the one that was to exclude this file.
  if (!fix || (configuration?.mistakes.length ?? 0) > 0) return checked(path, found, []);
  try {
    const fixed = await fixText(found.text, found.report, check);
    if (fixed.applied.length > 0) await save(path, input, fixed.text);
    return checked(path, fixed, []);
  } catch (error) {
    return checked(path, found, [{ path, kind: "fix", message: `not fixed: ${reasonOf(error)}` }]);
  }
}

async function save(path: string, input: Input, text: string): Promise<void> {
  const bytes = input.encode(text);
  const faithful = input.encode(input.text).equals(input.bytes) && (await decodeSource(bytes)).text === text;
  if (!faithful) throw new Error("writing it in its encoding would change other characters");
  await replaceFile(path, input.bytes, bytes);
}

function checked(path: string, { text, report, applied }: Fixed, others: readonly FileProblem[]): CheckedFile {
  const { findings } = report;
  const lines = new Lines(text);
  const problems: FileProblem[] = [
    ...locatedProblems(path, lines, report.problems),
    ...report.mistakes.map(({ span, message }) => ({
      path,
      ...lines.placeOf(span.start),
      kind: "comment" as const,
      message,
    })),
    ...others,
  ];
  return { path, lines: findings.length > 0 ? lines : new Lines(""), findings, problems, fixed: applied };
}

function refused(problem: FileProblem): CheckedFile {
  return { path: problem.path, lines: new Lines(""), findings: [], problems: [problem], fixed: [] };
}
