import assert from "node:assert/strict";
import { DIAGRAM_REQUEST, HIGHLIGHTS_REQUEST, SHOW_DIAGRAM_COMMAND } from "../../server/src/lsp/protocol";
import { BUG } from "../workspace/scratch-folder";
import { at, Editor, range, VS_CODE } from "./editor";

const URI = "file:///project/my%20stars.rb";
const PROGRAM = "altair = [1]\nvega = altair\nvega << 2\np altair.equal?(vega)\n";

let editor: Editor;
const start = async (client?: object, settings = {}) => {
  editor = new Editor();
  editor.settings = settings;
  await editor.start(client);
  editor.open(URI, PROGRAM);
};
const hover = () => editor.request("textDocument/hover", URI, { position: at(2, 1) });
const actionsOnBug = () =>
  editor.request("textDocument/codeAction", "untitled:bug", { range: range(1, 0), context: { diagnostics: [] } });
const hintLines = async (from = 0, to = 99) => {
  const hints = await editor.request("textDocument/inlayHint", URI, { range: { start: at(from, 0), end: at(to, 0) } });
  return hints.map(({ position }) => position.line);
};

describe("requests from VS Code", () => {
  before(() => start(VS_CODE));
  after(() => editor.stop());

  it("hover is Markdown, with links to lines and to the diagram", async () => {
    const { contents, range: where } = await hover();
    assert.deepEqual([contents.kind, where], ["markdown", range(2, 0, 4)]);
    assert.match(contents.value, /`altair`/);
    assert.ok(contents.value.includes(`](${URI}#L1,`));
    const [, command, query] = /\[Show in heap diagram\]\(command:(.*)\?(.*)\)$/.exec(contents.value);
    const [focus] = JSON.parse(decodeURIComponent(query));
    assert.deepEqual([command, focus.uri, focus.offset], [SHOW_DIAGRAM_COMMAND, URI, PROGRAM.indexOf("vega <<")]);

    const { diagram } = await editor.request(DIAGRAM_REQUEST, URI, { request: { at: "offset", offset: focus.offset } });
    assert.deepEqual(
      focus.objects,
      diagram.objects.filter(({ shape }) => shape === "array").map(({ key }) => key),
    );
  });

  it("hints stand at the ends of lines, within the range asked for", async () => {
    const [hint, ...others] = await editor.request("textDocument/inlayHint", URI, { range: range(1, 0, 99) });
    assert.deepEqual([hint.position, hint.label, others], [at(1, 13), " same object as altair", []]);
    assert.deepEqual(await hintLines(3), [3]);
  });

  it("highlights come by our own request, leaving the standard one to other servers", async () => {
    assert.equal(editor.capabilities.documentHighlightProvider, false);
    const { same, maybe } = await editor.request(HIGHLIGHTS_REQUEST, URI, { position: at(2, 1) });
    assert.ok(same.some((name) => JSON.stringify(name) === JSON.stringify(range(1, 7, 13))));
    assert.deepEqual(maybe, []);
  });

  it("the diagram comes with the version, and says when the code is broken", async () => {
    const draw = () => editor.request(DIAGRAM_REQUEST, URI, { request: { at: "line", line: 2 } });
    const beforeEdit = draw();
    editor.edit(URI, range(4, 0), "def f(]\n");
    const { version, broken, diagram } = await beforeEdit;
    assert.deepEqual([version, broken, diagram.step.line], [1, false, 2]);
    assert.deepEqual({ ...(await draw()), diagram: null }, { version: 2, broken: true, diagram: null });
  });
});

describe("requests from a plain client", () => {
  before(() => start());
  after(() => editor.stop());

  it("hover is plain text", async () => {
    const { contents } = await hover();
    assert.equal(contents.kind, "plaintext");
    assert.match(contents.value, /altair/);
    assert.doesNotMatch(contents.value, /`|\*\*|file:|diagram/);
  });

  it("highlights come by the standard request", async () => {
    assert.equal(editor.capabilities.documentHighlightProvider, true);
    const names = await editor.request("textDocument/documentHighlight", URI, { position: at(2, 1) });
    assert.ok(names.some((name) => JSON.stringify(name.range) === JSON.stringify(range(1, 7, 13))));
  });

  it("diagnostics and code actions have nothing that it did not declare", async () => {
    editor.open("untitled:bug", BUG);
    const [warning] = await editor.warnings("untitled:bug");
    assert.deepEqual(Object.keys(warning).sort(), ["code", "message", "range", "severity", "source"]);
    assert.equal(editor.capabilities.codeActionProvider, true);
    assert.deepEqual(await actionsOnBug(), []);
  });
});

describe("quick fixes for other clients", () => {
  afterEach(() => editor.stop());

  it("never need the diagram", async () => {
    await start({ capabilities: VS_CODE.capabilities });
    editor.open("untitled:bug", BUG);
    const actions = await actionsOnBug();
    assert.ok(actions.length > 0 && actions.every(({ edit, command }) => edit && !command));
  });

  it("are commands where there are no literals, which apply the edit unless it is stale", async () => {
    await start({ capabilities: { workspace: { applyEdit: true } } });
    editor.open("untitled:bug", BUG);
    const [fix] = await actionsOnBug();
    assert.deepEqual(Object.keys(fix), ["title", "command", "arguments"]);
    assert.ok(editor.capabilities.executeCommandProvider.commands.includes(fix.command));
    await editor.connection.sendRequest("workspace/executeCommand", fix);
    assert.ok((await editor.next("workspace/applyEdit")).edit.changes["untitled:bug"].length > 0);
    editor.edit("untitled:bug", range(0, 0), "\n");
    await assert.rejects(editor.connection.sendRequest("workspace/executeCommand", fix), /has changed/);
  });
});

describe("settings", () => {
  afterEach(() => editor.stop());

  it("are asked for at the start and after a change, which refreshes the hints", async () => {
    await start(VS_CODE, { hover: { enabled: false }, hints: { enabled: false } });
    assert.equal(await hover(), null);
    assert.deepEqual(await hintLines(), []);
    await editor.next("workspace/inlayHint/refresh");

    editor.settings = { hints: { alias: false } };
    editor.notify("workspace/didChangeConfiguration", { settings: null });
    await editor.next("workspace/inlayHint/refresh");
    assert.notEqual(await hover(), null);
    const lines = await hintLines();
    assert.ok(!lines.includes(1) && lines.includes(3));
  });

  it("return to their defaults when the client has none any more", async () => {
    await start(VS_CODE, { hover: { enabled: false } });
    assert.equal(await hover(), null);
    editor.settings = null;
    editor.notify("workspace/didChangeConfiguration", { settings: null });
    assert.notEqual(await hover(), null);
  });

  it("return to their defaults when a notification leaves them out", async () => {
    await start();
    for (const settings of [{}, { aliascope: null }, { aliascope: {} }]) {
      editor.notify("workspace/didChangeConfiguration", { settings: { aliascope: { hover: { enabled: false } } } });
      editor.notify("workspace/didChangeConfiguration", { settings: null });
      assert.equal(await hover(), null);
      editor.notify("workspace/didChangeConfiguration", { settings });
      assert.notEqual(await hover(), null);
    }
  });

  it("may come with the notification, and have dotted names", async () => {
    await start();
    editor.open("untitled:bug", BUG);
    assert.equal((await editor.warnings("untitled:bug")).length, 1);
    editor.notify("workspace/didChangeConfiguration", { settings: { aliascope: { "diagnostics.enabled": false } } });
    assert.deepEqual(await editor.diagnostics("untitled:bug"), []);
  });
});
