// What a method's run on its own says of it. A call that a subclass may override is followed only for the evidence that
// it gives to warnings, so one whose summary promises none is skipped.

import type { Heap } from "../../heap/heap";
import { traceBack, type ProvenanceStep } from "../../heap/provenance";
import { mayBeObject, type Value } from "../../heap/value";
import { countBefore } from "../../syntax/patches";
import type { Def, Program } from "../../syntax/tree";
import type { Invocation } from "../state/block";
import type { Event, Loop } from "../state/events";
import { MAX_STEPS_FOR_CHANGES, MAX_STEPS_FOR_RESULT } from "../loading/limits";
import type { Machine } from "../state/machine";

export interface Summary {
  readonly steps: number;
  /** Its result is shared, frozen or a shallow copy, or holds something that is. */
  readonly resultTells: boolean;
  readonly changesArguments: boolean;
  /** It adds to or removes from something that `self` holds, which matters to a caller that is walking it. */
  readonly resizesFields: boolean;
}

/** For a run that has just returned `result`, and made these `events`. */
export function summarise({ heap, steps }: Machine, events: readonly Event[], result: Value): Summary {
  const leadsTo = (value: Value, kind: ProvenanceStep["kind"]): boolean =>
    traceBack(
      value,
      (step) => step.kind === kind && step.chain.caller === null,
      () => true,
    ) !== null;
  const mutations = events.filter((event) => event.kind === "mutated");
  return {
    steps,
    resultTells: tells(heap, result, 0),
    changesArguments: mutations.some(({ target }) => leadsTo(target, "argument")),
    resizesFields: mutations.some(
      ({ change, target }) => ["adds", "removes", "stores"].includes(change) && leadsTo(target, "field"),
    ),
  };
}

const SHARED_SOURCES = new Set<ProvenanceStep["kind"]>([
  "argument",
  "constant",
  "classVariable",
  "global",
  "default",
  "computedDefault",
]);

function tells(heap: Heap, value: Value, depth: number): boolean {
  if (!mayBeObject(value)) return false;
  const isShared = (step: ProvenanceStep): boolean =>
    SHARED_SOURCES.has(step.kind) || (step.kind === "field" && depth === 0);
  if (traceBack(value, isShared, (step) => step.kind === "element")) return true;
  return value.objects.some((object) => {
    if (object.origin.kind === "copy") return true;
    if (object.outside || object.shape === "module") return false;
    const contents = heap.lastKnown(object);
    let holdsAny = contents.frozen === "yes";
    contents.forEachValue(
      (held) => (holdsAny ||= held.objects.some((it) => !it.outside) || (depth === 0 && tells(heap, held, 1))),
    );
    return holdsAny;
  });
}

export function isWorthFollowing(m: Machine, { args, block, node }: Invocation, def: Def): boolean {
  const summary = m.summaries.get(def);
  if (!summary) return true;
  if (summary.steps > MAX_STEPS_FOR_CHANGES) return false;
  const yields = block !== null && block.kind !== "passed";
  const tellsCaller = summary.resultTells && (node === null || node !== m.discarded);
  if ((yields || tellsCaller) && summary.steps <= MAX_STEPS_FOR_RESULT) return true;
  const givesObjects = args.keywords !== null || args.list.rest !== null || args.list.items.some(mayBeObject);
  return (summary.changesArguments && givesObjects) || (summary.resizesFields && isWalking(m.loop));
}

/** A `while` or a `loop` walks nothing. */
function isWalking(loop: Loop | null): boolean {
  if (!loop) return false;
  const { at, outer } = loop;
  return at.kind === "for" || (at.kind === "call" && at.receiver !== null) || isWalking(outer);
}

/** Of more methods with one name, a call is taken to reach only the last. */
const MAX_NAMESAKES = 3;

/** The definitions in the order `roots`, but each after those whose names it calls on `self`. */
export function calleesFirst(program: Program, roots: readonly Def[]): Def[] {
  const byName = new Map<string, Def[]>();
  for (const def of program.definitions) {
    const namesakes = byName.get(def.name);
    if (!namesakes) byName.set(def.name, [def]);
    else if (namesakes.push(def) > MAX_NAMESAKES) namesakes.shift();
  }
  const calls = program.calls
    .filter(({ receiver, name }) => receiver === null && byName.has(name))
    .sort((a, b) => a.start - b.start);
  const callees = new Map<Def, Def[]>();
  const calleesOf = (def: Def): Def[] => {
    let found = callees.get(def);
    if (found) return found;
    callees.set(def, (found = []));
    const inside = calls.slice(countBefore(calls, def.start), countBefore(calls, def.end));
    for (const name of new Set(inside.map((call) => call.name))) found.push(...(byName.get(name) ?? []));
    return found;
  };
  const ordered: Def[] = [];
  const seen = new Set<Def>();
  for (const root of roots) {
    const path = seen.has(root) ? [] : [root];
    seen.add(root);
    for (let def = path.at(-1); def; def = path.at(-1)) {
      const callee = calleesOf(def).pop();
      if (!callee) ordered.push(...path.splice(-1));
      else if (!seen.has(callee)) path.push(callee);
      if (callee) seen.add(callee);
    }
  }
  return ordered;
}
