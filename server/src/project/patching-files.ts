// Gathers, from all the other files, what they do to one class: under its name, under an alias, or under no name.

import { ANY_CLASS, hostOf } from "./monkey-patch-targets";
import { NO_EFFECT, type MonkeyPatch } from "./monkey-patches";
import { declarationsInside, declaredIn, saysAnything, type Declared } from "./declared";
import { groupBy } from "./group-by";
import { lastPartOf } from "./names";
import type { Neighbours } from "./neighbours";
import type { ProjectFile } from "./project";
import { monkeyPatchOf } from "./subjects";

/** A method that some file gives to a class which it does not name. */
export interface StrayMethod {
  readonly name: string;
  readonly file: ProjectFile;
  readonly isSingleton: boolean;
  /** It comes before the class's own methods, and not only before those that it inherits. */
  readonly replacesOwn: boolean;
  /** The plain name of the module that brings it. */
  readonly mixin: string | null;
}

/**
 * Of more files that alter one target, the scripts and then the libraries count only if they are loaded with ours. So many are
 * separate exercises, and weighing them for each other would be quadratic.
 */
const MAX_WITH_SCRIPTS = 30;
const MAX_WITH_LIBRARIES = 500;

interface Found {
  readonly file: ProjectFile;
  readonly patch: MonkeyPatch;
}

export class PatchingFiles {
  /** By a constant's full name, the rival files that assign it. It is asked at every read of the constant. */
  private readonly assigners = new Map<string, readonly ProjectFile[]>();
  private strays: ReadonlyMap<string, readonly StrayMethod[]> | null = null;

  constructor(
    private readonly neighbours: Neighbours,
    /** The file's statements are evaluated, and need no allowing for. */
    private readonly isRun: (file: ProjectFile) => boolean,
  ) {}

  of(fullName: string): MonkeyPatch[] {
    const found: MonkeyPatch[] = [];
    const names = new Set([fullName]);
    for (const name of names) {
      for (const { file, patch } of this.targeting(name)) {
        if (!this.counts(file, fullName)) continue;
        if (patch.alias !== null) names.add(this.neighbours.fullNameOf(file, patch.alias));
        else if (!this.isRun(file)) found.push(...this.withHooks(patch));
      }
      for (const body of this.unloadedBodies(name, fullName)) found.push(...asMonkeyPatches(body, name));
    }
    return found;
  }

  /** Another file assigns a constant that we have from elsewhere, and nothing says which of them runs last. */
  isReassigned(fullName: string): boolean {
    const { neighbours } = this;
    const { declared, own, strangers } = neighbours.meaningOf(fullName);
    if (strangers.size === 0 || own.length + declared.length === 0) return false;
    let assigners = this.assigners.get(fullName);
    if (!assigners) {
      const assignments = neighbours.otherDeclarationsOf(fullName).filter((it) => it.declaration.kind === "constant");
      assigners = assignments.map(({ file }) => file).filter(({ path }) => strangers.has(path));
      this.assigners.set(fullName, assigners);
    }
    return assigners.some((file) => !this.isRun(file) && neighbours.isLoadedWith(file));
  }

  /** By the method's name. */
  strayMethods(): ReadonlyMap<string, readonly StrayMethod[]> {
    return (this.strays ??= this.gatherStrays());
  }

  /** A rival's file counts only if it is loaded with ours, and so does a script where the class is known from its `require`. */
  counts(file: ProjectFile, fullName: string): boolean {
    return this.isBeside(file, fullName, this.neighbours.meaningOf(fullName).strangers.has(file.path));
  }

  /** The bodies of the modules that have this plain name, and of those that they mix in. */
  bodiesOfMixin(mixin: string): Declared[] {
    const { neighbours } = this;
    const bodies: Declared[] = [];
    const names = new Set([mixin]);
    for (const name of names) {
      for (const body of [...neighbours.namesakesOf(name), ...declaredIn(neighbours.own, name)]) {
        if (body.declaration.kind !== "module") continue;
        bodies.push(body);
        for (const inner of body.declaration.mixins) names.add(inner);
      }
    }
    return bodies;
  }

  private isBeside(file: ProjectFile, fullName: string, isRival: boolean): boolean {
    const { neighbours } = this;
    const { declared } = neighbours.meaningOf(fullName);
    if (declared.some((it) => it.file === file) || neighbours.isLoadedWith(file)) return true;
    const isOwnAlone = neighbours.isWholeProgram && neighbours.ownDeclarationsOf(fullName).length > 0;
    return !(isOwnAlone || isRival || (file.outline.isScript && declared.some((it) => this.isRun(it.file))));
  }

  private targeting(name: string): Found[] {
    const found: Found[] = [];
    for (const file of this.fewEnough(this.neighbours.othersWith(monkeyPatchOf(name)))) {
      for (const patch of file.outline.monkeyPatches)
        if (`::${name}`.endsWith(`::${patch.target}`)) found.push({ file, patch });
    }
    return found;
  }

  private fewEnough(files: readonly ProjectFile[]): readonly ProjectFile[] {
    if (files.length <= MAX_WITH_SCRIPTS) return files;
    const { neighbours } = this;
    const isKept = ({ outline }: ProjectFile): boolean => !outline.isScript && files.length <= MAX_WITH_LIBRARIES;
    return files.filter((file) => isKept(file) || neighbours.isLoadedWith(file));
  }

  /** With what the hooks of its modules do, and the hooks of those that they mix in. */
  private withHooks(first: MonkeyPatch): MonkeyPatch[] {
    const all = new Set([first]);
    for (const { mixins } of all) {
      for (const mixin of mixins) for (const { patch } of this.targeting(hostOf(mixin))) all.add(patch);
    }
    return [...all];
  }

  /** The bodies that are not loaded with the class and may still add to it: those under an alias, and some of its rivals'. */
  private unloadedBodies(name: string, fullName: string): Declared[] {
    const { neighbours } = this;
    const { declared, strangers } = neighbours.meaningOf(fullName);
    const isAlias = name !== fullName;
    if (!isAlias && strangers.size === 0) return [];
    const adds = (body: Declared): boolean =>
      isAlias
        ? this.isBeside(body.file, fullName, false)
        : !declared.some((it) => it.file === body.file) && this.mayReopen(body, fullName);
    return neighbours
      .otherDeclarationsOf(name)
      .filter((it) => it.declaration.kind !== "constant" && !it.declaration.hollow && !this.isRun(it.file) && adds(it));
  }

  /** A body with no `initialize` is more likely a patch, as in a Rails initializer, than a class of its own. */
  private mayReopen({ file, declaration: { kind, methods, superclass } }: Declared, fullName: string): boolean {
    const { declared, own } = this.neighbours.meaningOf(fullName);
    const chosen = [...own, ...declared].filter(saysAnything).map(({ declaration }) => declaration);
    if (!chosen.some((it) => it.kind === kind && (superclass ?? it.superclass) === it.superclass)) return false;
    if (this.neighbours.isLoadedWith(file)) return true;
    if (methods.includes("initialize") || !this.isBeside(file, fullName, false)) return false;
    return (file.outline.isScript && !own.some(saysAnything)) || chosen.some((it) => it.methods.includes("initialize"));
  }

  private gatherStrays(): Map<string, StrayMethod[]> {
    const strays: StrayMethod[] = [];
    for (const { file, patch } of this.targeting(ANY_CLASS)) {
      for (const { isSingleton, reach, methods, mixins } of this.isRun(file) ? [] : this.withHooks(patch)) {
        for (const name of methods) strays.push({ name, file, isSingleton, replacesOwn: true, mixin: null });
        for (const { declaration } of mixins.flatMap((mixin) => this.bodiesOfMixin(mixin))) {
          const mixin = lastPartOf(declaration.name);
          for (const name of declaration.methods)
            strays.push({ name, file, isSingleton, replacesOwn: reach !== "ancestors", mixin });
        }
      }
    }
    return groupBy(strays, ({ name }) => name);
  }
}

/** An outline does not list all that a body does, such as its aliases, so any method of the instances may be replaced. */
function asMonkeyPatches(body: Declared, target: string): MonkeyPatch[] {
  const { methods, mixins } = body.declaration;
  const own = methods.flatMap((name) => (name.startsWith("self.") ? name.slice("self.".length) : []));
  const constants = declarationsInside(body).flatMap(({ kind, name }) => (kind === "constant" ? name : []));
  return [
    { ...NO_EFFECT, target, reach: "any", methods: methods.filter((it) => !it.startsWith("self.")), mixins, constants },
    { ...NO_EFFECT, target, isSingleton: true, reach: mixins.length > 0 ? "ancestors" : "named", methods: own },
  ];
}
