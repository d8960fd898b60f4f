// What the panel shows across edits, and where its moves lead.

import assert from "node:assert/strict";
import { contentAfter, offsetAfter } from "../../client/src/panel/continuity";
import { destinationOf } from "../../webview/src/steps";
import { MADE_UP } from "./made-up";

describe("the picture across edits", () => {
  const good = contentAfter({ kind: "waiting" }, { version: 1, diagram: MADE_UP.grid, broken: false }, "a", "a.rb");
  const broken = { version: 2, diagram: MADE_UP.empty, broken: true };

  it("stays while the code is half typed, and is marked", () => {
    const twice = contentAfter(contentAfter(good, broken, "a", "a.rb"), broken, "a", "a.rb");
    assert.deepEqual(twice, { ...good, quality: "last-good" });
  });

  it("is never one of another file, and keeps following in a file that was broken from the start", () => {
    const partial = contentAfter(good, broken, "b", "b.rb");
    assert.deepEqual(partial, {
      kind: "diagram",
      uri: "b",
      fileName: "b.rb",
      diagram: MADE_UP.empty,
      quality: "partial",
    });
    const next = contentAfter(partial, { ...broken, diagram: MADE_UP.grid }, "b", "b.rb");
    assert.deepEqual(next, { ...partial, diagram: MADE_UP.grid });
  });

  it("keeps its place in the text", () => {
    const after = (rangeOffset: number, rangeLength: number, text: string) =>
      offsetAfter(10, [{ rangeOffset, rangeLength, text }]);
    assert.deepEqual([after(0, 2, "abcde"), after(10, 0, "x\n"), after(11, 5, ""), after(8, 5, "")], [13, 12, 10, 8]);
  });
});

describe("a move", () => {
  const { step } = MADE_UP.grid;

  it("leads into or over calls", () => {
    const moves = ["first", "back-over", "back", "forward", "forward-over", "last"] as const;
    assert.deepEqual(
      moves.map((move) => destinationOf(move, step)),
      [0, 1, 1, 3, 6, 8],
    );
  });

  it("counts from the step last asked for, and stops at both ends", () => {
    assert.equal(destinationOf("forward", step, 5), 6);
    assert.equal(destinationOf("forward", step, 8), null);
    assert.equal(destinationOf("back", step, 0), null);
  });
});
