// The engine compares a property key with a literal, or with another key, by address, and other strings letter by letter.

export function interned(name: string): string {
  const holder = Object.create(null) as Record<string, true>;
  holder[name] = true;
  return Object.keys(holder)[0] ?? name;
}

/** A power of two. A name stays until another of the same hash takes its place. */
const RECENT_NAMES = 2 ** 16;
const recent = new Array<string>(RECENT_NAMES).fill("");

/** Most names have been met before, and are found without a string being made. */
export function internedSlice(text: string, start: number, end: number): string {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) & (RECENT_NAMES - 1);
  const known = recent[hash] ?? "";
  if (known.length === end - start && text.startsWith(known, start)) return known;
  return (recent[hash] = interned(text.slice(start, end)));
}
