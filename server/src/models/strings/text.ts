// Ruby's operations on text, for strings whose contents are known. Null means that we do not work the answer out.

import { MAX_TEXT } from "../../interpreter/state/limits";

export function isAscii(text: string): boolean {
  return !/[\u0080-\uffff]/.test(text);
}

/** Ruby counts code points where JavaScript counts UTF-16 units. */
export function characters(text: string): string[] {
  return Array.from(text);
}

export function codePoints(text: string): number[] {
  return characters(text).map((character) => character.codePointAt(0) ?? 0);
}

export function bytes(text: string): number[] {
  return [...encodeURIComponent(text).matchAll(/%(..)|./g)].map(([whole, hex]) =>
    hex ? parseInt(hex, 16) : whole.charCodeAt(0),
  );
}

/** UTF-8 bytes sort as code points do. */
export function compareTexts(a: string, b: string): number {
  const [left, right] = [codePoints(a), codePoints(b)];
  const at = left.findIndex((point, index) => point !== right[index]);
  return at < 0 ? Math.sign(left.length - right.length) : Math.sign((left[at] ?? 0) - (right[at] ?? -1));
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1).toLowerCase();
}

export function caseSwapped(text: string): string {
  return text.replace(/[a-z]/gi, (letter) => (letter < "a" ? letter.toLowerCase() : letter.toUpperCase()));
}

const PADDING = "\0\t\n\v\f\r ";

export function leftStripped(text: string): string {
  let start = 0;
  while (start < text.length && PADDING.includes(text.charAt(start))) start++;
  return text.slice(start);
}

export function rightStripped(text: string): string {
  let end = text.length;
  while (end > 0 && PADDING.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

export function chomped(text: string, ending = "\n"): string | null {
  if (ending === "") return null;
  return ending === "\n" ? text.replace(/(\r\n|\n|\r)$/, "") : withoutSuffix(text, ending);
}

export function chopped(text: string): string {
  return text.endsWith("\r\n") ? text.slice(0, -2) : characters(text).slice(0, -1).join("");
}

export function withoutPrefix(text: string, prefix: string): string {
  return text.startsWith(prefix) ? text.slice(prefix.length) : text;
}

export function withoutSuffix(text: string, suffix: string): string {
  return text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text;
}

/** Only where the last character has a next one of its kind, so that nothing is carried. */
export function successor(text: string): string | null {
  if (!/[0-8a-yA-Y]$/.test(text)) return null;
  return text.slice(0, -1) + String.fromCharCode(text.charCodeAt(text.length - 1) + 1);
}

export function repeated(text: string, count: number): string | null {
  return count < 0 || text.length * count > MAX_TEXT ? null : text.repeat(count);
}

/** `leftShare` is how much of the padding goes before the text. */
export function justified(text: string, width: number, padding: string, leftShare: number): string | null {
  if (width > MAX_TEXT || padding === "" || !isAscii(padding)) return null;
  const missing = Math.max(width - characters(text).length, 0);
  const left = Math.floor(missing * leftShare);
  return "".padEnd(left, padding) + text + "".padEnd(missing - left, padding);
}

/** The characters that a selector such as `a-z` lists. */
function expanded(selector: string): string | null {
  if (!isAscii(selector) || /^\^.|\\/s.test(selector)) return null;
  let listed = "";
  for (const [whole, from, to] of selector.matchAll(/(.)-(.)|./gs)) {
    const [first, last] = [(from ?? whole).charCodeAt(0), (to ?? whole).charCodeAt(0)];
    if (first > last) return null;
    for (let code = first; code <= last; code++) listed += String.fromCharCode(code);
  }
  return listed;
}

/** The characters that `delete` leaves. */
export function withoutSelected(text: string, selector: string): string | null {
  const kept = /^\^./s.test(selector) ? expanded(selector.slice(1)) : null;
  if (kept === null) return translated(text, selector, "");
  return characters(text)
    .filter((character) => kept.includes(character))
    .join("");
}

export function translated(text: string, from: string, to: string): string | null {
  const [sources, targets] = [expanded(from), expanded(to)];
  if (sources === null || targets === null || new Set(sources).size < sources.length) return null;
  const translate = (character: string): string => {
    const at = sources.indexOf(character);
    return at < 0 ? character : targets.charAt(Math.min(at, targets.length - 1));
  };
  return characters(text).map(translate).join("");
}

export function squeezed(text: string, selector?: string): string | null {
  const selected = selector === undefined ? text : expanded(selector);
  if (selected === null) return null;
  return text.replace(/(.)\1+/gsu, (run, character: string) => (selected.includes(character) ? character : run));
}

export function split(text: string, separator = " "): string[] | null {
  if (text.includes("\0")) return null;
  if (separator === " ") return text.split(/[\t\n\v\f\r ]+/).filter((word) => word !== "");
  const fields = separator === "" ? characters(text) : text.split(separator);
  return fields.slice(0, fields.findLastIndex((field) => field !== "") + 1);
}

export function lines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

export function leadingInteger(text: string): number {
  return Number(/^[\t\n\v\f\r ]*([+-]?\d+(_\d+)*)/.exec(text)?.[1]?.replaceAll("_", "") ?? 0);
}

export function quoted(text: string | null): string | null {
  if (text === null || !PRINTABLE.test(text)) return null;
  return JSON.stringify(text).replace(/#(?=[{$@])/g, "\\#");
}

/** What `inspect` leaves as it is, or escapes as JSON does, where the terminal takes UTF-8. */
const PRINTABLE = /^[ -~\n\t\r\f\u00c0-\u024f\u0391-\u03a1\u03a3-\u045f\u3041-\u3096\u30a1-\u30fc\u4e00-\u9fa5]*$/;

const PLAIN_SYMBOL =
  /^((@@?|\$)?[A-Za-z_]\w*|[A-Za-z_]\w*[?!=]|\[\]=?|[-+]@?|\*\*?|[/%&|^~!<>]|<<|>>|[<>!]=|<=>|===?|[=!]~)$/;

/** A symbol's `inspect`. */
export function symbolText(name: string | null): string | null {
  if (name === null || PLAIN_SYMBOL.test(name)) return name === null ? null : `:${name}`;
  const text = /[ -]|^\d|^$/.test(name) && !/^[-$]/.test(name) ? quoted(name) : null;
  return text === null ? null : `:${text}`;
}

export { floatText } from "../../interpreter/evaluation/conversions";
