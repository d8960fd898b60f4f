// The engine compares a property key with a literal, or with another key, by address, and other strings letter by letter.

export function interned(name: string): string {
  const holder = Object.create(null) as Record<string, true>;
  holder[name] = true;
  return Object.keys(holder)[0] ?? name;
}
