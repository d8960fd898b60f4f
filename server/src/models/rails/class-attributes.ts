// `class_attribute`, which a subclass reads from its parent until it assigns its own, and `mattr_accessor`, of which
// the whole family has one.

import { both } from "../../heap/answer";
import * as values from "../../heap/value";
import { identified, Kind, NIL, orUnseen, union, type Value } from "../../heap/value";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { escape } from "../../interpreter/state/escape";
import { fieldOf, inheritedField, readField, setField } from "../../interpreter/state/fields";
import { defineMethod } from "../../interpreter/evaluation/definitions";
import type { Machine } from "../../interpreter/state/machine";
import { withStep } from "../../interpreter/state/memory";
import type { ModelTable } from "../../interpreter/state/model";
import { moduleOf, type RubyModule } from "../../interpreter/state/ruby-module";
import { classVariableHolder } from "../../interpreter/evaluation/variables";
import { anything } from "../results";
import { isSet, macro, optionOf, provide, type MacroCall } from "./macros";

/** A class keeps the value in its `inheritedField`. Another says that it has one, since a field that a path lacks is nil. */
const assignedField = (name: string): string => `.${name} was assigned`;

function inheritedValue(m: Machine, klass: RubyModule | null, name: string): Value {
  if (!klass) return values.UNSEEN;
  const { kinds } = m.heap.read(klass.object).field(assignedField(name));
  if ((kinds & Kind.true) === 0) {
    const inherited = inheritedValue(m, klass.superclass, name);
    return (kinds & Kind.unseen) === 0 ? inherited : orUnseen(inherited);
  }
  const own = withStep(
    m,
    identified(fieldOf(m, klass.object, inheritedField(name))),
    "field",
    name,
    m.world.valueOf(klass),
  );
  return (kinds & Kind.nil) === 0 ? own : union(own, inheritedValue(m, klass.superclass, name));
}

/** A class that we know only by an ancestor may have assigned its own. */
function readOfClass({ m, object, receiver }: CoreCall, name: string): Value {
  const value = inheritedValue(m, moduleOf(object), name);
  return withStep(m, identified(object.outside ? orUnseen(value) : value), "field", name, receiver);
}

function assignToClass({ m, object }: CoreCall, name: string, value: Value): Value {
  const klass = moduleOf(object);
  escape(m, value);
  if (object.outside) m.heap.disturb();
  if (!klass) return value;
  setField(m, klass.object, inheritedField(name), object.outside ? orUnseen(value) : value);
  setField(m, klass.object, assignedField(name), values.TRUE);
  return value;
}

/** `defined?(@name) ? @name : self.class.name`. */
function readOfInstance(call: CoreCall, name: string): Value {
  const { m, receiver } = call;
  const field = `@${name}`;
  const isListed = values.soleObject(receiver) !== null && (call.contents.fields?.has(field) ?? false);
  const own = readField(m, receiver, field);
  const isUnknown = own.objects.every(({ origin }) => origin.kind === "variable" && origin.name === field);
  if ((own.kinds & Kind.nil) === 0 && !(isUnknown && values.mayBeUnseen(own))) return own;
  const shared = withStep(m, call.send(call.send(receiver, "class"), name), "field", name, receiver);
  return !isListed && values.isOnly(own, Kind.nil) ? shared : identified(union(shared, own));
}

function isTruthy(name: string): (call: CoreCall) => Value {
  return (call) => values.boolean(values.truthiness(call.send(call.receiver, name)));
}

/** All the names of one declaration start with the same object. */
function declareClassAttributes({ call, module, names }: MacroCall): Value {
  const { m } = call;
  if (module.attached) return call.unseen();
  const singleton = m.world.singletonOf(module.object);
  const accessor = isSet(call, "instance_accessor", "yes");
  const [reader, writer] = [isSet(call, "instance_reader", accessor), isSet(call, "instance_writer", accessor)];
  const predicate = isSet(call, "instance_predicate", "yes");
  for (const name of names) {
    provide(call, singleton, name, (it) => readOfClass(it, name));
    provide(call, singleton, `${name}=`, (it) => assignToClass(it, name, it.arg(0)));
    provide(call, singleton, `${name}?`, isTruthy(name), predicate);
    provide(call, module, name, (it) => readOfInstance(it, name), reader);
    provide(call, module, `${name}?`, isTruthy(name), both(predicate, reader));
    if (writer === "yes") defineMethod(m, module, `${name}=`, [{ kind: "writer", field: `@${name}`, at: m.at }]);
    else provide(call, module, `${name}=`, (it) => it.unseen(), writer);
    assignToClass(call, name, optionOf(call, "default") ?? NIL);
  }
  return anything(call);
}

/** The block gives each name an object of its own. With no default, a variable that exists already is left alone. */
function declareClassVariables({ call, module, names }: MacroCall): Value {
  const { m, name: macroName } = call;
  const given = optionOf(call, "default") ?? NIL;
  if (module.attached) return call.unseen();
  const singleton = m.world.singletonOf(module.object);
  const accessor = isSet(call, "instance_accessor", "yes");
  for (const name of names) {
    const variable = `@@${name}`;
    const read = ({ m: machine }: CoreCall): Value => {
      const value = fieldOf(machine, classVariableHolder(machine, module, variable), variable);
      return withStep(machine, identified(value), "classVariable", variable);
    };
    const write = ({ m: machine }: CoreCall, value: Value): Value => {
      setField(machine, classVariableHolder(machine, module, variable), variable, value);
      return value;
    };
    if (!macroName.endsWith("_writer")) {
      provide(call, singleton, name, read);
      provide(call, module, name, read, both(accessor, isSet(call, "instance_reader", "yes")));
    }
    if (!macroName.endsWith("_reader")) {
      const writer = (it: CoreCall): Value => write(it, it.arg(0));
      provide(call, singleton, `${name}=`, writer);
      provide(call, module, `${name}=`, writer, both(accessor, isSet(call, "instance_writer", "yes")));
    }
    const initial = m.branch(
      values.nilness(given),
      () => (call.block ? call.yield() : NIL),
      () => given,
    );
    m.branch(
      values.nilness(initial),
      () => write(call, read(call)),
      () => write(call, initial),
    );
  }
  return anything(call);
}

export const CLASS_ATTRIBUTES: ModelTable = { class_attribute: macro(declareClassAttributes) };

export const MODULE_ATTRIBUTES: ModelTable = {
  "mattr_accessor mattr_reader mattr_writer cattr_accessor cattr_reader cattr_writer": macro(declareClassVariables),
};
