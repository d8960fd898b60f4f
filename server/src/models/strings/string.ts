// String: what can be asked of its text, and the new strings that can be made from it.

import {
  boolean,
  BOOLEAN,
  float,
  integer,
  INTEGER,
  isOnly,
  Kind,
  NIL,
  orNil,
  symbol,
  type Value,
} from "../../heap/value";
import { spread } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { textOf } from "../../interpreter/state/memory";
import { models, type CoreClass, type Model, type ModelTable } from "../../interpreter/state/model";
import { isEqualByDefault } from "../objects/equality";
import { anything, freshString, receiver, someBoolean, someInteger, tryingToConvert } from "../results";
import { formatted } from "../objects/formatting";
import { STRING_EDITS } from "./string-edits";
import { STRING_IDENTITY } from "./string-identity";
import { STRING_PIECES } from "./string-pieces";
import { STRING_SEARCH } from "./string-search";
import * as text from "./text";
import {
  giving,
  givingBoolean,
  givingInteger,
  givingString,
  isString,
  ofAscii,
  ofCount,
  ofText,
  ofTexts,
  subject,
} from "./text-reading";
import { wholeText } from "../../heap/transcript";
import { defines } from "../../interpreter/calls/callbacks";

function initialize(call: CoreCall): void {
  const { list, keywords } = call.invocation.args;
  const keepsEncoding = !keywords || (!keywords.others && keywords.entries.every(({ id }) => id === ":capacity"));
  const [original] = list.items;
  if (!keepsEncoding) call.setText(null);
  else call.setText(original ? textOf(call.m, original) : "");
}

function justifying(leftShare: number): Model {
  return givingString(ofCount((own, width, padding = " ") => text.justified(own, width, padding, leftShare)));
}

function order(call: CoreCall): Value {
  const [own, other] = [call.text, textOf(call.m, call.args[0])];
  if (own !== null && other !== null) return integer(text.compareTexts(own, other));
  if (
    isOnly(call.arg(0), ~Kind.unseen) &&
    !defines(call.m, call.arg(0), "<=>") &&
    !call.m.world.definedNames.has("coerce")
  )
    return NIL;
  return isString(call.args[0]) ? INTEGER : orNil(INTEGER);
}

const caselessOrder = ofTexts([1], (own, other) =>
  text.isAscii(own + other) ? text.compareTexts(own.toLowerCase(), other.toLowerCase()) : null,
);

function measuring(measure: (own: string) => Value, otherwise: Value): Model {
  const returns = (call: CoreCall): Value => {
    const own = subject(call);
    return own === null ? otherwise : measure(own);
  };
  return { returns, total: true };
}

/** Symbol has these too. */
export const TEXT_MEASURES: ModelTable = {
  "length size": measuring((own) => integer(text.characters(own).length), INTEGER),
  "empty?": measuring((own) => boolean(own === ""), BOOLEAN),
  "== === eql?": { returns: (call) => boolean(isEqualByDefault(call)), total: true },

  encoding: { returns: anything, total: true },
};

export const STRING: CoreClass = {
  shape: "string",
  includes: ["Comparable"],
  methods: models(STRING_IDENTITY, STRING_EDITS, STRING_PIECES, STRING_SEARCH, TEXT_MEASURES, {
    initialize: { effect: initialize, returns: receiver },

    "+": givingString(ofTexts([1], (own, other) => own + other)),
    "*": givingString(ofCount(text.repeated)),
    "%": {
      returns: (call) =>
        call.newString(wholeText(formatted(call.m, call.receiver, spread(call.m, call.arg(0), "to_ary")))),
      total: true,
    },
    ljust: justifying(0),
    center: justifying(1 / 2),
    rjust: justifying(1),
    chr: givingString(ofText((own) => text.characters(own)[0] ?? "")),
    inspect: givingString(ofText(text.quoted)),
    "dump undump crypt": { returns: freshString },

    "<=>": { returns: order, total: true },
    casecmp: giving(caselessOrder, (sign) => (sign === null ? orNil(INTEGER) : integer(sign))),
    "casecmp?": giving(caselessOrder, (sign) => (sign === null ? orNil(BOOLEAN) : boolean(sign === 0))),
    bytesize: measuring((own) => integer(text.bytes(own).length), INTEGER),
    "ascii_only?": givingBoolean(ofText(text.isAscii)),
    "valid_encoding? unicode_normalized?": { returns: someBoolean },

    "to_sym intern": giving(subject, symbol),
    to_i: givingInteger(ofAscii((own) => (/0[_d]/i.test(own) ? null : text.leadingInteger(own)))),
    to_f: giving(
      ofText((own) => (/^-?\d{1,9}(\.\d{1,6})?$/.test(own) ? Number(own) : null)),
      float,
    ),
    ord: givingInteger(ofText((own) => own.codePointAt(0) ?? null)),
    "hex oct sum": { returns: someInteger },
    "to_r to_c": { returns: anything },
  }),
  singletonMethods: models({
    try_convert: { returns: tryingToConvert("string", "to_str") },
  }),
};
