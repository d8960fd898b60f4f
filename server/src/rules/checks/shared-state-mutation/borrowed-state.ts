// A method that is there to give an answer changes state which it has only borrowed: a memo, a cache's entry, what a
// collaborator's reader gives, or `self`.

import { isClassName, isMeantToChange, isNamedLike, isQueryName } from "../../../conventions";
import { SURE } from "../../../effects/data";
import { isElement, RESCUED, isProcessWide } from "../../../effects/paths";
import { groupBy } from "../../../project/group-by";
import { lastPartOf } from "../../../project/names";
import type { Span } from "../../../syntax/tree";
import {
  borrowedChanges,
  changeText,
  effectsOf,
  isCommandRoutine,
  isComputedWith,
  changesText,
  isTextEdit,
  isTextOfEntry,
  isUndone,
  isValueTaken,
  lineOfChange,
  localChanged,
  quotedPath,
  quotedRoutine,
  relatedAt,
  stepsOfChange,
  type BorrowedChange,
} from "../../facts/borrowing";
import { lentBy, sourcesOfField } from "../../facts/owners";
import { callAt, placementOf } from "../../facts/placement";
import { contextOf } from "../../facts/value-context";
import type { Related } from "../../finding";
import type { Evidence, RuleReport } from "../../rule";

/** Why the object is not the method's to change, and where that shows. */
interface Loan {
  readonly reason: string;
  readonly related: readonly Related[];
}

export function* borrowedStateAsScratch(evidence: Evidence): Iterable<RuleReport> {
  for (const changes of groupBy(evidence.once(borrowedChanges), ({ routine }) => routine.node.start).values()) {
    for (const found of changes) {
      const loan = isCandidate(evidence, found) ? loanOf(evidence, found) : null;
      if (!loan) continue;
      const { routine, change, node } = found;
      const receiver = change.via ? null : callAt(node)?.receiver;
      const object = receiver ? evidence.quote(receiver) : quotedPath(change.path);
      yield {
        severity: "information",
        span: node,
        changedAt: lineOfChange(evidence, found),
        message: `${quotedRoutine(routine)} ${changeText(change, object)}, and ${loan.reason}.`,
        related: [...loan.related, ...stepsOfChange(evidence, found)],
        fixes: [],
      };
      break;
    }
  }
}

function isCandidate(evidence: Evidence, found: BorrowedChange): boolean {
  const { routine, change } = found;
  const { route } = change;
  if (route.isChecked || route.copiedAt || routine.member?.name.endsWith("!")) return false;
  return !(change.isMemo && change.kind === "setsField") && !isUndone(evidence, found);
}

function loanOf(evidence: Evidence, found: BorrowedChange): Loan | null {
  return (
    fromLibrary(evidence, found) ??
    fromBlock(evidence, found) ??
    fromDefaults(evidence, found) ??
    copiedOnOneBranch(evidence, found) ??
    fromCall(evidence, found) ??
    fromField(evidence, found) ??
    fromEntry(evidence, found) ??
    mergedForOneCall(evidence, found) ??
    ownStateInQuery(evidence, found)
  );
}

function fromLibrary(evidence: Evidence, { routine, change }: BorrowedChange): Loan | null {
  const { path, route, name, via } = change;
  // A string is copied before it is handed out.
  if (
    path.root !== "library" ||
    path.name === RESCUED ||
    via ||
    isTextEdit(change) ||
    name === "<<" ||
    name === "concat"
  )
    return null;
  const related = route.givenBy ? [relatedAt(evidence, routine, route.givenBy.at, "This makes no copy")] : [];
  return { reason: `\`${path.name}\` may give that same object to every later caller`, related };
}

function fromBlock(evidence: Evidence, found: BorrowedChange): Loan | null {
  const { change, manner, node, routine } = found;
  const isTakenApart = manner === "consumes" && isValueTaken(evidence, node, routine);
  if (change.path.root !== "yield" || change.path.steps.length > 0 || change.via || !isTakenApart) return null;
  return { reason: "that may be the block's own result, which whoever gave the block may still hold", related: [] };
}

/** `def defaults = @defaults ||= DEFAULTS`, and later `defaults[:mock] = true`. */
function fromDefaults(evidence: Evidence, { routine, change }: BorrowedChange): Loan | null {
  const { path, route, via } = change;
  const isValue = path.root === "constant" && path.steps.length === 0 && !isClassName(path.name);
  if (!isValue || via || !route.givenBy || !isNamedLike("startingValue", lastPartOf(path.name))) return null;
  const related = [
    relatedAt(evidence, routine, route.givenBy.at, `\`${route.givenBy.name}\` makes no copy of ${quotedPath(path)}`),
  ];
  return {
    reason: `that ${change.isSole ? "is" : "may be"} the object in ${quotedPath(path)}, which everybody starts from`,
    related,
  };
}

function copiedOnOneBranch(evidence: Evidence, found: BorrowedChange): Loan | null {
  const { change, routine } = found;
  const isState = change.path.root === "self" || isProcessWide(change.path);
  const local = localChanged(found);
  if (!change.isPartlyCopied || !isState || change.via || change.route.isMemo || change.route.isGuessed || !local)
    return null;
  if (isCommandRoutine(routine) || !isComputedWith(evidence, found)) return null;
  const related = local.writes.slice(0, 2).map((span) => ({ span, message: `\`${local.name}\` is assigned here` }));
  return { reason: `on some paths that is ${quotedPath(change.path)} itself, not a copy`, related };
}

/** The twin that makes a copy would have served, or the method is taking the object apart to read it. */
function isScratchWork(evidence: Evidence, found: BorrowedChange, mayAppend: boolean): boolean {
  const { routine, manner, node, change } = found;
  // Text that is built up in a local is scratch in a command too.
  if (isCommandRoutine(routine) && !(changesText(found) && isInLocal(found) && !change.route.isMemo)) return false;
  if (manner === "transforms") return isComputedWith(evidence, found);
  if (manner === "consumes" || manner === "takesOption") {
    return change.path.steps.some(isElement) && localChanged(found) !== null && isValueTaken(evidence, node, routine);
  }
  const isAdding = (manner === "appends" && change.name !== "add") || manner === "setsOption";
  // `failures << error` is there to add, where `list = failures; list << error` may take the list for a copy.
  const { kind } = contextOf(placementOf(evidence), node);
  const isHeld = isInLocal(found) || kind === "receiver" || kind === "argument" || kind === "assigned";
  return mayAppend && isAdding && !change.via && isHeld && isComputedWith(evidence, found);
}

function isInLocal({ node }: BorrowedChange): boolean {
  let receiver = callAt(node)?.receiver;
  while (receiver?.kind === "call" && (receiver.name === "[]" || receiver.name === "<<")) receiver = receiver.receiver;
  return receiver?.kind === "local";
}

function fromCall(evidence: Evidence, found: BorrowedChange): Loan | null {
  const { routine, change } = found;
  const { path, route } = change;
  const { givenBy } = route;
  if (path.root === "yield") return null;
  const isCache = isNamedLike("commonState", givenBy?.name);
  // A cache or a registry is there to be filled, but not its entries, and it is not there to be filtered.
  const isPlainUse = isCache
    ? !isElement(path.steps.at(-1) ?? "") && !(found.manner === "transforms" && isInLocal(found))
    : isMeantToChange(givenBy?.name ?? "");
  if (!givenBy || isPlainUse) return null;
  // Where a method of the object's own makes the change, the caller has asked for it.
  if (change.via && !isHandedOver(found)) return null;
  // What a reader that we cannot see gives is often new, so only the edits of an attribute's text count.
  const isText = changesText(found);
  const isOfCollaborator = path.root !== "self" || path.steps[0]?.startsWith("@") === true;
  if (route.isGuessed && !isCache && !(isOfCollaborator && (isText || found.manner === "setsOption"))) return null;
  const isOwnField =
    path.root === "self" && path.steps.filter((step) => !isElement(step)).length <= 1 && !route.isGuessed;
  if (!route.isMemo && (isOwnField || path.steps.every(isElement))) return null;
  if (!isScratchWork(evidence, found, !route.isGuessed || localChanged(found)?.role === "variable")) return null;
  const callee = givenBy.callee && effectsOf(evidence).routine(givenBy.callee);
  const memo = callee?.effects.keeps.find(({ isMemo, isDirect }) => isMemo && isDirect);
  const name = `\`${givenBy.name}\``;
  const related = [
    ...(callee && memo ? [relatedAt(evidence, callee, memo.at, `${name} keeps its result here`)] : []),
    relatedAt(
      evidence,
      routine,
      givenBy.at,
      `${name} ${change.doubt === SURE ? "gives" : "may give"} the object itself, not a copy`,
    ),
  ];
  if (route.isMemo)
    return {
      reason: `${name} ${change.doubt === SURE ? "gives" : "may give"} that same object to its next caller`,
      related,
    };
  return {
    reason: `that ${change.doubt === SURE ? "still belongs" : "may still belong"} to the object whose ${name} gave it`,
    related,
  };
}

function isHandedOver({ node, routine, change }: BorrowedChange): boolean {
  const given = change.route.givenBy;
  const isGiven = (argument: Span): boolean =>
    given !== undefined && argument.start === routine.node.start + given.at.start;
  return callAt(node)?.args.some(isGiven) ?? false;
}

/** `path = env["PATH_INFO"]; path.sub!(…)` edits the entry itself. */
function fromEntry(evidence: Evidence, found: BorrowedChange): Loan | null {
  const { path, route, isSole } = found.change;
  const local = localChanged(found);
  const isOfUnknownReader = route.isGuessed === true && !isNamedLike("sharedContext", route.givenBy?.name);
  if (path.root === "parameter" || isOfUnknownReader || !local || !isTextOfEntry(evidence, found)) return null;
  const related = local.writes
    .slice(0, 1)
    .map((span) => ({ span, message: `\`${local.name}\` gets the object itself here, not a copy` }));
  return { reason: `that ${isSole ? "is" : "may be"} ${quotedPath(path)} itself, not a copy`, related };
}

/** `request(defaults.merge!(options))` wants the merged hash for this call, and leaves it so for all later ones. */
function mergedForOneCall(evidence: Evidence, { routine, change, node, manner }: BorrowedChange): Loan | null {
  const isState = change.path.root === "self" || isProcessWide(change.path);
  const isGiven = change.inputs.some((input) => routine.effects.parameters.some(({ name }) => name === input));
  const isMerge = change.kind === "adds" && (manner === "setsOption" || manner === "fillsDefault");
  const context = contextOf(placementOf(evidence), node);
  const isForCall =
    context.kind === "argument" || (context.kind === "assigned" && context.assignment.target.kind === "local");
  if (
    !isState ||
    !isGiven ||
    !isMerge ||
    !isForCall ||
    change.via ||
    isCommandRoutine(routine) ||
    change.path.steps.some(isMeantToChange)
  )
    return null;
  return { reason: "what this call was given then stays there for later calls", related: [] };
}

/** `@mirrors = resource.mirrors`, and later `@mirrors.shift`. */
function fromField(evidence: Evidence, found: BorrowedChange): Loan | null {
  const { routine, change, manner } = found;
  const [field = "", ...inside] = change.path.steps;
  const isLoss = manner === "consumes" || manner === "transforms" || manner === "takesOption";
  if (change.path.root !== "self" || !field.startsWith("@") || change.via || !isLoss || isMeantToChange(field))
    return null;
  if (!inside.every(isElement)) return null;
  for (const source of sourcesOfField(evidence, routine.owner, field) ?? []) {
    const isForeign = manner === "takesOption" && source.keep.value.made.length === 0 && source.keep.value.isUnknown;
    if (isForeign && !isCommandRoutine(routine) && isValueTaken(evidence, found.node, routine)) {
      const related = [relatedAt(evidence, source.routine, source.keep.at, `\`${field}\` gets its object here`)];
      return { reason: "the class did not make that object, so another may still rely on the key", related };
    }
    const lent = lentBy(source, inside.length > 0).find(
      ({ path, route }) => route.givenBy && path.steps.some((it) => !isElement(it)) && path.root !== "self",
    );
    if (!lent) continue;
    const related = [
      relatedAt(evidence, source.routine, source.keep.at, `\`${field}\` gets another object's own value here`),
    ];
    return {
      reason: `that may still belong to the object whose \`${lent.route.givenBy?.name ?? ""}\` gave it`,
      related,
    };
  }
  return null;
}

function ownStateInQuery(evidence: Evidence, found: BorrowedChange): Loan | null {
  const { routine, change, manner, node } = found;
  const name = routine.member?.name ?? "";
  const isQuery = isQueryName(name) || name.endsWith("?");
  const { root, steps } = change.path;
  const isOperator = /^[-+*&]$/.test(name);
  if (
    !isQuery ||
    name === "each" ||
    name === "render" ||
    root !== "self" ||
    (change.via && !isOperator) ||
    change.route.isGuessed ||
    change.route.convertedBy
  )
    return null;
  if (steps.some((step) => isMeantToChange(step) || isNamedLike("commonState", step)) || change.kind === "reorders")
    return null;
  const isLoss = manner === "transforms" || manner === "consumes" || manner === "takesOption";
  const isAnswer = isOperator || isValueTaken(evidence, node, routine) || isComputedWith(evidence, found);
  if (!(isLoss || manner === "appends") || !isAnswer) return null;
  return { reason: "so leaves the object changed, though it only seems to give an answer", related: [] };
}
