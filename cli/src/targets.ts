// Turns the paths on the command line into the files to check or index, each once and in a fixed order.

import { statSync } from "node:fs";
import path from "node:path";
import { Baselines, type Baseline } from "../../server/src/workspace/baseline";
import { Configurations, type Configuration } from "../../server/src/workspace/configuration";
import { reasonOf } from "../../server/src/workspace/error-text";
import type { Listings } from "../../server/src/workspace/index-members";
import { byPath, entryPathOf, indexPathOf, rootOf, slashed } from "../../server/src/workspace/index-paths";
import { isMarkdownName } from "../../server/src/workspace/markdown-fences";
import { foldersUpFrom, isVendored } from "../../server/src/workspace/project-folders";
import {
  findRubyFiles,
  isMisnamed,
  MISNAMED,
  RubyFileSearch,
  type RubyFile,
} from "../../server/src/workspace/ruby-files";
import { STANDARD_INPUT } from "./input";
import { mistakesIn, shown, type FileProblem } from "./problems";
import { ProjectFolders, type ProjectFolder } from "./project-around";

export interface IndexOptions {
  /** The folders to index without checking them, or false to index nothing. */
  readonly index?: readonly string[] | false;
}

export interface TargetOptions extends IndexOptions {
  readonly forceExclusion?: boolean;
  readonly stdinFilename?: string;
  /** Unless `index` is given, a named file's project is indexed too. */
  readonly findsProjects?: boolean;
  readonly baseline?: boolean;
}

export interface FileToCheck {
  /** As it is shown: beginning as the user wrote it, with forward slashes. */
  readonly path: string;
  /** Null for standard input that stands for no file. */
  readonly indexPath: string | null;
  readonly bytes: number;
  /** It was given itself, and not found in a folder. */
  readonly isNamed: boolean;
  readonly isStandardInput: boolean;
  readonly configuration: Configuration | null;
  readonly baseline: Baseline | null;
}

export interface Targets {
  readonly targets: readonly FileToCheck[];
  /** The index paths of the folders that were given to be checked. */
  readonly folders: readonly string[];
  /** The files of every folder that is to be indexed. */
  readonly listings: Listings;
  /** Those of the listed folders that are whole projects, and not parts of one. */
  readonly wholeProjects: ReadonlySet<string>;
  /** How each of those folders and files is shown, by its index path. */
  readonly names: ReadonlyMap<string, string>;
  readonly problems: readonly FileProblem[];
}

/** A folder with no sign of a project and more files than this, of any kind, is more likely a heap of downloads. */
const MOST_ENTRIES_OF_A_PRESUMED_PROJECT = 20_000;

export function findTargets(paths: readonly string[], options: TargetOptions): Promise<Targets> {
  return new TargetSearch(options).run(paths);
}

class TargetSearch {
  private readonly configurations = new Configurations();
  private readonly baselines = new Baselines();
  private readonly projects = new ProjectFolders();
  private readonly used = new Set<Configuration | Baseline | null>();
  private readonly targets = new Map<string | null, FileToCheck>();
  private readonly folders: string[] = [];
  private readonly listings = new Map<string, readonly RubyFile[]>();
  private readonly wholeProjects = new Set<string>();
  private readonly names = new Map<string, string>();
  private readonly problems: FileProblem[] = [];

  constructor(private readonly options: TargetOptions) {}

  async run(paths: readonly string[]): Promise<Targets> {
    const { index, findsProjects } = this.options;
    for (const given of paths) await this.add(given).catch((error: unknown) => this.unreadable(given, error));
    for (const given of index || []) await this.addIndexed(given).catch((it: unknown) => this.unreadable(given, it));
    if (index === undefined && findsProjects) await this.addProjects();
    await this.listStandardInput();
    for (const { indexPath, path } of this.targets.values()) if (indexPath !== null) this.names.set(indexPath, path);
    const mistakes = [...this.used].flatMap((settings) => (settings ? mistakesIn(settings) : []));
    const { folders, listings, wholeProjects, names } = this;
    const problems = [...mistakes.sort(byPath), ...this.problems.sort(byPath)];
    return { targets: [...this.targets.values()].sort(byPath), folders, listings, wholeProjects, names, problems };
  }

  private async add(given: string): Promise<void> {
    if (given === STANDARD_INPUT) return this.addStandardInput();
    const stats = statSync(given);
    if (await this.isExcluded(given, stats.isDirectory())) return;
    if (!stats.isDirectory())
      return this.addFile({ path: given, indexPath: indexPathOf(given), bytes: stats.size }, true);
    await this.settingsOf(given);
    this.folders.push(indexPathOf(given));
    for (const file of await this.list(given, (file, error) => this.unreadable(file, error)))
      await this.addFile(file, false);
  }

  private async addStandardInput(): Promise<void> {
    const { stdinFilename: name } = this.options;
    const input = { bytes: 0, isNamed: true, isStandardInput: true };
    if (name === undefined) {
      const configuration = await this.configurations.governing(path.resolve("."));
      this.used.add(configuration);
      this.targets.set(null, { ...input, path: STANDARD_INPUT, indexPath: null, configuration, baseline: null });
    } else if (!(await this.isExcluded(name, false))) {
      const indexPath = indexPathOf(name);
      this.targets.set(indexPath, {
        ...input,
        path: shown(name),
        indexPath,
        ...(await this.settingsOf(path.dirname(name))),
      });
    }
  }

  private async addFile(file: RubyFile, isNamed: boolean): Promise<void> {
    const other = this.targets.get(file.indexPath);
    if (other?.isStandardInput || !isBetterName(file, other?.path)) return;
    const settings = await this.settingsOf(path.dirname(file.path));
    this.targets.set(file.indexPath, { ...file, ...settings, path: shown(file.path), isNamed, isStandardInput: false });
  }

  private async addIndexed(given: string): Promise<void> {
    if (!statSync(given).isDirectory()) throw new Error("--index takes a folder");
    if (this.listings.has(indexPathOf(given))) return;
    const files = await this.list(given, (file, error) => {
      this.problems.push({ path: shown(file), kind: "index", message: `not indexed: ${reasonOf(error)}` });
    });
    for (const file of files) {
      if (isBetterName(file, this.names.get(file.indexPath))) this.names.set(file.indexPath, shown(file.path));
    }
  }

  /** A file that `check .` would skip, such as a vendored one, is no part of the project around it. */
  private async addProjects(): Promise<void> {
    const searched = new Map<string, { readonly files: RubyFile[]; readonly paths: ReadonlySet<string> }>();
    for (const target of this.targets.values()) {
      const { indexPath } = target;
      if (!target.isNamed || indexPath === null || rootOf(indexPath, this.folders) !== null) continue;
      if (isMarkdownName(indexPath)) continue;
      const project = await this.projects.around(path.dirname(path.resolve(indexPath)));
      if (!project) continue;
      const root = indexPathOf(project.folder);
      const files = searched.get(root)?.files ?? (await this.filesOf(project));
      const paths = searched.get(root)?.paths ?? new Set(files.map((file) => file.indexPath));
      searched.set(root, { files, paths });
      if (
        paths.has(indexPath) ||
        (target.isStandardInput && files.length > 0 && (await this.wouldFind(root, indexPath)))
      ) {
        this.listings.set(root, files);
        this.wholeProjects.add(root);
      }
    }
  }

  private async filesOf({ folder, isPresumed }: ProjectFolder): Promise<RubyFile[]> {
    const most = isPresumed ? MOST_ENTRIES_OF_A_PRESUMED_PROJECT : Infinity;
    const { files, entries } = await new RubyFileSearch(folder, this.configurations).find(
      folder,
      (it) => it.entries > most,
    );
    return entries > most ? [] : files.sort(byPath);
  }

  /** The file that standard input stands for need not have been saved yet. */
  private async listStandardInput(): Promise<void> {
    const indexPath = [...this.targets.values()].find((target) => target.isStandardInput)?.indexPath ?? null;
    const root = indexPath === null ? null : rootOf(indexPath, this.listings.keys());
    if (indexPath === null || root === null || !(await this.wouldFind(root, indexPath))) return;
    this.listings.set(root, [...(this.listings.get(root) ?? []), { path: indexPath, indexPath, bytes: 0 }]);
  }

  private wouldFind(root: string, file: string): Promise<boolean> {
    return new RubyFileSearch(path.resolve(root), this.configurations).wouldFind(path.resolve(file));
  }

  /** Gives the paths as they begin with the one that was given. */
  private async list(given: string, onUnreadable: (file: string, error: unknown) => void): Promise<RubyFile[]> {
    const root = path.resolve(given);
    const asGiven = (file: string): string => path.join(given, file.slice(root.length));
    const { files, unreadable } = await findRubyFiles(root, this.configurations);
    for (const { path: file, error } of unreadable) onUnreadable(asGiven(file), error);
    this.listings.set(indexPathOf(root), files.sort(byPath));
    this.names.set(indexPathOf(root), shown(given));
    if (await this.projects.isWhole(root)) this.wholeProjects.add(indexPathOf(root));
    return files.map((file) => ({ ...file, path: asGiven(file.path) }));
  }

  private async isExcluded(given: string, isFolder: boolean): Promise<boolean> {
    if (!this.options.forceExclusion) return false;
    const absolute = path.resolve(given);
    const { configuration } = await this.settingsOf(isFolder ? absolute : path.dirname(absolute));
    if (isFolder ? configuration?.exclude.cover(absolute) : configuration?.exclude.match(absolute, "file")) return true;
    const working = path.resolve(".");
    const inner = foldersUpFrom(absolute).filter((folder) => !foldersUpFrom(working).includes(folder));
    return (await Promise.all(inner.map((folder) => isVendored(folder, working)))).includes(true);
  }

  private async settingsOf(folder: string): Promise<Pick<FileToCheck, "configuration" | "baseline">> {
    const absolute = path.resolve(folder);
    const configuration = await this.configurations.governing(absolute);
    const baseline = this.options.baseline ? await this.baselines.governing(absolute) : null;
    this.used.add(configuration).add(baseline);
    return { configuration, baseline };
  }

  private unreadable(file: string, error: unknown): void {
    const reason = isMisnamed(file, error) ? MISNAMED : reasonOf(error);
    this.problems.push({ path: shown(file), kind: "unreadable", message: `cannot be read: ${reason}` });
  }
}

/** A file's own name is preferred to one through a linked folder, and that to the name of a link to it. */
function isBetterName({ path: name, indexPath }: RubyFile, other: string | undefined): boolean {
  const links = (file: string): number =>
    slashed(path.resolve(file)) === indexPath ? 0 : entryPathOf(file) === indexPath ? 1 : 2;
  return other === undefined || links(name) < links(other);
}
