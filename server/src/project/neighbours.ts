// The project as one file sees it: which of the other files' declarations a name means there.

import type { Program } from "../syntax/tree";
import { declaredIn, isBody, isStandIn, saysAnything, type Declared } from "./declared";
import { COMPUTED_REQUIRE_MARK } from "./marks";
import { lastPartOf, namespaceOf } from "./names";
import { outlined, type Requirement } from "./outline";
import { isNamedAfter } from "./paths";
import { prefixesAt, type Project, type ProjectFile } from "./project";
import { answerAbout, factSubject, type RequireQuestion } from "./require-facts";
import { scriptUseOf, type ScriptUse } from "./script-use";
import { ANY_REQUIRE, usersSubject, type Subjects } from "./subjects";

/** Where a text stands in a project. It takes the place of what the index has for its path. */
export interface Whereabouts {
  readonly project: Project;
  readonly path: string;
  readonly root: string;
}

export interface Resolution {
  /** The other files' declarations that make up the constant. */
  readonly declared: readonly Declared[];
  readonly own: readonly Declared[];
  /** Some files declare it, and nothing tells which of them is meant. Only hollow ones are then listed. */
  readonly isAmbiguous: boolean;
  /** Files that give the name to something else. */
  readonly strangers: ReadonlySet<string>;
}

const UNDECLARED: Resolution = { declared: [], own: [], isAmbiguous: false, strangers: new Set() };

export class Neighbours {
  readonly own: ProjectFile;
  readonly project: Project;
  private readonly declared = new Map<string, boolean>();
  private readonly meanings = new Map<string, Resolution>();
  private readonly namesakes = new Map<string, readonly Declared[]>();
  private readonly trees = new Map<ProjectFile, Program | null>();
  private readonly required = new Map<ProjectFile, Map<ProjectFile, boolean>>();
  private readonly loadedWith = new Map<ProjectFile, boolean>();
  private knownRequired: readonly ProjectFile[] | null = null;
  private knownUse: ScriptUse | null = null;

  constructor(
    { project, path, root }: Whereabouts,
    program: Program,
    private readonly asked = new Set<string>(),
    /** Of the file whose analysis asks. */
    private readonly analysedPath = path,
  ) {
    this.project = project;
    this.own = { path, root, text: program.text, outline: outlined(program).outline };
    const { outline } = this.own;
    for (const prefix of outline.declarations.flatMap((_, position) => prefixesAt(outline, position)))
      asked.add(prefix);
  }

  /** The project as another file that has been read sees it. Its questions count as ours. */
  seenFrom(program: Program): Neighbours | null {
    const [file] = [...this.trees].find(([, tree]) => tree === program) ?? [];
    return file
      ? new Neighbours(
          { project: this.project, path: file.path, root: file.root },
          program,
          this.asked,
          this.analysedPath,
        )
      : null;
  }

  /** All that the answers so far depend on. */
  subjects(): Subjects {
    return [...this.asked];
  }

  /** For answers that were worked out from the project directly. */
  dependOn(subject: string): void {
    this.asked.add(subject);
  }

  /** Whether this file or any other has one of the marks of `marks.ts`. */
  hasMark(mark: string): boolean {
    return this.own.outline.marks.includes(mark) || this.mayDeclare(mark);
  }

  /** The other files that use a name, which is spelled as `usesIn` spells it. */
  usersOf(name: string): ProjectFile[] {
    this.asked.add(usersSubject(name));
    return this.project.usersOf(name).filter(({ path }) => path !== this.own.path);
  }

  /** Quick, and false for most names. */
  mayDeclare(plainName: string): boolean {
    let known = this.declared.get(plainName);
    if (known === undefined) {
      this.asked.add(plainName);
      this.declared.set(plainName, (known = this.project.hasElsewhere(plainName, this.own.path)));
      if (known && /^\p{Lu}/u.test(plainName))
        for (const prefix of this.project.prefixesBehind(plainName)) this.asked.add(prefix);
    }
    return known;
  }

  /** As quick, and false for most of the places where a constant is sought. */
  mayDeclareIn(namespace: string, plainName: string): boolean {
    return (
      this.mayDeclare(plainName) && this.project.namespacesWith(plainName).has(namespace === "Object" ? "" : namespace)
    );
  }

  /** Holds at least the names of the methods that the class's meaning adds to it, and weighs no rivals. */
  mayAddTo(className: string): ReadonlySet<string> {
    this.asked.add(lastPartOf(className));
    return this.project.methodsAddedTo(className);
  }

  /** The other files' classes, modules and Structs whose names end as this one does. Hollow ones are left out. */
  namesakesOf(name: string): readonly Declared[] {
    let namesakes = this.namesakes.get(name);
    if (!namesakes) this.namesakes.set(name, (namesakes = this.bodiesNamed(lastPartOf(name))));
    return namesakes;
  }

  private bodiesNamed(plain: string): Declared[] {
    const every = this.mayDeclare(plain) ? this.project.bodiesOf(plain) : [];
    const isTooWide = hasManyParts(every);
    const all = isTooWide ? this.requiredFiles().flatMap((file) => declaredIn(file, plain).filter(isBody)) : every;
    const namesakes = all.filter(({ file }) => file.path !== this.own.path);
    for (const { file } of namesakes) this.asked.add(file.path);
    return namesakes;
  }

  meaningOf(fullName: string): Resolution {
    let meaning = this.meanings.get(fullName);
    if (!meaning) this.meanings.set(fullName, (meaning = this.choose(fullName)));
    return meaning;
  }

  /** The other files that have this subject. */
  othersWith(subject: string): ProjectFile[] {
    return this.mayDeclare(subject) ? this.project.filesWith(subject).filter(({ path }) => path !== this.own.path) : [];
  }

  /** All of them, rivals and scripts too. */
  otherDeclarationsOf(fullName: string): Declared[] {
    const all = this.mayDeclare(lastPartOf(fullName)) ? this.project.declarationsOf(fullName) : [];
    return all.filter(({ file }) => file.path !== this.own.path);
  }

  ownDeclarationsOf(fullName: string): readonly Declared[] {
    return this.project.declarationsIn(this.own, fullName);
  }

  fullNameOf({ outline }: ProjectFile, position: number): string {
    return this.project.fullNameOf(outline, position);
  }

  /** The one other file whose top-level method a call of this name means. */
  definerOf(method: string): ProjectFile | null {
    if (!this.mayDeclare(method) || this.own.outline.methods.includes(method)) return null;
    const files = this.othersWith(method).filter(({ outline }) => outline.methods.includes(method));
    const required = files.filter((file) => this.requires(this.own, file));
    const libraries = files.filter(({ outline }) => !outline.isScript);
    const nearby = libraries.filter(({ root }) => root === this.own.root);
    const [file = null, ...rivals] = [required, nearby, libraries].find((some) => some.length > 0) ?? [];
    return rivals.length === 0 ? file : null;
  }

  /** Whether another file has this name for a constant, a method or a variable, and names or opens its class too. */
  isUsedElsewhere(name: string, className: string | null): boolean {
    const users = ["", ".", ":", "@", "@@", "$"].flatMap((sigil) => this.usersOf(sigil + name));
    if (className === null || users.length === 0) return users.length > 0;
    const naming = new Set([...this.usersOf(className), ...this.othersWith(className)]);
    return users.some((file) => naming.has(file));
  }

  treeOf(file: ProjectFile): Program | null {
    this.asked.add(file.path);
    if (!this.trees.has(file)) this.trees.set(file, this.project.treeOf(file));
    return this.trees.get(file) ?? null;
  }

  fileFor(from: ProjectFile, requirement: Requirement): ProjectFile | null {
    this.learn(from, ["target", requirement.feature, requirement.relative]);
    return this.project.requirements.fileFor(from, requirement);
  }

  requires(from: ProjectFile, file: ProjectFile): boolean {
    let known = this.required.get(from);
    if (!known) this.required.set(from, (known = new Map<ProjectFile, boolean>()));
    if (!known.has(file)) known.set(file, this.learn(from, ["requires", file.path]) === true);
    return known.get(file) === true;
  }

  /** The paths of all that it requires, directly or not, and its own. */
  requiredBy(file: ProjectFile): ReadonlySet<string> {
    this.learn(file, ["requires all"]);
    return this.project.requirements.reachedFrom(file);
  }

  isRequiredElsewhere(): boolean {
    return this.learn(this.own, ["is required"]) === true;
  }

  /** Some program of the project loads both that file and this one. A computed `require` may load any library. */
  isLoadedWith(file: ProjectFile): boolean {
    let known = this.loadedWith.get(file);
    if (known === undefined) {
      known = this.requires(this.own, file) || this.learn(this.own, ["shares a loader", file.path]) === true;
      this.loadedWith.set(file, known);
    }
    if (known) return true;
    return (
      !file.outline.isScript &&
      !this.isWholeProgram &&
      file.root === this.own.root &&
      this.hasMark(COMPUTED_REQUIRE_MARK)
    );
  }

  /** Only meaningful for a script. */
  get use(): ScriptUse {
    return (this.knownUse ??= scriptUseOf(this));
  }

  /** It is a script, and no other file loads it. */
  get isWholeProgram(): boolean {
    return this.own.outline.isScript && this.use !== "loaded";
  }

  private learn(file: ProjectFile, question: RequireQuestion): unknown {
    const answer = answerAbout(this.project.requirements, file, question);
    this.asked.add(ANY_REQUIRE).add(factSubject([file.path === this.analysedPath ? "" : file.path, question, answer]));
    return answer;
  }

  private choose(fullName: string): Resolution {
    if (!this.mayDeclare(lastPartOf(fullName))) return UNDECLARED;
    const all = this.project.weightyDeclarationsOf(fullName);
    const isTooWide = hasManyParts(all);
    const others = this.worthWeighing(
      isTooWide ? this.requiredFiles().flatMap((file) => this.project.declarationsIn(file, fullName)) : all,
    );
    if (others.length === 0 && !isTooWide) return UNDECLARED;
    const outerStrangers = this.strangersAround(fullName);
    const own = this.ownDeclarationsOf(fullName);
    const isRequired = ({ file }: Declared): boolean => this.requires(this.own, file);
    const known = others.filter(({ file }) => !outerStrangers.has(file.path));
    let declared = this.candidates(fullName, own, known);
    let isAmbiguous = isTooWide && ![...own, ...declared].some(saysAnything);
    if (this.areRivals([...own, ...declared])) {
      const required = declared.filter((it) => saysAnything(it) && isRequired(it));
      const near = [...own.filter(saysAnything), ...required];
      const isSettled = near.length > 0 && !this.areRivals(near);
      isAmbiguous = !isSettled && !own.some(saysAnything);
      declared = declared.filter((it) => !saysAnything(it) || (isSettled && required.includes(it)));
    }
    const kept = new Set(declared);
    const left = others.filter((it) => !kept.has(it) && saysAnything(it)).map(({ file }) => file.path);
    return { declared, own, isAmbiguous, strangers: new Set([...outerStrangers, ...left]) };
  }

  private requiredFiles(): readonly ProjectFile[] {
    return (this.knownRequired ??= [...this.requiredBy(this.own)]
      .sort()
      .flatMap((it) => this.project.fileAt(it) ?? []));
  }

  private strangersAround(fullName: string): ReadonlySet<string> {
    const namespace = namespaceOf(fullName);
    if (namespace === "") return UNDECLARED.strangers;
    const meaning = this.meaningOf(namespace);
    return meaning === UNDECLARED ? this.strangersAround(namespace) : meaning.strangers;
  }

  /** Hundreds of files may open one module, and one of those that only do so stands for all. */
  private worthWeighing(declared: readonly Declared[]): Declared[] {
    const others = declared.filter(({ file }) => file.path !== this.own.path);
    const standIn = others.find(isStandIn);
    return standIn ? others.filter((it) => it === standIn || saysAnything(it)) : others;
  }

  /**
   * A script is a program of its own. It shares a name only with what it requires, and lends one only to a file that
   * requires it or would autoload it. Another folder of the workspace is asked only for what this one lacks.
   */
  private candidates(fullName: string, own: readonly Declared[], others: readonly Declared[]): Declared[] {
    const isOwnAlone = own.length > 0 && this.isWholeProgram;
    const isNearby = ({ file }: Declared): boolean => file.root === this.own.root;
    const isLibrary = ({ file }: Declared): boolean => !file.outline.isScript;
    const hasLibrary = own.some(saysAnything) || others.some((it) => isLibrary(it) && saysAnything(it));
    const isOffered = (it: Declared): boolean => isLibrary(it) || (!hasLibrary && isNamedAfter(it.file.path, fullName));
    const hasNearby = own.some(saysAnything) || others.some((it) => isNearby(it) && isOffered(it) && saysAnything(it));
    return others.filter(
      (it) => (!isOwnAlone && isOffered(it) && (isNearby(it) || !hasNearby)) || this.requires(this.own, it.file),
    );
  }

  /** They cannot all be parts of one class. A file may redefine a method of one that it requires. */
  private areRivals(declared: readonly Declared[]): boolean {
    const [first] = declared;
    if (!first || declared.length === 1) return false;
    const superclasses = new Set(declared.flatMap(({ declaration }) => declaration.superclass ?? []));
    if (superclasses.size > 1 || declared.some((it) => it.declaration.kind !== first.declaration.kind)) return true;
    if (first.declaration.kind === "constant") return declared.some(({ file }) => file !== first.file);
    if (declared.filter(({ declaration }) => declaration.methods.length > 0).length < 2) return false;
    const definers = new Map<string, ProjectFile>();
    for (const { file, declaration } of declared) {
      for (const method of declaration.methods) {
        const earlier = definers.get(method) ?? file;
        if (earlier !== file && !this.requires(earlier, file) && !this.requires(file, earlier)) return true;
        definers.set(method, file);
      }
    }
    return false;
  }
}

/** No class has more parts. They are taken for rivals unweighed, since weighing them for every file would be quadratic. */
const MAX_PARTS = 100;

function hasManyParts(declared: readonly Declared[]): boolean {
  let parts = 0;
  return declared.length > MAX_PARTS && declared.some((it) => saysAnything(it) && ++parts > MAX_PARTS);
}
