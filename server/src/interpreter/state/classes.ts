// The classes that a value may have.

import { mergeAll, type Answer } from "../../heap/answer";
import { Kind, narrowed, soleObject, type Value } from "../../heap/value";
import type { CallTarget, Local, Node } from "../../syntax/tree";
import type { Machine } from "./machine";
import { classOf, type Method, type RubyModule } from "./ruby-module";

const IMMEDIATE_CLASSES = new Map<number, string>([
  [Kind.nil, "NilClass"],
  [Kind.true, "TrueClass"],
  [Kind.false, "FalseClass"],
  [Kind.integer, "Integer"],
  [Kind.float, "Float"],
  [Kind.symbol, "Symbol"],
]);

const IMMEDIATE_KINDS = [...IMMEDIATE_CLASSES.keys()];

/** The value once for each object and each kind of immediate that it may be, and once for all that is of unknown class. */
export function alternativesOf(value: Value): Value[] {
  if (isOneAlternative(value)) return [value];
  const alternatives: Value[] = [];
  for (const { klass, reference } of value.objects) if (klass) alternatives.push(narrowed(value, reference.objects, 0));
  const strangers = alternatives.length === 0 ? value.objects : value.objects.filter(({ klass }) => klass === null);
  for (const kind of IMMEDIATE_KINDS) if ((value.kinds & kind) !== 0) alternatives.push(narrowed(value, [], kind));
  const unseen = value.kinds & Kind.unseen;
  if (strangers.length > 0 || unseen !== 0) alternatives.push(narrowed(value, strangers, unseen));
  return alternatives;
}

export function isOneAlternative({ objects, kinds }: Value): boolean {
  if (objects.length === 0) return kinds !== 0 && (kinds & (kinds - 1)) === 0;
  if (kinds === 0 && objects.length === 1) return true;
  return (kinds & ~Kind.unseen) === 0 && objects.every(({ klass }) => klass === null);
}

/** Where methods are looked up, if the value is a single alternative of known class. */
export function classOfValue(m: Machine, value: Value): RubyModule | null {
  const object = soleObject(value);
  if (object) return classOf(object);
  const name = value.objects.length === 0 ? IMMEDIATE_CLASSES.get(value.kinds) : undefined;
  return name === undefined ? null : m.world.core(name);
}

export function isA(m: Machine, value: Value, module: RubyModule): Answer {
  return mergeAll(
    alternativesOf(value).map((alternative) => {
      const inherits = classOfValue(m, alternative)?.inheritsFrom(module) ?? "maybe";
      return inherits === "no" && soleObject(alternative)?.inexact ? "maybe" : inherits;
    }),
  );
}

/** Whether a single alternative has a public method. The library may lack a core method, so for those it is never no. */
export function respondsTo(m: Machine, value: Value, name: string): Answer {
  const klass = classOfValue(m, value);
  if (!klass) return "maybe";
  if (isHidden(klass, name)) return "maybe";
  const running = m.activation.method;
  // As in a recursive `deep_copy`, whose file may not be known to be loaded.
  if (running?.name === name && running.owner === klass && klass.isCore) return "yes";
  const methods = klass.lookUp(name, false);
  if (methods.some((method) => method.kind === "unseen")) return "maybe";
  if (methods.some((method) => method.kind === "core" && method.model.optional)) return "maybe";
  if (methods.every((method) => method.kind !== "missing")) return "yes";
  const mayHaveIt =
    methods.length > 1 || soleObject(value)?.inexact || hasVisible(klass, "method_missing") || isDelegator(klass);
  const isAnswerable = CONVERSIONS.has(name) || (m.coverage.isScript && DUCK_TYPES.has(name) && isFullyModelled(klass));
  return mayHaveIt || !isAnswerable || hasVisible(klass, "respond_to_missing?") ? "maybe" : "no";
}

/** The library has each of these wherever Ruby does. */
const CONVERSIONS = new Set(["to_a", "to_ary", "to_hash", "to_str", "to_proc", "deconstruct", "deconstruct_keys"]);

/** No library gives these to every object. */
const DUCK_TYPES = new Set(
  "each each_pair each_value call keys values map size length push << [] to_h to_sym".split(" "),
);
const FULLY_MODELLED = new Set(
  "Object Array Hash String Symbol Integer Float NilClass TrueClass FalseClass Struct".split(" "),
);

function isFullyModelled(klass: RubyModule): boolean {
  return FULLY_MODELLED.has(klass.ancestors.find((module) => module.isCore && module.isClass)?.name ?? "");
}

/** It answers for another object. */
export function isDelegator(klass: RubyModule): boolean {
  return klass.ancestors.some(({ isCore, name }) => isCore && name === "SimpleDelegator");
}

export function isHidden(klass: RubyModule, name: string): boolean {
  return klass.ancestors.some((module) => module.hidden.has(name));
}

/** The program itself may define this method for the class. */
export function hasVisible(klass: RubyModule | null, name: string): boolean {
  return klass?.lookUp(name, true).some(isVisible) ?? false;
}

function isVisible({ kind }: Method): boolean {
  return kind === "code" || kind === "block" || kind === "reader" || kind === "writer";
}

/** Kernel's functions that have no model and that a variable may be named after. */
const UNMODELLED_FUNCTIONS = new Set(["test", "open", "select", "exec", "fork", "spawn", "syscall"]);

/** In a script that has run no unseen code, `self` has no method of this name. */
export function lacksBareName(m: Machine, name: string): boolean {
  if (!m.coverage.isScript || m.heap.disturbedAt > 0 || UNMODELLED_FUNCTIONS.has(name)) return false;
  const klass = classOfValue(m, m.activation.self);
  return klass !== null && isFullyModelled(klass) && klass.lookUp(name, true)[0]?.kind === "missing";
}

/** A bare name that no method has, and that the script has used for a variable which is now out of scope. */
export function isLostVariable(m: Machine, node: Node | CallTarget | null): boolean {
  if (node?.kind !== "call" || node.receiver || node.args.length > 0 || node.block) return false;
  if (!lacksBareName(m, node.name)) return false;
  const isNamesake = ({ name }: Local): boolean => name === node.name;
  return m.events.some((it) =>
    it.kind === "bound"
      ? it.variable.kind === "local" && isNamesake(it.variable.local)
      : it.kind === "called" && it.method.kind === "code" && it.method.def.scope.locals.some(isNamesake),
  );
}
