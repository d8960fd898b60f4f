// What Array's methods do to a list of elements. Null stands for an index or a count that we do not know.

import { answer, negate, type Answer } from "../../heap/answer";
import { Joiner } from "../../heap/joiner";
import { anyElement, concatenated, dropped, EMPTY_LIST, exactList, hasIndex, joinLists } from "../../heap/list";
import { looseList, MAX_ITEMS, presentAt, repeatedList, type List } from "../../heap/list";
import { NIL, NO_TOKEN, orNil, union, unionOf, withToken, type Value } from "../../heap/value";

export function isEmpty(list: List): Answer {
  return negate(hasIndex(list, 0));
}

/** Any number of its elements, in any order. */
export function someOf(list: List): List {
  return looseList(anyElement(list));
}

export function shuffled(list: List): List {
  if (list.size === 1) return list;
  return list.rest ? looseList(anyElement(list), list.size) : repeatedList(anyElement(list), list.size);
}

export function eitherList(a: List, b: List): List {
  return joinLists(a, b, new Joiner(false));
}

/** For a slot of many objects, where one token would claim that they all hold the same. */
export function tokenless(value: Value): Value {
  return withToken(value, NO_TOKEN);
}

export function taken(list: List, count: number | null): List {
  if (count === null) return someOf(list);
  if (count <= list.items.length) return exactList(list.items.slice(0, count));
  return list.size !== null && list.size > count ? { ...list, size: count } : list;
}

export function skipped(list: List, count: number | null): List {
  return count === null ? someOf(list) : dropped(list, count);
}

export function takenLast(list: List, count: number | null): List {
  if (count === 0) return EMPTY_LIST;
  if (count === null) return someOf(list);
  if (list.size !== null) return dropped(list, Math.max(list.size - count, 0));
  return looseList(anyElement(list, Math.max(list.items.length - count, 0)), count <= list.items.length ? count : null);
}

export function skippedLast(list: List, count: number | null): List {
  if (count === null) return someOf(list);
  if (list.size !== null) return taken(list, Math.max(list.size - count, 0));
  const sure = Math.max(list.items.length - count, 0);
  return { items: list.items.slice(0, sure), rest: anyElement(list, sure), size: null };
}

export function reversed(list: List): List {
  return list.rest ? shuffled(list) : exactList(list.items.toReversed());
}

export function rotated(list: List, count: number | null): List {
  if (list.rest || count === null || list.items.length === 0) return shuffled(list);
  const { length } = list.items;
  const start = ((count % length) + length) % length;
  return exactList([...list.items.slice(start), ...list.items.slice(0, start)]);
}

export function multiplied(list: List, times: number | null): List {
  if (times === 0 || list.size === 0) return EMPTY_LIST;
  const size = times === null || list.size === null ? null : times * list.size;
  if (size === null || size > MAX_ITEMS || list.rest) return looseList(anyElement(list), size);
  return exactList(Array.from({ length: times ?? 0 }, () => list.items).flat());
}

/** `keeps` is also asked about the rest as a whole, with a null index. */
export function filtered(list: List, keeps: (element: Value, index: number | null) => Answer): List {
  const verdicts = list.items.map((item, index) => keeps(item, index));
  const restKept = list.rest ? keeps(list.rest, null) : "no";
  if (verdicts.every((it) => it === "yes") && (!list.rest || restKept === "yes")) return list;
  const unsureAt = verdicts.includes("maybe") ? verdicts.indexOf("maybe") : verdicts.length;
  const sure = list.items.filter((_, index) => index < unsureAt && verdicts[index] === "yes");
  const later = list.items.filter((_, index) => index >= unsureAt && verdicts[index] !== "no");
  if (list.rest && restKept !== "no") later.push(list.rest);
  return concatenated(exactList(sure), looseList(unionOf(later)));
}

export function someElement(list: List, holds: (element: Value) => Answer): Answer {
  let found: Answer = "no";
  for (const item of list.items) {
    const verdict = holds(item);
    if (verdict === "yes") return verdict;
    if (verdict === "maybe") found = verdict;
  }
  return list.rest && holds(list.rest) !== "no" ? "maybe" : found;
}

/** The index from the front that `index` names, where that can be told. */
export function fromFront(list: List, index: number | null): number | null {
  if (index === null || index >= 0) return index;
  return list.size === null ? null : index + list.size;
}

/** A stretch of a list. Its `start` is from the front, so a negative one lies before the list. */
export interface Stretch {
  readonly start: number | null;
  readonly length: number | null;
}

/** Whether `list[start, length]` is an array rather than nil. */
export function hasStretch(list: List, { start, length }: Stretch): Answer {
  if (start === null) return "maybe";
  if (start < 0 || (length !== null && length < 0)) return "no";
  const begins = start === 0 ? answer(true) : hasIndex(list, start - 1);
  return length === null && begins === "yes" ? "maybe" : begins;
}

export function stretchOf(list: List, { start, length }: Stretch): List {
  return start === null ? someOf(list) : taken(dropped(list, Math.max(start, 0)), length);
}

/** After `list[start, length] = inserted`, which pads with nil up to a start past the end. */
export function spliced(list: List, { start, length }: Stretch, inserted: List): List {
  if (start === null) return looseList(orNil(union(anyElement(list), anyElement(inserted))));
  const padding = list.size === null ? null : Math.max(start - list.size, 0);
  const kept = taken(list, start);
  const front = start <= list.items.length ? kept : concatenated(kept, repeatedList(NIL, padding));
  return concatenated(concatenated(front, inserted), skipped(dropped(list, start), length));
}

export function withoutStretch(list: List, { start, length }: Stretch): List {
  if (start === null) return someOf(list);
  return start < 0 ? list : concatenated(taken(list, start), skipped(dropped(list, start), length));
}

/** The list with a mark of its own, so that `===` tells whether it has been replaced since. */
export function distinct(list: List): List {
  return { ...list };
}

/** The element for a pass of a loop that has come as far as `reached`, where a null index is any later pass. */
export function elementForPass(list: List, index: number | null, reached: number): Value {
  return index === null ? anyElement(list, reached) : presentAt(list, index);
}
