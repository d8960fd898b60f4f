// What findings across files say must be true of the code that they point at.

import assert from "node:assert/strict";
import { filesOf, findingsIn, projectCases } from "./cases";
import { projectOf } from "./harness";

/** The message of a case's one finding, and then those of its related places. */
async function wordsOf(name: string): Promise<string[]> {
  const project = projectCases("bug").find((it) => it.name.endsWith(`${name}.bug.rb`)) ?? assert.fail(name);
  const [finding, ...others] = (await findingsIn(filesOf(project, true))).filter(({ severity }) => severity !== "hint");
  assert.deepEqual(others, []);
  return [finding.message, ...finding.related.map(({ message }) => message)];
}

describe("a change that is delegated", () => {
  it("names the variable that it reaches, and not the wrapper", async () => {
    const playlist = `require "forwardable"
      class Playlist
        extend Forwardable
        def_delegators :@songs, :<<
        def initialize(songs) = @songs = songs
      end`;
    const main = 'require_relative "playlist"\nlist = Playlist.new(%w[intro].freeze)\nlist << "outro"\n';
    const findings = (await projectOf({ "playlist.rb": playlist, "main.rb": main })).checkOf("main.rb").findings();
    assert.deepEqual(
      findings.map(({ message }) => message),
      ["The `@songs` of `list` is a frozen Array, so this raises FrozenError."],
    );
  });
});

describe("the words of a finding across files", () => {
  it("do not call a shallow copy the object itself", async () => {
    assert.deepEqual((await wordsOf("shallow-double-splat")).slice(1), [
      "`SKELETON` is defined here",
      "The copy made here holds the same objects as the original",
    ]);
    assert.ok(
      (await wordsOf("chart-axes")).includes("`public_style` returns another object, with the shared one inside it"),
    );
    assert.equal((await wordsOf("shallow-array-splat"))[2], "It is read here, and what is inside it is not copied");
  });

  it("do not say that a class body is called", async () => {
    assert.deepEqual((await wordsOf("home-made-setting-macro")).slice(1), ["It is made once, here"]);
    assert.deepEqual((await wordsOf("class-attribute-appended")).slice(1), [
      "`ApplicationSerializer` gets its object here",
    ]);
  });

  it("do not take a store after the change for the one that made the key", async () => {
    const placesAfter = async (start: string) =>
      (await findingsIn({ "a.rb": `key = [0]\n${start}\nkey << 1\nseen[key] = 2\n` }))[0].places;
    assert.deepEqual(await placesAfter("seen = {}; seen[key] = 1"), ["/app/a.rb:3", "/app/a.rb:2", "/app/a.rb:4"]);
    assert.deepEqual(await placesAfter("seen = { key => 1 }"), ["/app/a.rb:3", "/app/a.rb:4"]);
  });

  it("name a module's attribute by its reader", async () => {
    const [message, read] = await wordsOf("mattr-per-request-change");
    assert.match(message, /is the object in `default_tags`,/);
    assert.equal(read, "`default_tags` is read here, and not copied");
  });
});
