// Which statements of another file's body are evaluated.

import { namesValue } from "../../project/names";
import { isDeclaration, isInert } from "../../project/outline";
import { isExampleGroupIn } from "../../project/script";
import type { Assign, ModuleDefinition, Node, Sequence } from "../../syntax/tree";
import { MAX_FOLLOW_UPS } from "./limits";

const known = new WeakMap<Sequence, readonly Node[]>();

/** All that a body does to its class. Declarations, and what sets up their values, are loaded on their own. */
export function classStatements(node: ModuleDefinition): readonly Node[] {
  const { body } = node;
  let found = known.get(body);
  if (!found) {
    const { statements } = body;
    const constants = new Set(statements.flatMap((it) => (it.kind === "assign" && rootOf(it.target)) || []));
    found = statements.filter(
      (it) => !isDeclaration(it) && !isInert(it) && !isExampleGroupIn(node, it) && !constants.has(subjectOf(it) ?? ""),
    );
    known.set(body, found);
  }
  return found;
}

/** As `LIST.freeze` and `TABLE.default = []` follow an assignment. */
export function followUps({ statements }: Sequence, assignment: Assign): Node[] {
  const name = rootOf(assignment.target);
  const later = statements.filter((it) => it.start > assignment.start && subjectOf(it) === name);
  return later.length > MAX_FOLLOW_UPS ? later.slice(-MAX_FOLLOW_UPS) : later;
}

/** The constant that a statement changes. With a block it may as well define methods, as `NAMES.each` often does. */
function subjectOf(statement: Node): string | null {
  if (statement.kind === "call") return statement.block?.kind === "block" ? null : rootOf(statement);
  const target = statement.kind === "assign" || statement.kind === "operatorAssign" ? statement.target : null;
  return target?.kind === "callTarget" ? rootOf(target) : null;
}

function rootOf(node: Node | Assign["target"]): string | null {
  if (node.kind === "constant") return node.owner === null && namesValue(node.name) ? node.name : null;
  return (node.kind === "call" || node.kind === "callTarget") && node.receiver ? rootOf(node.receiver) : null;
}
