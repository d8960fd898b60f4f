// Lowers assignments. The target comes first, because a name is a local from its place in the text on: `a = a` is nil.
import type { Concrete } from "../concrete";
import type { CallTarget, Destructure, Node, Target, Variable } from "../tree";
import { argument } from "./arguments";
import { NO_ARGUMENTS } from "./call-node";
import { callTarget } from "./calls";
import type { Lowering, Rules } from "./lowering";

export const ASSIGNMENT_RULES: Rules = {
  assignment,
  operator_assignment: assignment,
};

function assignment(lowering: Lowering, node: Concrete): Node {
  const { start, end, children } = node;
  const left = children[0];
  const right = children.at(-1);
  if (!left || !right || left === right) return lowering.invalid(node, lowering.salvage(node));
  const regrouped = matchOutside(node);
  if (regrouped !== node) return lowering.node(regrouped);

  const sign = children.find((child) => child.type === "token");
  if (!sign) return { kind: "assign", start, end, target: target(lowering, left), value: assigned(lowering, right) };

  const updated = singleTarget(lowering, left);
  if (updated.kind === "local") lowering.scopes.read(updated.local, left);
  const operator = lowering.nameOf({ start: sign.start, end: sign.end - 1 });
  return { kind: "operatorAssign", start, end, target: updated, operator, value: lowering.node(right) };
}

/** Ruby reads `a = b in c` as `(a = b) in c`, and the grammar as `a = (b in c)`. So too with `!b in c`. */
export function matchOutside(node: Concrete): Concrete {
  const last = node.children.at(-1);
  if (!last || (node.type !== "assignment" && node.type !== "operator_assignment" && node.type !== "unary"))
    return node;
  const match = matchOutside(last);
  const subject = match.children[0];
  if (!subject || (match.type !== "test_pattern" && match.type !== "match_pattern")) return node;
  const inner = { ...node, field: "value", end: subject.end, children: node.children.with(-1, subject) };
  return { ...match, start: node.start, children: match.children.with(0, inner) };
}

function assigned(lowering: Lowering, node: Concrete): Node {
  if (node.type !== "right_assignment_list" && node.type !== "splat_argument") return lowering.node(node);
  const elements = (node.type === "splat_argument" ? [node] : node.children).map((each) => argument(lowering, each));
  return { kind: "array", start: node.start, end: node.end, elements, bracketed: false };
}

export function target(lowering: Lowering, node: Concrete): Target {
  const isList = node.type === "left_assignment_list" || node.type === "destructured_left_assignment";
  return isList ? destructure(lowering, node) : singleTarget(lowering, node);
}

function singleTarget(lowering: Lowering, node: Concrete): Variable | CallTarget {
  if (node.type === "identifier") {
    if (lowering.tree.errors.length > 0 && lowering.scopes.find(lowering.textOf(node))) {
      lowering.expectOperatorAfter(node);
    }
    return lowering.scopes.assign(lowering.nameOf(node), node);
  }
  if (node.type === "call" || node.type === "element_reference") return callTarget(lowering, node);

  const variable = lowering.node(node);
  if (variable.kind === "instanceVariable") lowering.scopes.frame.scope.assignsFields = true;
  if (isAssignable(variable)) return variable;
  const { start, end } = node;
  const receiver = lowering.invalid(node, [variable]);
  return { kind: "callTarget", start, end, receiver, name: "", nameSpan: receiver, args: NO_ARGUMENTS, safe: false };
}

function isAssignable(node: Node): node is Variable {
  const { kind } = node;
  return kind === "instanceVariable" || kind === "constant" || kind === "global" || kind === "classVariable";
}

function destructure(lowering: Lowering, node: Concrete): Destructure {
  const last = node.children.at(-1);
  const trailingComma = lowering.text.slice(last?.end ?? node.end, node.end).includes(",");
  // `(a, b) = x` is `a, b = x`.
  if (node.children.length === 1 && last?.type === "destructured_left_assignment" && !trailingComma) {
    return destructure(lowering, last);
  }
  const before: Target[] = [];
  const after: Target[] = [];
  let rest: Destructure["rest"] = null;
  for (const child of node.children) {
    if (child.type === "rest_assignment") rest = child.children[0] ? target(lowering, child.children[0]) : "anonymous";
    else (rest === null ? before : after).push(target(lowering, child));
  }
  if (trailingComma) rest ??= "anonymous";
  return { kind: "destructure", start: node.start, end: node.end, before, rest, after };
}
