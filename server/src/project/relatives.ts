// A quick guess, by plain names alone, at the files from which a class may get its methods.

import { forEachChild, type Part } from "../syntax/children";
import { symbolIn } from "./names";
import type { Neighbours } from "./neighbours";
import type { ProjectFile } from "./project";

/** Ancestors are sought by their plain names, and there may be many a `Base`. */
const MAX_RELATIVES = 40;

const spellings = new WeakMap<ProjectFile, ReadonlySet<string>>();

/** Its variables, symbols and definitions, as `@a`, `@@a`, `:a` and `def a`. A macro may make a method of any symbol. */
export function spellingsIn(neighbours: Neighbours, file: ProjectFile): ReadonlySet<string> {
  let known = spellings.get(file);
  if (!known) {
    const program = neighbours.treeOf(file);
    const found = new Set<string>();
    const visit = (part: Part): void => {
      const named = part.kind === "assign" || part.kind === "operatorAssign" ? part.target : part;
      if (named.kind === "instanceVariable" || named.kind === "classVariable") found.add(named.name);
      else if (part.kind === "def") found.add(`def ${part.name}`);
      else if (part.kind === "symbol") found.add(`:${symbolIn(part)?.replace(/=$/, "") ?? ""}`);
      forEachChild(part, visit);
    };
    if (program) visit(program.body);
    spellings.set(file, (known = found));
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
