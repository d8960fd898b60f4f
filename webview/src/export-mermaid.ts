// A selection as a Mermaid flowchart. Mermaid has no ports, so each name is a node, and an object lists its slots and labels their arrows.

import { circled } from "../../server/src/views/circled";
import type { DiagramFrame, DiagramObject, DiagramSlot, DiagramStep } from "../../server/src/views/diagram-data";
import { printable } from "./lettering";
import { colourOf } from "./palette";
import type { Pruned, Selection } from "./selection";
import { inBrackets, legendOf, nameOf, traitsOf } from "./wording";

export function mermaidOf(selection: Selection, step: DiagramStep | null): string {
  const { frames, objects } = selection;
  const ids = new Map(objects.map(({ key }, at) => [key, `object${at}`]));
  const tags = new Map(objects.map(({ key, tag }) => [key, circled(tag)]));
  const signOf = ({ object }: DiagramSlot["targets"][number]): string => tags.get(object) ?? "…";
  const arrows: string[] = [];
  const addArrows = (from: string, { targets }: DiagramSlot, label: string): void => {
    for (const { object, maybe } of targets)
      arrows.push(`${from} ${maybe ? "-.->" : "-->"}${label} ${ids.get(object) ?? ""}`);
  };

  const subgraph = (frame: Pruned<DiagramFrame>): string[] => {
    const id = `frame${frames.indexOf(frame)}`;
    const names = frame.slots.map((slot, at) => {
      addArrows(`${id}name${at}`, slot, "");
      return `${id}name${at}[${quoted([slot.inline === null && slot.targets.length > 0 ? slot.label + (slot.shadowed ? " (shadowed)" : "") : slotText(slot, slot.label, slot.targets.map(signOf))])}]`;
    });
    const more = frame.omitted > 0 ? [`${id}more[${quoted([`… ${frame.omitted} more`])}]`] : [];
    const inner = frames.filter(({ parent }) => parent === frame.key).flatMap(subgraph);
    return [`subgraph ${id}[${quoted([frame.title])}]`, ...[...names, ...more, ...inner].map(indented), "end"];
  };
  const stack = frames.filter(({ parent }) => !frames.some(({ key }) => key === parent)).flatMap(subgraph);

  const nodes = objects.flatMap((object, at) => {
    const id = `object${at}`;
    for (const slot of object.slots) addArrows(id, slot, `|${quoted([slot.label])}|`);
    const lines = [
      nameOf(object) + inBrackets(traitsOf(object)),
      ...(object.text === null ? [] : [object.text]),
      ...object.slots.map((slot) => slotText(slot, labelIn(object, slot), slot.targets.map(signOf))),
      ...(object.omitted > 0 ? [`… ${object.omitted} more`] : []),
    ];
    const dots = object.outside ? ",stroke-dasharray:2 3" : "";
    return [`${id}(${quoted(lines)})`, `style ${id} stroke:${colourOf(object.tag).light}${dots}`];
  });

  const words = legendOf(step, selection);
  const legend = words === "" ? [] : [`legend[${quoted([words])}]`, "style legend fill:none,stroke:none"];
  return ["flowchart LR", ...[...stack, ...nodes, ...arrows, ...legend].map(indented), ""].join("\n");
}

/** `0 = 1` would read as an equation, so an element is written as Ruby would index it. */
function labelIn({ shape }: DiagramObject, { label, role }: DiagramSlot): string {
  if (role !== "element" || (label.includes(" ") && !label.startsWith('"'))) return label;
  return shape === "set" && /^\d+$/.test(label) ? "member" : `[${label}]`;
}

function slotText({ inline, shadowed }: DiagramSlot, label: string, signs: readonly string[]): string {
  const values = [...signs, ...(inline === null ? [] : [inline])];
  return `${label}${shadowed ? " (shadowed)" : ""}${signs.length > 0 ? " →" : ":"} ${values.join(" or ") || "?"}`;
}

function indented(line: string): string {
  return `  ${line}`;
}

/** Mermaid reads HTML, Markdown, icons and directives in labels, so nearly all punctuation becomes an entity. */
function quoted(lines: readonly string[]): string {
  const escape = (line: string): string =>
    printable(line).replace(/[!-'*+\-/:;<>[-`{-~]/g, (character) => `#${character.charCodeAt(0)};`);
  return `"${lines.map(escape).join("<br>") || " "}"`;
}
