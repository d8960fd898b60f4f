// How much code a part of the tree holds. Budgets count this, so that comments, spacing and names change no answer.

import { forEachChild, type Part } from "./children";

const sizes = new WeakMap<Part, number>();

/** The number of nodes in it, itself included. */
export function sizeOf(part: Part): number {
  let size = sizes.get(part);
  if (size === undefined) {
    size = 0;
    const pending = [part];
    const visit = (child: Part): number => pending.push(child);
    for (let next = pending.pop(); next; next = pending.pop()) {
      // Definitions are asked about on their own too, and so are counted once however many lie around them.
      if (next !== part && (next.kind === "def" || next.kind === "class" || next.kind === "module")) {
        size += sizeOf(next);
      } else {
        size++;
        forEachChild(next, visit);
      }
    }
    sizes.set(part, size);
  }
  return size;
}
