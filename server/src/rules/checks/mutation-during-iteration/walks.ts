// What a walk goes over, and the changes that are made to that while it runs.

import type { Value } from "../../../heap/value";
import type { Activation } from "../../../interpreter/state/activation";
import type { Called, Mutation } from "../../../interpreter/state/events";
import { groupBy } from "../../../project/group-by";
import type { Block, Span } from "../../../syntax/tree";
import { callAt } from "../../facts/placement";
import { firstAfter } from "../../facts/visits";
import type { Evidence } from "../../rule";

export const WALKS = new Set(
  `each each_with_index each_index each_with_object each_pair each_key each_value each_slice each_cons map collect flat_map
   filter_map select filter reject inject reduce sum count group_by partition map! delete_if reject! select!`.split(
    /\s+/,
  ),
);

/** Changes examined for each walk. A long walk repeats the same few. */
const MAX_CHANGES = 64;

export function changesDuring(evidence: Evidence, walk: Called): Mutation[] {
  const all = evidence.once(changesInLoops).get(placeOf(walk.invocation.receiver) ?? "") ?? [];
  const first = firstAfter(all, walk.startedAt);
  return all.slice(first, Math.min(first + MAX_CHANGES, firstAfter(all, walk.time)));
}

function changesInLoops({ mutations }: Evidence): Map<string, Mutation[]> {
  return groupBy(mutations, ({ target, loop, frozen }) => (loop && frozen !== "yes" ? placeOf(target) : null));
}

/** Names the object. An unseen reader is taken to give the same one each time that it is called on the same holder. */
export function placeOf({ objects, provenance }: Value): string | null {
  const [object] = objects;
  if (
    provenance?.kind === "part" &&
    provenance.holder &&
    provenance.label !== null &&
    provenance.label !== "[…]" &&
    object?.klass === null
  ) {
    const holder = placeOf(provenance.holder);
    return holder && `${holder}${provenance.label}`;
  }
  return object && !object.many ? String(object.id) : null;
}

export function blockOf({ invocation: { block } }: Called): Block | null {
  return block?.kind === "closure" ? block.node : null;
}

/** The change, and each call that leads to it from the walk. */
export function placesUnder(walk: Called, mutation: Mutation): { at: Span; activation: Activation }[] {
  const places = [{ at: mutation.at, activation: mutation.activation }];
  for (
    let running = mutation.activation;
    running !== walk.activation && running.caller && running.callSite;
    running = running.caller
  ) {
    if (running.callSite !== walk.at) places.push({ at: running.callSite, activation: running.caller });
  }
  return places;
}

/** The walk's own element is handed down, call by call, to the `delete`. */
export function removesOwnElement(walk: Called, mutation: Mutation): boolean {
  const element = walk.at.kind === "for" ? walk.at.target : blockOf(walk)?.parameters.required[0];
  return placesUnder(walk, mutation).every(({ at, activation }) => {
    const [argument, ...others] = callAt(at)?.args ?? [];
    const expected =
      activation.scope.kind === "method" ? activation.scope.locals[0] : element?.kind === "local" && element.local;
    return (
      others.length === 0 &&
      argument?.kind === "local" &&
      argument.local === expected &&
      argument.local.writes.length === 1
    );
  });
}
