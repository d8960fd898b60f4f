// `dup`, `clone` and `merge` copy one object and none of those in it, so a change inside the copy reaches the original.

import type { HeapObject } from "../../../heap/object";
import type { ProvenanceStep, ProvenanceStepKind } from "../../../heap/provenance";
import type { Value } from "../../../heap/value";
import type { Called, Mutation } from "../../../interpreter/state/events";
import { moduleOf } from "../../../interpreter/state/ruby-module";
import { factsOf, takesOut } from "../../../models/method-facts";
import type { Span } from "../../../syntax/tree";
import { byObject } from "../../facts/by-object";
import {
  isData,
  isInScript,
  isOwnDoing,
  pathTo,
  receiverOf,
  reportableChanges,
  subjectAt,
  type Change,
} from "../../facts/changes";
import { claimsOf } from "../../facts/claims";
import { softenedInTests } from "../../facts/expectation";
import { mayHold } from "../../facts/holding";
import { mayHaveItsOwn } from "../../facts/own-attributes";
import { callAt, placementOf } from "../../facts/placement";
import { blamed } from "../../facts/provenance-paths";
import { relatedLocations } from "../../facts/related-locations";
import { useAfter, type Observation } from "../../facts/uses";
import { firstAfter } from "../../facts/visits";
import { isSameCode, plainText } from "../../facts/written";
import type { Severity } from "../../finding";
import { deeperCopyFix } from "../../fixes/deeper-copy";
import type { Evidence, Rule, RuleReport } from "../../rule";
import { isCopying, isMadeToCopy, shortfallOf } from "./ways-to-copy";

const MAX_GENERATIONS = 4;

export const shallowCopyMutation: Rule = {
  name: "shallow-copy-mutation",
  check: (evidence) => softenedInTests(evidence, sharedParts(evidence), "information"),
};

function* sharedParts(evidence: Evidence): Iterable<RuleReport> {
  for (const change of evidence.once(reportableChanges)) {
    for (const read of change.path) {
      const holder = read.holder?.objects[0];
      if (!holder || read.kind === "default" || read.kind === "computedDefault" || isTakenOut(read)) continue;
      const found = insideCopy(evidence, change, read, holder) ?? insideOriginal(evidence, change, read, holder);
      if (found) yield found;
    }
  }
}

/** A work list is copied so that it can be emptied, and its elements are meant to be the real ones. */
function isTakenOut({ at }: ProvenanceStep): boolean {
  return at.kind === "call" && takesOut(at.name);
}

function insideCopy(evidence: Evidence, change: Change, read: ProvenanceStep, copy: HeapObject): RuleReport | null {
  const { mutation, path } = change;
  if (copy.origin.kind !== "copy" || !isCopying(copy.origin.how) || isWalkedAtOnce(change, read, copy)) return null;
  if (mayHaveItsOwn(evidence, copy, read) || isUnpacked(evidence, copy) || isMergedIn(copy, read)) return null;
  let weakest: RuleReport | null = null;
  for (const original of originalsOf(evidence, copy)) {
    if (!shares(mutation, original, read)) continue;
    const [root] = pathTo(original).slice(-1);
    const isOther = ({ value }: Observation): boolean => !value.objects.includes(copy);
    const seen = useAfter(evidence, mutation, original.objects, isOther) ?? partSeen(evidence, change, read, original);
    const isConstant = root?.kind === "constant" && !root.value.objects.some(({ shape }) => shape === "module");
    const isLasting = isConstant || isKeptByParent(mutation, original) || isHandedOutByModule(change, read, original);
    const span = blamed(mutation, path.slice(0, path.indexOf(read) + 2));
    const written = nameOf(evidence, copy, original);
    // The copy may have taken over the original's name, or have that name in another method.
    const isTaken = path.some(
      ({ kind, label, value }) =>
        NAMING_STEPS.has(kind) && `\`${label ?? ""}\`` === written && value.objects.includes(copy),
    );
    const name = isTaken ? "the original" : written;
    const { is, so, changes } = claimsOf(mutation, path.slice(0, path.indexOf(read) + 1));
    const defined = isConstant ? root.value.objects[0]?.site : null;
    const report: RuleReport = {
      severity: severityOf(evidence, change, read, copy, { harm: seen !== undefined || isLasting, original }),
      span,
      cause: mutation,
      message: `${subjectAt(evidence, mutation.at)} ${is} shared with ${name}, because ${shortfallOf(copy)}, ${so} this ${changes} ${name} too.`,
      related: relatedLocations(
        span,
        [defined, `\`${root?.label ?? ""}\` is defined here`],
        [copy.site, "The copy made here holds the same objects as the original"],
        [mutation.at, "The shared object is changed here"],
        [seen?.at, "The original is used here, and has changed"],
      ),
      fixes: deeperCopyFix(evidence, change, read, copy),
    };
    // The readers of a record's copy mostly make objects of its own, as those of its associations do.
    if (report.severity === "hint" && mutation.presumed && !isData(change) && !evidence.interpretation.isScript)
      return null;
    if (seen || isLasting) return report;
    if (isInScript(mutation) && evidence.interpretation.isScript ? original.provenance : isBorrowed(original))
      weakest ??= report;
  }
  return weakest;
}

/** What `options.merge(column: mine)` has under `:column` is not the original's. */
function isMergedIn({ site }: HeapObject, { at }: ProvenanceStep): boolean {
  const [given] = (site && callAt(site)?.name === "merge" && callAt(site)?.args) || [];
  const key = callAt(at)?.args[0];
  if (given?.kind !== "hash" || !key || key.kind === "splat") return false;
  return given.entries.some((it) => it.kind === "pair" && plainText(it.key) !== null && isSameCode(it.key, key));
}

/** In `first, second = *list` the copy is only a way to take the list apart, and nobody takes the pieces for copies. */
function isUnpacked(evidence: Evidence, { site }: HeapObject): boolean {
  const parent = site && placementOf(evidence).parentOf(site);
  return parent?.kind === "assign" && parent.target.kind === "destructure";
}

/** It is there before this run and after it, where a call's result may be a new object that nobody else has. */
function isBorrowed(original: Value): boolean {
  const isOutliving = ({ origin: { kind } }: HeapObject): boolean =>
    kind !== "made" && kind !== "copy" && kind !== "result";
  const path = pathTo(original);
  return (
    [original, ...path.flatMap(({ holder }) => holder ?? [])].some(({ objects }) => objects.some(isOutliving)) ||
    path.some(({ kind }) => kind === "constant" || kind === "classVariable" || kind === "global")
  );
}

/** A method has given a copy of what some class or module keeps. */
function isHandedOutByModule({ path }: Change, read: ProvenanceStep, original: Value): boolean {
  const kept = pathTo(original).find(({ kind }) => kind === "field" || kind === "classVariable");
  const isModules = kept?.kind === "classVariable" || kept?.holder?.objects[0]?.shape === "module";
  return isModules && path.slice(path.indexOf(read)).some(({ kind }) => kind === "return");
}

/** It is what a subclass inherits, and the parent goes on using it. */
function isKeptByParent({ activation, heap }: Mutation, original: Value): boolean {
  const klass = moduleOf(activation.self.objects[0] ?? null);
  const parents = klass?.superclass?.ancestors.filter(({ isCore, unseen }) => !isCore && !unseen) ?? [];
  return original.objects.some((object) =>
    parents.some((it) => heap.has(it.object) && mayHold(heap, it.object, object)),
  );
}

/** A copy kept as a backup changes along with its original. */
function insideOriginal(
  evidence: Evidence,
  change: Change,
  read: ProvenanceStep,
  original: HeapObject,
): RuleReport | null {
  const { mutation, path } = change;
  const made = evidence.once(copiesByOriginal).get(original) ?? [];
  const copying = made[firstAfter(made, mutation.time) - 1];
  const copy = copying?.result.objects[0];
  if (!copying || !copy || copy.outside || !shares(mutation, copying.result, read)) return null;
  // After `@a = @a.dup` in another method, a read of `@a` may give either, and says nothing of two owners.
  const isKept = ({ at, value }: Observation): boolean =>
    !isWithinWalk(mutation, at) && !value.objects.includes(original);
  const seen = useAfter(evidence, mutation, [copy], isKept) ?? keeperSeen(evidence, mutation, copying);
  if (!seen) return null;
  const span = blamed(mutation, path.slice(0, path.indexOf(read) + 2));
  const isSure = isData(change) && !isOwnDoing(mutation, path.slice(0, path.indexOf(read))) && holdsData(read);
  const isScript = isInScript(mutation);
  const { is, so, changes } = claimsOf(mutation, path.slice(0, path.indexOf(read) + 1));
  return {
    severity: isScript ? (isSure ? "warning" : "information") : isSure ? "information" : "hint",
    span,
    cause: mutation,
    message: `${subjectAt(evidence, mutation.at)} ${is} shared with the copy ${evidence.quote(copying.at)}, which copied only the outer object, ${so} this ${changes} the copy too.`,
    related: relatedLocations(
      span,
      [copy.site, "The copy made here holds the same objects as the original"],
      [mutation.at, "The shared object is changed here"],
      [seen.at, "The copy is used here, and has changed"],
    ),
    fixes: deeperCopyFix(evidence, change, read, copy),
  };
}

function isWithinWalk({ loop }: Mutation, at: Span): boolean {
  return loop?.at.start === at.start;
}

/** `history << board.dup` has no name for the copy, and is looked at through `history`. */
function keeperSeen(evidence: Evidence, mutation: Mutation, { time, result }: Called): Observation | undefined {
  const next = evidence.mutations[firstAfter(evidence.mutations, time)];
  const isKept = next?.args.some(({ objects }) => objects[0] === result.objects[0]) && next.change !== "setsField";
  return next && isKept ? useAfter(evidence, mutation, next.target.objects, () => true) : undefined;
}

/** The part is read out of the original again, as an instance variable is by a method of the original. */
function partSeen(
  evidence: Evidence,
  { mutation }: Change,
  read: ProvenanceStep,
  original: Value,
): Observation | undefined {
  const isFromOriginal = ({ value }: Observation): boolean =>
    pathTo(value).some(({ holder, time }) => time > mutation.time && holder?.objects[0] === original.objects[0]);
  return useAfter(evidence, mutation, read.value.objects, isFromOriginal);
}

function severityOf(
  evidence: Evidence,
  change: Change,
  read: ProvenanceStep,
  copy: HeapObject,
  { harm, original }: { harm: boolean; original: Value },
): Severity {
  const { mutation, path } = change;
  const isScript = isInScript(mutation);
  const isMeantAsCopy = copy.origin.kind === "copy" && isMadeToCopy(copy.origin.how);
  // Two objects may well share a collaborator, and two lists their members.
  const isPlain = isData(change) && holdsData(read) && !isOwnDoing(mutation, path.slice(0, path.indexOf(read)));
  if (!isMeantAsCopy) return isScript && harm && isPlain ? "information" : "hint";
  if (!isPlain) return isScript && harm ? "information" : "hint";
  if (harm && !mutation.presumed) return "warning";
  return harm || original.objects.some(({ origin }) => origin.kind === "parameter" || origin.kind === "self")
    ? "information"
    : "hint";
}

function holdsData({ value }: ProvenanceStep): boolean {
  return value.objects.every(({ shape }) => shape !== "instance");
}

/** `list.dup.each { … }` guards the walk against changes to the list, and means to reach the real elements. */
function isWalkedAtOnce({ path }: Change, read: ProvenanceStep, copy: HeapObject): boolean {
  const node = read.at;
  return (
    path.at(-1) === read && node.kind === "call" && node.receiver === copy.site && /^(reverse_)?each/.test(node.name)
  );
}

/** What it was copied from, what that was copied from, and whatever was merged in. */
function originalsOf(evidence: Evidence, copy: HeapObject): Value[] {
  const originals: Value[] = [];
  for (let next: HeapObject | undefined = copy; next?.origin.kind === "copy" && originals.length < MAX_GENERATIONS;) {
    const call = evidence.calls[firstAfter(evidence.calls, next.id)];
    const merged =
      call?.at === next.site &&
      factsOf(call.invocation.name)?.holds === "contents" &&
      call.result.objects[0]?.shape !== "array"
        ? call.invocation.args.list.items
        : [];
    originals.push(next.origin.of, ...merged);
    next = next.origin.of.objects[0];
  }
  return originals;
}

/** Of an outside original nothing is known, but all that its copy has not been given since comes from there. */
function shares({ heap }: Mutation, other: Value, { value, kind }: ProvenanceStep): boolean {
  return other.objects.some((holder) => {
    if (holder.outside && !holder.fixed && kind === "part") return value.objects.every((part) => part.outside);
    return value.objects.some((part) => !part.fixed && mayHold(heap, holder, part));
  });
}

function copiesByOriginal(evidence: Evidence): Map<HeapObject, Called[]> {
  const copying = evidence.callsNamed("dup", "clone").filter(({ method }) => method.kind === "core");
  return byObject(copying, ({ invocation }) => invocation.receiver.objects);
}

const NAMING_STEPS = new Set<ProvenanceStepKind>(["local", "constant", "argument", "field"]);

function nameOf(evidence: Evidence, copy: HeapObject, original: Value): string {
  const written =
    copy.site && copy.origin.kind === "copy" && copy.origin.of === original ? receiverOf(copy.site) : null;
  const isReused = written?.kind === "local" && written.local.writes.length > 1;
  if (isReused || (written?.kind === "call" && (written.bare || written.args.length > 0))) return "the original";
  if (written && written.kind !== "self") return evidence.quote(written);
  const [newest] = pathTo(original);
  return newest?.label && NAMING_STEPS.has(newest.kind) ? `\`${newest.label}\`` : "the original";
}
