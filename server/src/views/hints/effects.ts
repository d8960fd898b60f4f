// The hint on a `def` that changes a parameter, whether or not a caller is in sight.

import { claimsOf } from "../../effects/claims";
import { groupBy } from "../../project/group-by";
import { listed } from "../describe";
import { changeWords } from "../hover/method";
import { MOST_NAMES, type HintContext, type Remark } from "./hint-source";

export function* effectHints({ recording, isShown }: HintContext): Iterable<Remark> {
  const { program, effects } = recording;
  for (const def of program.definitions) {
    const isWanted = isShown(def) && !def.scope.broken && def.scope.locals.some(({ role }) => role === "parameter");
    const routine = isWanted ? effects.routineAround(def.nameSpan) : null;
    if (routine?.node !== def) continue;
    const changed = claimsOf(effects, routine).parameters.filter(({ effect }) => effect === "changes");
    const byVerb = [...groupBy(changed.map(changeWords), ([verb]) => verb)];
    const label = byVerb
      .map(
        ([verb, claims]) =>
          `${verb} ${listed(
            claims.map(([, name]) => name),
            MOST_NAMES,
          )}`,
      )
      .join("; ");
    const tooltip = "A method is given the caller's own object, not a copy, so the caller sees the change.";
    if (label !== "") yield { kind: "effect", at: def, label, tooltip };
  }
}
