// A record's own value is given to a method that changes its argument to make a result, as in `decorate(order.name)`.

import { REMOTE } from "../../../effects/data";
import { effectsOf, isCommandRoutine, nodeAt, quotedRoutine, stepsOfChange } from "../../facts/borrowing";
import { isOnRails } from "../../facts/rails/project-marks";
import { assignsIn, useOf } from "../../facts/rails/purpose";
import { hedged } from "../../facts/rails/value";
import { railsValuesOf } from "../../facts/rails/values";
import { suggestion, withCall } from "../../fixes/edits";
import type { Evidence, RuleReport } from "../../rule";

export function* recordsHandedOver(evidence: Evidence): Iterable<RuleReport> {
  if (!isOnRails(evidence)) return;
  const effects = effectsOf(evidence);
  for (const routine of effects.methods()) {
    for (const change of routine.effects.changes) {
      const step = change.path.steps.at(-1);
      const call = change.via && change.doubt !== REMOTE && step?.startsWith(".") ? nodeAt(routine, change.at) : null;
      if (call?.kind !== "call" || useOf(evidence, call).kind === "discarded") continue;
      const argument = call.args.find((it) => it.kind === "call" && `.${it.name}` === step);
      const value = argument?.kind === "call" ? railsValuesOf(evidence).of(argument) : null;
      if (argument?.kind !== "call" || value?.kind !== "attribute" || assignsIn(routine.node.body, value.name))
        continue;
      const callee = change.via && effects.routine(change.via.callee, Math.max(change.via.depth, 0));
      const isOfArgument = callee?.effects.changes[change.via?.index ?? -1]?.path.root === "parameter";
      if (!callee || !isOfArgument || isCommandRoutine(callee)) continue;
      yield {
        severity: "warning",
        span: call,
        message: hedged(
          value,
          `${evidence.quote(argument)} is the record's own value and not a copy, and ${quotedRoutine(callee)} may change it, so the record's next \`save\` would store the change.`,
        ),
        related: stepsOfChange(evidence, { routine, change }),
        fixes: suggestion("Pass a copy, with `dup`", withCall(evidence, argument, ".dup")),
      };
    }
  }
}
