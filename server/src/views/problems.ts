// Tells the user which parts of a file were not analysed in full, and why.

import type { Gap } from "../interpreter/state/coverage";
import type { Lines } from "../syntax/lines";
import type { Span } from "../syntax/tree";
import type { Problem } from "./view-data";

export function problemsOf(errors: readonly Span[], gaps: readonly Gap[], lines: Lines): Problem[] {
  const syntax = errors.map(({ start, end }): Problem => {
    const message = `Syntax error on line ${lines.lineOf(start)}: the code around it was not analysed`;
    return { kind: "syntax", span: { start, end }, message };
  });
  const faults = new Set<string>();
  // One fault of ours tends to strike many methods, and is told once.
  const distinct = gaps.filter(({ fault }) => !fault || faults.size < faults.add(fault.message).size);
  const abandoned = distinct.map(({ span: { start, end }, fault }): Problem => {
    const code = `The code that starts on line ${lines.lineOf(start)}`;
    if (fault)
      return { kind: "internal", span: { start, end }, message: `${code} met an internal error: ${fault.message}` };
    return { kind: "budget", span: { start, end }, message: `${code} is too intricate to follow, and was skipped` };
  });
  return [...syntax, ...abandoned];
}
