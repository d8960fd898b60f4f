// Integer and Float. Numeric itself has no models, since its methods call those of a subclass that we may not see.

import { answer } from "../../heap/answer";
import { exactList, looseList } from "../../heap/list";
import { lookUp } from "../../heap/table";
import {
  boolean,
  BOOLEAN,
  FALSE,
  float,
  FLOAT,
  identified,
  integer,
  INTEGER,
  isOnly,
  Kind,
  knownInteger,
  knownNumber,
  NIL,
  orNil,
  TRUE,
  union,
  UNSEEN,
  type Value,
} from "../../heap/value";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { iterate } from "../../interpreter/evaluation/loops";
import { models, type CoreClass, type Model, type ModelTable } from "../../interpreter/state/model";
import { mayRaise } from "../../interpreter/state/raising";
import { ARITHMETIC, onIntegers } from "./arithmetic";
import { NUMBER } from "./equality";
import { anything, receiver, someBoolean, someFloat, someInteger } from "../results";
import { floatText } from "../strings/text";
import { givingString, type TextQuery } from "../strings/text-reading";
import { fixedPoint } from "./formatting";

function unary(known: (number: number) => Value, otherwise: Value): Model {
  const returns = (call: CoreCall): Value => {
    const number = knownNumber(call.receiver);
    return number === null ? otherwise : known(number);
  };
  return { returns, total: true };
}

const asking = (test: (number: number) => boolean): Model => unary((number) => boolean(test(number)), BOOLEAN);
const toInteger = (map: (number: number) => number): Model => unary((number) => integer(map(number)), INTEGER);
const toFloat = (map: (number: number) => number): Model => unary((number) => float(map(number)), FLOAT);

/** Yields `first`, `first + step` and so on as far as `last`; null is unknown. */
function count(call: CoreCall, first: number | null, last: number | null, step: number | null, kind = INTEGER): Value {
  const at = (index: number | null): number | null =>
    index === null || first === null || step === null ? null : first + index * step;
  iterate(
    call.m,
    (index) => {
      const next = at(index);
      if (next === null || last === null || !step) return "maybe";
      return answer(step > 0 ? next <= last : next >= last);
    },
    (index) => call.yield(identified(at(index) === null ? kind : integer(at(index)))),
  );
  return call.receiver;
}

function times(call: CoreCall): Value {
  const passes = knownInteger(call.receiver);
  return count(call, 0, passes === null ? null : passes - 1, 1);
}

function countingBy(step: number): Model {
  const returns = (call: CoreCall): Value => {
    if (!isOnly(call.arg(0), NUMBER)) mayRaise(call.m);
    return count(call, knownInteger(call.receiver), knownNumber(call.args[0]), step);
  };
  return { returns, enumerates: true, total: true };
}

/** One float among the three makes every step a float. */
function step(call: CoreCall): Value {
  const { list, keywords } = call.invocation.args;
  const keyword = (id: string, absent: Value): Value => {
    const entry = keywords && lookUp(keywords, id);
    if (!entry || entry.found === "no") return absent;
    return entry.found === "yes" ? entry.value : UNSEEN;
  };
  const [limit = keyword(":to", NIL), stride = keyword(":by", integer(1))] = list.items;
  const operands = [call.receiver, stride, ...(isOnly(limit, Kind.nil) ? [] : [limit])];
  if (!operands.every((operand) => isOnly(operand, Kind.integer))) {
    const isNumber = operands.every((operand) => isOnly(operand, NUMBER));
    return count(call, null, null, null, isNumber ? union(INTEGER, FLOAT) : UNSEEN);
  }
  const by = knownInteger(stride);
  const last = isOnly(limit, Kind.nil) ? (by ?? 1) * Infinity : knownInteger(limit);
  return count(call, knownInteger(call.receiver), last, by);
}

function rounding(round: (number: number) => number): Model {
  const returns = (call: CoreCall): Value => {
    const [number, digits] = [knownNumber(call.receiver), call.args.length === 0 ? 0 : knownInteger(call.args[0])];
    if (number === null || !Number.isFinite(number) || digits === null) mayRaise(call.m);
    if (isOnly(call.receiver, Kind.integer)) return digits !== null && digits >= 0 ? call.receiver : INTEGER;
    if (call.args.length === 0) return integer(number === null ? null : round(number));
    if (digits === null) return union(INTEGER, FLOAT);
    const text =
      number !== null && digits > 0 && call.name === "round" && call.args.length === 1
        ? fixedPoint(number, digits)
        : null;
    return text !== null ? float(Number(text)) : digits > 0 ? FLOAT : INTEGER;
  };
  return { returns, total: true };
}

function nonzero(call: CoreCall): Value {
  const number = knownNumber(call.receiver);
  if (number === null) return orNil(call.receiver);
  return number === 0 ? NIL : call.receiver;
}

const integerText: TextQuery<string> = (call) => {
  const base = call.args.length === 0 ? 10 : knownInteger(call.args[0]);
  return base === null || base < 2 || base > 36 ? null : (knownInteger(call.receiver)?.toString(base) ?? null);
};

const character: TextQuery<string> = (call) => {
  const code = knownInteger(call.receiver);
  return code !== null && code >= 0 && code < 128 && call.args.length === 0 ? String.fromCharCode(code) : null;
};

function digits(call: CoreCall): Value {
  const number = knownInteger(call.receiver);
  if (number === null || number < 0 || call.args.length > 0) return call.newArray(looseList(INTEGER));
  return call.newArray(exactList(Array.from(String(number), (digit) => integer(Number(digit))).reverse()));
}

function gcd(a: bigint, b: bigint): bigint {
  return b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b);
}

const isShortShift = (bits: bigint): boolean => bits > -64n && bits < 64n;

const SHARED: ModelTable = {
  ...ARITHMETIC,
  "+@ real conj conjugate dup clone": { returns: receiver, total: true },
  "zero?": asking((number) => number === 0),
  "positive?": asking((number) => number > 0),
  "negative?": asking((number) => number < 0),
  "finite?": asking(Number.isFinite),
  "infinite?": unary((number) => (Number.isFinite(number) ? NIL : integer(Math.sign(number))), orNil(INTEGER)),
  "nonzero?": { returns: nonzero, total: true },
  "real?": { returns: () => TRUE, total: true },
  floor: rounding(Math.floor),
  ceil: rounding(Math.ceil),
  "truncate to_i to_int": rounding(Math.trunc),
  round: rounding((number) => Math.sign(number) * Math.round(Math.abs(number))),
  step: { returns: step, enumerates: true },
  "denominator imag imaginary": { returns: someInteger },
  "numerator to_r to_c rationalize quo i abs2 arg angle phase": { returns: anything },
  "coerce polar rect rectangular": { returns: (call) => call.newArray(looseList(UNSEEN, 2)) },
};

export const INTEGER_CLASS: CoreClass = {
  superclass: "Numeric",
  methods: models(SHARED, {
    times: { returns: times, enumerates: true, total: true },
    upto: countingBy(1),
    downto: countingBy(-1),
    "-@": toInteger((number) => -number),
    "~": toInteger((number) => -number - 1),
    "abs magnitude": toInteger(Math.abs),
    "succ next": toInteger((number) => number + 1),
    pred: toInteger((number) => number - 1),
    to_f: toFloat((number) => number),
    ord: { returns: receiver, total: true },
    "even?": asking((number) => number % 2 === 0),
    "odd?": asking((number) => number % 2 !== 0),
    "integer?": { returns: () => TRUE, total: true },
    "allbits? anybits? nobits?": { returns: someBoolean },
    "&": onIntegers((a, b) => a & b),
    "|": onIntegers((a, b) => a | b),
    "^": onIntegers((a, b) => a ^ b),
    "<<": onIntegers((a, b) => (isShortShift(b) ? a << b : null)),
    ">>": onIntegers((a, b) => (isShortShift(b) ? a >> b : null)),
    gcd: onIntegers(gcd),
    lcm: onIntegers((a, b) => (a === 0n || b === 0n ? 0n : gcd((a * b) / gcd(a, b), 0n))),
    ceildiv: onIntegers(() => null),
    gcdlcm: { returns: (call) => call.newArray(looseList(INTEGER, 2)) },
    "[] size bit_length": { returns: someInteger },
    digits: { returns: digits },
    "to_s inspect": givingString(integerText),
    chr: givingString(character),
  }),
  singletonMethods: models({ sqrt: { returns: someInteger } }),
};

const shownFloat: TextQuery<string> = (call) => {
  const number = knownNumber(call.receiver);
  return number === null ? null : floatText(number);
};

export const FLOAT_CLASS: CoreClass = {
  superclass: "Numeric",
  methods: models(SHARED, {
    "-@": toFloat((number) => -number),
    "abs magnitude": toFloat(Math.abs),
    to_f: { returns: receiver, total: true },
    "nan?": asking(Number.isNaN),
    "integer?": { returns: () => FALSE, total: true },
    "next_float prev_float": { returns: someFloat, total: true },
    "to_s inspect": givingString(shownFloat),
  }),
};
