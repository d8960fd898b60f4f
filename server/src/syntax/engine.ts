// Runs tree-sitter, and keeps its failures from everything else.
import { Language, Parser, type Tree } from "web-tree-sitter";
import type { ConcreteTree } from "./concrete";
import { type Cursor, cursorOpener } from "./cursor";
import type { PatchedText } from "./patches";
import { type Runtime, startRuntime } from "./runtime";
import { readTree, Vocabulary } from "./tree-reader";

export interface ParserWasm {
  readonly runtime: Uint8Array;
  readonly grammar: Uint8Array;
}

export class Engine {
  private readonly vocabulary: Vocabulary;
  private readonly openCursor: (tree: Tree) => Cursor;
  private parser: Parser;

  private constructor(
    private readonly language: Language,
    private readonly runtime: Runtime,
  ) {
    this.vocabulary = new Vocabulary(language);
    this.openCursor = cursorOpener(runtime.memory, language);
    this.parser = new Parser().setLanguage(language);
  }

  static async load(wasm: ParserWasm): Promise<Engine> {
    const runtime = await startRuntime(wasm.runtime);
    return new Engine(await Language.load(wasm.grammar), runtime);
  }

  read(tree: Tree, source: PatchedText, base: number): ConcreteTree {
    return readTree(tree, this.openCursor, this.vocabulary, source, base);
  }

  /** Null at the first error, since recovering from it is the dearest part of a parse. */
  parseUntilError(input: Parameters<Parser["parse"]>[0], old: Tree | null): Tree | null {
    const tree = this.parse(input, old, { progressCallback: ({ hasError }) => hasError });
    if (tree?.rootNode.hasError === false) return tree;
    tree?.delete();
    // A parse that was stopped would otherwise be resumed by the next.
    this.parser.reset();
    return null;
  }

  parse(...args: Parameters<Parser["parse"]>): Tree | null {
    try {
      return this.parser.parse(...args);
    } catch {
      this.runtime.unwind();
      // A parser that has thrown once throws ever after.
      this.parser.delete();
      this.parser = new Parser().setLanguage(this.language);
      return null;
    }
  }
}
