// Date, Pathname, URI and Logger, as far as references go: which calls make a new object, and that none changes ours.

import { looseList } from "../../heap/list";
import { identified, INTEGER, isOnly, Kind, NIL, orNil, soleObject, TRUE, UNSEEN, type Value } from "../../heap/value";
import { mayCallBack } from "../../interpreter/calls/callbacks";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { readField, setField } from "../../interpreter/state/fields";
import { allocate, newInstance, textOf } from "../../interpreter/state/memory";
import { models, type CoreClass, type Library, type Model, type ModelTable } from "../../interpreter/state/model";
import { classOf } from "../../interpreter/state/ruby-module";
import { isRequired } from "../../interpreter/evaluation/constants";
import { withGap } from "../../heap/transcript";
import { freshString, freshStrings, nil, nilOr, someBoolean, someInteger, unseen, type Result } from "../results";
import { instantiating } from "./input-output";

/** The result, where the receiver is of the library's own class and each argument is `plain`. Otherwise the call is unseen. */
function where(isPlain: (call: CoreCall, argument: Value) => boolean, result: Result): Model {
  const returns = (call: CoreCall): Value => {
    const isOwnClass = call.object.shape === "module" || (classOf(call.object)?.isCore ?? false);
    return isOwnClass && !call.block && call.args.every((it) => isPlain(call, it)) ? result(call) : call.unseen();
  };
  return { returns };
}

const isWhole = (_: CoreCall, argument: Value): boolean => isOnly(argument, Kind.integer);
const isText = (_: CoreCall, argument: Value): boolean => soleObject(argument)?.shape === "string";
const isOfClass = (name: string) => (call: CoreCall, argument: Value) =>
  soleObject(argument)?.klass === call.m.world.core(name);
const isPath = (call: CoreCall, argument: Value): boolean =>
  isText(call, argument) || isOfClass("Pathname")(call, argument);
const making =
  (name: string): Result =>
  ({ m }) =>
    newInstance(m, m.world.core(name), {});

const COPY = where(
  () => false,
  (call) => {
    const copy = allocate(call.m, classOf(call.object), call.asCopy);
    copy.fields = call.contents.fields?.copy() ?? null;
    copy.openFields = call.contents.openFields;
    return copy.object.reference;
  },
);

const DATE: CoreClass = {
  feature: "date",
  partlyModelled: true,
  includes: ["Comparable"],
  methods: models({
    initialize: where(isWhole, nil),
    "+ >> << next_day prev_day next_month prev_month next_year prev_year next succ": where(isWhole, making("Date")),
    "-": where(
      (call, it) => isWhole(call, it) || isOfClass("Date")(call, it),
      (call) => (isWhole(call, call.arg(0)) ? making("Date")(call) : UNSEEN),
    ),
    "year month mon day mday wday yday cweek cwday jd hash": where(isWhole, someInteger),
    "to_s inspect iso8601 strftime": where(isText, freshString),
    "leap? monday? tuesday? wednesday? thursday? friday? saturday? sunday? eql? == != === < <= > >=": where(
      isOfClass("Date"),
      someBoolean,
    ),
    dup: COPY,
    "<=>": where(isOfClass("Date"), () => INTEGER),
  }),
  singletonMethods: models({
    "today civil": where(isWhole, instantiating().returns),
    "parse strptime iso8601": where(isText, instantiating().returns),
  }),
};

const PATHNAME: CoreClass = {
  feature: "pathname",
  partlyModelled: true,
  methods: models({
    initialize: where(isPath, nil),
    // With no argument `join` gives the receiver, and with an absolute path it may give that.
    join: where(isText, (call) => (call.args.length === 0 ? call.receiver : making("Pathname")(call))),
    "+ / basename dirname parent expand_path cleanpath realpath sub_ext": where(isText, making("Pathname")),
    "to_s to_path extname inspect": where(isText, freshString),
    read: where(() => false, freshString),
    readlines: where(() => false, freshStrings),
    children: where(
      () => false,
      (call) => call.newArray(looseList(allocate(call.m, classOf(call.object), { many: true }).object.reference)),
    ),
    "exist? file? directory? absolute? relative? root? empty? == === eql?": where(isPath, someBoolean),
    "<=>": where(isPath, () => orNil(INTEGER)),
    hash: where(isText, someInteger),
    dup: COPY,
  }),
  singletonMethods: models({ "pwd getwd": where(isText, instantiating().returns) }),
};

const URI_PARTS = ["scheme", "host", "path", "query", "fragment", "user", "password"];

/** A parsed URI holds a string, or nil, for each of its parts, and a copy has the same ones. Its class depends on the scheme. */
function parseUri(call: CoreCall): Value {
  const { m } = call;
  const parts = URI_PARTS.map((part): [string, Value] => [
    `@${part}`,
    identified(orNil(call.newString(null, { role: part }))),
  ]);
  const isHttp = /^https?:/.test(textOf(m, call.arg(0)) ?? "");
  return isHttp ? newInstance(m, m.world.core("URI::Generic"), Object.fromEntries(parts)) : call.unseen();
}

const URI_CLASS: CoreClass = {
  feature: "uri",
  partlyModelled: true,
  methods: models({
    [URI_PARTS.join(" ")]: where(
      () => false,
      (call) => readField(call.m, call.receiver, `@${call.name}`),
    ),
    "to_s inspect request_uri": where(() => false, freshString),
    "port hash": where(() => false, nilOr(someInteger)),
    dup: COPY,
    "class is_a? kind_of? instance_of?": { returns: unseen },
  }),
};

/** It writes to a file or a standard stream, in its own format, until the program gives it a device or a formatter. */
function initializeLogger(call: CoreCall): Value {
  const { m, object, args } = call;
  const [device] = args;
  const origin = soleObject(device)?.origin;
  const isNull = origin?.kind === "constant" && /^(File|IO)::NULL$/.test(origin.name);
  const isPlain =
    device && (isNull || isOnly(device, Kind.nil) || isText(call, device) || isOfClass("IO")(call, device));
  if (!isPlain || args.length > 1) return call.unseen();
  setField(m, object, ".isPlain", TRUE);
  return NIL;
}

/** A message that is no string is shown by `inspect`. A block is called only if the level lets the message through. */
function log(call: CoreCall): Value {
  const { m, block } = call;
  if (call.contents.field(".isPlain") !== TRUE || !classOf(call.object)?.isCore) return call.unseen();
  if (block) m.when("maybe", () => mayCallBack(m, [call.yield()], ["inspect", "message"]));
  mayCallBack(m, call.args, ["inspect", "message", "to_s"]);
  m.heap.printed = withGap(m.heap.printed);
  return TRUE;
}

const LOGGER: CoreClass = {
  feature: "logger",
  partlyModelled: true,
  methods: models({
    initialize: { returns: initializeLogger },
    "debug info warn error fatal unknown": { returns: log },
    "level=": { returns: (call) => call.arg(0) },
    "debug? info? warn? error? fatal?": { returns: someBoolean },
  }),
};

export const VALUE_CLASSES: Library["classes"] = {
  Date: DATE,
  Pathname: PATHNAME,
  URI: { superclass: null, feature: "uri", singletonMethods: models({ parse: where(isText, parseUri) }) },
  "URI::Generic": URI_CLASS,
  Logger: LOGGER,
};

/** `URI("…")` and `Pathname("…")`. Given an object of their own class, they give that. */
function converting(feature: string, result: Result): Model {
  const returns = (call: CoreCall): Value =>
    isRequired(call.m, feature) && call.args.length === 1 && isText(call, call.arg(0)) ? result(call) : call.unseen();
  return { returns, optional: true };
}

export const CONVERSION_FUNCTIONS: ModelTable = {
  URI: converting("uri", parseUri),
  Pathname: converting("pathname", making("Pathname")),
};
