import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { CancellationTokenSource, DiagnosticSeverity, ErrorCodes, FileChangeType } from "vscode-languageserver";
import { CHECK_WORKSPACE_COMMAND, CLEAR_FINDINGS_COMMAND } from "../../server/src/lsp/protocol";
import { groupBy } from "../../server/src/project/group-by";
import { formatBaseline } from "../../server/src/workspace/baseline";
import { checkJson } from "../cli/command";
import { eventually } from "../editor/eventually";
import { BUG, scratchFolder } from "../workspace/scratch-folder";
import { filler, HARMLESS_SORTER, SHOP, SORTER } from "../workspace/shop-project";
import { folderAt, ProjectEditor, uriOf } from "./project-editor";

const FAULTY = ["app/report.rb", "app/roster.rb", "main.rb"];

describe("checking the workspace", () => {
  let editor: ProjectEditor;
  let shop: string;
  afterEach(() => editor.stop());

  async function start(others = {}) {
    shop = scratchFolder({ ...SHOP, ...others });
    editor = await new ProjectEditor().startIn(shop);
  }
  const nameOf = (uri: string) => path.relative(shop, fileURLToPath(uri)).replaceAll(path.sep, "/");
  const filesWith = (fits) => [...editor.shown].flatMap(([uri, all]) => (all.some(fits) ? [nameOf(uri)] : [])).sort();
  const faulty = () => filesWith(({ severity }) => severity <= DiagnosticSeverity.Warning);
  const shows = (...names: string[]) => eventually(async () => assert.deepEqual(faulty(), names.sort()));

  /** As `check --format json` has them. */
  const findingsShown = () =>
    filesWith(Boolean).flatMap((name) =>
      editor.shown
        .get(uriOf(shop, name))
        .map(({ range: { start, end }, code, severity, message, relatedInformation }) => ({
          ...{ path: name, line: start.line + 1, column: start.character + 1 },
          ...{ endLine: end.line + 1, endColumn: end.character + 1 },
          ...{ rule: code, severity: ["error", "warning", "information", "hint"][severity - 1], message },
          related: relatedInformation.map(({ location: { uri, range }, message }) => ({
            ...{ path: nameOf(uri), line: range.start.line + 1, column: range.start.character + 1 },
            message,
          })),
        })),
    );

  it("gives the findings of the command line, and so does opening each file", async () => {
    const others = {
      ".aliascope.yml": "rules:\n  shallow-copy-mutation: error\nexclude: [old.rb]\n",
      "old.rb": HARMLESS_SORTER + BUG,
      "bin/tool": `#!/usr/bin/env ruby\r\n${BUG.replaceAll("\n", "\r\n")}`,
    };
    await start(others);
    const { findings, files } = checkJson(shop).report;
    assert.deepEqual(await editor.execute(), { files, findings: 5, skipped: 0, cancelled: false });
    assert.deepEqual(findingsShown(), findings);
    assert.equal(editor.sent("window/showMessage")[0].message, "Aliascope checked 7 files: 5 findings.");

    await editor.execute(CLEAR_FINDINGS_COMMAND);
    assert.deepEqual(faulty(), []);
    for (const name of [...Object.keys(SHOP), "old.rb", "bin/tool"]) editor.openFile(shop, name);
    await eventually(async () => assert.deepEqual(findingsShown(), findings));
  });

  it("keeps what it shows true as files change", async () => {
    await start();
    await editor.execute();
    editor.write(path.join(shop, "lib/sorter.rb"), HARMLESS_SORTER);
    editor.write(path.join(shop, "new.rb"), BUG);
    await shows("app/roster.rb", "main.rb", "new.rb");
    rmSync(path.join(shop, "app"), { recursive: true });
    editor.tellOf(path.join(shop, "app"), FileChangeType.Deleted);
    // With the subclass gone, nothing else tells of the registry's default.
    await shows("lib/registry.rb", "main.rb", "new.rb");
    editor.write(path.join(shop, ".aliascope.yml"), "rules:\n  shared-hash-default: off\n");
    await shows("main.rb");
    editor.notify("workspace/didChangeWorkspaceFolders", { event: { added: [], removed: [folderAt(shop)] } });
    await shows();
  });

  it("follows unsaved edits, and shows a closed file as it is on disk", async () => {
    await start();
    await editor.execute();
    const [main, sorter] = [editor.openFile(shop, "main.rb"), editor.openFile(shop, "lib/sorter.rb")];
    editor.replace(main, "");
    editor.replace(sorter, HARMLESS_SORTER);
    await shows("app/roster.rb");
    editor.close(main);
    await shows("app/roster.rb", "main.rb");
    editor.replace(sorter, SORTER);
    await shows(...FAULTY);
  });

  it("finds the new fault of a closed file once the file that it depends on is saved", async () => {
    await start({ "lib/sorter.rb": HARMLESS_SORTER, "lib/registry.rb": "" });
    await editor.execute();
    await shows("main.rb");
    editor.replace(editor.openFile(shop, "lib/sorter.rb"), SORTER);
    editor.write(path.join(shop, "lib/sorter.rb"), SORTER);
    await shows("app/report.rb", "main.rb");
    editor.write(path.join(shop, "lib/registry.rb"), SHOP["lib/registry.rb"]);
    await shows(...FAULTY);
  });

  it("clears all but the open documents, and shows no more after that", async () => {
    await start();
    const main = editor.openFile(shop, "main.rb");
    await editor.execute();
    await editor.execute(CLEAR_FINDINGS_COMMAND);
    await shows("main.rb");
    editor.write(path.join(shop, "new.rb"), BUG);
    editor.write(path.join(shop, "lib/defaults.rb"), "");
    await editor.relatesTo(main);
    assert.deepEqual(faulty(), []);
  });

  it("is cancelled from its progress, or with its request", async () => {
    await start(filler(600));
    await editor.indexed();
    editor.received.length = 0;
    const first = editor.execute();
    const { token } = await editor.next("$/progress", ({ value }) => /checking/.test(value.title));
    await editor.progress("report", token);
    editor.notify("window/workDoneProgress/cancel", { token });

    const results = [await first];
    const source = new CancellationTokenSource();
    const second = editor.execute(CHECK_WORKSPACE_COMMAND, { workDoneToken: "mine" }, source.token);
    await editor.progress("report", "mine");
    source.cancel();
    results.push(await second);
    for (const { cancelled, files } of results) assert.ok(cancelled && files < 600);
    await Promise.all([editor.progress("end", token), editor.progress("end", "mine")]);
  });

  it("checks each file alone with the index off, and counts what it skips", async () => {
    await start({ "binary.rb": "\0\0", "lib/registry.rb": "", "bug.rb": BUG });
    editor.configure({ index: { enabled: false } });
    assert.deepEqual(await editor.execute(), { files: 7, findings: 2, skipped: 1, cancelled: false });
    assert.deepEqual(faulty(), ["bug.rb"]);
  });

  it("shows the mistakes of every configuration, with no Ruby file open", async () => {
    await start({ ".aliascope.yml": "rule: {}\n", "docs/.aliascope.yml": "rules: { tabs: off }\n" });
    await shows(".aliascope.yml");
    await editor.execute();
    await shows(".aliascope.yml", "docs/.aliascope.yml", ...FAULTY);
    assert.match(editor.sent("window/showMessage")[0].message, /configuration has 2 mistakes/);
    editor.write(path.join(shop, ".aliascope.yml"), "");
    await shows("docs/.aliascope.yml", ...FAULTY);
    await editor.execute(CLEAR_FINDINGS_COMMAND);
    await shows();
  });

  it("shows the mistakes of an open configuration as it is typed", async () => {
    await start({ "lib/.aliascope.yml": "rules: { tabs: off }\n" });
    const uri = editor.openFile(shop, "lib/.aliascope.yml");
    await shows("lib/.aliascope.yml");
    editor.replace(uri, "rules:\n");
    await shows();
    editor.replace(uri, "\nrule:\n");
    await shows("lib/.aliascope.yml");
    assert.equal(editor.shown.get(uri)[0].range.start.line, 1);
    editor.close(uri);
    await shows();
  });

  it("heeds the baseline, in open files too, and says when it is damaged", async () => {
    await start();
    const main = editor.openFile(shop, "main.rb");
    await editor.execute();
    await shows(...FAULTY);
    const baseline = path.join(shop, ".aliascope-baseline.json");
    const codeOf = ({ path, line, column, endColumn }) =>
      SHOP[path].split("\n")[line - 1].slice(column - 1, endColumn - 1);
    const entries = findingsShown().map((it) => ({ ...it, code: codeOf(it) }));
    editor.write(baseline, formatBaseline(groupBy(entries, (it) => it.path)));
    await shows();
    editor.replace(main, `\n${SHOP["main.rb"]}${BUG}`);
    await eventually(async () =>
      assert.deepEqual(
        editor.shown.get(main).map(({ code }) => code),
        ["shared-hash-default"],
      ),
    );
    editor.write(baseline, "{");
    await shows(".aliascope-baseline.json", ...FAULTY);
  });

  it("says why it has nothing to check, and refuses another command", async () => {
    editor = await new ProjectEditor().start();
    assert.equal(await editor.execute(), null);
    assert.match((await editor.next("window/showMessage")).message, /no folder is open/);
    await assert.rejects(editor.execute("aliascope.other"), { code: ErrorCodes.InvalidParams });
  });
});
