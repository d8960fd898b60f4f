// Lowers bodies that may have `rescue`, `else` and `ensure`, and the `rescue` modifier.
import { type Concrete, field } from "../concrete";
import type { Begin, Node, Rescue, Sequence, Span } from "../tree";
import { argument } from "./arguments";
import { target } from "./assignments";
import { type Lowering, type Rules, sequenceOf } from "./lowering";

export const RESCUE_RULES: Rules = {
  begin: guarded,
  rescue_modifier: rescueModifier,
};

/** The body of a method, class or block. */
export function bodyOf(lowering: Lowering, owner: Span, body: Concrete | undefined): Sequence {
  if (!body) return lowering.sequence(owner, body);
  if (body.type !== "body_statement" && body.type !== "block_body") return lowering.statements(body, [body]);
  const lowered = guarded(lowering, body);
  return lowered.kind === "sequence" ? lowered : sequenceOf(body, [lowered]);
}

function isClause({ type }: Concrete): boolean {
  return type === "rescue" || type === "else" || type === "ensure";
}

function guarded(lowering: Lowering, node: Concrete): Sequence | Begin {
  const { start, end, children } = node;
  const firstClause = children.findIndex(isClause);
  if (firstClause < 0) return lowering.statements(node, children);

  const firstWrite = lowering.scopes.writeCount;
  const statements = children.slice(0, firstClause);
  const body = lowering.statements({ start, end: statements.at(-1)?.end ?? start }, statements);
  const clauses = children.filter((child) => child.type === "rescue");
  const { rescues, retries } = handlers(lowering, firstWrite, () => clauses.map((each) => rescue(lowering, each)));
  const clause = (type: string): Sequence | null => {
    const found = children.find((child) => child.type === type);
    return found ? lowering.sequence(node, found) : null;
  };
  return { kind: "begin", start, end, body, rescues, otherwise: clause("else"), ensure: clause("ensure"), retries };
}

/** A `retry` belongs to the nearest rescue clause around it, and runs everything since `firstWrite` again. */
function handlers({ scopes }: Lowering, firstWrite: number, lower: () => Rescue[]): Pick<Begin, "rescues" | "retries"> {
  const { frame } = scopes;
  const outer = frame.retried;
  frame.retried = false;
  const rescues = lower();
  const retries = scopes.frame.retried;
  frame.retried = outer;
  if (retries) scopes.repeatWritesSince(firstWrite);
  return { rescues, retries };
}

function rescue(lowering: Lowering, node: Concrete): Rescue {
  const classes = field(node, "exceptions")?.children.map((child) => argument(lowering, child)) ?? [];
  const variable = field(node, "variable")?.children[0];
  const bound = variable ? target(lowering, variable) : null;
  return {
    start: node.start,
    end: node.end,
    classes,
    target: bound,
    body: lowering.sequence(node, field(node, "body")),
  };
}

function rescueModifier(lowering: Lowering, node: Concrete): Node {
  const { end } = node;
  const firstWrite = lowering.scopes.writeCount;
  const statement = lowering.field(node, "body");
  const { rescues, retries } = handlers(lowering, firstWrite, () => {
    const body = lowering.field(node, "handler");
    return [{ start: body.start, end: body.end, classes: [], target: null, body }];
  });
  const guard = (start: number, body: Node): Begin => {
    return { kind: "begin", start, end, body, rescues, otherwise: null, ensure: null, retries };
  };
  // `a, b = 1, 2 rescue c` guards only the values, though `a = 1, 2 rescue c` guards the whole assignment.
  const isBare = field(node, "body")?.type === "assignment";
  if (!isBare || statement.kind !== "assign" || statement.target.kind !== "destructure") {
    return guard(node.start, statement);
  }
  const value = guard(statement.value.start, statement.value);
  return { kind: "assign", start: node.start, end, target: statement.target, value };
}
