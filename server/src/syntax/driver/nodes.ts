// The visible nodes of one parse, and a cursor over them that answers as tree-sitter's does.
import type { Cursor } from "../tree-reader";
import { doubled, newWords, shrunk } from "./words";

/** A node is the place of its first word, and none lies at 0. */
export const NO_NODE = 0;

/** The field of an extra, which takes none from the hidden nodes around it. */
export const NEVER_A_FIELD = -1;

const TYPE = 0;
const FIELD = 1;
const START = 2;
const END = 3;
const FIRST_CHILD = 4;
const NEXT = 5;
const WIDTH = 6;

export class Nodes implements Cursor {
  readonly nodeIsMissing = false;
  nodeTypeId = 0;
  currentFieldId = 0;
  startIndex = 0;
  endIndex = 0;
  private words = newWords();
  private newest = NO_NODE;
  private current = NO_NODE;
  private readonly parents: number[] = [];

  add(type: number, field: number, start: number, end: number, firstChild: number): number {
    const node = (this.newest += WIDTH);
    if (node + WIDTH > this.words.length) this.words = doubled(this.words);
    const { words } = this;
    words[node + TYPE] = type;
    words[node + FIELD] = field;
    words[node + START] = start;
    words[node + END] = end;
    words[node + FIRST_CHILD] = firstChild;
    words[node + NEXT] = NO_NODE;
    return node;
  }

  link(node: number, next: number): void {
    this.words[node + NEXT] = next;
  }

  /** The children of a hidden node take its field if they have none. */
  inherit(first: number, field: number): void {
    const { words } = this;
    for (let node = first; node !== NO_NODE; node = words[node + NEXT] ?? NO_NODE) {
      if (words[node + FIELD] === 0) words[node + FIELD] = field;
    }
  }

  goto(node: number): boolean {
    if (node === NO_NODE) return false;
    const { words } = this;
    this.current = node;
    this.nodeTypeId = words[node + TYPE] ?? 0;
    this.currentFieldId = Math.max(0, words[node + FIELD] ?? 0);
    this.startIndex = words[node + START] ?? 0;
    this.endIndex = words[node + END] ?? 0;
    return true;
  }

  gotoFirstChild(): boolean {
    const parent = this.current;
    if (!this.goto(this.words[parent + FIRST_CHILD] ?? NO_NODE)) return false;
    this.parents.push(parent);
    return true;
  }

  gotoNextSibling(): boolean {
    return this.goto(this.words[this.current + NEXT] ?? NO_NODE);
  }

  gotoParent(): boolean {
    return this.goto(this.parents.pop() ?? NO_NODE);
  }

  delete(): void {
    this.newest = NO_NODE;
    this.parents.length = 0;
    this.words = shrunk(this.words);
  }
}
