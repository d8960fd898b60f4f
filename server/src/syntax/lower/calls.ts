// Lowers method calls, index reads, `super` and `yield`.
import { type Concrete, field, spanOf } from "../concrete";
import { insert } from "../patches";
import { parenthesized } from "../repairs";
import type { Argument, CallTarget, Destructure, DoubleSplat, LocalVariable, Node, Pair, Span, Super } from "../tree";
import { type LoweredArguments, argumentsIn, argumentsOf, keywordHash } from "./arguments";
import { block } from "./blocks";
import { callNode, NO_ARGUMENTS } from "./call-node";
import { type Lowering, opaque, type Rules } from "./lowering";
import { isLocal } from "./names";

export const CALL_RULES: Rules = {
  call,
  element_reference: (lowering, node) => {
    const receiver = lowering.field(node, "object");
    const { args, blockPass } = indexArguments(lowering, node);
    const written = field(node, "block");
    const given = written ? block(lowering, written) : blockPass;
    return callNode(lowering, node, receiver, "[]", bracketsOf(lowering, node), args, given);
  },
  super: (lowering, node) => superCall(lowering, node, node, undefined, undefined),
  yield: (lowering, node) => {
    lowering.scopes.frame.scope.usesBlock = true;
    const [list] = node.children;
    const { args } = list ? argumentsIn(lowering, list) : NOTHING_PASSED;
    return { kind: "yield", start: node.start, end: node.end, args };
  },
};

const NOTHING_PASSED: LoweredArguments = { args: NO_ARGUMENTS, blockPass: null };

function call(lowering: Lowering, node: Concrete): Node {
  let owner, method, list, written;
  let safe = false;
  for (const child of node.children) {
    if (child.field === "method") method = child;
    else if (child.field === "receiver") owner = child;
    else if (child.field === "arguments") list = child;
    else if (child.field === "block") written = child;
    else if (child.type === "token") safe = true;
  }
  if (method && list) checkFirstArgument(lowering, owner, method, list);
  if (owner && (list || lowering.tree.errors.length > 0)) checkReceiver(lowering, owner);
  if (!owner && method?.type === "super") return superCall(lowering, node, method, list, written);
  if (!owner && method?.type !== "identifier" && method?.type !== "constant") {
    return lowering.invalid(node, lowering.salvage(node));
  }

  const receiver = owner ? lowering.node(owner) : null;
  const { args, blockPass } = list ? argumentsIn(lowering, list) : NOTHING_PASSED;
  const given = written ? block(lowering, written) : blockPass;
  const name = method ? methodName(lowering, method) : "call";
  return callNode(lowering, node, receiver, name, method ?? list ?? node, args, given, safe);
}

/** `!@` and `~@` are other spellings of `!` and `~`. */
export function methodName(lowering: Lowering, node: Span): string {
  const name = lowering.nameOf(node);
  return name === "~@" || name === "!@" ? name.charAt(0) : name;
}

/** What the grammar took for the start of an argument may be an operator: always after a value, and in `a.b&c`. */
function checkFirstArgument(lowering: Lowering, owner: Concrete | undefined, method: Concrete, list: Concrete): void {
  const next = lowering.text.charAt(method.end);
  if (next === "(") return;
  if (next === "&") {
    lowering.misread(list, insert(method.end + 1, " "));
  } else if (!owner && isValue(lowering, method) && lowering.expectOperatorAfter(method)) {
    lowering.errors.push(spanOf(method));
  }
}

/** After `f a do … end.b` the grammar knows no parentheses, block or further call. It does after `(f a do … end).b`. */
function checkReceiver(lowering: Lowering, owner: Concrete): void {
  if (owner.type !== "call" || owner.children.at(-1)?.type !== "do_block") return;
  const method = field(owner, "method");
  if (!method || !field(owner, "arguments") || lowering.text.charAt(method.end) === "(") return;
  // What error recovery has pieced together may span statements, and parentheses around it would break sound code.
  if (lowering.tree.errors.some((error) => error.start < owner.end && error.end > owner.start)) return;
  lowering.repairs.push(...parenthesized(owner));
}

function isValue(lowering: Lowering, name: Concrete): boolean {
  if (name.type === "identifier") return isLocal(lowering, lowering.nameOf(name));
  return name.type !== "constant" && name.type !== "super";
}

function indexArguments(lowering: Lowering, node: Concrete): LoweredArguments {
  const inBrackets = node.children.filter((child) => child.field === "");
  return argumentsOf(lowering, inBrackets);
}

function bracketsOf({ text }: Lowering, node: Concrete): Span {
  const start = text.indexOf("[", field(node, "object")?.end ?? node.start);
  const end = text.lastIndexOf("]", (field(node, "block")?.start ?? node.end) - 1) + 1;
  return start >= text.start && start < end ? { start, end } : node;
}

/** `a.b` or `a[i]` on the left of an assignment. */
export function callTarget(lowering: Lowering, node: Concrete): CallTarget {
  const { start, end } = node;
  const indexed = node.type === "element_reference";
  const receiver = lowering.field(node, indexed ? "object" : "receiver");
  const nameSpan = spanOf(indexed ? bracketsOf(lowering, node) : (field(node, "method") ?? node));
  const name = indexed ? "[]" : lowering.nameOf(nameSpan);
  const args = indexed ? indexArguments(lowering, node).args : NO_ARGUMENTS;
  const safe = node.children.some((child) => child.type === "token");
  return { kind: "callTarget", start, end, receiver, name, nameSpan, args, safe };
}

function superCall(
  lowering: Lowering,
  { start, end }: Span,
  keyword: Span,
  list: Concrete | undefined,
  written: Concrete | undefined,
): Super {
  const { scope } = lowering.scopes.frame;
  scope.usesSelf = true;
  scope.usesBlock = true;
  const passed = list && argumentsIn(lowering, list);
  const args = passed?.args ?? ownParameters(lowering, keyword);
  const given = written ? block(lowering, written) : (passed?.blockPass ?? null);
  return { kind: "super", start, end, args, block: given, implicit: !list };
}

/** A bare `super` passes the current values of the method's parameters, even where a block's parameter hides one. */
function ownParameters({ scopes }: Lowering, keyword: Span): Argument[] {
  const { parameters } = scopes.home;
  if (parameters === null) return [];
  const { start, end } = keyword;
  const read = ({ local }: LocalVariable): Node => scopes.read(local, keyword);
  // What `def f((a, b))` passes on is the argument before it was taken apart, which has no name.
  const positional = (parameter: LocalVariable | Destructure): Node =>
    parameter.kind === "local" ? read(parameter) : opaque(keyword, variablesIn(parameter).map(read));

  const args: Argument[] = parameters.required.map(positional);
  for (const { variable } of parameters.optional) args.push(read(variable));
  if (parameters.rest) args.push({ kind: "splat", start, end, value: read(parameters.rest) });
  for (const parameter of parameters.post) args.push(positional(parameter));

  const entries: (Pair | DoubleSplat)[] = [];
  if (parameters.keywordRest) entries.push({ kind: "doubleSplat", start, end, value: read(parameters.keywordRest) });
  for (const { variable } of parameters.keywords) {
    const key: Node = { kind: "symbol", start, end, parts: [variable.local.name] };
    entries.push({ kind: "pair", start, end, key, value: read(variable) });
  }
  if (entries.length > 0) args.push(keywordHash(entries));
  return args;
}

function variablesIn({ before, rest, after }: Destructure): LocalVariable[] {
  return [...before, rest, ...after].flatMap((target) => {
    if (target === null || target === "anonymous") return [];
    if (target.kind === "destructure") return variablesIn(target);
    return target.kind === "local" ? [target] : [];
  });
}
