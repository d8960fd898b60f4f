// Hash: making one, and its default.

import { anyElement, elementAt, type List } from "../../heap/list";
import { EMPTY_TABLE, tableSize } from "../../heap/table";
import { identified, NIL, soleObject, type Value } from "../../heap/value";
import { alternativesOf, respondsTo } from "../../interpreter/state/classes";
import { listOf } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { eachOf, repeat } from "../../interpreter/evaluation/loops";
import { models, type CoreClass } from "../../interpreter/state/model";
import { procOf, toBlock } from "../../interpreter/calls/procs";
import { mayRaise, raiseError } from "../../interpreter/state/raising";
import { moduleOf } from "../../interpreter/state/ruby-module";
import { entriesOf, identityInDoubt, put, update, withoutDefaults } from "./entries";
import { HASH_CHANGING } from "./hash-changing";
import { defaultFor } from "./hash-lookup";
import { HASH_READING } from "./hash-reading";
import { HASH_TRANSFORMING, splitPair } from "./hash-transforming";
import { firstArgument, receiver, someBoolean, tryingToConvert } from "../results";
import { TABLE_METHODS } from "./table-methods";

/** `capacity:` is only a hint. Before Ruby 3.4, any other keywords are the default. */
function initialize(call: CoreCall): void {
  const { m, block } = call;
  const { keywords, list } = call.invocation.args;
  const isHint = keywords !== null && tableSize(keywords) === 1 && keywords.entries[0]?.id === ":capacity";
  const [hashDefault, extra] = isHint ? list.items : call.args;
  if (extra ?? (hashDefault && block)) raiseError(m, "ArgumentError");
  call.setTable({
    ...call.table,
    hashDefault: identified(hashDefault ?? NIL),
    defaultBlock: block ? procOf(m, block) : NIL,
  });
}

/** A hash has a default object or a default block, never both. */
function setDefault(call: CoreCall): void {
  call.setTable({ ...call.table, hashDefault: call.arg(0), defaultBlock: NIL });
}

function setDefaultProc(call: CoreCall): void {
  const block = toBlock(call.m, call.arg(0));
  const defaultBlock = block ? procOf(call.m, block) : NIL;
  call.setTable({ ...call.table, hashDefault: NIL, defaultBlock });
}

/** Without a key, the block is not run. To ask for the default by name is no accident, so its provenance does not blame it. */
function readDefault(call: CoreCall): Value {
  if (call.args.length > 0) return defaultFor(call, call.arg(0), null, false);
  return call.element(call.table.hashDefault, ".default");
}

/** `Hash[hash]`, `Hash[pairs]` and `Hash[key, value, …]`. None of them calls `initialize`. */
function fromArguments(call: CoreCall): Value {
  const { m, argumentList } = call;
  const klass = moduleOf(call.object);
  const [only] = argumentList.items;
  if (!klass || call.object.outside) return call.unseen();
  const isCopy = argumentList.size === 1 && soleObject(only)?.shape === "hash";
  if (!isCopy && (argumentList.size ?? 1) === 1) mayRaise(m);
  const result = call.newHash(EMPTY_TABLE, {
    klass,
    ...(only && isCopy && { origin: { kind: "copy", of: only, how: "Hash[]" } }),
  });
  if (argumentList.size === 1 && only) fillFromOne(call, result, only);
  else if (argumentList.size !== null) fillAlternately(call, result, argumentList);
  else {
    m.when(argumentList.items.length > 1 ? "no" : "maybe", () => {
      fillFromOne(call, result, identified(anyElement(argumentList)));
    });
    fillAlternately(call, result, argumentList);
  }
  return result;
}

function fillFromOne(call: CoreCall, result: Value, source: Value): void {
  const { m } = call;
  const fromHash = (hash: Value): Value => {
    update(m, result, () => identityInDoubt(m, withoutDefaults(entriesOf(m, hash))));
    return NIL;
  };
  const fromPairs = (pairs: Value): Value => {
    eachOf(m, listOf(m, pairs), (pair) => {
      put(m, result, ...splitPair(call, pair));
    });
    return NIL;
  };
  m.alternatives(alternativesOf(source), (one) =>
    m.branch(
      respondsTo(m, one, "to_hash"),
      () => fromHash(one),
      () => fromPairs(one),
    ),
  );
}

function fillAlternately(call: CoreCall, result: Value, list: List): void {
  const { m } = call;
  const listed = list.items.length - (list.items.length % 2);
  if (list.size !== null && list.size % 2 === 1) raiseError(m, "ArgumentError");
  for (let index = 0; index < listed; index += 2) {
    put(m, result, identified(elementAt(list, index)), identified(elementAt(list, index + 1)));
  }
  if (!list.rest) return;
  const any = anyElement(list, listed);
  repeat(m, () => {
    put(m, result, identified(any), identified(any));
  });
}

export const HASH: CoreClass = {
  shape: "hash",
  includes: ["Enumerable"],
  methods: models(TABLE_METHODS, HASH_READING, HASH_CHANGING, HASH_TRANSFORMING, {
    initialize: { effect: initialize, returns: receiver, total: true },
    default: { returns: readDefault, total: true },
    default_proc: { returns: (call) => identified(call.table.defaultBlock), total: true },
    "default=": { mutates: "configures", effect: setDefault, returns: firstArgument, total: true },
    "default_proc=": { mutates: "configures", effect: setDefaultProc, returns: firstArgument },
  }),
  singletonMethods: models({
    "[]": { returns: fromArguments, variadic: true, total: true },
    try_convert: { returns: tryingToConvert("hash", "to_hash") },
    "ruby2_keywords_hash?": { returns: someBoolean },
  }),
};
