// Assignment in all its forms.

import { anyElement, appended, dropped, elementAt, EMPTY_LIST, exactList, looseList, type List } from "../../heap/list";
import {
  identified,
  NIL,
  nilness,
  orNil,
  truthiness,
  whenFalsy,
  whenTruthy,
  withoutKinds,
  Kind,
} from "../../heap/value";
import type { Value } from "../../heap/value";
import type { Assign, CallTarget, Destructure, OperatorAssign, Span, Target, Variable } from "../../syntax/tree";
import { positional, type Arguments } from "../state/block";
import { evaluateList } from "../calls/calls";
import { findConstant } from "./constants";
import { unpack } from "./conversions";
import { dispatch } from "../calls/dispatch";
import { evaluate } from "./evaluate";
import { narrowField } from "../state/fields";
import { replaceLocal } from "../state/locals";
import type { Machine } from "../state/machine";
import { newArray } from "../state/memory";
import { assignVariable, readVariable } from "./variables";
import { madeShareable } from "./shareable-constants";

/** A target whose receiver and index have been evaluated, as Ruby does before it turns to the right-hand side. */
type Place = (value: Value) => void;

export function evaluateAssign(m: Machine, node: Assign): Value {
  const { target } = node;
  if (target.kind === "callTarget" || target.kind === "destructure") return assignToPlaces(m, node);
  const value = evaluateAssigned(m, node);
  m.moveTo(node);
  assignVariable(m, target, value);
  return value;
}

function evaluateAssigned(m: Machine, { target, value }: Assign | OperatorAssign): Value {
  const assigned = identified(evaluate(m, value));
  return target.kind === "constant" ? madeShareable(m, value, assigned) : assigned;
}

function assignToPlaces(m: Machine, node: Assign): Value {
  const { target } = node;
  const complete = (place: Place): Value => {
    const value = identified(evaluate(m, node.value));
    place(value);
    return value;
  };
  if (target.kind !== "callTarget") return complete(prepare(m, target, node));
  return withReceiver(m, target, (receiver, args) => complete(callPlace(m, target, receiver, args, node)));
}

export function assign(m: Machine, target: Target, value: Value): void {
  prepare(m, target, target)(value);
}

export function evaluateOperatorAssign(m: Machine, node: OperatorAssign): Value {
  const { target } = node;
  if (target.kind !== "callTarget") {
    const undefinedConstant = target.kind === "constant" && target.owner === null && !findConstant(m, target);
    // In `a += b`, the name is shown with its new object alone.
    const isGuarded = node.operator === "||" && target.kind === "classVariable";
    const read = isGuarded ? readGuarded : node.operator === "||" || node.operator === "&&" ? evaluate : readVariable;
    m.moveTo(target);
    const old = undefinedConstant && m.coverage.isScript ? NIL : read(m, target);
    return update(m, node, old, prepare(m, target, node));
  }
  return withReceiver(m, target, (receiver, list) => {
    m.moveTo(target);
    const old = identified(callOn(m, target, receiver, target.name, { list, keywords: null }));
    return update(m, node, old, callPlace(m, target, receiver, list, node));
  });
}

function readGuarded(m: Machine, variable: Variable): Value {
  const value = readVariable(m, variable, true);
  if (!m.isDead()) m.observer?.evaluated?.(variable, value, m);
  return value;
}

function update(m: Machine, node: OperatorAssign, old: Value, place: Place): Value {
  const store = (value: Value): Value => {
    place(value);
    return value;
  };
  const replace = (): Value => store(evaluateAssigned(m, node));
  if (node.operator === "||") return m.branch(truthiness(old), () => keep(m, node, whenTruthy(old)), replace);
  if (node.operator === "&&") return m.branch(truthiness(old), replace, () => whenFalsy(old));
  const args = positional(evaluate(m, node.value));
  m.moveTo(node);
  const invocation = { receiver: old, name: node.operator, args, block: null, implicit: false, node: null };
  return store(identified(dispatch(m, invocation)));
}

/** Where `a ||= b` leaves `a` alone, `a` is no longer nil. */
function keep(m: Machine, { target }: OperatorAssign, value: Value): Value {
  if (target.kind === "local") replaceLocal(m.heap, m.activation, target.local, value);
  else if (target.kind === "instanceVariable") narrowField(m, m.activation.self, target.name, value);
  return value;
}

function prepare(m: Machine, target: Target, at: Span): Place {
  if (target.kind === "destructure") return prepareDestructure(m, target, at);
  if (target.kind === "callTarget") {
    const receiver = evaluate(m, target.receiver);
    return callPlace(m, target, receiver, evaluateList(m, target.args).list, at);
  }
  return (value) => {
    m.moveTo(at);
    assignVariable(m, target, value);
  };
}

function prepareDestructure(m: Machine, target: Destructure, at: Span): Place {
  const before = target.before.map((part) => prepare(m, part, at));
  const rest = target.rest === null || target.rest === "anonymous" ? null : prepare(m, target.rest, at);
  const after = target.after.map((part) => prepare(m, part, at));
  return (value) => {
    m.moveTo(target);
    const shares = distribute(unpack(m, value, after.length === 0 ? before.length : 0), before.length, after.length);
    const gathered = rest && newArray(m, shares.middle);
    before.forEach((place, index) => {
      place(identified(shares.before[index] ?? NIL));
    });
    if (gathered) rest(gathered);
    after.forEach((place, index) => {
      place(identified(shares.after[index] ?? NIL));
    });
  };
}

export interface Shares {
  readonly before: readonly Value[];
  readonly middle: List;
  readonly after: readonly Value[];
}

/** Deals a list out as `a, b, *middle, c = list` does: from the left, and with nil where it runs short. */
export function distribute(list: List, beforeCount: number, afterCount: number): Shares {
  const before = elementsFrom(list, 0, beforeCount);
  const remaining = dropped(list, beforeCount);
  if (afterCount === 0) return { before, middle: remaining, after: [] };
  if (remaining.rest) {
    const any = anyElement(remaining);
    return { before, middle: looseList(any), after: new Array<Value>(afterCount).fill(orNil(any)) };
  }
  const split = Math.max(remaining.items.length - afterCount, 0);
  const after = elementsFrom(remaining, split, afterCount);
  return { before, middle: split === 0 ? EMPTY_LIST : exactList(remaining.items.slice(0, split)), after };
}

function elementsFrom(list: List, first: number, count: number): Value[] {
  const elements: Value[] = [];
  for (let index = first; index < first + count; index++) elements.push(elementAt(list, index));
  return elements;
}

function withReceiver(m: Machine, target: CallTarget, proceed: (receiver: Value, args: List) => Value): Value {
  const receiver = evaluate(m, target.receiver);
  const present = target.safe ? withoutKinds(receiver, Kind.nil) : receiver;
  const skipped = target.safe ? nilness(receiver) : "no";
  return m.branch(
    skipped,
    () => NIL,
    () => proceed(present, evaluateList(m, target.args).list),
  );
}

function callPlace(m: Machine, target: CallTarget, receiver: Value, args: List, at: Span): Place {
  return (value) => {
    m.moveTo(at);
    callOn(m, target, receiver, `${target.name}=`, { list: appended(args, value), keywords: null });
    if (!m.isDead()) m.observer?.evaluated?.(target, value, m);
  };
}

function callOn(m: Machine, node: CallTarget, receiver: Value, name: string, args: Arguments): Value {
  return dispatch(m, { receiver, name, args, block: null, implicit: node.receiver.kind === "self", node });
}
