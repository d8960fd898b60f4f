// Keeps a project's outlines and reports from one run to the next. An outline holds while its file's text is the same,
// and a report until a change to the index touches one of the subjects that its analysis asked about.

import type { Outline } from "../../../project/outline";
import type { ProjectFile } from "../../../project/project";
import { touchedBy } from "../../../project/subjects";
import type { OutlineCache } from "../../indexer";
import type { FileReport } from "../../queries";
import type { FileText } from "../../worker-messages";
import { CacheFile, digestOf } from "./cache-folder";

/** Raised whenever the shapes below change. */
const FORMAT_VERSION = 1;

interface Stored {
  /** The index that every report holds for. Both are by path. */
  readonly files: Map<string, StoredFile>;
  readonly reports: Map<string, StoredReport>;
}

interface StoredFile extends Omit<ProjectFile, "text"> {
  readonly digest: string;
}

interface StoredReport {
  readonly digest: string;
  readonly root: string | null;
  readonly report: Omit<FileReport, "subjects">;
  /** Joined, since a million short strings are slow to store and to load. */
  readonly subjects: string;
}

/** No path and no name in Ruby holds it. */
const SEPARATOR = "\0";

export interface CheckedText {
  readonly path: string;
  /** Null where it is analysed on its own. */
  readonly root: string | null;
  readonly text: string;
}

export class ProjectCache implements OutlineCache {
  private readonly digests = new Map<string, { readonly text: string; readonly digest: string }>();
  private hasChanged = false;

  private constructor(
    private readonly file: CacheFile<Stored>,
    private readonly stored: Stored,
  ) {}

  /** The name is any list that tells the project from others, such as its roots. It only decides how much is a hit. */
  static async open(name: readonly string[]): Promise<ProjectCache> {
    const file = new CacheFile<Stored>(JSON.stringify([FORMAT_VERSION, process.versions.v8, ...name]));
    return new ProjectCache(file, (await file.read()) ?? { files: new Map(), reports: new Map() });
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
    for (const file of current) {
      const { path, root, outline } = file;
      const [before, digest] = [files.get(path), this.digestOf(file)];
      gone.delete(path);
      if (before?.digest !== digest || before.root !== root) replace(path, { path, root, outline, digest });
    }
    for (const path of gone) replace(path, undefined);
    if (touched.size === 0) return;
    for (const [path, { subjects }] of reports) {
      if (subjects.split(SEPARATOR).some((subject) => touched.has(subject))) reports.delete(path);
    }
  }

  reportOn(checked: CheckedText): FileReport | undefined {
    const stored = this.stored.reports.get(checked.path);
    if (stored?.root !== checked.root || stored.digest !== this.digestOf(checked)) return undefined;
    return {
      ...stored.report,
      get subjects() {
        return stored.subjects.split(SEPARATOR);
      },
    };
  }

  keep(checked: CheckedText, { subjects, ...report }: FileReport): void {
    // A fault of ours may depend on how deep the stack was, and so may not happen again.
    if (report.problems.some(({ kind }) => kind === "internal")) return;
    const { path, root } = checked;
    this.stored.reports.set(path, { digest: this.digestOf(checked), root, report, subjects: subjects.join(SEPARATOR) });
    this.hasChanged = true;
  }

  /** Never rejects. */
  async save(): Promise<void> {
    if (!this.hasChanged) return;
    const { files, reports } = this.stored;
    for (const path of reports.keys()) if (!files.has(path) && !this.digests.has(path)) reports.delete(path);
    this.hasChanged = false;
    await this.file.write(this.stored);
  }

  private digestOf({ path, text }: Pick<FileText, "path" | "text">): string {
    let known = this.digests.get(path);
    if (known?.text !== text) this.digests.set(path, (known = { text, digest: digestOf(text) }));
    return known.digest;
  }
}
