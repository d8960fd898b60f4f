// Shorthand for the forms of a suite.

/** One form for each of the names, which are separated by spaces: `calls("min max", "(2)")`. */
export function calls(names: string, args = ""): string {
  return names
    .trim()
    .split(/\s+/)
    .map((name) => `r.${name}${args}`)
    .join("\n");
}
