// Holds the arguments of a call against the signature of a core method. `models/signatures.ts` explains the notation.

import { isExact } from "../../heap/table";
import { isOnly, Kind, knownInteger, mayBeUnseen, soleObject, type Value } from "../../heap/value";
import { alternativesOf, classOfValue, respondsTo } from "../state/classes";
import type { Machine } from "../state/machine";
import type { ErrorDetails } from "../state/raising";

interface Parameter {
  readonly types: readonly string[];
  /** Ruby converts the argument at once, and raises TypeError if it cannot. */
  readonly converted: boolean;
}

interface Overload {
  /** The last one stands for any further arguments. */
  readonly parameters: readonly Parameter[];
  readonly least: number;
  readonly most: number;
  readonly needsBlock: boolean;
}

export interface Signature {
  readonly overloads: readonly Overload[];
  readonly least: number;
  readonly most: number;
}

const parsed = new Map<string, Signature>();

export function signatureOf(text: string): Signature {
  let signature = parsed.get(text);
  if (!signature) {
    const overloads = text.split(" / ").map(overloadOf);
    const [least, most] = [Math.min(...overloads.map((it) => it.least)), Math.max(...overloads.map((it) => it.most))];
    parsed.set(text, (signature = { overloads, least, most }));
  }
  return signature;
}

function overloadOf(text: string): Overload {
  const written = text.match(/[\w|!?*]+/g) ?? [];
  return {
    parameters: written.map((it) => ({ types: it.match(/\w+/g) ?? [], converted: it.includes("!") })),
    least: written.filter((it) => !/[?*]/.test(it)).length,
    most: text.includes("*") ? Infinity : written.length,
    needsBlock: text.includes("&"),
  };
}

/** The call surely has arguments that the method accepts. */
export function accepts(m: Machine, { overloads }: Signature, args: readonly Value[], hasBlock: boolean): boolean {
  const wantsBlock = hasBlock && overloads.some(({ needsBlock }) => needsBlock);
  return overloads.some(
    (overload) =>
      takes(overload, args) &&
      overload.needsBlock === wantsBlock &&
      args.every((arg, index) => fits(m, arg, parameterAt(overload, index))),
  );
}

function takes({ least, most }: Overload, { length }: readonly Value[]): boolean {
  return least <= length && length <= most;
}

function parameterAt({ parameters }: Overload, index: number): Parameter | undefined {
  return parameters[Math.min(index, parameters.length - 1)];
}

function fits(m: Machine, value: Value, parameter: Parameter | undefined): boolean {
  const types = parameter?.types ?? [];
  if (types[0] === "any") return true;
  return !mayBeUnseen(value) && alternativesOf(value).every((one) => types.some((type) => isOfType(m, one, type)));
}

function isOfType(m: Machine, value: Value, type: string): boolean {
  const object = soleObject(value);
  if (object)
    return type === "range" || type === "regexp"
      ? object.klass === m.world.core(type === "range" ? "Range" : "Regexp")
      : object.shape === type;
  if (type === "count" || type === "positive") return (knownInteger(value) ?? -1) >= (type === "count" ? 0 : 1);
  return isOnly(value, IMMEDIATES[type] ?? 0);
}

const IMMEDIATES: Readonly<Record<string, number>> = {
  nil: Kind.nil,
  integer: Kind.integer,
  number: Kind.integer | Kind.float,
  symbol: Kind.symbol,
};

const CONVERSIONS: Readonly<Record<string, readonly [method: string, className: string]>> = {
  string: ["to_str", "String"],
  array: ["to_ary", "Array"],
  hash: ["to_hash", "Hash"],
};

/** The method by which Ruby converts a call's one argument before it does anything else, where it does so. */
export function firstConversion({ overloads, most }: Signature, args: readonly Value[]): string | null {
  const [parameter] = overloads[0]?.parameters ?? [];
  if (overloads.length > 1 || most !== 1 || args.length !== 1 || !parameter?.converted) return null;
  const [type = "", ...others] = parameter.types;
  // Hash's methods differ in when they convert.
  if (others.length > 0 || type === "hash") return null;
  return CONVERSIONS[type]?.[0] ?? "to_int";
}

/** The TypeError for a first argument that Ruby surely cannot convert. */
export function conversionError(m: Machine, { overloads }: Signature, args: readonly Value[]): ErrorDetails | null {
  const [first] = args;
  const parameter = overloads.find((overload) => takes(overload, args))?.parameters[0];
  const klass = first && classOfValue(m, first);
  if (!first || !klass?.name || !parameter?.converted || fits(m, first, parameter)) return null;
  const { types } = parameter;
  const [conversion, wanted] = CONVERSIONS[types.at(-1) ?? ""] ?? [null, "Integer"];
  const takesNumbers = types.includes("count") || types.includes("number");
  if (takesNumbers && (isOnly(first, Kind.integer | Kind.float) || soleObject(first)?.shape === "instance"))
    return null;
  if (
    conversion === null
      ? !klass.isCore || m.world.definedNames.has("to_int")
      : respondsTo(m, first, conversion) !== "no"
  )
    return null;
  const given = /^(Nil|True|False)Class$/.exec(klass.name)?.[1]?.toLowerCase() ?? klass.name;
  // Ruby has other words where it wants an integer of any size.
  const isNilForNumber = given === "nil" && conversion === null && !types.includes("integer");
  const message = isNilForNumber
    ? "no implicit conversion from nil to integer"
    : `no implicit conversion of ${given} into ${wanted}`;
  return { message, mistake: { kind: "operand", given } };
}

/** We know the value itself and, for a collection, which elements it has. */
export function isKnown(m: Machine, value: Value): boolean {
  const object = soleObject(value);
  if (!object)
    return (
      value.objects.length === 0 &&
      alternativesOf(value).length === 1 &&
      !mayBeUnseen(value) &&
      (value.known !== null || value.kinds <= Kind.false)
    );
  const { text, list, table } = m.heap.read(object);
  if (object.outside || object.many) return object.fixed !== null && text !== null;
  if (object.shape === "string") return text !== null;
  return list ? list.rest === null : !table || isExact(table);
}
