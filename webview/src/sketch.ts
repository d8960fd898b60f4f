// Proposes a column and a height for each box: where it was a step ago, or else level with the first arrow to it.
// Left to itself, ELK centres and reorders the whole picture whenever one arrow changes.

import { STACK, type SceneLink, type Scene } from "./scene";

export const BOX_GAP = 16;
export const ARROW_TO_BOX = 13;
export const ARROW_GAP = 8;

export interface GridPosition {
  /** The stack of frames is column 0. */
  readonly column: number;
  readonly y: number;
}

export interface Sketch {
  readonly places: ReadonlyMap<string, GridPosition>;
  /** For each link, the heights at which it passes the columns on its way, from left to right. */
  readonly passes: ReadonlyMap<string, readonly GridPosition[]>;
  /** How far arrows run up and down, plus the size of the picture: the less, the tidier. */
  readonly sprawl: number;
}

/** A box, or the arrows to one point on their way through a column. */
interface Item {
  readonly box: string | null;
  readonly height: number;
  readonly arrows: readonly SceneLink[];
  /** The height at which the topmost of the arrows comes in. */
  readonly entry: number;
  readonly wanted: number;
}

/** The part of a column that an item fills, and how far an arrow keeps from it. */
interface Stretch {
  readonly column: number;
  readonly top: number;
  readonly bottom: number;
  readonly gap: number;
}

/** Keeping places leaves holes and detours. Past this much more sprawl than a new start has, it starts anew. */
const TOLERANCE = { factor: 1.5, pixels: 300 };
const COLUMN_SPRAWL = 100;
const LONGEST_DETOUR = 200;

export function sketchOf(scene: Scene, before?: Sketch): Sketch {
  const fresh = draft(scene, new Map());
  if (!before) return fresh;
  const kept = draft(scene, before.places);
  return kept.sprawl <= fresh.sprawl * TOLERANCE.factor + TOLERANCE.pixels ? kept : fresh;
}

function draft(scene: Scene, before: Sketch["places"]): Sketch {
  const columns = columnsOf(scene, before);
  const columnOf = (id: string): number => columns.get(id) ?? 0;
  const forward = scene.links.filter(({ from, to }) => columnOf(from) < columnOf(to));
  const places = new Map<string, GridPosition>([[STACK, { column: 0, y: 0 }]]);
  const passes = new Map<string, GridPosition[]>(forward.map(({ id }) => [id, []]));
  const heightOf = ({ id, from, start }: SceneLink): number =>
    passes.get(id)?.at(-1)?.y ?? (places.get(from)?.y ?? 0) + start.y;
  const last = Math.max(...columns.values());
  let detours = 0;
  const taken: Stretch[] = [];

  for (let column = 1; column <= last; column++) {
    const boxes = scene.boxes
      .filter(({ id }) => columnOf(id) === column)
      .map(({ id, height }): Item => {
        const arrows = forward.filter(({ to }) => to === id);
        const entry = Math.min(...arrows.map(heightOf));
        const level = arrows.length === 0 ? 0 : Math.max(0, Math.min(...arrows.map((it) => heightOf(it) - it.endY)));
        return { box: id, height, arrows, entry, wanted: before.get(id)?.y ?? level };
      });
    const passing = forward.filter(({ from, to }) => columnOf(from) < column && column < columnOf(to));
    const bundles = byArrowhead(passing).map((arrows): Item => {
      const entry = Math.min(...arrows.map(heightOf));
      return { box: null, height: 1, arrows, entry, wanted: entry };
    });
    const stays = ({ box }: Item): boolean => box !== null && before.get(box)?.column === column;

    for (const [{ box, arrows, height }, y] of stacked(ordered([...boxes, ...bundles], stays), stays)) {
      for (const arrow of arrows) detours += Math.abs(y + (box === null ? 0 : arrow.endY) - heightOf(arrow));
      if (box !== null) places.set(box, { column, y });
      else for (const { id } of arrows) passes.get(id)?.push({ column, y });
      taken.push({ column, top: y, bottom: y + height, gap: box === null ? ARROW_GAP : ARROW_TO_BOX });
    }
  }
  for (const link of scene.links.filter(({ from, to }) => columnOf(to) < columnOf(from))) {
    const way = wayBack(columnOf(link.to), columnOf(link.from), heightOf(link), taken);
    passes.set(link.id, way);
    taken.push(...way.map(({ column, y }) => ({ column, top: y, bottom: y + 1, gap: ARROW_GAP })));
  }
  const bottom = Math.max(0, ...taken.map((stretch) => stretch.bottom));
  return { places, passes, sprawl: detours + bottom + last * COLUMN_SPRAWL };
}

/** Each box lies to the right of all that refer to it, but for the arrows that close a cycle. */
function columnsOf({ boxes, links }: Scene, before: Sketch["places"]): Map<string, number> {
  const targets = new Map<string, string[]>(boxes.map(({ id }) => [id, []]));
  for (const { from, to } of links) targets.get(from)?.push(to);
  const finished: string[] = [];
  const seen = new Set<string>();
  const visit = (id: string): void => {
    if (seen.has(id)) return;
    seen.add(id);
    targets.get(id)?.forEach(visit);
    finished.push(id);
  };
  for (const { id } of boxes) visit(id);

  const columns = new Map(boxes.map(({ id }) => [id, id === STACK ? 0 : (before.get(id)?.column ?? 1)]));
  const settled = new Set<string>();
  for (const id of finished.reverse()) {
    settled.add(id);
    for (const target of targets.get(id) ?? []) {
      if (!settled.has(target)) columns.set(target, Math.max(columns.get(target) ?? 1, (columns.get(id) ?? 0) + 1));
    }
  }
  const used = [...new Set(columns.values())].sort((a, b) => a - b);
  return new Map([...columns].map(([id, column]) => [id, used.indexOf(column)]));
}

/**
 * An arrow that closes a cycle runs straight back, at the first free height below its dot. Where none is near, it stays
 * at the dot's height, and ELK makes room for it below each box in its way.
 */
function wayBack(first: number, last: number, start: number, taken: readonly Stretch[]): GridPosition[] {
  const inTheWay = taken.filter(({ column }) => column >= first && column <= last);
  const isFree = (y: number): boolean => inTheWay.every(({ top, bottom, gap }) => y + gap < top || y >= bottom + gap);
  const free = Math.min(...inTheWay.map(({ bottom, gap }) => bottom + gap).filter((y) => y > start && isFree(y)));
  const y = free - start <= LONGEST_DETOUR ? free : start;
  return Array.from({ length: last - first + 1 }, (_, at) => ({ column: first + at, y }));
}

function byArrowhead(links: readonly SceneLink[]): SceneLink[][] {
  const groups = new Map<string, SceneLink[]>();
  for (const link of links) {
    const arrowhead = `${link.endY} ${link.to}`;
    groups.set(arrowhead, [...(groups.get(arrowhead) ?? []), link]);
  }
  return [...groups.values()];
}

/** Boxes that stay keep their order. The rest go where their arrows cross the fewest others. */
function ordered(items: readonly Item[], stays: (item: Item) => boolean): Item[] {
  const order = items.filter(stays).sort((a, b) => a.wanted - b.wanted);
  for (const item of items.filter((each) => !stays(each))) {
    const after = order.findLastIndex(({ entry, wanted }) =>
      entry === Infinity && item.entry !== Infinity ? wanted <= item.entry : entry <= item.entry,
    );
    order.splice(after + 1, 0, item);
  }
  return order;
}

/** From the top down. A newcomer rises into free space sooner than push a box that stays. */
function stacked(items: readonly Item[], stays: (item: Item) => boolean): [Item, number][] {
  const ceilings = new Map<Item, number>();
  let ceiling = Infinity;
  items.toReversed().forEach((item, at, upwards) => {
    const below = upwards[at - 1];
    ceiling = stays(item) ? item.wanted : ceiling - item.height - (below ? gapBetween(item, below) : 0);
    ceilings.set(item, ceiling);
  });

  let floor = 0;
  return items.map((item, at) => {
    const y = Math.max(floor, Math.min(item.wanted, ceilings.get(item) ?? Infinity));
    const below = items[at + 1];
    floor = y + item.height + (below ? gapBetween(item, below) : 0);
    return [item, y];
  });
}

function gapBetween(upper: Item, lower: Item): number {
  if (upper.box === null && lower.box === null) return ARROW_GAP;
  return upper.box === null || lower.box === null ? ARROW_TO_BOX : BOX_GAP;
}
