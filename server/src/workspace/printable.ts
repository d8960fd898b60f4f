// Makes text from a program safe to show: nothing in it can command a terminal, start a line or reorder its neighbours.

/** Control characters, bytes that were not valid in the file, line separators and the marks that override direction. */
const UNPRINTABLE = /(?!\t)[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const CONTROL_PICTURES = 0x2400;

/** One character stands for one, so columns still hold: escape becomes ␛. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(CONTROL_PICTURES + code) : "\ufffd";
  });
}

/** JSON in which such characters are escaped, and so kept. */
export function printableJson(value: unknown): string {
  const json = JSON.stringify(value, wellFormed, 2);
  return json.replace(UNPRINTABLE, (character) =>
    character === "\n" ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Strict JSON readers, Ruby's among them, refuse half a surrogate pair. */
function wellFormed(_key: string, value: unknown): unknown {
  return typeof value === "string" ? value.replace(/\p{Cs}/gu, "\ufffd") : value;
}
