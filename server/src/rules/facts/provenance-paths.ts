// Questions about the way by which a reference reached a change.

import type { ProvenanceStep } from "../../heap/provenance";
import type { Value } from "../../heap/value";
import { Activation } from "../../interpreter/state/activation";
import type { Mutation } from "../../interpreter/state/events";
import type { Span } from "../../syntax/tree";
import { isMemo } from "./memo";

/** A joined value has the provenance of all its alternatives, so a step counts only if it carried one of the objects in hand. */
export function carries(step: ProvenanceStep, owner: Value): boolean {
  for (const object of step.value.objects) if (owner.objects.includes(object)) return true;
  return false;
}

/** For `traceBack`: a change to a part is a change inside the object that it was read from. */
export function isPartOfHolder(step: ProvenanceStep, owner: Value): boolean {
  if (step.kind === "part") return carries(step, owner) || step.value.objects.length === 0;
  return (step.kind === "field" || step.kind === "element" || step.kind === "default") && carries(step, owner);
}

/** The line that does the harm: the call that was handed the reference, if the change lies inside a method. */
export function blamed({ at, activation }: Mutation, path: readonly ProvenanceStep[]): Span {
  const handedOver = path.findLast(
    ({ kind, chain }) =>
      (kind === "argument" || kind === "receiver") && isMethodCall(chain) && activation.isWithin(chain),
  );
  return handedOver?.chain.callSite ?? at;
}

function isMethodCall(chain: ProvenanceStep["chain"]): boolean {
  return chain instanceof Activation && chain.scope.kind === "method" && chain.callSite !== null;
}

/** `@total ||= …` changes nothing that anybody can see. */
export function isMemoising({ change, name, at }: Mutation): boolean {
  return change === "setsField" && name.startsWith("@") && isMemo(at);
}
