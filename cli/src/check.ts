// `aliascope check`: shares the files among threads, prints what was found and decides the exit status.

import { AnalysisThread } from "../../server/src/workspace/analysis-thread";
import { checkFile, type CheckedFile } from "./check-file";
import { threadsWorthStarting, tuneCompiler } from "./engine";
import { ExitStatus } from "./exit-status";
import { githubReport } from "./formats/github";
import { jsonReport } from "./formats/json";
import type { CheckResult } from "./formats/result";
import { sarifReport } from "./formats/sarif";
import { textReport } from "./formats/text";
import { STANDARD_INPUT } from "./input";
import { complainOf, isFailure } from "./problems";
import { findTargets, type Target } from "./targets";
import { print, withProgress } from "./terminal";

const FORMATS = { text: textReport, json: jsonReport, sarif: sarifReport, github: githubReport };

export interface CheckOptions {
  readonly format: keyof typeof FORMATS;
  readonly fix?: boolean;
  readonly hints?: boolean;
  readonly verbose?: boolean;
  readonly jobs?: number;
}

const MOST_THREADS = 64;

export async function check(paths: string[], options: CheckOptions, thread: AnalysisThread): Promise<ExitStatus> {
  const { format, fix = false, hints = false, verbose = false } = options;
  if (fix && paths.includes(STANDARD_INPUT)) throw new Error("--fix changes files, so it cannot take standard input");

  const search = await findTargets(paths.length > 0 ? paths : ["."]);
  const files = await checkAll(search.targets, options, thread);
  const problems = [...search.problems, ...files.flatMap((file) => file.problems)];
  const result: CheckResult = { files, problems, hints };

  print(FORMATS[format](result));
  for (const problem of problems) if (verbose || problem.kind !== "budget") complainOf(problem);

  if (problems.some(isFailure)) return ExitStatus.trouble;
  const severities = files.flatMap((file) => file.findings.map(({ severity }) => severity));
  return severities.includes("warning") || severities.includes("error") ? ExitStatus.findings : ExitStatus.clean;
}

/** The results are in the order of the targets, whichever thread was first. */
async function checkAll(
  targets: readonly Target[],
  options: CheckOptions,
  first: AnalysisThread,
): Promise<CheckedFile[]> {
  const bytes = targets.reduce((sum, target) => sum + target.bytes, 0);
  const threads = Math.min(options.jobs ?? threadsWorthStarting(bytes), targets.length, MOST_THREADS);
  const others = Array.from({ length: Math.max(0, threads - 1) }, () => new AnalysisThread());
  tuneCompiler(bytes);
  const results: CheckedFile[] = [];
  const queue = targets.entries();
  let done = 0;

  const work = async (thread: AnalysisThread): Promise<void> => {
    for (const [index, target] of queue) {
      results[index] = await checkFile(target, options.fix === true, thread);
      done++;
    }
  };
  // Two turns for each thread, so that its next file is read while it is busy.
  const turns = [first, ...others, first, ...others].map(work);
  await withProgress(() => `Files checked: ${done} of ${targets.length}`, Promise.all(turns));
  for (const thread of others) thread.stop();
  return results;
}
