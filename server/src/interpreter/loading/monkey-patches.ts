// Allows for what other files do to a class from outside its body.

import type { MonkeyPatch } from "../../project/monkey-patches";
import { PatchingFiles, type StrayMethod } from "../../project/patching-files";
import { corePatchesOf } from "../../project/core-patches";
import { declarationsInside } from "../../project/declared";
import { lastPartOf, namesValue, within } from "../../project/names";
import type { Neighbours } from "../../project/neighbours";
import type { ProjectFile } from "../../project/project";
import type { World } from "../state/world";
import type { Machine } from "../state/machine";
import { UNSEEN_METHOD, type RubyModule } from "../state/ruby-module";

/** Ruby asks whether an object has these, so adding one changes what other calls do. */
const CALLED_IF_PRESENT = /^(to_|deconstruct|coerce$|method_missing$|respond_to_missing)/;

/** What every class gets from Ruby itself, and verdicts rest on. */
const BASICS =
  "new allocate initialize initialize_copy initialize_dup dup clone freeze itself tap then class equal?".split(" ");

export class MonkeyPatches {
  private readonly patchingFiles: PatchingFiles;
  private readonly constants = new Map<RubyModule, ReadonlySet<string>>();

  constructor(
    private readonly neighbours: Neighbours,
    isRun: (file: ProjectFile) => boolean,
  ) {
    this.patchingFiles = new PatchingFiles(neighbours, isRun);
  }

  /** A call of one of Ruby's methods that another file redefines may reach either. */
  doubtCore(world: World, module: RubyModule): void {
    for (const { name, isSingleton } of corePatchesOf(module.name ?? "", this.neighbours, this.patchingFiles)) {
      const owner = isSingleton ? world.singletonOf(module.object) : module;
      const isKnown = CALLED_IF_PRESENT.test(name) || owner.lookUp(name, true).some(({ kind }) => kind === "core");
      if (isKnown) owner.define(name, [UNSEEN_METHOD], false);
    }
  }

  /**
   * The methods that are named become unseen, which gives no warning. Those of the own file, and any other that may be
   * replaced, are a `maybe`.
   */
  doubtMethods(m: Machine, module: RubyModule): void {
    for (const { isSingleton, reach, methods, mixins } of this.of(module)) {
      const owner = isSingleton ? m.world.singletonOf(module.object) : module;
      if (reach === "ancestors") owner.mixIn(m.world.unseenModule(false), "include");
      else if (reach === "any") owner.markRedefined();
      const prepended = reach === "any" ? mixins.flatMap((name) => this.patchingFiles.bodiesOfMixin(name)) : [];
      for (const name of [...methods, ...prepended.flatMap(({ declaration }) => declaration.methods)]) {
        const isOurs = owner.definitions.get(name)?.methods.some((it) => it.kind === "code" && m.sources.isOwn(it.def));
        owner.define(name, [UNSEEN_METHOD], !isOurs);
      }
    }
    if (isNamed(module)) {
      for (const owner of [module, m.world.singletonOf(module.object)]) this.doubtStrays(owner, module.name);
    }
  }

  /** Ruby's basic methods are trusted even in a class that is partly unseen, so those that its unread code has are not. */
  doubtBasics(m: Machine, module: RubyModule): void {
    for (const owner of [module, m.world.singletonOf(module.object)]) {
      for (const name of BASICS)
        if (m.coverage.project.defines(owner, name)) owner.define(name, [UNSEEN_METHOD], false);
    }
  }

  /** Whether the module may be given, or lose, a constant of this name. */
  doubtsConstant(module: RubyModule, name: string): boolean {
    if (module.name === null || (module.isCore && module.name !== "Object")) return false;
    const { neighbours, patchingFiles } = this;
    if (neighbours.mayDeclareIn(module.name, name) && patchingFiles.isReassigned(within(module.name, name)))
      return true;
    let names = this.constants.get(module);
    if (!names) {
      names = new Set(
        (module.attached ? [] : patchingFiles.of(module.name)).flatMap((it) => this.constantsOf(module.name ?? "", it)),
      );
      this.constants.set(module, names);
    }
    return names.has(name);
  }

  /** As after `SERVICE.extend(Audit)`. */
  doubtsValue(fullName: string): boolean {
    return namesValue(lastPartOf(fullName)) && this.patchingFiles.of(fullName).length > 0;
  }

  /** Any class may be the one in `klass.prepend(Audit)`, so its methods that Audit has too become a `maybe`. */
  private doubtStrays(owner: RubyModule, fullName: string): void {
    const strays = this.patchingFiles.strayMethods();
    for (const ancestor of strays.size > 0 ? owner.ancestors : []) {
      const replaces = ({ file, isSingleton, replacesOwn, mixin }: StrayMethod): boolean =>
        // What is extended may be a class, or a single instance of one.
        (isSingleton || owner.attached === null) &&
        (replacesOwn || ancestor !== owner || (isSingleton && !owner.attached)) &&
        mixin !== lastPartOf(ancestor.name ?? "") &&
        this.patchingFiles.counts(file, fullName);
      for (const name of ancestor.name === "BasicObject"
        ? BASICS
        : ancestor.isCore
          ? []
          : [...ancestor.definitions.keys()]) {
        const isHidden = ancestor !== owner && owner.definitions.has(name);
        if (!isHidden && strays.get(name)?.some(replaces)) owner.define(name, [UNSEEN_METHOD], false);
      }
    }
  }

  private constantsOf(fullName: string, { isSingleton, constants, assigned, mixins }: MonkeyPatch): string[] {
    const brought = (isSingleton ? [] : mixins)
      .flatMap((name) => this.neighbours.namesakesOf(name))
      .flatMap(declarationsInside);
    // The only assignment of a constant is its declaration, and is loaded as any other is.
    const isOnly = (name: string): boolean => {
      const { declared, own, strangers } = this.neighbours.meaningOf(within(fullName, name));
      const isUnopposed = own.length === 0 && strangers.size <= this.neighbours.meaningOf(fullName).strangers.size;
      return declared.length === 1 && isUnopposed;
    };
    return [...constants, ...assigned.filter((name) => !isOnly(name)), ...brought.map(({ name }) => name)];
  }

  private of(module: RubyModule): MonkeyPatch[] {
    return isNamed(module) ? this.patchingFiles.of(module.name) : [];
  }
}

function isNamed(module: RubyModule): module is RubyModule & { name: string } {
  return !module.isCore && !module.attached && module.name !== null;
}
