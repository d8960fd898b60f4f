// A change to a frozen object raises FrozenError, however far the object has come from where it was frozen.

import { factsOf, hasTrait } from "../../../models/method-facts";
import type { HeapObject } from "../../../heap/object";
import { traceBack, type ProvenanceStep, type Site } from "../../../heap/provenance";
import type { Activation } from "../../../interpreter/state/activation";
import type { Called, Moment, Mutation } from "../../../interpreter/state/events";
import { classOf } from "../../../interpreter/state/ruby-module";
import { groupBy } from "../../../project/group-by";
import type { Part } from "../../../syntax/children";
import type { Assign, Node, Span } from "../../../syntax/tree";
import { enteredFromOwnFile } from "../../across-files";
import { delegateAt, isInScript, receiverOf, subjectAt } from "../../facts/changes";
import { isOneObject } from "../../facts/claims";
import { freezingOf } from "../../facts/freezing";
import { guardsOf, mentions } from "../../facts/guards";
import { handlerOf, mayBeRescuedUnseen, type Handler } from "../../facts/handlers";
import { objectsAskedIfFrozen } from "../../facts/named-calls";
import { callAt, holdsAny, placementOf } from "../../facts/placement";
import { visitsOf } from "../../facts/visits";
import { classConstructed, isSameCode, plainText } from "../../facts/written";
import type { Related, Severity } from "../../finding";
import { thawFix } from "../../fixes/thaw";
import type { Evidence, Rule, RuleReport } from "../../rule";
import { changesFrozenByEarlierPass } from "./frozen-by-earlier-pass";
import { memosOfFrozenObjects } from "./frozen-self";
import { changesToRubyStrings } from "./ruby-strings";

export const frozenMutation: Rule = {
  name: "frozen-mutation",
  *check(evidence) {
    yield* changesToRubyStrings(evidence);
    yield* changesFrozenByEarlierPass(evidence);
    yield* memosOfFrozenObjects(evidence);
    const places = new Set(evidence.mutations.filter(({ frozen }) => frozen === "yes").map(({ at }) => at));
    if (places.size === 0) return;
    const asked = evidence.once(objectsAskedIfFrozen);
    const byPlace = groupBy(evidence.mutations, (it) => (places.has(it.at) ? placeOf(evidence, it) : null));
    for (const visits of byPlace.values()) {
      const refused = visits.filter(
        (visit) =>
          visit.frozen === "yes" && (isOneObject(visit.target) || !visit.target.objects.some((it) => asked.has(it))),
      );
      const mutation = refused.find(({ target }) => isOneObject(target)) ?? refused[0];
      const object = mutation?.target.objects[0];
      if (!mutation || !object) continue;
      const handler = handlerOf(evidence, mutation.at, refused, "FrozenError");
      if (handler?.kind === "assertion") continue;
      const found = report(evidence, mutation, object, visits, handler);
      // In a library, the code that keeps a frozen object from a change is nearly always there, and merely not understood.
      if (found.severity === "hint" && !(evidence.interpretation.isScript && isInScript(mutation))) continue;
      yield evidence.interpretation.sources.isOwn(mutation.at) ? found : { ...found, cause: mutation };
    }
  },
};

/** A change in another file is judged once for each of our calls that leads to it. */
function placeOf({ interpretation: { sources } }: Evidence, { at, activation }: Moment): Span | null {
  return sources.isOwn(at) ? at : (enteredFromOwnFile(sources, activation)?.callSite ?? null);
}

function report(
  evidence: Evidence,
  mutation: Mutation,
  object: HeapObject,
  visits: readonly Mutation[],
  handler: Handler | null,
): RuleReport {
  const { at } = mutation;
  const raisesThere = alwaysRaises(evidence, at, visits);
  // At our call of another file's method, an error says that the call always gets as far as the change.
  const always = raisesThere && visits.every((it) => isSurelyReached(evidence, it));
  const freezing = freezingOf(evidence, mutation, object);
  const related: Related[] = freezing.at ? [{ span: freezing.at, message: freezing.note }] : [];
  const callSites = callSitesOf(mutation.activation);
  for (const span of callSites.slice(0, 3)) related.push({ span, message: "The change is reached through this call" });
  const verb = raisesThere ? "is" : isOneObject(mutation.target) ? "is sometimes" : "may be";
  const outcome = always ? "so this raises" : raisesThere ? "so this may raise" : "and then this raises";
  const message = `${subjectOf(evidence, mutation)} ${verb} ${freezing.what}, ${outcome} FrozenError${handler ? ", which is rescued" : ""}.`;
  if (handler) related.push({ span: handler.at, message: "The error is rescued here" });
  const strength = always
    ? "error"
    : isOneObject(mutation.target)
      ? "warning"
      : likelihoodOf(evidence, mutation, visits);
  const doubt = mayBeKeptOut(evidence, mutation) || isRuledOut(evidence, mutation) ? "hint" : null;
  const severity = doubt ?? (handler && strength !== "hint" ? "information" : strength);
  const isUnexpected = severity === "error" && ![at, ...callSites].some((it) => mayBeRescuedUnseen(evidence, it));
  // What the program does after a rescued error may be just what its author wants.
  const fixes = handler ? [] : thawFix(evidence, mutation, freezing, isUnexpected);
  return { severity, span: at, message, related, fixes };
}

/** A method that was called asks what class it was given, and we could not tell the answer. */
function mayBeKeptOut(evidence: Evidence, { at, activation: { home }, forks }: Mutation): boolean {
  const receiver = receiverOf(at);
  if (!home.caller || forks === home.forksAtEntry || receiver?.kind !== "local") return false;
  const isReceiver = (node: Node | null): boolean => node?.kind === "local" && node.local === receiver.local;
  const asksClass = (part: Part): boolean =>
    part.kind === "case"
      ? isReceiver(part.subject)
      : part.kind === "call" && hasTrait(part.name, "asksClass") && isReceiver(part.receiver);
  return receiver.local.role === "parameter" && holdsAny(home.body, (part) => part.start < at.start && asksClass(part));
}

/** The frozen object is one of several. A test of the target, or a collection on the way, may well keep it from here. */
function likelihoodOf(evidence: Evidence, mutation: Mutation, visits: readonly Mutation[]): Severity {
  const { at, target } = mutation;
  const isGuarded = testsOfReceiver(evidence, at).length > 0;
  if (isGuarded || traceBack(target, ({ kind }) => kind === "element" || kind === "part")) return "hint";
  if (isUsedAsOtherClass(evidence, mutation) || isFromUnseenReader(evidence, at)) return "hint";
  if (traceBack(target, (step) => isWorkingField(evidence, step) || hasOtherWriter(evidence, step))) return "hint";
  if (traceBack(target, (step) => isMereDefault(evidence, step))) return "information";
  if (visits.every(({ frozen, presumed }) => frozen === "yes" || presumed)) return "warning";
  return traceBack(target, ({ kind }) => kind === "return") ? "hint" : "information";
}

/** The same expression has just been sent a method that the frozen object lacks, so it gives something else. */
function isUsedAsOtherClass(evidence: Evidence, { at, target, activation }: Mutation): boolean {
  const receiver = receiverOf(at);
  const isLacking = ({ at: other, method, invocation, activation: running }: Called): boolean => {
    const sentTo =
      method.kind !== "core" && method.kind !== "code" && running === activation ? receiverOf(other) : null;
    const isToIt =
      sentTo !== null && invocation.receiver.objects.some((it) => classOf(it)?.isCore && target.objects.includes(it));
    return isToIt && receiver !== null && isSameCode(sentTo, receiver);
  };
  return evidence.calls.some(isLacking);
}

/** A writer that we cannot see may keep a copy of what it is given, as a record's does. */
function isFromUnseenReader(evidence: Evidence, at: Site): boolean {
  const reader = receiverOf(at);
  if (reader?.kind !== "call" || reader.args.length > 0 || factsOf(reader.name)) return false;
  const visits = visitsOf(evidence).at(reader);
  return visits.length > 0 && visits.every(({ method }) => method.kind === "unseen");
}

function testsOfReceiver(evidence: Evidence, at: Site): Node[] {
  const receiver = receiverOf(at);
  return receiver ? guardsOf(evidence, at).filter((guard) => mentions(guard, receiver)) : [];
}

/**
 * `list << "a" unless list.include?("a")`. The strings in a frozen list can still change, so the test is undecided, but
 * as they were written it keeps the change from running.
 */
function isRuledOut(evidence: Evidence, { at, target, heap, change }: Mutation): boolean {
  const [object] = target.objects;
  const elements = object && heap.lastKnown(object).list?.items;
  const texts = elements?.map(({ objects: [it] }) => it && heap.lastKnown(it).text) ?? [];
  const rulesOut = (part: Part): boolean => {
    const text =
      part.kind === "call" && /^(include|member|exclude)\?$/.test(part.name) ? plainText(part.args[0]) : null;
    return text !== null && text === plainText(callAt(at)?.args[0]) && texts.includes(text) === (change === "adds");
  };
  return texts.length > 0 && testsOfReceiver(evidence, at).some((test) => holdsAny(test, rulesOut));
}

/** A subclass may have its own `self::ITEMS`, and a class's variable may be set by its writer or by `inherited`. */
function isMereDefault({ interpretation: { world } }: Evidence, { kind, at, holder, label }: ProvenanceStep): boolean {
  if (kind === "constant" && at.kind === "constant")
    return at.owner !== "top" && (at.owner?.kind ?? "constant") !== "constant";
  if (kind !== "field" || holder?.objects[0]?.shape !== "module") return false;
  return world.definedNames.has("inherited") || world.definedNames.has(`${label?.slice(1) ?? ""}=`);
}

/** A subclass or host in the project has its own writer for the attribute, which may store a copy of what it is given. */
function hasOtherWriter(evidence: Evidence, { kind, holder, label }: ProvenanceStep): boolean {
  const object = kind === "field" ? holder?.objects[0] : undefined;
  const name = object?.inexact ? classOf(object)?.name : null;
  if (!name || !label) return false;
  const writer = `${label.replace(/^[@.]/, "")}=`;
  const { overrides } = evidence.interpretation.effects.ask((all) => all.lookUp({ name, side: "instance" }, writer));
  return (overrides?.length ?? 0) > 0;
}

/** An instance variable with more assignments than this holds something else at every turn. */
const MAX_FIELD_ASSIGNMENTS = 4;

function isWorkingField(evidence: Evidence, { kind, label }: ProvenanceStep): boolean {
  const assignments = (kind === "field" && evidence.once(fieldAssignments).get(label ?? "")) || [];
  // One that starts out as some other object, and is later given a frozen one, has been sealed when its work was done.
  const isSealed = (it: Assign): boolean => callAt(it.value)?.name === "freeze";
  const isAtStart = (it: Assign): boolean => placementOf(evidence).methodAround(it)?.name === "initialize";
  const startsOpen = assignments.some((it) => isAtStart(it) && classConstructed(it.value) !== null);
  return (
    assignments.length > MAX_FIELD_ASSIGNMENTS ||
    (startsOpen && assignments.some((it) => isSealed(it) && !isAtStart(it)))
  );
}

function fieldAssignments(evidence: Evidence): Map<string, Assign[]> {
  return groupBy(evidence.flows.assignments, ({ target }) => (target.kind === "instanceVariable" ? target.name : null));
}

function isSurelyReached({ interpretation: { sources } }: Evidence, { at, activation, forks }: Mutation): boolean {
  return sources.isOwn(at) || forks === enteredFromOwnFile(sources, activation)?.forksAtEntry;
}

function alwaysRaises(evidence: Evidence, at: Span, changes: readonly Mutation[]): boolean {
  const visits = visitsOf(evidence);
  const isSkipped = callAt(at)?.safe ?? false;
  const place = changes[0] && placeOf(evidence, changes[0]);
  const returned = visits.at(at).some((call) => placeOf(evidence, call) === place);
  return !isSkipped && changes.every(({ frozen }) => frozen === "yes") && !returned && visits.areComplete(at);
}

function callSitesOf(activation: Activation): Span[] {
  const sites = new Set<Span>();
  for (let running: Activation | null = activation; running; running = running.caller) {
    if (running.callSite && running.scope.kind === "method") sites.add(running.callSite);
  }
  return [...sites];
}

/** A change may also be made on the call's behalf, as by `each(&:strip!)`. */
function subjectOf(evidence: Evidence, { at, name }: Mutation): string {
  const call = callAt(at);
  if (!call) return "`self`";
  if (call.receiver && delegateAt(evidence, at) !== undefined) return subjectAt(evidence, at);
  if (call.kind === "call" && call.name !== name) return `The receiver of \`${name}\``;
  return call.receiver ? evidence.quote(call.receiver) : "`self`";
}
