// The files on disk.

import { existsSync, realpathSync } from "node:fs";
import { lstat, open, readdir, readFile, stat } from "node:fs/promises";
import path from "node:path";
import { getSystemErrorMap } from "node:util";
import { URI } from "vscode-uri";
import type { HostFiles } from "../contract";
import { listedByGit } from "./git";

/** The bundles lie in dist/. Tests and scripts run this file where it is. */
const IS_BUNDLED = !__filename.endsWith(".ts");
const INSTALLATION = path.join(__dirname, IS_BUNDLED ? ".." : "../../../../..");

export const BUNDLES = IS_BUNDLED ? __dirname : path.join(INSTALLATION, "dist");

export const diskFiles: HostFiles = {
  read: (file) => readFile(file),
  async readStart(file, bytes) {
    const handle = await open(file);
    try {
      const { buffer, bytesRead } = await handle.read(new Uint8Array(bytes), 0, bytes, 0);
      return buffer.subarray(0, bytesRead);
    } finally {
      await handle.close();
    }
  },
  list: (folder) => readdir(folder, { withFileTypes: true }),
  stat: (file) => stat(file),
  lstat: (file) => lstat(file),
  exists: (file) => Promise.resolve(existsSync(file)),
  listedByGit,
  ignoresCase: process.platform === "win32" || process.platform === "darwin",
  realPath(absolute) {
    try {
      return realpathSync.native(absolute);
    } catch {
      return null;
    }
  },
  pathOf: (uri) => (uri.startsWith("file:") ? URI.parse(uri).fsPath : null),
  uriOf: (file) => URI.file(file).toString(),
  describe: ({ errno }: NodeJS.ErrnoException) =>
    errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1],
  installation: () => INSTALLATION,
  async readWasm(name) {
    const file = path.join(
      IS_BUNDLED ? BUNDLES : path.join(INSTALLATION, "node_modules", name.replace("_", "-")),
      `${name}.wasm`,
    );
    if (!existsSync(file)) throw new Error(`The parser's file ${file} is missing. Install Aliascope again.`);
    return readFile(file);
  },
};
