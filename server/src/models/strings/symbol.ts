// Symbol.

import { BOOLEAN, integer, INTEGER, isOnly, Kind, knownSymbol, orNil, symbol, type Value } from "../../heap/value";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { models, type CoreClass } from "../../interpreter/state/model";
import { procOf } from "../../interpreter/calls/procs";
import { receiver } from "../results";
import { TEXT_MEASURES } from "./string";
import { capitalized, caseSwapped, downcased, successor, upcased } from "./string-edits";
import { CHILLED, keptString } from "./string-identity";
import { SLICE } from "./string-pieces";
import { TEXT_SEARCH } from "./string-search";
import { compareTexts, symbolText } from "./text";
import { giving, givingString, ofText, subject } from "./text-reading";

function toProc(call: CoreCall): Value {
  const name = subject(call);
  return name === null ? call.unseen() : procOf(call.m, { kind: "symbol", name });
}

function order(call: CoreCall): Value {
  const [own, other] = [subject(call), knownSymbol(call.args[0])];
  if (own !== null && other !== null) return integer(compareTexts(own, other));
  return isOnly(call.arg(0), Kind.symbol) ? INTEGER : orNil(INTEGER);
}

export const SYMBOL_CLASS: CoreClass = {
  includes: ["Comparable"],
  methods: models(TEXT_MEASURES, TEXT_SEARCH, {
    "to_sym intern": { returns: receiver, total: true },
    "to_s id2name": { returns: (call) => call.newString(subject(call), { role: CHILLED }), total: true },
    name: { returns: (call) => keptString(call.m, "name", subject(call)), total: true },
    inspect: givingString(ofText(symbolText)),
    to_proc: { returns: toProc, total: true },
    "[] slice": SLICE,
    upcase: giving(upcased, symbol),
    downcase: giving(downcased, symbol),
    capitalize: giving(capitalized, symbol),
    swapcase: giving(caseSwapped, symbol),
    "succ next": giving(successor, symbol),
    "<=>": { returns: order, total: true },
    casecmp: { returns: () => orNil(INTEGER) },
    "casecmp?": { returns: () => orNil(BOOLEAN) },
  }),
};
