// Keeps the tree's lists small, since the trees of a whole project are held at once.

export const EMPTY: readonly never[] = [];

/** An array that has been pushed to has room for 16 more elements. Its copy has none. */
export function trimmed<T>(items: readonly T[]): readonly T[] {
  return items.length === 0 ? EMPTY : items.slice();
}
