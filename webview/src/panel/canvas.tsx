// The drawing in its viewport, and what pointing, clicking and keys do in it.

import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Drawing } from "../drawing";
import { THEME_INK } from "../ink";
import type { Send } from "../messages";
import { focusedKeys, type Focus } from "../selection";
import type { Size } from "./camera";
import { IconButton } from "./icon-button";
import { useCamera, type ZoomMemory } from "./use-camera";
import type { Shown } from "./use-picture";

const ZOOM_STEP = 1.25;
const PAN_STEP = 48;

interface Props extends ZoomMemory {
  readonly shown: Shown;
  readonly size: Size;
  readonly send: Send;
}

export function Canvas({ shown, size, send, ...memory }: Props): JSX.Element {
  const svg = useRef<SVGSVGElement>(null);
  const { camera, bounds, panBy, zoomBy, fit, show } = useCamera(svg, shown, size, memory);
  const drawing = useMemo(() => <Drawing picture={shown} ink={THEME_INK} interactive />, [shown]);
  const [pointed, setPointed] = useState<EventTarget | null>(null);
  const lit = focusedKeys(shown.content.diagram, subjectOf(pointed));

  useEffect(() => {
    if (lit.length === 0) return undefined;
    send({ type: "point", objects: lit });
    return () => send({ type: "point", objects: [] });
  }, [JSON.stringify(lit), shown]);

  // Set on the elements themselves, so that a moving pointer does not draw the picture again.
  useLayoutEffect(() => {
    for (const element of svg.current?.querySelectorAll<SVGElement>("[data-object], [data-target]") ?? []) {
      element.classList.toggle("lit", lit.includes(element.dataset.object ?? element.dataset.target ?? ""));
    }
  }, [JSON.stringify(lit), shown]);

  const activate = ({ target, altKey }: MouseEvent | KeyboardEvent): void => {
    const subject = subjectOf(target);
    if (!subject) return;
    if (subject.on === "name" || altKey) send({ type: "focus", focus: subject });
    else for (const object of subject.keys) send({ type: "reveal", object });
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const actions: Partial<Record<string, () => void>> = {
      Enter: () => activate(event),
      " ": () => activate(event),
      "+": () => zoomBy(ZOOM_STEP),
      "=": () => zoomBy(ZOOM_STEP),
      "-": () => zoomBy(1 / ZOOM_STEP),
      "0": fit,
      ArrowUp: () => (event.shiftKey ? panBy(PAN_STEP, 0) : panBy(0, PAN_STEP)),
      ArrowDown: () => (event.shiftKey ? panBy(-PAN_STEP, 0) : panBy(0, -PAN_STEP)),
    };
    const action = event.ctrlKey || event.metaKey ? undefined : actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  };

  return (
    <div class="canvas">
      <svg
        ref={svg}
        class={lit.length > 0 ? "diagram pointing" : "diagram"}
        role="group"
        aria-label="Heap diagram"
        tabindex={0}
        data-layout={shown.layout.kind}
        onClick={activate}
        onKeyDown={onKeyDown}
        onPointerMove={({ target }) => setPointed(target)}
        onPointerLeave={() => setPointed(null)}
        onFocusCapture={({ target }) => {
          if (!(target instanceof Element) || target === svg.current || !target.matches(":focus-visible")) return;
          setPointed(target);
          show(target.closest("[data-object]") ?? target);
        }}
        onBlurCapture={() => setPointed(null)}
      >
        <g transform={`translate(${camera.x} ${camera.y}) scale(${camera.k})`}>{drawing}</g>
      </svg>
      <Thumb axis="x" start={camera.x + bounds.x * camera.k} length={bounds.width * camera.k} room={size.width} />
      <Thumb axis="y" start={camera.y + bounds.y * camera.k} length={bounds.height * camera.k} room={size.height} />
      <div class="zoom" role="group" aria-label="Zoom">
        <IconButton icon="zoom-out" label="Zoom out" keys="-" onClick={() => zoomBy(1 / ZOOM_STEP)} />
        <IconButton icon="zoom-in" label="Zoom in" keys="+" onClick={() => zoomBy(ZOOM_STEP)} />
        <IconButton icon="fit" label="Fit the whole picture" keys="0" onClick={fit} />
      </div>
    </div>
  );
}

/** Shows that the picture goes on past the edge, and how far. */
function Thumb(props: { axis: "x" | "y"; start: number; length: number; room: number }): JSX.Element | null {
  const { axis, start, length, room } = props;
  if (length <= room + 1) return null;
  const offset = `${(-100 * start) / length}%`;
  const extent = `${(100 * room) / length}%`;
  const style = axis === "x" ? { left: offset, width: extent } : { top: offset, height: extent };
  return <div class={`thumb ${axis}`} style={style} />;
}

/** The name or the object that an element of the drawing belongs to. */
function subjectOf(target: EventTarget | null): Focus | null {
  if (!(target instanceof Element) || !target.isConnected) return null;
  const data = (name: string): string | undefined =>
    target.closest(`[data-${name}]`)?.getAttribute(`data-${name}`) ?? undefined;
  const [key, frame] = [data("object") ?? data("target"), data("frame")];
  if (key !== undefined) return { on: "objects", keys: [key] };
  const label = target.closest("[role=button]") ? data("slot") : undefined;
  return frame === undefined || label === undefined ? null : { on: "name", frame, label };
}
