// Indexes the files of one command in its threads, and remembers their texts and the names that they are shown by.

import path from "node:path";
import type { ProjectFile, Subjects } from "../../server/src/project/project";
import { Lines } from "../../server/src/syntax/lines";
import type { AnalysisThread } from "../../server/src/workspace/analysis-thread";
import { membersOf, TOO_LARGE } from "../../server/src/workspace/index-members";
import { byPath, indexPathOf, NO_ROOT, rootOf, slashed } from "../../server/src/workspace/index-paths";
import { Indexer, type WantedFile } from "../../server/src/workspace/indexer";
import type { IndexedPath } from "../../server/src/workspace/queries";
import { requiredFiles } from "../../server/src/workspace/required-files";
import { MAIN_INDEX } from "../../server/src/workspace/worker-messages";
import { readInput, type Input } from "./input";
import type { FileProblem } from "./problems";
import { sharesOf } from "./shares";
import type { FileToCheck, Targets } from "./targets";

export interface ShownFile {
  readonly path: string;
  readonly lines: Lines;
}

export class CommandProject {
  readonly problems: FileProblem[] = [];
  /** How many files have been indexed so far. */
  progress = 0;
  private readonly places = new Map<FileToCheck, IndexedPath>();
  private readonly inputs = new Map<FileToCheck, Promise<Input>>();
  private readonly files = new Map<string, ProjectFile>();
  private readonly shownFiles = new Map<string, ShownFile>();

  constructor(
    private readonly search: Targets,
    private readonly threads: readonly AnalysisThread[],
    private readonly read: (path: string) => Promise<Input> = readInput,
  ) {}

  /** Each thread parses its share of the targets, and keeps the trees. Until this is called, every file is alone. */
  async index(shares: readonly (readonly FileToCheck[])[]): Promise<void> {
    const members = this.admit();
    const checked = new Set(this.search.targets.map(({ indexPath }) => indexPath));
    const others = [...members].flatMap(([path, root]) => (checked.has(path) ? [] : [{ path, root }]));
    const otherShares = sharesOf(others, () => 1, this.threads.length);
    const skipped = (file: string, reason: string): void => {
      // A target's own check will say what is wrong with it.
      if (!checked.has(file)) this.leaveOut(file, reason);
    };
    const indexers = this.threads.map((thread) => new Indexer(thread, skipped));
    const read = await Promise.all(
      indexers.map(async (indexer, position) => {
        // Where not all trees can be kept, those that are needed first should be the last to go.
        const own = await this.textsOf(shares[position]?.toReversed() ?? [], members);
        return indexer.read([...(otherShares[position] ?? []), ...own], { onProgress: (n) => (this.progress += n) });
      }),
    );
    const files = read.flat().sort(byPath);
    const loose = files.filter(({ root }) => root === NO_ROOT);
    const required = indexers[0] ? await requiredFiles(loose, indexers[0], { without: members }) : [];
    this.problems.sort(byPath);
    await this.put([...files, ...required]);
  }

  /** Brings changed texts into the index, and gives what they touch. */
  async update(texts: ReadonlyMap<string, string>): Promise<Subjects> {
    const [thread] = this.threads;
    const wanted = [...texts].flatMap(([path, text]) => {
      const root = this.files.get(path)?.root;
      return root === undefined ? [] : [{ path, root, text }];
    });
    if (!thread || wanted.length === 0) return [];
    return this.put(await new Indexer(thread, (file, reason) => this.leaveOut(file, reason)).read(wanted));
  }

  placeOf(target: FileToCheck): IndexedPath | undefined {
    return this.places.get(target);
  }

  /** As it was when it was indexed. It is given once. */
  inputOf(target: FileToCheck): Promise<Input> {
    const input = this.inputs.get(target) ?? this.read(target.path);
    this.inputs.delete(target);
    return input;
  }

  shownFile(indexPath: string): ShownFile {
    let shown = this.shownFiles.get(indexPath);
    if (!shown) {
      shown = { path: this.nameOf(indexPath), lines: new Lines(this.files.get(indexPath)?.text ?? "") };
      this.shownFiles.set(indexPath, shown);
    }
    return shown;
  }

  /** Gives the root of each file of the index, and each target its place. */
  private admit(): ReadonlyMap<string, string> {
    const { targets, listings } = this.search;
    const named = targets.flatMap(({ indexPath, ...file }) => (indexPath === null ? [] : [{ ...file, indexPath }]));
    const listed = new Set([...listings.values()].flat().map(({ indexPath }) => indexPath));
    const loose = named.filter(
      ({ indexPath }) => !listed.has(indexPath) && rootOf(indexPath, listings.keys()) === null,
    );
    const { roots, tooLarge } = membersOf(new Map([...listings]).set(NO_ROOT, loose));
    for (const root of tooLarge) this.leaveOut(root === NO_ROOT ? (loose[0]?.indexPath ?? root) : root, TOO_LARGE);

    const admitted = [...listings.keys()].filter((root) => !tooLarge.includes(root));
    for (const target of targets) {
      const path = target.indexPath;
      // An ignored file that is named sees its folder, and is not seen by it.
      const root = path === null ? null : (roots.get(path) ?? rootOf(path, admitted));
      if (path !== null && root !== null) this.places.set(target, { index: MAIN_INDEX, path, root });
    }
    return roots;
  }

  private async textsOf(targets: readonly FileToCheck[], members: ReadonlyMap<string, string>): Promise<WantedFile[]> {
    const wanted: WantedFile[] = [];
    for (const target of targets) {
      const place = this.places.get(target);
      if (!place || !members.has(place.path)) continue;
      const input = this.read(target.path);
      this.inputs.set(target, input);
      const text = (await input.catch(() => null))?.text;
      if (text !== undefined) wanted.push({ path: place.path, root: place.root, text });
    }
    return wanted;
  }

  private async put(files: readonly ProjectFile[]): Promise<Subjects> {
    for (const file of files) this.files.set(file.path, file);
    this.shownFiles.clear();
    const change = { index: MAIN_INDEX, put: files, remove: [] };
    const [touched = []] = await Promise.all(this.threads.map((thread) => thread.update(change)));
    return touched;
  }

  private leaveOut(indexPath: string, reason: string): void {
    this.problems.push({ path: this.nameOf(indexPath), kind: "index", message: `not indexed: ${reason}` });
  }

  /** A file that was only required is named as the others were: from the working folder, or in full. */
  private nameOf(indexPath: string): string {
    const { names, targets } = this.search;
    const inFull = targets.every((target) => path.isAbsolute(target.path));
    return names.get(indexPath) ?? (inFull ? indexPath : slashed(path.relative(indexPathOf("."), indexPath)));
  }
}
