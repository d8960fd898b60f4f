// Turns the paths on the command line into the files to check or index, each once and in a fixed order.

import { statSync } from "node:fs";
import path from "node:path";
import { Configurations, type Configuration } from "../../server/src/workspace/configuration";
import { reasonOf } from "../../server/src/workspace/error-text";
import type { Listings } from "../../server/src/workspace/index-members";
import { byPath, entryPathOf, indexPathOf, slashed } from "../../server/src/workspace/index-paths";
import { findRubyFiles, type FolderContents, type RubyFile } from "../../server/src/workspace/ruby-files";
import { STANDARD_INPUT } from "./input";
import type { FileProblem } from "./problems";

export interface IndexOptions {
  /** The folders to index without checking them, or false to index nothing. */
  readonly index?: readonly string[] | false;
}

export interface FileToCheck {
  /** As it is shown: beginning as the user wrote it, with forward slashes. */
  readonly path: string;
  /** Null for standard input. */
  readonly indexPath: string | null;
  readonly bytes: number;
  readonly configuration: Configuration | null;
}

export interface Targets {
  readonly targets: readonly FileToCheck[];
  /** The files of every folder that was given, to be checked or only indexed. */
  readonly listings: Listings;
  /** How each of those folders and files is shown, by its index path. */
  readonly names: ReadonlyMap<string, string>;
  readonly problems: readonly FileProblem[];
}

export function findTargets(paths: readonly string[], { index }: IndexOptions): Promise<Targets> {
  return new TargetSearch().run(paths, index === false ? [] : (index ?? []));
}

class TargetSearch {
  private readonly configurations = new Configurations();
  private readonly used = new Set<Configuration | null>();
  private readonly targets = new Map<string | null, FileToCheck>();
  private readonly listings = new Map<string, readonly RubyFile[]>();
  private readonly names = new Map<string, string>();
  private readonly problems: FileProblem[] = [];

  async run(paths: readonly string[], indexed: readonly string[]): Promise<Targets> {
    for (const given of paths) await this.add(given).catch((error: unknown) => this.unreadable(given, error));
    for (const given of indexed) await this.addIndexed(given).catch((error: unknown) => this.unreadable(given, error));
    for (const { indexPath, path } of this.targets.values()) if (indexPath !== null) this.names.set(indexPath, path);
    const mistakes = [...this.used].flatMap((configuration) => (configuration ? mistakesIn(configuration) : []));
    return {
      targets: [...this.targets.values()].sort(byPath),
      listings: this.listings,
      names: this.names,
      problems: [...mistakes.sort(byPath), ...this.problems.sort(byPath)],
    };
  }

  private async add(given: string): Promise<void> {
    if (given === STANDARD_INPUT) {
      this.targets.set(null, {
        path: given,
        indexPath: null,
        bytes: 0,
        configuration: await this.configurationOf("."),
      });
      return;
    }
    const stats = statSync(given);
    if (!stats.isDirectory()) return this.addFile({ path: given, indexPath: indexPathOf(given), bytes: stats.size });
    await this.configurationOf(given);
    const { files, unreadable } = await this.list(given);
    for (const { path: file, error } of unreadable) this.unreadable(file, error);
    for (const file of files) await this.addFile(file);
  }

  private async addIndexed(given: string): Promise<void> {
    if (!statSync(given).isDirectory()) throw new Error("--index takes a folder");
    if (this.listings.has(indexPathOf(given))) return;
    const { files, unreadable } = await this.list(given);
    for (const { path: file, error } of unreadable) {
      this.problems.push({ path: shown(file), kind: "index", message: `not indexed: ${reasonOf(error)}` });
    }
    for (const file of files)
      if (isBetterName(file, this.names.get(file.indexPath))) this.names.set(file.indexPath, shown(file.path));
  }

  /** Gives the paths as they begin with the one that was given. */
  private async list(given: string): Promise<Pick<FolderContents, "files" | "unreadable">> {
    const root = path.resolve(given);
    const asGiven = <T extends { readonly path: string }>(entry: T): T => ({
      ...entry,
      path: path.join(given, entry.path.slice(root.length)),
    });
    const { files, unreadable } = await findRubyFiles(root, this.configurations);
    this.listings.set(indexPathOf(root), files);
    this.names.set(indexPathOf(root), shown(given));
    return { files: files.sort(byPath).map(asGiven), unreadable: unreadable.map(asGiven) };
  }

  private async addFile(file: RubyFile): Promise<void> {
    if (!isBetterName(file, this.targets.get(file.indexPath)?.path)) return;
    const configuration = await this.configurationOf(path.dirname(file.path));
    this.targets.set(file.indexPath, { ...file, path: shown(file.path), configuration });
  }

  private async configurationOf(folder: string): Promise<Configuration | null> {
    const configuration = await this.configurations.governing(path.resolve(folder));
    this.used.add(configuration);
    return configuration;
  }

  private unreadable(file: string, error: unknown): void {
    this.problems.push({ path: shown(file), kind: "unreadable", message: `cannot be read: ${reasonOf(error)}` });
  }
}

/** A file's own name is preferred to one through a linked folder, and that to the name of a link to it. */
function isBetterName({ path: name, indexPath }: RubyFile, other: string | undefined): boolean {
  const links = (file: string): number =>
    slashed(path.resolve(file)) === indexPath ? 0 : entryPathOf(file) === indexPath ? 1 : 2;
  return other === undefined || links(name) < links(other);
}

function mistakesIn(configuration: Configuration): FileProblem[] {
  const file = shown(path.relative(".", configuration.path));
  return configuration.mistakes.map((mistake) => ({ path: file, ...mistake, kind: "configuration" }));
}

function shown(file: string): string {
  const normal = slashed(path.normalize(file));
  return normal === STANDARD_INPUT ? `./${normal}` : normal;
}
