// Runs every rule over one file.

import type { Interpretation } from "../interpreter/interpret";
import type { Finding, Severity } from "./finding";
import { Evidence, type Rule } from "./rule";
import { sharedHashDefault } from "./shared-hash-default";

const RULES: readonly Rule[] = [sharedHashDefault];

const WEIGHT: Record<Severity, number> = { hint: 0, information: 1, warning: 2, error: 3 };

export function check(interpretation: Interpretation): Finding[] {
  const evidence = new Evidence(interpretation);
  const byPlace = new Map<string, Finding>();
  for (const rule of RULES) {
    for (const report of rule.check(evidence)) {
      const place = `${rule.name} ${report.span.start}`;
      const earlier = byPlace.get(place);
      if (earlier && WEIGHT[earlier.severity] >= WEIGHT[report.severity]) continue;
      byPlace.set(place, { ...report, rule: rule.name, span: { start: report.span.start, end: report.span.end } });
    }
  }
  return [...byPlace.values()].sort((a, b) => a.span.start - b.span.start);
}
