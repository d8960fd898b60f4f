// Tells a generator's ERB template, which is often named `.rb`, from Ruby that has a mistake in it.
import { forEachChild, type Part } from "./children";
import { linesOf } from "./outline";
import type { Program, Span } from "./tree";

/** A tag holds no other's opening, which also keeps the search linear where tags are never closed. */
const TAG = /<%(?:(?!<%)[^])*?%>/g;

/** What a tag may have printed: it serves as a constant, a method's name, a symbol's or a part of one. */
const PRINTED = "Name";

/**
 * Ruby that merely holds ERB in a string or a comment is no template, and its syntax errors are real. So the tags must
 * be what breaks the text: one stands in the code itself, or the text parses once they are filled in.
 */
export function isErbTemplate(program: Program, parses: (text: string) => boolean): boolean {
  const { text, errors } = program;
  if (errors.length === 0 || text.search(TAG) < 0) return false;
  return parses(text.replace(TAG, (tag) => (tag.startsWith("<%=") ? PRINTED : ""))) || hasTagInCode(program);
}

/** Filling in does not serve where tags choose between branches, such as two first lines for one class. */
function hasTagInCode({ text, start, body }: Program): boolean {
  const literals = literalsIn(body, []);
  return linesOf(text, new Map()).some((line) => {
    if (!line.code.startsWith("<%")) return false;
    const at = start + line.start;
    return !literals.some((literal) => literal.start < at && at < literal.end);
  });
}

function literalsIn(part: Part, found: Span[]): Span[] {
  if (part.kind === "string" || part.kind === "regexp") found.push(part);
  else forEachChild(part, (child) => literalsIn(child, found));
  return found;
}
