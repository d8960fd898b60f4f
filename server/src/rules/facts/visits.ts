// The events at one place or of one method, over all the times that it is reached.

import type { Site } from "../../heap/provenance";
import type { Called, Moment } from "../../interpreter/state/events";
import { groupBy } from "../../project/group-by";
import { encloses } from "../../syntax/spans";
import type { Call, Def, Span } from "../../syntax/tree";
import type { Evidence } from "../rule";
import { placementOf } from "./placement";
import { contextOf, type ValueContext } from "./value-context";

/** The index of the first of these events, which are in order, that comes after `time`. */
export function firstAfter(events: readonly Moment[], time: number): number {
  let [low, high] = [0, events.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((events[middle]?.time ?? Infinity) > time) high = middle;
    else low = middle + 1;
  }
  return low;
}

class Visits {
  private readonly byName = new Map<string, Map<Span, Called[]>>();

  constructor(private readonly evidence: Evidence) {}

  /** Each time that the call as written returned. */
  at(call: Site): readonly Called[] {
    return (call.kind === "call" ? this.callsByNode(call.name).get(call) : undefined) ?? [];
  }

  callsOf(def: Def): readonly Called[] {
    return this.evidence.once(callsByMethod).get(def) ?? [];
  }

  private callsByNode(name: string): Map<Span, Called[]> {
    let byNode = this.byName.get(name);
    if (!byNode) {
      const calls = this.evidence.once(callsByName).get(name) ?? [];
      this.byName.set(name, (byNode = groupBy(calls, ({ invocation }) => invocation.node)));
    }
    return byNode;
  }

  /** The value is what a method of a script returns, and every call of that method ignores it. */
  isIgnoredByCallers(use: ValueContext): boolean {
    if (use.kind !== "returned" || !this.evidence.interpretation.isScript) return false;
    const callers = new Set(this.callsOf(use.def).map(({ invocation }) => invocation.node as Call));
    const placement = placementOf(this.evidence);
    return callers.size > 0 && [...callers].every((call) => contextOf(placement, call).kind === "discarded");
  }

  /** No evaluation that could have reached this place was given up, so what did not happen there is evidence too. */
  areComplete(place: Span): boolean {
    const { gaps, program } = this.evidence.interpretation;
    return program.errors.length === 0 && !gaps.some(({ span }) => encloses(span, place));
  }
}

function callsByName({ calls }: Evidence): Map<string, Called[]> {
  return groupBy(calls, ({ invocation }) => invocation.name);
}

function callsByMethod({ followedCalls }: Evidence): Map<Def, Called[]> {
  return groupBy(followedCalls, ({ method, invocation: { node, name } }) =>
    method.kind === "code" && node?.kind === "call" && node.name === name ? method.def : null,
  );
}

const gather = (evidence: Evidence): Visits => new Visits(evidence);

export function visitsOf(evidence: Evidence): Visits {
  return evidence.once(gather);
}
