// What the parser keeps from one version of a file must save work on the next, and change nothing in its tree.
import assert from "node:assert/strict";
import fc from "fast-check";
import { TreeCursor } from "web-tree-sitter";
import type { RubyParser } from "../../server/src/syntax/parser";
import { loadParser } from "../../server/src/workspace/load-parser";
import { contents } from "./contents";
import { SNIPPETS } from "./snippets";

const SEED = 16;
const TYPED = ["", " ", "x", "\n", "# note\n", "a = 1; a -1\n", "<<A\nA\n", "(", "end\n", "private ", "def g\n", '"'];

describe("syntax: a file that is being edited", () => {
  let parser: RubyParser;
  before(async () => {
    parser = await loadParser();
  });

  it("has the tree of a first parse after each edit", () => {
    const bodies = fc.array(fc.constantFrom(...SNIPPETS), { minLength: 3, maxLength: 6 });
    const edit = fc.record({ line: fc.nat(), column: fc.nat(3), removed: fc.nat(2), typed: fc.constantFrom(...TYPED) });
    const property = fc.property(bodies, fc.array(edit, { minLength: 1, maxLength: 4 }), (snippets, edits) => {
      const methods = snippets.map((body, index) => `def m${index}(a) # é\n${body}\nend\n`);
      let text = `class A\n${methods.join("# between\n")}end\n`;
      parser.parse(text);
      for (const { line, column, removed, typed } of edits) {
        const starts = [...text.matchAll(/^/gm)];
        const at = starts[line % starts.length].index + column;
        text = text.slice(0, at) + typed + text.slice(at + removed);
        assert.equal(contents(parser.parse(text), 0), contents(parser.parseAt(text, 0), 0), JSON.stringify(text));
      }
    });
    fc.assert(property, { seed: SEED, numRuns: 150 });
  });

  it("walks the edited method again, and not the others", () => {
    const method = (name: string) => `  def ${name}(list)\n${"    list << list.first(2).dup\n".repeat(10)}  end\n`;
    const others = Array.from({ length: 20 }, (_, index) => method(`m${index}`)).join("");
    const file = (name: string) => `class A\n${others}${method(name)}${others}end\n`;
    parser.forget();
    const first = descentsDuring(() => parser.parse(file("a")));
    const later = ["ab", "abc"].map((name) => descentsDuring(() => parser.parse(file(name))));
    assert.ok(Math.max(...later) < first / 10, `${later.join(" and ")} of ${first}`);
  });
});

function descentsDuring(work: () => unknown): number {
  const descend = Reflect.get(TreeCursor.prototype, "gotoFirstChild");
  let count = 0;
  TreeCursor.prototype.gotoFirstChild = function () {
    count++;
    return descend.call(this);
  };
  try {
    work();
  } finally {
    TreeCursor.prototype.gotoFirstChild = descend;
  }
  return count;
}
