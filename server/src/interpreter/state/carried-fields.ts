// What a class's methods may leave in its instance variables, for its other methods to start from.

import { joinContents } from "../../heap/contents";
import type { Heap } from "../../heap/heap";
import { Joiner } from "../../heap/joiner";
import type { HeapObject } from "../../heap/object";
import { Kind, makeValue, NO_TOKEN, NOTHING, union, type Value } from "../../heap/value";
import { MAX_CARRIED_CHOICES, MAX_CARRIED_OBJECTS } from "./limits";
import type { Machine } from "./machine";
import { classOf, moduleOf, type RubyModule } from "./ruby-module";

/** A run read this variable before any method was known to fill it. */
export interface Miss {
  readonly klass: RubyModule;
  readonly name: string;
}

/** Other code may assign the variables too, so what is carried is only ever one of the possibilities. */
export class CarriedFields {
  private readonly byOwner = new Map<RubyModule, Map<string, Value>>();
  private misses: Miss[] = [];

  valueFor(m: Machine, object: HeapObject, name: string): Value {
    const klass = classOf(object);
    if (!klass) return NOTHING;
    const module = moduleOf(object);
    const value = union(
      this.carried(klass, name),
      (module && m.heap.lastKnown(module.object).fields?.get(name)) ?? NOTHING,
    );
    if (value.objects.length === 0) this.misses.push({ klass, name });
    return makeValue(NO_TOKEN, value.objects, Kind.unseen, null, value.provenance);
  }

  takeMisses(): readonly Miss[] {
    const { misses } = this;
    this.misses = [];
    return misses;
  }

  hasFilled({ klass, name }: Miss): boolean {
    return this.carried(klass, name).objects.length > 0;
  }

  /** Takes what a finished run has left in `self` into `base`, the heap from which later runs start. */
  harvest(heap: Heap, self: HeapObject, owner: RubyModule, base: Heap, keepPresumed: boolean): void {
    const fields = this.byOwner.get(owner) ?? new Map<string, Value>();
    this.byOwner.set(owner, fields);
    heap.lastKnown(self).fields?.forEach((value, name) => {
      const objects = value.objects.filter(isCarriable);
      if (objects.length === 0) return;
      const carried = union(fields.get(name) ?? NOTHING, makeValue(NO_TOKEN, objects, 0, null, value.provenance));
      if (carried.objects.length > MAX_CARRIED_CHOICES) return;
      fields.set(name, carried);
      copyInto(base, heap, objects, keepPresumed);
    });
  }

  private carried(klass: RubyModule, name: string): Value {
    return klass.ancestors.reduce(
      (value, module) => union(value, this.byOwner.get(module)?.get(name) ?? NOTHING),
      NOTHING,
    );
  }
}

/** A proc is carried only inside another object, as a default block is, and then knows nothing of its variables. */
function isCarriable(object: HeapObject): boolean {
  return !object.outside && object.internals === null;
}

function copyInto(base: Heap, heap: Heap, roots: readonly HeapObject[], keepPresumed: boolean): void {
  const reached = new Set(roots);
  const kept = (value: Value): Value => {
    for (const object of value.objects)
      if (isCarriable(object) && reached.size < MAX_CARRIED_OBJECTS) reached.add(object);
    const objects = value.objects.filter(
      (object) => reached.has(object) || object.permanent || object.shape === "proc" || base.has(object),
    );
    if (objects.length === value.objects.length) return value;
    return makeValue(NO_TOKEN, objects, value.kinds | Kind.unseen, value.known, value.provenance);
  };
  for (const object of reached) {
    const left = heap.lastKnown(object);
    if (object.fixed || (base.has(object) && base.lastKnown(object) === left)) continue;
    const contents = left.mapped(kept);
    if (contents.table && !keepPresumed) contents.table = { ...contents.table, presumed: [] };
    contents.escapedAt = 0;
    base.put(base.has(object) ? joinContents(base.lastKnown(object), contents, new Joiner(false)) : contents);
  }
}
