// The small edits from which fixes are made.

import type { Span } from "../syntax/tree";
import type { Edit } from "./finding";

export function insertion(offset: number, text: string): Edit {
  return { span: { start: offset, end: offset }, text };
}

/** What separates a new statement from the one at `span`: a line break and its indentation, if it opens its line. */
export function statementBreak(text: string, span: Span): string {
  const before = text.slice(text.lastIndexOf("\n", span.start - 1) + 1, span.start);
  return /^[ \t]*$/.test(before) ? `\n${before}` : "; ";
}
