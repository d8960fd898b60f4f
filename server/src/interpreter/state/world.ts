// What the program has defined, and the objects that exist once for all of it. None of this depends on the path taken.

import { HeapObject } from "../../heap/object";
import type { CallChain } from "../../heap/provenance";
import type { Value } from "../../heap/value";
import type { Def, Span } from "../../syntax/tree";
import type { Library } from "./model";
import { classOf, moduleOf, Revision, RubyModule, type CodeMethod } from "./ruby-module";
import { RunOutcome } from "./outcome";
import type { Mutation } from "./events";

export class World {
  readonly object: RubyModule;
  readonly main: HeapObject;
  /** Its fields are the global variables. */
  readonly globals = permanent(new HeapObject({ shape: "cell", klass: null, site: null, chain: null }));
  /** Every `def` that has run, as the first method that it made. */
  readonly methods = new Map<Def, CodeMethod>();
  /** The name of every method that the program has given to any class. */
  readonly definedNames = new Set<string>();
  /** How many times it has defined one. */
  definitionCount = 0;
  /** Constants that this file uses but does not define, by their full names. */
  readonly unseenConstants = new Map<string, Value>();
  /** Frozen string literals by their text, and other constant objects by their place or name. */
  readonly literals = new Map<string | Span, HeapObject>();
  /** For each object that has been a hash key or set member, or a direct part of one: that key, and where it was stored. */
  readonly keyed = new Map<HeapObject, { readonly key: HeapObject; readonly at: Span }>();
  /** The new names of the global aliases that have run. */
  readonly aliasedGlobals = new Set<string>();
  /** The program has a way to find any object, as by ObjectSpace, so each has escaped from its birth. */
  exposesEverything = false;
  /** Some class has lost, or had replaced, methods whose names we do not know, `equal?` perhaps among them. */
  hasBlankSlates = false;
  /** The arrays and hashes of unknown size that have been written to since the last statement of the top level. */
  readonly inexactCollections = new Set<HeapObject>();
  /** The changes that are known to have left their object as it was. */
  readonly idleChanges = new Set<Mutation>();
  readonly outcome = new RunOutcome();
  private onCore: ((module: RubyModule) => void) | null = null;
  private readonly coreModules = new Map<string, RubyModule>();
  private readonly includers = new Map<RubyModule, RubyModule>();
  private readonly revision = new Revision();

  constructor(readonly library: Library) {
    this.object = this.core("Object");
    this.main = permanent(new HeapObject({ shape: "instance", klass: this.object, site: null, chain: null }));
  }

  hasCore(name: string): boolean {
    return Object.hasOwn(this.library.classes, name);
  }

  core(name: string): RubyModule {
    const known = this.coreModules.get(name);
    if (known) return known;
    const declared = this.library.classes[name];
    if (!declared) throw new Error(`The library has no class ${name}`);
    const { superclass = "Object" } = declared;
    const module = this.bare(name, superclass !== null || name === "BasicObject", null, null);
    this.coreModules.set(name, module);
    permanent(module.object);
    module.isCore = true;
    module.models = declared.methods ?? null;
    module.functions = declared.functions ?? null;
    module.additions = this.library.additions[name]?.methods ?? null;
    module.superclass = superclass === null ? null : this.core(superclass);
    module.shape = declared.shape ?? module.superclass?.shape ?? "instance";
    const includes = declared.includes?.map((included) => this.core(included)) ?? [];
    module.startWith(declared.partlyModelled ? [...includes, this.unseenModule(false)] : includes);
    this.onCore?.(module);
    return module;
  }

  /** Calls `meet` with each of Ruby's own classes: at once for those that exist, and for the others as they are made. */
  watchCore(meet: (module: RubyModule) => void): void {
    const existing = [...this.coreModules.values()];
    this.onCore = meet;
    existing.forEach(meet);
  }

  /** A class, or a module if it has no superclass. */
  newModule(superclass: RubyModule | null, site: Span | null, chain: CallChain | null): RubyModule {
    const module = this.bare(null, superclass !== null, site, chain);
    module.superclass = superclass;
    module.shape = superclass?.shape ?? "instance";
    module.members = superclass?.members ?? null;
    superclass?.subclasses.push(module);
    this.singletonOf(module.object);
    return module;
  }

  /** Stands in an ancestor chain for a class or module that we cannot see. */
  unseenModule(isClass: boolean): RubyModule {
    const module = this.newModule(isClass ? this.object : null, null, null);
    module.unseen = true;
    this.singletonOf(module.object).unseen = true;
    return module;
  }

  /** Stands for any class that includes the module. */
  includerOf(module: RubyModule): RubyModule {
    let includer = this.includers.get(module);
    if (!includer) {
      includer = this.newModule(this.unseenModule(true), null, null);
      includer.name = module.name;
      includer.startWith([module]);
      this.includers.set(module, includer);
    }
    return includer;
  }

  /** The value of one of Ruby's own classes. */
  coreValue(name: string): Value {
    return this.valueOf(this.core(name));
  }

  valueOf(module: RubyModule): Value {
    if (!module.object.klass) this.singletonOf(module.object);
    return module.object.reference;
  }

  singletonOf(object: HeapObject): RubyModule {
    const current = classOf(object);
    if (current?.attached === object) return current;
    const singleton = this.bare(null, true, object.site, object.chain);
    const module = moduleOf(object);
    permanent(singleton.object);
    singleton.attached = object;
    singleton.shape = object.shape;
    singleton.superclass = current ?? this.metaSuperclass(module);
    if (module?.isCore && module.name) {
      const declared = this.library.classes[module.name];
      singleton.models = declared?.singletonMethods ?? declared?.functions ?? null;
      singleton.additions = this.library.additions[module.name]?.singletonMethods ?? null;
    }
    return (object.klass = singleton);
  }

  private metaSuperclass(module: RubyModule | null): RubyModule {
    if (module?.superclass && !module.attached) return this.singletonOf(module.superclass.object);
    return this.core(module?.isClass ? "Class" : "Module");
  }

  private bare(name: string | null, isClass: boolean, site: Span | null, chain: CallChain | null): RubyModule {
    return new RubyModule(name, isClass, new HeapObject({ shape: "module", klass: null, site, chain }), this.revision);
  }
}

export function permanent(object: HeapObject): HeapObject {
  object.permanent = true;
  return object;
}
