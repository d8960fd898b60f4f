// Regexp and MatchData. A pattern is never run, since it could take for ever; only one of plain text is searched for.

import { answer, type Answer } from "../../heap/answer";
import { looseList } from "../../heap/list";
import { EMPTY_TABLE } from "../../heap/table";
import { boolean, INTEGER, isOnly, Kind, mayBeUnseen, NIL, orNil, soleObject, union } from "../../heap/value";
import { UNSEEN, type Value } from "../../heap/value";
import type { RegexpLiteral } from "../../syntax/tree";
import { nameOf } from "../conversions";
import type { CoreCall } from "../core-call";
import { escape } from "../escape";
import type { Machine } from "../machine";
import { newInstance, newOutsider, pooledString, textOf } from "../memory";
import { models, type CoreClass, type Model, type ModelTable } from "../model";
import { mayRaise } from "../raising";
import { anything, freshString, freshStrings, nilOr, receiver, someBoolean, someInteger } from "./results";
import { characters } from "./text";
import { position } from "./text-reading";

const PLAIN_SOURCE = /^([^\\^$.|?*+()[\]{}]|\\[!-/:-@[-^`{-~])+$/;

export function isRegexp(m: Machine, value: Value | undefined): boolean {
  return soleObject(value)?.klass === m.world.core("Regexp");
}

function literalOf(m: Machine, value: Value | undefined): RegexpLiteral | null {
  return isRegexp(m, value) ? (soleObject(value)?.internals as RegexpLiteral | null) : null;
}

function sourceOf(literal: RegexpLiteral | null): string | null {
  return literal?.parts.every((part) => typeof part === "string") ? literal.parts.join("") : null;
}

/** The one text that a string, or a regexp with no special characters, matches. */
export function plainPattern(m: Machine, value: Value | undefined): string | null {
  const literal = literalOf(m, value);
  if (!literal) return textOf(m, value);
  const source = literal.flags === "" ? sourceOf(literal) : null;
  return source !== null && PLAIN_SOURCE.test(source) ? source.replace(/\\(.)/g, "$1") : null;
}

export function mayHaveGroups(m: Machine, pattern: Value): boolean {
  if (soleObject(pattern)?.shape === "string") return false;
  const source = sourceOf(literalOf(m, pattern));
  return source === null || /\((?!\?[:=!>])/.test(source.replace(/\\./gs, ""));
}

/** `$~` keeps the regexp, and the very string that was searched if that is frozen. */
export function noteMatch(m: Machine, pattern: Value, searched: Value): void {
  if (!mayBeUnseen(pattern) && pattern.objects.length === 0) return;
  for (const object of [...pattern.objects, ...searched.objects]) {
    const isKept =
      object.shape === "string" ? m.heap.read(object).frozen !== "no" : object.klass === m.world.core("Regexp");
    if (isKept) escape(m, object.reference);
  }
}

/** Where the pattern is first found, -1 for nowhere, or null if we cannot tell. */
export function search(m: Machine, pattern: Value, searched: Value): number | null {
  const [wanted, text] = [plainPattern(m, pattern), nameOf(m, searched)];
  if (wanted === null || text === null) return null;
  const at = text.indexOf(wanted);
  return at < 0 ? at : characters(text.slice(0, at)).length;
}

type Operands = (call: CoreCall) => readonly [pattern: Value, searched: Value];

function matching(operands: Operands, result: (at: number | null, call: CoreCall) => Value): Model {
  const returns = (call: CoreCall): Value => {
    const [pattern, searched] = operands(call);
    if (call.name !== "match?") noteMatch(call.m, pattern, searched);
    if (isOnly(searched, Kind.nil)) return result(-1, call);
    const isExact = call.args.length === 1 && literalOf(call.m, pattern) !== null;
    const at = isExact ? search(call.m, pattern, searched) : null;
    if (at === null) mayRaise(call.m);
    return result(at, call);
  };
  return { returns, total: true };
}

function found(at: number | null): Answer {
  return at === null ? "maybe" : answer(at >= 0);
}

function matchData(at: number | null, call: CoreCall): Value {
  const { m, block } = call;
  const made = (): Value => {
    const data = newInstance(m, m.world.core("MatchData"), {});
    // It is also `$~`.
    escape(m, data);
    return block ? call.yield(data) : data;
  };
  if (!block && at === null) return orNil(made());
  return m.branch(found(at), made, () => NIL);
}

/** `=~`, `match` and `match?`, which a regexp and a string both have. */
export function matchingMethods(operands: Operands): ModelTable {
  return {
    "=~": matching(operands, (at, call) => {
      if (at !== null) return position(at);
      // A string hands the question to an operand that is not a regexp.
      const [pattern] = operands(call);
      return isRegexp(call.m, pattern) ? orNil(INTEGER) : UNSEEN;
    }),
    match: matching(operands, matchData),
    "match?": matching(operands, (at) => boolean(found(at))),
  };
}

const asPattern: Operands = (call) => [call.receiver, call.arg(0)];

function caseEquals(at: number | null, call: CoreCall): Value {
  return boolean(isOnly(call.arg(0), ~(Kind.symbol | Kind.unseen)) ? "no" : found(at));
}

const newRegexp = (call: CoreCall): Value => newInstance(call.m, call.m.world.core("Regexp"), {});
const frozenString = (call: CoreCall): Value => pooledString(call.m, null, call.name);
const heldString = ({ m, name }: CoreCall): Value =>
  newOutsider(m, { kind: "result", name }, m.world.core("String")).reference;
const captures = (call: CoreCall): Value => call.newArray(looseList(orNil(call.newString(null, { many: true }))));

function hashOf(call: CoreCall, value: Value): Value {
  return call.newHash({ ...EMPTY_TABLE, others: { key: UNSEEN, value } });
}

/** `Regexp.union(regexp)` is that regexp, also when it comes in an array. */
function unionOfPatterns(call: CoreCall): Value {
  for (const arg of call.args) escape(call.m, arg);
  return UNSEEN;
}

export const REGEXP: CoreClass = {
  methods: models(matchingMethods(asPattern), {
    initialize: { returns: receiver },
    "===": matching(asPattern, caseEquals),
    "== eql? casefold? fixed_encoding?": { returns: someBoolean, total: true },
    "options hash": { returns: someInteger, total: true },
    "to_s inspect": { returns: freshString, total: true },
    source: { returns: heldString, total: true },
    names: { returns: freshStrings, total: true },
    "named_captures encoding timeout ~": { returns: anything },
  }),
  singletonMethods: models({
    "escape quote": { returns: freshString },
    compile: { returns: newRegexp },
    union: { returns: unionOfPatterns },
    last_match: { returns: (call) => (call.args.length === 0 ? UNSEEN : orNil(call.newString(null))) },
  }),
};

/** With a range or a length, it gives an array. */
function capture(call: CoreCall): Value {
  const one = orNil(call.newString(null, { role: "capture" }));
  const isSingle = isOnly(call.arg(0), Kind.integer | Kind.symbol) || soleObject(call.arg(0))?.shape === "string";
  return isSingle && call.args.length === 1 ? one : union(one, captures(call));
}

export const MATCH_DATA: CoreClass = {
  methods: models({
    "[]": { returns: capture },
    match: { returns: nilOr(freshString) },
    "to_a captures deconstruct values_at": { returns: captures },
    "named_captures deconstruct_keys": { returns: (call) => hashOf(call, orNil(call.newString(null, { many: true }))) },
    names: { returns: freshStrings, total: true },
    "to_s inspect pre_match post_match": { returns: freshString, total: true },
    string: { returns: frozenString, total: true },
    regexp: { returns: anything, total: true },
    "size length hash": { returns: someInteger, total: true },
    "begin end bytebegin byteend match_length": { returns: nilOr(someInteger) },
    "offset byteoffset": { returns: (call) => call.newArray(looseList(orNil(INTEGER), 2)) },
    "== eql?": { returns: someBoolean, total: true },
  }),
};
