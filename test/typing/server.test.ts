import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { STATUS_NOTIFICATION } from "../../server/src/lsp/protocol";
import { at, Editor, range, VS_CODE } from "../lsp/editor";
import { BUG, scratchFolder } from "../workspace/scratch-folder";

const URI = "untitled:Untitled-1";

/** Ends the server's analysis thread when the test says so: at once, or as it is handed its next question. */
const SABOTEUR = `
  let thread;
  process.on("worker", (worker) => (thread = worker));
  process.on("message", async (when) => {
    if (when === "now") await thread.terminate();
    else thread.postMessage = () => thread.terminate();
    process.send("done");
  });
`;

describe("a server whose analysis thread is killed", () => {
  let editor: Editor;
  beforeEach(async () => {
    const saboteur = path.join(scratchFolder({ "saboteur.js": SABOTEUR }), "saboteur.js");
    const args = ["--require", saboteur, path.join(__dirname, "../../dist/server.js"), "--stdio"];
    editor = await new Editor(spawn(process.execPath, args, { stdio: ["pipe", "pipe", "inherit", "ipc"] })).start(
      VS_CODE,
    );
    editor.open(URI, BUG);
    assert.equal((await editor.warnings(URI)).length, 1);
  });
  afterEach(() => editor.stop());

  const hover = () => editor.request("textDocument/hover", URI, { position: at(1, 0) });
  const kill = async (when: "now" | "at work") => {
    editor.process.send(when);
    await once(editor.process, "message");
  };

  it("between requests answers the next as before", async () => {
    const before = await hover();
    assert.notEqual(before, null);
    await kill("now");
    assert.deepEqual(await hover(), before);
  });

  it("during a request fails that one, logs it and answers the next", async () => {
    await kill("at work");
    await assert.rejects(hover(), /ended unexpectedly/);
    assert.match((await editor.next("window/logMessage")).message, /ended unexpectedly/);
    assert.notEqual(await hover(), null);
  });

  it("during the diagnostics says why there are none, and has them after the next edit", async () => {
    await kill("at work");
    editor.open("untitled:other", BUG);
    assert.deepEqual(await editor.warnings("untitled:other"), []);
    const { problems } = await editor.next(STATUS_NOTIFICATION, ({ uri }) => uri === "untitled:other");
    assert.match(problems[0].message, /ended unexpectedly/);
    editor.edit("untitled:other", range(0, 0), "\n");
    assert.equal((await editor.warnings("untitled:other")).length, 1);
  });
});
