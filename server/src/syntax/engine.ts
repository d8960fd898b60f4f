// Runs tree-sitter's parser, and keeps its failures from everything else.
import { Language, type ParseOptions, Parser, type Tree } from "web-tree-sitter";
import type { ConcreteTree } from "./concrete";
import type { MethodCopies } from "./method-copies";
import type { PatchedText } from "./patches";
import { type Runtime, startRuntime } from "./runtime";
import { GrammarNames, readTree } from "./tree-reader";

export interface ParserWasm {
  readonly runtime: Uint8Array;
  readonly grammar: Uint8Array;
  /** The grammar that finds the tags of ERB. */
  readonly templates: Uint8Array;
}

/** tree-sitter copies all that it is handed whenever it jumps in the text, and it jumps over each node that it reuses. */
const CHUNK_CHARACTERS = 256;

export class Engine {
  private readonly names: GrammarNames;
  private parser: Parser;

  private constructor(
    private readonly language: Language,
    private readonly runtime: Runtime,
  ) {
    this.names = new GrammarNames(language);
    this.parser = new Parser().setLanguage(language);
  }

  static async load(wasm: ParserWasm): Promise<Engine> {
    const runtime = await startRuntime(wasm.runtime);
    return new Engine(await Language.load(wasm.grammar), runtime);
  }

  /** Copies a tree out of wasm memory, adding `base` to every offset. */
  read(tree: Tree, source: PatchedText, base: number, copies: MethodCopies | null = null): ConcreteTree {
    return readTree(tree, this.names, source, base, copies);
  }

  /** Any text, with its errors. Null when tree-sitter itself fails on it. */
  parse(text: string): Tree | null {
    return this.guardedParse(text, null);
  }

  /** Null at the first error, since recovering from it is the dearest part of a parse. `old` must have been edited. */
  parseUnlessBroken(text: string, old: Tree | null): Tree | null {
    const tree = this.guardedParse((at) => chunkAt(text, at), old, { progressCallback: ({ hasError }) => hasError });
    if (tree?.rootNode.hasError === false) return tree;
    tree?.delete();
    // A parse that was stopped would otherwise be resumed by the next.
    this.parser.reset();
    return null;
  }

  private guardedParse(
    input: string | ((at: number) => string),
    old: Tree | null,
    options?: ParseOptions,
  ): Tree | null {
    try {
      return this.parser.parse(input, old, options);
    } catch {
      this.runtime.unwind();
      // A parser that has thrown once throws ever after.
      this.parser.delete();
      this.parser = new Parser().setLanguage(this.language);
      return null;
    }
  }
}

/** Never ends between the halves of a surrogate pair. */
function chunkAt(text: string, start: number): string {
  const end = start + CHUNK_CHARACTERS;
  return text.slice(start, (text.codePointAt(end - 1) ?? 0) > 0xffff ? end + 1 : end);
}
