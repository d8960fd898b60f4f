// Whether two values are one object.

import { NEVER } from "./contents";
import type { Heap } from "./heap";
import { NEW_DATA, type HeapObject } from "./object";
import { isOnly, Kind, mayBeUnseen, NO_TOKEN, soleObject, type Value } from "./value";

export type Verdict = "same" | "different" | "maybe" | "unknown";

export function compare(heap: Heap, a: Value, b: Value): Verdict {
  if (areSame(a, b)) return "same";
  if (a.objects.some((object) => mayBeAmong(object, b.objects)) || mayBeOneImmediate(a, b)) return "maybe";
  return mayHide(heap, a, b) || mayHide(heap, b, a) ? "unknown" : "different";
}

function mayBeAmong(object: HeapObject, others: readonly HeapObject[]): boolean {
  return others.includes(object) || (object.reused && others.some((it) => it.reused && it.site === object.site));
}

export function areSame(a: Value, b: Value): boolean {
  if (a.token === b.token && a.token !== NO_TOKEN) return true;
  const sole = soleObject(a);
  if (sole) return !sole.many && sole === soleObject(b);
  return a.kinds === b.kinds && isOneImmediate(a) && isOneImmediate(b) && Object.is(a.known, b.known);
}

/** Equal for two values only if they are the same, unless it is `NO_TOKEN`. */
export type Identity = HeapObject | number;

export function identityOf(value: Value): Identity {
  const sole = soleObject(value);
  return sole && !sole.many ? sole : value.token;
}

/** The verdict over two of the times that a point is reached. */
export function combine(a: Verdict, b: Verdict): Verdict {
  if (a === b) return a;
  return (a === "unknown" && b === "different") || (a === "different" && b === "unknown") ? "unknown" : "maybe";
}

/** Equal floats, and equal integers past 30 bits, are one object on some platforms and two on others. */
function isOneImmediate(value: Value): boolean {
  if (isOnly(value, Kind.nil) || isOnly(value, Kind.true) || isOnly(value, Kind.false)) return true;
  if (isOnly(value, Kind.symbol)) return value.known !== null;
  return isOnly(value, Kind.integer) && typeof value.known === "number" && Math.abs(value.known) < 2 ** 30;
}

function mayBeOneImmediate(a: Value, b: Value): boolean {
  const shared = a.kinds & b.kinds & ~Kind.unseen;
  if ((shared & (Kind.nil | Kind.true | Kind.false)) !== 0) return true;
  return shared !== 0 && (a.known === null || b.known === null || a.known === b.known);
}

/** What we cannot see of `hider` may be `other`. */
function mayHide(heap: Heap, hider: Value, other: Value): boolean {
  if (other.kinds !== 0 && mayBeUnseen(hider)) return true;
  const anyEscaped = (hider.kinds & Kind.unseen) !== 0;
  return other.objects.some(
    (object) =>
      (anyEscaped && heap.read(object).escapedAt !== NEVER) ||
      hider.objects.some((outsider) => outsider.outside && mayStandFor(heap, outsider, object)),
  );
}

function mayStandFor(heap: Heap, outsider: HeapObject, object: HeapObject): boolean {
  const contents = heap.read(object);
  if (contents.escapedAt === NEVER || contents.escapedAt > outsider.id) return false;
  if (outsider.role === NEW_DATA && !object.outside && !object.fixed) return false;
  const { fixed } = outsider;
  if (!fixed || object.shape === "unknown") return true;
  const otherText = fixed.text !== null && contents.text !== null && fixed.text !== contents.text;
  return outsider.shape === object.shape && contents.frozen !== "no" && !otherText;
}
