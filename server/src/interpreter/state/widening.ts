// Each statement that adds to a value copies its set of objects, so thousands of them would take quadratic time and
// memory. Past a limit the objects escape, and the value only says that it is something unseen.

import { Heap } from "../../heap/heap";
import { isTooWide, Kind, makeValue, type Value } from "../../heap/value";
import { escape } from "./escape";
import type { Machine } from "./machine";

export function widen(m: Machine): void {
  for (const object of m.heap.changedSince(Heap.empty())) {
    const wideValues: Value[] = [];
    m.heap.lastKnown(object).forEachValue((value) => isTooWide(value) && wideValues.push(value));
    if (wideValues.length === 0) continue;
    for (const wide of wideValues) escape(m, wide);
    m.heap.put(m.heap.read(object).mapped(widened));
  }
}

function widened(value: Value): Value {
  return isTooWide(value) ? makeValue(value.token, [], value.kinds | Kind.unseen, value.known) : value;
}
