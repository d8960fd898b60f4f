// Gives each open document that lies in no indexed folder an index of its own, of the files that it requires.

import type { ProjectFile } from "../project/project";
import type { AnalysisThread } from "./analysis-thread";
import type { IndexObserver } from "./folder-index";
import { liesIn, NO_ROOT } from "./index-paths";
import type { Indexer } from "./indexer";
import type { IndexedPath } from "./queries";
import { requiredFiles, requirementsIn } from "./required-files";
import { SerialWork } from "./serial-work";

interface Reach {
  readonly files: ReadonlyMap<string, ProjectFile>;
  /** The document's own, when they were followed. */
  readonly requirements: string;
}

export class LoneFiles {
  private readonly reaches = new Map<string, Reach>();
  /** Open documents as they were last outlined. They are outlined again only when they may require other files. */
  private readonly outlined = new Map<string, ProjectFile>();
  /** Those that were lone in the last round. */
  private lone = new Set<string>();
  private readonly work: SerialWork;

  /** `texts` has the text of each open document, by its path. */
  constructor(
    private readonly thread: Pick<AnalysisThread, "update">,
    private readonly indexer: Indexer,
    private readonly texts: ReadonlyMap<string, string>,
    private readonly isLone: (path: string) => boolean,
    private readonly observer: Pick<IndexObserver, "moved" | "failed">,
  ) {
    this.work = new SerialWork(
      () => this.catchUp(),
      (error) => observer.failed(error),
    );
  }

  /** Reads the required files again. No editor watches them for us, so this is asked for often. */
  refresh(): void {
    this.work.request();
  }

  /** Build tools make and delete files all the time, and hardly any of them can matter. */
  changedOnDisk(changed: string): void {
    const holdsOne = ({ files }: Reach): boolean => [...files.keys()].some((path) => liesIn(path, changed));
    if (changed.endsWith(".rb") || [...this.reaches.values()].some(holdsOne)) this.refresh();
  }

  foldersChanged(): void {
    if ([...this.texts.keys()].some((path) => this.isLone(path) !== this.lone.has(path))) this.refresh();
  }

  placeOf(path: string): IndexedPath | null {
    const reach = this.reaches.get(path);
    const isCurrent = reach !== undefined && reach.requirements === requirementsIn(this.texts.get(path) ?? "");
    return isCurrent ? { index: path, path, root: NO_ROOT } : null;
  }

  private async catchUp(): Promise<void> {
    for (const path of this.outlined.keys()) if (!this.texts.has(path)) this.outlined.delete(path);
    this.lone = new Set([...this.texts.keys()].filter(this.isLone));
    for (const path of new Set([...this.reaches.keys(), ...this.lone])) {
      const requirements = this.lone.has(path) ? requirementsIn(this.texts.get(path) ?? "") : "";
      const before = this.reaches.get(path)?.files ?? new Map<string, ProjectFile>();
      const files = requirements === "" ? new Map<string, ProjectFile>() : await this.reachOf(path, before);
      const put = [...files.values()].filter((file) => before.get(file.path)?.text !== file.text);
      const remove = [...before.keys()].filter((old) => !files.has(old));
      if (put.length + remove.length > 0) await this.thread.update({ index: path, put, remove });
      if (files.size > 0) this.reaches.set(path, { files, requirements });
      else this.reaches.delete(path);
    }
    this.observer.moved();
  }

  private async reachOf(path: string, known: ReadonlyMap<string, ProjectFile>): Promise<Map<string, ProjectFile>> {
    const own = await this.asEdited(path);
    const edited = async (file: ProjectFile): Promise<ProjectFile> => (await this.asEdited(file.path)) ?? file;
    const files = own ? await requiredFiles([own], this.indexer, { known, edited }) : [];
    return new Map(files.map((file) => [file.path, file]));
  }

  private async asEdited(path: string): Promise<ProjectFile | null> {
    const text = this.texts.get(path);
    if (text === undefined) return null;
    const last = this.outlined.get(path);
    if (last && requirementsIn(last.text) === requirementsIn(text)) return last;
    const [file = null] = await this.indexer.read([{ path, root: NO_ROOT, text }]);
    if (file) this.outlined.set(path, file);
    return file;
  }
}
