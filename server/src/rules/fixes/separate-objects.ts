// The repairs of one object in many slots: a block that makes one for each, or a copy at each store.

import type { HeapObject } from "../../heap/object";
import type { Site } from "../../heap/provenance";
import type { Mutation } from "../../interpreter/state/events";
import { addsElement, collectsBlockResults, storesArgument } from "../../models/method-facts";
import { encloses } from "../../syntax/spans";
import type { Call, Node } from "../../syntax/tree";
import { isDestructive, pathTo, receiverOf } from "../facts/changes";
import { placementOf } from "../facts/placement";
import { mutationsOf, usesOf } from "../facts/uses";
import { firstAfter } from "../facts/visits";
import type { Fix } from "../finding";
import type { Evidence } from "../rule";
import { jumpsIn } from "./blocks";
import { copyAssigned, copyOfPart } from "./copy";
import { copyRepairs, partsChanged } from "./copyable";
import { opensHeredoc, suggestion, withCall } from "./edits";
import { arrayOfNew, isMadeWithin, makesObject, newObjectCode, repeatedBy } from "./new-object";

/** `cause` has put `element` into slot after slot, and `mutation` changes it, or something in it, through one of them. */
export function separateObjectsFix(evidence: Evidence, cause: Site, element: HeapObject, mutation: Mutation): Fix[] {
  // What is done to it by its own name, once it is in the slots, is meant for all of them.
  const isByName = (it: Mutation): boolean =>
    it.at.start > cause.start && !pathTo(it.target).some(({ holder }) => holder);
  if (mutationsOf(evidence, element).some((it) => isByName(it) && !encloses(cause, it.at))) return [];
  const handed = { value: element.reference, time: mutation.time };
  if (cause.kind !== "call") return cause.kind === "assign" ? copyOfPart(evidence, cause.value, mutation, handed) : [];
  const { name, block } = cause;
  if (block) {
    const last = block.kind === "block" && jumpsIn(block.body).length === 0 ? block.body.statements.at(-1) : null;
    const value = name === "to_h" ? last?.kind === "array" && last.elements[1] : last;
    return value && value.kind !== "splat" ? copyOfPart(evidence, value, mutation, handed) : [];
  }
  const [only, ...more] = cause.args;
  const argument = only && only.kind !== "splat" && more.length === 0 ? only : null;
  if (addsElement(name)) return argument ? copyOfPart(evidence, argument, mutation, handed) : [];
  const call = outermostRepetition(evidence, cause);
  const repetition = repeatedBy(call);
  const value = repeatedBy(cause)?.value ?? (name === "fill" || name === "index_with" ? argument : null);
  if (!value || isRepeatedAgain(evidence, call) || !makesEnough(evidence, value, element, mutation)) return [];
  const title = "Make a new object for each slot, with a block";
  if (repetition) {
    const text = opensHeredoc(evidence, call) ? null : arrayOfNew(evidence, repetition, () => true);
    return suggestion(title, text === null ? null : [{ span: call, text }]);
  }
  const code = newObjectCode(evidence, value, () => true);
  return suggestion(
    title,
    code === null ? null : [{ span: { start: call.nameSpan.end, end: call.end }, text: ` { ${code} }` }],
  );
}

/** Each slot's new object shares nothing that is changed with the others. */
function makesEnough(evidence: Evidence, value: Node, element: HeapObject, mutation: Mutation): boolean {
  const handed = { value: element.reference, time: mutation.time };
  if (!makesObject(value)) return copyRepairs(evidence, mutation, handed);
  const changed = [...mutation.target.objects, ...partsChanged(evidence, handed)];
  return changed.every((it) => it.id > element.id || isMadeWithin(it, value));
}

/** In `Array.new(2, Array.new(2, []))` both levels have to be undone. */
function outermostRepetition(evidence: Evidence, call: Call): Call {
  const [parent, grandparent] = placementOf(evidence).ancestorsOf(call);
  const outer = [parent, grandparent].find((it) => it && repeatedBy(it)?.size && repeatedBy(it)?.value === call);
  return outer?.kind === "call" ? outermostRepetition(evidence, outer) : call;
}

function isRepeatedAgain(evidence: Evidence, call: Call): boolean {
  const parent = placementOf(evidence).parentOf(call);
  return parent?.kind === "call" && (parent.name === "*" || repeatedBy(parent) !== null);
}

/** A scratch object is copied wherever it is kept. `keeping` is one such place, and `stores` are all that are known. */
export function keepCopyFix(
  evidence: Evidence,
  keeping: Site,
  object: HeapObject,
  mutation: Mutation,
  stores: readonly Mutation[],
): Fix[] {
  const handed = { value: object.reference, time: mutation.time };
  // `label = template` in each pass is where a copy was thought to be made.
  const [name] = pathTo(mutation.target);
  const isNamedEachPass =
    name?.kind === "local" &&
    name.time > (mutation.loop?.passAt ?? mutation.activation.frame.id) &&
    object.id < (mutation.loop?.startedAt ?? 0);
  if (isNamedEachPass) return copyAssigned(evidence, name.at, mutation);
  const isCollected = keeping.kind === "call" && !storesArgument(keeping.name);
  if (isCollected) {
    const block = keeping.block?.kind === "block" ? keeping.block : null;
    const last = block && jumpsIn(block.body).length === 0 ? block.body.statements.at(-1) : null;
    const takesResult = collectsBlockResults(keeping.name) || keeping.name === "new";
    return last && takesResult ? copyOfPart(evidence, last, mutation, handed) : [];
  }
  if (!copyRepairs(evidence, mutation, handed) || isFilledAfterStore(evidence, object, stores)) return [];
  const sites = new Set([keeping, ...stores.map(({ at }) => at)]);
  const kept = [...sites].map((site) => keptBy(evidence, site, object));
  const edits = kept.map((node) => node && withCall(evidence, node, ".dup"));
  const [first] = kept;
  if (!first || edits.includes(null)) return [];
  return suggestion(
    `Use a copy of ${evidence.quote(first)}`,
    edits.flatMap((it) => it ?? []),
  );
}

/** After `rows << row; row[:id] = id`, a copy would be stored before it is complete. */
function isFilledAfterStore(evidence: Evidence, object: HeapObject, stores: readonly Mutation[]): boolean {
  const last = stores.at(-1);
  const all = mutationsOf(evidence, object);
  const next = last && all[firstAfter(all, last.time)];
  if (!next || isDestructive(next) || next.at.kind === "operatorAssign") return false;
  return next.activation.home !== last.activation.home || next.at.start > last.at.start;
}

/** The name by which the store at `site` reads the object. */
function keptBy(evidence: Evidence, site: Site, object: HeapObject): Node | null {
  const stored = site.kind === "assign" ? site.value : site.kind === "call" ? site.args.at(-1) : null;
  if (!stored || stored.kind === "splat") return null;
  const use = usesOf(evidence, object).find(({ at }) => encloses(stored, at));
  const node = use && placementOf(evidence).nodeAt(use.at);
  const parent = node && placementOf(evidence).parentOf(node);
  return node && parent && receiverOf(parent) !== node ? node : null;
}
