// Which of the folders' files make up the index, and under which root. The editor and the command decide alike.

import { groupBy } from "../project/group-by";
import { MAX_CHARACTERS } from "../syntax/limits";
import { rootOf } from "./index-paths";
import type { RubyFile } from "./ruby-files";

/** About seven million lines. Every thread holds their text and their outlines, beside the analysis itself. */
const MOST_MEGABYTES = 256;
const MOST_FILES = 100_000;

export const TOO_LARGE = `the index holds at most ${MOST_FILES / 1000},000 files and ${MOST_MEGABYTES} MB of Ruby`;

/** A thread's usual heap has room for an index of this size, and for the trees and effects that are in use. */
const USUAL_HEAP_MEGABYTES = 512;
const USUAL_INDEX_MEGABYTES = 8;

/** Text takes two bytes a character unless it is all Latin-1, and its outline about as much again. */
const HEAP_PER_BYTE = 6;

/** The files found in each root, by the root's index path. */
export type Listings = ReadonlyMap<string, readonly RubyFile[]>;

export interface Members {
  /** The root of each file, by its index path. */
  readonly roots: ReadonlyMap<string, string>;
  /** The roots of which some files did not fit. */
  readonly tooLarge: readonly string[];
}

/** Where not all fit, the smaller folders come first, so that it is the bulk, mostly generated, that is cut short. */
export function membersOf(listings: Listings): Members {
  const folders = [...listings].map(([root, files]) => ({ root, files, bytes: bytesOf(files) }));
  const roots = new Map<string, string>();
  const tooLarge: string[] = [];
  let bytes = 0;
  for (const { root, files } of folders.sort((a, b) => a.bytes - b.bytes || (a.root < b.root ? 1 : -1))) {
    const fitsWhole = fitsTheIndex(roots.size + files.length, bytes + bytesOf(files));
    for (const file of fitsWhole ? files : smallerFoldersFirst(files, 0)) {
      if (roots.has(file.indexPath)) continue;
      if (!fitsTheIndex(roots.size + 1, bytes + bytesOf([file]))) {
        tooLarge.push(root);
        break;
      }
      bytes += bytesOf([file]);
      roots.set(file.indexPath, root);
    }
  }
  // A file that a link leads to may lie in no root, and then keeps that of the link.
  for (const [path, root] of roots) roots.set(path, rootOf(path, listings.keys()) ?? root);
  return { roots, tooLarge };
}

/** The paths agree in their first `shared` characters. */
function smallerFoldersFirst(files: readonly RubyFile[], shared: number): readonly RubyFile[] {
  const entryOf = ({ indexPath }: RubyFile): string =>
    indexPath.slice(0, indexPath.indexOf("/", shared) + 1 || undefined);
  const shareOf = (some: readonly RubyFile[]): number =>
    Math.max(some.length / MOST_FILES, bytesOf(some) / (MOST_MEGABYTES * 2 ** 20));
  return [...groupBy(files, entryOf)]
    .map(([entry, inside]) => ({ entry, inside, share: shareOf(inside) }))
    .sort((a, b) => a.share - b.share || (a.entry < b.entry ? -1 : 1))
    .flatMap(({ entry, inside }) => (entry.endsWith("/") ? smallerFoldersFirst(inside, entry.length) : inside));
}

function fitsTheIndex(files: number, bytes: number): boolean {
  return files <= MOST_FILES && bytes <= MOST_MEGABYTES * 2 ** 20;
}

/** The heap for a thread whose index holds this much, or as much as any may. It is a limit, and not set aside. */
export function heapMegabytesFor(bytes = Infinity, files = Infinity): number {
  // However short a file is, its path and its entries in the index take about as much room as 500 bytes of code do.
  const megabytes = Math.min(bytes / 2 ** 20, MOST_MEGABYTES) + (Math.min(files, MOST_FILES) * 500) / 2 ** 20;
  return USUAL_HEAP_MEGABYTES + Math.ceil(HEAP_PER_BYTE * Math.max(0, megabytes - USUAL_INDEX_MEGABYTES));
}

/** The parser refuses a larger file, so no more of one is ever kept. */
export function bytesOf(files: readonly RubyFile[]): number {
  return files.reduce((sum, { bytes }) => sum + Math.min(bytes, MAX_CHARACTERS), 0);
}
