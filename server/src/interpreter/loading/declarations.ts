// Brings in the classes, modules and constants of other files, one at a time, as an autoloader would.

import { soleObject, type Value } from "../../heap/value";
import { saysAnything, type Declared } from "../../project/declared";
import { lastPartOf, within } from "../../project/names";
import type { Resolution, Neighbours } from "../../project/neighbours";
import { outlined } from "../../project/outline";
import { isNamedAfter } from "../../project/paths";
import type { ProjectFile } from "../../project/project";
import { sizeOf } from "../../syntax/size";
import type { Assign, ModuleDefinition, Program } from "../../syntax/tree";
import { definedConstant, type Namespace } from "../evaluation/constants";
import { announceSubclass, createModule, superclassFor } from "../evaluation/definitions";
import { escape } from "../state/escape";
import { evaluate } from "../evaluation/evaluate";
import { LOADING_LIMITS } from "../state/limits";
import { MAX_LOADED_CONSTANT } from "./limits";
import type { Machine } from "../state/machine";
import { moduleOf, type Nesting, type RubyModule } from "../state/ruby-module";
import { attempt } from "../evaluation/top-level";
import { MonkeyPatches } from "./monkey-patches";
import { needsOf } from "./needs";
import type { Reading } from "./reading";
import { classStatements, followUps } from "./statements";

/** A declaration's code, with the body that holds it. */
interface Opened {
  readonly node: ModuleDefinition | Assign;
  readonly holder: Program | ModuleDefinition;
}

export class Declarations {
  /** Files that a script's `require` has run from top to bottom, and that have nothing more to give. */
  readonly runWhole = new Set<ProjectFile>();
  /** Files that it is yet to require, and that give nothing until then. */
  readonly awaited = new Set<ProjectFile>();
  readonly patching: MonkeyPatches;
  private readonly begun = new Set<string>();
  private readonly filled = new Set<RubyModule>();

  constructor(
    private readonly neighbours: Neighbours,
    private readonly reading: Reading,
  ) {
    this.patching = new MonkeyPatches(neighbours, (file) => this.runWhole.has(file) || this.awaited.has(file));
  }

  isDeclared(namespace: Namespace, name: string): boolean {
    const outer = typeof namespace === "string" ? namespace : namespace.name;
    if (outer === null || !this.neighbours.mayDeclareIn(outer, name)) return false;
    const meaning = this.meaningOf(fullNameIn(namespace, name));
    return meaning !== null && (meaning.isAmbiguous || meaning.declared.length > 0);
  }

  /** As a Struct is, whose name does not tell it from a class with a body. */
  isAssigned(namespace: Namespace, name: string): boolean {
    return this.meaningOf(fullNameIn(namespace, name))?.declared[0]?.declaration.kind === "constant";
  }

  /** A module comes without its methods, which `fill` adds. */
  load(m: Machine, namespace: Namespace, name: string): void {
    const fullName = fullNameIn(namespace, name);
    const meaning = this.meaningOf(fullName);
    if (!fullName || !meaning || this.begun.has(fullName) || !this.reading.isPossible(m)) return;
    const kinds = new Set([...meaning.declared, ...meaning.own].map(({ declaration }) => declaration.kind));
    const parent = meaning.declared.find(({ declaration }) => declaration.superclass !== null);
    // The own file will say what it is.
    if (kinds.size !== 1 || (!parent && meaning.own.some(({ declaration }) => declaration.superclass !== null))) return;
    const [first, ...others] = meaning.declared;
    if (!first) return;
    if (kinds.has("constant")) {
      if (others.length === 0 && !this.patching.doubtsValue(fullName)) this.loadValue(m, fullName, first);
      return;
    }
    this.begun.add(fullName);
    if (parent) this.loadSubclass(m, namespace, fullName, parent);
    else this.declare(m, namespace, fullName, createModule(m, kinds.has("class") ? m.world.object : null));
  }

  /** Evaluates the bodies that other files give it, apart from the declarations in them. */
  fill(m: Machine, module: RubyModule): void {
    if (module.isCore || module.attached || this.filled.has(module)) return;
    const fullName = module.object.site && module.name;
    const meaning = fullName && this.neighbours.mayDeclare(lastPartOf(fullName)) ? this.meaningOf(fullName) : null;
    if (!fullName || !meaning || !this.reading.isPossible(m)) return;
    this.filled.add(module);
    const isSkipped = module.partial && this.reading.isTooCostly(m, fullName);
    const bodies = meaning.declared.filter(({ declaration }) => declaration.kind !== "constant" && !declaration.hollow);
    const read = bodies.filter(
      (body) => !isSkipped && body.declaration.sure && !this.reading.isOverdrawn() && this.runBody(m, module, body),
    );
    const isWhole = read.length === bodies.length && !meaning.isAmbiguous;
    if (module.partial) setPartial(m, module, !isWhole || !this.isAtHome(module, meaning));
    if (read.length < bodies.length) this.patching.doubtBasics(m, module);
    this.patching.doubtMethods(m, module);
  }

  /** The modules around the declaration at `position`, which are loaded for it. */
  nestingOf(m: Machine, file: ProjectFile, position: number): Nesting | null {
    const outer = file.outline.declarations[position]?.outer ?? -1;
    const top = { module: m.world.object, outer: null };
    if (outer < 0) return top;
    const around = this.nestingOf(m, file, outer);
    const module = this.moduleNamed(m, this.neighbours.fullNameOf(file, outer));
    return around && module && { module, outer: around };
  }

  open(m: Machine, { file, declaration, position }: Declared): Opened | null {
    const program = this.reading.open(m, file);
    const nodes = program ? outlined(program).nodes : [];
    const [node, holder = program] = [nodes[position], nodes[declaration.outer]];
    return node && holder && !("target" in holder) ? { node, holder } : null;
  }

  private meaningOf(fullName: string | null): Resolution | null {
    const meaning = fullName === null ? null : this.neighbours.meaningOf(fullName);
    if (!meaning || this.runWhole.size === 0) return meaning;
    const declared = meaning.declared.filter(({ file }) => !this.runWhole.has(file) && !this.awaited.has(file));
    return { ...meaning, declared };
  }

  private loadValue(m: Machine, fullName: string, declared: Declared): void {
    const opened = this.open(m, declared);
    const nesting = opened && this.nestingOf(m, declared.file, declared.position);
    if (opened?.node.kind !== "assign" || !nesting || sizeOf(opened.node) > MAX_LOADED_CONSTANT) return;
    const { callsOnSelf, readsFields } = needsOf(opened.node);
    if (callsOnSelf.size + readsFields.size > 0) this.fill(m, nesting.module);
    if (this.begun.has(fullName)) return;
    this.begun.add(fullName);
    const statements = [opened.node, ...followUps(opened.holder.body, opened.node)];
    this.reading.inside(m, opened.holder, nesting, (loading) => this.reading.run(loading, statements));
  }

  private loadSubclass(m: Machine, namespace: Namespace, fullName: string, declared: Declared): void {
    const opened = this.open(m, declared);
    const nesting = opened && this.nestingOf(m, declared.file, declared.position);
    const written = opened && "superclass" in opened.node ? opened.node.superclass : null;
    if (!opened || !nesting || !written) return;
    this.reading.inside(m, opened.holder, nesting, (loading) => {
      const before = loading.heap.fork();
      loading.budget(LOADING_LIMITS, written);
      const finished = attempt(loading, written, () => {
        const superclass = evaluate(loading, written);
        if (loading.isDead()) return;
        loading.moveTo(opened.node);
        const module = createModule(loading, superclassFor(loading, superclass));
        this.declare(loading, namespace, fullName, module);
        announceSubclass(loading, superclass, module);
      });
      if (!finished || loading.isDead()) loading.resume(before);
    });
  }

  private declare(m: Machine, namespace: Namespace, fullName: string, module: RubyModule): void {
    const value = m.world.valueOf(module);
    module.name = fullName;
    setPartial(m, module, true);
    escape(m, value);
    m.heap.putFromLongAgo(m.heap.lastKnown(module.object), 0);
    if (typeof namespace === "string") m.world.unseenConstants.set(fullName, value);
    else namespace.settledConstants.set(lastPartOf(fullName), value);
  }

  /** Tells whether it could be evaluated. */
  private runBody(m: Machine, module: RubyModule, declared: Declared): boolean {
    const node = this.open(m, declared)?.node;
    const outer = node && this.nestingOf(m, declared.file, declared.position);
    if (!node || !outer || node.kind === "assign") return false;
    const owners = [module, m.world.singletonOf(module.object)];
    const earlier = owners.map(({ definitions }) => [...definitions]);
    const statements = classStatements(node);
    this.reading.inside(m, node, { module, outer }, (loading) => this.reading.run(loading, statements));
    // Nothing says which of two files is loaded last.
    owners.forEach((owner, index) => {
      for (const [name, definition] of earlier[index] ?? []) {
        if (owner.definitions.get(name) !== definition) owner.define(name, definition.methods, false);
      }
    });
    return true;
  }

  /** The project defines it, rather than adding to a class of some gem's. */
  private isAtHome({ isClass, name }: RubyModule, { declared, own }: Resolution): boolean {
    const isHome = ({ file, declaration }: Declared): boolean =>
      declaration.superclass !== null ||
      declaration.methods.includes("initialize") ||
      isNamedAfter(file.path, lastPartOf(name ?? ""));
    const sure = declared.filter(({ declaration }) => declaration.sure);
    return own.some(saysAnything) || sure.some((it) => isHome(it) || (!isClass && saysAnything(it)));
  }

  private moduleNamed(m: Machine, fullName: string): RubyModule | null {
    let namespace: Namespace = m.world.object;
    let prefix = "";
    for (const name of fullName.split("::")) {
      if (!definedConstant(m, namespace, name)) this.load(m, namespace, name);
      prefix = within(prefix, name);
      namespace = exactModuleIn(definedConstant(m, namespace, name)) ?? prefix;
    }
    return typeof namespace === "string" ? null : namespace;
  }
}

export function exactModuleIn(value: Value | undefined): RubyModule | null {
  const object = soleObject(value);
  return object?.outside === false ? moduleOf(object) : null;
}

/** Null in a module that no constant names. One with no site merely stands for the classes that include it. */
function fullNameIn(namespace: Namespace, name: string): string | null {
  if (typeof namespace === "string") return within(namespace, name);
  const isNamed = namespace.isCore || namespace.object.site !== null;
  return isNamed && namespace.name !== null ? within(namespace.name, name) : null;
}

function setPartial({ world }: Machine, module: RubyModule, partial: boolean): void {
  module.markPartial(partial);
  world.singletonOf(module.object).markPartial(partial);
}
