// The methods that other files give to one of Ruby's own classes, in a body of it or from outside.

import type { Declared } from "./declared";
import type { Neighbours } from "./neighbours";
import type { PatchingFiles } from "./patching-files";
import type { ProjectFile } from "./project";
import { monkeyPatchOf, usersSubject } from "./subjects";
import { isAmong, usedNames } from "./uses";

export interface CorePatch {
  readonly name: string;
  readonly isSingleton: boolean;
}

/** A body with `initialize` and this many methods is the class's own source, as `set.rb` is, which our models describe. */
const METHODS_OF_A_SOURCE = 10;

const GENERATORS = ["define_method", "class_eval"];

export function corePatchesOf(className: string, neighbours: Neighbours, patching: PatchingFiles): CorePatch[] {
  // A script is a program of its own, and its patches reach only the files that are loaded with it.
  const counts = (file: ProjectFile): boolean =>
    !file.outline.isScript || neighbours.isLoadedWith(file) || (!neighbours.isWholeProgram && isSetUp(file));
  const methodsOf = (mixins: readonly string[], isSingleton: boolean): CorePatch[] =>
    mixins
      .flatMap((mixin) => patching.bodiesOfMixin(mixin))
      .flatMap((body) => membersOf(body).flatMap((it) => (it.isSingleton ? [] : { name: it.name, isSingleton })));
  const bodies = neighbours.otherDeclarationsOf(className).filter((it) => !isSource(it) && counts(it.file));
  const patches = neighbours
    .othersWith(monkeyPatchOf(className))
    .filter(counts)
    .flatMap(({ outline }) => outline.monkeyPatches.filter(({ target }) => target === className));
  const patched = [
    ...bodies.flatMap((body) => [
      ...membersOf(body),
      ...generatedIn(neighbours, body.file),
      ...methodsOf(body.declaration.mixins, false),
    ]),
    ...patches.flatMap(({ methods, mixins, isSingleton }) => [
      ...methods.map((name) => ({ name, isSingleton })),
      ...methodsOf(mixins, isSingleton),
    ]),
  ];
  const copies = patched.some(({ name }) => name.startsWith("initialize_")) ? ["dup", "clone"] : [];
  return [...patched, ...copies.map((name) => ({ name, isSingleton: false }))];
}

/** A loop may define a method for any of the words that the file has outside its methods. */
function generatedIn(neighbours: Neighbours, { path, outline: { uses } }: ProjectFile): CorePatch[] {
  const generates = GENERATORS.some((name) => isAmong(uses, name));
  for (const name of GENERATORS) neighbours.dependOn(usersSubject(name));
  if (generates) neighbours.dependOn(path);
  const words = generates ? usedNames(uses) : [];
  return words.flatMap((word) => (word.startsWith(":") ? { name: word.slice(1), isSingleton: false } : []));
}

/** Rails runs these scripts before any other code of the application. */
function isSetUp({ path }: ProjectFile): boolean {
  return path.includes("/config/");
}

function isSource({ declaration: { methods } }: Declared): boolean {
  return methods.length >= METHODS_OF_A_SOURCE && methods.includes("initialize");
}

function membersOf({ file, position }: Declared): CorePatch[] {
  return file.outline.modules
    .flatMap((module) => (module.position === position ? module.members : []))
    .map(({ name, side }) => ({ name, isSingleton: side !== "instance" }));
}
