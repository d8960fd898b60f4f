// Which of the other files' definitions a name means.

import assert from "node:assert/strict";
import { overlap } from "../../server/src/project/project";
import { projectOf } from "./harness";

/** A library whose `Store.list` gives one list every time, or a new one. */
const keeps = (name = "Store") => `class ${name}\n  LIST = []\n  def self.list = LIST\nend\n`;
const makes = (name = "Store") => `class ${name}\n  def self.list = []\nend\n`;
const ASK = "Store.list.equal?(Store.list)";
const asking = (question = ASK) => `def ask = ${question}\n`;

const MAX_WIDTH = Object.fromEntries(Array.from({ length: 150 }, (_, index) => [`e${index}/store.rb`, keeps()]));

async function verdictIn(files: Record<string, string>, name = "ask.rb") {
  const { comparisons } = (await projectOf(files)).analysisOf(name).explain();
  assert.equal(comparisons.length, 1);
  return comparisons[0].verdict;
}

const CASES: Record<string, [verdict: string, files: Record<string, string>, name?: string]> = {
  "a class needs no require": ["same", { "store.rb": keeps(), "ask.rb": asking() }],
  "its methods are followed": ["different", { "store.rb": makes(), "ask.rb": asking() }],
  "a name that no file has is unknown": ["unknown", { "other.rb": keeps("Other"), "ask.rb": asking() }],
  "the innermost namespace comes first": [
    "different",
    { "store.rb": keeps(), "shop/store.rb": `module Shop\n${makes()}end\n`, "ask.rb": `module Shop\n${asking()}end\n` },
  ],
  "`::` skips the namespaces": [
    "same",
    {
      "store.rb": keeps(),
      "shop/store.rb": `module Shop\n${makes()}end\n`,
      "ask.rb": `module Shop\n${asking("::Store.list.equal?(::Store.list)")}end\n`,
    },
  ],
  "a compact class name opens no namespace": [
    "same",
    {
      "store.rb": keeps(),
      "shop/store.rb": `module Shop\n${makes()}end\n`,
      "ask.rb": `class Shop::Till\n${asking()}end\n`,
    },
  ],
  "a compact name is looked up from where it stands": [
    "same",
    {
      "a.rb": "module App\n  module Shop\n  end\nend\n",
      "store.rb": `module App\n${keeps("Shop::Store")}end\n`,
      "ask.rb": asking("App::Shop::Store.list.equal?(App::Shop::Store.list)"),
    },
  ],
  "a namespace need not be defined anywhere": [
    "same",
    { "admin/store.rb": keeps("Admin::Store"), "ask.rb": asking("Admin::Store.list.equal?(Admin::Store.list)") },
  ],
  "a constant is inherited": [
    "same",
    {
      "store.rb": keeps(),
      "mid.rb": "class Mid < Store\nend\n",
      "ask.rb": `class Low < Mid\n${asking("LIST.equal?(Store.list)")}end\n`,
    },
  ],
  "a constant comes with an included module": [
    "same",
    {
      "names.rb": "module Names\n  ALL = []\nend\n",
      "ask.rb": `class A\n  include Names\n${asking("ALL.equal?(Names::ALL)")}end\n`,
    },
  ],
  "a namespace's constant hides the own file's outer one": [
    "different",
    {
      "shop.rb": "module Shop\n  LIST = []\nend\n",
      "ask.rb": `LIST = []\nmodule Shop\n${asking("LIST.equal?(::LIST)")}end\n`,
    },
  ],
  "a loop over a constant may define methods": [
    "different",
    {
      "base.rb": keeps("Base"),
      "store.rb":
        "class Store < Base\n  NAMES = [:list].freeze\n  NAMES.each { |name| define_singleton_method(name) { [] } }\nend\n",
      "ask.rb": asking(),
    },
  ],
  "a class reopened in two files is one class": [
    "same",
    {
      "store.rb": keeps(),
      "more.rb": "class Store\n  def self.all = list\nend\n",
      "ask.rb": asking("Store.all.equal?(Store.list)"),
    },
  ],
  "a method that a requiring file redefines may be either": [
    "maybe",
    { "store.rb": keeps(), "patch.rb": `require_relative "store"\n${makes()}`, "ask.rb": asking() },
  ],
  "also where it is the open file's": [
    "maybe",
    { "patch.rb": `require_relative "ask"\n${makes()}`, "ask.rb": keeps() + asking() },
  ],
  "unrelated definitions are not chosen among": [
    "unknown",
    { "a/store.rb": keeps(), "b/store.rb": makes(), "ask.rb": asking() },
  ],
  "nor are their constants": [
    "unknown",
    { "a/store.rb": keeps(), "b/store.rb": makes(), "ask.rb": asking("Store::LIST.equal?(Store.new.list)") },
  ],
  "nor are hundreds of them": ["unknown", { ...MAX_WIDTH, "ask.rb": asking() }],
  "of which the required one is still meant": [
    "different",
    { ...MAX_WIDTH, "b/store.rb": makes(), "ask.rb": `require_relative "b/store"\n${asking()}` },
  ],
  "the required one is meant": [
    "different",
    { "a/store.rb": keeps(), "b/store.rb": makes(), "ask.rb": `require_relative "b/store"\n${asking()}` },
  ],
  "also by way of another file and the load path": [
    "same",
    {
      "lib/shop/store.rb": keeps(),
      "lib/shop.rb": 'require "shop/store"\n',
      "b/store.rb": makes(),
      "ask.rb": `require "shop"\n${asking()}`,
    },
  ],
  "the file's own comes before a rival": ["different", { "store.rb": keeps(), "ask.rb": makes() + asking() }],
  "a script takes nothing from a namesake": [
    "unknown",
    { "store.rb": keeps(), "ask.rb": `class Store\n  def initialize; end\nend\np ${ASK}\n` },
  ],
  "a script lends nothing": ["unknown", { "exercise_1.rb": `${keeps()}p Store.list\n`, "ask.rb": asking() }],
  "unless it is named after the class": ["same", { "store.rb": `${keeps()}p Store.list\n`, "ask.rb": asking() }],
  "the own root comes first": [
    "different",
    { "/one/store.rb": keeps(), "/two/store.rb": makes(), "/two/ask.rb": asking() },
    "/two/ask.rb",
  ],
  "another root gives what the own one lacks": [
    "same",
    { "/one/store.rb": keeps(), "/two/ask.rb": asking() },
    "/two/ask.rb",
  ],
  "a class under a condition is not relied on": [
    "unknown",
    { "store.rb": `if rand > 1\n${keeps()}end\n`, "ask.rb": asking() },
  ],
  "a class that only adds to a gem's may do anything with its arguments": [
    "maybe",
    {
      "patches.rb": "class Store\n  def extra; end\nend\n",
      "ask.rb": "a = []\nb = [a]\nStore.new(b)\np b[0].equal?(a)\n",
    },
  ],
  "unseen code may have had a constant before it was loaded": [
    "unknown",
    { "store.rb": keeps(), "ask.rb": "given = Outside.thing\np given.equal?(Store::LIST)\n" },
  ],
  "and may have changed it": ["maybe", { "rows.rb": "ROW = []\nROWS = [ROW]\n", "ask.rb": "p ROWS[0].equal?(ROW)\n" }],
  "but not between a script's require and its next line": [
    "same",
    { "rows.rb": "ROW = []\nROWS = [ROW]\n", "ask.rb": 'require_relative "rows"\np ROWS[0].equal?(ROW)\n' },
  ],
  "a constant may not be loaded where it is asked for": [
    "maybe",
    { "store.rb": keeps(), "ask.rb": "a = []\nb = defined?(Store) ? a : []\np a.equal?(b)\n" },
  ],
  "a core method that another file replaces may be either": [
    "maybe",
    { "patches.rb": "class Array\n  def take(_count) = self\nend\n", "ask.rb": "a = [1]\np a.take(1).equal?(a)\n" },
  ],
  "a method added to Hash hides the one added to Object": [
    "different",
    {
      "ext.rb": "class Object\n  def own = self\nend\nclass Hash\n  def own = dup\nend\n",
      "ask.rb": `require "ext"\n${asking("{}.then { |it| it.own.equal?(it) }")}`,
    },
  ],
  "so does one added to a class that is seldom extended": [
    "different",
    {
      "ext.rb": "class Object\n  def own = self\nend\nclass NilClass\n  def own = []\nend\n",
      "ask.rb": `require "ext"\n${asking("nil.own.equal?(nil)")}`,
    },
  ],
  "classes that inherit from each other are survived": [
    "unknown",
    { "store.rb": "class Store < Shop\nend\n", "shop.rb": "class Shop < Store\nend\n", "ask.rb": asking() },
  ],
  "so are files that require each other": [
    "same",
    {
      "a.rb": 'require_relative "b"\n',
      "b.rb": `require_relative "a"\n${keeps()}`,
      "ask.rb": `require_relative "a"\np ${ASK}\n`,
    },
  ],
  "a broken method costs only itself": [
    "same",
    { "store.rb": keeps().replace("end\n", "  def half\n    a = (\n  end\nend\n"), "ask.rb": asking() },
  ],
};

describe("names across files", () => {
  for (const [title, [verdict, files, name]] of Object.entries(CASES)) {
    it(title, async () => {
      assert.equal(await verdictIn(files, name), verdict);
      assert.equal(await verdictIn(Object.fromEntries(Object.entries(files).reverse()), name), verdict);
    });
  }
});

describe("what an analysis depends on", () => {
  async function isOutdatedBy(name: string, text: string | null) {
    const { project, analysisOf } = await projectOf({
      "store.rb": keeps(),
      "far.rb": keeps("Far"),
      "ask.rb": asking(),
    });
    const analysis = analysisOf("ask.rb");
    analysis.explain();
    const path = `/app/${name}`;
    return overlap(
      analysis.subjects(),
      text === null ? project.remove(path) : project.put(project.read(path, "/app", text)),
    );
  }

  it("a file that it read", async () => assert.ok(await isOutdatedBy("store.rb", keeps().replace("[]", "{}"))));
  it("its removal", async () => assert.ok(await isOutdatedBy("store.rb", null)));
  it("a new rival", async () => assert.ok(await isOutdatedBy("new.rb", makes())));
  it("not a file that it has no use for", async () =>
    assert.ok(!(await isOutdatedBy("far.rb", keeps("Far").replace("[]", "{}")))));
});
