// Hints on changes: who else sees one, and which of a call's arguments it changes.

import { traceBack } from "../../heap/provenance";
import { soleObject } from "../../heap/value";
import type { Activation } from "../../interpreter/state/activation";
import type { Mutation } from "../../interpreter/state/events";
import { groupBy } from "../../project/group-by";
import { defaultChanges } from "../../rules/checks/shared-hash-default";
import { isMemoising, isPartOfHolder } from "../../rules/facts/provenance-paths";
import type { CallTarget, Node, Span } from "../../syntax/tree";
import { aliasesOf } from "../aliases";
import { listed, overlaps } from "../describe";
import { leavesNoTrace, objectsChangedBy, receiverAt } from "../mutations";
import type { Path } from "../paths";
import { isNameLike, type Name, type Recording } from "../recording";
import { MOST_NAMES, type HintContext, type Remark } from "./hint-source";

export function* defaultHints({ evidence, isShown }: HintContext): Iterable<Remark> {
  for (const [at, changes] of groupBy([...defaultChanges(evidence)], ({ span }) => span)) {
    if (!isShown(at)) continue;
    const label = `${changes.every(({ sure }) => sure) ? "changes" : "may change"} the hash's default`;
    yield { kind: "mutation", at, label, tooltip: "Every missing key gives this one object." };
  }
}

export function* mutationHints({ evidence, recording, isShown }: HintContext): Iterable<Remark> {
  const changes = evidence.mutations.filter((it) => isWorthTelling(recording, it) && !isMemoising(it)).flatMap(sitesOf);
  for (const [at, sites] of groupBy(changes, (change) => change.at)) {
    const receiver = isShown(at) ? receiverOf(at as Node) : null;
    if (!receiver || !isNameLike(receiver) || !recording.sightings.has(receiver) || isLentToBlock(recording, receiver))
      continue;
    const others = aliasesOf(recording, receiver).same.filter((path) => !isOwnPath(recording, receiver, path));
    if (others.length === 0) continue;
    const names = listed(
      others.map(({ spoken }) => spoken),
      MOST_NAMES,
    );
    const isSure = sites.every(({ sure }) => sure) && sites.some(({ presumed }) => !presumed);
    const label = `${isSure ? "also changes" : "may also change"} ${names}`;
    yield { kind: "mutation", at, label, tooltip: `${recording.source(receiver)} is the same object as ${names}.` };
  }
}

export function* argumentHints({ evidence, recording, isShown }: HintContext): Iterable<Remark> {
  const changes = evidence.mutations.flatMap((it) =>
    isWorthTelling(recording, it) ? changedArguments(recording, it) : [],
  );
  for (const [at, changed] of groupBy(changes, (change) => change.at)) {
    if (!isShown(at)) continue;
    const names = listed([...new Set(changed.map(({ argument }) => recording.source(argument)))], MOST_NAMES);
    const calls = recording.sightings.get(at as Name)?.length ?? 0;
    const sure = new Set(changed.filter((change) => change.sure).map(({ callee }) => callee)).size >= calls;
    const inside = changed.every((change) => change.inside) ? "something in " : "";
    const tooltip = `A method is given the object itself, not a copy, and this one changes ${inside}${names}.`;
    const written = new Set(changed.map(({ argument }) => recording.source(argument)));
    const aliases = new Set(
      changed.flatMap(({ argument }) => aliasesOf(recording, argument as Name).same.map(({ spoken }) => spoken)),
    );
    const others = [...aliases].filter((it) => !written.has(it) && !written.has(it.replace(/^@/, "")));
    const also = others.length > 0 ? `, and so ${inside && "in "}${listed(others, MOST_NAMES)}` : "";
    yield { kind: "argument", at, label: `${sure ? "changes" : "may change"} ${inside}${names}${also}`, tooltip };
  }
}

/** Not one that raises, that the object's class rules out, or that leaves no trace. */
function isWorthTelling(recording: Recording, mutation: Mutation): boolean {
  const isPossible =
    mutation.frozen !== "yes" &&
    (mutation.target.objects.length === 0 || objectsChangedBy(recording, mutation).length > 0);
  return isPossible && !leavesNoTrace(recording, mutation);
}

/** The change itself, and each call on the way to it whose receiver is, or holds, the object changed. */
function sitesOf({
  at,
  activation,
  target,
  forks,
  presumed,
}: Mutation): { at: Span; sure: boolean; presumed: boolean }[] {
  const sites = [{ at, sure: true, presumed }];
  for (let callee: Activation | null = activation; callee?.callSite; callee = callee.caller) {
    const running = callee;
    const steps = traceBack(target, ({ kind, chain }) => kind === "receiver" && chain === running, isPartOfHolder);
    if (steps) sites.push({ at: callee.callSite, sure: callee.forksAtEntry === forks, presumed });
  }
  return sites;
}

function receiverOf(node: Node): Name | null {
  const receiver = node.kind === "call" && node.name === "new" ? null : receiverAt(node);
  return receiver?.kind === "self" ? null : (receiver as Name | null);
}

/** `items` is `@items`, which is no news. */
function isOwnPath(recording: Recording, receiver: Name, path: Path): boolean {
  return receiver.kind === "call" && !receiver.receiver && path.text === `@${recording.source(receiver)}`;
}

/** That a one-line block, or a default block, changes the object that it was given goes without saying. */
function isLentToBlock({ lines, sightings }: Recording, receiver: Name): boolean {
  if (receiver.kind !== "local" || receiver.local.role !== "parameter" || receiver.local.scope.kind !== "block")
    return false;
  const site = sightings.get(receiver)?.[0]?.activation.callSite as Node | CallTarget | null | undefined;
  const isDefaultBlock = (site?.kind === "call" || site?.kind === "callTarget") && site.name === "[]";
  return isDefaultBlock || lines.lineOf(receiver.start) === lines.lineOf(receiver.local.scope.start);
}

interface ChangedArgument {
  readonly at: Span;
  readonly callee: Activation;
  readonly argument: Span;
  readonly inside: boolean;
  readonly sure: boolean;
}

function changedArguments(recording: Recording, mutation: Mutation): ChangedArgument[] {
  const changed: ChangedArgument[] = [];
  for (let callee: Activation | null = mutation.activation; callee; callee = callee.caller) {
    const call = callee.callSite as Node | null;
    if (callee.scope.kind !== "method" || call?.kind !== "call") continue;
    const running = callee;
    const steps = traceBack(
      mutation.target,
      ({ kind, chain }) => kind === "argument" && chain === running,
      isPartOfHolder,
    );
    const passed = steps?.at(-1)?.value;
    if (!steps || !passed) continue;
    const written = call.args.flatMap((arg): Span[] =>
      arg.kind === "hash" ? arg.entries.map(({ value }) => value) : [arg],
    );
    const argument = written.find(
      (arg) =>
        isNameLike(arg as Name) &&
        recording.sightings
          .get(arg as Name)
          ?.some(({ value }) => value.token === passed.token && soleObject(value)?.site !== arg),
    );
    const sure = callee.forksAtEntry === mutation.forks && !mutation.presumed;
    const inside = !overlaps(passed, mutation.target);
    if (inside && !steps.some(({ holder }) => holder !== null)) continue;
    const reachable = objectsChangedBy(recording, mutation);
    if (!inside && passed.objects.length > 0 && !passed.objects.some((it) => reachable.includes(it))) continue;
    // Given a large object, much of a project may fill a cache somewhere in it.
    const isIncidental = !recording.sources.isOwn(mutation.at) && (isMemoising(mutation) || (inside && !sure));
    if (argument && !isIncidental) changed.push({ at: call, callee, argument, inside, sure });
  }
  return changed;
}
