// Kernel's functions, which any code can call with no receiver.

import { tick } from "../../heap/clock";
import { anyElement, exactList, UNSEEN_LIST } from "../../heap/list";
import { EMPTY_TABLE } from "../../heap/table";
import {
  boolean,
  FLOAT,
  INTEGER,
  integer,
  isOnly,
  Kind,
  knownInteger,
  mayBeUnseen,
  NIL,
  NOTHING,
  orNil,
  orUnseen,
  soleObject,
  symbol,
  SYMBOL,
  union,
  UNSEEN,
  type Value,
} from "../../heap/value";
import { defines, mayCallBack } from "../../interpreter/calls/callbacks";
import { alternativesOf, classOfValue, respondsTo } from "../../interpreter/state/classes";
import { spread } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { escape } from "../../interpreter/state/escape";
import { setField } from "../../interpreter/state/fields";
import { forever } from "../../interpreter/evaluation/loops";
import { allocate, newInstance, textOf } from "../../interpreter/state/memory";
import type { ModelTable } from "../../interpreter/state/model";
import { procOf } from "../../interpreter/calls/procs";
import { mayRaise, noteUnrescued, raise, raiseError } from "../../interpreter/state/raising";
import { moduleOf } from "../../interpreter/state/ruby-module";
import { escapeArguments, letUnseenCodeRun } from "../../interpreter/unseen/unseen";
import { blockGiven } from "../../interpreter/calls/yielding";
import { identical } from "./equality";
import { lineRead } from "../stdlib/input-output";
import { newBinding } from "./proc";
import { evaluateText, localVariables } from "./reflection";
import {
  anything,
  firstArgument,
  freshString,
  freshStrings,
  nil,
  nilOr,
  SAFE,
  someBoolean,
  someInteger,
  unseen,
} from "../results";
import { formattedArguments } from "./formatting";
import { formats, inspections, lines, prettyInspections, printingTo, texts, unknownText } from "./printing";
import { wholeText, withGap } from "../../heap/transcript";
import type { Machine } from "../../interpreter/state/machine";
import { letOthersRun } from "../stdlib/concurrency";
import { noteHandler } from "../../interpreter/evaluation/back-doors";
import { isStandardLibrary } from "../stdlib/features";
import { positional } from "../../interpreter/state/block";
import { invokeAny } from "../../interpreter/calls/dispatch";

function echo(call: CoreCall): Value {
  const { argumentList: list } = call;
  if (list.size === null) return union(orNil(anyElement(list)), call.newArray(list));
  return list.size > 1 ? call.newArray(list) : call.arg(0);
}

function raiseGiven(call: CoreCall): Value {
  const { m, invocation } = call;
  const [first = m.handling] = invocation.args.list.items;
  // Where nothing in sight can rescue it, what is raised makes no difference.
  if (!m.rescuer && !m.stopper && !m.coverage.isScript) {
    noteUnrescued(m, classNamedBy(m, first), {});
    return m.stop();
  }
  const startedAt = tick();
  const exception = m.alternatives(first ? alternativesOf(first) : [UNSEEN], (one) => {
    const object = soleObject(one);
    if (object?.shape === "string") return newInstance(m, m.world.core("RuntimeError"), { ".message": one });
    if (defines(m, one, "exception")) return call.send(one, "exception", call.args.slice(1, 2));
    if (moduleOf(object)) return dispatchNew(call, one);
    return object && !mayBeUnseen(one) && call.args.length <= 1 ? one : UNSEEN;
  });
  // `$!` and `cause` hand the exception to any code.
  escapeArguments(m, invocation.args);
  escape(m, exception);
  if (m.handling) escape(m, m.handling);
  const made = soleObject(exception);
  if (m.handling && made && made.id > startedAt && !invocation.args.keywords) setField(m, made, ".cause", m.handling);
  return raise(m, exception);
}

function classNamedBy(m: Machine, raised: Value | null): string | null {
  const object = soleObject(raised ?? undefined);
  if (object?.shape === "string") return "RuntimeError";
  if (object?.origin.kind === "constant") return null;
  return (moduleOf(object) ?? (raised && classOfValue(m, raised)?.realClass))?.name ?? null;
}

function dispatchNew(call: CoreCall, klass: Value): Value {
  if (call.invocation.args.keywords || call.argumentList.rest) {
    call.m.coverage.loseName("new");
    letUnseenCodeRun(call.m);
    return UNSEEN;
  }
  // `Exception.exception` makes the instance itself, whatever `new` the class has.
  const making = {
    receiver: klass,
    name: "new",
    args: positional(...call.args.slice(1, 2)),
    block: null,
    implicit: true,
    node: null,
  };
  const isException = moduleOf(soleObject(klass))?.inheritsFrom(call.m.world.core("Exception"));
  if (isException !== "yes") return call.send(klass, "new", call.args.slice(1, 2));
  return invokeAny(call.m, making, call.m.world.core("Class").lookUp("new", false), true);
}

function loop(call: CoreCall): Value {
  const { m } = call;
  const exit = m.exit();
  return m.stoppingAt(exit, () => forever(m, exit, () => call.yield()));
}

function catchThrown(call: CoreCall): Value {
  const { m } = call;
  const tag = call.args[0] ?? allocate(m, m.world.object).object.reference;
  return m.withExit((exit) => m.catching(tag, exit, () => call.yield(tag)));
}

function throwTag(call: CoreCall): Value {
  const { m } = call;
  for (let active = m.catches; active; active = active.outer) {
    const matches = identical(m, active.tag, call.arg(0));
    if (matches === "yes") return m.leave(active.exit, call.arg(1));
    if (matches === "maybe") m.mayLeave(active.exit, call.arg(1));
  }
  escapeArguments(m, call.invocation.args);
  return raise(m, UNSEEN);
}

function makeProc(call: CoreCall): Value {
  const { m, block } = call;
  if (!block) return raiseError(m, "ArgumentError");
  if (call.name === "lambda" && block.kind === "closure" && !block.proc) block.lambda = true;
  return procOf(m, block);
}

function toArray(call: CoreCall): Value {
  const { m } = call;
  return m.alternatives(alternativesOf(call.arg(0)), (one) => {
    if (soleObject(one)?.shape === "array") return one;
    if (mayBeUnseen(one)) return orUnseen(one);
    const conversion = ["to_ary", "to_a"].find((name) => respondsTo(m, one, name) !== "no");
    if (conversion === undefined) return call.newArray(exactList([one]));
    if (isOnly(one, Kind.nil)) return call.newArray(spread(m, one, "to_a"));
    const converted = respondsTo(m, one, conversion) === "yes" ? call.send(one, conversion) : NOTHING;
    return soleObject(converted)?.shape === "array" ? converted : call.unseen();
  });
}

function toHash(call: CoreCall): Value {
  if (soleObject(call.arg(0))?.shape === "hash") return call.arg(0);
  return isOnly(call.arg(0), Kind.nil) ? call.newHash(EMPTY_TABLE) : call.unseen();
}

function toString(call: CoreCall): Value {
  const { m } = call;
  return m.alternatives(alternativesOf(call.arg(0)), (one) => {
    if (soleObject(one)?.shape === "string") return one;
    if (!classOfValue(m, one)) return orUnseen(one);
    return call.send(one, respondsTo(m, one, "to_str") === "yes" ? "to_str" : "to_s");
  });
}

function random(call: CoreCall): Value {
  if (call.args.length === 0) return FLOAT;
  return (knownInteger(call.arg(0)) ?? 0) > 0 ? INTEGER : orNil(union(INTEGER, FLOAT));
}

/** Tells whether the file has been run. */
function runRequired({ m, invocation: { node } }: CoreCall): boolean {
  return node?.kind === "call" && m.loader !== null && m.loader.require(m, node);
}

function loadFile(call: CoreCall): void {
  if (runRequired(call)) return;
  // Its top level has the same `self` as ours.
  escape(call.m, call.m.world.main.reference);
  letUnseenCodeRun(call.m);
}

/** A library is taken to leave our objects alone as it loads. Unless it is Ruby's own, it may print, fail, or set globals. */
function requireLibrary(call: CoreCall): void {
  const { m } = call;
  if (runRequired(call) || call.name === "autoload" || isStandardLibrary(textOf(m, call.arg(0)))) return;
  mayRaise(m);
  m.heap.printed = withGap(m.heap.printed);
  m.heap.edit(m.world.globals).openFields = true;
}

const PRINTS = { total: true, variadic: true } as const;

export const KERNEL_FUNCTIONS: ModelTable = {
  puts: { effect: printingTo("$stdout", lines), returns: nil, ...PRINTS },
  warn: { effect: printingTo("$stderr", lines), returns: nil, ...PRINTS },
  print: { effect: printingTo("$stdout", texts), returns: nil, ...PRINTS },
  printf: { effect: printingTo("$stdout", formats), returns: nil, ...PRINTS },
  putc: { effect: printingTo("$stdout", unknownText), returns: firstArgument },
  p: { effect: printingTo("$stdout", inspections), returns: echo, ...PRINTS },
  pp: { effect: printingTo("$stdout", prettyInspections), returns: echo, ...PRINTS },
  "format sprintf": { returns: (call) => call.newString(wholeText(formattedArguments(call))), ...PRINTS },
  "gets readline `": { returns: nilOr(lineRead), variadic: true },
  "readlines caller": { returns: nilOr(freshStrings) },
  "raise fail": { returns: raiseGiven, variadic: true, ...SAFE },
  "exit abort": { returns: (call) => raiseError(call.m, "SystemExit"), total: true },
  // What is still in the buffer of standard output is lost.
  "exit!": {
    effect: ({ m }) => m.world.outcome.mayEnd(null),
    returns: (call) => raiseError(call.m, "SystemExit"),
    total: true,
  },
  loop: { returns: loop, enumerates: true, ...SAFE },
  catch: { returns: catchThrown, ...SAFE },
  throw: { returns: throwTag, ...SAFE },
  "proc lambda": { returns: makeProc, ...SAFE },
  "block_given?": { returns: (call) => boolean(blockGiven(call.m.activation.block)), ...SAFE },
  binding: { returns: ({ m }) => newBinding(m, m.activation), ...SAFE },
  eval: { returns: evaluateText, variadic: true, ...SAFE },
  Array: { returns: toArray, ...SAFE },
  Hash: { returns: toHash, final: true },
  String: { returns: toString, ...SAFE },
  Integer: { returns: toInteger, ...SAFE },
  Float: { returns: (call) => converted(call, FLOAT), final: true },
  "Rational Complex": { returns: anything, final: true },
  rand: { returns: random, total: true },
  srand: { returns: someInteger },
  sleep: { effect: ({ m }) => letOthersRun(m), returns: someInteger, total: true },
  "require autoload": { effect: requireLibrary, returns: someBoolean, ...SAFE },
  "require_relative load": { effect: loadFile, returns: someBoolean },
  system: { effect: printingTo("$stdout", unknownText), returns: nilOr(someBoolean), variadic: true },
  __method__: { returns: ({ m }) => (m.activation.method ? symbol(m.activation.method.name) : NIL), ...SAFE },
  __callee__: { returns: () => orNil(SYMBOL), ...SAFE },
  __dir__: { returns: nilOr(freshString), ...SAFE },
  local_variables: { returns: localVariables, ...SAFE },
  "global_variables caller_locations": { returns: (call) => call.newArray(UNSEEN_LIST), final: true },
  at_exit: { returns: unseen },
  trap: { effect: ({ m, invocation }) => noteHandler(m, invocation), returns: unseen },
};

/** Text with no digit in it is no number. */
function toInteger(call: CoreCall): Value {
  const text = call.args.length === 1 ? textOf(call.m, call.arg(0)) : null;
  if (text !== null && /^-?[1-9]\d*$/.test(text)) return integer(Number(text));
  if (text !== null && !/\d/.test(text)) {
    const message = /^[\w ]*$/.test(text) ? `invalid value for Integer(): "${text}"` : null;
    return raiseError(call.m, "ArgumentError", { message, mistake: { kind: "operand" } });
  }
  return isOnly(call.arg(0), Kind.integer) ? call.arg(0) : converted(call, INTEGER);
}

/** With `exception: false`, a conversion gives nil rather than raising. */
function converted(call: CoreCall, number: Value): Value {
  mayCallBack(call.m, [call.arg(0)], ["to_int", "to_i", "to_f", "to_str"]);
  mayRaise(call.m);
  return call.invocation.args.keywords ? orNil(number) : number;
}
