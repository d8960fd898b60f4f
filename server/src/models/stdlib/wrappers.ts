// StringIO and SimpleDelegator, which each stand in front of one object of the program's.

import { dropped } from "../../heap/list";
import { wholeText } from "../../heap/transcript";
import { isOnly, Kind, NIL, soleObject, TRUE, FALSE, truthiness, type Value } from "../../heap/value";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { dispatch } from "../../interpreter/calls/dispatch";
import { nameOf } from "../../interpreter/evaluation/conversions";
import { alternativesOf, respondsTo } from "../../interpreter/state/classes";
import { assignField, readField, setField } from "../../interpreter/state/fields";
import { announce, frozenness, setText, textOf } from "../../interpreter/state/memory";
import { models, type CoreClass, type Library, type Model } from "../../interpreter/state/model";
import { mayRaise } from "../../interpreter/state/raising";
import { formats, lines, texts, type Printer } from "../objects/printing";
import {
  freshString,
  freshStrings,
  nil,
  nilOr,
  receiver,
  someBoolean,
  someInteger,
  unseen,
  type Result,
} from "../results";

/** It works on the very string that it is given. With a mode, it may also empty that, or refuse to write. */
function initializeBuffer(call: CoreCall): Value {
  const { m, object, args } = call;
  const buffer = args[0] ?? call.newString("");
  if (args.length > 1 || soleObject(buffer)?.shape !== "string") return call.unseen();
  setField(m, object, ".string", buffer);
  setField(m, object, ".atEnd", textOf(m, buffer) === "" ? TRUE : FALSE);
  return NIL;
}

/** Text is written where the last read or write has ended, so it is known only while all writes have appended. */
function writing(printer: Printer, result: Result): Model {
  const returns = (call: CoreCall): Value => {
    const { m } = call;
    const buffer = readField(m, call.receiver, ".string");
    const object = soleObject(buffer);
    if (object?.shape !== "string" || frozenness(m, buffer) !== "no") return call.unseen();
    printer(call, (pieces) => {
      const [old, added] = [textOf(m, buffer), wholeText(pieces)];
      const length = call.contents.field(".written");
      const isAtEnd =
        truthiness(call.contents.field(".atEnd")) === "yes" &&
        (isOnly(length, Kind.nil) ? old === "" : textOf(m, length) === old);
      const text = isAtEnd && old !== null && added !== null ? old + added : null;
      announce(m, buffer, "adds", call.name, call.args);
      setText(m, object, text);
      setField(m, call.object, ".written", call.newString(text, { role: "written" }));
    });
    return result(call);
  };
  return { returns, variadic: true, total: true };
}

function moving(result: Result): Model {
  const returns = (call: CoreCall): Value => {
    // `read(length, buffer)` fills the buffer.
    if (call.name === "read" && call.args.length > 1) return call.unseen();
    setField(call.m, call.object, ".atEnd", FALSE);
    return result(call);
  };
  return { returns };
}

const STRING_IO: CoreClass = {
  feature: "stringio",
  partlyModelled: true,
  includes: ["Enumerable"],
  methods: models({
    initialize: { returns: initializeBuffer, total: true },
    string: { returns: (call) => readField(call.m, call.receiver, ".string"), total: true, signature: "" },
    "<<": writing(texts, receiver),
    write: writing(texts, someInteger),
    print: writing(texts, nil),
    puts: writing(lines, nil),
    printf: writing(formats, nil),
    "read getc": moving(nilOr(freshString)),
    readlines: moving(freshStrings),
    "rewind seek": moving(someInteger),
    "pos tell size length": { returns: someInteger },
    "eof? eof closed?": { returns: someBoolean },
    flush: { returns: receiver },
  }),
};

const TARGET = "@delegate_sd_obj";

function setTarget(call: CoreCall): Value {
  if (call.args.length !== 1) return call.unseen();
  assignField(call.m, call.receiver, TARGET, call.arg(0));
  return call.arg(0);
}

/** A call that the target lacks may still be one of Kernel's. */
function forward(call: CoreCall, name: string | null, args = call.invocation.args): Value {
  const { m, block } = call;
  const target = call.send(call.receiver, "__getobj__");
  const responds = name !== null && alternativesOf(target).every((one) => respondsTo(m, one, name) === "yes");
  if (!responds) return call.unseen();
  return dispatch(m, { receiver: target, name, args, block, implicit: false, node: null });
}

function forwardMissing(call: CoreCall): Value {
  const { args } = call.invocation;
  return forward(call, nameOf(call.m, call.args[0]), { ...args, list: dropped(args.list, 1) });
}

function target(call: CoreCall): Value {
  if (!call.contents.fields?.has(TARGET)) mayRaise(call.m);
  return call.block ? call.unseen() : readField(call.m, call.receiver, TARGET);
}

const SIMPLE_DELEGATOR: CoreClass = {
  feature: "delegate",
  methods: models({
    initialize: { returns: (call) => call.send(call.receiver, "__setobj__", call.args), total: true },
    __setobj__: { returns: setTarget, total: true },
    __getobj__: { returns: target, total: true, signature: "" },
    method_missing: { returns: forwardMissing, variadic: true, total: true },
    "to_s inspect": { returns: (call) => forward(call, call.name), total: true },
    // Each of these involves both the wrapper and its target.
    "== != ! eql? === =~ !~ <=> hash freeze dup clone methods public_methods protected_methods respond_to? respond_to_missing? to_json":
      { returns: unseen },
  }),
};

export const WRAPPERS: Library["classes"] = { StringIO: STRING_IO, SimpleDelegator: SIMPLE_DELEGATOR };
