// The runner keeps programs apart and survives the ones that misbehave.

import assert from "node:assert/strict";
import { CRuby, rubyLiteral } from "./cruby";

describe("CRuby", () => {
  const ruby = new CRuby("PRELOADED = [1]");

  it("gives the value and the output of a program", async () => {
    const run = await ruby.run(
      `puts ARGV[0]; $stderr.puts ENV["B"]; { version: RUBY_VERSION[0, 3], list: [nil, :é] }`,
      {
        argv: ["a"],
        env: { B: "b" },
      },
    );
    assert.deepEqual(run, { value: { version: "3.4", list: [null, "é"] }, output: "a\nb\n", error: null });
  });

  it("passes any text through a literal", async () => {
    const text = 'a "b" #{c} #$d \\ \n\r\0 é 😀';
    assert.equal(await ruby.evaluate(rubyLiteral(text)), text);
  });

  it("shows a program nothing that an earlier one did", async () => {
    await ruby.evaluate("class A; end; $g = 1; def m = 1; class Array; def mine = 1; end; PRELOADED << 2");
    const seen = await ruby.evaluate("[defined?(A), $g, defined?(m), [].respond_to?(:mine), PRELOADED]");
    assert.deepEqual(seen, [null, null, null, false, [1]]);
  });

  for (const [source, error] of [
    ["raise 'no'", /RuntimeError: no/],
    ["def (", /SyntaxError/],
    ["exit 3", /SystemExit/],
    ["def down = down; down", /SystemStackError|stopped/],
    ["def down = [1].each { down }; down", /SystemStackError|stopped/],
  ] as const) {
    it(`reports \`${source}\` and goes on`, async () => {
      assert.match((await ruby.run(source)).error ?? "", error);
      assert.equal(await ruby.evaluate("1 + 1"), 2);
    });
  }

  it("stops a program that never ends", async () => {
    const run = await ruby.run("begin; loop {}; rescue Exception; retry; end", { timeoutMs: 200 });
    assert.match(run.error ?? "", /timed out/);
    assert.equal(await ruby.evaluate("1 + 1"), 2);
  });

  it("outlasts programs that together take more memory than a machine can have", async () => {
    for (let round = 0; round < 5; round++) {
      assert.equal(await ruby.evaluate("String.new(capacity: 1_000_000_000).size"), 0);
    }
  });
});
