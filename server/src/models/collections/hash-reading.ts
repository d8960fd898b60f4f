// The methods of Hash that read keys, values and pairs out of it.

import { both, mergeAll, negate, type Answer } from "../../heap/answer";
import { exactList } from "../../heap/list";
import { lookUp, type TablePair, type Table } from "../../heap/table";
import {
  boolean,
  FALSE,
  identified,
  integer,
  NIL,
  NO_TOKEN,
  NOTHING,
  TRUE,
  truthiness,
  union,
  withToken,
  type Value,
} from "../../heap/value";
import { NativeBlock, type Arguments } from "../../interpreter/state/block";
import { hasVisible } from "../../interpreter/state/classes";
import { caseEquals } from "../../interpreter/evaluation/conditions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { dispatch } from "../../interpreter/calls/dispatch";
import { keyId } from "../../interpreter/evaluation/keys";
import { eachOf } from "../../interpreter/evaluation/loops";
import type { Machine } from "../../interpreter/state/machine";
import { withStep, readOut } from "../../interpreter/state/memory";
import type { ModelTable } from "../../interpreter/state/model";
import { spreadsLoneArray } from "../../interpreter/calls/parameters";
import { procOf } from "../../interpreter/calls/procs";
import { raiseError } from "../../interpreter/state/raising";
import { classOf } from "../../interpreter/state/ruby-module";
import {
  emptiness,
  entriesOf,
  everyEntry,
  firstWhere,
  isProperPart,
  listFrom,
  walkEntries,
  type VisitedEntry,
} from "./entries";
import { equals } from "../objects/equality";
import { presume, stepTo, valueOrDefault } from "./hash-lookup";
import { digFurther, receiver } from "../results";
import { asStored } from "./table-methods";
import { Collector } from "../enumerators/walking";
import { inspected } from "../objects/inspecting";

export function keyOf(call: CoreCall, { key }: TablePair): Value {
  return readOut(call.m, call.receiver, key, "key", null);
}

export function valueOf(call: CoreCall, { id, value }: VisitedEntry): Value {
  return call.element(value, stepTo(id));
}

/** A read that may stand for many, and so has no token of its own. */
function partOf(call: CoreCall, visit: VisitedEntry, part: "key" | "value", many: boolean): Value {
  if (!many) return part === "key" ? keyOf(call, visit) : valueOf(call, visit);
  return withStep(call.m, visit[part], part === "key" ? "key" : "element", null, call.receiver);
}

export function pairOf(call: CoreCall, visit: VisitedEntry, many = false): Value {
  const parts = [partOf(call, visit, "key", many), partOf(call, visit, "value", many)];
  const items = many ? parts.map((part) => withToken(part, NO_TOKEN)) : parts;
  return call.newArray(exactList(items), { role: "pair", many });
}

/** Yields `[key, value]`. A block that would only take the array apart is spared it. */
export function yieldPair(call: CoreCall, key: Value, value: Value): Value {
  const { block } = call;
  if (block?.kind === "closure" && !block.lambda && spreadsLoneArray(block.node.parameters)) {
    return call.yield(key, value);
  }
  return call.yield(call.newArray(exactList([key, value]), { role: "pair" }));
}

/** A new array of what `read` gives for each argument. */
function forEachArgument(call: CoreCall, read: (argument: Value) => Value): Value {
  const results = new Collector(call);
  eachOf(call.m, call.argumentList, (argument) => {
    results.add(read(argument));
  });
  return results.array;
}

function walking(visit: (call: CoreCall, entry: VisitedEntry) => Value): (call: CoreCall) => void {
  return (call) => {
    walkEntries(
      call.m,
      call.receiver,
      () => asStored(call),
      (entry) => visit(call, entry),
    );
  };
}

function listing(part: "key" | "value"): (call: CoreCall) => Value {
  return (call) => call.newArray(listFrom(asStored(call), (visit, many) => partOf(call, visit, part, many)));
}

function pairs(call: CoreCall): Value {
  return call.newArray(listFrom(asStored(call), (visit, many) => pairOf(call, visit, many)));
}

function flatten(call: CoreCall): Value {
  return call.send(pairs(call), "flatten", [call.args[0] ?? integer(1)]);
}

function hasKey(call: CoreCall): Value {
  const { m, table } = call;
  presume(call, call.arg(0));
  return boolean(lookUp(table, keyId(m, table, call.arg(0))).found);
}

/** `fetch` never uses the hash's default. */
function fetch(call: CoreCall, key: Value, fallback: Value | undefined): Value {
  const { m, table } = call;
  const id = keyId(m, table, key);
  const { found, value } = lookUp(table, id);
  const missing = (): Value => {
    if (call.block) return call.yield(key);
    if (fallback) return identified(fallback);
    // Ruby cuts a long key short.
    const shown = m.coverage.isScript ? inspected(m, key) : null;
    const message = shown !== null && shown.length < 60 ? `key not found: ${shown}` : null;
    const fields = { ".receiver": call.receiver, ".key": key };
    return raiseError(m, "KeyError", { message, fields, mistake: { kind: "operand" } });
  };
  if (found === "maybe" && !call.block && fallback) return identified(union(call.element(value, stepTo(id)), fallback));
  return m.branch(found, () => call.element(value, stepTo(id)), missing);
}

function withValue(call: CoreCall): ReturnType<typeof firstWhere> {
  return firstWhere(call.table, ({ value }) => equals(call.m, value, call.arg(0)));
}

function orNilUnless(found: Answer, result: () => Value): Value {
  return found === "no" ? NIL : union(result(), found === "yes" ? NOTHING : NIL);
}

function keyForValue(call: CoreCall): Value {
  const first = withValue(call);
  return orNilUnless(first.found, () => keyOf(call, first));
}

function rassoc(call: CoreCall): Value {
  const first = withValue(call);
  return orNilUnless(first.found, () => pairOf(call, { ...first, id: null }));
}

/** It compares with `==`, and gives back either the key that it holds or the one that it was given. */
function assoc(call: CoreCall): Value {
  const { m, table } = call;
  const sought = call.arg(0);
  const first = firstWhere(table, ({ key }) => (table.byIdentity === "no" ? equals(m, key, sought) : "maybe"));
  const exact = lookUp(table, keyId(m, table, sought));
  const entry = { id: null, key: union(first.key, sought), value: union(first.value, exact.value) };
  const found = exact.found === "yes" || first.found === "yes" ? "yes" : mergeAll([exact.found, first.found]);
  return orNilUnless(found, () => pairOf(call, entry));
}

function any(call: CoreCall): Value {
  const { m, args, block } = call;
  const [pattern] = args;
  if (!pattern && !block) return boolean(negate(emptiness(call.table)));
  const passes = (visit: VisitedEntry): Answer =>
    pattern
      ? caseEquals(m, pattern, pairOf(call, visit))
      : truthiness(yieldPair(call, keyOf(call, visit), valueOf(call, visit)));
  return m.withExit((exit) => {
    walkEntries(
      m,
      call.receiver,
      () => call.table,
      (visit) => {
        m.when(passes(visit), () => m.leave(exit, TRUE));
      },
    );
    return FALSE;
  });
}

function isWithin(m: Machine, small: Table, large: Table): Answer {
  return everyEntry(small, ({ key, value }) => {
    const other = lookUp(large, keyId(m, large, key));
    return other.found === "no" ? "no" : both(other.found, equals(m, value, other.value));
  });
}

function inclusion(call: CoreCall): Value {
  const { m, name } = call;
  const [own, other] = [call.table, entriesOf(m, call.arg(0))];
  const [small, large] = name.startsWith("<") ? [own, other] : [other, own];
  const contained = isWithin(m, small, large);
  return boolean(name.endsWith("=") ? contained : isProperPart(contained, small, large));
}

/** The lambda reads the hash as Ruby's own `[]` does, whatever a subclass makes of that. */
function toProc(call: CoreCall): Value {
  const { receiver: hash } = call;
  if (hasVisible(classOf(call.object), "[]")) return call.unseen();
  const read = (args: Arguments, _: unknown, m: Machine): Value =>
    dispatch(m, { receiver: hash, name: "[]", args, block: null, implicit: false, node: null });
  return procOf(call.m, new NativeBlock(read, () => [hash], null, "yes"));
}

const ITERATES = { returns: receiver, enumerates: true, total: true };

export const HASH_READING: ModelTable = {
  "[]": { returns: (call) => valueOrDefault(call, call.arg(0)), total: true },
  dig: { returns: (call) => digFurther(call, valueOrDefault(call, call.arg(0))), total: true },
  values_at: {
    returns: (call) => forEachArgument(call, (key) => valueOrDefault(call, key)),
    variadic: true,
    total: true,
  },
  to_proc: { returns: toProc, total: true },
  fetch: { returns: (call) => fetch(call, call.arg(0), call.args[1]), total: true },
  fetch_values: {
    returns: (call) => forEachArgument(call, (key) => fetch(call, key, undefined)),
    variadic: true,
    total: true,
  },

  "key? has_key? include? member?": { returns: hasKey, total: true },
  "value? has_value?": { returns: (call) => boolean(withValue(call).found), total: true },
  key: { returns: keyForValue, total: true },
  assoc: { returns: assoc, total: true },
  rassoc: { returns: rassoc, total: true },
  "any?": { returns: any, total: true },
  "< <= > >=": { returns: inclusion },

  keys: { returns: listing("key"), total: true },
  values: { returns: listing("value"), total: true },
  to_a: { returns: pairs, total: true },
  flatten: { returns: flatten },

  "each each_pair": { ...ITERATES, effect: walking((call, it) => yieldPair(call, keyOf(call, it), valueOf(call, it))) },
  each_key: { ...ITERATES, effect: walking((call, it) => call.yield(keyOf(call, it))) },
  each_value: { ...ITERATES, effect: walking((call, it) => call.yield(valueOf(call, it))) },
};
