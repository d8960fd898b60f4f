// Questions about how an expression is written. They read the tree, so comments and spacing never change an answer.

import type { Site } from "../../heap/provenance";
import { forEachChild, type Part } from "../../syntax/children";
import type { Argument, Local, Node, Target, Variable } from "../../syntax/tree";

export function isVariable(node: Site | null | undefined): node is Variable {
  const kind = node?.kind;
  return kind === "local" || kind === "instanceVariable" || kind === "classVariable" || kind === "global";
}

export function nameOfVariable(variable: Variable): string {
  return variable.kind === "local" ? variable.local.name : variable.name;
}

/** `true`, `false` or `nil`. */
export function isFlag({ kind }: Node): boolean {
  return kind === "true" || kind === "false" || kind === "nil";
}

/** The text of a string or symbol that has no interpolation. */
export function plainText(node: Argument | null | undefined): string | null {
  if (node?.kind !== "string" && node?.kind !== "symbol") return null;
  return node.parts.every((part) => typeof part === "string") ? node.parts.join("") : null;
}

/** The `Set` of `Set.new(…)`. */
export function classConstructed(node: Site | null | undefined): string | null {
  return node?.kind === "call" && node.name === "new" && node.receiver?.kind === "constant" ? node.receiver.name : null;
}

/** `[]`, `{}`, `""`, `+""`, `Set.new` or `Hash.new(0)`. */
export function isWrittenEmpty(node: Site | null | undefined): boolean {
  if (node?.kind === "array") return node.elements.length === 0;
  if (node?.kind === "hash") return node.entries.length === 0;
  if (node?.kind !== "call") return node?.kind === "string" && plainText(node) === "";
  if (node.name === "+@") return isWrittenEmpty(node.receiver);
  const klass = classConstructed(node);
  return klass === "Hash" || (node.args.length === 0 && (klass === "Array" || klass === "Set" || klass === "String"));
}

/** The two are the same code. The target of `a[i] = …` is the same as the read `a[i]`. */
export function isSameCode(one: Part | Target, other: Part | Target): boolean {
  return spellingOf(one) === spellingOf(other);
}

/** Equal for two pieces of code that differ only in layout. */
export function spellingOf(part: Part | Target): string {
  const inner: string[] = [];
  if (part.kind === "destructure") return `destructure ${part.start}`;
  const node: Part = part.kind === "callTarget" ? { ...part, ...AS_READ } : part;
  forEachChild(node, (child) => inner.push(spellingOf(child)));
  return `${node.kind} ${labelOf(node)}(${inner.join()})`;
}

const AS_READ = { kind: "call", block: null, bare: false, namedCaptures: [] } as const;

function labelOf(part: Part): string {
  if (part.kind === "local") return part.local.name;
  if (part.kind === "number") return String(part.value);
  if (part.kind === "assign" || part.kind === "operatorAssign") return spellingOf(part.target);
  if ("parts" in part) return JSON.stringify(part.parts.filter((it) => typeof it === "string"));
  return "name" in part ? part.name : "";
}

/** `-> { … }`, `lambda { … }`, `proc { … }` or `Proc.new { … }`. */
export function isProcLiteral(part: Part): boolean {
  if (part.kind !== "call") return part.kind === "lambda";
  return part.receiver ? classConstructed(part) === "Proc" : part.name === "proc" || part.name === "lambda";
}

/** `it`, `_1` or an anonymous `*`, `**` or `&`, none of which can be assigned, or read from another block. */
export function isImplicitParameter({ name, declaration }: Local): boolean {
  return declaration.start === declaration.end || /^[*&]/.test(name);
}
