// Where a name's object, or something in one of its instance variables, is changed.

import type { Value } from "../../heap/value";
import type { Mutation } from "../../interpreter/state/events";
import { isMemoising } from "../../rules/facts/provenance-paths";
import type { Node, Span } from "../../syntax/tree";
import { overlaps } from "../describe";
import { ownCallTo } from "../other-files";
import type { HoverLine, HoverSubject } from "./subject";

const MOST_CHANGES = 4;

export function changeLines(subject: HoverSubject): HoverLine[] {
  const { sources, evidence } = subject.recording;
  const objects = new Set(subject.sightings.flatMap(({ value }) => value.objects));
  const tokens = new Set(subject.sightings.map(({ value }) => value.token));
  // A loop's change is made to one new object, before it joins the many from the same place.
  const groupSites = new Set([...objects].filter(({ many }) => many).map(({ site }) => site));
  const isIt = (value: Value): boolean =>
    tokens.has(value.token) || value.objects.some((it) => objects.has(it) || groupSites.has(it.site));
  const byStart = new Map<number, HoverLine>();
  for (const mutation of evidence.mutations) {
    const { target, presumed, frozen } = mutation;
    const owner = target.provenance?.kind === "field" ? target.provenance.holder : null;
    const changed = isIt(target) ? target : owner && isIt(owner) ? owner : null;
    if (!changed || frozen === "yes" || isSettingUp(mutation, changed) || isMemoising(mutation)) continue;
    const site = siteOf(mutation, changed);
    const call = sources.isOwn(site) ? null : ownCallTo(sources, mutation.activation);
    const shown = call ?? site;
    const opening = `${presumed ? "Probably changed" : "Changed"}${changed === target ? "" : " inside"}`;
    if (byStart.has(shown.start)) continue;
    const within = call ? [" (see ", subject.link(site), ")"] : [];
    byStart.set(shown.start, [opening, ...subject.where(shown), " by ", subject.code(nameOf(shown)), ...within]);
  }
  const lines = [...byStart].sort(([a], [b]) => a - b).map(([, line]) => line);
  const more = lines.length - MOST_CHANGES;
  return more > 1 ? [...lines.slice(0, MOST_CHANGES), [`and in ${more} more places`]] : lines;
}

/** What `initialize` does to its own object is part of making it. */
function isSettingUp({ activation, name }: Mutation, changed: Value): boolean {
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
