// Lowers everything quoted. The grammar says only where the interpolations are; the rest is decoded from the text.
import { type Concrete, spanOf } from "../concrete";
import { overwrite } from "../patches";
import type { ArrayLiteral, Node, Span, StringLiteral, StringPart, SymbolLiteral } from "../tree";
import { callNode } from "./call-node";
import { dedent, unescapeDouble, unescapeSingle } from "./escapes";
import { trimmed } from "./lists";
import type { Lowering, Rules } from "./lowering";

export const STRING_RULES: Rules = {
  string: (lowering, node) =>
    standsForHeredoc(lowering, node) ? heredoc(lowering, node) : literal("string", node, quotedParts(lowering, node)),
  delimited_symbol: (lowering, node) => literal("symbol", node, quotedParts(lowering, node)),
  simple_symbol: (lowering, node) => {
    const name = lowering.nameOf({ start: node.start + 1, end: node.end });
    return literal("symbol", node, [name === "~@" || name === "!@" ? name.charAt(0) : name]);
  },
  hash_key_symbol: (lowering, node) => literal("symbol", node, [lowering.nameOf(node)]),
  character: (lowering, node) => literal("string", node, quotedParts(lowering, node)),
  chained_string: (lowering, node) => {
    const parts: StringPart[] = [];
    for (const child of node.children) for (const part of quotedParts(lowering, child)) append(lowering, parts, part);
    return literal("string", node, parts);
  },
  subshell: (lowering, node) => shellCall(lowering, literal("string", node, quotedParts(lowering, node))),
  regex: (lowering, node) => {
    const { start, end } = node;
    const flags = /[a-z]*$/.exec(lowering.text.slice(Math.max(start, end - MOST_FLAGS), end))?.[0] ?? "";
    const inside = { start: start + openerOf(lowering, node).length, end: end - flags.length - 1 };
    const parts = interleave(lowering, piecesOf(lowering, inside, node.children), node.children, (piece) => piece);
    return { kind: "regexp", start, end, parts: trimmed(parts), flags };
  },
  string_array: (lowering, node) => words(lowering, node, "string"),
  symbol_array: (lowering, node) => words(lowering, node, "symbol"),
  heredoc_beginning: heredoc,
};

const MOST_FLAGS = 16;
const NEEDS_DECODING = /[\\\r\u0080-\uffff]/;
const CLOSING: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "<": ">" };

type Decoder = (piece: string) => string | null;

/** The text of a literal, if all of it is known. */
export function textOfParts(parts: readonly StringPart[]): string | null {
  return parts.every((part) => typeof part === "string") ? parts.join("") : null;
}

function literal(kind: "string" | "symbol", { start, end }: Span, parts: StringPart[]): StringLiteral | SymbolLiteral {
  return { kind, start, end, parts: trimmed(parts) };
}

function shellCall(lowering: Lowering, command: Node): Node {
  return callNode(lowering, command, null, "`", { start: command.start, end: command.start + 1 }, [command]);
}

function openerOf({ text }: Lowering, { start }: Span): string {
  if (text.charAt(start) === ":") return text.slice(start, start + 2);
  if (text.charAt(start) !== "%") return text.charAt(start);
  return text.slice(start, start + (/[a-z]/i.test(text.charAt(start + 1)) ? 3 : 2));
}

function delimitersOf(opener: string): string {
  const open = opener.slice(-1);
  return open + (CLOSING[open] ?? "");
}

function quotedParts(lowering: Lowering, node: Concrete): StringPart[] {
  const opener = openerOf(lowering, node);
  if (opener === "?") return append(lowering, [], unescapeDouble(lowering.textOf(node).slice(1)));
  // The stand-in for a heredoc inside another, or broken text.
  if (opener === "<" || node.type === "ERROR") return [null];
  const inside = { start: node.start + opener.length, end: node.end - 1 };
  if (node.children.length === 0) {
    const written = lowering.textOf(inside);
    if (!NEEDS_DECODING.test(written)) return written === "" ? [] : [written];
  }
  const pieces = piecesOf(lowering, inside, node.children);
  const single = opener === "'" || opener === ":'" || opener[1] === "q" || opener[1] === "s";
  const decode: Decoder = single ? (piece) => unescapeSingle(piece, delimitersOf(opener)) : unescapeDouble;
  return interleave(lowering, pieces, node.children, decode);
}

/** The text before, between and after the interpolations. Ruby reads CRLF as a line feed, in literals too. */
function piecesOf({ text }: Lowering, inside: Span, interpolations: readonly Concrete[]): string[] {
  const pieces: string[] = [];
  let from = inside.start;
  for (const { start, end } of interpolations) {
    pieces.push(text.slice(from, text.charAt(start) === "#" ? start : Math.max(start, text.indexOf("#", start))));
    from = end;
  }
  pieces.push(text.slice(from, inside.end));
  return pieces.map((piece) => (piece.includes("\r") ? piece.replaceAll("\r\n", "\n") : piece));
}

function interleave(
  lowering: Lowering,
  pieces: readonly string[],
  interpolations: readonly Concrete[],
  decode: Decoder,
): StringPart[] {
  const parts: StringPart[] = [];
  pieces.forEach((piece, index) => {
    append(lowering, parts, decode(piece));
    const code = interpolations[index];
    if (code) parts.push(interpolated(lowering, code));
  });
  return parts;
}

function interpolated(lowering: Lowering, node: Concrete): Node {
  if (node.type !== "interpolation") return lowering.node(node);
  return node.children.length === 1 ? lowering.required(node, node.children[0]) : lowering.sequence(node, node);
}

/** Joins neighbouring text and leaves out empty text. U+FFFD is what became of a byte that could not be read. */
function append(lowering: Lowering, parts: StringPart[], part: StringPart): StringPart[] {
  const last = parts.at(-1);
  if (typeof part !== "string") parts.push(part);
  else if (lowering.unicode ? part.includes("\ufffd") : /[\u0080-\uffff]/.test(part)) parts.push(null);
  else if (typeof last === "string") parts[parts.length - 1] = last + part;
  else if (part !== "") parts.push(part);
  return parts;
}

const SPACES = " \t\n\v\f\r";

/** The grammar joins the words of `%W[a \n]`, so they are split here. */
function words(lowering: Lowering, node: Concrete, kind: "string" | "symbol"): ArrayLiteral {
  const { text } = lowering;
  const opener = openerOf(lowering, node);
  const decode: Decoder = /[wi]/.test(opener)
    ? (piece) => unescapeSingle(piece, delimitersOf(opener) + SPACES)
    : (piece) => unescapeDouble(piece.replace(/\\./gs, (pair) => (pair === "\\\n" ? "\n" : pair)));
  const codeAt = new Map(
    node.children.flatMap((word) => word.children).map((code) => [text.indexOf("#", code.start), code]),
  );

  const elements: Node[] = [];
  const last = node.end - 1;
  for (let at = node.start + opener.length; at < last; at++) {
    const start = at;
    const codes: Concrete[] = [];
    while (at < last && !SPACES.includes(text.charAt(at))) {
      const code = codeAt.get(at);
      if (code) codes.push(code);
      if (code) at = Math.max(code.end, at + 1);
      else if (text.charAt(at) === "\\") at += text.slice(at + 1, at + 3) === "\r\n" ? 3 : 2;
      else at++;
    }
    if (at === start) continue;
    const word = { start, end: Math.min(at, last) };
    elements.push(literal(kind, word, interleave(lowering, piecesOf(lowering, word, codes), codes, decode)));
  }
  return { kind: "array", start: node.start, end: node.end, elements: trimmed(elements), bracketed: true };
}

function heredoc(lowering: Lowering, node: Concrete): Node {
  const [, dash = "", quote = ""] = /^<<([-~]?)(["'`]?)/.exec(lowering.textOf(node)) ?? [];
  const body = lowering.tree.heredocs.get(node.start);
  const string = literal("string", node, body ? heredocParts(lowering, body, dash, quote) : [null]);
  return quote === "`" ? shellCall(lowering, string) : string;
}

function heredocParts(lowering: Lowering, body: Concrete, dash: string, quote: string): StringPart[] {
  const { text } = lowering;
  const codes = body.children.filter((child) => child.type !== "heredoc_end" && child.type !== "comment");
  // In `#{a}##{b}` the grammar takes the lone `#` for the start of a comment.
  for (const comment of body.children.filter((child) => child.type === "comment")) {
    lowering.misread(comment, overwrite(comment.start, "."));
    for (const { index } of lowering.textOf(comment).matchAll(/(?<=\})#(?=[#\\])/g)) {
      lowering.repairs.push(overwrite(comment.start + index, "."));
    }
  }
  const lastLine = text.lastIndexOf("\n", body.end - 1) + 1;
  const pieces = piecesOf(lowering, { start: text.indexOf("\n", body.start) + 1, end: lastLine }, codes);
  checkTerminator(lowering, body, lastLine);

  // The body of an inner heredoc lies among these lines, and a continued line keeps its indentation.
  const inner = codes.flatMap((code) => innerHeredocs(lowering, code));
  for (const { start } of inner) lowering.innerOpeners.push(start);
  if (
    inner.length > 0 ||
    (dash === "~" && quote !== "'" && pieces.some((piece) => /(?<!\\)(?:\\\\)*\\\n/.test(piece)))
  ) {
    return interleave(lowering, pieces, codes, () => null);
  }
  const decode: Decoder = quote === "'" ? (piece) => piece : unescapeDouble;
  return interleave(lowering, dash === "~" ? dedent(pieces) : pieces, codes, decode);
}

/** The grammar also ends a heredoc at its name after an interpolation or an escape, or with spaces after it. */
function checkTerminator(lowering: Lowering, body: Concrete, lastLine: number): void {
  const terminator = body.children.at(-1);
  if (terminator?.type !== "heredoc_end" || terminator.start === terminator.end) return;
  const alone = lowering.text.slice(lastLine, terminator.start).trim() === "";
  if (!alone || /[ \t]/.test(lowering.text.charAt(terminator.end))) {
    lowering.misread(terminator, overwrite(terminator.end - 1, "."));
  }
}

/** An opener that the grammar has read as one is an error until inner-heredocs.ts has replaced it by a string. */
function innerHeredocs(lowering: Lowering, node: Concrete): Concrete[] {
  if (node.type === "heredoc_beginning") lowering.errors.push(spanOf(node));
  if (node.type === "heredoc_beginning" || standsForHeredoc(lowering, node)) return [node];
  return node.children.flatMap((child) => innerHeredocs(lowering, child));
}

function standsForHeredoc({ text }: Lowering, node: Concrete): boolean {
  return node.type === "string" && text.charAt(node.start) === "<";
}
