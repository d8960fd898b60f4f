// String: which calls give the same string and which a new one, and what can be asked of its text.

import { boolean, BOOLEAN, float, integer, INTEGER, orNil, symbol, union, UNSEEN } from "../../heap/value";
import type { Value } from "../../heap/value";
import type { Node, StringLiteral } from "../../syntax/tree";
import type { CoreCall } from "../core-call";
import { escape } from "../escape";
import { frozenLiteral, isStatic } from "../literals";
import { freeze, pooledString, textOf } from "../memory";
import { models, type CoreClass, type Model, type ModelTable } from "../model";
import { classOf } from "../ruby-module";
import { equals } from "./equality";
import { anything, freshString, receiver, someBoolean, someInteger } from "./results";
import { ofSameClass, STRING_EDITS } from "./string-edits";
import { STRING_PIECES } from "./string-pieces";
import { STRING_SEARCH } from "./string-search";
import * as text from "./text";
import { giving, givingBoolean, givingInteger, givingString, isString, subject } from "./text-reading";
import { ofAscii, ofCount, ofText, ofTexts } from "./text-reading";

/** The role of a string that Ruby 3.4 "chills": it is not frozen, but `+` copies it as if it were. */
export const CHILLED = "chilled";

/** The receiver as written, if the call is written on a literal with no interpolation. */
function literalReceiver({ invocation: { node }, name }: CoreCall): StringLiteral | null {
  const written = node?.kind === "call" && node.name === name ? node.receiver : null;
  return written?.kind === "string" && isStatic(written) ? written : null;
}

/** A literal stays chilled until it is first changed. */
function mayBeChilled({ object, text: now }: CoreCall): boolean {
  const site = object.site as Node | null;
  if (object.outside || object.role === CHILLED) return true;
  if (site?.kind !== "string" || !isStatic(site)) return false;
  return now === null || now === site.parts.filter((part) => typeof part === "string").join("");
}

function unfrozen(call: CoreCall): Value {
  if (literalReceiver(call)) return call.newString(call.text);
  const { frozen } = call.contents;
  if (frozen === "no" && !mayBeChilled(call)) return call.receiver;
  const copy = ofSameClass(call, call.text);
  return frozen === "yes" ? copy : union(call.receiver, copy);
}

/** A frozen string may itself become the pool's one for its text. */
function deduplicated(call: CoreCall): Value {
  const { m, object } = call;
  if (literalReceiver(call)) return frozenLiteral(m, call.text);
  if (object.fixed && !object.outside) return call.receiver;
  if (call.contents.frozen !== "no") escape(m, call.receiver);
  return isPlain(call) ? pooledString(m, call.text, call.name) : UNSEEN;
}

/** Ruby compiles `"text".freeze` to the frozen literal. Whether it does so for other spellings depends on its parser. */
function frozen(call: CoreCall): Value {
  const { m, invocation } = call;
  const literal = literalReceiver(call);
  const written = literal && m.program.text.slice(invocation.node?.start, literal.end + 1);
  if (written && /^("([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*')\.$/.test(written)) return frozenLiteral(m, call.text);
  freeze(m, call.object);
  return literal ? union(call.receiver, frozenLiteral(m, call.text)) : call.receiver;
}

function isPlain({ m, object }: CoreCall): boolean {
  return classOf(object)?.realClass === m.world.core("String") && !object.inexact;
}

/** An instance of a subclass is copied to a plain String. */
function asPlainString(call: CoreCall): Value {
  if (isPlain(call)) return call.receiver;
  const copy = call.newString(call.text, call.asCopy);
  return call.object.inexact ? union(call.receiver, copy) : copy;
}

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
  "== === eql?": { returns: (call) => boolean(equals(call.m, call.receiver, call.arg(0))), total: true },
  hash: { returns: someInteger, total: true },
  encoding: { returns: anything, total: true },
};

export const STRING: CoreClass = {
  shape: "string",
  includes: ["Comparable"],
  methods: models(STRING_EDITS, STRING_PIECES, STRING_SEARCH, TEXT_MEASURES, {
    initialize: { effect: initialize, returns: receiver },
    "to_s to_str": { returns: asPlainString, total: true },
    "+@": { returns: unfrozen, total: true },
    "-@ dedup": { returns: deduplicated, total: true },
    freeze: { returns: frozen, total: true },

    "+": givingString(ofTexts([1], (own, other) => own + other)),
    "*": givingString(ofCount(text.repeated)),
    "%": { returns: freshString },
    ljust: justifying(0),
    center: justifying(1 / 2),
    rjust: justifying(1),
    chr: givingString(ofText((own) => text.characters(own)[0] ?? "")),
    inspect: givingString(ofText(text.inspected)),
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
    try_convert: { returns: (call) => (isString(call.arg(0)) ? call.arg(0) : call.unseen()) },
  }),
};
