// HashWithIndifferentAccess, which keeps a symbol key as a string, and copies the hashes and arrays that it is given.

import { anyElement, UNSEEN_LIST } from "../../heap/list";
import type { Table } from "../../heap/table";
import { isOnly, Kind, knownSymbol, mayBeUnseen, orNil, orUnseen, unionOf, type Value } from "../../heap/value";
import { positional, type Arguments } from "../../interpreter/state/block";
import { alternativesOf } from "../../interpreter/state/classes";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { frozenness, listIn, pooledString } from "../../interpreter/state/memory";
import { models, type CoreClass, type Model } from "../../interpreter/state/model";
import { entriesOf } from "../collections/entries";
import { unseen } from "../results";
import { borrow, INDIFFERENT, isPlain, onPlain, unseenOn } from "./borrowing";
import * as remaking from "./remaking";

function convertedKey({ m, name }: CoreCall, key: Value): Value {
  if ((key.kinds & Kind.symbol) === 0 && !mayBeUnseen(key)) return key;
  const convert = (one: Value): Value =>
    isOnly(one, Kind.symbol) ? pooledString(m, knownSymbol(one), name) : mayBeUnseen(one) ? orUnseen(one) : one;
  return unionOf(alternativesOf(key).map(convert));
}

function convertedEntries(call: CoreCall, hash: Value, level: remaking.Level): Table {
  const table = remaking.remadeValues(call, hash, level, (part, below) => converted(call, part, below));
  return remaking.rekeyed(call, table, (key) => convertedKey(call, key));
}

/** A hash that is indifferent already is shared, and so is all that is neither a hash nor an array. */
export function converted(call: CoreCall, part = call.receiver, level = remaking.topOf(call)): Value {
  const { m } = call;
  if (mayBeUnseen(part)) return orUnseen(part);
  if (!remaking.mayBeContainer(call, part) || isPlain(call, part, INDIFFERENT)) return part;
  const making = remaking.copyAt(call, part, level);
  if (isPlain(call, part, "Array") && !remaking.isTooDeep(call, level)) {
    const list = remaking.remadeList(call, part, level, (held, below) => converted(call, held, below));
    return call.newArray(list, making);
  }
  if (!isPlain(call, part, "Hash") || remaking.isTooDeep(call, level)) return unseenOn(call, part, call.name);
  const { hashDefault, defaultBlock } = entriesOf(m, part);
  // A default of `false` is not carried over.
  const kept = (hashDefault.kinds & Kind.false) === 0 ? hashDefault : orNil(hashDefault);
  const table = { ...convertedEntries(call, part, level), hashDefault: kept, defaultBlock };
  return call.newHash(remaking.tableAt(level, table), { ...making, klass: m.world.core(INDIFFERENT) });
}

function withKeysConverted(call: CoreCall, count: number): Arguments {
  const { items, ...list } = call.argumentList;
  const keys = items.map((key, index) => (index < count ? convertedKey(call, key) : key));
  return { list: { ...list, items: keys }, keywords: null };
}

function byKey(count: number): Model {
  return { returns: (call) => borrow(call, "Hash", call.name, { args: withKeysConverted(call, count) }), total: true };
}

/** An array that is assigned is kept, unless it is frozen, and has its own elements converted where it is. */
function assign(call: CoreCall): Value {
  const { m } = call;
  const given = call.arg(1);
  return m.alternatives(alternativesOf(given), (one) => {
    const isKept = isPlain(call, one, "Array") && frozenness(m, one) !== "yes";
    if (mayBeUnseen(one) || (isKept && !isSurelyKept(call, one))) return call.unseen();
    const value = isKept ? one : converted(call, one);
    return borrow(call, "Hash", "store", { args: positional(convertedKey(call, call.arg(0)), value) });
  });
}

function isSurelyKept(call: CoreCall, array: Value): boolean {
  const elements = alternativesOf(anyElement(listIn(call.m, array) ?? UNSEEN_LIST));
  const isFlat = elements.every((one) => !mayBeUnseen(one) && !remaking.mayBeContainer(call, one));
  return isFlat && frozenness(call.m, array) === "no";
}

/** The copy shares all that the hash holds. It gets a copy of a default block, which we do not follow. */
function duplicate(call: CoreCall): Value {
  const { m, table } = call;
  if (table.defaultBlock.objects.length > 0 || table.byIdentity === "yes") return call.unseen();
  return call.newHash(table, { ...call.asCopy, klass: m.world.core(INDIFFERENT) });
}

function update(call: CoreCall, inPlace: boolean): Value {
  const other = call.arg(0);
  const isIndifferent = isPlain(call, other, INDIFFERENT);
  const hasBlock = call.block !== null || call.table.defaultBlock.objects.length > 0;
  if (call.args.length !== 1 || hasBlock || !(isIndifferent || isPlain(call, other, "Hash"))) return call.unseen();
  const entries = isIndifferent
    ? other
    : call.newHash(convertedEntries(call, other, remaking.topOf(call)), { role: "given" });
  return borrow(call, "Hash", inPlace ? "merge!" : "merge", { args: positional(entries) });
}

/** Each version of Active Support overrides some of these, and the versions disagree. */
const OVERRIDDEN = `initialize default assoc replace except without slice select filter reject compact to_hash to_proc
  transform_values transform_keys transform_keys! deconstruct_keys`;

export const INDIFFERENT_HASH: CoreClass = {
  superclass: "Hash",
  singletonMethods: models({ "[]": { returns: unseen, variadic: true } }),
  methods: models({
    "[] fetch dig key? has_key? include? member? delete": byKey(1),
    "values_at fetch_values": byKey(Infinity),
    "[]= store": { returns: assign },
    "update merge!": { returns: (call) => update(call, true) },
    merge: { returns: (call) => update(call, false) },
    "dup with_indifferent_access": onPlain(INDIFFERENT, duplicate),
    [OVERRIDDEN]: { returns: unseen, variadic: true },
  }),
};
