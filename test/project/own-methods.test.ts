// Methods of the project's that change what a well-known name or a frozen object would suggest.

import assert from "node:assert/strict";
import { judged } from "./judged";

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
        const { rules } = await judged({ "headers.rb": HEADERS, "request.rb": text }, "request.rb");
        // That `sign` changes its argument is true of either class.
        return rules.filter((it) => it !== "argument-mutation");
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

describe("a frozen object that is given to a writer", () => {
  const model = "class Model\n attr_accessor :tags\n def reset(tag)\n self.tags = [].freeze\n tags << tag\n end\nend";
  it("draws no warning where a subclass has a writer of its own", async () => {
    const post = "class Post < Model\n def tags=(list)\n super(list.uniq)\n end\nend";
    assert.deepEqual((await judged({ "model.rb": model }, "model.rb")).rules, ["frozen-mutation"]);
    assert.deepEqual((await judged({ "model.rb": model, "post.rb": post }, "model.rb")).rules, []);
  });
});

describe("a clone of an object that keeps a list", () => {
  const box = "class Box\n attr_reader :list\n def initialize = @list = [0]\n def add(item) = @list << item\nend\n";
  it("is not said to share a change that was made before it", async () => {
    const { rules } = await judged({
      "board.rb": `${box}box = Box.new\nbox.add(1)\nspare = box.clone\np spare.list\n`,
    });
    assert.deepEqual(rules, []);
  });
});
