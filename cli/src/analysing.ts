// Runs some work for each of many files, with reports from the cache where it has them and from the threads otherwise.

import { isErbName } from "../../server/src/syntax/erb-name";
import type { AnalysisThread } from "../../server/src/workspace/analysis-thread";
import type { CheckedText } from "../../server/src/workspace/host/node/project-cache";
import { isMarkdownName } from "../../server/src/workspace/markdown-fences";
import { markdownReport } from "../../server/src/workspace/markdown-report";
import type { FileReport } from "../../server/src/workspace/queries";
import { SubjectTable } from "../../server/src/workspace/subject-table";
import type { CommandProject } from "./project";
import { Reporter } from "./reporter";
import { sharesOf, takeNext } from "./shares";

/** For each thread. More would save few messages, and leave the last files unevenly shared. */
const FILES_IN_HAND = 24;

export interface FileJob {
  /** Null for a text that is no file's. */
  readonly indexPath: string | null;
  readonly bytes: number;
}

/** Gives the report on a text that stands for the job's file. */
export type Analyse = (text: string) => Promise<FileReport>;

type AnalyseAt = (indexPath: string | null, text: string) => Promise<FileReport>;

/** The results are in the order of the jobs, whichever thread was first. */
export async function analyseEach<Job extends FileJob, Result>(
  project: CommandProject,
  jobs: readonly Job[],
  work: (job: Job, analyse: Analyse) => Promise<Result>,
): Promise<Result[]> {
  const isCached = ({ indexPath: path }: Job): boolean => {
    const text = path === null ? undefined : project.indexedText(path);
    return path !== null && text !== undefined && project.cache?.reportOn(cacheKey(project, path, text)) !== undefined;
  };
  const costs = new Map(jobs.flatMap((job) => (isCached(job) ? [] : [[job, job.bytes] as const])));
  const bytes = [...costs.values()].reduce((sum, cost) => sum + cost, 0);
  const threads = project.threads.enoughFor(bytes, costs.size);
  const shares = sharesOf(jobs, (job) => costs.get(job) ?? 0, threads.length);

  const results = new Map<Job, Result>();
  const turn = async (analyse: AnalyseAt, own: number): Promise<void> => {
    for (let job = takeNext(shares, own); job; job = takeNext(shares, own)) {
      results.set(job, await work(job, analyse.bind(null, job.indexPath)));
    }
  };
  const analysers = threads.map((thread) => analyserOn(thread, project));
  await Promise.all(Array.from({ length: FILES_IN_HAND }, () => analysers.map(turn)).flat());
  return jobs.map((job) => results.get(job) as Result);
}

function analyserOn(thread: AnalysisThread, project: CommandProject): AnalyseAt {
  const reporter = new Reporter(thread);
  const subjects = new SubjectTable();
  let informed: Promise<void> | undefined;
  return async (path, text) => {
    const key = path === null ? null : cacheKey(project, path, text);
    const cached = key && project.cache?.reportOn(key);
    if (cached) return cached;
    // Each block of a page is a program of its own.
    if (path !== null && isMarkdownName(path))
      return markdownReport(text, (block) => reporter.reportOn({ text: block }));
    await (informed ??= project.inform(thread));
    const report = await reporter.reportOn({ text, place: project.placeOf(path), isTemplate: isErbName(path ?? "") });
    if (key) project.cache?.keep(key, report);
    return (key && project.cache?.reportOn(key)) ?? subjects.compacted(report);
  };
}

function cacheKey(project: CommandProject, path: string, text: string): CheckedText {
  return { path, root: project.placeOf(path)?.root ?? null, text };
}
