// A project's own method only makes a changed copy, and the line that calls it drops the result.

import { calleeDepth, MAX_CALL_DEPTH } from "../../../effects/cache";
import { reachedFrom, SURE } from "../../../effects/data";
import { routineName, type AnalysedRoutine } from "../../../effects/project-effects";
import type { Part } from "../../../syntax/children";
import { effectsOf, uncalledRoutines } from "../../facts/borrowing";
import { holdsAny, placementOf } from "../../facts/placement";
import { contextOf } from "../../facts/value-context";
import type { Evidence, RuleReport } from "../../rule";

export function* droppedCopies(evidence: Evidence): Iterable<RuleReport> {
  const project = effectsOf(evidence);
  const byName = new Map(evidence.interpretation.program.calls.map((call) => [call.nameSpan.start, call]));
  for (const routine of evidence.once(uncalledRoutines)) {
    for (const { at, callees: ids, isGuessed } of routine.effects.calls) {
      const call = byName.get(routine.node.start + at.start);
      if (!call || call.block || call.name === "new" || contextOf(placementOf(evidence), call).kind !== "discarded")
        continue;
      const callees = ids.flatMap((id) => project.routine(id, calleeDepth(MAX_CALL_DEPTH, isGuessed)) ?? []);
      const [callee] = callees;
      if (!callee || !callees.every(onlyCopies) || (isGuessed && !callees.every(copiesSelf))) continue;
      const name = `\`${routineName(callee)}\``;
      yield {
        severity: "information",
        span: call,
        message: `${isGuessed ? `If this calls ${name}, that` : name} gives a changed copy and leaves the original alone, and nothing takes the copy.`,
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
