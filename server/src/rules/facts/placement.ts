// Where each node lies in the tree, for questions about how code is written.

import type { Site } from "../../heap/provenance";
import { hasTrait } from "../../models/method-facts";
import type { Sources } from "../../project/sources";
import { forEachChild, type Part } from "../../syntax/children";
import { countBefore } from "../../syntax/patches";
import { encloses } from "../../syntax/spans";
import type { Block, Call, CallTarget, Def, Node, Scope, Span, Target } from "../../syntax/tree";
import type { Evidence } from "../rule";

/** Few statements are ever asked about, so each is placed only then. */
export class Placement {
  private readonly parents = new Map<Span, Part>();
  private readonly blocksByScope = new Map<Span, Block>();
  private readonly placed = new Set<Part>();

  constructor(private readonly sources: Sources) {}

  private reach(span: Span): void {
    const { body, heredocs } = this.sources.programAt(span);
    // A heredoc's body lies outside its string, and perhaps outside its method.
    const heredoc = heredocs[countBefore(heredocs, span.start + 1) - 1];
    const isStray = heredoc !== undefined && span.start <= heredoc.end;
    let outer: Part = body;
    while (!isStray && outer !== span) {
      const inner = bodyPartAt(outer, span);
      if (!inner) break;
      this.parents.set(inner, outer);
      outer = inner;
    }
    if (outer !== span && !this.placed.has(outer)) this.place(outer);
  }

  private place(root: Part): void {
    this.placed.add(root);
    const pending = [root];
    let parent = root;
    const add = (child: Part): void => {
      this.parents.set(child, parent);
      pending.push(child);
    };
    for (parent of pending) {
      if (parent.kind === "block") this.blocksByScope.set(parent.scope, parent);
      forEachChild(parent, add);
    }
  }

  /** The place of an event, if that is an expression rather than, say, a parameter or the read that `a += 1` makes. */
  nodeAt(at: Span): Node | null {
    return this.parentOf(at) && (at as Part).kind !== "block" ? (at as Node) : null;
  }

  blockOf(scope: Scope): Block | null {
    if (scope.kind === "block" && !this.blocksByScope.has(scope)) this.reach(scope);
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

function bodyPartAt(outer: Part, span: Span): Part | null {
  const { kind } = outer;
  let inner: Part | undefined;
  if (kind === "sequence") inner = outer.statements[countBefore(outer.statements, span.start + 1) - 1];
  else if (kind === "def" || kind === "class" || kind === "module" || kind === "singletonClass") inner = outer.body;
  // The body of a `BEGIN { }` moves to the front, and leaves an empty sequence in its place.
  if (inner?.kind === "sequence" && inner.statements.length === 0) return null;
  return inner && encloses(inner, span) ? inner : null;
}

/** The call that an event's place stands for, which may be written as an assignment. */
export function callAt(at: Site): Call | CallTarget | null {
  if (at.kind === "call") return at;
  return (at.kind === "assign" || at.kind === "operatorAssign") && at.target.kind === "callTarget" ? at.target : null;
}

const place = ({ interpretation }: Evidence): Placement => new Placement(interpretation.sources);

export function placementOf(evidence: Evidence): Placement {
  return evidence.once(place);
}

export function isExit(part: Part | null): boolean {
  if (part?.kind === "sequence") return isExit(part.statements.at(-1) ?? null);
  if (part?.kind === "call") return part.receiver === null && hasTrait(part.name, "neverReturns");
  return part?.kind === "break" || part?.kind === "return";
}

export function isParameter(part: Part): boolean {
  return part.kind === "local" && part.local.role === "parameter";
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

/** Somewhere in `code`, the instance, class or global variable is read or assigned. */
export function namesVariable(code: Part, name: string): boolean {
  const isIt = (node: Part | Target): boolean =>
    node.kind === "destructure" ? [...node.before, ...node.after].some(isIt) : "name" in node && node.name === name;
  return holdsAny(code, (part) => isIt(part.kind === "assign" || part.kind === "operatorAssign" ? part.target : part));
}

/** The parts whose code may run any number of times, or not at all. */
export function isLoopOrBlock({ kind }: Part): boolean {
  return kind === "while" || kind === "for" || kind === "block";
}
