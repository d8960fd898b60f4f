// Reading and assigning every kind of variable.

import { tick } from "../../heap/clock";
import type { HeapObject } from "../../heap/object";
import { identified, nilness, type Value } from "../../heap/value";
import type { Variable } from "../../syntax/tree";
import { assignConstant, readConstant } from "./constants";
import { assignGlobal, readGlobal } from "./globals";
import { assignField, fieldOf, readField, setField } from "../state/fields";
import { peekLocal, readLocal, writeLocal } from "../state/locals";
import type { Machine } from "../state/machine";
import { embodied, withStep } from "../state/memory";
import type { Nesting, RubyModule } from "../state/ruby-module";
import { writtenIn } from "../state/written";
import { mayRaise, raiseError, suspectMistake } from "../state/raising";
import { isInSight, isWholeProgram } from "../calls/missing-methods";

/** `isGuarded` is for the read in `a ||= b`, where the variable need not exist. */
export function readVariable(m: Machine, node: Variable, isGuarded = false): Value {
  const value = valueOf(m, node, isGuarded);
  if (value.objects.some(({ shape, fixed }) => shape !== "module" && !fixed)) {
    m.reads.push({ at: node, activation: m.activation, time: tick(), loop: m.loop, value });
  }
  return value;
}

function valueOf(m: Machine, node: Variable, isGuarded: boolean): Value {
  switch (node.kind) {
    case "local":
      return readLocal(m, node.local);
    case "instanceVariable":
      doubtIfSetElsewhere(m, node.name);
      return readField(m, m.activation.self, node.name);
    case "classVariable":
      return readClassVariable(m, node.name, isGuarded);
    case "global":
      return readGlobal(m, node.name);
    case "constant":
      return readConstant(m, node);
  }
}

/** Unlike any other variable, one that has not been set raises NameError, except in `@@a ||= b`. */
function readClassVariable(m: Machine, name: string, isGuarded: boolean): Value {
  const module = enclosingClass(m);
  const holder = classVariableHolder(m, module, name);
  const isSet = m.heap.read(holder).hasField(name);
  const isTopLevel = holder === m.world.object.object;
  if (isTopLevel || (isSet !== "yes" && !isGuarded)) {
    if (isSet === "no" && !isTopLevel && isWholeProgram(m) && isInSight(m, module.object.reference, name))
      return raiseError(m, "NameError", {
        message: module.name && `uninitialized class variable ${name} in ${module.name}`,
        mistake: { kind: "unsetClassVariable", name },
      });
    mayRaise(m);
    // The nil that stands for it here is no cause of a later error.
    if (isSet === "no" || isTopLevel || nilness(m.heap.read(holder).field(name)) === "yes") suspectMistake(m);
  }
  return withStep(m, identified(fieldOf(m, holder, name)), "classVariable", name);
}

/** A template or a recipe is run with a `self` whose variables are set already. */
function doubtIfSetElsewhere(m: Machine, name: string): void {
  const { outcome, main } = m.world;
  if (!outcome.isOpen || !m.activation.self.objects.includes(main)) return;
  if (!writtenIn(m.program).has("assigned", name)) outcome.doubt();
}

export function assignVariable(m: Machine, node: Variable, assigned: Value): void {
  if (m.isDead()) return;
  const name = node.kind === "local" ? node.local.name : node.name;
  const previous = node.kind === "local" ? peekLocal(m.heap, m.activation, node.local) : null;
  let value = embodied(m, assigned, { kind: "variable", name });
  switch (node.kind) {
    case "local":
      value = withStep(m, value, "local", name);
      writeLocal(m, node.local, value);
      break;
    case "instanceVariable":
      assignField(m, m.activation.self, name, value);
      break;
    case "classVariable":
      // Ruby refuses one outside a class.
      if (!m.activation.nesting.outer) {
        suspectMistake(m);
        mayRaise(m);
      }
      setField(m, classVariableHolder(m, enclosingClass(m), name), name, value);
      break;
    case "global":
      assignGlobal(m, name, value);
      break;
    case "constant":
      assignConstant(m, node, value);
  }
  if (m.isDead()) return;
  const { at, activation, loop } = m;
  m.events.push({ kind: "bound", at, activation, time: tick(), loop, variable: node, value, previous });
  m.observer?.evaluated?.(node, value, m);
}

/** `class << self` has no class variables of its own. */
function enclosingClass(m: Machine): RubyModule {
  let nesting: Nesting = m.activation.nesting;
  while (nesting.module.attached && nesting.outer) nesting = nesting.outer;
  return nesting.module;
}

/** A class variable belongs to the ancestor that has it already. */
export function classVariableHolder(m: Machine, module: RubyModule, name: string): HeapObject {
  return (module.ancestors.findLast((ancestor) => m.heap.read(ancestor.object).fields?.has(name)) ?? module).object;
}
