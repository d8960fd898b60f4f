// A file's text, read by the offsets of its tree, which need not begin at 0.
import type { Span } from "./tree";

export class PlacedText implements Span {
  readonly end: number;

  constructor(
    readonly plain: string,
    readonly start: number,
  ) {
    this.end = start + plain.length;
  }

  slice(start: number, end: number): string {
    return this.plain.slice(start - this.start, end - this.start);
  }

  charAt(at: number): string {
    return this.plain.charAt(at - this.start);
  }

  /** Just before the text's start if there is none. */
  indexOf(sought: string, from: number): number {
    return this.start + this.plain.indexOf(sought, from - this.start);
  }

  /** Just before the text's start if there is none. */
  lastIndexOf(sought: string, from: number): number {
    return this.start + this.plain.lastIndexOf(sought, from - this.start);
  }
}

/** A distance of -0 would give floats, and after one of those the engine boxes the offsets of every node. */
export function moved<T extends Span>(span: T, distance: number): T {
  return { ...span, start: (span.start + distance) | 0, end: (span.end + distance) | 0 };
}
