// Which assignment put an object into an instance, class or global variable.

import type { HeapObject } from "../../heap/object";
import type { ProvenanceStep } from "../../heap/provenance";
import type { Value } from "../../heap/value";
import type { Binding } from "../../interpreter/state/events";
import { byObject } from "./by-object";
import type { Evidence } from "../rule";
import { firstAfter } from "./visits";

/** How many of the latest assignments of one object are considered. */
const MAX_BINDINGS = 8;

/** The assignment that put the object of this read into its variable. */
export function fieldAssignment(evidence: Evidence, { value, label, time }: ProvenanceStep): Binding | undefined {
  const bindings = latestBindings(evidence, value, time);
  return bindings.findLast(({ variable }) => variable.kind !== "local" && variable.name === label);
}

export function latestBindings(evidence: Evidence, { objects }: Value, time: number): Binding[] {
  return objects.flatMap((object) => {
    const all = evidence.once(fieldBindings).get(object) ?? [];
    const end = firstAfter(all, time);
    return all.slice(Math.max(end - MAX_BINDINGS, 0), end);
  });
}

/** The assignments to instance, class and global variables, by the object assigned. */
export function fieldBindings({ bindings }: Evidence): Map<HeapObject, Binding[]> {
  const ofFields = bindings.filter(({ variable: { kind } }) => kind !== "local" && kind !== "constant");
  return byObject(ofFields, ({ value }) => value.objects);
}
