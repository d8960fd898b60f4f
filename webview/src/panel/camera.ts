// Where the picture sits in the panel while the user has not moved it: readable first, and then as still as can be.

import { NARROW, READABLE_SCALE } from "../arranger";
import type { Point, Rectangle } from "../layout";

export interface Camera extends Point {
  readonly k: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

const LARGEST = 1.25;
const MARGIN = 4;

/** The whole picture, however small that makes it. */
export function fitted(bounds: Rectangle, size: Size): Camera {
  return fromCorner(bounds, Math.min(LARGEST, size.width / bounds.width, size.height / bounds.height), size);
}

/** As much as can be read. Since the last step, `before`, the picture shrinks only if it must and never grows. */
export function settled(bounds: Rectangle, size: Size, before: Camera | null): Camera {
  const across = size.width / bounds.width;
  const down = size.height / bounds.height;
  const largest = before?.k ?? (size.width < NARROW ? 1 : LARGEST);
  // Shrinking for height is only worth it if that brings the whole picture in.
  const k = Math.min(
    largest,
    Math.max(READABLE_SCALE, down < READABLE_SCALE ? Math.min(across, 1) : Math.min(across, down)),
  );
  return before?.k === k ? before : fromCorner(bounds, k, size);
}

function fromCorner(bounds: Rectangle, k: number, size: Size): Camera {
  const margin = (room: number): number => Math.max(0, Math.min(MARGIN, room));
  return {
    k,
    x: margin(size.width - bounds.width * k) - bounds.x * k,
    y: margin(size.height - bounds.height * k) - bounds.y * k,
  };
}

/** Moves as little as it takes to bring an area into view, or its top left corner if it is too large. */
export function showing(area: Rectangle, camera: Camera, size: Size): Camera {
  const { k } = camera;
  const slide = (offset: number, start: number, length: number, room: number): number =>
    Math.max(-start * k, Math.min(offset, room - (start + length) * k));
  return {
    k,
    x: slide(camera.x, area.x, area.width, size.width),
    y: slide(camera.y, area.y, area.height, size.height),
  };
}

/** Shows the first area, and each further one that fits in the view with those before it. */
export function showingAll([first, ...others]: readonly Rectangle[], camera: Camera, size: Size): Camera {
  if (!first) return camera;
  const area = others.reduce((shown, other) => {
    const [x, y] = [Math.min(shown.x, other.x), Math.min(shown.y, other.y)];
    const width = Math.max(shown.x + shown.width, other.x + other.width) - x;
    const height = Math.max(shown.y + shown.height, other.y + other.height) - y;
    return width * camera.k <= size.width && height * camera.k <= size.height ? { x, y, width, height } : shown;
  }, first);
  return showing(area, camera, size);
}

/** Leaves no empty space on one side while some of the picture is out of view on the other. */
export function confined(bounds: Rectangle, camera: Camera, size: Size): Camera {
  const { k } = camera;
  const confine = (offset: number, start: number, length: number, room: number): number => {
    const ends = [-start * k, room - (start + length) * k];
    return Math.max(Math.min(...ends), Math.min(offset, Math.max(...ends)));
  };
  return {
    k,
    x: confine(camera.x, bounds.x, bounds.width, size.width),
    y: confine(camera.y, bounds.y, bounds.height, size.height),
  };
}
