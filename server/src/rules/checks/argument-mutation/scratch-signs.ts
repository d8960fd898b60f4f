// Whether a change to an argument is scratch work, or what the method is there for.

import { isMeantToChange, isNamedLike } from "../../../conventions";
import type { KeepEffect } from "../../../effects/data";
import { isElement, isNamedKey, pathKey } from "../../../effects/paths";
import type { AnalysedRoutine } from "../../../effects/project-effects";
import { collectsBlockResults, hasTrait, inPlaceTwinOf, isWriter } from "../../../models/method-facts";
import type { Part } from "../../../syntax/children";
import type { LocalVariable } from "../../../syntax/tree";
import {
  isCommandRoutine,
  isComputedWith,
  isOwnOnOtherPaths,
  isTextEdit,
  isTextOfEntry,
  isUndone,
  isValueTaken,
  localChanged,
  localReceiver,
  nameOf,
  type BorrowedChange,
} from "../../facts/borrowing";
import { isFoldedInto, isHandedOn, isReturnedAfter } from "../../facts/handing-on";
import { callAt, holdsAny, isLoopOrBlock, placementOf } from "../../facts/placement";
import { contextOf } from "../../facts/value-context";
import type { Evidence } from "../../rule";

/** Whoever appends more often than this in one method is writing to a stream. */
const MAX_APPENDS = 3;

export function isScratch(evidence: Evidence, found: BorrowedChange): boolean {
  const { routine, change, manner } = found;
  const { path, route, via } = change;
  if (route.isChecked || change.isDeferred || isUndone(evidence, found) || !path.steps.every(isElement)) return false;
  // The argument's own reader starts one of its entries on first use.
  if (via && change.isMemo && callAt(found.node)?.receiver?.kind === "local" && !callAt(found.node)?.args.length)
    return false;
  // A symbol's `to_s` is a new string.
  if (route.convertedBy === "to_s" && (isNamedLike("symbol", path.name) || nameOf(routine) === "method_missing"))
    return false;
  const inside = stepsInside(found);
  const isByName = inside.length > 0 && inside.every(isNamedKey);
  if (isTextOfEntry(evidence, found)) return true;
  if (isMeantToChange(path.name)) return isByName && isTextEdit(change);
  if (inside.some(isMeantToChange) && manner === "appends") return false;
  if (isFoldedInto(evidence, found) && !isCommandRoutine(routine)) return true;
  if (!isOptionsParameter(routine, path.name) && manner !== "transforms" && isPassedDownChain(routine, path.name))
    return false;
  const isOfAnyElement = inside.length > 0 && !isByName;
  if (isOfAnyElement && via && !isTextEdit(change)) return false;
  if (isOfAnyElement && manner !== "transforms" && manner !== "takesOption") return isElementAsScratch(evidence, found);
  // A copy, or a copy on one branch, shows that the author meant to leave the argument alone. With both, the inner
  // copy is probably made whenever it is needed.
  if (route.copiedAt && change.isPartlyCopied) return false;
  if (route.copiedAt || change.isPartlyCopied || isOwnOnOtherPaths(evidence, found))
    return manner !== "maintains" || (change.kind !== "setsField" && isComputedWith(evidence, found));
  return isScratchByManner(evidence, found, isByName);
}

/** `rows.map { |row| row.merge!(at: now) }`. Filling the lists of a table is more often what a method is for. */
function isElementAsScratch(evidence: Evidence, found: BorrowedChange): boolean {
  const { routine, change, manner, node } = found;
  const local = localReceiver(found);
  const isWalked = local?.role === "parameter" && local.scope.kind === "block" && !isMeantToChange(local.name);
  if (!isWalked || manner === "maintains" || change.name === "add" || isSharedWork(found)) return false;
  const context = contextOf(placementOf(evidence), node);
  if (context.kind === "blockResult") return collectsBlockResults(context.call.name);
  return isHandedOn(evidence, found) || (manner === "consumes" && isValueTaken(evidence, node, routine));
}

/** The elements of `*args` are the arguments themselves. */
function stepsInside({ routine, change: { path } }: BorrowedChange): readonly string[] {
  return path.steps.slice(parameterNamed(routine, path.name)?.isRest ? 1 : 0);
}

/** `isByName` is true of a change to something that the argument holds under written keys. */
function isScratchByManner(evidence: Evidence, found: BorrowedChange, isByName: boolean): boolean {
  const { routine, change, manner, node } = found;
  const { path, route, via, key, kind } = change;
  const name = nameOf(routine);
  const isConstructor = name === "initialize";
  const isOptions = isOptionsParameter(routine, path.name);
  // Ruby's own `merge` and `sort` make copies, so a caller expects no more of a namesake.
  const isCommand = isCommandRoutine(routine) && inPlaceTwinOf(name) === null;
  const isPrepared = (): boolean =>
    isHandedOn(evidence, found) ||
    (!isCommand && (isComputedWith(evidence, found) || isReturnedAfter(evidence, found)));
  const isWorkedOnAlone = (): boolean => !via && !isSharedWork(found);
  // A method that ends in `list << item`, or in a change under some condition, gives its value only by the way.
  const isLastLine =
    routine.node.body.statements.at(-1) === node && (manner !== "appends" || hasTrait(change.name, "addsAtFront"));
  const isResult = (): boolean => !isCommand && (isLastLine || isReturnedAfter(evidence, found));
  switch (isSplice(found) ? "transforms" : manner) {
    case "takesOption":
      return !isTakenOver(found) && (via !== null || isComputedWith(evidence, found) || isPrepared());
    case "transforms":
      return isConstructor || isWriter(name) || isComputedWith(evidence, found) || isPrepared();
    case "writesBack":
    case "fillsDefault":
      // With a computed key it is a tally, unless the method goes through all the keys.
      if (!isNamedKey(key) && kind === "stores" && !via && !placementOf(evidence).ancestorsOf(node).some(isLoopOrBlock))
        return false;
      if (!isNamedKey(key) && !isOptions && isRecursive(found)) return false;
      return (isOptions && isConstructor) || isPrepared() || (!isCommand && walksItself(evidence, found));
    case "setsOption":
      if (isByName && isCommand) return false;
      if (kind === "adds" && isWorkedOnAlone() && isResult()) return true;
      if (isOptions) return isConstructor || isPrepared();
      return !isByName && isHandedOn(evidence, found) && isWorkedOnAlone();
    case "consumes":
      if (isConstructor) return isValueTaken(evidence, node, routine);
      if (isNamedLike("consumer", name) || change.name === "extract_options!") return false;
      if (isByName) return !isCommand && isValueTaken(evidence, node, routine);
      return isWorkedOnAlone() && (isPrepared() || isValueTaken(evidence, node, routine));
    case "appends":
      if (route.convertedBy !== undefined || (isByName && isOptions)) return true;
      if (isByName || change.name === "add" || !isWorkedOnAlone() || addsSelfOrModule(found)) return false;
      if (isConstructor || (isHandedOn(evidence, found) && !isReturnedAfter(evidence, found))) return true;
      return isResult() && !mayBeAccumulator(found);
    case "maintains":
      if (kind === "setsField") return isNamedLike("address", path.name) && !via && isPrepared();
      if (isConstructor) return isOptions;
      if (isCommand) return false;
      return change.name === "delete"
        ? (isOptions && isComputedWith(evidence, found)) || (isWorkedOnAlone() && isHandedOn(evidence, found))
        : walksItself(evidence, found);
  }
}

/** A constructor that tidies the hash by its parameter's name, and then keeps it, has knowingly taken it over. */
function isTakenOver({ routine, node, change: { path, via } }: BorrowedChange): boolean {
  const isKept = ({ value, isDirect }: KeepEffect): boolean =>
    isDirect && value.borrowed.some((it) => pathKey(it.path) === pathKey(path));
  const isByParameter = !via && path.steps.length === 0 && callAt(node)?.receiver?.kind === "local";
  return nameOf(routine) === "initialize" && isByParameter && routine.effects.keeps.some(isKept);
}

/** An accumulator, a stream or a queue: the method and its callees, or its own further calls, all work on it. */
function isSharedWork(found: BorrowedChange): boolean {
  const same = found.routine.effects.changes.filter(({ path }) => pathKey(path) === pathKey(found.change.path));
  const appends = same.filter(({ name }) => name === "<<");
  return same.some(({ via }) => via) || appends.length > MAX_APPENDS || isRecursive(found);
}

function isRecursive({ routine, change }: BorrowedChange): boolean {
  const passesItOn = (part: Part): boolean =>
    part.kind === "call" &&
    part.name === nameOf(routine) &&
    (!part.receiver || part.receiver.kind === "local" || part.receiver.kind === "self") &&
    part.args.some((it) => it.kind === "local" && it.local.name === change.path.name);
  return holdsAny(routine.node.body, passesItOn);
}

/** `text[0, 4] = "****"` */
function isSplice({ node, change }: BorrowedChange): boolean {
  const args = change.name === "[]=" && !change.via && node.kind === "assign" ? callAt(node)?.args : undefined;
  return args?.length === 2 || args?.[0]?.kind === "range";
}

/** An accumulator comes after what is read, keeps its name, and grows at its end. */
function mayBeAccumulator(found: BorrowedChange): boolean {
  const { routine, change } = found;
  if (localChanged(found)?.role === "variable" || hasTrait(change.name, "addsAtFront")) return false;
  const isFirst = routine.effects.parameters[0]?.name === change.path.name;
  const appends = routine.effects.changes.filter(({ path }) => pathKey(path) === pathKey(change.path));
  return !isFirst || appends.length > 1;
}

/** `siblings << self` joins a list that is meant to be shared, and `base.prepend(Hooks)` is no list's method. */
function addsSelfOrModule({ node, change }: BorrowedChange): boolean {
  const added = callAt(node)?.args[0]?.kind;
  return added === "self" || (change.name === "prepend" && added !== "string");
}

/** `hash.each { |key, value| hash[key] = … }` */
function walksItself(evidence: Evidence, found: BorrowedChange): boolean {
  const local = found.change.via ? null : localChanged(found);
  const isWalk = (part: Part): boolean => {
    const walked = part.kind === "call" && part.block?.kind === "block" ? part.receiver : null;
    const source = walked?.kind === "call" && walked.name === "keys" ? walked.receiver : walked;
    return source?.kind === "local" && source.local === local;
  };
  return placementOf(evidence).ancestorsOf(found.node).some(isWalk);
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

export function parameterNamed(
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
