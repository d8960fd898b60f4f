// Runs tree-sitter, and keeps its memory and its failures from everything else.
import { Language, Parser } from "web-tree-sitter";
import type { ConcreteTree } from "./concrete";
import type { PatchedText } from "./patches";
import { type Runtime, startRuntime } from "./runtime";
import { readTree, Vocabulary } from "./tree-reader";

export interface ParserWasm {
  readonly runtime: Uint8Array;
  readonly grammar: Uint8Array;
}

export class Grammar {
  private readonly vocabulary: Vocabulary;
  private parser: Parser;

  private constructor(
    private readonly language: Language,
    private readonly runtime: Runtime,
  ) {
    this.vocabulary = new Vocabulary(language);
    this.parser = new Parser().setLanguage(language);
  }

  static async load(wasm: ParserWasm): Promise<Grammar> {
    const runtime = await startRuntime(wasm.runtime);
    return new Grammar(await Language.load(wasm.grammar), runtime);
  }

  /** Null when tree-sitter itself fails on the text. */
  read(source: PatchedText): ConcreteTree | null {
    const tree = this.parse(source.text);
    if (tree === null) return null;
    try {
      return readTree(tree, this.runtime.openCursor, this.vocabulary, source);
    } finally {
      tree.delete();
    }
  }

  parseOnly(text: string): void {
    this.parse(text)?.delete();
  }

  private parse(text: string): ReturnType<Parser["parse"]> {
    try {
      return this.parser.parse(text);
    } catch {
      this.runtime.unwind();
      // A parser that has thrown once throws ever after.
      this.parser.delete();
      this.parser = new Parser().setLanguage(this.language);
      return null;
    }
  }
}
