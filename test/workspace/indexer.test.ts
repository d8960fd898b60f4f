import assert from "node:assert/strict";
import path from "node:path";
import { AnalysisLanes } from "../../server/src/workspace/analysis-lanes";
import { AnalysisThread, type ThreadOptions } from "../../server/src/workspace/analysis-thread";
import { membersOf } from "../../server/src/workspace/index-members";
import { indexPathOf, NO_ROOT } from "../../server/src/workspace/index-paths";
import { Indexer } from "../../server/src/workspace/indexer";
import { requiredFiles } from "../../server/src/workspace/required-files";
import { MAIN_INDEX } from "../../server/src/workspace/worker-messages";
import { eventually } from "../editor/eventually";
import { scratchFolder } from "./scratch-folder";
import { HARMLESS_SORTER, REPORT, SORTER } from "./shop-project";

const SERVER = path.join(__dirname, "../../dist/analysis.js");

/** The real thread, except that it dies of any message with this word in it. */
const FATAL = "fatal_word";
const MORTAL_SERVER = `
  const { parentPort } = require("node:worker_threads");
  const on = parentPort.on.bind(parentPort);
  parentPort.on = (event, handle) => on(event, (it) => (JSON.stringify(it).includes("${FATAL}") ? process.exit(1) : handle(it)));
  require(${JSON.stringify(SERVER)});
`;

describe("the index of an analysis thread", () => {
  let thread: AnalysisThread;
  let skipped: string[];
  let indexer: Indexer;
  let touches: number;
  beforeEach(() => {
    const options: Partial<ThreadOptions> = { script: path.join(scratchFolder({ "a.js": MORTAL_SERVER }), "a.js") };
    thread = new AnalysisThread(options);
    [skipped, touches] = [[], 0];
    thread.onTouched = () => touches++;
    indexer = new Indexer(thread, (file, reason) => skipped.push(`${file}: ${reason}`));
  });
  afterEach(() => thread.stop());

  const read = (texts: Record<string, string>) =>
    indexer.read(Object.entries(texts).map(([path, text]) => ({ path, root: "/", text })));
  const put = async (texts: Record<string, string>) =>
    thread.update({ index: MAIN_INDEX, put: await read(texts), remove: [] });
  const findingsIn = async (text: string, path = "/report.rb") => {
    const subject = { key: path, text, place: { index: MAIN_INDEX, path, root: "/" } };
    return (await thread.ask(subject, "report", null)).findings.length;
  };

  it("loses only the file that ends the thread", async () => {
    const files = await read({ "/a.rb": "A = 1", "/b.rb": FATAL, "/c.rb": "C = 1" });
    assert.deepEqual(
      files.map((file) => file.outline.declarations[0].name),
      ["A", "C"],
    );
    assert.deepEqual(skipped, ["/b.rb: the analysis ended unexpectedly"]);
  });

  it("is handed on to a new thread, with the open documents", async () => {
    await put({ "/sorter.rb": SORTER });
    await assert.rejects(findingsIn(FATAL));
    assert.equal(await findingsIn(REPORT), 1);
    thread.draft({ path: "/sorter.rb", text: HARMLESS_SORTER });
    assert.equal(await findingsIn(REPORT), 0);
    await assert.rejects(findingsIn(FATAL));
    assert.equal(await findingsIn(REPORT), 0);
  });

  it("is handed on to a worker with a larger heap", async () => {
    await put({ "/sorter.rb": SORTER });
    thread.reserve(600);
    assert.deepEqual([await findingsIn(REPORT), thread.options.heapMegabytes], [1, 768]);
  });

  it("is the same in the second thread that a slow document gets, as it changes", async () => {
    await put({ "/sorter.rb": SORTER });
    const lanes = new AnalysisLanes(thread);
    const subject = { key: "report", text: REPORT, place: { index: MAIN_INDEX, path: "/report.rb", root: "/" } };
    const count = async () => (await lanes.ask(subject, "report", null)).findings.length;
    // Whatever the first thread is asked proves slow at once.
    thread.ask = (_subject, _query, _argument, { onHoldingUp, signal }) => {
      onHoldingUp();
      return Promise.reject(signal.reason);
    };
    try {
      lanes.draft({ path: "/sorter.rb", text: HARMLESS_SORTER });
      assert.equal(await count(), 0);
      lanes.draft({ path: "/sorter.rb", text: null });
      assert.equal(await count(), 1);
      await lanes.update({ index: MAIN_INDEX, put: [], remove: ["/sorter.rb"] });
      await eventually(async () => assert.equal(await count(), 0));
    } finally {
      lanes.stop();
    }
  });

  it("goes back to the disk for an edit that ends the thread", async () => {
    await put({ "/sorter.rb": SORTER });
    thread.draft({ path: "/sorter.rb", text: FATAL });
    assert.equal(await findingsIn(REPORT), 1);
  });

  it("takes in an edit only when another file is asked about", async () => {
    await put({ "/sorter.rb": SORTER });
    touches = 0;
    for (const text of ["", "m", HARMLESS_SORTER]) {
      thread.draft({ path: "/sorter.rb", text });
      await findingsIn(text, "/sorter.rb");
    }
    assert.equal(touches, 0);
    assert.deepEqual([await findingsIn(REPORT), touches], [0, 1]);
  });

  it("keeps work that can wait from taking in each keystroke", async () => {
    await put({ "/sorter.rb": SORTER });
    touches = 0;
    thread.setTyping(true);
    thread.draft({ path: "/sorter.rb", text: "" });
    const place = { index: MAIN_INDEX, path: "/report.rb", root: "/" };
    const waiting = thread.ask({ text: REPORT, place }, "report", null, { urgency: "background" });
    for (const text of ["m", "mo", HARMLESS_SORTER]) {
      thread.draft({ path: "/sorter.rb", text });
      await findingsIn(text, "/sorter.rb");
    }
    assert.equal(touches, 0);
    thread.setTyping(false);
    assert.deepEqual([(await waiting).findings, touches], [[], 1]);
  });

  it("shows no part of a change until all of it is there", async () => {
    const padding = `# ${"x".repeat(600_000)}\n`;
    const files = await read({ "/a.rb": SORTER + padding, "/b.rb": padding, "/c.rb": SORTER + padding });
    const updated = thread.update({ index: MAIN_INDEX, put: files, remove: [] });
    const counts = [];
    while (touches === 0) {
      // The next batch gets its turn.
      await new Promise(setImmediate);
      counts.push(await findingsIn(REPORT));
    }
    await updated;
    assert.ok(counts.length > 2);
    assert.deepEqual(new Set(counts), new Set([0]));
  });

  it("follows a chain of requirements only so far", async () => {
    const link = (n: number) => [`${n}.rb`, `require_relative "${2 * n}"\nrequire_relative "${2 * n + 1}"\n`];
    const folder = scratchFolder(Object.fromEntries(Array.from({ length: 600 }, (_, n) => link(n + 1))));
    const start = await indexer.read([{ path: indexPathOf(path.join(folder, "1.rb")), root: NO_ROOT }]);
    const reached = await requiredFiles(start, indexer);
    assert.deepEqual([reached.length, path.basename(reached.at(-1).path)], [500, "501.rb"]);
  });
});

describe("the members of the index", () => {
  const files = (folder: string, count: number, bytes = 1) =>
    Array.from({ length: count }, (_, n) => ({ path: `${folder}/${n}.rb`, indexPath: `${folder}/${n}.rb`, bytes }));

  it("belong to the innermost of the folders that hold them", () => {
    const inner = files("/a/b", 1);
    const { roots } = membersOf(
      new Map([
        ["/a", [...files("/a", 1), ...inner, ...files("/a/bc", 1)]],
        ["/a/b", inner],
      ]),
    );
    assert.deepEqual(Object.fromEntries(roots), { "/a/0.rb": "/a", "/a/b/0.rb": "/a/b", "/a/bc/0.rb": "/a" });
  });

  it("are 50,000 files of a usual size", () => {
    const { roots, tooLarge } = membersOf(new Map([["/a", files("/a", 50_000, 4000)]]));
    assert.deepEqual([roots.size, tooLarge], [50_000, []]);
  });

  it("are what fits, the smaller folders first, in whatever order they are given", () => {
    const listings = [
      ["/large", [...files("/large/generated", 300, 2 ** 20), ...files("/large/lib", 30, 2 ** 20)]],
      ["/small", files("/small", 20, 2 ** 20)],
    ] as const;
    for (const ordered of [listings, listings.toReversed()]) {
      const { roots, tooLarge } = membersOf(new Map(ordered));
      const countIn = (folder: string) => [...roots.keys()].filter((it) => it.startsWith(folder)).length;
      assert.deepEqual(
        [["/small", "/large/lib", "/large/generated"].map(countIn), tooLarge],
        [[20, 30, 206], ["/large"]],
      );
    }
  });
});
