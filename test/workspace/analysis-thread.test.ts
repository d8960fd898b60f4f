import assert from "node:assert/strict";
import path from "node:path";
import { AnalysisLanes } from "../../server/src/workspace/analysis-lanes";
import { AnalysisThread, type AskOptions, type ThreadOptions } from "../../server/src/workspace/analysis-thread";
import { scratchFolder } from "./scratch-folder";

/** Misbehaves as the text tells it to, and otherwise answers with all the texts that it has been sent. */
const WORKER = `
  const { parentPort, workerData } = require("node:worker_threads");
  const seen = [];
  let stops = 0;
  const descend = (depth) => (depth === 0 ? 0 : 1 + descend(depth - 1));
  parentPort.on("message", ({ text }) => {
    seen.push(text);
    if (text === "fail") return parentPort.postMessage({ error: new Error("failed") });
    if (text === "crash") throw new Error("crashed");
    if (text === "exit") process.exit(3);
    if (text === "recurse") descend(200000);
    if (text === "slow") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
    if (text === "long") {
      // It goes on for a while, and gives way at once if it is told to.
      for (let left = seen.length > 1 ? 20 : 2000; left > 0; left--) {
        if (Atomics.wait(workerData.stopSign, 0, 0, 5) !== "not-equal") continue;
        stops++;
        return parentPort.postMessage({ interrupted: true });
      }
    }
    if (text === "endless") {
      while (Atomics.wait(workerData.stopSign, 0, 0, 5) !== "not-equal");
      return parentPort.postMessage({ interrupted: true });
    }
    if (text === "count") seen.push(stops + " interrupted");
    if (text === "hang") for (;;);
    if (text === "hoard") for (const kept = []; ; ) kept.push(Array.from({ length: 1000 }, () => ({})));
    parentPort.postMessage({ answer: seen });
  });
`;

describe("the analysis thread", () => {
  let thread: AnalysisThread;
  const start = (options: Partial<ThreadOptions> = {}) => {
    const script = path.join(scratchFolder({ "worker.js": WORKER }), "worker.js");
    thread = new AnalysisThread({ script, ...options });
  };
  const ask = (text: string, options?: AskOptions) => thread.ask({ text }, "hints", null, options);
  afterEach(() => thread.stop());

  it("has room for deep recursion", async () => {
    start();
    assert.deepEqual(await ask("recurse"), ["recurse"]);
  });

  it("answers the most urgent question first, and never starts what was dropped", async () => {
    start();
    const dropping = new AbortController();
    const first = ask("first");
    const last = ask("background", { urgency: "background" });
    const dropped = ask("dropped", { signal: dropping.signal });
    const request = ask("request");
    const hover = ask("hover", { urgency: "awaited" });
    dropping.abort(new Error("superseded"));
    await assert.rejects(dropped, /superseded/);
    await Promise.all([first, request, hover]);
    assert.deepEqual(await last, ["first", "hover", "request", "background"]);
  });

  it("fails one question and goes on", async () => {
    start();
    await assert.rejects(ask("fail"), /failed/);
    assert.deepEqual(await ask("next"), ["fail", "next"]);
  });

  it("stays stopped when it is asked again", async () => {
    start();
    const retried = ask("hang").catch(() => ask("again"));
    thread.stop();
    await assert.rejects(retried, /stopped/);
  });

  const disasters: [string, Partial<ThreadOptions>, RegExp][] = [
    ["crash", {}, /crashed/],
    ["exit", {}, /ended unexpectedly/],
    ["hoard", { heapMegabytes: 32 }, /more than 32 MB/],
  ];
  for (const [text, options, reason] of disasters) {
    it(`is replaced after it is made to ${text}, and the waiting questions are answered`, async () => {
      start(options);
      const [failed, next] = [ask(text), ask("next")];
      await assert.rejects(failed, reason);
      assert.deepEqual(await next, ["next"]);
    });
  }

  it("gives up on work that never ends", async () => {
    start({ timeLimitSeconds: 0.1 });
    await assert.rejects(ask("hang"), /more than 0.1 seconds/);
  });

  it("does not count the time in which the process stood still", async () => {
    start({ timeLimitSeconds: 1 });
    await ask("warm");
    await new Promise(setImmediate);
    const slow = ask("slow");
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1100);
    assert.equal((await slow).at(-1), "slow");
  });

  it("hands a document that holds up others to a second thread", async () => {
    start({ slowSeconds: 0.02, graceSeconds: 3600 });
    const lanes = new AnalysisLanes(thread);
    const askOf = (key: string, text: string) => lanes.ask({ key, text }, "hints", null);
    await askOf("b", "warm");
    const endless = assert.rejects(askOf("a", "endless"), /stopped/);
    assert.deepEqual(await askOf("b", "first"), ["warm", "endless", "first"]);
    const again = assert.rejects(askOf("a", "endless"), /stopped/);
    assert.deepEqual(await askOf("b", "second"), ["warm", "endless", "first", "second"]);
    lanes.stop();
    await Promise.all([endless, again]);
  });

  it("finishes cancelled work that a waiting question needs", async () => {
    start({ graceSeconds: 0.01 });
    const dropping = new AbortController();
    const [cancelled, again] = [ask("slow", { signal: dropping.signal }), ask("slow")];
    dropping.abort(new Error("cancelled"));
    await assert.rejects(cancelled, /cancelled/);
    assert.deepEqual(await again, ["slow", "slow"]);
  });

  it("interrupts superseded work, and keeps the thread", async () => {
    start({ graceSeconds: 3600 });
    const dropping = new AbortController();
    const superseded = ask("long", { signal: dropping.signal });
    dropping.abort(new Error("superseded"));
    await assert.rejects(superseded, /superseded/);
    assert.deepEqual(await ask("next"), ["long", "next"]);
    assert.deepEqual(await ask("count"), ["long", "next", "count", "1 interrupted"]);
  });

  it("puts work that can wait back for a hover, but only once", async () => {
    start();
    const report = ask("long", { urgency: "background" });
    assert.deepEqual(await ask("hover", { urgency: "awaited" }), ["long", "hover"]);
    const second = ask("count", { urgency: "awaited" });
    assert.deepEqual(await report, ["long", "hover", "long"]);
    assert.equal((await second).at(-1), "1 interrupted");
  });

  it("does not let unwanted work hold up the rest", async () => {
    start({ graceSeconds: 0.05, timeLimitSeconds: 3600 });
    const dropping = new AbortController();
    const hanging = ask("hang", { signal: dropping.signal });
    dropping.abort(new Error("superseded"));
    await assert.rejects(hanging, /superseded/);
    assert.deepEqual(await ask("next"), ["next"]);
  });
});
