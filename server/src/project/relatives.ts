// A quick guess, by plain names alone, at the files from which a class may get its methods.

import type { Neighbours } from "./neighbours";
import type { ProjectFile } from "./project";

/** Ancestors are sought by their plain names, and there may be many a `Base`. */
const MAX_RELATIVES = 40;

const spellings = new WeakMap<ProjectFile, ReadonlySet<string>>();

/** Its variables, symbols and definitions, as `@a`, `@@a`, `:a` and `def a`. A macro may make a method of any symbol. */
export function spellingsIn(file: ProjectFile): ReadonlySet<string> {
  let known = spellings.get(file);
  if (!known) {
    const found = file.text.match(/(?:@@?|:|def (?:self\.)?)[a-z_]\w*[?!=]?/g) ?? [];
    const plain = (it: string): string => (it.startsWith("def") ? it.replace("self.", "") : it.replace(/=$/, ""));
    spellings.set(file, (known = new Set([...new Set(found)].map(plain))));
  }
  return known;
}

/** The other files that may give methods to the own file's classes. */
export function relativesOf(neighbours: Neighbours): ProjectFile[] {
  const opened = neighbours.own.outline.declarations.filter(
    ({ kind, hollow }) => kind === "class" || (kind === "module" && !hollow),
  );
  const names = opened.flatMap(({ name, superclass, mixins }) => [name, superclass ?? "", ...mixins]);
  return withAncestors(neighbours, names);
}

export function withAncestors(neighbours: Neighbours, names: readonly string[]): ProjectFile[] {
  const files = new Set<ProjectFile>();
  const pending = new Set(names);
  for (const name of pending) {
    for (const { file, declaration } of files.size < MAX_RELATIVES ? neighbours.namesakesOf(name) : []) {
      files.add(file);
      for (const ancestor of [declaration.superclass ?? "", ...declaration.mixins]) pending.add(ancestor);
    }
  }
  return [...files];
}
