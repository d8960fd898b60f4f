// What the code around an expression does with its value.

import { hasTrait, isWriter } from "../../models/method-facts";
import type { Part } from "../../syntax/children";
import type { Assign, Block, Call, Def, Node, OperatorAssign } from "../../syntax/tree";
import { needsBlock } from "./copying-methods";
import type { Placement } from "./placement";

export type ValueContext =
  | { readonly kind: "discarded" | "tested" | "other" }
  /** Put in a literal, interpolated or indexed by an assignment. */
  | { readonly kind: "embedded" }
  | { readonly kind: "receiver" | "argument" | "blockResult"; readonly call: Call }
  | { readonly kind: "assigned"; readonly assignment: Assign | OperatorAssign }
  | { readonly kind: "returned"; readonly def: Def };

const DISCARDED: ValueContext = { kind: "discarded" };
const TESTED: ValueContext = { kind: "tested" };
const OTHER: ValueContext = { kind: "other" };

export function contextOf(placement: Placement, node: Part): ValueContext {
  const parent = placement.parentOf(node);
  if (!parent) return DISCARDED;
  const passedOn = (): ValueContext => contextOf(placement, parent);
  switch (parent.kind) {
    case "sequence":
      return parent.statements.at(-1) === node ? passedOn() : DISCARDED;
    case "if":
      return parent.condition === node ? TESTED : passedOn();
    case "and":
    case "or":
      return parent.left === node ? TESTED : passedOn();
    case "not":
    case "defined":
    case "match":
      return TESTED;
    case "case":
    case "caseIn":
      return parent.otherwise === node || parent.clauses.some(({ body }) => body === node) ? passedOn() : TESTED;
    case "while":
      return parent.condition === node ? TESTED : DISCARDED;
    case "for":
      return parent.body === node ? DISCARDED : OTHER;
    case "begin":
      return parent.ensure === node || (parent.body === node && parent.otherwise) ? DISCARDED : passedOn();
    case "assign":
    case "operatorAssign":
      return parent.value === node ? { kind: "assigned", assignment: parent } : { kind: "embedded" };
    case "call":
      return { kind: parent.receiver === node ? "receiver" : "argument", call: parent };
    case "array":
    case "hash":
    case "string":
    case "symbol":
    case "regexp":
      return { kind: "embedded" };
    case "def":
      return parent.body === node ? resultOfMethod(parent) : OTHER;
    case "block":
      return parent.body === node ? resultOfBlock(placement, parent) : OTHER;
    case "class":
    case "module":
      return parent.body === node ? passedOn() : OTHER;
    case "return":
    case "next":
      return resultOfJump(placement, parent);
    default:
      return OTHER;
  }
}

/** Ruby ignores what `initialize` and a writer return. */
function resultOfMethod(def: Def): ValueContext {
  const isIgnored = hasTrait(def.name, "initializes") || isWriter(def.name) || def.name === "[]=";
  return isIgnored ? DISCARDED : { kind: "returned", def };
}

function resultOfBlock(placement: Placement, block: Block): ValueContext {
  const call = placement.parentOf(block);
  if (call?.kind !== "call") return OTHER;
  const walker = call.name === "with_index" && call.receiver?.kind === "call" ? call.receiver : call;
  // `list.map.each_with_index { … }` hands the block's result on to `map`.
  const source = walker.receiver;
  const isFed = source?.kind === "call" && !source.block && (needsBlock(source.name) || source.name === "group_by");
  return hasTrait(walker.name, "ignoresBlockResult") && !isFed ? DISCARDED : { kind: "blockResult", call };
}

function resultOfJump(placement: Placement, jump: Node): ValueContext {
  for (const outer of placement.ancestorsOf(jump)) {
    if (outer.kind === "def") return resultOfMethod(outer);
    if (
      outer.kind === "lambda" ||
      (outer.kind === "call" && (outer.name === "lambda" || hasTrait(outer.name, "definesMethod")))
    )
      break;
    if (jump.kind !== "next") continue;
    if (outer.kind === "block") return resultOfBlock(placement, outer);
    if (outer.kind === "while" || outer.kind === "for") return DISCARDED;
  }
  return OTHER;
}
