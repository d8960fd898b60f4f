// The hover on a name: where its object comes from, who else holds it, and who changes it. With nothing to tell, none.

import { mayBeObject } from "../../heap/value";
import { isClassName } from "../../conventions";
import type { HeapObject } from "../../heap/object";
import { isOnRails } from "../../rules/facts/rails/project-marks";
import { momentOfName } from "../links";
import type { Name, Recording, Sighting } from "../recording";
import type { Tags } from "../tags";
import type { Hover, Link } from "../view-data";
import { changesElsewhere, changesSeen } from "./changes";
import { copyLines } from "./copies";
import { originOf } from "./making";
import { effectLines, methodAt } from "./method";
import { parameterLines } from "./parameter";
import { recordLines } from "./records";
import { sharingLines, unsharedLines } from "./sharing";
import { letHover } from "./specs";
import { HoverPlace, HoverSubject, limited, type HoverLine } from "./subject";
import { expressionAt, valueLines, valuesShown } from "./value";

const MOST_CHANGES = 4;
const UNSEARCHED: HoverLine = ["Not all the files that use it were searched for changes."];

export function hoverAt(recording: Recording, tags: Tags, offset: number): Hover | null {
  const value = valueHover(recording, tags, offset);
  const defined = letHover(recording, offset);
  if (defined) {
    const details = [...defined.details, ...(value?.span.start === defined.span.start ? value.details : [])];
    return { ...defined, details, objects: value?.objects ?? [], moment: value?.moment ?? null };
  }
  const method = methodAt(recording, offset);
  const [first, ...others] = method
    ? effectLines(recording.effects, new HoverPlace(recording, method.name), method)
    : [];
  if (!method || !first) return value;
  // For a reader, which object it gives is the question. For any other call, it is what the method does.
  const isReader =
    value !== null && recording.nameAt(offset)?.end === value.span.end && method.name.end === value.span.end;
  if (isReader) return { ...value, details: [...value.details, first, ...others] };
  const { start, end } = method.name;
  const details = [...others, ...(value ? [value.headline, ...value.details] : [])];
  return {
    span: { start, end },
    headline: first,
    details,
    objects: value?.objects ?? [],
    moment: value?.moment ?? null,
  };
}

function valueHover(recording: Recording, tags: Tags, offset: number): Hover | null {
  const name = recording.nameAt(offset);
  const sightings = (name && recording.sightings.get(name)) ?? [];
  const isOnIt = name !== null && offset < name.end;
  const expression = isOnIt ? null : expressionHover(recording, tags, offset);
  if (expression || !name || sightings.length === 0) return expression;
  return nameHover(new HoverSubject(recording, name, sightings), tags);
}

function nameHover(subject: HoverSubject, tags: Tags): Hover | null {
  const { recording, name, sightings } = subject;
  const isObject = sightings.some(({ value }) => mayBeObject(value));
  const isComputed = name.kind === "call" && name.name !== "[]";
  if (isNamespace(name, sightings) || (isComputed && !isObject && !valuesShown(recording, sightings))) return null;
  const { headline, setters, isTrivial } = originOf(subject, tags);
  const harmless = isComputed ? [] : [["It cannot change, so sharing it is harmless."]];
  const details = isObject ? [...setters, ...objectLines(subject)] : harmless;
  const isUnfollowed = isComputed && sightings.some(({ value }) => value.objects.some(({ outside }) => outside));
  const { evidence, interpretation } = recording;
  const isBeingSet = evidence.flows.assignments.some(({ target }) => target === name);
  if (!isObject && isBeingSet && !interpretation.isScript && isOnRails(evidence)) return null;
  const known = isObject ? recordLines(subject) : [];
  const isBare = details.every((line) => line === UNSEARCHED) || isUnfollowed;
  if (known.length === 0 && isBare && (isTrivial || repeatsItsLine(subject, headline))) return null;
  // A writer need not keep what it is given, nor need the reader of the same name give that back.
  const code = recording.quote(name);
  const opening = name.kind === "callTarget" ? [{ strong: `${code} =` }, " is given "] : [{ strong: code }, " → "];
  return {
    span: { start: name.start, end: name.end },
    headline: [...opening, ...headline],
    details: [...known, ...details],
    ...linkOf(recording, tags, name, subject.shown),
  };
}

/** In an application, as on the left of `total = sum`, it would lead only to the line that the reader is looking at. */
function repeatsItsLine({ recording, name, shown }: HoverSubject, headline: HoverLine): boolean {
  const { lines, interpretation, evidence } = recording;
  const links = headline.filter((it) => typeof it === "object" && "link" in it);
  const isHere = ({ to, elsewhere }: Link): boolean =>
    !elsewhere && lines.lineOf(to.start) === lines.lineOf(name.start);
  const isWatched = interpretation.isScript && shown.some(({ value }) => value.objects.some((it) => !it.outside));
  return name.kind !== "call" && !isWatched && isOnRails(evidence) && links.length > 0 && links.every(isHere);
}

function objectLines(subject: HoverSubject): HoverLine[] {
  const sharing = [...sharingLines(subject), ...parameterLines(subject)];
  const seen = changesSeen(subject);
  const { lines, isComplete } = changesElsewhere(subject, seen);
  const changes = limited([...seen.map(({ line }) => line), ...lines], MOST_CHANGES, "");
  if (!isComplete) changes.push(UNSEARCHED);
  return [
    ...(sharing.length > 0 ? sharing : unsharedLines(subject)),
    ...copyLines(subject),
    ...valueLines(subject),
    ...changes,
  ];
}

function expressionHover(recording: Recording, tags: Tags, offset: number): Hover | null {
  const [node, sightings = []] = expressionAt(recording, offset) ?? [];
  const values = node && valuesShown(recording, sightings);
  if (!node || !values) return null;
  const isObject = sightings.some(({ value }) => mayBeObject(value));
  const subject = node.kind === "call" && isObject ? new HoverSubject(recording, node, sightings) : null;
  const details = subject ? [originOf(subject, tags).headline, ...sharingLines(subject), ...copyLines(subject)] : [];
  const headline = [{ strong: recording.quote(node) }, " → ", ...values];
  return { span: { start: node.start, end: node.end }, headline, details, ...linkOf(recording, tags, node, sightings) };
}

function linkOf(
  recording: Recording,
  tags: Tags,
  code: Hover["span"],
  shown: readonly Sighting[],
): Pick<Hover, "objects" | "moment"> {
  const moment = momentOfName(recording, code, shown);
  if (!moment) return { objects: [], moment: null };
  const { step, objects } = moment;
  return {
    objects: objects.map((object) => tags.of(step.run, object).key),
    moment: { at: "step", run: step.run.index, index: step.index },
  };
}

/** A class's name is better left to other extensions. */
function isNamespace(name: Name, sightings: readonly Sighting[]): boolean {
  const objects = sightings.flatMap(({ value }) => value.objects);
  const isClass = ({ shape, origin }: HeapObject): boolean =>
    shape === "module" || (origin.kind === "constant" && isClassName(origin.name));
  return name.kind === "constant" && objects.length > 0 && objects.every(isClass);
}
