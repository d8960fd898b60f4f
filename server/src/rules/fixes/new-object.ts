// Code that makes a new object each time it runs, for a block that takes the place of one shared object.

import { isClassName } from "../../conventions";
import type { HeapObject } from "../../heap/object";
import { factsOf, hasTrait, makesNewObject } from "../../models/method-facts";
import type { Part } from "../../syntax/children";
import { encloses } from "../../syntax/spans";
import type { Node, Span, Variable } from "../../syntax/tree";
import { holdsAny } from "../facts/placement";
import { classConstructed, isFlag, isVariable } from "../facts/written";
import type { Evidence } from "../rule";
import { canMoveIntoBlock, unusedName } from "./blocks";
import { opensHeredoc } from "./edits";

/** Whether a variable still holds, when the block runs, what it held where the block is written. */
type IsSteady = (variable: Variable) => boolean;

/** Code for an object like `value`, with every repetition inside it undone too. Null unless it can safely run many times. */
export function newObjectCode(evidence: Evidence, value: Node, isSteady: IsSteady, depth = 0): string | null {
  if (!isRepeatable(value, isSteady) || !canMoveIntoBlock(value) || opensHeredoc(evidence, value)) return null;
  if (!makesObject(value)) return `${evidence.source(value)}.dup`;
  const repeated = repeatedBy(value);
  if (repeated && !isImmutable(repeated.value) && makesObject(repeated.value))
    return repeated.size
      ? arrayOfNew(evidence, repeated, isSteady, depth)
      : hashOfNew(evidence, repeated.value, isSteady, depth);
  // A repetition further in would outlast the fix.
  const repeatsInside = holdsAny(value, (part) => {
    const inner = part === value ? null : repeatedBy(part);
    return inner !== null && !isImmutable(inner.value) && makesObject(inner.value);
  });
  if (repeatsInside) return null;
  return value.kind === "hash" && !value.braces ? `{ ${evidence.source(value)} }` : evidence.source(value);
}

/** `Array.new(size, value)`, `[value] * size`, or `Hash.new(value)`, which has no size. */
export interface Repetition {
  readonly size: Node | null;
  readonly value: Node;
}

export function repeatedBy(node: Part): Repetition | null {
  if (node.kind !== "call" || node.block) return null;
  const args = node.args.filter((it) => it.kind !== "splat");
  const [first, second] = args;
  if (!first || args.length < node.args.length) return null;
  if (classConstructed(node) === "Hash") return second ? null : { size: null, value: first };
  if (classConstructed(node) === "Array") return second ? { size: first, value: second } : null;
  const [only, ...more] = node.name === "*" && node.receiver?.kind === "array" ? node.receiver.elements : [];
  return only && only.kind !== "splat" && more.length === 0 && first.kind !== "string"
    ? { size: first, value: only }
    : null;
}

export function arrayOfNew(
  evidence: Evidence,
  { size, value }: Repetition,
  isSteady: IsSteady,
  depth = 0,
): string | null {
  const element = newObjectCode(evidence, value, isSteady, depth);
  return size && element !== null ? `Array.new(${evidence.source(size)}) { ${element} }` : null;
}

function hashOfNew(evidence: Evidence, value: Node, isSteady: IsSteady, depth: number): string | null {
  const block = defaultBlock(evidence, value, (it) => isSteady(it) && neverChanges(it), depth + 1);
  return block && `Hash.new ${block}`;
}

export function defaultBlock(evidence: Evidence, value: Node, isSteady: IsSteady, depth = 0): string | null {
  const code = newObjectCode(evidence, value, isSteady, depth);
  const prefix = "inner_".repeat(depth);
  const [hash, key] = [unusedName(`${prefix}hash`, value), unusedName(`${prefix}key`, value)];
  return code && `{ |${hash}, ${key}| ${hash}[${key}] = ${code} }`;
}

/** A constant, or a local that is assigned once. An instance variable may be assigned by any method. */
export function neverChanges(variable: Variable): boolean {
  if (variable.kind !== "local") return variable.kind === "constant";
  return variable.local.writes.length === 1 && !variable.local.writtenInLoop;
}

/** Each run of it gives another object, where a name would give the same. */
export function makesObject(node: Node): boolean {
  if (node.kind !== "call") return node.kind === "array" || node.kind === "hash" || node.kind === "string";
  if (node.name === "+@") return node.receiver?.kind === "string";
  const isLiteralOfClass = node.name === "[]" && node.receiver?.kind === "constant" && isClassName(node.receiver.name);
  return classConstructed(node) !== null || isLiteralOfClass || makesNewObject(node.name);
}

/** Running it again, or later, does nothing but give an equal value. `Point.new(…)` is trusted to do no more. */
export function isRepeatable(code: Node, isSteady: IsSteady): boolean {
  return !holdsAny(code, (part) => {
    if (part.kind === "constant" || isVariable(part)) return !isSteady(part);
    if (part.kind !== "call") return !LITERAL_KINDS.has(part.kind);
    const computes =
      hasTrait(part.name, "arithmetic") || part.name === "-@" || factsOf(part.name)?.returns === "immediate";
    const isChance = part.name === "shuffle" || ["Time", "Random"].includes(classConstructed(part) ?? "");
    return isChance || !part.receiver || !(computes || makesObject(part));
  });
}

const LITERAL_KINDS = new Set<Part["kind"]>([
  "array",
  "hash",
  "string",
  "symbol",
  "number",
  "nil",
  "true",
  "false",
  "range",
]);

function isImmutable(node: Node): boolean {
  return node.kind === "number" || node.kind === "symbol" || isFlag(node);
}

/** Running `code` again makes another such object, itself or in an `initialize` that it calls. */
export function isMadeWithin({ site, chain }: HeapObject, code: Span): boolean {
  if (site && encloses(code, site)) return true;
  for (let call = chain; call; call = call.caller) if (call.callSite && encloses(code, call.callSite)) return true;
  return false;
}
