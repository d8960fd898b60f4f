// An array is walked by index, so it skips or repeats elements that move. A hash or set refuses new keys meanwhile.

import { traceBack } from "../../../heap/provenance";
import { soleObject, type Value } from "../../../heap/value";
import type { Called, Mutation } from "../../../interpreter/state/events";
import { hasTrait, addsContents, addsElement, givesChangedReceiver } from "../../../models/method-facts";
import { groupBy } from "../../../project/group-by";
import type { Part } from "../../../syntax/children";
import { encloses } from "../../../syntax/spans";
import type { Argument } from "../../../syntax/tree";
import { isConsuming, isInScript } from "../../facts/changes";
import { likelyDefiners } from "../../facts/own-methods";
import { callAt, holdsAny, placementOf } from "../../facts/placement";
import { visitsOf } from "../../facts/visits";
import type { Severity } from "../../finding";
import type { Evidence, Rule, RuleReport } from "../../rule";
import { isSafeOnCopy, walkCopyFix } from "./walk-copy";
import { blockOf, changesDuring, placeOf, placesUnder, removesOwnElement, WALKS } from "./walks";

export const mutationDuringIteration: Rule = {
  name: "mutation-during-iteration",
  *check(evidence) {
    yield* removalsByRisingIndex(evidence);
    for (const walk of evidence.blockCalls) {
      const { name, receiver } = walk.invocation;
      if (!WALKS.has(name)) continue;
      for (const mutation of changesDuring(evidence, walk)) {
        if (mutation.at === walk.at || !isSameReference(mutation.target, receiver)) continue;
        const harm = harmOf(evidence, walk, mutation);
        if (!harm || (mutation.presumed && walk.at.kind === "call" && likelyDefiners(evidence, walk.at).length > 0))
          continue;
        if (!endsWalk(evidence, walk, mutation) && !isBalanced(evidence, walk, mutation))
          yield report(evidence, walk, mutation, harm);
      }
    }
  },
};

/** `list.size.times { |index| list.delete_at(index) if … }` walks the array just as `each` would. */
function* removalsByRisingIndex(evidence: Evidence): Iterable<RuleReport> {
  const placement = placementOf(evidence);
  const removals = groupBy(evidence.mutations, ({ name, at }) => (name === "delete_at" ? at : null));
  for (const [at, [mutation]] of removals) {
    const index = callAt(at)?.args[0];
    const block = index?.kind === "local" && index.local.role === "parameter" && placement.blockOf(index.local.scope);
    const walk = block ? placement.parentOf(block) : null;
    if (!mutation || walk?.kind !== "call" || !walk.receiver || !/^(times|upto|each)$/.test(walk.name)) continue;
    if ((walk.name === "each" && walk.receiver.kind !== "range") || placement.isFollowedByExit(at)) continue;
    const measures = (part: Part): boolean =>
      part.kind === "call" &&
      hasTrait(part.name, "measures") &&
      visitsOf(evidence)
        .at(part)
        .some(({ invocation }) => placeOf(invocation.receiver) === (placeOf(mutation.target) ?? ""));
    if (![walk.receiver, ...walk.args].some((bound) => bound.kind !== "splat" && holdsAny(bound, measures))) continue;
    const message = `This removes from the array while \`${walk.name}\` counts up through it, so elements are skipped.`;
    const related = [{ span: { start: walk.start, end: walk.nameSpan.end }, message: "The walk begins here" }];
    yield { severity: "warning", span: at, message, related, fixes: [] };
  }
}

/** Two references that may each be several objects count only if they were read from one place. */
function isSameReference(a: Value, b: Value): boolean {
  if (a.token === b.token) return true;
  const origin = (value: Value): string | null => {
    const step = traceBack(value, ({ kind }) => kind !== "return" && kind !== "argument" && kind !== "receiver")?.at(
      -1,
    );
    return step?.label ? `${step.kind} ${step.label}` : null;
  };
  return origin(a) !== null && origin(a) === origin(b);
}

interface Harm {
  readonly severity: Severity;
  /** Completes "This … while `each` walks it, so …". */
  readonly deed: string;
  readonly outcome: string;
}

const SKIPS = { deed: "removes from the array", outcome: "elements are skipped" };
const REFUSED = { deed: "adds a key to the hash", outcome: "Ruby raises RuntimeError" };

function harmOf(evidence: Evidence, walk: Called, mutation: Mutation): Harm | null {
  const shape = mutation.target.objects[0]?.shape;
  const element = blockOf(walk)?.parameters.required[0];
  const isElement = (node: Argument | null | undefined): boolean =>
    node?.kind === "local" && element?.kind === "local" && node.local === element.local;
  // A walk that gives pairs, and deletes by the first of each, is over a hash, whatever else the receiver may be.
  const isByKey =
    mutation.name === "delete" && walk.invocation.name === "each" && blockOf(walk)?.parameters.required.length === 2;
  if (shape === "array" && isByKey && isElement(callAt(mutation.at)?.args[0])) return null;
  if (shape === "array") return arrayHarm(evidence, walk, mutation);
  if (shape === "hash" || shape === "set") return tableHarm(walk, mutation);
  const { name, at } = mutation;
  const block = blockOf(walk);
  if (!mutation.presumed || !block) return null;
  // Only the names tell an array from a hash, from which deleting is safe.
  const isArraysOnly =
    isConsuming(mutation) || name === "delete_at" || (addsElement(name) && givesChangedReceiver(name) && name !== "<<");
  if (isArraysOnly) return arrayHarm(evidence, walk, mutation);
  const second = block.parameters.required[1];
  const argument = callAt(at)?.args[0];
  const yieldsPairs = /^each(_pair)?$/.test(walk.invocation.name) && second !== undefined;
  const yieldsKeys = yieldsPairs || walk.invocation.name === "each_key";
  if (name === "delete" && !yieldsKeys && isElement(argument) && /^each(_with_index)?$/.test(walk.invocation.name)) {
    return { severity: "information", deed: "removes from the collection", outcome: "an array skips elements" };
  }
  const isNewKey = argument?.kind === "call" && isElement(argument.receiver);
  return name === "[]=" && yieldsKeys && isNewKey
    ? { severity: "information", ...REFUSED, outcome: "Ruby raises RuntimeError if the key is new" }
    : null;
}

function arrayHarm(evidence: Evidence, walk: Called, mutation: Mutation): Harm | null {
  const { name, change, at } = mutation;
  if (name === "pop" || name === "clear")
    return { severity: "information", ...SKIPS, outcome: "the walk may end early" };
  const index = callAt(at)?.args[0];
  // What lies ahead of the walk, at `index + 1`, can be removed or inserted without moving what it has reached.
  if (/^(delete_at|slice!|insert)$/.test(name) && index?.kind === "call" && index.name === "+") return null;
  // Only the loss of an element that the walk has reached moves the next one past it.
  const isReached =
    name === "shift" ||
    (name === "delete" && removesOwnElement(walk, mutation)) ||
    (name === "delete_at" && index?.kind === "local" && index.local.scope === blockOf(walk)?.scope);
  if (change === "removes")
    return { severity: "warning", ...SKIPS, ...(!isReached && { outcome: "elements may be skipped" }) };
  if (change === "reorders")
    return { severity: "information", deed: "reorders the array", outcome: "elements may be skipped or met twice" };
  if (hasTrait(name, "addsAtFront"))
    return {
      severity: "warning",
      deed: "inserts into the array",
      outcome: name === "insert" ? "elements may be met again" : "elements are met again",
    };
  if (change !== "adds") return null;
  // Appending is also how a work list is grown on purpose, but then only under some condition.
  const statements = blockOf(walk)?.body.statements;
  return statements?.length === 1 && placementOf(evidence).nodeAt(at) === statements[0] && name !== "concat"
    ? { severity: "warning", deed: "adds to the array", outcome: "the walk never ends" }
    : {
        severity:
          name === "concat" || !(evidence.interpretation.isScript && isInScript(mutation)) ? "hint" : "information",
        deed: "adds to the array",
        outcome: "the new elements are walked too",
      };
}

function tableHarm(walk: Called, { change, name, args, heap, target, activation }: Mutation): Harm | null {
  const [holder] = target.objects;
  const table = holder && heap.lastKnown(holder).table;
  const [first] = args;
  if (!table || !first || (change !== "stores" && change !== "adds")) return null;
  const merged = addsContents(name) ? soleObject(first) : null;
  const keys = merged ? (heap.read(merged).table?.entries.map(({ key }) => key) ?? []) : [first];
  const spelling = (key: Value): string | number | null => {
    const object = soleObject(key);
    return object
      ? (heap.read(object).text?.concat('"') ?? null)
      : key.kinds === 0 || key.objects.length > 0
        ? null
        : key.known;
  };
  const isYielded = (key: Value): boolean =>
    traceBack(key, ({ kind, time }) => (kind === "key" || kind === "element") && time > walk.startedAt) !== null;
  const held = table.entries.map(({ key }) => spelling(key));
  const isKnown = table.others === null && !held.includes(null);
  const addsKey = keys.some((key) => isKnown && spelling(key) !== null && !held.includes(spelling(key)));
  const deed = holder.shape === "set" ? "adds a member to the set" : REFUSED.deed;
  if (addsKey) return { severity: "warning", deed, outcome: REFUSED.outcome };
  const isMadeAnew = (key: Value): boolean =>
    spelling(key) === null &&
    !isYielded(key) &&
    key.objects.some(
      ({ id, origin }) => id > walk.startedAt && origin.kind !== "parameter" && origin.kind !== "variable",
    );
  return activation.home === walk.activation.home && keys.some(isMadeAnew)
    ? { severity: "information", deed, outcome: `${REFUSED.outcome} if it is new` }
    : null;
}

/** Removing what was searched for and then leaving at once does no harm. */
function endsWalk(evidence: Evidence, walk: Called, mutation: Mutation): boolean {
  if (mutation.target.objects[0]?.shape === "hash" || mutation.target.objects[0]?.shape === "set") return false;
  return placesUnder(walk, mutation).some(
    ({ at, activation }) =>
      (activation.scope.kind === "block" || activation === walk.activation) &&
      placementOf(evidence).isFollowedByExit(at),
  );
}

/** One element is taken out and another put in before the walk, one after the other, so the rest stay where they were. */
function isBalanced(evidence: Evidence, walk: Called, mutation: Mutation): boolean {
  const placement = placementOf(evidence);
  const body = placement.parentOf(mutation.at);
  const sites = new Map(
    changesDuring(evidence, walk).flatMap((it) =>
      placement.parentOf(it.at) === body ? [[it.at, it.name] as const] : [],
    ),
  );
  const names = [...sites.values()];
  const count = (...wanted: string[]): number => names.filter((name) => wanted.includes(name)).length;
  const removals = count("delete_at", "shift");
  return (
    body?.kind === "sequence" && removals * 2 === names.length && removals === count("unshift", "prepend", "insert")
  );
}

function report(evidence: Evidence, walk: Called, mutation: Mutation, { severity, deed, outcome }: Harm): RuleReport {
  const node = placementOf(evidence).nodeAt(walk.at);
  const walker = node?.kind === "call" ? node.name : node?.kind === "for" ? "for" : walk.invocation.name;
  const collection = node?.kind === "call" ? node.receiver : node?.kind === "for" ? node.collection : null;
  const head = node?.kind === "call" ? { start: node.start, end: node.nameSpan.end } : (collection ?? walk.at);
  const related = [{ span: head, message: "The walk begins here" }];
  const places = placesUnder(walk, mutation);
  const call =
    places.findLast(({ at }) => encloses(walk.at, at)) ??
    places.findLast(({ activation }) => activation.scope.kind === "block");
  if (call && call.at !== mutation.at)
    related.push({ span: call.at, message: "The change is reached through this call" });
  const message = mutation.presumed
    ? `This may ${deed.replace(/s\b/, "")} while \`${walker}\` walks it, and then ${outcome}.`
    : `This ${deed} while \`${walker}\` walks it, so ${outcome}.`;
  return {
    severity,
    span: mutation.at,
    message,
    related,
    fixes: node && collection && isSafeOnCopy(evidence, walk, mutation) ? walkCopyFix(evidence, node, collection) : [],
  };
}
