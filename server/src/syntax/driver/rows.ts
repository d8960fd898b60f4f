// A table of whole numbers.
import { doubled, newWords } from "./words";

export class Rows {
  private words = newWords();

  constructor(private readonly width: number) {}

  /** Makes room for one row past the last that had room. */
  reach(row: number): void {
    if ((row + 1) * this.width > this.words.length) this.words = doubled(this.words);
  }

  get(row: number, column: number): number {
    return this.words[row * this.width + column] ?? 0;
  }

  set(row: number, column: number, value: number): void {
    this.words[row * this.width + column] = value;
  }
}
