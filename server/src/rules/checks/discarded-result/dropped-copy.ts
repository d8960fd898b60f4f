// A project's own method only makes a copy, and the line that calls it drops the result, or changes it and then drops it.

import { calleeDepth, MAX_CALL_DEPTH } from "../../../effects/cache";
import { reachedFrom, SURE, type MadeObject } from "../../../effects/data";
import { routineName, type AnalysedRoutine } from "../../../effects/project-effects";
import { CORE_CLASSES } from "../../../effects/surroundings";
import { factsOf } from "../../../models/method-facts";
import type { Part } from "../../../syntax/children";
import type { Call, Node } from "../../../syntax/tree";
import { effectsOf, isCommandRoutine, uncalledRoutines } from "../../facts/borrowing";
import { callAt, holdsAny, placementOf } from "../../facts/placement";
import { contextOf } from "../../facts/value-context";
import type { Evidence, RuleReport } from "../../rule";

export function* droppedCopies(evidence: Evidence): Iterable<RuleReport> {
  const project = effectsOf(evidence);
  const byName = new Map(evidence.interpretation.program.calls.map((call) => [call.nameSpan.start, call]));
  for (const routine of evidence.once(uncalledRoutines)) {
    for (const { at, callees: ids, isGuessed } of routine.effects.calls) {
      const call = byName.get(routine.node.start + at.start);
      if (!call || call.block || call.name === "new") continue;
      const change = lostChangeTo(evidence, call, routine);
      if (!change && contextOf(placementOf(evidence), call).kind !== "discarded") continue;
      const callees = ids.flatMap((id) => project.routine(id, calleeDepth(MAX_CALL_DEPTH, isGuessed)) ?? []);
      const [callee] = callees;
      if (!callee || !callees.every(change ? onlyCopiesState : onlyCopies)) continue;
      // `response.headers[key] = value` is far more often a gem's reader than the project's one namesake.
      if (isGuessed && (change || !callees.every(copiesSelf))) continue;
      const name = `\`${routineName(callee)}\``;
      const outcome = change
        ? "gives a new copy each time, and nothing keeps this one, so the change is lost"
        : "gives a changed copy and leaves the original alone, and nothing takes the copy";
      yield {
        severity: "information",
        span: change ?? call,
        message: `${isGuessed ? `If this calls ${name}, that` : name} ${outcome}.`,
        related: [
          {
            ...project.placeIn(callee.id.path, "nameSpan" in callee.node ? callee.node.nameSpan : callee.node),
            message: `${name} returns a new object`,
          },
        ],
        fixes: [],
      };
    }
  }
}

/** The `hosts << host` around `hosts`, if nothing takes its value. A command's last line gives one only by the way. */
function lostChangeTo(evidence: Evidence, call: Call, routine: AnalysedRoutine): Node | null {
  const placement = placementOf(evidence);
  const parent = placement.parentOf(call);
  const change = parent && parent.kind !== "block" ? callAt(parent) : null;
  if (!parent || parent.kind === "block" || change?.receiver !== call) return null;
  const facts = factsOf(change.kind === "call" ? change.name : `${change.name}=`);
  if (!facts?.mutates || (change.kind === "call" && change.block) || (facts.ambiguous && facts.mutates === "rewrites"))
    return null;
  const { kind } = contextOf(placement, parent);
  const isByTheWay =
    kind === "returned" && (parent.kind === "assign" || (isCommandRoutine(routine) && facts.returns !== "part"));
  return kind === "discarded" || isByTheWay ? parent : null;
}

/** It gives a plain copy of something that lasts, and no object of a class that might act on what it is given. */
function onlyCopiesState(routine: AnalysedRoutine): boolean {
  const isPlainCopy = ({ copyOf, type }: MadeObject): boolean =>
    copyOf.some(({ path }) => path.root !== "parameter") && (type === null || CORE_CLASSES.has(type.name));
  const { made, borrowed, isUnknown } = routine.effects.returns;
  return !isUnknown && borrowed.length === 0 && made.length > 0 && made.every(isPlainCopy);
}

function onlyCopies({ effects: { returns, changes, keeps, callsUnseen, yields }, node }: AnalysedRoutine): boolean {
  const isCopy = ({ copyOf, type }: (typeof returns.made)[number]): boolean =>
    copyOf.some(({ doubt }) => doubt === SURE) || type?.side === "instance";
  const acts = changes.length > 0 || keeps.length > 0 || callsUnseen || yields !== null;
  return (
    !acts &&
    !returns.isUnknown &&
    returns.borrowed.length === 0 &&
    returns.made.length > 0 &&
    returns.made.every(isCopy) &&
    !mayRaiseOrPrint(node.body)
  );
}

function copiesSelf({ effects }: AnalysedRoutine): boolean {
  return reachedFrom(effects.returns).some(({ path }) => path.root === "self");
}

/** A method that checks its argument, or prints it, is worth calling for that alone. */
function mayRaiseOrPrint(body: Part): boolean {
  return holdsAny(
    body,
    (it) => it.kind === "call" && (it.name === "fetch" || (!it.receiver && it.args.length > 0 && it.name !== "new")),
  );
}
