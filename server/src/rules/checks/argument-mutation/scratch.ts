// A public method that uses its argument as scratch: its callers, in sight or not, find their object changed.

import { isMarkedInternal, isMeantToChange, isNamedLike } from "../../../conventions";
import { SURE, type KeepEffect } from "../../../effects/data";
import { isElement, isNamedKey, pathKey } from "../../../effects/paths";
import type { AnalysedRoutine } from "../../../effects/project-effects";
import { isWriter } from "../../../models/method-facts";
import { groupBy } from "../../../project/group-by";
import type { Part } from "../../../syntax/children";
import type { LocalVariable } from "../../../syntax/tree";
import {
  borrowedChanges,
  changeText,
  effectsOf,
  isCommandRoutine,
  isComputedWith,
  isTextEdit,
  isTextOfEntry,
  isUndone,
  isValueTaken,
  lineOfChange,
  nameOf,
  originOf,
  quotedPath,
  quotedRoutine,
  stepsOfChange,
  type BorrowedChange,
} from "../../facts/borrowing";
import { holdsAny, isLoopOrBlock, placementOf } from "../../facts/placement";
import { isImplicitParameter } from "../../facts/written";
import type { Fix } from "../../finding";
import { hasRoomBeside, insertion, statementBreak, suggestion } from "../../fixes/edits";
import type { Evidence, RuleReport } from "../../rule";

/** A finding lists no more of the method's other changes than this. */
const MAX_OTHERS = 6;

export function* argumentsAsScratch(evidence: Evidence): Iterable<RuleReport> {
  const ofArguments = evidence
    .once(borrowedChanges)
    .filter((it) => it.change.path.root === "parameter" && isOpenToCallers(it.routine));
  // A private helper's line is told once, at the first public method that leads to it.
  const told = new Set<string>();
  const isNew = (it: BorrowedChange): boolean => !told.has(originOf(evidence, it));
  for (const changes of groupBy(ofArguments, ({ routine }) => routine.node.start).values()) {
    const scratch = changes.filter((it) => isScratch(evidence, it) && !isToldInCallee(evidence, it));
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

function isScratch(evidence: Evidence, found: BorrowedChange): boolean {
  const { routine, change, manner, node } = found;
  const { path, route, via } = change;
  if (route.isChecked || change.isDeferred || isUndone(evidence, found) || !path.steps.every(isElement)) return false;
  // A symbol's `to_s` is a new string.
  if (route.convertedBy && (isNamedLike("symbol", path.name) || nameOf(routine) === "method_missing")) return false;
  // The elements of `*args` are the arguments themselves.
  const inside = path.steps.slice(parameterNamed(routine, path.name)?.isRest ? 1 : 0);
  const isByName = inside.length > 0 && inside.every(isNamedKey);
  const isOptions = isOptionsParameter(routine, path.name);
  if (isTextOfEntry(evidence, found)) return true;
  if (isMeantToChange(path.name)) return isByName && isTextEdit(change);
  if (!isOptions && manner !== "transforms" && isPassedDownChain(routine, path.name)) return false;
  if (inside.length > 0 && !isByName && (via !== null || (manner !== "transforms" && manner !== "takesOption")))
    return false;
  // A copy, or a copy on one branch, shows that the author meant to leave the argument alone. With both, the inner
  // copy is probably made whenever it is needed.
  if (route.copiedAt && change.isPartlyCopied) return false;
  if (route.copiedAt || change.isPartlyCopied)
    return manner !== "maintains" || (change.kind !== "setsField" && isComputedWith(evidence, found));
  const isConstructor = nameOf(routine) === "initialize";
  switch (manner) {
    case "takesOption":
      return !isTakenOver(routine, found) && (via !== null || isComputedWith(evidence, found));
    case "transforms":
      return isComputedWith(evidence, found) || isWriter(nameOf(routine)) || isConstructor;
    case "writesBack":
    case "fillsDefault":
      // With a computed key it is a tally, unless the method goes through all the keys.
      if (
        !isNamedKey(change.key) &&
        change.kind === "stores" &&
        !via &&
        !placementOf(evidence).ancestorsOf(node).some(isLoopOrBlock)
      )
        return false;
      return (
        (isConstructor && isOptions) || ((isOptions || !isCommandRoutine(routine)) && isComputedWith(evidence, found))
      );
    case "setsOption":
      return isOptions && !(isByName && isCommandRoutine(routine)) && isComputedWith(evidence, found);
    case "consumes":
      return (isConstructor || (isByName && !isCommandRoutine(routine))) && isValueTaken(evidence, node, routine);
    case "appends":
      return route.convertedBy !== undefined || (isByName && isOptions);
    case "maintains":
      return isOptions && change.name === "delete" && !isCommandRoutine(routine) && isComputedWith(evidence, found);
  }
}

/** A constructor that keeps the hash has taken it over, and tidies what is now its own. */
function isTakenOver(routine: AnalysedRoutine, { change: { path, via } }: BorrowedChange): boolean {
  const isKept = ({ value, isDirect }: KeepEffect): boolean =>
    isDirect && value.borrowed.some((it) => pathKey(it.path) === pathKey(path));
  return nameOf(routine) === "initialize" && !via && path.steps.length === 0 && routine.effects.keeps.some(isKept);
}

/** A middleware hands its argument to the same method of the next one, and talks to that one by changing it. */
function isPassedDownChain(routine: AnalysedRoutine, parameter: string): boolean {
  const isOnward = (part: Part): boolean =>
    part.kind === "call" &&
    part.name === nameOf(routine) &&
    part.receiver?.kind === "instanceVariable" &&
    part.args.some((it) => it.kind === "local" && it.local.name === parameter);
  return holdsAny(routine.node.body, isOnward);
}

function parameterNamed(
  { node }: AnalysedRoutine,
  name: string,
): { variable: LocalVariable; isCollected: boolean; isRest: boolean; isHash: boolean } | null {
  if (!("parameters" in node)) return null;
  const { required, optional, rest, post, keywords, keywordRest } = node.parameters;
  const defaulted = [...optional, ...keywords];
  const all = [...required, ...post, rest, keywordRest, ...defaulted.map(({ variable }) => variable)];
  const variable = all.find((it) => it?.kind === "local" && it.local.name === name);
  if (variable?.kind !== "local") return null;
  const isHash = defaulted.some((it) => it.variable === variable && it.fallback?.kind === "hash");
  return { variable, isCollected: variable === rest || variable === keywordRest, isRest: variable === rest, isHash };
}

function isOptionsParameter(routine: AnalysedRoutine, name: string): boolean {
  const parameter = parameterNamed(routine, name);
  return isNamedLike("options", name) || (parameter !== null && (parameter.isHash || parameter.isCollected));
}

/** The callee is public too, and speaks for itself. */
function isToldInCallee(evidence: Evidence, { routine, change }: BorrowedChange): boolean {
  const callees = effectsOf(evidence)
    .stepsTo(routine, change)
    .flatMap(({ callee }) => callee ?? []);
  return !change.route.copiedAt && callees.some(isOpenToCallers);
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
