// The elements of an array or an argument list: those known by position, then any number known only as a group.

import { answer, type Answer } from "./answer";
import type { Joiner } from "./joiner";
import { isNothing, NIL, NOTHING, orNil, union, unionOf, UNSEEN, type Value } from "./value";

/** Past this many, further elements join the rest: more keeps long arrays exact, and makes each push dearer. */
export const MAX_ITEMS = 256;

export interface List {
  /** The first elements, all surely there. */
  readonly items: readonly Value[];
  /** What each later element may be. With a token or a single object, it says that they are all that one object. */
  readonly rest: Value | null;
  /** Always known where there is no rest. */
  readonly size: number | null;
}

export function exactList(items: readonly Value[]): List {
  return { items, rest: null, size: items.length };
}

export const EMPTY_LIST = exactList([]);
export const UNSEEN_LIST: List = { items: [], rest: UNSEEN, size: null };

/** `size` elements, or any number, each of which is one of `element`. */
export function looseList(element: Value, size: number | null = null): List {
  return isNothing(element) || size === 0 ? EMPTY_LIST : { items: [], rest: element, size };
}

/** One value in every slot. */
export function repeatedList(element: Value, size: number | null): List {
  if (size === null || size > MAX_ITEMS) return looseList(element, size);
  return exactList(new Array<Value>(Math.max(size, 0)).fill(element));
}

/** Any element from the index `from` on; `NOTHING` if there is none. */
export function anyElement(list: List, from = 0): Value {
  return union(unionOf(from === 0 ? list.items : list.items.slice(from)), list.rest ?? NOTHING);
}

export function hasIndex(list: List, index: number | null): Answer {
  if (index === null) return list.size === 0 ? "no" : "maybe";
  const needed = index < 0 ? -index : index + 1;
  if (list.size !== null) return answer(needed <= list.size);
  return needed <= list.items.length ? "yes" : "maybe";
}

/** The element at `index` (negative from the end, null for unknown) if there is one. */
export function presentAt(list: List, index: number | null): Value {
  if (hasIndex(list, index) === "no") return NOTHING;
  if (index === null) return anyElement(list);
  if (index < 0 && list.size === null) return anyElement(list, Math.max(list.items.length + index, 0));
  return list.items[index < 0 ? index + (list.size ?? 0) : index] ?? list.rest ?? NOTHING;
}

/** What `array[index]` gives. */
export function elementAt(list: List, index: number | null): Value {
  const present = hasIndex(list, index);
  if (present === "no") return NIL;
  return present === "yes" ? presentAt(list, index) : orNil(presentAt(list, index));
}

export function concatenated(first: List, second: List): List {
  if (second.size === 0) return first;
  if (first.size === 0) return second;
  const size = first.size === null || second.size === null ? null : first.size + second.size;
  if (first.rest) return { items: first.items, rest: union(first.rest, anyElement(second)), size };
  const items = first.items.slice();
  for (const item of second.items) items.push(item);
  if (items.length <= MAX_ITEMS) return { items, rest: second.rest, size };
  return { items: items.slice(0, MAX_ITEMS), rest: anyElement({ items, rest: second.rest, size }, MAX_ITEMS), size };
}

export function appended(list: List, element: Value): List {
  return concatenated(list, exactList([element]));
}

/** Without its first `count` elements. */
export function dropped(list: List, count: number): List {
  const size = list.size === null ? null : Math.max(list.size - count, 0);
  return size === 0 ? EMPTY_LIST : { items: list.items.slice(count), rest: list.rest, size };
}

/** After `array[index] = element`. */
export function storedAt(list: List, index: number | null, element: Value): List {
  const at = index !== null && index < 0 ? (list.size === null ? null : index + list.size) : index;
  if (at === null) {
    const items = list.items.map((item) => union(item, element));
    const rest = list.rest && union(list.rest, element);
    if (index !== null) return { items, rest, size: list.size };
    return { items, rest: orNil(rest ?? element), size: null };
  }
  if (at < 0) return list;
  if (at < list.items.length) return { items: list.items.with(at, element), rest: list.rest, size: list.size };
  if (!list.rest) return appended(concatenated(list, repeatedList(NIL, at - list.items.length)), element);
  const rest = union(list.rest, element);
  if (list.size !== null && at <= list.size) return { items: list.items, rest, size: Math.max(list.size, at + 1) };
  return { items: list.items, rest: orNil(rest), size: null };
}

export function mapList(list: List, change: (element: Value) => Value): List {
  return { items: list.items.map((item) => change(item)), rest: list.rest && change(list.rest), size: list.size };
}

export function joinLists(left: List, right: List, joiner: Joiner): List {
  if (left === right) return left;
  const shared = Math.min(left.items.length, right.items.length);
  const items = left.items.slice(0, shared).map((item, index) => joiner.value(item, right.items[index] ?? NOTHING));
  const rest = joiner.pooled(anyElement(left, shared), anyElement(right, shared));
  const size = left.size === right.size ? left.size : null;
  joiner.note(shared === left.items.length && size === left.size);
  return isNothing(rest) ? exactList(items) : { items, rest, size };
}
