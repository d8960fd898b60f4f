// What another file does to a class from outside its body, and methods of the project's that have Ruby's names.

import assert from "node:assert/strict";
import { overlap } from "../../server/src/project/project";
import { projectOf } from "./harness";

const RANKER = "class Ranker\n  def call(rows) = rows.sort!\n  def self.call(rows) = rows.sort!\nend\n";
const COPYING = "module Copying\n  def call(rows) = super(rows.dup)\nend\n";

const board = (ranker: string) => `
class Board
  SCORES = [3, 1, 2].freeze
  def top = ${ranker}.call(SCORES)
  def same?(rows = [2, 1]) = [2, 1].then { |rows| ${ranker}.call(rows).equal?(rows) }
end
`;

async function judged(files: Record<string, string>, name = "board.rb") {
  const project = await projectOf(files);
  const findings = project.checkOf(name).findings();
  return {
    verdicts: project
      .analysisOf(name)
      .explain()
      .comparisons.map(({ verdict }) => (verdict === "maybe" ? "unknown" : verdict)),
    rules: findings.filter(({ severity }) => severity !== "hint").map(({ rule }) => rule),
  };
}

const TRUSTED = { verdicts: ["same"], rules: ["frozen-mutation"] };
const DOUBTED = { verdicts: ["unknown"], rules: [] };

describe("a class that is altered from outside its body", () => {
  const alterations = {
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
  for (const [statement, ranker] of Object.entries(alterations)) {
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

describe("a constant that another file may put in the way", () => {
  const CART = "LIMITS = [1].freeze\nclass Cart\n  def same? = LIMITS.equal?(::LIMITS)\n  def add = LIMITS << 2\nend\n";
  const files = { "cart.rb": CART, "shared.rb": "module Shared\n  LIMITS = []\nend\n" };

  for (const statement of ["Cart.include(Shared)", "Cart.const_set(:LIMITS, [])", "puts 1\nCart::LIMITS = []"]) {
    it(`is unknown after ${JSON.stringify(statement)}`, async () => {
      assert.deepEqual(await judged(files, "cart.rb"), TRUSTED);
      assert.deepEqual(await judged({ ...files, "patch.rb": statement }, "cart.rb"), DOUBTED);
    });
  }

  it("is unknown where it replaces the class's own", async () => {
    const cart = "class Cart\n  LIMITS = [1].freeze\n  def add = LIMITS << 2\nend\n";
    const patch = "Cart.send(:remove_const, :LIMITS)\nCart::LIMITS = []";
    assert.deepEqual((await judged({ "cart.rb": cart }, "cart.rb")).rules, ["frozen-mutation"]);
    assert.deepEqual((await judged({ "cart.rb": cart, "patch.rb": patch }, "cart.rb")).rules, []);
  });

  const remade = [
    ["Hash.new([])", "[:a] << 1", ".default_proc = proc { |hash, key| hash[key] = [] }", "shared-hash-default"],
    ["Array.new(3, [])", "[0] << 1", ".map!(&:dup)", "repeated-element"],
  ];
  for (const [value, change, remaking, rule] of remade) {
    it(`draws no ${rule} after another file's ${remaking}`, async () => {
      const files = {
        "store.rb": `module Store\n  ALL = ${value}\nend\n`,
        "main.rb": `Store::ALL${change}\np Store::ALL`,
      };
      assert.deepEqual((await judged(files, "main.rb")).rules, [rule]);
      assert.deepEqual((await judged({ ...files, "setup.rb": `Store::ALL${remaking}` }, "main.rb")).rules, []);
    });
  }

  it("may be another after a call that replaces it", async () => {
    const cart = "class Cart\n  LIMITS = [1]\n  def same? = LIMITS.equal?(reload && LIMITS)\nend\n";
    const patch = "def reload = Cart.const_set(:LIMITS, [2])";
    assert.deepEqual((await judged({ "cart.rb": cart, "patch.rb": patch }, "cart.rb")).verdicts, ["unknown"]);
  });

  it("is read where that is its only assignment", async () => {
    const cart = "class Cart\n  def add = LIMITS << 2\nend\n";
    const limits = "Cart::LIMITS = [1].freeze";
    assert.deepEqual((await judged({ "cart.rb": cart, "limits.rb": limits }, "cart.rb")).rules, ["frozen-mutation"]);
  });
});

describe("a constant that is made by a hook", () => {
  it("hides the mixin's own", async () => {
    const files = {
      "tagged.rb": "module Tagged\n  TAGS = [1].freeze\n  def self.included(base) = base.const_set(:TAGS, [1])\nend",
      "post.rb": "class Post\n  include Tagged\n  def tags = TAGS\nend",
      "main.rb": "p Post.new.tags.equal?(Tagged::TAGS)",
    };
    assert.deepEqual((await judged(files, "main.rb")).verdicts, ["different"]);
  });

  it("may be another at each read", async () => {
    const files = {
      "fresh.rb": "module Fresh\n  def const_missing(_) = []\nend",
      "source.rb": "class Source\n  extend Fresh\nend",
      "main.rb": "p Source::List.equal?(Source::List)",
    };
    assert.deepEqual((await judged(files, "main.rb")).verdicts, ["unknown"]);
  });

  it("is one object where only an unrelated class makes missing constants", async () => {
    const main = `class Source
      def self.const_missing(_) = []
      def self.fresh? = List.equal?(List)
    end
    p Source.fresh?, Remote::List.equal?(Remote::List)`;
    assert.deepEqual((await judged({ "main.rb": main }, "main.rb")).verdicts, ["unknown", "same"]);
  });
});

describe("a deep copy that another file adds to Ruby's classes", () => {
  const PROFILE = `class Profile
    BLANK = { prefs: { tags: [] } }.freeze
    def tagged(tag) = BLANK.copy.tap { |data| data[:prefs][:tags] << tag }
  end`;
  const rulesWith = async (ext: string) => (await judged({ "ext.rb": ext, "profile.rb": PROFILE }, "profile.rb")).rules;
  const EVERY_OBJECT = "class Object\n  def copy = dup\nend\n";

  it("is taken for shallow only where it is", async () => {
    assert.deepEqual(await rulesWith(EVERY_OBJECT), ["shallow-copy-mutation"]);
    assert.deepEqual(await rulesWith(`${EVERY_OBJECT}class Hash\n  def copy = transform_values(&:copy)\nend`), []);
  });

  it("is known to respond to itself", async () => {
    const copy = "transform_values { |it| it.respond_to?(:copy) ? it.copy : it.dup }";
    assert.deepEqual(await rulesWith(`class Hash\n  def copy = ${copy}\nend`), []);
  });
});

describe("a method of the project's with a name of Ruby's", () => {
  const HEADERS = `class Headers
    def merge(other) = tap { @fields.update(other) }
    def compact! = tap { @fields.compact! }
    def each(&block) = @fields.dup.each(&block)
  end`;
  const uses = {
    "discarded-result": (it: string) => `${it}.merge(a: 1); nil`,
    "bang-returns-nil": (it: string) => `${it}.compact!.size`,
    "mutation-during-iteration": (it: string) => `${it}.each { |one| ${it}.delete(one) }`,
  };
  for (const [rule, use] of Object.entries(uses)) {
    it(`draws no ${rule} where the receiver is made by, or named after, its class`, async () => {
      const rulesOn = async (receiver: string) => {
        const text = `class Request\n def initialize = @kept = Headers.new\n def sign(headers, rows)\n ${use(receiver)}\n end\nend`;
        return (await judged({ "headers.rb": HEADERS, "request.rb": text }, "request.rb")).rules;
      };
      assert.deepEqual([await rulesOn("@kept"), await rulesOn("headers"), await rulesOn("rows")], [[], [], [rule]]);
    });
  }
});

describe("a module that replaces its frozen state", () => {
  const CONFIG = `module Config
    @options = {}.freeze
    def self.options = @options
    def self.thaw = @options = @options.dup
  end`;
  it("is followed through the call that does so", async () => {
    const rulesAfter = async (first: string) => {
      const text = `module Locale\n def self.switch\n ${first}\n Config.options[:locale] = :en\n end\nend`;
      return (await judged({ "config.rb": CONFIG, "locale.rb": text }, "locale.rb")).rules;
    };
    assert.deepEqual([await rulesAfter("nil"), await rulesAfter("Config.thaw")], [["frozen-mutation"], []]);
  });
});
