// The Ruby files of one of the editor's folders, brought up to date piece by piece.

import type { Configurations } from "./configuration";
import { path } from "./host";
import { liesIn, liesInAny, slashed } from "./index-paths";
import { RubyFileSearch, type FolderContents, type RubyFile } from "./ruby-files";

/** A home folder has millions, and would keep the disk busy for minutes. */
const MOST_ENTRIES = 1_000_000;

export const TOO_MANY_ENTRIES = `a search ends after ${MOST_ENTRIES.toLocaleString("en")} files and folders`;

export interface FolderListing {
  readonly files: readonly RubyFile[];
  /** The search gave up, and there may be more. */
  readonly isCutShort: boolean;
}

export interface Relisting {
  /** The files and folders that may have changed. */
  readonly changed: ReadonlySet<string>;
  /** Open documents that have never been on disk. */
  readonly unsaved: ReadonlySet<string>;
  readonly configurations: Configurations;
  readonly signal: AbortSignal;
  readonly onUnreadable: (path: string, error: unknown) => void;
}

/** Searches the whole root if `before` is null. */
export async function relist(
  root: string,
  before: FolderListing | null,
  { changed, unsaved, configurations, signal, onUnreadable }: Relisting,
): Promise<FolderListing> {
  const isWhole = before === null || liesInAny(root, changed);
  const starts = isWhole
    ? [root]
    : [...changed].filter((it) => liesIn(it, root) && !liesInAny(path.dirname(it), changed));
  const isSearched = (entry: string): boolean => isWhole || liesInAny(entry, changed);
  const files = before?.files.filter((file) => !isSearched(slashed(file.path))) ?? [];
  let isCutShort = !isWhole && before.isCutShort;

  const search = new RubyFileSearch(path.resolve(root), configurations);
  for (const start of starts) {
    const found = await search.find(path.resolve(start), (it) => signal.aborted || isPastCounting(it));
    signal.throwIfAborted();
    isCutShort ||= isPastCounting(found);
    for (const file of found.files) files.push(file);
    for (const { path: entry, error } of found.unreadable) onUnreadable(slashed(entry), error);
  }
  for (const file of unsaved) {
    const belongs = liesIn(file, root) && isSearched(file) && (await search.wouldFind(path.resolve(file)));
    if (belongs) files.push({ path: file, indexPath: file, bytes: 0 });
  }
  return { files, isCutShort };
}

/** The paths of the files that were made, changed or deleted between two listings. */
export function differences(before: FolderListing, after: FolderListing): string[] {
  const saved = before.files.filter(({ modified }) => modified !== undefined);
  const unseen = new Map(saved.map((file) => [file.path, file]));
  const changed = after.files.filter(({ path: file, bytes, modified }) => {
    const old = unseen.get(file);
    unseen.delete(file);
    return old?.bytes !== bytes || old.modified !== modified;
  });
  return [...changed, ...unseen.values()].map((file) => slashed(file.path));
}

function isPastCounting({ entries }: FolderContents): boolean {
  return entries > MOST_ENTRIES;
}
