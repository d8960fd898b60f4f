// A method copies state that it has borrowed, and then changes something inside the copy, which the original shares.

import { isNamedKey, isProcessWide } from "../../../effects/paths";
import { groupBy } from "../../../project/group-by";
import {
  borrowedChanges,
  changeText,
  lineOfChange,
  originOf,
  quotedPath,
  quotedRoutine,
  relatedAt,
  stepsOfChange,
  type BorrowedChange,
} from "../../facts/borrowing";
import type { Evidence, RuleReport } from "../../rule";

export function* changesInsideCopies(evidence: Evidence): Iterable<RuleReport> {
  for (const [first] of groupBy(
    evidence.once(borrowedChanges).filter((it) => isInsideCopy(it)),
    (it) => originOf(evidence, it),
  ).values()) {
    if (!first?.change.route.copiedAt) continue;
    const { routine, change, node } = first;
    yield {
      severity: "information",
      span: node,
      changedAt: lineOfChange(evidence, first),
      message: `${quotedRoutine(routine)} ${changeText(change, quotedPath(change.path))}: the copy that it works on is shallow, and shares that object with the original.`,
      related: [
        relatedAt(evidence, routine, first.change.route.copiedAt, "This copy shares what is inside it"),
        ...stepsOfChange(evidence, first),
      ],
      fixes: [],
    };
  }
}

/** Whoever walks a copy of a list, or a selection from it, means to reach the real elements. */
function isInsideCopy({ change: { path, route, kind, isPartlyCopied, via } }: BorrowedChange): boolean {
  const isState = (path.root === "self" && path.steps.length > 1) || isProcessWide(path);
  const isByName = path.steps.some(isNamedKey) && (!via || isNamedKey(path.steps.at(-1) ?? null));
  return (
    route.copiedAt !== undefined && isState && isByName && !route.isGuessed && !isPartlyCopied && kind !== "setsField"
  );
}
