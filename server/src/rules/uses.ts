// Who looks at an object after it has changed. Sharing does harm only where somebody does.

import type { HeapObject } from "../heap/object";
import type { Hop } from "../heap/trail";
import type { Value } from "../heap/value";
import type { Activation } from "../interpreter/activation";
import type { Moment, Mutation } from "../interpreter/events";
import type { Node, Span } from "../syntax/tree";
import { activationOf, receiverOf, type Change } from "./changes";
import type { Evidence } from "./rule";
import type { Fate } from "./surroundings";

/** A search looks at no more of an object's later uses than this. */
const MAX_USES_SEARCHED = 60;

/** A program that asks these knows that objects may be shared. */
const ASKS_IDENTITY = new Set(["equal?", "object_id", "__id__", "frozen?"]);

/** These give what they took out or were given, and not the object that they changed. */
const GIVES_OTHER = /^(pop|shift|delete|delete_at|slice!|store|add\?|delete\?|extract!|setbyte|@.*|.*=)$/;

/** A read of a variable, or a call of an attribute's reader. */
export interface Use extends Moment {
  readonly value: Value;
}

/** The first use of any of `objects` that is `wanted`, and that the run which made the change goes on to. */
export function useAfter(
  evidence: Evidence,
  mutation: Mutation,
  objects: readonly HeapObject[],
  wanted: (use: Use) => boolean,
): Use | undefined {
  const run = runOf(mutation.activation);
  for (const object of objects) {
    const uses = usesOf(evidence, object);
    const first = firstAfter(uses, mutation.time);
    for (const use of uses.slice(first, first + MAX_USES_SEARCHED)) {
      if (runOf(use.activation) !== run) break;
      if (wanted(use) && !asksIdentity(evidence, use.at) && follows(evidence, mutation, use)) return use;
    }
  }
  return undefined;
}

/** In the order of evaluation. */
export function usesOf(evidence: Evidence, object: HeapObject): readonly Use[] {
  return evidence.once(usesByObject).get(object) ?? [];
}

/** In the order of evaluation. */
export function mutationsOf(evidence: Evidence, object: HeapObject): readonly Mutation[] {
  return evidence.once(mutationsByObject).get(object) ?? [];
}

/** The index of the first of `moments` that comes after `time`. */
export function firstAfter(moments: readonly Moment[], time: number): number {
  let [low, high] = [0, moments.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((moments[middle]?.time ?? Infinity) > time) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The top level, or the method evaluated on its own, from which this code was reached. */
export function runOf(activation: Activation): Activation {
  return activation.caller ? runOf(activation.caller) : activation;
}

/** It reads the local or parameter that `hop` bound. */
export function readsNameOf(use: Use, hop: Hop): boolean {
  const node = use.at as Node;
  if (node.kind !== "local" || node.local.name !== hop.label) return false;
  return use.activation.ownerOf(node.local).home === activationOf(hop).home;
}

/** It wants the object's contents, and is not just the start of another change or a condition. */
export function wantsContents(evidence: Evidence, { at }: Use): boolean {
  return (
    !evidence.once(startsOfChanges).has(at.start) && !["tested", "dropped"].includes(evidence.surroundings.fateOf(at))
  );
}

/** What becomes of a value in the end: one that a method returns is followed into the caller. */
export function finalFate(evidence: Evidence, node: Span, { home }: Activation): Fate {
  const fate = evidence.surroundings.fateOf(node);
  return fate === "returned" && home.caller && home.callSite ? finalFate(evidence, home.callSite, home.caller) : fate;
}

/** What becomes of the changed object as the value of the change itself, past any further changes chained to it. */
export function fateOfChanged(evidence: Evidence, { at, name, activation }: Mutation): Fate {
  if (GIVES_OTHER.test(name) || (at as Node).kind !== "call") return "dropped";
  let node = at;
  for (let parent; (parent = evidence.surroundings.parentOf(node)); node = parent) {
    if (receiverOf(parent) !== node || !evidence.once(sitesOfChanges).has(parent)) break;
  }
  return finalFate(evidence, node, activation);
}

/**
 * The program goes on to use the changed object as a result of its own, as it would a copy. Somebody who means to change
 * the original has no more need of the name: `list = groups[k]; list << x`.
 */
export function isTakenForCopy(evidence: Evidence, { mutation }: Change, way: readonly Hop[]): boolean {
  if (fateOfChanged(evidence, mutation) === "used") return true;
  return way.some(
    (hop) =>
      hop.kind === "local" &&
      useAfter(evidence, mutation, hop.value.objects, (use) => {
        if (!readsNameOf(use, hop) || !wantsContents(evidence, use)) return false;
        return finalFate(evidence, use.at, use.activation) !== "dropped";
      }),
  );
}

function follows(evidence: Evidence, mutation: Mutation, use: Use): boolean {
  if (use.loop && use.loop.startedAt < mutation.time && use.loop.passAt > mutation.time) return true;
  const here = placesIn(mutation);
  for (const [activation, there] of placesIn(use)) {
    const at = here.get(activation);
    if (at) return !evidence.surroundings.areExclusive(at, there);
  }
  return true;
}

/** Where each running activation has got to, innermost first. */
function placesIn({ at, activation }: Moment): Map<Activation, Span> {
  const places = new Map([[activation, at]]);
  for (let running = activation; running.caller; running = running.caller) {
    if (running.callSite) places.set(running.caller, running.callSite);
  }
  return places;
}

function asksIdentity(evidence: Evidence, at: Span): boolean {
  const parent = evidence.surroundings.parentOf(at);
  return parent?.kind === "call" && ASKS_IDENTITY.has(parent.name);
}

function usesByObject({ interpretation, calls }: Evidence): Map<HeapObject, Use[]> {
  const readers = calls.filter(({ method }) => method.kind === "reader").map((it) => ({ ...it, value: it.result }));
  const uses: Use[] = [...interpretation.reads, ...readers].sort((a, b) => a.time - b.time);
  return byObject(uses, ({ value }) => value.objects);
}

function mutationsByObject({ mutations }: Evidence): Map<HeapObject, Mutation[]> {
  return byObject(mutations, ({ target }) => target.objects);
}

export function byObject<T>(items: readonly T[], objectsOf: (item: T) => readonly HeapObject[]): Map<HeapObject, T[]> {
  const index = new Map<HeapObject, T[]>();
  for (const item of items) {
    for (const object of objectsOf(item)) {
      const known = index.get(object);
      if (known) known.push(item);
      else index.set(object, [item]);
    }
  }
  return index;
}

function sitesOfChanges({ mutations }: Evidence): Set<Span> {
  return new Set(mutations.map(({ at }) => at));
}

function startsOfChanges(evidence: Evidence): Set<number> {
  return new Set([...evidence.once(sitesOfChanges)].map(({ start }) => start));
}
