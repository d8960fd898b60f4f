// Classes and modules: their ancestors and their methods.

import type { Answer } from "../../heap/answer";
import type { HeapObject, ObjectClass, Shape } from "../../heap/object";
import type { Value } from "../../heap/value";
import type { Def, Span } from "../../syntax/tree";
import type { Callable } from "./block";
import type { Model, Models } from "./model";

/** The classes and modules that lexically enclose some code, innermost first. */
export interface Nesting {
  readonly module: RubyModule;
  readonly outer: Nesting | null;
}

export interface CodeMethod {
  readonly kind: "code";
  readonly def: Def;
  readonly owner: RubyModule;
  readonly nesting: Nesting;
}

export type Method =
  | CodeMethod
  | { readonly kind: "reader" | "writer"; readonly field: string; readonly at: Span }
  /** Made by `define_method`. */
  | { readonly kind: "block"; readonly block: Callable; readonly owner: RubyModule; readonly name: string }
  /** `name` is the original one, where this is an alias. */
  | { readonly kind: "core"; readonly model: Model; readonly name?: string }
  /** `unseen`: an ancestor that we cannot see may have it. `missing`: none that we know has it. */
  | { readonly kind: "unseen" | "missing" };

export const UNSEEN_METHOD: Method = { kind: "unseen" };
export const MISSING_METHOD: Method = { kind: "missing" };

interface Definition {
  readonly methods: readonly Method[];
  /** Defined on every path, so lookup stops here. */
  readonly sure: boolean;
  /** It was made after methods of unknown names were removed, so it is none of those. */
  readonly isLate?: boolean;
}

/** Counts the changes to one program's classes, by which each tells whether what it has worked out still holds. */
export class Revision {
  count = 0;
  /** The count at the last change to a class as a whole. */
  lastWholesale = 0;
  /** The count at the last change to any method of each name. */
  readonly byName = new Map<string, number>();
}

interface Lookup {
  checkedAt: number;
  explicit: readonly Method[] | null;
  implicit: readonly Method[] | null;
}

export class RubyModule implements ObjectClass {
  superclass: RubyModule | null = null;
  /** The object whose singleton class this is. */
  attached: HeapObject | null = null;
  /** What its instances are made of. */
  shape: Shape = "instance";
  /** The member names of a Struct or Data class. */
  members: readonly string[] | null = null;
  /** What Ruby itself defines here; `functions` are the private ones of Kernel. */
  models: Models | null = null;
  functions: Models | null = null;
  /** What a common library adds to it. */
  additions: Models | null = null;
  isCore = false;
  /** It stands for a class or module that we cannot see, so it may have any method. */
  unseen = false;
  /** It was given methods under names that we do not know, which may have replaced those that we do. */
  redefined = false;
  /** Even the basics that every object has may have been replaced or removed, as in a proxy. */
  blank = false;
  /** Other files may give it more methods and ancestors than those that we have read. */
  partial = false;
  /** Other files' modules, and constants past the first hundreds. They stay out of the heap, where each would copy the rest. */
  readonly settledConstants = new Map<string, Value>();
  /** The methods that are private or protected, and those of them that are protected. */
  readonly hidden = new Set<string>();
  readonly protectedNames = new Set<string>();
  readonly subclasses: RubyModule[] = [];
  readonly definitions = new Map<string, Definition>();
  private includes: readonly RubyModule[] = [];
  private prepends: readonly RubyModule[] = [];
  private changedAt = 0;
  private checkedAt = -1;
  private cachedAncestors: readonly RubyModule[] | null = null;
  private lookups: Map<string, Lookup> | null = null;

  constructor(
    public name: string | null,
    readonly isClass: boolean,
    readonly object: HeapObject,
    private readonly revision: Revision,
  ) {
    object.internals = this;
  }

  get ancestors(): readonly RubyModule[] {
    const { lastWholesale } = this.revision;
    if (this.cachedAncestors && this.checkedAt === lastWholesale) return this.cachedAncestors;
    if (!this.cachedAncestors || this.cachedAncestors.some(({ changedAt }) => changedAt > this.checkedAt)) {
      this.cachedAncestors = this.linearised();
      this.lookups = null;
    }
    this.checkedAt = lastWholesale;
    return this.cachedAncestors;
  }

  /** As a Rails model has. */
  get hasUnseenSuperclass(): boolean {
    return this.ancestors.some(({ unseen, isClass }) => unseen && isClass);
  }

  private linearised(): readonly RubyModule[] {
    const inherited = this.superclass?.ancestors ?? [];
    if (this.includes.length === 0 && this.prepends.length === 0) return inherited.toSpliced(0, 0, this);
    const own: RubyModule[] = [];
    for (const module of this.prepends) own.push(...module.ancestors);
    own.push(this);
    for (const module of this.includes) for (const it of module.ancestors) if (!inherited.includes(it)) own.push(it);
    return own.filter((it, index) => own.lastIndexOf(it) === index).concat(inherited);
  }

  /** The class that `object.class` gives, past any singleton class. */
  get realClass(): RubyModule {
    return this.attached && this.superclass ? this.superclass.realClass : this;
  }

  /** For a module that has just been made. Nothing has looked anything up through it, so no cache goes out of date. */
  startWith(includes: readonly RubyModule[]): void {
    this.includes = includes.toReversed();
  }

  mixIn(module: RubyModule, how: "include" | "prepend"): void {
    if (module.ancestors.includes(this) || (how === "include" && this.ancestors.includes(module))) return;
    if (how === "include") this.includes = [module, ...this.includes];
    else if (!this.prepends.includes(module)) this.prepends = [module, ...this.prepends];
    this.outdate();
  }

  define(name: string, methods: readonly Method[], sure: boolean): void {
    const old = sure ? undefined : this.definitions.get(name);
    const kept = old?.methods.filter((it) => !methods.some((method) => sameCode(it, method)));
    this.definitions.set(name, {
      methods: kept ? kept.concat(methods) : methods,
      sure: old?.sure ?? sure,
      isLate: sure && this.blank,
    });
    this.revision.byName.set(name, ++this.revision.count);
  }

  remove(name: string, sure: boolean): void {
    const old = this.definitions.get(name);
    if (old) this.definitions.set(name, { methods: sure ? [] : old.methods, sure: false });
    this.revision.byName.set(name, ++this.revision.count);
  }

  /** Takes on another singleton class's methods and modules, as a clone's does. */
  copyFrom(other: RubyModule): void {
    for (const [name, definition] of other.definitions) this.definitions.set(name, definition);
    this.includes = other.includes;
    this.prepends = other.prepends;
    this.redefined = other.redefined;
    this.blank = other.blank;
    this.outdate();
  }

  markRedefined(): void {
    this.redefined = true;
    this.outdate();
  }

  markBlank(): void {
    this.blank = true;
    for (const [name, definition] of this.definitions) this.definitions.set(name, { ...definition, isLate: false });
    this.outdate();
  }

  markPartial(partial: boolean): void {
    this.partial = partial;
    this.outdate();
  }

  private outdate(): void {
    this.changedAt = this.revision.lastWholesale = ++this.revision.count;
  }

  inheritsFrom(module: RubyModule): Answer {
    if (this.ancestors.includes(module)) return "yes";
    return this.ancestors.some((it) => (it.unseen || it.partial) && (it.isClass || !module.isClass)) ? "maybe" : "no";
  }

  /** Every method that a call may reach. Only a call with no receiver, which is `implicit`, finds Kernel's functions. */
  lookUp(name: string, implicit: boolean): readonly Method[] {
    const { ancestors, revision } = this;
    this.lookups ??= new Map();
    let known = this.lookups.get(name);
    if (!known || (known.checkedAt < revision.count && known.checkedAt < (revision.byName.get(name) ?? 0)))
      this.lookups.set(name, (known = { checkedAt: 0, explicit: null, implicit: null }));
    known.checkedAt = revision.count;
    if (implicit) return (known.implicit ??= search(ancestors, name, true));
    return (known.explicit ??= search(ancestors, name, false));
  }

  /** What `super` reaches from a method of `owner`. */
  lookUpAfter(owner: RubyModule, name: string): readonly Method[] {
    const at = this.ancestors.indexOf(owner);
    return at < 0 ? [UNSEEN_METHOD] : search(this.ancestors.slice(at + 1), name, true);
  }
}

const NO_METHODS: readonly Method[] = [];

function search(ancestors: readonly RubyModule[], name: string, implicit: boolean): readonly Method[] {
  let found = NO_METHODS;
  let unseen = false;
  let blank = false;
  for (const module of ancestors) {
    const definition = module.definitions.get(name);
    unseen ||= module.unseen || module.redefined;
    // Nobody removes `__send__` and `__id__`, and `instance_methods` does not list Kernel's functions.
    blank ||= module.blank && !name.startsWith("__") && !definition?.isLate;
    if (definition) found = found === NO_METHODS ? definition.methods : found.concat(definition.methods);
    if (definition?.sure) return unseen ? followed(found, UNSEEN_METHOD) : orRemoved(found, blank);
    unseen ||= module.partial;
    const model = module.models?.get(name) ?? (implicit ? module.functions?.get(name) : undefined);
    if (!model) continue;
    const isListed = blank && module.models?.has(name) === true;
    if (unseen && (!model.final || isListed)) return followed(found, UNSEEN_METHOD);
    return orRemoved(followed(found, { kind: "core", model }), isListed);
  }
  const added = additionTo(ancestors, name, implicit);
  if (added && (added.final || !unseen)) return orRemoved(followed(found, { kind: "core", model: added }), blank);
  return followed(found, unseen ? UNSEEN_METHOD : MISSING_METHOD);
}

function orRemoved(methods: readonly Method[], mayBeRemoved: boolean): readonly Method[] {
  return mayBeRemoved && !methods.includes(MISSING_METHOD) ? followed(methods, MISSING_METHOD) : methods;
}

function followed(methods: readonly Method[], last: Method): readonly Method[] {
  return methods.length === 0 ? [last] : [...methods, last];
}

/** A bare `try` or `presence` is more likely a variable out of scope than a method that every object has. */
function additionTo(ancestors: readonly RubyModule[], name: string, implicit: boolean): Model | undefined {
  const owner = ancestors.find(({ additions }) => additions?.has(name));
  return implicit && owner?.name === "Object" ? undefined : owner?.additions?.get(name);
}

function sameCode(a: Method, b: Method): boolean {
  if (a.kind === "code" && b.kind === "code") return a.def === b.def;
  return a === b || ("field" in a && "field" in b && a.kind === b.kind && a.field === b.field);
}

export function classOf(object: HeapObject): RubyModule | null {
  return object.klass instanceof RubyModule ? object.klass : null;
}

/** The class or module that this object is; or, for an outside one, that it is or inherits from. */
export function moduleOf(object: HeapObject | null): RubyModule | null {
  return object?.internals instanceof RubyModule ? object.internals : null;
}
