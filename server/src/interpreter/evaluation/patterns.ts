// Pattern matching. A failed match keeps the bindings that it made on the way, as Ruby's does.

import { answer, negate, type Answer } from "../../heap/answer";
import { anyElement, exactList, looseList, type List } from "../../heap/list";
import { EMPTY_TABLE, lookUp, tableSize, withoutEntry } from "../../heap/table";
import { FALSE, identified, NIL, NOTHING, symbol, TRUE, type Value } from "../../heap/value";
import type * as syntax from "../../syntax/tree";
import { assign, distribute } from "./assignment";
import { alternativesOf, respondsTo } from "../state/classes";
import { caseEquals, demand, demandAnswer, firstOf } from "./conditions";
import { listOf, tableOf } from "./conversions";
import { send } from "../calls/dispatch";
import { evaluate } from "./evaluate";
import { keyId } from "./keys";
import { iterate } from "./loops";
import type { Exit } from "../state/exit";
import type { Machine } from "../state/machine";
import { newArray, newHash, readOut } from "../state/memory";
import { raiseError } from "../state/raising";

export function evaluateCaseIn(m: Machine, node: syntax.CaseIn): Value {
  const subject = evaluate(m, node.subject);
  const clauses = node.clauses.map(({ pattern, guard, body }) => ({
    test: (failed: Exit): void => {
      match(m, pattern, subject, failed);
      if (guard) demand(m, guard, failed);
    },
    body: () => evaluate(m, body),
  }));
  return firstOf(m, clauses, () => (node.otherwise ? evaluate(m, node.otherwise) : noMatch(m)));
}

export function evaluateMatch(m: Machine, node: syntax.Match): Value {
  const subject = evaluate(m, node.subject);
  const test = (failed: Exit): void => {
    match(m, node.pattern, subject, failed);
  };
  return firstOf(m, [{ test, body: () => (node.raises ? NIL : TRUE) }], () => (node.raises ? noMatch(m) : FALSE));
}

function noMatch(m: Machine): Value {
  return m.either(
    () => raiseError(m, "NoMatchingPatternError"),
    () => raiseError(m, "NoMatchingPatternKeyError"),
  );
}

/** Goes on where the value matches, and leaves by `failed` where it does not. */
function match(m: Machine, pattern: syntax.Pattern, value: Value, failed: Exit): void {
  if (m.isDead()) return;
  switch (pattern.kind) {
    case "valuePattern":
      demandAnswer(m, caseEquals(m, evaluate(m, pattern.value), value), failed);
      return;
    case "bindPattern":
      if (pattern.pattern) match(m, pattern.pattern, value, failed);
      assign(m, pattern.variable, value);
      return;
    case "alternativePattern": {
      const clauses = pattern.options.map((option) => ({
        test: (next: Exit): void => {
          match(m, option, value, next);
        },
        body: () => NIL,
      }));
      firstOf(m, clauses, () => m.leave(failed, NIL));
      return;
    }
    case "arrayPattern":
      matchArray(m, pattern, listOf(m, deconstruct(m, pattern, value, failed)), failed);
      return;
    case "findPattern":
      matchFind(m, pattern, listOf(m, deconstruct(m, pattern, value, failed)), failed);
      return;
    case "hashPattern":
      matchHash(m, pattern, deconstruct(m, pattern, value, failed), failed);
  }
}

type Structured = syntax.ArrayPattern | syntax.FindPattern | syntax.HashPattern;

function deconstruct(m: Machine, pattern: Structured, value: Value, failed: Exit): Value {
  if (pattern.constant) demandAnswer(m, caseEquals(m, evaluate(m, pattern.constant), value), failed);
  m.moveTo(pattern);
  const name = pattern.kind === "hashPattern" ? "deconstruct_keys" : "deconstruct";
  return m.alternatives(alternativesOf(value), (one) => {
    demandAnswer(m, respondsTo(m, one, name), failed);
    return send(m, one, name, pattern.kind === "hashPattern" ? [wantedKeys(m, pattern)] : []);
  });
}

function wantedKeys(m: Machine, { entries, rest }: syntax.HashPattern): Value {
  if (entries.length === 0 || rest !== null) return NIL;
  return newArray(m, exactList(entries.map(({ key }) => symbol(key))), { role: "keys" });
}

function hasAtLeast(list: List, count: number): Answer {
  if (list.items.length >= count) return "yes";
  return list.size === null ? "maybe" : answer(list.size >= count);
}

function matchArray(m: Machine, { before, rest, after }: syntax.ArrayPattern, list: List, failed: Exit): void {
  const count = before.length + after.length;
  demandAnswer(m, hasAtLeast(list, count), failed);
  if (rest === null) demandAnswer(m, negate(hasAtLeast(list, count + 1)), failed);
  const shares = distribute(list, before.length, after.length);
  matchEach(m, before, shares.before, failed);
  if (rest !== null && rest !== "anonymous") assign(m, rest, newArray(m, shares.middle));
  matchEach(m, after, shares.after, failed);
}

function matchFind(m: Machine, { before, middle, after }: syntax.FindPattern, list: List, failed: Exit): void {
  const found = m.exit();
  const any = anyElement(list);
  iterate(
    m,
    (start) => (list.rest ? "maybe" : hasAtLeast(list, start + middle.length)),
    (start) => {
      const part = (from: number, to?: number): List =>
        start === null ? looseList(any) : exactList(list.items.slice(from, to));
      const end = (start ?? 0) + middle.length;
      const next = m.exit();
      matchEach(m, middle, start === null ? middle.map(() => any) : list.items.slice(start, end), next);
      if (before) assign(m, before, newArray(m, part(0, start ?? 0), { role: "before" }));
      if (after) assign(m, after, newArray(m, part(end), { role: "after" }));
      m.leave(found, NIL);
      m.land(next, NOTHING);
    },
  );
  m.leave(failed, NIL);
  m.land(found, NOTHING);
}

function matchEach(m: Machine, patterns: readonly syntax.Pattern[], values: readonly Value[], failed: Exit): void {
  patterns.forEach((pattern, index) => {
    match(m, pattern, identified(values[index] ?? NIL), failed);
  });
}

function matchHash(m: Machine, { entries, rest }: syntax.HashPattern, hash: Value, failed: Exit): void {
  let table = tableOf(m, hash);
  for (const { key, pattern } of entries) {
    const id = keyId(m, EMPTY_TABLE, symbol(key));
    const { found, value } = lookUp(table, id);
    demandAnswer(m, found, failed);
    match(m, pattern, readOut(m, hash, value, "element", `[${id ?? ""}]`), failed);
    table = withoutEntry(table, id);
  }
  const size = tableSize(table);
  if (rest === "none") demandAnswer(m, size === null ? "maybe" : answer(size === 0), failed);
  else if (rest) assign(m, rest, newHash(m, table));
}
