// Math, Random, Time and their like, which take and give only numbers and new objects.

import { looseList } from "../../heap/list";
import {
  float,
  FLOAT,
  INTEGER,
  isOnly,
  knownInteger,
  knownNumber,
  orNil,
  soleObject,
  union,
  UNSEEN,
  type Value,
} from "../../heap/value";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { newInstance } from "../../interpreter/state/memory";
import { models, type Library, type ModelTable } from "../../interpreter/state/model";
import { raiseError } from "../../interpreter/state/raising";
import { NUMBER } from "../objects/equality";
import { instantiating } from "./input-output";
import { anything, freshString, receiver, someBoolean, someFloat, someInteger } from "../results";

/** IEEE 754 fixes every digit of a square root, as it does for no other of these functions. */
function squareRoot(call: CoreCall): Value {
  const number = knownNumber(call.args[0]);
  if (number === null) return FLOAT;
  return number < 0 ? raiseError(call.m, "Math::DomainError") : float(Math.sqrt(number + 0));
}

function randomNumber(call: CoreCall): Value {
  if (call.args.length === 0) return FLOAT;
  if ((knownInteger(call.args[0]) ?? 0) > 0) return INTEGER;
  return isOnly(call.arg(0), NUMBER) ? union(INTEGER, FLOAT) : UNSEEN;
}

const RANDOM: ModelTable = {
  "rand random_number": { returns: randomNumber },
  bytes: { returns: freshString },
};

function newTime(call: CoreCall): Value {
  const klass = call.m.world.core("Time");
  return call.object.klass === klass && !call.object.inexact ? newInstance(call.m, klass, {}) : UNSEEN;
}

function timeMinus(call: CoreCall): Value {
  if (isOnly(call.arg(0), NUMBER)) return newTime(call);
  return soleObject(call.arg(0))?.klass === call.m.world.core("Time") ? FLOAT : UNSEEN;
}

export const SYSTEM: Library["classes"] = {
  Math: {
    superclass: null,
    functions: models({
      sqrt: { returns: squareRoot },
      "sin cos tan asin acos atan atan2 sinh cosh tanh exp log log2 log10 cbrt hypot gamma erf": { returns: someFloat },
    }),
  },
  "Math::DomainError": { superclass: "StandardError" },
  Random: {
    methods: models(RANDOM, { initialize: { returns: receiver }, seed: { returns: someInteger } }),
    singletonMethods: models(RANDOM, { "new_seed seed srand": { returns: someInteger } }),
  },
  Time: {
    includes: ["Comparable"],
    methods: models({
      initialize: { returns: receiver },
      "year month mon day mday hour min sec usec nsec wday yday to_i hash": { returns: someInteger, total: true },
      to_f: { returns: someFloat, total: true },
      "strftime iso8601 to_s inspect ctime": { returns: freshString },
      "utc? dst? monday? tuesday? wednesday? thursday? friday? saturday? sunday? eql?": { returns: someBoolean },
      "+ getutc getlocal round floor ceil": { returns: newTime },
      "-": { returns: timeMinus },
      "<=>": { returns: () => orNil(INTEGER), total: true },
      "utc gmtime localtime": { returns: receiver },
      to_a: { returns: (call) => call.newArray(looseList(UNSEEN, 10)), total: true },
      "zone utc_offset deconstruct_keys": { returns: anything },
    }),
    singletonMethods: models({ "now at utc gm local mktime": instantiating() }),
  },
  Process: {
    superclass: null,
    singletonMethods: models({
      clock_gettime: { returns: (call) => (call.args.length === 1 ? FLOAT : union(INTEGER, FLOAT)) },
      pid: { returns: someInteger },
    }),
  },
  SecureRandom: {
    superclass: null,
    optional: true,
    singletonMethods: models(RANDOM, {
      "uuid hex base64 urlsafe_base64 alphanumeric random_bytes": { returns: freshString },
    }),
  },
};
