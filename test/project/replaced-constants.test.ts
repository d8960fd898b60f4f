// Constants that another file, or a hook, may put in the way.

import assert from "node:assert/strict";
import { DOUBTED, judged, TRUSTED } from "./judged";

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
