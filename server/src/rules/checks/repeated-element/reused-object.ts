// A scratch object that is stored, changed and stored again: every entry is that one object, with its last contents.

import type { HeapObject } from "../../../heap/object";
import type { Site } from "../../../heap/provenance";
import { soleObject } from "../../../heap/value";
import type { Activation } from "../../../interpreter/state/activation";
import type { Called, Loop, Mutation } from "../../../interpreter/state/events";
import { changesReceiver, storesArgument } from "../../../models/method-facts";
import { groupBy } from "../../../project/group-by";
import type { Span } from "../../../syntax/tree";
import { byObject } from "../../facts/by-object";
import { changes, isDestructive, isInScript, lineage, subjectAt, type Change } from "../../facts/changes";
import { claimsOf } from "../../facts/claims";
import { mayHold, partsOf, sureValues } from "../../facts/holding";
import { callsThatMake } from "../../facts/named-calls";
import { isUnseenWalk } from "../../facts/passes";
import { relatedLocations } from "../../facts/related-locations";
import { finalResultUse } from "../../facts/result-use";
import { follows, usesOf } from "../../facts/uses";
import { firstAfter } from "../../facts/visits";
import { keepCopyFix } from "../../fixes/separate-objects";
import type { Evidence, RuleReport } from "../../rule";

const COLLECTING = new Set(["map", "collect", "to_a", "entries", "first", "take", "select", "to_h", "new"]);

/** How many other changes of the same object a finding points to. */
const MAX_OTHER_CHANGES = 3;

/** Where the object is kept again and again. */
interface Keeping {
  readonly at: Site;
  /** Under keys of a hash, rather than in slots of an array. */
  readonly isKeyed: boolean;
  /** Each entry is a new object that holds it. */
  readonly isWrapped: boolean;
}

export function* reusedObjects(evidence: Evidence): Iterable<RuleReport> {
  const reported = new Set<Span>();
  for (const change of evidence.once(changes)) {
    const { mutation } = change;
    for (const object of lineage(change, 2)) {
      const keeping = object.many
        ? null
        : (storedAround(evidence, mutation, object) ??
          collectedAround(evidence, mutation, object) ??
          (object === change.object ? storedJustBefore(evidence, change, object) : null));
      if (!keeping || reported.has(keeping.at) || !isScratch(change, object, keeping)) continue;
      reported.add(keeping.at);
      yield report(evidence, change, object, keeping);
    }
  }
}

/** The changes that put `object`, and surely nothing else, into an array or hash. */
export function storesOf(evidence: Evidence, object: HeapObject): readonly Mutation[] {
  return evidence.once(directStores).get(object) ?? [];
}

function report(evidence: Evidence, { mutation }: Change, object: HeapObject, { at }: Keeping): RuleReport {
  // `io.read(length, buffer)` changes its argument.
  const subject =
    !changesReceiver(mutation.name) && mutation.change === "rewrites" && mutation.presumed
      ? "The buffer"
      : subjectAt(evidence, mutation.at);
  const { alters } = claimsOf(mutation);
  return {
    severity: object.outside ? "information" : "warning",
    span: mutation.at,
    cause: mutation,
    message: `${subject} is kept by ${evidence.quote(headOf(at))} without a copy, so this ${alters === "changes" ? "also changes" : "may also change"} every entry kept before.`,
    related: relatedLocations(
      mutation.at,
      [object.outside ? null : object.site, "It is made once, here"],
      [at, "It is kept here, and not copied"],
      ...laterChanges(evidence, mutation, object).map((span) => [span, "It is also changed here"] as const),
    ),
    fixes: keepCopyFix(evidence, at, object, mutation, storesOf(evidence, object)),
  };
}

/** A call without its block. */
function headOf(at: Site): Span {
  return at.kind === "call" && at.block?.kind === "block" ? { start: at.start, end: at.nameSpan.end } : at;
}

function laterChanges(evidence: Evidence, { time }: Mutation, object: HeapObject): Span[] {
  const { mutations } = evidence;
  const next = firstAfter(mutations, time);
  const near = mutations
    .slice(next, next + 4 * MAX_OTHER_CHANGES)
    .filter(({ target }) => target.objects.includes(object));
  return [...new Set(near.map(({ at }) => at))].slice(0, MAX_OTHER_CHANGES);
}

/**
 * Many keys may lead to one group that grows, and many records to one parent that counts them. A scratch object has its
 * contents replaced.
 */
function isScratch(
  { mutation, object: changed }: Change,
  object: HeapObject,
  { isKeyed, isWrapped }: Keeping,
): boolean {
  const isOverwritten = isDestructive(mutation) || mutation.at.kind === "assign";
  if (isWrapped) return changed === object && isWiping(mutation);
  if (object.shape === "instance")
    return changed === object && mutation.change === "setsField" && (isOverwritten || !isKeyed);
  return isOverwritten || !isKeyed;
}

function isWiping({ name }: Mutation): boolean {
  return name === "clear" || name === "replace";
}

/** `batches << batch; batch.clear` loses the batch at once, however often it runs. */
function storedJustBefore(evidence: Evidence, { mutation, path }: Change, object: HeapObject): Keeping | null {
  if (!isWiping(mutation) || path[0]?.kind === "element" || path[0]?.kind === "computedDefault") return null;
  const stores = storesOf(evidence, object);
  const store = stores[firstAfter(stores, mutation.time) - 1];
  const holder = store?.target.objects[0];
  const previous = evidence.mutations[firstAfter(evidence.mutations, mutation.time) - 2];
  if (!store || !holder || store.activation.home !== mutation.activation.home || !follows(evidence, store, mutation))
    return null;
  const isThere = previous?.at === store.at || (isInScript(mutation) && mayHold(mutation.heap, holder, object));
  return isThere ? { at: store.at, isKeyed: false, isWrapped: false } : null;
}

function storedAround(evidence: Evidence, mutation: Mutation, object: HeapObject): Keeping | null {
  const direct = repeatedStore(evidence.once(directStores).get(object), mutation, object, false);
  if (direct || !isWiping(mutation)) return direct;
  return repeatedStore(evidence.once(wrappedStores).get(object), mutation, object, true);
}

function repeatedStore(
  stores: readonly Mutation[] | undefined,
  mutation: Mutation,
  object: HeapObject,
  isWrapped: boolean,
): Keeping | null {
  if (!stores) return null;
  const next = firstAfter(stores, mutation.time);
  const [before, after] = [stores[next - 1], stores[next]];
  const store =
    before && after && isRepeat(before, after)
      ? after
      : [before, after].find((it) => it && !isWrapped && repeatsUnseen(it, mutation, object));
  return store ? { at: store.at, isKeyed: store.change === "stores", isWrapped } : null;
}

/** The second goes into another slot of the same collection, which still has the first. */
function isRepeat(first: Mutation, second: Mutation): boolean {
  const [holder, stored] = [second.target.objects[0], soleObject(first.args.at(-1))];
  if (!holder || !stored || first.target.objects[0] !== holder || !mayHold(second.heap, holder, stored)) return false;
  if (second.change !== "stores") return true;
  const [one, other] = [first.args[0], second.args[0]];
  if (one?.token === other?.token || (one?.known !== null && one?.known === other?.known)) return false;
  const [text, otherText] = [one, other].map((key) => key?.objects[0] && second.heap.lastKnown(key.objects[0]).text);
  return typeof text !== "string" || text !== otherText;
}

function repeatsUnseen(store: Mutation, mutation: Mutation, object: HeapObject): boolean {
  const { loop } = store;
  if (!loop || !isUnseenWalk(loop) || !isIn(mutation.loop, loop) || store.change === "rewrites") return false;
  const key = store.change === "stores" ? store.args[0] : undefined;
  const isNewSlot =
    !key || (key.known === null && key.token > loop.startedAt && key.objects.every(({ fixed }) => !fixed));
  return isNewSlot && object.id < loop.startedAt && store.target.objects.every(({ id }) => id < loop.startedAt);
}

function isIn(inner: Loop | null, outer: Loop): boolean {
  return inner !== null && (inner.startedAt === outer.startedAt || isIn(inner.outer, outer));
}

/** `rows.map { |row| buffer.replace(row) }`, or `to_a` on something that yields one buffer. */
function collectedAround(evidence: Evidence, mutation: Mutation, object: HeapObject): Keeping | null {
  const calls = (mutation.activation.caller && evidence.once(collections).get(object)) ?? [];
  const call = calls[firstAfter(calls, mutation.time)];
  const isKept = (at: Span, activation: Activation): boolean => finalResultUse(evidence, at, activation) !== "dropped";
  if (call && call.startedAt < mutation.time && isKept(call.at, call.activation))
    return { at: call.at, isKeyed: false, isWrapped: false };
  const { loop } = mutation;
  const node = loop?.at;
  if (!loop || !isUnseenWalk(loop) || node?.kind !== "call" || node.name !== "map" || object.id > loop.startedAt)
    return null;
  const last = node.block?.kind === "block" ? node.block.body.statements.at(-1) : undefined;
  const isGiven =
    last?.kind === "local" &&
    usesOf(evidence, object).some(({ at, value }) => at === last && soleObject(value) === object);
  return isGiven && isKept(node, mutation.activation) ? { at: node, isKeyed: false, isWrapped: false } : null;
}

function collections(evidence: Evidence): Map<HeapObject, Called[]> {
  return byObject(callsThatMake(evidence, COLLECTING), ({ made, invocation: { receiver }, startedAt }) => {
    const values = made ? sureValues(made) : [];
    const first = soleObject(values[0]);
    const isRepeated = first && values.length > 1 && values.every((value) => soleObject(value) === first);
    // An element of the receiver was there many times already.
    return isRepeated && !isElementOf(values[0]?.provenance ?? null, receiver.objects[0], startedAt) ? [first] : [];
  });
}

function isElementOf(
  provenance: Mutation["target"]["provenance"],
  holder: HeapObject | undefined,
  since: number,
): boolean {
  if (!provenance || provenance.kind === "either" || provenance.time < since) return false;
  return (
    (provenance.kind === "element" && provenance.holder?.objects[0] === holder) ||
    isElementOf(provenance.value.provenance, holder, since)
  );
}

function directStores({ mutations }: Evidence): Map<HeapObject, Mutation[]> {
  return groupBy(mutations, storedBy);
}

function wrappedStores({ mutations }: Evidence): Map<HeapObject, Mutation[]> {
  return byObject(mutations, (mutation) => {
    const wrapper = storedBy(mutation);
    const isNew = wrapper && !wrapper.outside && wrapper.id > (mutation.loop?.passAt ?? mutation.activation.frame.id);
    return isNew ? partsOf(mutation.heap, wrapper).filter(({ id }) => id < wrapper.id) : [];
  });
}

/** On an unknown receiver, `<<` may as well write to a string or a file, and `add` may be anything. */
function storedBy({ name, target, args, presumed }: Mutation): HeapObject | null {
  if (!storesArgument(name) || name.startsWith("add")) return null;
  const shape = target.objects[0]?.shape;
  const isCollection = presumed ? name !== "<<" && shape !== undefined : shape === "array" || shape === "hash";
  const stored = isCollection ? soleObject(name === "fill" ? args[0] : args.at(-1)) : null;
  return stored && !stored.fixed && stored.shape !== "module" ? stored : null;
}
