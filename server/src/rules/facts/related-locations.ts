// The related places of a finding, in the order in which things happened: made, shared, changed, seen.

import type { ProvenanceStep } from "../../heap/provenance";
import type { Activation } from "../../interpreter/state/activation";
import type { Span } from "../../syntax/tree";
import { activationOf } from "./changes";
import type { Related } from "../finding";

/** A longer way is told by its first and last steps. */
const MAX_STEPS = 4;

export type RelatedLocation = readonly [span: Span | null | undefined, message: string];

/** Leaves out steps with no place, and those at the finding's own place or at an earlier step's. */
export function relatedLocations(own: Span, ...steps: readonly RelatedLocation[]): Related[] {
  const told = [own];
  return steps.flatMap(([span, message]) => {
    if (!span || told.some((it) => it.start === span.start || it.end === span.end)) return [];
    told.push(span);
    return [{ span: { start: span.start, end: span.end }, message }];
  });
}

/** The call of the running method. A class body or a required file is run too, but nobody would say that it is called. */
export function callOf({ home }: Activation): Span | null {
  return home.scope.kind === "method" ? home.callSite : null;
}

/**
 * The assignments, calls and returns by which a reference was handed on. `path` has the newest first. A step that is not
 * `isShared` carried some other object, such as a shallow copy, which has the shared one inside it.
 */
export function handedOn(
  path: readonly ProvenanceStep[],
  isShared: (step: ProvenanceStep) => boolean = () => true,
): RelatedLocation[] {
  const steps = path.toReversed().flatMap((step): RelatedLocation[] => {
    const { kind, label, at } = step;
    const { scope, callSite } = activationOf(step);
    const name = `\`${label ?? ""}\``;
    if ((kind === "local" || kind === "return") && !isShared(step))
      return [[at, `${name} ${kind === "local" ? "gets" : "returns"} another object, with the shared one inside it`]];
    if (kind === "local") return [[at, `${name} gets the object itself here, not a copy`]];
    if (kind === "return") return [[at, `${name} returns the object itself, not a copy`]];
    return kind === "argument" && scope.kind === "method" ? [[callSite, `Passed as ${name} here`]] : [];
  });
  return steps.length > MAX_STEPS ? steps.toSpliced(MAX_STEPS / 2, steps.length - MAX_STEPS) : steps;
}

/** The variable that a step read, as the program spells it: `mattr_accessor :tags` keeps an `@@tags` that nobody writes. */
export function variableOf({ kind, label, at }: ProvenanceStep): string | null {
  const isByReader = kind === "classVariable" && (at.kind === "call" || at.kind === "callTarget");
  return isByReader ? (label?.replace(/^@@/, "") ?? null) : label;
}
