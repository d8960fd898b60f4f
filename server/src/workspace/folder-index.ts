// Keeps the index of the editor's folders in step with the disk. No analysis sees a folder that is half indexed.

import type { ProjectFile } from "../project/project";
import type { AnalysisThread } from "./analysis-thread";
import { Configurations } from "./configuration";
import { reasonOf } from "./error-text";
import { differences, relist, TOO_MANY_ENTRIES, type FolderListing } from "./folder-listing";
import { files as disk, openCache } from "./host";
import { bytesOf, heapMegabytesFor, membersOf, TOO_LARGE } from "./index-members";
import { byPath, liesIn, liesInAny, rootOf, slashed } from "./index-paths";
import type { Indexer } from "./indexer";
import { FILES_WORTH_PROGRESS, IndexingRound, type Progress } from "./indexing-round";
import type { IndexedPath } from "./queries";
import { isNeverSearched } from "./ruby-files";
import { SerialWork } from "./serial-work";
import { MAIN_INDEX } from "./worker-messages";

/** A rename, or a checkout, is told in several messages. */
const GATHER_MILLISECONDS = 30;

export interface IndexObserver {
  beginProgress(): Progress;
  /** A file or folder is left out. */
  skipped(path: string, reason: string): void;
  /** Only a part of the folder is in the index. */
  tooLarge(root: string, reason: string): void;
  /** Some documents may have another place now. */
  moved(): void;
  failed(error: unknown): void;
}

type Folder =
  /** `shortfall` says why some of its files are not in the index. */
  | { readonly state: "complete"; readonly listing: FolderListing; readonly shortfall: string | null }
  | { readonly state: "due" | "given up" };

export class FolderIndex {
  private folders = new Map<string, Folder>();
  /** The root of each file that belongs in the index, those that could not be read included. */
  private members: ReadonlyMap<string, string> = new Map();
  private readonly indexed = new Map<string, ProjectFile>();
  private readonly changed = new Set<string>();
  /** Documents that were opened since the last round, and may never have been on disk. */
  private readonly justOpened = new Set<string>();
  private readonly unsaved = new Set<string>();
  private readonly work: SerialWork;
  private round: IndexingRound | null = null;

  constructor(
    private readonly thread: Pick<AnalysisThread, "update" | "reserve">,
    private readonly indexer: Indexer,
    private readonly observer: IndexObserver,
  ) {
    this.work = new SerialWork(
      () => this.catchUp(),
      (error) => observer.failed(error),
      GATHER_MILLISECONDS,
    );
  }

  setRoots(roots: readonly string[]): void {
    if (roots.length === this.folders.size && roots.every((root) => this.folders.has(root))) return;
    this.folders = new Map(roots.map((root) => [root, this.folders.get(root) ?? { state: "due" }]));
    this.round?.overtake();
    this.work.request();
  }

  retry(): void {
    for (const [root, { state }] of this.folders) if (state === "given up") this.folders.set(root, { state: "due" });
    this.work.request();
  }

  opened(path: string): void {
    this.justOpened.add(path);
    this.refresh(path);
  }

  closed(path: string): void {
    this.justOpened.delete(path);
    this.refresh(path);
  }

  /** The file or folder may have been made, changed or deleted. */
  refresh(path: string): void {
    this.unsaved.delete(path);
    const concerns = (root: string): boolean =>
      liesIn(root, path) || (liesIn(path, root) && !isNeverSearched(path, root));
    if (!this.members.has(path) && ![...this.folders.keys()].some(concerns)) return;
    this.changed.add(path);
    this.work.request();
  }

  /** "outside" where no folder will ever give it a place, and null where one does not yet. */
  placeOf(path: string): IndexedPath | "outside" | null {
    const root = rootOf(path, this.folders.keys()) ?? this.members.get(path);
    if (root === undefined) return "outside";
    return this.folders.get(root)?.state === "complete" ? { index: MAIN_INDEX, path, root } : null;
  }

  holds(path: string): boolean {
    return this.members.has(path);
  }

  /** Why the index lacks some of the folders' files, if it does. */
  shortfall(): string | null {
    for (const folder of this.folders.values()) {
      if (folder.state === "given up") return "the indexing was cancelled or failed";
      if (folder.state === "complete" && folder.shortfall !== null) return folder.shortfall;
    }
    return null;
  }

  /** Lists the folders anew, and gives the paths at which the disk differs from the index. */
  async sweep(): Promise<string[]> {
    await this.settled();
    const { signal } = new AbortController();
    const nothing = new Set<string>();
    const relisting = { changed: nothing, unsaved: nothing, signal, onUnreadable: () => undefined };
    const changed: string[][] = [];
    for (const [root, folder] of this.folders) {
      if (folder.state !== "complete" || folder.listing.isCutShort) continue;
      const now = await relist(root, null, { ...relisting, configurations: new Configurations() });
      changed.push(differences(folder.listing, now));
    }
    return changed.flat();
  }

  settled(): Promise<void> {
    return this.work.settled();
  }

  private async catchUp(): Promise<void> {
    const changed = new Set(this.changed);
    this.changed.clear();
    const round = (this.round = new IndexingRound(() => this.observer.beginProgress()));
    const folders = new Map(this.folders);
    try {
      if ([...folders.values()].some(({ state }) => state === "due")) round.showProgress();
      await this.findUnsaved();
      await this.search(folders, changed, round.signal);
      await this.index(folders, changed, round);
      this.adopt(folders);
    } catch (error) {
      if (!round.signal.aborted) this.observer.failed(error);
      if (round.isOvertaken) for (const path of changed) this.changed.add(path);
      else this.giveUp([...folders.keys()], changed);
    } finally {
      round.end();
      this.observer.moved();
    }
  }

  private async findUnsaved(): Promise<void> {
    for (const path of this.justOpened) {
      const exists = await disk.exists(path);
      if (this.justOpened.delete(path) && !exists) this.unsaved.add(path);
    }
  }

  private async search(folders: Map<string, Folder>, changed: ReadonlySet<string>, signal: AbortSignal): Promise<void> {
    const onUnreadable = (path: string, error: unknown): void => this.observer.skipped(path, reasonOf(error));
    const relisting = { changed, unsaved: this.unsaved, configurations: new Configurations(), signal, onUnreadable };
    for (const [root, folder] of folders) {
      if (folder.state === "given up") continue;
      const listing = await relist(root, folder.state === "complete" ? folder.listing : null, relisting);
      folders.set(root, { state: "complete", listing, shortfall: listing.isCutShort ? TOO_MANY_ENTRIES : null });
    }
  }

  private async index(folders: Map<string, Folder>, changed: ReadonlySet<string>, round: IndexingRound): Promise<void> {
    const listings = [...folders].flatMap(([root, it]) =>
      it.state === "complete" ? [[root, it.listing.files] as const] : [],
    );
    const { roots: members, tooLarge } = membersOf(new Map(listings));
    for (const [root, folder] of folders) {
      if (folder.state === "complete" && tooLarge.includes(root))
        folders.set(root, { ...folder, shortfall: TOO_LARGE });
    }
    this.thread.reserve(heapMegabytesFor(bytesOf(listings.flatMap(([, files]) => files)), members.size));

    const found = listings.flatMap(([, files]) => files.filter(({ path }) => liesInAny(slashed(path), changed)));
    const stale = new Set([...changed, ...found.map(({ indexPath }) => indexPath)]);
    const wanted = [...members]
      .filter(([path, root]) => stale.has(path) || this.members.get(path) !== root)
      // The open document stands in for an unsaved file's text.
      .map(([path, root]) => ({ path, root, text: this.unsaved.has(path) ? "" : undefined }))
      .sort(byPath);
    const { signal } = round;
    // The cache is read and written whole, which a few files do not repay.
    const cache =
      wanted.length < FILES_WORTH_PROGRESS ? null : await openCache(["editor", ...[...folders.keys()].sort()]);
    const read = await this.indexer.read(wanted, {
      cache: cache ?? undefined,
      known: this.indexed,
      signal,
      onProgress: round.count(wanted.length),
    });
    signal.throwIfAborted();

    const lost = new Set(wanted.map(({ path }) => path));
    for (const { path } of read) lost.delete(path);
    const remove = [...this.indexed.keys()].filter((path) => lost.has(path) || !members.has(path));
    const put = read.filter(
      ({ path, root, text }) => this.indexed.get(path)?.text !== text || this.members.get(path) !== root,
    );
    for (const path of remove) this.indexed.delete(path);
    for (const file of put) this.indexed.set(file.path, file);
    this.members = members;
    if (put.length + remove.length > 0) await this.thread.update({ index: MAIN_INDEX, put, remove });
    cache?.indexIs(this.indexed.values());
    void cache?.save();
  }

  /** Analyses see the folders from here on. */
  private adopt(folders: ReadonlyMap<string, Folder>): void {
    for (const [root, folder] of folders) {
      if (!this.folders.has(root)) continue;
      if (folder.state === "complete" && folder.shortfall !== null) this.observer.tooLarge(root, folder.shortfall);
      if (folder.state !== "given up") this.folders.set(root, folder);
    }
  }

  /** A folder that has missed a change can no longer be trusted. The next round takes its files out. */
  private giveUp(roots: readonly string[], missed: ReadonlySet<string>): void {
    for (const root of roots) {
      const state = this.folders.get(root)?.state;
      const isBehind = state === "complete" && [...missed].some((path) => liesIn(path, root) || liesIn(root, path));
      if (state !== "due" && !isBehind) continue;
      this.folders.set(root, { state: "given up" });
      this.work.request();
    }
  }
}
