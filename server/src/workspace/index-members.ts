// Which of the folders' files make up the index, and under which root. The editor and the command decide alike.

import { MAX_CHARACTERS } from "../syntax/limits";
import { rootOf } from "./index-paths";
import type { RubyFile } from "./ruby-files";

/** About a million lines. Their text is held twice, and their outlines too, beside the analysis itself. */
const MOST_MEGABYTES = 48;
const MOST_FILES = 25_000;

export const TOO_LARGE = `the index holds at most ${MOST_FILES / 1000},000 files and ${MOST_MEGABYTES} MB of Ruby`;

/** The files found in each root, by the root's index path. */
export type Listings = ReadonlyMap<string, readonly RubyFile[]>;

export interface Members {
  /** The root of each file, by its index path. */
  readonly roots: ReadonlyMap<string, string>;
  /** These are left out whole, since half a folder could make one of two definitions look like the only one. */
  readonly tooLarge: readonly string[];
}

/** Where not all fit, the smaller folders come first. */
export function membersOf(listings: Listings): Members {
  const folders = [...listings].map(([root, files]) => ({ root, files, bytes: bytesOf(files) }));
  const roots = new Map<string, string>();
  const tooLarge: string[] = [];
  const admitted: string[] = [];
  let bytes = 0;
  for (const { root, files } of folders.sort((a, b) => a.bytes - b.bytes || (a.root < b.root ? 1 : -1))) {
    const added = files.filter(({ indexPath }) => !roots.has(indexPath));
    if (fitsTheIndex(roots.size + added.length, bytes + bytesOf(added))) {
      bytes += bytesOf(added);
      admitted.push(root);
      for (const { indexPath } of added) roots.set(indexPath, root);
    } else {
      tooLarge.push(root);
    }
  }
  // A file that a link leads to may lie in no root, and then keeps that of the link.
  for (const [path, root] of roots) roots.set(path, rootOf(path, admitted) ?? root);
  return { roots, tooLarge };
}

export function fitsTheIndex(files: number, bytes: number): boolean {
  return files <= MOST_FILES && bytes <= MOST_MEGABYTES * 2 ** 20;
}

/** The parser refuses a larger file, so no more of one is ever kept. */
export function bytesOf(files: readonly RubyFile[]): number {
  return files.reduce((sum, { bytes }) => sum + Math.min(bytes, MAX_CHARACTERS), 0);
}
