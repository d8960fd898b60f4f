// `b = a` makes no copy, so a change through one name is a change to both.

import type { HeapObject } from "../../../heap/object";
import type { ProvenanceStep, Site } from "../../../heap/provenance";
import { areSame } from "../../../heap/verdict";
import type { Binding } from "../../../interpreter/state/events";
import { peekLocal } from "../../../interpreter/state/locals";
import { givesReceiverAsItIs, isConversion } from "../../../models/method-facts";
import type { Part } from "../../../syntax/children";
import type { Assign, Local, LocalVariable, Node, Span, Variable } from "../../../syntax/tree";
import { byObject } from "../../facts/by-object";
import {
  activationOf,
  isData,
  isDestructive,
  isInScript,
  pathTo,
  reportableChanges,
  type Change,
} from "../../facts/changes";
import { claimsOf } from "../../facts/claims";
import { softenedInTests } from "../../facts/expectation";
import { isLoopOrBlock, placementOf } from "../../facts/placement";
import { blamed, carries } from "../../facts/provenance-paths";
import { relatedLocations } from "../../facts/related-locations";
import { sitesOfChanges } from "../../facts/result-use";
import { readsVariable, useAfter, usesOf, wantsContents, type Observation } from "../../facts/uses";
import { firstAfter } from "../../facts/visits";
import { nameOfVariable, spellingOf } from "../../facts/written";
import type { Severity } from "../../finding";
import { separateNamesFix } from "../../fixes/separate-names";
import type { Evidence, Rule, RuleReport } from "../../rule";
import { resultTakenForCopy, staleSnapshot } from "./mistaken-copy";

/** How many of the latest assignments of one object are considered. */
const MAX_ALIASINGS = 8;

/** How many of an object's uses, in all methods, are searched for one by another name. */
const MAX_USES = 200;

const LITERALS = new Set<Site["kind"]>(["array", "hash", "string", "nil"]);

export const aliasedMutation: Rule = {
  name: "aliased-mutation",
  check: (evidence) => softenedInTests(evidence, aliasedChanges(evidence), "warning"),
};

function* aliasedChanges(evidence: Evidence): Iterable<RuleReport> {
  const aliasings = byObject(aliasingsIn(evidence), ({ value }) => value.objects);
  for (const change of evidence.once(reportableChanges)) {
    const result = resultTakenForCopy(evidence, change);
    if (result) yield result;
    for (const step of aliasings.size > 0 ? namesOn(change.path) : []) {
      if (!step.value.objects.some((object) => aliasings.has(object))) continue;
      const all = step.value.objects.flatMap((object) => latest(aliasings.get(object) ?? [], step, change));
      const found = all.length > 0 && judge(evidence, change, step, all);
      if (found) yield found;
    }
    const stale = staleSnapshot(evidence, change);
    if (stale) yield stale;
  }
}

/** An assignment that gives `variable` the object of `source`. */
interface Aliasing extends Omit<Binding, "kind" | "previous"> {
  readonly source: Variable;
}

function aliasingsIn(evidence: Evidence): Aliasing[] {
  const changing = evidence.once(sitesOfChanges);
  const aliasings: Aliasing[] = [];
  for (const binding of evidence.bindings) {
    const { at, activation, time, loop, variable, value } = binding;
    if (value.objects.length === 0 || at.kind !== "assign" || at.target !== variable || !isNameable(variable)) continue;
    const source = sourceOf(at.value, changing) ?? handedBack(at.value, binding);
    if (source && nameOfVariable(source) !== nameOfVariable(variable))
      aliasings.push({ at, activation, time, loop, variable, value, source });
  }
  return aliasings;
}

/** The variable that an expression names outright. A choice between two, or an element, is picked on purpose. */
function sourceOf(node: Node, changing: ReadonlySet<Span>): Variable | null {
  if (node.kind === "local" || node.kind === "instanceVariable") return node;
  if (node.kind === "assign")
    return node.target.kind === "callTarget" || node.target.kind === "destructure" ? null : node.target;
  if (node.kind === "or") return LITERALS.has(node.right.kind) ? sourceOf(node.left, changing) : null;
  if (node.kind !== "call") return null;
  const [argument] = node.args;
  if (!node.receiver || node.name === "wrap")
    return (isConversion(node.name) || node.name === "wrap") && argument?.kind === "local" ? argument : null;
  return changing.has(node) || mayGiveReceiver(node.name) ? sourceOf(node.receiver, changing) : null;
}

/** A frozen object cannot be changed through either name. */
function mayGiveReceiver(name: string): boolean {
  return (givesReceiverAsItIs(name) && name !== "freeze") || name === "to_set" || name.startsWith("each_");
}

/** The `a` of `b = tidy(a)`, where the method returns what it was given. */
function handedBack(node: Node, { value, activation }: Binding): Variable | null {
  if (node.kind !== "call" || value.objects.length !== 1 || value.kinds !== 0) return null;
  if (!node.args.some(({ kind }) => kind === "local")) return null;
  const path = pathTo(value);
  const earlier = path
    .slice(1)
    .find((step) => step.holder !== null || (step.kind !== "return" && activationOf(step).home === activation.home));
  if (path[1]?.kind !== "return" || !earlier || earlier.holder) return null;
  return node.args.find((it): it is LocalVariable => it.kind === "local" && it.local.name === earlier.label) ?? null;
}

/** For the changed object and each holder, the name by which the program reached it in each method. */
function namesOn(path: readonly ProvenanceStep[]): ProvenanceStep[] {
  return path.filter((step, index) => {
    const isName = step.kind === "local" || step.kind === "argument" || step.kind === "field";
    return isName && path[index - 1]?.kind !== "local";
  });
}

function latest(aliasings: readonly Aliasing[], step: ProvenanceStep, { mutation }: Change): Aliasing[] {
  const end = firstAfter(aliasings, mutation.time);
  return aliasings
    .slice(Math.max(end - MAX_ALIASINGS, 0), end)
    .filter(({ activation }) => step.kind === "field" || activation.home === activationOf(step).home);
}

function judge(
  evidence: Evidence,
  change: Change,
  step: ProvenanceStep,
  aliasings: readonly Aliasing[],
): RuleReport | null {
  const { mutation } = change;
  const variables = aliasings.flatMap(({ variable, source }) => [variable, source]);
  const through = variables.find((variable) => nameOfVariable(variable) === step.label);
  if (!through || isCursor(evidence, through, true)) return null;
  // A local for an instance variable, or a local that is stored in one, is a short way to change it.
  const others = variables.filter(
    (other) =>
      nameOfVariable(other) !== step.label &&
      (other.kind === through.kind || (other.kind === "local" && isSnapshot(other, aliasings))) &&
      isStillAlias(change, step, other) &&
      !isCursor(evidence, other, false),
  );
  const { objects } = step.value;
  const reads = (use: Observation, variable: Variable): boolean => readsVariable(use, variable);
  const seen = useAfter(evidence, mutation, objects, (use) => others.some((it) => reads(use, it)));
  const other = others.find((it) => (seen ? reads(seen, it) : isStillHeld(evidence, change, step, it, aliasings)));
  const cause = other && aliasingOf(aliasings, other, through);
  if (!other || !cause) return null;
  const isUsedToo = useAfter(evidence, mutation, objects, (use) => reads(use, through) && wantsContents(evidence, use));
  const span = blamed(mutation, change.path.slice(0, change.path.indexOf(step)));

  const [name, otherName] = [through, other].map((it) => `\`${nameOfVariable(it)}\``);
  return {
    severity: severityOf(evidence, change, cause, { seen: seen !== undefined, both: isUsedToo !== undefined }),
    span,
    cause: mutation,
    message: `${name ?? ""} and ${otherName ?? ""} are one object, so this ${claimsOf(mutation, change.path.slice(0, change.path.indexOf(step))).alters} ${otherName ?? ""} too.`,
    related: relatedLocations(
      span,
      [cause.at, "This gives the object a second name, and makes no copy"],
      [mutation.at, "Changed here"],
      [seen?.at, `${otherName ?? ""} is used here, and has changed`],
    ),
    fixes: separateNamesFix(evidence, cause.at, mutation),
  };
}

function severityOf(
  evidence: Evidence,
  change: Change,
  cause: Aliasing,
  use: { seen: boolean; both: boolean },
): Severity {
  const { mutation } = change;
  const isScript = isInScript(mutation);
  const chained = chainedValue(cause);
  if (chained && LITERALS.has(chained.kind)) return "warning";
  if (!use.seen) return isScript || chained ? "information" : "hint";
  if (!use.both) return isScript && isData(change) ? "information" : "hint";
  if (!isData(change)) return isScript ? "information" : "hint";
  const isOutright =
    cause.variable.kind === cause.source.kind && sourceOf((cause.at as Assign).value, evidence.once(sitesOfChanges));
  return isOutright && (!mutation.presumed || isDestructive(mutation)) ? "warning" : "information";
}

/** The `[]` of `a = b = []`. */
function chainedValue({ at }: Aliasing): Node | null {
  let node: Site = at;
  if (node.kind !== "assign" || node.value.kind !== "assign") return null;
  while (node.kind === "assign") node = node.value;
  return node;
}

function aliasingOf(aliasings: readonly Aliasing[], ...variables: readonly Variable[]): Aliasing | undefined {
  const names = variables.map(nameOfVariable);
  const binding = aliasings.filter(({ variable }) => names.includes(nameOfVariable(variable)));
  return binding.findLast(({ source }) => names.includes(nameOfVariable(source))) ?? binding.at(-1);
}

/** `before = @items`, where the change is then made through `@items`. */
function isSnapshot(local: Variable, aliasings: readonly Aliasing[]): boolean {
  return aliasings.some(
    (it) => it.variable === local && it.source.kind === "instanceVariable" && chainedValue(it) === null,
  );
}

/** With no caller in sight, an instance variable that some method reads, or that is set up as another's twin, counts as used. */
function isStillHeld(
  evidence: Evidence,
  { mutation }: Change,
  step: ProvenanceStep,
  other: Variable,
  all: readonly Aliasing[],
): boolean {
  if (other.kind !== "instanceVariable" || !step.holder?.objects.some(({ outside }) => outside)) return false;
  const isRead = (use: Observation): boolean => use.activation !== mutation.activation && readsVariable(use, other);
  const isTwin = all.some((it) => chainedValue(it) !== null);
  const isUsed = (object: HeapObject): boolean => usesOf(evidence, object).slice(0, MAX_USES).some(isRead);
  return step.value.objects.some((object) => !object.outside && (isTwin || isUsed(object)));
}

/** A name that moves from object to object is meant to share each of them. One that only watches may start empty. */
function isCursor(evidence: Evidence, variable: Variable, isChanged: boolean): boolean {
  const known = evidence.once(cursorVerdicts)[isChanged ? "changed" : "watching"];
  const verdict = known.get(keyOf(variable)) ?? movesAbout(evidence, variable, isChanged);
  known.set(keyOf(variable), verdict);
  return verdict;
}

function cursorVerdicts(): Record<"changed" | "watching", Map<Local | string, boolean>> {
  return { changed: new Map(), watching: new Map() };
}

function movesAbout(evidence: Evidence, variable: Variable, isChanged: boolean): boolean {
  if (variable.kind === "instanceVariable" && isInBrokenCode(evidence, variable.name)) return true;
  const sites = [...(evidence.once(assignmentSites).get(keyOf(variable)) ?? [])];
  const moves = sites.filter((node) => {
    const kind = node.kind === "assign" ? node.value.kind : node.kind;
    return isChanged ? kind !== "nil" : !LITERALS.has(kind);
  });
  const isParameter = variable.kind === "local" && variable.local.role === "parameter";
  const unreached = variable.kind === "local" ? variable.local.writes.length - sites.length : 0;
  if (
    new Set(moves.map((node) => (node.kind === "assign" || node.kind === "operatorAssign" ? spellingOf(node) : node)))
      .size +
      unreached <=
    1
  )
    return false;
  if (variable.kind !== "local" || unreached > Number(isParameter)) return true;
  const { scope } = variable.local;
  const isOptional = (part: Part): boolean =>
    part.start > scope.start &&
    (isLoopOrBlock(part) || part.kind === "if" || part.kind === "case" || part.kind === "caseIn");
  return moves.some((node) => placementOf(evidence).ancestorsOf(node).some(isOptional));
}

/** Broken code is not evaluated, so its assignments are not among the events. */
function isInBrokenCode(evidence: Evidence, name: string): boolean {
  const { errors, definitions } = evidence.interpretation.program;
  if (errors.length === 0) return false;
  return [...errors, ...definitions.filter(({ scope }) => scope.broken)].some((it) =>
    evidence
      .source(it)
      .match(/@+\w+/g)
      ?.some((word) => word === name),
  );
}

function assignmentSites({ bindings }: Evidence): Map<Local | string, Set<Site>> {
  const sites = new Map<Local | string, Set<Site>>();
  for (const { variable, at } of bindings) {
    const key = keyOf(variable);
    sites.set(key, (sites.get(key) ?? new Set<Site>()).add(at));
  }
  return sites;
}

function isNameable({ kind }: Variable): boolean {
  return kind === "local" || kind === "instanceVariable";
}

/** Both names surely lead to one object when it is changed. */
function isStillAlias({ mutation: { heap } }: Change, step: ProvenanceStep, other: Variable): boolean {
  const activation = activationOf(step);
  if (other.kind !== "local") {
    const held = step.holder?.objects.map((holder) => heap.lastKnown(holder).fields?.get(other.name));
    return held?.some((value) => !value || carries(step, value)) ?? false;
  }
  if (activation.ownerOf(other.local).scope !== other.local.scope) return false;
  const value = peekLocal(heap, activation, other.local);
  return areSame(value, step.value) || (step.kind === "field" && carries(step, value));
}

function keyOf(variable: Variable): Local | string {
  return variable.kind === "local" ? variable.local : variable.name;
}
