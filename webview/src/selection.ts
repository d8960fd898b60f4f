// Chooses what to draw of a diagram: the focus, only what is shared, and no more than fits. What is left out is counted.

import type { Diagram, DiagramFrame, DiagramObject, DiagramSlot } from "../../server/src/views/diagram-data";
import { withFrozenStringsInline } from "./simplify";

/** More objects than this are hard to read and slow to lay out. */
export const FOLD_LIMIT = 60;

/** A method's picture with no more objects than this is drawn whole. */
const SMALL_PICTURE = 6;

export type Focus =
  | { readonly on: "name"; readonly frame: string; readonly label: string }
  | { readonly on: "objects"; readonly keys: readonly string[] };

export interface Filter {
  readonly focus: Focus | null;
  readonly onlyShared: boolean;
  readonly limit: number;
  /** In a method, what the step does not touch is drawn too. */
  readonly unfolded?: boolean;
}

export const NO_FILTER: Filter = { focus: null, onlyShared: false, limit: FOLD_LIMIT };

/** A frame or an object without the slots that lead only to what is not drawn. */
export type Pruned<Holder> = Holder & { readonly omitted: number };

export interface Selection {
  readonly frames: readonly Pruned<DiagramFrame>[];
  /** In the order in which a reader meets them, starting from the first name. */
  readonly objects: readonly Pruned<DiagramObject>[];
  /** The keys of the objects in focus. Empty if the focus does not exist at this step, and then it hides nothing. */
  readonly focused: readonly string[];
  /** How many objects the focus and `onlyShared` hide. */
  readonly filtered: number;
  /** How many more are past the limit, or share nothing with what a method's step touches. */
  readonly folded: number;
}

type Links = ReadonlyMap<string, readonly string[]>;

export function select(whole: Diagram, filter: Filter): Selection {
  const diagram = withFrozenStringsInline(whole, focusedKeys(whole, filter.focus));
  const byKey = new Map(diagram.objects.map((object) => [object.key, object]));
  const children: Links = new Map(diagram.objects.map(({ key, slots }) => [key, targetsOf(slots)]));
  const parents = reversed(children);
  const around = (keys: readonly string[]): Set<string> => closure(closure(keys, children), parents);

  const focused = focusedKeys(diagram, filter.focus).filter((key) => byKey.has(key));
  const conditions = [
    ...(focused.length > 0 ? [around(focused)] : []),
    ...(filter.onlyShared ? [around(sharedKeys(diagram))] : []),
  ];
  const wanted = diagram.objects.filter(({ key }) => conditions.every((keys) => keys.has(key)));

  const roots = targetsOf(diagram.frames.flatMap(({ slots }) => slots));
  const urgent = [...focused, ...wanted.filter(({ change }) => change !== null).map(({ key }) => key)];
  const isFolding = conditions.length === 0 && !filter.unfolded && diagram.objects.length > SMALL_PICTURE;
  const near = isFolding ? nearTouched(diagram, children, parents) : null;
  const drawn = mostRelevant(near ?? new Set(wanted.map(({ key }) => key)), roots, urgent, children, filter.limit);

  // A method's constants that cannot change, and in a folded picture what is not known, only crowd out the point.
  const isTelling = ({ changed, inline }: DiagramSlot): boolean => !near || changed || !inline?.endsWith("?");
  const isQuiet = ({ kind }: DiagramFrame): boolean => kind === "constants" && !!diagram.touched && !filter.unfolded;
  const keptIn =
    (frame: DiagramFrame) =>
    (slot: DiagramSlot): boolean =>
      conditions.length === 0 && !isQuiet(frame) && isTelling(slot);

  return {
    frames: diagram.frames
      .map((frame) => prune(frame, drawn, keptIn(frame)))
      .filter((frame) => frame.slots.length > 0 || !isQuiet(frame)),
    objects: readingOrder([...roots, ...drawn], drawn, children).flatMap((key) => {
      const object = byKey.get(key);
      return object ? [prune(object, drawn, (slot) => slot.role !== "field" || isTelling(slot))] : [];
    }),
    focused,
    filtered: diagram.objects.length - wanted.length,
    folded: wanted.length - drawn.size,
  };
}

/**
 * What the step touches, what is inside that, and whatever else leads to those. All that `self` holds would be the whole
 * picture again, so of that only the slots that changed count.
 */
function nearTouched({ touched, frames, objects }: Diagram, children: Links, parents: Links): Set<string> | null {
  if (!touched) return null;
  const selves = new Set(targetsOf(frames.flatMap(({ slots }) => slots.filter(({ role }) => role === "self"))));
  const drawable = objects.filter(({ key }) => touched.includes(key));
  const parts = drawable.flatMap(({ key, slots }) =>
    selves.has(key) ? targetsOf(slots.filter(({ changed }) => changed)) : key,
  );
  const inner = closure(parts, new Map([...children].filter(([key]) => !selves.has(key))));
  return closure([...inner, ...drawable.map(({ key }) => key)], parents);
}

function targetsOf(slots: readonly DiagramSlot[]): string[] {
  return slots.flatMap(({ targets }) => targets.map(({ object }) => object));
}

/** Whether one row of the diagram is several references: a run of elements, or what every missing key returns. */
export function standsForMany({ role, label }: DiagramSlot): boolean {
  return role === "default" || (role === "element" && /^\d+…/.test(label));
}

export function focusedKeys(diagram: Diagram, focus: Focus | null): readonly string[] {
  if (focus === null) return [];
  if (focus.on === "objects") return focus.keys;
  const slots = diagram.frames.find(({ key }) => key === focus.frame)?.slots ?? [];
  return targetsOf(slots.filter(({ label }) => label === focus.label));
}

function sharedKeys({ frames, objects }: Diagram): string[] {
  const references = new Map<string, number>();
  const repeated = new Set<string>();
  for (const slot of [...frames, ...objects].flatMap(({ slots }) => slots)) {
    for (const key of targetsOf([slot])) {
      references.set(key, (references.get(key) ?? 0) + 1);
      if (standsForMany(slot)) repeated.add(key);
    }
  }
  // A default block, or a run of slots that leads to as many objects, shares nothing.
  const isShared = ({ key, many, shape }: DiagramObject): boolean =>
    (references.get(key) ?? 0) > 1 || (repeated.has(key) && !many && shape !== "proc");
  return objects.filter(isShared).map(({ key }) => key);
}

function reversed(links: Links): Links {
  const result = new Map<string, string[]>([...links.keys()].map((key) => [key, []]));
  for (const [from, targets] of links) for (const to of targets) result.get(to)?.push(from);
  return result;
}

function closure(keys: Iterable<string>, links: Links): Set<string> {
  const reached = new Set(keys);
  for (const key of reached) for (const next of links.get(key) ?? []) reached.add(next);
  return reached;
}

/** The urgent objects with a way to each, in at most half the room; then those nearest to a name. */
function mostRelevant(
  wanted: ReadonlySet<string>,
  roots: readonly string[],
  urgent: readonly string[],
  children: Links,
  limit: number,
): ReadonlySet<string> {
  if (wanted.size <= limit) return wanted;
  const cameFrom = new Map<string, string | undefined>(roots.map((key) => [key, undefined]));
  for (const key of cameFrom.keys()) {
    for (const child of children.get(key) ?? []) if (!cameFrom.has(child)) cameFrom.set(child, key);
  }
  const first = new Set<string>();
  for (const key of urgent) {
    const path: string[] = [];
    for (let at: string | undefined = key; at !== undefined && !first.has(at); at = cameFrom.get(at)) path.unshift(at);
    for (const step of path.slice(0, Math.ceil(limit / 2) - first.size)) first.add(step);
  }
  const ranked = new Set([...first, ...cameFrom.keys(), ...wanted]);
  return new Set([...ranked].filter((key) => wanted.has(key)).slice(0, limit));
}

function readingOrder(starts: readonly string[], drawn: ReadonlySet<string>, children: Links): string[] {
  const order = new Set<string>();
  const pending = starts.toReversed();
  for (let key = pending.pop(); key !== undefined; key = pending.pop()) {
    if (order.has(key) || !drawn.has(key)) continue;
    order.add(key);
    pending.push(...(children.get(key) ?? []).toReversed());
  }
  return [...order];
}

function prune<Holder extends { readonly slots: readonly DiagramSlot[] }>(
  holder: Holder,
  drawn: ReadonlySet<string>,
  keepsInline: (slot: DiagramSlot) => boolean,
): Pruned<Holder> {
  const slots = holder.slots.flatMap((slot) => {
    const targets = slot.targets.filter(({ object }) => drawn.has(object));
    if (targets.length === 0) return slot.targets.length === 0 && keepsInline(slot) ? [slot] : [];
    return [
      targets.length === slot.targets.length
        ? slot
        : { ...slot, targets, inline: slot.inline === null ? "…" : `${slot.inline} or …` },
    ];
  });
  return { ...holder, slots, omitted: holder.slots.length - slots.length };
}
