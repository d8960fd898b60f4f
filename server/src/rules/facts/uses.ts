// Who looks at an object after it has changed. Sharing does harm only where somebody does.

import type { HeapObject } from "../../heap/object";
import type { ProvenanceStep } from "../../heap/provenance";
import type { Value } from "../../heap/value";
import type { Activation } from "../../interpreter/state/activation";
import type { Moment, Mutation } from "../../interpreter/state/events";
import type { Part } from "../../syntax/children";
import { encloses } from "../../syntax/spans";
import type { Span, Variable } from "../../syntax/tree";
import { byObject } from "./by-object";
import { activationOf, runOf } from "./changes";
import { resultUseOf, isAskedForIdentity, sitesOfChanges } from "./result-use";
import { placementOf, type Placement } from "./placement";
import type { Evidence } from "../rule";
import { firstAfter } from "./visits";

/** A search looks at no more of an object's later uses than this. */
const MAX_USES_SEARCHED = 60;

/** A read of a variable, or a call that reads an attribute or an element. */
export interface Observation extends Moment {
  readonly value: Value;
}

/** The first use of any of `objects` that is `wanted`, and that the run which made the change goes on to. */
export function useAfter(
  evidence: Evidence,
  mutation: Mutation,
  objects: readonly HeapObject[],
  wanted: (use: Observation) => boolean,
): Observation | undefined {
  const run = runOf(mutation.activation);
  for (const object of objects) {
    const uses = usesOf(evidence, object);
    const first = firstAfter(uses, mutation.time);
    for (const use of uses.slice(first, first + MAX_USES_SEARCHED)) {
      if (runOf(use.activation) !== run) break;
      if (
        wanted(use) &&
        !isAskedForIdentity(placementOf(evidence).parentOf(use.at)) &&
        follows(evidence, mutation, use)
      )
        return use;
    }
  }
  return undefined;
}

/** In the order of evaluation. */
export function usesOf(evidence: Evidence, object: HeapObject): readonly Observation[] {
  return evidence.once(usesByObject).get(object) ?? [];
}

/** In the order of evaluation. */
export function mutationsOf(evidence: Evidence, object: HeapObject): readonly Mutation[] {
  return evidence.once(mutationsByObject).get(object) ?? [];
}

/** It reads the local or parameter that `step` bound. */
export function readsNameOf(use: Observation, step: ProvenanceStep): boolean {
  const node = use.at;
  if (node.kind !== "local" || node.local.name !== step.label) return false;
  return use.activation.ownerOf(node.local).home === activationOf(step).home;
}

/** It wants the object's contents, and is not just the start of another change or a condition. */
export function wantsContents(evidence: Evidence, { at }: Observation): boolean {
  return !evidence.once(startsOfChanges).has(at.start) && !["tested", "dropped"].includes(resultUseOf(evidence, at));
}

/** The run that gets to `mutation` can go on to `use`. */
export function follows(evidence: Evidence, mutation: Moment, use: Moment): boolean {
  if (use.loop && use.loop.startedAt < mutation.time && use.loop.passAt > mutation.time) return true;
  const here = placesIn(mutation);
  for (const [activation, there] of placesIn(use)) {
    const at = here.get(activation);
    if (at) return !areExclusive(placementOf(evidence), at, there);
  }
  return true;
}

/** One run of the code that reaches `first` does not go on to `second`: they lie in two arms, or a `return` intervenes. */
function areExclusive(placement: Placement, first: Span, second: Span): boolean {
  let child = first;
  for (const parent of placement.ancestorsOf(first)) {
    if (parent.kind === "def") break;
    if (encloses(parent, second)) return armsOf(parent).includes(child) && !encloses(child, second);
    if (parent.kind === "sequence" && parent.statements.at(-1)?.kind === "return") {
      return placement.methodAround(first) === placement.methodAround(second) && !encloses(parent, second);
    }
    child = parent;
  }
  return false;
}

function armsOf(part: Part): readonly (Span | null)[] {
  if (part.kind === "if") return [part.whenTrue, part.whenFalse];
  if (part.kind === "case" || part.kind === "caseIn") return [...part.clauses.map(({ body }) => body), part.otherwise];
  return [];
}

/** Where each running activation has got to, innermost first. */
function placesIn({ at, activation }: Moment): Map<Activation, Span> {
  const places = new Map([[activation, at]]);
  for (let running = activation; running.caller; running = running.caller) {
    if (running.callSite) places.set(running.caller, running.callSite);
  }
  return places;
}

function usesByObject({ interpretation: { reads }, calls }: Evidence): Map<HeapObject, Observation[]> {
  const uses: Observation[] = reads.slice();
  for (const { at, activation, time, loop, method, result, startedAt } of calls) {
    if (method.kind === "reader" || isReadOut(result, startedAt, time))
      uses.push({ at, activation, time, loop, value: result });
  }
  return byObject(
    uses.sort((a, b) => a.time - b.time),
    ({ value }) => value.objects,
  );
}

function isReadOut({ provenance }: Value, startedAt: number, endedAt: number): boolean {
  return (
    (provenance?.kind === "element" || provenance?.kind === "field") &&
    startedAt < provenance.time &&
    provenance.time < endedAt
  );
}

function mutationsByObject({ mutations }: Evidence): Map<HeapObject, Mutation[]> {
  return byObject(mutations, ({ target }) => target.objects);
}

function startsOfChanges(evidence: Evidence): Set<number> {
  return new Set([...evidence.once(sitesOfChanges)].map(({ start }) => start));
}

/** The step by which a value was just read out of another object, if it was. */
export function readOutOf({ value: { provenance } }: Observation): ProvenanceStep | null {
  let step = provenance;
  while (step?.kind === "return") step = step.value.provenance;
  return step?.kind === "field" || step?.kind === "element" ? step : null;
}

/** It reads this local, or an instance variable of this name, directly or through a reader. */
export function readsVariable(use: Observation, variable: Variable): boolean {
  const node = use.at;
  if (variable.kind === "local") return node.kind === "local" && node.local === variable.local;
  return readOutOf(use)?.label === variable.name;
}
