// A persistent array of contents. It is our own because a join must skip shared subtrees, which no library exposes.

import type { Contents } from "./contents";

const BITS = 4;
const MASK = (1 << BITS) - 1;
/** The root has as many slots as it needs; two levels of sixteen lie below it. */
const ROOT_SHIFT = 2 * BITS;

/** Slots hold contents at the lowest level, and nodes above it. Only `owner` may change a node in place. */
export interface Trie {
  readonly owner: number;
  readonly slots: (Trie | Contents | undefined)[];
}

export const EMPTY_TRIE: Trie = { owner: 0, slots: [] };

/** Nodes below the root have all their slots from the start, since growing an array costs more than copying it. */
const EMPTY_NODE: Trie = { owner: 0, slots: [] };
for (let slot = 0; slot <= MASK; slot++) EMPTY_NODE.slots.push(undefined);

export function get(root: Trie, index: number): Contents | undefined {
  const middle = slotOf(root, index >>> ROOT_SHIFT) as Trie | undefined;
  const leaf = middle?.slots[(index >>> BITS) & MASK] as Trie | undefined;
  return leaf?.slots[index & MASK] as Contents | undefined;
}

export function set(root: Trie, index: number, contents: Contents, owner: number): Trie {
  const top = owned(root, owner);
  let node = top;
  let slot = index >>> ROOT_SHIFT;
  reach(top.slots, slot);
  for (let shift = ROOT_SHIFT - BITS; shift >= 0; shift -= BITS) {
    node = node.slots[slot] = owned((node.slots[slot] as Trie | undefined) ?? EMPTY_NODE, owner);
    slot = (index >>> shift) & MASK;
  }
  node.slots[slot] = contents;
  return top;
}

/** The engine is slow with a read past the end of an array, and with an array that has holes. */
function slotOf({ slots }: Trie, slot: number): Trie | Contents | undefined {
  return slot < slots.length ? slots[slot] : undefined;
}

function reach(slots: Trie["slots"], slot: number): void {
  while (slots.length <= slot) slots.push(undefined);
}

function owned(node: Trie, owner: number): Trie {
  return node.owner === owner ? node : { owner, slots: node.slots.slice() };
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
  let slots = left.slots;
  for (let slot = 0; slot < right.slots.length; slot++) {
    const ours = slotOf(left, slot);
    const theirs = right.slots[slot];
    if (ours === theirs || !theirs) continue;
    const known = slotOf(covered, slot);
    if (known === theirs) continue;
    if (slots === left.slots) slots = slots.slice();
    reach(slots, slot);
    if (!ours) slots[slot] = theirs;
    else if (shift === 0) slots[slot] = both(ours as Contents, theirs as Contents);
    else
      slots[slot] = join(ours as Trie, theirs as Trie, (known as Trie | undefined) ?? EMPTY_TRIE, both, shift - BITS);
  }
  return slots === left.slots ? left : { owner: 0, slots };
}

/** Adds to `found` the contents in `later` that `earlier` does not share. */
export function changes(earlier: Trie, later: Trie, found: Contents[], shift = ROOT_SHIFT): Contents[] {
  for (let slot = 0; slot < later.slots.length; slot++) {
    const before = slotOf(earlier, slot);
    const after = later.slots[slot];
    if (before === after || !after) continue;
    if (shift === 0) found.push(after as Contents);
    else changes((before as Trie | undefined) ?? EMPTY_TRIE, after as Trie, found, shift - BITS);
  }
  return found;
}
