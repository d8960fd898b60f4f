// Holds what the analysis claims of each place, such as `result[0]`, against what CRuby found there.

import type { Contents } from "../../server/src/heap/contents";
import type { Heap } from "../../server/src/heap/heap";
import { presentAt } from "../../server/src/heap/list";
import type { HeapObject } from "../../server/src/heap/object";
import { anyKey, anyValue, isExact, tableSize } from "../../server/src/heap/table";
import { Kind, mayBeUnseen, NOTHING, union, unionOf, UNSEEN, type Value } from "../../server/src/heap/value";
import { compare } from "../../server/src/heap/verdict";
import { classOf } from "../../server/src/interpreter/state/ruby-module";

/** A local, then steps such as `element 0`, `key 1`, `value 1`, `default` or `field .x`. */
export interface Place {
  readonly path: readonly string[];
  readonly id: number;
  readonly type: string;
  readonly frozen: boolean;
  /** The text of a string, number or symbol, or the size of a collection. */
  readonly value: string | number | null;
}

export interface State {
  readonly heap: Heap;
  readonly locals: ReadonlyMap<string, Value>;
}

export interface Claim {
  readonly name: string;
  readonly place: Place;
  readonly value: Value;
}

const KINDS: Readonly<Record<string, number>> = {
  NilClass: Kind.nil,
  TrueClass: Kind.true,
  FalseClass: Kind.false,
  Integer: Kind.integer,
  Float: Kind.float,
  Symbol: Kind.symbol,
};

export function claimAt({ heap, locals }: State, place: Place, prefix = ""): Claim {
  const [local, ...steps] = place.path;
  let value = locals.get(local) ?? NOTHING;
  for (const step of steps) {
    const parts = unionOf(value.objects.map((object) => partOf(heap.read(object), step)));
    value = mayBeUnseen(value) ? union(parts, UNSEEN) : parts;
  }
  return { name: prefix + place.path.join(" > "), place, value };
}

function partOf(contents: Contents, step: string): Value {
  const [kind, which] = step.split(" ");
  const { list, table } = contents;
  if (kind === "field") return contents.field(which);
  if (kind === "element") return list ? presentAt(list, Number(which)) : NOTHING;
  if (!table) return NOTHING;
  if (kind === "default") return table.hashDefault;
  if (!isExact(table)) return kind === "key" ? anyKey(table) : anyValue(table);
  return table.entries[Number(which)]?.[kind === "key" ? "key" : "value"] ?? NOTHING;
}

/** Why the claimed value cannot be what CRuby found, or null if it can. */
export function misfit(heap: Heap, { place, value }: Claim): string | null {
  if (mayBeUnseen(value)) return null;
  const found = `${place.type} ${JSON.stringify(place.value)}`;
  const kind = KINDS[place.type];
  if (kind === undefined) {
    const reasons = value.objects.map((object) => objectMisfit(heap, object, place));
    return reasons.includes(null) ? null : `is ${found}, but the model says ${reasons.join(" or ") || "no object"}`;
  }
  if ((value.kinds & kind) === 0) return `is ${found}, which the model rules out`;
  if (value.known === null || place.value === null) return null;
  const agrees = value.known === (kind === Kind.symbol ? place.value : Number(place.value));
  return agrees ? null : `is ${found}, but the model says ${value.known}`;
}

function objectMisfit(heap: Heap, object: HeapObject, place: Place): string | null {
  const { text, list, table, frozen } = heap.read(object);
  const names = classOf(object)?.ancestors.map((module) => module.name) ?? [];
  const own = classOf(object)?.realClass.name ?? null;
  // The library folds some of Ruby's classes into their superclass, as it does the kinds of enumerator.
  const isFolded = place.type.startsWith(`${own}::`) || object.inexact || own === null;
  if (own !== place.type && !isFolded) return `a ${names.find((name) => name !== null)}`;
  if (frozen === (place.frozen ? "no" : "yes")) return place.frozen ? "not frozen" : "frozen";
  if (text !== null && text !== place.value) return JSON.stringify(text);
  const size = list ? list.size : table && tableSize(table);
  if (typeof place.value !== "number") return null;
  if (size !== null && size !== place.value) return `size ${size}`;
  return list && list.items.length > place.value ? `size at least ${list.items.length}` : null;
}

/** Identity is judged only against objects: whether two equal numbers are one object depends on the platform. */
export function identityOf(heap: Heap, a: Claim, b: Claim): "right" | "wrong" | "undecided" | "not judged" {
  if (a === b || b.place.type in KINDS) return "not judged";
  const verdict = compare(heap, a.value, b.value);
  if (verdict !== "same" && verdict !== "different") return "undecided";
  return (verdict === "same") === (a.place.id === b.place.id) ? "right" : "wrong";
}
