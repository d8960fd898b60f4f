// The assignments to local variables that may be mistakes, and whether anything reads what each one assigns.

import { isMarkedUnused } from "../../conventions";
import type { Site } from "../../heap/provenance";
import type { Binding } from "../../interpreter/state/events";
import { hasTrait } from "../../models/method-facts";
import { groupBy } from "../../project/group-by";
import type { Part } from "../../syntax/children";
import { encloses } from "../../syntax/spans";
import type { Assign, Local, OperatorAssign, Span } from "../../syntax/tree";
import type { Evidence } from "../rule";
import { inPlaceTwin } from "./copying-methods";
import { placementOf } from "./placement";
import { contextOf, type ValueContext } from "./value-context";

export interface Rebinding {
  readonly node: Assign | OperatorAssign;
  readonly name: Span;
  readonly local: Local;
  readonly visits: readonly Binding[];
  readonly use: ValueContext;
  /** The new value is read by nothing but further assignments to the same variable. */
  readonly unread: boolean;
}

const SEES_LOCALS = new Set(["binding", "eval", "local_variables"]);

export function rebindingsOf(evidence: Evidence): Rebinding[] {
  const { program, isScript } = evidence.interpretation;
  if (program.errors.length > 0) return [];
  const bindingCalls = program.calls.filter(({ name }) => SEES_LOCALS.has(name));
  const byLocal = groupBy(evidence.bindings, ({ variable, at }) =>
    variable.kind === "local" && (at.kind === "assign" || at.kind === "operatorAssign") ? variable.local : null,
  );
  const rebindings: Rebinding[] = [];
  for (const [local, bindings] of byLocal) {
    if (isMarkedUnused(local.name) || local.writes.length > MAX_ASSIGNMENTS) continue;
    if (bindings.every(({ at }) => isRoutine(at, local, isScript))) continue;
    if (bindingCalls.some((call) => encloses(local.scope, call))) continue;
    rebindings.push(...rebindingsOfLocal(evidence, local, bindings));
  }
  return rebindings;
}

/** Most assignments give a variable a value of its own that is read further on, and no rule needs to place those. */
function isRoutine(node: Site, local: Local, isScript: boolean): boolean {
  const { role, reads, writes, declaration, writtenUnderModifier } = local;
  if (role !== "variable" || (node.kind !== "assign" && node.kind !== "operatorAssign")) return false;
  if (node.value.kind === "local" || (writes.length > 1 ? isPlainUpdate(node) : isScript)) return false;
  const mayReadNil = encloses(node, declaration) && (writtenUnderModifier || (reads[0]?.start ?? 0) < node.end);
  return !mayReadNil && (reads.at(-1)?.start ?? -1) >= node.end;
}

function rebindingsOfLocal(evidence: Evidence, local: Local, bindings: readonly Binding[]): Rebinding[] {
  const placement = placementOf(evidence);
  const written: Omit<Rebinding, "local" | "unread">[] = [];
  for (const [name, visits] of groupBy(bindings, ({ variable }): Span => variable)) {
    const node = visits[0] && placement.nodeAt(visits[0].at);
    if (node?.kind === "assign" || node?.kind === "operatorAssign")
      written.push({ node, name, visits, use: contextOf(placement, node) });
  }
  const idle = written
    .filter(({ use, node }) => use.kind === "discarded" && isPlainUpdate(node))
    .map(({ node }) => node);
  return written.map(({ node, name, visits, use }) => {
    const unread = use.kind !== "tested" && isUnread(evidence, local, node, idle);
    return { node, name, local, visits, use, unread };
  });
}

/** A variable that is assigned more often than this is a working variable, and judging each would be slow. */
const MAX_ASSIGNMENTS = 16;

/** `a += b` or `a = a.merge(b)`, where reading `a` serves only to make its next value. */
export function isPlainUpdate(node: Assign | OperatorAssign): boolean {
  if (node.kind === "operatorAssign") return true;
  if (node.target.kind === "destructure") return node.value.kind === "array";
  return (
    node.value.kind === "call" && node.value.receiver !== null && !node.value.block && givesNextValue(node.value.name)
  );
}

/** Arithmetic, or a changed copy. */
function givesNextValue(name: string): boolean {
  return (
    hasTrait(name, "arithmetic") ||
    ["|", "&", "drop"].includes(name) ||
    inPlaceTwin(name, name !== "delete" && name !== "next") !== null
  );
}

function isUnread(evidence: Evidence, local: Local, node: Span, idle: readonly Span[]): boolean {
  const placement = placementOf(evidence);
  const inScope = (part: Span): boolean => encloses(local.scope, part) && part !== placement.blockOf(local.scope);
  const repeats = (part: Part): boolean =>
    part.kind === "while" || part.kind === "for" || part.kind === "block" || (part.kind === "begin" && part.retries);
  const counts = (read: Span): boolean => !encloses(node, read) && !idle.some((update) => encloses(update, read));
  if (local.reads.some((read) => read.start >= node.end && counts(read))) return false;
  const loop = placement.ancestorsOf(node).findLast((outer) => repeats(outer) && inScope(outer));
  return !local.reads.some((read) => {
    if (idle.some((update) => encloses(update, read))) return false;
    if (loop && encloses(loop, read)) return true;
    // A closure made earlier may run later.
    return (
      !encloses(node, read) && placement.ancestorsOf(read).some((outer) => outer.kind === "block" && inScope(outer))
    );
  });
}
