// What every object can do: BasicObject, and the public methods of Kernel.

import { answer, negate, type Answer } from "../../heap/answer";
import { boolean, NIL, nilness, orNil, INTEGER, soleObject, truthiness, type Value } from "../../heap/value";
import { classOfValue, hasVisible, isA, respondsTo } from "../classes";
import { nameOf } from "../conversions";
import type { CoreCall } from "../core-call";
import { equalityId } from "../keys";
import { frozenness, newOutsider } from "../memory";
import { models, type CoreClass, type ModelTable } from "../model";
import { classOf, moduleOf } from "../ruby-module";
import { equals, identical } from "./equality";
import { evaluateOnReceiver, sendByName } from "./reflection";
import { freshString, nil, receiver, someInteger } from "./results";

/** Another file may give the class an `initialize`, and a core class may have one that we do not model. */
function initialize(call: CoreCall): Value {
  const klass = classOf(call.object);
  const core = klass?.ancestors.find((module) => module.isCore && module.isClass)?.name;
  const isWhole = (klass?.isCore ?? false) || call.m.coverage.isScript;
  return isWhole && call.argumentList.size === 0 && (core === "Object" || core === "BasicObject") ? NIL : call.unseen();
}

function isEqual(call: CoreCall): Answer {
  const { m, receiver } = call;
  if (!hasVisible(classOfValue(m, receiver), "==")) return equals(m, receiver, call.arg(0));
  return truthiness(call.send(receiver, "==", [call.arg(0)]));
}

function isEql(call: CoreCall): Value {
  const [own, other] = [equalityId(call.m, call.receiver), equalityId(call.m, call.arg(0))];
  return boolean(own === null || other === null ? "maybe" : own === other);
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
  return boolean(name === null ? "maybe" : respondsTo(call.m, call.receiver, name));
}

const SAFE = { total: true, final: true } as const;

export const BASIC_OBJECT: CoreClass = {
  superclass: null,
  methods: models({
    initialize: { returns: initialize, variadic: true, total: true },
    "==": { returns: (call) => boolean(equals(call.m, call.receiver, call.arg(0))), total: true },
    "!=": { returns: (call) => boolean(negate(isEqual(call))), total: true },
    "!": { returns: (call) => boolean(negate(truthiness(call.receiver))), ...SAFE },
    "equal?": { returns: (call) => boolean(identical(call.m, call.receiver, call.arg(0))), ...SAFE },
    __id__: { returns: someInteger, ...SAFE },
    __send__: { returns: sendByName, variadic: true, ...SAFE },
    "instance_eval instance_exec": { returns: evaluateOnReceiver, variadic: true, ...SAFE },
  }),
};

export const OBJECT_METHODS: ModelTable = {
  "===": { returns: (call) => boolean(isEqual(call)), total: true },
  "eql?": { returns: isEql, total: true },
  "<=>": { returns: () => orNil(INTEGER), total: true },
  "!~": { returns: (call) => boolean(negate(truthiness(call.send(call.receiver, "=~", call.args)))) },
  hash: { returns: someInteger, total: true },
  object_id: { returns: someInteger, ...SAFE },
  "to_s inspect pretty_inspect": { returns: freshString, total: true },
  display: { returns: nil },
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
