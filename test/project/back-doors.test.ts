// Another file's threads and ObjectSpace count where a file may bring them to run, and nowhere else.

import assert from "node:assert/strict";
import { projectOf } from "./harness";

async function isDecided(asked: string, other: string): Promise<boolean> {
  const analysis = (await projectOf({ "asked.rb": asked, "other.rb": other })).analysisOf("asked.rb");
  assert.deepEqual(analysis.problems(), []);
  const [{ verdict }] = analysis.explain().comparisons;
  return verdict === "same" || verdict === "different";
}

describe("a thread of another file", () => {
  const thread = "Thread.new { loop { $data = [] } }";
  const ticker = `module Ticker\n  def self.start = spin\n  def self.spin = ${thread}\n  def self.rate = 1\nend\n`;
  const question = "mine = $data = []\np $data.equal?(mine)\n";
  const method = (first: string): string => `def ask\n${first}\n${question}end\n`;

  it("may write at any time in a file that calls what starts it", async () => {
    assert.equal(await isDecided(method("Ticker.start"), ticker), false);
    assert.equal(await isDecided(`def prepare = Ticker.start\n${method("")}`, ticker), false);
  });

  it("may write at any time in a file that requires one which starts it", async () => {
    assert.equal(await isDecided(`require "other"\n${method("")}`, thread), false);
    assert.equal(await isDecided(`require "other"\n${question}`, thread), false);
  });

  it("does not count for naming one of Ruby's classes that it patches, or a namesake of one of its constants", async () => {
    const patch = `class Integer\n  def spin = ${thread}\nend\nclass Task\n  def start = 2.spin\nend\n`;
    assert.equal(await isDecided(method("Integer.sqrt(4); job.start"), patch), true);
    assert.equal(await isDecided(method("Integer.sqrt(4).spin"), patch), false);
    const client = `class Client\n  VERSION = "1"\n  def initialize = ${thread}\nend\n`;
    assert.equal(await isDecided(method("puts VERSION"), client), true);
    assert.equal(await isDecided(method("Client.new"), client), false);
  });

  it("leaves the verdicts of other files as they are", async () => {
    assert.equal(await isDecided(method(""), ticker), true);
    assert.equal(await isDecided(method("Ticker.rate"), ticker), true);
    assert.equal(await isDecided(method("Clock.start"), ticker), true);
  });
});

describe("ObjectSpace in another file", () => {
  const sweeper = "module Sweeper\n  def self.sweep = ObjectSpace.each_object(Array) { |it| it.clear }\nend\n";
  const method = (call: string): string => `def ask\n  list = [item = []]\n  ${call}\n  p list[0].equal?(item)\nend\n`;

  it("reaches the objects of a file that calls it, and of no other", async () => {
    assert.equal(await isDecided(method("Sweeper.sweep"), sweeper), false);
    assert.equal(await isDecided(method("Mailer.deliver"), sweeper), true);
  });
});

describe("`English`, required by another file", () => {
  it("may have made a global another name for one of Ruby's", async () => {
    const asked = 'require "other"\nmatch = "ab".match(/a/)\np $LAST_MATCH_INFO.equal?(match)\n';
    assert.equal(await isDecided(asked, 'require "English"\n'), false);
  });
});
