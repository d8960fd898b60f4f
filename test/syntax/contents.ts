// Spells out a whole tree, so that two can be compared.
import type { Program } from "../../server/src/syntax/tree";

/** Everything that a program holds, with its offsets counted from `base`. */
export function contents(program: Program, base: number): string {
  const seen = new Map<object, number>();
  return JSON.stringify(program, (key, value: unknown) => {
    if (typeof value === "number" && (key === "start" || key === "end")) return value - base;
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    if (seen.has(value)) return `#${String(seen.get(value))}`;
    seen.set(value, seen.size);
    return value;
  });
}
