// Everything that one step's diagram holds: its frames, and the objects that they reach.

import type { HeapObject } from "../heap/object";
import { Kind, makeValue, soleObject, UNSEEN, type Value } from "../heap/value";
import type { Recording, Step } from "./recording";
import { framesAt, type Frame } from "./frames";
import { heldBy, type Slot } from "./slots";

const UNKNOWN_CONTENTS: Slot = { label: "…", role: "element", value: UNSEEN };

export class Picture {
  readonly frames: readonly Frame[];
  /** In the order in which they are reached. */
  readonly objects = new Map<HeapObject, readonly Slot[]>();

  constructor(
    recording: Recording,
    private readonly step: Step,
  ) {
    const frames = framesAt(recording, step);
    const named = new Set(frames.flatMap(({ slots }) => slots.flatMap(({ value }) => soleObject(value) ?? [])));
    const tidy = (slots: readonly Slot[]): Slot[] =>
      slots.map((slot) => ({ ...slot, value: withoutStrangers(slot.value, named) }));
    this.frames = frames.map((frame) => ({ ...frame, slots: tidy(frame.slots) }));
    const depths = new Map(
      this.frames.flatMap(({ slots }) => slots.flatMap(({ value }) => value.objects.map((it) => [it, 0]))),
    );
    for (const [object, depth] of depths) {
      const slots = tidy(this.slotsOf(object, depth));
      this.objects.set(object, slots);
      for (const { value } of slots)
        for (const held of value.objects) if (!depths.has(held)) depths.set(held, depth + 1);
    }
  }

  /** What other methods may have left deep inside `self` is guesswork, and is drawn as unknown, but for a default. */
  private slotsOf(object: HeapObject, depth: number): readonly Slot[] {
    const { heap, run } = this.step;
    const slots = heldBy(heap, object);
    const isInherited =
      run.index > 0 && !object.outside && object.id < run.root.frame.id && heap.read(object).openFields;
    const defaults = slots.filter(({ role }) => role === "default");
    const isLarge = slots.flatMap(({ value }) => value.objects).length > defaults.length + 2;
    return isInherited && (depth > 1 || isLarge) && slots.length > defaults.length
      ? [UNKNOWN_CONTENTS, ...defaults]
      : slots;
  }
}

/** Several outside objects that a slot may hold, and that nothing else is known to, say no more than one question mark. */
function withoutStrangers(value: Value, named: ReadonlySet<HeapObject>): Value {
  const isStranger = (it: HeapObject): boolean => it.klass === null && it.origin.kind !== "parameter" && !named.has(it);
  if (value.objects.filter(isStranger).length < 2) return value;
  const objects = value.objects.filter((object) => !isStranger(object));
  return makeValue(value.token, objects, value.kinds | Kind.unseen, value.known);
}
