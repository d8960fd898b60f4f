// The standard library's Singleton and Forwardable.

import { NIL, nilness, whenTruthy, type Value } from "../../heap/value";
import { nameOf } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { defineMethod, singletonFor } from "../../interpreter/evaluation/definitions";
import { dispatch, send } from "../../interpreter/calls/dispatch";
import { readField, setField } from "../../interpreter/state/fields";
import { models, type Library, type Model } from "../../interpreter/state/model";
import { raiseError } from "../../interpreter/state/raising";
import { moduleOf } from "../../interpreter/state/ruby-module";
import { anything } from "../results";

function makeSingleton(call: CoreCall): Value {
  const { m } = call;
  const singleton = singletonFor(m, call.arg(0));
  if (!singleton) return call.unseen();
  singleton.mixIn(m.world.core("Singleton::SingletonClassMethods"), "include");
  singleton.hidden.add("new");
  return NIL;
}

function onlyInstance(call: CoreCall): Value {
  const { m, object, receiver } = call;
  if (object.outside) return call.unseen();
  const known = readField(m, receiver, ".instance");
  const make = (): Value => {
    const instance = call.send(receiver, "new");
    setField(m, object, ".instance", instance);
    return instance;
  };
  return m.branch(nilness(known), make, () => whenTruthy(known));
}

/** Ruby's own methods call these, and our models look for them only among the program's own code. */
export const CALLED_BACK = /^(==|eql\?|hash|<=>|inspect|coerce|method_missing|default|to_(?!a$|h$)\w+)$/;

/** The target is an instance variable or a method; anything else is Ruby code in a string. */
function delegate(call: CoreCall, target: string | null, name: string | null, alias: string | null): void {
  const { m } = call;
  const module = call.object.outside ? null : moduleOf(call.object);
  if (target === null || name === null || alias === null || !/^@?[a-z_]\w*$/.test(target) || CALLED_BACK.test(alias)) {
    module?.mixIn(m.world.unseenModule(false), "include");
    call.unseen();
    return;
  }
  const returns = ({ m: machine, receiver: self, invocation }: CoreCall): Value => {
    const receiver = target.startsWith("@") ? readField(machine, self, target) : send(machine, self, target);
    return dispatch(machine, { ...invocation, receiver, name, implicit: false });
  };
  // Unseen code may call the new method, and so the ones that it forwards to.
  for (const original of [target, name]) m.coverage.loseName(original);
  if (module) defineMethod(m, module, alias, [{ kind: "core", model: { returns, variadic: true, total: true } }]);
}

function delegateOne(call: CoreCall): void {
  const [target = null, name = null, alias = name] = call.args.map((value) => nameOf(call.m, value));
  delegate(call, target, name, alias);
}

function delegateEach(call: CoreCall): void {
  const [target = null, ...names] = call.args.map((value) => nameOf(call.m, value));
  for (const name of names) delegate(call, target, name, name);
}

/** Methods that we do not see being defined may replace any. */
function delegateUnseen(call: CoreCall): void {
  delegate(call, null, null, null);
}

const refuseCopy: Model = { returns: ({ m }) => raiseError(m, "TypeError"), total: true };

export const MIXINS: Library["classes"] = {
  Singleton: {
    superclass: null,
    feature: "singleton",
    methods: models({ "dup clone": refuseCopy }),
    singletonMethods: models({ included: { returns: makeSingleton, total: true } }),
  },
  "Singleton::SingletonClassMethods": {
    superclass: null,
    methods: models({ instance: { returns: onlyInstance, total: true } }),
  },
  Forwardable: {
    superclass: null,
    feature: "forwardable",
    methods: models({
      "def_delegator def_instance_delegator": { effect: delegateOne, returns: anything, total: true },
      "def_delegators def_instance_delegators": {
        effect: (call) => (call.argumentList.rest ? delegateUnseen(call) : delegateEach(call)),
        returns: anything,
        variadic: true,
        total: true,
      },
      "delegate instance_delegate": { effect: delegateUnseen, returns: anything },
    }),
  },
};
