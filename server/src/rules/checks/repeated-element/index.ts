// `Array.new(3, [])` puts one object in every slot, so a change to one slot is a change to all.

import type { HeapObject } from "../../../heap/object";
import type { ProvenanceStep, Site } from "../../../heap/provenance";
import { soleObject, type Value } from "../../../heap/value";
import type { Called, Mutation } from "../../../interpreter/state/events";
import { encloses } from "../../../syntax/spans";
import { byObject } from "../../facts/by-object";
import { isData, isInScript, isSure, reportableChanges, subjectAt, type Change } from "../../facts/changes";
import { claimsOf } from "../../facts/claims";
import { looseValue, mayHold, sureValues, type Slots } from "../../facts/holding";
import { callsThatMake } from "../../facts/named-calls";
import { repeatingLoop } from "../../facts/passes";
import { holdsAny, placementOf } from "../../facts/placement";
import { blamed } from "../../facts/provenance-paths";
import { relatedLocations } from "../../facts/related-locations";
import { firstAfter } from "../../facts/visits";
import { isFlag, isSameCode } from "../../facts/written";
import type { Severity } from "../../finding";
import { separateObjectsFix } from "../../fixes/separate-objects";
import type { Evidence, Rule, RuleReport } from "../../rule";
import { reusedObjects, storesOf } from "./reused-object";

/** These give a slot for each of something else, so one object in their result is there many times. */
const GENERATING = new Set(["new", "*", "map", "collect", "to_h", "transform_values", "index_with"]);

/** How many of the first stores of one object are considered. */
const MAX_STORES = 8;

export const repeatedElement: Rule = {
  name: "repeated-element",
  *check(evidence) {
    for (const change of evidence.once(reportableChanges)) {
      for (const read of change.path) {
        const found =
          (read.kind === "element" || read.kind === "computedDefault") && throughSlot(evidence, change, read);
        if (found) yield found;
      }
      const inner = throughSibling(evidence, change);
      if (inner) yield inner;
    }
    yield* reusedObjects(evidence);
  },
};

function throughSlot(evidence: Evidence, change: Change, read: ProvenanceStep): RuleReport | null {
  const { mutation, path } = change;
  const [element, holder] = [read.value.objects[0], read.holder?.objects[0]];
  if (!element || !holder || read.value.objects.length > 1 || element.many || element.shape === "module") return null;
  const contents = mutation.heap.lastKnown(holder);
  const values = sureValues(contents).filter(({ objects }) => objects.length > 0);
  const count = values.filter((value) => isOnly(value, element)).length;
  const cause = repetitionOf(evidence, mutation, holder, element);
  const isOpen = looseValue(contents) !== null || contents.table?.entries.some(({ sure }) => !sure) === true;
  if (count < 2 && !(cause && (isOpen || read.kind === "computedDefault"))) return null;
  const span = blamed(mutation, path.slice(0, path.indexOf(read)));
  const slots = holder.shape === "hash" ? "keys" : "slots";
  const where = count < 2 || looseValue(contents) ? `many ${slots}` : `${count} ${slots}`;
  const node = read.at;
  const subject = node.kind === "call" && !node.block ? evidence.quote(node) : subjectAt(evidence, mutation.at);
  const isEverywhere = count === values.length;
  const { changes } = claimsOf(mutation);
  return {
    severity: severityOf(evidence, change, element, { generated: cause !== undefined, isEverywhere }),
    span,
    cause: mutation,
    message: `${subject} is one object that fills ${where} of the ${holder.shape}, so this ${changes} all of them.`,
    related: relatedLocations(
      span,
      [cause ?? holder.site, `One object is put in several ${slots} here`],
      [element.outside ? null : element.site, "It is made once, here"],
      [mutation.at, "It is changed here"],
    ),
    fixes: cause ? separateObjectsFix(evidence, cause, element, mutation) : [],
  };
}

/** Each slot has a record of its own, but one place has made them all around one object. */
function throughSibling(evidence: Evidence, change: Change): RuleReport | null {
  const { mutation, object, path } = change;
  if (!object || object.many || object.outside || !isInScript(mutation) || !isData(change) || !isSure(change))
    return null;
  const [inner, outer] = path.filter(({ holder }) => holder);
  const [record, list] = [inner?.holder?.objects[0], outer?.holder?.objects[0]];
  if (!record || !list || record.shape === "instance" || record.origin.kind === "copy" || outer?.kind !== "element")
    return null;
  const siblings = sureValues(mutation.heap.lastKnown(list))
    .slice(0, MAX_STORES)
    .flatMap(({ objects }) => objects);
  if (!siblings.some((it) => it !== record && it.site === record.site && mayHold(mutation.heap, it, object)))
    return null;
  return {
    severity: "warning",
    span: mutation.at,
    cause: mutation,
    message: `${subjectAt(evidence, mutation.at)} is one object that the other entries hold too, so this changes all of them.`,
    related: relatedLocations(
      mutation.at,
      [object.site, "It is made once, here"],
      [record.site, "Each entry is given it here"],
    ),
    fixes: [],
  };
}

/** An object with an identity of its own, such as a player in a rota, may be listed twice on purpose. */
function severityOf(
  evidence: Evidence,
  change: Change,
  element: HeapObject,
  { generated, isEverywhere }: { generated: boolean; isEverywhere: boolean },
): Severity {
  const isScript = isInScript(change.mutation);
  if (element.outside) return generated && isData(change) ? "information" : "hint";
  if (element.shape === "instance") return generated && isEverywhere && !change.mutation.presumed ? "warning" : "hint";
  return generated || (isEverywhere && isScript) ? "warning" : isScript ? "information" : "hint";
}

/** The one place that put `element` into slot after slot. */
function repetitionOf(
  evidence: Evidence,
  mutation: Mutation,
  holder: HeapObject,
  element: HeapObject,
): Site | undefined {
  const isHolder = ({ objects }: Value): boolean => objects.some(({ site }) => site === holder.site);
  const made = evidence.once(generatedBy).get(element);
  const generating = made?.find(({ result }) => isHolder(result));
  if (generating) return generating.at;
  const all = storesOf(evidence, element);
  const stores = all
    .slice(0, Math.min(firstAfter(all, mutation.time) + 1, MAX_STORES))
    .filter((it) => isHolder(it.target) && !endsItsLoop(evidence, it));
  const repeating = stores.find(
    (store, index) =>
      store.name === "fill" ||
      (Math.max(element.id, holder.id) < (repeatingLoop(store.loop)?.startedAt ?? 0) && hasVaryingSlot(store)) ||
      (isNextPass(store, stores[index + 1]) && hasVaryingSlot(store)),
  );
  return repeating?.at ?? (sureValues(mutation.heap.lastKnown(holder)).length > 1 ? made?.[0]?.at : undefined);
}

/** One store on a receiver that may be several objects has an event for each, all in one pass. */
function isNextPass({ at, activation }: Mutation, next: Mutation | undefined): boolean {
  return next?.at === at && activation.scope.kind === "block" && next.activation !== activation;
}

/** A `break` follows it, or `done = true` where the loop's condition reads `done`. */
function endsItsLoop(evidence: Evidence, { at, loop }: Mutation): boolean {
  if (!loop) return false;
  const placement = placementOf(evidence);
  if (encloses(loop.at, at) && placement.isFollowedByExit(at)) return true;
  const [around, walk] = [placement.parentOf(at), loop.at];
  if (around?.kind !== "sequence" || walk.kind !== "while") return false;
  return around.statements.some(
    (it) =>
      it.kind === "assign" &&
      isFlag(it.value) &&
      holdsAny(walk.condition, (part) => part.kind === "local" && isSameCode(part, it.target)),
  );
}

function hasVaryingSlot({ change, at }: Mutation): boolean {
  const target = at.kind === "assign" || at.kind === "operatorAssign" ? at.target : null;
  return (
    change === "adds" ||
    (target?.kind === "callTarget" && target.args.some(({ kind }) => kind === "local" || kind === "call"))
  );
}

function generatedBy(evidence: Evidence): Map<HeapObject, Called[]> {
  return byObject(callsThatMake(evidence, GENERATING), (call) => (call.made ? repeatedIn(call, call.made) : []));
}

function repeatedIn({ startedAt, invocation }: Called, made: Slots): HeapObject[] {
  const seen = new Set<HeapObject | null>();
  const twice = sureValues(made)
    .map(soleObject)
    .filter((object) => seen.size === seen.add(object).size);
  const loose = looseValue(made);
  const isPassedOn =
    invocation.name !== "*" && loose?.provenance?.kind === "argument" && loose.provenance.time > startedAt;
  const always =
    loose && !isPassedOn && (!loose.provenance || !("holder" in loose.provenance) || !loose.provenance.holder)
      ? soleObject(loose)
      : null;
  return [...new Set([...twice, always])].filter(
    (object): object is HeapObject => object !== null && !object.many && !object.fixed,
  );
}

function isOnly({ objects }: Value, object: HeapObject): boolean {
  return objects.length === 1 && objects[0] === object;
}
