// Writes the comment that disables a rule at one line of an ERB template, where it adds nothing to the page.

import type { Edit } from "../rules/finding";
import { Lines } from "../syntax/lines";
import type { Program } from "../syntax/tree";

/** It goes on a line of its own above, since Rails prints nothing of a line that holds only a comment's tag. */
export function templateDisablingEdits(
  text: string,
  rule: string,
  offset: number,
  parse: (text: string) => Program,
): Edit[] {
  const lines = new Lines(text);
  const line = lines.lineOf(offset);
  const start = lines.startOf(line);
  const indent = /^[ \t]*/.exec(lines.textOf(line))?.[0] ?? "";
  const directive = `# aliascope:disable-next-line ${rule}`;
  const isInTag = parse(text).tags?.some((tag) => tag.start < start && start < tag.end) ?? false;
  const comment = `${indent}${isInTag ? directive : `<%${directive} %>`}\n`;
  // Inside a tag, the line may begin in a string or a heredoc.
  const { comments } = parse(text.slice(0, start) + comment + text.slice(start));
  const isComment = comments.some((it) => it.start >= start && it.start < start + comment.length);
  return isComment ? [{ span: { start, end: start }, text: comment }] : [];
}
