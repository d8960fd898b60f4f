// NilClass, TrueClass and FalseClass.

import { negate } from "../../heap/answer";
import { EMPTY_LIST } from "../../heap/list";
import { EMPTY_TABLE } from "../../heap/table";
import { boolean, FALSE, float, integer, NIL, TRUE, truthiness, UNSEEN, type Value } from "../../heap/value";
import { hasVisible } from "../../interpreter/state/classes";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { invokeAny } from "../../interpreter/calls/dispatch";
import { models, type CoreClass, type Model, type ModelTable } from "../../interpreter/state/model";
import { identical } from "./equality";
import { freshString, someBoolean, unseen } from "../results";
import { keptString } from "../strings/string-identity";

function always(value: Value): Model {
  return { returns: () => value, total: true };
}

const operandIsTruthy: Model = { returns: (call) => boolean(truthiness(call.arg(0))), total: true };
const operandIsFalsy: Model = { returns: (call) => boolean(negate(truthiness(call.arg(0)))), total: true };

function shownAs(text: string): ModelTable {
  return {
    [text === "" ? "to_s" : "to_s inspect"]: { returns: (call) => keptString(call.m, "to_s", text), total: true },
    "===": { returns: (call) => boolean(identical(call.m, call.receiver, call.arg(0))), total: true },
  };
}

const FALSY_LOGIC: ModelTable = { "&": always(FALSE), "| ^": operandIsTruthy };

/** A method that a common library gives to every object. The program's own definition for Object comes first. */
function added(result: (call: CoreCall) => Value): Model {
  const returns = (call: CoreCall): Value => {
    const { m, name, invocation } = call;
    const { object } = m.world;
    return hasVisible(object, name) ? invokeAny(m, invocation, object.lookUp(name, true)) : result(call);
  };
  return { returns, optional: true, variadic: true };
}

/** A call that nil lacks ends the path on which the receiver is nil, so nil has what libraries commonly add. */
const ADDED_TO_NIL: ModelTable = {
  "blank?": added(() => TRUE),
  "present? html_safe?": added(() => FALSE),
  "presence try try! as_json to_param deep_dup presence_in": added(() => NIL),
  "in? duplicable? acts_like?": added(someBoolean),
  "to_json to_yaml to_query pretty_inspect": added(freshString),
  "to_d instance_values instance_variable_names": added(() => UNSEEN),
  "pretty_print pretty_print_cycle with with_options to_msgpack should should_not stub": added(unseen),
  "must_equal must_be_nil must_be wont_equal wont_be_nil wont_be": added(unseen),
};

export const NIL_CLASS: CoreClass = {
  methods: models(shownAs(""), FALSY_LOGIC, ADDED_TO_NIL, {
    "nil?": always(TRUE),
    "=~": always(NIL),
    inspect: { returns: (call) => call.newString("nil"), total: true },
    to_a: { returns: (call) => call.newArray(EMPTY_LIST), total: true },
    to_h: { returns: (call) => call.newHash(EMPTY_TABLE), total: true },
    to_i: { returns: () => integer(0), total: true },
    to_f: { returns: () => float(0), total: true },
    "to_r to_c rationalize": always(UNSEEN),
  }),
};

export const TRUE_CLASS: CoreClass = {
  methods: models(shownAs("true"), { "&": operandIsTruthy, "|": always(TRUE), "^": operandIsFalsy }),
};

export const FALSE_CLASS: CoreClass = { methods: models(shownAs("false"), FALSY_LOGIC) };
