// The object came from a call: of a library, a block, a memo, a cache or a collaborator's reader.

import { isClassName, isMeantToChange, isNamedLike } from "../../../../conventions";
import { SURE } from "../../../../effects/data";
import { isElement, type AccessPath } from "../../../../effects/paths";
import { lastPartOf } from "../../../../project/names";
import type { Span } from "../../../../syntax/tree";
import {
  changesText,
  effectsOf,
  isCommandRoutine,
  isComputedWith,
  isLoss,
  isTextEdit,
  isValueTaken,
  localChanged,
  nameOf,
  quotedPath,
  relatedAt,
  type BorrowedChange,
} from "../../../facts/borrowing";
import { guardsOf, mentions } from "../../../facts/guards";
import { isHandedOn, isResultTaken } from "../../../facts/handing-on";
import { lentBy, sourcesOfField } from "../../../facts/owners";
import { callAt, placementOf } from "../../../facts/placement";
import { contextOf } from "../../../facts/value-context";
import type { Evidence } from "../../../rule";
import type { Loan } from "./loan";

export function fromLibrary(evidence: Evidence, { routine, change }: BorrowedChange): Loan | null {
  const { path, route, name, via } = change;
  // A string is copied before it is handed out.
  if (path.root !== "library" || via || isTextEdit(change) || name === "<<" || name === "concat") return null;
  const related = route.givenBy ? [relatedAt(evidence, routine, route.givenBy.at, "This makes no copy")] : [];
  return { reason: `\`${path.name}\` may give that same object to every later caller`, related };
}

export function fromBlock(evidence: Evidence, found: BorrowedChange): Loan | null {
  const { change, manner, node, routine } = found;
  const isTakenApart = manner === "consumes" && isValueTaken(evidence, node, routine);
  if (change.path.root !== "yield" || change.path.steps.length > 0 || change.via || !isTakenApart) return null;
  return { reason: "that may be the block's own result, which whoever gave the block may still hold", related: [] };
}

/** `def defaults = @defaults ||= DEFAULTS`, and later `defaults[:mock] = true`. */
export function fromDefaults(evidence: Evidence, found: BorrowedChange): Loan | null {
  const { routine, change, manner } = found;
  const { path, route, via, inputs } = change;
  const isValue = path.root === "constant" && path.steps.length === 0 && !isClassName(path.name);
  if (!isValue || via || !isNamedLike("startingValue", lastPartOf(path.name))) return null;
  // `found.uniq! unless found.empty?` keeps a shared empty list from the change.
  const receiver = callAt(found.node)?.receiver;
  if (receiver?.kind === "local" && guardsOf(evidence, found.node).some((it) => mentions(it, receiver))) return null;
  if (!route.givenBy) {
    const isForCall = manner === "setsOption" && change.kind === "adds" && inputs.length > 0;
    const isLasting = isForCall && routine.owner.side === "instance" && !isCommandRoutine(routine);
    return isLasting ? { reason: "everybody starts from that object", related: [] } : null;
  }
  const related = [
    relatedAt(evidence, routine, route.givenBy.at, `\`${route.givenBy.name}\` makes no copy of ${quotedPath(path)}`),
  ];
  return {
    reason: `that ${change.isSole ? "is" : "may be"} the object in ${quotedPath(path)}, which everybody starts from`,
    related,
  };
}

/** The twin that makes a copy would have served, or the method is taking the object apart to read it. */
function isScratchWork(evidence: Evidence, found: BorrowedChange, mayAppend: boolean): boolean {
  const { routine, manner, node, change } = found;
  // Text that is built up in a local is scratch in a command too, and so is a local list that is whittled down.
  const isWhittled = change.kind === "removes" && manner !== "consumes" && isOfCollaborator(change.path);
  const isLocalWork = (changesText(found) || isWhittled) && isInLocal(found) && !change.route.isMemo;
  // So is an edit of a collaborator's text, where a command would have called the writer.
  const isEditOfOther =
    isTextEdit(change) && !change.via && isOfCollaborator(change.path) && !isNamedLike("consumer", nameOf(routine));
  if (isCommandRoutine(routine) && !isLocalWork) return isEditOfOther;
  if (manner === "transforms") return isComputedWith(evidence, found) || isOfCollaborator(change.path);
  if (manner === "maintains") return isLocalWork && isComputedWith(evidence, found);
  const isTakenOut = manner === "takesOption" && !change.via && isOfCollaborator(change.path);
  if (isTakenOut && isHandedOn(evidence, found)) return true;
  if (manner === "consumes" || manner === "takesOption") {
    return change.path.steps.some(isElement) && localChanged(found) !== null && isValueTaken(evidence, node, routine);
  }
  const isAdding = (manner === "appends" && change.name !== "add") || manner === "setsOption";
  // `failures << error` is there to add, where `list = failures; list << error` may take the list for a copy.
  const { kind } = contextOf(placementOf(evidence), node);
  const isHeld = isInLocal(found) || kind === "receiver" || kind === "argument" || kind === "assigned";
  if (!mayAppend || !isAdding || change.via) return false;
  // `def all_groups = group.ancestors.push(group)` is there for the longer list.
  return isHeld ? isComputedWith(evidence, found) : isOfCollaborator(change.path) && isResultTaken(evidence, found);
}

/** It lies in an object that a field or a parameter holds. */
function isOfCollaborator({ root, steps }: AccessPath): boolean {
  const named = steps.filter((step) => !isElement(step));
  return root === "self"
    ? named.length > 1 && named[0]?.startsWith("@") === true
    : root === "parameter" && named.length > 0;
}

function isInLocal({ node }: BorrowedChange): boolean {
  let receiver = callAt(node)?.receiver;
  while (receiver?.kind === "call" && (receiver.name === "[]" || receiver.name === "<<")) receiver = receiver.receiver;
  return receiver?.kind === "local";
}

export function fromCall(evidence: Evidence, found: BorrowedChange): Loan | null {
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
  if (route.isGuessed && !isCache && !isLikelyAttribute(found)) return null;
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
  const isSure = change.doubt === SURE && change.isSole;
  const holder = path.steps.findLast((step) => !isElement(step));
  const reason =
    holder?.slice(1) === givenBy.name
      ? `that ${isSure ? "still belongs" : "may still belong"} to the object whose ${name} gave it`
      : `that ${isSure ? "is" : "may be"} ${quotedPath(path)} itself, not a copy`;
  return { reason, related };
}

/** What a reader that we cannot see gives is often new, and the more so at the end of a chain of them. */
function isLikelyAttribute(found: BorrowedChange): boolean {
  const { root, steps } = found.change.path;
  if (root === "self" && !steps[0]?.startsWith("@"))
    return steps.length === 1 && changesText(found) && isInLocal(found);
  if (changesText(found) || found.manner === "setsOption") return true;
  // Whoever calls `to_a` on it expects something other than an array, such as an association, which gives a copy.
  if (found.change.route.convertedBy) return false;
  const readers = steps.filter((step) => step.startsWith("."));
  return (
    isOfCollaborator(found.change.path) &&
    readers.length === 1 &&
    readers[0] === steps.at(-1) &&
    found.change.kind !== "adds"
  );
}

function isHandedOver({ node, routine, change }: BorrowedChange): boolean {
  const given = change.route.givenBy;
  const isGiven = (argument: Span): boolean =>
    given !== undefined && argument.start === routine.node.start + given.at.start;
  return callAt(node)?.args.some(isGiven) ?? false;
}

/** `@mirrors = resource.mirrors`, and later `@mirrors.shift`. */
export function fromField(evidence: Evidence, found: BorrowedChange): Loan | null {
  const { routine, change, manner } = found;
  const [field = "", ...inside] = change.path.steps;
  if (change.path.root !== "self" || !field.startsWith("@") || change.via || !isLoss(manner) || isMeantToChange(field))
    return null;
  const isRemover = isCommandRoutine(routine) && isNamedLike("consumer", nameOf(routine));
  if (!inside.every(isElement) || isRemover) return null;
  for (const source of sourcesOfField(evidence, routine.owner, field) ?? []) {
    const isForeign = manner === "takesOption" && source.keep.value.made.length === 0 && source.keep.value.isUnknown;
    if (isForeign && !isCommandRoutine(routine) && isValueTaken(evidence, found.node, routine)) {
      const related = [relatedAt(evidence, source.routine, source.keep.at, `\`${field}\` gets its object here`)];
      return { reason: "the class did not make that object, so another may still rely on the key", related };
    }
    const lent = lentBy(source, inside.length > 0).find(
      ({ path }) => path.root !== "self" && !path.steps.every(isElement),
    );
    if (!lent) continue;
    const related = [
      relatedAt(evidence, source.routine, source.keep.at, `\`${field}\` gets another object's own value here`),
    ];
    return { reason: `that may be ${quotedPath(lent.path)} itself, which another object still holds`, related };
  }
  return null;
}
