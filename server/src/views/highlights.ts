// Every name in the file for the object under the cursor.

import { NO_TOKEN, soleObject } from "../heap/value";
import { identityOf, type Identity } from "../heap/verdict";
import type { Span } from "../syntax/tree";
import { isNameLike, type Name, type Recording, type Sighting } from "./recording";
import type { Tags } from "./tags";
import type { Highlights } from "./view-data";

export function highlightsAt(recording: Recording, tags: Tags, offset: number): Highlights | null {
  const name = recording.nameAt(offset);
  const sightings = (name && recording.sightings.get(name)) ?? [];
  const shown = recording.preferred(sightings).findLast(({ value }) => value.objects.length > 0);
  const object = shown?.value.objects[0];
  if (!name || !shown || !object || object.shape === "module" || object.origin.kind === "constant") return null;
  const identities = identitiesOf(sightings);
  const distinct = new Set(identities.filter((identity) => identity !== NO_TOKEN));
  const objects = new Set(sightings.flatMap(({ value }) => value.objects));
  const same: Span[] = [];
  const maybe: Span[] = [];
  for (const [other, theirs] of recording.sightings) {
    if (other !== name && (!isNameLike(other) || makes(other, theirs))) continue;
    const theirIdentities = identitiesOf(theirs);
    const span = { start: other.start, end: other.end };
    const isRelated =
      theirIdentities.some((identity) => distinct.has(identity)) ||
      theirs.some(({ value }) => value.objects.some((it) => objects.has(it)));
    if (other === name || isOneVariable(name, other) || (isRelated && isInStep(identities, theirIdentities)))
      same.push(span);
    else if (isRelated) maybe.push(span);
  }
  const inOrder = (spans: Span[]): Span[] => spans.sort((a, b) => a.start - b.start);
  return { tag: tags.of(shown.run, object).number, same: inOrder(same), maybe: inOrder(maybe) };
}

function identitiesOf(sightings: readonly Sighting[]): Identity[] {
  return sightings.map(({ value }) => identityOf(value));
}

/** Two names that go through several objects are the same only if they go through them together. */
function isInStep(ours: readonly Identity[], theirs: readonly Identity[]): boolean {
  if (ours.every((identity) => identity === ours[0])) return theirs.every((identity) => identity === ours[0]);
  return ours.length === theirs.length && ours.every((identity, index) => identity === theirs[index]);
}

/** A variable that is bound once is one object wherever it is read. */
function isOneVariable(a: Name, b: Name): boolean {
  return (
    a.kind === "local" &&
    b.kind === "local" &&
    a.local === b.local &&
    a.local.writes.length === 1 &&
    !a.local.writtenInLoop
  );
}

/** `Star.new` and `a.dup` make their objects rather than name them. */
function makes(name: Name, sightings: readonly Sighting[]): boolean {
  return name.kind === "call" && name.name !== "[]" && sightings.some(({ value }) => soleObject(value)?.site === name);
}
