// `aliascope check`: analyses the files, fixes and records as asked, prints what is left and decides the exit status.

import type { Severity } from "../../server/src/rules/finding";
import { analyseFile, fixFile, type AnalysedFile } from "./analysed-file";
import { analyseEach } from "./analysing";
import { entriesOfMissingFiles, writeBaselines } from "./baseline-files";
import { cacheFor, type CacheOptions } from "./cache";
import { checkedFile } from "./checked-file";
import { ExitStatus, reachesLevel } from "./exit-status";
import { FixedFiles } from "./fixed-files";
import { githubReport } from "./formats/github";
import { jsonReport } from "./formats/json";
import type { CheckResult } from "./formats/result";
import { sarifReport } from "./formats/sarif";
import { textReport } from "./formats/text";
import { GitChanges } from "./git-changes";
import { STANDARD_INPUT } from "./input";
import { complainOf, isFailure, isRoutine } from "./problems";
import { CommandProject } from "./project";
import { FindingSelection, type RuleOptions } from "./selection";
import { olderFindings } from "./since";
import { findTargets, type TargetOptions } from "./targets";
import { complain, print, withProgress } from "./terminal";
import type { Threads } from "./threads";

const FORMATS = { text: textReport, json: jsonReport, sarif: sarifReport, github: githubReport };

export interface CheckOptions extends TargetOptions, RuleOptions, CacheOptions {
  readonly format: keyof typeof FORMATS;
  readonly failOn: Severity;
  readonly fix?: boolean;
  readonly hints?: boolean;
  readonly verbose?: boolean;
  readonly jobs?: number;
  readonly writeBaseline?: boolean;
  readonly since?: string;
}

export async function check(given: readonly string[], options: CheckOptions, threads: Threads): Promise<ExitStatus> {
  const { failOn, since, stdinFilename, writeBaseline } = options;
  const paths = pathsToCheck(given, options);
  const named = paths.map((path) => (path === STANDARD_INPUT ? (stdinFilename ?? path) : path));
  const changes = since === undefined ? null : await GitChanges.since(since, named);
  const search = await findTargets(paths, {
    ...options,
    findsProjects: true,
    baseline: options.baseline && !writeBaseline,
  });
  const project = new CommandProject(search, threads, await cacheFor(search, options));
  const selection = new FindingSelection(options);

  const fixedFiles = options.fix ? new FixedFiles(search.folders) : null;
  fixedFiles?.tellIfInterrupted();
  const analysed = await analyseAll(project, options, selection, fixedFiles);
  await project.keepEffects();
  // Their memory is given back before the cache needs more.
  if (!changes) threads.stop();
  await project.cache?.save();
  // The other files are shown as they are now, whatever `--since` makes of the index.
  for (const { related } of analysed.flatMap(({ report }) => report?.findings ?? [])) {
    for (const { elsewhere } of related) if (elsewhere) project.shownFile(elsewhere.path);
  }
  const older = changes ? await olderFindings(analysed, project, changes) : undefined;
  threads.stop();
  // A mistake in the configuration may be in the entry that was to exclude a folder, or to turn a rule off.
  const isMisconfigured = search.problems.some(({ kind }) => kind === "configuration");
  if (writeBaseline && isMisconfigured) complain("no baseline is written, since the configuration has a mistake");
  const recording =
    writeBaseline && !isMisconfigured ? await writeBaselines(paths, analysed, project, selection) : null;

  const files = (recording?.files ?? analysed).map((file) => checkedFile(file, project, selection, older));
  const problems = [
    ...search.problems,
    ...project.problems,
    ...(recording?.problems ?? entriesOfMissingFiles(search)),
    ...files.flatMap((file) => file.problems),
  ];
  const hints = options.hints === true || failOn === "hint";
  const otherFile: CheckResult["otherFile"] = (path) => project.shownFile(path);
  print(FORMATS[options.format]({ files, problems, hints, otherFile, written: recording?.written ?? [] }));
  for (const problem of problems) if (options.verbose || !isRoutine(problem)) complainOf(problem);

  if (problems.some(isFailure)) return ExitStatus.trouble;
  const fails = files.some(({ findings }) => findings.some(({ severity }) => reachesLevel(severity, failOn)));
  return fails ? ExitStatus.findings : ExitStatus.clean;
}

function pathsToCheck(given: readonly string[], options: CheckOptions): readonly string[] {
  const { stdinFilename, fix, writeBaseline, since } = options;
  const paths = stdinFilename === undefined ? given : [...given, STANDARD_INPUT];
  if (paths.includes(STANDARD_INPUT)) {
    if (fix) throw new Error("--fix changes files, so it cannot take standard input");
    if (writeBaseline) throw new Error("--write-baseline records files, so it cannot take standard input");
    if (since !== undefined && stdinFilename === undefined)
      throw new Error("--since needs --stdin-filename to know which file standard input is");
  }
  return paths.length > 0 ? paths : ["."];
}

async function analyseAll(
  project: CommandProject,
  { index }: CheckOptions,
  selection: FindingSelection,
  fixedFiles: FixedFiles | null,
): Promise<AnalysedFile[]> {
  const { targets } = project.search;
  if (index !== false && targets.length > 0)
    await withProgress(() => `Files indexed: ${project.progress}`, project.index());
  let done = 0;
  const analysing = analyseEach(project, targets, async (target, analyse) => {
    const file = await analyseFile(target, project.textOf(target), analyse);
    done++;
    return fixedFiles ? fixFile(file, analyse, selection, fixedFiles) : file;
  });
  const files = await withProgress(() => `Files checked: ${done} of ${targets.length}`, analysing);
  return fixedFiles ? afterFixes(files, project) : files;
}

/** Every fix was judged against the texts of the start. What is left is told of the texts as they are now. */
async function afterFixes(files: readonly AnalysedFile[], project: CommandProject): Promise<AnalysedFile[]> {
  const texts = files.flatMap(({ target: { indexPath }, text, fixed }) =>
    indexPath !== null && fixed.length > 0 ? [[indexPath, text] as const] : [],
  );
  const touched = new Set(await project.update(new Map(texts)));
  const outdated = files.filter(({ report }) => touched.size > 0 && report?.subjects.some((it) => touched.has(it)));
  const jobs = outdated.map((file) => ({ ...file.target, file }));
  const renewed = await analyseEach(project, jobs, async ({ file }, analyse) => {
    const { report, failures } = await analyseFile(file.target, Promise.resolve(file.text), analyse);
    return [file, { ...file, report, failures: [...file.failures, ...failures] }] as const;
  });
  const byOld = new Map(renewed);
  return files.map((file) => byOld.get(file) ?? file);
}
