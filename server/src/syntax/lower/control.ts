// Lowers branches, loops and jumps. Parts are lowered in the order of the text, which decides what is a local.
import { type Concrete, field } from "../concrete";
import type { Case, For, If, Jump, Node, Span, While } from "../tree";
import { argument, argumentsIn } from "./arguments";
import { target } from "./assignments";
import { deferred } from "./blocks";
import { type Lowering, opaque, type LoweringRule, type Rules, sequenceOf } from "./lowering";
import { allowCommand, asCondition, negated } from "./operators";

export const CONTROL_RULES: Rules = {
  if: branch,
  elsif: branch,
  unless: branch,
  if_modifier: modifierBranch,
  unless_modifier: modifierBranch,
  conditional: (lowering, node) => {
    const [test, first, second] = node.children;
    const condition = asCondition(lowering.required(node, test));
    return ifNode(node, condition, lowering.required(node, first), lowering.required(node, second));
  },
  else: (lowering, node) => lowering.sequence(node, node),
  then: (lowering, node) => lowering.sequence(node, node),
  case: caseWhen,
  while: loop,
  until: loop,
  while_modifier: modifierLoop,
  until_modifier: modifierLoop,
  for: forLoop,
  return: jump("return"),
  break: jump("break"),
  next: jump("next"),
  redo: jump("redo"),
  retry: jump("retry"),
  parenthesized_statements: (lowering, node) =>
    node.children.length === 1 ? lowering.required(node, node.children[0]) : lowering.sequence(node, node),
  begin_block: (lowering, node) => {
    lowering.prologue.push(lowering.sequence(node, node));
    return sequenceOf(node, []);
  },
  end_block: (lowering, node) => opaque(node, [deferred(lowering, node)]),
};

function ifNode({ start, end }: Span, condition: Node, whenTrue: Node | null, whenFalse: Node | null): If {
  return { kind: "if", start, end, condition, whenTrue, whenFalse };
}

function branch(lowering: Lowering, node: Concrete): If {
  const condition = asCondition(lowering.field(node, "condition"));
  const first = lowering.optionalField(node, "consequence");
  const second = lowering.optionalField(node, "alternative");
  return node.type === "unless" ? ifNode(node, condition, second, first) : ifNode(node, condition, first, second);
}

function modifierBranch(lowering: Lowering, node: Concrete): If {
  const body = lowering.scopes.underModifier(() => lowering.required(node, node.children[0]));
  const condition = asCondition(lowering.required(node, node.children.at(-1)));
  return node.type === "if_modifier" ? ifNode(node, condition, body, null) : ifNode(node, condition, null, body);
}

function caseWhen(lowering: Lowering, node: Concrete): Case {
  const subject = lowering.optionalField(node, "value");
  const clauses = node.children
    .filter((child) => child.type === "when")
    .map((clause) => ({
      tests: clause.children
        .filter((child) => child.field === "pattern")
        .map((test) => argument(lowering, test.children[0] ?? test)),
      body: lowering.sequence(clause, field(clause, "body")),
    }));
  const last = node.children.find((child) => child.type === "else");
  const otherwise = last ? lowering.sequence(node, last) : null;
  return { kind: "case", start: node.start, end: node.end, subject, clauses, otherwise };
}

function loopCondition(lowering: Lowering, node: Concrete): Node {
  const condition = asCondition(lowering.field(node, "condition"));
  return node.type.startsWith("until") ? negated(condition) : condition;
}

function loop(lowering: Lowering, node: Concrete): While {
  return lowering.scopes.inLoop(() => {
    const condition = loopCondition(lowering, node);
    const body = lowering.sequence(node, field(node, "body"));
    return { kind: "while", start: node.start, end: node.end, condition, body, bodyFirst: false };
  });
}

function modifierLoop(lowering: Lowering, node: Concrete): While {
  return lowering.scopes.inLoop(() => {
    const statement = lowering.field(node, "body");
    const body = statement.kind === "sequence" ? statement : sequenceOf(statement, [statement]);
    const condition = loopCondition(lowering, node);
    const bodyFirst = field(node, "body")?.type === "begin";
    return { kind: "while", start: node.start, end: node.end, condition, body, bodyFirst };
  });
}

function forLoop(lowering: Lowering, node: Concrete): For | Node {
  const { scopes } = lowering;
  const pattern = field(node, "pattern");
  if (!pattern) return lowering.invalid(node, lowering.salvage(node));
  const variables = scopes.inLoop(() => target(lowering, pattern));
  const written = field(node, "value")?.children[0];
  allowCommand(lowering, written);
  const collection = lowering.required(node, written);
  const body = scopes.inLoop(() => lowering.sequence(node, field(node, "body")));
  return { kind: "for", start: node.start, end: node.end, target: variables, collection, body };
}

function jump(kind: Jump["kind"]): LoweringRule {
  return (lowering, node) => {
    const { frame } = lowering.scopes;
    if (kind === "retry") frame.retried = true;
    if (kind === "redo" && frame.loopDepth === 0) frame.redone = true;
    const list = node.children[0];
    return { kind, start: node.start, end: node.end, value: list ? jumpValue(lowering, list) : null };
  };
}

function jumpValue(lowering: Lowering, list: Concrete): Node | null {
  const elements = argumentsIn(lowering, list).args;
  const first = elements[0];
  if (!first) return null;
  if (elements.length === 1 && first.kind !== "splat") return first;
  return { kind: "array", start: list.start, end: list.end, elements, bracketed: false };
}
