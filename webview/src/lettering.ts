// Measures, shortens and wraps text without a browser. The diagram is set in a monospaced font so that this is possible.

import stringWidth from "string-width";

export const FONT_FAMILY = 'Menlo, Consolas, "DejaVu Sans Mono", "Liberation Mono", monospace';
export const FONT_SIZE = 12;
export const SMALL_FONT_SIZE = 9;

/** No font of the family has a wider character than this, as a share of its size. */
const ADVANCE = 0.603;

/** A name longer than this would make its box wider than the rows need. */
const QUALIFIED_CELLS = 18;

const graphemes = new Intl.Segmenter();

export function widthOf(text: string, size = FONT_SIZE): number {
  return Math.ceil(cellsOf(text) * size * ADVANCE);
}

function cellsOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(text);
}

/** Spells out what XML forbids, and what would hide or reorder the text around it. */
export function printable(text: string): string {
  return text
    .replace(/\r?\n\s*/g, " ")
    .replace(
      /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu,
      (character) => `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`,
    );
}

export function shorten(text: string, cells: number): string {
  const whole = printable(text);
  return cellsOf(whole) <= cells ? whole : `${take(whole, cells - 1)}…`;
}

/** Texts that would be cut to the same words keep the place where they differ, or else all their length. */
export function shortenApart(texts: readonly string[], cells: number): string[] {
  const twinsIn = (cut: readonly string[], at: number): string[] =>
    texts.filter((other, index) => cut[index] === cut[at] && other !== texts[at]);
  const plain = texts.map((text) => shorten(text, cells));
  const second = texts.map((text, at) => {
    const twins = twinsIn(plain, at).map((twin) => Array.from(twin));
    const characters = Array.from(text);
    const shared = characters.findIndex((character, index) => twins.some((twin) => twin[index] !== character));
    if (twins.length === 0) return plain[at] ?? "";
    const start = take(printable(text), Math.floor(cells / 3));
    const rest = characters
      .slice(Math.max((shared < 0 ? characters.length : shared) - Math.floor(cells / 4), 0))
      .join("");
    return `${start}…${shorten(rest, cells - cellsOf(start) - 1)}`;
  });
  return second.map((text, at) => (twinsIn(second, at).length > 0 ? printable(texts[at] ?? "") : text));
}

export function shortenAtStart(text: string, cells: number): string {
  const whole = printable(text);
  const backwards = (it: string): string =>
    Array.from(graphemes.segment(it), ({ segment }) => segment)
      .reverse()
      .join("");
  return cellsOf(whole) <= cells ? whole : `…${backwards(take(backwards(whole), cells - 1))}`;
}

/** Drops outer namespaces, and then the class, before it cuts anything, since the end of `A::B::C#d` says the most. */
export function shortenName(name: string, cells: number): string {
  const inner = /^\w+::(.+)/.exec(name)?.[1];
  if (inner !== undefined && cellsOf(name) > QUALIFIED_CELLS) return shortenName(inner, cells);
  return shorten(cellsOf(name) > cells ? name.replace(/^\w+(?=[#.]\S)/, "…") : name, cells);
}

/** Breaks after a space where there is one in the later half of a line, or else between the parts of a name. */
export function wrap(text: string, cells: number, maxLines: number): string[] {
  const lines: string[] = [];
  let rest = printable(text);
  while (lines.length < maxLines - 1 && cellsOf(rest) > cells) {
    const fitting = take(rest, cells);
    const space = fitting.lastIndexOf(" ");
    const joint = /^.*(?:[_([]|::|[^&.](?=&?\.))/s.exec(fitting)?.[0].length ?? 0;
    const end = space > fitting.length / 2 ? space + 1 : joint > fitting.length / 2 ? joint : fitting.length;
    const line = fitting.slice(0, end);
    lines.push(line);
    rest = rest.slice(line.length);
  }
  return [...lines, shorten(rest, cells)];
}

function take(text: string, cells: number): string {
  let taken = "";
  let used = 0;
  for (const { segment } of graphemes.segment(text)) {
    used += cellsOf(segment);
    if (used > cells) break;
    taken += segment;
  }
  return taken;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
