// The Ruby files of one of the editor's folders, brought up to date piece by piece.

import type { Configurations } from "./configuration";
import { path } from "./host";
import { bytesOf, fitsTheIndex } from "./index-members";
import { liesIn, liesInAny, slashed } from "./index-paths";
import { RubyFileSearch, type FolderContents, type RubyFile } from "./ruby-files";

/** A home folder has millions, and would keep the disk busy for minutes. */
const MOST_ENTRIES = 300_000;

export interface Relisting {
  /** The files and folders that may have changed. */
  readonly changed: ReadonlySet<string>;
  /** Open documents that have never been on disk. */
  readonly unsaved: ReadonlySet<string>;
  readonly configurations: Configurations;
  readonly signal: AbortSignal;
  readonly onUnreadable: (path: string, error: unknown) => void;
}

/** Searches the whole root if `before` is null. Gives null for a folder that is too large to list or to index. */
export async function relist(
  root: string,
  before: readonly RubyFile[] | null,
  { changed, unsaved, configurations, signal, onUnreadable }: Relisting,
): Promise<RubyFile[] | null> {
  const isWhole = before === null || liesInAny(root, changed);
  const starts = isWhole
    ? [root]
    : [...changed].filter((it) => liesIn(it, root) && !liesInAny(path.dirname(it), changed));
  const isSearched = (entry: string): boolean => isWhole || liesInAny(entry, changed);
  const files = before?.filter((file) => !isSearched(slashed(file.path))) ?? [];

  const search = new RubyFileSearch(path.resolve(root), configurations);
  for (const start of starts) {
    const found = await search.find(path.resolve(start), (it) => signal.aborted || isPastCounting(it));
    signal.throwIfAborted();
    if (isPastCounting(found)) return null;
    for (const file of found.files) files.push(file);
    for (const { path: entry, error } of found.unreadable) onUnreadable(slashed(entry), error);
  }
  for (const file of unsaved) {
    const belongs = liesIn(file, root) && isSearched(file) && (await search.wouldFind(path.resolve(file)));
    if (belongs) files.push({ path: file, indexPath: file, bytes: 0 });
  }
  return fitsTheIndex(files.length, bytesOf(files)) ? files : null;
}

function isPastCounting({ entries, files }: FolderContents): boolean {
  return entries > MOST_ENTRIES || !fitsTheIndex(files.length, 0);
}
