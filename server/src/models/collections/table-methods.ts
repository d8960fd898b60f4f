// The methods that Hash and Set have in common.

import { tableSize, UNSEEN_TABLE, type Table } from "../../heap/table";
import { boolean, integer, type Value } from "../../heap/value";
import type { CoreCall } from "../../interpreter/calls/core-call";
import type { ModelTable } from "../../interpreter/state/model";
import { cleared, emptiness, refiled } from "./entries";
import { receiver } from "../results";

/** A key that has changed since it was stored may no longer be found, but it is still counted and listed. */
export function asStored(call: CoreCall): Table {
  return call.contents.table ?? UNSEEN_TABLE;
}

/** Keys that have changed since they were stored can be found again. */
export function rehash(call: CoreCall): void {
  const table = asStored(call);
  call.setTable(refiled(call.m, table, table.byIdentity));
}

function clear(call: CoreCall): void {
  call.setTable(cleared(call.table));
}

/** One that already compares by identity is left alone, even if it is frozen. */
function compareByIdentity(call: CoreCall): Value {
  const { m } = call;
  const convert = (): Value => {
    call.change("configures");
    call.setTable(refiled(m, asStored(call), "yes"));
    return call.receiver;
  };
  return m.branch(call.table.byIdentity, () => call.receiver, convert);
}

export const TABLE_METHODS: ModelTable = {
  "size length": { returns: (call) => integer(tableSize(asStored(call))), total: true },
  "empty?": { returns: (call) => boolean(emptiness(asStored(call))), total: true },
  clear: { mutates: "removes", effect: clear, returns: receiver, total: true },
  compare_by_identity: { returns: compareByIdentity },
  "compare_by_identity?": { returns: (call) => boolean(call.table.byIdentity), total: true },
};
