// Lowers unary and binary operators. All but the logical ones are calls.
import { type Concrete, field } from "../concrete";
import { insert, overwrite } from "../patches";
import { parenthesized } from "../repairs";
import type { LocalVariable, Node, Not } from "../tree";
import { matchOutside } from "./assignments";
import { callNode, NO_ARGUMENTS } from "./call-node";
import { type Lowering, opaque, type Rules } from "./lowering";
import { isLocal } from "./names";

export const OPERATOR_RULES: Rules = { binary, unary };

function binary(lowering: Lowering, node: Concrete): Node {
  const { start, end, children } = node;
  const [first, sign, second] = children;
  if (!first || sign?.type !== "token" || !second || children.length > 3) {
    return lowering.invalid(node, lowering.salvage(node));
  }
  const name = lowering.nameOf(sign);
  // `puts +1` passes an argument. The grammar knows that only of `-`.
  if (name === "+" && startsArgument(lowering, node)) lowering.repairs.push(overwrite(sign.start, "-"));
  // In `/a/../b/` the second regexp is no division of an endless range.
  if (name === "/" && lowering.text.slice(sign.start - 2, sign.start) === "..") {
    lowering.misread(sign, insert(sign.start, " "));
  }
  const left = lowering.node(first);
  const right = lowering.node(second);
  if (name === "&&" || name === "and") return { kind: "and", start, end, left, right };
  if (name === "||" || name === "or") return { kind: "or", start, end, left, right };
  const captures = name === "=~" ? namedCaptures(lowering, left) : undefined;
  return callNode(lowering, node, left, name, sign, [right], null, false, false, captures);
}

/** In `f *a`, with a space only before the sign and a method's name before that, the sign starts an argument. */
function startsArgument(lowering: Lowering, { children: [first, sign, second] }: Concrete): boolean {
  if (!first || !sign || !second) return false;
  return first.end < sign.start && sign.end === second.start && awaitsArguments(lowering, first);
}

/**
 * After `for a in`, `class <<` and `def f =`, Ruby takes a call with no parentheses. The grammar does not, and reads
 * `f *a` or `f &a` as arithmetic, unless the whole is in parentheses.
 */
export function allowCommand(lowering: Lowering, value: Concrete | undefined): void {
  for (let node = value; value && node?.type === "binary"; node = node.children[0]) {
    const sign = node.children[1];
    if (sign && ["*", "**", "&"].includes(lowering.textOf(sign)) && startsArgument(lowering, node)) {
      lowering.repairs.push(...parenthesized(value));
    }
  }
}

const TAKES_ARGUMENTS = new Set(["return", "break", "next", "yield", "super", "constant"]);

function awaitsArguments(lowering: Lowering, node: Concrete): boolean {
  if (node.type === "identifier") return !isLocal(lowering, lowering.textOf(node));
  if (TAKES_ARGUMENTS.has(node.type)) return node.children.length === 0;
  return node.type === "call" && field(node, "method")?.end === node.end;
}

function unary(lowering: Lowering, node: Concrete): Node {
  const { start, end, children } = node;
  const [sign, written] = children;
  if (sign?.type !== "token" || !written || children.length > 2) return lowering.invalid(node, lowering.salvage(node));
  const name = lowering.nameOf(sign);
  const regrouped = name === "not" ? node : matchOutside(node);
  if (regrouped !== node) return lowering.node(regrouped);
  const operand = lowering.node(written);
  if (name === "!" || name === "not") return { kind: "not", start, end, operand: asCondition(operand) };
  if (name === "defined?") return { kind: "defined", start, end, operand };
  if (name === "~") return callNode(lowering, node, operand, name, sign, NO_ARGUMENTS);
  if (operand.kind !== "number") return callNode(lowering, node, operand, `${name}@`, sign, NO_ARGUMENTS);

  const { type, value } = operand;
  // Only a float has a negative zero.
  const unchanged = name === "+" || value === null || (value === 0 && type === "integer");
  return { kind: "number", start, end, type, value: unchanged ? value : -value };
}

export function negated(operand: Node): Not {
  return { kind: "not", start: operand.start, end: operand.end, operand };
}

/** In a condition, a range is a flip-flop and a regexp literal is matched against `$_`. */
export function asCondition(node: Node): Node {
  if (node.kind === "regexp") return opaque(node, [node]);
  if (node.kind === "range") {
    const ends = [node.from, node.to].filter((end) => end !== null);
    return opaque(node, ends);
  }
  if (node.kind !== "and" && node.kind !== "or") return node;
  const left = asCondition(node.left);
  const right = asCondition(node.right);
  return left === node.left && right === node.right
    ? node
    : { kind: node.kind, start: node.start, end: node.end, left, right };
}

/** The alternatives before the group are the places where `(?<a>` is only text. */
const NAMED_GROUP = /\\.|\[(?:\\.|\[:\w+:\]|[^\]\\])*\]?|\(\?#[^)]*\)|\(\?[<']([\p{Ll}\p{Lo}_][\p{L}\d_]*)[>']/gsu;
const NAMED_GROUP_OR_COMMENT = new RegExp(`${NAMED_GROUP.source}|#[^\\n]*`, NAMED_GROUP.flags);

/** Only a literal without interpolation, on the left of `=~`, binds its named groups. */
function namedCaptures(lowering: Lowering, regexp: Node): LocalVariable[] {
  if (regexp.kind !== "regexp" || regexp.parts.some((part) => part !== null && typeof part !== "string")) return [];
  const groups = lowering.textOf(regexp).replace(/^%r./s, "   ");
  const variables = new Map<string, LocalVariable>();
  for (const match of groups.matchAll(regexp.flags.includes("x") ? NAMED_GROUP_OR_COMMENT : NAMED_GROUP)) {
    const name = match[1];
    if (name === undefined || variables.has(name)) continue;
    const start = regexp.start + match.index + "(?<".length;
    variables.set(name, lowering.scopes.assign(name, { start, end: start + name.length }));
  }
  return [...variables.values()];
}
