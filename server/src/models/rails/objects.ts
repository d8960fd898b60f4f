// What Active Support gives to every object: `blank?`, `presence` and `try`.

import { answer, negate, type Answer } from "../../heap/answer";
import { dropped } from "../../heap/list";
import { boolean, isOnly, Kind, knownSymbol, NIL, soleObject, truthiness, type Value } from "../../heap/value";
import { classOfValue, hasVisible, isHidden, respondsTo } from "../../interpreter/state/classes";
import { nameOf } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { dispatch } from "../../interpreter/calls/dispatch";
import type { ModelTable } from "../../interpreter/state/model";
import { deepDup } from "./deep-dup";

/** As Ruby's `[[:space:]]`, which unlike `\s` here has U+0085 and lacks U+FEFF. */
const SPACES = /^\p{White_Space}*$/u;

/** Null where it is for the object's own `empty?` to say. */
function blankness(call: CoreCall): Answer | null {
  const { m, receiver } = call;
  const object = soleObject(receiver);
  if (isOnly(receiver, Kind.symbol)) return knownSymbol(receiver) === null ? "maybe" : answer(receiver.known === "");
  if (!object) return negate(truthiness(receiver));
  if (object.shape === "string") return call.text === null ? "maybe" : answer(SPACES.test(call.text));
  const klass = classOfValue(m, receiver);
  if (klass?.lookUp("empty?", false).some(({ kind }) => kind !== "missing")) return null;
  return m.coverage.isScript && !object.inexact && klass?.realClass.superclass === m.world.object ? "no" : "maybe";
}

function isBlank(call: CoreCall): Value {
  const known = blankness(call);
  if (known) return boolean(known);
  const klass = classOfValue(call.m, call.receiver);
  // Array and Hash keep Ruby's own `empty?` under this name, whatever a subclass makes of that.
  const isAlias = call.object.shape !== "instance" && hasVisible(klass, "empty?");
  if (isAlias || respondsTo(call.m, call.receiver, "empty?") !== "yes") return call.unseen();
  return boolean(truthiness(call.send(call.receiver, "empty?")));
}

/** Only some versions ask a core class's `blank?`. */
function isPresent(call: CoreCall): Value {
  const isInstance = soleObject(call.receiver)?.shape === "instance";
  if (!isInstance && hasVisible(classOfValue(call.m, call.receiver), "blank?")) return call.unseen();
  return boolean(negate(truthiness(call.send(call.receiver, "blank?"))));
}

function presence(call: CoreCall): Value {
  return call.m.branch(
    truthiness(call.send(call.receiver, "present?")),
    () => call.receiver,
    () => NIL,
  );
}

/** A block with no parameters is run with the receiver as its `self`. */
function tryBlock(call: CoreCall): Value {
  const { block } = call;
  const takesOne = block?.kind === "symbol" || (block?.kind === "closure" && block.node.parameters.required.length > 0);
  return takesOne ? call.yield(call.receiver) : call.unseen();
}

/** `try` gives nil where the receiver lacks the method, and `try!` raises. */
function tryMethod(call: CoreCall): Value {
  const { m, receiver, invocation } = call;
  if (call.argumentList.size === 0) return tryBlock(call);
  const name = nameOf(m, call.args[0]);
  const klass = classOfValue(m, receiver);
  if (name === null) m.coverage.loseAllNames();
  if (name === null || !klass || hasVisible(klass, "respond_to?")) return call.unseen();
  const args = { ...invocation.args, list: dropped(invocation.args.list, 1) };
  const responds = call.name === "try!" && !isHidden(klass, name) ? "yes" : respondsTo(m, receiver, name);
  return m.branch(
    responds,
    () => dispatch(m, { ...invocation, name, args, node: null }),
    () => NIL,
  );
}

export const OBJECT_ADDITIONS: ModelTable = {
  "blank?": { returns: isBlank },
  "present?": { returns: isPresent },
  presence: { returns: presence },
  "try try!": { returns: tryMethod, variadic: true },
  deep_dup: { returns: deepDup },
};
