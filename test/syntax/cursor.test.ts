import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { Language, Parser, TreeCursor } from "web-tree-sitter";
import { type Cursor, cursorOpener } from "../../server/src/syntax/cursor";
import { PatchedText } from "../../server/src/syntax/patches";
import { startRuntime } from "../../server/src/syntax/runtime";
import { readTree, Vocabulary } from "../../server/src/syntax/tree-reader";
import { SNIPPETS } from "./snippets";

const wasmOf = (name: string) => readFileSync(require.resolve(`${name}/${name}.wasm`));

function walk(cursor: Cursor): unknown[] {
  if (!cursor.gotoFirstChild()) return [];
  const nodes = [];
  do {
    const { nodeTypeId, nodeIsMissing, currentFieldId, startIndex, endIndex } = cursor;
    nodes.push([nodeTypeId, nodeIsMissing, currentFieldId, startIndex, endIndex, walk(cursor)].join(" "));
  } while (cursor.gotoNextSibling());
  cursor.gotoParent();
  return nodes;
}

describe("syntax: the cursor that reads wasm memory", () => {
  let language: Language;
  let parser: Parser;
  let open: ReturnType<typeof cursorOpener>;
  before(async () => {
    const { memory } = await startRuntime(wasmOf("web-tree-sitter"));
    language = await Language.load(wasmOf("tree-sitter-ruby"));
    parser = new Parser().setLanguage(language);
    open = cursorOpener(memory, language);
  });
  after(() => parser.delete());

  function assertSameWalk(text: string) {
    const tree = parser.parse(text);
    const own = tree.walk();
    assert.deepEqual(walk(open(tree)), walk(own), JSON.stringify(text));
    own.delete();
    tree.delete();
  }

  it("knows the layout of the installed grammar", () => {
    assert.ok(!(open(parser.parse("a")) instanceof TreeCursor));
  });

  it("agrees with the library's on sound text", () => {
    const long = `${"a".repeat(300)} =${" ".repeat(300)}"é😀"`;
    for (const text of ["", "# a", long, SNIPPETS.join("\n# b\n"), ...SNIPPETS]) assertSameWalk(text);
  });

  it("agrees with the library's on broken text", () => {
    for (const snippet of SNIPPETS) {
      for (let at = 0; at < snippet.length; at += 3) {
        assertSameWalk(snippet.slice(0, at));
        assertSameWalk(snippet.slice(0, at) + snippet.slice(at + 2));
      }
    }
  });

  it("gives way to the library's where the memory is unknown or laid out otherwise", () => {
    const vocabulary = new Vocabulary(language);
    for (const memory of [null, new WebAssembly.Memory({ initial: 1024 })]) {
      const fallback = cursorOpener(memory, language);
      assert.ok(fallback(parser.parse("a")) instanceof TreeCursor);
      for (const text of [...SNIPPETS, "def a(b\n  [1, 2\nend"]) {
        const source = new PatchedText(text, []);
        const tree = parser.parse(source.text);
        assert.deepEqual(readTree(tree, fallback, vocabulary, source, 0), readTree(tree, open, vocabulary, source, 0));
        tree.delete();
      }
    }
  });
});
