// Each statement that adds to a value copies its set of objects, so thousands of them would take quadratic time and
// memory. Past a limit the objects escape, and the value only says that it is something unseen.

import { Heap } from "../../heap/heap";
import { isTooWide, Kind, makeValue, NO_TOKEN, type Value } from "../../heap/value";
import { escape } from "./escape";
import type { Machine } from "./machine";
import type { List } from "../../heap/list";
import { withEntries, type Table } from "../../heap/table";
import { MAX_LATE_ELEMENTS, STEPS_WITH_LARGE_COLLECTIONS } from "./limits";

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

/** Between two statements of a long top level, where no other path can bring them back, large collections say less. */
export function widenCollections(m: Machine): void {
  const { inexactCollections } = m.world;
  for (const object of m.steps < STEPS_WITH_LARGE_COLLECTIONS ? [] : inexactCollections) {
    if (!m.heap.has(object)) continue;
    const { list, table } = m.heap.read(object);
    const less = { list: list && widenedList(m, list), table: table && widenedTable(m, table) };
    if (less.list !== list || less.table !== table) Object.assign(m.heap.edit(object), less);
  }
  inexactCollections.clear();
}

function widenedList(m: Machine, list: List): List {
  if (!list.rest) return list;
  if (list.items.length + list.rest.objects.length <= 2 * MAX_LATE_ELEMENTS) return list;
  const rest = escaped(m, [...list.items.slice(MAX_LATE_ELEMENTS), list.rest]);
  return { items: list.items.slice(0, MAX_LATE_ELEMENTS), rest, size: list.size };
}

function widenedTable(m: Machine, table: Table): Table {
  const { entries, others } = table;
  if (!others) return table;
  const widest = Math.max(others.key.objects.length, ...[others, ...entries].map(({ value }) => value.objects.length));
  if (entries.length + widest <= 2 * MAX_LATE_ELEMENTS) return table;
  const dropped = [...entries.slice(MAX_LATE_ELEMENTS / 2), others];
  const kept = entries.slice(0, MAX_LATE_ELEMENTS / 2).map((entry) => {
    return entry.value.objects.length > MAX_LATE_ELEMENTS / 2 ? { ...entry, value: escaped(m, [entry.value]) } : entry;
  });
  const key = escaped(
    m,
    dropped.map((pair) => pair.key),
  );
  return withEntries(
    table,
    kept,
    {
      key,
      value: escaped(
        m,
        dropped.map((pair) => pair.value),
      ),
    },
    false,
  );
}

/** What stands for any of the values once their objects have escaped. */
function escaped(m: Machine, values: readonly Value[]): Value {
  let kinds = 0;
  for (const value of values) {
    escape(m, value);
    kinds |= value.kinds | (value.objects.length > 0 ? Kind.unseen : 0);
  }
  return makeValue(NO_TOKEN, [], kinds);
}
