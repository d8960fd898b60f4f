// Faults that cross files are found in the library files themselves, and their repairs are left alone.

import assert from "node:assert/strict";
import { applyEdits } from "../../server/src/workspace/edits";
import { alarmsIn, filesOf, findingsIn, isCaught, projectCases } from "./cases";

/** These are found only where a script runs them. */
const NEED_DRIVER = new Set(
  `attribute-default-constant default-mixin-uses-host default-or-assign-in-sibling-mixin key-struct-moved mattr-per-request-change
   options-eaten-by-helper reopened-frozen-field shallow-array-splat walked-hash-gains-key walked-pool-released`.split(
    /\s+/,
  ),
);
const MISSED = new Set(["dropped-helper-result", "inherited-hook-shallow", "reopened-dup-shares-field"]);

describe("projects", () => {
  for (const project of projectCases("bug")) {
    const name = project.name.replace(".bug.rb", "");
    if (MISSED.has(name)) continue;
    it(`finds ${name}`, async () => {
      assert.ok(await isCaught(filesOf(project, true)));
      if (!NEED_DRIVER.has(name)) assert.ok(await isCaught(filesOf(project, false)), "only with main.rb");
    });
  }

  for (const project of projectCases("ok")) {
    it(`is quiet on ${project.name}`, async () => {
      assert.deepEqual(await alarmsIn(filesOf(project, true)), []);
      assert.deepEqual(await alarmsIn(filesOf(project, false)), []);
    });
  }
});

describe("a fault inside another file's method", () => {
  const sorter = "module Sorter\n  def self.arrange(list)\n    list.sort!\n  end\nend\n";
  const report = (argument: string) =>
    `class Report\n  NAMES = %w[b a].freeze\n  def names = Sorter.arrange(${argument})\n  def fresh = Sorter.arrange([2, 1])\nend\n`;
  const above = async (files: Record<string, string>) =>
    (await findingsIn(files)).filter(({ severity }) => severity !== "hint");

  it("is told at the call that hands the object over, with a fix there", async () => {
    const [finding, ...others] = await above({ "sorter.rb": sorter, "report.rb": report("NAMES") });
    assert.deepEqual(others, []);
    assert.equal(finding.message, "Inside `arrange`, `list` is a frozen Array, so this raises FrozenError.");
    assert.deepEqual(finding.places, ["/app/report.rb:3", "/app/report.rb:2", "/app/sorter.rb:3"]);
    assert.equal(applyEdits(report("NAMES"), finding.fixes[0].edits), report("NAMES.dup"));
  });

  it("is not told where the method tests for a class that we cannot see", async () => {
    const guarded = sorter.replace("list.sort!", "list.is_a?(Gem::Table) ? list.sort! : list.sort");
    assert.deepEqual(await above({ "sorter.rb": guarded, "report.rb": report("NAMES") }), []);
  });

  it("is told once, in that file, if the caller has no part in it", async () => {
    const findings = await above({
      "tally.rb": "class Tally\n  def initialize = @h = Hash.new([])\n  def add(key) = @h[key] << 1\nend\n",
      "user.rb": "class User\n  def run\n    tally = Tally.new\n    tally.add(:a)\n  end\nend\n",
      "main.rb": 'require_relative "tally"\nTally.new.add(:a)\n',
    });
    assert.deepEqual(
      findings.map(({ places }) => places[0]),
      ["/app/tally.rb:3"],
    );
  });

  it("is told once where a third file's call shows it too", async () => {
    const findings = await above({
      "list.rb":
        "module Listeners\n  def listeners = (@listeners ||= [])\n  def drop(it) = listeners.delete(it)\nend\n",
      "channel.rb":
        'require_relative "list"\nclass Channel\n  include Listeners\n  def close = listeners.each { |it| drop(it) }\nend\n',
      "main.rb": 'require_relative "channel"\nc = Channel.new\n3.times { c.listeners << +"a" }\nc.close\n',
    });
    assert.deepEqual(
      findings.map(({ places }) => places[0]),
      ["/app/channel.rb:4"],
    );
  });

  it("is told at one call alone where it is mere information", async () => {
    const calls = ["a", "b"].map(
      (name) => `${name} = [2, 1]\n${name}2 = Sorter.arrange(${name})\np ${name}, ${name}2\n`,
    );
    const findings = await above({ "sorter.rb": sorter, "main.rb": `require_relative "sorter"\n${calls.join("")}` });
    assert.deepEqual(
      findings.map(({ severity, places }) => [severity, places[0]]),
      [["information", "/app/main.rb:3"]],
    );
  });

  it("is told once where one call may reach several methods", async () => {
    const findings = await above({
      "sorter.rb": sorter,
      "other.rb": sorter.replace("Sorter", "Other"),
      "main.rb":
        'require_relative "sorter"\nrequire_relative "other"\na = [2, 1]\nb = (rand > 0.5 ? Sorter : Other).arrange(a)\np a, b\n',
    });
    assert.deepEqual(
      findings.map(({ places }) => places[0]),
      ["/app/main.rb:4"],
    );
  });

  it("offers no fix that would edit the other file", async () => {
    const [finding] = await above({
      "base.rb": "class Base\n  def initialize = @h = Hash.new([])\nend\n",
      "child.rb": "class Child < Base\n  def add(key) = @h[key] << 1\nend\n",
    });
    assert.deepEqual([finding.places, finding.fixes], [["/app/child.rb:2", "/app/base.rb:2"], []]);
  });
});
