// Lowers names: decides whether each is a local or a call, and reads variables and constants.
import { type Concrete, field } from "../concrete";
import type { Constant, Keyword, Local, NamedVariable, Node, Span } from "../tree";
import { callNode, NO_ARGUMENTS } from "./call-node";
import { type Lowering, opaque, type LoweringRule, type Rules } from "./lowering";

export const NAME_RULES: Rules = {
  identifier,
  file: identifier,
  line: identifier,
  encoding: identifier,
  constant,
  scope_resolution: constant,
  instance_variable: (lowering, node) => {
    lowering.scopes.frame.scope.usesSelf = true;
    return namedVariable(lowering, node, "instanceVariable");
  },
  class_variable: (lowering, node) => namedVariable(lowering, node, "classVariable"),
  global_variable: (lowering, node) => namedVariable(lowering, node, "global"),
  self: (lowering, { start, end }) => {
    lowering.scopes.frame.scope.usesSelf = true;
    return { kind: "self", start, end };
  },
  nil: keyword("nil"),
  true: keyword("true"),
  false: keyword("false"),
};

function keyword(kind: Keyword["kind"]): LoweringRule {
  return (_, { start, end }) => ({ kind, start, end });
}

function identifier(lowering: Lowering, node: Span): Node {
  const { start, end } = node;
  const name = lowering.nameOf(node);
  const local = lowering.scopes.find(name) ?? implicitParameter(lowering, name);
  if (local) {
    if (lowering.tree.errors.length > 0) lowering.expectOperatorAfter(node);
    return lowering.scopes.read(local, node);
  }
  if (name === "__FILE__") return { kind: "string", start, end, parts: [null] };
  if (name === "__LINE__") return { kind: "number", start, end, type: "integer", value: null };
  if (name === "__ENCODING__") return opaque(node, []);
  return loneCall(lowering, node, name);
}

function loneCall(lowering: Lowering, span: Span, name: string): Node {
  const bare = !name.endsWith("?") && !name.endsWith("!");
  return callNode(lowering, span, null, name, span, NO_ARGUMENTS, null, false, bare);
}

/** The value of `{ name: }`. */
export function shorthandValue(lowering: Lowering, key: Span): Node {
  const name = lowering.nameOf(key);
  if (/^\p{Lu}/u.test(name)) return { kind: "constant", start: key.start, end: key.end, name, owner: null };
  const local = lowering.scopes.find(name);
  return local ? lowering.scopes.read(local, key) : loneCall(lowering, key, name);
}

/** Whether Ruby's lexer takes `name` for a value here. It does not take `it` for one. */
export function isLocal(lowering: Lowering, name: string): boolean {
  return lowering.scopes.find(name) !== undefined || (lowering.scopes.frame.implicit !== null && isNumbered(name));
}

function isNumbered(name: string): boolean {
  return name.length === 2 && /^_[1-9]$/.test(name);
}

function implicitParameter({ scopes }: Lowering, name: string): Local | undefined {
  const { implicit } = scopes.frame;
  if (implicit === null || (name !== "it" && !isNumbered(name))) return undefined;
  const count = name === "it" ? 1 : Number(name[1]);
  while (implicit.length < count) {
    implicit.push(scopes.declareImplicit(name === "it" ? name : `_${implicit.length + 1}`));
  }
  return implicit[count - 1]?.local;
}

function namedVariable(lowering: Lowering, node: Concrete, kind: NamedVariable["kind"]): NamedVariable {
  if (lowering.tree.errors.length > 0) lowering.expectOperatorAfter(node);
  return { kind, start: node.start, end: node.end, name: lowering.nameOf(node) };
}

export function constant(lowering: Lowering, node: Concrete): Constant {
  const { start, end } = node;
  if (node.type !== "scope_resolution")
    return { kind: "constant", start, end, name: lowering.nameOf(node), owner: null };
  const owner = lowering.optionalField(node, "scope") ?? "top";
  return { kind: "constant", start, end, name: lowering.nameOf(field(node, "name") ?? node), owner };
}
