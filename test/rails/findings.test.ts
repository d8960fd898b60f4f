// The classic faults of Rails code are found where the comments say, and their repaired forms draw nothing.

import assert from "node:assert/strict";
import { alarmsIn } from "../project/cases";
import { analyse, compareWithComments, findingsOf, fixturesIn } from "../rules/harness";
import { loadExplain } from "../truth/analyse";
import { verdictsOn } from "./answers";

describe("findings in Rails code", () => {
  for (const { name, source } of fixturesIn("rails/findings")) {
    it(name, async () => {
      const { expected, actual } = compareWithComments(await analyse(source));
      assert.notEqual(expected.length, 0);
      assert.deepEqual(actual, expected);
    });
  }

  it("names the parent whose class attribute a subclass changes", async () => {
    const [finding] = await findingsOf("class A\n  class_attribute :x, default: []\nend\nclass B < A\n  x << 1\nend\n");
    assert.match(finding.message, /`x` of `B` is the object that `A` has/);
  });

  it("leaves an `attribute` alone that a column's type may copy", async () => {
    const post = "class Post < ApplicationRecord\n  attribute :tags, default: []\n  def tag = tags << 1\nend\n";
    const schemaWith = (column: string) => `create_table "posts" do |t|\n  t.json "${column}"\nend\n`;
    assert.deepEqual(await alarmsIn({ "post.rb": post, "db/schema.rb": schemaWith("tags") }), []);
    assert.deepEqual(await alarmsIn({ "post.rb": post, "db/add.rb": "add_column :posts, :tags, :jsonb\n" }), []);
    assert.deepEqual(await alarmsIn({ "post.rb": post.replace("  def", "  serialize :tags\n  def") }), []);
    const [alarm] = await alarmsIn({ "post.rb": post, "db/schema.rb": schemaWith("extras") });
    assert.match(alarm, /post.rb:3: .*every instance, unless a database column/);
  });

  it("leaves the `attribute` of another library alone", async () => {
    const source = "class A < ActiveSupport::CurrentAttributes\n  attribute :x, default: []\n  def add = x << 1\nend\n";
    assert.deepEqual(await findingsOf(source), []);
    assert.equal((await findingsOf(source.replace("ActiveSupport::CurrentAttributes", "ApplicationRecord"))).length, 1);
  });
});

const WITHOUT_THE_GEM: Record<string, string> = {
  "a rescued call": "a = [1]\nb = (a.presence rescue nil)\nb.equal?(a)",
  "a test for the method": "a = [1]\nb = a.respond_to?(:deep_dup) ? a.deep_dup : a\nb.equal?(a)",
  "a `method_missing`": "class A\n  def method_missing(*) = nil\nend\na = A.new\na.presence.equal?(a)",
  "an OpenStruct": 'require "ostruct"\na = OpenStruct.new\na.presence.equal?(a)',
  "the deep_merge gem": 'require "deep_merge"\na = { b: 1 }\na.deep_merge(c: 2).equal?(a)',
};

describe("a script that may lack Active Support", () => {
  for (const [title, source] of Object.entries(WITHOUT_THE_GEM)) {
    it(`gets no verdict through ${title}`, async () => {
      assert.deepEqual([...verdictsOn(source, await loadExplain()).values()], ["undecided"]);
    });
  }
});

const KNOT = `h = {}\n${[..."abcdefg"].map((key) => `h[:${key}] = h`).join("\n")}\n`;

describe("structures that lead back to themselves", () => {
  it("are copied, merged and renamed within the budget", async () => {
    const calls = "deep_symbolize_keys with_indifferent_access deep_merge(h) deep_dup deep_stringify_keys!".split(" ");
    const source = `${KNOT}${calls.map((call) => `x = h.${call}`).join("\n")}\nx.equal?(h)`;
    assert.deepEqual(
      (await analyse(source)).explain().comparisons.map(({ verdict }) => verdict),
      ["same"],
    );
  });

  it("end a chain of delegations", async () => {
    const node = "class Node\n  attr_accessor :parent\n  delegate :root, to: :parent\nend\n";
    const source = `${node}a = Node.new\na.parent = a\na.root.equal?(a)`;
    assert.deepEqual(
      (await analyse(source)).explain().comparisons.map(({ verdict }) => verdict),
      ["unknown"],
    );
  });
});
