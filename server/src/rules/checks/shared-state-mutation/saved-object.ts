// An object puts its own state aside, to compare with or to go back to, and makes no copy of it.

import { isNamedLike } from "../../../conventions";
import type { ProvenanceStep } from "../../../heap/provenance";
import type { Mutation } from "../../../interpreter/state/events";
import type { Span } from "../../../syntax/tree";
import { pathTo, subjectAt, type Change } from "../../facts/changes";
import { stillKeeps } from "../../facts/holding";
import { relatedLocations } from "../../facts/related-locations";
import { readOutOf, useAfter, type Observation } from "../../facts/uses";
import { firstAfter } from "../../facts/visits";
import { copyAssigned } from "../../fixes/copy";
import type { Evidence, RuleReport } from "../../rule";
import { storesOf } from "../repeated-element/reused-object";

/** `near` has the assignments of the changed object to instance variables, around the time of the change. */
export function savedByKeeper(
  evidence: Evidence,
  change: Change,
  read: ProvenanceStep,
  near: readonly Mutation[],
): RuleReport | null {
  const { mutation } = change;
  const own = near.filter(({ target }) => target.objects[0] === read.holder?.objects[0]);
  const saving = keptTwice(evidence, change, read, own) ?? storedEarlier(evidence, change, read, own);
  if (!saving) return null;
  return {
    severity: "information",
    span: mutation.at,
    cause: mutation,
    message: `${subjectAt(evidence, mutation.at)} was put aside by ${evidence.quote(saving.at)} without a copy, so this changes what was saved too.`,
    related: relatedLocations(
      mutation.at,
      [saving.at, "It is put aside here, and not copied"],
      [saving.seenAt, "What was saved is used here, and has changed"],
    ),
    fixes: copyAssigned(evidence, saving.at, mutation),
  };
}

interface Saving {
  readonly at: Span;
  readonly seenAt: Span;
}

/** `@doors = doors; @original = doors`. */
function keptTwice(
  evidence: Evidence,
  { mutation }: Change,
  read: ProvenanceStep,
  own: readonly Mutation[],
): Saving | null {
  const first = own.find(({ name }) => name === read.label);
  const twin = own.find(({ name, activation }) => name !== read.label && activation === first?.activation);
  const isTwins = (use: Observation): boolean => readOutOf(use)?.label === twin?.name;
  const isGiven = [first, twin].every((it) => it?.args[0]?.provenance?.kind === "argument");
  const seen = twin && isGiven && useAfter(evidence, mutation, read.value.objects, isTwins);
  return seen ? { at: twin.at, seenAt: seen.at } : null;
}

/** `@history << @items`, where a name or a futile `@items = @history.pop` shows that the entry was to stay as it was. */
function storedEarlier(
  evidence: Evidence,
  change: Change,
  read: ProvenanceStep,
  own: readonly Mutation[],
): Saving | null {
  const { mutation, object } = change;
  const stores = object ? storesOf(evidence, object) : [];
  const store = stores[firstAfter(stores, mutation.time) - 1];
  if (!object || !store || pathTo(store.args.at(-1) ?? store.target)[0]?.label !== read.label) return null;
  const isStore = (step: ProvenanceStep | null | undefined): boolean =>
    store.target.objects.some((it) => step?.holder?.objects.includes(it));
  const isFutile = (it: Mutation): boolean =>
    it.time > mutation.time && stillKeeps(it, it, object) && it.args.some((value) => pathTo(value).some(isStore));
  const seen = isNamedLike("pastState", pathTo(store.target)[0]?.label)
    ? useAfter(evidence, mutation, [object], (use) => isStore(readOutOf(use)))
    : undefined;
  const seenAt = (seen ?? own.find(isFutile))?.at;
  return seenAt ? { at: store.at, seenAt } : null;
}
