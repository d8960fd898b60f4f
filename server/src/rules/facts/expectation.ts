// A call whose result is dropped is not a slip where the program goes on to check that all is as it should be.

import { truthiness } from "../../heap/value";
import type { Span } from "../../syntax/tree";
import { isExit, placementOf } from "./placement";
import type { Evidence } from "../rule";
import { visitsOf } from "./visits";

/** The next statement raises unless something holds, and it surely does hold: so a test shows that an original is safe. */
export function isConfirmed(evidence: Evidence, statement: Span): boolean {
  const parent = placementOf(evidence).parentOf(statement);
  const check = parent?.kind === "sequence" ? parent.statements.find(({ start }) => start >= statement.end) : null;
  if (check?.kind !== "if" || isExit(check.whenTrue) === isExit(check.whenFalse)) return false;
  const passing = isExit(check.whenTrue) ? "no" : "yes";
  const visits = visitsOf(evidence).at(check.condition);
  return visits.length > 0 && visits.every(({ result }) => truthiness(result) === passing);
}
