// The visible nodes of one parse, and a cursor over them that answers as tree-sitter's does.
import type { Cursor } from "../tree-reader";
import { Rows } from "./rows";

/** Nodes count from 1. */
export const NO_NODE = 0;

/** The field of an extra, which takes none from the hidden nodes around it. */
export const NEVER_A_FIELD = -1;

const TYPE = 0;
const FIELD = 1;
const START = 2;
const END = 3;
const FIRST_CHILD = 4;
const NEXT = 5;

export class Nodes implements Cursor {
  readonly nodeIsMissing = false;
  nodeTypeId = 0;
  currentFieldId = 0;
  startIndex = 0;
  endIndex = 0;
  private readonly rows = new Rows(NEXT + 1);
  private count = 0;
  private current = NO_NODE;
  private readonly parents: number[] = [];

  add(type: number, field: number, start: number, end: number, firstChild: number): number {
    const { rows } = this;
    const node = ++this.count;
    rows.reach(node);
    rows.set(node, TYPE, type);
    rows.set(node, FIELD, field);
    rows.set(node, START, start);
    rows.set(node, END, end);
    rows.set(node, FIRST_CHILD, firstChild);
    rows.set(node, NEXT, NO_NODE);
    return node;
  }

  link(node: number, next: number): void {
    this.rows.set(node, NEXT, next);
  }

  /** The children of a hidden node take its field if they have none. */
  inherit(first: number, field: number): void {
    for (let node = first; node !== NO_NODE; node = this.rows.get(node, NEXT)) {
      if (this.rows.get(node, FIELD) === 0) this.rows.set(node, FIELD, field);
    }
  }

  goto(node: number): boolean {
    if (node === NO_NODE) return false;
    const { rows } = this;
    this.current = node;
    this.nodeTypeId = rows.get(node, TYPE);
    this.currentFieldId = Math.max(0, rows.get(node, FIELD));
    this.startIndex = rows.get(node, START);
    this.endIndex = rows.get(node, END);
    return true;
  }

  gotoFirstChild(): boolean {
    const parent = this.current;
    if (!this.goto(this.rows.get(parent, FIRST_CHILD))) return false;
    this.parents.push(parent);
    return true;
  }

  gotoNextSibling(): boolean {
    return this.goto(this.rows.get(this.current, NEXT));
  }

  gotoParent(): boolean {
    return this.goto(this.parents.pop() ?? NO_NODE);
  }

  delete(): void {
    this.count = this.parents.length = 0;
    this.rows.shrink();
  }
}
