// What another file does to a class from outside its body.

import assert from "node:assert/strict";
import { overlap } from "../../server/src/project/project";
import { projectOf } from "./harness";
import { DOUBTED, judged, TRUSTED } from "./judged";

const RANKER = "class Ranker\n  def call(rows) = rows.sort!\n  def self.call(rows) = rows.sort!\nend\n";
const COPYING = "module Copying\n  def call(rows) = super(rows.dup)\nend\n";

const board = (ranker: string) => `
class Board
  SCORES = [3, 1, 2].freeze
  def top = ${ranker}.call(SCORES)
  def same?(rows = [2, 1]) = [2, 1].then { |rows| ${ranker}.call(rows).equal?(rows) }
end
`;

describe("a class that is altered from outside its body", () => {
  const monkeyPatches = {
    "Ranker.prepend(Copying)": "Ranker.new",
    "::Ranker.send(:prepend, Copying)": "Ranker.new",
    "Ranker.class_eval do\n  def call(rows) = rows.sort\nend": "Ranker.new",
    "Ranker.define_method(:call) { |rows| rows.sort }": "Ranker.new",
    "module Safe\n  def call(rows) = rows.sort\n  Ranker.prepend(self)\nend": "Ranker.new",
    "Rails.application.config.to_prepare do\n  Ranker.prepend(Copying)\nend": "Ranker.new",
    "module Safe\n  refine(Ranker) { def call(rows) = rows.sort }\nend": "Ranker.new",
    "Ranker.singleton_class.prepend(Copying)": "Ranker",
    "Ranker.define_singleton_method(:call) { |rows| rows.sort }": "Ranker",
    "Ranker.class_eval do\n  def self.call(rows) = rows.sort\nend": "Ranker",
    "class << Ranker\n  def call(rows) = rows.sort\nend": "Ranker",
    "def Ranker.call(rows) = rows.sort": "Ranker",
    "[Sorter, Ranker].each { |klass| klass.prepend(Copying) }": "Ranker.new",
    "Ranker.prepend(Module.new { def call(rows) = rows.sort })": "Ranker.new",
    "klass = Ranker\nklass.prepend(Copying)": "Ranker.new",
    "Short = Ranker\nShort.prepend(Copying)": "Ranker.new",
    "module Hooked\n  def self.included(base) = base.class_eval { def call(rows) = rows.sort }\nend\nRanker.include(Hooked)":
      "Ranker.new",
    "module Hooked\n  extend ActiveSupport::Concern\n  included { def call(rows) = rows.sort }\nend\nRanker.include(Hooked)":
      "Ranker.new",
    "module Hooked\n  def self.extended(base) = base.prepend(Copying)\nend\nRanker.extend(Hooked)": "Ranker.new",
  };
  for (const [statement, ranker] of Object.entries(monkeyPatches)) {
    it(`is not trusted after ${JSON.stringify(statement)}`, async () => {
      const files = { "ranker.rb": RANKER, "copying.rb": COPYING, "board.rb": board(ranker) };
      assert.deepEqual(await judged(files), TRUSTED);
      assert.deepEqual(await judged({ ...files, "patch.rb": statement }), DOUBTED);
      assert.deepEqual(await judged({ ...files, "ranker.rb": RANKER + statement }), DOUBTED);
    });
  }

  it("is not trusted where one object of it is extended", async () => {
    const files = { "ranker.rb": `${RANKER}RANKER = Ranker.new\n`, "copying.rb": COPYING, "board.rb": board("RANKER") };
    assert.deepEqual(await judged(files), TRUSTED);
    assert.deepEqual(await judged({ ...files, "patch.rb": "RANKER.extend(Copying)" }), DOUBTED);
  });

  const harmless = [
    "Ranker.include(Copying)",
    "def Ranker.version = 1",
    "class << Ranker; def version = 1; end",
    "Ranker.class_eval { def size = 1 }",
    "Ranker.define_method(:size) { 1 }",
    "Chess::Ranker.prepend(Copying)",
    "[Sorter, Filter].each { |klass| klass.prepend(Copying) }",
    "Short = Ranker",
    "klass = Class.new\nklass.prepend(Copying)",
    "Class.new.tap { |klass| klass.prepend(Copying) }",
    "def install(klass) = klass.include(Copying)",
    "def install(klass) = klass.define_method(:size) { 1 }",
    "def lead(rows) = rows.prepend(Ranker)",
    "module Hooked\n  def self.included(base) = base.prepend(Copying)\nend",
    "class Ranker\n  def initialize; end\n  def call(rows) = rows.sort\nend\np Ranker.new",
  ];
  for (const statement of harmless) {
    it(`keeps its own methods after ${statement}`, async () => {
      const files = { "ranker.rb": RANKER, "copying.rb": COPYING, "board.rb": board("Ranker.new") };
      assert.deepEqual(await judged({ ...files, "patch.rb": statement }), TRUSTED);
    });
  }

  const unnamed = {
    "klass = Sorter\nklass = lookup if ARGV.any?\nklass.prepend(Copying)": "Ranker.new",
    'Object.const_get("Ranker").send(:prepend, Copying)': "Ranker.new",
    "def install(klass) = klass.class_eval { def call(rows) = rows.sort }": "Ranker.new",
    "module Outer\n  include Copying\nend\nMODELS.each { |it| it.prepend(Outer) }": "Ranker.new",
    "def install(klass) = klass.include(Copying)": "Junior.new",
    "def install(klass) = klass.extend(Copying)": "Junior",
    "def install(klass) = klass.singleton_class.prepend(Copying)": "Ranker",
    "def install(klass)\n  def klass.call(rows) = rows.sort\nend": "Ranker",
  };
  for (const [statement, ranker] of Object.entries(unnamed)) {
    it(`may be the class in ${JSON.stringify(statement)}`, async () => {
      const classes = { "ranker.rb": RANKER, "junior.rb": "class Junior < Ranker; end", "copying.rb": COPYING };
      const files = { ...classes, "board.rb": board(ranker) };
      assert.deepEqual(await judged(files), TRUSTED);
      assert.deepEqual(await judged({ ...files, "patch.rb": statement }), { ...TRUSTED, verdicts: ["unknown"] });
    });
  }

  it("is not trusted where it is opened under an alias of an alias", async () => {
    const aliases = { "short.rb": "Short = Ranker", "tiny.rb": "module Names\n  Tiny = Short\nend" };
    const files = { "ranker.rb": RANKER, ...aliases, "board.rb": board("Ranker.new") };
    const body = "  def call(rows) = rows.sort\nend";
    assert.deepEqual(await judged({ ...files, "patch.rb": `class Tiny\n${body}` }), TRUSTED);
    assert.deepEqual(await judged({ ...files, "patch.rb": `class Names::Tiny\n${body}` }), DOUBTED);
  });

  it("is not trusted where a script may add to it, unless the open file runs its definition", async () => {
    const initializer = "class Ranker\n  def call(rows) = rows.sort\nend\n$stdout.sync = true\n";
    const main = `require_relative "ranker"\nrows = [2, 1]\np Ranker.new.call(rows).equal?(rows)\n`;
    const files = { "ranker.rb": RANKER, "setup.rb": initializer, "board.rb": board("Ranker.new"), "main.rb": main };
    assert.deepEqual(await judged(files), DOUBTED);
    assert.deepEqual((await judged(files, "main.rb")).verdicts, ["same"]);
  });

  it("is left alone by a whole folder of scripts that patch classes", async () => {
    const scripts = Array.from({ length: 40 }, (_, index) => [
      `e${index}.rb`,
      "Object.const_get(ARGV[0]).prepend(Copying)",
    ]);
    const files = { "ranker.rb": RANKER, "copying.rb": COPYING, "board.rb": board("Ranker.new") };
    assert.deepEqual(await judged({ ...files, ...Object.fromEntries(scripts) }), TRUSTED);
  });

  it("is left alone by another exercise's script", async () => {
    const own = `${RANKER}rows = [2, 1]\np Ranker.new.call(rows).equal?(rows)\n`;
    const other = `${RANKER}${COPYING}Ranker.prepend(Copying)\np Ranker.new.call([1])\n`;
    assert.deepEqual((await judged({ "a.rb": own, "b.rb": other }, "a.rb")).verdicts, ["same"]);
  });

  it("is exact where a script requires the file", async () => {
    const script = `require_relative "ranker"\nrows = [2, 1]\np Ranker.new.call(rows).equal?(rows)\n`;
    const files = { "ranker.rb": `${RANKER}${COPYING}Ranker.prepend(Copying)\n`, "main.rb": script };
    assert.deepEqual((await judged(files, "main.rb")).verdicts, ["different"]);
  });

  it("outdates the files that use it when the alteration is written", async () => {
    const { project, checkOf } = await projectOf({ "ranker.rb": RANKER, "board.rb": board("Ranker.new") });
    const check = checkOf("board.rb");
    check.findings();
    const touchedBy = (text: string) => project.put(project.read("/app/patch.rb", "/app", text));
    assert.equal(overlap(check.subjects(), touchedBy("Other.prepend(Copying)")), false);
    assert.equal(overlap(check.subjects(), touchedBy("Ranker.prepend(Copying)")), true);
  });
});
