// Parses a text with our driver and with tree-sitter's runtime, to compare the two.
import { readFileSync } from "node:fs";
import { Language, Parser } from "web-tree-sitter";
import { Driver } from "../../server/src/syntax/driver/driver";
import type { TokenMemory } from "../../server/src/syntax/driver/token-memory";
import { startRuntime } from "../../server/src/syntax/runtime";
import type { Cursor } from "../../server/src/syntax/tree-reader";

const wasmOf = (name: string) => readFileSync(require.resolve(`${name}/${name}.wasm`));

/** A line for each node below the root, in order, with its depth. */
function walk(cursor: Cursor): string[] {
  const nodes: string[] = [];
  for (let depth = 0; ;) {
    if (cursor.gotoFirstChild()) depth++;
    else {
      while (depth > 0 && !cursor.gotoNextSibling()) {
        cursor.gotoParent();
        depth--;
      }
      if (depth === 0) break;
    }
    nodes.push([depth, cursor.nodeTypeId, cursor.currentFieldId, cursor.startIndex, cursor.endIndex].join(" "));
  }
  cursor.delete();
  return nodes;
}

export async function loadBothParsers() {
  const runtime = await startRuntime(wasmOf("web-tree-sitter"));
  const language = await Language.load(wasmOf("tree-sitter-ruby"));
  const parser = new Parser().setLanguage(language);
  const driver = Driver.for(language, runtime.space);
  return {
    runtime,
    language,
    driver,
    /** Each gives null for a text with an error. */
    ours(text: string, memory: TokenMemory | null = null) {
      const cursor = driver.parse(text, memory);
      return cursor && walk(cursor);
    },
    theirs(text: string) {
      const tree = parser.parse(text);
      const nodes = tree.rootNode.hasError ? null : walk(tree.walk());
      tree.delete();
      return nodes;
    },
  };
}
