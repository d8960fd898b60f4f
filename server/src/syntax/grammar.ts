// Reads the versions of one file, and keeps from each what makes the next cheaper.
import type { ConcreteTree } from "./concrete";
import { TokenMemory } from "./driver/token-memory";
import { Engine, type ParserWasm } from "./engine";
import type { PatchedText } from "./patches";

/** The methods of the largest real files, and some hundreds of keystrokes in one of them. */
const REMEMBERED_CHARACTERS = 1_000_000;

export class Grammar {
  private tokens: TokenMemory | null = null;
  private readonly verdicts = new Map<string, boolean>();
  private judgedCharacters = 0;

  private constructor(
    private readonly engine: Engine,
    /** What is added to the offsets of the trees that it reads. */
    readonly base: number,
    private readonly isEdited: boolean,
  ) {}

  static async load(wasm: ParserWasm): Promise<Grammar> {
    return new Grammar(await Engine.load(wasm), 0, true);
  }

  /** A grammar for another text, which is read once. */
  at(base: number): Grammar {
    return new Grammar(this.engine, base, false);
  }

  /** Reads a whole file, with any errors. Null when tree-sitter itself fails on it. */
  read(source: PatchedText): ConcreteTree | null {
    return this.readUnlessBroken(source) ?? this.engine.readWithErrors(source, this.base);
  }

  /** Reads a whole file, reusing what it shares with the last. Null if the grammar meets an error. */
  readUnlessBroken(source: PatchedText): ConcreteTree | null {
    if (this.isEdited) this.tokens ??= new TokenMemory();
    return this.engine.readUnlessBroken(source, this.base, this.tokens);
  }

  /** Reads any text with its errors, and keeps nothing of it. */
  readAfresh(source: PatchedText): ConcreteTree | null {
    return this.at(this.base).read(source);
  }

  /** Whether a piece of a file has no error. From one keystroke to the next, most pieces are the same. */
  accepts(source: PatchedText): boolean {
    const { text } = source;
    const known = this.verdicts.get(text);
    if (known !== undefined) return known;
    const verdict = this.engine.readUnlessBroken(source, this.base)?.errors.length === 0;
    if (this.judgedCharacters > REMEMBERED_CHARACTERS) this.forgetVerdicts();
    this.verdicts.set(text, verdict);
    this.judgedCharacters += text.length;
    return verdict;
  }

  parseOnly(text: string): void {
    this.engine.parse(text)?.delete();
  }

  forget(): void {
    this.tokens = null;
    this.forgetVerdicts();
  }

  private forgetVerdicts(): void {
    this.verdicts.clear();
    this.judgedCharacters = 0;
  }
}
