import assert from "node:assert/strict";
import fc from "fast-check";
import { loadParser } from "../../server/src/workspace/load-parser";
import { print } from "../syntax/print";
import { SNIPPETS, UNSETTLING_TOKENS } from "../syntax/snippets";

const SEED = 6;

describe("parsing after an edit", () => {
  it("gives the tree of a first parse", async () => {
    const parser = await loadParser();
    const treeOf = (text: string) => {
      const { body, calls, comments, errors } = parser.parse(text);
      return { body: print(body), calls: calls.map(({ start, end }) => [start, end]), comments, errors };
    };
    const edit = fc.tuple(fc.noBias(fc.nat(9999)), fc.nat(2), fc.constantFrom("", "", ...UNSETTLING_TOKENS));
    const snippets = fc.array(fc.constantFrom(...SNIPPETS), { minLength: 2, maxLength: 4 });
    const property = fc.property(snippets, fc.array(edit, { minLength: 1, maxLength: 4 }), (parts, edits) => {
      let text = parts.join("\n");
      parser.parse(text);
      for (const [place, removed, added] of edits) {
        const at = place % (text.length + 1);
        text = text.slice(0, at) + added + text.slice(at + removed);
        const edited = treeOf(text);
        parser.forget();
        assert.deepEqual(edited, treeOf(text));
      }
    });
    fc.assert(property, { seed: SEED, numRuns: 200 });
  });

  it("reads a line break again when a later line comes to continue it", async () => {
    const parser = await loadParser();
    const counts = ["c", ".c", "c"].map((last) => parser.parse(`p 1\na\n  # b\n  ${last}`).body.statements.length);
    assert.deepEqual(counts, [3, 2, 3]);
  });

  it("keeps each emoji whole, wherever it falls in a long new name", async () => {
    const parser = await loadParser();
    const rest = "p 1\n".repeat(500);
    for (const name of ["a", "ab"].map((start) => start + "😀".repeat(300))) {
      parser.parse(rest);
      const { scope, errors } = parser.parse(`${name} = 1\n${rest}`);
      assert.deepEqual([scope.locals.map((local) => local.name), errors], [[name], []]);
    }
  });
});
