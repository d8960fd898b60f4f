// What another file does decides whether a change to a frozen object is an error, and whether it is fixed unasked.

import assert from "node:assert/strict";
import { projectOf } from "../project/harness";

const findingsIn = async (files: Record<string, string>, name: string) =>
  (await projectOf(files)).analysisOf(name).findings();

describe("a frozen object in a project", () => {
  const probe =
    '# frozen_string_literal: true\nmodule Probe\n  def self.poke\n    text = "a"\n    text << "b"\n  end\nend\n';
  const isFixedUnasked = async (caller: string) =>
    (await findingsIn({ "probe.rb": probe, "caller.rb": caller }, "probe.rb")).some(({ fixes }) => fixes[0]?.certain);

  it("is fixed unasked only where no other file may wait for the error", async () => {
    assert.equal(await isFixedUnasked("def run = Probe.poke"), true);
    assert.equal(await isFixedUnasked("def run = assert_raises(FrozenError) { Probe.poke }"), false);
    assert.equal(await isFixedUnasked("def run\n  Probe.poke\nrescue\nend"), false);
  });

  const severitiesWith = async (change: string) => {
    const files = {
      "loader.rb": `class Loader\n  def load(text, wanted)\n    ${change}\n    Source.read(text, wanted)\n  end\nend\n`,
      "settings.rb":
        'class Settings\n  WANTED = ["core"].freeze\n  def read(text) = Loader.new.load(text, WANTED)\nend\n',
    };
    return (await findingsIn(files, "settings.rb")).map(({ severity }) => severity);
  };

  it("is an error at our call only if that surely gets to the change", async () => {
    assert.deepEqual(await severitiesWith('wanted << "extra"'), ["error"]);
    assert.deepEqual(await severitiesWith('wanted << "extra" if text.empty?'), ["warning"]);
    assert.deepEqual(await severitiesWith('wanted << "core" unless wanted.include?("core")'), []);
  });
});
