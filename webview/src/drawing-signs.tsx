// The small parts of the drawing: text, tags, locks and badges. Each `y` is the middle of the line.

import type { JSX } from "preact";
import type { Ink } from "./ink";
import type { Point } from "./layout";
import { SMALL_FONT_SIZE, widthOf } from "./lettering";
import { tagWidth } from "./scene";

interface LabelProps extends Point {
  readonly text: string;
  readonly fill?: string;
  readonly bold?: boolean;
  readonly italic?: boolean;
}

export function Label({ x, y, text, fill, bold, italic }: LabelProps): JSX.Element {
  const look = { fill, "font-weight": bold ? "bold" : undefined, "font-style": italic ? "italic" : undefined };
  return (
    <text x={x} y={y + 4} {...look}>
      {text}
    </text>
  );
}

const SMALL = { "font-size": SMALL_FONT_SIZE, "font-weight": "bold", "text-anchor": "middle" } as const;

export function Tag({ x, y, tag, ink, solid }: Point & { tag: number; ink: Ink; solid: boolean }): JSX.Element {
  const width = tagWidth(tag);
  const colour = ink.object(tag);
  return (
    <g>
      <rect x={x + 0.5} y={y - 7} width={width - 1} height={14} rx={7} fill={solid ? colour : "none"} stroke={colour} />
      <text x={x + width / 2} y={y + 3.25} {...SMALL} fill={solid ? ink.paper : colour}>
        {tag}
      </text>
    </g>
  );
}

export function Lock({ x, y, ink }: Point & { ink: Ink }): JSX.Element {
  return (
    <g class="lock" transform={`translate(${x} ${y})`}>
      <path d="M3 -1v-2a2.5 2.5 0 0 1 5 0v2" fill="none" stroke={ink.text} stroke-width={1.25} />
      <rect x={1} y={-1.5} width={9} height={7} rx={1.25} fill={ink.text} />
    </g>
  );
}

/** A word on a box's top side. */
export function Badge({
  right,
  text,
  fill,
  ink,
}: {
  right: number;
  text: string;
  fill: string;
  ink: Ink;
}): JSX.Element {
  const width = widthOf(text, SMALL_FONT_SIZE) + 8;
  return (
    <g class="badge">
      <rect x={right - width} y={-8} width={width} height={12} rx={3} fill={fill} />
      <text x={right - width / 2} y={1} {...SMALL} fill={ink.paper}>
        {text}
      </text>
    </g>
  );
}
