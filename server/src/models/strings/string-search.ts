// The methods of String that look for a pattern in it, and those that replace what they find.

import { answer } from "../../heap/answer";
import { looseList } from "../../heap/list";
import { identified, INTEGER, NIL, nilness, orNil, orUnseen, union, type Value } from "../../heap/value";
import { toText } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { iterate, repeat } from "../../interpreter/evaluation/loops";
import { setText, textOf, type Making } from "../../interpreter/state/memory";
import type { Model, ModelTable } from "../../interpreter/state/model";
import { mayRaise } from "../../interpreter/state/raising";
import {
  firstIndex,
  isRegexp,
  matchesOf,
  matchingMethods,
  mayHaveGroups,
  noteMatch,
  plainPattern,
  type Matches,
} from "./regexp";
import { pieces } from "./string-pieces";
import { characters, withoutSelected } from "./text";
import { giving, givingBoolean, givingInteger, isString, ofTexts, position, type TextQuery } from "./text-reading";

/** A backslash in the replacement may refer to the match. A hash is asked for each match, and may run its block. */
function replacedByArgument(call: CoreCall, matches: Matches | null): string | null {
  const { m } = call;
  for (const object of call.arg(1).objects) {
    const table = object.shape === "hash" && !object.outside ? m.heap.read(object).table : null;
    if (!table || nilness(table.defaultBlock) === "yes") continue;
    repeat(m, () => call.send(object.reference, "[]", [call.newString(null, { role: "match" })]));
  }
  const replacement = textOf(m, call.args[1]);
  return matches && replacement !== null && !replacement.includes("\\") ? matches.around.join(replacement) : null;
}

/** Where the pattern is a string, the block gets that very object. */
function matchedText(call: CoreCall, known: string | null): Value {
  const pattern = call.arg(0);
  if (isString(pattern)) return pattern;
  const found = call.newString(known, { role: "match" });
  return isRegexp(call.m, pattern) ? found : identified(union(found, orUnseen(pattern)));
}

function replacedByBlock(call: CoreCall, matches: Matches | null, all: boolean): string | null {
  const { m, text: original } = call;
  const replacement = (known: string | null = null): string | null => toText(m, call.yield(matchedText(call, known)))();
  if (!matches) {
    if (all) repeat(m, replacement);
    else m.when("maybe", replacement);
    return null;
  }
  const built = call.newString(matches.around[0] ?? "", { role: "so far" });
  const pattern = plainPattern(m, call.args[0]);
  const isIntact = (): boolean => call.text === original && plainPattern(m, call.args[0]) === pattern;
  const extend = (index: number | null): void => {
    const [added, before] = [replacement(index === null ? null : matches.found[index]), textOf(m, built)];
    const after = index === null || !isIntact() ? undefined : matches.around[index + 1];
    const text = added === null || before === null || after === undefined ? null : before + added + after;
    for (const object of built.objects) setText(m, object, text);
  };
  iterate(m, (index) => (all && !isIntact() ? "maybe" : answer(index + 1 < matches.around.length)), extend);
  return textOf(m, built);
}

function substituting(name: string, all: boolean): ModelTable {
  const substitute = (call: CoreCall, matches: Matches | null): string | null => {
    if (!matches) mayRaise(call.m);
    const byBlock = call.args.length === 1;
    const text = byBlock ? replacedByBlock(call, matches, all) : replacedByArgument(call, matches);
    if (text === null || (byBlock && call.contents.frozen !== "no" && call.name.endsWith("!"))) mayRaise(call.m);
    return text;
  };
  const inPlace = (call: CoreCall): Value => {
    const matches = matchesOf(call, all);
    if (matches?.around.length === 1) return NIL;
    call.setText(substitute(call, matches));
    return matches ? call.receiver : orNil(call.receiver);
  };
  const shared = { enumerates: (call: CoreCall) => all && call.args.length === 1, total: true };
  return {
    [name]: { ...shared, returns: (call) => call.newString(substitute(call, matchesOf(call, all))) },
    [`${name}!`]: { ...shared, mutates: "rewrites", returns: inPlace },
  };
}

const scanned: TextQuery<string[]> = (call) => {
  const matches = matchesOf(call, true);
  return matches && [...matches.found];
};

/** A pattern with groups gives an array of them for each match. */
function scanPiece(call: CoreCall, known: string | null, making: Making): Value {
  const whole = call.newString(known, making);
  if (!mayHaveGroups(call.m, call.arg(0))) return whole;
  const groups = looseList(orNil(call.newString(null, { many: true, role: "group" })));
  return union(whole, call.newArray(groups, { ...making, role: "groups" }));
}

function locating(find: (own: string, wanted: string) => number): Model {
  const reading: TextQuery<number> = (call) => {
    const [own, wanted] = [call.text, plainPattern(call.m, call.args[0])];
    noteMatch(call.m, call.arg(0), call.receiver);
    if (call.name === "index" && wanted === null && call.args.length === 1)
      return firstIndex(call.m, call.arg(0), call.receiver);
    if (own === null || wanted === null || call.args.length !== 1) return null;
    const at = find(own, wanted);
    return at < 0 ? at : characters(own.slice(0, at)).length;
  };
  return giving(reading, (at) => (at === null ? orNil(INTEGER) : position(at)));
}

function selectedCount(own: string, selector: string): number | null {
  const others = withoutSelected(own, selector);
  return others === null ? null : own.length - others.length;
}

/** Symbol has these too. */
export const TEXT_SEARCH: ModelTable = {
  ...matchingMethods((call) => [call.arg(0), call.receiver]),
  "start_with?": givingBoolean(ofTexts([1, 2, 3], (own, ...starts) => starts.some((start) => own.startsWith(start)))),
  "end_with?": givingBoolean(ofTexts([1, 2, 3], (own, ...ends) => ends.some((end) => own.endsWith(end)))),
};

export const STRING_SEARCH: ModelTable = {
  ...TEXT_SEARCH,
  ...substituting("sub", false),
  ...substituting("gsub", true),
  scan: pieces(scanned, scanPiece),
  "include?": givingBoolean(ofTexts([1], (own, part) => own.includes(part))),
  count: givingInteger(ofTexts([1], selectedCount)),
  index: locating((own, wanted) => own.indexOf(wanted)),
  rindex: locating((own, wanted) => own.lastIndexOf(wanted)),
  "byteindex byterindex": { returns: () => orNil(INTEGER) },
};
