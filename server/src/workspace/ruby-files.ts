// Finds the Ruby files in a folder, leaving out what git ignores, what is excluded and what belongs to others.

import { existsSync, type Dirent, type Stats } from "node:fs";
import { lstat, open, readdir, readFile, stat } from "node:fs/promises";
import path from "node:path";
import { batchesOf } from "./batches";
import type { Configurations } from "./configuration";
import { isMissingFile } from "./error-text";
import { indexPathOf, slashed } from "./index-paths";
import { PathPatterns } from "./path-patterns";

export const IGNORE_FILE = ".gitignore";
export const RUBY_EXTENSIONS = ".rb .rbw .rake .gemspec .ru .jbuilder .podspec .thor".split(" ");
export const RUBY_NAMES =
  "Rakefile rakefile Gemfile Guardfile Capfile Vagrantfile Podfile Fastfile Dangerfile Brewfile Thorfile".split(" ");

const SKIPPED_FOLDERS = new Set([".git", "node_modules", "vendor"]);
const RUBY_SHEBANG = /^\ufeff?#!.*\b(j|truffle)?ruby[\d.]*(\s|$)/;
const SHEBANG_REACH = 256;
const FILES_AT_ONCE = 64;

export interface RubyFile {
  /** Where it was found, below the root as that was given. */
  readonly path: string;
  readonly indexPath: string;
  readonly bytes: number;
}

export interface FolderContents {
  /** In no set order. */
  readonly files: RubyFile[];
  readonly unreadable: { readonly path: string; readonly error: unknown }[];
  /** How many files and folders of any kind were looked at. */
  entries: number;
}

/** What decides which of a folder's entries are left out. */
interface Filters {
  /** The nearest first. */
  readonly ignores: readonly PathPatterns[];
  readonly excludes: readonly PathPatterns[];
}

export function findRubyFiles(root: string, configurations: Configurations): Promise<FolderContents> {
  return new RubyFileSearch(root, configurations).find(root);
}

/** Reads each .gitignore once, so an instance sees no later change. */
export class RubyFileSearch {
  private readonly realRoot: string;
  private readonly filters = new Map<string, Promise<Filters | null>>();

  /** The root is absolute. It was asked for, so patterns from above that would hide all of it do not count. */
  constructor(
    private readonly root: string,
    private readonly configurations: Configurations,
  ) {
    this.realRoot = indexPathOf(root);
  }

  /** What a search of the root finds at one path in it, or below that. It stops early once it has seen enough. */
  async find(start: string, isEnough: (found: FolderContents) => boolean = () => false): Promise<FolderContents> {
    const contents: FolderContents = { files: [], unreadable: [], entries: 0 };
    const attempt = (absolute: string, step: Promise<void>): Promise<unknown> =>
      step.catch((error: unknown) => contents.unreadable.push({ path: absolute, error }));

    const visit = async (folder: string, filters: Filters): Promise<void> => {
      const entries = await readdir(folder, { withFileTypes: true });
      contents.entries += entries.length;
      // A folder is entered alone, so that only so many files are ever open.
      for (const batch of batchesOf(entries, (entry) => (entry.isDirectory() ? FILES_AT_ONCE : 1), FILES_AT_ONCE)) {
        if (isEnough(contents)) return;
        const paths = batch.map((entry) => ({ entry, absolute: path.join(folder, entry.name) }));
        await Promise.all(paths.map(({ entry, absolute }) => attempt(absolute, take(absolute, entry, filters))));
      }
    };
    const take = async (absolute: string, entry: Dirent | Stats, filters: Filters): Promise<void> => {
      if (entry.isDirectory()) {
        const inner = await this.filtersIn(absolute);
        if (inner) await visit(absolute, inner);
      } else if (mayBeRuby(absolute) && !leavesOut(filters, absolute, "file")) {
        const file = await this.rubyFile(absolute, entry.isSymbolicLink());
        if (file) contents.files.push(file);
      }
    };
    const begin = async (): Promise<void> => {
      const filters = await this.filtersIn(start === this.root ? start : path.dirname(start));
      if (!filters) return;
      if (start === this.root) return visit(start, filters);
      const entry = await lstat(start).catch(unlessMissing);
      if (entry) await take(start, entry, filters);
    };
    await attempt(start, begin());
    return contents;
  }

  /** Whether a file in the root would be found by its name, if it were saved. */
  async wouldFind(file: string): Promise<boolean> {
    const filters = await this.filtersIn(path.dirname(file)).catch(() => null);
    return filters !== null && hasRubyName(file) && !leavesOut(filters, file, "file");
  }

  /** Null for a folder that is left out. */
  private filtersIn(folder: string): Promise<Filters | null> {
    let filters = this.filters.get(folder);
    if (!filters) this.filters.set(folder, (filters = this.readFilters(folder)));
    return filters;
  }

  private async readFilters(folder: string): Promise<Filters | null> {
    const inherited = folder === this.root ? await this.ignoresAbove() : await this.ignoresAround(folder);
    if (!inherited) return null;
    const [own, configuration] = await Promise.all([gitignoreOf(folder), this.configurations.governing(folder)]);
    const excludes = configuration === null || configuration.exclude.cover(this.root) ? [] : [configuration.exclude];
    return { ignores: [...own, ...inherited], excludes };
  }

  private async ignoresAbove(): Promise<PathPatterns[]> {
    const above = await Promise.all(foldersAbove(this.root).map(gitignoreOf));
    return above.flat().filter((patterns) => !patterns.cover(this.root));
  }

  private async ignoresAround(folder: string): Promise<readonly PathPatterns[] | null> {
    const parent = path.dirname(folder);
    const outer = parent === folder || SKIPPED_FOLDERS.has(path.basename(folder)) ? null : await this.filtersIn(parent);
    return outer && !leavesOut(outer, folder, "folder") ? outer.ignores : null;
  }

  private async rubyFile(absolute: string, isLink: boolean): Promise<RubyFile | null> {
    // Like git, we follow no link to a folder, so there can be no loop. A link that leads nowhere is no file.
    const stats = await stat(absolute).catch(isLink ? () => null : unlessMissing);
    if (stats?.isFile() !== true) return null;
    // Nothing says that an unreadable file of another name is Ruby.
    if (!hasRubyName(absolute) && !(await hasRubyShebang(absolute).catch(() => false))) return null;
    const indexPath = isLink
      ? indexPathOf(absolute)
      : slashed(path.join(this.realRoot, absolute.slice(this.root.length)));
    return { path: absolute, indexPath, bytes: stats.size };
  }
}

/** Whether no search of the root goes as far as this path, whatever the patterns say. Both have forward slashes. */
export function isNeverSearched(entry: string, root: string): boolean {
  return entry
    .slice(root.length)
    .split("/")
    .slice(0, -1)
    .some((name) => SKIPPED_FOLDERS.has(name));
}

function leavesOut({ ignores, excludes }: Filters, absolute: string, kind: "file" | "folder"): boolean {
  return matches(ignores, absolute, kind) || matches(excludes, absolute, kind);
}

/** The nearest patterns come first, and the first that have something to say decide. */
function matches(levels: readonly PathPatterns[], absolute: string, kind: "file" | "folder"): boolean {
  return levels.map((patterns) => patterns.match(absolute, kind)).find((verdict) => verdict !== undefined) ?? false;
}

/** Nearest first, up to the top of the repository or, outside one, the working folder. */
function foldersAbove(root: string): string[] {
  const chain = [root];
  for (let folder = root; path.dirname(folder) !== folder;) chain.push((folder = path.dirname(folder)));
  const repository = chain.findIndex((folder) => existsSync(path.join(folder, ".git")));
  return chain.slice(1, (repository >= 0 ? repository : chain.indexOf(process.cwd())) + 1);
}

async function gitignoreOf(folder: string): Promise<PathPatterns[]> {
  const text = await readFile(path.join(folder, IGNORE_FILE), "utf8").catch(unlessMissing);
  return text === null ? [] : [new PathPatterns(folder, text.split(/\r?\n/))];
}

function unlessMissing(error: unknown): null {
  if (isMissingFile(error)) return null;
  throw error;
}

function hasRubyName(file: string): boolean {
  return RUBY_EXTENSIONS.includes(path.extname(file)) || RUBY_NAMES.includes(path.basename(file));
}

function mayBeRuby(file: string): boolean {
  return hasRubyName(file) || path.extname(file) === "";
}

async function hasRubyShebang(absolute: string): Promise<boolean> {
  const file = await open(absolute);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(SHEBANG_REACH), 0, SHEBANG_REACH, 0);
    return RUBY_SHEBANG.test(buffer.toString("utf8", 0, bytesRead));
  } finally {
    await file.close();
  }
}
