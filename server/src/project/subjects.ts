// The keys under which the index lists a file. An analysis records those that it asks about, and a change to a file
// touches those whose entries it alters, so the two together tell which answers are out of date.

import { groupBy } from "./group-by";
import { definersSubject, memberSubjects, type Member } from "./members";
import { lastPartOf } from "./names";
import { nestedNames } from "./outline";
import { fileNameOf } from "./paths";
import type { ProjectFile } from "./project";
import { tableSubject } from "./schema";
import { usedNames } from "./uses";

/** Paths, file names, the plain names of constants and methods, and the keys that are made here and in `marks.ts`. */
export type Subjects = readonly string[];

/** The subject of asking which files require which. */
export const ANY_REQUIRE = "require *";

/** The subject of asking which files alter a class from outside, or are scripts that give it a body. */
export function monkeyPatchOf(name: string): string {
  return `alter ${lastPartOf(name)}`;
}

/** The subject of asking which files give a method or a module of this name to some class, from outside its body. */
export function patchWith(name: string): string {
  return `patch with ${lastPartOf(name)}`;
}

/** The subject of asking which files may require one that has this file name. */
export function requirersOf(fileName: string): string {
  return `require ${fileName}`;
}

/** The subject of asking which files use a name. */
export function usersSubject(name: string): string {
  return `use ${name}`;
}

/** The subject of using the effects of the routine that has this version. */
export function routineSubject(version: number): string {
  return `#${version}`;
}

export function overlap(asked: Subjects, touched: Subjects): boolean {
  const changed = new Set(touched);
  return asked.some((subject) => changed.has(subject));
}

type IndexedFile = Omit<ProjectFile, "text">;

/** Those of its uses are left out: they are many, and are listed only once somebody asks. */
export function subjectsOf(file: IndexedFile): Set<string> {
  return new Set(entriesOf(file).map(([subject]) => subject));
}

/** What is touched when a file is added, removed or changed. */
export function touchedBy(before: IndexedFile | undefined, after: IndexedFile | undefined): Subjects {
  const path = (before ?? after)?.path;
  if (path === undefined) return [];
  if (!before || !after)
    return [path, ANY_REQUIRE, ...new Set(allEntriesOf((before ?? after) as IndexedFile).map(([it]) => it))];
  const [old, now] = [describedEntries(before), describedEntries(after)];
  const subjects = new Set([...old.keys(), ...now.keys()]);
  return [path, ...[...subjects].filter((subject) => old.get(subject) !== now.get(subject))];
}

function allEntriesOf(file: IndexedFile): Entry[] {
  const { uses, versions } = file.outline;
  const unlisted = [...usedNames(uses).map(usersSubject), ...versions.map(routineSubject)];
  return entriesOf(file).concat(unlisted.map((subject): Entry => [subject, null]));
}

function describedEntries(file: IndexedFile): Map<string, string> {
  const { root, outline } = file;
  const entries = groupBy(allEntriesOf(file), ([subject]) => subject);
  const described = new Map([...entries].map(([key, all]) => [key, JSON.stringify([root, outline.isScript, all])]));
  return described.set(ANY_REQUIRE, JSON.stringify([root, outline.requires]));
}

/** A subject, and the part of the outline that is found under it. Positions are left out, since most edits shift them. */
type Entry = readonly [subject: string, part: unknown];

function entriesOf({ path, outline }: IndexedFile): Entry[] {
  const names = nestedNames(outline.declarations);
  const entries: Entry[] = [[fileNameOf(path), null]];
  const add = (subject: string, ...part: unknown[]): number => entries.push([subject, part]);
  outline.declarations.forEach(({ outer, ...declaration }, position) => {
    const { kind, name, hollow } = declaration;
    add(lastPartOf(name), names[position], declaration);
    const around = outline.declarations[outer];
    if (kind === "constant" && around) add(lastPartOf(around.name), name);
    if (kind !== "constant" && outline.isScript && !hollow) add(monkeyPatchOf(name), names[position], declaration);
  });
  for (const { position, members, ...parents } of outline.modules) {
    const owner = outline.declarations[position];
    const described = members.map((member): Member => ({ ...member, routine: undefined }));
    if (owner) add(lastPartOf(owner.name), names[position], parents, described);
    for (const member of described) add(definersSubject(member.name), names[position], member);
    for (const subject of memberSubjects([{ position, members: [], ...parents }]))
      add(subject, names[position], parents);
  }
  for (const { alias, ...patch } of outline.monkeyPatches) {
    add(monkeyPatchOf(patch.target), patch, names[alias ?? -1]);
    for (const name of [...patch.methods, ...patch.mixins]) add(patchWith(name), patch);
  }
  for (const { position, ...use } of outline.macros)
    add(lastPartOf(outline.declarations[position]?.name ?? ""), names[position], use);
  for (const { table, columns } of outline.tables) add(tableSubject(table), columns);
  for (const { feature } of outline.requires) add(requirersOf(fileNameOf(`${feature}.rb`)));
  for (const subject of [...outline.methods, ...outline.marks]) add(subject);
  return entries;
}
