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

/** The methods of the largest real files, and some hundreds of keystrokes in one of them. */
const REMEMBERED_CHARACTERS = 1_000_000;

export class Grammar {
  private readonly vocabulary: Vocabulary;
  private parser: Parser;
  /** The last whole file that had no error. */
  private previous: { readonly text: string; readonly tree: Tree } | null = null;
  private readonly verdicts = new Map<string, boolean>();
  private judgedCharacters = 0;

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

  /** Reads a whole file, with any errors. Null when tree-sitter itself fails on the text. */
  read(source: PatchedText): ConcreteTree | null {
    // How tree-sitter recovers from an error depends on the old tree, so broken text is always parsed afresh.
    return this.readUnlessBroken(source) ?? this.copyOut(this.parse(source.text), source);
  }

  /** Reads a whole file, reusing what it shares with the last. Null if tree-sitter meets an error. */
  readUnlessBroken(source: PatchedText): ConcreteTree | null {
    const { text } = source;
    const tree = this.parseChanges(text);
    if (tree === null) return null;
    this.previous?.tree.delete();
    this.previous = { text, tree: tree.copy() };
    return this.copyOut(tree, source);
  }

  /** Whether a piece of a file has no error. From one keystroke to the next, most pieces are the same. */
  accepts(source: PatchedText): boolean {
    const { text } = source;
    const known = this.verdicts.get(text);
    if (known !== undefined) return known;
    const verdict = this.copyOut(this.parseUntilError(text, null), source)?.errors.length === 0;
    if (this.judgedCharacters > REMEMBERED_CHARACTERS) this.forgetVerdicts();
    this.verdicts.set(text, verdict);
    this.judgedCharacters += text.length;
    return verdict;
  }

  parseOnly(text: string): void {
    this.parse(text)?.delete();
  }

  forget(): void {
    this.previous?.tree.delete();
    this.previous = null;
    this.forgetVerdicts();
  }

  private forgetVerdicts(): void {
    this.verdicts.clear();
    this.judgedCharacters = 0;
  }

  /** Frees the tree. */
  private copyOut(tree: Tree | null, source: PatchedText): ConcreteTree | null {
    try {
      return tree && readTree(tree, this.runtime.openCursor, this.vocabulary, source);
    } finally {
      tree?.delete();
    }
  }

  private parseChanges(text: string): Tree | null {
    const change = this.previous && changeBetween(this.previous.text, text);
    if (!this.previous || !change) return this.parseUntilError(text, null);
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
