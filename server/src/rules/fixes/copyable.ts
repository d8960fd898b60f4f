// When `dup` repairs unwanted sharing: the object can be copied, one level is enough, and no change is lost with the copy.

import { isClassName, isNamedLike } from "../../conventions";
import type { HeapObject } from "../../heap/object";
import type { ProvenanceStep } from "../../heap/provenance";
import type { Value } from "../../heap/value";
import type { Activation } from "../../interpreter/state/activation";
import type { Mutation } from "../../interpreter/state/events";
import { classOf, type RubyModule } from "../../interpreter/state/ruby-module";
import { changesReceiver, factsOf, givesNilIfUnchanged, readsPart, takesOut } from "../../models/method-facts";
import { groupBy } from "../../project/group-by";
import type { Part } from "../../syntax/children";
import { encloses } from "../../syntax/spans";
import type { Call, Local, Span } from "../../syntax/tree";
import { byObject } from "../facts/by-object";
import { changes, isConsuming, receiverOf } from "../facts/changes";
import { isAnswer, isCommand } from "../facts/intent";
import { callAt, placementOf, type Placement } from "../facts/placement";
import { resultUseOf, useOfChangedObject } from "../facts/result-use";
import type { Evidence } from "../rule";

/** A reference at the moment when it is handed on, as a provenance step or an assignment has it. */
export interface HandedReference {
  readonly value: Value;
  readonly time: number;
}

/** A `dup` of `handed` keeps this change from the original, and lets no other change through to it. */
export function copyRepairs(evidence: Evidence, mutation: Mutation, handed: HandedReference): boolean {
  const { objects } = handed.value;
  if (!mutation.target.objects.some((it) => objects.includes(it))) return false;
  return objects.every((it) => isCopyable(evidence, it, mutation)) && partsChanged(evidence, handed).length === 0;
}

/** What is changed inside the object, of all that it held when it was handed on. A shallow copy shares those. */
export function partsChanged(evidence: Evidence, { value, time }: HandedReference): HeapObject[] {
  const index = evidence.once(readsByHolder);
  const reads = value.objects.flatMap((holder) => index.get(holder)?.slice(0, MAX_READS) ?? []);
  const parts = reads.flatMap((read) => read.value.objects);
  return parts.filter(({ outside, id, origin }) => (outside && origin.kind !== "copy") || id < time);
}

/** The first reads out of one object tell as much as all of them. */
const MAX_READS = 200;

function readsByHolder(evidence: Evidence): Map<HeapObject, ProvenanceStep[]> {
  const reads = evidence.once(changes).flatMap(({ path }) => path.filter(({ holder }) => holder));
  return byObject(reads, ({ holder }) => holder?.objects ?? []);
}

/** Not a class, a file, a database record or anything else whose copy is another thing than the original. */
export function isCopyable(evidence: Evidence, object: HeapObject, mutation: Mutation): boolean {
  const klass = classOf(object);
  if (!klass) return isLikelyCollection(object, mutation);
  if (klass !== klass.realClass || object.inexact) return false;
  if (isCoreData(object)) return true;
  const isOrdinary = ({ unseen, isCore, name }: RubyModule): boolean =>
    !unseen && (!isCore || ORDINARY_ANCESTORS.includes(name ?? ""));
  if (object.shape === "module" || object.shape === "proc" || (klass.isCore && klass.name !== "OpenStruct"))
    return false;
  const hasOwnDup = klass.lookUp("dup", false)[0]?.kind !== "core";
  return klass.ancestors.every(isOrdinary) && !hasOwnDup && !evidence.once(comparedObjects).has(object);
}

const ORDINARY_ANCESTORS =
  "Object Kernel BasicObject Comparable Enumerable Struct OpenStruct Array Hash Set String".split(" ");

/** An Array, Hash, Set or String, of no subclass. */
export function isCoreData(object: HeapObject): boolean {
  const { shape } = object;
  return (
    (shape === "array" || shape === "hash" || shape === "set" || shape === "string") && classOf(object)?.isCore === true
  );
}

/** Of an unknown object we have only its name and the change. `<<`, `[]=` and `delete` suit a stream or a session too. */
function isLikelyCollection({ origin }: HeapObject, { name, change }: Mutation): boolean {
  if (change === "setsField" || origin.kind === "self") return false;
  if (origin.kind === "constant" && (isClassName(origin.name) || origin.name === "ENV")) return false;
  return !factsOf(name)?.ambiguous || ("name" in origin && isNamedLike("options", origin.name));
}

/** An instance is equal only to itself, so a copy would no longer be found or removed where the original is. */
function comparedObjects({ calls }: Evidence): Set<HeapObject> {
  const comparing = calls.filter(({ invocation, method }) => method.kind === "core" && COMPARING.has(invocation.name));
  const compared = comparing.flatMap(({ invocation: { receiver, args } }) => [receiver, ...args.list.items]);
  return new Set(compared.flatMap(({ objects }) => objects).filter((it) => classOf(it)?.members === null));
}

const COMPARING: ReadonlySet<string> = new Set(["==", "!=", "include?", "index", "delete", "key?"]);

/** The change is made for its value. With a copy it would do nothing else, so a statement would be lost. */
export function isMadeForItsValue(evidence: Evidence, mutation: Mutation): boolean {
  if (takesOut(mutation.name)) return resultUseOf(evidence, mutation.at) === "used" && !isConsuming(mutation);
  if (isCommand(mutation.activation)) return false;
  return (evidence.once(visitsBySite).get(mutation.at) ?? []).slice(0, MAX_READS).every((visit) => {
    const use = useOfChangedObject(evidence, visit);
    // A caller that drops the result wants the change, where that adds something.
    const isUnwanted = use === "returned" || (use === "dropped" && visit.change === "rewrites");
    return use === "used" || use === "yielded" || (isUnwanted && isAnswer(evidence, visit));
  });
}

export function visitsBySite({ mutations }: Evidence): Map<Span, Mutation[]> {
  return groupBy(mutations, ({ at }) => at);
}

/** If `local` held a copy, the code would still make use of what `mutation` and the later changes do to it. */
export function isPutToUse(evidence: Evidence, local: Local, mutation: Mutation): boolean {
  const placement = placementOf(evidence);
  // The condition of `options[:a] = 1 unless options[:b]` stands last in the text, and runs first.
  const last = local.reads.findLast((read) => !isInModifier(placement, read));
  if (!last || changesPartInText(evidence, local)) return false;
  const parent = placement.parentOf(last);
  if (parent && isChangeInText(parent) && receiverOf(parent)?.start === last.start) {
    const visit = evidence.once(visitsBySite).get(parent)?.[0];
    if (!visit || givesNilIfUnchanged(visit.name)) return false;
    const isTaken = takesOut(visit.name) && !isConsuming(visit) && resultUseOf(evidence, parent) !== "dropped";
    return isTaken || isMadeForItsValue(evidence, visit);
  }
  if (!encloses(local.scope, mutation.at))
    return parent?.kind !== "call" || !isCallOf(mutation, parent) || resultUseOf(evidence, parent) !== "dropped";
  return last.start >= mutation.at.end || mutation.loop !== null;
}

function isInModifier(placement: Placement, read: Span): boolean {
  return placement
    .ancestorsOf(read)
    .some(
      (it) =>
        it.kind === "if" &&
        ((it.whenTrue ?? it.whenFalse)?.end ?? Infinity) <= it.condition.start &&
        encloses(it.condition, read),
    );
}

function isCallOf({ activation }: Mutation, call: Call): boolean {
  for (let running: Activation | null = activation; running; running = running.caller)
    if (running.callSite === call) return true;
  return false;
}

function isChangeInText(part: Part): boolean {
  const call = callAt(part);
  return call !== null && (call.kind === "callTarget" || changesReceiver(call.name));
}

/** `local[key] << item`, in code that may not have been evaluated, such as what follows an error. */
function changesPartInText(evidence: Evidence, { reads }: Local): boolean {
  const placement = placementOf(evidence);
  return reads.some((read) => {
    const part = placement.parentOf(read);
    const change = part && placement.parentOf(part);
    if (part?.kind !== "call" || part.receiver !== read || !readsPart(part.name) || !change) return false;
    return isChangeInText(change) && receiverOf(change) === part && !evidence.once(visitsBySite).has(change);
  });
}
