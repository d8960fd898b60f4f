// The other names for a name's object, and the collections that hold it.

import { NEVER, type Contents } from "../../heap/contents";
import { mayBeObject, soleObject, type Value } from "../../heap/value";
import { areSame } from "../../heap/verdict";
import type { Binding } from "../../interpreter/state/events";
import type { Span, Variable } from "../../syntax/tree";
import { aliasesOf, namesInCaller } from "../aliases";
import { follows, isWithin } from "../ancestry";
import { overlaps } from "../describe";
import { pathsFrom, rootsOf, type Path } from "../paths";
import type { Sighting } from "../recording";
import { heldBy } from "../slots";
import { series, type HoverLine, type HoverSubject } from "./subject";

/** With more objects in reach than this, we do not claim to have looked at every reference. */
const MOST_OBJECTS_SEARCHED = 2000;
const SIGHTINGS_FOLLOWED = 3;

export function sharingLines(subject: HoverSubject): HoverLine[] {
  const { same, maybe } = aliasesOf(subject.recording, subject.name);
  const [only, ...others] = subject.sightings;
  const later = laterNames(subject, [...same, ...maybe]);
  const groups: [string, HoverLine[]][] = [
    ["Same object as ", same.map((path) => located(subject, path, "", bindingOf(subject, path)))],
    ["May be the same as ", maybe.map((path) => located(subject, path, "see ", doubtAbout(subject, path)))],
    ["May be inside ", holdersOf(subject).map(pathWords)],
    [
      "The caller knows it as ",
      only && others.length === 0 ? namesInCaller(subject.recording, only).map(pathWords) : [],
    ],
    ["Later also named ", later.flatMap(({ line, isSure }) => (isSure ? [line] : []))],
    ["May later be named ", later.flatMap(({ line, isSure }) => (isSure ? [] : [line]))],
  ];
  return groups.filter(([, items]) => items.length > 0).map(([opening, items]) => [opening, ...series(items)]);
}

/** Only where that is certain: not knowing of another name is no news. */
export function unsharedLines({ sightings }: HoverSubject): HoverLine[] {
  const isSure = sightings.length <= SIGHTINGS_FOLLOWED && sightings.every(isUnshared);
  return isSure ? [["Not shared: nothing else refers to it here."]] : [];
}

function located(subject: HoverSubject, path: Path, lead: string, at: Span | null): HoverLine {
  return at ? [...pathWords(path), ` (${lead}`, subject.link(at), ")"] : pathWords(path);
}

/** In `star's @name` only the two names are code. */
function pathWords({ spoken }: Path): HoverLine {
  return spoken.split(/('s )(?=@)/).map((piece, index) => (index % 2 === 0 ? { code: piece } : piece));
}

/** Where a variable was given the object. */
function bindingOf(subject: HoverSubject, { root, steps, value }: Path): Span | null {
  if (steps.length > 0) return null;
  const isRoot = (it: Variable): boolean => (it.kind === "local" ? it.local === root.local : it.name === root.name);
  return lastBinding(subject, isRoot, value) ?? root.local?.declaration ?? null;
}

/** The assignment, to either name, on which it depends whether the two are one object. */
function doubtAbout(subject: HoverSubject, path: Path): Span | null {
  const { name, shown } = subject;
  const isOwnDoubt = soleObject(path.value) !== null && shown.some(({ value }) => !soleObject(value));
  if (!isOwnDoubt || name.kind !== "local") return bindingOf(subject, path);
  return lastBinding(subject, (it) => it.kind === "local" && it.local === name.local, path.value);
}

function lastBinding(
  { recording, shown }: HoverSubject,
  accepts: (it: Variable) => boolean,
  value: Value,
): Span | null {
  const until = shown.at(-1)?.time ?? 0;
  // What another method's own run gave an instance variable is no part of this one.
  const isEarlier = ({ time, variable }: Binding): boolean =>
    time < until && (variable.kind !== "instanceVariable" || time > (shown.at(-1)?.run.root.frame.id ?? 0));
  const gave = (it: Binding): boolean => isEarlier(it) && accepts(it.variable) && overlaps(it.value, value);
  return recording.evidence.bindings.findLast(gave)?.at ?? null;
}

/** Collections that may hold it in a place that no path names, such as a set or an array of unknown length. */
function holdersOf({ shown, name, recording }: HoverSubject): Path[] {
  const sighting = shown.at(-1);
  if (!sighting) return [];
  const unnamed = ({ object, list, table }: Contents): Value[] => [
    ...(list?.rest ? [list.rest] : []),
    ...(table?.others ? [table.others.key, table.others.value] : []),
    ...(table?.entries.flatMap(({ key, value, sure }) => (sure && object.shape === "hash" ? [key] : [key, value])) ??
      []),
  ];
  const holds = ({ value }: Path): boolean =>
    value.objects.some((holder) => unnamed(sighting.heap.read(holder)).some((held) => overlaps(held, sighting.value)));
  const holders = pathsFrom(sighting).filter(holds);
  const readFrom =
    (name.kind === "call" || name.kind === "callTarget") && name.receiver && recording.source(name.receiver);
  return holders.filter(({ value, spoken }) => !areSame(value, sighting.value) && spoken !== readFrom);
}

/** The assignments further on in the same method that give the object another name, and whether each surely runs. */
function laterNames(subject: HoverSubject, known: readonly Path[]): { line: HoverLine; isSure: boolean }[] {
  const { recording, name, shown } = subject;
  const taken = new Set([recording.source(name), ...known.map(({ text }) => text)]);
  const followed = shown.slice(0, SIGHTINGS_FOLLOWED).filter(({ value }) => mayBeObject(value));
  return recording.evidence.bindings.flatMap(({ time, activation, value, variable, at }) => {
    const precedes = (sighting: Sighting): boolean =>
      sighting.time < time && sighting.activation.home === activation.home && areSame(sighting.value, value);
    const code = recording.source(variable);
    if (taken.has(code) || (name.kind === "call" && isWithin(name, at)) || !followed.some(precedes)) return [];
    // The branches of an `if` are evaluated one after the other, so a later time does not mean a later moment.
    const order = follows(recording.program, at, name);
    if (order === "never") return [];
    taken.add(code);
    return { line: [{ code }, " (", subject.link(at), ")"], isSure: order === "surely" && at.end >= name.end };
  });
}

/** Just one slot in the whole program refers to it. Inside a method, callers may have references that we do not list. */
function isUnshared(sighting: Sighting): boolean {
  const { heap, value, activation } = sighting;
  const object = soleObject(value);
  if (!object || object.many || heap.read(object).escapedAt !== NEVER || activation.caller) return false;
  const references = [...rootsOf(sighting)].filter(([root]) => root.kind !== "instanceVariable").map(([, it]) => it);
  const reached = new Set<object>();
  for (const { objects } of references) {
    for (const holder of objects) {
      if (reached.size === reached.add(holder).size) continue;
      if (reached.size > MOST_OBJECTS_SEARCHED) return false;
      heap.read(holder).forEachValue((held) => references.push(held));
      if (holder.internals)
        references.push(...heldBy(heap, holder).flatMap((slot) => (slot.role === "captured" ? [slot.value] : [])));
    }
  }
  return references.filter(({ objects }) => objects.includes(object)).length <= 1;
}
