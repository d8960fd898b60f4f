// Nothing can be loaded once evaluation has branched, so all that a method or statement may lead to is loaded before it.

import type { Value } from "../../heap/value";
import type { Leads } from "../../project/leads";
import { calledName, namesValue, writtenName } from "../../project/names";
import type { Neighbours } from "../../project/neighbours";
import { countBefore } from "../../syntax/patches";
import { sizeOf } from "../../syntax/size";
import type { Call, Constant, Node, Span } from "../../syntax/tree";
import { definedConstant, findConstant, inheritedConstant } from "../evaluation/constants";
import { CALLS_TO_CLASSES, CALLS_TO_CONSTANTS, MAX_DELEGATING_METHOD } from "./limits";
import type { Machine } from "../state/machine";
import { mayFollow } from "../calls/methods";
import type { CodeMethod, Nesting } from "../state/ruby-module";
import type { AddedMethods } from "./added-methods";
import { exactModuleIn, type Declarations } from "./declarations";
import { needsOf, type Needs } from "./needs";

type Wants = Pick<Needs, "constants" | "calls" | "callsOnSelf">;

export class Preparation {
  isUnderWay = false;
  private readonly methodsByName = new Map<string, CodeMethod[]>();
  /** For each method whose needs are loaded, how many calls it lay from our own code. */
  private readonly prepared = new Map<CodeMethod, number>();
  /** The methods with leads in them, which may be called from any other. */
  private readonly leading: CodeMethod[] = [];
  private readonly leadsInOrder: readonly Node[];

  constructor(
    private readonly neighbours: Neighbours,
    private readonly leads: Leads | null,
    private readonly sparing: boolean,
    private readonly declarations: Declarations,
    private readonly added: AddedMethods,
  ) {
    this.leadsInOrder = leads ? [...leads.constants, ...leads.calls].sort((a, b) => a.start - b.start) : [];
  }

  add(m: Machine, method: CodeMethod): void {
    const named = this.methodsByName.get(method.def.name);
    if (named) named.push(method);
    else this.methodsByName.set(method.def.name, [method]);
    if (m.sources.isOwn(method.def) && this.leadsIn(method.def).length > 0) this.leading.push(method);
  }

  forStatement(m: Machine, statement: Node): void {
    if (statement.kind === "module" || statement.kind === "singletonClass") return;
    const code = statement.kind === "class" ? statement.superclass : statement;
    if (code) this.run(m, code, m.activation.nesting, 0, m.coverage.doesWork);
  }

  forMethod(m: Machine, { def, nesting }: CodeMethod): void {
    this.run(m, def, nesting, m.sources.isOwn(def) ? 0 : 1, true);
  }

  private run(m: Machine, code: Node, nesting: Nesting, calls: number, mayCallOwn: boolean): void {
    this.isUnderWay = true;
    try {
      for (const method of mayCallOwn ? this.leading.splice(0) : []) this.prepare(m, method.def, method.nesting, 0);
      this.prepare(m, code, nesting, calls);
      if (code.kind === "def" && this.leads?.inherited.has(code.name)) this.prepareCallees(m, code.name, 0);
    } finally {
      this.isUnderWay = false;
    }
  }

  private prepare(m: Machine, code: Node, nesting: Nesting, calls: number): void {
    const wants = this.leads && m.sources.isOwn(code) ? wantsOf(this.leadsIn(code)) : needsOf(code);
    if (!wants) return;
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
    for (const method of this.methodsByName.get(name) ?? []) {
      const isOwn = m.sources.isOwn(method.def);
      const further = isOwn && m.coverage.doesWork ? calls : calls + 1;
      if ((this.prepared.get(method) ?? Infinity) <= further || (isOwn ? this.leads : !mayFollow(m, method.def)))
        continue;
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

  private leadsIn({ start, end }: Span): readonly Node[] {
    const leads = this.leadsInOrder;
    return leads.slice(countBefore(leads, start), countBefore(leads, end));
  }
}

function wantsOf(nodes: readonly Node[]): Wants | null {
  if (nodes.length === 0) return null;
  const calls = nodes.filter((node): node is Call => node.kind === "call");
  return {
    constants: nodes.filter((node) => node.kind === "constant"),
    calls: new Set(calls.map(calledName)),
    callsOnSelf: new Set(calls.filter(({ receiver }) => !receiver).map(({ name }) => name)),
  };
}
