// The regexps that mean the same in JavaScript as in Ruby, and that cannot take long.

/** Backtracking may try no more ways than this. */
const MAX_TRIES = 2_000_000;

const ESCAPE = String.raw`\\[dDwWsS!-/:-@[-^\x60{-~]`;
const ATOM = String.raw`[^\\^$|?*+()[\]{}]|${ESCAPE}|\[\^?(?:[^\\[\]&]|${ESCAPE})+\]`;
const QUANTIFIER = String.raw`(?:[*+?]|\{\d\d?(?:,\d?\d?)?\}(?!\?))\??`;
/** A group is never repeated, which is where the cost of backtracking explodes. */
const TOKEN = new RegExp(String.raw`(${ATOM})(${QUANTIFIER})?|\\[AzZbB]|[$^|)]|\((?:\?:)?`, "gy");
const ANCHORS: Readonly<Record<string, string>> = { "\\A": "^", "\\z": "$", "\\Z": "$" };

/** Every match in printable ASCII; null for any other text, or for a regexp that is not simple. */
export function simpleMatches(source: string, flags: string, text: string): RegExpExecArray[] | null {
  // The two languages differ in where a line starts and ends.
  const isPlainText = !/[^ -~]/.test(/(?<!\[)\^|\\\[\^|\$|\\Z/.test(source) ? text : text.replaceAll("\n", ""));
  if (!/^i?$/.test(flags) || !isPlainText || /[^ -~]/.test(source) || source.includes("[^]")) return null;
  let [translated, length, tries] = ["", 0, text.length + 1];
  for (const [token, , quantifier] of source.matchAll(TOKEN)) {
    translated += ANCHORS[token] ?? token;
    length += token.length;
    if (quantifier !== undefined || token === "|") tries *= token === "|" || quantifier === "?" ? 2 : text.length + 1;
  }
  if (length < source.length || tries * length > MAX_TRIES) return null;
  try {
    return [...text.matchAll(new RegExp(translated, `g${flags}`))];
  } catch {
    // Such as a bracket that is never closed, which Ruby refuses too.
    return null;
  }
}
