// Questions about the way by which a reference reached a change.

import type { Hop } from "../heap/trail";
import type { Value } from "../heap/value";
import { Activation } from "../interpreter/activation";
import type { Mutation } from "../interpreter/events";
import type { Span } from "../syntax/tree";
import { isMemo } from "./memo";

/** A joined value has the trails of all its alternatives, so a hop counts only if it carried one of the objects in hand. */
export function carries(hop: Hop, owner: Value): boolean {
  for (const object of hop.value.objects) if (owner.objects.includes(object)) return true;
  return false;
}

/** For `traceBack`: a change to a part is a change inside the object that it was read from. */
export function isPartOfHolder(hop: Hop, owner: Value): boolean {
  if (hop.kind === "part") return carries(hop, owner) || hop.value.objects.length === 0;
  return (hop.kind === "field" || hop.kind === "element" || hop.kind === "default") && carries(hop, owner);
}

/** The line that does the harm: the call that was handed the reference, if the change lies inside a method. */
export function blamed({ at, activation }: Mutation, way: readonly Hop[]): Span {
  const handedOver = way.findLast(
    ({ kind, chain }) =>
      (kind === "argument" || kind === "receiver") && isMethodCall(chain) && activation.isWithin(chain),
  );
  return handedOver?.chain.callSite ?? at;
}

function isMethodCall(chain: Hop["chain"]): boolean {
  return chain instanceof Activation && chain.scope.kind === "method" && chain.callSite !== null;
}

/** `@total ||= …` changes nothing that anybody can see. */
export function isMemoising({ change, name, at }: Mutation): boolean {
  return change === "setsField" && name.startsWith("@") && isMemo(at);
}
