// The files of a virtual workspace. A path holds its URI's scheme and authority as its first part, so that
// vscode-vfs://github/rack/rack/lib/rack.rb is /vscode-vfs:github/rack/rack/lib/rack.rb.

import { URI } from "vscode-uri";
import type { FileKind, FileStatus, HostFiles } from "../contract";
import { embedding, type EditorFileSystem } from "./embedding";

/** The bits of VS Code's `FileType`. A link also has the bit of what it leads to. */
const [FILE, DIRECTORY, LINK] = [1, 2, 64];

export const editorFiles: HostFiles = {
  read: (file) => existing(file, (system, uri) => system.read(uri)),
  readStart: async (file, bytes) => (await editorFiles.read(file)).subarray(0, bytes),
  async list(folder) {
    const entries = await existing(folder, (system, uri) => system.list(uri));
    return entries.map(([name, type]) => ({ name, ...kindOf(type) }));
  },
  stat: (file) => statusOf(file, ~LINK),
  lstat: (file) => statusOf(file, ~0),
  exists: (file) =>
    editorFiles.stat(file).then(
      () => true,
      () => false,
    ),
  listedByGit: () => Promise.resolve(null),
  ignoresCase: false,
  realPath: (absolute) => absolute,
  pathOf(text) {
    const uri = URI.parse(text);
    // With a query, it is another revision of the file.
    const isFile = embedding().fileSystem?.hasScheme(uri.scheme) === true && uri.query === "";
    return isFile ? pathAt(uri) : null;
  },
  uriOf: (file) => (uriAt(file) ?? URI.file(file)).toString(),
  describe: () => undefined,
  installation: () => pathAt(URI.parse(embedding().installation)),
  async readWasm(name) {
    const response = await fetch(`${embedding().bundles}/${name}.wasm`);
    if (!response.ok) throw new Error(`The parser's file ${response.url} could not be loaded.`);
    return new Uint8Array(await response.arrayBuffer());
  },
};

function pathAt({ scheme, authority, path }: URI): string {
  return `/${scheme}:${authority}${path.replace(/^(?!\/)/, "/")}`;
}

function uriAt(file: string): URI | null {
  const [, scheme, authority, path] = /^\/([^/:]+):([^/]*)(.*)$/s.exec(file) ?? [];
  return scheme === undefined ? null : URI.from({ scheme, authority, path: path || "/" });
}

async function existing<T>(file: string, ask: (system: EditorFileSystem, uri: URI) => Promise<T | null>): Promise<T> {
  const [{ fileSystem }, uri] = [embedding(), uriAt(file)];
  const answer = fileSystem && uri ? await ask(fileSystem, uri) : null;
  if (answer === null) throw Object.assign(new Error("no such file or directory"), { code: "ENOENT" });
  return answer;
}

async function statusOf(file: string, typeMask: number): Promise<FileStatus> {
  const { type, size, mtime } = await existing(file, (system, uri) => system.stat(uri));
  return { ...kindOf(type & typeMask), size, mtimeMs: mtime };
}

function kindOf(type: number): FileKind {
  return { isFile: () => type === FILE, isDirectory: () => type === DIRECTORY, isSymbolicLink: () => type >= LINK };
}
