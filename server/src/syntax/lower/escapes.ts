// Decodes the text between a literal's delimiters. Null is for bytes that are no characters on their own.

const SIMPLE: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  s: " ",
  t: "\t",
  v: "\v",
  "\n": "",
};
const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|u([\da-fA-F]{4})|u\{([\da-fA-F\s]*)\}|(?:c|C-)([ -[\]-~])|(.))/gs;
const LAST_ASCII = 0x7f;
const LAST_CODE_POINT = 0x10ffff;

/** The rules of `"…"`. */
export function unescapeDouble(text: string): string | null {
  if (!text.includes("\\")) return text;
  let decoded = "";
  let done = 0;
  ESCAPE.lastIndex = 0;
  for (let match; (match = ESCAPE.exec(text));) {
    const character = escaped(match);
    if (character === null) return null;
    decoded += text.slice(done, match.index) + character;
    done = match.index + match[0].length;
  }
  return decoded + text.slice(done);
}

function escaped(match: readonly (string | undefined)[]): string | null {
  const [, octal, hex, unit, points, control, other = ""] = match;
  if (octal !== undefined) return ascii(parseInt(octal, 8));
  if (hex !== undefined) return ascii(parseInt(hex, 16));
  if (control !== undefined) return ascii(control === "?" ? LAST_ASCII : control.charCodeAt(0) & 0x1f);
  if (unit !== undefined) return String.fromCharCode(parseInt(unit, 16));
  if (points === undefined) return "MCcux".includes(other) ? null : (SIMPLE[other] ?? other);
  const codes = points.match(/\S+/g)?.map((digits) => parseInt(digits, 16)) ?? [];
  if (codes.some((code) => code > LAST_CODE_POINT)) return null;
  return codes.map((code) => String.fromCodePoint(code)).join("");
}

function ascii(code: number): string | null {
  return code <= LAST_ASCII ? String.fromCharCode(code) : null;
}

/** The rules of `'…'`: a backslash escapes only itself and the characters in `special`. */
export function unescapeSingle(text: string, special: string): string {
  if (!text.includes("\\")) return text;
  return text.replace(/\\(.)/gs, (whole, next: string) => (next === "\\" || special.includes(next) ? next : whole));
}

const TAB_STOP = 8;

function widthAfter(width: number, space: string): number {
  return space === "\t" ? width + TAB_STOP - (width % TAB_STOP) : width + 1;
}

/** Removes the common indentation of a `<<~` heredoc from the pieces of text around its interpolations. */
export function dedent(pieces: readonly string[]): string[] {
  // Only the first piece starts at the start of a line.
  const marked = pieces.map((piece, index) => (index === 0 ? `\n${piece}` : piece));
  let common = Infinity;
  marked.forEach((piece, index) => {
    for (const { 0: found, 1: spaces = "", index: at } of piece.matchAll(/\n([ \t]*)/g)) {
      const next = piece[at + found.length];
      const blank = next === "\n" || (next === undefined && index === marked.length - 1);
      if (!blank) common = Math.min(common, Array.from(spaces).reduce(widthAfter, 0));
    }
  });
  const strip = (_: string, spaces: string): string => {
    let count = 0;
    for (let width = 0; count < spaces.length; count++) {
      width = widthAfter(width, spaces.charAt(count));
      if (width > common) break;
    }
    return `\n${spaces.slice(count)}`;
  };
  if (common === Infinity) return [...pieces];
  return marked.map((piece, index) => piece.replace(/\n([ \t]+)/g, strip).slice(index === 0 ? 1 : 0));
}
