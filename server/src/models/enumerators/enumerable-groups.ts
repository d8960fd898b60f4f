// Enumerable's methods that sort elements into groups, by a key or by their place.

import { answer, both, negate, type Answer } from "../../heap/answer";
import { appended, dropped, elementAt, EMPTY_LIST, exactList, UNSEEN_LIST, type List } from "../../heap/list";
import { EMPTY_TABLE, lookUp, UNSEEN_TABLE, withEntry, type Table } from "../../heap/table";
import {
  identified,
  integer,
  INTEGER,
  knownInteger,
  mayBeUnseen,
  NIL,
  soleObject,
  truthiness,
  type Value,
} from "../../heap/value";
import { spread } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { escape } from "../../interpreter/state/escape";
import { keyId, settled, storeEntry } from "../../interpreter/evaluation/keys";
import type { Machine } from "../../interpreter/state/machine";
import { announce, newArray, setList, setTable } from "../../interpreter/state/memory";
import type { ModelTable } from "../../interpreter/state/model";
import { mayRaise, raiseError } from "../../interpreter/state/raising";
import { eitherList, isEmpty } from "../collections/list-operations";
import { receiver } from "../results";
import { withoutRepeats } from "../objects/uniqueness";
import { allElements, Collector, copying, countArgument, walk } from "./walking";

/** A new hash that a method fills as it goes. */
export class HashCollector {
  readonly hash: Value;

  constructor(
    private readonly call: CoreCall,
    role = "",
    hash?: Value,
  ) {
    this.hash = hash ?? call.newHash(EMPTY_TABLE, { role });
  }

  find(key: Value): { readonly found: Answer; readonly value: Value } {
    return lookUp(this.table, keyId(this.call.m, this.table, key));
  }

  store(key: Value, value: Value): void {
    this.table = storeEntry(this.call.m, this.table, key, value);
  }

  storeUncopied(key: Value, value: Value): void {
    this.table = withEntry(this.table, keyId(this.call.m, this.table, key), key, value);
  }

  /** Notes a key, and says whether it is the first of its kind. */
  isNew(key: Value): Answer {
    const { found } = this.find(key);
    this.storeUncopied(key, NIL);
    return negate(found);
  }

  private get table(): Table {
    const { m } = this.call;
    const object = soleObject(this.hash);
    return settled(m, (object && m.heap.read(object).table) ?? UNSEEN_TABLE);
  }

  private set table(table: Table) {
    const object = soleObject(this.hash);
    if (object) setTable(this.call.m, object, table);
  }
}

export function uniqueElements(call: CoreCall): List {
  if (!call.block) return withoutRepeats(call.m, allElements(call));
  const kept = new Collector(call, { role: "elements" });
  const seen = new HashCollector(call, "keys");
  walk(call, ({ args, element }) => call.m.when(seen.isNew(call.yieldArguments(args)), () => kept.add(element)));
  return kept.list;
}

function groupBy(call: CoreCall): Value {
  const groups = new HashCollector(call);
  walk(call, (step) => {
    const { element } = step;
    const key = step.yieldElement();
    const { found, value } = groups.find(key);
    const join = (): Value => addToOneOf(call.m, value, element);
    call.m.branch(found, join, () => {
      groups.store(key, newArray(call.m, exactList([element]), { role: "group" }));
      return NIL;
    });
  });
  return groups.hash;
}

function addToOneOf(m: Machine, arrays: Value, element: Value): Value {
  for (const object of arrays.objects) {
    const list = m.heap.read(object).list ?? UNSEEN_LIST;
    const longer = appended(list, element);
    if (object.shape === "array") setList(m, object, soleObject(arrays) ? longer : eitherList(list, longer));
  }
  if (mayBeUnseen(arrays)) escape(m, element);
  return NIL;
}

/** Unlike every other way of filling a hash, it keeps a string itself as a key. */
function tally(call: CoreCall): Value {
  const [given] = call.args;
  if (given && soleObject(given)?.shape !== "hash") return call.unseen();
  if (given) {
    mayRaise(call.m);
    announce(call.m, given, "stores", call.name, []);
  }
  const counts = new HashCollector(call, "", given);
  walk(call, ({ element }) => {
    const { found, value } = counts.find(element);
    const count = found === "no" ? 0 : found === "yes" ? knownInteger(value) : null;
    counts.storeUncopied(element, count === null ? INTEGER : integer(count + 1));
  });
  return counts.hash;
}

function toHash(call: CoreCall): Value {
  const { m } = call;
  const result = new HashCollector(call);
  const store = (given: Value): void => {
    const pair = spread(m, given, "to_ary");
    if (pair.size !== null && pair.size !== 2)
      raiseError(m, soleObject(given)?.shape === "array" ? "ArgumentError" : "TypeError");
    else result.store(identified(elementAt(pair, 0)), identified(elementAt(pair, 1)));
  };
  walk(call, (step) => store(call.block ? call.yieldArguments(step.args) : step.element), call.args);
  return result.hash;
}

function partition(call: CoreCall): Value {
  const chosen = new Collector(call, { ...copying(call), role: "chosen" });
  const others = new Collector(call, { ...copying(call), role: "others" });
  walk(call, (step) => {
    const addTo = (side: Collector) => (): Value => {
      side.add(step.element);
      return NIL;
    };
    call.m.branch(truthiness(step.yieldElement()), addTo(chosen), addTo(others));
  });
  return call.newArray(exactList([chosen.array, others.array]));
}

/** Yields a new array whenever `size` elements have gathered, and goes on with those that `carried` leaves. */
function yieldWindows(call: CoreCall, carried: (window: List) => List): Collector {
  const size = countArgument(call, 1);
  const window = new Collector(call, { role: "elements" });
  walk(call, ({ element }) => {
    window.add(element);
    const { list } = window;
    const possible = answer(size === null || list.items.length <= size);
    const full = size === null || list.size === null ? both("maybe", possible) : answer(list.size === size);
    call.m.when(full, () => {
      window.list = carried(list);
      call.yield(newArray(call.m, list.rest && size !== null ? { ...list, size } : list, { role: "group" }));
    });
  });
  return window;
}

function eachSlice(call: CoreCall): void {
  const { list } = yieldWindows(call, () => EMPTY_LIST);
  call.m.when(negate(isEmpty(list)), () => call.yield(newArray(call.m, list, { role: "group" })));
}

export const ENUMERABLE_GROUPS: ModelTable = {
  uniq: { returns: (call) => call.newArray(uniqueElements(call), copying(call)), total: true },
  group_by: { returns: groupBy, enumerates: true, total: true },
  tally: { returns: tally, total: true },
  to_set: {
    returns: (call) =>
      call.args.length > 0
        ? call.unseen()
        : call.send(call.m.world.coreValue("Set"), "new", [call.receiver], call.block),
  },
  to_h: { returns: toHash },
  partition: { returns: partition, enumerates: true, total: true },
  each_slice: { effect: eachSlice, returns: receiver, enumerates: true, total: true },
  each_cons: {
    effect: (call) => yieldWindows(call, (window) => dropped(window, 1)),
    returns: receiver,
    enumerates: true,
    total: true,
  },
};
