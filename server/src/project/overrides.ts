// Whether the project gives some subclass, host or single instance of a class a method of its own under a name.

import type { Hierarchy, SelfType } from "./hierarchy";
import { ANY_CLASS, heirOf, hostOf } from "./monkey-patch-targets";
import type { MonkeyPatch } from "./monkey-patches";
import { lastPartOf } from "./names";
import type { Neighbours } from "./neighbours";
import { monkeyPatchOf, patchWith } from "./subjects";
import { isAmong } from "./uses";

export class Overrides {
  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly neighbours: Neighbours | null,
  ) {}

  /** For a method that `type` has from `attr_reader` or the like, or else from Ruby itself. */
  exist(type: SelfType, name: string, isAttribute: boolean): boolean {
    const { inherited, overrides } = this.hierarchy.lookUp(type, name);
    if (overrides === null || overrides.length > 0) return true;
    if (inherited.some(({ member }) => !isAttribute || member.kind === "code")) return true;
    if (isAttribute && this.isGivenToMacro(type, name)) return true;
    return this.isPatched(type, name) || this.hasComputedHeir(type, name) || this.isOverriddenUnderAlias(type, name);
  }

  /** As in `class Refund < Order.for(:eu)`, where the file names our class somewhere. */
  private hasComputedHeir(type: SelfType, name: string): boolean {
    const plain = plainName(type);
    return this.hierarchy.definers(name).some(({ file: { outline }, member }) => {
      const isComputed = outline.modules.some((it) => it.superclass === "" && it.members.includes(member));
      return (
        isComputed && member.kind === "code" && (isAmong(outline.uses, plain) || isAmong(outline.uses, `:${plain}`))
      );
    });
  }

  /** As in `class Refund < Base` after `Base = Order`. */
  private isOverriddenUnderAlias(type: SelfType, name: string): boolean {
    const { hierarchy } = this;
    if (hierarchy.definers(name).length === 0) return false;
    const aliases = hierarchy
      .filesWith(monkeyPatchOf(type.name))
      .flatMap((file) =>
        file.outline.monkeyPatches.flatMap(({ target, alias }) =>
          alias !== null && lastPartOf(target) === plainName(type) ? hierarchy.nameAt(file, alias) : [],
        ),
      );
    return aliases.some((alias) => hierarchy.lookUp({ ...type, name: alias }, name).overrides?.length !== 0);
  }

  /** As by `Class.new(Order) { def total … }`, `order.extend(Audit)` or `Refund.class_eval`. */
  private isPatched(type: SelfType, name: string): boolean {
    const { hierarchy } = this;
    const modules = hierarchy.definers(name).flatMap(({ owner }) => (hierarchy.isModule(owner.name) ? owner : []));
    const mixins = new Set(modules.flatMap((it) => [it, ...(hierarchy.descendantsOf(it) ?? [])]).map(plainName));
    const patches = [
      ...this.patchesWith(name).filter(({ methods }) => methods.includes(name)),
      ...[...mixins].flatMap((mixin) => this.patchesWith(mixin).filter((it) => it.mixins.includes(mixin))),
    ];
    if (patches.length === 0) return false;
    const family = [type, ...(hierarchy.descendantsOf(type) ?? [])];
    const lineages = family.flatMap((it) => hierarchy.lineageOf(it).ancestors).map(plainName);
    const targets = new Set([ANY_CLASS, heirOf(ANY_CLASS), ...family.map(plainName)]);
    for (const plain of lineages) targets.add(hostOf(plain));
    for (const plain of family.map(plainName)) targets.add(heirOf(plain));
    // Mixing in a module that the class has already brings nothing new.
    const own = new Set(hierarchy.lineageOf(type).ancestors.map(plainName));
    const brings = (patch: MonkeyPatch): boolean =>
      patch.methods.includes(name) || patch.mixins.some((it) => mixins.has(it) && !own.has(it));
    return patches.some((patch) => targets.has(lastPartOf(patch.target)) && brings(patch));
  }

  /** A script's patches reach only the files that are loaded with it, unless they name the class. */
  private patchesWith(name: string): MonkeyPatch[] {
    const { neighbours } = this;
    return this.hierarchy.filesWith(patchWith(name)).flatMap((file) => {
      const isNear = (): boolean => !neighbours || !file.outline.isScript || neighbours.isLoadedWith(file);
      return file.outline.monkeyPatches.filter(({ target }) => !target.endsWith(ANY_CLASS) || isNear());
    });
  }

  /** A descendant's body has the name as a symbol, as in `memoize :rows` or `%i[rows].each { define_method(it) … }`. */
  private isGivenToMacro(type: SelfType, name: string): boolean {
    const { hierarchy } = this;
    const heirs = hierarchy.descendantsOf(type) ?? [];
    const paths = heirs.flatMap((heir) => hierarchy.declarationsOf(heir.name).map(([{ path }]) => path));
    return paths.some((path) => isAmong(hierarchy.fileAt(path)?.outline.uses ?? "", `:${name.replace(/=$/, "")}`));
  }
}

function plainName({ name }: SelfType): string {
  return lastPartOf(name);
}
