// When a fix may change an object in place, where the program made a new one: it can change, and nobody else relies on it.

import type { HeapObject } from "../../heap/object";
import { traceBack, type ProvenanceStepKind } from "../../heap/provenance";
import type { Value } from "../../heap/value";
import type { Activation } from "../../interpreter/state/activation";
import type { Binding } from "../../interpreter/state/events";
import type { Span } from "../../syntax/tree";
import { byObject } from "../facts/by-object";
import { activationOf, pathTo } from "../facts/changes";
import { frozenObjects } from "../facts/freezing";
import { isCommand } from "../facts/intent";
import { placementOf } from "../facts/placement";
import { visitsOf } from "../facts/visits";
import { classConstructed } from "../facts/written";
import type { Evidence } from "../rule";
import { isCoreData } from "./copyable";
import { repeatedBy } from "./new-object";

const SHARING_STEPS = new Set<ProvenanceStepKind>(["constant", "classVariable", "global", "default", "key"]);

/** It is surely an Array, Hash, Set or String that is not frozen, has one name at most, and lies in no constant. */
export function canChangeInPlace(evidence: Evidence, value: Value, place: Span): boolean {
  const { objects, kinds } = value;
  const isFree = (object: HeapObject): boolean =>
    isCoreData(object) &&
    !object.outside &&
    !mayBeFrozen(evidence, object) &&
    !evidence.interpretation.world.keyed.has(object) &&
    isHeldOnce(evidence, object);
  if (objects.length === 0 || kinds !== 0 || !objects.every(isFree) || isBeingWalked(evidence, value, place))
    return false;
  return (
    traceBack(
      value,
      ({ kind }) => SHARING_STEPS.has(kind),
      () => true,
    ) === null
  );
}

export function mayBeFrozen(evidence: Evidence, object: HeapObject): boolean {
  const { fixed, origin } = object;
  if (fixed !== null || evidence.once(frozenObjects).has(object)) return true;
  return origin.kind === "copy" && origin.how === "clone" && origin.of.objects.some((it) => mayBeFrozen(evidence, it));
}

function isHeldOnce(evidence: Evidence, object: HeapObject): boolean {
  const names = new Set(
    evidence
      .once(bindingsByObject)
      .get(object)
      ?.map(({ variable }) => (variable.kind === "local" ? variable.local : variable.name)),
  );
  return names.size <= 1 && !isRepeated(evidence, object);
}

/** It is written as the `value` of `Array.new(3, value)`, `[value] * 3` or `Hash.new(value)`. */
export function isRepeated(evidence: Evidence, { site }: HeapObject): boolean {
  const around = site ? placementOf(evidence).ancestorsOf(site).slice(0, 2) : [];
  return around.some((it) => repeatedBy(it)?.value === site);
}

/** It is the argument of a method that is not named for a change, so to change it would be a fault of its own. */
export function wouldSurpriseCaller(value: Value): boolean {
  const [step] = pathTo(value);
  return step?.kind === "argument" && activationOf(step).scope.kind === "method" && !isCommand(activationOf(step));
}

function bindingsByObject({ bindings }: Evidence): Map<HeapObject, Binding[]> {
  return byObject(bindings, ({ value }) => value.objects);
}

function isBeingWalked(evidence: Evidence, { objects }: Value, place: Span): boolean {
  const placement = placementOf(evidence);
  return placement.ancestorsOf(place).some((outer) => {
    const walk = outer.kind === "block" ? placement.parentOf(outer) : null;
    const visits = walk ? visitsOf(evidence).at(walk) : [];
    return visits.some(
      ({ invocation }) => invocation.name !== "tap" && invocation.receiver.objects.some((it) => objects.includes(it)),
    );
  });
}

/** A hash that is written as a literal, and never given a default. */
export function hasNoDefault(evidence: Evidence, hash: HeapObject): boolean {
  const { site, origin } = hash;
  const isGiven = evidence
    .callsNamed("default=", "default_proc=")
    .some(({ invocation }) => invocation.receiver.objects.includes(hash));
  if (isGiven || hash.outside) return false;
  if (origin.kind === "copy")
    return origin.of.kinds === 0 && origin.of.objects.every((it) => hasNoDefault(evidence, it));
  const node = site && placementOf(evidence).nodeAt(site);
  return (
    node?.kind === "hash" ||
    (classConstructed(node) === "Hash" && node?.kind === "call" && node.args.length === 0 && !node.block)
  );
}

/** With no caller in sight, the object is an argument of a method that is not named for a change. */
export function isUnseenCallers(value: Value, activation: Activation): boolean {
  return !isCommand(activation) && value.objects.some(({ origin }) => origin.kind === "parameter");
}
