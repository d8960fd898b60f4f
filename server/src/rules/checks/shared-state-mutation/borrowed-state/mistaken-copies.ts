// The method treats the object as a copy of its own: it has put it in a local, converted it, or copied it on one branch.

import { isClassName, isMeantToChange, isNamedLike, wordsOf } from "../../../../conventions";
import { ANY_ELEMENT, isElement, isNamedKey, isProcessWide, type AccessPath } from "../../../../effects/paths";
import { lastPartOf } from "../../../../project/names";
import {
  changesText,
  effectsOf,
  isCommandRoutine,
  isComputedWith,
  isOwnOnOtherPaths,
  isTextEdit,
  isTextOfEntry,
  isValueTaken,
  localChanged,
  localReceiver,
  nameOf,
  putsInArgument,
  quotedPath,
  type BorrowedChange,
} from "../../../facts/borrowing";
import { callAt } from "../../../facts/placement";
import type { Related } from "../../../finding";
import type { Evidence } from "../../../rule";
import type { Loan } from "./loan";

export function copiedOnOneBranch(evidence: Evidence, found: BorrowedChange): Loan | null {
  const { change, routine } = found;
  const isState = change.path.root === "self" ? change.path.steps.length > 0 : isProcessWide(change.path);
  if (!isState || change.via || change.route.isMemo || change.route.isGuessed || isCommandRoutine(routine)) return null;
  const isPartly = change.isPartlyCopied || isOwnOnOtherPaths(evidence, found);
  if (!isPartly || !localChanged(found) || !isComputedWith(evidence, found)) return null;
  return {
    reason: `on some paths that is ${quotedPath(change.path)} itself, not a copy`,
    related: assignmentsOfLocal(found, "is assigned here"),
  };
}

/** `label = @type.to_s; label << "!"` */
export function fromConversion(_: Evidence, found: BorrowedChange): Loan | null {
  const { path, route, via } = found.change;
  const isState = isProcessWide(path) || (path.root !== "rescued" && !path.steps.every(isElement));
  if (!isState || via || route.convertedBy !== "to_s" || !changesText(found)) return null;
  if (isNamedLike("address", path.steps.at(-1) ?? path.name)) return null;
  return {
    reason: `that may be ${quotedPath(path)} itself: \`to_s\` makes no copy of a String`,
    related: assignmentsOfLocal(found, "gets the converted object here"),
  };
}

/** `path = env["PATH_INFO"]; path.sub!(…)` edits the entry itself, and so does `config[:user].strip!`. */
export function fromEntry(evidence: Evidence, found: BorrowedChange): Loan | null {
  const { path, route, isSole, via } = found.change;
  const reader = route.givenBy?.name;
  const isOfUnknownReader = route.isGuessed && !isNamedLike("sharedContext", reader) && !isNamedLike("options", reader);
  if (path.root === "parameter" || isOfUnknownReader) return null;
  if (isTextOfEntry(evidence, found)) {
    return {
      reason: `that ${isSole ? "is" : "may be"} ${quotedPath(path)} itself, not a copy`,
      related: assignmentsOfLocal(found, "gets the object itself here, not a copy"),
    };
  }
  const [holder = path.name, key = null] = [path.name, ...path.steps].slice(-2);
  const isSetting = isNamedLike("options", holder);
  // A cache's list of something is there to be added to.
  const isCached = isNamedLike("cache", holder) && (found.manner !== "appends" || changesText(found));
  if (via || key === null || !isElement(key) || !(isSetting || isCached)) return null;
  if (isSetting && isNamedKey(key) && isTextEdit(found.change))
    return { reason: "whoever set that option may still hold the same string", related: [] };
  const isInLocal = localReceiver(found)?.role === "variable";
  if (!isInLocal || route.isMemo || found.manner === "maintains" || isCommandRoutine(found.routine)) return null;
  if (isOwnConstant(evidence, path) || !isComputedWith(evidence, found)) return null;
  return {
    reason: `that ${isSole && !route.isGuessed ? "is" : "may be"} ${quotedPath(path)} itself, so later calls see the change`,
    related: assignmentsOfLocal(found, "gets the object itself here, not a copy"),
  };
}

/** `@options = Shop.config.options`, and then `@options.merge!(given)`. */
export function sharedInField(_: Evidence, found: BorrowedChange): Loan | null {
  const { routine, change, node } = found;
  const { path, via, kind, route } = change;
  const isInField = callAt(node)?.receiver?.kind === "instanceVariable" && routine.owner.side === "instance";
  if (!isInField || !putsInArgument(found) || via || kind === "setsField" || !isProcessWide(path)) return null;
  if ([path.name, ...path.steps].some((it) => isMeantToChange(it) || isNamedLike("commonState", it))) return null;
  const is = change.isSole && !route.isGuessed ? "is" : "may be";
  return { reason: `that ${is} ${quotedPath(path)} itself, which every other instance sees too`, related: [] };
}

/** `request = @defaults; request[:url] = url; send_off(request)` */
export function stateInLocal(evidence: Evidence, found: BorrowedChange): Loan | null {
  const { routine, change, manner } = found;
  const { path, route, via } = change;
  const [holder = "", inside] = path.root === "constant" ? [lastPartOf(path.name), ...path.steps] : path.steps;
  const isState = path.root === "self" ? holder.startsWith("@") : path.root === "constant" && !isClassName(holder);
  const local = localReceiver(found);
  if (!isState || inside !== undefined || local?.role !== "variable") return null;
  if (via || route.convertedBy || route.isMemo || manner === "maintains" || manner === "consumes") return null;
  if (isMeantToChange(holder) || isNamedLike("commonState", holder) || isCommandRoutine(routine)) return null;
  // `items = @items` is often written only because a local is quicker to read.
  const isRenamed =
    !wordsOf(local.name).every((word) => wordsOf(holder).includes(word)) ||
    path.root === "constant" ||
    isNamedKey(change.key);
  if (!isRenamed || isOwnConstant(evidence, path) || !isComputedWith(evidence, found)) return null;
  return {
    reason: `that ${change.isSole ? "is" : "may be"} ${quotedPath(path)} itself, so later calls see the change`,
    related: assignmentsOfLocal(found, "gets the object itself here, not a copy"),
  };
}

/** The heap holds the value of a constant that the project assigns, and the rules that read it know more. */
function isOwnConstant(evidence: Evidence, { root, name }: AccessPath): boolean {
  return root === "constant" && effectsOf(evidence).ask((all) => all.kindOf(name)) === "constant";
}

/** `steps.each { |step| name = step.shift }` reads each row by taking it apart. */
export function rowTakenApart(evidence: Evidence, found: BorrowedChange): Loan | null {
  const { routine, change, manner, node } = found;
  const { path, via } = change;
  const receiver = callAt(node)?.receiver;
  const isRow =
    receiver?.kind === "local" && receiver.local.role === "parameter" && receiver.local.scope.kind === "block";
  const isState = path.root === "self" || isProcessWide(path);
  if (!isRow || !isState || via || manner !== "consumes" || path.steps.at(-1) !== ANY_ELEMENT) return null;
  if ([receiver.local.name, ...path.steps].some(isMeantToChange) || isNamedLike("consumer", nameOf(routine)))
    return null;
  if (!isValueTaken(evidence, node, routine)) return null;
  return { reason: `that may be ${quotedPath(path)} itself, which the next call reads too`, related: [] };
}

function assignmentsOfLocal(found: BorrowedChange, what: string): Related[] {
  const local = localChanged(found);
  if (local?.role !== "variable") return [];
  return local.writes.slice(0, 2).map((span) => ({ span, message: `\`${local.name}\` ${what}` }));
}
