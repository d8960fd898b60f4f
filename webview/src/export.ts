// Renders a diagram without a browser, for `aliascope heap`, with the code that draws the panel.

import type { Diagram } from "../../server/src/views/diagram-data";
import { dotOf } from "./export-dot";
import { mermaidOf } from "./export-mermaid";
import { svgOf } from "./export-svg";
import { layeredLayout } from "./layered-layout";
import { sceneOf } from "./scene";
import { NO_FILTER, select, type Focus } from "./selection";
import { withoutMarks } from "./simplify";

/** A file has no button to unfold it, so it holds more than the panel. Its caption counts the rest. */
const FILE_LIMIT = 300;

export interface ExportOptions {
  /** A variable, or `self`'s instance variable: only its object, and what shares with that, is drawn. */
  readonly focus?: string;
  /** False leaves out the caption, or the marks of what the step changed, as for a slide. */
  readonly caption?: boolean;
  readonly marks?: boolean;
  /** In a method, also draw what the line does not touch. */
  readonly all?: boolean;
}

/** Throws if the name to focus on has no object in the diagram. */
export async function renderDiagram(
  diagram: Diagram,
  format: "svg" | "mermaid" | "dot",
  options: ExportOptions = {},
): Promise<string> {
  const { caption = true, marks = true, all = false } = options;
  const focus = options.focus === undefined ? null : focusOnName(diagram, options.focus);
  const selection = select(marks ? diagram : withoutMarks(diagram), {
    ...NO_FILTER,
    focus,
    limit: FILE_LIMIT,
    unfolded: all,
  });
  const step = caption ? diagram.step : null;
  switch (format) {
    case "mermaid":
      return mermaidOf(selection, step);
    case "dot":
      return dotOf(selection, step);
    case "svg": {
      const { default: Elk } = await import("elkjs/lib/elk.bundled.js");
      const scene = sceneOf(selection);
      return svgOf({ scene, layout: await layeredLayout(scene, new Elk()) }, step);
    }
  }
}

/** The innermost variable of that name. Throws, with the names that there are, if none refers to an object. */
export function focusOnName({ frames, objects }: Diagram, name: string): Focus {
  const slots = frames.toReversed().flatMap((frame) => frame.slots);
  const selves = slots
    .filter(({ role }) => role === "self")
    .flatMap(({ targets }) => targets.map(({ object }) => object));
  const fields = selves.flatMap(
    (self) => objects.find(({ key }) => key === self)?.slots.filter(({ role }) => role === "field") ?? [],
  );
  const named = [...slots, ...fields];
  const slot =
    named.find(({ label }) => label === name) ??
    named.find(({ label }) => label.split("::").at(-1) === name.split("::").at(-1));
  if (slot && slot.targets.length > 0) return { on: "objects", keys: slot.targets.map(({ object }) => object) };
  const others = new Set(
    named.filter(({ role, targets }) => role !== "temporary" && targets.length > 0).map(({ label }) => label),
  );
  const cause = slot
    ? `${name} is ${slot.inline ?? "not known"} here, and has no box`
    : `there is no ${name} in the picture`;
  throw new Error(others.size > 0 ? `${cause}; these refer to objects: ${[...others].join(", ")}` : cause);
}
