// Literals. Most make a new object each time, but a few are one object for the whole run.

import { Fields } from "../../heap/fields";
import { MAX_ITEMS } from "../../heap/list";
import { HeapObject } from "../../heap/object";
import { EMPTY_TABLE, tableSize, withEntry, type Table } from "../../heap/table";
import {
  boolean,
  float,
  identified,
  integer,
  isOnly,
  Kind,
  NIL,
  NOTHING,
  orNil,
  soleObject,
  symbol,
  union,
  UNSEEN,
  type Value,
} from "../../heap/value";
import type * as syntax from "../../syntax/tree";
import { defines, mayCallBack } from "../calls/callbacks";
import { evaluateList } from "../calls/calls";
import { tableOf, toText } from "./conversions";
import { forgotten } from "../state/escape";
import { evaluate } from "./evaluate";
import { keyId, mergedTables, storeEntry } from "./keys";
import type { Machine } from "../state/machine";
import { fix, freeze, newArray, newHash, newInstance, newString, pooledString, textOf } from "../state/memory";
import { permanent } from "../state/world";
import { wholeText, type Pieces } from "../../heap/transcript";
import { isConstant, markReused } from "./reused-literals";
import { classOfValue } from "../state/classes";
import { mayRaise, raiseError, suspectMistake } from "../state/raising";

export function evaluateNumber(node: syntax.NumberLiteral): Value {
  if (node.type === "other") return identified(UNSEEN);
  return identified(node.type === "integer" ? integer(node.value) : float(node.value));
}

export function evaluateString(m: Machine, node: syntax.StringLiteral): Value {
  const pieces = piecesOfLiteral(m, node);
  const text = wholeText(pieces);
  if (m.sources.programAt(node).frozenStrings && isStatic(node)) return frozenLiteral(m, text);
  const value = newString(m, text);
  if (!isStatic(node) && m.sources.programAt(node).frozenStrings && isAllText(node)) return pooledOrNew(m, value, text);
  if (text === null && m.observer) for (const object of value.objects) partlyKnown.set(object, pieces);
  return value;
}

function isAllText({ parts }: syntax.StringLiteral): boolean {
  return parts.every(
    (part) => part === null || typeof part === "string" || (part.kind === "string" && isAllText(part)),
  );
}

/** A compiler may fold an interpolation of literal text into a plain literal. */
function pooledOrNew(m: Machine, made: Value, text: string | null): Value {
  return identified(union(made, frozenLiteral(m, text)));
}

const partlyKnown = new WeakMap<HeapObject, Pieces>();

/** What a string with an unknown interpolation read when it was made. It is kept only for the views. */
export function interpolatedPieces(object: HeapObject): Pieces | null {
  return partlyKnown.get(object) ?? null;
}

/** Ruby keeps one frozen string for each text, shared by every frozen literal that spells it. */
export function frozenLiteral(m: Machine, text: string | null): Value {
  if (text === null) return pooledString(m, null, "a frozen literal");
  return constantObject(m, `"${text}`, "String", (object) => (fix(object).text = text));
}

export function evaluateSymbol(m: Machine, node: syntax.SymbolLiteral): Value {
  return identified(symbol(interpolate(m, node)));
}

export function evaluateRegexp(m: Machine, node: syntax.RegexpLiteral): Value {
  interpolate(m, node);
  if (isStatic(node)) return constantObject(m, node, "Regexp", (object) => (fix(object).object.internals = node));
  if (node.flags.includes("o")) return identified(UNSEEN);
  const regexp = frozen(m, newInstance(m, m.world.core("Regexp"), {}));
  if (isConstant(node)) for (const object of regexp.objects) markReused(m, object);
  return regexp;
}

export function evaluateArray(m: Machine, node: syntax.ArrayLiteral): Value {
  const list = evaluateList(m, node.elements);
  m.moveTo(node);
  const [only] = node.elements;
  const copied = node.elements.length === 1 && only?.kind === "splat" ? list.source : null;
  return newArray(m, list.list, copied ? { origin: { kind: "copy", of: copied, how: "*" } } : {});
}

export function evaluateHash(m: Machine, node: syntax.HashLiteral): Value {
  const sources: Value[] = [];
  const table = evaluateTable(m, node, sources);
  const copied = node.braces && node.entries[0]?.kind === "doubleSplat" ? sources[0] : undefined;
  m.moveTo(node);
  return newHash(m, table, copied ? { origin: { kind: "copy", of: copied, how: "**" } } : {});
}

/** The value of each `**` is added to `sources`. */
export function evaluateTable(m: Machine, node: syntax.HashLiteral, sources: Value[] | null = null): Table {
  let table = EMPTY_TABLE;
  for (const entry of node.entries) {
    if (entry.kind === "pair") {
      const key = evaluate(m, entry.key);
      const value = evaluate(m, entry.value);
      table = isTooWide(table) ? overflowed(m, table, key, value) : storeEntry(m, table, key, value);
    } else {
      const source = evaluate(m, entry.value);
      const splatted = tableOf(m, source);
      sources?.push(source);
      if (tableSize(splatted) !== 0) table = mergedTables(m, table, splatted);
      if (entry === node.entries[0] && !node.braces) table = withDefaultsPerhaps(table, splatted);
    }
  }
  return table;
}

function isTooWide({ entries, others }: Table): boolean {
  return (
    entries.length >= MAX_ITEMS ||
    (others !== null && others.key.objects.length + others.value.objects.length >= 2 * MAX_ITEMS)
  );
}

/** The entries of a very long literal are not worth telling apart. */
function overflowed(m: Machine, table: Table, key: Value, value: Value): Table {
  return withEntry(table, keyId(m, table, key), forgotten(m, key), forgotten(m, value));
}

/** Some versions of Ruby pass `**hash` on as a duplicate, which keeps its default. */
function withDefaultsPerhaps(table: Table, { hashDefault, defaultBlock }: Table): Table {
  const perhaps = (value: Value): Value => (value.objects.length > 0 || value.known !== null ? orNil(value) : NIL);
  return { ...table, hashDefault: perhaps(hashDefault), defaultBlock: perhaps(defaultBlock) };
}

export function evaluateRange(m: Machine, node: syntax.RangeLiteral): Value {
  const from = evaluateBound(m, node, node.from);
  const to = evaluateBound(m, node, node.to);
  const fields = { ".begin": from, ".end": to, ".exclusive": boolean(node.exclusive) };
  mayCallBack(m, [from, to], ["<=>"], true);
  m.moveTo(node);
  if (m.coverage.isScript) checkEnds(m, from, to);
  if (m.isDead()) return NOTHING;
  if (isMadeOnce(node)) return constantObject(m, node, "Range", (object) => (fix(object).fields = Fields.of(fields)));
  const range = frozen(m, newInstance(m, m.world.core("Range"), fields));
  if (!isConstant(node)) return range;
  for (const object of range.objects) markReused(m, object);
  return range;
}

/** Ruby refuses a range whose ends have no order, unless one is nil. */
function checkEnds(m: Machine, from: Value, to: Value): void {
  const [first, last] = [from, to].map((end) =>
    isOnly(end, Kind.integer | Kind.float) ? "number" : classOfValue(m, end)?.realClass.name,
  );
  if (!first || !last || first === "NilClass" || last === "NilClass" || defines(m, from, "<=>")) return;
  if ([first, last].every((kind) => kind === "number" || kind === "String") && first !== last) {
    raiseError(m, "ArgumentError", { message: "bad value for range", mistake: { kind: "operand" } });
  } else if (first !== last || !["number", "String", "Symbol", "Time", "Date"].includes(first)) {
    suspectMistake(m);
    mayRaise(m);
  }
}

/** Newer Rubies take the ends of `"a".."z"` from the pool of frozen strings. */
function evaluateBound(m: Machine, range: syntax.RangeLiteral, bound: syntax.Node | null): Value {
  const value = bound ? evaluate(m, bound) : NIL;
  const text = bound?.kind === "string" && isConstant(range) && !soleObject(value)?.fixed ? textOf(m, value) : null;
  if (text === null) return value;
  const pooled = pooledString(m, text, "the end of a range");
  for (const { fixed } of pooled.objects) if (fixed) fixed.frozen = "maybe";
  return pooled;
}

/** Every Ruby makes a range once if its ends are plain integers or missing, with no parentheses around them. */
function isMadeOnce({ from, to, start, end }: syntax.RangeLiteral): boolean {
  const isPlain = (node: syntax.Node | null): boolean =>
    node === null || node.kind === "nil" || (node.kind === "number" && node.type === "integer" && node.value !== null);
  return isPlain(from) && isPlain(to) && (from?.start ?? start) === start && (to?.end ?? end) === end;
}

type Interpolated = syntax.StringLiteral | syntax.SymbolLiteral | syntax.RegexpLiteral;

export function isStatic(node: Interpolated): boolean {
  return node.parts.every((part) => part === null || typeof part === "string");
}

/** The node is a string literal with just this text. */
export function spells(node: syntax.Argument | null | undefined, text: string | null): boolean {
  if (node?.kind !== "string") return false;
  const { parts } = node;
  return parts.every((part) => typeof part === "string") && parts.join("") === text;
}

function interpolate(m: Machine, node: Interpolated): string | null {
  return wholeText(piecesOfLiteral(m, node));
}

function piecesOfLiteral(m: Machine, node: Interpolated): Pieces {
  const { parts } = node;
  return parts.every((part) => typeof part === "string") ? parts : joinParts(m, node);
}

/** Ruby joins the parts only once it has evaluated them all, so a later part may change an earlier string. */
function joinParts(m: Machine, node: Interpolated): Pieces {
  const parts = node.parts.map((part) =>
    part === null || typeof part === "string" ? () => part : toText(m, evaluate(m, part)),
  );
  m.moveTo(node);
  return parts.map((part) => part());
}

function frozen(m: Machine, value: Value): Value {
  const object = soleObject(value);
  if (object) freeze(m, object);
  return value;
}

function constantObject(
  m: Machine,
  key: string | syntax.Span,
  className: string,
  fill: (object: HeapObject) => void,
): Value {
  let object = m.world.literals.get(key);
  if (!object) {
    const klass = m.world.core(className);
    object = permanent(new HeapObject({ shape: klass.shape, klass, site: m.at, chain: null }));
    fill(object);
    m.world.literals.set(key, object);
  }
  return object.reference;
}
