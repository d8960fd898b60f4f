// Temporary projects for tests, removed when the run ends.

import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

const ROOT = realpathSync(mkdtempSync(path.join(tmpdir(), "aliascope-test-")));
process.on("exit", () => rmSync(ROOT, { recursive: true, force: true }));

/** Draws `shared-hash-default` at line 2, column 1, related to line 1. */
export const BUG = "h = Hash.new([])\nh[:a] << 1\np h\n";

export function scratchFolder(files: Record<string, string | Buffer> = {}): string {
  const folder = mkdtempSync(path.join(ROOT, "project-"));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), contents);
  }
  return folder;
}
