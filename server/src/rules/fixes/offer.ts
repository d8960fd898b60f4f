// A fix repairs the fault and changes nothing else, or is not offered. These are the conditions that all fixes share.

import { isOutcomeAsserted } from "../facts/expectation";
import { placementOf } from "../facts/placement";
import type { Fix } from "../finding";
import type { Evidence, RuleReport } from "../rule";

export function offeredFixes(evidence: Evidence, { fixes, span, severity, cause }: RuleReport): readonly Fix[] {
  // A hint has no evidence of harm, so the code may well do what its author wants.
  if (severity === "hint") return [];
  // Broken code is not evaluated, so what a fix would do to it is not known.
  if (fixes.length === 0 || placementOf(evidence).methodAround(span)?.scope.broken) return [];
  // Sharing may be meant, so its fix waits for a check that fails. Nobody means a key that is lost, or a NameError.
  return isOutcomeAsserted(evidence, span, cause ? "passes" : "fails") && !fixes.some(({ certain }) => certain)
    ? []
    : fixes;
}
