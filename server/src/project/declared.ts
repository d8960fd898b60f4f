// A declaration in a file of the project, and what its outline says of it.

import { lastPartOf, namesValue } from "./names";
import type { Declaration } from "./outline";
import type { ProjectFile } from "./project";

export interface Declared {
  readonly file: ProjectFile;
  readonly declaration: Declaration;
  /** Its position in the file's outline. */
  readonly position: number;
}

export function declaredIn(file: ProjectFile, plainName: string): Declared[] {
  const declared: Declared[] = [];
  file.outline.declarations.forEach((declaration, position) => {
    const { name } = declaration;
    if (name.endsWith(plainName) && lastPartOf(name) === plainName) declared.push({ file, declaration, position });
  });
  return declared;
}

/** Any file may open a module just to put something in it. */
export function saysAnything({ declaration: { hollow, superclass } }: Declared): boolean {
  return !hollow || superclass !== null;
}

export function isStandIn(declared: Declared): boolean {
  return !saysAnything(declared) && !declared.file.outline.isScript;
}

/** A class, a module or a Struct that is not hollow, or that holds values. */
export function isBody(declared: Declared): boolean {
  const { kind, name } = declared.declaration;
  if (kind === "constant") return !namesValue(lastPartOf(name));
  return saysAnything(declared) || declarationsInside(declared).some((it) => it.kind === "constant");
}

/** What it adds to one of Ruby's own classes. With an `initialize` it is that class's source, which our models describe. */
export function addedMethods({ declaration: { sure, methods } }: Declared): readonly string[] {
  return sure && !methods.includes("initialize") ? methods : [];
}

/** Those that lie directly in its body. */
export function declarationsInside({ file, position }: Declared): Declaration[] {
  return file.outline.declarations.filter(({ outer }) => outer === position);
}
