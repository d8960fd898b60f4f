// Finds the characters that a web page or a word processor puts in place of Ruby's own. To Ruby they are all letters.

import type { Span } from "../tree";
import type { PastedPart } from "./pasted-part";

const QUOTES = "\u2018\u2019\u201a\u201c\u201d\u201e";
const SPACES = "\u00a0\u2000-\u200a\u202f\u3000";
const INVISIBLE = "\u200b\u2060\ufeff";
const DASHES = "\u2013\u2212";
export const TYPOGRAPHY = new RegExp(`[${QUOTES}${SPACES}${INVISIBLE}${DASHES}]`);

/** A string on one line, whichever kind of quote is at either end. A single quote before a letter is an apostrophe. */
const STRING =
  /["\u201c-\u201e](?:\\.|[^"\\\n\u201c\u201d])*["\u201c\u201d]|['\u2018-\u201a](?:\\.|[^'\\\n\u2018\u2019]|[\u2018\u2019](?=\p{L}))*['\u2018\u2019]/uy;
/** In broken code the parser finds no literals. One of several lines counts only if it opens a curly quote as its text. */
const PLAIN_LITERAL =
  /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|"[^"\n\u201d]*\u201c[^"]*"|(?<=[\s(,~=])(?:\/(?!\s)(?:\\.|[^/\\\n])+\/|%[a-zA-Z]?(?:\[.*?\]|\(.*?\)|\{.*?\})|\?\S(?=[\s,)]))/y;

/** `quoted` are the comments and literals that the parser found, and `skipped` the lines that are no code. */
export function typographyParts(text: string, quoted: readonly Span[], skipped: readonly Span[]): PastedPart[] {
  const ends = new Map([...quoted, ...skipped].map(({ start, end }) => [start, end]));
  const parts: PastedPart[] = [];
  const replace = (cause: PastedPart["cause"], start: number, plain: string): void => {
    parts.push({ cause, span: { start, end: start + 1 }, text: plain });
  };
  const matchAt = (pattern: RegExp, at: number): string | undefined => {
    pattern.lastIndex = at;
    return pattern.exec(text)?.[0];
  };
  // A byte order mark is in its right place at the very start.
  for (let at = text.startsWith("\ufeff") ? 1 : 0; at < text.length;) {
    const character = text.charAt(at);
    const isQuote = `"'${QUOTES}`.includes(character);
    const plain = "\"'/%?".includes(character) ? matchAt(PLAIN_LITERAL, at) : undefined;
    // A literal of several lines that opens with a plain quote may have curly ones as its text.
    const literal =
      isQuote && !plain && (QUOTES.includes(character) || !ends.has(at)) ? matchAt(STRING, at) : undefined;
    if (literal) {
      const mark = /['\u2018-\u201a]/.test(character) ? "'" : '"';
      for (const end of [at, at + literal.length - 1]) if (text.charAt(end) !== mark) replace("quote", end, mark);
      at += literal.length;
    } else if ((ends.get(at) ?? at) > at) at = ends.get(at) ?? text.length;
    else if (plain) at += plain.length;
    else if (character === "#") at += matchAt(/.*/y, at)?.length ?? 1;
    else {
      if (QUOTES.includes(character)) replace("quote", at, /[\u2018-\u201a]/.test(character) ? "'" : '"');
      else if (DASHES.includes(character)) replace("dash", at, "-");
      else if (INVISIBLE.includes(character)) replace("invisible", at, "");
      else if (TYPOGRAPHY.test(character)) replace("space", at, " ");
      at++;
    }
  }
  return parts;
}
