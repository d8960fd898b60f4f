import assert from "node:assert/strict";
import { once } from "node:events";
import { CancellationTokenSource, ErrorCodes, LSPErrorCodes } from "vscode-languageserver";
import { BUG } from "../workspace/scratch-folder";
import { at, Editor, range, VS_CODE } from "./editor";

const URI = "untitled:Untitled-1";

describe("the server's life", () => {
  let editor: Editor;
  afterEach(() => editor.stop());
  const hover = (line: number, ...token) =>
    editor.request("textDocument/hover", URI, { position: at(line, 0) }, ...token);

  for (const transport of ["stdio", "ipc", "cli"] as const) {
    it(`starts, warns and exits cleanly over ${transport}`, async () => {
      editor = await new Editor(transport).start();
      editor.open(URI, BUG);
      assert.equal((await editor.warnings(URI)).length, 1);
      await editor.connection.sendRequest("shutdown");
      editor.notify("exit");
      assert.deepEqual(await once(editor.process, "exit"), [0, null]);
    });

    it(`does not outlive its editor over ${transport}`, async () => {
      editor = await new Editor(transport).start();
      if (transport === "ipc") editor.process.disconnect();
      else editor.process.stdin.end();
      const [, signal] = await once(editor.process, "exit");
      assert.equal(signal, null);
    });
  }

  it("refuses requests before initialize and after shutdown, and drops notifications", async () => {
    editor = new Editor();
    editor.open(URI, BUG);
    await assert.rejects(hover(0), { code: ErrorCodes.ServerNotInitialized });
    await assert.rejects(editor.connection.sendRequest("shutdown"), { code: ErrorCodes.ServerNotInitialized });
    await editor.start();
    assert.equal(await hover(0), null);
    await assert.rejects(editor.start(), { code: ErrorCodes.InvalidRequest });
    await editor.connection.sendRequest("shutdown");
    await assert.rejects(hover(0), { code: ErrorCodes.InvalidRequest });
    await assert.rejects(editor.connection.sendRequest("no/such"), { code: ErrorCodes.InvalidRequest });
  });

  it("answers from the text as it is after the last edit", async () => {
    editor = await new Editor().start();
    editor.open(URI, "first = []\nb = []\nb\n");
    assert.doesNotMatch(JSON.stringify(await hover(2)), /first/);
    editor.edit(URI, range(1, 4, 6), "first");
    assert.match(JSON.stringify(await hover(2)), /first/);
  });

  it("drops a request that is cancelled, or that an edit overtakes", async () => {
    editor = new Editor();
    // Requests wait for the settings, which lets the later messages catch up with them.
    editor.connection.onRequest("workspace/configuration", () => new Promise(() => undefined));
    await editor.start(VS_CODE);
    editor.open(URI, BUG);
    const source = new CancellationTokenSource();
    const cancelled = assert.rejects(hover(0, source.token), { code: LSPErrorCodes.RequestCancelled });
    source.cancel();
    const overtaken = assert.rejects(hover(0), { code: LSPErrorCodes.ContentModified });
    editor.edit(URI, range(0, 0), "\n");
    await Promise.all([cancelled, overtaken]);
    assert.notEqual(await hover(1), null);
  });

  it("fails one request that goes wrong, logs it and stays up", async () => {
    editor = await new Editor().start();
    editor.open(URI, BUG);
    await assert.rejects(editor.request("textDocument/hover", URI, {}), { code: ErrorCodes.InternalError });
    assert.match((await editor.next("window/logMessage")).message, /A request failed: TypeError/);
    assert.notEqual(await hover(0), null);
  });

  it("forgets a document that is closed", async () => {
    editor = await new Editor().start();
    editor.open(URI, BUG);
    await editor.diagnostics(URI);
    editor.notify("textDocument/didClose", { textDocument: { uri: URI } });
    assert.deepEqual(await editor.next("textDocument/publishDiagnostics"), { uri: URI, diagnostics: [] });
    assert.equal(await hover(0), null);
    editor.open(URI, "p 1\n");
    assert.deepEqual(await editor.warnings(URI), []);
  });
});
