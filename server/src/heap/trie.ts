// A persistent array of contents. It is our own because a join must skip shared subtrees, which no library exposes.

import type { Contents } from "./contents";

const BITS = 4;
const MASK = (1 << BITS) - 1;
/** The root has as many slots as it needs; two levels of sixteen lie below it. */
const ROOT_SHIFT = 2 * BITS;

/**
 * Slots hold contents at the lowest level, and nodes above it. Only the owner may change a node in place. Each write
 * after a fork copies three nodes, so a node is one array.
 */
export type Trie = [owner: number, ...slots: Slot[]];
type Slot = Trie | Contents | undefined;

const OWNER = 0;
const FIRST_SLOT = 1;
const NOBODY = 0;

/** With a slot, so that the engine takes it for the same kind of array as every other node. */
export const EMPTY_TRIE: Trie = [NOBODY, undefined];

/** Nodes below the root have all their slots from the start, since growing an array costs more than copying it. */
const EMPTY_NODE = copyOf(EMPTY_TRIE, NOBODY);
reach(EMPTY_NODE, FIRST_SLOT + MASK);

export function get(root: Trie, index: number): Contents | undefined {
  const middle = slotOf(root, FIRST_SLOT + (index >>> ROOT_SHIFT)) as Trie | undefined;
  const leaf = middle?.[FIRST_SLOT + ((index >>> BITS) & MASK)] as Trie | undefined;
  return leaf?.[FIRST_SLOT + (index & MASK)] as Contents | undefined;
}

export function set(root: Trie, index: number, contents: Contents, owner: number): Trie {
  const top = owned(root, owner);
  let node = top;
  let slot = FIRST_SLOT + (index >>> ROOT_SHIFT);
  reach(top, slot);
  for (let shift = ROOT_SHIFT - BITS; shift >= 0; shift -= BITS) {
    node = node[slot] = owned((node[slot] as Trie | undefined) ?? EMPTY_NODE, owner);
    slot = FIRST_SLOT + ((index >>> shift) & MASK);
  }
  node[slot] = contents;
  return top;
}

/** The engine is slow with a read past the end of an array, and with an array that has holes. */
function slotOf(node: Trie, slot: number): Slot {
  return slot < node.length ? (node[slot] as Slot) : undefined;
}

function reach(node: Trie, slot: number): void {
  while (node.length <= slot) node.push(undefined);
}

function owned(node: Trie, owner: number): Trie {
  return node[OWNER] === owner ? node : copyOf(node, owner);
}

function copyOf(node: Trie, owner: number): Trie {
  const copy = node.slice() as Trie;
  copy[OWNER] = owner;
  return copy;
}

/**
 * Contents that only one side has are kept as they are: nothing on the other side can refer to their object. What
 * `right` shares with `covered` is taken to be in `left` already.
 */
export function join(
  left: Trie,
  right: Trie,
  covered: Trie,
  both: (a: Contents, b: Contents) => Contents,
  shift = ROOT_SHIFT,
): Trie {
  if (left === right) return left;
  let joined = left;
  for (let slot = FIRST_SLOT; slot < right.length; slot++) {
    const ours = slotOf(left, slot);
    const theirs = right[slot] as Slot;
    if (ours === theirs || theirs === undefined) continue;
    const known = slotOf(covered, slot);
    if (known === theirs) continue;
    if (joined === left) joined = copyOf(left, NOBODY);
    reach(joined, slot);
    if (ours === undefined) joined[slot] = theirs;
    else if (shift === 0) joined[slot] = both(ours as Contents, theirs as Contents);
    else
      joined[slot] = join(ours as Trie, theirs as Trie, (known as Trie | undefined) ?? EMPTY_TRIE, both, shift - BITS);
  }
  return joined;
}

/** Adds to `found` the contents in `later` that `earlier` does not share. */
export function changes(earlier: Trie, later: Trie, found: Contents[], shift = ROOT_SHIFT): Contents[] {
  for (let slot = FIRST_SLOT; slot < later.length; slot++) {
    const before = slotOf(earlier, slot);
    const after = later[slot] as Slot;
    if (before === after || after === undefined) continue;
    if (shift === 0) found.push(after as Contents);
    else changes((before as Trie | undefined) ?? EMPTY_TRIE, after as Trie, found, shift - BITS);
  }
  return found;
}
