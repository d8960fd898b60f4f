// One arrow, from the dot in a slot to its object, in that object's colour.

import type { JSX } from "preact";
import type { Ink } from "./ink";
import type { Point } from "./layout";
import type { SceneLink } from "./scene";

const HEAD = 8;
const CORNER = 6;

export function Arrow({
  link,
  route,
  ink,
}: {
  link: SceneLink;
  route: readonly Point[];
  ink: Ink;
}): JSX.Element | null {
  // Drawn from the tip backwards, so that the dashes of arrows that share their last stretch fall on each other.
  const [tip, ...rest] = route.toReversed();
  const dot = route[0];
  if (!tip || !rest[0] || !dot) return null;
  const neck = towards(tip, rest[0], HEAD);
  const colour = ink.object(link.target.tag);
  return (
    <g class="arrow" data-target={link.target.key} opacity={link.faded ? 0.45 : undefined}>
      <path
        class="shaft"
        d={roundedPath([neck, ...rest])}
        fill="none"
        stroke={colour}
        stroke-width={link.changed ? 2.25 : 1.25}
        stroke-dasharray={link.maybe ? "5 4" : undefined}
      />
      <path class="head" d={`M${pair(tip)}L${neck.x} ${neck.y - 4}v8z`} fill={colour} />
      <circle cx={dot.x} cy={dot.y} r={3} fill={link.maybe ? ink.paper : colour} stroke={colour} stroke-width={1.25} />
    </g>
  );
}

function roundedPath(points: readonly Point[]): string {
  const commands = points.map((point, at) => {
    const before = points[at - 1];
    const after = points[at + 1];
    if (!before) return `M${pair(point)}`;
    if (!after) return `L${pair(point)}`;
    const radius = Math.min(CORNER, distance(before, point) / 2, distance(point, after) / 2);
    return `L${pair(towards(point, before, radius))}Q${pair(point)} ${pair(towards(point, after, radius))}`;
  });
  return commands.join("");
}

function towards(from: Point, to: Point, length: number): Point {
  const share = length / (distance(from, to) || 1);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

function pair({ x, y }: Point): string {
  return `${Number(x.toFixed(1))} ${Number(y.toFixed(1))}`;
}
