// Exception and its subclasses.

import { isOnly, Kind, soleObject, UNSEEN, type Value } from "../../heap/value";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { escape } from "../../interpreter/state/escape";
import { readField, setField } from "../../interpreter/state/fields";
import { newOutsider, textOf } from "../../interpreter/state/memory";
import { models, type Library, type Model, type ModelTable } from "../../interpreter/state/model";
import { anything, freshString, receiver, unseen, type Result } from "../results";
import { classOf } from "../../interpreter/state/ruby-module";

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

/** The name of its class, though a few of Ruby's own have another. */
function defaultMessage({ object }: CoreCall): string | null {
  const klass = classOf(object)?.realClass;
  const isPlain = klass?.ancestors.every(
    ({ name, unseen }) => !unseen && !/^System|Signal|Interrupt|SyntaxError/.test(name ?? ""),
  );
  return klass?.name && isPlain && !object.inexact && !klass.name.includes("#") ? klass.name : null;
}

function message(call: CoreCall): Value {
  const given = readField(call.m, call.receiver, ".message");
  if (isOnly(given, Kind.nil)) return call.newString(defaultMessage(call));
  if (soleObject(given)?.shape === "string") return given;
  escape(call.m, given);
  return newOutsider(call.m, { kind: "result", name: "message" }, call.m.world.core("String")).reference;
}

function inspect(call: CoreCall): Value {
  const name = call.object.inexact ? null : classOf(call.object)?.realClass.name;
  const text = textOf(call.m, call.send(call.receiver, "to_s"));
  return call.newString(name && !name.includes("#") && text && !text.includes("\n") ? `#<${name}: ${text}>` : null);
}

/** What the exception was given as it was raised, where we saw that. */
function detail(call: CoreCall, otherwise: Result): Value {
  const field = `.${call.name}`;
  return call.contents.fields?.has(field) ? readField(call.m, call.receiver, field) : otherwise(call);
}

const DETAIL: Model = { returns: (call) => detail(call, unseen), total: true };
const DETAILS: Readonly<Record<string, ModelTable>> = {
  FrozenError: { receiver: DETAIL },
  NameError: { receiver: DETAIL },
  KeyError: { "receiver key": DETAIL },
  StopIteration: { result: DETAIL },
};

export const EXCEPTIONS: Library["classes"] = {
  Exception: {
    methods: models({
      initialize: { returns: initialize, variadic: true, total: true },
      to_s: { returns: message, total: true },
      inspect: { returns: inspect, total: true },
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
