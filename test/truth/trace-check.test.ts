// The trace check accepts true claims and refutes deliberately wrong ones.

import assert from "node:assert/strict";
import type { Explanation } from "../../server/src/views/view-data";
import { traceCheck, type TraceOptions } from "./trace-check";

async function judge(source: string, line: number, group: string[], options?: TraceOptions) {
  const report = await traceCheck(
    source,
    { statements: [{ line, same: [group], maybe: [] }], comparisons: [] },
    options,
  );
  assert.deepEqual(report.errors, []);
  return report.wrong.length > 0 ? "wrong" : report.groupsChecked > 0 ? "right" : "unchecked";
}

describe("the trace check", () => {
  describe("follows paths", () => {
    const source = `
      Pair = Struct.new(:left)
      class Box
        def initialize(item) = @item = item
        def [](_) = raise("user code ran")
        def equal?(_) = true
      end
      a = []; b = []; $g = A = @a = a
      list = [b, a]; pair = Pair.new(a); box = Box.new(list)
      h = Hash.new(a).update(k: a, "k" => b, "\\#{x}]" => a, "a b": a, 1 => a)
      lazy = Hash.new { raise "the default block ran" }
      a.size`;
    const cases = {
      right: ["list[1]", "list[-1]", "h[:k]", 'h["#{x}]"]', 'h[:"a b"]', "h[1]", "h.default", "h[:absent]"].concat([
        "pair[:left]",
        "box.@item[1]",
        "$g",
        "A",
        "@a",
        "self.@a",
      ]),
      wrong: ["b", "list[0]", "list[5]", 'h["k"]', "lazy[:k]", "box", "box.@other", "nowhere", "Nowhere", "a.default"],
      unchecked: ["box[0]"],
    };
    for (const [outcome, paths] of Object.entries(cases)) {
      for (const path of paths) {
        it(`finds ${path} ${outcome}`, async () => assert.equal(await judge(source, 12, [path, "a"]), outcome));
      }
    }

    it("refuses what is not a path", () => assert.rejects(judge(source, 12, ["a", "list.first"]), /Not a path/));
  });

  describe("looks just before the first statement of a line", () => {
    for (const line of [
      "b = []; b.size",
      "2.times { b = [] }",
      "[[]].each { |b| b.size }",
      "b = [] while b.equal?(a)",
      "while b.equal?(a) do b = [] end",
      "(b = []).each { b }",
      '"#{b = []}#{b.size}"',
      "b = [b.size,\n(b = []),\n(b.size)]",
      "b =\n[[]].map { |b| b.size }",
      "if b.empty? then b = []\nb.size else b.size end",
      "case [1, 2]\nin [x]\nin [x, *b]\nx = x\nin {}\nelse\nend\nb.size",
      "if a\nb = []\nb = b\nelse\nb.size\nend\nb.size",
      "while a.empty?\na << b = []\nb = b\nend\nb.size",
      "case a\nwhen Array\nb = []\nb\nwhen Hash\nb.size\nend\nb.size",
      "def m(a, b) = a.size\nm([], [])",
    ]) {
      it(JSON.stringify(line), async () => {
        assert.equal(await judge(`a = b = []\n${line}`, 2, ["a", "b"]), "right");
        assert.equal(await judge(`a = []; b = []\n${line}`, 2, ["a", "b"]), "wrong");
      });
    }

    it("inside a block that a continuation line opens", async () => {
      assert.equal(await judge("a = []\nx =\n[a].map { |b| b.size }", 3, ["a", "b"]), "right");
    });
  });

  it("checks every visit", async () => {
    assert.equal(await judge("a = []\n[a, a, []].each do |b|\nb.size\nend", 3, ["a", "b"]), "wrong");
  });

  it("checks every input, with the prelude", async () => {
    const source = "a = []\nb = pick(a)\nb.size";
    const prelude = "def pick(x) = ARGV.empty? ? x : []";
    assert.equal(await judge(source, 3, ["a", "b"], { prelude }), "right");
    assert.equal(await judge(source, 3, ["a", "b"], { prelude, inputs: [{}, { argv: ["1"] }] }), "wrong");
  });

  it("holds verdicts against the answers, and counts the exact ones", async () => {
    const source = `a = b = []
a.equal?(b)
a.equal? []
a.object_id == b.object_id
a.object_id == [].object_id
[a, []].each { _1.equal?(a) }
a.equal?(b) if a.any?`;
    const explain = (...verdicts: Explanation["comparisons"][number]["verdict"][]): Explanation => ({
      statements: [],
      comparisons: verdicts.map((verdict, index) => ({ line: index + 2, column: index === 4 ? 16 : 1, verdict })),
    });
    const right = await traceCheck(source, explain("same", "different", "same", "unknown", "maybe", "different"));
    assert.deepEqual([right.wrong, right.asked, right.exact], [[], 5, 4]);
    const wrong = await traceCheck(source, explain("different", "same", "different", "same", "same", "same"));
    assert.deepEqual([wrong.wrong.map(({ line }) => line), wrong.exact], [[2, 3, 4, 5, 6], 0]);
  });

  it("keeps what it saw before a runaway program was ended", async () => {
    const explanation = { statements: [{ line: 3, same: [["a", "b"]], maybe: [] }], comparisons: [] };
    const report = await traceCheck("a = []\nloop do\nb = []\nend", explanation, { maxSteps: 50 });
    assert.match(report.errors[0], /too many steps/);
    assert.equal(report.wrong.length, 1);
  });
});
