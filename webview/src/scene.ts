// Gives frames, objects and their rows a size, and says which dot leads to which box. Nothing has a place yet.

import type { DiagramFrame, DiagramObject, DiagramSlot } from "../../server/src/views/diagram-data";
import { fileAndLine } from "../../server/src/views/other-files";
import { SMALL_FONT_SIZE, shorten, shortenApart, shortenAtStart, shortenName, widthOf, wrap } from "./lettering";
import { standsForMany, type Pruned, type Selection } from "./selection";

export const HEADER = 24;
export const ROW = 22;
export const LINE = 16;
export const PADDING = 7;
/** From a box's right side to the dots that its arrows leave from. */
const DOT_INSET = 11;
/** How far the pile of boxes that means "many objects" reaches past the top one. */
export const PILE = 6;
export const LOCK = 14;
const DOT_PITCH = 10;
const FRAME_INSET = 6;
const FRAME_GAP = 10;

/** The longest that each kind of text may be, in characters. The whole of it is in the tooltip and the outline. */
const CELLS = { title: 26, label: 22, inline: 22, embedded: 18, text: 26 };
const TEXT_LINES = 4;
/** A box grows no wider than this just to line up a long value with a long label in another row. */
const ALIGNED_WIDTH = 200;

export interface Row {
  readonly slot: DiagramSlot;
  readonly y: number;
  readonly height: number;
  readonly label: string;
  readonly value: string;
  /** A string that only this slot refers to is drawn in it, which saves a column of boxes. */
  readonly embedded: DiagramObject | null;
  readonly dots: readonly { readonly y: number; readonly target: string; readonly maybe: boolean }[];
}

/** What frames and objects have in common. Every `y` counts from the card's top. */
export interface Card {
  readonly title: string;
  readonly width: number;
  readonly height: number;
  /** Where the values start, in the rows that have room for it. */
  readonly labelWidth: number;
  readonly rows: readonly Row[];
  /** A last line such as "empty" or "… 3 more". */
  readonly note: { readonly text: string; readonly y: number } | null;
}

export interface FrameCard extends Card {
  readonly frame: Pruned<DiagramFrame>;
  /** Its place in the stack of frames. */
  readonly x: number;
  readonly y: number;
  readonly running: boolean;
}

export interface ObjectCard extends Card {
  readonly object: Pruned<DiagramObject>;
  readonly lines: readonly string[];
  /** Where another file made it: one more line, after the others. */
  readonly origin: string | null;
}

/** What a layout places: the stack of frames, or one object. */
export interface Box {
  readonly id: string;
  readonly width: number;
  readonly height: number;
}

/** `start` counts from the corner of the box `from`, and `endY` from the top of the box `to`. */
export interface SceneLink {
  readonly id: string;
  readonly from: string;
  readonly to: string;
  readonly start: { readonly x: number; readonly y: number };
  readonly endY: number;
  readonly target: DiagramObject;
  readonly maybe: boolean;
  readonly changed: boolean;
  readonly faded: boolean;
}

export interface Scene {
  readonly selection: Selection;
  /** Parents come before the block frames in them. */
  readonly frames: readonly FrameCard[];
  readonly objects: readonly ObjectCard[];
  /** The stack comes first. */
  readonly boxes: readonly Box[];
  readonly links: readonly SceneLink[];
}

export const STACK = "stack";

export function boxIdOf(objectKey: string): string {
  return `object ${objectKey}`;
}

export function tagWidth(tag: number): number {
  return Math.max(15, widthOf(String(tag), SMALL_FONT_SIZE) + 6);
}

export function sceneOf(selection: Selection): Scene {
  const embedded = embeddedStrings(selection);
  const frames = stackOf(selection.frames);
  const objects = selection.objects.filter(({ key }) => !embedded.has(key)).map((each) => objectCard(each, embedded));
  const boxes = [
    {
      id: STACK,
      width: Math.max(0, ...frames.map(({ width }) => width)),
      height: Math.max(0, ...frames.map(({ y, height }) => y + height)),
    },
    ...objects.map(({ object, width, height }) => {
      const pile = object.many ? PILE : 0;
      return { id: boxIdOf(object.key), width: width + pile, height: height + pile };
    }),
  ];
  return { selection, frames, objects, boxes, links: linksOf(frames, objects) };
}

function embeddedStrings({ frames, objects }: Selection): ReadonlyMap<string, DiagramObject> {
  const mayEmbed = new Map<string, boolean>();
  const note = (slot: DiagramSlot, isPart: boolean): void => {
    const plain = isPart && slot.targets.length === 1 && slot.inline === null && !standsForMany(slot);
    for (const { object, maybe } of slot.targets) mayEmbed.set(object, plain && !maybe && !mayEmbed.has(object));
  };
  for (const { slots } of frames) for (const slot of slots) note(slot, false);
  for (const { slots } of objects) for (const slot of slots) note(slot, slot.role !== "captured");
  const isPlainString = ({ shape, title, text, slots, many, outside }: DiagramObject): boolean =>
    shape === "string" && title === "String" && text !== null && slots.length === 0 && !many && !outside;
  return new Map(objects.filter((each) => mayEmbed.get(each.key) && isPlainString(each)).map((it) => [it.key, it]));
}

function objectCard(object: Pruned<DiagramObject>, embedded: ReadonlyMap<string, DiagramObject>): ObjectCard {
  const title = shortenName(object.title, CELLS.title);
  const lines = object.text === null ? [] : wrap(object.text, CELLS.text, TEXT_LINES);
  const origin = object.madeElsewhere && shortenAtStart(fileAndLine(object.madeElsewhere), CELLS.text);
  const allLines = origin === null ? lines : [...lines, origin];
  const top = HEADER + (allLines.length === 0 ? 0 : allLines.length * LINE + ROW - LINE);
  const knownEmpty = ["array", "hash", "set"].includes(object.shape) && !object.outside && lines.length === 0;
  const body = bodyOf(object, top, knownEmpty ? "empty" : null, embedded);
  const headerWidth = tagWidth(object.tag) + 5 + widthOf(title) + (object.frozen ? LOCK : 0);
  const width = Math.max(body.width, ...[headerWidth, ...allLines.map((line) => widthOf(line))].map(padded));
  return { ...body, object, title, lines, origin, width };
}

function padded(width: number): number {
  return width + 2 * PADDING;
}

function bodyOf(
  holder: Pruned<DiagramFrame | DiagramObject>,
  top: number,
  ifEmpty: string | null,
  strings: ReadonlyMap<string, DiagramObject>,
): Omit<Card, "title"> {
  const { slots, omitted } = holder;
  const isSet = "shape" in holder && holder.shape === "set";
  const rows: Row[] = [];
  let y = top;
  const labels = shortenApart(
    slots.map(({ label }) => label),
    CELLS.label,
  );
  for (const [at, slot] of slots.entries()) {
    // The members of a set have no index.
    const label = isSet && /^\d+$/.test(slot.label) ? "∈" : (labels[at] ?? "");
    const row = rowOf(slot, label, y, strings);
    rows.push(row);
    y += row.height;
  }
  const text = omitted > 0 ? `… ${omitted} more` : rows.length === 0 ? ifEmpty : null;
  const labelWidth = padded(Math.max(0, ...rows.map(({ label }) => widthOf(label))));
  return {
    rows,
    labelWidth,
    note: text === null ? null : { text, y },
    width: Math.max(
      padded(widthOf(text ?? "")),
      ...rows.map((row) => Math.min(ALIGNED_WIDTH, labelWidth + valueWidth(row))),
      ...rows.map((row) => padded(widthOf(row.label)) + valueWidth(row)),
    ),
    height: y + (text === null ? 0 : ROW),
  };
}

function rowOf(slot: DiagramSlot, label: string, y: number, strings: ReadonlyMap<string, DiagramObject>): Row {
  const embedded = slot.targets[0] && strings.get(slot.targets[0].object);
  if (embedded) {
    return { slot, y, height: ROW, label, value: shorten(embedded.text ?? "", CELLS.embedded), embedded, dots: [] };
  }
  const dots = slot.targets.map(({ object, maybe }, at) => ({
    y: y + ROW / 2 + at * DOT_PITCH,
    target: object,
    maybe,
  }));
  const height = ROW + Math.max(0, dots.length - 1) * DOT_PITCH;
  // What is not known may be nil anyway, and beside an arrow it only says that the arrow is not all.
  const isVague = slot.inline === "nil or ?" || (dots.length > 0 && slot.inline?.endsWith(" or ?"));
  const inline = isVague ? "?" : shorten(slot.inline ?? "?", CELLS.inline);
  const value = dots.length === 0 ? inline : slot.inline === null ? "" : `${inline} or`;
  return { slot, y, height, label, value, embedded: null, dots };
}

export function dividerOf({ labelWidth, width }: Card, row: Row): number {
  return Math.min(labelWidth, width - valueWidth(row));
}

function valueWidth({ value, embedded, dots }: Row): number {
  if (embedded) return padded(tagWidth(embedded.tag) + 3 + widthOf(value) + (embedded.frozen ? LOCK : 0));
  if (dots.length === 0) return padded(widthOf(value));
  return 2 * DOT_INSET + (value === "" ? 0 : PADDING + widthOf(value));
}

function stackOf(frames: readonly Pruned<DiagramFrame>[]): FrameCard[] {
  const keys = new Set(frames.map(({ key }) => key));
  const childrenOf = (key: string | null): Pruned<DiagramFrame>[] =>
    frames.filter(({ parent }) => (parent !== null && keys.has(parent) ? parent : null) === key);

  const stack = (siblings: readonly Pruned<DiagramFrame>[], x: number, top: number, gap: number): FrameCard[] => {
    let y = top;
    return siblings.flatMap((frame) => {
      const title = shortenName(frame.title, CELLS.title);
      const body = bodyOf(frame, HEADER, null, new Map());
      const inner = stack(childrenOf(frame.key), x + FRAME_INSET, y + body.height + FRAME_INSET, FRAME_INSET);
      const height = Math.max(body.height, ...inner.map((card) => card.y + card.height + FRAME_INSET - y));
      const width = Math.max(body.width, padded(widthOf(title)));
      const card = { ...body, frame, title, x, y, width, height, running: frame === frames.at(-1) };
      y += height + gap;
      return [card, ...inner];
    });
  };

  const cards = stack(childrenOf(null), 0, 0, FRAME_GAP);
  const full = Math.max(...cards.map(({ x, width }) => width + 2 * x));
  return cards.map((card) => {
    const width = full - 2 * card.x;
    const slack = width - card.labelWidth - Math.max(0, ...card.rows.map(valueWidth));
    return { ...card, width, labelWidth: card.labelWidth + Math.max(0, slack) };
  });
}

function linksOf(frames: readonly FrameCard[], objects: readonly ObjectCard[]): SceneLink[] {
  const byKey = new Map(objects.map(({ object }) => [object.key, object]));
  const sources = [
    ...frames.map((card) => ({ card, from: STACK, key: card.frame.key, x: card.x, y: card.y, lost: false })),
    ...objects.map((card) => {
      const { key, change } = card.object;
      return { card, from: boxIdOf(key), key, x: 0, y: 0, lost: change === "lost" };
    }),
  ];
  const links = sources.flatMap(({ card, from, key, x, y, lost }) =>
    card.rows.flatMap(({ slot, dots }) =>
      dots.flatMap((dot) => {
        const target = byKey.get(dot.target);
        if (!target) return [];
        const id = JSON.stringify([key, slot.label, target.key]);
        const start = { x: x + card.width - DOT_INSET, y: y + dot.y };
        const look = { maybe: dot.maybe, changed: slot.changed, faded: lost || slot.shadowed };
        return [{ id, from, to: boxIdOf(target.key), start, target, ...look }];
      }),
    ),
  );
  // Arrows that end at one point share their last stretch, where a solid one would hide a dashed one.
  const certain = new Set(links.filter(({ maybe }) => !maybe).map(({ to }) => to));
  const doubtful = new Set(links.filter(({ maybe }) => maybe).map(({ to }) => to));
  return links.map((link) => {
    const both = certain.has(link.to) && doubtful.has(link.to);
    return { ...link, endY: HEADER / 2 + (both ? (link.maybe ? 6 : -4) : 0) };
  });
}
