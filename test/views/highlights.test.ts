import assert from "node:assert/strict";
import type { Span } from "../../server/src/syntax/tree";
import { sample } from "./sample";

async function highlights(marked: string) {
  const { analysis, cursor } = await sample(marked);
  const found = analysis.highlights(cursor);
  const shown = (spans: readonly Span[]) =>
    spans.map(({ start, end }) => `${analysis.lines.lineOf(start)} ${analysis.text.slice(start, end)}`);
  return found && { tag: found.tag, same: shown(found.same), maybe: shown(found.maybe) };
}

describe("highlights", () => {
  it("light every name for the object, and a name only while it refers to it", async () => {
    assert.deepEqual(await highlights("x = []\n‸a = []\nb = a\nb = x\nlist = [a]\np b, list[0]\nc = gets ? a : x\n"), {
      tag: 2,
      same: ["2 a", "3 b", "3 a", "5 a", "6 list[0]", "7 a"],
      maybe: ["7 c"],
    });
  });

  it("follow the object into a method, as a maybe if that is given others too", async () => {
    const method = "def f(x) = x\n‸a = []\nf(a)\n";
    assert.deepEqual((await highlights(method))?.same, ["1 x", "1 x", "2 a", "3 a"]);
    assert.deepEqual((await highlights(`${method}f([])\n`))?.maybe, ["1 x", "1 x"]);
  });

  it("do not call two names the same that meet the same objects at different times", async () => {
    const found = await highlights("a, b = [], []\n2.times do\n  a, b = b, a\n  p ‸a,\n    b\nend\n");
    assert.ok(found?.maybe.includes("5 b"));
  });

  it("light nothing for a number", async () => {
    assert.equal(await highlights("‸a = 1\nb = a\n"), null);
  });
});
