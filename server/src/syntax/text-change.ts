// The one stretch in which two texts differ, in the form that tree-sitter wants for parsing incrementally.
import { Edit, type Point } from "web-tree-sitter";

/** The engine compares whole strings many times faster than we can compare their characters. */
const LONGEST_STRIDE = 4096;

/** Null when most of the text is new, so that nothing would be gained. */
export function changeBetween(before: string, after: string): Edit | null {
  const shorter = Math.min(before.length, after.length);
  const head = agreedLength(shorter, (from, to) => before.slice(from, to) === after.slice(from, to));
  const tail = agreedLength(shorter - head, (from, to) => fromEnd(before, from, to) === fromEnd(after, from, to));
  if (head + tail < after.length / 2) return null;
  const startPosition = pointAfter({ row: 0, column: 0 }, before.slice(0, head));
  return new Edit({
    startIndex: head,
    oldEndIndex: before.length - tail,
    newEndIndex: after.length - tail,
    startPosition,
    oldEndPosition: pointAfter(startPosition, before.slice(head, before.length - tail)),
    newEndPosition: pointAfter(startPosition, after.slice(head, after.length - tail)),
  });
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

function pointAfter(start: Point, text: string): Point {
  let { row } = start;
  let lineStart = -start.column;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", lineStart)) {
    row++;
    lineStart = at + 1;
  }
  return { row, column: text.length - lineStart };
}
