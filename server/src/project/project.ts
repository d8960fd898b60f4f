// The index of a project: which files declare each name. It keeps every file's text, and the trees last asked for.

import type { RubyParser } from "../syntax/parser";
import type { Program } from "../syntax/tree";
import { addedMethods, declaredIn, isBody, isStandIn, type Declared } from "./declared";
import { lastPartOf, namespaceOf, within } from "./names";
import { outlineOf, type Outline } from "./outline";
import { Requirements } from "./requirements";
import { shapeOf } from "./shape";
import { subjectsOf, touchedBy, type Subjects } from "./subjects";
import { Trees } from "./trees";
import { Users } from "./uses";

/** Plain data. */
export interface ProjectFile {
  /** Absolute, with forward slashes. */
  readonly path: string;
  /** The folder of the workspace that it belongs to. */
  readonly root: string;
  readonly text: string;
  readonly outline: Outline;
}

export { overlap, touchedBy, type Subjects } from "./subjects";

const NO_OUTLINE: Outline = {
  declarations: [],
  methods: [],
  requires: [],
  monkeyPatches: [],
  isScript: false,
  size: 0,
  modules: [],
  macros: [],
  tables: [],
  marks: [],
  uses: "",
  versions: [],
};

const NO_FILES: readonly ProjectFile[] = [];

export class Project {
  /** Raised whenever a file is put or removed. */
  revision = 0;
  /** Raised only when the classes or their members change, as most edits inside a method leave them. */
  shapeRevision = 0;
  requirements = new Requirements(this);
  private users: Users | null = null;
  private readonly prefixes = new Map<string, readonly string[]>();
  private readonly files = new Map<string, ProjectFile>();
  private readonly bySubject = new Map<string, Set<ProjectFile>>();
  private readonly byFullName = new Map<string, ReadonlyMap<string, readonly Declared[]>>();
  private readonly byPlainName = new Map<string, readonly Declared[]>();
  private readonly namespaces = new Map<string, ReadonlySet<string>>();
  private readonly inOrder = new Map<string, readonly ProjectFile[]>();
  private readonly bodies = new Map<string, readonly Declared[]>();
  private readonly weighty = new Map<string, readonly Declared[]>();
  private readonly added = new Map<string, ReadonlySet<string>>();
  private readonly trees: Trees;

  /** It keeps the trees of `treeCharacters` of text. */
  constructor(parser: RubyParser, treeCharacters: number) {
    this.trees = new Trees(parser, treeCharacters);
  }

  /** Parses a text and gives what `put` takes. A text that is refused declares nothing. */
  read(path: string, root: string, text: string): ProjectFile {
    const program = this.trees.of(path, text);
    return { path, root, text, outline: program ? outlineOf(program) : NO_OUTLINE };
  }

  /** The same file, with no second copy of a text whose tree is kept. */
  sharingText(file: ProjectFile): ProjectFile {
    const text = this.trees.textAt(file.path);
    return text === file.text ? { path: file.path, root: file.root, text, outline: file.outline } : file;
  }

  /** Adds or replaces a file. */
  put(file: ProjectFile): Subjects {
    const old = this.files.get(file.path);
    if (old?.text === file.text && old.root === file.root) return [];
    if (!old || shapeOf(old) !== shapeOf(file)) this.shapeRevision++;
    if (old) this.unlist(old);
    this.files.set(file.path, file);
    this.users?.add(file);
    for (const subject of subjectsOf(file))
      this.bySubject.set(subject, (this.bySubject.get(subject) ?? new Set()).add(file));
    this.forgetAnswers();
    return touchedBy(old, file);
  }

  remove(path: string): Subjects {
    const old = this.files.get(path);
    if (old) this.shapeRevision++;
    if (old) this.unlist(old);
    this.files.delete(path);
    this.trees.drop(path);
    this.forgetAnswers();
    return touchedBy(old, undefined);
  }

  /** The files that use a name, which is spelled as `usesIn` spells it. They are in no particular order. */
  usersOf(name: string): readonly ProjectFile[] {
    return (this.users ??= new Users(this.files.values())).of(name);
  }

  /** In `module A; class B::C`, what `C` means depends on where a `B` is declared. These are such prefixes of a name. */
  prefixesBehind(plainName: string): readonly string[] {
    let prefixes = this.prefixes.get(plainName);
    if (!prefixes) {
      const all = this.namesakesOf(plainName).flatMap(({ file, position }) => prefixesAt(file.outline, position));
      this.prefixes.set(plainName, (prefixes = [...new Set(all)]));
    }
    return prefixes;
  }

  fileAt(path: string): ProjectFile | null {
    return this.files.get(path) ?? null;
  }

  /** Its offsets are apart from those of every other tree, and from those of a text that is parsed from 0. */
  treeOf({ path, text }: Pick<ProjectFile, "path" | "text">): Program | null {
    return this.trees.of(path, text);
  }

  /** The files that have this file name, or whose outline has a constant or a method of this name, by path. */
  filesWith(subject: string): readonly ProjectFile[] {
    if (!this.bySubject.has(subject)) return NO_FILES;
    let files = this.inOrder.get(subject);
    if (!files) {
      files = [...(this.bySubject.get(subject) ?? [])].sort((a, b) => (a.path < b.path ? -1 : 1));
      this.inOrder.set(subject, files);
    }
    return files;
  }

  /** Whether any file but the one at `path` has the subject. */
  hasElsewhere(subject: string, path: string): boolean {
    const files = this.bySubject.get(subject);
    if (files?.size !== 1) return files !== undefined;
    const own = this.files.get(path);
    return own === undefined || !files.has(own);
  }

  /** The namesakes that may give an object its methods. */
  bodiesOf(plainName: string): readonly Declared[] {
    let bodies = this.bodies.get(plainName);
    if (!bodies) this.bodies.set(plainName, (bodies = this.namesakesOf(plainName).filter(isBody)));
    return bodies;
  }

  /** Of the libraries that only open the module to put something in it, two are kept, since one may be the file that asks. */
  weightyDeclarationsOf(fullName: string): readonly Declared[] {
    let weighty = this.weighty.get(fullName);
    if (!weighty) {
      const all = this.declarationsOf(fullName);
      const standIns = [...new Set(all.filter(isStandIn).map(({ file }) => file))].slice(0, 2);
      weighty = all.filter((it) => !isStandIn(it) || standIns.includes(it.file));
      this.weighty.set(fullName, weighty);
    }
    return weighty;
  }

  /** The names of all the methods that any file adds to the class. */
  methodsAddedTo(fullName: string): ReadonlySet<string> {
    let names = this.added.get(fullName);
    if (!names) this.added.set(fullName, (names = new Set(this.declarationsOf(fullName).flatMap(addedMethods))));
    return names;
  }

  /** By path, and then in the order of the text. */
  declarationsOf(fullName: string): readonly Declared[] {
    return this.namesakesByFullName(lastPartOf(fullName)).get(fullName) ?? [];
  }

  /** The full names of the modules in which some file declares this name. The top level's is empty. */
  namespacesWith(plainName: string): ReadonlySet<string> {
    let namespaces = this.namespaces.get(plainName);
    if (!namespaces) {
      namespaces = new Set([...this.namesakesByFullName(plainName).keys()].map(namespaceOf));
      this.namespaces.set(plainName, namespaces);
    }
    return namespaces;
  }

  private namesakesByFullName(plainName: string): ReadonlyMap<string, readonly Declared[]> {
    let byFullName = this.byFullName.get(plainName);
    if (!byFullName) this.byFullName.set(plainName, (byFullName = this.grouped(this.namesakesOf(plainName))));
    return byFullName;
  }

  /** The declarations whose names end so. */
  private namesakesOf(plainName: string): readonly Declared[] {
    let declared = this.byPlainName.get(plainName);
    if (!declared) {
      declared = this.filesWith(plainName).flatMap((file) => declaredIn(file, plainName));
      this.byPlainName.set(plainName, declared);
    }
    return declared;
  }

  declarationsIn(file: ProjectFile, fullName: string): readonly Declared[] {
    return this.grouped(declaredIn(file, lastPartOf(fullName))).get(fullName) ?? [];
  }

  private grouped(declared: readonly Declared[]): Map<string, Declared[]> {
    const byFullName = new Map<string, Declared[]>();
    for (const one of declared) {
      const fullName = this.fullNameOf(one.file.outline, one.position);
      const group = byFullName.get(fullName);
      if (group) group.push(one);
      else byFullName.set(fullName, [one]);
    }
    return byFullName;
  }

  /** In `module A; class B::C`, the class is `A::B::C` if any file declares an `A::B`, and otherwise `B::C`. */
  fullNameOf(outline: Outline, position: number): string {
    const declaration = outline.declarations[position];
    if (!declaration) return "";
    const { name } = declaration;
    const split = name.indexOf("::");
    if (split === 0) return name.slice(2);
    if (split < 0) return within(this.fullNameOf(outline, declaration.outer), name);
    for (let outer = declaration.outer; outer >= 0; outer = outline.declarations[outer]?.outer ?? -1) {
      const namespace = this.fullNameOf(outline, outer);
      if (this.isSpelledOut(within(namespace, name.slice(0, split)))) return within(namespace, name);
    }
    return name;
  }

  /** Some declaration has this name if each of those around it is taken to lie inside the next. */
  private isSpelledOut(fullName: string): boolean {
    const spelled = (outline: Outline, position: number): string => {
      const declaration = outline.declarations[position];
      return declaration ? within(spelled(outline, declaration.outer), declaration.name) : "";
    };
    return this.namesakesOf(lastPartOf(fullName)).some(
      ({ file, position }) => spelled(file.outline, position) === fullName,
    );
  }

  private forgetAnswers(): void {
    this.revision++;
    this.prefixes.clear();
    this.byFullName.clear();
    this.byPlainName.clear();
    this.namespaces.clear();
    this.inOrder.clear();
    this.bodies.clear();
    this.weighty.clear();
    this.added.clear();
    this.requirements = new Requirements(this);
  }

  private unlist(file: ProjectFile): void {
    this.users?.remove(file);
    for (const subject of subjectsOf(file)) {
      const files = this.bySubject.get(subject);
      if (files?.delete(file) && files.size === 0) this.bySubject.delete(subject);
    }
  }
}

/** The first parts of the compound names of a declaration and of those around it. */
export function prefixesAt(outline: Outline, position: number): string[] {
  const declaration = outline.declarations[position];
  if (!declaration || declaration.outer < 0) return [];
  const split = declaration.name.indexOf("::");
  return [...(split > 0 ? [declaration.name.slice(0, split)] : []), ...prefixesAt(outline, declaration.outer)];
}
