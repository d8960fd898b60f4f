// A selection as a Mermaid flowchart. Mermaid has no ports, so each name is a node and a slot is its arrow's label.

import type { DiagramFrame, DiagramSlot, DiagramStep } from "../../server/src/views/diagram-data";
import { printable } from "./lettering";
import { colourOf } from "./palette";
import type { Pruned, Selection } from "./selection";
import { inBrackets, legendOf, nameOf, traitsOf } from "./wording";

export function mermaidOf(selection: Selection, step: DiagramStep): string {
  const { frames, objects } = selection;
  const ids = new Map(objects.map(({ key }, at) => [key, `object${at}`]));
  const arrows: string[] = [];
  const addArrows = (from: string, { targets }: DiagramSlot, label: string): void => {
    for (const { object, maybe } of targets)
      arrows.push(`${from} ${maybe ? "-.->" : "-->"}${label} ${ids.get(object) ?? ""}`);
  };

  const subgraph = (frame: Pruned<DiagramFrame>): string[] => {
    const id = `frame${frames.indexOf(frame)}`;
    const names = frame.slots.map((slot, at) => {
      addArrows(`${id}name${at}`, slot, "");
      return `${id}name${at}[${quoted([slotText(slot)])}]`;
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
      ...object.slots.filter(({ inline, targets }) => inline !== null || targets.length === 0).map(slotText),
      ...(object.omitted > 0 ? [`… ${object.omitted} more`] : []),
    ];
    const dots = object.outside ? ",stroke-dasharray:2 3" : "";
    return [`${id}(${quoted(lines)})`, `style ${id} stroke:${colourOf(object.tag).light}${dots}`];
  });

  const legend = [`legend[${quoted([legendOf(step, selection)])}]`, "style legend fill:none,stroke:none"];
  return ["flowchart LR", ...[...stack, ...nodes, ...arrows, ...legend].map(indented), ""].join("\n");
}

function slotText({ label, inline, targets, shadowed }: DiagramSlot): string {
  const value = inline ?? (targets.length === 0 ? "?" : null);
  return label + (value === null ? "" : ` = ${value}`) + (shadowed ? " (shadowed)" : "");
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
