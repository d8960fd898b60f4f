// `puts`, `print`, `p` and their like: the text that they write, and where it goes.

import type { Answer } from "../../heap/answer";
import type { HeapObject } from "../../heap/object";
import { merged, wholeText, withGap, withPrinted, type Pieces } from "../../heap/transcript";
import { identified, soleObject, type Value } from "../../heap/value";
import { mayCallBack, mayMissConversion } from "../../interpreter/calls/callbacks";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { toText } from "../../interpreter/evaluation/conversions";
import { interpolatedPieces } from "../../interpreter/evaluation/literals";
import { classOfValue, hasVisible, isDelegator } from "../../interpreter/state/classes";
import type { Machine } from "../../interpreter/state/machine";
import { listIn } from "../../interpreter/state/memory";
import { mayRaise } from "../../interpreter/state/raising";
import { classOf } from "../../interpreter/state/ruby-module";
import { isWritten } from "../../interpreter/state/written";
import { formattedArguments } from "./formatting";
import { addressPieces, inspectedPieces } from "./inspecting";

/** Arrays nested deeper, and so cyclic ones, have no known text. */
const MAX_DEPTH = 8;
/** `pp` breaks a longer line. */
const PRETTY_WIDTH = 79;

/** Makes a call's text, and hands it to `write` as it goes, since the program's own `to_s` may print too. */
export type Printer = (call: CoreCall, write: (pieces: Pieces) => void) => void;

/** `puts`, which takes arrays apart, and ends each line that is not ended already. */
export const lines: Printer = (call, write) => {
  const { m } = call;
  const show = (value: Value, depth: number): void => {
    mayMissConversion(m, value, "to_ary");
    const list = listIn(m, value);
    if (list && !list.rest && depth < MAX_DEPTH && !m.isExhausted()) {
      m.spend(list.items.length >>> 2);
      for (const item of list.items) show(identified(item), depth + 1);
    } else if (value.objects.some(mayBeTakenApart)) {
      mayCallBack(m, [value], ["to_ary", "to_s", "inspect"]);
      write([null]);
    } else write(asLine(textShown(call, value)));
  };
  if (call.argumentList.size === 0) write(["\n"]);
  for (const value of call.args) show(value, 0);
  showRest(call, write);
};

function mayBeTakenApart(object: HeapObject): boolean {
  const klass = classOf(object);
  return (
    object.shape === "array" ||
    (klass !== null && isDelegator(klass)) ||
    hasVisible(classOf(object), "to_ary") ||
    hasVisible(classOf(object), "method_missing")
  );
}

/** Whatever an unknown end is, the line is ended once. An unknown value may also be an array with no lines at all. */
function asLine(pieces: Pieces): Pieces {
  const last = pieces.at(-1);
  return last?.endsWith("\n") ? pieces : [...pieces, "\n"];
}

/** `print`, `write` and `<<`. */
export const texts: Printer = (call, write) => {
  // With no argument, `print` prints `$_`.
  if (call.args.length === 0 && call.name === "print") write([null]);
  for (const value of call.args) write(textShown(call, value));
  showRest(call, write);
};

/** `p`. */
export const inspections: Printer = (call, write) => {
  for (const value of call.args) write([...inspectedPieces(call.m, value), "\n"]);
  showRest(call, write);
};

/** `pp`, which prints a short line as `p` does, but sorts an object's variables and breaks a string at each line's end. */
export const prettyInspections: Printer = (call, write) => {
  const { m } = call;
  if (m.world.definedNames.has("pretty_print")) call.unseen();
  for (const value of m.world.definedNames.has("pretty_print") ? [] : call.args) {
    const text = wholeText(inspectedPieces(m, value));
    const isPlain = text !== null && text.length <= PRETTY_WIDTH && !/\\n|\n|\.\.\.[\]}]/.test(text);
    // It shows a record's members itself, whatever `inspect` the record has.
    const mayBeRecord =
      m.world.definedNames.has("inspect") &&
      (soleObject(value)?.shape !== "instance" || classOfValue(m, value)?.realClass.members);
    write([isPlain && !mayBeRecord ? text : null, "\n"]);
  }
  showRest(call, write);
};

/** `printf`, whose first argument may also be where to print. */
export const formats: Printer = (call, write) => {
  if (call.argumentList.size === 0) return;
  if (soleObject(call.args[0])?.shape === "string") write(formattedArguments(call));
  else call.unseen();
};

export const unknownText: Printer = (_, write) => {
  write([null]);
};

/** Of a string that is written in the call itself, the parts around an unknown interpolation are known too. */
function textShown({ m, invocation }: CoreCall, value: Value): Pieces {
  const object = soleObject(value);
  const isWrittenHere = invocation.node?.args.some((arg) => arg === object?.site) ?? false;
  const text = (object && isWrittenHere ? interpolatedPieces(object) : null) ?? [toText(m, value)()];
  return addressPieces(m, value) ?? merged(text);
}

function showRest({ m, argumentList: { rest } }: CoreCall, write: (pieces: Pieces) => void): void {
  if (!rest) return;
  mayCallBack(m, [rest], ["to_s", "inspect"]);
  write([null]);
}

/** The effect of one of Kernel's functions, which write to whatever `$stdout` or `$stderr` is. */
export function printingTo(stream: "$stdout" | "$stderr", printer: Printer): (call: CoreCall) => void {
  return (call) => {
    const isReplaced = isReassigned(call.m, stream);
    print(call, printer, isReplaced ? "maybe" : stream === "$stdout" ? "yes" : "no");
    if (isReplaced) call.unseen();
  };
}

/** The effect of a method of IO. */
export function printingToReceiver(printer: Printer): (call: CoreCall) => void {
  return (call) => {
    const { m, object } = call;
    const name = "name" in object.origin ? object.origin.name : "";
    const isStandard = /^(\$std|STD)(out|err)$/i.test(name);
    // A file may refuse what is written, and may be the terminal.
    if (!isStandard) mayRaise(m);
    print(call, printer, !isStandard ? "maybe" : /out$/i.test(name) ? "yes" : "no");
  };
}

function isReassigned(m: Machine, stream: string): boolean {
  const names = stream === "$stdout" ? [stream, "$>", "$DEFAULT_OUTPUT"] : [stream];
  return isWritten(m, (code) => names.some((name) => code.has("assigned", name)));
}

function print(call: CoreCall, printer: Printer, isStandardOutput: Answer): void {
  const { m } = call;
  const shown: (string | null)[] = [];
  // Another file's code may be loaded at another time than a real run would load it.
  const isKnown = isStandardOutput === "yes" && !m.loader?.isLoading() && !altersPrinting(m);
  printer(call, (pieces) => {
    if (m.isDead() || isStandardOutput === "no") return;
    shown.push(...pieces);
    m.heap.printed = isKnown ? withPrinted(m.heap.printed, pieces) : withGap(m.heap.printed);
  });
  if (isKnown && !m.isDead()) m.observer?.printed?.(merged(shown), m);
}

/** Ruby's separators go between and after what is printed, and `reopen` or a stream's own `write` sends it elsewhere. */
function altersPrinting(m: Machine): boolean {
  const isPatched = (name: string): boolean =>
    m.world.definedNames.has(name) &&
    (hasVisible(m.world.core("IO"), name) ||
      m.program.definitions.some(
        (def) => def.name === name && def.singleton !== null && def.singleton.kind !== "self",
      ));
  if (isPatched("write") || isPatched("puts")) return true;
  return isWritten(
    m,
    (code) => code.calls("reopen").length > 0 || ["$,", "$\\"].some((it) => code.has("assigned", it)),
  );
}
