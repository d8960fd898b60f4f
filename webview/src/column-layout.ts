// For a narrow panel: every box in one column, and the arrows in lanes to its right, one lane for each arrowhead.

import type { Layout, Point, Rectangle } from "./layout";
import type { SceneLink, Scene } from "./scene";

const GAP = 16;
const FIRST_LANE = 18;
const LANE = 8;

/** The arrows that end at one point, and the stretch of the column that they run along. */
interface Bundle {
  readonly arrows: { readonly id: string; readonly dot: Point }[];
  readonly tip: Point;
  top: number;
  bottom: number;
}

export function columnLayout({ boxes: sizes, links }: Scene): Layout {
  const right = Math.max(...sizes.map(({ width }) => width));
  const boxes = new Map<string, Rectangle>();
  let y = 0;
  for (const { id, width, height } of sizes) {
    boxes.set(id, { x: 0, y, width, height });
    y += height + GAP;
  }

  const routes = new Map<string, Point[]>();
  const lanes: Bundle[][] = [];
  // The shortest take the inner lanes, so that arrows nest where they can instead of crossing.
  for (const bundle of bundlesOf(links, boxes).sort((a, b) => a.bottom - a.top - (b.bottom - b.top))) {
    const isFree = (lane: Bundle[]): boolean => lane.every((it) => it.bottom < bundle.top || bundle.bottom < it.top);
    const free = lanes.findIndex(isFree);
    const lane = free < 0 ? lanes.length : free;
    (lanes[lane] ??= []).push(bundle);
    const x = right + FIRST_LANE + lane * LANE;
    const { tip } = bundle;
    for (const { id, dot } of bundle.arrows) routes.set(id, [dot, { x, y: dot.y }, { x, y: tip.y }, tip]);
  }
  return { kind: "column", boxes, routes };
}

function bundlesOf(links: readonly SceneLink[], boxes: ReadonlyMap<string, Rectangle>): Bundle[] {
  const bundles = new Map<number, Bundle>();
  for (const link of links) {
    const from = boxes.get(link.from);
    const to = boxes.get(link.to);
    if (!from || !to) continue;
    const dot = { x: from.x + link.start.x, y: from.y + link.start.y };
    const tip = { x: to.x + to.width, y: to.y + link.endY };
    const bundle = bundles.get(tip.y) ?? { arrows: [], tip, top: tip.y, bottom: tip.y };
    bundle.arrows.push({ id: link.id, dot });
    bundle.top = Math.min(bundle.top, dot.y);
    bundle.bottom = Math.max(bundle.bottom, dot.y);
    bundles.set(tip.y, bundle);
  }
  return [...bundles.values()];
}
