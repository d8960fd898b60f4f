// The core methods whose only point is their result, and whether a block given to one has any other.

import {
  changesReceiver,
  collectsBlockResults,
  copyingTwinOf,
  factsOf,
  hasTrait,
  inPlaceTwinOf,
  makesNewObject,
} from "../../models/method-facts";
import type { Part } from "../../syntax/children";
import { encloses } from "../../syntax/spans";
import type { Block, Call } from "../../syntax/tree";
import { holdsAny } from "./placement";

/** On a String these make a new one, whatever they do on a collection. */
const STRING_COPIES: ReadonlySet<string> = new Set(["delete", "succ", "next"]);

/** With `isCore`, the receiver is known to be of one of Ruby's own classes, so an ambiguous name counts too. */
export function makesCopy(name: string, isCore: boolean): boolean {
  if (!isCore) return makesNewObject(name) && !factsOf(name)?.ambiguous;
  const isNumberOrSymbol = name === "round" || (name.startsWith("to_") && factsOf(name)?.returns === "immediate");
  return (makesNewObject(name) && name !== "scan") || STRING_COPIES.has(name) || isNumberOrSymbol;
}

export function inPlaceTwin(name: string, isString: boolean): string | null {
  return isString && STRING_COPIES.has(name) ? `${name}!` : inPlaceTwinOf(name);
}

/** With no block, a collection's gives an enumerator, so the call is more likely that of a query or an IO. */
export function needsBlock(name: string): boolean {
  return collectsBlockResults(name) || ["select", "filter", "reject", "sort_by"].includes(copyingTwinOf(name) ?? name);
}

/** On an unknown receiver, arguments that Ruby's own method would refuse show that it is another of that name. */
export function fitsCoreMethod({ name, args, block }: Call): boolean {
  if (hasTrait(name, "substitutes")) {
    return args.length === (block ? 1 : 2) && args.every(({ kind }) => kind !== "symbol" && kind !== "number");
  }
  if (block && hasTrait(name, "takesNoBlock")) return false;
  return args.length === 0 || hasTrait(name, "copiesWithArguments");
}

/** Arithmetic, questions, conversions and reads, which do nothing but give a value. */
function onlyComputes(name: string): boolean {
  if (changesReceiver(name)) return false;
  const { asks, returns } = factsOf(name) ?? {};
  const isOperator = hasTrait(name, "arithmetic");
  const isNamedSo =
    name.endsWith("?") || name.startsWith("to_") || name === "abs" || name === "round" || name === "dup";
  return (
    asks === true || returns === "immediate" || returns === "part" || isOperator || isNamedSo || makesCopy(name, false)
  );
}

/** The call's block, if it has one, may be there for what it does rather than for what it gives. */
export function blockMayAct({ block, name }: Call): boolean {
  // A block that picks or orders elements is asking, whatever it calls on them.
  const asks = hasTrait(copyingTwinOf(name) ?? name, "picksByBlock");
  const acts = (method: string, hasReceiver: boolean): boolean =>
    changesReceiver(method) ||
    method === "call" ||
    method.endsWith("!") ||
    !(onlyComputes(method) || (asks && hasReceiver));
  if (!block) return false;
  if (block.kind === "blockPass") {
    const method = block.value.kind === "symbol" ? block.value.parts[0] : null;
    return typeof method !== "string" || acts(method, true);
  }
  return holdsAny(block.body, (part) =>
    part.kind === "call" ? !isJoinOfText(part) && acts(part.name, part.receiver !== null) : reachesOut(part, block),
  );
}

/** With no separator it may be a thread's `join`, which waits. */
function isJoinOfText({ name, args }: Call): boolean {
  return name === "join" && args[0]?.kind === "string";
}

const REACHING_OUT = new Set<Part["kind"]>([
  "yield",
  "super",
  "return",
  "break",
  "def",
  "class",
  "module",
  "alias",
  "undef",
]);

function reachesOut(part: Part, block: Block): boolean {
  if (part.kind !== "assign" && part.kind !== "operatorAssign") return REACHING_OUT.has(part.kind);
  return part.target.kind !== "local" || !encloses(block, part.target.local.declaration);
}
