// Each line of snippets.txt is a program (⏎ is a line break) that must come out as Ruby's own parser reads it.
import assert from "node:assert/strict";
import type { RubyParser } from "../../server/src/syntax/parser";
import { loadParser } from "../../server/src/workspace/load-parser";
import { loadComparison } from "./facts";
import { SNIPPETS } from "./snippets";
import { descendantsOf } from "./walk";

describe("syntax: agreement with Ruby 3.4", () => {
  let parser: RubyParser;
  let compare: Awaited<ReturnType<typeof loadComparison>>;
  before(async () => {
    [parser, compare] = await Promise.all([loadParser(), loadComparison()]);
  });

  for (const snippet of SNIPPETS) {
    it(snippet.replaceAll("\n", "⏎").slice(0, 100), () => {
      for (const text of [snippet, snippet.replaceAll("\n", "\r\n")]) {
        const program = parser.parse(text);
        assert.deepEqual(compare(program), []);
        assert.ok(descendantsOf(program.body).every((node) => node.kind !== "opaque"));
      }
    });
  }

  it("notices a tree that differs", () => {
    const swapped = { ...parser.parse("a = 1; b"), text: "b = 1; b" };
    assert.ok(compare(swapped)?.includes("7 read b up 0 (only Ruby)"));
  });
});
