// `check --since`: finds out which findings were there already, by analysing the project as it was at the commit.
// Changed lines alone would not do, since an edit to one file can bring a finding in another.

import { existsSync } from "node:fs";
import path from "node:path";
import type { Finding } from "../../server/src/rules/finding";
import { Lines } from "../../server/src/syntax/lines";
import { Configurations } from "../../server/src/workspace/configuration";
import { fingerprintOf, recognise, type Fingerprint } from "../../server/src/workspace/fingerprints";
import { RubyFileSearch } from "../../server/src/workspace/ruby-files";
import { liesIn } from "../../server/src/workspace/index-paths";
import type { AnalysedFile } from "./analysed-file";
import { analyseEach } from "./analysing";
import type { GitChanges } from "./git-changes";
import type { CommandProject } from "./project";

/** It leaves the project as it was at the commit. */
export async function olderFindings(
  files: readonly AnalysedFile[],
  project: CommandProject,
  changes: GitChanges,
): Promise<Set<Finding>> {
  const found = files.flatMap(({ target: { indexPath, isStandardInput }, text, report }) =>
    indexPath !== null && report?.findings.length ? [{ indexPath, isStandardInput, text, report }] : [],
  );
  if (found.length === 0) return new Set();

  const changed = new Set([
    ...changes.changed,
    ...files.flatMap(({ target }) => (target.isStandardInput && target.indexPath) || []),
  ]);
  const present = new Set([...project.indexedPaths(), ...found.map(({ indexPath }) => indexPath)]);
  const deleted = await deletedRubyFiles(
    [...changed].filter((file) => !present.has(file)),
    project,
  );
  const earlier = await changes.earlierTexts([
    ...[...present].filter((it) => changed.has(it) || changes.isNew(it)),
    ...deleted,
  ]);
  const touched = new Set(await project.update(earlier));

  const affected = new Set(
    found.filter(({ indexPath, report }) => earlier.has(indexPath) || report.subjects.some((it) => touched.has(it))),
  );
  const isAnyNew = found.some(({ indexPath }) => earlier.get(indexPath) === null);
  const versions = [...affected, ...(isAnyNew ? deleted.map((indexPath) => ({ indexPath, text: "" })) : [])];
  const jobs = versions.flatMap(({ indexPath, text: current }) => {
    const text = earlier.has(indexPath) ? earlier.get(indexPath) : current;
    return typeof text === "string" ? [{ indexPath, text, bytes: text.length }] : [];
  });
  const fingerprints = new Map(
    await analyseEach(project, jobs, async ({ indexPath, text }, analyse) => {
      const lines = new Lines(text);
      const { findings } = await analyse(text).catch(() => ({ findings: [] }));
      return [indexPath, findings.map((finding) => fingerprintOf(finding, lines))] as const;
    }),
  );

  // A file that was renamed or split, whether git has been told or not, takes its findings along.
  let ofDeleted: readonly Fingerprint[] = deleted.flatMap((file) => fingerprints.get(file) ?? []);
  return new Set(
    found.flatMap((file) => {
      const { findings } = file.report;
      if (!affected.has(file)) return findings;
      const own = fingerprints.get(file.indexPath);
      const { known, unused } = recognise(findings, new Lines(file.text), own ?? ofDeleted);
      if (!own) ofDeleted = unused;
      return [...known];
    }),
  );
}

/** Those that a search would find if they were still there. */
async function deletedRubyFiles(candidates: readonly string[], { search }: CommandProject): Promise<string[]> {
  const missing = candidates.filter((file) => !existsSync(file));
  const configurations = new Configurations();
  const deleted = new Set<string>();
  for (const root of search.listings.keys()) {
    const rubyFiles = new RubyFileSearch(path.resolve(root), configurations);
    for (const file of missing)
      if (liesIn(file, root) && (await rubyFiles.wouldFind(path.resolve(file)))) deleted.add(file);
  }
  return [...deleted];
}
