// Patches for valid Ruby that the grammar reports as an error. Each form is looked for only near such an error.
import type { ConcreteTree } from "./concrete";
import { apparentInnerOpeners, innerHeredocRepairs } from "./inner-heredocs";
import { countBefore, insert, overwrite, type Patch } from "./patches";
import { moved } from "./placed-text";
import { lineBreakRepair, parenthesized, stringStandIn } from "./repairs";
import type { Span } from "./tree";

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
  /\bdef +[^\s(]+(?: *\([^\n]*?\) *| +)=\s*(?=[\w@$.:&]+[?!]? +(?!(?:if|unless|while|until|rescue|and|or|do)\b)(?:[\w"'`@$[(]|[-:*&<%/!~]+[^\s=&~]))/g;
const LOOP_COLLECTION = /\bfor [^\n;]*?\bin +(?=\S)|\bclass *<< *(?=\S)/g;
const SINGLETON_COMMAND = /(?<=\bdef *)\([^\n]*?\)(?=\.)/g;
const REGEXP_AFTER_RANGE = /(?<=\.\.)(?=\/)/g;
const BARE_LAMBDA_PARAMETERS = /(?<=-> *)[\w*&][^\n{]*?(?= *(?:\{|\bdo\b))/g;
const EQUALS_STRING = /(?<=(?:^|[\n=(,[{;]) *)%=[^=#\\\n]*=/g;
const NOT_WITH_AT = /(?<=\bdef +|[:.])!(?=@(?!\w))/g;
const PATTERN_LINE = /\bin .*/g;
const CONTINUED_PATTERN = /^[ \t]*in (?:[^#\n]*,[ \t]*(?:#.*)?\r?\n)+/gm;
const CHARACTER = /(?<=[ [(,|.])\?\\?\S(?![\w"'])/g;
const LAMBDA_LOCALS = /-> *\(([^()\n;]*);/g;

const GAP_AFTER_AMPERSAND = /(?<=[(,]\s*&)(?:[ \t]*(?:#.*)?\r?\n\s*(?=\))| +(?=[\w@:]))/g;
const CLOSING_AMPERSAND = /(?<=,\s*&)(?=[ \t]*(?:#.*)?\r?\n(?:\s|#.*)*(?:\}|(?:end|else|elsif|when|rescue|ensure)\b))/g;
const JUMP_WITH_PARENTHESIS = /\b(?:return|break|next)(?=\()/g;
const CAPITAL_WRITER = /\bdef +(?:self\.)?(?=[A-Z]\w*=)/g;
const KEYWORD_METHOD = /(?<=\bdef +)(?:self|super)(?=[ (;\r\n])/g;
const SPECIAL_GLOBAL_SYMBOL = /(?<=(?:^|[\s([{,]):\$)['":@;,\\.$?=](?![^\s,)\]}])/g;
const NON_ASCII_NAME = /(?<=(?<![\w:])[:$])\w*[\u0080-\uffff][\w\u0080-\uffff]*/g;

/** The error for a misread name may lie on a token beside it. */
const NAME_SLACK = 16;

/** In characters. No form that the grammar lacks begins or ends further than this from its error. */
const SEARCH_MARGIN = 4_000;

/** Valid Ruby that the grammar lacks. Worth looking for only in a tree with errors, which may reach far beyond the `doubtful` text. */
export function grammarGapRepairs(
  text: string,
  tree: ConcreteTree,
  doubtful: Span = { start: 0, end: text.length },
): Patch[] {
  const plain = (spans: readonly Span[]): Span[] => spans.map((span) => moved(span, -tree.root.start));
  const clamped = (at: number): number => Math.min(Math.max(at, doubtful.start), doubtful.end);
  const errors = plain(tree.errors).map(({ start, end }) => ({ start: clamped(start), end: clamped(end) }));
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
    const next = endOfHeader(text, start);
    patches.push(...parenthesized({ start, end: text[next] === ";" ? Math.min(next, end) : end }));
  }
  // in a: 1,⏎ b: 2
  for (const { 0: lines, index } of nearErrors(CONTINUED_PATTERN)) {
    if (!hasError(index, index + lines.length + NAME_SLACK)) continue;
    for (const comma of lines.matchAll(/,(?=[ \t]*(?:#.*)?\r?\n)/g)) {
      const repair = lineBreakRepair(text, index + comma.index + 1);
      if (repair) patches.push(repair);
    }
  }
  // A heredoc in an interpolation of another, whose body the grammar has read as code
  const openers = apparentInnerOpeners(text, { start: Math.max(0, from), end: head.length });
  patches.push(...innerHeredocRepairs(text, openers));
  // for i in 3.downto 1, and class << f 1
  for (const match of nearErrors(LOOP_COLLECTION)) {
    const start = match.index + match[0].length;
    const end = endOfHeader(text, start);
    if (hasError(match.index, end + 1)) patches.push(...parenthesized({ start, end }));
  }
  // def (f 1).a, and -> a = b { }
  for (const pattern of [SINGLETON_COMMAND, BARE_LAMBDA_PARAMETERS]) {
    for (const { 0: written, index } of nearErrors(pattern)) {
      const end = index + written.length;
      if (hasError(index - NAME_SLACK, end + NAME_SLACK)) patches.push(...parenthesized({ start: index, end }));
    }
  }
  // /a/../b/
  for (const { index } of nearErrors(REGEXP_AFTER_RANGE)) {
    if (hasError(index - NAME_SLACK, endOfContinuedLine(text, index) + 1)) patches.push(insert(index, " "));
  }
  // %=a=
  for (const { 0: written, index } of nearErrors(EQUALS_STRING)) {
    const end = index + written.length;
    if (hasError(index, end)) patches.push(stringStandIn({ start: index, end }));
  }
  // def !@
  for (const { index } of nearErrors(NOT_WITH_AT)) {
    if (hasError(index - NAME_SLACK, index + NAME_SLACK)) patches.push(overwrite(index, "~"));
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
  for (const { 0: def, index } of text.matchAll(CAPITAL_WRITER)) patches.push(overwrite(index + def.length, "a"));
  // def super, :$: and :😀
  for (const pattern of [KEYWORD_METHOD, SPECIAL_GLOBAL_SYMBOL, NON_ASCII_NAME]) {
    for (const { 0: name, index } of nearErrors(pattern)) {
      if (hasError(index - NAME_SLACK, index + name.length + NAME_SLACK))
        patches.push(overwrite(index, "a".repeat(name.length)));
    }
  }
  return patches;
}

function endOfContinuedLine(text: string, from: number): number {
  const lineBreak = /(?<![,\\\r])\r?\n/g;
  lineBreak.lastIndex = from;
  return lineBreak.exec(text)?.index ?? text.length;
}

const HEADER_TOKEN =
  /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[,\\][ \t]*(?:#.*)?\r?\n|[([{]|[)\]}]|[ \t]*(?:[;#\r\n]|(?<![.:])\bdo\b(?!:))/g;

/** Where the expression after `for … in` ends: at a `do`, a semicolon, a comment or a line break outside brackets. */
function endOfHeader(text: string, start: number): number {
  let depth = 0;
  HEADER_TOKEN.lastIndex = start;
  for (const { 0: token, index } of text.matchAll(HEADER_TOKEN)) {
    if ("([{".includes(token)) depth++;
    else if (")]}".includes(token)) depth--;
    else if (depth <= 0 && !/^["',\\]/.test(token)) return index;
  }
  return text.length;
}
