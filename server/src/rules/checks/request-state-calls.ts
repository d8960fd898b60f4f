// The leaks of a request's data that are made inside a gem, and so show only in a call: a class's macro that an instance
// calls, a gem's `configure`, and an entry of `Rails.cache` that everybody shares.

import type { AnalysedRoutine } from "../../effects/project-effects";
import { isRailsCache } from "../../project/marks";
import { writtenName } from "../../project/names";
import { withoutSplat, type Part } from "../../syntax/children";
import type { Call, Constant } from "../../syntax/tree";
import { effectsOf } from "../facts/borrowing";
import { placementOf } from "../facts/placement";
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
    const message = messageFor(evidence, call);
    if (message !== null) yield { severity: "warning", span: call, message, related: [], fixes: [] };
  }
}

function messageFor(evidence: Evidence, call: Call): string | null {
  if (call.name === "fetch" && isRailsCache(call.receiver)) return sharedEntry(evidence, call);
  if (call.name === "configure" && call.receiver?.kind === "constant") return gemSetting(evidence, call, call.receiver);
  return isClassSetter(call) ? classSetting(evidence, call) : null;
}

/** `Geocoder.configure(language: params[:lang])`, or the same with a block. */
function gemSetting(evidence: Evidence, call: Call, gem: Constant): string | null {
  const project = effectsOf(evidence);
  const routine = placementOf(evidence).methodAround(call) && project.routineAround(call);
  const unit = routine && unitOf(evidence, routine, call);
  if (!unit || project.ask((all) => all.kindOf(all.resolve(project.own, routine.position, writtenName(gem) ?? ""))))
    return null;
  const given = [...call.args.map(withoutSplat), ...(call.block?.kind === "block" ? [call.block] : [])];
  const source = partsBehind(evidence, given).find((part) => isRequestData(evidence, routine, part));
  return source
    ? `This may store data from ${evidence.quote(source)} in the settings of ${evidence.quote(gem)}, which live as long as the process, so ${NEXT_READER[unit]} can see it.`
    : null;
}

function isRequestData(evidence: Evidence, routine: AnalysedRoutine, part: Part): boolean {
  const input = inputAt(routine, part);
  return isAmbientData(part) || (input !== null && isRequestInput(evidence, routine, input));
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
  const source = partsBehind(evidence, call.args.map(withoutSplat)).find((part) =>
    unit ? isRequestData(evidence, routine, part) : inputAt(routine, part)?.startsWith(".") === false,
  );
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
