// The object is the receiver's own state, and the method only seems to compute an answer from it.

import { isMeantToChange, isNamedLike, isQueryName } from "../../../../conventions";
import { isElement, isProcessWide } from "../../../../effects/paths";
import {
  isCommandRoutine,
  isComputedWith,
  isLoss,
  isValueTaken,
  nameOf,
  putsInArgument,
  type BorrowedChange,
} from "../../../facts/borrowing";
import { isFoldedInto, isHandedOn, isReturnedAfter } from "../../../facts/handing-on";
import { placementOf } from "../../../facts/placement";
import { contextOf } from "../../../facts/value-context";
import type { Evidence } from "../../../rule";
import type { Loan } from "./loan";

/** `request(defaults.merge!(options))` wants the merged hash for this call, and leaves it so for all later ones. */
export function mergedForOneCall(evidence: Evidence, found: BorrowedChange): Loan | null {
  const { routine, change, node, manner } = found;
  const isState = change.path.root === "self" || isProcessWide(change.path);
  const isGiven = putsInArgument(found);
  const isMerge = change.kind === "adds" && (manner === "setsOption" || manner === "fillsDefault");
  const context = contextOf(placementOf(evidence), node);
  const isAddedForCall = manner === "appends" && change.name !== "add" && isGiven && context.kind === "argument";
  if (
    !isState ||
    !(isMerge || isAddedForCall) ||
    change.via ||
    isCommandRoutine(routine) ||
    change.path.steps.some(isMeantToChange)
  )
    return null;
  const isForCall =
    context.kind === "argument" || (context.kind === "assigned" && context.assignment.target.kind === "local");
  if (isGiven && (isForCall || (isMerge && isHandedOn(evidence, found))))
    return { reason: "what this call was given then stays there for later calls", related: [] };
  const isAnswer = context.kind === "returned" && isQueryName(nameOf(routine));
  return isAnswer ? { reason: "the entries that it wanted only for its result then stay there", related: [] } : null;
}

/** `children.map(&:errors).inject(:concat)` */
export function foldedInto(evidence: Evidence, found: BorrowedChange): Loan | null {
  const { path, route } = found.change;
  // A start that an unseen reader gives, as in `inject(model.unscoped)`, has probably been made for the purpose.
  const isNew = route.isGuessed === true && !path.steps.some(isElement);
  if (path.root === "yield" || isNew || isCommandRoutine(found.routine) || !isFoldedInto(evidence, found)) return null;
  return { reason: "then builds its result in that very object, not in a copy", related: [] };
}

export function ownStateInQuery(evidence: Evidence, found: BorrowedChange): Loan | null {
  const { routine, change, manner, node } = found;
  const name = routine.member?.name ?? "";
  const takesAnything =
    routine.effects.parameters.length > 0 || ("parameters" in routine.node && routine.node.parameters.block !== null);
  const isDescribing = isNamedLike("describes", name) && !isCommandRoutine(routine) && !takesAnything;
  const isQuery = isQueryName(name) || name.endsWith("?") || isDescribing;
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
  const isResult = !name.endsWith("?") && contextOf(placementOf(evidence), node).kind === "returned";
  const isAnswer = isOperator || isResult || isValueTaken(evidence, node, routine) || isComputedWith(evidence, found);
  const isAdding = manner === "appends" && change.name !== "add?";
  const isShaped =
    (isLoss(manner) || isAdding || manner === "setsOption") && isQueryName(name) && isReturnedAfter(evidence, found);
  if (!isShaped && !((isLoss(manner) || isAdding) && isAnswer)) return null;
  return { reason: "so leaves the object changed, though it only seems to give an answer", related: [] };
}
