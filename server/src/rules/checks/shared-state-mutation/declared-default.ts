// A declared default is handed to every caller as it is, so one caller's change to its value changes the default.

import { isNamedLike } from "../../../conventions";
import { REMOTE, type BorrowedObject, type KeepEffect } from "../../../effects/data";
import { ANY_ELEMENT } from "../../../effects/paths";
import type { Node, Span } from "../../../syntax/tree";
import { nodeAt, quotedPath, quotedRoutine, uncalledRoutines } from "../../facts/borrowing";
import { holdsAny, placementOf } from "../../facts/placement";
import type { Evidence, RuleReport } from "../../rule";

export function* defaultsHandedOut(evidence: Evidence): Iterable<RuleReport> {
  for (const routine of evidence.once(uncalledRoutines)) {
    // A table of values by name, as `values[option.name] = option.default` fills it.
    const [source, at] = routine.effects.keeps.flatMap(defaultsInTable)[0] ?? [];
    const span = at && assignmentAround(evidence, nodeAt(routine, at));
    if (
      !source ||
      !span ||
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

/** Each with the place of its reader's call, or of the assignment. The table may be one that the method has made. */
function defaultsInTable({ isDirect, step, value, at }: KeepEffect): [BorrowedObject, Span][] {
  const inMade = value.made.flatMap(({ slots }) =>
    slots.flatMap((it) => (it.step === ANY_ELEMENT ? it.value.borrowed : [])),
  );
  const entries = [...(step === ANY_ELEMENT ? value.borrowed : []), ...inMade];
  return isDirect ? entries.filter(isDefault).map((it) => [it, it.route.givenBy?.at ?? at]) : [];
}

function assignmentAround(evidence: Evidence, node: Node | null): Node | null {
  const parent = node && node.kind !== "assign" ? placementOf(evidence).parentOf(node) : node;
  return parent?.kind === "assign" && parent.target.kind === "callTarget" ? parent : null;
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
