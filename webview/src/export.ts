// Renders a diagram without a browser, for `aliascope heap`, with the code that draws the panel.

import type { Diagram } from "../../server/src/views/diagram-data";
import { dotOf } from "./export-dot";
import { mermaidOf } from "./export-mermaid";
import { svgOf } from "./export-svg";
import { layeredLayout } from "./layered-layout";
import { sceneOf } from "./scene";
import { NO_FILTER, select } from "./selection";

/** A file has no button to unfold it, so it holds more than the panel. Its caption counts the rest. */
const FILE_LIMIT = 300;

export async function renderDiagram(diagram: Diagram, format: "svg" | "mermaid" | "dot"): Promise<string> {
  const selection = select(diagram, { ...NO_FILTER, limit: FILE_LIMIT });
  switch (format) {
    case "mermaid":
      return mermaidOf(selection, diagram.step);
    case "dot":
      return dotOf(selection, diagram.step);
    case "svg": {
      const { default: Elk } = await import("elkjs/lib/elk.bundled.js");
      const scene = sceneOf(selection);
      return svgOf({ scene, layout: await layeredLayout(scene, new Elk()) }, diagram.step);
    }
  }
}
