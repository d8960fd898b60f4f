// The conditions that decide whether a piece of code runs.

import type { Part } from "../../syntax/children";
import { encloses } from "../../syntax/spans";
import type { Node, Span } from "../../syntax/tree";
import type { Evidence } from "../rule";
import { holdsAny, isExit, placementOf } from "./placement";
import { isSameCode } from "./written";

/** Guard clauses stand among the first statements of a body. */
const MAX_GUARDS = 8;

/** Those of each `if`, `while`, `when`, `&&` and `||` around `place` in its method, and of the guard clauses before it. */
export function guardsOf(evidence: Evidence, place: Span): Node[] {
  const guards: Node[] = [];
  for (const outer of placementOf(evidence).ancestorsOf(place)) {
    if (outer.kind === "def") break;
    if (outer.kind === "if" || outer.kind === "while") guards.push(outer.condition);
    else if (outer.kind === "and" || outer.kind === "or") guards.push(outer.left);
    else if (outer.kind === "case") {
      const tests = outer.clauses.find(({ body }) => encloses(body, place))?.tests ?? [];
      guards.push(...(outer.subject ? [outer.subject] : []), ...tests.filter((it) => it.kind !== "splat"));
    } else if (outer.kind === "sequence") {
      const earlier = outer.statements.slice(0, MAX_GUARDS).filter(({ end }) => end <= place.start);
      guards.push(
        ...earlier.flatMap((it) => (it.kind === "if" && leaves(it.whenTrue ?? it.whenFalse) ? it.condition : [])),
      );
    }
  }
  return guards.filter((it) => !encloses(it, place));
}

function leaves(branch: Node | null): boolean {
  return branch?.kind === "next" || isExit(branch);
}

/** Somewhere in `code` stands the same expression as `node`. */
export function mentions(code: Part, node: Node): boolean {
  return holdsAny(code, (part) => part.kind === node.kind && isSameCode(part, node));
}
