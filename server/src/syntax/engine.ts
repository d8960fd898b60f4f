// Runs tree-sitter's grammar, and keeps its failures from everything else.
import { Language, Parser, type Tree } from "web-tree-sitter";
import type { ConcreteTree } from "./concrete";
import { Driver } from "./driver/driver";
import type { TokenMemory } from "./driver/token-memory";
import type { PatchedText } from "./patches";
import { type Runtime, startRuntime } from "./runtime";
import { type Cursor, readSoundTree, readTree, GrammarNames } from "./tree-reader";

export interface ParserWasm {
  readonly runtime: Uint8Array;
  readonly grammar: Uint8Array;
}

export class Engine {
  private readonly vocabulary: GrammarNames;
  private readonly driver: Driver | null;
  private parser: Parser;

  constructor(
    private readonly language: Language,
    private readonly runtime: Runtime,
  ) {
    this.vocabulary = new GrammarNames(language);
    this.driver = runtime.space && Driver.for(language, runtime.space);
    this.parser = new Parser().setLanguage(language);
  }

  static async load(wasm: ParserWasm): Promise<Engine> {
    const runtime = await startRuntime(wasm.runtime);
    return new Engine(await Language.load(wasm.grammar), runtime);
  }

  /** Null at the first error, since recovering from it is the dearest part of a parse. `base` is added to every offset. */
  readUnlessBroken(source: PatchedText, base: number, memory: TokenMemory | null = null): ConcreteTree | null {
    if (!this.driver) {
      const tree = this.readWithErrors(source, base);
      return tree?.errors.length === 0 ? tree : null;
    }
    const cursor = this.drive(this.driver, source.text, memory);
    return cursor && readSoundTree(cursor, this.vocabulary, source, base);
  }

  /** Any text, with its errors. Null when tree-sitter itself fails on it. */
  readWithErrors(source: PatchedText, base: number): ConcreteTree | null {
    const tree = this.parse(source.text);
    try {
      return tree && readTree(tree, this.vocabulary, source, base);
    } finally {
      tree?.delete();
    }
  }

  parse(text: string): Tree | null {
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

  private drive(driver: Driver, text: string, memory: TokenMemory | null): Cursor | null {
    try {
      return driver.parse(text, memory);
    } catch {
      this.runtime.unwind();
      return null;
    }
  }
}
