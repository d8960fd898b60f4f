// Lowers an ERB template as the method that Rails compiles it to: its `self`, its instance variables and some of its
// locals come from whoever renders it.
import { forEachChild, type Part } from "../children";
import { encloses } from "../spans";
import type { Def, Local, LocalVariable, Node } from "../tree";
import type { Lowering } from "./lowering";
import { NO_PARAMETERS } from "./parameters";
import type { OpenLocal } from "./scopes";

/** No call in the project can have this name. */
const NAME = "<template>";

export function templateMethod(lowering: Lowering): Def {
  const { root } = lowering.tree;
  const { start, end } = root;
  const { scope } = lowering.scopes.enter("method", root);
  const body = lowering.statements(root, root.children);
  const own = ownLocals(body, new Set());
  const required = scope.locals.filter((local) => !own.has(local)).map((local) => asParameter(local, start));
  lowering.scopes.leave();
  const definition: Def = {
    kind: "def",
    start,
    end,
    name: NAME,
    nameSpan: { start, end: start },
    singleton: null,
    scope,
    parameters: { ...NO_PARAMETERS, required },
    body,
  };
  lowering.definitions.push(definition);
  return definition;
}

/** A partial's locals are declared nowhere. One that may be read before it is assigned, as in `a ||= []`, may be given. */
function asParameter(local: OpenLocal, at: number): LocalVariable {
  const variable: LocalVariable = { kind: "local", start: at, end: at, local };
  Object.assign(local, { role: "parameter" }).writes.unshift(variable);
  return variable;
}

/** The locals that a statement assigns, and that only the statements after it read. */
function ownLocals(part: Part, found: Set<Local>): Set<Local> {
  if (part.kind === "sequence") {
    for (const statement of part.statements) {
      const later = { start: statement.end, end: part.end };
      for (const { local } of assignedBy(statement)) {
        if (local.reads.every((read) => encloses(later, read))) found.add(local);
      }
    }
  }
  forEachChild(part, (child) => ownLocals(child, found));
  return found;
}

function assignedBy(statement: Node): LocalVariable[] {
  if (statement.kind !== "assign") return [];
  const { target } = statement;
  const targets = target.kind === "destructure" ? [...target.before, target.rest, ...target.after] : [target];
  return targets.flatMap((it) => (it !== null && it !== "anonymous" && it.kind === "local" ? [it] : []));
}
