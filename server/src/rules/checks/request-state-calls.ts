// The leaks of a request's data that are made inside a gem, and so show only in a call: a class's macro that an instance
// calls, and an entry of `Rails.cache` that everybody shares.

import { isRailsCache } from "../../project/marks";
import type { Call } from "../../syntax/tree";
import { effectsOf } from "../facts/borrowing";
import {
  inputAt,
  isAmbientData,
  isRequestInput,
  partsBehind,
  unitOf,
  type WorkUnit,
} from "../facts/rails/request-data";
import type { Evidence, RuleReport } from "../rule";

export const NEXT_READER: Readonly<Record<WorkUnit, string>> = {
  request: "the next request, which may be another user's,",
  job: "the next job in this process",
  mail: "the next mail that this process makes",
};

/** Given arguments, these store them in the class: the first two are Rails', and the others HTTParty's. */
const CLASS_SETTERS = /^(default|layout|headers|base_uri|basic_auth|default_params)$/;

export function* leaksThroughCalls(evidence: Evidence): Iterable<RuleReport> {
  for (const call of evidence.interpretation.program.calls) {
    const isCached = call.name === "fetch" && isRailsCache(call.receiver);
    const message = isCached ? sharedEntry(evidence, call) : isClassSetter(call) ? classSetting(evidence, call) : null;
    if (message !== null) yield { severity: "warning", span: call, message, related: [], fixes: [] };
  }
}

function isClassSetter({ name, receiver, args }: Call): boolean {
  const isOnClass = receiver?.kind === "call" && receiver.name === "class" && receiver.receiver?.kind === "self";
  return isOnClass && args.length > 0 && CLASS_SETTERS.test(name);
}

/** `self.class.default from: shop.email` */
function classSetting(evidence: Evidence, call: Call): string | null {
  const project = effectsOf(evidence);
  const routine = project.routineAround(call);
  if (!routine?.member || routine.owner.side !== "instance") return null;
  const { outside, isOwn } = project.ask((all) => ({
    outside: all.lineageOf(routine.owner).outside,
    isOwn: all.inherited({ ...routine.owner, side: "singleton" }, call.name).length > 0,
  }));
  const unit = unitOf(evidence, routine);
  const isClient = outside.includes("HTTParty");
  if (isOwn || (!unit && !isClient)) return null;
  const args = call.args.map((it) => (it.kind === "splat" ? it.value : it));
  const source = partsBehind(evidence, args).find((part) => {
    const input = inputAt(routine, part);
    return input !== null && (unit ? isRequestInput(evidence, routine, input) : !input.startsWith("."));
  });
  const reader = unit ? NEXT_READER[unit] : "every other instance";
  return source
    ? `\`${call.name}\` stores data from ${evidence.quote(source)} in the class, which lives as long as the process, so ${reader} can see it.`
    : null;
}

/** `Rails.cache.fetch("sidebar") { current_user.projects }` */
function sharedEntry(evidence: Evidence, { args: [key], block }: Call): string | null {
  const isFixed = (key?.kind === "string" || key?.kind === "symbol") && key.parts.every((it) => typeof it === "string");
  if (!isFixed || block?.kind !== "block") return null;
  const source = partsBehind(evidence, [block]).find(
    (it) => isAmbientData(it) || (it.kind === "call" && !it.receiver && it.name === "current_user"),
  );
  return source
    ? `This keeps data from ${evidence.quote(source)} in the cache under one key for everybody, so ${NEXT_READER.request} is given it.`
    : null;
}
