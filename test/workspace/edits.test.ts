import assert from "node:assert/strict";
import { applyEdits, compatibleFixes } from "../../server/src/workspace/edits";

const edit = (start: number, end: number, text: string) => ({ span: { start, end }, text });
const fix = (title: string, ...edits: ReturnType<typeof edit>[]) => ({ title, edits, certain: true });

describe("edits", () => {
  it("apply in any order, with the text's own line break", () => {
    assert.equal(applyEdits("a\r\nb\r\n", [edit(3, 4, "x\ny\r\nz"), edit(0, 0, "(")]), "(a\r\nx\r\ny\r\nz\r\n");
  });

  it("are taken a whole fix at a time, without overlaps or repeats", () => {
    const fixes = [
      fix("first", edit(0, 4, "x")),
      fix("overlaps", edit(10, 11, "y"), edit(3, 6, "y")),
      fix("insertion", edit(10, 10, ".dup")),
      fix("same insertion", edit(10, 10, ".dup")),
    ];
    assert.deepEqual(
      compatibleFixes(fixes).map(({ title }) => title),
      ["first", "insertion"],
    );
  });
});
