// What a name alone says of a constant or a call.

import { isClassName } from "../conventions";
import type { Argument, Call, Constant } from "../syntax/tree";

/** By convention a constant in capitals holds a value, and any other a class or module. */
export function namesValue(constant: string): boolean {
  return !isClassName(constant);
}

/** The method of the program's own that it runs. */
export function calledName({ name }: Call): string {
  return name === "new" ? "initialize" : name;
}

export function mixesIn({ name }: Call): boolean {
  return name === "include" || name === "extend" || name === "prepend";
}

/** Null for a symbol with an interpolation. */
export function symbolIn(node: Argument | undefined): string | null {
  const [text, more] = node?.kind === "symbol" ? node.parts : [];
  return typeof text === "string" && more === undefined ? text : null;
}

/** Null where it begins with something other than a constant, as `self::A` does. */
export function writtenName({ owner, name }: Constant): string | null {
  if (owner === null) return name;
  if (owner === "top") return `::${name}`;
  const prefix = owner.kind === "constant" ? writtenName(owner) : null;
  return prefix === null ? null : `${prefix}::${name}`;
}

/** The constants of the top level are those of Object, and have no prefix. */
export function within(namespace: string, name: string): string {
  return namespace === "" || namespace === "Object" ? name : `${namespace}::${name}`;
}

export function lastPartOf(name: string): string {
  return name.slice(name.lastIndexOf(":") + 1);
}

export function namespaceOf(fullName: string): string {
  return fullName.slice(0, Math.max(0, fullName.lastIndexOf("::")));
}
