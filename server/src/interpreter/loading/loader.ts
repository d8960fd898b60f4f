// What the interpreter asks of the project's other files.

import type { Heap } from "../../heap/heap";
import type { Value } from "../../heap/value";
import { namesValue } from "../../project/names";
import type { Neighbours } from "../../project/neighbours";
import { isDeclaration, isInert } from "../../project/outline";
import type { Call, ModuleDefinition, Node } from "../../syntax/tree";
import type { Namespace } from "../evaluation/constants";
import { SMALL_PROGRAM } from "./limits";
import type { Machine, AnalysisContext } from "../state/machine";
import type { CodeMethod, RubyModule } from "../state/ruby-module";
import type { World } from "../state/world";
import { AddedMethods } from "./added-methods";
import { Declarations, exactModuleIn } from "./declarations";
import { Fillers } from "./fillers";
import { Preparation } from "./preparation";
import { loadingMachine, Reading } from "./reading";
import { Requiring } from "./requiring";

export class Loader {
  /** The constant that is being read only to look another up in it. */
  namespaceOnly: Node | null = null;
  private readonly reading: Reading;
  private readonly declarations: Declarations;
  private readonly preparation: Preparation;
  private readonly requiring: Requiring;
  private readonly fillers: Fillers;
  private readonly found = new Set<string>();
  private idle: Machine | null = null;

  /** A loader that is `sparing` leaves out the classes that other files only use, and those with very many ancestors. */
  constructor(
    readonly neighbours: Neighbours,
    private readonly sparing: boolean,
  ) {
    this.reading = new Reading(neighbours, sparing);
    this.declarations = new Declarations(neighbours, this.reading);
    const added = new AddedMethods(neighbours, this.reading, this.declarations);
    this.preparation = new Preparation(neighbours, sparing, this.declarations, added);
    this.requiring = new Requiring(neighbours, this.reading, this.declarations);
    this.fillers = new Fillers();
  }

  /** The code that is running belongs to the loading of another file. */
  isLoading(): boolean {
    return this.reading.isUnderWay();
  }

  /** Tells whether another file declares the constant, and loads it if that can be done here. */
  seek(m: Machine, namespace: Namespace, name: string): boolean {
    if (!this.declarations.isDeclared(namespace, name)) return false;
    this.found.add(name);
    const isValue = namesValue(name) || this.declarations.isAssigned(namespace, name);
    if (this.isWanted() || isValue || m.at === this.namespaceOnly) this.declarations.load(m, namespace, name);
    return true;
  }

  /** Whether a constant of this name has been taken from another file, which a real run may not have loaded. */
  hasFound(name: string): boolean {
    return this.found.has(name);
  }

  /** The value is about to be used, so if it is a module it needs its methods. */
  use(m: Machine, value: Value): void {
    const module = this.isWanted() ? exactModuleIn(value) : null;
    if (module) this.declarations.fill(m, module);
  }

  /** Before a class is opened with no superclass, which another file may give it. */
  findParent(m: Machine, namespace: Namespace, name: string): void {
    if (this.declarations.isDeclared(namespace, name)) this.declarations.load(m, namespace, name);
  }

  /** Before a body runs. One that holds only other classes has no use for the module's methods. */
  reopen(m: Machine, module: RubyModule, { kind, body }: ModuleDefinition): void {
    const isHollow = body.statements.every((it) => isInert(it) || (it.kind !== "assign" && isDeclaration(it)));
    if (module.partial || kind === "class" || !isHollow) this.declarations.fill(m, module);
  }

  /** After a body has run. */
  close(m: Machine, module: RubyModule): void {
    this.declarations.patching.doubtMethods(m, module);
  }

  /** When one of Ruby's own classes is first needed. */
  meetCore(world: World, module: RubyModule): void {
    this.declarations.patching.doubtCore(world, module);
  }

  /** Another file may set or remove the constant, or mix in a module that has it. */
  doubts(module: RubyModule, name: string): boolean {
    return this.declarations.patching.doubtsConstant(module, name);
  }

  /** Runs the file that the call requires, if it can. */
  require(m: Machine, call: Call): boolean {
    return this.requiring.run(m, call);
  }

  noteMethod(m: Machine, method: CodeMethod): void {
    this.preparation.add(method);
    if (method.def.scope.assignsFields && !m.sources.isOwn(method.def)) this.fillers.add(method);
  }

  /** A script's top level follows every call, as it does into its own methods, if the program is small. */
  isWhole(m: Machine): boolean {
    const isSmall = !this.sparing && this.reading.size <= SMALL_PROGRAM;
    return isSmall && m.coverage.doesWork && !m.outsideSelf && !this.isLoading();
  }

  beforeStatement(m: Machine, statement: Node): void {
    if (statement.kind === "def" || this.reading.isUnderWay()) return;
    if (this.reading.isPossible(m)) this.preparation.forStatement(m, statement);
  }

  /** Loads into `base`, the heap from which the method's run will start. */
  beforeMethod(context: AnalysisContext, base: Heap, method: CodeMethod): void {
    const top = { module: context.world.object, outer: null };
    const m = (this.idle ??= loadingMachine(context, base.fork(), context.program, top));
    m.resume(base);
    this.preparation.forMethod(m, method);
    if (m.sources.isOwn(method.def)) this.fillers.runFor(m, method);
  }

  private isWanted(): boolean {
    return !this.reading.isUnderWay() || this.reading.needsClasses;
  }
}
