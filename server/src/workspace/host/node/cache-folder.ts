// The cache's files on disk. Whatever goes wrong with one is a miss: it may cost time, and never changes an answer.

import { createHash, randomUUID } from "node:crypto";
import { mkdir, readdir, readFile, rename, rm, stat, utimes, writeFile } from "node:fs/promises";
import path from "node:path";
import { promisify } from "node:util";
import { deserialize, serialize } from "node:v8";
import { gunzip, gzip } from "node:zlib";
import envPaths from "env-paths";
import { BUNDLES } from "./files";

/** Past either, the files that were used longest ago are removed. A project of 3,000 files takes a few megabytes. */
const MOST_BYTES = 512 * 2 ** 20;
const MOST_FILES = 500;

/** The folder may be one that the user keeps other things in, so only names of this form are ever removed. */
const OWN_NAME = /^[\da-f]{64}\.aliascope(\.[\da-f-]{36})?$/;

/** All that decides what an outline or a report holds. */
const ANALYSIS_FILES = ["analysis.js", "web-tree-sitter.wasm", "tree-sitter-ruby.wasm"];

/** The text is hashed as it is in memory, since UTF-8 would give all of a file's invalid bytes one spelling. */
export function digestOf(text: string): string {
  return createHash("sha256").update(text, "utf16le").digest("hex");
}

/** Holds plain data of one shape under a name. Only the build that wrote it reads it back. */
export class CacheFile<Contents> {
  private readonly folder = process.env.ALIASCOPE_CACHE_DIR || envPaths("aliascope", { suffix: "" }).cache;
  private readonly file: string;
  private seal: Promise<Buffer> | undefined;

  constructor(private readonly name: string) {
    this.file = path.join(this.folder, `${digestOf(name)}.aliascope`);
  }

  async read(): Promise<Contents | null> {
    try {
      const [stored, seal] = await Promise.all([readFile(this.file), this.sealed()]);
      if (!seal.equals(stored.subarray(0, seal.length))) return null;
      // Gzip's checksum shows any damage.
      const contents = deserialize(await promisify(gunzip)(stored.subarray(seal.length))) as Contents;
      await utimes(this.file, new Date(), new Date()).catch(() => undefined);
      return contents;
    } catch {
      return null;
    }
  }

  /** It replaces the file in one step, so of two runs at once each reads a whole file, and the last to write wins. */
  async write(contents: Contents): Promise<void> {
    const temporary = `${this.file}.${randomUUID()}`;
    try {
      const packed = promisify(gzip)(serialize(contents), { level: 1, chunkSize: 2 ** 20 });
      const pieces = await Promise.all([this.sealed(), packed]);
      // It quotes the user's code.
      await mkdir(this.folder, { recursive: true, mode: 0o700 });
      await writeFile(temporary, pieces, { mode: 0o600 });
      await rename(temporary, this.file);
      await trim(this.folder);
    } catch {
      await rm(temporary, { force: true }).catch(() => undefined);
    }
  }

  /** The first bytes of the file, which tell its name and its build. */
  private sealed(): Promise<Buffer> {
    return (this.seal ??= Promise.all(ANALYSIS_FILES.map((name) => readFile(path.join(BUNDLES, name)))).then((parts) =>
      parts.reduce((hash, part) => hash.update(part), createHash("sha256").update(this.name)).digest(),
    ));
  }
}

async function trim(folder: string): Promise<void> {
  const own = (await readdir(folder)).filter((name) => OWN_NAME.test(name)).map((name) => path.join(folder, name));
  // Another run may remove any of them meanwhile.
  const found = await Promise.allSettled(own.map(async (file) => ({ file, stats: await stat(file) })));
  const files = found.flatMap((it) => (it.status === "fulfilled" ? it.value : []));
  let bytes = 0;
  for (const [position, { file, stats }] of files.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs).entries()) {
    bytes += stats.size;
    if (bytes > MOST_BYTES || position >= MOST_FILES) await rm(file, { force: true });
  }
}
