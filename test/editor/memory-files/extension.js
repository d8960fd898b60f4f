// The virtual folder of the web extension's tests, as a GitHub repository is one on github.dev. Files can be saved.

// eslint-disable-next-line @typescript-eslint/no-require-imports -- The web extension host loads only CommonJS.
const { EventEmitter, FileChangeType, FileSystemError, FileType, workspace } = require("vscode");

function refuse(uri) {
  throw FileSystemError.NoPermissions(uri);
}

exports.activate = async ({ extensionUri }) => {
  const texts = await (await fetch(`${extensionUri.toString(true)}/files.json`)).json();
  const files = new Map(
    Object.entries(texts).map(([name, text]) => [`/project/${name}`, new TextEncoder().encode(text)]),
  );
  const changes = new EventEmitter();
  const below = ({ path }) => [...files.keys()].filter((file) => file.startsWith(`${path}/`));
  const typeOf = (path) => (files.has(path) ? FileType.File : FileType.Directory);
  let mtime = 0;

  const provider = {
    onDidChangeFile: changes.event,
    watch: () => ({ dispose() {} }),
    stat(uri) {
      if (!files.has(uri.path) && below(uri).length === 0) throw FileSystemError.FileNotFound(uri);
      return { type: typeOf(uri.path), size: files.get(uri.path)?.length ?? 0, ctime: 0, mtime };
    },
    readDirectory(uri) {
      const names = new Set(below(uri).map((file) => file.slice(uri.path.length + 1).split("/")[0]));
      return [...names].map((name) => [name, typeOf(`${uri.path}/${name}`)]);
    },
    readFile(uri) {
      if (!files.has(uri.path)) throw FileSystemError.FileNotFound(uri);
      return files.get(uri.path);
    },
    createDirectory: refuse,
    delete: refuse,
    rename: refuse,
    writeFile(uri, contents) {
      files.set(uri.path, contents);
      mtime++;
      changes.fire([{ type: FileChangeType.Changed, uri }]);
    },
  };
  workspace.registerFileSystemProvider("memory", provider, { isCaseSensitive: true });
};
