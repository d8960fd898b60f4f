// A reader gives the very object that an instance variable holds, so whoever changes the result changes its owner.

import type { HeapObject } from "../../../heap/object";
import { traceBack, type ProvenanceStep, type Site } from "../../../heap/provenance";
import type { Binding } from "../../../interpreter/state/events";
import { classOf, moduleOf } from "../../../interpreter/state/ruby-module";
import { hasTrait, isConversion } from "../../../models/method-facts";
import {
  activationOf,
  isConsuming,
  isData,
  isDestructive,
  isInScript,
  isSure,
  pathTo,
  receiverOf,
  subjectAt,
  type Change,
} from "../../facts/changes";
import { claimsOf } from "../../facts/claims";
import { fieldAssignment, latestBindings } from "../../facts/field-assignment";
import { startsEmpty } from "../../facts/holding";
import { isAnswer, isCommand, isTakenForCopy } from "../../facts/intent";
import { isMemo } from "../../facts/memo";
import { carries } from "../../facts/provenance-paths";
import { handedOn, relatedLocations, variableOf } from "../../facts/related-locations";
import { finalResultUse, resultOfChange, resultUseOf, useOfChangedObject } from "../../facts/result-use";
import { useAfter, type Observation } from "../../facts/uses";
import { isWrittenEmpty } from "../../facts/written";
import type { Severity } from "../../finding";
import { copyBeforeChange, copyOfPart } from "../../fixes/copy";
import type { Evidence, RuleReport } from "../../rule";
import { storesOf } from "../repeated-element/reused-object";

export function fieldChange(evidence: Evidence, change: Change): RuleReport | null {
  const { mutation, object, path } = change;
  if (!object || object.outside || !isData(change)) return null;
  const reached = path.find(isVariableRead);
  // A delegated method reads the variable and changes it in one call, which is its owner's own doing.
  if (reached?.at === mutation.at && mutation.at.kind === "call") return null;
  if (reached?.label && isOwnVariable(evidence, change, reached)) return null;
  const cache = reached ? undefined : cacheOf(evidence, change);
  const field = reached ?? cache;
  const steps = reached ? path.slice(0, path.indexOf(reached)) : path;
  const assignment = field ? fieldAssignment(evidence, field) : memoisation(evidence, change);
  const label = field?.label ?? (assignment && assignment.variable.kind !== "local" ? assignment.variable.name : null);
  const owner = (field?.holder ?? assignment?.activation.self)?.objects[0];
  if (!label) return convertedElement(evidence, change) ?? borrowedElement(evidence, change);
  const isMemoised = (isMemo(assignment?.at) || cache !== undefined) && steps.some(({ kind }) => kind === "return");
  const isForeign =
    (steps.some(({ kind }) => kind === "return") ||
      (label.startsWith(".") && steps.some(({ kind }) => kind === "local"))) &&
    !isInside(change, owner);
  // `list = (@list ||= [])` names the variable in order to fill it.
  if (path[0]?.at.kind === "assign" && isMemo(path[0].at.value) && isWrittenEmpty(path[0].at.value.value)) return null;
  const isCopy = isTakenForCopy(evidence, change, steps) || (!startsEmpty(object) && isAnswer(evidence, mutation));
  const isLocal = steps.some(({ kind }) => kind === "local");
  if (!isCopy && !isForeign && !(isLocal && isConverted(evidence, change))) return null;
  const isGlobal = isModuleState(evidence, change) && !isInside(change, owner);
  if (isBuiltHere(change, isMemoised || isGlobal, isGlobal ? path : steps) || !isSure(change)) return null;
  const seen = laterUse(evidence, change, field?.value.objects ?? [object], owner);
  const severity = severityOf(evidence, change, {
    isMemoised,
    isForeign,
    isGlobal,
    isCopy,
    isLocal,
    steps,
    seen: !!seen,
  });
  if (!severity) return null;
  const name = `\`${((field && variableOf(field)) ?? label).replace(/^\./, "")}\``;
  const place = isMemoised
    ? `the value memoised in ${name}`
    : `${steps.some(({ holder }) => holder) ? "inside" : "the object in"} ${name}${isForeign ? ownerText(owner) : ""}`;
  const subject = subjectAt(evidence, mutation.at);
  const { is, so, changes } = claimsOf(mutation, steps, field?.value);
  return {
    severity,
    span: mutation.at,
    cause: mutation,
    message:
      subject === name
        ? `This ${changes} ${name} itself and makes no copy, ${mutation.presumed ? "and then" : "so"} every later reader sees the change.`
        : `${subject} ${is} ${place}, not a copy, ${so} ${changes === "changes" ? "every later reader sees this change" : "this may change it for every later reader"}.`,
    related: relatedLocations(
      mutation.at,
      [assignment?.at, `${name} gets its object here`],
      [field?.at, `${name} is read here, and not copied`],
      ...handedOn(steps),
      [seen?.at, seen?.note ?? ""],
    ),
    fixes: copyBeforeChange(evidence, change),
  };
}

/** By far the most common change is a library's `@items << item`, where no reader and no local comes between. */
function isOwnVariable(evidence: Evidence, change: Change, reached: ProvenanceStep): boolean {
  const first = change.path.find((step) => step === reached || step.kind === "return" || step.kind === "local");
  return first === reached && !isInScript(change.mutation) && !isModuleState(evidence, change);
}

interface Signs {
  readonly isMemoised: boolean;
  /** It was got from another object's reader. */
  readonly isForeign: boolean;
  /** It hangs from a class or module, so the whole program reads it. */
  readonly isGlobal: boolean;
  readonly isCopy: boolean;
  readonly isLocal: boolean;
  readonly seen: boolean;
  readonly steps: readonly ProvenanceStep[];
}

function severityOf(evidence: Evidence, change: Change, signs: Signs): Severity | null {
  const { isMemoised, isForeign, isGlobal, isCopy, isLocal, seen, steps } = signs;
  const { mutation, object } = change;
  const isVisible = seen && isInScript(mutation);
  const isConsumed = isConsuming(mutation);
  const isEdit = isDestructive(mutation) || object?.shape === "string";
  const isInner = steps.some(({ holder }) => holder);
  if (isUpkeep(change, signs) || isOutrightRemoval(evidence, change, signs)) return null;
  if (
    isCopy &&
    isMemoised &&
    !isInner &&
    !startsEmpty(object) &&
    (isVisible || isLocal || (isForeign && isEdit && steps.some(isCallOnAnother)))
  ) {
    return isLocal && (isVisible || isEdit) ? "warning" : "information";
  }
  if (isCopy) {
    const result = resultOfChange(evidence, mutation);
    const isPlain = !isInner && (isLocal || (result !== null && resultUseOf(evidence, result) === "used"));
    if (isVisible && (isForeign || isEdit || isPlain || !startsEmpty(object))) return "information";
    if (isGlobal && !startsEmpty(object) && !isCommand(mutation.activation)) return "information";
    return isLocal || isForeign ? "hint" : null;
  }
  if (!isVisible) return isLocal && isEdit && !isConsumed ? "hint" : null;
  if (!isForeign) return "information";
  // `order.items << item` and `config.options[:key] = value` are how such readers are meant to be used.
  if (
    (isEdit && (isLocal || object?.shape !== "string")) ||
    (isMemoised && !isInner && mutation.change === "adds" && !startsEmpty(object))
  )
    return "information";
  return isLocal && (!isInner || !startsEmpty(object)) ? "information" : null;
}

/** An object at work on what it holds, or a script on an object of its own, whatever becomes of the result. */
function isUpkeep({ mutation, object }: Change, { isForeign, isLocal, steps }: Signs): boolean {
  const { activation, at } = mutation;
  if (isForeign) return activation.depth === 0 && !isLocal && (isConsuming(mutation) || mutation.change === "reorders");
  const read = steps.find(({ holder }) => holder)?.at;
  if (!read) return (!isLocal || steps.some(isCursor)) && isCommand(activation);
  const isSearched = read.kind !== "call" || !hasTrait(read.name, "readsSlot");
  return object?.shape !== "string" && (isSearched || isCommand(activation) || at.kind === "operatorAssign");
}

/** A local that is assigned more than once walks down from where it began, as in a trie. */
function isCursor({ kind, at }: ProvenanceStep): boolean {
  if (kind !== "local" || at.kind !== "assign" || at.target.kind !== "local") return false;
  return at.target.local.writes.length > 1;
}

/** In a method, a statement such as `room.items.clear` has no purpose but to take things from their owner. */
function isOutrightRemoval(evidence: Evidence, { mutation }: Change, { isLocal, isMemoised }: Signs): boolean {
  if (isLocal || isMemoised || mutation.activation.depth === 0) return false;
  return (
    /^(clear|delete|delete_at)$/.test(mutation.name) &&
    finalResultUse(evidence, mutation.at, mutation.activation) === "dropped"
  );
}

/** `line = sale[:item].to_s; line << "…"` changes what `sale` holds. */
function convertedElement(evidence: Evidence, change: Change): RuleReport | null {
  const { mutation, path } = change;
  const read = path.find(({ holder }) => holder);
  if (!read?.holder || !isConverted(evidence, change) || path.some(({ kind }) => kind === "argument")) return null;
  const seen = useAfter(evidence, mutation, read.holder.objects, () => true);
  if (!seen) return null;
  const source = evidence.quote(read.at);
  const { is, so, changes } = claimsOf(mutation, path);
  return {
    severity: "information",
    span: mutation.at,
    cause: mutation,
    message: `${subjectAt(evidence, mutation.at)} ${is} ${source} itself, because converting it makes no copy, ${so} this ${changes} ${source} too.`,
    related: relatedLocations(mutation.at, ...handedOn(path.slice(0, path.indexOf(read))), [
      seen.at,
      "The change is seen here",
    ]),
    fixes: copyBeforeChange(evidence, change),
  };
}

/** A new hash or array was filled with the objects of instance variables, as by `{ tags: @tags }`. */
function borrowedElement(evidence: Evidence, change: Change): RuleReport | null {
  const { mutation, path } = change;
  const read = path.find(({ holder }) => holder);
  const lookUp = read?.at;
  if (!read || !isInScript(mutation) || lookUp?.kind !== "call" || lookUp.block || !isSure(change)) return null;
  const steps = traceBack(read.value, (step, owner) => step.kind === "field" && carries(step, owner));
  const field = steps?.at(-1);
  const owner = field?.holder?.objects[0];
  if (!steps || !field || !owner || isInside(change, owner)) return null;
  const seen = laterUse(evidence, change, field.value.objects, owner);
  if (!seen) return null;
  const name = `\`${field.label?.replace(/^\./, "") ?? ""}\``;
  return {
    severity: "information",
    span: mutation.at,
    cause: mutation,
    message: `${evidence.quote(read.at)} is the object in ${name}${ownerText(owner)}, not a copy, so every later reader sees this change.`,
    related: relatedLocations(mutation.at, [field.at, `${name} is read here, and not copied`], [seen.at, seen.note]),
    fixes: field.at.kind === "instanceVariable" ? copyOfPart(evidence, field.at, mutation, field) : [],
  };
}

function isConverted(evidence: Evidence, { mutation, path: [newest] }: Change): boolean {
  const assignment = newest?.kind === "local" ? newest.at : null;
  const value = assignment?.kind === "assign" ? assignment.value : receiverOf(mutation.at);
  const isWanted = assignment !== null || useOfChangedObject(evidence, mutation) !== "dropped";
  return isWanted && value?.kind === "call" && isConversion(value.name);
}

/** As in `Shop.config.columns`: a method has got it from a reader of some other class or module, which keeps it. */
function isModuleState(evidence: Evidence, change: Change): boolean {
  const { mutation, path } = change;
  const root = path.findLast(isVariableRead);
  const returned = path.findLast(({ kind }) => kind === "return");
  if (mutation.activation.home.scope.kind !== "method") return false;
  // The reader that `mattr_accessor` makes has no code, so its read is placed at the call.
  if (root?.kind === "classVariable") return returned !== undefined || root.at.kind === "call";
  if (!returned) return false;
  const isRooted = root !== undefined && path.indexOf(root) > path.indexOf(returned);
  const keeper = (isRooted ? root.holder : memoisation(evidence, change)?.activation.self)?.objects[0];
  return keeper?.shape === "module" && !isInside(change, keeper);
}

/** The first call of `def all = @all ||= …` returns the new object without reading the variable. */
function memoisation(evidence: Evidence, { path }: Change): Binding | undefined {
  const returned = path.findLast(({ kind }) => kind === "return");
  const bindings = returned && latestBindings(evidence, returned.value, returned.time);
  return bindings?.find(({ activation }) => activation.callSite === returned?.at);
}

/** The first call of `def rates(day) = @cache[day] ||= …` returns what it has just stored. */
function cacheOf(evidence: Evidence, { object, path }: Change): ProvenanceStep | undefined {
  const returned = path.findLast(({ kind }) => kind === "return");
  const store = object && storesOf(evidence, object)[0];
  if (!returned || store?.change !== "stores" || store.activation.home.callSite !== returned.at) return undefined;
  return pathTo(store.target).find(isVariableRead);
}

function isCallOnAnother({ kind, at }: ProvenanceStep): boolean {
  return kind === "return" && (receiverOf(at)?.kind ?? "self") !== "self";
}

function isVariableRead({ kind }: ProvenanceStep): boolean {
  return kind === "field" || kind === "classVariable" || kind === "global";
}

function isInside({ mutation }: Change, owner: HeapObject | undefined): boolean {
  return owner !== undefined && mutation.activation.self.objects.includes(owner);
}

/** The method, or the block in a class body, that makes the change has just made the object too, and is still filling it. */
function isBuiltHere({ mutation, object }: Change, isMemoised: boolean, steps: readonly ProvenanceStep[]): boolean {
  const { home } = mutation.activation;
  if (home.method?.name === "initialize" && steps.every(({ kind }) => kind !== "return")) return true;
  const maker = home.scope.kind === "class" && home !== mutation.activation ? mutation.activation : home;
  if (maker.scope.kind === "program" || maker.scope.kind === "class" || !object || object.id < maker.frame.id)
    return false;
  return !isMemoised || steps.every((step) => step.kind !== "return" || activationOf(step).home !== home);
}

/** A read of the changed `objects`, or failing that any use of their owner. */
function laterUse(
  evidence: Evidence,
  change: Change,
  objects: readonly HeapObject[],
  owner: HeapObject | undefined,
): { readonly at: Site; readonly note: string } | undefined {
  const read = useAfter(evidence, change.mutation, objects, (use) => isReadAfresh(use, change));
  if (read) return { at: read.at, note: "The change is seen here" };
  const use = owner && useAfter(evidence, change.mutation, [owner], () => true);
  return use && { at: use.at, note: "Its owner is used afterwards, here" };
}

/** It is read out of its variable again, and not through the name that changed it. */
function isReadAfresh({ value }: Observation, { mutation }: Change): boolean {
  return pathTo(value).some((step) => isVariableRead(step) && step.time > mutation.time);
}

function ownerText(owner: HeapObject | undefined): string {
  const module = moduleOf(owner ?? null)?.name;
  const klass = owner && classOf(owner)?.realClass.name;
  return module ? ` of \`${module}\`` : klass ? ` of the \`${klass}\`` : "";
}
