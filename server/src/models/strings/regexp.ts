// Regexp and MatchData. Only a simple pattern is searched for, since any other could take for ever.

import { answer, type Answer } from "../../heap/answer";
import { looseList } from "../../heap/list";
import type { HeapObject } from "../../heap/object";
import { EMPTY_TABLE } from "../../heap/table";
import {
  boolean,
  INTEGER,
  isOnly,
  Kind,
  knownInteger,
  mayBeUnseen,
  NIL,
  orNil,
  soleObject,
  union,
  UNSEEN,
  type Value,
} from "../../heap/value";
import type { RegexpLiteral } from "../../syntax/tree";
import { nameOf } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { escape } from "../../interpreter/state/escape";
import type { Machine } from "../../interpreter/state/machine";
import { newInstance, newOutsider, pooledString, textOf } from "../../interpreter/state/memory";
import { models, type CoreClass, type Model, type ModelTable } from "../../interpreter/state/model";
import { mayRaise } from "../../interpreter/state/raising";
import { anything, freshString, freshStrings, nilOr, receiver, someBoolean, someInteger } from "../results";
import { simpleMatches } from "./simple-regexps";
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

export interface Occurrence {
  readonly index: number;
  /** The whole match, and then each group. */
  readonly texts: readonly (string | undefined)[];
}

/** Each match of a regexp, or of a string that is not empty; null if we cannot tell. */
export function occurrences(m: Machine, pattern: Value | undefined, text: string | null): Occurrence[] | null {
  const plain = plainPattern(m, pattern);
  if (text === null || plain === "") return null;
  if (plain !== null) {
    const found: Occurrence[] = [];
    for (let index = text.indexOf(plain); index >= 0; index = text.indexOf(plain, index + plain.length)) {
      found.push({ index, texts: [plain] });
    }
    return found;
  }
  const literal = literalOf(m, pattern);
  const source = sourceOf(literal);
  const matches = literal && source !== null ? simpleMatches(source, literal.flags, text) : null;
  return matches?.map((match) => ({ index: match.index, texts: match })) ?? null;
}

/** The text around each match, so one more piece than there are matches. */
export interface Matches {
  readonly found: readonly string[];
  readonly around: readonly string[];
}

export function matchesOf(call: CoreCall, all: boolean): Matches | null {
  const own = call.text;
  noteMatch(call.m, call.arg(0), call.receiver);
  const matches = occurrences(call.m, call.args[0], own)?.slice(0, all ? Infinity : 1);
  const found = matches?.map(({ texts }) => texts[0] ?? "");
  if (own === null || !matches || !found || found.includes("")) return null;
  const starts = [0, ...matches.map(({ index }, nth) => index + (found[nth]?.length ?? 0))];
  return { found, around: starts.map((start, nth) => own.slice(start, matches[nth]?.index)) };
}

/** Where the pattern is first found, -1 for nowhere, or null if we cannot tell. */
export function firstIndex(m: Machine, pattern: Value, searched: Value): number | null {
  const text = nameOf(m, searched);
  const found = occurrences(m, pattern, text);
  if (!found || text === null) return null;
  return found[0] ? characters(text.slice(0, found[0].index)).length : -1;
}

type Operands = (call: CoreCall) => readonly [pattern: Value, searched: Value];

function matching(operands: Operands, result: (at: number | null, call: CoreCall) => Value): Model {
  const returns = (call: CoreCall): Value => {
    const [pattern, searched] = operands(call);
    if (call.name !== "match?") noteMatch(call.m, pattern, searched);
    if (isOnly(searched, Kind.nil)) return result(-1, call);
    const isExact = call.args.length === 1 && literalOf(call.m, pattern) !== null;
    const at = isExact ? firstIndex(call.m, pattern, searched) : null;
    // Unlike a string, a symbol is always validly encoded.
    if (at === null && !(isExact && isOnly(searched, Kind.symbol))) mayRaise(call.m);
    return result(at, call);
  };
  return { returns, total: true };
}

function found(at: number | null): Answer {
  return at === null ? "maybe" : answer(at >= 0);
}

/** The texts of a match that we have worked out. */
const groupsOf = new WeakMap<HeapObject, Occurrence["texts"]>();

function matchData(at: number | null, call: CoreCall, [pattern, searched]: ReturnType<Operands>): Value {
  const { m, block } = call;
  const made = (): Value => {
    const data = newInstance(m, m.world.core("MatchData"), {});
    const [first] = at === null ? [] : (occurrences(m, pattern, nameOf(m, searched)) ?? []);
    for (const object of data.objects) if (first) groupsOf.set(object, first.texts);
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
    match: matching(operands, (at, call) => matchData(at, call, operands(call))),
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
  const [groups, index] = [groupsOf.get(call.object), knownInteger(call.args[0])];
  if (groups && index !== null && index >= 0 && call.args.length === 1) {
    return groups[index] === undefined ? NIL : call.newString(groups[index], { role: "capture" });
  }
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
