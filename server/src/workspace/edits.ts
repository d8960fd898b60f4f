// Applies fixes to a text.

import type { Edit, Fix } from "../rules/finding";

/** The edits with the line break that the text itself uses. */
export function withLineBreaksOf(text: string, edits: readonly Edit[]): Edit[] {
  const lineBreak = text[text.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n";
  // New text may quote the program, and so hold either kind already.
  return edits.map((edit) => ({ span: edit.span, text: edit.text.replace(/\r?\n/g, lineBreak) }));
}

/** The edits must not overlap. Insertions at one place keep their order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const ordered = withLineBreaksOf(text, edits).sort((a, b) => a.span.start - b.span.start || a.span.end - b.span.end);
  let result = "";
  let copied = 0;
  for (const edit of ordered) {
    result += text.slice(copied, edit.span.start) + edit.text;
    copied = edit.span.end;
  }
  return result + text.slice(copied);
}

/** The fixes that can be applied together: each whole, and none touching an earlier one or repeating it. */
export function compatibleFixes<F extends Fix>(fixes: readonly F[]): F[] {
  const chosen: F[] = [];
  const taken: Edit[] = [];
  for (const fix of fixes) {
    if (fix.edits.some((edit) => taken.some((other) => touch(edit, other)))) continue;
    chosen.push(fix);
    taken.push(...fix.edits);
  }
  return chosen;
}

function touch(a: Edit, b: Edit): boolean {
  return a.span.start <= b.span.end && b.span.start <= a.span.end;
}
