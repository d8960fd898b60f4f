// Finds the methods that a call may reach, and follows each.

import { tick } from "../../heap/clock";
import { concatenated, elementAt, exactList } from "../../heap/list";
import {
  identified,
  isNothing,
  isOnly,
  Kind,
  mayBeUnseen,
  NOTHING,
  soleObject,
  symbol,
  withoutKinds,
  type Value,
} from "../../heap/value";
import { positional, sentTo, type Arguments, type Callable, type Invocation } from "../state/block";
import { withKeywordHash } from "./calls";
import {
  alternativesOf,
  classOfValue,
  hasVisible,
  isA,
  isHidden,
  isLostVariable,
  isOneAlternative,
} from "../state/classes";
import { callCore } from "./core-call";
import type { Called } from "../state/events";
import { assignField, readField } from "../state/fields";
import { MAX_RECEIVERS } from "../state/limits";
import type { Machine } from "../state/machine";
import { withStep } from "../state/memory";
import { callCode } from "./methods";
import { mayRaise, raiseError, suspectMistake } from "../state/raising";
import { UNSEEN_METHOD, type Method, type RubyModule } from "../state/ruby-module";
import { callUnseen, orOverridden } from "../unseen/unseen";
import { callBlock } from "./yielding";
import { refuseAfterAll, refuseMissing, refusePrivate } from "./missing-methods";
import { checkCount } from "./argument-errors";
import { letThreadsRun, noteHandler } from "../evaluation/back-doors";
import { readData } from "./unknown-data";
import { callSorbet } from "./sorbet";

/** A call that Ruby itself makes, which may reach a private method. */
export function send(
  m: Machine,
  receiver: Value,
  name: string,
  args: readonly Value[] = [],
  block: Callable | null = null,
): Value {
  return identified(dispatch(m, { receiver, name, args: positional(...args), block, implicit: false, node: null }));
}

export function dispatch(m: Machine, invocation: Invocation): Value {
  if (m.isDead()) return NOTHING;
  if (isNothing(invocation.receiver)) return m.stop();
  return isOneAlternative(invocation.receiver) ? dispatchOne(m, invocation) : dispatchEach(m, invocation);
}

function dispatchEach(m: Machine, invocation: Invocation): Value {
  const { receiver, name, block, implicit } = invocation;
  const alternatives = alternativesOf(withoutRaisingNil(m, receiver, name));
  // The block of a call that may be unseen is evaluated once, for all that it may be given, rather than for each receiver.
  // On `self` that is done only if none has the method in sight, as in a DSL, where each level would double the work.
  const repeatsBlock =
    alternatives.length > 1 &&
    block?.kind === "closure" &&
    mayBeUnseen(receiver) &&
    (!implicit || alternatives.every((one) => lacksInSight(classOfValue(m, one), name)));
  if (alternatives.length > MAX_RECEIVERS || repeatsBlock) return invoke(m, invocation, UNSEEN_METHOD);
  return m.alternatives(alternatives, (one) => dispatchOne(m, sentTo(one, invocation)));
}

function lacksInSight(klass: RubyModule | null, name: string): boolean {
  const isUnseen = ({ kind }: Method): boolean => kind === "unseen" || kind === "missing";
  return !klass || (klass.lookUp(name, true).every(isUnseen) && klass.lookUp("method_missing", true).every(isUnseen));
}

function dispatchOne(m: Machine, invocation: Invocation): Value {
  const { receiver, name, implicit } = invocation;
  const klass = classOfValue(m, receiver);
  if (!klass) return invoke(m, invocation, UNSEEN_METHOD);
  if (!implicit && (m.rescuer || m.coverage.isScript)) checkVisibility(m, invocation, klass);
  const methods = klass.lookUp(name, implicit);
  // From outside, a private method is a missing one.
  const mayBeMissing = !implicit && m.world.definedNames.has("method_missing") && isHidden(klass, name);
  return invokeAny(
    m,
    invocation,
    mayBeMissing && hasVisible(klass, "method_missing") ? [...methods, UNSEEN_METHOD] : methods,
  );
}

/** From outside, Ruby refuses a private method, which a `def` of the top level is too. */
function checkVisibility(m: Machine, invocation: Invocation, klass: RubyModule): void {
  const { name, node } = invocation;
  if (isHidden(klass, name)) {
    const owner = klass.ancestors.find(({ protectedNames }) => protectedNames.has(name));
    if (owner && isA(m, m.activation.self, owner) === "yes") return;
    if (!hasVisible(klass, "method_missing") && refusePrivate(m, invocation, klass)) return;
    suspectMistake(m);
    mayRaise(m);
  } else if (node && m.world.object.definitions.has(name)) {
    const isTopLevel = (method: Method): boolean =>
      method.kind === "code" && method.nesting.outer === null && method.owner === m.world.object;
    if (!klass.lookUp(name, false).some(isTopLevel)) return;
    suspectMistake(m);
    mayRaise(m);
  }
}

export function dispatchSuper(m: Machine, args: Arguments, block: Callable | null): Value {
  const { method, self } = m.activation;
  return m.alternatives(alternativesOf(self), (receiver) => {
    const methods = method && classOfValue(m, receiver)?.lookUpAfter(method.owner, method.name);
    const invocation = { receiver, name: method?.name ?? "super", args, block, implicit: true, node: null };
    return invokeAny(m, invocation, methods ?? [UNSEEN_METHOD], true);
  });
}

export function invokeAny(m: Machine, invocation: Invocation, methods: readonly Method[], isSuper = false): Value {
  const visible = methods.length > 1 ? methods.filter((method) => method.kind !== "unseen") : methods;
  const inexact = !isSuper && (soleObject(invocation.receiver)?.inexact ?? false);
  const overridable = visible.length < methods.length || (inexact && mayBeOverridden(m, invocation, methods));
  const only = visible.length === 1 ? visible[0] : undefined;
  if (only && !overridable) return m.isDead() ? NOTHING : invoke(m, invocation, only);
  if (only?.kind === "code" && !m.following.givesEvidence(m, invocation, only.def))
    return invoke(m, invocation, only, callUnseen);
  return invokeEach(m, invocation, visible, overridable);
}

function invokeEach(m: Machine, invocation: Invocation, methods: readonly Method[], overridable: boolean): Value {
  const { at } = m;
  const follow = (): Value =>
    m.alternatives(methods, (method) => {
      m.moveTo(at);
      return invoke(m, invocation, method);
    });
  return overridable ? orOverridden(m, invocation, () => m.undecidedly(follow)) : follow();
}

/** A subclass may override any method that the program defines; we assume that only the project overrides an attribute. */
function mayBeOverridden(m: Machine, { receiver, name }: Invocation, methods: readonly Method[]): boolean {
  if (methods.every((method) => method.kind === "unseen" || method.kind === "missing")) return false;
  if (methods.some((method) => method.kind === "code" || method.kind === "block")) return true;
  const klass = classOfValue(m, receiver);
  if (!klass || name === "initialize") return name === "initialize";
  const isAttribute = methods.some(({ kind }) => kind === "reader" || kind === "writer");
  return isOverridden(klass, name) || m.coverage.project.mayOverride(klass, name, isAttribute);
}

function isOverridden(klass: RubyModule, name: string): boolean {
  return klass.subclasses.some((subclass) => subclass.definitions.has(name) || isOverridden(subclass, name));
}

/** Where a receiver is nil only on some paths, and nil lacks the method, those paths raise. */
function withoutRaisingNil(m: Machine, receiver: Value, name: string): Value {
  if ((receiver.kinds & Kind.nil) === 0 || isOnly(receiver, Kind.nil)) return receiver;
  if (m.world.core("NilClass").lookUp(name, false)[0]?.kind !== "missing") return receiver;
  mayRaise(m);
  return withoutKinds(receiver, Kind.nil);
}

function invoke(m: Machine, invocation: Invocation, method: Method, perform = run): Value {
  const { at, activation, loop } = m;
  const startedAt = tick();
  const result = perform(m, invocation, method);
  m.moveTo(at);
  if (m.isDead()) return NOTHING;
  letThreadsRun(m);
  const made = method.kind === "core" || method.kind === "unseen" ? madeSince(m, result, startedAt) : null;
  m.events.push({ kind: "called", at, activation, time: tick(), loop, invocation, method, startedAt, result, made });
  return result;
}

function madeSince(m: Machine, result: Value, time: number): Called["made"] {
  for (const object of result.objects) {
    if (object.id > time && (object.shape === "array" || object.shape === "hash")) {
      const { list, table } = m.heap.lastKnown(object);
      return { list, table };
    }
  }
  return null;
}

function run(m: Machine, invocation: Invocation, method: Method): Value {
  const { receiver, name, args, block } = invocation;
  switch (method.kind) {
    case "core":
      return callCore(m, method.name === undefined ? invocation : { ...invocation, name: method.name }, method.model);
    case "code":
      return callCode(m, invocation, method);
    case "block": {
      const self = withStep(m, receiver, "receiver", name);
      return withStep(m, callBlock(m, method.block, args, { self, block, method }), "return", name);
    }
    case "reader":
      checkCount(m, name, withKeywordHash(m, args.list, args.keywords), 0, 0);
      return withStep(m, readField(m, receiver, method.field), "return", name);
    case "writer": {
      const list = withKeywordHash(m, args.list, args.keywords);
      checkCount(m, name, list, 1, 1);
      if (m.isDead()) return NOTHING;
      const value = identified(elementAt(list, 0));
      assignField(m, receiver, method.field, value);
      return value;
    }
    case "missing":
      noteHandler(m, invocation);
      return callMissing(m, invocation);
    case "unseen":
      noteHandler(m, invocation);
      return readData(m, invocation) ?? callSorbet(m, invocation) ?? callUnseen(m, invocation);
  }
}

/** Another file may define what this one lacks, so a missing method is an unseen one unless `method_missing` is in sight. */
function callMissing(m: Machine, invocation: Invocation): Value {
  const klass = classOfValue(m, invocation.receiver);
  const fallback = klass?.lookUp("method_missing", true) ?? [];
  const handled = hasVisible(klass, "method_missing") || fallback.some((method) => method.kind === "core");
  if (invocation.name === "method_missing" && m.at.kind === "super" && refuseAfterAll(m, invocation)) return NOTHING;
  if (!handled && refuseMissing(m, invocation) && m.isDead()) return NOTHING;
  // With no `rescue` in sight, going on as if nil had the method lets the code that follows be shown.
  if (!handled && m.rescuer && isOnly(invocation.receiver, Kind.nil))
    return raiseError(m, "NoMethodError", { fields: { ".receiver": invocation.receiver } });
  if (!handled && m.rescuer && isLostVariable(m, invocation.node)) return raiseError(m, "NameError");
  if (!handled) suspectMistake(m);
  if (!handled || invocation.name === "method_missing") return callUnseen(m, invocation);
  const list = concatenated(exactList([symbol(invocation.name)]), invocation.args.list);
  const redirected = { ...invocation, name: "method_missing", args: { ...invocation.args, list }, node: null };
  return invokeAny(m, redirected, fallback);
}
