// The project as an editor has it: its folders, its open documents and its lone files. All paths are index paths.

import type { AnalysisThread } from "./analysis-thread";
import { FolderIndex, type IndexObserver } from "./folder-index";
import { Indexer, type Outliner } from "./indexer";
import { LoneFiles } from "./lone-files";
import type { IndexedPath } from "./queries";

export class EditorIndex {
  private readonly texts = new Map<string, string>();
  private readonly folders: FolderIndex;
  private readonly loneFiles: LoneFiles;
  private isEnabled = false;

  constructor(
    private readonly thread: Pick<AnalysisThread, "update" | "draft" | "reserve">,
    outliner: Outliner,
    private readonly observer: IndexObserver,
  ) {
    const indexer = new Indexer(outliner, (path, reason) => observer.skipped(path, reason));
    const isLone = (path: string): boolean => this.isEnabled && this.folders.placeOf(path) === "outside";
    this.loneFiles = new LoneFiles(thread, indexer, this.texts, isLone, observer);
    this.folders = new FolderIndex(thread, indexer, { ...observer, moved: () => this.foldersChanged() });
  }

  /** Null turns the index off. */
  setRoots(roots: readonly string[] | null): void {
    this.isEnabled = roots !== null;
    this.folders.setRoots(roots ?? []);
    this.foldersChanged();
  }

  placeOf(path: string): IndexedPath | undefined {
    const place = this.isEnabled ? this.folders.placeOf(path) : null;
    return (place === "outside" ? this.loneFiles.placeOf(path) : place) ?? undefined;
  }

  /** A document is opened, or changed. */
  edited(path: string, text: string): void {
    const isNew = !this.texts.has(path);
    this.texts.set(path, text);
    this.thread.draft({ path, text });
    if (!isNew) return;
    // Not every editor watches files, and this may be the first that we hear of one.
    this.folders.opened(path);
    this.loneFiles.refresh();
  }

  paused(): void {
    this.loneFiles.refresh();
  }

  closed(path: string): void {
    this.texts.delete(path);
    this.thread.draft({ path, text: null });
    this.folders.closed(path);
    this.loneFiles.refresh();
  }

  /** A file or a whole folder may have been made, changed or deleted. */
  changedOnDisk(path: string): void {
    this.folders.refresh(path);
    this.loneFiles.changedOnDisk(path);
  }

  /** Whether a search of the folders has found it. */
  holds(path: string): boolean {
    return this.folders.holds(path);
  }

  /** Why the index lacks some of the folders' files, if it does. */
  shortfall(): string | null {
    return this.folders.shortfall();
  }

  /** The paths at which the folders differ from the index, for an editor that tells of no changes. */
  sweep(): Promise<string[]> {
    return this.folders.sweep();
  }

  /** Has another go at the folders whose indexing was cancelled, or failed. */
  retry(): void {
    this.folders.retry();
  }

  /** Waits until the folders' index has caught up with all that it has been told. */
  settled(): Promise<void> {
    return this.folders.settled();
  }

  private foldersChanged(): void {
    this.loneFiles.foldersChanged();
    this.observer.moved();
  }
}
