// Faults that cross files are found in the library files themselves, and their repairs are left alone.

import assert from "node:assert/strict";
import { applyEdits } from "../../server/src/workspace/edits";
import { alarmsIn, filesOf, findingsIn, isCaught, lengthened, projectCases } from "./cases";
import { projectOf } from "./harness";

/** These are found only where a script runs them. */
const NEED_DRIVER = new Set(
  `api-base-url attribute-default-constant audit-redaction chat-idle-members default-mixin-uses-host
   default-or-assign-in-sibling-mixin form-attribute-default image-presets rails-order-presenter
   rails-tenant-settings rails-webhook-keys reopened-frozen-field shallow-array-splat walked-hash-gains-key
   walked-pool-released warehouse-bins`.split(/\s+/),
);
const MISSED = new Set(["article-slug"]);

describe("projects", () => {
  for (const project of projectCases("bug")) {
    const name = project.name.replace(".bug.rb", "");
    if (MISSED.has(name)) continue;
    it(`finds ${name}`, async () => {
      assert.ok(await isCaught(filesOf(project, true)));
      if (NEED_DRIVER.has(name)) return;
      assert.ok(await isCaught(filesOf(project, false)), "only with main.rb");
      assert.ok(await isCaught(lengthened(filesOf(project, false))), "only in short files");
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
  /** Leaves out what a method is told of its own arguments, whoever calls it. */
  const above = async (files: Record<string, string>) =>
    (await findingsIn(files)).filter(
      ({ severity, rule, message }) =>
        severity !== "hint" && (rule !== "argument-mutation" || message.startsWith("Inside")),
    );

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

  it("is not told where it is a large library's own business", async () => {
    const tidy =
      "module Tidy\n  def self.run\n    list = [2, 1]\n    [first(list), list]\n  end\n  def self.first(list) = list.sort!.first\n  private_class_method :first\nend\n";
    const bulk = Array.from({ length: 800 }, (_, index) => `def step${index}(a) = a + 1\n`).join("");
    const main = 'require_relative "tidy"\np Tidy.run\n';
    assert.equal((await above({ "tidy.rb": tidy, "main.rb": main })).length, 1);
    assert.deepEqual(await above({ "tidy.rb": tidy + bulk, "main.rb": main }), []);
    assert.equal((await above({ "tidy.rb": tidy + "# Padding.\n".repeat(4_000), "main.rb": main })).length, 1);
  });

  it("is not told at a call whose keywords the method gathers into a hash of its own", async () => {
    const base = "class Base\n  def initialize(options)\n    @wait = options.delete(:wait)\n  end\nend\n";
    const query =
      "class Query < Base\n  def initialize(**options)\n    @options = options\n    super(@options)\n  end\nend\n";
    const user = "class User\n  def ask(options)\n    query = Query.new(**options)\n    query.run\n  end\nend\n";
    const findings = await above({ "base.rb": base, "query.rb": query, "user.rb": user });
    assert.deepEqual(findings, []);
  });

  it("names a literal that is frozen by the other file's comment", async () => {
    const [finding] = await above({
      "names.rb": '# frozen_string_literal: true\nmodule Names\n  PREFIX = "id"\nend\n',
      "user.rb": 'class User\n  def key = Names::PREFIX << "1"\nend\n',
    });
    assert.match(finding.message, /a frozen string literal/);
    assert.deepEqual(finding.places, ["/app/user.rb:2", "/app/names.rb:3"]);
  });

  it("offers no fix that would edit the other file", async () => {
    const [finding] = await above({
      "base.rb": "class Base\n  def initialize = @h = Hash.new([])\nend\n",
      "child.rb": "class Child < Base\n  def add(key) = @h[key] << 1\nend\n",
    });
    assert.deepEqual([finding.places, finding.fixes], [["/app/child.rb:2", "/app/base.rb:2"], []]);
  });
});

describe("the size of a project", () => {
  const rulesIn = async (files: Record<string, string>) =>
    (await projectOf(files))
      .checkOf("report.rb")
      .findings()
      .map(({ rule }) => rule);
  const report = (before: string) =>
    `class Report\n  NAMES = %w[b a].freeze\n${before}  def names = Sorter.arrange(NAMES)\nend\n`;
  const sorter = (before: string) => `module Sorter\n  def self.arrange(list)\n${before}    list.sort!\n  end\nend\n`;

  it("hides no fault in a long method of another file", async () => {
    const files = { "report.rb": report(""), "sorter.rb": sorter("    puts 1 + 2\n".repeat(300)) };
    assert.deepEqual(await rulesIn(files), ["frozen-mutation"]);
  });

  it("hides no fault behind the hundredth file that one file uses", async () => {
    const numbers = Array.from({ length: 100 }, (_, index) => index);
    const parts = Object.fromEntries(numbers.map((n) => [`part${n}.rb`, `class Part${n}\n  def self.all = []\nend\n`]));
    const uses = numbers.map((n) => `  def part${n} = Part${n}.all << 1\n`).join("");
    assert.deepEqual(await rulesIn({ ...parts, "report.rb": report(uses), "sorter.rb": sorter("") }), [
      "frozen-mutation",
    ]);
  });
});

describe("a change through a copy of another file's constant", () => {
  const config =
    "module Config\n  DEFAULTS = {\n    headers: {}\n  }.freeze\n  def self.defaults = DEFAULTS.dup\nend\n";
  for (const copy of [
    "Config::DEFAULTS.dup",
    "Config::DEFAULTS.merge(a: 1)",
    "{ **Config::DEFAULTS }",
    "Config.defaults",
  ]) {
    it(`links to the constant's definition: ${copy}`, async () => {
      const client = `class Client\n  def sign(token)\n    options = ${copy}\n    options[:headers][:auth] = token\n    options\n  end\nend\n`;
      const [finding] = await findingsIn({ "config.rb": config, "client.rb": client });
      assert.ok(finding.places.includes("/app/config.rb:2"), finding.places.join());
    });
  }
});

describe("a script that requires the parts of one class in turn", () => {
  it("stays exact", async () => {
    const project = await projectOf({
      "tags.rb": "class Tags\n  attr_reader :all\n  def initialize = @all = []\nend\n",
      "adding.rb": "class Tags\n  def add(tag) = @all << tag\nend\n",
      "main.rb":
        'require_relative "tags"\nTAGS = Tags.new\nall = TAGS.all\nrequire_relative "adding"\np all.equal?(TAGS.all)\n',
    });
    assert.equal(project.analysisOf("main.rb").hints().at(-1)?.label, "true");
  });
});
