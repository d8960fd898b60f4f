// Which classes the receiver of an altering call may be, as far as the text of its file shows.

import { forEachChild, type Part } from "../syntax/children";
import type { Argument, Assign, Call, Def, Local, ModuleDefinition, Node, Program, Scope, Span } from "../syntax/tree";
import { countBefore } from "../syntax/patches";
import { encloses } from "../syntax/spans";
import { groupBy } from "./group-by";
import { writtenName } from "./names";

/** The target of `klass.prepend(Audit)`, which may be any class. */
export const ANY_CLASS = "any class";

/** The target of what a module's hook does to each class that mixes it in. */
export function hostOf(mixin: string): string {
  return `host of ${mixin}`;
}

/** The target of what is done to a subclass that has no name, or to a single instance, as by `Order.new.extend(Audit)`. */
export function heirOf(className: string): string {
  return `heir of ${className}`;
}

const HOOKS = new Set(["included", "prepended", "extended", "append_features"]);

/** Their result is a new class or object, which no other file can have read. */
const MAKES = new Set(["new", "define", "dup", "clone", "allocate"]);

export class PatchTargets {
  private readonly bindings = new Map<Node, Bindings>();

  constructor(
    private readonly program: Program,
    /** Outermost first. */
    private readonly bodies: readonly ModuleDefinition[],
  ) {}

  /** None where a class alters itself, which is part of its body. */
  of(subject: Argument, code: Span, followsLocal = true): string[] {
    if (subject.kind === "local" && followsLocal) return [...new Set(this.ofLocal(subject.local, code))];
    if (subject.kind === "call" && MAKES.has(subject.name)) return this.ofNew(subject);
    if (subject.kind !== "constant") return isOwnClass(subject) ? this.ofSelf(code) : [ANY_CLASS];
    if (this.bodies.some((it) => it.path.name === subject.name && encloses(it, code))) return [];
    return [writtenName(subject)?.replace(/^::/, "") ?? subject.name];
  }

  /** What a method does to its own `self`, it does to one instance or subclass of the class around it. */
  ofSelf(code: Span): string[] {
    const around = this.defAround(code) && this.bodyAround(code);
    return around ? [heirOf(around)] : [];
  }

  private ofNew(call: Call): string[] {
    const { receiver, args } = call;
    if (isOwnClass(receiver)) return this.ofSelf(call);
    if (receiver?.kind !== "constant") return [heirOf(ANY_CLASS)];
    if (receiver.name !== "Class") return [heirOf(receiver.name)];
    const [parent] = args;
    if (parent?.kind === "self") return this.ofSelf(call);
    return parent ? [heirOf(parent.kind === "constant" ? parent.name : ANY_CLASS)] : [];
  }

  private defAround(code: Span): Def | undefined {
    const { definitions } = this.program;
    const def = definitions[countBefore(definitions, code.start) - 1];
    return def && encloses(def, code) ? def : undefined;
  }

  /** For a call with a block, such as Active Support's `included do … end`. */
  ofHookBlock(call: Call): string[] {
    return HOOKS.has(call.name) ? this.hostsAt(call) : [];
  }

  /** The plain name of the innermost class or module around the code. */
  bodyAround(code: Span): string | undefined {
    return this.bodies.findLast((body) => encloses(body, code))?.path.name;
  }

  private hostsAt(code: Span): string[] {
    const mixin = this.bodyAround(code);
    return mixin === undefined ? [] : [hostOf(mixin)];
  }

  /** Only a method's text is walked, where one holds the place. */
  private bindingsAround(place: Span): Bindings {
    const code = this.defAround(place) ?? this.program.body;
    let bindings = this.bindings.get(code);
    if (!bindings) this.bindings.set(code, (bindings = bindingsIn(code)));
    return bindings;
  }

  private ofLocal(local: Local, code: Span): string[] {
    const { role, scope, index, writes } = local;
    const { owners, assignments } = this.bindingsAround(local.declaration);
    const ofEach = (nodes: readonly Argument[]): string[] => nodes.flatMap((it) => this.of(it, code, false));
    const assigned = assignments.get(local)?.map(({ value }) => value) ?? [];
    if (assigned.length === writes.length) return ofEach(assigned);
    const owner = role === "parameter" && index === 0 && writes.length === 1 ? owners.get(scope) : undefined;
    // A subclass is altered as it is made, which is evaluated wherever it is loaded.
    if (owner?.kind === "def" && owner.name === "inherited") return [];
    if (owner?.kind === "def" && HOOKS.has(owner.name)) return this.hostsAt(code);
    if (owner?.kind !== "call" || !owner.receiver) return [ANY_CLASS];
    if (owner.name === "tap") return ofEach([owner.receiver]);
    return owner.name === "each" && owner.receiver.kind === "array" ? ofEach(owner.receiver.elements) : [ANY_CLASS];
  }
}

interface Bindings {
  /** The method, or the call with a block, that each scope belongs to. */
  readonly owners: Map<Scope, Def | Call>;
  /** The plain assignments to each local. */
  readonly assignments: Map<Local, Assign[]>;
}

function bindingsIn(code: Node): Bindings {
  const owners = new Map<Scope, Def | Call>();
  const all: Assign[] = [];
  const visit = (part: Part): void => {
    if (part.kind === "def") owners.set(part.scope, part);
    else if (part.kind === "call" && part.block?.kind === "block") owners.set(part.block.scope, part);
    else if (part.kind === "assign") all.push(part);
    forEachChild(part, visit);
  };
  visit(code);
  return { owners, assignments: groupBy(all, ({ target }) => (target.kind === "local" ? target.local : null)) };
}

/** As `self`, `self.class` and `singleton_class` are. */
function isOwnClass(node: Argument | null): boolean {
  if (node === null || node.kind === "self") return true;
  return (
    node.kind === "call" && (node.name === "class" || node.name === "singleton_class") && isOwnClass(node.receiver)
  );
}
