// Patterns in the syntax of .gitignore, relative to the folder of the file that holds them.

import path from "node:path";
import ignore, { type Ignore } from "ignore";

export class PathPatterns {
  private readonly patterns: Ignore;

  constructor(
    readonly folder: string,
    patterns: readonly string[],
  ) {
    this.patterns = ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);
  }

  /** True if they match this absolute path, false if a `!` pattern takes it back, and undefined if they are silent. */
  match(absolute: string, kind: "file" | "folder"): boolean | undefined {
    const relative = path.relative(this.folder, absolute).replaceAll(path.sep, "/");
    if (relative === "") return undefined;
    const { ignored, unignored } = this.patterns.test(kind === "folder" ? `${relative}/` : relative);
    return ignored || (unignored ? false : undefined);
  }

  /** Whether they match all that is in a folder below their own, as `tmp/` and `tmp/*` both do. */
  cover(folder: string): boolean {
    return folder !== this.folder && this.match(path.join(folder, "any file"), "file") === true;
  }
}
