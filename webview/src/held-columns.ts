// Keeps columns from sliding left when a frame is popped or a box narrows, only to slide right again a step later.

import type { Layout, Point } from "./layout";

/** A wider gap than this is closed after all. */
const LONGEST_HOLD = 120;

/** Stretching a picture along a line that cuts no box only makes arrows longer, so it cannot spoil the layout. */
export function withColumnsHeld(layout: Layout, before: Layout): Layout {
  const boxes = [...layout.boxes];
  const lefts = [...new Set(boxes.map(([, { x }]) => x))].sort((a, b) => a - b);
  const cuts: { x: number; shift: number }[] = [];
  for (const left of lefts) {
    if (boxes.some(([, { x, width }]) => x < left && left <= x + width)) continue;
    const slid = boxes.flatMap(([id, { x }]) => {
      const old = before.boxes.get(id);
      return old && x === left ? [old.x - x] : [];
    });
    const shift = Math.min(...slid);
    const inherited = cuts.at(-1)?.shift ?? 0;
    if (shift > inherited && shift - inherited <= LONGEST_HOLD) cuts.push({ x: left, shift });
  }
  const moved = <Place extends Point>(place: Place): Place => ({
    ...place,
    x: place.x + (cuts.findLast(({ x }) => x <= place.x)?.shift ?? 0),
  });
  return {
    kind: layout.kind,
    boxes: new Map(boxes.map(([id, box]) => [id, moved(box)])),
    routes: new Map([...layout.routes].map(([id, route]) => [id, route.map(moved)])),
  };
}
