// What must hold of every picture, checked on plain shapes so that a layout and a painted page get the same checks.

import type { LaidOutPicture, Point, Rectangle } from "../../webview/src/layout";

export interface Shapes {
  readonly boxes: readonly (Rectangle & { readonly id: string })[];
  readonly arrows: readonly { readonly from: string; readonly to: string; readonly points: readonly Point[] }[];
}

export function shapesOf({ scene, layout }: LaidOutPicture): Shapes {
  return {
    boxes: [...layout.boxes].map(([id, box]) => ({ id, ...box })),
    arrows: scene.links.map(({ id, from, to }) => ({ from, to, points: layout.routes.get(id) ?? [] })),
  };
}

export function faultsOf({ boxes, arrows }: Shapes): string[] {
  const faults = boxes.flatMap((a, at) =>
    boxes.slice(at + 1).flatMap((b) => (overlap(a, b, -2) ? [`${a.id} overlaps ${b.id}`] : [])),
  );
  const stretches = arrows.map(({ points }) => points.slice(1).map((point, at) => spanning(points[at], point)));

  arrows.forEach(({ from, to, points }, at) => {
    const name = `the arrow from ${from} to ${to}`;
    const [dot, tip] = [points[0], points[points.length - 1]].map((point) => spanning(point, point));
    const source = boxes.find(({ id }) => id === from);
    const target = boxes.find(({ id }) => id === to);
    if (!source || !overlap(source, dot, 1)) faults.push(`${name} starts elsewhere`);
    if (!target || !overlap(target, tip, -1) || overlap(target, tip, 7)) faults.push(`${name} ends elsewhere`);

    stretches[at].forEach((stretch, index, all) => {
      if (stretch.width > 0.5 && stretch.height > 0.5) faults.push(`${name} runs aslant`);
      for (const box of boxes) {
        const ownEnd = (box === source && index === 0) || (box === target && index === all.length - 1);
        if (!ownEnd && overlap(box, stretch, -1)) faults.push(`${name} crosses ${box.id}`);
      }
      arrows.forEach((other, otherAt) => {
        if (otherAt > at && other.to !== to && stretches[otherAt].some((each) => runTogether(each, stretch))) {
          faults.push(`${name} runs along the one to ${other.to}`);
        }
      });
    });
  });
  return faults;
}

function spanning(a: Point, b: Point): Rectangle {
  return { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
}

/** A negative depth asks whether they come that near. */
function overlap(a: Rectangle, b: Rectangle, depth: number): boolean {
  return (
    a.x + depth < b.x + b.width &&
    b.x + depth < a.x + a.width &&
    a.y + depth < b.y + b.height &&
    b.y + depth < a.y + a.height
  );
}

/** Two arrows on one line could each be followed to the other's object. */
function runTogether(a: Rectangle, b: Rectangle): boolean {
  const across = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const down = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.min(across, down) > -1.5 && Math.max(across, down) > 2;
}
