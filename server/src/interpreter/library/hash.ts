// Hash.

import { NIL } from "../../heap/value";
import type { CoreCall } from "../core-call";
import { models, type CoreClass } from "../model";
import { procOf } from "../procs";
import { store, valueOrDefault } from "./hash-lookup";
import { firstArgument, receiver } from "./results";

function initialize(call: CoreCall): void {
  const { m, block, invocation } = call;
  const [hashDefault = NIL] = invocation.args.list.items;
  call.setTable({ ...call.table, hashDefault, defaultBlock: block ? procOf(m, block) : NIL });
}

export const HASH: CoreClass = {
  shape: "hash",
  includes: ["Enumerable"],
  methods: models({
    initialize: { effect: initialize, returns: receiver, total: true },
    "[]": { returns: (call) => valueOrDefault(call, call.arg(0)), total: true },
    "[]= store": {
      mutates: "stores",
      effect: (call) => {
        store(call, call.arg(0), call.arg(1));
      },
      returns: (call) => call.arg(1),
    },
    "default=": {
      mutates: "configures",
      effect: (call) => {
        call.setTable({ ...call.table, hashDefault: call.arg(0), defaultBlock: NIL });
      },
      returns: firstArgument,
    },
  }),
};
