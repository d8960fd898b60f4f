// An index of events by the objects that they concern.

import type { HeapObject } from "../../heap/object";

export function byObject<T>(items: readonly T[], objectsOf: (item: T) => readonly HeapObject[]): Map<HeapObject, T[]> {
  const index = new Map<HeapObject, T[]>();
  for (const item of items) {
    for (const object of objectsOf(item)) {
      const known = index.get(object);
      if (known) known.push(item);
      else index.set(object, [item]);
    }
  }
  return index;
}
