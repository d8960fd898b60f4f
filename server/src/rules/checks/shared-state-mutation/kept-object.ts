// `@items = items` keeps the caller's object, so the caller, and any other instance that was given it, share its changes.

import type { HeapObject } from "../../../heap/object";
import { traceBack, type ProvenanceStep } from "../../../heap/provenance";
import type { Mutation } from "../../../interpreter/state/events";
import { byObject } from "../../facts/by-object";
import {
  activationOf,
  isData,
  isDestructive,
  isInScript,
  isOwnDoing,
  pathTo,
  subjectAt,
  type Change,
} from "../../facts/changes";
import { fieldAssignment } from "../../facts/field-assignment";
import { mayHold, startsEmpty, stillKeeps } from "../../facts/holding";
import { carries } from "../../facts/provenance-paths";
import { callOf, relatedLocations } from "../../facts/related-locations";
import { useOfChangedObject } from "../../facts/result-use";
import { readOutOf, useAfter, type Observation } from "../../facts/uses";
import { firstAfter } from "../../facts/visits";
import { copyAssigned, copyBeforeChange } from "../../fixes/copy";
import type { Evidence, RuleReport } from "../../rule";
import { storesOf } from "../repeated-element/reused-object";
import { savedByKeeper } from "./saved-object";

/** How many of the latest objects to have been given it are considered. */
const MAX_KEEPERS = 6;

export function keptObjectChange(evidence: Evidence, change: Change): RuleReport | null {
  const { mutation, path } = change;
  const read = path.find(({ kind }) => kind === "field");
  const kept = read ? read.value.objects[0] : change.object;
  if (!isInScript(mutation) || !kept || kept.outside || kept.many || kept.shape === "instance") return null;
  if (!isData(change) || (read && isOwnDoing(mutation, path.slice(0, path.indexOf(read))))) return null;
  const all = evidence.once(keepings).get(kept) ?? [];
  const end = firstAfter(all, mutation.time);
  const near = all
    .slice(Math.max(end - MAX_KEEPERS, 0), end + 1)
    .filter((it) => it.time > mutation.time || stillKeeps(mutation, it, kept));
  if (!read)
    return byGiver(
      evidence,
      change,
      kept,
      near.filter(({ time }) => time < mutation.time),
    );
  const own = near.find(({ target }) => target.objects[0] === read.holder?.objects[0]);
  const saved = path.find(({ holder }) => holder) === read ? savedByKeeper(evidence, change, read, near) : null;
  if (saved) return saved;
  if (own && isCollector(evidence, change, own)) return null;
  const found = own && (byOneOfSeveral(evidence, change, own, near) ?? byKeeper(evidence, change, read, own));
  return found ?? takenFromAnother(evidence, change, read, own);
}

/** Two instances were given one collection, and each treats it as its own. */
function byOneOfSeveral(
  evidence: Evidence,
  change: Change,
  own: Mutation,
  all: readonly Mutation[],
): RuleReport | null {
  const { mutation } = change;
  const others = all.filter(
    ({ target }) =>
      target.objects[0] !== own.target.objects[0] && target.objects[0]?.klass === own.target.objects[0]?.klass,
  );
  const keepers = others.flatMap(({ target }) => target.objects);
  const isOthers = ({ activation }: Observation): boolean => keepers.some((it) => activation.self.objects.includes(it));
  const seen =
    useAfter(evidence, mutation, keepers, () => true) ??
    useAfter(evidence, mutation, own.args[0]?.objects ?? [], (use) => isOthers(use) || isReadFrom(use, keepers));
  const [other] = others;
  if (!other || !seen) return null;
  return {
    severity: "information",
    span: mutation.at,
    cause: mutation,
    message: `${subjectAt(evidence, mutation.at)} is shared with another instance, which has the same object in \`${other.name}\`, so this changes both.`,
    related: relatedLocations(
      mutation.at,
      [own.at, "The object is kept here, and not copied"],
      [own.activation.callSite, "It is given to one instance here"],
      [other.activation.callSite ?? other.at, "It is given to the other here"],
      [callOf(mutation.activation), "Called here"],
      [seen.at, "The other instance is used here"],
    ),
    fixes:
      other.time > mutation.time && useOfChangedObject(evidence, mutation) === "used"
        ? copyBeforeChange(evidence, change)
        : copyAssigned(evidence, own.activation.callSite ? own.at : undefined, mutation),
  };
}

/** `Report.new(order.lines)` gives two objects one list, and the first goes on to be used. */
function takenFromAnother(
  evidence: Evidence,
  change: Change,
  read: ProvenanceStep,
  own: Mutation | undefined,
): RuleReport | null {
  const { mutation } = change;
  const keptAt = own?.at ?? fieldAssignment(evidence, read)?.at;
  const holder = read.holder?.objects[0];
  const isAnothers = (step: ProvenanceStep | null): boolean =>
    step?.kind === "field" && step.holder?.objects[0] !== holder && step.holder?.objects[0]?.shape === "instance";
  const source = traceBack(read.value, (step, owner) => isAnothers(step) && carries(step, owner))?.at(-1);
  const seen =
    useAfter(evidence, mutation, read.value.objects, (use) => isAnothers(readOutOf(use))) ??
    (source?.holder ? useAfter(evidence, mutation, source.holder.objects, () => true) : undefined);
  const other = source ?? (seen && readOutOf(seen));
  if (!seen || !other || holder?.shape !== "instance") return null;
  // A copy of the holder that is made after the change gets the object as it is by then.
  if (other.holder?.objects.every(({ id, outside }) => !outside && id > mutation.time)) return null;
  const isOneClass = other.holder?.objects[0]?.klass === holder.klass;
  if (!isOneClass && !isDestructive(mutation) && startsEmpty(change.object)) return null;
  return {
    severity: "information",
    span: mutation.at,
    cause: mutation,
    message: `${subjectAt(evidence, mutation.at)} is shared with another object, which has it in \`${other.label?.replace(/^\./, "") ?? ""}\`, so this changes both.`,
    related: relatedLocations(
      mutation.at,
      [source?.at, "It is taken from the other object here, and not copied"],
      [keptAt ?? holder.site, "It is kept here"],
      [callOf(mutation.activation), "Called here"],
      [seen.at, "The other object is used here"],
    ),
    fixes: copyAssigned(evidence, keptAt, mutation),
  };
}

/** The object changes what it was given, and the caller goes on using that. */
function byKeeper(evidence: Evidence, change: Change, read: ProvenanceStep, own: Mutation): RuleReport | null {
  const { mutation } = change;
  const seen = giversUse(evidence, mutation, own);
  if (!seen) return null;
  const name = evidence.quote(seen.at);
  return {
    severity: "information",
    span: mutation.at,
    cause: mutation,
    message: `\`${read.label ?? ""}\` is the object that it was given, not a copy, so this changes ${name} too.`,
    related: relatedLocations(
      mutation.at,
      [own.activation.callSite, "It is handed over here"],
      [own.at, "It is kept here, and not copied"],
      [callOf(mutation.activation), "Called here"],
      [seen.at, `${name} is used here, and has changed`],
    ),
    fixes: copyAssigned(evidence, own.activation.callSite ? own.at : undefined, mutation),
  };
}

/** The caller goes on changing what it has handed over. */
function byGiver(evidence: Evidence, change: Change, kept: HeapObject, all: readonly Mutation[]): RuleReport | null {
  const { mutation, path } = change;
  const [newest] = path;
  const stores = storesOf(evidence, kept);
  const store = stores[firstAfter(stores, mutation.time) - 1];
  const list =
    store && store.activation.home !== mutation.activation.home
      ? pathTo(store.target).find(({ kind }) => kind === "field")
      : undefined;
  const isAnothers = ({ target }: Mutation): boolean =>
    !mutation.activation.self.objects.includes(target.objects[0] ?? kept);
  const keeping =
    all.findLast(isAnothers) ??
    (list && store?.target.objects.some((it) => mayHold(mutation.heap, it, kept)) ? store : undefined);
  if (!keeping || newest?.kind !== "local" || newest.time > keeping.time) return null;
  const keepers = keeping.target.objects;
  const seen =
    useAfter(evidence, mutation, [kept], (use) => isReadFrom(use, keepers)) ??
    useAfter(evidence, mutation, keepers, () => true);
  if (
    !seen ||
    (activationOf(newest).home !== (keeping.activation.caller ?? keeping.activation).home &&
      activationOf(newest).home !== keeping.activation.home)
  )
    return null;
  return {
    severity: "information",
    span: mutation.at,
    cause: mutation,
    message: `${subjectAt(evidence, mutation.at)} is also kept in \`${keeping === store ? (list?.label ?? "") : keeping.name}\` of another object, so this changes that object too.`,
    related: relatedLocations(
      mutation.at,
      [keeping.activation.callSite, "It is handed over here"],
      [keeping.at, "It is kept here, and not copied"],
      [seen.at, "The change is seen here"],
    ),
    fixes: keeping === store ? [] : copyAssigned(evidence, keeping.at, mutation),
  };
}

/** An empty collection that the caller reads afterwards was handed over to be filled. */
function isCollector(evidence: Evidence, { mutation, object }: Change, own: Mutation): boolean {
  return !isDestructive(mutation) && startsEmpty(object) && giversUse(evidence, mutation, own) !== undefined;
}

/** A read by a name that held the object before it was kept. */
function giversUse(evidence: Evidence, mutation: Mutation, keeping: Mutation): Observation | undefined {
  const [given] = keeping.args;
  const isGivers = ({ value: { provenance }, activation }: Observation): boolean =>
    provenance?.kind === "local" &&
    activation.home.self.objects[0] !== keeping.target.objects[0] &&
    !!given &&
    traceBack(given, (step) => step === provenance) !== null;
  return useAfter(evidence, mutation, given?.objects ?? [], isGivers);
}

function isReadFrom(use: Observation, holders: readonly HeapObject[]): boolean {
  return holders.some((holder) => readOutOf(use)?.holder?.objects.includes(holder));
}

/** The assignments that put each object into an instance's variable. */
function keepings({ mutations }: Evidence): Map<HeapObject, Mutation[]> {
  return byObject(mutations, ({ change, target, args, presumed }) =>
    change === "setsField" && !presumed && target.objects[0]?.shape === "instance" ? (args[0]?.objects ?? []) : [],
  );
}
