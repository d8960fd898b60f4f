// What the interpreter asks of the project's other files. A method is evaluated on many paths at once, where nothing
// can be loaded, so all that its text may lead to is loaded before it starts.

import type { Heap } from "../../heap/heap";
import type { Value } from "../../heap/value";
import type { Neighbours } from "../../project/neighbours";
import { isDeclaration, isInert } from "../../project/outline";
import type { Call, Constant, ModuleDefinition, Node } from "../../syntax/tree";
import { definedConstant, findConstant, inheritedConstant, type Namespace } from "../constants";
import { CALLS_TO_CLASSES, CALLS_TO_CONSTANTS } from "../limits";
import type { Machine, Setting } from "../machine";
import { mayFollow } from "../methods";
import type { CodeMethod, Nesting, RubyModule } from "../ruby-module";
import { AddedMethods } from "./added-methods";
import { Declarations, exactModuleIn } from "./declarations";
import { Fillers } from "./fillers";
import { needsOf } from "./needs";
import { loadingMachine, Reading } from "./reading";
import { Requiring } from "./requiring";

export class Loader {
  /** The constant that is being read only to look another up in it. */
  namespaceOnly: Node | null = null;
  private readonly reading: Reading;
  private readonly declarations: Declarations;
  private readonly added: AddedMethods;
  private readonly requiring: Requiring;
  private readonly fillers = new Fillers();
  private readonly methodsByName = new Map<string, CodeMethod[]>();
  /** For each method whose needs are loaded, how many calls it lay from our own code. */
  private readonly prepared = new Map<CodeMethod, number>();
  private readonly found = new Set<string>();
  private idle: Machine | null = null;

  constructor(private readonly neighbours: Neighbours) {
    this.reading = new Reading(neighbours);
    this.declarations = new Declarations(neighbours, this.reading);
    this.added = new AddedMethods(neighbours, this.reading, this.declarations);
    this.requiring = new Requiring(neighbours, this.reading, this.declarations);
  }

  /** The code that is running belongs to the loading of another file. */
  isLoading(): boolean {
    return this.reading.isUnderWay();
  }

  /** Tells whether another file declares the constant, and loads it if that can be done here. */
  seek(m: Machine, namespace: Namespace, name: string): boolean {
    if (!this.declarations.isDeclared(namespace, name)) return false;
    this.found.add(name);
    this.declarations.load(m, namespace, name);
    return true;
  }

  /** Whether a constant of this name has been taken from another file, which a real run may not have loaded. */
  hasFound(name: string): boolean {
    return this.found.has(name);
  }

  /** The value is about to be used, so if it is a module it needs its methods. */
  use(m: Machine, value: Value): void {
    const module = exactModuleIn(value);
    if (module?.partial) this.declarations.fill(m, module);
  }

  /** Before a body of the own file runs. One that holds only other classes has no use for the module's methods. */
  reopen(m: Machine, module: RubyModule, { kind, body }: ModuleDefinition): void {
    const isHollow = body.statements.every((it) => isInert(it) || (it.kind !== "assign" && isDeclaration(it)));
    if (kind === "class" || !isHollow) this.declarations.fill(m, module);
  }

  /** Runs the file that the call requires, if it can. */
  require(m: Machine, call: Call): boolean {
    return this.requiring.run(m, call);
  }

  noteMethod(m: Machine, method: CodeMethod): void {
    const named = this.methodsByName.get(method.def.name);
    if (named) named.push(method);
    else this.methodsByName.set(method.def.name, [method]);
    if (method.def.scope.assignsFields && !m.sources.isOwn(method.def)) this.fillers.add(method);
  }

  beforeStatement(m: Machine, statement: Node): void {
    const isDefinition = /^(def|class|module|singletonClass)$/.test(statement.kind);
    if (!isDefinition && !this.reading.isUnderWay() && this.reading.isPossible(m)) {
      this.prepare(m, statement, m.activation.nesting, 0);
    }
  }

  /** Loads into `base`, the heap from which the method's run will start. */
  beforeMethod(setting: Setting, base: Heap, method: CodeMethod): void {
    const top = { module: setting.world.object, outer: null };
    const m = (this.idle ??= loadingMachine(setting, base.fork(), setting.program, top));
    const isOwn = m.sources.isOwn(method.def);
    m.resume(base);
    this.prepare(m, method.def, method.nesting, isOwn ? 0 : 1);
    if (isOwn) this.fillers.runFor(m, method);
  }

  private prepare(m: Machine, code: Node, nesting: Nesting, calls: number): void {
    const needs = needsOf(code);
    for (const constant of needs.constants) {
      if (calls > CALLS_TO_CLASSES && /[a-z]/.test(constant.name)) continue;
      const value = this.neighbours.mayDeclare(constant.name) ? this.lookUp(m, constant, nesting) : undefined;
      if (value) this.use(m, value);
    }
    if (calls <= CALLS_TO_CLASSES) this.added.define(m, needs);
    if (calls >= CALLS_TO_CONSTANTS) return;
    for (const name of needs.calls) {
      for (const method of this.methodsByName.get(name) ?? []) {
        const isOwn = m.sources.isOwn(method.def);
        const further = isOwn && m.coverage.isScript ? calls : calls + 1;
        if ((this.prepared.get(method) ?? Infinity) <= further || !(isOwn || mayFollow(m, method.def))) continue;
        this.prepared.set(method, further);
        this.prepare(m, method.def, method.nesting, further);
      }
    }
  }

  private lookUp(m: Machine, constant: Constant, nesting: Nesting): Value | undefined {
    const { owner, name } = constant;
    if (owner === null || owner === "top") return findConstant(m, constant, nesting);
    if (owner.kind !== "constant") return undefined;
    const module = exactModuleIn(this.lookUp(m, owner, nesting));
    if (module) return inheritedConstant(m, module, name);
    const namespace = m.sources.textOf(owner).replace(/^::/, "");
    return this.seek(m, namespace, name) ? definedConstant(m, namespace, name) : undefined;
  }
}
