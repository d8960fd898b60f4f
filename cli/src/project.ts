// The index of one command: reads and outlines its files, hands them to the threads that need them, and names them.

import path from "node:path";
import type { ProjectFile } from "../../server/src/project/project";
import { touchedBy, type Subjects } from "../../server/src/project/subjects";
import { Lines } from "../../server/src/syntax/lines";
import type { AnalysisThread } from "../../server/src/workspace/analysis-thread";
import { isMissingFile, reasonOf } from "../../server/src/workspace/error-text";
import type { ProjectCache } from "../../server/src/workspace/host/node/project-cache";
import { bytesOf, membersOf, TOO_LARGE } from "../../server/src/workspace/index-members";
import { byPath, indexPathOf, NO_ROOT, rootOf, slashed } from "../../server/src/workspace/index-paths";
import { Indexer } from "../../server/src/workspace/indexer";
import { isMarkdownName } from "../../server/src/workspace/markdown-fences";
import type { IndexedPath } from "../../server/src/workspace/queries";
import { requiredFiles } from "../../server/src/workspace/required-files";
import { MAIN_INDEX, type FileText, type IndexChange } from "../../server/src/workspace/worker-messages";
import { readText, STANDARD_INPUT } from "./input";
import type { FileProblem } from "./problems";
import { sharesOf } from "./shares";
import type { FileToCheck, Targets } from "./targets";
import type { Threads } from "./threads";

export interface ShownFile {
  readonly path: string;
  readonly lines: Lines;
}

export class CommandProject {
  readonly problems: FileProblem[] = [];
  /** How many files have been indexed so far. */
  progress = 0;
  /** The root of each file that belongs in the index, and of each target that only sees it. */
  private readonly roots = new Map<string, string>();
  private isCutShort = false;
  private readonly texts = new Map<FileToCheck, Promise<string>>();
  private readonly files = new Map<string, ProjectFile>();
  private readonly changes: IndexChange[] = [];
  private readonly changesSent = new Map<AnalysisThread, number>();
  private readonly shownFiles = new Map<string, ShownFile>();

  constructor(
    readonly search: Targets,
    readonly threads: Threads,
    readonly cache?: ProjectCache,
    private readonly read: (path: string) => Promise<string> = readText,
  ) {}

  /** Until this is called, every file is alone. */
  async index(): Promise<void> {
    const members = this.admit();
    const targets = new Map(this.search.targets.map((target) => [target.indexPath, target]));
    const texts: FileText[] = [];
    for (const [path, root] of members) {
      const target = targets.get(path);
      if (target) this.texts.set(target, this.textOf(target));
      try {
        texts.push({ path, root, text: await (target ? this.textOf(target) : readText(path)) });
      } catch (error) {
        if (!target && !isMissingFile((error as Error).cause)) this.leaveOut(path, reasonOf((error as Error).cause));
      }
    }
    // A target's own check will say what is wrong with it.
    const files = await this.outlined(texts, (path, reason) => targets.has(path) || this.leaveOut(path, reason));
    const loose = files.filter(({ root }) => root === NO_ROOT);
    const indexer = new Indexer(this.threads.first, (path, reason) => this.leaveOut(path, reason));
    const required = await requiredFiles(loose, indexer, { without: members, cache: this.cache });
    this.problems.sort(byPath);
    this.change([...files, ...required], []);
  }

  /** Gives other texts to files of the index, null taking one out, and tells what that touches. */
  async update(texts: ReadonlyMap<string, string | null>): Promise<Subjects> {
    const wanted = [...texts].flatMap(([path, text]) => {
      const root = this.files.get(path)?.root ?? (this.roots.has(path) ? null : this.rootAround(path));
      return root === null || text === null ? [] : [{ path, root, text }];
    });
    const put = new Map((await this.outlined(wanted, () => undefined)).map((file) => [file.path, file]));
    const touched = [...texts.keys()].flatMap((path) => touchedBy(this.files.get(path), put.get(path)));
    const remove = [...texts.keys()].filter((path) => !put.has(path));
    if (texts.size > 0) this.change([...put.values()], remove);
    return touched;
  }

  /** A thread is told of the index only when it has something to analyse, which after a cache's hits it may never have. */
  async inform(thread: AnalysisThread): Promise<void> {
    const unsent = this.changes.slice(this.changesSent.get(thread) ?? 0);
    const isNew = !this.changesSent.has(thread);
    this.changesSent.set(thread, this.changes.length);
    if (isNew) await thread.recallEffects(this.cache?.effects ?? new Map());
    for (const change of unsent) await thread.update(change);
  }

  /** Takes the effects that the threads have worked out into the cache. Never rejects. */
  async keepEffects(): Promise<void> {
    const { cache } = this;
    if (cache)
      await Promise.allSettled(
        [...this.changesSent.keys()].map(async (it) => cache.keepEffects(await it.newEffects())),
      );
  }

  indexedText(indexPath: string): string | undefined {
    return this.files.get(indexPath)?.text;
  }

  indexedPaths(): string[] {
    return [...this.files.keys()];
  }

  placeOf(path: string | null): IndexedPath | undefined {
    const root = path === null ? undefined : (this.roots.get(path) ?? this.files.get(path)?.root);
    return path === null || root === undefined ? undefined : { index: MAIN_INDEX, path, root };
  }

  /** Whether the file is analysed with all of its project in the index, so that a missing finding is really gone. */
  seesWholeProject({ indexPath }: FileToCheck): boolean {
    const place = this.placeOf(indexPath);
    return place !== undefined && !this.isCutShort && rootOf(place.path, this.search.wholeProjects) === place.root;
  }

  /** As it was when it was indexed, if it was. Rejects with a message that can follow the file's name. */
  textOf(target: FileToCheck): Promise<string> {
    return this.texts.get(target) ?? this.read(target.isStandardInput ? STANDARD_INPUT : target.path);
  }

  /** With its text at the time that this is first asked. */
  shownFile(indexPath: string): ShownFile {
    let shown = this.shownFiles.get(indexPath);
    if (!shown) {
      shown = { path: this.nameOf(indexPath), lines: new Lines(this.files.get(indexPath)?.text ?? "") };
      this.shownFiles.set(indexPath, shown);
    }
    return shown;
  }

  /** Gives the root of each file of the index. */
  private admit(): ReadonlyMap<string, string> {
    const { targets, listings } = this.search;
    const named = targets.flatMap(({ indexPath, path, bytes }) =>
      indexPath === null || isMarkdownName(indexPath) ? [] : { indexPath, path, bytes },
    );
    const listed = new Map([...listings.values()].flat().map((file) => [file.indexPath, file]));
    const loose = named.filter(
      ({ indexPath }) => !listed.has(indexPath) && rootOf(indexPath, listings.keys()) === null,
    );
    const { roots, tooLarge } = membersOf(new Map(listings).set(NO_ROOT, loose));
    this.isCutShort = tooLarge.length > 0;
    for (const root of tooLarge) {
      const left = (listings.get(root) ?? loose).filter(({ indexPath }) => !roots.has(indexPath));
      const first = this.nameOf(left[0]?.indexPath ?? root);
      const outcome = `it leaves out ${left.length}, such as ${first}, so findings across files may be missed`;
      const message = `${TOO_LARGE}; ${outcome}. Exclude some in .aliascope.yml, or check a folder at a time`;
      this.problems.push({ path: root === NO_ROOT ? first : this.nameOf(root), kind: "limit", message });
    }
    this.threads.makeRoomFor(bytesOf([...listed.values(), ...loose]), roots.size);

    for (const [path, root] of roots) this.roots.set(path, root);
    for (const { indexPath } of named) {
      // A named file that is ignored, or one that did not fit, sees its folder and is not seen by it.
      const root = roots.get(indexPath) ?? rootOf(indexPath, listings.keys());
      if (root !== null) this.roots.set(indexPath, root);
    }
    return roots;
  }

  private rootAround(indexPath: string): string | null {
    return this.changes.length > 0 ? rootOf(indexPath, this.search.listings.keys()) : null;
  }

  /** Each thread keeps the trees of its share, and will be given much the same share to check. */
  private async outlined(
    texts: FileText[],
    skipped: (path: string, reason: string) => unknown,
  ): Promise<ProjectFile[]> {
    const files: ProjectFile[] = [];
    const missing = texts.sort(byPath).filter((file) => {
      const outline = this.cache?.outlineOf(file);
      if (outline) files.push({ ...file, outline });
      return !outline;
    });
    this.progress += files.length;
    const characters = missing.reduce((sum, { text }) => sum + text.length, 0);
    const threads = this.threads.enoughFor(characters, missing.length);
    const shares = sharesOf(missing, ({ text }) => text.length, threads.length);
    const onProgress = (count: number): number => (this.progress += count);
    // Where not all trees can be kept, those that are needed first should be the last to go.
    const read = threads.map((thread, at) =>
      new Indexer(thread, skipped).read(shares[at]?.reverse() ?? [], { onProgress }),
    );
    return [...files, ...(await Promise.all(read)).flat()].sort(byPath);
  }

  private change(put: readonly ProjectFile[], remove: readonly string[]): void {
    for (const path of remove) this.files.delete(path);
    for (const file of put) this.files.set(file.path, file);
    this.changes.push({ index: MAIN_INDEX, put, remove });
    this.cache?.indexIs(this.files.values());
  }

  private leaveOut(indexPath: string, reason: string): void {
    this.problems.push({ path: this.nameOf(indexPath), kind: "index", message: `not indexed: ${reason}` });
  }

  /** A file that was not given is named as the others were: from the working folder, or in full. */
  private nameOf(indexPath: string): string {
    const { names, targets } = this.search;
    const inFull = targets.every((target) => path.isAbsolute(target.path));
    return names.get(indexPath) ?? (inFull ? indexPath : slashed(path.relative(indexPathOf("."), indexPath)) || ".");
  }
}
