// `column_names` and the like give the one frozen answer that the model keeps.

import { isNamedLike } from "../../../conventions";
import { railsChangesOf } from "../../facts/rails/changes";
import { hedged } from "../../facts/rails/value";
import { placementOf } from "../../facts/placement";
import { relatedLocations } from "../../facts/related-locations";
import { suggestion, withCall } from "../../fixes/edits";
import type { Evidence, RuleReport } from "../../rule";

export function* changedModelColumns(evidence: Evidence): Iterable<RuleReport> {
  for (const { node, name, target } of railsChangesOf(evidence)) {
    if (target.kind !== "frozen") continue;
    const ancestors = placementOf(evidence).ancestorsOf(node);
    if (ancestors.some((it) => it.kind === "call" && !it.receiver && isNamedLike("assertion", it.name))) continue;
    yield {
      severity: target.guess ? "warning" : "error",
      span: node,
      message: hedged(
        target,
        `${evidence.quote(target.read)} gives one frozen object to every caller, so \`${name}\` raises FrozenError.`,
      ),
      related: relatedLocations(node, [target.alias, "The model's own object is taken here"]),
      fixes: suggestion("Work on a copy, with `dup`", withCall(evidence, target.read, ".dup")),
    };
  }
}
