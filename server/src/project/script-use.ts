// Whether other files of the project use a script. One that none uses is taken for the whole program.

import { saysAnything } from "./declared";
import { definersSubject } from "./members";
import { lastPartOf } from "./names";
import type { Neighbours } from "./neighbours";
import type { ProjectFile } from "./project";

/** `loaded`: other code may run before its top level. `called`: only its methods may have callers that it lacks. */
export type ScriptUse = "unused" | "called" | "loaded";

/** Every file may name these, whether or not it knows of a script that adds to them. */
const RUBYS_OWN = new Set(
  `BasicObject Object Kernel Module Class Comparable Enumerable Enumerator Array Hash Set Range String Symbol Regexp Numeric
   Integer Float NilClass TrueClass FalseClass Proc Struct Data Time IO File Exception StandardError`.split(/\s+/),
);

export function scriptUseOf(neighbours: Neighbours): ScriptUse {
  const { own } = neighbours;
  if (neighbours.isRequiredElsewhere()) return "loaded";
  const { declarations, methods } = own.outline;
  const namers: ProjectFile[] = [];
  const added: string[] = [];
  declarations.forEach((declaration, position) => {
    const isOutermost = declarations[declaration.outer]?.hollow ?? true;
    const name = lastPartOf(declaration.name);
    const holdsValues = declaration.kind === "constant" && declaration.outer >= 0;
    if (!isOutermost || !(holdsValues || saysAnything({ file: own, declaration, position }))) return;
    const fullName = neighbours.fullNameOf(own, position);
    const libraries = neighbours.otherDeclarationsOf(fullName).filter((it) => !it.file.outline.isScript);
    if (!RUBYS_OWN.has(fullName) && !libraries.some(saysAnything)) namers.push(...usersLacking(neighbours, name, name));
    else if (!declaration.methods.includes("initialize")) added.push(...declaration.methods);
  });
  if (namers.some((file) => !neighbours.requires(own, file))) return "loaded";
  const isCalled = (spelling: string, name: string): boolean =>
    usersLacking(neighbours, spelling, definersSubject(name)).length > 0;
  const callsAdded = added
    .map((it) => it.replace("self.", ""))
    .some((it) => isCalled(it, it) || isCalled(`.${it}`, it));
  return namers.length > 0 || callsAdded || methods.some((name) => isCalled(name, name)) ? "called" : "unused";
}

/** The files that use a name, and neither have its definition themselves nor require another file that has. */
function usersLacking(neighbours: Neighbours, spelling: string, definition: string): ProjectFile[] {
  const users = neighbours.usersOf(spelling).filter(({ root }) => root === neighbours.own.root);
  const definers = new Set(users.length > 0 ? neighbours.othersWith(definition).map(({ path }) => path) : []);
  return users.filter(
    (user) => !definers.has(user.path) && ![...neighbours.requiredBy(user)].some((path) => definers.has(path)),
  );
}
