// Which assignment a local or an instance variable has its value from, as far as the text alone shows.

import { groupBy } from "../../../project/group-by";
import { forEachChild, type Part } from "../../../syntax/children";
import { encloses } from "../../../syntax/spans";
import type { Assign, Local, LocalVariable, NamedVariable, Node, OperatorAssign, Span } from "../../../syntax/tree";
import type { Evidence } from "../../rule";
import { isLoopOrBlock, placementOf } from "../placement";

export type HeldIn = LocalVariable | NamedVariable;
export type AnyAssignment = Assign | OperatorAssign;

export function isHeldIn(node: { readonly kind: string }): node is HeldIn {
  return node.kind === "local" || node.kind === "instanceVariable";
}

export function variableName(variable: HeldIn): string {
  return variable.kind === "local" ? variable.local.name : variable.name;
}

function identityOf(variable: HeldIn): Local | string {
  return variable.kind === "local" ? variable.local : variable.name;
}

function assignmentsByVariable({ flows }: Evidence): ReadonlyMap<Local | string | null, readonly AnyAssignment[]> {
  const all = [...flows.assignments, ...flows.operatorAssignments].sort((a, b) => a.start - b.start);
  return groupBy(all, ({ target }) => (isHeldIn(target) ? identityOf(target) : null));
}

/** All in the file, in the order of the text. */
export function assignmentsTo(evidence: Evidence, variable: HeldIn): readonly AnyAssignment[] {
  return evidence.once(assignmentsByVariable).get(identityOf(variable)) ?? [];
}

/** The plain assignment that has run on every path to this read, with no other after it. */
export function reachingAssignment(evidence: Evidence, read: HeldIn): Assign | null {
  const all = assignmentsTo(evidence, read);
  const last = all.findLast(({ end }) => end <= read.start);
  if (last?.kind !== "assign") return null;
  const placement = placementOf(evidence);
  const parent = placement.parentOf(last);
  const isStatement = parent?.kind === "sequence" || (parent?.kind === "if" && parent.condition === last);
  if (!isStatement || !encloses(parent, read)) return null;
  const loop = placement.ancestorsOf(read).findLast((it) => isLoopOrBlock(it) && it.start > last.start);
  const writes = read.kind === "local" ? read.local.writes : all.map(({ target }) => target);
  const isBetween = ({ start }: Span): boolean => start >= last.end && start < (loop ?? read).end;
  const isBeingAssigned = (write: Span): boolean =>
    !loop && all.some((it) => it.target.start === write.start && encloses(it, read));
  return writes.some((write) => isBetween(write) && !isBeingAssigned(write)) ? null : last;
}

/** The places in `code` that read the variable, in the order of the text. */
export function readsIn(code: Part, variable: HeldIn): HeldIn[] {
  return partsIn(code).filter((part): part is HeldIn => isHeldIn(part) && identityOf(part) === identityOf(variable));
}

export function partsIn(code: Part): Part[] {
  const parts = [code];
  for (const part of parts) forEachChild(part, (child) => parts.push(child));
  return parts.sort((a, b) => a.start - b.start);
}

/** The method around a node or, in a spec or a callback, the block that stands for one. */
export function bodyAround(evidence: Evidence, node: Node): Part {
  const ancestors = placementOf(evidence).ancestorsOf(node);
  return (
    ancestors.find(({ kind }) => kind === "def") ??
    ancestors.find((it) => it.kind === "block" && it.parameters.required.length === 0) ??
    evidence.interpretation.program.body
  );
}
