// What a method or block returns, and whether anything makes use of it.

import { NIL, type Value } from "../heap/value";
import type { Activation } from "../interpreter/state/activation";
import { factsOf, isWriter } from "../models/method-facts";
import type { Part } from "../syntax/children";
import type { Node, Span } from "../syntax/tree";
import { branchesOf, partsAround } from "./ancestry";
import type { Recording } from "./recording";
import type { RecordedStep } from "./steps";

export interface Return {
  /** The method or block that ends. */
  readonly from: Activation;
  readonly value: Value;
  readonly isUsed: boolean;
}

/** Null for a step after which its method or block goes on, and for the results that Ruby itself throws away. */
export function returnAt(recording: Recording, { kind, statement, activation, value }: RecordedStep): Return | null {
  if (kind !== "statement" || !statement || statement.kind === "break") return null;
  const isJump = statement.kind === "return" || statement.kind === "next";
  const from = statement.kind === "return" ? returner(activation) : activation;
  const ends = isJump
    ? statement.kind === "return" || !isInLoop(recording, statement)
    : activation.body.statements.at(-1) === statement;
  const result = isJump && !statement.value ? NIL : value;
  const name = from.scope.kind === "method" ? (from.method?.name ?? "") : "";
  const isCode = from.scope.kind === "method" || from.scope.kind === "block";
  if (!ends || !result || !isCode || name === "initialize" || isWriter(name)) return null;
  return { from, value: result, isUsed: isResultUsed(recording, from) };
}

/** `return` in a block ends the method around it, but in a lambda only the lambda. */
export function returner(activation: Activation): Activation {
  return activation.parent && !isLambda(activation) ? returner(activation.parent) : activation;
}

/** The block of `define_method` is run as one too. */
export function isLambda({ parent, exits }: Activation): boolean {
  return parent !== null && exits.return !== parent.exits.return;
}

/** There, `next` starts the loop's next pass rather than ending the block. */
function isInLoop({ program }: Recording, jump: Node): boolean {
  const around = partsAround(program, jump).findLast(
    ({ kind }) => kind === "while" || kind === "for" || kind === "block",
  );
  return around?.kind !== "block";
}

function isResultUsed(recording: Recording, { scope, callSite, caller }: Activation): boolean {
  if (!callSite || !caller) return scope.kind === "method";
  const call = callSite as Part;
  if (scope.kind === "block" && call.kind === "call" && call.block) return usesBlocksResult(call.name);
  return isValueUsed(recording, call, caller);
}

/** `each`, `times` and `tap` run their block for what it does. */
function usesBlocksResult(name: string): boolean {
  const { yields, returns, mutates } = factsOf(name) ?? {};
  if (!yields || mutates || name === "to_h") return name !== "loop";
  return returns ? returns !== "receiver" && returns !== "argument" : yields !== "other";
}

/** Whether the value of `code`, which `activation` runs, goes anywhere. */
export function isValueUsed(recording: Recording, code: Span, activation: Activation): boolean {
  let child: Part | undefined;
  for (const part of partsAround(recording.sources.programAt(code), code).reverse()) {
    if (child) {
      if (part.kind === "def" || part.kind === "block") return isResultUsed(recording, activation);
      if (part.kind === "class" || part.kind === "module" || part.kind === "singletonClass") return false;
      if ((part.kind === "while" || part.kind === "for") && child === part.body) return false;
      if (part.kind === "sequence" && part.statements.at(-1) !== child) return false;
      const handsOn = part.kind === "sequence" || part.kind === "begin" || branchesOf(part).some((it) => it === child);
      if (!handsOn) return true;
    }
    child = part;
  }
  return false;
}
