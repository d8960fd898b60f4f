// Exception and its subclasses.

import { isOnly, Kind, soleObject, UNSEEN, type Value } from "../../heap/value";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { escape } from "../../interpreter/state/escape";
import { readField, setField } from "../../interpreter/state/fields";
import { newOutsider } from "../../interpreter/state/memory";
import { models, type Library, type Model, type ModelTable } from "../../interpreter/state/model";
import { anything, freshString, receiver, unseen, type Result } from "../results";

const SUBCLASSES: Readonly<Record<string, string>> = {
  Exception: "StandardError ScriptError SystemExit SignalException NoMemoryError SecurityError SystemStackError",
  ScriptError: "LoadError NotImplementedError SyntaxError",
  SignalException: "Interrupt",
  StandardError: `ArgumentError EncodingError FiberError IOError IndexError LocalJumpError NameError RangeError RegexpError
    RuntimeError SystemCallError ThreadError TypeError ZeroDivisionError NoMatchingPatternError`,
  ArgumentError: "UncaughtThrowError",
  IOError: "EOFError",
  IndexError: "KeyError StopIteration",
  NameError: "NoMethodError",
  RangeError: "FloatDomainError",
  RuntimeError: "FrozenError",
  NoMatchingPatternError: "NoMatchingPatternKeyError",
};

/** Some subclasses take more than a message, and keep it where we do not look. */
function initialize(call: CoreCall): Value {
  if (call.argumentList.size === null || call.args.length > 1 || call.invocation.args.keywords) call.unseen();
  setField(call.m, call.object, ".message", call.args.length > 1 ? UNSEEN : call.arg(0));
  return call.receiver;
}

function message(call: CoreCall): Value {
  const given = readField(call.m, call.receiver, ".message");
  if (isOnly(given, Kind.nil)) return call.newString(null);
  if (soleObject(given)?.shape === "string") return given;
  escape(call.m, given);
  return newOutsider(call.m, { kind: "result", name: "message" }, call.m.world.core("String")).reference;
}

/** What the exception was given as it was raised, where we saw that. */
function detail(call: CoreCall, otherwise: Result): Value {
  const field = `.${call.name}`;
  return call.contents.fields?.has(field) ? readField(call.m, call.receiver, field) : otherwise(call);
}

const DETAIL: Model = { returns: (call) => detail(call, unseen), total: true };
const DETAILS: Readonly<Record<string, ModelTable>> = {
  FrozenError: { receiver: DETAIL },
  KeyError: { "receiver key": DETAIL },
  StopIteration: { result: DETAIL },
};

export const EXCEPTIONS: Library["classes"] = {
  Exception: {
    methods: models({
      initialize: { returns: initialize, variadic: true, total: true },
      to_s: { returns: message, total: true },
      message: { returns: (call) => call.send(call.receiver, "to_s"), total: true },
      "full_message detailed_message": { returns: freshString },
      "backtrace backtrace_locations": { returns: anything, total: true },
      cause: { returns: (call) => detail(call, anything), total: true },
      exception: { returns: (call) => (call.args.length === 0 ? receiver(call) : call.unseen()) },
    }),
  },
  ...Object.fromEntries(
    Object.entries(SUBCLASSES).flatMap(([superclass, names]) =>
      names.split(/\s+/).map((name) => [name, { superclass, methods: models(DETAILS[name] ?? {}) }]),
    ),
  ),
};
