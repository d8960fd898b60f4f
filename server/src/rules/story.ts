// The related places of a finding, in the order in which things happened: made, shared, changed, seen.

import type { Hop } from "../heap/trail";
import type { Span } from "../syntax/tree";
import { activationOf } from "./changes";
import type { Related } from "./finding";

/** A longer way is told by its first and last steps. */
const MAX_STEPS = 4;

export type Step = readonly [span: Span | null | undefined, message: string];

/** Leaves out steps with no place, and those at the finding's own place or at an earlier step's. */
export function story(own: Span, ...steps: readonly Step[]): Related[] {
  const told = [own];
  return steps.flatMap(([span, message]) => {
    if (!span || told.some((it) => it.start === span.start || it.end === span.end)) return [];
    told.push(span);
    return [{ span: { start: span.start, end: span.end }, message }];
  });
}

/** The assignments, calls and returns by which a reference was handed on. `way` has the newest first. */
export function handedOn(way: readonly Hop[]): Step[] {
  const steps = way.toReversed().flatMap((hop): Step[] => {
    const { kind, label, at } = hop;
    const { scope, callSite } = activationOf(hop);
    if (kind === "local") return [[at, `\`${label ?? ""}\` gets the object itself here, not a copy`]];
    if (kind === "return") return [[at, `\`${label ?? ""}\` returns the object itself, not a copy`]];
    return kind === "argument" && scope.kind === "method" ? [[callSite, `Passed as \`${label ?? ""}\` here`]] : [];
  });
  return steps.length > MAX_STEPS ? steps.toSpliced(MAX_STEPS / 2, steps.length - MAX_STEPS) : steps;
}
