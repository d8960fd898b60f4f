// Nothing can be loaded once evaluation has branched, so all that a method or statement may lead to is loaded before it.

import type { Value } from "../../heap/value";
import { namesValue, writtenName } from "../../project/names";
import type { Neighbours } from "../../project/neighbours";
import { sizeOf } from "../../syntax/size";
import type { Constant, Def, Node } from "../../syntax/tree";
import { definedConstant, findConstant, inheritedConstant } from "../evaluation/constants";
import { CALLS_TO_CLASSES, CALLS_TO_CONSTANTS, MAX_DELEGATING_METHOD } from "./limits";
import type { Machine } from "../state/machine";
import type { CodeMethod, Nesting } from "../state/ruby-module";
import type { AddedMethods } from "./added-methods";
import { exactModuleIn, type Declarations } from "./declarations";
import { needsOf } from "./needs";

export class Preparation {
  private readonly methodsByName = new Map<string, CodeMethod[]>();
  /** For each method whose needs are loaded, how many calls it lay from our own code. */
  private readonly prepared = new Map<CodeMethod, number>();

  constructor(
    private readonly neighbours: Neighbours,
    private readonly sparing: boolean,
    private readonly declarations: Declarations,
    private readonly added: AddedMethods,
  ) {}

  add(method: CodeMethod): void {
    const named = this.methodsByName.get(method.def.name);
    if (named) named.push(method);
    else this.methodsByName.set(method.def.name, [method]);
  }

  forStatement(m: Machine, statement: Node): void {
    if (statement.kind === "module" || statement.kind === "singletonClass") return;
    const code = statement.kind === "class" ? statement.superclass : statement;
    if (code) this.prepare(m, code, m.activation.nesting, 0);
  }

  forMethod(m: Machine, { def, nesting }: CodeMethod): void {
    this.prepare(m, def, nesting, m.sources.isOwn(def) ? 0 : 1);
  }

  private prepare(m: Machine, code: Node, nesting: Nesting, calls: number): void {
    const wants = needsOf(code);
    const isNear = calls === 0 || !this.sparing || sizeOf(code) <= MAX_DELEGATING_METHOD;
    const wantsClasses = isNear && calls <= CALLS_TO_CLASSES;
    for (const constant of wants.constants) {
      const isWanted = (wantsClasses || namesValue(constant.name)) && this.neighbours.mayDeclare(constant.name);
      const module = isWanted ? exactModuleIn(this.lookUp(m, constant, nesting)) : null;
      if (module) this.declarations.fill(m, module);
    }
    if (wantsClasses) this.added.define(m, wants);
    if (calls < CALLS_TO_CONSTANTS) for (const name of wants.calls) this.prepareCallees(m, name, calls);
  }

  private prepareCallees(m: Machine, name: string, calls: number): void {
    const isFollowed = (def: Def): boolean =>
      m.sources.isOwn(def) || !!m.loader?.isWhole(m) || m.following.mayFollow(def);
    for (const method of this.methodsByName.get(name) ?? []) {
      const isOwn = m.sources.isOwn(method.def);
      const further = isOwn && m.coverage.doesWork ? calls : calls + 1;
      if ((this.prepared.get(method) ?? Infinity) <= further || !isFollowed(method.def)) continue;
      this.prepared.set(method, further);
      this.prepare(m, method.def, method.nesting, further);
    }
  }

  private lookUp(m: Machine, constant: Constant, nesting: Nesting): Value | undefined {
    const { owner, name } = constant;
    if (owner === null || owner === "top") return findConstant(m, constant, nesting);
    if (owner.kind !== "constant") return undefined;
    const module = exactModuleIn(this.lookUp(m, owner, nesting));
    if (module) return inheritedConstant(m, module, name);
    const namespace = writtenName(owner)?.replace(/^::/, "") ?? owner.name;
    return m.loader?.seek(m, namespace, name) ? definedConstant(m, namespace, name) : undefined;
  }
}
