// Checks one file, and fixes it if asked.

import type { Subjects } from "../../server/src/project/project";
import type { Finding } from "../../server/src/rules/finding";
import { Lines } from "../../server/src/syntax/lines";
import { withConfiguredSeverities } from "../../server/src/workspace/configuration";
import { reasonOf } from "../../server/src/workspace/error-text";
import type { FileReport } from "../../server/src/workspace/queries";
import { decodeSource } from "../../server/src/workspace/source-encoding";
import { fixText, type AppliedFix, type Fixed } from "../../server/src/workspace/fixing";
import type { Input } from "./input";
import { locatedProblems, type FileProblem } from "./problems";
import type { CommandProject } from "./project";
import { replaceFile } from "./replace-file";
import type { Reporter } from "./reporter";
import type { FileToCheck } from "./targets";

export interface CheckedFile {
  readonly path: string;
  /** The text that the findings lie in. It is empty if there are none, so that a large folder is not held in memory. */
  readonly lines: Lines;
  readonly findings: readonly Finding[];
  readonly problems: readonly FileProblem[];
  readonly fixed: readonly AppliedFix[];
  /** With `--fix`: its text afterwards, and what its findings have asked of the index. */
  readonly revisable?: { readonly text: string; readonly asked: Subjects };
}

/** Never rejects: whatever goes wrong is one of the file's problems. */
export async function checkFile(
  target: FileToCheck,
  project: CommandProject,
  reporter: Reporter,
  fix: boolean,
): Promise<CheckedFile> {
  const { path, configuration } = target;
  const asked: string[] = [];
  const onAsked = fix ? (subjects: Subjects) => asked.push(...subjects) : undefined;
  const check = (text: string): Promise<FileReport> => reportOn(text, target, project, reporter, onAsked);

  let input: Input;
  try {
    input = await project.inputOf(target);
  } catch (error) {
    return refused({ path, kind: "unreadable", message: reasonOf(error) });
  }
  let found: Fixed;
  try {
    found = { text: input.text, report: await check(input.text), applied: [] };
  } catch (error) {
    return unchecked(path, error);
  }
  if (!fix) return checked(path, found, []);

  const problems: FileProblem[] = [];
  try {
    // The entry with the mistake may be the one that was to exclude this file.
    const fixed = configuration?.mistakes.length ? found : await fixText(found.text, found.report, check);
    if (fixed.applied.length > 0) await save(path, input, fixed.text);
    found = fixed;
  } catch (error) {
    problems.push({ path, kind: "fix", message: `not fixed: ${reasonOf(error)}` });
  }
  return { ...checked(path, found, problems), revisable: project.placeOf(target) && { text: found.text, asked } };
}

/** For a file that depends on others which have been fixed since. It fixes nothing more. */
export async function checkAgain(
  before: CheckedFile,
  target: FileToCheck,
  project: CommandProject,
  reporter: Reporter,
): Promise<CheckedFile> {
  const { path, revisable, fixed: applied } = before;
  if (!revisable) return before;
  try {
    const report = await reportOn(revisable.text, target, project, reporter);
    return checked(
      path,
      { text: revisable.text, report, applied },
      before.problems.filter(({ kind }) => kind === "fix"),
    );
  } catch (error) {
    return { ...unchecked(path, error), fixed: applied };
  }
}

async function reportOn(
  text: string,
  target: FileToCheck,
  project: CommandProject,
  reporter: Reporter,
  onAsked?: (asked: Subjects) => void,
): Promise<FileReport> {
  const report = await reporter.reportOn({ text, place: project.placeOf(target) }, onAsked);
  return { ...report, findings: withConfiguredSeverities(report.findings, target.configuration, target.indexPath) };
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

function unchecked(path: string, error: unknown): CheckedFile {
  return refused({ path, kind: "internal", message: `not checked: ${reasonOf(error)}` });
}
