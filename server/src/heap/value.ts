// A value: an identity token, and everything that it may be.

import type { Answer } from "./answer";
import { tick } from "./clock";
import type { HeapObject } from "./object";
import { joinProvenance, type Provenance } from "./provenance";

export const Kind = {
  nil: 1,
  true: 2,
  false: 4,
  integer: 8,
  float: 16,
  symbol: 32,
  /** Anything that code we cannot see could have given us: an immediate, an outside object or an escaped one. */
  unseen: 64,
} as const;

const FALSY = Kind.nil | Kind.false;
const HAS_CONSTANT = Kind.integer | Kind.float | Kind.symbol;

/** The token of a value that stands for several, such as any element of an array. Each read of it gets a new token. */
export const NO_TOKEN = 0;

export interface Value {
  /** Two values with one token are one object on every path, whichever of `objects` that is. */
  readonly token: number;
  /** In order of `id`. */
  readonly objects: readonly HeapObject[];
  /** A set of `Kind` bits. */
  readonly kinds: number;
  /** Which number or symbol it is, if it is one. */
  readonly known: number | string | null;
  readonly provenance: Provenance | null;
}

export function makeValue(
  token: number,
  objects: readonly HeapObject[],
  kinds: number,
  known: number | string | null = null,
  provenance: Provenance | null = null,
): Value {
  return { token, objects, kinds, known, provenance };
}

const NO_OBJECTS: readonly HeapObject[] = [];

/** The result of code that never finishes, and the union of nothing. */
export const NOTHING = makeValue(NO_TOKEN, NO_OBJECTS, 0);
export const NIL = makeValue(1, NO_OBJECTS, Kind.nil);
export const TRUE = makeValue(2, NO_OBJECTS, Kind.true);
export const FALSE = makeValue(3, NO_OBJECTS, Kind.false);
export const BOOLEAN = makeValue(NO_TOKEN, NO_OBJECTS, Kind.true | Kind.false);
export const INTEGER = makeValue(NO_TOKEN, NO_OBJECTS, Kind.integer);
export const FLOAT = makeValue(NO_TOKEN, NO_OBJECTS, Kind.float);
/** `Float::INFINITY`, which no arithmetic knows, and which a range knows by its token. */
export const INFINITY = makeValue(4, NO_OBJECTS, Kind.float);
export const SYMBOL = makeValue(NO_TOKEN, NO_OBJECTS, Kind.symbol);
export const UNSEEN = makeValue(NO_TOKEN, NO_OBJECTS, Kind.unseen);

export function integer(known: number | null): Value {
  if (known === null || !Number.isSafeInteger(known)) return INTEGER;
  return makeValue(tick(), NO_OBJECTS, Kind.integer, known + 0);
}

export function float(known: number | null): Value {
  return known === null || Number.isNaN(known) ? FLOAT : makeValue(tick(), NO_OBJECTS, Kind.float, known);
}

export function symbol(name: string | null): Value {
  return name === null ? SYMBOL : makeValue(tick(), NO_OBJECTS, Kind.symbol, name);
}

export function boolean(it: Answer | boolean): Value {
  if (it === "maybe") return BOOLEAN;
  return it === "yes" || it === true ? TRUE : FALSE;
}

export function isNothing(value: Value): boolean {
  return value.kinds === 0 && value.objects.length === 0;
}

/** Surely of these kinds, and no object. */
export function isOnly(value: Value, kinds: number): boolean {
  return value.objects.length === 0 && value.kinds !== 0 && (value.kinds & ~kinds) === 0;
}

export function knownInteger(value: Value | undefined): number | null {
  return value && isOnly(value, Kind.integer) && typeof value.known === "number" ? value.known : null;
}

export function knownNumber(value: Value | undefined): number | null {
  return value?.objects.length === 0 && (value.kinds & ~HAS_CONSTANT) === 0 && typeof value.known === "number"
    ? value.known
    : null;
}

export function knownSymbol(value: Value | undefined): string | null {
  return value && isOnly(value, Kind.symbol) && typeof value.known === "string" ? value.known : null;
}

/** The one heap object that it surely is, though that may stand for many. */
export function soleObject(value: Value | undefined): HeapObject | null {
  return value?.kinds === 0 && value.objects.length === 1 ? (value.objects[0] ?? null) : null;
}

/** It may be something of a class that we do not know. */
export function mayBeUnseen(value: Value): boolean {
  return (value.kinds & Kind.unseen) !== 0 || value.objects.some((object) => object.klass === null);
}

export function mayBeObject(value: Value): boolean {
  return value.objects.length > 0 || (value.kinds & Kind.unseen) !== 0;
}

export function truthiness(value: Value): Answer {
  if ((value.kinds & FALSY) === 0 && !mayBeUnseen(value)) return "yes";
  return isOnly(value, FALSY) ? "no" : "maybe";
}

export function nilness(value: Value): Answer {
  if (isOnly(value, Kind.nil)) return "yes";
  return (value.kinds & Kind.nil) !== 0 || mayBeUnseen(value) ? "maybe" : "no";
}

/** The same reference, known to be among fewer things. */
export function narrowed(value: Value, objects: readonly HeapObject[], kinds: number): Value {
  if (kinds === value.kinds && objects.length === value.objects.length) return value;
  return makeValue(value.token, objects, kinds, (kinds & HAS_CONSTANT) === 0 ? null : value.known, value.provenance);
}

export function withoutKinds(value: Value, kinds: number): Value {
  return narrowed(value, value.objects, value.kinds & ~kinds);
}

export function whenTruthy(value: Value): Value {
  return withoutKinds(value, FALSY);
}

export function whenFalsy(value: Value): Value {
  return makeValue(value.token, NO_OBJECTS, mayBeUnseen(value) ? FALSY : value.kinds & FALSY);
}

export function withToken(value: Value, token: number): Value {
  return value.token === token ? value : makeValue(token, value.objects, value.kinds, value.known, value.provenance);
}

export function withProvenance(value: Value, provenance: Provenance | null): Value {
  return makeValue(value.token, value.objects, value.kinds, value.known, provenance);
}

/** One read of a value that may stand for several. */
export function identified(value: Value): Value {
  if (value.token !== NO_TOKEN) return value;
  const sole = soleObject(value);
  return withToken(value, sole && !sole.many ? sole.reference.token : tick());
}

/** What a slot holds once unseen code may have written to it. */
export function orUnseen(value: Value): Value {
  if (isBlurred(value)) return value;
  return makeValue(NO_TOKEN, value.objects, value.kinds | Kind.unseen, value.known, value.provenance);
}

export function isBlurred({ token, kinds }: Value): boolean {
  return token === NO_TOKEN && (kinds & Kind.unseen) !== 0;
}

export function orNil(value: Value): Value {
  return union(value, NIL);
}

/** Either of two values. It keeps a token only where both have the same. */
export function union(a: Value, b: Value): Value {
  if (a === b || isNothing(b)) return a;
  if (isNothing(a)) return b;
  return unionAs(a.token === b.token ? a.token : NO_TOKEN, a, b);
}

export function unionOf(values: readonly Value[]): Value {
  return values.reduce(union, NOTHING);
}

export function unionAs(token: number, a: Value, b: Value): Value {
  const objects = mergeObjects(a.objects, b.objects);
  const kinds = a.kinds | b.kinds;
  const known = joinKnown(a, b);
  const provenance = joinProvenance(a.provenance, b.provenance);
  const isA = token === a.token && objects === a.objects && kinds === a.kinds && known === a.known;
  return isA && provenance === a.provenance ? a : makeValue(token, objects, kinds, known, provenance);
}

function joinKnown(a: Value, b: Value): number | string | null {
  const left = a.kinds & HAS_CONSTANT;
  const right = b.kinds & HAS_CONSTANT;
  if (left === 0) return b.known;
  return right === 0 || (left === right && Object.is(a.known, b.known)) ? a.known : null;
}

/** Well above what the elements of one exact array may be. */
const MAX_OBJECTS = 600;

let grewTooWideAt = 0;

export function isTooWide({ objects }: Value): boolean {
  return objects.length > MAX_OBJECTS;
}

/** Whether any union since then has grown too wide. */
export function grewTooWideSince(time: number): boolean {
  return grewTooWideAt > time;
}

/** Gives `a` itself when `b` adds nothing. */
function mergeObjects(a: readonly HeapObject[], b: readonly HeapObject[]): readonly HeapObject[] {
  if (a === b || hasAll(a, b)) return a;
  if (hasAll(b, a)) return b;
  const [first] = a;
  const [second] = b;
  if (first && second && a.length + b.length === 2) return first.id < second.id ? [first, second] : [second, first];
  const merged: HeapObject[] = [];
  let next = 0;
  for (const object of a) {
    for (let other = b[next]; other && other.id <= object.id; other = b[++next]) {
      if (other !== object) merged.push(other);
    }
    merged.push(object);
  }
  for (let other = b[next]; other; other = b[++next]) merged.push(other);
  if (merged.length > MAX_OBJECTS) grewTooWideAt = tick();
  return merged;
}

function hasAll(objects: readonly HeapObject[], wanted: readonly HeapObject[]): boolean {
  if (wanted.length > objects.length) return false;
  let found = 0;
  for (let index = 0; index < objects.length && found < wanted.length; index++) {
    if (objects[index] === wanted[found]) found++;
  }
  return found === wanted.length;
}
