// The operators of Integer and Float: exact where both operands are known, and otherwise as much as their kinds say.

import { elementAt, exactList } from "../../heap/list";
import {
  boolean,
  BOOLEAN,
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
  soleObject,
  union,
  UNSEEN,
  type Value,
} from "../../heap/value";
import { alternativesOf, classOfValue, hasVisible } from "../../interpreter/state/classes";
import { listOf } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import type { Model, ModelTable } from "../../interpreter/state/model";
import { mayRaise, raiseError, suspectMistake, type ErrorDetails } from "../../interpreter/state/raising";
import { equals, NUMBER } from "./equality";

const NEVER_COERCED = ["NilClass", "String", "Array", "Hash", "Symbol", "TrueClass", "FalseClass", "Range", "Proc"];

/** Null where we do not work the result out. */
type Operation = (a: number, b: number) => number | null;

function applied(call: CoreCall, operation: Operation): number | null {
  const [a, b] = [knownNumber(call.receiver), knownNumber(call.args[0])];
  return a === null || b === null ? null : operation(a, b);
}

/** An operand that may be no number is asked to `coerce`, and the result is then up to it. */
function withOperand(result: (call: CoreCall) => Value, otherwise: Value, error = "TypeError"): Model {
  const returns = (call: CoreCall): Value => {
    const operand = call.arg(0);
    if (isOnly(operand, NUMBER)) return result(call);
    const { m } = call;
    const classes = alternativesOf(operand).map((one) => classOfValue(m, one));
    if (classes.some((klass) => hasVisible(klass, "coerce")))
      return soleObject(operand) ? coerced(call, operand) : call.unseen();
    if (classes.every((klass) => klass?.isCore && NEVER_COERCED.includes(klass.name ?? "")))
      return raiseError(m, error, refusal(call, error));
    if (soleObject(operand)?.outside === false) suspectMistake(m);
    mayRaise(m);
    return isOnly(operand, NUMBER | Kind.nil) ? result(call) : otherwise;
  };
  return { returns, total: true };
}

/** Ruby names nil, true and false themselves, and an object by its class. A symbol it may name either way. */
function refusal(call: CoreCall, error: string): ErrorDetails {
  const { m, name } = call;
  const own = classOfValue(m, call.receiver)?.name;
  const other = classOfValue(m, call.arg(0))?.name?.replace(/^(Nil|True|False)Class$/, (_, it: string) =>
    it.toLowerCase(),
  );
  if (!own || !other || !/^([-+*/%<>]|[<>]=)$/.test(name)) return {};
  const message =
    error === "TypeError" ? `${other} can't be coerced into ${own}` : `comparison of ${own} with ${other} failed`;
  return { message: other === "Symbol" ? null : message, mistake: { kind: "operand", given: other } };
}

/** `1 + other` is `a + b`, where `a, b = other.coerce(1)`. */
function coerced(call: CoreCall, operand: Value): Value {
  if (!/^[-+*/]$/.test(call.name)) return call.unseen();
  const pair = listOf(call.m, call.send(operand, "coerce", [call.receiver]));
  if (pair.size !== 2) mayRaise(call.m);
  return call.send(identified(elementAt(pair, 0)), call.name, [identified(elementAt(pair, 1))]);
}

function areIntegers(call: CoreCall): boolean {
  return isOnly(call.receiver, Kind.integer) && (call.arg(0).kinds & Kind.float) === 0;
}

function calculate(call: CoreCall, whole: Operation, fractional: Operation): Value {
  if (areIntegers(call)) return integer(applied(call, whole));
  const hasFloat = isOnly(call.receiver, Kind.float) || isOnly(call.arg(0), Kind.float | Kind.nil);
  return hasFloat ? float(applied(call, fractional)) : union(INTEGER, FLOAT);
}

function operator(operation: Operation): Model {
  return withOperand((call) => calculate(call, operation, operation), UNSEEN);
}

/** Zero surely raises between integers and for a `whole` quotient. With a float, it depends on the method. */
function dividing(result: (call: CoreCall) => Value, whole = false): Model {
  return withOperand((call) => {
    const divisor = knownNumber(call.args[0]);
    if (divisor === 0 && (whole || areIntegers(call)))
      return raiseError(call.m, "ZeroDivisionError", { message: "divided by 0", mistake: { kind: "operand" } });
    if (divisor === null || (!areIntegers(call) && (whole || divisor === 0))) mayRaise(call.m);
    return result(call);
  }, UNSEEN);
}

/** The remainder has the sign of the divisor, and the quotient is rounded down. */
const modulo: Operation = (a, b) => (a % b !== 0 && a % b < 0 !== b < 0 ? (a % b) + b : a % b);
const quotient: Operation = (a, b) => (a - (a % b)) / b - (a % b !== 0 && a < 0 !== b < 0 ? 1 : 0);
/** Ruby divides large integers by a method of its own, which may round differently. */
const floatQuotient: Operation = (a, b) => (Math.max(Math.abs(a), Math.abs(b)) < 2 ** 30 ? a / b : null);
const inexact: Operation = () => null;

const moduloOf = (call: CoreCall): Value => calculate(call, modulo, modulo);
const wholeQuotientOf = (call: CoreCall): Value => integer(areIntegers(call) ? applied(call, quotient) : null);

/** A negative exponent gives a Rational, and a negative base may give a Complex. */
function power(call: CoreCall): Value {
  const [base, exponent] = [knownNumber(call.receiver), knownNumber(call.args[0])];
  if (call.args.length === 1 && areIntegers(call) && exponent !== null && exponent >= 0 && exponent < 1024) {
    return integer(base === null ? null : Number(BigInt(base) ** BigInt(exponent)));
  }
  mayRaise(call.m);
  if (call.args.length === 2) return INTEGER;
  const isReal = isOnly(call.arg(0), Kind.integer) ? isOnly(call.receiver, Kind.float) : base !== null && base >= 0;
  return isReal && (isOnly(call.receiver, Kind.float) || isOnly(call.arg(0), Kind.float)) ? FLOAT : UNSEEN;
}

function comparison(test: (a: number, b: number) => boolean): Model {
  const result = (call: CoreCall): Value => {
    const [a, b] = [knownNumber(call.receiver), knownNumber(call.args[0])];
    return a === null || b === null ? BOOLEAN : boolean(test(a, b));
  };
  return withOperand(result, BOOLEAN, "ArgumentError");
}

/** NaN has no order. */
function order(call: CoreCall): Value {
  const operand = call.arg(0);
  const sign = applied(call, (a, b) => (a < b ? -1 : Number(a > b)));
  if (sign !== null) return integer(sign);
  if (isOnly(operand, Kind.nil)) return NIL;
  return isOnly(call.receiver, Kind.integer) && isOnly(operand, Kind.integer) ? INTEGER : orNil(INTEGER);
}

/** `1.eql?(1.0)` is false. */
function isEql(call: CoreCall): Value {
  const operand = call.arg(0);
  if (isOnly(operand, NUMBER & ~call.receiver.kinds)) return boolean(false);
  const equal = equals(call.m, call.receiver, operand);
  return boolean(equal === "yes" && !isOnly(operand, Kind.integer) ? "maybe" : equal);
}

/** An operation of Integer that JavaScript has only for 32 bits, or not at all. */
export function onIntegers(operation: (a: bigint, b: bigint) => bigint | null): Model {
  const returns = (call: CoreCall): Value => {
    const [a, b] = [knownInteger(call.receiver), knownInteger(call.args[0])];
    const result = a === null || b === null ? null : operation(BigInt(a), BigInt(b));
    if (result !== null) return integer(Number(result));
    mayRaise(call.m);
    return isOnly(call.arg(0), Kind.integer) ? INTEGER : UNSEEN;
  };
  return { returns, total: true };
}

export const ARITHMETIC: ModelTable = {
  "+": operator((a, b) => a + b),
  "-": operator((a, b) => a - b),
  "*": operator((a, b) => a * b),
  "/": dividing((call) => calculate(call, quotient, (a, b) => a / b)),
  "% modulo": dividing(moduloOf),
  remainder: dividing((call) => calculate(call, (a, b) => a % b, inexact)),
  div: dividing(wholeQuotientOf, true),
  divmod: dividing((call) => call.newArray(exactList([wholeQuotientOf(call), moduloOf(call)])), true),
  fdiv: withOperand((call) => float(applied(call, floatQuotient)), UNSEEN),
  "** pow": withOperand(power, UNSEEN),
  "<": comparison((a, b) => a < b),
  "<=": comparison((a, b) => a <= b),
  ">": comparison((a, b) => a > b),
  ">=": comparison((a, b) => a >= b),
  "<=>": { returns: order, total: true },
  "== ===": { returns: (call) => boolean(equals(call.m, call.receiver, call.arg(0))), total: true },
  "eql?": { returns: isEql, total: true },
};
