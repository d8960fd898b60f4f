// The parser's stack. Only its parent's production tells whether a symbol is visible, so until then it has no node, and
// only the list of its visible children.
import { NEVER_A_FIELD, NO_NODE, type Nodes } from "./nodes";
import type { Tables } from "./tables";
import { doubled, newWords, shrunk } from "./words";

const START_STATE = 1;

/** A row is the place of its first word. */
const STATE = 0;
const SYMBOL = 1;
const IS_EXTRA = 2;
const START = 3;
const END = 4;
const FIRST_CHILD = 5;
const LAST_CHILD = 6;
const WIDTH = 7;

export class Stack {
  state = START_STATE;
  private words = newWords();
  /** Row 0 holds the start state alone. */
  private top = 0;

  constructor(
    private readonly tables: Tables,
    private readonly nodes: Nodes,
  ) {}

  clear(): void {
    this.words = shrunk(this.words);
    this.top = 0;
    this.words[STATE] = this.state = START_STATE;
  }

  shift(action: number, token: number, start: number, end: number): void {
    const isExtra = this.tables.shiftsExtra(action);
    if (!isExtra) this.state = this.tables.targetOf(action);
    this.push(token, isExtra, start, end);
  }

  /** With `mayBeExtra`, a symbol that leaves the state as it was is one, as a heredoc's body is. */
  reduce(action: number, mayBeExtra: boolean): void {
    const { words, tables, top } = this;
    const symbol = tables.targetOf(action);
    let count = tables.childCountOf(action);
    if (count === 0) {
      const end = words[top + END] ?? 0;
      this.state = tables.stateAfter(this.state, symbol);
      this.push(symbol, false, end, end);
      return;
    }
    // Extras after the last child stay outside, and those between children go in.
    let last = top;
    while (words[last + IS_EXTRA] !== 0) last -= WIDTH;
    let first = last;
    while (count > 1) if (words[(first -= WIDTH) + IS_EXTRA] === 0) count--;
    const place = tables.firstPlaceOf(action);
    // Most reductions only rename a hidden symbol, as from `_primary` to `_arg`.
    if (first < last || place > 0 || tables.typeOf(words[first + SYMBOL] ?? 0) !== 0) this.gather(first, last, place);

    const before = words[first - WIDTH + STATE] ?? 0;
    const state = tables.stateAfter(before, symbol);
    words[first + STATE] = this.state = state;
    words[first + SYMBOL] = symbol;
    if (mayBeExtra && state === before) words[first + IS_EXTRA] = 1;
    this.top = first;
    if (last < top) this.lower(last + WIDTH, top);
  }

  /** Gives the root. The extras around the program become its children. */
  accept(): number {
    const { words } = this;
    let program = this.top;
    while (words[program + IS_EXTRA] !== 0) program -= WIDTH;
    const type = this.tables.typeOf(words[program + SYMBOL] ?? 0);
    words[program + SYMBOL] = 0;
    this.gather(WIDTH, this.top, 0);
    const root = words.subarray(WIDTH);
    return this.nodes.add(type, 0, root[START] ?? 0, root[END] ?? 0, root[FIRST_CHILD] ?? NO_NODE);
  }

  private push(symbol: number, isExtra: boolean, start: number, end: number): void {
    const row = (this.top += WIDTH);
    if (row + WIDTH > this.words.length) this.words = doubled(this.words);
    const { words } = this;
    words[row + STATE] = this.state;
    words[row + SYMBOL] = symbol;
    words[row + IS_EXTRA] = isExtra ? 1 : 0;
    words[row + START] = start;
    words[row + END] = end;
    words[row + FIRST_CHILD] = words[row + LAST_CHILD] = NO_NODE;
  }

  /** Moves rows down to just above the top. */
  private lower(firstRow: number, lastRow: number): void {
    const { words } = this;
    for (let row = firstRow; row <= lastRow; row += WIDTH) {
      const lowered = (this.top += WIDTH);
      words[lowered + STATE] = this.state;
      if (lowered < row) for (let at = SYMBOL; at < WIDTH; at++) words[lowered + at] = words[row + at] ?? 0;
    }
  }

  /** Leaves in the first row the extent of them all, and their visible nodes as its children. */
  private gather(firstRow: number, lastRow: number, firstPlace: number): void {
    const { words, tables, nodes } = this;
    let place = firstPlace;
    let head = NO_NODE;
    let tail = NO_NODE;
    for (let row = firstRow; row <= lastRow; row += WIDTH) {
      const isExtra = words[row + IS_EXTRA] !== 0;
      const type = (isExtra ? 0 : tables.aliasAt(place)) || tables.typeOf(words[row + SYMBOL] ?? 0);
      const field = isExtra ? NEVER_A_FIELD : tables.fieldAt(place++);
      let first = words[row + FIRST_CHILD] ?? NO_NODE;
      let last = words[row + LAST_CHILD] ?? NO_NODE;
      if (type !== 0) first = last = nodes.add(type, field, words[row + START] ?? 0, words[row + END] ?? 0, first);
      else if (first === NO_NODE) continue;
      else if (field > 0) nodes.inherit(first, field);
      if (tail === NO_NODE) head = first;
      else nodes.link(tail, first);
      tail = last;
    }
    words[firstRow + END] = words[lastRow + END] ?? 0;
    words[firstRow + FIRST_CHILD] = head;
    words[firstRow + LAST_CHILD] = tail;
  }
}
