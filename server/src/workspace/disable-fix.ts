// Writes the comment that disables a rule at one place, where Ruby will take it for a comment.

import type { Edit } from "../rules/finding";
import { Lines } from "../syntax/lines";
import type { Span } from "../syntax/tree";
import { DisableComments } from "./disable-comments";

export type CommentFinder = (text: string) => readonly Span[];

/** No edits means that there is no place for a comment. */
export function disablingEdits(text: string, rule: string, offset: number, commentsIn: CommentFinder): Edit[] {
  const lines = new Lines(text);
  const line = lines.lineOf(offset);
  const end = lines.endOf(line);
  const comment = ` # aliascope:disable ${rule}`;

  const trial = text.slice(0, end) + comment + text.slice(end);
  const directive = new DisableComments(trial, new Lines(trial), commentsIn(trial)).on(line);
  if (directive?.disables !== true || continues(lines, line)) return region(text, lines, rule, line, commentsIn);
  // The line may have had a directive of its own before the trial's.
  return [directive.span.end <= end ? insertion(directive.span.end, `, ${rule}`) : insertion(end, comment)];
}

/** For a line that ends inside a string or a heredoc, or in a backslash. */
function region(text: string, lines: Lines, rule: string, line: number, commentsIn: CommentFinder): Edit[] {
  const open = linesOpenToComment(lines, commentsIn);
  const first = open.findLast((candidate) => candidate <= line);
  if (first === undefined) return [];
  const after = open.find((candidate) => candidate > line);
  const indent = /^[ \t]*/.exec(lines.textOf(first))?.[0] ?? "";
  const enable = `${indent}# aliascope:enable ${rule}`;
  return [
    insertion(lines.startOf(first), `${indent}# aliascope:disable ${rule}\n`),
    after === undefined ? insertion(text.length, `\n${enable}`) : insertion(lines.startOf(after), `${enable}\n`),
  ];
}

/** The lines above which a comment can stand, found in one parse by trying a comment above each. */
function linesOpenToComment(lines: Lines, commentsIn: CommentFinder): number[] {
  const probes = new Map<number, number>();
  let trial = "";
  for (let line = 1; line <= lines.count; line++) {
    if (line === 1 || !continues(lines, line - 1)) {
      probes.set(trial.length, line);
      trial += "# \n";
    }
    trial += `${lines.textOf(line)}\n`;
  }
  return commentsIn(trial).flatMap(({ start }) => probes.get(start) ?? []);
}

function continues(lines: Lines, line: number): boolean {
  return lines.textOf(line).endsWith("\\");
}

function insertion(offset: number, text: string): Edit {
  return { span: { start: offset, end: offset }, text };
}
