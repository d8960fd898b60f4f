// Keeps a project's outlines, effects and reports from one run to the next. An outline holds while its file's text is
// the same, and a report until a change to the index touches one of the subjects that its analysis asked about. Effects
// are checked by the thread that uses them.

import type { Outline } from "../../../project/outline";
import type { ProjectFile } from "../../../project/project";
import { isFactSubject, RequireFacts } from "../../../project/require-facts";
import { ANY_REQUIRE, touchedBy } from "../../../project/subjects";
import type { OutlineCache } from "../../indexer";
import type { PackedEffects } from "../../packed-effects";
import type { FileReport } from "../../queries";
import { SubjectTable } from "../../subject-table";
import type { FileText } from "../../worker-messages";
import { CacheFile, digestOf } from "./cache-folder";

/** Raised whenever the shapes below change. */
const FORMAT_VERSION = 2;

interface Stored {
  /** The index that every report holds for. Both are by path. */
  readonly files: Map<string, StoredFile>;
  readonly reports: Map<string, StoredReport>;
  readonly effects: Map<string, Uint8Array>;
  /** Those of all the reports, by number. */
  readonly subjects: string[];
}

interface StoredFile extends Omit<ProjectFile, "text"> {
  readonly digest: string;
}

interface StoredReport {
  readonly digest: string;
  readonly root: string | null;
  readonly report: Omit<FileReport, "subjects">;
  readonly subjects: Uint32Array;
}

export interface CheckedText {
  readonly path: string;
  /** Null where it is analysed on its own. */
  readonly root: string | null;
  readonly text: string;
}

export class ProjectCache implements OutlineCache {
  private readonly digests = new Map<string, { readonly text: string; readonly digest: string }>();
  private readonly table: SubjectTable;
  private hasChanged = false;

  private constructor(
    private readonly file: CacheFile<Stored>,
    private readonly stored: Stored,
  ) {
    this.table = new SubjectTable(stored.subjects);
  }

  /** The name is any list that tells the project from others, such as its roots. It only decides how much is a hit. */
  static async open(name: readonly string[]): Promise<ProjectCache> {
    const file = new CacheFile<Stored>(JSON.stringify([FORMAT_VERSION, process.versions.v8, ...name]));
    return new ProjectCache(
      file,
      (await file.read()) ?? { files: new Map(), reports: new Map(), effects: new Map(), subjects: [] },
    );
  }

  get effects(): PackedEffects {
    return this.stored.effects;
  }

  outlineOf(file: FileText): Outline | undefined {
    const stored = this.stored.files.get(file.path);
    return stored?.digest === this.digestOf(file) ? stored.outline : undefined;
  }

  /** To be told of all the files whenever the index has changed, before any report is asked for or kept. */
  indexIs(current: Iterable<ProjectFile>): void {
    const { files, reports } = this.stored;
    const touched = new Set<string>();
    const replace = (path: string, file: StoredFile | undefined): void => {
      if (reports.size > 0) for (const subject of touchedBy(files.get(path), file)) touched.add(subject);
      if (file) files.set(path, file);
      else files.delete(path);
      reports.delete(path);
      this.hasChanged = true;
    };
    const gone = new Set(files.keys());
    const indexed = new Map(Array.from(current, (file) => [file.path, file]));
    for (const file of indexed.values()) {
      const { path, root, outline } = file;
      const [before, digest] = [files.get(path), this.digestOf(file)];
      gone.delete(path);
      if (before?.digest !== digest || before.root !== root) replace(path, { path, root, outline, digest });
    }
    for (const path of gone) replace(path, undefined);
    if (touched.size > 0) this.dropReports(touched, indexed);
  }

  private dropReports(touched: Set<string>, indexed: ReadonlyMap<string, ProjectFile>): void {
    const { files, reports, subjects: all } = this.stored;
    const facts = touched.delete(ANY_REQUIRE) ? new RequireFacts(indexed) : null;
    const isTouched = all.map((subject) => touched.has(subject));
    for (const [path, { digest, root, subjects }] of reports) {
      const file = files.get(path);
      // The index does not show what another text for the path requires.
      const isIndexed = file?.digest === digest && file.root === root;
      const isDisproved = (subject = ""): boolean =>
        facts !== null && isFactSubject(subject) && !(isIndexed && facts.holds(subject, path));
      if (subjects.some((it) => isTouched[it]) || subjects.some((it) => isDisproved(all[it]))) reports.delete(path);
    }
  }

  reportOn(checked: CheckedText): FileReport | undefined {
    const stored = this.stored.reports.get(checked.path);
    if (stored?.root !== checked.root || stored.digest !== this.digestOf(checked)) return undefined;
    return this.table.reportWith(stored.report, stored.subjects);
  }

  keep(checked: CheckedText, { subjects, ...report }: FileReport): void {
    // A fault of ours may depend on how deep the stack was, and so may not happen again.
    if (report.problems.some(({ kind }) => kind === "internal")) return;
    const { path, root } = checked;
    this.stored.reports.set(path, {
      digest: this.digestOf(checked),
      root,
      report,
      subjects: this.table.numbered(subjects),
    });
    this.hasChanged = true;
  }

  keepEffects(effects: PackedEffects): void {
    for (const [path, bytes] of effects) this.stored.effects.set(path, bytes);
    this.hasChanged ||= effects.size > 0;
  }

  /** Never rejects. */
  async save(): Promise<void> {
    if (!this.hasChanged) return;
    const { files, reports, effects } = this.stored;
    for (const path of effects.keys()) if (!files.has(path)) effects.delete(path);
    for (const path of reports.keys()) if (!files.has(path) && !this.digests.has(path)) reports.delete(path);
    this.hasChanged = false;
    await this.file.write(withoutIdleSubjects(this.stored));
  }

  private digestOf({ path, text }: Pick<FileText, "path" | "text">): string {
    let known = this.digests.get(path);
    if (known?.text !== text) this.digests.set(path, (known = { text, digest: digestOf(text) }));
    return known.digest;
  }
}

/** Subjects that no report has any more would pile up from edit to edit. */
function withoutIdleSubjects(stored: Stored): Stored {
  const subjects: string[] = [];
  const numbers = new Array<number | undefined>(stored.subjects.length);
  const renumbered = (old: number): number => (numbers[old] ??= subjects.push(stored.subjects[old] ?? "") - 1);
  const reports = new Map(stored.reports);
  for (const [path, it] of reports) reports.set(path, { ...it, subjects: it.subjects.map(renumbered) });
  return { ...stored, reports, subjects };
}
