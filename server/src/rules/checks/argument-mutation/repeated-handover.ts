// One hash is handed to several consumers in a loop, and the first takes out what the others look for.

import { isMeantToChange } from "../../../conventions";
import { REMOTE, type ChangeEffect } from "../../../effects/data";
import { isNamedKey } from "../../../effects/paths";
import { routineName, type AnalysedRoutine } from "../../../effects/project-effects";
import { factsOf } from "../../../models/method-facts";
import type { Part } from "../../../syntax/children";
import { encloses } from "../../../syntax/spans";
import type { Call, LocalVariable } from "../../../syntax/tree";
import { effectsOf, nameOf, relatedAt, stepsOfChange, uncalledRoutines } from "../../facts/borrowing";
import { placementOf } from "../../facts/placement";
import { insertion, suggestion } from "../../fixes/edits";
import type { Evidence, RuleReport } from "../../rule";

/** `klass.new(options)` may reach any `initialize`. With more files that have one than this, none is searched. */
const MAX_CONSTRUCTORS = 150;

export function* handoversInLoops(evidence: Evidence): Iterable<RuleReport> {
  const routines = evidence.once(uncalledRoutines);
  for (const call of evidence.interpretation.program.calls) {
    const hasCandidate = call.args.some((it) => it.kind === "local") && factsOf(call.name) === undefined;
    const loop = hasCandidate
      ? placementOf(evidence)
          .ancestorsOf(call)
          .find((it, at, all) => repeats(it, all[at + 1]))
      : undefined;
    if (!loop || !routines.some(({ node }) => encloses(node, loop))) continue;
    for (const [position, argument] of call.args.entries()) {
      if (argument.kind === "splat") break;
      if (
        argument.kind !== "local" ||
        argument.local.writes.some((it) => encloses(loop, it)) ||
        isMeantToChange(argument.local.name)
      )
        continue;
      const found = report(evidence, call, argument, position);
      if (found) yield found;
    }
  }
}

function repeats(part: Part, parent: Part | undefined): boolean {
  if (part.kind !== "block") return part.kind === "for";
  const yields = parent?.kind === "call" ? factsOf(parent.name)?.yields : undefined;
  return yields === "parts" || yields === "partThenMemo";
}

function report(evidence: Evidence, call: Call, argument: LocalVariable, position: number): RuleReport | null {
  const { name } = argument.local;
  const { callees, isGuessed } = calleesOf(evidence, call, name, position);
  for (const callee of callees) {
    const parameter = callee.effects.parameters[position];
    const isPositional = parameter?.kind === "required" || parameter?.kind === "optional";
    const takesOut = ({ path, kind, key, doubt }: ChangeEffect): boolean =>
      path.root === "parameter" &&
      path.name === parameter?.name &&
      path.steps.length === 0 &&
      kind === "removes" &&
      isNamedKey(key) &&
      doubt !== REMOTE;
    const change = isPositional ? callee.effects.changes.find(takesOut) : undefined;
    if (!change || nameOf(callee).endsWith("!")) continue;
    const key = `\`${change.key?.slice(1, -1) ?? ""}\``;
    const who = `\`${routineName(callee)}\``;
    const consumer = isGuessed ? `${who}, which this call may reach,` : who;
    return {
      severity: "information",
      span: call,
      message: `Every pass hands on the same \`${name}\`, and ${consumer} takes ${key} out of it, so later passes may not find that key.`,
      related: [
        relatedAt(evidence, callee, change.at, `${key} is taken out here`),
        ...stepsOfChange(evidence, { routine: callee, change }),
      ],
      fixes: suggestion(`Give each pass a copy of \`${name}\``, [insertion(argument.end, ".dup")]),
    };
  }
  return null;
}

function calleesOf(
  evidence: Evidence,
  call: Call,
  name: string,
  position: number,
): { callees: readonly AnalysedRoutine[]; isGuessed: boolean } {
  const project = effectsOf(evidence);
  const known = project.calleesAt(call.nameSpan);
  if (known) return known;
  // A mailer's class, for one, hands the call to an instance.
  const namesakes = call.receiver ? [] : project.ask((all) => all.definers(call.name));
  if (namesakes.length === 1)
    return { callees: namesakes.flatMap((it) => project.routineOf(it) ?? []), isGuessed: true };
  const isAnyClass = call.name === "new" && call.receiver?.kind === "local";
  const constructors = isAnyClass ? project.ask((all) => all.definers("initialize")) : [];
  const callees =
    constructors.length > MAX_CONSTRUCTORS ? [] : constructors.flatMap((it) => project.routineOf(it) ?? []);
  const fits = ({ effects: { parameters } }: AnalysedRoutine): boolean =>
    parameters[position]?.name === name &&
    parameters.filter(({ kind }) => kind === "required").length <= call.args.length;
  return { callees: callees.filter(fits), isGuessed: true };
}
