// A table of whole numbers that grows as it is filled, and makes no garbage.

const FIRST_WORDS = 2 ** 18;

export class Rows {
  private words = new Int32Array(FIRST_WORDS);

  constructor(private readonly width: number) {}

  /** Makes room for one row past the last that had room. */
  reach(row: number): void {
    if ((row + 1) * this.width <= this.words.length) return;
    const grown = new Int32Array(2 * this.words.length);
    grown.set(this.words);
    this.words = grown;
  }

  /** Gives back the room that a long file took. */
  shrink(): void {
    if (this.words.length > FIRST_WORDS) this.words = new Int32Array(FIRST_WORDS);
  }

  get(row: number, column: number): number {
    return this.words[row * this.width + column] ?? 0;
  }

  set(row: number, column: number, value: number): void {
    this.words[row * this.width + column] = value;
  }
}
