// Locals that look like copies and are none: the result of `sort!`, and a value noted down before a change.

import { traceBack, type Site } from "../../../heap/provenance";
import { copyingTwinOf } from "../../../models/method-facts";
import type { Node, Target, Variable } from "../../../syntax/tree";
import { isData, isInScript, receiverOf, subjectAt, type Change } from "../../facts/changes";
import { claimsOf } from "../../facts/claims";
import { placementOf } from "../../facts/placement";
import { callOf, relatedLocations } from "../../facts/related-locations";
import { resultOfChange, resultUseOf } from "../../facts/result-use";
import { readsNameOf, readsVariable, useAfter, wantsContents, type Observation } from "../../facts/uses";
import { isSameCode } from "../../facts/written";
import { copyAssigned, copyAtChange } from "../../fixes/copy";
import type { Evidence, RuleReport } from "../../rule";

/** `ranked = scores.sort!`, where both names are used afterwards. */
export function resultTakenForCopy(evidence: Evidence, change: Change): RuleReport | null {
  const { mutation, object } = change;
  const original = receiverOf(mutation.at);
  if (!object || mutation.presumed || !original || !isName(original)) return null;
  const result = resultOfChange(evidence, mutation);
  const assignment = result && placementOf(evidence).parentOf(result);
  if (assignment?.kind !== "assign" || !isName(assignment.target)) return null;
  const { target } = assignment;
  if (isSameCode(target, original) || !isUsedAfter(evidence, target)) return null;
  const seen = useAfter(
    evidence,
    mutation,
    [object],
    (use) => readsVariable(use, original) && resultUseOf(evidence, use.at) !== "tested",
  );
  if (!seen) return null;
  const [name, other] = [evidence.quote(assignment.target), evidence.quote(original)];

  return {
    severity: isInScript(mutation) || copyingTwinOf(mutation.name) !== null ? "information" : "hint",
    span: mutation.at,
    cause: mutation,
    message: `\`${mutation.name}\` changes ${other} and returns that same object, so ${name} is not a copy.`,
    related: relatedLocations(mutation.at, [seen.at, `${other} is used here, and has changed`]),
    fixes: copyAtChange(evidence, mutation),
  };
}

/** `before = cart.items`, then a change by another way, and then `before` is used. */
export function staleSnapshot(evidence: Evidence, change: Change): RuleReport | null {
  const { mutation, object, path } = change;
  if (
    !object ||
    object.many ||
    !isData(change) ||
    !isInScript(mutation) ||
    (path.every(({ kind }) => kind === "local") && !isFetched(path[0]?.at))
  )
    return null;
  const isSnapshot = (use: Observation): boolean => {
    const { provenance } = use.value;
    if (provenance?.kind !== "local" || provenance.time > mutation.time || !readsNameOf(use, provenance)) return false;
    return (
      isFetched(provenance.at) &&
      object.id < provenance.time &&
      provenance.value.provenance !== null &&
      wantsContents(evidence, use) &&
      traceBack(mutation.target, (step) => step === provenance) === null
    );
  };
  const seen = useAfter(evidence, mutation, [object], isSnapshot);
  const noted = seen?.value.provenance;
  if (!seen || noted?.kind !== "local") return null;
  const name = evidence.quote(seen.at);
  const { are, so, changes } = claimsOf(mutation, change.path);
  return {
    severity: "information",
    span: mutation.at,
    cause: mutation,
    message: `${subjectAt(evidence, mutation.at)} and ${name} ${are} one object, ${so} this ${changes} ${name} too.`,
    related: relatedLocations(
      mutation.at,
      [noted.at, `${name} gets the object itself here, not a copy`],
      [callOf(mutation.activation), "Called here"],
      [seen.at, `${name} is used here, and has changed`],
    ),
    fixes: copyAssigned(evidence, noted.at, mutation),
  };
}

/** The local is given what a call or an instance variable gave. */
function isFetched(assignment: Site | undefined): boolean {
  return (
    assignment?.kind === "assign" &&
    assignment.target.kind === "local" &&
    (assignment.value.kind === "call" || assignment.value.kind === "instanceVariable")
  );
}

function isName(node: Node | Target): node is Variable {
  return node.kind === "local" || node.kind === "instanceVariable";
}

/** `changed = text.sub!(…)` that is only tested wants to know whether there was a change. */
function isUsedAfter(evidence: Evidence, variable: Variable): boolean {
  if (variable.kind !== "local") return true;
  return variable.local.reads.some((read) => {
    const node = read.start > variable.end ? placementOf(evidence).nodeAt(read) : null;
    return node !== null && resultUseOf(evidence, node) !== "tested";
  });
}
