// Takes out of a diagram what a picture can do without: the marks of change for a slide, and boxes for frozen strings.

import { circled } from "../../server/src/views/circled";
import type { Diagram, DiagramObject, DiagramSlot } from "../../server/src/views/diagram-data";

function withSlots(diagram: Diagram, change: (slot: DiagramSlot) => DiagramSlot): Diagram {
  return {
    ...diagram,
    frames: diagram.frames.map((frame) => ({ ...frame, slots: frame.slots.map(change) })),
    objects: diagram.objects.map((object) => ({ ...object, slots: object.slots.map(change) })),
  };
}

/** The state alone, with no sign of the step that led to it. */
export function withoutMarks(diagram: Diagram): Diagram {
  const objects = diagram.objects.flatMap((it) => (it.change === "lost" ? [] : { ...it, change: null }));
  return withSlots({ ...diagram, objects }, (slot) => ({ ...slot, changed: false }));
}

/**
 * In a method, a frozen string is as harmless to share as a symbol, and is written in its slot as one is. It keeps its box
 * where the caption or the focus names it, and at an error, which may be its doing.
 */
export function withFrozenStringsInline(diagram: Diagram, kept: readonly string[]): Diagram {
  const { touched, step } = diagram;
  const isPlain = ({ key, tag, shape, frozen, text, slots }: DiagramObject): boolean =>
    shape === "string" &&
    frozen &&
    !!text?.startsWith('"') &&
    slots.length === 0 &&
    !kept.includes(key) &&
    !step.caption.includes(circled(tag)) &&
    !(step.raises && touched?.includes(key));
  const texts = new Map(touched ? diagram.objects.filter(isPlain).map(({ key, text }) => [key, text]) : []);
  if (texts.size === 0) return diagram;
  return withSlots({ ...diagram, objects: diagram.objects.filter(({ key }) => !texts.has(key)) }, (slot) => {
    const options = [
      ...slot.targets.flatMap(({ object }) => texts.get(object) ?? []),
      ...(slot.inline === null ? [] : [slot.inline]),
    ];
    const targets = slot.targets.filter(({ object }) => !texts.has(object));
    return targets.length === slot.targets.length ? slot : { ...slot, inline: options.join(" or "), targets };
  });
}
