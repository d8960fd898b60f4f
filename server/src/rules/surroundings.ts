// What the text around an expression does with it.

import type { Node, Program, Span } from "../syntax/tree";

/** Properties of a node that lead out of the tree, or to no node. */
const NOT_CHILDREN = new Set(["scope", "local", "nameSpan"]);

/** Methods that ignore what their block gives. */
const IGNORES_BLOCK_VALUE = /^(each\w*|reverse_each|times|upto|downto|step|loop|tap|with_object)$/;

/** `returned` from a method, `yielded` back by a block, or `tested` as a condition. */
export type Fate = "dropped" | "tested" | "returned" | "yielded" | "used";

export class Surroundings {
  private readonly parents = new Map<Span, Node>();
  private readonly opened = new Set<Span>();

  constructor(private readonly program: Program) {}

  /** Blocks, pairs, splats and targets count as nodes here. Null at the root, and inside the body of a heredoc. */
  parentOf(node: Span): Node | null {
    if (!this.parents.has(node)) this.descend(this.program.body, node);
    return this.parents.get(node) ?? null;
  }

  /** From the parent outwards. */
  ancestorsOf(node: Span): Node[] {
    const ancestors: Node[] = [];
    for (let parent = this.parentOf(node); parent; parent = this.parents.get(parent) ?? null) ancestors.push(parent);
    return ancestors;
  }

  /** What becomes of the value of `node`. */
  fateOf(node: Span): Fate {
    const parent = this.parentOf(node);
    if (!parent) return node === this.program.body ? "dropped" : "used";
    const kind: string = parent.kind;
    if (kind === "block") return this.fateOfBlockValue(parent);
    if (parent.kind === "sequence") return parent.statements.at(-1) === node ? this.fateOf(parent) : "dropped";
    if (parent.kind === "def") return /^initialize|\w=$/.test(parent.name) ? "dropped" : "returned";
    if (parent.kind === "return") return "returned";
    if (parent.kind === "next") return "yielded";
    if (parent.kind === "not") return "tested";
    if (parent.kind === "if") return parent.condition === node ? "tested" : this.fateOf(parent);
    if (parent.kind === "while") return parent.condition === node ? "tested" : "dropped";
    if (parent.kind === "for") return parent.body === node ? "dropped" : "used";
    if (parent.kind === "case" || parent.kind === "caseIn") {
      return parent.subject === node ? "tested" : this.fateOf(parent);
    }
    if (parent.kind === "begin") return parent.ensure === node ? "dropped" : this.fateOf(parent);
    if (parent.kind === "and" || parent.kind === "or") {
      const fate = this.fateOf(parent);
      return parent.left === node && (parent.kind === "and" || fate === "dropped") ? "tested" : fate;
    }
    return ["class", "module", "singletonClass"].includes(kind) ? "dropped" : "used";
  }

  /** One run of the code that reaches `first` does not go on to `second`: they lie in two arms, or a `return` intervenes. */
  areExclusive(first: Span, second: Span): boolean {
    let child = first;
    for (const parent of this.ancestorsOf(first)) {
      if (parent.kind === "def") break;
      if (contains(parent, second)) return armsOf(parent).includes(child) && !contains(child, second);
      if (parent.kind === "sequence" && parent.statements.at(-1)?.kind === "return") {
        return this.ancestorsOf(parent).some((outer) => outer.kind === "def" && contains(outer, second));
      }
      child = parent;
    }
    return false;
  }

  /** Only the nodes on the way to those asked about are ever opened. */
  private descend(from: Node, wanted: Span): void {
    const children = childrenOf(from);
    if (!this.opened.has(from)) for (const child of children) this.parents.set(child, from);
    this.opened.add(from);
    for (const child of children) {
      if (!this.parents.has(wanted) && contains(child, wanted)) this.descend(child, wanted);
    }
  }

  private fateOfBlockValue(block: Span): Fate {
    const call = this.parentOf(block);
    return call?.kind === "call" && IGNORES_BLOCK_VALUE.test(call.name) ? "dropped" : "yielded";
  }
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

function armsOf(node: Node): readonly (Span | null)[] {
  if (node.kind === "if") return [node.whenTrue, node.whenFalse];
  if (node.kind === "case" || node.kind === "caseIn") return [...node.clauses.map(({ body }) => body), node.otherwise];
  return [];
}

function childrenOf(node: Node): readonly Node[] {
  if (node.kind === "sequence") return node.statements;
  return Object.entries(node).flatMap(([key, value]) => (NOT_CHILDREN.has(key) ? [] : nodesIn(value)));
}

function nodesIn(value: unknown): Node[] {
  if (typeof value !== "object" || value === null) return [];
  if ("kind" in value) return [value as Node];
  // A rescue clause has no kind of its own, and its body stands for it.
  return Object.values(value).flatMap(nodesIn);
}
