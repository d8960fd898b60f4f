// The tokens of a file's last sound version, so that an edit is lexed only where it may have changed something.
import { Rows } from "./rows";

export const NO_TOKEN = -1;

/** What a lexer tells of its last token, in UTF-16 units. */
export interface Lexed {
  start: number;
  end: number;
  /** The last character that it looked at, which may lie far past the end. */
  reach: number;
  isKeyword: boolean;
}

const FROM = 0;
const STATE = 1;
const TOKEN = 2;
const START = 3;
const END = 4;
const REACH = 5;
const IS_KEYWORD = 6;

/** The engine compares whole strings many times faster than we can compare their characters. */
const LONGEST_STRIDE = 4096;

export class TokenMemory {
  private text = "";
  private old = new Rows(IS_KEYWORD + 1);
  private oldCount = 0;
  private nextOld = 0;
  private fresh = new Rows(IS_KEYWORD + 1);
  private freshCount = 0;
  /** The new text is the same before `changeStart`, and from `changeEnd` on, where it has moved by `growth`. */
  private changeStart = 0;
  private changeEnd = 0;
  private growth = 0;

  begin(text: string): void {
    const before = this.text;
    const shorter = Math.min(before.length, text.length);
    const head = agreedLength(shorter, (from, to) => before.slice(from, to) === text.slice(from, to));
    const tail = agreedLength(shorter - head, (from, to) => fromEnd(before, from, to) === fromEnd(text, from, to));
    this.changeStart = head;
    this.changeEnd = text.length - tail;
    this.growth = text.length - before.length;
    this.nextOld = this.freshCount = 0;
  }

  /** The token that was read in this state from the same characters. The lexers never look back. */
  recall(state: number, from: number, lexed: Lexed): number {
    const { old } = this;
    const isPast = from >= this.changeEnd;
    if (!isPast && from >= this.changeStart) return NO_TOKEN;
    const shift = isPast ? this.growth : 0;
    while (this.nextOld < this.oldCount && old.get(this.nextOld, FROM) < from - shift) this.nextOld++;
    // An empty token shares its place with the next.
    for (let row = this.nextOld; row < this.oldCount && old.get(row, FROM) === from - shift; row++) {
      // The character at the reach may take two units.
      if (old.get(row, STATE) !== state || (!isPast && old.get(row, REACH) + 1 >= this.changeStart)) continue;
      lexed.start = old.get(row, START) + shift;
      lexed.end = old.get(row, END) + shift;
      lexed.reach = old.get(row, REACH) + shift;
      lexed.isKeyword = old.get(row, IS_KEYWORD) !== 0;
      return old.get(row, TOKEN);
    }
    return NO_TOKEN;
  }

  note(state: number, from: number, token: number, { start, end, reach, isKeyword }: Lexed): void {
    const { fresh } = this;
    const row = this.freshCount++;
    fresh.reach(row);
    fresh.set(row, FROM, from);
    fresh.set(row, STATE, state);
    fresh.set(row, TOKEN, token);
    fresh.set(row, START, start);
    fresh.set(row, END, end);
    fresh.set(row, REACH, reach);
    fresh.set(row, IS_KEYWORD, isKeyword ? 1 : 0);
  }

  /** What has been noted since `begin` takes the place of the last version. */
  keep(text: string): void {
    [this.old, this.fresh] = [this.fresh, this.old];
    this.oldCount = this.freshCount;
    this.text = text;
  }
}

function agreedLength(limit: number, agree: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let stride = LONGEST_STRIDE; stride >= 1; stride /= 2) {
    while (length + stride <= limit && agree(length, length + stride)) length += stride;
  }
  return length;
}

function fromEnd(text: string, from: number, to: number): string {
  return text.slice(text.length - to, text.length - from);
}
