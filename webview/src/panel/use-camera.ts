// Panning and zooming: by dragging, the wheel and pinching, and by itself when the picture changes.

import { select } from "d3-selection";
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent, type ZoomTransform } from "d3-zoom";
import type { RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { DiagramObject } from "../../../server/src/views/diagram-data";
import { boundsOf, type Rectangle } from "../layout";
import { boxIdOf } from "../scene";
import { confined, fitted, settled, showing, showingAll, type Camera, type Size } from "./camera";
import type { Shown } from "./use-picture";

export interface CameraControls {
  readonly camera: Camera;
  readonly bounds: Rectangle;
  readonly panBy: (x: number, y: number) => void;
  readonly zoomBy: (factor: number) => void;
  readonly fit: () => void;
  /** Brings an element of the drawing into view. */
  readonly show: (element: Element) => void;
}

/** A scale that the user chose for one picture. */
export interface Zoom {
  readonly subject: string;
  readonly k: number;
}

export interface ZoomMemory {
  readonly zoom: Zoom | null;
  readonly rememberZoom: (zoom: Zoom | null) => void;
}

const WHEEL_LINE = 20;
/** Room below the picture, so that its last box can come out from under the buttons. */
const ZOOM_BUTTONS = 30;

export function useCamera(
  svg: RefObject<SVGSVGElement | null>,
  shown: Shown,
  size: Size,
  memory: ZoomMemory,
): CameraControls {
  const [camera, setCamera] = useState<Camera>(zoomIdentity);
  const behaviour = useMemo(() => zoom<SVGSVGElement, unknown>().scaleExtent([0.05, 4]).clickDistance(4), []);
  const bounds = useMemo(() => {
    const drawn = boundsOf(shown.layout);
    return { ...drawn, height: drawn.height + ZOOM_BUTTONS };
  }, [shown.layout]);
  /** The scale that the panel last chose. Any other is the user's choice, and stays. */
  const automatic = useRef({ subject: "", size, k: 1 });

  const current = (): Camera => (svg.current ? zoomTransform(svg.current) : zoomIdentity);
  const moveTo = (next: Camera): void => {
    if (svg.current) behaviour.transform(select(svg.current), transformOf(confined(bounds, next, size)));
  };
  const panBy = (x: number, y: number): void => moveTo({ k: current().k, x: current().x + x, y: current().y + y });

  useLayoutEffect(() => {
    const element = svg.current;
    if (!element) return undefined;
    behaviour
      .extent([
        [0, 0],
        [size.width, size.height],
      ])
      .constrain((transform) => transformOf(confined(bounds, transform, size)))
      // As in a document, the wheel scrolls, and zooms with Ctrl; a pinch arrives as that too.
      .filter((event: MouseEvent) => (event.type === "wheel" ? event.ctrlKey || event.metaKey : !event.button))
      .wheelDelta(({ deltaY }: WheelEvent) => -Math.max(-25, Math.min(25, deltaY)) / 100)
      .on("zoom", ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>) => setCamera(transform));
    select(element).call(behaviour).on("dblclick.zoom", null);
    const scroll = (event: WheelEvent): void => {
      event.preventDefault();
      if (event.ctrlKey || event.metaKey) return;
      const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? -1 : -WHEEL_LINE;
      if (event.shiftKey) panBy(unit * (event.deltaX + event.deltaY), 0);
      else panBy(unit * event.deltaX, unit * event.deltaY);
    };
    element.addEventListener("wheel", scroll, { passive: false });
    return () => element.removeEventListener("wheel", scroll);
  }, [bounds, size]);

  useLayoutEffect(() => {
    const last = automatic.current;
    const subject = shown.subject + shown.layout.kind;
    const fresh = last.subject !== subject;
    const ours = fresh || current().k === last.k;
    const next = ours ? settled(bounds, size, fresh || last.size.width !== size.width ? null : current()) : current();
    automatic.current = { subject, size, k: ours ? next.k : last.k };
    const k = fresh && memory.zoom?.subject === subject ? memory.zoom.k : next.k;
    moveTo(showingAll(areasOfInterest(shown), { x: next.x, y: next.y, k }, size));
  }, [shown, size]);

  useLayoutEffect(() => {
    const { k } = current();
    memory.rememberZoom(k === automatic.current.k ? null : { subject: automatic.current.subject, k });
  }, [camera.k]);

  return {
    camera,
    bounds,
    panBy,
    zoomBy: (factor) => {
      if (svg.current) behaviour.scaleBy(select(svg.current), factor);
    },
    fit: () => moveTo(fitted(bounds, size)),
    show: (element) => {
      if (!svg.current) return;
      const { x, y, k } = current();
      const frame = svg.current.getBoundingClientRect();
      const { left, top, width, height } = element.getBoundingClientRect();
      const area = {
        x: (left - frame.left - x) / k,
        y: (top - frame.top - y) / k,
        width: width / k,
        height: height / k,
      };
      moveTo(showing(area, current(), size));
    },
  };
}

function transformOf({ x, y, k }: Camera): ZoomTransform {
  return zoomIdentity.translate(x, y).scale(k);
}

/** The object in focus and what this step did, the most important first. */
function areasOfInterest({ scene, layout }: Shown): Rectangle[] {
  const boxOf = (wanted: (object: DiagramObject) => boolean): Rectangle | undefined => {
    const card = scene.objects.find(({ object }) => wanted(object));
    return card && layout.boxes.get(boxIdOf(card.object.key));
  };
  const names = scene.frames.flatMap(({ rows, x, y, width }) =>
    rows.filter(({ slot }) => slot.changed).map((row) => ({ x, y: y + row.y, width, height: row.height })),
  );
  return [
    boxOf(({ key }) => scene.selection.focused.includes(key)),
    boxOf(({ change }) => change === "changed"),
    names.at(-1),
    boxOf(({ change }) => change === "made"),
  ].flatMap((area) => (area ? [padded(area)] : []));
}

function padded({ x, y, width, height }: Rectangle): Rectangle {
  return { x: x - 7, y: y - 10, width: width + 14, height: height + 20 + ZOOM_BUTTONS };
}
