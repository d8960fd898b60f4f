// `aliascope check`: shares the files among threads, prints what was found and decides the exit status.

import { overlap } from "../../server/src/project/project";
import { AnalysisThread } from "../../server/src/workspace/analysis-thread";
import { checkAgain, checkFile, type CheckedFile } from "./check-file";
import { threadsWorthStarting, tuneCompiler } from "./engine";
import { ExitStatus } from "./exit-status";
import { githubReport } from "./formats/github";
import { jsonReport } from "./formats/json";
import type { CheckResult } from "./formats/result";
import { sarifReport } from "./formats/sarif";
import { textReport } from "./formats/text";
import { STANDARD_INPUT } from "./input";
import { complainOf, isFailure } from "./problems";
import { CommandProject } from "./project";
import { Reporter } from "./reporter";
import { sharesOf, takeNext } from "./shares";
import { findTargets, type IndexOptions, type FileToCheck, type Targets } from "./targets";
import { print, withProgress } from "./terminal";

const FORMATS = { text: textReport, json: jsonReport, sarif: sarifReport, github: githubReport };

export interface CheckOptions extends IndexOptions {
  readonly format: keyof typeof FORMATS;
  readonly fix?: boolean;
  readonly hints?: boolean;
  readonly verbose?: boolean;
  readonly jobs?: number;
}

const MOST_THREADS = 64;

/** For each thread. More would save few messages, and leave the last files unevenly shared. */
const FILES_IN_HAND = 24;

export async function check(paths: string[], options: CheckOptions, thread: AnalysisThread): Promise<ExitStatus> {
  const { format, fix = false, hints = false, verbose = false } = options;
  if (fix && paths.includes(STANDARD_INPUT)) throw new Error("--fix changes files, so it cannot take standard input");

  const search = await findTargets(paths.length > 0 ? paths : ["."], options);
  const bytes = search.targets.reduce((sum, target) => sum + target.bytes, 0);
  const count = Math.min(options.jobs ?? threadsWorthStarting(bytes), search.targets.length, MOST_THREADS);
  const threads = [thread, ...Array.from({ length: Math.max(0, count - 1) }, () => new AnalysisThread(thread.options))];
  tuneCompiler(bytes);
  const project = new CommandProject(search, threads);
  const files = await checkAll(search, project, threads, options).finally(() => {
    for (const each of threads) each.stop();
  });
  const problems = [...search.problems, ...project.problems, ...files.flatMap((file) => file.problems)];
  const result: CheckResult = { files, problems, hints, otherFile: (path) => project.shownFile(path) };

  print(FORMATS[format](result));
  for (const problem of problems) if (verbose || problem.kind !== "budget") complainOf(problem);

  if (problems.some(isFailure)) return ExitStatus.trouble;
  const severities = files.flatMap((file) => file.findings.map(({ severity }) => severity));
  return severities.includes("warning") || severities.includes("error") ? ExitStatus.findings : ExitStatus.clean;
}

/** The results are in the order of the targets, whichever thread was first. */
async function checkAll(
  { targets }: Targets,
  project: CommandProject,
  threads: readonly AnalysisThread[],
  { index, fix = false }: CheckOptions,
): Promise<CheckedFile[]> {
  const sharedOut = (some: readonly FileToCheck[]): FileToCheck[][] =>
    sharesOf(some, ({ bytes }) => bytes, threads.length);
  if (index !== false && targets.length > 0) {
    await withProgress(() => `Files indexed: ${project.progress}`, project.index(sharedOut(targets)));
  }
  const results = new Map<FileToCheck, CheckedFile>();
  const checking = inThreads(threads, sharedOut(targets), async (target, reporter) => {
    results.set(target, await checkFile(target, project, reporter, fix));
  });
  await withProgress(() => `Files checked: ${results.size} of ${targets.length}`, checking);

  // Every fix was judged against the texts of the start. What is left is told of the texts as they are now.
  const fixed = [...results].flatMap(([{ indexPath }, { revisable, fixed }]) =>
    indexPath !== null && revisable && fixed.length > 0 ? [[indexPath, revisable.text] as const] : [],
  );
  const touched = await project.update(new Map(fixed));
  const outdated =
    touched.length > 0 ? targets.filter((it) => overlap(touched, results.get(it)?.revisable?.asked ?? [])) : [];
  await inThreads(threads, sharedOut(outdated), async (target, reporter) => {
    const before = results.get(target);
    if (before) results.set(target, await checkAgain(before, target, project, reporter));
  });
  return targets.flatMap((target) => results.get(target) ?? []);
}

async function inThreads(
  threads: readonly AnalysisThread[],
  shares: readonly FileToCheck[][],
  work: (target: FileToCheck, reporter: Reporter) => Promise<void>,
): Promise<void> {
  const turn = async (reporter: Reporter, own: number): Promise<void> => {
    for (let target = takeNext(shares, own); target; target = takeNext(shares, own)) await work(target, reporter);
  };
  const reporters = threads.map((thread) => new Reporter(thread));
  await Promise.all(Array.from({ length: FILES_IN_HAND }, () => reporters.map(turn)).flat());
}
