// The hover on a name: its object, its other names, and where it was made and changed.

import { mayBeObject } from "../../heap/value";
import { isNamespace } from "../../interpreter/unseen/likely";
import { shortened } from "../../rules/rule";
import type { Name, Recording, Sighting } from "../recording";
import type { Tags } from "../tags";
import type { Hover } from "../view-data";
import { changeLines } from "./changes";
import { copyLines, whatItIs } from "./making";
import { parameterLines } from "./parameter";
import { sharingLines, unsharedLine } from "./sharing";
import { HoverSubject, type HoverLine } from "./subject";

export function hoverAt(recording: Recording, tags: Tags, offset: number): Hover | null {
  const name = recording.nameAt(offset);
  const sightings = (name && recording.sightings.get(name)) ?? [];
  if (!name || sightings.length === 0 || isBeneathNotice(name, sightings)) return null;
  const subject = new HoverSubject(recording, name, sightings);
  const keys = subject.shown.flatMap(({ value, run }) => value.objects.map((object) => tags.of(run, object).key));
  return {
    span: { start: name.start, end: name.end },
    headline: [{ strong: shortened(recording.source(name)) }, " → ", ...whatItIs(subject, tags)],
    details: detailsOf(subject),
    objects: [...new Set(keys)],
  };
}

function detailsOf(subject: HoverSubject): HoverLine[] {
  if (!subject.sightings.some(({ value }) => mayBeObject(value)))
    return [["It cannot change, so sharing it is harmless."]];
  const sharing = [...sharingLines(subject), ...parameterLines(subject)];
  return [...(sharing.length > 0 ? sharing : [unsharedLine(subject)]), ...copyLines(subject), ...changeLines(subject)];
}

/** A class's name, or a call of which we know nothing, is better left to other extensions. */
function isBeneathNotice(name: Name, sightings: readonly Sighting[]): boolean {
  const objects = sightings.flatMap(({ value }) => value.objects);
  if (name.kind === "constant") return objects.length > 0 && objects.every(isNamespace);
  return name.kind === "call" && name.name !== "[]" && objects.every((it) => it.outside && it.site === name);
}
