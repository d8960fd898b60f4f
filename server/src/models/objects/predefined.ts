// The constants that Ruby defines and that are not classes.

import { looseList } from "../../heap/list";
import { HeapObject, type Birth } from "../../heap/object";
import { float, FLOAT, INFINITY, INTEGER, NOTHING, orNil, union, UNSEEN, type Value } from "../../heap/value";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { exposeLocals } from "../../interpreter/state/escape";
import type { Machine } from "../../interpreter/state/machine";
import { fix, freeze } from "../../interpreter/state/memory";
import { models, type Library } from "../../interpreter/state/model";
import { permanent } from "../../interpreter/state/world";
import { anything, freshString, someBoolean, someInteger } from "../results";

/** One object for the whole run, made when the program first names it. */
export function predefined(m: Machine, name: string, className: string, birth: Partial<Birth> = {}): HeapObject {
  let object = m.world.literals.get(name);
  if (!object) {
    const klass = m.world.core(className);
    const origin = { kind: "constant" as const, name };
    object = permanent(new HeapObject({ shape: klass.shape, klass, site: m.at, chain: null, origin, ...birth }));
    m.world.literals.set(name, object);
  }
  return object;
}

/** It holds strings until unseen code has had the chance to put something else there. */
function argv(m: Machine): Value {
  const array = predefined(m, "ARGV", "Array", { outside: true });
  if (m.coverage.isScript && m.heap.disturbedAt === 0 && !m.heap.has(array)) {
    m.heap.edit(array).list = looseList(predefined(m, "ARGV[]", "String", { outside: true, many: true }).reference);
  }
  return array.reference;
}

/** Each read of a variable gives a new, frozen string. */
function variable(call: CoreCall): Value {
  const value = call.newString(null);
  for (const object of value.objects) freeze(call.m, object);
  return value;
}

function fetchVariable(call: CoreCall): Value {
  const found = (): Value => variable(call);
  if (call.block) return call.m.either(found, () => call.yield(call.arg(0)));
  return union(found(), call.args[1] ?? NOTHING);
}

const ENV_METHODS = models({
  "[]": { returns: (call) => orNil(variable(call)) },
  fetch: { returns: fetchVariable },
  "[]= store": { returns: (call) => call.arg(1) },
  "key? has_key? include? member? empty?": { returns: someBoolean },
  "size length": { returns: someInteger },
  "to_s inspect": { returns: freshString },
  "to_a to_hash keys values": { returns: anything },
});

function env(m: Machine): Value {
  const object = predefined(m, "ENV", "Object");
  const singleton = m.world.singletonOf(object);
  if (!singleton.models) {
    singleton.models = ENV_METHODS;
    singleton.mixIn(m.world.core("Enumerable"), "include");
  }
  return object.reference;
}

function topLevelBinding(m: Machine): Value {
  let outermost = m.activation;
  while (outermost.caller) outermost = outermost.caller;
  exposeLocals(m, outermost);
  return UNSEEN;
}

function stream(name: string): Library["constants"] {
  return { [name]: (m) => predefined(m, name, "IO").reference };
}

function frozenText(name: string): Library["constants"] {
  const read = (m: Machine): Value => {
    const object = predefined(m, name, "String", { outside: true });
    if (!object.fixed) fix(object);
    return object.reference;
  };
  return { [name]: read };
}

export const CONSTANTS: Library["constants"] = {
  ARGV: argv,
  ENV: env,
  Queue: (m) => m.world.coreValue("Thread::Queue"),
  Mutex: (m) => m.world.coreValue("Thread::Mutex"),
  TOPLEVEL_BINDING: topLevelBinding,
  ...stream("STDIN"),
  ...stream("STDOUT"),
  ...stream("STDERR"),
  ...frozenText("RUBY_VERSION"),
  ...frozenText("RUBY_ENGINE"),
  ...frozenText("RUBY_PLATFORM"),
  ...frozenText("RUBY_DESCRIPTION"),
  ...frozenText("File::SEPARATOR"),
  "Float::INFINITY": () => INFINITY,
  "Float::NAN": () => FLOAT,
  "Float::EPSILON": () => float(Number.EPSILON),
  "Float::MAX": () => float(Number.MAX_VALUE),
  "Float::MIN": () => float(2 ** -1022),
  "Math::PI": () => float(Math.PI),
  "Math::E": () => float(Math.E),
  "Process::CLOCK_MONOTONIC": () => INTEGER,
};
