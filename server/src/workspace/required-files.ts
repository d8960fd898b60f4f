// Follows `require_relative` from files that lie in no indexed folder.

import { relativeFile } from "../project/paths";
import type { ProjectFile } from "../project/project";
import { indexPathOf, NO_ROOT } from "./index-paths";
import type { Indexer, IndexingOptions } from "./indexer";

/** Enough for the whole of a large gem. The nearest files are taken first. */
const MOST_FILES = 500;
const MOST_CHARACTERS = 5_000_000;
const FILES_AT_ONCE = 32;

const RELATIVE_REQUIREMENT = /\b(require_relative|load)[\s(]*["'%].*|\brequire[\s(]*(["']|%q?.)\..*/gi;

/** The parts of a text that may require a file by a relative path. It is quick, and errs towards too many. */
export function requirementsIn(text: string): string {
  return text.match(RELATIVE_REQUIREMENT)?.join("\n") ?? "";
}

export interface ReachOptions extends IndexingOptions {
  /** Files that are neither taken nor followed. */
  readonly without?: ReadonlyMap<string, unknown>;
  /** What to follow in place of a file as it is on disk. */
  readonly edited?: (file: ProjectFile) => Promise<ProjectFile>;
}

/** The other files that these require, directly or by way of each other. */
export async function requiredFiles(
  starts: readonly ProjectFile[],
  indexer: Indexer,
  options: ReachOptions = {},
): Promise<ProjectFile[]> {
  const seen = new Set(starts.map(({ path }) => path));
  const queue: string[] = [];
  const follow = async (file: ProjectFile): Promise<void> => {
    for (const { feature, relative } of ((await options.edited?.(file)) ?? file).outline.requires) {
      const path = relative ? indexPathOf(relativeFile(file.path, feature)) : null;
      if (path === null || seen.has(path) || options.without?.has(path)) continue;
      seen.add(path);
      queue.push(path);
    }
  };
  for (const file of starts) await follow(file);

  const reached: ProjectFile[] = [];
  let characters = 0;
  while (queue.length > 0) {
    const wanted = queue.splice(0, FILES_AT_ONCE).map((path) => ({ path, root: NO_ROOT }));
    for (const file of await indexer.read(wanted, options)) {
      characters += file.text.length;
      if (reached.length === MOST_FILES || characters > MOST_CHARACTERS) return reached;
      reached.push(file);
      await follow(file);
    }
  }
  return reached;
}
