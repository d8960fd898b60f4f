// The local variables of one activation. They live on the heap, so that closures share them.

import { tick } from "../../heap/clock";
import { Contents } from "../../heap/contents";
import type { Heap } from "../../heap/heap";
import { born } from "../../heap/journal";
import { MADE, type HeapObject } from "../../heap/object";
import { NIL, type Value } from "../../heap/value";
import type { Local, Scope } from "../../syntax/tree";

/** A write after a fork copies one page, so a scope with thousands of variables costs no more than a small one. */
const PAGE_SIZE = 32;

const EMPTY_PAGE: readonly Value[] = Array.from({ length: PAGE_SIZE }, () => NIL);

const NO_PAGES: readonly HeapObject[] = [];

export class Frame {
  /** When it was made. */
  readonly id = tick();
  private readonly pages: readonly HeapObject[] = NO_PAGES;

  constructor(heap: Heap, scope: Scope) {
    for (let first = 0; first < scope.locals.length; first += PAGE_SIZE) {
      const page = born({
        shape: "frame",
        klass: null,
        site: scope,
        chain: null,
        origin: MADE,
        role: String(first),
        many: false,
        outside: false,
      });
      heap.put(new Contents(page)).locals = EMPTY_PAGE.slice(0, scope.locals.length - first);
      this.pages = first === 0 ? [page] : [...this.pages, page];
    }
  }

  pageOf(local: Local): HeapObject {
    const page = this.pages[Math.floor(local.index / PAGE_SIZE)];
    if (!page) throw new Error(`The variable ${local.name} is not in the scope that holds its code`);
    return page;
  }
}

/** Its place in its page's `locals` and `exposure`. */
export function slotOf(local: Local): number {
  return local.index % PAGE_SIZE;
}
