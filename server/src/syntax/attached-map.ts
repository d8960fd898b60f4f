// A WeakMap for values that refer back to their key, such as what is worked out from a tree.
//
// V8's collector of young objects takes the values of a WeakMap for live. One that leads to its key so keeps a whole tree
// or heap, which is copied twice and stays until a full collection. A value that is stored on its key dies with it.

type Holder<V> = Record<symbol, V | undefined>;

export class AttachedMap<K extends object, V> {
  private readonly slot = Symbol();

  get(key: K): V | undefined {
    return (key as Holder<V>)[this.slot];
  }

  /** The property is not enumerable, so a copy of the key does not get it. */
  set(key: K, value: V): void {
    Object.defineProperty(key, this.slot, { value, writable: true });
  }
}
