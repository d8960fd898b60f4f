// Comparable, whose methods all ask the receiver's `<=>`.

import { answer, type Answer } from "../../heap/answer";
import { boolean, BOOLEAN, FALSE, isOnly, Kind, knownNumber, nilness, soleObject, TRUE } from "../../heap/value";
import { identified, type Value } from "../../heap/value";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { models, type CoreClass, type Model } from "../../interpreter/state/model";
import { mayRaise, raiseError, type ErrorDetails } from "../../interpreter/state/raising";
import { identical } from "./equality";
import { isRange } from "../strings/text-reading";
import { classOfValue } from "../../interpreter/state/classes";
import type { Machine } from "../../interpreter/state/machine";
import { inspected } from "./inspecting";

/** Whether the sign of `receiver <=> other` passes the test. Where the two have no order, Ruby raises. */
function ordered(call: CoreCall, other: Value, test: (sign: number) => boolean): Answer {
  const order = call.send(call.receiver, "<=>", [other]);
  if (isOnly(order, Kind.nil)) raiseError(call.m, "ArgumentError", incomparable(call.m, call.receiver, other));
  else if (!isOnly(order, Kind.integer)) mayRaise(call.m);
  const sign = knownNumber(order);
  return sign === null ? "maybe" : answer(test(sign));
}

/** Ruby shows a number, a symbol, nil or a boolean as it is, and any other operand by its class. */
function incomparable(m: Machine, receiver: Value, other: Value): ErrorDetails {
  const [own, given] = [receiver, other].map((it) => classOfValue(m, it)?.realClass.name);
  if (!m.coverage.isScript || !own || !given || `${own}${given}`.includes("#")) return {};
  const shown = other.objects.length > 0 ? given : isOnly(other, Kind.symbol) ? null : inspected(m, other);
  const mistake = { kind: "operand", given: given === "NilClass" ? "nil" : given } as const;
  return { message: shown && `comparison of ${own} with ${shown} failed`, mistake };
}

const isBelow = (sign: number): boolean => sign < 0;
const isAbove = (sign: number): boolean => sign > 0;

function comparing(test: (sign: number) => boolean): Model {
  return { returns: (call) => boolean(ordered(call, call.arg(0), test)), total: true };
}

function isEqual(call: CoreCall): Value {
  const ask = (): Value => {
    const order = call.send(call.receiver, "<=>", [call.arg(0)]);
    const sign = knownNumber(order);
    if (sign !== null) return boolean(sign === 0);
    return isOnly(order, Kind.nil) ? FALSE : BOOLEAN;
  };
  return call.m.branch(identical(call.m, call.receiver, call.arg(0)), () => TRUE, ask);
}

function isBetween(call: CoreCall): Value {
  return call.m.branch(
    ordered(call, call.arg(0), isBelow),
    () => FALSE,
    () => boolean(ordered(call, call.arg(1), (sign) => sign <= 0)),
  );
}

/** The result is the receiver or one of the bounds, never a copy. A bound that is nil does not apply. */
function clamp(call: CoreCall): Value {
  const { m } = call;
  const range = isRange(m, call.args[0]) ? soleObject(call.args[0]) : null;
  if (call.args.length === 1 && !range) return call.unseen();
  const bound = (field: string, index: number): Value =>
    range ? identified(m.heap.read(range).field(field)) : call.arg(index);
  const limited = (limit: Value, test: (sign: number) => boolean, otherwise: () => Value): Value => {
    const absent = nilness(limit);
    if (absent === "yes") return otherwise();
    return m.branch(absent === "no" ? ordered(call, limit, test) : "maybe", () => limit, otherwise);
  };
  return limited(bound(".begin", 0), isBelow, () => limited(bound(".end", 1), isAbove, () => call.receiver));
}

export const COMPARABLE: CoreClass = {
  superclass: null,
  methods: models({
    "<": comparing(isBelow),
    "<=": comparing((sign) => sign <= 0),
    ">": comparing(isAbove),
    ">=": comparing((sign) => sign >= 0),
    "==": { returns: isEqual, total: true },
    "between?": { returns: isBetween, total: true },
    clamp: { returns: clamp },
  }),
};
