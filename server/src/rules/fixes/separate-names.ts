// The repairs of two names for one object: an object for each name, or a copy where the second name is given.

import type { Site } from "../../heap/provenance";
import type { Mutation } from "../../interpreter/state/events";
import type { Assign, Node } from "../../syntax/tree";
import { pathTo } from "../facts/changes";
import { placementOf } from "../facts/placement";
import { sitesOfChanges } from "../facts/result-use";
import { isVariable } from "../facts/written";
import type { Fix } from "../finding";
import type { Evidence } from "../rule";
import { copyAssigned, copyAtChange } from "./copy";
import { copyRepairs } from "./copyable";
import { hasRoomBeside, insertion, opensHeredoc, statementBreak, suggestion } from "./edits";
import { isUnseenCallers } from "./in-place";
import { isMadeWithin, isRepeatable, makesObject, neverChanges } from "./new-object";

export function separateNamesFix(evidence: Evidence, assignment: Site, mutation: Mutation): Fix[] {
  if (assignment.kind !== "assign") return [];
  // A copy for the other name would leave the change to the caller's object as it is.
  const isThroughParameter = pathTo(mutation.target)[0]?.kind === "argument";
  if (isThroughParameter && isUnseenCallers(mutation.target, mutation.activation)) return [];
  const chain = chainAround(evidence, assignment);
  if (chain.length > 1) return ownObjectsFix(evidence, chain, mutation);
  // In `b = a.sort!` and `b = a << 1`, the first change has to go to a copy as well.
  let first: Node | null = null;
  for (let node: Node | null = assignment.value; node?.kind === "call"; node = node.receiver)
    if (evidence.once(sitesOfChanges).has(node)) first = node;
  const change = first && evidence.mutations.find(({ at }) => at === first);
  if (!change) return copyAssigned(evidence, assignment, mutation);
  return copyRepairs(evidence, mutation, { value: change.target, time: change.time })
    ? copyAtChange(evidence, change)
    : [];
}

/** The assignments of `a = b = c = []`, outermost first. */
export function chainAround(evidence: Evidence, assignment: Assign): Assign[] {
  const parent = placementOf(evidence).parentOf(assignment);
  if (parent?.kind === "assign" && parent.value === assignment) return chainAround(evidence, parent);
  const chain = [assignment];
  for (let { value } = assignment; value.kind === "assign"; value = value.value) chain.push(value);
  return chain;
}

function ownObjectsFix(evidence: Evidence, chain: readonly Assign[], mutation: Mutation): Fix[] {
  const [outer, inner] = [chain[0], chain.at(-1)];
  if (!outer || !inner || !chain.every(({ target }) => isVariable(target))) return [];
  const { value } = inner;
  const isNew = makesObject(value) && isRepeatable(value, neverChanges) && !opensHeredoc(evidence, value);
  const isBare = inner.end === outer.end && value.end === outer.end && (value.kind !== "array" || value.bracketed);
  if (!isNew || !isBare || !hasRoomBeside(evidence, outer))
    return chain.length === 2 ? copyAssigned(evidence, outer, mutation) : [];
  if (!mutation.target.objects.every((it) => isMadeWithin(it, value))) return [];
  const text = `${evidence.source(value)}${statementBreak(evidence, outer)}`;
  return suggestion(
    "Give each name its own object",
    chain.slice(1).map(({ start }) => insertion(start, text)),
  );
}
