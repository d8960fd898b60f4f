// The assignments to local variables, and whether anything reads what each one assigns.

import type { Binding } from "../interpreter/events";
import type { Part } from "../syntax/children";
import type { Assign, Local, OperatorAssign, Span } from "../syntax/tree";
import { encloses, placementOf } from "./placement";
import { useOf, type Use } from "./result-use";
import type { Evidence } from "./rule";
import { groupBy } from "./visits";

export interface Rebinding {
  readonly node: Assign | OperatorAssign;
  readonly name: Span;
  readonly local: Local;
  readonly visits: readonly Binding[];
  readonly use: Use;
  /** The new value is read by nothing but further assignments to the same variable. */
  readonly unread: boolean;
}

export function* rebindingsOf(evidence: Evidence): Iterable<Rebinding> {
  const placement = placementOf(evidence);
  const { program } = evidence.interpretation;
  if (program.errors.length > 0) return;
  const bindingCalls = program.calls.filter(({ name }) => /^(binding|eval|local_variables)$/.test(name));
  const byLocal = groupBy(evidence.bindings, ({ variable }) => (variable.kind === "local" ? variable.local : null));
  for (const [local, bindings] of byLocal) {
    if (local.name.startsWith("_") || local.writes.length > MAX_ASSIGNMENTS) continue;
    if (bindingCalls.some((call) => encloses(local.scope, call))) continue;
    const written = [...groupBy(bindings, ({ variable }): Span => variable)].flatMap(([name, visits]) => {
      const node = visits[0] && placement.nodeAt(visits[0].at);
      const isAssignment = node?.kind === "assign" || node?.kind === "operatorAssign";
      return isAssignment ? [{ node, name, local, visits, use: useOf(placement, node) }] : [];
    });
    const idle = written
      .filter(({ use, node }) => use.kind === "discarded" && isPlainUpdate(node))
      .map(({ node }) => node);
    for (const it of written)
      yield { ...it, unread: it.use.kind !== "tested" && isUnread(evidence, local, it.node, idle) };
  }
}

/** A variable that is assigned more often than this is a working variable, and judging each would be slow. */
const MAX_ASSIGNMENTS = 16;

/** `a += b` or `a = a.merge(b)`, where reading `a` serves only to make its next value. */
export function isPlainUpdate(node: Assign | OperatorAssign): boolean {
  if (node.kind === "operatorAssign") return true;
  if (node.target.kind === "destructure") return node.value.kind === "array";
  return (
    node.value.kind === "call" && node.value.receiver !== null && !node.value.block && COMPUTES.test(node.value.name)
  );
}

const COMPUTES = /^([-+*/|&]|merge|g?sub|strip|(up|down)case|sort|uniq|compact|reverse|drop|succ)$/;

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
      !encloses(node, read) &&
      placement.ancestorsOf(placement.readAt(read) ?? read).some((outer) => outer.kind === "block" && inScope(outer))
    );
  });
}

export function isMemo(node: Assign | OperatorAssign): boolean {
  return node.kind === "operatorAssign" && node.operator === "||";
}
