// The repairs of a change to a frozen object: a string literal that can change, or a copy.

import type { ProvenanceStep } from "../../heap/provenance";
import type { Activation } from "../../interpreter/state/activation";
import type { Mutation } from "../../interpreter/state/events";
import { changesReceiver, givesChangedReceiver, givesReceiverAsItIs } from "../../models/method-facts";
import { encloses } from "../../syntax/spans";
import type { Assign, Local, Span, StringLiteral } from "../../syntax/tree";
import { pathTo, receiverOf } from "../facts/changes";
import type { Freezing } from "../facts/freezing";
import { isMemo } from "../facts/memo";
import { callAt, holdsAny, isLoopOrBlock, placementOf } from "../facts/placement";
import { resultUseOf } from "../facts/result-use";
import { contextOf } from "../facts/value-context";
import { visitsOf } from "../facts/visits";
import { isVariable } from "../facts/written";
import type { Fix } from "../finding";
import type { Evidence } from "../rule";
import { copyAssigned, copyOfPart } from "./copy";
import { hasRoomBeside, insertion, statementBreak, suggestion, withCall } from "./edits";
import { chainAround } from "./separate-names";

/** `isSure` says that the change raises whenever it runs, and that nothing can be waiting for that error. */
export function thawFix(evidence: Evidence, mutation: Mutation, { literal, at }: Freezing, isSure: boolean): Fix[] {
  const placement = placementOf(evidence);
  const { provenance } = mutation.target;
  const assignment = provenance?.kind === "local" ? placement.nodeAt(provenance.at) : null;
  if (literal && hasOneHolder(evidence, literal, mutation)) {
    const parent = placement.parentOf(literal);
    // As the first argument of a command, `+"a"` would read as an addition. It also binds less tightly than a call.
    const edits = parent?.kind === "call" ? withCall(evidence, literal, ".dup") : [insertion(literal.start, "+")];
    // A local that is given a literal and is then changed was meant to hold a string of its own.
    const isOwnLocal =
      assignment?.kind === "assign" &&
      assignment.value === literal &&
      provenance?.kind === "local" &&
      provenance.chain === mutation.activation.home;
    const certain = isSure && isOwnLocal && mutation.change !== "setsField";
    return edits ? [{ title: "Make the literal a new string that can change", certain, edits }] : [];
  }
  if (assignment?.kind !== "assign" || assignment.target.kind !== "local") return [];
  const chain = chainAround(evidence, assignment);
  if (literal && chain.at(-1)?.value === literal)
    return isHandedOn(evidence, assignment.target.local, mutation)
      ? []
      : thawOneNameFix(evidence, chain, assignment, literal);
  // What is frozen only after it got its name would be frozen as a copy too.
  const freeze = at && callAt(at);
  if (freeze?.name === "freeze" && assignment.value === mutation.target.objects[0]?.site) {
    const isKept = freeze.kind === "call" && resultUseOf(evidence, freeze) !== "dropped";
    const handed = { value: mutation.target, time: mutation.time };
    const isDirect = freeze.receiver?.kind === "local" && freeze.receiver.local === assignment.target.local;
    return isKept && isDirect ? copyOfPart(evidence, freeze.receiver, mutation, handed) : [];
  }
  const isFrozenLater =
    freeze?.name === "freeze" &&
    freeze.start > assignment.start &&
    encloses(assignment.target.local.scope, freeze) &&
    placement.methodAround(freeze) === placement.methodAround(assignment);
  if (isFrozenLater || isHandedOn(evidence, assignment.target.local, mutation)) return [];
  return copyAssigned(evidence, assignment, mutation);
}

/** `head = body = ""` becomes `head = ""; body = +""`, since one string that can change would change under both names. */
function thawOneNameFix(evidence: Evidence, chain: readonly Assign[], changed: Assign, literal: StringLiteral): Fix[] {
  const [outer] = chain;
  const source = evidence.source(literal);
  const isPlain = /^["']/.test(source) && chain.every(({ target, end }) => isVariable(target) && end === literal.end);
  if (!outer || chain.length === 1 || !isPlain || !hasRoomBeside(evidence, outer)) return [];
  const edits = chain.map((it) => {
    const own = it.value === literal ? "" : `${source}${statementBreak(evidence, outer)}`;
    return insertion(it.value.start, `${it === changed ? "+" : ""}${own}`);
  });
  return suggestion(
    `Give ${evidence.quote(changed.target)} a new string that can change`,
    edits.filter(({ text }) => text !== ""),
  );
}

/** Once it can change, every holder of the string would see it do so, where now there is an error. */
function hasOneHolder(evidence: Evidence, literal: StringLiteral, mutation: Mutation): boolean {
  if (!/^(["']|%[qQ]?\W|<<)/.test(evidence.source(literal))) return false;
  const placement = placementOf(evidence);
  const path = pathTo(mutation.target);
  const names = path.filter(({ kind }) => kind === "local" || kind === "argument" || kind === "field");
  const isShared = ({ kind }: ProvenanceStep): boolean =>
    kind === "constant" || kind === "default" || kind === "key" || kind === "classVariable" || kind === "global";
  if (path.some(isShared)) return false;
  const parent = placement.parentOf(literal);
  const use = contextOf(placement, literal);
  if (use.kind === "assigned") {
    const { assignment } = use;
    const { target } = assignment;
    // After `done ? "yes" : "no"` the other literal would still be frozen.
    if (
      holdsAny(
        assignment.value,
        (it) => it !== literal && it.kind === "string" && contextOf(placement, it).kind === "assigned",
      )
    )
      return false;
    const outer = contextOf(placement, assignment).kind;
    if (outer !== "discarded" && outer !== "returned" && outer !== "tested") return false;
    // After `text ||= ""` the parameter may as well have the caller's string.
    if (target.kind === "local" && target.local.role === "parameter" && isMemo(assignment)) return false;
    if (target.kind === "local")
      return (
        names.filter(({ kind }) => kind !== "argument").length <= 1 && !isHandedOn(evidence, target.local, mutation)
      );
    return (
      target.kind === "instanceVariable" &&
      !isCopiedToAnother(evidence, target.name) &&
      names.every(({ kind, label }) => kind !== "field" || label === target.name) &&
      path[0]?.kind !== "local"
    );
  }
  if (use.kind === "embedded") {
    const outer = parent && placement.parentOf(parent);
    return (
      (parent?.kind === "array" || parent?.kind === "hash") &&
      outer?.kind === "assign" &&
      outer.target.kind !== "constant" &&
      contextOf(placement, outer).kind === "discarded"
    );
  }
  if (use.kind === "argument") {
    const visits = visitsOf(evidence).at(use.call);
    const isFollowed =
      visits.every(({ method }) => method.kind === "code") && names.at(-1)?.chain.callSite === use.call;
    return names.length === 1 && (isFollowed || ["each_with_object", "inject", "reduce"].includes(use.call.name));
  }
  if (use.kind === "receiver") return use.call === mutation.at && resultUseOf(evidence, use.call) !== "dropped";
  // A parameter's default and a method's result are evaluated anew for each call.
  if (parent?.kind === "def") return names.length <= 1 && path[0]?.kind !== "local";
  return (
    use.kind === "returned" &&
    names.length <= 1 &&
    (names.length === 1 || resultUseOf(evidence, mutation.at) !== "dropped")
  );
}

function isCopiedToAnother({ flows }: Evidence, name: string): boolean {
  return flows.assignments.some(({ value }) => value.kind === "instanceVariable" && value.name === name);
}

/** Before the change, or in a loop with it, the local's string goes somewhere that may keep it. */
function isHandedOn(evidence: Evidence, local: Local, mutation: Mutation): boolean {
  const placement = placementOf(evidence);
  const changes = local.reads.filter((read) => {
    const parent = placement.parentOf(read);
    return parent !== null && receiverOf(parent) === read && (parent.kind !== "call" || changesReceiver(parent.name));
  });
  const last = changes.at(-1) ?? local.reads.findLast((read) => isOnWayTo(mutation, read)) ?? mutation.at;
  const loop = placement
    .ancestorsOf(last)
    .findLast((it) => isLoopOrBlock(it) && encloses(local.scope, it) && !encloses(it, local.declaration));
  return local.reads.some(
    (read) => read.start < (loop?.end ?? last.start) && !isOnWayTo(mutation, read) && mayBeKept(evidence, read),
  );
}

/** It is an argument of a call that leads to the change. */
function isOnWayTo({ activation }: Mutation, read: Span): boolean {
  for (let running: Activation | null = activation; running; running = running.caller) {
    const { callSite, scope } = running;
    if (scope.kind === "method" && callSite?.kind === "call" && callSite.args.some((it) => it === read)) return true;
  }
  return false;
}

function mayBeKept(evidence: Evidence, read: Span): boolean {
  const placement = placementOf(evidence);
  const node = placement.nodeAt(read);
  if (!node) return false;
  const use = contextOf(placement, node);
  if (use.kind === "receiver") {
    const { name } = use.call;
    return (
      (givesChangedReceiver(name) || givesReceiverAsItIs(name) || name === "then") && mayBeKept(evidence, use.call)
    );
  }
  if (use.kind === "argument") return !["puts", "print", "==", "!=", "+"].includes(use.call.name);
  if (use.kind === "embedded") {
    const parent = placement.ancestorsOf(read).find(({ kind }) => kind !== "sequence");
    return parent?.kind === "array" || parent?.kind === "hash";
  }
  return use.kind !== "discarded" && use.kind !== "tested" && use.kind !== "returned";
}
