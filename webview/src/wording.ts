// The diagram in words, unshortened: for tooltips, screen readers, the outline and the exports that are text.

import type { DiagramObject, DiagramSlot, DiagramStep } from "../../server/src/views/diagram-data";
import { fileAndLine } from "../../server/src/views/other-files";
import { counted, printable } from "./lettering";
import { circled } from "./palette";
import type { Selection } from "./selection";

export const CHANGE_WORDS = { made: "new", changed: "changed", lost: "unreachable" } as const;

export function nameOf({ tag, title }: DiagramObject): string {
  return `${circled(tag)} ${printable(title)}`;
}

export function traitsOf({ frozen, many, outside, madeElsewhere, change }: DiagramObject): string[] {
  return [
    ...(frozen ? ["frozen"] : []),
    ...(many ? ["many objects"] : []),
    ...(outside ? ["from outside"] : []),
    ...(madeElsewhere ? [`${outside ? "returned" : "made"} at ${printable(fileAndLine(madeElsewhere))}`] : []),
    ...(change === null ? [] : [CHANGE_WORDS[change]]),
  ];
}

export function describeObject(object: DiagramObject): string {
  const text = object.text === null ? "" : ` ${printable(object.text)}`;
  return nameOf(object) + text + inBrackets(traitsOf(object));
}

export function describeSlot(slot: DiagramSlot, objects: readonly DiagramObject[]): string {
  const targets = slot.targets.flatMap(({ object, maybe }) => {
    const target = objects.find(({ key }) => key === object);
    return target ? [(maybe ? "maybe " : "") + nameOf(target)] : [];
  });
  const values = [...(slot.inline === null ? [] : [printable(slot.inline)]), ...targets];
  const traits = [
    ...(slot.role === "captured" ? ["captured"] : []),
    ...(slot.changed ? ["changed"] : []),
    ...(slot.shadowed ? ["shadowed"] : []),
  ];
  const verb = targets.length > 0 ? "refers to" : "is";
  return `${printable(slot.label)} ${verb} ${values.join(" or ") || "not known"}${inBrackets(traits)}`;
}

export function inBrackets(traits: readonly string[]): string {
  return traits.length === 0 ? "" : ` (${traits.join(", ")})`;
}

export function momentOf({ moment, line }: DiagramStep): string {
  return moment ?? `After line ${line}`;
}

/** What an export says under the picture: its moment and caption unless `step` is null, and what it leaves out. */
export function legendOf(step: DiagramStep | null, { filtered, folded }: Selection): string {
  const missing = filtered + folded === 0 ? [] : [`(${counted(filtered + folded, "more object")} not drawn)`];
  const told = step ? [`${momentOf(step)}:`, step.caption, ...(step.note ? [step.note] : [])] : [];
  return printable([...told, ...missing].join(" ")).replaceAll("`", "");
}
