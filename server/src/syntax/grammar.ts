// Reads the versions of one file, and remembers which of its pieces have no error.
import type { ConcreteTree } from "./concrete";
import { Engine, type ParserWasm } from "./engine";
import type { PatchedText } from "./patches";

/** The methods of the largest real files, and some hundreds of keystrokes in one of them. */
const REMEMBERED_CHARACTERS = 1_000_000;

export class Grammar {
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

  /** A grammar for another file, with a memory of its own. */
  at(base: number): Grammar {
    return new Grammar(this.engine, base);
  }

  /** Reads any text with its errors. Null when tree-sitter itself fails on it. */
  read(source: PatchedText): ConcreteTree | null {
    return this.readUnlessBroken(source) ?? this.engine.readWithErrors(source, this.base);
  }

  /** Null if the grammar meets an error. */
  readUnlessBroken(source: PatchedText): ConcreteTree | null {
    return this.engine.readUnlessBroken(source, this.base);
  }

  /** Whether a piece of a file has no error. From one keystroke to the next, most pieces are the same. */
  accepts(source: PatchedText): boolean {
    const { text } = source;
    const known = this.verdicts.get(text);
    if (known !== undefined) return known;
    const verdict = this.readUnlessBroken(source)?.errors.length === 0;
    if (this.judgedCharacters > REMEMBERED_CHARACTERS) this.forget();
    this.verdicts.set(text, verdict);
    this.judgedCharacters += text.length;
    return verdict;
  }

  parseOnly(text: string): void {
    this.engine.parse(text)?.delete();
  }

  forget(): void {
    this.verdicts.clear();
    this.judgedCharacters = 0;
  }
}
