// The small edits from which fixes are made.

import type { Span } from "../../syntax/tree";
import type { Edit } from "../finding";
import type { Evidence } from "../rule";

export function insertion(offset: number, text: string): Edit {
  return { span: { start: offset, end: offset }, text };
}

/** What separates a new statement from the one at `span`: a line break and its indentation, if it opens its line. */
export function statementBreak({ interpretation }: Evidence, span: Span): string {
  const { text, start } = interpretation.sources.programAt(span);
  const before = text.slice(text.lastIndexOf("\n", span.start - start - 1) + 1, span.start - start);
  return /^[ \t]*$/.test(before) ? `\n${before}` : "; ";
}
