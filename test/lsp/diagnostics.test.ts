import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { SHOW_DIAGRAM_COMMAND, STATUS_NOTIFICATION } from "../../server/src/lsp/protocol";
import { BUG, scratchFolder } from "../workspace/scratch-folder";
import { at, Editor, range, RULE, VS_CODE } from "./editor";

describe("diagnostics and quick fixes", () => {
  let editor: Editor;
  before(async () => (editor = await new Editor().start(VS_CODE)));
  after(() => editor.stop());

  let count = 0;
  const opened = (text: string, uri = `untitled:Untitled-${++count}`) => {
    editor.open(uri, text);
    return uri;
  };
  const actionsAt = (uri: string, line: number, only?: string[]) =>
    editor.request("textDocument/codeAction", uri, { range: range(line, 1), context: { diagnostics: [], only } });

  it("carry the rule, its page and the related places", async () => {
    const uri = opened(BUG, "file:///c%3A/My%20Code/a.rb");
    const [warning] = await editor.warnings(uri);
    assert.deepEqual([warning.source, warning.severity, warning.range.start], ["aliascope", 2, at(1, 0)]);
    assert.equal(warning.codeDescription.href, pathToFileURL(path.join(__dirname, `../../docs/rules/${RULE}.md`)).href);
    assert.ok(
      warning.relatedInformation.some(({ location }) => location.uri === uri && location.range.start.line === 0),
    );
  });

  it("follow the edits", async () => {
    const uri = opened('h = Hash.new([])\r\np "😀"; h[:a] << 1\r\np h\r\n');
    assert.deepEqual((await editor.warnings(uri))[0].range.start, at(1, 8));
    editor.edit(uri, range(1, 14, 18), "+= [1]");
    assert.deepEqual(await editor.warnings(uri), []);
  });

  it("are the same for a text typed in as for one opened", async () => {
    const uri = opened("");
    const typed = TextDocument.create(uri, "ruby", 0, BUG);
    for (const [offset, character] of [...BUG].entries()) {
      const position = typed.positionAt(offset);
      editor.edit(uri, { start: position, end: position }, character);
      await editor.request("textDocument/hover", uri, { position });
    }
    const whole = opened(BUG);
    const expected = JSON.stringify(await editor.diagnostics(whole)).replaceAll(whole, uri);
    assert.equal(JSON.stringify(await editor.diagnostics(uri)), expected);
  });

  it("come with a status that says what was not analysed", async () => {
    const uri = opened(BUG);
    const status = () => editor.next(STATUS_NOTIFICATION, (params) => params.uri === uri);
    assert.deepEqual((await status()).problems, []);
    editor.edit(uri, range(3, 0), "def f(]\n");
    assert.equal((await status()).problems[0].range.start.line, 3);
  });

  for (const [name, title] of [
    ["the rule's fix", /^(?!Disable|Show)/],
    ["the disable comment", /^Disable shared-hash-default/],
  ] as const) {
    it(`go away with ${name}`, async () => {
      const uri = opened(BUG);
      const action = (await actionsAt(uri, 1)).find(
        (each) => each.diagnostics[0].code === RULE && title.test(each.title),
      );
      assert.equal(action.kind, "quickfix");
      const fixed = TextDocument.applyEdits(TextDocument.create(uri, "ruby", 1, BUG), action.edit.changes[uri]);
      assert.deepEqual(await editor.warnings(opened(fixed)), []);
    });
  }

  it("offer the diagram, and nothing on other lines or of other kinds", async () => {
    const uri = opened(BUG);
    const { command } = (await actionsAt(uri, 1)).find(({ title }) => title === "Show in heap diagram");
    assert.equal(command.command, SHOW_DIAGRAM_COMMAND);
    assert.deepEqual([command.arguments[0].uri, command.arguments[0].offset], [uri, BUG.indexOf("h[")]);
    assert.deepEqual(await actionsAt(uri, 3), []);
    assert.deepEqual(await actionsAt(uri, 1, ["source.fixAll"]), []);
  });

  it("follow .aliascope.yml as it changes", async () => {
    const watching = await editor.next("client/registerCapability", (params) =>
      /Watched/.test(params.registrations[0].method),
    );
    const { watchers } = watching.registrations[0].registerOptions;
    assert.ok(watchers.some(({ globPattern, kind }) => globPattern === "**/.aliascope.yml" && kind === undefined));

    const project = scratchFolder({ ".aliascope.yml": `rules:\n  ${RULE}: error\n` });
    const file = path.join(project, ".aliascope.yml");
    const configure = (text: string) => {
      writeFileSync(file, text);
      editor.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: pathToFileURL(file).href, type: 2 }] });
    };
    const mistakes = async () =>
      (await editor.next("textDocument/publishDiagnostics", ({ uri }) => uri.endsWith(".yml"))).diagnostics;

    const uri = opened(BUG, pathToFileURL(path.join(project, "mes données/a.rb")).href);
    assert.equal((await editor.warnings(uri))[0].severity, 1);

    configure("\nrule: {}\n");
    assert.equal((await editor.warnings(uri))[0].severity, 2);
    assert.equal((await mistakes())[0].range.start.line, 1);
    assert.match((await editor.next("window/showMessage")).message, /\.aliascope\.yml:2: there is no setting `rule`/);

    configure("exclude: [mes données]\n");
    assert.deepEqual(await editor.warnings(uri), []);
    assert.deepEqual(await mistakes(), []);
  });

  it("that are certain are applied together by source.fixAll, unless their rule is off", async () => {
    const certain = '# frozen_string_literal: true\r\na = "😀"\r\na << "x"\r\nb = "b"\r\nb << "y"\r\np a, b\r\n';
    const uri = opened(certain);
    for (const kind of ["source", "source.fixAll", "source.fixAll.aliascope"]) {
      const [{ edit }, ...others] = await actionsAt(uri, 0, [kind]);
      const fixed = TextDocument.applyEdits(TextDocument.create(uri, "ruby", 1, certain), edit.changes[uri]);
      assert.deepEqual([fixed, others], [certain.replaceAll('= "', '= +"'), []]);
    }
    assert.deepEqual(await actionsAt(uri, 0, ["source.fixAll.rubocop"]), []);
    const project = scratchFolder({ ".aliascope.yml": "rules:\n  frozen-mutation: off\n" });
    assert.deepEqual(
      await actionsAt(opened(certain, pathToFileURL(path.join(project, "a.rb")).href), 0, ["source"]),
      [],
    );
  });

  it("are not given in a notebook's cell, whose variables may come from another", async () => {
    const uri = opened("[1].each { |n| total = n }\np total\n", "vscode-notebook-cell:/a.ipynb#W1sZmlsZQ");
    assert.deepEqual(await editor.diagnostics(uri), []);
    assert.equal(await editor.request("textDocument/hover", uri, { position: at(0, 16) }), null);
    assert.match((await editor.next(STATUS_NOTIFICATION, (it) => it.uri === uri)).problems[0].message, /Notebook/);
  });

  it("point out a wrong name in a disable comment", async () => {
    const [mistake] = await editor.diagnostics(opened("p 1 # aliascope:disable tabs\n"));
    assert.deepEqual([mistake.range, mistake.message], [range(0, 4, 28), "there is no rule `tabs`"]);
  });
});
