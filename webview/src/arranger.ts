// Chooses the layout for the panel's width, and remembers enough of the last one to keep the picture calm.

import { columnLayout } from "./column-layout";
import { withColumnsHeld } from "./held-columns";
import { layeredLayout, type LayoutEngine } from "./layered-layout";
import { boundsOf, type Layout } from "./layout";
import type { Scene } from "./scene";
import { sketchOf, type Sketch } from "./sketch";

/** Below this, the text is under 10 pixels high. */
export const READABLE_SCALE = 0.84;

/** In a wider panel, panning a layered picture is better than following long lanes. */
export const NARROW = 480;

export class Arranger {
  private last: { setting: string; geometry: string; sketch: Sketch; layout: Layout } | undefined;

  constructor(private readonly engine: LayoutEngine) {}

  /** `subject` names the file and the run: within one, a picture that has become a column stays one. */
  async arrange(scene: Scene, subject: string, width: number): Promise<Layout> {
    const narrow = width < NARROW;
    const setting = JSON.stringify([subject, narrow ? width : "wide"]);
    const geometry = JSON.stringify([scene.boxes, scene.links.map(({ id, start, endY }) => [id, start, endY])]);
    const last = this.last?.setting === setting ? this.last : undefined;
    if (last?.geometry === geometry) return last.layout;

    const sketch = sketchOf(scene, last?.sketch);
    const column = narrow ? columnLayout(scene) : undefined;
    const fits = (layout: Layout): boolean => boundsOf(layout).width * READABLE_SCALE <= width;
    let layout = column && last?.layout.kind === "column" && fits(column) ? column : undefined;
    layout ??= await layeredLayout(scene, this.engine, sketch);
    if (column && !fits(layout) && boundsOf(column).width < boundsOf(layout).width) layout = column;
    if (layout.kind === "layered" && last?.layout.kind === "layered") {
      const held = withColumnsHeld(layout, last.layout);
      if (fits(held) || !fits(layout)) layout = held;
    }
    this.last = { setting, geometry, sketch, layout };
    return layout;
  }
}
