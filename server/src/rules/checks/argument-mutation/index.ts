// A parameter is the caller's own object, so a method that changes it changes it for the caller too.

import { isNamedLike } from "../../../conventions";
import type { HeapObject } from "../../../heap/object";
import { traceBack, type ProvenanceStep } from "../../../heap/provenance";
import { tableSize } from "../../../heap/table";
import type { Value } from "../../../heap/value";
import type { Activation } from "../../../interpreter/state/activation";
import type { Mutation } from "../../../interpreter/state/events";
import { addsElement, collectsBlockResults, isWriter } from "../../../models/method-facts";
import { encloses } from "../../../syntax/spans";
import {
  activationOf,
  hasLiteralKey,
  isConsuming,
  isData,
  isDestructive,
  isInScript,
  isOwnDoing,
  isSure,
  lineage,
  pathTo,
  reportableChanges,
  type Change,
} from "../../facts/changes";
import { claimsOf } from "../../facts/claims";
import { mayHold, startsEmpty } from "../../facts/holding";
import { isCommand } from "../../facts/intent";
import { repeatingLoop } from "../../facts/passes";
import { placementOf } from "../../facts/placement";
import { carries, isPartOfHolder } from "../../facts/provenance-paths";
import { handedOn, relatedLocations } from "../../facts/related-locations";
import { finalResultUse, resultUseOf } from "../../facts/result-use";
import { follows, mutationsOf, readsNameOf, useAfter, wantsContents, type Observation } from "../../facts/uses";
import { firstAfter } from "../../facts/visits";
import { isSameCode } from "../../facts/written";
import type { Fix, Severity } from "../../finding";
import { copyBeforeChange, copyOfParameter } from "../../fixes/copy";
import type { Evidence, Rule, RuleReport } from "../../rule";

/** How many callers up an argument is followed. */
const MAX_HANDOVERS = 4;

/** How far ahead the same change by another call is sought. */
const MAX_LATER_CHANGES = 12;

export const argumentMutation: Rule = {
  name: "argument-mutation",
  *check(evidence) {
    for (const change of evidence.once(reportableChanges)) {
      let isInAnnounced = false;
      for (const handover of handovers(change)) {
        isInAnnounced ||= isAnnounced(handover);
        if (isAnnounced(handover) || isFilling(evidence, handover) || isAssignedBack(evidence, handover)) continue;
        const found = report(evidence, handover);
        // With no caller in sight, the method's effects tell whether the change is scratch work.
        const isWorthTelling = found?.severity !== "hint" || (!isInAnnounced && isInScript(change.mutation));
        if (found && isWorthTelling) yield found;
      }
    }
  },
};

/** A change to, or inside, what a running method was given. */
interface Handover {
  readonly change: Change;
  /** From the change back to the parameter, which is its last step. */
  readonly path: readonly ProvenanceStep[];
  readonly parameter: ProvenanceStep;
  readonly callee: Activation;
}

/** From the innermost method outwards. */
function* handovers(change: Change): Iterable<Handover> {
  const { mutation, object } = change;
  const isParameter = (step: ProvenanceStep, owner: Value): boolean =>
    step.kind === "argument" &&
    isCallee(activationOf(step)) &&
    carries(step, owner) &&
    mutation.activation.isWithin(step.chain);
  const isInside = (step: ProvenanceStep, owner: Value): boolean =>
    isPartOfHolder(step, owner) || step.value.objects.length === 0;
  let path: readonly ProvenanceStep[] = [];
  for (let count = 0; count < MAX_HANDOVERS; count++) {
    const further = traceBack(path.at(-1)?.value ?? mutation.target, isParameter, isInside);
    const parameter = further?.at(-1);
    if (!further || !parameter || isOwnDoing(mutation, further)) return;
    path = [...path, ...further];
    const callee = activationOf(parameter);
    // The array of `*args`, and whatever the method has put into its argument, are its own.
    if (object && !object.outside && object.id > callee.frame.id) return;
    yield { change, path, parameter, callee };
  }
}

/** A method, or a block that is called for its result. Whoever walks with `each` means to reach the real elements. */
function isCallee({ scope, callSite }: Activation): boolean {
  return (
    scope.kind === "method" ||
    (callSite?.kind === "call" &&
      (["call", "inject", "reduce"].includes(callSite.name) || collectsBlockResults(callSite.name)))
  );
}

function isAnnounced({ callee }: Handover): boolean {
  const name = callee.method?.name ?? "";
  return callee.scope.kind === "method" && (name.endsWith("!") || isNamedLike("hook", name));
}

/** After `tree = insert(tree, value)` the caller has what it asked for, and no name for how things were. */
function isAssignedBack(evidence: Evidence, { callee: { callSite } }: Handover): boolean {
  const parent = callSite && placementOf(evidence).parentOf(callSite);
  if (callSite?.kind !== "call" || parent?.kind !== "assign") return false;
  return callSite.args.some((it) => it.kind !== "splat" && isSameCode(it, parent.target));
}

function isFilling(evidence: Evidence, { change: { mutation, object }, parameter }: Handover): boolean {
  const name = parameter.label ?? "";
  if (isNamedLike("workingObject", name) && mutation.change !== "rewrites") return true;
  if (isNamedLike("accumulator", name) && !isDestructive(mutation)) return true;
  const first = object && mutationsOf(evidence, object)[0];
  if (!first || isNamedLike("options", name) || hasLiteralKey(first) || isFilledByMaker(first, object)) return false;
  const { list, table, text } = first.heap.lastKnown(object);
  return list?.size === 0 || text === "" || (table !== null && tableSize(table) === 0);
}

/** `list = []; list << 1`, where a parameter's default would have no assignment behind it. */
function isFilledByMaker({ activation, target }: Mutation, object: HeapObject): boolean {
  return activation.home === homeOf(object) && target.provenance !== null;
}

function homeOf({ chain }: HeapObject): Activation | undefined {
  return (chain as Activation | null)?.home;
}

function report(evidence: Evidence, handover: Handover): RuleReport | null {
  const { change, path, parameter, callee } = handover;
  const { mutation } = change;
  if (callee.scope.kind === "block" && !isInScript(mutation)) return null;
  const seen = isInScript(mutation) ? callersUse(evidence, handover) : undefined;
  const severity = severityOf(evidence, handover, seen !== undefined);
  if ((severity === "hint" && callee.scope.kind === "block") || !isSure(change)) return null;
  const name = `\`${parameter.label ?? ""}\``;
  const owner = callee.scope.kind === "block" ? "the object that the block was given" : "the caller's own object";
  const isInside = path.some(({ holder }) => holder);
  const { is, changes } = claimsOf(mutation, path, parameter.value);
  const what = isInside ? "this change inside it" : "this change";
  const reader = seen ? evidence.quote(seen.at) : name;
  const isGuess = is !== "is" || changes !== "changes";
  const effect = isGuess
    ? `this may change ${isInside ? "what is in " : ""}${reader === name ? "it for the caller" : reader} too`
    : `${what} ${reader === name ? "is seen outside too" : `shows in ${reader} too`}`;
  // After `scope = scope.to_a` the name may have a copy.
  const stillIs = path.some(({ kind, label }) => kind === "local" && label === parameter.label) ? is : "is";
  return {
    severity,
    span: mutation.at,
    cause: mutation,
    message: `${name} ${stillIs} ${owner}, not a copy, so ${effect}.`,
    related: relatedLocations(
      mutation.at,
      ...handedOn(path),
      [parameter.at, `${name} is ${owner}`],
      [seen?.at, "The change is seen here"],
    ),
    fixes: fixesFor(evidence, handover),
  };
}

/** A use outside the call, by a name that the caller had before it. */
function callersUse(evidence: Evidence, { change, parameter, callee }: Handover): Observation | undefined {
  const isCallers = ({ activation, value }: Observation): boolean =>
    !activation.isWithin(callee) && traceBack(value, (step) => step === parameter) === null;
  const objects = new Set([...parameter.value.objects, ...lineage(change), ...splatted(evidence, change, callee)]);
  return useAfter(evidence, change.mutation, [...objects], isCallers);
}

/** `call(**options)` and `call(*list)` hand over what a collection holds, and leave no provenance to it. */
function splatted(evidence: Evidence, { mutation, object }: Change, { callSite, frame }: Activation): HeapObject[] {
  const { reads } = evidence.interpretation;
  const last = reads[firstAfter(reads, frame.id) - 1];
  if (!last || !object || !callSite || !encloses(callSite, last.at)) return [];
  return last.value.objects.filter((holder) => holder.shape !== "instance" && mayHold(mutation.heap, holder, object));
}

function severityOf(evidence: Evidence, handover: Handover, isSeen: boolean): Severity {
  const { change, callee } = handover;
  const { mutation } = change;
  if (!callee.caller) return "hint";
  // A caller that has just made a copy has made it for this.
  if (change.object?.origin.kind === "copy" && homeOf(change.object) === callee.caller.home && callee.caller.depth > 0)
    return "hint";
  if (isInScript(mutation)) {
    if (!isSeen || !isSideEffect(evidence, handover)) return "hint";
    return isRemovedAgain(evidence, change) ? "warning" : "information";
  }
  // Inside a library, a helper that changes what its caller has made, or uses it up, is nearly always meant to.
  const isLoss = isDestructive(mutation) && !isConsuming(mutation);
  const isDirect = handover.path.every(({ holder }) => !holder) && callee.scope.kind === "method";
  const isHarm = (isLoss && isKept(handover)) || isGivenAgain(evidence, handover);
  return isHarm && isDirect && isQuery(evidence, handover) ? "information" : "hint";
}

/** The caller has written one hash of options for several calls, and the next finds it as this one leaves it. */
function isGivenAgain(evidence: Evidence, { change: { mutation, object }, parameter, callee }: Handover): boolean {
  if (object?.shape !== "hash" || object.outside || !isNamedLike("options", parameter.label)) return false;
  if (homeOf(object) !== callee.caller?.home || startsEmpty(object) || isCommand(callee)) return false;
  const { at, time } = mutation;
  const loop = repeatingLoop(mutation.loop);
  if (loop && object.id < loop.startedAt && loop.startedAt < callee.frame.id) return true;
  const later = mutationsOf(evidence, object);
  const next = firstAfter(later, time);
  return later
    .slice(next, next + MAX_LATER_CHANGES)
    .some((it) => it.at === at && !it.activation.isWithin(callee) && follows(evidence, mutation, it));
}

/** The caller took it straight from an instance variable or a constant, where it stays. */
function isKept({ parameter: { value }, callee, change: { object } }: Handover): boolean {
  // An `initialize` that hands its own new hash to `super` is still setting up.
  const { home } = callee.caller ?? callee;
  if (home.method?.name === "initialize" && object && !object.outside && homeOf(object) === home) return false;
  const [read] = pathTo(value);
  return (
    (read?.kind === "field" || read?.kind === "constant" || read?.kind === "classVariable") &&
    read.label !== "ENV" &&
    read.label !== "ARGV"
  );
}

/** The method is called for something other than this change. */
function isSideEffect(evidence: Evidence, handover: Handover): boolean {
  const { change, callee, path } = handover;
  const { mutation } = change;
  const isOwn = (use: Observation): boolean =>
    use.activation.home === callee.home && wantsContents(evidence, use) && path.some((step) => readsNameOf(use, step));
  const later = (wanted: (use: Observation) => boolean): boolean =>
    useAfter(evidence, mutation, lineage(change), (use) => isOwn(use) && wanted(use)) !== undefined;
  const isReturned = ({ at }: Observation): boolean => resultUseOf(evidence, at) === "returned";
  // Sorting in place and moving on a board assign by index, and surprise only where the array also comes back as a result.
  if (mutation.name === "[]=" && change.object?.shape === "array")
    return isQuery(evidence, handover) && later(isReturned);
  if (isQuery(evidence, handover)) return callee.scope.kind === "method" || isData(change);
  if (callee.scope.kind === "block") return isDestructive(mutation);
  // Nobody takes `clear` or `replace` for a method that makes a copy.
  if ((mutation.name === "clear" || mutation.name === "replace") && !later(() => true)) return false;
  if (!isData(change)) return !isCommand(callee) && later(isReturned);
  const isMereAdding = addsElement(mutation.name) && change.object?.shape !== "string";
  const isResultUsed = mutation.at.kind === "call" && resultUseOf(evidence, mutation.at) === "used";
  if (isCommand(callee)) return !isMereAdding && (isResultUsed || later((use) => !isReturned(use)));
  return !isMereAdding || isResultUsed || later(() => true);
}

function isQuery(evidence: Evidence, { callee: { method, scope, caller, callSite } }: Handover): boolean {
  if (scope.kind === "method" && method && (method.name === "initialize" || isWriter(method.name))) return true;
  if (!caller || !callSite) return false;
  const resultUse = finalResultUse(evidence, callSite, caller);
  return (
    resultUse === "used" ||
    resultUse === "yielded" ||
    (scope.kind === "block" && resultUseOf(evidence, callSite) === "returned")
  );
}

/** A later call is given the same hash, and looks for the option that this one took out. */
function isRemovedAgain(evidence: Evidence, { mutation, object }: Change): boolean {
  if (mutation.name !== "delete" || !hasLiteralKey(mutation) || object?.shape !== "hash" || object.many) return false;
  const key = mutation.args[0]?.known;
  const hadKey = mutation.heap.read(object).table?.entries.some((entry) => entry.sure && entry.key.known === key);
  const again = (use: Observation): boolean =>
    use.at.start === mutation.at.start && use.activation !== mutation.activation;
  return key !== null && hadKey === true && useAfter(evidence, mutation, [object], again) !== undefined;
}

function fixesFor(evidence: Evidence, { change, path, parameter }: Handover): Fix[] {
  const [newest] = path;
  if (newest?.kind === "local") return copyBeforeChange(evidence, change);
  return path.some(({ holder }) => holder) ? [] : copyOfParameter(evidence, parameter, change.mutation);
}
