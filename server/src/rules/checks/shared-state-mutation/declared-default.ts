// A declared default is handed to every caller as it is, so one caller's change to its value changes the default.

import { isNamedLike } from "../../../conventions";
import { REMOTE, type BorrowedObject } from "../../../effects/data";
import { ANY_ELEMENT } from "../../../effects/paths";
import { nodeAt, quotedPath, quotedRoutine, uncalledRoutines } from "../../facts/borrowing";
import { holdsAny } from "../../facts/placement";
import type { Evidence, RuleReport } from "../../rule";

export function* defaultsHandedOut(evidence: Evidence): Iterable<RuleReport> {
  for (const routine of evidence.once(uncalledRoutines)) {
    // A table of values by name, as `values[option.name] = option.default` fills it.
    const keep = routine.effects.keeps.find(
      ({ isDirect, step, value }) => isDirect && step === ANY_ELEMENT && value.borrowed.some(isDefault),
    );
    const source = keep?.value.borrowed.find(isDefault);
    const span = keep && nodeAt(routine, keep.at);
    if (
      !source ||
      span?.kind !== "assign" ||
      holdsAny(
        routine.node.body,
        (it) => it.kind === "call" && /^(deep_)?dup$|^clone$|^freeze$|^frozen\?$/.test(it.name),
      )
    )
      continue;
    yield {
      severity: "information",
      span,
      message:
        `${quotedRoutine(routine)} stores ${quotedPath(source.path)} without a copy. If that is an Array, a Hash or a String, ` +
        "whoever changes the stored value changes the default for every later call.",
      related: [],
      fixes: [],
    };
  }
}

function isDefault({ path, doubt, route }: BorrowedObject): boolean {
  const name = path.steps.at(-1) ?? "";
  return (
    doubt !== REMOTE &&
    !route.isChecked &&
    /^[@.]/.test(name) &&
    isNamedLike("declaredDefault", name.replace(/^\./, ""))
  );
}
