// Draws the pictures of the walkthrough and of docs/diagram.md from the examples. Run it after changing either.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Elk from "elkjs/lib/elk.bundled.js";
import { Analysis } from "../server/src/views/analysis";
import { loadParser } from "../server/src/workspace/load-parser";
import { svgOf } from "../webview/src/export-svg";
import { CHANGED_COLOUR, type Ink, PRINT_INK } from "../webview/src/ink";
import { layeredLayout } from "../webview/src/layered-layout";
import { colourOf } from "../webview/src/palette";
import { sceneOf } from "../webview/src/scene";
import { NO_FILTER, select } from "../webview/src/selection";
import { EXAMPLES, ROOT } from "./project";

/** Each example is drawn just after this statement. */
const MOMENTS = {
  three_names: 'vega.name = "Vega"',
  arguments: 'text << "!"',
  grid: 'grid[0][0] = "X"',
  shallow_copy: 'mine[:filters] << "infrared"',
  planets: 'moons["Mars"] << "Phobos"',
};

const INKS: Record<string, Ink> = {
  light: PRINT_INK,
  dark: {
    paper: "#1f1f1f",
    text: "#cccccc",
    muted: "#a0a0a0",
    changed: CHANGED_COLOUR.dark,
    object: (tag) => colourOf(tag).dark,
  },
};

async function main(): Promise<void> {
  const parser = await loadParser();
  for (const [name, statement] of Object.entries(MOMENTS)) {
    const text = readFileSync(join(EXAMPLES, `${name}.rb`), "utf8");
    const offset = text.indexOf(statement);
    const diagram = offset < 0 ? null : new Analysis(parser, text).diagram({ at: "offset", offset });
    if (!diagram) throw new Error(`examples/${name}.rb does not reach ${statement}`);
    const scene = sceneOf(select(diagram, NO_FILTER));
    const picture = { scene, layout: await layeredLayout(scene, new Elk()) };
    for (const [theme, ink] of Object.entries(INKS)) {
      writeFileSync(join(ROOT, "media", "walkthrough", `${name}-${theme}.svg`), svgOf(picture, diagram.step, ink));
    }
  }
}

void main();
