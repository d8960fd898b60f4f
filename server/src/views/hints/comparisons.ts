// The answer of `a.equal?(b)`, where it is always the same.

import { groupBy } from "../../project/group-by";
import type { HintContext, Remark } from "./hint-source";

export function* comparisonHints({ recording, isShown }: HintContext): Iterable<Remark> {
  const shown = [...recording.comparisons].filter(([call]) => isShown(call));
  for (const calls of groupBy(shown, ([call]) => recording.lines.lineOf(call.start)).values()) {
    const inOrder = calls.toSorted(([a], [b]) => a.start - b.start);
    const [first] = inOrder;
    if (!first || inOrder.some(([, verdict]) => verdict !== "same" && verdict !== "different")) continue;
    const label = inOrder.map(([call, verdict]) => String((verdict === "same") !== (call.name === "!="))).join(", ");
    const tooltip = inOrder.map(
      ([call, verdict]) => `${recording.source(call)}: ${verdict === "same" ? "one object" : "two objects"}`,
    );
    yield { kind: "comparison", at: first[0], label, tooltip: tooltip.join("\n") };
  }
}
