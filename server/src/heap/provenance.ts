// The way a reference came to where it is. Provenance is evidence for warnings and never decide a verdict.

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

export type ProvenanceStepKind =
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
  /** When the last search that came here began. Marking provenance is much cheaper than keeping a set for each search. */
  searchedAt: number;
}

export interface ProvenanceStep extends Searchable {
  readonly kind: ProvenanceStepKind;
  /** The variable's or method's name, or a step such as `[:a]`; null for an unknown key. */
  readonly label: string | null;
  readonly holder: Value | null;
  readonly at: Site;
  readonly chain: CallChain;
  readonly time: number;
  /** The reference before this step, with its earlier provenance. */
  readonly value: Value;
}

interface Fork extends Searchable {
  readonly kind: "either";
  readonly left: Provenance;
  readonly right: Provenance;
}

export type Provenance = ProvenanceStep | Fork;

export function joinProvenance(left: Provenance | null, right: Provenance | null): Provenance | null {
  if (left === null || left === right) return right;
  return right === null ? left : { kind: "either", left, right, searchedAt: 0 };
}

/** A search of provenance looks at no more steps than this: more would find older evidence, at a cost for each change. */
const MAX_STEPS_SEARCHED = 200;

/** A place that a search has reached, and the last step on its way there. */
interface Lead {
  readonly provenance: Provenance;
  readonly owner: Value;
  readonly from: Lead | null;
}

/**
 * The shortest way back from `value` to a step that is `wanted`, newest step first. Where `intoHolder` allows, the way
 * also leads from a part to the object that it was read from. `owner` is the reference whose provenance has the step.
 */
export function traceBack(
  value: Value,
  wanted: (step: ProvenanceStep, owner: Value) => boolean,
  intoHolder: (step: ProvenanceStep, owner: Value) => boolean = never,
): ProvenanceStep[] | null {
  if (!value.provenance) return null;
  const queue: Lead[] = [{ provenance: value.provenance, owner: value, from: null }];
  const startedAt = tick();
  let searched = 0;
  for (const lead of queue) {
    const { provenance, owner, from } = lead;
    if (provenance.searchedAt === startedAt) continue;
    provenance.searchedAt = startedAt;
    if (++searched > MAX_STEPS_SEARCHED) break;
    if (provenance.kind === "either")
      queue.push({ provenance: provenance.left, owner, from }, { provenance: provenance.right, owner, from });
    else if (wanted(provenance, owner)) return pathTo(lead);
    else {
      const { value: earlier, holder } = provenance;
      if (earlier.provenance) queue.push({ provenance: earlier.provenance, owner, from: lead });
      if (holder?.provenance && intoHolder(provenance, owner))
        queue.push({ provenance: holder.provenance, owner: holder, from: lead });
    }
  }
  return null;
}

function never(): boolean {
  return false;
}

function pathTo(last: Lead): ProvenanceStep[] {
  const path: ProvenanceStep[] = [];
  for (let lead: Lead | null = last; lead; lead = lead.from)
    if (lead.provenance.kind !== "either") path.push(lead.provenance);
  return path.reverse();
}
