// Runs tree-sitter, and keeps its memory and its failures from everything else.
import { Language, Parser, type Tree } from "web-tree-sitter";
import type { ConcreteTree } from "./concrete";
import type { PatchedText } from "./patches";
import { type Runtime, startRuntime } from "./runtime";
import { changeBetween } from "./text-change";
import { readTree, Vocabulary } from "./tree-reader";

export interface ParserWasm {
  readonly runtime: Uint8Array;
  readonly grammar: Uint8Array;
}

/** The runtime copies all that it is given at each jump in the text, and an incremental parse is mostly jumps. */
const INCREMENTAL_CHUNK = 256;

export class Grammar {
  private readonly vocabulary: Vocabulary;
  private parser: Parser;
  /** The last whole file that had no error. */
  private previous: { readonly text: string; readonly tree: Tree } | null = null;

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

  /** Reads a whole file. Null when tree-sitter itself fails on the text. */
  read(source: PatchedText): ConcreteTree | null {
    const { text } = source;
    const tree = this.parseChanges(text) ?? this.parse(text);
    if (tree === null) return null;
    try {
      return readTree(tree, this.runtime.openCursor, this.vocabulary, source);
    } finally {
      this.keep(text, tree);
    }
  }

  /** Whether a piece of a file has no error. */
  accepts(source: PatchedText): boolean {
    const tree = this.parseUntilError(source.text, null);
    if (tree === null) return false;
    try {
      return readTree(tree, this.runtime.openCursor, this.vocabulary, source).errors.length === 0;
    } finally {
      tree.delete();
    }
  }

  parseOnly(text: string): void {
    this.parse(text)?.delete();
  }

  forget(): void {
    this.previous?.tree.delete();
    this.previous = null;
  }

  private keep(text: string, tree: Tree): void {
    if (tree.rootNode.hasError) {
      tree.delete();
    } else {
      this.forget();
      this.previous = { text, tree };
    }
  }

  /** How tree-sitter recovers from an error depends on the old tree, so broken text is always parsed afresh. */
  private parseChanges(text: string): Tree | null {
    const change = this.previous && changeBetween(this.previous.text, text);
    if (!this.previous || !change) return null;
    const old = this.previous.tree.copy();
    try {
      old.edit(change);
      return this.parseUntilError((at) => text.slice(at, chunkEnd(text, at)), old);
    } finally {
      old.delete();
    }
  }

  /** Null at the first error, since recovering from it is the dearest part of a parse. */
  private parseUntilError(input: Parameters<Parser["parse"]>[0], old: Tree | null): Tree | null {
    const tree = this.parse(input, old, { progressCallback: ({ hasError }) => hasError });
    if (tree?.rootNode.hasError === false) return tree;
    tree?.delete();
    // A parse that was stopped would otherwise be resumed by the next.
    this.parser.reset();
    return null;
  }

  private parse(...args: Parameters<Parser["parse"]>): Tree | null {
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

/** Never between the halves of a surrogate pair. */
function chunkEnd(text: string, start: number): number {
  const end = start + INCREMENTAL_CHUNK;
  return (text.codePointAt(end - 1) ?? 0) > 0xffff ? end + 1 : end;
}
