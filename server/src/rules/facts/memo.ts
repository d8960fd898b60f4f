// `a ||= b`, which gives a variable its first value and after that leaves it alone.

import type { Site } from "../../heap/provenance";
import type { Part } from "../../syntax/children";
import type { OperatorAssign } from "../../syntax/tree";

export function isMemo(at: Site | Part | undefined): at is OperatorAssign & { readonly operator: "||" } {
  return at?.kind === "operatorAssign" && at.operator === "||";
}
