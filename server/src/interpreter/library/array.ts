// Array.

import { anyElement, concatenated, elementAt, hasIndex } from "../../heap/list";
import { isOnly, Kind, knownInteger, type Value } from "../../heap/value";
import type { CoreCall } from "../core-call";
import { iterate } from "../loops";
import { models, type CoreClass } from "../model";
import { receiver } from "./results";

function at(call: CoreCall): Value {
  if (call.args.length !== 1 || !isOnly(call.arg(0), Kind.integer)) return call.unseen();
  const index = knownInteger(call.arg(0));
  return call.element(elementAt(call.list, index), index === null ? null : `[${index}]`);
}

/** The array is read again for each pass, since the block may change it. */
function each(call: CoreCall): void {
  iterate(
    call.m,
    (index) => hasIndex(call.list, index),
    (index) => call.yield(call.element(index === null ? anyElement(call.list) : elementAt(call.list, index))),
  );
}

export const ARRAY: CoreClass = {
  shape: "array",
  includes: ["Enumerable"],
  methods: models({
    "[]": { returns: at },
    "<< push append": {
      mutates: "adds",
      effect: (call) => {
        call.setList(concatenated(call.list, call.argumentList));
      },
      returns: receiver,
      variadic: true,
      total: true,
    },
    each: { effect: each, returns: receiver, enumerates: true, total: true },
  }),
};
