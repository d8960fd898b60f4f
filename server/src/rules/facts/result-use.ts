// What becomes of a value, followed out of the methods that return it.

import type { Activation } from "../../interpreter/state/activation";
import type { Mutation } from "../../interpreter/state/events";
import { changesReceiver, givesChangedReceiver } from "../../models/method-facts";
import type { Part } from "../../syntax/children";
import type { Node, Span } from "../../syntax/tree";
import type { Evidence } from "../rule";
import { receiverOf } from "./changes";
import { placementOf } from "./placement";
import { contextOf } from "./value-context";

/** A program that asks these knows that objects may be shared. */
const ASKS_IDENTITY = new Set(["equal?", "object_id", "__id__", "frozen?"]);

/** `returned` from a method, `yielded` back by a block, or `tested` as a condition or for its identity. */
export type ResultUse = "dropped" | "tested" | "returned" | "yielded" | "used";

export function resultUseOf(evidence: Evidence, at: Span): ResultUse {
  const placement = placementOf(evidence);
  const parent = placement.parentOf(at);
  if (isAskedForIdentity(parent)) return "tested";
  const { kind } = contextOf(placement, at as Node);
  // `a || b` gives `a` whenever that is an object.
  if (parent?.kind === "or" && parent.left === at && resultUseOf(evidence, parent) !== "dropped")
    return resultUseOf(evidence, parent);
  if (kind === "discarded") return "dropped";
  if (kind === "blockResult") return "yielded";
  return kind === "tested" || kind === "returned" ? kind : "used";
}

/** For the parent of an expression. */
export function isAskedForIdentity(parent: Part | null): boolean {
  return parent?.kind === "call" && ASKS_IDENTITY.has(parent.name);
}

/** It stays `returned` only where no caller is in sight. */
export function finalResultUse(evidence: Evidence, at: Span, { home }: Activation): ResultUse {
  const resultUse = resultUseOf(evidence, at);
  return resultUse === "returned" && home.caller && home.callSite
    ? finalResultUse(evidence, home.callSite, home.caller)
    : resultUse;
}

/** The expression whose value is the changed object: the change itself, or the last that is chained to it. */
export function resultOfChange(evidence: Evidence, { at, name }: Mutation): Span | null {
  if (!givesChangedObject(name) || at.kind !== "call") return null;
  let node: Span = at;
  for (let parent; (parent = placementOf(evidence).parentOf(node)); node = parent) {
    if (receiverOf(parent) !== node || !evidence.once(sitesOfChanges).has(parent)) break;
  }
  return node;
}

export function useOfChangedObject(evidence: Evidence, mutation: Mutation): ResultUse {
  const result = resultOfChange(evidence, mutation);
  return result ? finalResultUse(evidence, result, mutation.activation) : "dropped";
}

export function sitesOfChanges({ mutations }: Evidence): Set<Span> {
  return new Set(mutations.map(({ at }) => at));
}

/** The others give what they took out or were given. A Set's `add` and `merge`, unlike most methods of those names, give the Set. */
function givesChangedObject(name: string): boolean {
  return changesReceiver(name) ? givesChangedReceiver(name) || name === "add" : /^[a-z_]+!?$/.test(name);
}
