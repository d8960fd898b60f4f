// A constant's name cannot be assigned again, but its object can be changed through any other name for it.

import { isClassName, isCommandName, isNamedLike } from "../../../conventions";
import type { HeapObject } from "../../../heap/object";
import { traceBack, type ProvenanceStep } from "../../../heap/provenance";
import { Activation } from "../../../interpreter/state/activation";
import type { Binding, Mutation } from "../../../interpreter/state/events";
import { moduleOf } from "../../../interpreter/state/ruby-module";
import { encloses } from "../../../syntax/spans";
import {
  activationOf,
  changes,
  isData,
  isDestructive,
  isInScript,
  isOwnDoing,
  isSure,
  subjectAt,
  type Change,
} from "../../facts/changes";
import { claimsOf } from "../../facts/claims";
import { fieldAssignment } from "../../facts/field-assignment";
import { startsEmpty } from "../../facts/holding";
import { isAnswer, isCommand, isTakenForCopy } from "../../facts/intent";
import { objectsAskedIfFrozen } from "../../facts/named-calls";
import { placementOf } from "../../facts/placement";
import { carries, isPartOfHolder } from "../../facts/provenance-paths";
import { handedOn, relatedLocations } from "../../facts/related-locations";
import { resultOfChange, resultUseOf, useOfChangedObject } from "../../facts/result-use";
import { useAfter, type Observation } from "../../facts/uses";
import { firstAfter } from "../../facts/visits";
import type { Fix, Severity } from "../../finding";
import { copyAssigned, copyBeforeChange, copyOfPart } from "../../fixes/copy";
import type { Evidence, RuleReport } from "../../rule";

export function constantChange(evidence: Evidence, change: Change): RuleReport | null {
  const { mutation, object, path } = change;
  const definition = object && definitionOf(evidence, object);
  if (definition ? mutation.time < definition.time : !object?.outside) return null;
  const steps = traceBack(
    mutation.target,
    (step, owner) => isConstantRead(step) && carries(step, owner),
    isPartOfHolder,
  );
  const name = definition?.variable.kind === "constant" ? definition.variable.name : steps?.at(-1)?.label;
  if (!name || (!definition && !steps)) return null;
  const isRenamed = steps !== null && steps.at(-1)?.label !== name;
  const isOwnClass = !definition || definition.activation.self.objects[0] === mutation.activation.self.objects[0];
  const isFilling = isOwnClass || (isByName(steps ?? path) && startsEmpty(object));
  if (isSettingUp(evidence, mutation) && isFilling && !isRenamed && !isAssignedToConstant(evidence, mutation))
    return null;
  const severity = definition
    ? isRenamed && isSettingUp(evidence, mutation)
      ? renamedSeverity(change)
      : severityOf(evidence, change, definition, steps ?? path)
    : outsideSeverity(evidence, change, steps ?? []);
  if (!severity || !isSure(change)) return null;
  const subject = subjectAt(evidence, mutation.at);
  const relation = definition && !definition.value.objects.includes(object) ? "part of" : "the object in";
  const isOfConstant = ({ value }: ProvenanceStep): boolean =>
    value.objects.some((it) => definitionOf(evidence, it) === definition);
  const field = path[0]?.kind === "field" ? fieldAssignment(evidence, path[0]) : undefined;
  const { is, so, changes } = claimsOf(mutation, steps ?? path);
  return {
    severity,
    span: mutation.at,
    cause: mutation,
    message:
      subject.replace(/[\w:]*::/, "") === `\`${name}\``
        ? `This ${changes} the constant \`${name}\` itself and makes no copy, ${mutation.presumed ? "and then" : "so"} every later use of it sees the change.`
        : `${subject} ${is} ${relation} the constant \`${name}\`, ${so} this ${changes} \`${name}\` for every later use.`,
    related: relatedLocations(
      mutation.at,
      [definition?.at, `\`${name}\` is made once, here`],
      [
        steps?.at(-1)?.at,
        `It is read here, and ${steps?.at(-1)?.value.objects.some((it) => it === object) === false ? "what is inside it is " : ""}not copied`,
      ],
      [field?.at, "It is stored here"],
      ...(steps ? handedOn(steps) : handedOn(path, isOfConstant)),
    ),
    fixes: field ? copyAssigned(evidence, field.at, mutation) : fixesFor(evidence, change),
  };
}

/** A constant that is handed straight to a method or block is copied where it is read. */
function fixesFor(evidence: Evidence, change: Change): Fix[] {
  const [newest, read] = change.path;
  const isHandedOver = newest?.kind === "argument" && read?.kind === "constant";
  return isHandedOver ? copyAtRead(evidence, read, change.mutation) : copyBeforeChange(evidence, change);
}

function severityOf(
  evidence: Evidence,
  change: Change,
  definition: Binding,
  steps: readonly ProvenanceStep[],
): Severity | null {
  const { mutation } = change;
  const name = definition.variable.kind === "constant" ? definition.variable.name : "";
  const isStart = isNamedLike("startingValue", name);
  const isFrozen = definition.value.objects.some((object) => mutation.heap.lastKnown(object).frozen === "yes");
  if (!isData(change) || isService(change, definition)) {
    const isKept = steps.some(({ kind }) => kind === "field") && !isOwnDoing(mutation, steps);
    return (isStart || isKept) && !isByName(steps) && isInScript(mutation) ? "information" : null;
  }
  // Whoever walks what a method has given does not see whose elements they are.
  const isNamed = change.path.every(({ kind }) => kind !== "return");
  if (isNamed && isByName(steps)) return byNameSeverity(evidence, change, definition, isStart || isFrozen);
  if (!isStart && !isFrozen && isRegistry(evidence, definition, steps)) {
    return !isNamedLike("commonState", name) && isTakenForOwn(evidence, change, steps) ? "information" : null;
  }
  // `list = GROUPS[key]; list << item` is a longer way to write a change by name.
  if (isNamed && isByName(steps.filter(({ kind }) => kind !== "local")) && !isTakenForCopy(evidence, change, steps)) {
    return isStart || change.object?.shape === "string" || isDestructive(mutation) ? "information" : "hint";
  }
  const isHandedOut = steps.every(({ kind }) => kind !== "local" && kind !== "field");
  return isHandedOut && !isStart && !isFrozen && !isTakenForCopy(evidence, change, steps) ? "information" : "warning";
}

/** Whoever names the constant usually means to change it, unless it is the change's value that is wanted. */
function byNameSeverity(evidence: Evidence, change: Change, definition: Binding, isSettled: boolean): Severity | null {
  const { mutation, object } = change;
  const { activation, at } = mutation;
  if (startsEmpty(object) && !isSettled) return null;
  const result = resultOfChange(evidence, mutation);
  if (result && resultUseOf(evidence, result) === "used") return "warning";
  if (isAnswer(evidence, mutation))
    return useOfChangedObject(evidence, mutation) === "used" ? "warning" : "information";
  const self = activation.self.objects[0];
  const owner = moduleOf(definition.activation.self.objects[0] ?? null);
  const isInherited =
    owner !== null && owner.object !== self && moduleOf(self ?? null)?.ancestors.includes(owner) === true;
  if (activation.depth === 0) return isInherited ? "information" : null;
  const isUpkeep = isCommand(activation) || at.kind === "operatorAssign" || self?.shape === "module";
  if (isInScript(mutation) && (isInherited || !isUpkeep)) return "information";
  return isSettled || object?.shape === "string" ? "hint" : null;
}

/** `MINE = BASE; MINE << x` is more often an oversight than a second name. */
function renamedSeverity(change: Change): Severity | null {
  return isData(change) ? "information" : null;
}

/** `MINE = BASE << x`. */
function isAssignedToConstant(evidence: Evidence, mutation: Mutation): boolean {
  const result = resultOfChange(evidence, mutation);
  const parent = result && placementOf(evidence).parentOf(result);
  return parent?.kind === "assign" && parent.target.kind === "constant";
}

/** Of a constant that another file defines we know only the name. */
function outsideSeverity(evidence: Evidence, change: Change, steps: readonly ProvenanceStep[]): Severity | null {
  const name = steps.at(-1)?.label ?? "";
  if (!isData(change) || !isNamedLike("startingValue", name) || steps.some(({ label }) => label?.startsWith(".")))
    return null;
  if (steps.at(-1)?.value.objects.some((it) => evidence.once(objectsAskedIfFrozen).has(it))) return null;
  return isTakenForCopy(evidence, change, steps) ? "information" : "hint";
}

/** A logger or a pool in a constant is there to be used, and its methods change it. */
function isService({ mutation, path }: Change, { value }: Binding): boolean {
  const through = path.findIndex((step) => step.kind === "receiver" && carries(step, value));
  return through >= 0 && isOwnDoing(mutation, path.slice(through, through + 1));
}

function isConstantRead({ kind, label }: ProvenanceStep): boolean {
  return kind === "constant" && label !== null && !isClassName(label);
}

/** The way has no other name for the object than the constant's, as in `TABLE[key] << x` and `ROWS.each(&:clear)`. */
function isByName(steps: readonly ProvenanceStep[]): boolean {
  return steps.every(
    (step, index) =>
      step.kind === "constant" || step.kind === "element" || step.kind === "part" || isWalkedTo(step, steps[index + 1]),
  );
}

function isWalkedTo(step: ProvenanceStep, earlier: ProvenanceStep | undefined): boolean {
  return step.kind === "argument" && activationOf(step).scope.kind === "block" && (earlier?.holder ?? null) !== null;
}

/** Methods add to it by name, or it starts empty and is reached through an accessor that does nothing else. */
function isRegistry(evidence: Evidence, definition: Binding, steps: readonly ProvenanceStep[]): boolean {
  const [object] = definition.value.objects;
  if (object && evidence.once(filledByName).has(object)) return true;
  const read = steps.at(-1);
  const isAccessor = read?.kind === "constant" && activationOf(read).body.statements[0] === read.at;
  const isBorrowed = steps.every(({ kind }) => kind !== "field" && kind !== "return");
  return startsEmpty(object) && (isBorrowed || (isAccessor && steps.every(({ kind }) => kind !== "field")));
}

/** An instance's reader gives it as if it were that instance's own, and another instance goes on to read it so. */
function isTakenForOwn(evidence: Evidence, { mutation }: Change, steps: readonly ProvenanceStep[]): boolean {
  const read = steps.at(-1);
  const self = read && activationOf(read).self.objects[0];
  if (!read || self?.shape !== "instance" || !isInScript(mutation) || steps.some(({ holder }) => holder)) return false;
  const isAnothers = ({ at, activation }: Observation): boolean =>
    at === read.at && activation.self.objects[0] !== self;
  const isAdded = mutation.change === "adds" && steps.some(({ kind }) => kind === "return");
  return isAdded && useAfter(evidence, mutation, read.value.objects, isAnothers) !== undefined;
}

function filledByName(evidence: Evidence): Set<HeapObject> {
  const filling = evidence
    .once(changes)
    .filter(
      ({ mutation, path }) => path.at(-1)?.kind === "constant" && isByName(path) && !isSettingUp(evidence, mutation),
    )
    .filter(({ mutation, object }) => startsEmpty(object) || !isAnswer(evidence, mutation))
    .filter(
      ({ mutation }) =>
        useOfChangedObject(evidence, mutation) !== "used" &&
        (mutation.change === "adds" || mutation.change === "stores"),
    )
    .filter(({ object }) => object?.shape !== "string");
  return new Set(filling.flatMap(({ path }) => path.at(-1)?.value.objects ?? []));
}

/** While a library loads, or a class body runs, tables are still being filled. */
function isSettingUp(evidence: Evidence, { activation }: Mutation): boolean {
  const { kind } = activation.home.scope;
  return kind === "class" || (kind === "program" && !evidence.interpretation.isScript);
}

/** The assignment of the constant whose value was written with this object in it. */
function definitionOf(evidence: Evidence, object: HeapObject): Binding | undefined {
  const definitions = evidence.once(constantDefinitions);
  const next = definitions[firstAfter(definitions, object.id)];
  if (!next || object.outside || !object.site) return undefined;
  const isInValue = encloses(next.at, object.site) || next.value.objects.includes(object);
  return isInValue || isPartOfStart(object, next) ? next : undefined;
}

/** As the errors of `OK = Result.new` are, which its `initialize` makes. */
function isPartOfStart({ chain }: HeapObject, { variable, at }: Binding): boolean {
  const call = chain instanceof Activation && chain.method?.name === "initialize" ? chain.callSite : null;
  return (
    call !== null && encloses(at, call) && variable.kind === "constant" && isNamedLike("startingValue", variable.name)
  );
}

function constantDefinitions({ bindings }: Evidence): Binding[] {
  return bindings.filter(
    ({ variable, value }) => variable.kind === "constant" && value.objects.every(({ shape }) => shape !== "module"),
  );
}

function copyAtRead(evidence: Evidence, read: ProvenanceStep, mutation: Mutation): Fix[] {
  const node = placementOf(evidence).nodeAt(read.at);
  const parent = node && placementOf(evidence).parentOf(node);
  // With a copy, a call that is made only for its change would do nothing.
  const isForResult =
    parent?.kind === "def" ||
    (parent?.kind === "call" && !isCommandName(parent.name) && resultUseOf(evidence, parent) !== "dropped");
  return node && isForResult ? copyOfPart(evidence, node, mutation, read) : [];
}
