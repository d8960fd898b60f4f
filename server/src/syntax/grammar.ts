// Reads the versions of one file, and keeps from each what makes the next cheaper.
import type { Tree } from "web-tree-sitter";
import type { ConcreteTree } from "./concrete";
import { Engine, type ParserWasm } from "./engine";
import { MethodCopies } from "./method-copies";
import type { PatchedText } from "./patches";
import { changeBetween } from "./text-change";

/** The methods of the largest real files, and some hundreds of keystrokes in one of them. */
const REMEMBERED_CHARACTERS = 1_000_000;

export class Grammar {
  /** The last whole file that had no error. */
  private previous: { readonly text: string; readonly tree: Tree; readonly copies: MethodCopies } | null = null;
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

  /** A grammar for another file. Call its `forget` in the end: the garbage collector does not see wasm memory. */
  at(base: number): Grammar {
    return new Grammar(this.engine, base);
  }

  /** Reads a whole file, with any errors. Null when tree-sitter itself fails on it. */
  read(source: PatchedText): ConcreteTree | null {
    // How tree-sitter recovers from an error depends on the old tree, so broken text is always parsed afresh.
    return this.readUnlessBroken(source) ?? this.readAfresh(source);
  }

  /** Reads a whole file, reusing what it shares with the last. Null if the grammar meets an error. */
  readUnlessBroken(source: PatchedText): ConcreteTree | null {
    const { text } = source;
    const tree = this.parseChanges(text);
    if (tree === null) return null;
    const copies = new MethodCopies(this.previous?.copies);
    this.previous?.tree.delete();
    this.previous = { text, tree, copies };
    return this.engine.read(tree, source, this.base, copies);
  }

  /** Reads any text with its errors, and keeps nothing of it. */
  readAfresh(source: PatchedText): ConcreteTree | null {
    return this.readAndFree(this.engine.parse(source.text), source);
  }

  /** Whether a piece of a file has no error. From one keystroke to the next, most pieces are the same. */
  accepts(source: PatchedText): boolean {
    const { text } = source;
    const known = this.verdicts.get(text);
    if (known !== undefined) return known;
    const verdict = this.readAndFree(this.engine.parseUnlessBroken(text, null), source)?.errors.length === 0;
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

  private readAndFree(tree: Tree | null, source: PatchedText): ConcreteTree | null {
    try {
      return tree && this.engine.read(tree, source, this.base);
    } finally {
      tree?.delete();
    }
  }

  private parseChanges(text: string): Tree | null {
    const change = this.previous && changeBetween(this.previous.text, text);
    if (!this.previous || !change) return this.engine.parseUnlessBroken(text, null);
    // The edit goes to a copy, since the last sound tree is needed again if this text is broken.
    const old = this.previous.tree.copy();
    try {
      old.edit(change);
      return this.engine.parseUnlessBroken(text, old);
    } finally {
      old.delete();
    }
  }
}
