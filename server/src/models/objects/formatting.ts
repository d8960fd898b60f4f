// `format` and `String#%`: the text that they give, and the program's own methods that they call for it.

import { anyElement, dropped, elementAt, type List } from "../../heap/list";
import { lookUp } from "../../heap/table";
import type { Pieces } from "../../heap/transcript";
import {
  identified,
  isOnly,
  Kind,
  knownNumber,
  nilness,
  soleObject,
  SYMBOL,
  UNSEEN,
  type Value,
} from "../../heap/value";
import { mayCallBack } from "../../interpreter/calls/callbacks";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { send } from "../../interpreter/calls/dispatch";
import { toText } from "../../interpreter/evaluation/conversions";
import { repeat } from "../../interpreter/evaluation/loops";
import { MAX_TEXT } from "../../interpreter/state/limits";
import type { Machine } from "../../interpreter/state/machine";
import { textOf } from "../../interpreter/state/memory";
import { mayRaise } from "../../interpreter/state/raising";
import { characters } from "../strings/text";
import { inspected } from "./inspecting";

/** `%<name>-8.2f`, `%{name}`, or a lone `%`. Any other spelling leaves a `letter` that we do not know. */
const DIRECTIVE =
  /%(?:<(?<name>\w+)>)?(?<flags>[-+ 0]*)(?<width>\d*)(?:\.(?<precision>\d+))?(?:\{(?<key>\w+)\}|(?<letter>[^]?))/g;
const BASES: Readonly<Record<string, number>> = { d: 10, i: 10, x: 16, X: 16, o: 8, b: 2 };

type Directive = Partial<Record<"name" | "flags" | "width" | "precision" | "key" | "letter", string>>;

/** What `format` gives for these arguments. */
export function formatted(m: Machine, template: Value, given: List): Pieces {
  const text = textOf(m, template);
  const matches = text === null ? [] : [...text.matchAll(DIRECTIVE)];
  const directives = matches.filter(([whole]) => whole !== "%%").map(({ groups }): Directive => groups ?? {});
  const values = text === null ? null : argumentsFor(m, directives, given);
  if (text === null || !values) {
    mayFormatAnyhow(m, anyElement(given));
    mayRaise(m);
    return [null];
  }
  const texts = directives.map((directive, index) => converted(m, directive, identified(values[index] ?? UNSEEN)));
  let done = 0;
  const pieces = matches.flatMap(({ 0: whole, index }) => {
    const before = text.slice(done, index);
    done = index + whole.length;
    return [before, whole === "%%" ? "%" : (texts.shift() ?? null)];
  });
  return [...pieces, text.slice(done)];
}

/** The value for each directive; null unless each surely has one. */
function argumentsFor(m: Machine, directives: readonly Directive[], given: List): readonly Value[] | null {
  if (given.rest || !directives.every(({ key, letter = "" }) => key ?? /^[a-zA-Z]$/.test(letter))) return null;
  const names = directives.flatMap(({ name, key }) => name ?? key ?? []);
  if (names.length === 0) return given.items.length < directives.length ? null : given.items;
  const hash = given.size === 1 ? soleObject(elementAt(given, 0)) : null;
  const table = hash?.shape === "hash" ? m.heap.read(hash).table : null;
  if (!table || names.length < directives.length) return null;
  const entries = names.map((name) => lookUp(table, `:${name}`));
  return entries.every(({ found }) => found === "yes") ? entries.map(({ value }) => value) : null;
}

function converted(m: Machine, directive: Directive, value: Value): string | null {
  const { flags = "", width, precision, letter = "s" } = directive;
  const digits = precision === undefined ? null : Number(precision);
  const isText = letter === "s" || letter === "p";
  let text =
    letter === "s" ? toText(m, value)() : letter === "p" ? inspected(m, value) : numeral(m, letter, digits, value);
  if (text === null || Number(width) > MAX_TEXT) return null;
  if (isText)
    text = characters(text)
      .slice(0, digits ?? Infinity)
      .join("");
  else if (!text.startsWith("-")) text = (flags.includes("+") ? "+" : flags.includes(" ") ? " " : "") + text;
  const missing = Math.max(Number(width) - characters(text).length, 0);
  if (flags.includes("-")) return text + " ".repeat(missing);
  if (isText || !flags.includes("0")) return " ".repeat(missing) + text;
  return text.replace(/^[-+ ]?/, (sign) => sign + "0".repeat(missing));
}

function numeral(m: Machine, letter: string, digits: number | null, value: Value): string | null {
  const [number, base] = [knownNumber(value), BASES[letter]];
  const isFinite = number !== null && Number.isFinite(number);
  if (!isOnly(value, Kind.integer | (letter === "f" || isFinite ? Kind.float : 0)) || (letter !== "f" && !base)) {
    mayCallBack(m, [value], ["to_i", "to_int", "to_f"]);
    mayRaise(m);
    return null;
  }
  if (!isFinite || Math.abs(number) >= 1e15) return null;
  if (!base) return fixedPoint(number, digits ?? 6);
  // In other bases a negative number is shown as a two's complement.
  if (digits !== null || (number < 0 && (base !== 10 || !Number.isInteger(number)))) return null;
  const text = Math.floor(number).toString(base);
  return letter === "X" ? text.toUpperCase() : text;
}

/** Ruby and JavaScript part ways only where the number lies half-way between two results, or nearly so. */
export function fixedPoint(number: number, digits: number): string | null {
  const scaled = Math.abs(number) * 10 ** digits;
  if (scaled >= 1e12 || Math.abs((scaled % 1) - 0.5) < 1e-3 || Object.is(number, -0)) return null;
  return (number < 0 ? "-" : "") + Math.abs(number).toFixed(digits);
}

/** `%{name}` reads a hash, and so may run its default block. */
function mayFormatAnyhow(m: Machine, any: Value): void {
  for (const object of any.objects) {
    const table = object.shape === "hash" && !object.outside ? m.heap.read(object).table : null;
    if (!table || nilness(table.defaultBlock) === "yes") continue;
    repeat(m, () => toText(m, send(m, object.reference, "[]", [identified(SYMBOL)])));
  }
  mayCallBack(m, [any], ["to_s", "inspect", "to_i", "to_int", "to_f"]);
}

/** The text of a call such as `format(template, *values)`. */
export function formattedArguments({ m, args, argumentList }: CoreCall): Pieces {
  return formatted(m, args[0] ?? UNSEEN, args.length > 0 ? dropped(argumentList, 1) : argumentList);
}
