// The way a reference came to where it is. Trails are evidence for warnings and never decide a verdict.

import type { Argument, Block, Pattern, Span, Target } from "../syntax/tree";
import { tick } from "./clock";
import type { Value } from "./value";

/** Where something happened: at a part of the tree, or in a stretch of text that is none, such as a `rescue` clause. */
export type Site = Argument | Target | Block | Pattern | (Span & { readonly kind?: undefined });

/** One running method, block or body, and the calls that led to it. */
export interface CallChain {
  readonly caller: CallChain | null;
  /** The call, in the caller's code. */
  readonly callSite: Site | null;
}

export type HopKind =
  /** Assigned to a local. */
  | "local"
  /** Passed to a parameter, or as `self`, of the call `chain`. */
  | "argument"
  | "receiver"
  /** Handed back by the method `label`. */
  | "return"
  /** Read from a constant, a class variable or a global. */
  | "constant"
  | "classVariable"
  | "global"
  /** Read out of `holder`. A `part` is what an unseen reader or index gave. */
  | "field"
  | "element"
  | "key"
  | "part"
  /** What the hash `holder` gave for a key that it lacks: its default object, or its default block's result. */
  | "default"
  | "computedDefault";

interface Searchable {
  /** When the last search that came here began. Marking a trail is much cheaper than keeping a set for each search. */
  searchedAt: number;
}

export interface Hop extends Searchable {
  readonly kind: HopKind;
  /** The variable's or method's name, or a step such as `[:a]`; null for an unknown key. */
  readonly label: string | null;
  readonly holder: Value | null;
  readonly at: Site;
  readonly chain: CallChain;
  readonly time: number;
  /** The reference before this hop, with its earlier trail. */
  readonly value: Value;
}

interface Fork extends Searchable {
  readonly kind: "either";
  readonly left: Trail;
  readonly right: Trail;
}

export type Trail = Hop | Fork;

export function joinTrails(left: Trail | null, right: Trail | null): Trail | null {
  if (left === null || left === right) return right;
  return right === null ? left : { kind: "either", left, right, searchedAt: 0 };
}

/** A search of a trail looks at no more hops than this: more would find older evidence, at a cost for each change. */
const MAX_HOPS_SEARCHED = 200;

/** A place that a search has reached, and the last hop on its way there. */
interface Lead {
  readonly trail: Trail;
  readonly owner: Value;
  readonly from: Lead | null;
}

/**
 * The shortest way back from `value` to a hop that is `wanted`, newest hop first. Where `intoHolder` allows, the way
 * also leads from a part to the object that it was read from. `owner` is the reference whose trail has the hop.
 */
export function traceBack(
  value: Value,
  wanted: (hop: Hop, owner: Value) => boolean,
  intoHolder: (hop: Hop, owner: Value) => boolean = never,
): Hop[] | null {
  if (!value.trail) return null;
  const queue: Lead[] = [{ trail: value.trail, owner: value, from: null }];
  const startedAt = tick();
  let searched = 0;
  for (const lead of queue) {
    const { trail, owner, from } = lead;
    if (trail.searchedAt === startedAt) continue;
    trail.searchedAt = startedAt;
    if (++searched > MAX_HOPS_SEARCHED) break;
    if (trail.kind === "either") queue.push({ trail: trail.left, owner, from }, { trail: trail.right, owner, from });
    else if (wanted(trail, owner)) return wayTo(lead);
    else {
      const { value: earlier, holder } = trail;
      if (earlier.trail) queue.push({ trail: earlier.trail, owner, from: lead });
      if (holder?.trail && intoHolder(trail, owner)) queue.push({ trail: holder.trail, owner: holder, from: lead });
    }
  }
  return null;
}

function never(): boolean {
  return false;
}

function wayTo(last: Lead): Hop[] {
  const way: Hop[] = [];
  for (let lead: Lead | null = last; lead; lead = lead.from) if (lead.trail.kind !== "either") way.push(lead.trail);
  return way.reverse();
}
