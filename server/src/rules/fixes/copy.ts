// The repair of unwanted sharing: a copy, made where the object is handed on. Never certain, since sharing may be meant.

import type { Site } from "../../heap/provenance";
import type { Node } from "../../syntax/tree";
import { receiverOf, type Change } from "../facts/changes";
import { inPlaceTwin } from "../facts/copying-methods";
import { insertion } from "./edits";
import { resultUseOf, resultOfChange } from "../facts/result-use";
import type { Edit, Fix } from "../finding";
import type { Evidence } from "../rule";

/** Copies the changed object where it got its name, or else just before a change whose value is used. */
export function copyBeforeChange(evidence: Evidence, { mutation, path: [newest] }: Change): Fix[] {
  if (newest?.kind === "local") return copyAssigned(evidence, newest.at);
  const receiver = receiverOf(mutation.at);
  const result = resultOfChange(evidence, mutation);
  if (!receiver || !result || resultUseOf(evidence, result) === "dropped") return [];
  const twin = copyingTwin(mutation.at);
  return twin.length > 0 ? twin : copyOf(evidence, receiver);
}

/** `a = b` becomes `a = b.dup`. */
export function copyAssigned(evidence: Evidence, assignment: Site | undefined): Fix[] {
  const isPlain =
    (assignment?.kind === "assign" && assignment.target.kind !== "destructure") ||
    assignment?.kind === "operatorAssign";
  return isPlain ? copyOf(evidence, assignment.value) : [];
}

export function copyOf(evidence: Evidence, node: Node): Fix[] {
  const title = `Use a copy of ${evidence.quote(node)}`;
  return [{ title, certain: false, edits: withCall(evidence, node, ".dup") }];
}

/** Appends a method call to an expression, in parentheses where it would bind to a part. */
export function withCall(evidence: Evidence, node: Node, call: string): Edit[] {
  if (isPrimary(evidence, node)) return [insertion(node.end, call)];
  return [insertion(node.start, "("), insertion(node.end, `)${call}`)];
}

function isPrimary(evidence: Evidence, node: Node): boolean {
  if (node.kind === "array") return node.bracketed;
  if (node.kind === "hash") return node.braces;
  if (node.kind !== "call") return /^(local|\w+Variable|global|constant|string|self)$/.test(node.kind);
  if (node.name === "[]") return true;
  if (!/^\w+[?!]?$/.test(node.name)) return false;
  return node.args.length === 0 || evidence.source({ start: node.nameSpan.end, end: node.end }).startsWith("(");
}

/** `sort!` becomes `sort`. */
export function copyingTwin(node: Site): Fix[] {
  if (node.kind !== "call" || !node.name.endsWith("!")) return [];
  const name = node.name.slice(0, -1);
  if (inPlaceTwin(name, false) === null) return [];
  return [
    { title: `Use \`${name}\`, which makes a copy`, certain: false, edits: [{ span: node.nameSpan, text: name }] },
  ];
}
