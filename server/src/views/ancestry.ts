// Where a piece of code stands in its file's tree, and what that says about the order in which two pieces can run.

import { forEachChild, type Part } from "../syntax/children";
import type { Node, Program, Span } from "../syntax/tree";

export function isWithin(inner: Span, outer: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** The parts of the tree that hold `span`, outermost first. A node is among its own. */
export function partsAround(program: Program, span: Span): Part[] {
  const parts: Part[] = [program.body];
  for (const part of parts) {
    if (part === span) break;
    const inner: Part[] = [];
    forEachChild(part, (child) => {
      if (isWithin(span, child)) inner.push(child);
    });
    if (inner[0]) parts.push(inner.find((it) => it === span) ?? inner[0]);
  }
  return parts;
}

/** The pieces of which one at most runs, each time that `part` does. */
export function branchesOf(part: Part): Node[] {
  if (part.kind === "if") return [part.whenTrue ?? [], part.whenFalse ?? []].flat();
  if (part.kind === "case" || part.kind === "caseIn")
    return [...part.clauses.map(({ body }) => body), part.otherwise ?? []].flat();
  return part.kind === "begin" ? [...part.rescues.map(({ body }) => body), part.otherwise ?? []].flat() : [];
}

/** Whether `later` runs after `earlier`, in one pass through their method: `surely` leaves exceptions aside. */
export function follows(program: Program, later: Span, earlier: Span): "surely" | "maybe" | "never" {
  const [from, to] = [partsAround(program, earlier), partsAround(program, later)];
  const shared = from.findLastIndex((part, depth) => to[depth] === part);
  const common = from[shared];
  const branches: readonly (Part | undefined)[] = common ? branchesOf(common) : [];
  if (branches.includes(from[shared + 1]) && branches.includes(to[shared + 1])) return "never";
  if (from.slice(shared + 1).some(alwaysLeaves)) return "never";
  const isSkippable = to.some((part, depth) => depth >= shared && isOptional(to[depth + 1], part));
  const between = common?.kind === "sequence" ? common.statements : [];
  const mayLeave = between.some((it) => it.end > earlier.start && it.end <= later.start && holdsExit(it));
  return isSkippable || mayLeave ? "maybe" : "surely";
}

/** Whether `earlier` has run whenever `later` does: it lies in no branch or block that `later` is not in too. */
export function surelyPrecedes(program: Program, earlier: Span, later: Span): boolean {
  const [from, to] = [partsAround(program, earlier), partsAround(program, later)];
  const shared = from.findLastIndex((part, depth) => to[depth] === part);
  return !from.some((part, depth) => depth >= shared && isOptional(from[depth + 1], part));
}

function isOptional(child: Part | undefined, parent: Part): boolean {
  if (!child) return false;
  if (child.kind === "block" || branchesOf(parent).includes(child)) return true;
  if (parent.kind === "and" || parent.kind === "or") return child === parent.right;
  return (parent.kind === "while" || parent.kind === "for") && child === parent.body;
}

export function isRaise(part: Span): boolean {
  const node = part as Part;
  return node.kind === "call" && node.receiver === null && (node.name === "raise" || node.name === "fail");
}

function alwaysLeaves(part: Part): boolean {
  if (part.kind === "sequence") return part.statements.some((it) => it.kind === "return" || isRaise(it));
  return part.kind === "return" || isRaise(part);
}

function holdsExit(part: Part): boolean {
  const pending = [part];
  for (const next of pending) {
    if (next.kind === "return" || next.kind === "break" || next.kind === "next" || isRaise(next)) return true;
    forEachChild(next, (child) => pending.push(child));
  }
  return false;
}

/** The operands of a condition that are tested one by one: `a` and `b` in `a && !b`. */
export function testsIn(condition: Node): Node[] {
  if (condition.kind === "and" || condition.kind === "or")
    return [...testsIn(condition.left), ...testsIn(condition.right)];
  return condition.kind === "not" ? testsIn(condition.operand) : [condition];
}
