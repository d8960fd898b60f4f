// Range.

import { answer, both, type Answer } from "../../heap/answer";
import { exactList, looseList, MAX_ITEMS, type List } from "../../heap/list";
import {
  boolean,
  FLOAT,
  identified,
  INFINITY,
  integer,
  INTEGER,
  isOnly,
  Kind,
  knownInteger,
  mayBeUnseen,
  NIL,
  nilness,
  soleObject,
  truthiness,
  unionOf,
  type Value,
} from "../../heap/value";
import { mayCallBack } from "../../interpreter/calls/callbacks";
import { alternativesOf, classOfValue, hasVisible, isA } from "../../interpreter/state/classes";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { readField, setField } from "../../interpreter/state/fields";
import { iterate } from "../../interpreter/evaluation/loops";
import type { Machine } from "../../interpreter/state/machine";
import { freeze, newString, textOf } from "../../interpreter/state/memory";
import { models, type CoreClass, type Model, type Models } from "../../interpreter/state/model";
import { mayEnd, raiseError } from "../../interpreter/state/raising";
import { equals, NUMBER } from "../objects/equality";
import { order } from "../objects/ordering";
import { someBoolean, someInteger, unseen } from "../results";
import { isString } from "../strings/text-reading";
import { countArgument } from "../enumerators/walking";
import { inspection } from "../objects/inspecting";
import { toText } from "../../interpreter/evaluation/conversions";

interface Bounds {
  readonly from: Value;
  readonly to: Value;
  readonly exclusive: Answer;
}

function boundsOf(m: Machine, range: Value): Bounds {
  const exclusive = truthiness(readField(m, range, ".exclusive"));
  return { from: readField(m, range, ".begin"), to: readField(m, range, ".end"), exclusive };
}

/** The first integer and how many there are, which may be Infinity. Null if the range may not start at an integer. */
function integersOf({
  m,
  receiver,
}: CoreCall): { readonly first: number | null; readonly count: number | null } | null {
  const { from, to, exclusive } = boundsOf(m, receiver);
  if (!isOnly(from, Kind.integer)) return null;
  const [first, last] = [knownInteger(from), knownInteger(to)];
  if (isOnly(to, Kind.nil) || to.token === INFINITY.token) return { first, count: Infinity };
  if (first === null || last === null || exclusive === "maybe") return { first, count: null };
  return { first, count: Math.max(last - first + (exclusive === "yes" ? 0 : 1), 0) };
}

/** The texts of a range between two single letters or digits. */
function lettersOf({ m, receiver }: CoreCall): string[] | null {
  const { from, to, exclusive } = boundsOf(m, receiver);
  const [first, last] = [from, to].map((bound) => /^[ -~]$/.exec(textOf(m, bound) ?? "")?.[0].charCodeAt(0));
  if (first === undefined || last === undefined || exclusive === "maybe") return null;
  const length = Math.max(last - first + (exclusive === "yes" ? 0 : 1), 0);
  return Array.from({ length }, (_, index) => String.fromCharCode(first + index));
}

/** Ruby counts up to an unknown end without changing it, and may go on for ever where that is Infinity. */
function yieldEvery(call: CoreCall, stride: number | null): Value {
  const { m } = call;
  const { from, to } = boundsOf(m, call.receiver);
  const integers = integersOf(call);
  const letters = lettersOf(call);
  const isText = [from, to].every((bound) => classOfValue(m, bound) === m.world.core("String"));
  if (!integers && !isText) return call.unseen();
  const count = integers?.count ?? letters?.length ?? null;
  iterate(
    m,
    (pass) => (count === null || stride === null ? "maybe" : answer(pass * stride < count)),
    (pass) => {
      const offset = pass === null || stride === null ? null : pass * stride;
      if (!integers) return call.yield(newString(m, offset === null ? null : (letters?.[offset] ?? null)));
      return call.yield(
        identified(integer(offset === null || integers.first === null ? null : integers.first + offset)),
      );
    },
  );
  if (count !== Infinity) return call.receiver;
  mayEnd(m);
  return m.stop();
}

function step(call: CoreCall): Value {
  const { m } = call;
  const { from, to } = boundsOf(m, call.receiver);
  const stride = call.args.length === 0 ? integer(1) : call.arg(0);
  const known = knownInteger(stride);
  if (known !== null && known > 0 && (isOnly(to, Kind.integer | Kind.nil) || soleObject(from)?.shape === "string"))
    return yieldEvery(call, known);
  if (![from, stride].every((it) => isOnly(it, NUMBER)) || !isOnly(to, NUMBER | Kind.nil)) return call.unseen();
  const whole = [from, to, stride].every((it) => (it.kinds & Kind.float) === 0);
  iterate(
    m,
    () => "maybe",
    () => call.yield(identified(whole ? INTEGER : unionOf([INTEGER, FLOAT]))),
  );
  return call.receiver;
}

/** Null unless it is a known, finite run of integers that `each` has not been redefined to change. */
function finiteRun(call: CoreCall): { readonly first: number; readonly count: number } | null {
  const { first = null, count = null } = integersOf(call) ?? {};
  if (first === null || count === null || count === Infinity) return null;
  return hasVisible(classOfValue(call.m, call.receiver), "each") ? null : { first, count };
}

function integerList(first: number, count: number): List {
  const items = Array.from({ length: Math.min(count, MAX_ITEMS) }, (_, index) => integer(first + index));
  return count > MAX_ITEMS ? { ...looseList(INTEGER, count), items } : exactList(items);
}

function covers(m: Machine, { from, to, exclusive }: Bounds, value: Value): Answer {
  const isNumeric =
    [from, to].every((it) => isOnly(it, NUMBER | Kind.nil)) && [from, to].some((it) => isOnly(it, NUMBER));
  const isPlain = (one: Value): boolean =>
    (one.kinds & NUMBER) === 0 &&
    !mayBeUnseen(one) &&
    soleObject(one)?.shape !== "instance" &&
    !hasVisible(classOfValue(m, one), "coerce");
  if (isNumeric && alternativesOf(value).every(isPlain)) return "no";
  mayCallBack(m, [from, to, value], ["<=>"], true);
  if (isA(m, value, m.world.core("Range")) !== "no") return "maybe";
  const isBefore = (a: Value, b: Value, strictly: Answer): Answer => {
    const sign = order(m, a, b);
    if (sign === null || (sign === 0 && strictly === "maybe")) return "maybe";
    return answer(sign < 0 || (sign === 0 && strictly === "no"));
  };
  const above = nilness(from) === "yes" ? "yes" : isBefore(from, value, "no");
  return both(above, nilness(to) === "yes" ? "yes" : isBefore(value, to, exclusive));
}

function cover(call: CoreCall): Value {
  return boolean(covers(call.m, boundsOf(call.m, call.receiver), call.arg(0)));
}

/** Numbers are compared with the bounds, and anything else is looked for among the elements. */
function includes(call: CoreCall): Value {
  const { from, to } = boundsOf(call.m, call.receiver);
  if (isOnly(from, NUMBER) || isOnly(to, NUMBER)) return cover(call);
  if (![from, to].every(isString)) return call.unseen();
  const text = textOf(call.m, call.arg(0));
  return boolean((text === null ? null : lettersOf(call))?.includes(text ?? "") ?? "maybe");
}

function isEqual(call: CoreCall): Value {
  const { m } = call;
  const isRange = isA(m, call.arg(0), m.world.core("Range"));
  if (isRange !== "yes") return boolean(isRange);
  const [ours, theirs] = [boundsOf(m, call.receiver), boundsOf(m, call.arg(0))];
  const alike = [ours.exclusive, theirs.exclusive].includes("maybe")
    ? "maybe"
    : answer(ours.exclusive === theirs.exclusive);
  return boolean([equals(m, ours.from, theirs.from), equals(m, ours.to, theirs.to)].reduce(both, alike));
}

function last(call: CoreCall): Value {
  const { to } = boundsOf(call.m, call.receiver);
  if (isOnly(to, Kind.nil)) return raiseError(call.m, "RangeError");
  if (call.args.length === 0) return to;
  const run = finiteRun(call);
  const wanted = run && countArgument(call);
  if (!run || wanted === null) return call.send(call.send(call.receiver, "to_a"), "last", call.args);
  const count = Math.min(wanted, run.count);
  return call.newArray(integerList(run.first + run.count - count, count));
}

function plainText(call: CoreCall): Value {
  const { from, to, exclusive } = boundsOf(call.m, call.receiver);
  const [first, last] = [from, to].map((bound) => toText(call.m, bound)());
  const isKnown = typeof first === "string" && typeof last === "string" && exclusive !== "maybe";
  return call.newString(isKnown ? `${first}${exclusive === "yes" ? "..." : ".."}${last}` : null);
}

function initialize(call: CoreCall): Value {
  const { m, object } = call;
  mayCallBack(m, call.args.slice(0, 2), ["<=>"], true);
  const fields = { ".begin": call.arg(0), ".end": call.arg(1), ".exclusive": boolean(truthiness(call.arg(2))) };
  for (const [name, value] of Object.entries(fields)) setField(m, object, name, value);
  if (object.klass === m.world.core("Range")) freeze(m, object);
  return call.receiver;
}

export function rangeClass(enumerable: Models): CoreClass {
  const inherited = (call: CoreCall): Value => enumerable.get(call.name)?.returns(call) ?? call.unseen();
  /** With no argument or block, a run of integers has the answer in its bounds. */
  const shortcut = (
    fromRun: (call: CoreCall, first: number, count: number) => Value,
    otherwise = inherited,
  ): Model => ({
    returns: (call) => {
      const run = call.args.length === 0 && !call.block ? finiteRun(call) : null;
      return run ? fromRun(call, run.first, run.count) : otherwise(call);
    },
  });
  /** `min` and `max` give a bound or a number, unless they are given a count or a block. */
  const extreme = (call: CoreCall): Value => {
    if (call.args.length > 0 || call.block) return inherited(call);
    const { from, to, exclusive } = boundsOf(call.m, call.receiver);
    const numeric = isOnly(from, NUMBER) && isOnly(to, NUMBER);
    mayCallBack(call.m, [from, to], ["<=>"], true);
    if (call.name === "min") return unionOf([from, NIL]);
    return exclusive === "no" ? unionOf([to, NIL]) : numeric ? unionOf([INTEGER, NIL]) : call.unseen();
  };
  const counted = (call: CoreCall): Value =>
    call.name === "size" || (call.args.length === 0 && !call.block && !lettersOf(call))
      ? unionOf([INTEGER, FLOAT, NIL])
      : inherited(call);
  const bound = (field: string): Model => ({ returns: (call) => readField(call.m, call.receiver, field), total: true });
  return {
    includes: ["Enumerable"],
    methods: models({
      initialize: { returns: initialize },
      begin: bound(".begin"),
      end: bound(".end"),
      "exclude_end?": bound(".exclusive"),
      first: { returns: (call) => (call.args.length > 0 ? inherited(call) : boundsOf(call.m, call.receiver).from) },
      last: { returns: last },
      each: { returns: (call) => yieldEvery(call, 1), enumerates: true, total: true },
      "step %": { returns: step, enumerates: true },
      "to_a entries": { ...shortcut((call, first, count) => call.newArray(integerList(first, count))), total: true },
      "size count": shortcut((_, __, count) => integer(count), counted),
      sum: shortcut((_, first, count) => integer(exactSum(first, count))),
      min: shortcut((_, first, count) => (count === 0 ? NIL : integer(first)), extreme),
      max: shortcut((_, first, count) => (count === 0 ? NIL : integer(first + count - 1)), extreme),
      minmax: {
        returns: (call) =>
          call.block
            ? inherited(call)
            : call.newArray(exactList(["min", "max"].map((it) => call.send(call.receiver, it)))),
      },
      "=== cover?": { returns: cover, total: true },
      "include? member?": { returns: includes },
      "==": { returns: isEqual, total: true },
      "eql? overlap?": { returns: someBoolean },
      hash: { returns: someInteger, total: true },
      inspect: { returns: inspection, total: true },
      to_s: { returns: plainText, total: true },
      bsearch: { returns: unseen },
    }),
  };
}

function exactSum(first: number, count: number): number | null {
  const doubled = count * (2 * first + count - 1);
  return Number.isSafeInteger(doubled) && Number.isSafeInteger(2 * first + count) ? doubled / 2 : null;
}
