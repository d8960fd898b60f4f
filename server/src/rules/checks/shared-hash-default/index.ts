// `Hash.new([])` has one default object for every missing key, so `h[k] << x` changes that object and stores nothing.

import type { HeapObject } from "../../../heap/object";
import { traceBack, type ProvenanceStep } from "../../../heap/provenance";
import { lookUp } from "../../../heap/table";
import type { Value } from "../../../heap/value";
import type { Called, Mutation } from "../../../interpreter/state/events";
import type { Span } from "../../../syntax/tree";
import { claimsOf } from "../../facts/claims";
import { blamed, carries, isMemoising, isPartOfHolder } from "../../facts/provenance-paths";
import type { Related } from "../../finding";
import { assignEntryFix, defaultBlockFix } from "../../fixes/default-block";
import type { Evidence, Rule, RuleReport } from "../../rule";
import { defaultSettings, exposedDefaults } from "./exposed-default";

export const sharedHashDefault: Rule = {
  name: "shared-hash-default",
  *check(evidence) {
    const changes = [...defaultChanges(evidence)].filter(isFirstAtItsPlace());
    for (const change of changes) yield report(evidence, change, changes);
    yield* exposedDefaults(evidence, new Set(changes.map(({ read }) => settingOf(evidence, read)?.at)));
  },
};

/** A change to, or inside, what a hash gave for a missing key. */
export interface DefaultChange {
  readonly mutation: Mutation;
  readonly read: ProvenanceStep;
  readonly span: Span;
  /** The key is surely missing. */
  readonly sure: boolean;
}

export function* defaultChanges(evidence: Evidence): Iterable<DefaultChange> {
  if (evidence.once(defaultSettings).length === 0) return;
  for (const mutation of evidence.mutations) {
    if (mutation.frozen === "yes" || isMemoising(mutation)) continue;
    const path = traceBack(mutation.target, isDefaultRead, isPartOfHolder);
    const read = path?.at(-1);
    if (!path || !read) continue;
    const sure = read.holder?.objects.every((hash) => surelyLacks(mutation, hash, read.label)) ?? false;
    yield { mutation, read, span: blamed(mutation, path), sure };
  }
}

/** A class as the default, as in a table of handlers, is meant to be shared. */
function isDefaultRead(step: ProvenanceStep, owner: Value): boolean {
  return step.kind === "default" && carries(step, owner) && step.value.objects.some(({ shape }) => shape !== "module");
}

function report(evidence: Evidence, change: DefaultChange, all: readonly DefaultChange[]): RuleReport {
  const { mutation, read, span } = change;
  const setting = settingOf(evidence, read);
  const made = setting?.at ?? read.value.objects[0]?.site;
  const related: Related[] = made ? [{ span: made, message: "The one default object is set here" }] : [];
  if (read.at.start < span.start || read.at.end > span.end) {
    related.push({ span: read.at, message: "A missing key gives the default object here" });
  }
  if (span !== mutation.at) related.push({ span: mutation.at, message: "The default object is changed here" });
  const alike = all.filter((it) => it.read.value.objects[0]?.site === read.value.objects[0]?.site);
  const withBlock = setting
    ? defaultBlockFix(
        evidence,
        setting,
        alike.map((it) => it.mutation),
      )
    : [];
  const fixes = withBlock.length > 0 ? withBlock : assignEntryFix(evidence, mutation);
  return { severity: "warning", span, cause: mutation, message: describe(evidence, change), related, fixes };
}

function describe(evidence: Evidence, { mutation, read, sure }: DefaultChange): string {
  const node = read.at;
  const keyNode = "args" in node ? node.args[0] : undefined;
  const key = keyNode ? evidence.quote(keyNode) : "the key";
  const hashes = read.holder?.objects ?? [];
  const condition = sure ? "" : `When ${key} is missing, `;
  const subject = keyNode ? evidence.quote(node) : "this";
  const isStored = read.value.objects.some((object) =>
    hashes.some((hash) => evidence.once(storedObjects).get(hash)?.has(object)),
  );
  const sentence = `${condition}${subject} is the hash's one default object, so this ${claimsOf(mutation).changes} what every missing key returns`;
  return `${sentence.charAt(0).toUpperCase()}${sentence.slice(1)}${isStored ? "" : `, and stores nothing under ${key}`}.`;
}

/** What `[]=` and `store` have put into each object. */
function storedObjects({ mutations }: Evidence): Map<HeapObject, Set<HeapObject>> {
  const stored = new Map<HeapObject, Set<HeapObject>>();
  for (const { change, target, args } of mutations) {
    for (const holder of change === "stores" ? target.objects : []) {
      const objects = stored.get(holder) ?? new Set();
      stored.set(holder, objects);
      for (const object of args[1]?.objects ?? []) objects.add(object);
    }
  }
  return stored;
}

function surelyLacks({ heap }: Mutation, hash: HeapObject, label: string | null): boolean {
  const { table } = heap.read(hash);
  return table !== null && lookUp(table, label?.slice(1, -1) ?? null).found === "no";
}

/** The `Hash.new` or `default=` that made this object a default. */
function settingOf(evidence: Evidence, read: ProvenanceStep): Called | undefined {
  const settings = evidence.once(defaultSettings);
  const sites = new Set(read.value.objects.map((object) => object.site));
  const hashSites = new Set(read.holder?.objects.map((object) => object.site));
  const setsDefault = ({ invocation, at }: Called): boolean =>
    sites.has(at) || (invocation.args.list.items[0]?.objects.some((object) => sites.has(object.site)) ?? false);
  const candidates = settings.filter(setsDefault);
  return (
    candidates.find(({ invocation }) => hashSites.has(invocation.receiver.objects[0]?.site ?? null)) ?? candidates[0]
  );
}

/** A loop may change the default thousands of times, and once is enough to tell. */
function isFirstAtItsPlace(): (change: DefaultChange) => boolean {
  const places = new Set<Span>();
  return ({ span }) => places.size < places.add(span).size;
}
