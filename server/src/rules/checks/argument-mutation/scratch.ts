// A public method that uses its argument as scratch: its callers, in sight or not, find their object changed.

import { isMarkedInternal, isNamedLike } from "../../../conventions";
import { SURE } from "../../../effects/data";
import type { AnalysedRoutine, ChangeStep } from "../../../effects/project-effects";
import { groupBy } from "../../../project/group-by";
import { isAmong } from "../../../project/uses";
import type { LocalVariable } from "../../../syntax/tree";
import {
  borrowedChanges,
  changeText,
  effectsOf,
  lineOfChange,
  nameOf,
  originOf,
  quotedPath,
  quotedRoutine,
  stepsOfChange,
  type BorrowedChange,
} from "../../facts/borrowing";
import { isImplicitParameter } from "../../facts/written";
import type { Fix } from "../../finding";
import { hasRoomBeside, insertion, statementBreak, suggestion } from "../../fixes/edits";
import type { Evidence, RuleReport } from "../../rule";
import { isScratch, parameterNamed } from "./scratch-signs";

/** A finding lists no more of the method's other changes than this. */
const MAX_OTHERS = 6;

export function* argumentsAsScratch(evidence: Evidence): Iterable<RuleReport> {
  const ofArguments = evidence
    .once(borrowedChanges)
    .filter(
      (it) =>
        it.change.path.root === "parameter" && (isOpenToCallers(it.routine) || isCalledUnseen(evidence, it.routine)),
    );
  // A private helper's line is told once, at the first public method that leads to it.
  const told = new Set<string>();
  const isNew = (it: BorrowedChange): boolean => !told.has(originOf(evidence, it));
  for (const changes of groupBy(ofArguments, ({ routine }) => routine.node.start).values()) {
    const scratch = changes.filter(
      (it) => isScratch(evidence, it) && !isToldInCallee(evidence, it) && !isToldInHelpersFile(evidence, it),
    );
    const [first, ...others] = scratch.filter(isNew);
    for (const it of scratch) told.add(originOf(evidence, it));
    if (first) yield report(evidence, first, others, changes);
  }
}

/** Anybody may call it, and its name does not warn them. */
function isOpenToCallers(routine: AnalysedRoutine): boolean {
  const name = nameOf(routine);
  const isInternal = (routine.member?.visibility ?? "public") !== "public" || isMarkedInternal(name);
  return !isInternal && !name.endsWith("!") && !isNamedLike("hook", name);
}

/** A private method that the project never calls is a library's hook, and gets that library's objects. */
function isCalledUnseen(evidence: Evidence, routine: AnalysedRoutine): boolean {
  const name = nameOf(routine);
  if (name.endsWith("!") || isNamedLike("hook", name) || name.startsWith("initialize")) return false;
  const project = effectsOf(evidence);
  const isUsed = (use: string): boolean => isAmong(project.own.outline.uses, use) || project.usersOf(use).length > 0;
  const hasLibraryBase = project.ask((all) => all.lineageOf(routine.owner).outside.length > 0);
  return hasLibraryBase && ![name, `.${name}`, `:${name}`].some(isUsed);
}

/** The callee is public too and has the object as its own argument, so it speaks for itself. */
function isToldInCallee(evidence: Evidence, { routine, change }: BorrowedChange): boolean {
  const steps = effectsOf(evidence).stepsTo(routine, change).slice(1);
  const speaks = ({ routine: callee, at }: ChangeStep): boolean =>
    isOpenToCallers(callee) &&
    callee.effects.changes.some((it) => it.at.start === at.start && it.path.root === "parameter");
  return !change.route.copiedAt && steps.some(speaks);
}

/** A helper that serves many files is told of in its own, where a public method leads to it too. */
function isToldInHelpersFile(evidence: Evidence, found: BorrowedChange): boolean {
  const project = effectsOf(evidence);
  const home = project.stepsTo(found.routine, found.change).at(-1)?.routine.id.path;
  if (home === undefined || home === project.own.path) return false;
  const origin = originOf(evidence, found);
  const leadsThere = (routine: AnalysedRoutine): boolean =>
    routine.effects.changes.some(
      (change) =>
        change.path.root === "parameter" &&
        change.name === found.change.name &&
        originOf(evidence, { routine, change }) === origin,
    );
  return project.routines(home).some((it) => it.member !== null && isOpenToCallers(it) && leadsThere(it));
}

function report(
  evidence: Evidence,
  first: BorrowedChange,
  others: readonly BorrowedChange[],
  all: readonly BorrowedChange[],
): RuleReport {
  const { routine, change, node } = first;
  const { path, route } = change;
  const parameter = parameterNamed(routine, path.name);
  const name = `\`${path.name}\``;
  const owner = path.steps.length === 0 ? "is the caller's own object" : "belongs to the caller";
  const why = route.copiedAt
    ? ": the copy is shallow"
    : route.convertedBy
      ? `: \`${route.convertedBy}\` may give the object itself`
      : change.isPartlyCopied
        ? ": it is copied on some paths only"
        : ", not to the method";
  const tail = path.steps.length === 0 && why.startsWith(",") ? ", not a copy" : why;
  const more = [...new Set(others.map((it) => quotedPath(it.change.path)))].filter((it) => it !== quotedPath(path));
  const also = more.length > 0 ? ` It may change ${more.slice(0, MAX_OTHERS).join(", ")} too.` : "";
  const place = (span: BorrowedChange["node"] | LocalVariable, message: string): RuleReport["related"][number] => ({
    span,
    message,
  });
  return {
    severity: "information",
    span: node,
    changedAt: lineOfChange(evidence, first),
    message: `${quotedRoutine(routine)} ${changeText(change, quotedPath(path))}, and that ${owner}${tail}.${also}`,
    related: [
      ...(parameter
        ? [
            place(
              parameter.variable,
              parameter.isCollected ? `${name} holds the caller's own objects` : `${name} is the caller's own object`,
            ),
          ]
        : []),
      ...(route.copiedAt
        ? [{ ...effectsOf(evidence).placeOf(routine, route.copiedAt), message: "This copy shares what is inside it" }]
        : []),
      ...stepsOfChange(evidence, first),
      ...others
        .filter((it) => it.node !== node)
        .slice(0, MAX_OTHERS)
        .flatMap((it) => [
          place(
            it.node,
            `${quotedPath(it.change.path)} ${it.change.doubt === SURE ? "is" : "may be"} changed here too`,
          ),
          ...stepsOfChange(evidence, it).slice(-1),
        ]),
    ],
    fixes: parameter && !parameter.isCollected ? workOnCopy(evidence, routine, parameter.variable, all) : [],
  };
}

/** Only where every change is scratch work on the argument itself, so that one shallow copy takes them all. */
function workOnCopy(
  evidence: Evidence,
  routine: AnalysedRoutine,
  { local }: LocalVariable,
  all: readonly BorrowedChange[],
): Fix[] {
  const changes = all.filter(({ change }) => change.path.name === local.name);
  const isRepaired = (it: BorrowedChange): boolean =>
    it.change.path.steps.length === 0 && it.change.doubt === SURE && isScratch(evidence, it);
  const [opening] = routine.node.body.statements;
  const statement =
    opening?.kind === "begin" && opening.body.kind === "sequence" ? opening.body.statements[0] : opening;
  // A helper's callers may count on the change.
  const name = nameOf(routine);
  const isCalledOnSelf = evidence.interpretation.program.calls.some((it) => it.name === name && !it.receiver);
  const isCalledBySuper = effectsOf(evidence).ask((all) => all.lookUp(routine.owner, name).overrides?.length !== 0);
  if (isCalledOnSelf || isCalledBySuper || effectsOf(evidence).usersOf(name).length > 0) return [];
  if (!statement || !changes.every(isRepaired) || isImplicitParameter(local) || !hasRoomBeside(evidence, statement))
    return [];
  const copy = `${local.name} = ${local.name}.dup${statementBreak(evidence, statement)}`;
  return suggestion(`Work on a copy of \`${local.name}\``, [insertion(statement.start, copy)]);
}
