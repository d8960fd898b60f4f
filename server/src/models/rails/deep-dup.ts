// `deep_dup`, which unlike Marshal copies an object twice where it is held twice, and stops at any other class's `dup`.

import { anyKey } from "../../heap/table";
import { isOnly, Kind, mayBeObject, NOTHING, soleObject, unionOf, type Value } from "../../heap/value";
import { alternativesOf, hasVisible } from "../../interpreter/state/classes";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { textOf } from "../../interpreter/state/memory";
import { classOf } from "../../interpreter/state/ruby-module";
import { entriesOf } from "../collections/entries";
import { INDIFFERENT, isPlain, unseenOn } from "./borrowing";
import { converted } from "./indifferent-access";
import { isTooDeep, madeAt, remadeList, remadeValues, tableAt, topOf, type Level, type Remake } from "./remaking";

/** Each of these has another `deep_dup` in some version, or refuses to be copied. */
const NOT_DUPLICATED = new Set(["Module", "Method", "UnboundMethod", "Singleton", "Hash", "Array"]);

export function deepDup(call: CoreCall): Value {
  return copied(call, call.receiver, topOf(call));
}

function copied(call: CoreCall, part: Value, level: Level): Value {
  if (!mayBeObject(part)) return part;
  const object = soleObject(part);
  const klass = object && classOf(object);
  if (!klass || isTooDeep(call, level)) return unseenOn(call, part, call.name);
  const inner: Remake = (held, below) => copied(call, held, below);
  if (hasVisible(klass, call.name)) return byOwnMethod(call, part, level, call.name);
  if (hasVisible(klass, "duplicable?")) return unseenOn(call, part, call.name);
  if (isPlain(call, part, "Array")) return call.newArray(remadeList(call, part, level, inner), madeAt(level));
  if (isCopiedByValues(call, part)) {
    const assigned: Remake = (held, below) =>
      unionOf(alternativesOf(inner(held, below)).map((copy) => converted(call, copy, below)));
    const table = remadeValues(call, part, level, isPlain(call, part, INDIFFERENT) ? assigned : inner);
    // A key other than a string or a symbol is stored again, which moves it to the end.
    const keys = anyKey(table);
    const ordered = table.ordered && ((keys.kinds & ~Kind.symbol) === 0 || isOnly(keys, ~Kind.symbol));
    return call.newHash(tableAt(level, { ...table, ordered }), { ...madeAt(level), klass });
  }
  if (isPlain(call, part, "String") && !call.m.heap.read(object).fields) {
    return call.newString(textOf(call.m, part), madeAt(level));
  }
  const isSpecial = klass.ancestors.some((it) => it.unseen || (it.isCore && NOT_DUPLICATED.has(it.name ?? "")));
  return isSpecial ? unseenOn(call, part, call.name) : byOwnMethod(call, part, level, "dup");
}

/** A hash none of whose keys is copied. */
function isCopiedByValues(call: CoreCall, part: Value): boolean {
  const { m } = call;
  if (!isPlain(call, part, "Hash") && !isPlain(call, part, INDIFFERENT)) return false;
  const table = entriesOf(m, part);
  const keys = anyKey(table);
  const hasProc = table.defaultBlock.objects.length > 0 && isPlain(call, part, INDIFFERENT);
  const hasFields = part.objects.some((object) => m.heap.read(object).fields);
  return (
    !hasProc &&
    !hasFields &&
    table.byIdentity !== "yes" &&
    keys.objects.every(({ fixed, shape }) => fixed && shape === "string")
  );
}

/** The part may be another of its alternatives, or absent, so a call that runs the program's code may not be made. */
function byOwnMethod(call: CoreCall, part: Value, { depth, many }: Level, name: string): Value {
  if (many) return unseenOn(call, part, call.name);
  const run = (): Value => call.send(part, name);
  const klass = part.objects.map(classOf)[0] ?? null;
  const runsCode = [name, "initialize_copy", "initialize_dup"].some((it) => hasVisible(klass, it));
  return depth > 0 && runsCode ? call.m.either(run, () => NOTHING) : run();
}
