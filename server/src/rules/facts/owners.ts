// Whose object lies in an instance variable: the instance's own, or one that a caller or another object still holds.

import { REMOTE, type BorrowedObject, type KeepEffect } from "../../effects/data";
import type { AnalysedRoutine } from "../../effects/project-effects";
import type { SelfType } from "../../project/hierarchy";
import type { Evidence } from "../rule";
import { effectsOf } from "./borrowing";

/** An assignment of the field. */
export interface FieldSource {
  readonly routine: AnalysedRoutine;
  readonly keep: KeepEffect;
}

/** A field that more methods assign than this has no one owner. */
const MAX_ASSIGNERS = 8;

/** Those that an object of this type runs itself, leaving out what subclasses do. Null where there are too many. */
export function sourcesOfField(evidence: Evidence, type: SelfType, field: string): FieldSource[] | null {
  const project = effectsOf(evidence);
  const assigners = project.ask((all) => {
    const { ancestors } = all.lineageOf(type);
    const every = all.assigners(type, field);
    const inherited = every.filter(({ owner }) => ancestors.some((it) => it.name === owner.name));
    return inherited.length > 0 ? inherited : every;
  });
  if (assigners.length > MAX_ASSIGNERS) return null;
  return assigners.flatMap((assigner) => {
    const routine = project.routineOf(assigner);
    if (!routine) return [];
    return fieldAssignments(routine)
      .filter(({ step }) => step === field)
      .map((keep) => ({ routine, keep }));
  });
}

/** Where the routine itself, and not one that it calls, sets a field of its receiver. */
export function fieldAssignments({ effects }: AnalysedRoutine): KeepEffect[] {
  return effects.keeps.filter(
    ({ holder, isDirect }) => isDirect && holder?.root === "self" && holder.steps.length === 0,
  );
}

/** What the field is given that somebody else holds too. With `isInside`, what is in a shallow copy counts as well. */
export function lentBy({ keep: { value } }: FieldSource, isInside: boolean): BorrowedObject[] {
  const copied = isInside ? value.made.flatMap(({ copyOf }) => copyOf) : [];
  return [...value.borrowed, ...copied].filter(
    ({ doubt, route }) => doubt !== REMOTE && !route.isChecked && !route.isRenewed,
  );
}
