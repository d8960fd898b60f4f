// What Active Support adds to Array, Enumerable, Hash and String, beside merging and renaming keys.

import { both, type Answer } from "../../heap/answer";
import { EMPTY_LIST, elementAt, exactList, hasIndex } from "../../heap/list";
import { EMPTY_TABLE, lookUp } from "../../heap/table";
import { identified, isOnly, Kind, soleObject, union, withoutKinds, type Value } from "../../heap/value";
import { positional, type Callable } from "../../interpreter/state/block";
import { alternativesOf, isA, respondsTo } from "../../interpreter/state/classes";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { keyId } from "../../interpreter/evaluation/keys";
import { eachOf } from "../../interpreter/evaluation/loops";
import type { ModelTable } from "../../interpreter/state/model";
import { entriesOf, put } from "../collections/entries";
import { walk } from "../enumerators/walking";
import { borrow, INDIFFERENT, isPlain, onPlain } from "./borrowing";
import { converted } from "./indifferent-access";

/** An array is given back as it is, where `Array(hash)` would take a hash apart. */
function wrap(call: CoreCall): Value {
  return call.m.alternatives(alternativesOf(call.arg(0)), (one) => {
    if (isOnly(one, Kind.nil)) return call.newArray(EMPTY_LIST);
    if (isPlain(call, one, "Array")) return one;
    const wrapped = call.newArray(exactList([one]));
    if (respondsTo(call.m, one, "to_ary") === "no") return wrapped;
    const unknown = call.unseen();
    return identified(soleObject(one)?.shape === "instance" ? unknown : union(union(one, unknown), wrapped));
  });
}

/** A subclass of Hash says for itself whether it is options. */
function isOptions(call: CoreCall, last: Value): Answer {
  if (isPlain(call, last, "Hash") || isPlain(call, last, INDIFFERENT)) return "yes";
  return isA(call.m, last, call.m.world.core("Hash")) === "no" ? "no" : "maybe";
}

function extractOptions(call: CoreCall): Value {
  const { m, list } = call;
  const last = identified(elementAt(list, -1));
  if (last.objects.some((it) => it.shape === "hash" && isOptions(call, it.reference) !== "yes")) return call.unseen();
  return m.branch(
    both(hasIndex(list, -1), isOptions(call, last)),
    () => withoutKinds(borrow(call, "Array", "pop"), Kind.nil),
    () => call.newHash(EMPTY_TABLE),
  );
}

function indexed(entryFor: (call: CoreCall, element: Value) => readonly [Value, Value]): (call: CoreCall) => Value {
  return (call) => {
    const result = call.newHash(EMPTY_TABLE);
    walk(call, ({ element }) => {
      put(call.m, result, ...entryFor(call, element));
    });
    return result;
  };
}

/** A hash's block is given the key too, and the value last. */
function blankTest(call: CoreCall): Callable {
  return call.native(({ list }) => call.send(identified(elementAt(list, -1)), "blank?"));
}

function withoutBlanks(className: string): ModelTable {
  const by = (name: string) => (call: CoreCall) => borrow(call, className, name, { block: blankTest(call) });
  return { compact_blank: onPlain(className, by("reject")), "compact_blank!": onPlain(className, by("delete_if")) };
}

/** Deletes each key that is given, and so leaves a frozen hash alone only where there is none. */
function exceptInPlace(call: CoreCall): Value {
  eachOf(call.m, call.argumentList, (key) => borrow(call, "Hash", "delete", { args: positional(key), block: null }));
  return call.receiver;
}

function extractKeys(call: CoreCall): Value {
  const { m } = call;
  const result = call.newHash(EMPTY_TABLE);
  eachOf(m, call.argumentList, (key) => {
    m.when(lookUp(call.table, keyId(m, call.table, key)).found, () => {
      put(m, result, key, identified(borrow(call, "Hash", "delete", { args: positional(key), block: null })));
    });
  });
  return result;
}

/** It keeps the keys that are given, and gives back the rest. */
function sliceInPlace(call: CoreCall): Value {
  const { hashDefault, defaultBlock } = call.table;
  const [kept, omitted] = [borrow(call, "Hash", "slice"), borrow(call, "Hash", "except")];
  call.change("removes");
  call.setTable({ ...entriesOf(call.m, kept), hashDefault, defaultBlock });
  return omitted;
}

function squished({ text }: CoreCall): string | null {
  if (text === null || text.includes("\0")) return null;
  return text.replace(/\p{White_Space}+/gu, " ").replace(/^ | $/g, "");
}

function squishInPlace(call: CoreCall): Value {
  call.change("rewrites");
  call.setText(squished(call));
  return call.receiver;
}

export const ARRAY_CLASS_ADDITIONS: ModelTable = { wrap: { returns: wrap } };

export const ARRAY_ADDITIONS: ModelTable = {
  ...withoutBlanks("Array"),
  "extract_options!": onPlain("Array", extractOptions),
};

export const ENUMERABLE_ADDITIONS: ModelTable = {
  index_by: { returns: indexed((call, element) => [call.yield(element), element]), enumerates: true },
  index_with: {
    returns: indexed((call, element) => [element, call.block ? call.yield(element) : call.arg(0)]),
    enumerates: (call) => call.args.length === 0,
  },
};

export const HASH_ADDITIONS: ModelTable = {
  ...withoutBlanks("Hash"),
  "except!": onPlain("Hash", exceptInPlace, { variadic: true }),
  "extract!": onPlain("Hash", extractKeys, { variadic: true }),
  "slice!": onPlain("Hash", sliceInPlace, { variadic: true }),
  with_indifferent_access: onPlain("Hash", (call) => converted(call)),
};

export const STRING_ADDITIONS: ModelTable = {
  squish: onPlain("String", (call) => call.newString(squished(call))),
  "squish!": onPlain("String", squishInPlace),
};
