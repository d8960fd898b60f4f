// Keeps the tests, and every process that they start, out of the user's own cache folder.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

const folder = mkdtempSync(path.join(tmpdir(), "aliascope-cache-"));
process.env.ALIASCOPE_CACHE_DIR = folder;
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
