// An object's named slots, in the order in which they were first set. Copies share their names, so only the values are
// copied at a write after a fork.

import type { Value } from "./value";

/** It only grows. Each holder has its first so many names. */
interface Layout {
  readonly names: string[];
  readonly places: Map<string, number>;
}

function layoutOf(names: string[]): Layout {
  const places = new Map<string, number>();
  for (const name of names) places.set(name, places.size);
  return { names, places };
}

export class Fields implements Iterable<readonly [string, Value]> {
  private constructor(
    private layout: Layout,
    private values: Value[],
  ) {}

  static empty(): Fields {
    return new Fields(layoutOf([]), []);
  }

  static of(named: Readonly<Record<string, Value>>): Fields {
    return new Fields(layoutOf(Object.keys(named)), Object.values(named));
  }

  get size(): number {
    return this.values.length;
  }

  get(name: string): Value | undefined {
    const place = this.layout.places.get(name);
    return place !== undefined && place < this.values.length ? this.values[place] : undefined;
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  set(name: string, value: Value): void {
    const { size } = this;
    const place = this.layout.places.get(name);
    if (place !== undefined && place < size) {
      this.values[place] = value;
      return;
    }
    this.values.push(value);
    if (place === size) return;
    if (this.layout.names.length > size) this.layout = layoutOf(this.layout.names.slice(0, size));
    this.layout.names.push(name);
    this.layout.places.set(name, size);
  }

  delete(name: string): void {
    const names = this.keys();
    this.values = this.values.filter((_, place) => names[place] !== name);
    this.layout = layoutOf(names.filter((other) => other !== name));
  }

  copy(): Fields {
    return new Fields(this.layout, this.values.slice());
  }

  map(change: (value: Value, name: string) => Value): Fields {
    const { layout, values } = this;
    return new Fields(
      layout,
      values.map((value, place) => change(value, layout.names[place] ?? "")),
    );
  }

  some(test: (value: Value, name: string) => boolean): boolean {
    return this.values.some((value, place) => test(value, this.layout.names[place] ?? ""));
  }

  forEach(visit: (value: Value, name: string) => void): void {
    let place = 0;
    for (const value of this.values) visit(value, this.layout.names[place++] ?? "");
  }

  forEachValue(visit: (value: Value) => void): void {
    for (const value of this.values) visit(value);
  }

  /** They have every name that `other` has, as far as a glance shows. */
  extends(other: Fields): boolean {
    return this.layout === other.layout && this.size >= other.size;
  }

  /** The same names, in the same order. */
  hasNamesOf(other: Fields): boolean {
    if (this.size !== other.size) return false;
    return (
      this.layout === other.layout ||
      !this.some((_, name) => other.layout.places.get(name) !== this.layout.places.get(name))
    );
  }

  keys(): string[] {
    return this.layout.names.slice(0, this.size);
  }

  [Symbol.iterator](): Iterator<readonly [string, Value]> {
    return this.values.map((value, place) => [this.layout.names[place] ?? "", value] as const).values();
  }
}
