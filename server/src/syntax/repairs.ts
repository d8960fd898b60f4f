// Patches that make the grammar read a token as Ruby does. Names and operators are always taken from the real text.
import type { ConcreteTree } from "./concrete";
import { countBefore, insert, overwrite, type Patch } from "./patches";
import { moved } from "./placed-text";
import type { Span } from "./tree";

/** After these, `<<` opens a heredoc or a singleton class. */
const OPENS_EXPRESSION =
  /(?<![\w.@$:])(?:class|return|break|next|when|in|then|else|elsif|if|unless|while|until|case|and|or|not|do|begin|rescue|ensure|def|alias|undef)$/;
const NAME_BEFORE = /[\w\u0080-\uffff][?!]?$/;
const HEREDOC_OPENER = /<<([-~]?)(?:(["'`])(.*?)\2|([\w\u0080-\uffff]+))/y;
const LOOK_AROUND = 16;
/** The grammar keeps a heredoc's name as at most 255 single bytes. */
const AWKWARD_NAME = /[\u0080-\uffff]|.{64}/;

/** The repairs that the text alone decides. */
export function textRepairs(text: string): Patch[] {
  return [...shovelRepairs(text), ...blockCommentRepairs(text), ...nulRepairs(text)];
}

/** The grammar ends a comment at a NUL, which RubyGems writes into the `# stub:` line of a gemspec. */
function nulRepairs(text: string): Patch[] {
  if (!text.includes("\0")) return [];
  return [...text.matchAll(/^[ \t]*#.*/gm)].flatMap(({ 0: comment, index }) =>
    comment.includes("\0") ? overwrite(index, comment.replaceAll("\0", " ")) : [],
  );
}

/** Only `=end` at the start of a line ends a `=begin` comment. The grammar takes any. */
function blockCommentRepairs(text: string): Patch[] {
  if (!text.includes("=begin")) return [];
  const patches: Patch[] = [];
  let inComment = false;
  for (const { 0: marker, index } of text.matchAll(/=(?:begin|end)/g)) {
    if (index === 0 || text[index - 1] === "\n") inComment = marker === "=begin";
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

/** A range goes on past the end of its line, where the grammar makes it endless. */
export function rangeRepair(text: string, start: number): Patch | null {
  LINE_BREAKS.lastIndex = start;
  if (!LINE_BREAKS.test(text)) return null;
  const end = LINE_BREAKS.lastIndex;
  return ENDS_EXPRESSION.test(text.slice(end, end + LOOK_AROUND)) ? null : { start, end, text: " " };
}

/**
 * Since Ruby 4.0, a line that starts with `&&`, `||`, `and` or `or` continues the one before. Null where the operator at
 * `end` starts no line. The `comments` are in order.
 */
function continuationRepair(text: string, end: number, comments: readonly Span[]): Patch | null {
  let start = end;
  for (let next = countBefore(comments, end) - 1; ; next--) {
    const comment = comments[next];
    while (start > (comment?.end ?? 0) && /\s/.test(text.charAt(start - 1))) start--;
    if (comment?.end !== start) break;
    start = comment.start;
  }
  return start > 0 && text.slice(start, end).includes("\n") ? { start, end, text: " " } : null;
}

const LEADING_OPERATOR = /^[ \t]*(?=&&|\|\||(?:and|or)\b)/gm;
const GAP_BEFORE_CALL = /(?<=[\w)\]]&?\.)\s+(?=\()/g;

const ENDLESS_COMMAND =
  /\bdef +[^\s(]+(?: *\([^\n]*?\) *| +)=\s*(?=[\w@$.:&]+[?!]? +(?!(?:if|unless|while|until|rescue|and|or|do)\b)(?:[\w"'@$[]|[-:*&<%/]+[^\s=&]))/g;
const PATTERN_LINE = /\bin .*/g;
const CHARACTER = /(?<=[ [(,|.])\?\\?\S(?![\w"'])/g;
const LAMBDA_LOCALS = /-> *\(([^()\n;]*);/g;

const GAP_AFTER_AMPERSAND = /(?<=[(,]\s*&)(?:[ \t]*(?:#.*)?\r?\n\s*(?=\))| +(?=[\w@:]))/g;
const CLOSING_AMPERSAND = /(?<=,\s*&)(?=[ \t]*(?:#.*)?\r?\n(?:\s|#.*)*(?:\}|(?:end|else|elsif|when|rescue|ensure)\b))/g;
const JUMP_WITH_PARENTHESIS = /\b(?:return|break|next)(?=\()/g;
const CAPITAL_WRITER = /(?<=\bdef +(?:self\.)?)[A-Z](?=\w*=)/g;
const KEYWORD_METHOD = /(?<=\bdef +)(?:self|super)(?=[ (;\r\n])/g;
const SPECIAL_GLOBAL_SYMBOL = /(?<=(?:^|[\s([{,]):\$)['":@;,\\.$?=](?![^\s,)\]}])/g;
const NON_ASCII_NAME = /(?<=(?<![\w:])[:$])\w*[\u0080-\uffff][\w\u0080-\uffff]*/g;

/** The error for a misread name may lie on a token beside it. */
const NAME_SLACK = 16;

/** In characters. No form that the grammar lacks begins or ends further than this from its error. */
const SEARCH_MARGIN = 4_000;

/** Valid Ruby that the grammar lacks. Worth looking for only in a tree with errors. */
export function grammarGapRepairs(text: string, tree: ConcreteTree): Patch[] {
  const plain = (spans: readonly Span[]): Span[] => spans.map((span) => moved(span, -tree.root.start));
  const errors = plain(tree.errors);
  const comments = plain(tree.comments);
  const patches: Patch[] = [];
  const hasError = (start: number, end: number): boolean =>
    errors.some((error) => error.start <= end && error.end >= start);
  const from = errors.reduce((first, { start }) => Math.min(first, start), text.length) - SEARCH_MARGIN;
  const head = text.slice(0, errors.reduce((last, { end }) => Math.max(last, end), 0) + SEARCH_MARGIN);
  const nearErrors = (pattern: RegExp): Iterable<RegExpExecArray> => {
    pattern.lastIndex = Math.max(0, from);
    return head.matchAll(pattern);
  };

  // def f = puts "x"
  for (const match of nearErrors(ENDLESS_COMMAND)) {
    const start = match.index + match[0].length;
    const lineEnd = endOfContinuedLine(text, start);
    if (!hasError(match.index, lineEnd)) continue;
    const end = comments.find((comment) => comment.start > start && comment.end === lineEnd)?.start ?? lineEnd;
    patches.push(insert(start, "("), insert(end, ")"));
  }
  // a⏎&& b
  for (const { 0: indent, index } of nearErrors(LEADING_OPERATOR)) {
    const at = index + indent.length;
    const repair = hasError(index - 1, endOfContinuedLine(text, at)) && continuationRepair(text, at, comments);
    if (repair) patches.push(repair);
  }
  // f. (a)
  for (const { 0: gap, index } of nearErrors(GAP_BEFORE_CALL)) {
    if (hasError(index - 1, index + gap.length + 1)) patches.push({ start: index, end: index + gap.length, text: "" });
  }
  // in ?a
  for (const line of nearErrors(PATTERN_LINE)) {
    if (!hasError(line.index, line.index + line[0].length)) continue;
    for (const { 0: character, index } of line[0].matchAll(CHARACTER)) {
      patches.push(stringStandIn({ start: line.index + index, end: line.index + index + character.length }));
    }
  }
  // ->(a; b) {}
  for (const match of nearErrors(LAMBDA_LOCALS)) {
    const at = match.index + match[0].length - 1;
    if (hasError(match.index, at + 1)) patches.push(overwrite(at, match[1]?.trim() ? "," : " "));
  }
  // return(a if b)
  for (const { 0: word, index } of nearErrors(JUMP_WITH_PARENTHESIS)) {
    if (hasError(index, endOfContinuedLine(text, index))) patches.push(insert(index + word.length, " "));
  }
  // f(a, &⏎) and f(& b)
  for (const { 0: gap, index } of nearErrors(GAP_AFTER_AMPERSAND)) {
    if (hasError(index - 1, index + gap.length)) patches.push({ start: index, end: index + gap.length, text: "" });
  }
  // f a, &⏎end
  for (const { index } of nearErrors(CLOSING_AMPERSAND)) {
    if (hasError(index - NAME_SLACK, index + NAME_SLACK)) patches.push(insert(index, ";"));
  }
  // def Url=(v), which the grammar takes for an endless method, so that the error lies at its `end`
  for (const { index } of text.matchAll(CAPITAL_WRITER)) patches.push(overwrite(index, "a"));
  // def super, :$: and :😀
  for (const pattern of [KEYWORD_METHOD, SPECIAL_GLOBAL_SYMBOL, NON_ASCII_NAME]) {
    for (const { 0: name, index } of nearErrors(pattern)) {
      if (hasError(index - NAME_SLACK, index + name.length + NAME_SLACK))
        patches.push(overwrite(index, "a".repeat(name.length)));
    }
  }
  return patches;
}

/** A plain string in place of a literal that the grammar cannot take there. */
export function stringStandIn({ start, end }: Span): Patch {
  return overwrite(start, `"${" ".repeat(Math.max(0, end - start - 2))}"`);
}

function endOfContinuedLine(text: string, from: number): number {
  const lineBreak = /(?<![,\\\r])\r?\n/g;
  lineBreak.lastIndex = from;
  return lineBreak.exec(text)?.index ?? text.length;
}
