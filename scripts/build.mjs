// Bundles the extension, the server, the command line, the webview and the playground into dist/, with every dependency inside.

import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { noticesFor } from "./notices.mjs";
import { readLessons } from "./playground/lessons.mjs";

const ROOT = dirname(dirname(fileURLToPath(import.meta.url)));
const DIST = join(ROOT, "dist");
const PLAYGROUND = join(DIST, "playground");
const { resolve } = createRequire(import.meta.url);

/** The ES module of web-tree-sitter reads `import.meta.url`, which a CommonJS bundle does not have. */
const commonJsTreeSitter = redirect(/^web-tree-sitter$/, { path: resolve("web-tree-sitter") });

/** elkjs is larger than all the rest, and only `aliascope heap` should pay for parsing it. */
const separateElk = redirect(/^elkjs(\/lib\/elk\.bundled(\.js)?)?$/, { path: "./elk.js", external: true });

/** server/src/workspace/host/index.ts names Node's host. */
const browserHost = redirect(/^\.\/node$/, { path: join(ROOT, "server/src/workspace/host/browser/index.ts") });

const NODE = { platform: "node", format: "cjs", target: "node20", mainFields: ["module", "main"] };
const BROWSER = { platform: "browser", format: "iife", target: "es2022", minify: true };

/** web-tree-sitter imports the first two only where it finds itself under Node. */
const WEB_SERVER = {
  ...BROWSER,
  external: ["fs/promises", "module", "vscode"],
  plugins: [browserHost, commonJsTreeSitter],
};

const BUNDLES = {
  extension: { ...NODE, entry: "client/src/extension.ts", external: ["vscode"] },
  server: { ...NODE, entry: "server/src/lsp/main.ts", plugins: [commonJsTreeSitter] },
  analysis: { ...NODE, entry: "server/src/workspace/host/node/worker-main.ts", plugins: [commonJsTreeSitter] },
  cli: { ...NODE, entry: "cli/src/main.ts", plugins: [commonJsTreeSitter, separateElk] },
  elk: { ...NODE, entry: resolve("elkjs/lib/elk.bundled.js"), minify: true, sourcemap: false },
  "extension-web": { ...WEB_SERVER, entry: "client/src/extension-web.ts", format: "cjs" },
  "analysis-web": { ...WEB_SERVER, entry: "server/src/workspace/host/browser/worker-main.ts" },
  "preview-loader": { ...BROWSER, entry: "client/src/markdown-preview/page-loader.ts", sourcemap: false },
  "preview-drawing": { ...BROWSER, entry: "client/src/markdown-preview/page-drawing.ts", sourcemap: false },
  webview: { ...BROWSER, entry: "webview/src/main.tsx" },
  "layout-worker": { ...BROWSER, entry: "webview/src/layout-worker.ts", sourcemap: false },
};

const PLAYGROUND_BUNDLES = {
  "playground/page": {
    ...WEB_SERVER,
    entry: "playground/src/main.tsx",
    // The server loads these only to read files, of which the playground has none. They would double its size.
    external: ["iconv-lite", "yaml"],
    define: { BUILT_LESSONS: JSON.stringify(readLessons(ROOT)) },
    sourcemap: false,
  },
  "playground/panel": { ...BROWSER, entry: "playground/src/panel/frame-main.ts", sourcemap: false },
};

/** dist/playground/ is hosted on its own, so it has copies of the workers that it shares with the extension. */
const PLAYGROUND_FILES = [
  "playground/index.html",
  "playground/panel.html",
  "media/icon.png",
  "dist/analysis-web.js",
  "dist/layout-worker.js",
  "dist/web-tree-sitter.wasm",
  "dist/tree-sitter-ruby.wasm",
  "dist/tree-sitter-embedded_template.wasm",
  "dist/THIRD-PARTY-NOTICES.txt",
];

const WASM_FILES = [
  "web-tree-sitter/web-tree-sitter.wasm",
  "tree-sitter-ruby/tree-sitter-ruby.wasm",
  "tree-sitter-embedded-template/tree-sitter-embedded_template.wasm",
];

function redirect(filter, target) {
  return { name: `redirect ${filter}`, setup: (bundler) => bundler.onResolve({ filter }, () => target) };
}

/** Writes one bundle, and returns the paths of the files that went into it. */
async function bundle(name, { entry, ...options }) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: { [name]: entry },
    outdir: DIST,
    bundle: true,
    sourcemap: true,
    sourcesContent: false,
    metafile: true,
    write: false,
    logLevel: "warning",
    ...options,
  });
  await Promise.all(outputFiles.map(({ path, contents }) => writeAtomically(path, contents)));
  return Object.keys(metafile.inputs).map((input) => join(ROOT, input));
}

async function copy(source, folder) {
  await writeAtomically(join(folder, basename(source)), await readFile(source));
  return [source];
}

/** A server or a test that starts during a build sees the old file or the new one, never half of one. */
async function writeAtomically(path, contents) {
  const temporary = `${path}.${process.pid}.tmp`;
  await writeFile(temporary, contents, { mode: basename(path) === "cli.js" ? 0o755 : 0o644 });
  await rename(temporary, path);
}

await mkdir(PLAYGROUND, { recursive: true });
const results = await Promise.allSettled([
  ...Object.entries({ ...BUNDLES, ...PLAYGROUND_BUNDLES }).map(([name, options]) => bundle(name, options)),
  ...WASM_FILES.map((specifier) => copy(resolve(specifier), DIST)),
]);
const inputs = results.flatMap((result) => result.value ?? []);
await writeAtomically(join(DIST, "THIRD-PARTY-NOTICES.txt"), await noticesFor(inputs));

for (const { reason } of results.filter(({ status }) => status === "rejected")) {
  // esbuild has printed its own errors.
  if (!reason.errors) console.error(reason);
  process.exitCode = 1;
}
if (!process.exitCode) await Promise.all(PLAYGROUND_FILES.map((file) => copy(join(ROOT, file), PLAYGROUND)));
