// The verbs of a finding. Every sentence is a claim, so one that rests on a guess says "may".

import type { ProvenanceStep } from "../../heap/provenance";
import { Kind, type Value } from "../../heap/value";
import { areSame } from "../../heap/verdict";
import type { Mutation } from "../../interpreter/state/events";

export interface Claims {
  /** For "`x` is the object in …". */
  readonly is: "is" | "may be";
  readonly are: "are" | "may be";
  /** What leads from that to its consequence. */
  readonly so: "so" | "and then";
  /** For "this changes …". */
  readonly changes: "changes" | "may change";
  /** The same, in a sentence that has no `is` to carry the doubt about the object. */
  readonly alters: "changes" | "may change";
}

/** `path` leads from the change back to where the object is said to come from, and `source` is the reference there. */
export function claimsOf({ target, presumed }: Mutation, path: readonly ProvenanceStep[] = [], source?: Value): Claims {
  const changes = presumed ? "may change" : "changes";
  // A `part` is what a reader or an index of an unknown class gave, which may as well have been a new object.
  const isSure =
    (isOneObject(target) || (source !== undefined && areSame(target, source))) &&
    path.every(({ kind }) => kind !== "part");
  return isSure
    ? { is: "is", are: "are", so: "so", changes, alters: changes }
    : { is: "may be", are: "may be", so: "and then", changes, alters: "may change" };
}

/** The reference surely leads to the object of this event, rather than to one of several or to what unseen code gave. */
export function isOneObject({ objects, token, kinds }: Value): boolean {
  return objects.some((it) => it.reference.token === token || (it.many && (kinds & Kind.unseen) === 0));
}
