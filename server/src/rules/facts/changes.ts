// The changes that the sharing rules judge, each with the path by which the program reached the object.

import type { HeapObject } from "../../heap/object";
import type { Provenance, ProvenanceStep, Site } from "../../heap/provenance";
import type { Value } from "../../heap/value";
import { Activation } from "../../interpreter/state/activation";
import type { Binding, Mutation } from "../../interpreter/state/events";
import { makesNewObject, takesOut } from "../../models/method-facts";
import { encloses } from "../../syntax/spans";
import type { Node, Span } from "../../syntax/tree";
import type { Evidence } from "../rule";
import { byObject } from "./by-object";
import { isOneObject } from "./claims";
import { changesNothing } from "./lookalikes";
import { isMemo } from "./memo";
import { callAt, placementOf } from "./placement";
import { carries } from "./provenance-paths";
import { firstAfter } from "./visits";
import { isSameCode, plainText } from "./written";

/** How often one line is judged for each statement that leads to it: later passes of a loop seldom tell more. */
const MAX_VISITS = 8;
const MAX_PATH = 24;
const MAX_BRANCHES = 16;
/** A longer body is not searched once for each of its changes. */
const MAX_STATEMENTS = 100;

export interface Change {
  readonly mutation: Mutation;
  /** Null where nothing at all is known of the receiver. */
  readonly object: HeapObject | null;
  /** Newest step first. From a part it leads on to the holder, and it ends at a constant, a global or a new object. */
  readonly path: readonly ProvenanceStep[];
}

export function changes(evidence: Evidence): Change[] {
  const found: Change[] = [];
  const visits = new Map<Span, Map<number, number>>();
  for (const mutation of evidence.mutations) {
    const { target, at, activation } = mutation;
    const object = target.objects[0] ?? null;
    if (isOwnField(mutation) || mutation.frozen === "yes" || object?.shape === "module") continue;
    // A parameter that took its default has a name, and no provenance.
    if ((target.provenance === null && receiverOf(at)?.kind !== "local") || isSettingUp(mutation)) continue;
    const byStatement = visits.get(at) ?? new Map<number, number>();
    const statement = outermostCall(activation).start;
    const count = byStatement.get(statement) ?? 0;
    if (count >= MAX_VISITS) continue;
    visits.set(at, byStatement.set(statement, count + 1));
    const change = { mutation, object, path: pathTo(target) };
    if (
      !isCopiedWhenNeeded(evidence, change) &&
      !isReplacedBefore(evidence, change) &&
      !changesNothing(evidence, mutation)
    )
      found.push(change);
  }
  return found;
}

/** A finding has to lie in the own file, so a change in another counts only where one of our calls leads to it. */
export function reportableChanges(evidence: Evidence): Change[] {
  const { sources } = evidence.interpretation;
  const isReached = ({ callSite, caller }: Activation): boolean =>
    (callSite !== null && sources.isOwn(callSite)) || (caller !== null && isReached(caller));
  return evidence.once(changes).filter(({ mutation }) => sources.isOwn(mutation.at) || isReached(mutation.activation));
}

export function pathTo(value: Value): ProvenanceStep[] {
  const path: ProvenanceStep[] = [];
  let owner = value;
  for (let step = newestStep(value.provenance, owner); step && path.length < MAX_PATH;) {
    path.push(step);
    if (step.kind === "constant" || step.kind === "classVariable" || step.kind === "global") break;
    owner = step.holder ?? owner;
    step = newestStep((step.holder ?? step.value).provenance, owner);
  }
  return path;
}

/** The changed object, and each object that it was read out of. */
export function lineage({ mutation, path }: Change, most = Infinity): HeapObject[] {
  const objects = mutation.target.objects.slice(0, most);
  for (const { holder } of path) if (holder) objects.push(...holder.objects.slice(0, most - objects.length));
  return objects;
}

/** The code that every step is made in is an activation. */
export function activationOf({ chain }: ProvenanceStep): Activation {
  if (!(chain instanceof Activation)) throw new Error("A step of provenance lies outside any activation");
  return chain;
}

/** The change is made by a method of an object on the path, as `account.deposit(5)` changes the account. */
export function isOwnDoing({ activation }: Mutation, steps: readonly ProvenanceStep[]): boolean {
  return steps.some(({ kind, chain }) => kind === "receiver" && activation.isWithin(chain));
}

/** An array, hash, set or string, or an unknown object that is changed as one of those would be. */
export function isData({ object, mutation }: Change): boolean {
  if (!object || object.shape === "unknown") return mutation.change !== "setsField";
  return object.shape !== "instance" && object.shape !== "proc";
}

/** It loses something that the object held, where adding to it would not. */
export function isDestructive({ change }: Mutation): boolean {
  return change === "removes" || change === "reorders" || change === "rewrites";
}

/** It takes the next thing off a queue, a stack or a buffer, which is what those are for. */
export function isConsuming({ name }: Mutation): boolean {
  return takesOut(name) && !name.startsWith("delete") && name !== "extract_options!";
}

/** As in `options[:retries] ||= 3` and `options.delete(:class)`. */
export function hasLiteralKey({ at }: Mutation): boolean {
  const call = at.kind === "assign" || at.kind === "operatorAssign" ? at.target : at;
  if (call.kind !== "call" && call.kind !== "callTarget") return false;
  return ["[]", "delete", "store"].includes(call.name) && plainText(call.args[0]) !== null;
}

/** The expression whose object is changed: `a[i]` in `a[i] << x` and in `a[i].name = x`. */
export function receiverOf(at: Site): Node | null {
  return callAt(at)?.receiver ?? null;
}

/** What a message calls the object that the code at `at` changes. */
export function subjectAt(evidence: Evidence, at: Site): string {
  const receiver = receiverOf(at);
  // In `list.each(&:upcase!)` the object is an element, which has no name.
  const isElement = at.kind === "call" && at.block?.kind === "blockPass" && !at.name.endsWith("!");
  if (!receiver) return "The object changed here";
  const delegate = delegateAt(evidence, at);
  if (delegate !== undefined) return `The \`${delegate}\` of ${evidence.quote(receiver)}`;
  return isElement ? `An element of ${evidence.quote(receiver)}` : evidence.quote(receiver);
}

/** The variable or reader to which the receiver passes the call on, as with `def_delegators :@songs, :<<`. */
export function delegateAt(evidence: Evidence, at: Site): string | undefined {
  return evidence.once(delegates).get(at);
}

function delegates({ mutations }: Evidence): Map<Site, string> {
  const found = new Map<Site, string>();
  for (const {
    at,
    target: { provenance },
  } of mutations) {
    const isRead = provenance?.kind === "field" || provenance?.kind === "return";
    if (isRead && provenance.at === at && at.kind === "call" && provenance.label !== null)
      found.set(at, provenance.label);
  }
  return found;
}

/** `@a = 1` in a method that nothing in sight has called on any particular object. */
function isOwnField({ change, target, activation }: Mutation): boolean {
  return (
    change === "setsField" &&
    target.objects[0]?.origin.kind === "self" &&
    activation.self.objects[0] === target.objects[0]
  );
}

/** Neither `initialize` nor `@total ||= …` changes anything that another holder of the object could have seen. */
function isSettingUp({ change, name, at, activation }: Mutation): boolean {
  if (change !== "setsField" || !name.startsWith("@")) return false;
  if (isMemo(at) && at.target.kind !== "callTarget") return true;
  return (activation.method?.name.startsWith("initialize") ?? false) && receiverOf(at) === null;
}

/** After `list = list.dup if shared?`, the author has decided when the original may be changed. */
function isCopiedWhenNeeded(evidence: Evidence, { mutation, object, path: [newest] }: Change): boolean {
  const copyings = (object && evidence.once(copyAssignments).get(object)) ?? [];
  const latest = copyings[firstAfter(copyings, mutation.time) - 1];
  if (latest?.activation.home !== mutation.activation.home || (newest?.kind === "local" && newest.time > latest.time))
    return false;
  const { variable } = latest;
  return (variable.kind === "local" ? variable.local.name : variable.name) === newest?.label;
}

/** After `mine[:tags] = mine[:tags].dup`, the entry no longer has its old object, however little is known of the hash. */
function isReplacedBefore(evidence: Evidence, { mutation, object, path: [read] }: Change): boolean {
  const entry = receiverOf(mutation.at);
  if (!object || read?.kind !== "element" || entry?.kind !== "call" || plainText(entry.args[0]) === null) return false;
  const replaces = (it: Node): boolean =>
    it.end <= entry.start &&
    it.kind === "assign" &&
    it.target.kind === "callTarget" &&
    isSameCode(it.target, entry) &&
    makesNewObject(callAt(it.value)?.name ?? "") &&
    !(object.site && encloses(it, object.site));
  return (
    !isOneObject(mutation.target) &&
    placementOf(evidence)
      .ancestorsOf(mutation.at)
      .some(
        (outer) =>
          outer.kind === "sequence" && outer.statements.length <= MAX_STATEMENTS && outer.statements.some(replaces),
      )
  );
}

function copyAssignments({ bindings }: Evidence): Map<HeapObject, Binding[]> {
  const copyings = bindings.filter(({ value }) => value.objects.some((object) => duplicated(object) !== null));
  return byObject(copyings, ({ value }) => value.objects.flatMap((object) => duplicated(object)?.objects ?? []));
}

/** What the object is a `dup` or `clone` of. */
function duplicated({ origin }: HeapObject): Value | null {
  return origin.kind === "copy" && (origin.how === "dup" || origin.how === "clone") ? origin.of : null;
}

/** The top level, or the method evaluated on its own, from which this code was reached. */
export function runOf(activation: Activation): Activation {
  return activation.caller ? runOf(activation.caller) : activation;
}

/** It happens while the file's own statements run, where its callers and readers are in sight. */
export function isInScript({ activation }: Mutation): boolean {
  return runOf(activation).scope.kind === "program";
}

/** No step of the path picked one of several different objects, any of which it may as well have been. */
export function isSure({ path }: Change): boolean {
  return path.every(({ kind, value }) => (kind !== "element" && kind !== "part") || value.objects.length <= 1);
}

function outermostCall(activation: Activation): Span {
  let running = activation;
  while (running.caller?.caller) running = running.caller;
  return running.callSite ?? running.scope;
}

/** Where paths have joined, the first alternative that brought one of the objects in hand. */
function newestStep(provenance: Provenance | null, owner: Value): ProvenanceStep | null {
  if (!provenance || (provenance.kind !== "either" && carries(provenance, owner))) return provenance;
  const pending = [provenance];
  // An unknown value gets its outside object only when it is given a name.
  const isUnknown = owner.objects.every(({ outside }) => outside);
  for (const next of pending) {
    if (next.kind !== "either") {
      if (carries(next, owner) || (isUnknown && next.value.objects.length === 0)) return next;
    } else if (pending.length < MAX_BRANCHES) pending.push(next.left, next.right);
  }
  return null;
}
