// What an edit puts out of date in the cache on disk: all whose answer may change, and little else.

import assert from "node:assert/strict";
import fc from "fast-check";
import { ProjectCache } from "../../server/src/workspace/host/node/project-cache";
import { loadParser } from "../../server/src/workspace/load-parser";
import { scratchFolder } from "../workspace/scratch-folder";
import { checkWith } from "./cached-project";

const deep = (body: string, before = "") => `module Deep\n${before}  def self.order(list)\n    ${body}\n  end\nend\n`;
const store = (list: string) => `class Store\n  LIST = [].freeze\n  def self.list = ${list}\nend\n`;
const filler = (start: string) => `${start}\ndef fill = Store.list << 1\n`;
const heredoc = (code: string) => `module Deep\n  def self.order(list) = <<~TEXT\n    #{${code}}\n  TEXT\nend\n`;

/** The texts that each file may come to hold, the first of which it starts with. With null it is not there. */
const VERSIONS: Record<string, readonly (string | null)[]> = {
  // The report knows of `Deep` only through the effects of `Hub#rank`.
  "app/report.rb": [
    "class Report\n  def best(scores, ranker)\n    ranker.rank(scores)\n    scores.first\n  end\n" +
      "  def top(scores)\n    Hub.new.rank(scores)\n    scores.first\n  end\nend\n",
  ],
  "app/hub.rb": [
    "class Hub\n  def rank(list) = Relay.pass(list)\nend\n",
    "class Hub\n  def rank(list) = Relay.pass(list.dup)\nend\n",
    "class Hub\n  def other = 1\n  def rank(list) = Relay.pass(list)\nend\n",
  ],
  "lib/relay.rb": [
    "module Relay\n  def self.pass(list) = Deep.order(list)\nend\n",
    "module Relay\n  def self.pass(list) = list.size > 9 ? pass(list) : Deep.order(list)\nend\n",
  ],
  "lib/deep.rb": [
    deep("list.sort"),
    deep("list.sort!"),
    deep("list.sort!", "  # moved\n"),
    deep("list.sort", "  def self.other(list) = list.clear\n"),
    deep("list.sort", "  def self.order(list) = list.sort!\n"),
    deep("list.sort!", "  def self.order(list) = list.sort\n"),
    deep("list.sort!", "  #: (Integer) -> void\n"),
    deep("list.sort!", "  def self.broken(\n"),
    heredoc("list.sort!"),
    heredoc("list.sort"),
    null,
  ],
  // Which of the rivals counts depends on what is required.
  "a/store.rb": [store("LIST"), null],
  "b/store.rb": [store("[]"), store("LIST"), null],
  "app/fill.rb": ["", 'require "a/store"', 'require "b/store"', 'require "boot"', 'require_relative "../boot"'].map(
    filler,
  ),
  "boot.rb": ["", 'require "a/store"\n', 'require "b/store"\n', 'require "app/fill"\nrequire "b/store"\n', null],
  "lib/boot.rb": [null, 'require "a/store"\n'],
};

const FIRST = Object.fromEntries(Object.entries(VERSIONS).map(([name, [text]]) => [name, text]));

function present(files: Record<string, string | null>): Record<string, string> {
  return Object.fromEntries(Object.entries(files).flatMap(([name, text]) => (text === null ? [] : [[name, text]])));
}

describe("the cache, after an edit", () => {
  const usual = process.env.ALIASCOPE_CACHE_DIR;
  beforeEach(() => (process.env.ALIASCOPE_CACHE_DIR = scratchFolder()));
  after(() => (process.env.ALIASCOPE_CACHE_DIR = usual));

  async function cachedRun(files: Record<string, string | null>) {
    const cache = await ProjectCache.open(["test"]);
    const result = checkWith(cache, await loadParser(), present(files));
    await cache.save();
    return result;
  }

  it("gives the findings of a run without it", async () => {
    const edits = Object.entries(VERSIONS).flatMap(([name, texts]) => texts.map((text) => ({ name, text })));
    const files = { ...FIRST };
    const answers = new Set<string>();
    const numRuns = Number(process.env.CACHE_STEPS ?? 50);
    const parser = await loadParser();
    let cache = await ProjectCache.open(["test"]);
    for (const [step, { name, text }] of fc.sample(fc.constantFrom(...edits), { seed: 20, numRuns }).entries()) {
      // Going by the disk takes longer than all the rest.
      if (step % 10 === 9) cache = await cache.save().then(() => ProjectCache.open(["test"]));
      files[name] = text;
      const [cached, fresh] = [cache, null].map((it) => checkWith(it, parser, present(files)).findings);
      assert.deepEqual(cached, fresh, `after ${name} became ${String(text)}`);
      for (const file of ["app/report.rb", "app/fill.rb"]) answers.add(`${file} ${fresh[file].length > 0}`);
    }
    assert.equal(answers.size, 4);
  });

  it("keeps a report that has used only the effects of the file's other methods", async () => {
    await cachedRun(FIRST);
    const { analysed } = await cachedRun({ ...FIRST, "lib/deep.rb": deep("list.sort", "  # moved\n") });
    assert.ok(analysed.includes("lib/deep.rb") && !analysed.includes("app/report.rb"), analysed.join());
  });

  it("summarises only the edited method again, if its effects are as they were", async () => {
    assert.ok((await cachedRun(FIRST)).evaluations > 5);
    const { analysed, evaluations } = await cachedRun({ ...FIRST, "lib/deep.rb": deep("(list.sort)") });
    assert.deepEqual([analysed.includes("app/report.rb"), evaluations], [true, 1]);
  });

  it("keeps the reports to which a new file or a new `require` makes no difference", async () => {
    await cachedRun(FIRST);
    const added = { ...FIRST, "lib/tool.rb": 'require "a/store"\nclass Tool\nend\n' };
    assert.deepEqual((await cachedRun(added)).analysed, ["lib/tool.rb"]);
    const required = { ...added, "lib/tool.rb": 'require "a/store"\nrequire "app/hub"\nclass Tool\nend\n' };
    assert.deepEqual((await cachedRun(required)).analysed, ["lib/tool.rb"]);
  });
});
