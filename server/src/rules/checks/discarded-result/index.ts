// Work that is thrown away: a copy that nobody takes, or a change to an object that nobody else can reach.

import { isClassName, isNamedLike } from "../../../conventions";
import { soleObject } from "../../../heap/value";
import type { Called } from "../../../interpreter/state/events";
import { hasTrait, inPlaceTwinOf } from "../../../models/method-facts";
import type { Argument, Call, Node } from "../../../syntax/tree";
import { blockMayAct, fitsCoreMethod, inPlaceTwin, makesCopy, needsBlock } from "../../facts/copying-methods";
import { isConfirmed, softenedInTests } from "../../facts/expectation";
import { isOfOtherClass, likelyChangesReceiver } from "../../facts/own-methods";
import { placementOf } from "../../facts/placement";
import { contextOf, type ValueContext } from "../../facts/value-context";
import { firstAfter, visitsOf } from "../../facts/visits";
import { isVariable, nameOfVariable } from "../../facts/written";
import type { Severity } from "../../finding";
import { assignResultFix, keepResultFixes } from "../../fixes/keep-result";
import type { Evidence, Rule, RuleReport } from "../../rule";
import { changedTemporaries } from "./changed-temporary";
import { droppedAccumulator } from "./dropped-accumulator";

export const discardedResult: Rule = {
  name: "discarded-result",
  check: (evidence) => softenedInTests(evidence, discardedResults(evidence), "warning"),
};

function* discardedResults(evidence: Evidence): Iterable<RuleReport> {
  const { program } = evidence.interpretation;
  if (program.errors.length > 0) return;
  for (const call of evidence.flows.looseCalls) {
    const report = isFold(call) ? null : (droppedCopy(evidence, call) ?? droppedSuccessor(evidence, call));
    if (report) yield report;
  }
  for (const call of program.calls.filter(isFold)) {
    const report = droppedAccumulator(evidence, call);
    if (report) yield report;
  }
  yield* changedTemporaries(evidence);
}

function isFold({ name }: Call): boolean {
  return name === "inject" || name === "reduce";
}

function droppedCopy(evidence: Evidence, call: Call): RuleReport | null {
  const { receiver, name } = call;
  if (!receiver || !makesCopy(name, true)) return null;
  const placement = placementOf(evidence);
  const use = useThroughWrappers(evidence, call);
  const isDroppedByCallers = visitsOf(evidence).isIgnoredByCallers(use) && inPlaceTwin(name, false) !== null;
  if (use.kind !== "discarded" && !isDroppedByCallers) return null;
  const visits = visitsOf(evidence).at(call);
  if (visits.length === 0) return null;
  // `gets.chomp` waits for a line.
  if (blockMayAct(call) || isRead(receiver) || !visits.every((visit) => isCopying(evidence, call, visit))) return null;
  // First in a body with a `rescue`, the point may be whether it raises.
  const guard = placement.ancestorsOf(call).find((outer) => outer.kind !== "sequence");
  const body = guard?.kind === "begin" && guard.rescues.length > 0 ? guard.body : null;
  if (body === call || (body?.kind === "sequence" && body.statements[0] === call)) return null;
  const callers = use.kind === "returned" ? visitsOf(evidence).callsOf(use.def) : [];
  const doubt = callers.every(({ at }) => isConfirmed(evidence, at)) ? "hint" : "information";
  const severity = use.kind === "returned" ? doubt : certaintyOf(call, visits);
  // On a receiver of unknown class such a name is as likely another method's, and tells nothing.
  if (severity === "hint" && use.kind !== "returned" && (name !== "merge" || receiver.kind === "call")) return null;
  const who = use.kind === "returned" ? `no caller of \`${use.def.name}\` takes it` : "nothing takes it";
  const message = visits.some(({ method }) => method.kind === "core")
    ? `\`${name}\` gives a new value and ${who}, so ${evidence.quote(receiver)} stays as it was.`
    : `\`${name}\` may only give a new value, and ${who}, so ${evidence.quote(receiver)} may stay as it was.`;
  const related = callers.slice(0, 1).map(({ at }) => ({ span: at, message: "This call ignores the result" }));
  return { severity, span: call, message, related, fixes: keepResultFixes(evidence, call, visits) };
}

/** The last value of `silence_warnings { … }` goes where that call's own does. */
function useThroughWrappers(evidence: Evidence, call: Call): ValueContext {
  const use = contextOf(placementOf(evidence), call);
  if (
    use.kind !== "blockResult" ||
    !isNamedLike("wrapsBlock", use.call.name) ||
    use.call.args.some(({ kind }) => kind !== "symbol")
  )
    return use;
  const isFollowed = visitsOf(evidence)
    .at(use.call)
    .some(({ method }) => method.kind === "code");
  return isFollowed || inPlaceTwinOf(call.name) === null ? use : useThroughWrappers(evidence, use.call);
}

/** `price.add(5)`, where the program's own `add` does nothing but make another object of the receiver's class. */
function droppedSuccessor(evidence: Evidence, call: Call): RuleReport | null {
  if (!call.receiver || call.block) return null;
  if (!evidence.once(successorCalls).has(call) || contextOf(placementOf(evidence), call).kind !== "discarded")
    return null;
  const visits = visitsOf(evidence).at(call);
  const [first] = visits;
  if (first?.method.kind !== "code") return null;
  if (!visits.every((visit) => makesSuccessor(visit) && !hasEffects(evidence, visit))) return null;
  const message = `\`${call.name}\` gives a new object and nothing takes it, so ${evidence.quote(call.receiver)} stays as it was.`;
  const related = [{ span: first.method.def.nameSpan, message: `\`${call.name}\` changes nothing that exists` }];
  return {
    severity: isConfirmed(evidence, call) ? "hint" : "information",
    span: call,
    message,
    related,
    fixes: assignResultFix(evidence, call, call.receiver),
  };
}

function successorCalls({ followedCalls }: Evidence): Set<unknown> {
  return new Set(followedCalls.filter(makesSuccessor).map((it) => it.invocation.node));
}

function makesSuccessor({ invocation, result, startedAt }: Called): boolean {
  const made = soleObject(result);
  return made !== null && made.id > startedAt && !made.outside && made.klass === soleObject(invocation.receiver)?.klass;
}

/** A call that does more than this is not looked through, and may have any effect. */
const MAX_EVENTS_IN_CALL = 50;

function hasEffects({ interpretation: { events } }: Evidence, { startedAt, time }: Called): boolean {
  const [from, to] = [firstAfter(events, startedAt), firstAfter(events, time)];
  if (to - from > MAX_EVENTS_IN_CALL) return true;
  return events.slice(from, to).some((event) => {
    if (event.kind === "mutated") return event.target.objects.some(({ id }) => id < startedAt);
    if (event.kind === "bound") return event.variable.kind !== "local" && event.variable.kind !== "instanceVariable";
    const { method, invocation } = event;
    return (
      method.kind === "unseen" ||
      method.kind === "missing" ||
      hasTrait(invocation.name, "prints") ||
      ["warn", "write"].includes(invocation.name)
    );
  });
}

function isRead(node: Node): boolean {
  return (
    node.kind === "call" && (isNamedLike("readsInput", node.name) || (node.receiver !== null && isRead(node.receiver)))
  );
}

function isCopying(
  evidence: Evidence,
  call: Call,
  { method, invocation: { name, receiver, implicit } }: Called,
): boolean {
  const shape = receiver.objects[0]?.shape;
  if (method.kind === "core") {
    if (
      method.model.mutates ||
      shape === "module" ||
      (shape === "instance" && !/^(map|select|reject|sort|sort_by)$/.test(name))
    )
      return false;
    return name === "delete" ? shape === "string" : !(name === "merge" && shape === "set");
  }
  const isNamespace = receiver.objects.some(({ origin }) => origin.kind === "constant" && isClassName(origin.name));
  const isOwnName = evidence.interpretation.program.definitions.some((def) => def.name === name);
  return (
    method.kind === "unseen" &&
    !implicit &&
    (shape ?? "unknown") === "unknown" &&
    !isNamespace &&
    !isOwnName &&
    !isOfOtherClass(evidence, call) &&
    makesCopy(name, false) &&
    fitsCoreMethod(call) &&
    !likelyChangesReceiver(evidence, call)
  );
}

function isNamedLikeHash(node: Argument | null | undefined): boolean {
  return node?.kind !== "splat" && isVariable(node) && isNamedLike("hash", nameOfVariable(node));
}

/** `Set#merge` and the `with_defaults` of a Rake task's arguments work in place, and a query or an IO has a `select` of its own. */
function certaintyOf({ name, receiver, args, block }: Call, visits: readonly Called[]): Severity {
  if (visits.some(({ method }) => method.kind === "core")) return "warning";
  if (name === "with_defaults") return "hint";
  if (name === "merge" && args[0]?.kind === "hash") return "warning";
  if (name === "merge") return [receiver, args[0]].some(isNamedLikeHash) ? "information" : "hint";
  if (needsBlock(name)) return block ? "warning" : "hint";
  return /^(except|split|keys|values|lines|chars|rotate|reverse|compact|flatten)$/.test(name)
    ? "information"
    : "warning";
}
