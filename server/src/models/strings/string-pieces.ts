// The methods of String that take it apart: slices, characters, bytes, lines and fields.

import { answer } from "../../heap/answer";
import { exactList, looseList, MAX_ITEMS, UNSEEN_LIST } from "../../heap/list";
import {
  identified,
  integer,
  INTEGER,
  isOnly,
  Kind,
  knownInteger,
  NIL,
  nilness,
  orNil,
  soleObject,
  truthiness,
  union,
  UNSEEN,
  type Value,
} from "../../heap/value";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { iterate, repeat } from "../../interpreter/evaluation/loops";
import { textOf, type Making } from "../../interpreter/state/memory";
import type { Model, ModelTable } from "../../interpreter/state/model";
import { mayRaise, raiseError } from "../../interpreter/state/raising";
import { isRegexp, matchesOf, mayHaveGroups, noteMatch, occurrences, plainPattern } from "./regexp";
import { freshString, nilOr } from "../results";
import * as text from "./text";
import {
  attempt,
  giving,
  isRange,
  isString,
  ofAscii,
  ofText,
  ofTexts,
  subject,
  unknown,
  type TextQuery,
} from "./text-reading";

/** Makes one piece, or with `many` any number of them; `known` is null where we do not know which. */
type Piece<T> = (call: CoreCall, known: T | null, making: Making) => Value;

const stringPiece: Piece<string> = (call, known, making) => call.newString(known, making);
const integerPiece: Piece<number> = (_call, known) => integer(known);

/** Gives the pieces in a new array, or yields each and gives the receiver. */
export function pieces<T>(reading: TextQuery<readonly T[]>, piece: Piece<T>): Model {
  const returns = (call: CoreCall): Value => {
    const known = attempt(call, reading);
    if (call.block) {
      iterate(
        call.m,
        (index) => (known ? answer(index < known.length) : "maybe"),
        (index) => call.yield(identified(piece(call, index === null ? null : (known?.[index] ?? null), {}))),
      );
      return call.receiver;
    }
    if (!known || known.length > MAX_ITEMS || call.m.isExhausted()) {
      return call.newArray(looseList(piece(call, null, { many: true }), known?.length ?? null));
    }
    call.m.spend(known.length >>> 2);
    return call.newArray(exactList(known.map((one) => piece(call, one, {}))));
  };
  return { returns, total: true };
}

function listingAndYielding<T>(list: string, each: string, reading: TextQuery<T[]>, piece: Piece<T>): ModelTable {
  const model = pieces(reading, piece);
  return { [list]: model, [each]: { ...model, enumerates: true } };
}

/** With nil for a separator, the one line is the receiver itself. */
const linePiece: Piece<string> = (call, known, making) => {
  const [separator] = call.invocation.args.list.items;
  const line = call.newString(known, making);
  return separator && nilness(separator) !== "no" ? union(line, call.receiver) : line;
};

/** Unlike the other iterators, that over bytes sees what its block does to the string. */
const bytesOf: TextQuery<number[]> = (call) => (call.block ? null : ofText(text.bytes)(call));

const fields: TextQuery<string[]> = (call) => {
  const [own, separator] = [call.text, plainPattern(call.m, call.args[0])];
  if (own === null || call.args.length !== 1 || isString(call.args[0])) return ofTexts([0, 1], text.split)(call);
  if (separator !== null && separator !== " ") return text.split(own, separator);
  const matches = mayHaveGroups(call.m, call.arg(0)) ? null : matchesOf(call, true);
  return matches?.around.slice(0, matches.around.findLastIndex((field) => field !== "") + 1) ?? null;
};

/** The characters of a string that the arguments of `[]` select, with those before and after them. */
type Cut = readonly [before: string, selected: string, after: string] | "outside";

function cut(call: CoreCall, args: readonly Value[]): Cut | null {
  const own = subject(call);
  const [first, second] = args;
  if (first) noteMatch(call.m, first, call.receiver);
  if (own === null || !first || args.length > 2) return null;
  const pattern = second ? null : plainPattern(call.m, first);
  if (pattern !== null) return cutAround(own, pattern, own.indexOf(pattern));
  const matches = second ? null : occurrences(call.m, first, own);
  if (matches) return cutAround(own, matches[0]?.texts[0] ?? "", matches[0]?.index ?? -1);
  const characters = text.characters(own);
  const bounds = boundsOf(call, first, second, characters.length);
  if (!bounds) return null;
  const [start, length] = bounds;
  if (start < 0 || start > characters.length || length < 0) return "outside";
  const part = (from: number, to?: number): string => characters.slice(from, to).join("");
  return [part(0, start), part(start, start + length), part(start + length)];
}

function cutAround(own: string, found: string, at: number): Cut {
  return at < 0 ? "outside" : [own.slice(0, at), found, own.slice(at + found.length)];
}

function boundsOf(call: CoreCall, first: Value, second: Value | undefined, size: number): [number, number] | null {
  const fromStart = (index: number): number => (index < 0 ? index + size : index);
  const [index, length] = [knownInteger(first), second ? knownInteger(second) : 1];
  if (index !== null && length !== null) {
    // One may assign just past the end, but there is no character there to read.
    return [fromStart(index), !second && index === size && call.name !== "[]=" ? -1 : length];
  }
  const range = soleObject(first);
  if (second || !range || !isRange(call.m, first)) return null;
  const contents = call.m.heap.read(range);
  const [begin, end] = [contents.field(".begin"), contents.field(".end")];
  const from = isOnly(begin, Kind.nil) ? 0 : knownInteger(begin);
  const to = isOnly(end, Kind.nil) ? size : knownInteger(end);
  const exclusive = truthiness(contents.field(".exclusive"));
  if (from === null || to === null || exclusive === "maybe") return null;
  return [fromStart(from), Math.max(fromStart(to) + (exclusive === "yes" ? 0 : 1) - fromStart(from), 0)];
}

function selected(known: Cut | null, call: CoreCall): Value {
  if (known === null) return orNil(call.newString(null));
  return known === "outside" ? NIL : call.newString(known[1]);
}

function removeSlice(call: CoreCall): Value {
  const known = attempt(call, () => cut(call, call.args));
  if (known !== "outside") call.setText(known && known[0] + known[2]);
  return selected(known, call);
}

function storeSlice(call: CoreCall): Value {
  const stored = call.arg(call.args.length - 1);
  const [known, added] = [cut(call, call.args.slice(0, -1)), textOf(call.m, stored)];
  if (known === "outside") return raiseError(call.m, isRange(call.m, call.args[0]) ? "RangeError" : "IndexError");
  if (known === null || added === null) mayRaise(call.m);
  call.change("stores");
  call.setText(known === null || added === null ? null : known[0] + added + known[2]);
  return stored;
}

/** Where a string separator is found, the middle of the three is that very object. */
function partitioning(find: (own: string, separator: string) => number, whole: 0 | 2): Model {
  const reading: TextQuery<Cut> = (call) => {
    const [own, separator] = [call.text, plainPattern(call.m, call.args[0])];
    noteMatch(call.m, call.arg(0), call.receiver);
    return own === null || separator === null ? null : cutAround(own, separator, find(own, separator));
  };
  return giving(reading, (known, call) => {
    const texts = known === "outside" ? ["", "", ""].with(whole, call.text ?? "") : (known ?? [null, null, null]);
    const parts = texts.map((part, index) => call.newString(part, { role: `part ${index}` }));
    const separator = call.arg(0);
    if (known === "outside" || isRegexp(call.m, separator)) return call.newArray(exactList(parts));
    const middle = known ? separator : identified(union(separator, parts[1] ?? NIL));
    return call.newArray(exactList(parts.with(1, middle)));
  });
}

function unpack(call: CoreCall): Value {
  if (!call.block) return call.newArray(UNSEEN_LIST);
  repeat(call.m, () => call.yield(identified(UNSEEN)));
  return NIL;
}

export const SLICE: Model = giving((call) => cut(call, call.args), selected);

export const STRING_PIECES: ModelTable = {
  "[] slice": SLICE,
  "slice!": { mutates: "removes", returns: removeSlice, total: true },
  "[]=": { returns: storeSlice, total: true },
  byteslice: { returns: nilOr(freshString) },
  getbyte: { returns: () => orNil(INTEGER) },
  partition: partitioning((own, separator) => own.indexOf(separator), 0),
  rpartition: partitioning((own, separator) => own.lastIndexOf(separator), 2),

  ...listingAndYielding("chars", "each_char", ofText(text.characters), stringPiece),
  ...listingAndYielding("lines", "each_line", ofText(text.lines), linePiece),
  ...listingAndYielding("bytes", "each_byte", bytesOf, integerPiece),
  ...listingAndYielding(
    "codepoints",
    "each_codepoint",
    (call) => (call.block ? null : ofText(text.codePoints)(call)),
    integerPiece,
  ),
  ...listingAndYielding(
    "grapheme_clusters",
    "each_grapheme_cluster",
    ofAscii((own) => own.match(/\r\n|./gs) ?? []),
    stringPiece,
  ),
  split: pieces(fields, stringPiece),
  upto: { ...pieces(unknown, stringPiece), enumerates: true },
  unpack: { returns: unpack },
  unpack1: { returns: () => UNSEEN },
};
