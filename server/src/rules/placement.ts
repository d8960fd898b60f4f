// Where each node lies in the tree, for questions about how code is written.

import type { Sources } from "../project/sources";
import { forEachChild, type Part } from "../syntax/children";
import type { Assign, Block, Call, CallTarget, Def, Node, Span, StringLiteral } from "../syntax/tree";
import type { Evidence } from "./rule";

export class Placement {
  readonly assignments: Assign[] = [];
  readonly blocks: Block[] = [];
  readonly strings: StringLiteral[] = [];
  private readonly parents = new Map<Span, Part>();
  private readonly blocksByScope = new Map<Span, Block>();
  private readonly reads = new Map<number, Node>();

  /** The lists are those of the own file. Of another file, a statement is placed when something in it is asked about. */
  constructor(private readonly sources: Sources) {
    this.place(sources.own.body, true);
  }

  private reach(span: Span): void {
    if (this.parents.has(span) || this.sources.isOwn(span)) return;
    let outer: Part = this.sources.programAt(span).body;
    while (outer.kind === "sequence" || outer.kind === "class" || outer.kind === "module") {
      const inner: Part | undefined =
        outer.kind === "sequence" ? outer.statements.find((statement) => encloses(statement, span)) : outer.body;
      if (!inner || (this.parents.has(inner) && !/^(sequence|class|module)$/.test(inner.kind))) return;
      this.parents.set(inner, outer);
      outer = inner;
    }
    this.place(outer, false);
  }

  private place(root: Part, isListed: boolean): void {
    const pending = [root];
    let parent = root;
    const add = (child: Part): void => {
      this.parents.set(child, parent);
      pending.push(child);
    };
    for (parent of pending) {
      this.note(parent, isListed);
      forEachChild(parent, add);
    }
  }

  private note(part: Part, isListed: boolean): void {
    if (part.kind === "local") this.reads.set(part.start, part);
    else if (part.kind === "block") {
      if (isListed) this.blocks.push(part);
      this.blocksByScope.set(part.scope, part);
    } else if (part.kind === "assign" && isListed) this.assignments.push(part);
    else if (part.kind === "string" && isListed) this.strings.push(part);
  }

  /** The place of an event, if that is an expression rather than, say, a parameter. */
  nodeAt(at: Span): Node | null {
    this.reach(at);
    return this.parents.has(at) && (at as Part).kind !== "block" ? (at as Node) : null;
  }

  /** The call that an event's place stands for, which may be written as an assignment. */
  callAt(at: Span): Call | CallTarget | null {
    const node = this.nodeAt(at);
    const written = node?.kind === "assign" || node?.kind === "operatorAssign" ? node.target : node;
    return written?.kind === "call" || written?.kind === "callTarget" ? written : null;
  }

  /** The expression for one of a local's `reads`. The read that `a += 1` makes has none. */
  readAt(read: Span): Node | null {
    this.reach(read);
    return this.reads.get(read.start) ?? null;
  }

  blockOf(scope: Span): Block | null {
    this.reach(scope);
    return this.blocksByScope.get(scope) ?? null;
  }

  parentOf(part: Span): Part | null {
    const known = this.parents.get(part);
    if (known) return known;
    this.reach(part);
    return this.parents.get(part) ?? null;
  }

  /** Innermost first. */
  ancestorsOf(part: Span): Part[] {
    const ancestors: Part[] = [];
    for (let parent = this.parentOf(part); parent; parent = this.parentOf(parent)) ancestors.push(parent);
    return ancestors;
  }

  methodAround(part: Span): Def | null {
    return this.ancestorsOf(part).find((ancestor) => ancestor.kind === "def") ?? null;
  }

  /** Once `part` has run, a `break`, `return` or `raise` follows before the pass of the loop or block around it ends. */
  isFollowedByExit(part: Span): boolean {
    let inner = part;
    for (const outer of this.ancestorsOf(part)) {
      if (outer.kind === "block" || outer.kind === "def" || outer.kind === "while" || outer.kind === "for") break;
      if (isExit(outer)) return true;
      if ((outer.kind === "and" || outer.kind === "or") && isExit(outer.right)) return true;
      if (outer.kind === "if" && outer.condition === inner && isExit(outer.whenTrue)) return true;
      if (outer.kind === "sequence" && isExit(outer.statements.at(-1) ?? null)) return true;
      inner = outer;
    }
    return false;
  }
}

const place = ({ interpretation }: Evidence): Placement => new Placement(interpretation.sources);

export function placementOf(evidence: Evidence): Placement {
  return evidence.once(place);
}

export function isExit(part: Part | null): boolean {
  if (part?.kind === "sequence") return isExit(part.statements.at(-1) ?? null);
  if (part?.kind === "call") return part.receiver === null && /^(raise|fail|throw|exit|abort)$/.test(part.name);
  return part?.kind === "break" || part?.kind === "return";
}

export function encloses(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Whether `test` holds for the part or for anything inside it. */
export function holdsAny(part: Part, test: (inner: Part) => boolean): boolean {
  const pending = [part];
  for (const inner of pending) {
    if (test(inner)) return true;
    forEachChild(inner, (child) => pending.push(child));
  }
  return false;
}
