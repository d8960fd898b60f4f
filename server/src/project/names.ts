// What a name alone says of a constant or a call.

import type { Call } from "../syntax/tree";

/** By convention a constant in capitals holds a value, and any other a class or module. */
export function namesValue(constant: string): boolean {
  return !/[a-z]/.test(constant);
}

/** The method of the program's own that it runs. */
export function calledName({ name }: Call): string {
  return name === "new" ? "initialize" : name;
}

export function mixesIn({ name }: Call): boolean {
  return name === "include" || name === "extend" || name === "prepend";
}
