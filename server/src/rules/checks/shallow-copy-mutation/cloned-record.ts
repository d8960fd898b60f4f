// A record's `clone` shares its attributes with the original, where its `dup` has attributes of its own.

import { ATTRIBUTE_WRITES } from "../../../models/rails/active-record";
import { allRailsChangesOf } from "../../facts/rails/changes";
import { hedged } from "../../facts/rails/value";
import { railsValuesOf } from "../../facts/rails/values";
import { relatedLocations } from "../../facts/related-locations";
import type { Evidence, RuleReport } from "../../rule";

export function* changedClones(evidence: Evidence): Iterable<RuleReport> {
  if (!evidence.interpretation.program.calls.some(({ name }) => name === "clone")) return;
  const told = new Set<unknown>();
  for (const { node, name, target } of allRailsChangesOf(evidence)) {
    const record = target.kind === "attribute" ? target.record : target;
    if (record.kind !== "record" || record.madeBy?.name !== "clone" || told.has(record.madeBy)) continue;
    const { model, madeBy } = record;
    const values = railsValuesOf(evidence);
    const isShared = values.ask((all) => {
      const hooks = ["initialize_clone", "initialize_copy"].flatMap((hook) =>
        all.inherited({ name: model, side: "instance" }, hook),
      );
      const isAttribute =
        record !== target ||
        name === "id=" ||
        ATTRIBUTE_WRITES.has(name) ||
        values.modelOf(model).memberNamed(name.slice(0, -1))?.kind === "attribute";
      return hooks.length === 0 && isAttribute;
    });
    if (!isShared) continue;
    told.add(madeBy);
    yield {
      severity: "warning",
      span: node,
      message: hedged(
        target,
        `${evidence.quote(madeBy)} shares its attributes with the original record, so this changes both. \`dup\` makes a new record with attributes of its own.`,
      ),
      related: relatedLocations(node, [madeBy, "Cloned here"]),
      fixes: [],
    };
  }
}
