// The boxes of frames and objects, with their rows.

import type { JSX } from "preact";
import type { DiagramObject } from "../../server/src/views/diagram-data";
import { Badge, Label, Lock, Tag } from "./drawing-signs";
import type { Ink } from "./ink";
import type { Point } from "./layout";
import { printable, widthOf } from "./lettering";
import { dividerOf, HEADER, LINE, LOCK, PADDING, PILE, ROW, tagWidth } from "./scene";
import type { Card, FrameCard, ObjectCard, Row } from "./scene";
import type { Selection } from "./selection";
import { CHANGE_WORDS, describeObject, describeSlot } from "./wording";

interface Pen {
  readonly ink: Ink;
  readonly interactive: boolean;
  readonly selection: Selection;
}

const RADIUS = 6;

/** Like a highlighter pen, it works on light and dark paper alike. */
const MARKER = "#f2b91e";

export function FrameBox({ card, pen }: { card: FrameCard; pen: Pen }): JSX.Element {
  const { frame, width, height, running } = card;
  const { ink } = pen;
  return (
    <g class="frame" data-frame={frame.key} transform={`translate(${card.x} ${card.y})`}>
      <rect width={width} height={height} fill={ink.paper} />
      <g>
        <title>{printable(frame.title)}</title>
        <rect width={width} height={HEADER} fill={ink.text} fill-opacity={running ? 0.11 : 0.05} />
        <Label x={PADDING} y={HEADER / 2} text={card.title} fill={running ? ink.text : ink.muted} bold={running} />
      </g>
      <Rows card={card} pen={pen} rule={ink.muted} names />
      <rect class="border" width={width} height={height} fill="none" stroke={running ? ink.text : ink.muted} />
    </g>
  );
}

export function ObjectBox({ card, place, pen }: { card: ObjectCard; place: Point; pen: Pen }): JSX.Element {
  const { object, width, height } = card;
  const { ink } = pen;
  const colour = ink.object(object.tag);
  const shape = { width, height, rx: RADIUS };
  const border = { stroke: colour, "stroke-width": 1.25, ...(object.outside && DOTTED) };
  const badge = object.change && CHANGE_WORDS[object.change];
  return (
    <g class="object" data-object={object.key} transform={`translate(${place.x} ${place.y})`}>
      <g opacity={object.change === "lost" ? 0.45 : undefined}>
        {object.many &&
          [PILE, PILE / 2].map((by) => <rect key={by} x={by} y={by} {...shape} fill={ink.paper} {...border} />)}
        <Ring object={object} pen={pen} x={-3} y={-3} width={width + 6} height={height + 6} />
        <rect {...shape} fill={ink.paper} />
        <g {...asButton(pen)}>
          <title>{describeObject(object)}</title>
          <path d={headerPath(width, height)} fill={colour} fill-opacity={0.13} />
          <Tag x={PADDING - 1} y={HEADER / 2} tag={object.tag} ink={ink} solid />
          <Label x={PADDING + tagWidth(object.tag) + 4} y={HEADER / 2} text={card.title} bold />
          {object.frozen && <Lock x={width - LOCK - 2} y={HEADER / 2} ink={ink} />}
          {card.lines.map((line, at) => (
            <Label key={at} x={PADDING} y={HEADER + ROW / 2 + at * LINE} text={line} {...textLook(object, ink)} />
          ))}
          {card.origin !== null && (
            <Label
              x={PADDING}
              y={HEADER + ROW / 2 + card.lines.length * LINE}
              text={card.origin}
              fill={ink.muted}
              italic
            />
          )}
        </g>
        <Rows card={card} pen={pen} rule={colour} names={false} />
        <rect class="border" {...shape} fill="none" {...border} />
      </g>
      {badge && (
        <Badge right={width - 5} text={badge} fill={object.change === "lost" ? ink.muted : ink.changed} ink={ink} />
      )}
    </g>
  );
}

const DOTTED = { "stroke-dasharray": "0.1 3.5", "stroke-linecap": "round", "stroke-width": 1.75 } as const;

function textLook({ outside }: DiagramObject, ink: Ink): { fill: string; italic: boolean } {
  return { fill: outside ? ink.muted : ink.text, italic: outside };
}

function headerPath(width: number, height: number): string {
  const arc = (dx: number, dy: number): string => `a${RADIUS} ${RADIUS} 0 0 1 ${dx * RADIUS} ${dy * RADIUS}`;
  const top = `M0 ${RADIUS}${arc(1, -1)}H${width - RADIUS}${arc(1, 1)}`;
  return height > HEADER ? `${top}V${HEADER}H0z` : `${top}V${HEADER - RADIUS}${arc(-1, 1)}H${RADIUS}${arc(-1, -1)}z`;
}

/** Its `<title>` is its name for a screen reader. */
function asButton({ interactive }: Pen): object {
  return interactive ? { role: "button", tabindex: 0 } : {};
}

/** Shown around an object in focus; the panel's styles also show it under the pointer and the keyboard. */
function Ring(props: Point & { object: DiagramObject; pen: Pen; width: number; height: number }): JSX.Element | null {
  const { object, pen, ...area } = props;
  const focused = pen.selection.focused.includes(object.key);
  if (!focused && !pen.interactive) return null;
  const stroke = pen.ink.object(object.tag);
  return (
    <rect class="ring" {...area} rx={RADIUS + 2} fill="none" stroke={stroke} stroke-width={2} opacity={+focused} />
  );
}

function Rows({ card, pen, rule, names }: { card: Card; pen: Pen; rule: string; names: boolean }): JSX.Element {
  const { rows, note, width } = card;
  const rules = rows.map((row) => `M0 ${row.y}h${width}M${dividerOf(card, row)} ${row.y}v${row.height}`);
  if (note) rules.push(`M0 ${note.y}h${width}`);
  return (
    <g>
      {rows.map((row) => (
        <SlotRow key={row.slot.label} row={row} card={card} pen={pen} isName={names} />
      ))}
      {rules.length > 0 && <path d={rules.join("")} stroke={rule} stroke-opacity={0.3} stroke-width={0.75} />}
      {note && <Label x={PADDING} y={note.y + ROW / 2} text={note.text} fill={pen.ink.muted} italic />}
    </g>
  );
}

function SlotRow({ row, card, pen, isName }: { row: Row; card: Card; pen: Pen; isName: boolean }): JSX.Element {
  const { slot, embedded, height } = row;
  const { ink } = pen;
  const description = describeSlot(slot, pen.selection.objects);
  const changed = slot.changed || embedded?.change === "changed";
  const quiet = slot.shadowed || slot.role === "default" || (slot.role === "element" && /^[\d…]+$/.test(slot.label));
  const italic =
    slot.role === "default" || slot.role === "self" || slot.role === "captured" || slot.role === "temporary";
  const area = { x: 0.5, y: 0.5, width: card.width - 1, height: height - 1 };
  return (
    <g
      class="slot"
      data-slot={slot.label}
      transform={`translate(0 ${row.y})`}
      {...(isName && slot.targets.length > 0 && asButton(pen))}
    >
      <title>{description}</title>
      <rect class="band" {...area} rx={isName ? 0 : 3} fill={MARKER} fill-opacity={changed ? 0.2 : 0} />
      {changed && <rect x={1.5} y={4} width={2.5} height={height - 8} rx={1} fill={ink.changed} />}
      <Label x={PADDING} y={ROW / 2} text={row.label} fill={quiet ? ink.muted : ink.text} italic={italic} />
      {slot.shadowed && <path d={`M${PADDING - 1} ${ROW / 2}h${widthOf(row.label) + 2}`} stroke={ink.muted} />}
      {embedded ? (
        <EmbeddedString object={embedded} text={row.value} x={dividerOf(card, row)} right={card.width} pen={pen} />
      ) : (
        row.value !== "" && <Label x={dividerOf(card, row) + PADDING} y={ROW / 2} text={row.value} />
      )}
    </g>
  );
}

function EmbeddedString(props: {
  object: DiagramObject;
  text: string;
  x: number;
  right: number;
  pen: Pen;
}): JSX.Element {
  const { object, text, x, right, pen } = props;
  return (
    <g class="embedded" data-object={object.key} {...asButton(pen)}>
      <title>{describeObject(object)}</title>
      <Ring object={object} pen={pen} x={x + 2} y={1} width={right - x - 4} height={ROW - 2} />
      <Tag x={x + PADDING - 1} y={ROW / 2} tag={object.tag} ink={pen.ink} solid={false} />
      <Label x={x + PADDING + tagWidth(object.tag) + 2} y={ROW / 2} text={text} />
      {object.frozen && <Lock x={right - LOCK - 2} y={ROW / 2} ink={pen.ink} />}
    </g>
  );
}
