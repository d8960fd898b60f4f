// What users are given: the manifest, the files of the .vsix, and the npm package run far from the checkout.

import assert from "node:assert/strict";
import { execSync, spawn, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { listFiles, PackageManager } from "@vscode/vsce";
import manifest from "../../package.json";
import { EXAMPLES, ROOT } from "../../scripts/project";
import { RULE_NAMES } from "../../server/src/rules/catalog";
import { HINT_KINDS } from "../../server/src/views/view-data";
import { Editor, VS_CODE } from "../lsp/editor";
import { BUG } from "../workspace/scratch-folder";

const RULE_PAGES = RULE_NAMES.map((rule) => `docs/rules/${rule}.md`);

describe("the manifest", () => {
  it("has one setting for each kind of hint", () => {
    const declared = Object.keys(manifest.contributes.configuration.properties).filter((name) =>
      name.includes(".hints."),
    );
    assert.deepEqual(declared.sort(), ["enabled", ...HINT_KINDS].map((kind) => `aliascope.hints.${kind}`).sort());
  });
});

describe("the .vsix", () => {
  it("holds the bundles, the rules' pages and every file that the manifest names, and no source", async () => {
    const files = await listFiles({ cwd: ROOT, packageManager: PackageManager.None });
    const named = JSON.stringify([manifest.main, manifest.icon, manifest.contributes]).match(
      /(dist|media|docs)\/[\w./-]+/g,
    );
    const loaded = [
      "server.js",
      "analysis.js",
      "webview.js",
      "webview.css",
      "layout-worker.js",
      "web-tree-sitter.wasm",
      "tree-sitter-ruby.wasm",
      "tree-sitter-embedded_template.wasm",
    ];
    const needed = [...(named ?? []), ...loaded.map((name) => `dist/${name}`), ...RULE_PAGES, "LICENSE"];
    assert.deepEqual(
      needed.filter((file) => !files.includes(file)),
      [],
    );
    assert.deepEqual(
      files.filter((file) => /\.(tsx?|map)$|node_modules/.test(file)),
      [],
    );
  });

  it("carries the licences of what is bundled", () => {
    const notices = readFileSync(join(ROOT, "dist", "THIRD-PARTY-NOTICES.txt"), "utf8");
    for (const name of ["elkjs", "preact", "tree-sitter-ruby", "vscode-languageclient", "web-tree-sitter"]) {
      assert.match(notices, new RegExp(`^${name} \\d`, "m"));
    }
  });
});

describe("the npm package, outside the checkout", () => {
  let folder: string;
  // .ci/run also runs these tests with the oldest Node that `engines` admits.
  const node = process.env.PACKAGED_NODE ?? process.execPath;
  const aliascope = (...args: string[]) =>
    spawnSync(node, [join(folder, manifest.bin.aliascope), ...args], { cwd: EXAMPLES, encoding: "utf8" });

  before(() => {
    folder = mkdtempSync(join(tmpdir(), "aliascope-"));
    const [{ files }] = JSON.parse(
      execSync("npm pack --dry-run --json --ignore-scripts", { cwd: ROOT, encoding: "utf8" }),
    );
    for (const { path } of files) cpSync(join(ROOT, path), join(folder, path));
  });
  after(() => rmSync(folder, { recursive: true }));

  it("holds the rules' pages", () => {
    assert.deepEqual(
      RULE_PAGES.filter((page) => !existsSync(join(folder, page))),
      [],
    );
  });

  it("draws a diagram", () => {
    const { status, stdout, stderr } = aliascope("heap", "three_names.rb");
    assert.equal(status, 0, stderr);
    assert.match(stdout, /<svg[^]*polaris/);
  });

  it("checks a folder, and explains a file", () => {
    assert.match(aliascope("check", ".").stdout, /planets\.rb[^]*shared-hash-default/);
    assert.match(aliascope("explain", "three_names.rb").stdout, /same object as/);
  });

  it("serves an editor", async () => {
    const editor = new Editor(spawn(node, [join(folder, manifest.bin.aliascope), "lsp", "--stdio"]));
    try {
      await editor.start(VS_CODE);
      editor.open("untitled:a", BUG);
      assert.match(JSON.stringify(await editor.diagnostics("untitled:a")), /shared-hash-default/);
    } finally {
      editor.stop();
    }
  });

  it("checks a file without loading the layout engine", () => {
    const elk = join(folder, "dist", "elk.js");
    renameSync(elk, `${elk}.hidden`);
    const { status, stdout, stderr } = aliascope("check", "planets.rb");
    renameSync(`${elk}.hidden`, elk);
    assert.equal(status, 1, stderr);
    assert.match(stdout, /shared-hash-default/);
    assert.ok(!readFileSync(join(folder, manifest.bin.aliascope), "utf8").includes("org.eclipse.elk"));
  });
});
