// Joins the values that two paths hold in the same places, and notes whether the right side added anything.

import { tick } from "./clock";
import { isNothing, NO_TOKEN, union, unionAs, type Value } from "./value";

interface Pairing {
  readonly left: number;
  readonly right: number;
  readonly token: number;
  places: number;
  /** An earlier one: any of the first few, or else one with the same hash. */
  readonly next: Pairing | undefined;
}

/** Most joins make no more pairings than these, which are quicker to search than to index. */
const UNINDEXED = 6;

export class Joiner {
  /** How many places differed, as a measure of the work done. */
  work = 0;
  private widened = false;
  private firstFew: Pairing | undefined = undefined;
  private count = 0;
  /** The later ones, by a hash of their two tokens. */
  private indexed: Map<number, Pairing> | null = null;

  /** Without `pairsTokens`, values that differ lose their token, as the slots of many objects must. */
  constructor(private readonly pairsTokens = true) {}

  /** Places that agree with each other on both paths get one token, so they are still the same afterwards. */
  value(left: Value, right: Value): Value {
    if (left === right) return left;
    this.work++;
    const paired = left.token !== right.token && left.token !== NO_TOKEN && right.token !== NO_TOKEN;
    if (!paired || !this.pairsTokens || isNothing(left) || isNothing(right)) return this.pooled(left, right);
    const joined = unionAs(this.pairing(left.token, right.token), left, right);
    this.note(covers(joined, left));
    return joined;
  }

  /** For a place that stands for several, such as the rest of a list. */
  pooled(left: Value, right: Value): Value {
    const joined = union(left, right);
    this.note(joined.token === left.token && covers(joined, left));
    return joined;
  }

  note(unchanged: boolean): void {
    if (!unchanged) this.widened = true;
  }

  /** The result says just what the left side, made by `previous`, said, but for the names of its tokens. */
  settledAfter(previous: Joiner | null): boolean {
    if (this.widened) return false;
    const earlier = new Map<number, number>();
    for (const { token, places } of previous?.allPairings() ?? []) earlier.set(token, places);
    return this.allPairings().every(({ left, places }) => earlier.get(left) === places);
  }

  private allPairings(): Pairing[] {
    const all = [...(this.indexed?.values() ?? [])];
    if (this.firstFew) all.push(this.firstFew);
    for (const { next } of all) if (next) all.push(next);
    return all;
  }

  private pairing(left: number, right: number): number {
    const hash = Math.imul(left, 31) ^ right;
    const alike = this.indexed?.get(hash);
    let pairing = among(this.firstFew, left, right) ?? among(alike, left, right);
    if (!pairing) {
      const isEarly = ++this.count <= UNINDEXED;
      pairing = { left, right, token: tick(), places: 0, next: isEarly ? this.firstFew : alike };
      if (isEarly) this.firstFew = pairing;
      else (this.indexed ??= new Map()).set(hash, pairing);
    }
    pairing.places++;
    return pairing.token;
  }
}

function among(first: Pairing | undefined, left: number, right: number): Pairing | undefined {
  let pairing = first;
  while (pairing && (pairing.left !== left || pairing.right !== right)) pairing = pairing.next;
  return pairing;
}

function covers(joined: Value, left: Value): boolean {
  return joined.kinds === left.kinds && joined.known === left.known && joined.objects.length === left.objects.length;
}
