// Each statement that adds to a value copies its set of objects, so thousands of them would take quadratic time and
// memory. Past a limit the objects escape, and the value only says that it is something unseen.

import { tick } from "../heap/clock";
import { Heap } from "../heap/heap";
import { isCrowded, Kind, makeValue, wasCrowdedSince, type Value } from "../heap/value";
import { escape } from "./escape";
import { STEPS_BETWEEN_THINNINGS } from "./limits";
import type { Machine } from "./machine";

export function thinOut(m: Machine): void {
  if (!wasCrowdedSince(m.thinned.at) || m.steps < m.thinned.steps + STEPS_BETWEEN_THINNINGS) return;
  for (const object of m.heap.changedSince(Heap.empty())) {
    const crowds: Value[] = [];
    m.heap.lastKnown(object).forEachValue((value) => isCrowded(value) && crowds.push(value));
    if (crowds.length === 0) continue;
    for (const crowd of crowds) escape(m, crowd);
    m.heap.put(m.heap.read(object).mapped(thinned));
  }
  m.thinned = { at: tick(), steps: m.steps };
}

function thinned(value: Value): Value {
  return isCrowded(value) ? makeValue(value.token, [], value.kinds | Kind.unseen, value.known) : value;
}
