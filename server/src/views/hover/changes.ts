// Where a name's object, or something in one of its instance variables, is changed.

import { changeSitesOf } from "../../effects/reverse-index";
import { mayBeUnseen, NO_TOKEN, soleObject, type Value } from "../../heap/value";
import { areSame } from "../../heap/verdict";
import type { Mutation } from "../../interpreter/state/events";
import { isMemoising } from "../../rules/facts/provenance-paths";
import { encloses } from "../../syntax/spans";
import type { Node, Span } from "../../syntax/tree";
import { isMutable, overlaps } from "../describe";
import { stateOf } from "../effects-report";
import { isAmbiguous, leavesNoTrace, objectsChangedBy, receiverAt, receiverValueOf } from "../mutations";
import { ownCallTo } from "../other-files";
import { otherRequestTest } from "./requests";
import { isOfOtherExample, isOutsideHooks, sharesAmongExamples } from "./specs";
import type { HoverLine, HoverSubject } from "./subject";

const OPENINGS = ["Changed", "Probably changed", "May be changed"] as const;

/** A hover should not keep its reader waiting. Find Changes searches further. */
const MOST_FILES_SEARCHED = 25;

export interface SeenChange {
  readonly at: Span;
  readonly line: HoverLine;
}

/** In the order of the text. What other callers do to the objects that they pass is not this name's story. */
export function changesSeen(subject: HoverSubject): SeenChange[] {
  const { recording, shown } = subject;
  const { sources, evidence } = recording;
  const objects = new Set(shown.flatMap(({ value }) => value.objects));
  const tokens = new Set(shown.map(({ value }) => value.token).filter((token) => token !== NO_TOKEN));
  // A loop's change is made to one new object, before it joins the many from the same place.
  const groupSites = new Set([...objects].filter(({ many }) => many).map(({ site }) => site));
  const isIt = (value: Value, candidates = value.objects): boolean =>
    (tokens.has(value.token) && (candidates.length > 0 || value.objects.length === 0)) ||
    candidates.some((it) => objects.has(it) || groupSites.has(it.site));

  // What a method made, or was given, belongs to one request. A constant's object is everybody's.
  const isShortLived = [...objects].every(({ site, origin }) => {
    const isInMethod = !!site && sources.programAt(site).definitions.some((def) => encloses(def, site));
    return isInMethod && origin.kind !== "constant";
  });
  const isOfOneExample =
    subject.name.kind === "instanceVariable" &&
    !sharesAmongExamples(recording.program) &&
    [...objects].every(
      ({ site, origin }) => origin.kind !== "constant" && !!site && !isOutsideHooks(recording.program, site),
    );
  const isOfOtherRequest = otherRequestTest(subject);
  const isThroughField = ({ provenance }: Value): boolean =>
    provenance?.kind === "field" && /^@[^@]/.test(provenance.label ?? "");

  const byStart = new Map<number, SeenChange & { readonly doubt: number }>();
  for (const mutation of evidence.mutations) {
    const { target, frozen } = mutation;
    const owner = target.provenance?.kind === "field" ? target.provenance.holder : null;
    const changed =
      isIt(target) && isIt(target, objectsChangedBy(recording, mutation))
        ? target
        : owner && isIt(owner)
          ? owner
          : null;
    if (!changed || frozen === "yes" || isSettingUp(mutation, changed) || isMemoising(mutation)) continue;
    if (leavesNoTrace(recording, mutation)) continue;
    const site = siteOf(mutation, changed);
    // What a class's body gives the class is part of making it.
    if ((site as Node).kind === "class" || (site as Node).kind === "module") continue;
    const call = sources.isOwn(site) ? null : ownCallTo(sources, mutation.activation);
    const at = call ?? site;
    if (isShortLived && isThroughField(changed) && isOfOtherRequest(null, at)) continue;
    if (isOfOneExample && isOfOtherExample(recording.program, subject.name, at)) continue;
    const isSure = isSurelyIts(subject, mutation, changed, site) && !isAmbiguous(recording, mutation);
    const doubt = isSure ? Number(mutation.presumed) : 2;
    if ((byStart.get(at.start)?.doubt ?? Infinity) <= doubt) continue;
    const opening = `${OPENINGS[doubt] ?? ""}${changed === target ? "" : " inside"}`;
    const within = call ? [" (see ", subject.link(site), ")"] : [];
    byStart.set(at.start, {
      at,
      doubt,
      line: [opening, ...subject.where(at), " by ", subject.code(nameOf(at)), ...within],
    });
  }
  return [...byStart.values()].sort((a, b) => a.at.start - b.at.start);
}

/** For a constant or a field: the places anywhere in the project that the evaluation of this file has not come by. */
export function changesElsewhere(
  subject: HoverSubject,
  seen: readonly SeenChange[],
): { lines: HoverLine[]; isComplete: boolean } {
  const { recording, name, shown } = subject;
  const { effects, interpretation } = recording;
  const state = name.kind === "self" || !("name" in name) || name.kind === "callTarget" ? null : stateOf(effects, name);
  if (!state) return { lines: [], isComplete: true };
  const { sites, isComplete } = changeSitesOf(effects, state, MOST_FILES_SEARCHED);
  const told = new Set(
    seen.flatMap(({ line }) => line.flatMap((it) => (typeof it === "object" && "link" in it ? it.link : []))),
  );
  const isFrozen = shown.every(({ heap, value }) => !isMutable(heap, value) && !mayBeUnseen(value));
  const isOfOtherRequest = otherRequestTest(subject);
  const lines = sites.flatMap(({ place: { span, elsewhere }, within, method, isInside }): HoverLine[] => {
    if (name.kind === "instanceVariable" && isOfOtherRequest(elsewhere?.path ?? null, span)) return [];
    // A template's `self` has no class of the project's, so a field of that name in another file is another object's.
    if (name.kind === "instanceVariable" && elsewhere && recording.program.tags) return [];
    const link = elsewhere ? subject.linkTo(elsewhere) : subject.link(span);
    // In a script, the evaluation has come by every line of its own that runs.
    if ((!elsewhere && interpretation.isScript) || told.size === told.add(link.link).size) return [];
    const by = { code: method.startsWith("@") ? `${method.slice(1)}=` : method };
    const inMethod = /[#.]/.test(within) ? [", in ", { code: within.replace(/^.*::/, "") }] : [];
    const opening = isFrozen || isInside ? "Something in it may be changed" : "May be changed";
    return [[opening, elsewhere ? " at " : " on ", link, " by ", by, ...inMethod]];
  });
  return { lines, isComplete };
}

/** If the change is made, it is made to what the name refers to, rather than to one of several candidates. */
function isSurelyIts(
  { recording, name, shown }: HoverSubject,
  mutation: Mutation,
  changed: Value,
  site: Span,
): boolean {
  const receiver = receiverAt(site as Node);
  if (receiver === name || (receiver?.kind === "instanceVariable" && isFieldOf(receiver.name, name, shown[0]?.value)))
    return true;
  if (
    receiver?.kind === "local" &&
    name.kind === "local" &&
    receiver.local === name.local &&
    name.local.writes.length === 1 &&
    !name.local.writtenInLoop &&
    name.local.scope.kind !== "block"
  )
    return true;
  const value = changed === mutation.target ? receiverValueOf(recording, mutation, site) : changed;
  const matching = shown.filter((sighting) => areSame(sighting.value, value));
  const isInSameCall = matching.some(({ activation }) => activation.caller && mutation.activation.isWithin(activation));
  return matching.length === shown.length || isInSameCall;
}

/** Each method starts afresh, so that only the variable's name ties a change in one to the object in another. */
function isFieldOf(field: string, name: HoverSubject["name"], value: Value | undefined): boolean {
  return (
    (name.kind === "instanceVariable" && name.name === field) ||
    (soleObject(value)?.outside === false && value?.provenance?.kind === "field" && value.provenance.label === field)
  );
}

/** What `initialize` does to its own object is part of making it, and so is what `sort` does to its result. */
function isSettingUp({ activation, name, at }: Mutation, changed: Value): boolean {
  if (soleObject(changed)?.site === at && soleObject(changed)?.outside === false) return true;
  const isInitializing = activation.method?.name.startsWith("initialize") ?? false;
  return name === "initialize" || (isInitializing && overlaps(activation.self, changed));
}

/** A method's change to its own `self` is shown at the call that asked for it. */
function siteOf({ at, activation }: Mutation, changed: Value): Span {
  let site = at;
  let running = activation.home;
  while (running.caller && running.callSite && overlaps(running.self, changed)) {
    site = running.callSite;
    running = running.caller.home;
  }
  return site;
}

/** An assignment is named by its left side. */
function nameOf(site: Span): Span {
  const node = site as Node;
  return node.kind === "assign" || node.kind === "operatorAssign" ? { start: node.start, end: node.value.start } : node;
}
