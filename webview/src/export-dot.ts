// A selection in Graphviz's language: a table for each frame and object, with a port for each slot.

import type { DiagramFrame, DiagramObject, DiagramStep } from "../../server/src/views/diagram-data";
import { PRINT_INK } from "./ink";
import { printable } from "./lettering";
import type { Pruned, Selection } from "./selection";
import { inBrackets, legendOf, nameOf, traitsOf } from "./wording";

type Holder = Pruned<DiagramFrame | DiagramObject>;

export function dotOf(selection: Selection, step: DiagramStep | null): string {
  const { frames, objects } = selection;
  const targets = new Map(objects.map(({ key, tag }, at) => [key, { id: `object${at}`, tag }]));
  const arrows = (id: string, { slots }: Holder): string[] =>
    slots.flatMap((slot, at) =>
      slot.targets.flatMap(({ object, maybe }) => {
        const target = targets.get(object);
        if (!target) return [];
        const look = `color="${PRINT_INK.object(target.tag)}"${maybe ? ", style=dashed" : ""}`;
        return [`${id}:slot${at}:e -> ${target.id}:title:w [${look}];`];
      }),
    );

  const statements = [
    `graph [rankdir=LR, fontname="Courier", fontsize=11, label=<${escaped(legendOf(step, selection))}>];`,
    'node [shape=plain, fontname="Courier", fontsize=11];',
    ...frames.flatMap((frame, at) => {
      const parent = frames.find(({ key }) => key === frame.parent);
      const title = frame.title + inBrackets(parent ? [`in ${parent.title}`] : []);
      return [`frame${at} [label=<${table(frame, [title], PRINT_INK.muted)}>];`, ...arrows(`frame${at}`, frame)];
    }),
    `{ rank=source; ${frames.map((_, at) => `frame${at};`).join(" ")} }`,
    ...objects.flatMap((object, at) => {
      const heading = [nameOf(object) + inBrackets(traitsOf(object)), ...(object.text ? [object.text] : [])];
      const label = table(object, heading, PRINT_INK.object(object.tag));
      return [`object${at} [label=<${label}>];`, ...arrows(`object${at}`, object)];
    }),
  ];
  return ["digraph heap {", ...statements.map((statement) => `  ${statement}`), "}", ""].join("\n");
}

function table({ slots, omitted }: Holder, heading: readonly string[], colour: string): string {
  const rows = [
    `<td colspan="2" port="title" bgcolor="${colour}22">${heading.map(escaped).join("<br/>")}</td>`,
    ...slots.map(({ label, inline, targets, shadowed }, at) => {
      const value = targets.length > 0 ? `${inline ?? ""} •`.trimStart() : (inline ?? "?");
      const name = label + (shadowed ? " (shadowed)" : "");
      return `<td align="left">${escaped(name)}</td><td port="slot${at}">${escaped(value)}</td>`;
    }),
    ...(omitted > 0 ? [`<td colspan="2">… ${omitted} more</td>`] : []),
  ];
  const cells = rows.map((row) => `<tr>${row}</tr>`).join("");
  return `<table border="0" cellborder="1" cellspacing="0" cellpadding="4" color="${colour}">${cells}</table>`;
}

/** Graphviz expands `\N` and its kin even in a table, and only a doubled backslash stays one. */
function escaped(text: string): string {
  return printable(text)
    .replaceAll("\\", "\\\\")
    .replace(/[&<>"[\]]/g, (character) => `&#${character.charCodeAt(0)};`);
}
