// A claim about a line must hold every time that it runs. This tracks which code may run in ways not yet evaluated.

import type { Heap } from "../../heap/heap";
import type { HeapObject } from "../../heap/object";
import { soleObject, type Value } from "../../heap/value";
import type { Def, Local, Program, Span } from "../../syntax/tree";
import type { Closure, Invocation } from "./block";
import { OutOfBudget } from "./limits";
import type { Machine } from "./machine";
import { classOf, moduleOf, type CodeMethod, type RubyModule } from "./ruby-module";
import type { ProjectCode } from "../loading/project-code";
import type { Neighbours } from "../../project/neighbours";
import { isScript } from "../../project/script";

/** Code whose evaluation was given up, so that nothing may be claimed in it. */
export interface Gap {
  readonly span: Span;
  /** Null where it only ran out of budget. */
  readonly fault: Error | null;
}

/** A Proc, and the state in which it was made. */
export interface KeptClosure {
  readonly closure: Closure;
  readonly heap: Heap;
}

/** Ruby's own methods call these in more places than the library follows. */
const CALLED_BY_RUBY = new Set(
  `eql? hash === =~ to_str to_i to_int to_f coerce succ message detailed_message exception
   respond_to? respond_to_missing? const_missing method_added marshal_dump marshal_load pretty_print write`.split(
    /\s+/,
  ),
);

const GIVES_METHODS = new Set(["extend", "define_singleton_method", "singleton_class"]);

const TAKES_CODE = new Set(["eval", "instance_eval", "class_eval", "module_eval"]);

type Reflection = Readonly<Record<"bindingCalls" | "singletonDefinitions", readonly Span[]>>;

const reflections = new WeakMap<Program, Reflection>();

function reflectionIn(program: Program): Reflection {
  const { calls, definitions } = program;
  const reflection = reflections.get(program) ?? {
    bindingCalls: calls.filter(({ name, block }) => name === "binding" || (!block && TAKES_CODE.has(name))),
    singletonDefinitions: [
      ...calls.filter(({ name, receiver }) => receiver?.kind === "local" && GIVES_METHODS.has(name)),
      ...definitions.filter(({ singleton }) => singleton?.kind === "local"),
    ],
  };
  reflections.set(program, reflection);
  return reflection;
}

function holdsAny(code: Span, spans: readonly Span[]): boolean {
  return spans.some(({ start }) => code.start <= start && start < code.end);
}

export class Coverage {
  readonly gaps: Gap[] = [];
  readonly assignedByBlocks = new Set<Local>();
  readonly capturedByBlocks = new Set<Local>();
  /** For each class, how many undecided branches enclosed its making. */
  readonly madeAtDepth = new Map<HeapObject, number>();
  private allNamesLost = false;
  private kept: KeptClosure[] = [];
  private readonly reached = new Set<Def>();
  private readonly opened = new Set<Def>();
  private readonly lostNames = new Set<string>();
  private readonly aliases: { readonly name: string; readonly original: string }[] = [];
  private readonly escapedClasses = new Set<RubyModule>();
  private readonly exposedClasses = new Set<RubyModule>();

  /** Its top level does more than define things. */
  readonly doesWork: boolean;
  /** It does work and no other file of the project loads it, so it is taken for the whole program. */
  readonly isScript: boolean;
  /** Nor does any other file call the methods that it runs itself. */
  readonly hasAllCallers: boolean;
  private readonly bindingCalls: Span[] = [];
  private readonly singletonDefinitions: Span[] = [];

  constructor(
    program: Program,
    neighbours: Neighbours | null,
    /** What the project's code does, whether or not it is evaluated. */
    readonly project: ProjectCode,
  ) {
    this.doesWork = isScript(program);
    const use = this.doesWork ? (neighbours?.use ?? "unused") : "loaded";
    this.isScript = use !== "loaded";
    this.hasAllCallers = use === "unused";
    this.include(program);
  }

  /** Code of this file is about to be evaluated too. */
  include(program: Program): void {
    const { bindingCalls, singletonDefinitions } = reflectionIn(program);
    this.bindingCalls.push(...bindingCalls);
    this.singletonDefinitions.push(...singletonDefinitions);
  }

  /** The code may reach variables that it does not name. */
  takesBinding(code: Span): boolean {
    return holdsAny(code, this.bindingCalls);
  }

  /** The code gives methods to an object in a local variable. */
  definesSingletonMethods(code: Span): boolean {
    return holdsAny(code, this.singletonDefinitions);
  }

  /** Whether the method may be called in some way that no evaluation so far has covered. */
  isOpen({ def, owner }: CodeMethod): boolean {
    if (!this.hasAllCallers || this.allNamesLost || !this.reached.has(def) || this.opened.has(def)) return true;
    const names = [def.name, ...this.aliases.filter((it) => it.original === def.name).map((it) => it.name)];
    if (names.some((name) => this.lostNames.has(name) || CALLED_BY_RUBY.has(name))) return true;
    return !owner.isCore && [...this.exposedClasses].some((klass) => klass.ancestors.includes(owner));
  }

  reach(def: Def): void {
    this.reached.add(def);
  }

  open(def: Def): void {
    this.opened.add(def);
  }

  loseName(name: string): void {
    this.lostNames.add(name === "new" ? "initialize" : name);
  }

  /** Some call could be to any method at all. */
  loseAllNames(): void {
    this.allNamesLost = true;
  }

  noteAlias(name: string, original: string): void {
    this.aliases.push({ name, original });
  }

  noteEscape(object: HeapObject): void {
    const klass = classOf(object);
    if (this.isScript && klass && object.shape !== "module") this.escapedClasses.add(klass);
  }

  /** Unseen code may call any method of an object that has escaped, or of a class that it is handed. */
  noteUnseenCall({ receiver, name, args }: Invocation): void {
    if (!this.isScript) return;
    if (soleObject(receiver)?.origin.kind !== "constant") this.loseName(name);
    this.exposeClassesIn(receiver);
    for (const argument of args.list.items) this.exposeClassesIn(argument);
    if (this.escapedClasses.size === 0) return;
    for (const klass of this.escapedClasses) this.exposedClasses.add(klass);
    this.escapedClasses.clear();
  }

  private exposeClassesIn({ objects }: Value): void {
    for (const object of objects) {
      const module = moduleOf(object);
      for (const klass of module ? [module, classOf(object)] : []) if (klass) this.exposedClasses.add(klass);
    }
  }

  /** A Proc made in a method that is also evaluated on its own is covered there, and another file's in that file. */
  keep(m: Machine, closure: Closure): void {
    const { home } = closure.activation;
    if (!m.sources.isOwn(closure.node)) return;
    if (this.isScript || home.scope.kind !== "method" || !home.caller) this.kept.push({ closure, heap: m.heap.fork() });
  }

  takeKept(): readonly KeptClosure[] {
    const { kept } = this;
    this.kept = [];
    return kept;
  }

  abandon(span: Span, error: unknown): void {
    this.loseAllNames();
    const overflowed = error instanceof RangeError && /stack/i.test(error.message);
    const expected = error instanceof OutOfBudget || overflowed;
    this.gaps.push({ span, fault: expected ? null : error instanceof Error ? error : new Error(String(error)) });
  }
}
