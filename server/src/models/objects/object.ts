// What every object can do: BasicObject, and the public methods of Kernel.

import { answer, negate, type Answer } from "../../heap/answer";
import {
  boolean,
  BOOLEAN,
  FALSE,
  integer,
  NIL,
  nilness,
  orNil,
  soleObject,
  symbol,
  TRUE,
  truthiness,
  type Value,
} from "../../heap/value";
import { defines, mayCallBack } from "../../interpreter/calls/callbacks";
import { classOfValue, isA, respondsTo } from "../../interpreter/state/classes";
import { nameOf, toText } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { equalityId, objectIdOf } from "../../interpreter/evaluation/keys";
import { frozenness, newOutsider } from "../../interpreter/state/memory";
import { models, type CoreClass, type ModelTable } from "../../interpreter/state/model";
import { hashCodeOf } from "../../interpreter/evaluation/own-keys";
import { classOf, moduleOf } from "../../interpreter/state/ruby-module";
import { identical, isEqualByDefault } from "./equality";
import { evaluateOnReceiver, sendByName } from "./reflection";
import { freshString, nil, receiver, SAFE } from "../results";
import { inspected, inspection, plainText } from "./inspecting";
import { printingTo } from "./printing";
import { checkCount } from "../../interpreter/calls/argument-errors";
import { isInSight, isSurelyMissing, isWholeProgram } from "../../interpreter/calls/missing-methods";

/** Another file may give the class an `initialize`, and a core class may have one that we do not model. */
function initialize(call: CoreCall): Value {
  const object = soleObject(call.receiver);
  const klass = object && classOf(object);
  const core = klass?.ancestors.find((module) => module.isCore && module.isClass)?.name;
  const isWhole = (klass?.isCore ?? false) || call.m.coverage.isScript;
  if (!isWhole || !["Object", "BasicObject", "Numeric"].includes(core ?? "")) return call.unseen();
  if (call.argumentList.size !== 0 && !(isWholeProgram(call.m) && isInSight(call.m, call.receiver, "initialize")))
    return call.unseen();
  checkCount(call.m, "initialize", call.argumentList, 0, 0);
  return NIL;
}

function isEqual(call: CoreCall): Answer {
  return truthiness(call.send(call.receiver, "==", [call.arg(0)]));
}

function isCaseEqual(call: CoreCall): Value {
  const { m } = call;
  return m.branch(
    identical(m, call.receiver, call.arg(0)),
    () => TRUE,
    () => boolean(isEqual(call)),
  );
}

function isEql(call: CoreCall): Value {
  const { m, receiver } = call;
  const [own, other] = [equalityId(m, receiver), equalityId(m, call.arg(0))];
  if (own !== null && other !== null) return boolean(own === other);
  if (!defines(m, receiver, "eql?")) mayCallBack(m, [receiver, call.arg(0)], ["eql?"], true);
  return BOOLEAN;
}

function hashCode({ m, receiver }: CoreCall): Value {
  if (!defines(m, receiver, "hash")) mayCallBack(m, [receiver], ["hash"]);
  return hashCodeOf(m, receiver);
}

/** Zero for an equal object, and otherwise nil. */
function order(call: CoreCall): Value {
  const equal = truthiness(isCaseEqual(call));
  return equal === "yes" ? integer(0) : equal === "no" ? NIL : orNil(integer(0));
}

function isKindOf(call: CoreCall): Answer {
  const object = soleObject(call.arg(0));
  const module = object?.outside === false ? moduleOf(object) : null;
  return module ? isA(call.m, call.receiver, module) : "maybe";
}

function isInstanceOf(call: CoreCall): Answer {
  const kind = isKindOf(call);
  if (kind !== "yes" || soleObject(call.receiver)?.inexact) return kind === "no" ? kind : "maybe";
  return answer(classOfValue(call.m, call.receiver)?.realClass === moduleOf(soleObject(call.arg(0))));
}

function classOfReceiver(call: CoreCall): Value {
  const { m } = call;
  const klass = classOfValue(m, call.receiver)?.realClass;
  if (!klass) return call.unseen();
  if (!soleObject(call.receiver)?.inexact) return m.world.valueOf(klass);
  const subclass = newOutsider(m, { kind: "result", name: "class" }, m.world.singletonOf(klass.object));
  subclass.internals = klass;
  subclass.inexact = true;
  return subclass.reference;
}

function respondsToName(call: CoreCall): Value {
  const name = call.args.length === 1 ? nameOf(call.m, call.arg(0)) : null;
  if (name === null) return BOOLEAN;
  const { m, receiver } = call;
  const responds = respondsTo(m, receiver, name);
  if (responds !== "maybe" || !isSurelyMissing(m, receiver, name)) return boolean(responds);
  if (!defines(m, receiver, "respond_to_missing?")) return FALSE;
  return boolean(truthiness(call.send(receiver, "respond_to_missing?", [symbol(name), FALSE])));
}

export const BASIC_OBJECT: CoreClass = {
  superclass: null,
  methods: models({
    initialize: { returns: initialize, variadic: true, total: true },
    "==": { returns: (call) => boolean(isEqualByDefault(call)), total: true },
    "!=": { returns: (call) => boolean(negate(isEqual(call))), total: true },
    "!": { returns: (call) => boolean(negate(truthiness(call.receiver))), ...SAFE },
    "equal?": { returns: (call) => boolean(identical(call.m, call.receiver, call.arg(0))), ...SAFE },
    __id__: { returns: (call) => objectIdOf(call.receiver), ...SAFE },
    __send__: { returns: sendByName, variadic: true, ...SAFE },
    "instance_eval instance_exec": { returns: evaluateOnReceiver, variadic: true, ...SAFE },
  }),
};

export const OBJECT_METHODS: ModelTable = {
  "===": { returns: isCaseEqual, total: true },
  "eql?": { returns: isEql, total: true },
  "<=>": { returns: order, total: true },
  "!~": { returns: (call) => boolean(negate(truthiness(call.send(call.receiver, "=~", call.args)))) },
  hash: { returns: hashCode, total: true },
  object_id: { returns: (call) => objectIdOf(call.receiver), ...SAFE },
  to_s: { returns: plainText, total: true },
  inspect: { returns: inspection, total: true },
  pretty_inspect: { effect: ({ m, receiver }) => void inspected(m, receiver), returns: freshString, total: true },
  display: { effect: printingTo("$stdout", ({ m, receiver }, write) => write([toText(m, receiver)()])), returns: nil },
  itself: { returns: receiver, ...SAFE },
  tap: { effect: (call) => void call.yield(call.receiver), returns: receiver, ...SAFE },
  "then yield_self": { returns: (call) => call.yield(call.receiver), enumerates: true, ...SAFE },
  class: { returns: classOfReceiver, ...SAFE },
  "nil?": { returns: (call) => boolean(nilness(call.receiver)), ...SAFE },
  "frozen?": { returns: (call) => boolean(frozenness(call.m, call.receiver)), ...SAFE },
  "is_a? kind_of?": { returns: (call) => boolean(isKindOf(call)), ...SAFE },
  "instance_of?": { returns: (call) => boolean(isInstanceOf(call)), ...SAFE },
  "respond_to?": { returns: respondsToName, ...SAFE },
  "respond_to_missing?": { returns: () => boolean(false), total: true },
};
