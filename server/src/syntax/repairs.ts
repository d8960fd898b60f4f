// Patches that make the grammar read a token as Ruby does. Names and operators are always taken from the real text.
import { insert, overwrite, type Patch } from "./patches";
import type { Span } from "./tree";

/** After these, `<<` opens a heredoc or a singleton class. */
const OPENS_EXPRESSION =
  /(?<![\w.@$:])(?:class|return|break|next|when|in|then|else|elsif|if|unless|while|until|case|and|or|not|do|begin|rescue|ensure|def|alias|undef)$/;
const NAME_BEFORE = /[\w\u0080-\uffff][?!]?$/;
export const HEREDOC_OPENER = /<<([-~]?)(?:(["'`])(.*?)\2|([\w\u0080-\uffff]+))/y;
const LOOK_AROUND = 16;
/** The grammar keeps a heredoc's name as at most 255 single bytes. */
const AWKWARD_NAME = /[\u0080-\uffff]|.{64}/;

/** The repairs that the text alone decides. */
export function textRepairs(text: string): Patch[] {
  return [...shovelRepairs(text), ...blockCommentRepairs(text), ...nulRepairs(text), ...capitalRepairs(text)];
}

/**
 * The grammar ends a comment, or the data after `__END__`, at a NUL. It is shown a Ctrl-Z, which Ruby treats alike:
 * both are ordinary in a comment or a literal, and end the program elsewhere.
 */
function nulRepairs(text: string): Patch[] {
  if (!text.includes("\0")) return [];
  return Array.from(text.matchAll(/\0+/g), ({ 0: run, index }) => overwrite(index, "\x1a".repeat(run.length)));
}

/** Any capital letter starts a constant, as in `Été`. The grammar knows only A to Z. */
function capitalRepairs(text: string): Patch[] {
  if (!/[\u00c0-\uffff]/.test(text)) return [];
  const capitals = text.matchAll(/(?<![\w\P{ASCII}])(?![A-Z])[\p{Lu}\p{Lt}]/gu);
  return Array.from(capitals, ({ 0: capital, index }) => overwrite(index, "A".repeat(capital.length)));
}

/** Only the word `=end` at the start of a line ends a `=begin` comment. The grammar takes any. */
function blockCommentRepairs(text: string): Patch[] {
  if (!text.includes("=begin")) return [];
  const patches: Patch[] = [];
  let inComment = false;
  for (const { 0: marker, index } of text.matchAll(/=(?:begin|end)/g)) {
    const isWholeWord = text.charAt(index + marker.length).trim() === "";
    if (isWholeWord && (index === 0 || text[index - 1] === "\n")) inComment = marker === "=begin";
    else if (inComment) patches.push(overwrite(index, "-"));
  }
  return patches;
}

/**
 * The grammar takes `a<<b` for a heredoc that swallows the rest of the file,
 * so finding these by parsing would cost a parse for each. `>>` has the same length and precedence.
 */
function shovelRepairs(text: string): Patch[] {
  const patches: Patch[] = [];
  const renamed = new Set<string>();
  let lines: ReadonlyMap<string, readonly number[]> | undefined;
  for (let at = text.indexOf("<<"); at >= 0; at = text.indexOf("<<", at + 2)) {
    HEREDOC_OPENER.lastIndex = at;
    const [opener, dash, , quoted, bare] = HEREDOC_OPENER.exec(text) ?? [];
    if (opener === undefined) {
      // The grammar would read a name on to the next such quote, however many lines away.
      if (/^[-~]?["'`]/.test(text.slice(at + 2, at + 4))) patches.push(overwrite(at, ">>"));
      continue;
    }
    const name = quoted ?? bare ?? "";
    const before = text.slice(Math.max(0, at - LOOK_AROUND), at);
    const word = before.replace(/[ \t]+$/, "");
    const followsName = NAME_BEFORE.test(word) && !OPENS_EXPRESSION.test(word);
    const terminators = (): readonly number[] => (lines ??= linesByText(text)).get(name) ?? [];

    if (followsName && (word === before || ((dash === "" || /^\d/.test(name)) && (terminators().at(-1) ?? 0) < at))) {
      patches.push(overwrite(at, ">>"));
    } else if (AWKWARD_NAME.test(name) && terminators().length === 0) {
      patches.push(overwrite(at, ">>"));
    } else if (AWKWARD_NAME.test(name)) {
      const rename = (start: number): Patch => ({
        start,
        end: start + name.length,
        text: `HEREDOC_${terminators()[0] ?? 0}`,
      });
      patches.push(rename(at + opener.lastIndexOf(name)));
      if (!renamed.has(name)) for (const start of terminators()) patches.push(rename(start));
      renamed.add(name);
    }
  }
  return patches;
}

function linesByText(text: string): Map<string, number[]> {
  const lines = new Map<string, number[]>();
  for (const { 0: line, index } of text.matchAll(/\S.*/g)) {
    const starts = lines.get(line);
    if (starts) starts.push(index);
    else lines.set(line, [index]);
  }
  return lines;
}

const OPERATOR_AFTER_VALUE =
  /([ \t]+)(?:\[|::)|[ \t]*(?:<<|\*\*|\*(?!\*)|&(?![&.])|-(?!>)|[/%])(?![\s=])|[ \t]+\?(?!\s)/y;

/**
 * After a value, as opposed to a method's name, `a -1` subtracts and `a [1]` indexes. The grammar cannot tell a local
 * from a method, so it is shown `a - 1` and `a[1]`. Null when no such operator follows the value that ends at `end`.
 */
export function operatorRepair(text: string, end: number): Patch | null {
  OPERATOR_AFTER_VALUE.lastIndex = end;
  const match = OPERATOR_AFTER_VALUE.exec(text);
  if (match === null) return null;
  const gap = match[1];
  return gap === undefined ? insert(end + match[0].length, " ") : { start: end, end: end + gap.length, text: "" };
}

const LINE_BREAKS = /[ \t]*(?:#.*)?\r?\n(?:\s|#.*)*/y;
const ENDS_EXPRESSION = /^(?:$|[)\]},;=|]|(?:end|else|elsif|when|in|then|do|rescue|ensure|__END__)\b)/;

/** After `1..` or a pattern's `a,` Ruby reads on past the end of the line, where the grammar stops. */
export function lineBreakRepair(text: string, start: number): Patch | null {
  LINE_BREAKS.lastIndex = start;
  if (!LINE_BREAKS.test(text)) return null;
  const end = LINE_BREAKS.lastIndex;
  return ENDS_EXPRESSION.test(text.slice(end, end + LOOK_AROUND)) ? null : { start, end, text: " " };
}

/** A plain string in place of a literal that the grammar cannot take there. */
export function stringStandIn({ start, end }: Span): Patch {
  return overwrite(start, `"${" ".repeat(Math.max(0, end - start - 2))}"`);
}

export function parenthesized({ start, end }: Span): Patch[] {
  return [insert(start, "("), insert(end, ")")];
}
