// Where a layout puts the boxes and arrows of a scene.

import type { Scene } from "./scene";

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Rectangle extends Point {
  readonly width: number;
  readonly height: number;
}

/** The stack of frames has its corner at the origin, so that it never moves. */
export interface Layout {
  readonly kind: "layered" | "column";
  readonly boxes: ReadonlyMap<string, Rectangle>;
  /** For each link, the corners of its arrow, from the dot to the tip. */
  readonly routes: ReadonlyMap<string, readonly Point[]>;
}

export interface LaidOutPicture {
  readonly scene: Scene;
  readonly layout: Layout;
}

/** Room for the words that sit on a box's top side, and for the ring around one in focus. */
const MARGIN = { x: 7, y: 10 };

export function boundsOf({ boxes, routes }: Layout): Rectangle {
  const corners = [...boxes.values()].flatMap((box) => [box, { x: box.x + box.width, y: box.y + box.height }]);
  const points = [...corners, ...[...routes.values()].flat()];
  const extreme = (pick: (a: number, b: number) => number, axis: "x" | "y"): number =>
    points.reduce((best, point) => pick(best, point[axis]), 0);
  const x = extreme(Math.min, "x") - MARGIN.x;
  const y = extreme(Math.min, "y") - MARGIN.y;
  return { x, y, width: extreme(Math.max, "x") + MARGIN.x - x, height: extreme(Math.max, "y") + MARGIN.y - y };
}
