// Which slots of one object hold another, as last written.

import type { Contents } from "../../heap/contents";
import type { Heap } from "../../heap/heap";
import type { HeapObject } from "../../heap/object";
import type { Value } from "../../heap/value";
import type { Mutation } from "../../interpreter/state/events";
import { isWrittenEmpty } from "./written";

export type Slots = Pick<Contents, "list" | "table">;

/** The elements or values that are surely there. */
export function sureValues({ list, table }: Slots): readonly Value[] {
  return list?.items ?? table?.entries.filter(({ sure }) => sure).map(({ value }) => value) ?? [];
}

/** What the remaining slots may hold, of which there may be any number. */
export function looseValue({ list, table }: Slots): Value | null {
  return list?.rest ?? table?.others?.value ?? null;
}

/** Some element, value or field of `holder` may be `part`. */
export function mayHold(heap: Heap, holder: HeapObject, part: HeapObject): boolean {
  return partsOf(heap, holder).includes(part);
}

export function partsOf(heap: Heap, holder: HeapObject): HeapObject[] {
  const parts: HeapObject[] = [];
  heap.lastKnown(holder).forEachValue(({ objects }) => parts.push(...objects));
  return parts;
}

/** When `moment` came, the variable that `keeping` assigns held `kept`. */
export function stillKeeps(moment: Mutation, keeping: Mutation, kept: HeapObject): boolean {
  return keeping.target.objects.some((holder) =>
    moment.heap.lastKnown(holder).fields?.get(keeping.name)?.objects.includes(kept),
  );
}

/** It is written as an empty collection or string, and so is there to be filled. */
export function startsEmpty(object: HeapObject | null | undefined): boolean {
  return isWrittenEmpty(object?.site);
}
