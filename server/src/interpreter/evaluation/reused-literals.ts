// Literals that some versions of Ruby make once, while others make a new object at each evaluation: `[0, 0].freeze`
// since 3.4, `"a".."z"` since 3.3. Two evaluations of one of these may or may not be one object.

import type { HeapObject } from "../../heap/object";
import type { Argument, Node } from "../../syntax/tree";
import type { Machine } from "../state/machine";

/** The object has just been made by such a literal. */
export function markReused(m: Machine, object: HeapObject): void {
  const { activation } = m;
  const runsOnce = activation.depth === 0 && activation.scope.kind !== "block" && !m.loop && !activation.exits.retry;
  if (runsOnce || object.fixed || object.outside) return;
  object.reused = true;
  // Whoever got it from an earlier evaluation may have it still.
  m.heap.edit(object).escapedAt = 0;
}

/** Whether `object` was made by an array or hash of constants, which is the `receiver` of a `freeze` as written. */
export function isFrozenLiteral(m: Machine, receiver: Node | null | undefined, object: HeapObject): boolean {
  if (!receiver) return false;
  const { frozenStrings } = m.sources.programAt(receiver);
  const isItem = (node: Argument): boolean => isConstant(node) && (frozenStrings || node.kind !== "string");
  return lastParts(receiver).some((node) => {
    if (node !== object.site) return false;
    if (node.kind === "array") return node.elements.every(isItem);
    return (
      node.kind === "hash" && node.entries.every((it) => it.kind === "pair" && isConstant(it.key) && isItem(it.value))
    );
  });
}

/** The expressions that may give a node its value, since the compiler joins `freeze` to the instruction before it. */
function lastParts(node: Node | null | undefined): Node[] {
  if (node?.kind === "sequence") return lastParts(node.statements.at(-1));
  if (node?.kind === "if") return [node.whenTrue, node.whenFalse].flatMap(lastParts);
  if (node?.kind === "and" || node?.kind === "or") return lastParts(node.right);
  if (node?.kind === "case" || node?.kind === "caseIn")
    return [...node.clauses.map(({ body }) => body), node.otherwise].flatMap(lastParts);
  if (node?.kind === "begin") return lastParts(node.otherwise ?? node.body);
  return node ? [node] : [];
}

/** The compiler may know its value. */
export function isConstant(node: Argument | null): boolean {
  switch (node?.kind) {
    case undefined:
    case "nil":
    case "true":
    case "false":
    case "number":
      return true;
    case "string":
    case "symbol":
    case "regexp":
      return node.parts.every((part) => part === null || typeof part === "string" || isConstant(part));
    case "range":
      return isConstant(node.from) && isConstant(node.to);
    case "sequence":
      return node.statements.every(isConstant);
    case "opaque":
      return node.parts.length === 0;
    default:
      return false;
  }
}
