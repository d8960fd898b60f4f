// Asks git which files differ from an earlier commit, uncommitted changes included, and what they held then.

import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { reasonOf } from "../../server/src/workspace/error-text";
import { git, namesIn } from "../../server/src/workspace/host/node/git";
import { indexPathOf, liesInAny, rootOf } from "../../server/src/workspace/index-paths";
import { decodeSource } from "../../server/src/workspace/source-encoding";

/** One repository, as it was and as it is. Paths are index paths. */
interface Comparison {
  readonly top: string;
  /** The id of each file's contents at the commit. */
  readonly blobs: ReadonlyMap<string, string>;
  readonly submodules: ReadonlySet<string>;
  /** Files of the commit that have been edited or deleted. */
  readonly changed: readonly string[];
}

export class GitChanges {
  private constructor(private readonly comparisons: ReadonlyMap<string, Comparison>) {}

  /** Throws an error for the user if a path is in no repository, or the repository has no such commit. */
  static async since(reference: string, paths: readonly string[]): Promise<GitChanges> {
    try {
      const comparisons = new Map<string, Comparison>();
      for (const folder of new Set(paths.map((given) => nearestFolder(path.resolve(given))))) {
        const top = indexPathOf(await lineFrom(folder, ["rev-parse", "--show-toplevel"]));
        if (!comparisons.has(top)) comparisons.set(top, await compare(top, reference));
      }
      return new GitChanges(comparisons);
    } catch (error) {
      throw new Error(`--since ${reference}: ${reasonOf(error)}`, { cause: error });
    }
  }

  get changed(): string[] {
    return [...this.comparisons.values()].flatMap(({ changed }) => changed);
  }

  /** A submodule's files are another repository's, and count as unchanged. */
  isNew(file: string): boolean {
    const comparison = this.comparisonOf(file);
    return comparison !== undefined && !comparison.blobs.has(file) && !liesInAny(file, comparison.submodules);
  }

  /** Null for a file that was not there, or was no text. */
  async earlierTexts(files: readonly string[]): Promise<Map<string, string | null>> {
    const texts = new Map<string, string | null>(files.map((file) => [file, null]));
    for (const { top, blobs } of this.comparisons.values()) {
      const known = files.filter((file) => blobs.has(file));
      const input = known.map((file) => `${blobs.get(file) ?? ""}\n`).join("");
      const output = await git(top, ["cat-file", "--batch=%(objectsize)"], { input });
      // Each answer is a line with its size, the contents, and a line break.
      let at = 0;
      for (const file of known) {
        const start = output.indexOf("\n", at) + 1;
        const size = Number(output.toString("latin1", at, start));
        if (Number.isNaN(size)) throw new Error(`--since: the repository lacks the earlier contents of ${file}`);
        const source = await decodeSource(output.subarray(start, start + size)).catch(() => null);
        texts.set(file, source?.text ?? null);
        at = start + size + 1;
      }
    }
    return texts;
  }

  private comparisonOf(file: string): Comparison | undefined {
    return this.comparisons.get(rootOf(file, this.comparisons.keys()) ?? "");
  }
}

async function compare(top: string, reference: string): Promise<Comparison> {
  const commit = await lineFrom(top, ["rev-parse", "--verify", "--end-of-options", `${reference}^{commit}`]).catch(
    () => {
      throw new Error("there is no such commit here; a shallow clone must fetch it first");
    },
  );
  // A branch that has gone on since ours left it has changes that are not ours. A shallow clone may not know where that was.
  const base = await lineFrom(top, ["merge-base", commit, "HEAD"]).catch(() => commit);
  const [tree, differing] = await Promise.all([
    git(top, ["ls-tree", "-r", "-z", base]),
    git(top, ["diff", "--name-only", "--no-renames", "--ignore-submodules", "-z", base, "--"]),
  ]);
  const pathOf = (name: string): string => path.posix.join(top, name);
  const blobs = new Map<string, string>();
  const submodules = new Set<string>();
  for (const entry of namesIn(tree)) {
    const [, kind, id = "", name = ""] = /^\d+ (\w+) (\w+)\t(.*)$/s.exec(entry) ?? [];
    if (kind === "blob") blobs.set(pathOf(name), id);
    else submodules.add(pathOf(name));
  }
  const changed = namesIn(differing).map(pathOf);
  return { top, blobs, submodules, changed: changed.filter((file) => blobs.has(file)) };
}

async function lineFrom(folder: string, args: readonly string[]): Promise<string> {
  return (await git(folder, args)).toString().replace(/\r?\n$/, "");
}

function nearestFolder(absolute: string): string {
  return existsSync(absolute) && statSync(absolute).isDirectory() ? absolute : nearestFolder(path.dirname(absolute));
}
