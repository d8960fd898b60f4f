// Patterns in the syntax of .gitignore, relative to the folder of the file that holds them.

import ignore, { type Ignore } from "ignore";
import { files, path } from "./host";
import { liesIn, slashed } from "./index-paths";

export class PathPatterns {
  private readonly matcher: Ignore;

  /** As in git, letter case counts only where the file system tells it apart. */
  constructor(
    readonly folder: string,
    private readonly patterns: readonly string[],
    private readonly ignoresCase = files.ignoresCase,
  ) {
    this.matcher = ignore({ ignorecase: ignoresCase, allowRelativePaths: true }).add(patterns);
  }

  /**
   * True if they match this absolute path or a folder on the way to it, false if a `!` pattern takes it back, and
   * undefined if they are silent.
   */
  match(absolute: string, kind: "file" | "folder"): boolean | undefined {
    const relative = this.patterns.length > 0 ? this.relative(absolute) : "";
    if (relative === "") return undefined;
    const { ignored, unignored } = this.matcher.test(kind === "folder" ? `${relative}/` : relative);
    return ignored || (unignored ? false : undefined);
  }

  /** Whether they match all that is in a folder below their own, as `tmp/` and `tmp/*` both do. */
  cover(folder: string): boolean {
    const isBelow = folder !== this.folder && liesIn(slashed(folder), slashed(this.folder));
    return isBelow && ["any file", "any file.rb"].every((name) => this.match(path.join(folder, name), "file"));
  }

  /** The patterns that hold inside a folder. If they match it, a nearer `!` has taken it back, and its files with it. */
  inside(folder: string): PathPatterns {
    if (this.match(folder, "folder") !== true) return this;
    const literal = this.relative(folder).replace(/[\\*?[]/g, "\\$&");
    return new PathPatterns(this.folder, [...this.patterns, `!/${literal}/`], this.ignoresCase);
  }

  private relative(absolute: string): string {
    return slashed(path.relative(this.folder, absolute));
  }
}
