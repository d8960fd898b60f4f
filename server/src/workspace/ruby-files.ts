// Finds the Ruby files in a folder.

import { batchesOf } from "./batches";
import type { Configurations } from "./configuration";
import { isMissingFile } from "./error-text";
import { files, path } from "./host";
import type { FileKind } from "./host/contract";
import { indexPathOf, slashed } from "./index-paths";
import { FolderFilters, SKIPPED_FOLDERS, type FolderFilter } from "./source-filters";

export { IGNORE_FILE } from "./source-filters";

export const RUBY_EXTENSIONS = ".rb .rbw .rake .gemspec .ru .jbuilder .builder .rabl .prawn .podspec .thor .erb".split(
  " ",
);
export const RUBY_NAMES = [
  ..."Rakefile rakefile Gemfile Guardfile Capfile Vagrantfile Podfile Fastfile Dangerfile Brewfile".split(" "),
  ..."Thorfile Appraisals Steepfile Berksfile Puppetfile .irbrc .pryrc .simplecov".split(" "),
];

const RUBY_SHEBANG = /^#!.*\b(j|truffle)?ruby[\d.]*(\s|$)/;
const SHEBANG_REACH = 256;
const FILES_AT_ONCE = 64;

export interface RubyFile {
  /** Where it was found, below the root as that was given. */
  readonly path: string;
  readonly indexPath: string;
  readonly bytes: number;
  /** In milliseconds. A file that is not yet saved has none. */
  readonly modified?: number;
}

export interface FolderContents {
  /** In no set order. */
  readonly files: RubyFile[];
  readonly unreadable: { readonly path: string; readonly error: unknown }[];
  /** How many files and folders of any kind were looked at. */
  entries: number;
}

export function findRubyFiles(root: string, configurations: Configurations): Promise<FolderContents> {
  return new RubyFileSearch(root, configurations).find(root);
}

/** Asks git and reads each .gitignore once, so an instance sees no later change. */
export class RubyFileSearch {
  private readonly realRoot: string;
  private readonly filters: FolderFilters;
  private readonly filtersOfUnsaved: FolderFilters;

  /** The root is absolute. */
  constructor(
    private readonly root: string,
    configurations: Configurations,
  ) {
    this.realRoot = indexPathOf(root);
    this.filters = new FolderFilters(root, configurations, "git");
    this.filtersOfUnsaved = new FolderFilters(root, configurations, "patterns");
  }

  /** What a search of the root finds at one path in it, or below that. It stops early once it has seen enough. */
  async find(start: string, isEnough: (found: FolderContents) => boolean = () => false): Promise<FolderContents> {
    const contents: FolderContents = { files: [], unreadable: [], entries: 0 };
    const attempt = (absolute: string, step: Promise<void>): Promise<unknown> =>
      step.catch((error: unknown) => {
        contents.unreadable.push({ path: absolute, error: isMisnamed(absolute, error) ? new Error(MISNAMED) : error });
      });

    const visit = async (folder: string, leavesOut: FolderFilter): Promise<void> => {
      const entries = await files.list(folder);
      contents.entries += entries.length;
      // A folder is entered alone, so that only so many files are ever open.
      for (const batch of batchesOf(entries, (entry) => (entry.isDirectory() ? FILES_AT_ONCE : 1), FILES_AT_ONCE)) {
        if (isEnough(contents)) return;
        const paths = batch.map((entry) => ({ entry, absolute: path.join(folder, entry.name) }));
        await Promise.all(paths.map(({ entry, absolute }) => attempt(absolute, take(absolute, entry, leavesOut))));
      }
    };
    const take = async (absolute: string, entry: FileKind, leavesOut: FolderFilter): Promise<void> => {
      if (entry.isDirectory()) {
        const inner = await this.filters.of(absolute);
        if (inner) await visit(absolute, inner);
      } else if (mayBeRuby(absolute) && !leavesOut(absolute, "file")) {
        const file = await this.rubyFile(absolute, entry.isSymbolicLink());
        if (file) contents.files.push(file);
      }
    };
    const begin = async (): Promise<void> => {
      const leavesOut = await this.filters.of(start === this.root ? start : path.dirname(start));
      if (!leavesOut) return;
      if (start === this.root) return visit(start, leavesOut);
      const entry = await files.lstat(start).catch(unlessMissing);
      if (entry) await take(start, entry, leavesOut);
    };
    await attempt(start, begin());
    return contents;
  }

  /** Whether a file in the root would be found by its name, if it were saved. */
  async wouldFind(file: string): Promise<boolean> {
    const leavesOut = await this.filtersOfUnsaved.of(path.dirname(file)).catch(() => null);
    return leavesOut !== null && hasRubyName(file) && !leavesOut(file, "file");
  }

  private async rubyFile(absolute: string, isLink: boolean): Promise<RubyFile | null> {
    const stats = await files.stat(absolute).catch((error: unknown) => {
      if (isMisnamed(absolute, error) && hasRubyName(absolute)) throw error;
      // A link that leads nowhere is no file.
      return isLink ? null : unlessMissing(error);
    });
    // Like git, we follow no link to a folder, so there can be no loop.
    if (stats?.isFile() !== true) return null;
    // Nothing says that an unreadable file of another name is Ruby.
    if (!hasRubyName(absolute) && !(await hasRubyShebang(absolute).catch(() => false))) return null;
    const indexPath = isLink
      ? indexPathOf(absolute)
      : slashed(path.join(this.realRoot, absolute.slice(this.root.length)));
    return { path: absolute, indexPath, bytes: stats.size, modified: stats.mtimeMs };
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

export const MISNAMED = "its name is not valid UTF-8; rename it";

/** Bytes of a name that are not UTF-8 reach us as U+FFFD, and then no file has that name. */
export function isMisnamed(file: string, error: unknown): boolean {
  return isMissingFile(error) && file.includes("\ufffd");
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
  return RUBY_SHEBANG.test(new TextDecoder().decode(await files.readStart(absolute, SHEBANG_REACH)));
}
