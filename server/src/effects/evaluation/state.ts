// What the local variables hold at one point of a method, and what the method has put into objects by then.

import type { Local } from "../../syntax/tree";
import { SURE, type Doubt } from "../data";
import { either, NO_OBJECT, type Objects } from "./objects";

/** What a slot held before the method wrote to it has surely been replaced. */
export const GONE = 3;

export interface WrittenSlot {
  readonly objects: Objects;
  /** How far we doubt that it still holds what it did at first. */
  readonly initial: Doubt | typeof GONE;
}

export type WrittenSlots = ReadonlyMap<string, WrittenSlot>;

export class State {
  constructor(
    readonly locals = new Map<Local, Objects>(),
    /** By the key of the object, and then by step. */
    readonly slots = new Map<string, WrittenSlots>(),
  ) {}

  get size(): number {
    return this.locals.size + this.slots.size;
  }

  copy(): State {
    return new State(copied(this.locals), copied(this.slots));
  }

  withSlotsOnly(): State {
    return new State(new Map(), this.slots);
  }

  /** Takes in another path's state. Gives whether a local or an object that both know may now hold more. */
  absorb(other: State): boolean {
    let grew = false;
    other.locals.forEach((objects, local) => {
      const known = this.locals.get(local);
      if (known === objects) return;
      const joined = either(known ?? NO_OBJECT, objects);
      grew ||= holdsMore(joined, known ?? NO_OBJECT);
      this.locals.set(local, joined);
    });
    other.slots.forEach((theirs, key) => {
      const ours = this.slots.get(key);
      if (ours === theirs) return;
      // An object that only one path made has only that path's slots.
      if (!ours && isMade(key)) this.slots.set(key, theirs);
      else grew = this.joinSlots(key, ours ?? NO_SLOTS, theirs) || grew;
    });
    if (this.slots.size > other.slots.size) {
      this.slots.forEach((ours, key) => {
        if (!other.slots.has(key) && !isMade(key)) this.joinSlots(key, ours, NO_SLOTS);
      });
    }
    return grew;
  }

  private joinSlots(key: string, ours: WrittenSlots, theirs: WrittenSlots): boolean {
    let grew = false;
    const joined = new Map<string, WrittenSlot>();
    for (const step of new Set([...ours.keys(), ...theirs.keys()])) {
      const a = ours.get(step) ?? UNWRITTEN;
      const b = theirs.get(step) ?? UNWRITTEN;
      const objects = either(a.objects, b.objects);
      grew ||= holdsMore(objects, a.objects);
      joined.set(step, { objects, initial: a.initial < b.initial ? a.initial : b.initial });
    }
    this.slots.set(key, joined);
    return grew;
  }
}

export const NO_SLOTS: WrittenSlots = new Map();

export const UNWRITTEN: WrittenSlot = { objects: NO_OBJECT, initial: SURE };

/** Several times quicker than the constructor, which makes a pair of each entry. */
export function copied<K, V>(map: ReadonlyMap<K, V>): Map<K, V> {
  const copy = new Map<K, V>();
  map.forEach((value, key) => copy.set(key, value));
  return copy;
}

export function madeKey(site: string): string {
  return `#${site}`;
}

function isMade(key: string): boolean {
  return key.startsWith("#");
}

function holdsMore(after: Objects, before: Objects): boolean {
  return after.references.length > before.references.length;
}
