// Everything that one step's diagram holds: its frames, and the objects that they reach.

import type { HeapObject } from "../heap/object";
import { Kind, makeValue, soleObject, UNSEEN, type Value } from "../heap/value";
import { lastPartOf } from "../project/names";
import { isMutable } from "./describe";
import type { Recording } from "./recording";
import { framesAt, type ShownFrame } from "./frames";
import { isPartOfRun } from "./other-files";
import { pathsFrom } from "./paths";
import { heldBy, shownIn, type Slot } from "./slots";
import type { DrawnMoment } from "./steps";
import { changedOutOfSight, isStep } from "./temporaries";

const UNKNOWN_CONTENTS: Slot = { label: "…", role: "element", value: UNSEEN };
const MOST_BORROWED = 4;
/** Past this many objects of other files' making, the slots that lead to more are drawn as unknown. */
const MOST_FROM_ELSEWHERE = 16;
/** How many objects that have no name of their own a slot may point at: of unknown class, and of other files' making. */
const MOST_STRANGERS = 1;
const MOST_FOREIGN_CHOICES = 3;
const MOST_CHOICES_OF_NAME = 3;

export class Picture {
  readonly frames: readonly ShownFrame[];
  /** In the order in which they are reached. */
  readonly objects = new Map<HeapObject, readonly Slot[]>();

  constructor(
    private readonly recording: Recording,
    private readonly step: DrawnMoment,
  ) {
    this.frames = this.reach(framesAt(recording, step, []));
    const borrowed = borrowedConstants(step).filter(({ value }) => this.sharesWith(value));
    const unnamed = isStep(step) ? changedOutOfSight(recording, step, (object) => this.objects.has(object)) : [];
    if (borrowed.length + unnamed.length === 0) return;
    const frames = framesAt(recording, step, borrowed.slice(0, MOST_BORROWED));
    const isRunning = (frame: ShownFrame): boolean => frame === frames.at(-1);
    this.frames = this.reach(
      frames.map((it) =>
        isRunning(it)
          ? {
              ...it,
              slots: [...it.slots, ...unnamed.filter(({ label }) => !it.slots.some((slot) => slot.label === label))],
            }
          : it,
      ),
    );
  }

  /** Takes in all that the frames lead to, and gives them as they are drawn. */
  private reach(frames: readonly ShownFrame[]): ShownFrame[] {
    this.objects.clear();
    const named = new Set(frames.flatMap(({ slots }) => slots.flatMap(({ value }) => soleObject(value) ?? [])));
    const isStranger = (it: HeapObject): boolean =>
      it.klass === null && it.origin.kind !== "parameter" && !named.has(it);
    const isForeign = (it: HeapObject): boolean =>
      !!it.site && !this.recording.sources.isOwn(it.site) && !named.has(it);
    const tidy = (slots: readonly Slot[], mostStrangers = MOST_STRANGERS): Slot[] =>
      slots.map((slot) => ({
        ...slot,
        value: withoutWideValues(
          withoutWideValues(slot.value, isStranger, mostStrangers),
          isForeign,
          MOST_FOREIGN_CHOICES,
        ),
      }));
    // In a method, nearly every object is of unknown class, and the point of `a = b || c` is that it may be either.
    const mostForName = this.step.run.index > 0 ? MOST_CHOICES_OF_NAME : MOST_STRANGERS;
    const tidied = frames.map((frame) => ({ ...frame, slots: tidy(frame.slots, mostForName) }));
    const depths = new Map(
      tidied.flatMap(({ slots }) => slots.flatMap(({ value }) => value.objects.map((it) => [it, 0]))),
    );
    let room = MOST_FROM_ELSEWHERE;
    for (const [object, depth] of depths) {
      const all = tidy(this.slotsOf(object, depth));
      const slots: Slot[] = [];
      for (const slot of all) {
        const added = slot.value.objects.filter((held) => !depths.has(held));
        const cost = added.filter((held) => this.isFromElsewhere(held)).length;
        if (cost > room) continue;
        room -= cost;
        slots.push(slot);
        for (const held of added) depths.set(held, depth + 1);
      }
      const known = slots.filter(({ label }) => label !== UNKNOWN_CONTENTS.label);
      this.objects.set(object, slots.length === all.length ? slots : [...known, UNKNOWN_CONTENTS]);
    }
    return tidied;
  }

  /** What a script's own calls make is drawn in full, whichever file has the code. */
  private isFromElsewhere({ site, chain }: HeapObject): boolean {
    const { sources, interpretation } = this.recording;
    if (!site || sources.isOwn(site)) return false;
    return !(interpretation.isScript && chain && isPartOfRun(chain, this.step.run.root));
  }

  /** It is in the picture, or something in it that can change is, as after a shallow copy. */
  private sharesWith({ objects }: Value): boolean {
    const { heap } = this.step;
    const isShared = ({ value }: Slot): boolean =>
      isMutable(heap, value) && value.objects.some((it) => !it.outside && this.objects.has(it));
    return objects.some((object) => this.objects.has(object) || heldBy(heap, object).some(isShared));
  }

  /** What other methods may have left deep inside `self` is guesswork, and is drawn as unknown, but for a default. */
  private slotsOf(object: HeapObject, depth: number): readonly Slot[] {
    const { heap, run } = this.step;
    const slots = shownIn(this.step, object);
    const isInherited =
      run.index > 0 && !object.outside && object.id < run.root.frame.id && heap.read(object).openFields;
    const defaults = slots.filter(({ role }) => role === "default");
    const isLarge = slots.flatMap(({ value }) => value.objects).length > defaults.length + 2;
    return isInherited && (depth > 1 || isLarge) && slots.length > defaults.length
      ? [UNKNOWN_CONTENTS, ...defaults]
      : slots;
  }
}

/** The constants that only other files' methods have named, in the calls that this file makes. */
function borrowedConstants(step: DrawnMoment): Slot[] {
  const { borrowed } = step.vocabulary;
  if (borrowed.size === 0) return [];
  return pathsFrom(step, ({ kind }) => kind === "constant")
    .filter(({ text, value }) => borrowed.has(lastPartOf(text)) && soleObject(value)?.shape !== "module")
    .map(({ text, value }) => ({ label: text, role: "variable", value }));
}

/** A long list of objects that a slot may hold says no more than one question mark. */
function withoutWideValues(value: Value, isInWideValue: (object: HeapObject) => boolean, most: number): Value {
  if (value.objects.length <= most) return value;
  const objects = value.objects.filter((object) => !isInWideValue(object));
  if (value.objects.length - objects.length <= most) return value;
  return makeValue(value.token, objects, value.kinds | Kind.unseen, value.known);
}
