// The slots of an object, as the diagram draws them.

import { isConstantName } from "../heap/contents";
import type { Heap } from "../heap/heap";
import type { List } from "../heap/list";
import type { HeapObject } from "../heap/object";
import type { Table } from "../heap/table";
import { Kind, unionOf, type Value } from "../heap/value";
import { areSame } from "../heap/verdict";
import { blockOf } from "../interpreter/state/block";
import { keyLabel } from "../interpreter/evaluation/keys";
import { peekLocal } from "../interpreter/state/locals";
import { classOf } from "../interpreter/state/ruby-module";
import { immediates } from "./describe";
import type { DiagramSlot } from "./diagram-data";
import type { Viewpoint } from "./paths";

/** Further elements or entries share one last slot. */
const MOST_SLOTS = 32;

/** This many equal slots in a row, or more, are drawn as one. */
const FOLDED_RUN = 6;

export interface Slot {
  readonly label: string;
  readonly role: DiagramSlot["role"];
  readonly value: Value;
  /** The slot itself may be missing. */
  readonly unsure?: boolean;
  readonly shadowed?: boolean;
  /** The label of this temporary is the code that gave its value. */
  readonly isCode?: boolean;
}

/** A class may keep a great deal for other files' use. */
export function shownIn({ heap, vocabulary }: Viewpoint, object: HeapObject): Slot[] {
  const slots = heldBy(heap, object);
  return object.shape === "module" ? slots.filter(({ label }) => vocabulary.has(label)) : slots;
}

export function heldBy(heap: Heap, object: HeapObject): Slot[] {
  const { list, table, fields } = heap.read(object);
  const slots = list ? capped(elementSlots(list)) : table ? entrySlots(table, object.shape === "set") : [];
  for (const [name, value] of fields ?? []) {
    if (isShown(object, name, value)) slots.push({ label: name.replace(/^\./, ""), role: "field", value });
  }
  const code = blockOf(object);
  if (code?.kind !== "closure") return slots;
  const captured = code.node.scope.captures.map((local): Slot => ({
    label: local.name,
    role: "captured",
    value: peekLocal(heap, code.activation, local),
  }));
  return [...slots, ...captured];
}

/** A field with a dot is a struct's member, or else the library's own note, which shows only if it is a real object. */
function isShown(object: HeapObject, name: string, value: Value): boolean {
  if (!name.startsWith(".")) return !isConstantName(name) && !name.startsWith("@@");
  const klass = classOf(object);
  if (klass?.members || klass?.ancestors.some(({ isCore, name }) => isCore && name === "OpenStruct")) return true;
  return (
    [".begin", ".end"].includes(name) ||
    ([".source", ".receiver", ".message"].includes(name) && value.objects.length > 0)
  );
}

function capped(slots: Slot[]): Slot[] {
  if (slots.length <= MOST_SLOTS) return slots;
  const others = slots.slice(MOST_SLOTS - 1);
  const [first, last] = [others[0]?.label.split("…")[0] ?? "", others.at(-1)?.label.split("…").at(-1) ?? ""];
  const label = /^\d+$/.test(first) ? `${first}…${last}` : `${others.length} more`;
  return [
    ...slots.slice(0, MOST_SLOTS - 1),
    { label, role: "element", value: unionOf(others.map(({ value }) => value)) },
  ];
}

function elementSlots({ items, rest, size }: List): Slot[] {
  const slots: Slot[] = [];
  for (let first = 0; first < items.length;) {
    const value = items[first];
    if (!value) break;
    let next = first + 1;
    while (next < items.length && areSame(value, items[next] ?? value)) next++;
    if (next - first < FOLDED_RUN) next = first + 1;
    slots.push({ label: next - first > 1 ? `${first}…${next - 1}` : String(first), role: "element", value });
    first = next;
  }
  if (rest)
    slots.push({
      label: `${items.length}…${size === null ? "" : size - 1}`,
      role: "element",
      value: rest,
      unsure: size === null,
    });
  return slots;
}

function entrySlots({ entries, others, hashDefault, defaultBlock }: Table, isSet: boolean): Slot[] {
  const listed = entries.flatMap(({ id, key, value, sure }, index): Slot[] => {
    const unsure = !sure;
    if (isSet) return [{ label: String(index), role: "element", value: key, unsure }];
    // An array can change, so it gets a box even as a key.
    const label = id.startsWith("[") ? null : keyLabel(id);
    if (label !== null) return [{ label, role: "element", value, unsure }];
    return [
      { label: `key ${index}`, role: "element", value: key, unsure },
      { label: `value ${index}`, role: "element", value, unsure },
    ];
  });
  const slots = capped(listed);
  if (others)
    slots.push({
      label: isSet ? "…" : `${otherKeys(others.key)} …`,
      role: "element",
      value: isSet ? others.key : others.value,
      unsure: true,
    });
  const isSetUp = (value: Value): boolean =>
    value.objects.length > 0 || (value.kinds & ~(Kind.nil | Kind.unseen)) !== 0;
  if (isSetUp(hashDefault)) slots.push({ label: "default", role: "default", value: hashDefault });
  if (isSetUp(defaultBlock)) slots.push({ label: "default block", role: "default", value: defaultBlock });
  return slots;
}

function otherKeys(key: Value): string {
  return key.objects.length === 0 && (key.kinds & Kind.unseen) === 0 ? immediates(key).join(", ") : "other keys";
}
