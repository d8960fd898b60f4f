// Reads the versions of one file, and keeps from each what makes the next cheaper.
import type { Tree } from "web-tree-sitter";
import type { ConcreteTree } from "./concrete";
import { Engine, type ParserWasm } from "./engine";
import type { PatchedText } from "./patches";
import { changeBetween } from "./text-change";

/** The runtime copies all that it is given at each jump in the text. The lexer often goes back, and an edit is all jumps. */
const CHUNK = 256;

/** The methods of the largest real files, and some hundreds of keystrokes in one of them. */
const REMEMBERED_CHARACTERS = 1_000_000;

export class Grammar {
  /** The last whole file that had no error. */
  private previous: { readonly text: string; readonly tree: Tree } | null = null;
  private readonly verdicts = new Map<string, boolean>();
  private judgedCharacters = 0;

  private constructor(
    private readonly engine: Engine,
    /** What is added to the offsets of the trees that it reads. */
    readonly base: number,
  ) {}

  static async load(wasm: ParserWasm): Promise<Grammar> {
    return new Grammar(await Engine.load(wasm), 0);
  }

  /** A grammar for another file, with a memory of its own. It must be made to `forget` in the end. */
  at(base: number): Grammar {
    return new Grammar(this.engine, base);
  }

  /** Reads a whole file, with any errors. Null when tree-sitter itself fails on the text. */
  read(source: PatchedText): ConcreteTree | null {
    // How tree-sitter recovers from an error depends on the old tree, so broken text is always parsed afresh.
    return this.readUnlessBroken(source) ?? this.readAfresh(source);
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

  /** Reads any text with its errors, and keeps nothing of it. */
  readAfresh(source: PatchedText): ConcreteTree | null {
    return this.copyOut(this.engine.parse(source.text), source);
  }

  /** Whether a piece of a file has no error. From one keystroke to the next, most pieces are the same. */
  accepts(source: PatchedText): boolean {
    const { text } = source;
    const known = this.verdicts.get(text);
    if (known !== undefined) return known;
    const verdict = this.copyOut(this.engine.parseUntilError(text, null), source)?.errors.length === 0;
    if (this.judgedCharacters > REMEMBERED_CHARACTERS) this.forgetVerdicts();
    this.verdicts.set(text, verdict);
    this.judgedCharacters += text.length;
    return verdict;
  }

  parseOnly(text: string): void {
    this.engine.parse(text)?.delete();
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
      return tree && this.engine.read(tree, source, this.base);
    } finally {
      tree?.delete();
    }
  }

  private parseChanges(text: string): Tree | null {
    const change = this.previous && changeBetween(this.previous.text, text);
    const chunkAt = (at: number): string => text.slice(at, chunkEnd(text, at));
    if (!this.previous || !change) return this.engine.parseUntilError(chunkAt, null);
    const old = this.previous.tree.copy();
    try {
      old.edit(change);
      return this.engine.parseUntilError(chunkAt, old);
    } finally {
      old.delete();
    }
  }
}

/** Never between the halves of a surrogate pair. */
function chunkEnd(text: string, start: number): number {
  const end = start + CHUNK;
  return (text.codePointAt(end - 1) ?? 0) > 0xffff ? end + 1 : end;
}
