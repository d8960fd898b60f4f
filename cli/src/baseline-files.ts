// Keeps baselines in step with a run: `--write-baseline`, and the entries of files that are gone.

import { existsSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { Lines } from "../../server/src/syntax/lines";
import {
  BASELINE_FILE,
  Baselines,
  entryNameOf,
  formatBaseline,
  type Baseline,
} from "../../server/src/workspace/baseline";
import { reasonOf } from "../../server/src/workspace/error-text";
import { fingerprintOf, recognise, withCodeGone, type Fingerprint } from "../../server/src/workspace/fingerprints";
import { indexPathOf, liesIn, rootOf, slashed } from "../../server/src/workspace/index-paths";
import { isMarkdownName } from "../../server/src/workspace/markdown-fences";
import type { AnalysedFile } from "./analysed-file";
import { isSeenWhole, staleEntry } from "./checked-file";
import { mistakesIn, shownFromHere, type FileProblem } from "./problems";
import type { CommandProject } from "./project";
import { ProjectFolders } from "./project-around";
import { renameOver, replaceFile } from "./replace-file";
import type { FindingSelection } from "./selection";
import type { Targets } from "./targets";

export interface WrittenBaselines {
  /** The files, each with the baseline that it has now. */
  readonly files: readonly AnalysedFile[];
  readonly written: readonly { readonly path: string; readonly entries: number }[];
  readonly problems: readonly FileProblem[];
}

/** For the files that lay in a checked folder. */
export function entriesOfMissingFiles({ targets, folders }: Targets): FileProblem[] {
  const baselines = new Set(targets.flatMap(({ baseline }) => baseline ?? []));
  return [...baselines].flatMap((baseline) =>
    [...baseline.entries]
      .filter(([, listed]) => listed.length > 0)
      .map(([name]) => path.resolve(path.dirname(baseline.path), name))
      .filter((file) => !existsSync(file) && rootOf(indexPathOf(file), folders) !== null)
      .map((file) => staleEntry(baseline.path, `${shownFromHere(file)} is gone`)),
  );
}

/** Entries that this run has no say in are kept: those of other files, of other rules, and of what it did not see whole. */
export async function writeBaselines(
  paths: readonly string[],
  files: readonly AnalysedFile[],
  project: CommandProject,
  selection: FindingSelection,
): Promise<WrittenBaselines> {
  const baselines = new Baselines();
  const governed = new Map<string, { readonly baseline: Baseline; readonly files: AnalysedFile[] }>();
  const groupOf = (baseline: Baseline): AnalysedFile[] => {
    if (!governed.has(baseline.path)) governed.set(baseline.path, { baseline, files: [] });
    return governed.get(baseline.path)?.files ?? [];
  };
  const projects = new ProjectFolders();
  const created: string[] = [];
  for (const given of paths.filter(existsSync)) {
    const folder = path.resolve(statSync(given).isDirectory() ? given : path.dirname(given));
    const existing = await baselines.governing(folder);
    if (existing) groupOf(existing);
    else created.push(await homeFor(folder, projects));
  }
  const homeOf = (folder: string): string =>
    created.filter((it) => liesIn(slashed(folder), slashed(it))).sort((a, b) => a.length - b.length)[0] ?? folder;
  for (const file of files) {
    const folder = path.dirname(path.resolve(file.target.path));
    groupOf((await baselines.governing(folder)) ?? emptyBaseline(homeOf(folder))).push(file);
  }

  const recording = { written: [] as { path: string; entries: number }[], problems: [] as FileProblem[] };
  for (const { baseline, files: own } of governed.values()) {
    const shown = shownFromHere(baseline.path);
    // What a damaged one says of other files would be lost.
    const isRecordedAfresh = rootOf(indexPathOf(path.dirname(baseline.path)), project.search.folders) !== null;
    if (baseline.mistakes.length > 0 && (baseline.isNewer || !isRecordedAfresh || !selection.takesEveryRule)) {
      recording.problems.push(...mistakesIn(baseline));
      continue;
    }
    try {
      const entries = recorded(baseline, own, project, selection);
      save(baseline.path, Buffer.from(formatBaseline(entries)));
      recording.written.push({ path: shown, entries: [...entries.values()].flat().length });
    } catch (error) {
      recording.problems.push({ path: shown, kind: "configuration", message: `not written: ${reasonOf(error)}` });
    }
  }

  const fresh = new Baselines();
  const renewed = files.map(async (file) => {
    const baseline = await fresh.governing(path.dirname(path.resolve(file.target.path)));
    return { ...file, target: { ...file.target, baseline } };
  });
  return { ...recording, files: await Promise.all(renewed) };
}

/** Where a new baseline for a folder goes: in it if it is a project, else in the working folder or the project above it. */
async function homeFor(folder: string, projects: ProjectFolders): Promise<string> {
  if (await projects.isMarked(folder)) return folder;
  return (await projects.around(folder))?.folder ?? folder;
}

function emptyBaseline(folder: string): Baseline {
  return { path: path.join(folder, BASELINE_FILE), entries: new Map(), mistakes: [], isNewer: false };
}

function recorded(
  baseline: Baseline,
  files: readonly AnalysedFile[],
  project: CommandProject,
  selection: FindingSelection,
): Map<string, readonly Fingerprint[]> {
  const isElsewhere = (file: string): boolean =>
    (rootOf(indexPathOf(file), project.search.folders) === null || isMarkdownName(file)) && existsSync(file);
  const entries = new Map(
    [...baseline.entries].filter(([name]) => isElsewhere(path.resolve(baseline.path, "..", name))),
  );
  // A team may only ever check `app` and `lib`, and its stale entries have to go too.
  const isUsualRun = [...entries.values()].flat().length === 0 && project.indexedPaths().length > 0;
  for (const file of files) {
    const { target, text, report } = file;
    const name = entryNameOf(path.resolve(target.path), baseline.path);
    const lines = new Lines(text);
    const all = report?.findings ?? [];
    const before = baseline.entries.get(name) ?? [];
    const { unused } = recognise(all, lines, before);
    const isSettled = isSeenWhole(file, project) || (isUsualRun && report?.problems.length === 0);
    const gone = isSettled ? unused : report ? withCodeGone(unused, text) : [];
    const unseen = unused.filter((entry) => !gone.includes(entry));
    const kept = before.filter((entry) => !selection.takes(entry.rule) || unseen.includes(entry));
    const found = all.filter((finding) => selection.wants(target, finding));
    // A repaired file keeps its empty list. Git could not merge two branches that each took out one of two neighbours.
    if (found.length > 0 || baseline.entries.has(name))
      entries.set(name, [...kept, ...found.map((finding) => fingerprintOf(finding, lines))]);
  }
  if ([...entries.values()].every((listed) => listed.length === 0)) entries.clear();
  return entries;
}

/** Git may have checked it out with other line ends, which are no reason to write it. */
function save(file: string, contents: Buffer): void {
  const before = existsSync(file) ? readFileSync(file) : null;
  if (before === null) renameOver(file, contents);
  else if (before.toString().replaceAll("\r\n", "\n") !== contents.toString()) replaceFile(file, before, contents);
}
