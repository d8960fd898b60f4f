// Runs tree-sitter, and keeps its memory and its failures from everything else.
import { Language, Parser } from "web-tree-sitter";
import type { ConcreteTree } from "./concrete";
import { cursorOpener } from "./cursor";
import type { PatchedText } from "./patches";
import { readTree, Vocabulary } from "./tree-reader";

export interface ParserWasm {
  readonly runtime: Uint8Array;
  readonly grammar: Uint8Array;
}

type CursorOpener = ReturnType<typeof cursorOpener>;

/** A process has one runtime, however many parsers it loads. */
let runtimeStarted: Promise<CursorOpener> | undefined;

async function startRuntime(wasmBinary: Uint8Array): Promise<CursorOpener> {
  // With `locateFile` the runtime does not ask for its own URL, which a bundle lacks.
  const runtime = { wasmBinary, locateFile: (name: string): string => name };
  await Parser.init(runtime);
  return cursorOpener(runtime);
}

export class Grammar {
  private readonly vocabulary: Vocabulary;
  private parser: Parser;

  private constructor(
    private readonly language: Language,
    private readonly openCursor: CursorOpener,
  ) {
    this.vocabulary = new Vocabulary(language);
    this.parser = new Parser().setLanguage(language);
  }

  static async load(wasm: ParserWasm): Promise<Grammar> {
    const openCursor = await (runtimeStarted ??= startRuntime(wasm.runtime));
    return new Grammar(await Language.load(wasm.grammar), openCursor);
  }

  /** Null when tree-sitter itself fails on the text. */
  read(source: PatchedText): ConcreteTree | null {
    const tree = this.parse(source.text);
    if (tree === null) return null;
    try {
      return readTree(tree, this.openCursor, this.vocabulary, source);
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
      // A parser that has thrown once throws ever after.
      this.parser.delete();
      this.parser = new Parser().setLanguage(this.language);
      return null;
    }
  }
}
