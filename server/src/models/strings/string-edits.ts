// The methods of String that change it, and their twins that give a changed copy.

import { answer, negate } from "../../heap/answer";
import { knownInteger, NIL, orNil, union, type Value } from "../../heap/value";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { repeat } from "../../interpreter/evaluation/loops";
import { textOf } from "../../interpreter/state/memory";
import type { Model, ModelTable } from "../../interpreter/state/model";
import { mayRaise } from "../../interpreter/state/raising";
import { classOf } from "../../interpreter/state/ruby-module";
import { receiver } from "../results";
import * as text from "./text";
import { attempt, giving, givingString, isString, ofAscii, ofCount, ofText, ofTexts, unknown } from "./text-reading";
import type { TextQuery } from "./text-reading";
import type { MutationKind } from "../method-facts";

/** The encodings in which ASCII reads the same. */
const KEEPS_ASCII = /^(UTF-8|US-ASCII|ASCII-8BIT|BINARY|ISO-8859-1)$/i;

function editing(change: MutationKind, edited: TextQuery<string>, returns = receiver): Model {
  return { mutates: change, effect: (call) => call.setText(attempt(call, edited)), returns, total: true };
}

/** `name` gives a new string. `name!` changes the receiver, and gives nil where there was nothing to change. */
function twins(name: string, change: MutationKind, edited: TextQuery<string>): ModelTable {
  return { [name]: givingString(edited), [`${name}!`]: { mutates: change, returns: bang(edited), total: true } };
}

function bang(edited: TextQuery<string>): (call: CoreCall) => Value {
  return (call) => {
    const [before, after] = [call.text, attempt(call, edited)];
    call.setText(after);
    if (after === null) return orNil(call.receiver);
    return after === before ? NIL : call.receiver;
  };
}

/** These twins return from an empty string before they look at whether it is frozen. */
function selectingTwins(name: string, change: MutationKind, edited: TextQuery<string>): ModelTable {
  const edit = (call: CoreCall): Value => {
    call.change(change);
    const result = bang(edited)(call);
    // `tr!` counts a character that it replaces by itself as a change in some encodings.
    const [from, own] = [textOf(call.m, call.args[0]), call.text];
    const selectsNone = from !== null && own !== null && text.withoutSelected(own, from) === own;
    return name !== "delete" && result === NIL && !selectsNone ? orNil(call.receiver) : result;
  };
  const returns = (call: CoreCall): Value => {
    if (call.contents.frozen !== "yes") return edit(call);
    const isEmpty = call.text === null ? "maybe" : answer(call.text === "");
    return call.m.branch(
      negate(isEmpty),
      () => edit(call),
      () => NIL,
    );
  };
  return { [name]: givingString(edited), [`${name}!`]: { returns, total: true } };
}

/** An integer is a code point, which beyond ASCII depends on the encoding. */
function addition(call: CoreCall): string | null {
  const parts = call.args.map((arg) => {
    const code = knownInteger(arg);
    return code !== null && code >= 0 && code < 128 ? String.fromCharCode(code) : textOf(call.m, arg);
  });
  return parts.includes(null) ? null : parts.join("");
}

function joining(join: (own: string, added: string) => string): Model {
  const effect = (call: CoreCall): void => {
    const [own, added] = [call.text, addition(call)];
    if (own === null || added === null || !call.args.every(isString)) mayRaise(call.m);
    call.setText(own === null || added === null ? null : join(own, added));
  };
  return { mutates: "adds", effect, returns: receiver, total: true };
}

const inserted = ofCount((own, index, added) => {
  const characters = text.characters(own);
  const at = index < 0 ? index + characters.length + 1 : index;
  return added === undefined || at < 0 || at > characters.length ? null : characters.toSpliced(at, 0, added).join("");
});

/** The block gets each run of invalid bytes, and a string whose text we know has none. */
function yieldInvalidBytes(call: CoreCall): void {
  if (call.block && call.text === null) repeat(call.m, () => call.yield(call.newString(null)));
}

function scrubInPlace(call: CoreCall): void {
  if (call.text !== null) return;
  yieldInvalidBytes(call);
  call.m.when(call.contents.frozen === "yes" ? "maybe" : "yes", () => call.change("rewrites"));
}

/** A known text is in UTF-8 already. */
const asUtf8 = ofTexts([1], (own, encoding) => (/^utf-8$/i.test(encoding) ? own : null));

/** The `fallback:` option may be a proc. */
function transcoding(result: (call: CoreCall) => Value): (call: CoreCall) => Value {
  return (call) => {
    const { keywords } = call.invocation.args;
    const hasFallback = keywords && (keywords.others !== null || keywords.entries.some(({ id }) => id === ":fallback"));
    return hasFallback ? call.unseen() : result(call);
  };
}

/** A new string of the receiver's own class, where most methods give a plain String. */
export function ofSameClass(call: CoreCall, contents: string | null): Value {
  const klass = classOf(call.object)?.realClass;
  const copy = call.newString(contents, klass ? { ...call.asCopy, klass } : call.asCopy);
  for (const object of copy.objects) object.inexact = call.object.inexact;
  return copy;
}

/** Unlike every other such method, `capitalize` gives an empty string back as it is. */
function capitalizedCopy(known: string | null, call: CoreCall): Value {
  if (call.text === "") return call.receiver;
  const copy = call.newString(known);
  return call.text === null ? union(call.receiver, copy) : copy;
}

function forget(call: CoreCall): Value {
  call.setText(null);
  return call.receiver;
}

export const upcased = ofAscii((own) => own.toUpperCase());
export const downcased = ofAscii((own) => own.toLowerCase());
export const capitalized = ofAscii(text.capitalized);
export const caseSwapped = ofAscii(text.caseSwapped);
export const successor = ofAscii(text.successor);
const reversed = ofText((own) => text.characters(own).reverse().join(""));
const stripped = ofText((own) => text.leftStripped(text.rightStripped(own)));

export const STRING_EDITS: ModelTable = {
  ...twins("upcase", "rewrites", upcased),
  ...twins("downcase", "rewrites", downcased),
  capitalize: giving(capitalized, capitalizedCopy),
  "capitalize!": { mutates: "rewrites", returns: bang(capitalized), total: true },
  ...twins("swapcase", "rewrites", caseSwapped),
  ...twins("strip", "removes", stripped),
  ...twins("lstrip", "removes", ofText(text.leftStripped)),
  ...twins("rstrip", "removes", ofText(text.rightStripped)),
  ...twins("chomp", "removes", ofTexts([0, 1], text.chomped)),
  ...twins("chop", "removes", ofText(text.chopped)),
  ...twins("squeeze", "removes", ofTexts([0, 1], text.squeezed)),
  ...twins("delete_prefix", "removes", ofTexts([1], text.withoutPrefix)),
  ...twins("delete_suffix", "removes", ofTexts([1], text.withoutSuffix)),
  ...selectingTwins("delete", "removes", ofTexts([1], text.withoutSelected)),
  ...selectingTwins("tr", "rewrites", ofTexts([2], text.translated)),
  ...selectingTwins("tr_s", "rewrites", unknown),

  reverse: givingString(reversed),
  "reverse!": editing("reorders", reversed),
  "succ next": givingString(successor),
  "succ! next!": editing("rewrites", successor),
  "<< concat": joining((own, added) => own + added),
  prepend: joining((own, added) => added + own),
  insert: editing("adds", inserted),
  replace: editing("rewrites", (call) => textOf(call.m, call.args[0])),
  clear: editing("removes", () => ""),

  append_as_bytes: editing("adds", unknown),
  setbyte: editing("stores", unknown, (call) => call.arg(1)),
  bytesplice: editing("stores", unknown),
  force_encoding: editing(
    "configures",
    ofTexts([1], (own, name) => (text.isAscii(own) && KEEPS_ASCII.test(name) ? own : null)),
  ),
  b: { returns: (call) => call.newString(null, call.asCopy), total: true },
  encode: { returns: transcoding((call) => ofSameClass(call, attempt(call, asUtf8))), total: true },
  "encode!": { mutates: "rewrites", returns: transcoding(forget) },
  scrub: { effect: yieldInvalidBytes, returns: (call) => call.newString(call.text) },
  "scrub!": { effect: scrubInPlace, returns: receiver },
  // A string in US-ASCII is given back as it is.
  unicode_normalize: { returns: (call) => union(call.receiver, call.newString(null)) },
  "unicode_normalize!": editing("rewrites", unknown),
};
