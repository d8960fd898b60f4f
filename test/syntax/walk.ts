// Finds the nodes inside a node without knowing its kind. Patterns, pairs and targets count as nodes here.
import type { Node } from "../../server/src/syntax/tree";

function nodesIn(value: unknown): Node[] {
  if (typeof value !== "object" || value === null) return [];
  return "kind" in value ? [value as Node] : Object.values(value).flatMap(nodesIn);
}

/** Each with the name of the property that leads to it. */
export function childrenOf(node: Node): [string, Node][] {
  return Object.entries(node)
    .filter(([key]) => key !== "scope" && key !== "local" && key !== "nameSpan")
    .flatMap(([key, value]) => nodesIn(value).map((child): [string, Node] => [key, child]));
}

export function descendantsOf(node: Node, found: Node[] = []): Node[] {
  found.push(node);
  for (const [, child] of childrenOf(node)) descendantsOf(child, found);
  return found;
}
