// The calls of particular methods. Calls are most of a file's events, so no rule should have to go through them all.

import type { HeapObject } from "../../heap/object";
import type { Called } from "../../interpreter/state/events";
import type { Evidence } from "../rule";

/** Those that have made an array or a hash, in the order of evaluation. */
export function callsThatMake({ makingCalls }: Evidence, names: ReadonlySet<string>): Called[] {
  return makingCalls.filter(({ invocation }) => names.has(invocation.name));
}

/** After `s = s.dup if s.frozen?` the frozen object is still among those that `s` may be, but never gets there. */
export function objectsAskedIfFrozen(evidence: Evidence): Set<HeapObject> {
  return new Set(evidence.callsNamed("frozen?").flatMap(({ invocation }) => invocation.receiver.objects));
}
