// The calls of particular methods. Calls are most of a file's events, so no rule should have to go through them all.

import type { HeapObject } from "../heap/object";
import type { Called } from "../interpreter/events";
import type { Evidence } from "./rule";

/** In the order of evaluation. */
export function callsNamed(evidence: Evidence, names: Iterable<string>): readonly Called[] {
  const byName = evidence.once(callsByName);
  let found: readonly Called[] = [];
  for (const name of names) {
    const calls = byName.get(name);
    if (calls) found = found.length === 0 ? calls : found.concat(calls).sort((a, b) => a.time - b.time);
  }
  return found;
}

function callsByName({ calls }: Evidence): Map<string, Called[]> {
  const byName = new Map<string, Called[]>();
  for (const call of calls) {
    const named = byName.get(call.invocation.name);
    if (named) named.push(call);
    else byName.set(call.invocation.name, [call]);
  }
  return byName;
}

/** After `s = s.dup if s.frozen?` the frozen object is still among those that `s` may be, but never gets there. */
export function objectsAskedIfFrozen(evidence: Evidence): Set<HeapObject> {
  return new Set(callsNamed(evidence, ["frozen?"]).flatMap(({ invocation }) => invocation.receiver.objects));
}
