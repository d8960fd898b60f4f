// The parser's stack. Only its parent's production tells whether a symbol is visible, so until then it has no node, and
// only the list of its visible children.
import { NEVER_A_FIELD, NO_NODE, type Nodes } from "./nodes";
import { Rows } from "./rows";
import type { Tables } from "./tables";

const START_STATE = 1;

const STATE = 0;
const SYMBOL = 1;
const IS_EXTRA = 2;
const START = 3;
const END = 4;
const FIRST_CHILD = 5;
const LAST_CHILD = 6;

export class Stack {
  state = START_STATE;
  private readonly rows = new Rows(LAST_CHILD + 1);
  /** Row 0 holds the start state alone. */
  private top = 0;

  constructor(
    private readonly tables: Tables,
    private readonly nodes: Nodes,
  ) {}

  clear(): void {
    this.rows.shrink();
    this.top = 0;
    this.rows.set(0, STATE, (this.state = START_STATE));
  }

  shift(action: number, token: number, start: number, end: number): void {
    const isExtra = this.tables.shiftsExtra(action);
    if (!isExtra) this.state = this.tables.targetOf(action);
    this.push(token, start, end);
    this.rows.set(this.top, IS_EXTRA, isExtra ? 1 : 0);
  }

  /** With `mayBeExtra`, a symbol that leaves the state as it was is one, as a heredoc's body is. */
  reduce(action: number, mayBeExtra: boolean): void {
    const { rows, tables, top } = this;
    const symbol = tables.targetOf(action);
    let count = tables.childCountOf(action);
    if (count === 0) {
      this.state = tables.stateAfter(this.state, symbol);
      this.push(symbol, rows.get(top, END), rows.get(top, END));
      return;
    }
    // Extras after the last child stay outside, and those between children go in.
    let last = top;
    while (rows.get(last, IS_EXTRA) !== 0) last--;
    let first = last;
    while (count > 1) if (rows.get(--first, IS_EXTRA) === 0) count--;
    const place = tables.firstPlaceOf(action);
    // Most reductions only rename a hidden symbol, as from `_primary` to `_arg`.
    if (first < last || place > 0 || tables.typeAt(0, rows.get(first, SYMBOL)) !== 0) this.gather(first, last, place);

    const before = rows.get(first - 1, STATE);
    this.state = tables.stateAfter(before, symbol);
    rows.set(first, STATE, this.state);
    rows.set(first, SYMBOL, symbol);
    if (mayBeExtra && this.state === before) rows.set(first, IS_EXTRA, 1);
    this.top = first;
    for (let extra = last + 1; extra <= top; extra++) this.lower(extra);
  }

  /** Gives the root. The extras around the program become its children. */
  accept(): number {
    const { rows } = this;
    let program = this.top;
    while (rows.get(program, IS_EXTRA) !== 0) program--;
    const type = this.tables.typeAt(0, rows.get(program, SYMBOL));
    rows.set(program, SYMBOL, 0);
    this.gather(1, this.top, 0);
    return this.nodes.add(type, 0, rows.get(1, START), rows.get(1, END), rows.get(1, FIRST_CHILD));
  }

  private push(symbol: number, start: number, end: number): void {
    const { rows } = this;
    const row = ++this.top;
    rows.reach(row);
    rows.set(row, STATE, this.state);
    rows.set(row, SYMBOL, symbol);
    rows.set(row, IS_EXTRA, 0);
    rows.set(row, START, start);
    rows.set(row, END, end);
    rows.set(row, FIRST_CHILD, NO_NODE);
    rows.set(row, LAST_CHILD, NO_NODE);
  }

  /** Moves a row down to just above the top. */
  private lower(from: number): void {
    const row = ++this.top;
    for (let column = SYMBOL; column <= LAST_CHILD; column++) this.rows.set(row, column, this.rows.get(from, column));
    this.rows.set(row, STATE, this.state);
  }

  /** Leaves in the first row the extent of them all, and their visible nodes as its children. */
  private gather(firstRow: number, lastRow: number, firstPlace: number): void {
    const { rows, tables, nodes } = this;
    let place = firstPlace;
    let head = NO_NODE;
    let tail = NO_NODE;
    for (let row = firstRow; row <= lastRow; row++) {
      const isExtra = rows.get(row, IS_EXTRA) !== 0;
      const type = tables.typeAt(isExtra ? 0 : place, rows.get(row, SYMBOL));
      const field = isExtra ? NEVER_A_FIELD : tables.fieldAt(place);
      if (!isExtra) place++;
      let first = rows.get(row, FIRST_CHILD);
      let last = rows.get(row, LAST_CHILD);
      if (type !== 0) first = last = nodes.add(type, field, rows.get(row, START), rows.get(row, END), first);
      else if (first === NO_NODE) continue;
      else if (field > 0) nodes.inherit(first, field);
      if (tail === NO_NODE) head = first;
      else nodes.link(tail, first);
      tail = last;
    }
    rows.set(firstRow, END, rows.get(lastRow, END));
    rows.set(firstRow, FIRST_CHILD, head);
    rows.set(firstRow, LAST_CHILD, tail);
  }
}
