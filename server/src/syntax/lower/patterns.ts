// Lowers pattern matching: `case … in`, `x in pattern` and `x => pattern`.
import { type Concrete, field } from "../concrete";
import { lineBreakRepair } from "../repairs";
import type { BindPattern, CaseIn, HashPattern, LocalVariable, Match, Node, Pattern, Span } from "../tree";
import type { Lowering, Rules } from "./lowering";
import { asCondition, negated } from "./operators";
import { textOfParts } from "./strings";

export const PATTERN_RULES: Rules = {
  case_match: caseIn,
  match_pattern: match,
  test_pattern: match,
  variable_reference_pattern: (lowering, node) => lowering.field(node, "name"),
  expression_reference_pattern: (lowering, node) => lowering.field(node, "value"),
};

function caseIn(lowering: Lowering, node: Concrete): CaseIn {
  const subject = lowering.field(node, "value");
  const clauses = node.children
    .filter((child) => child.type === "in_clause")
    .map((clause) => ({
      pattern: pattern(lowering, field(clause, "pattern") ?? clause),
      guard: guard(lowering, field(clause, "guard")),
      body: lowering.sequence(clause, field(clause, "body")),
    }));
  const last = field(node, "else");
  const otherwise = last ? lowering.sequence(node, last) : null;
  return { kind: "caseIn", start: node.start, end: node.end, subject, clauses, otherwise };
}

function guard(lowering: Lowering, node: Concrete | undefined): Node | null {
  if (!node) return null;
  const condition = asCondition(lowering.field(node, "condition"));
  return node.type === "unless_guard" ? negated(condition) : condition;
}

function match(lowering: Lowering, node: Concrete): Match | Node {
  const written = field(node, "pattern");
  if (!written) return lowering.invalid(node, lowering.salvage(node));
  const subject = lowering.required(node, node.children[0]);
  const raises = node.type === "match_pattern";
  return { kind: "match", start: node.start, end: node.end, subject, pattern: pattern(lowering, written), raises };
}

function pattern(lowering: Lowering, node: Concrete): Pattern {
  const { start, end, children } = node;
  const first = children[0];
  if (lowering.text.charAt(end - 1) === ",") {
    const joined = lowering.repairAt(end, lineBreakRepair);
    if (joined) lowering.misread(node, joined);
  }
  if (node.type === "identifier") return bind(node, null, variable(lowering, node));
  if (node.type === "array_pattern" || node.type === "find_pattern") return listPattern(lowering, node);
  if (node.type === "hash_pattern") return hashPattern(lowering, node);
  if (node.type === "parenthesized_pattern" && first) return pattern(lowering, first);
  if (node.type === "as_pattern" && first) {
    return bind(node, pattern(lowering, first), variable(lowering, field(node, "name") ?? node));
  }
  if (node.type === "alternative_pattern") {
    return { kind: "alternativePattern", start, end, options: children.map((child) => pattern(lowering, child)) };
  }
  return { kind: "valuePattern", start, end, value: lowering.node(node) };
}

function variable(lowering: Lowering, name: Span): LocalVariable {
  return lowering.scopes.assign(lowering.nameOf(name), name);
}

function bind({ start, end }: Span, inner: Pattern | null, bound: LocalVariable): BindPattern {
  return { kind: "bindPattern", start, end, pattern: inner, variable: bound };
}

function restVariable(lowering: Lowering, splat: Concrete): LocalVariable | null {
  const name = field(splat, "name");
  return name ? variable(lowering, name) : null;
}

function listPattern(lowering: Lowering, node: Concrete): Pattern {
  const { start, end } = node;
  const constant = lowering.optionalField(node, "class");
  const before: Pattern[] = [];
  const after: Pattern[] = [];
  const rests: (LocalVariable | null)[] = [];
  for (const child of node.children) {
    if (child.type === "splat_parameter") rests.push(restVariable(lowering, child));
    else if (child.field !== "class") (rests.length === 0 ? before : after).push(pattern(lowering, child));
  }
  if (rests.length > 1) {
    return {
      kind: "findPattern",
      start,
      end,
      constant,
      before: rests[0] ?? null,
      middle: after,
      after: rests[1] ?? null,
    };
  }
  const rest = rests.length === 0 ? null : (rests[0] ?? "anonymous");
  return { kind: "arrayPattern", start, end, constant, before, rest, after };
}

function hashPattern(lowering: Lowering, node: Concrete): HashPattern {
  const constant = lowering.optionalField(node, "class");
  const entries: HashPattern["entries"][number][] = [];
  let rest: HashPattern["rest"] = node.children.length === 0 ? "none" : null;
  for (const child of node.children) {
    if (child.type === "hash_splat_nil") rest = "none";
    else if (child.type === "hash_splat_parameter") rest = restVariable(lowering, child);
    else if (child.type === "keyword_pattern") entries.push(keyPattern(lowering, child));
  }
  return { kind: "hashPattern", start: node.start, end: node.end, constant, entries, rest };
}

function keyPattern(lowering: Lowering, node: Concrete): HashPattern["entries"][number] {
  const label = lowering.field(node, "key");
  const decoded = label.kind === "symbol" || label.kind === "string" ? textOfParts(label.parts) : null;
  const key = decoded ?? lowering.textOf(label);
  const value = field(node, "value");
  if (value) return { key, pattern: pattern(lowering, value) };
  const name = label.kind === "string" ? { start: label.start + 1, end: label.end - 1 } : label;
  return { key, pattern: bind(label, null, lowering.scopes.assign(key, name)) };
}
