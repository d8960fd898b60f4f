// A change to an object that nothing keeps is lost with it.

import { hasTrait } from "../../../models/method-facts";
import type { HeapObject } from "../../../heap/object";
import { traceBack } from "../../../heap/provenance";
import type { Mutation } from "../../../interpreter/state/events";
import { groupBy } from "../../../project/group-by";
import { encloses } from "../../../syntax/spans";
import type { Call, Local, Node, Span } from "../../../syntax/tree";
import { receiverOf } from "../../facts/changes";
import { blockMayAct, makesCopy, needsBlock } from "../../facts/copying-methods";
import { isConfirmed } from "../../facts/expectation";
import { callAt, placementOf } from "../../facts/placement";
import { contextOf } from "../../facts/value-context";
import { visitsOf } from "../../facts/visits";
import { storeFallbackFix } from "../../fixes/keep-result";
import type { Evidence, RuleReport } from "../../rule";

export function* changedTemporaries(evidence: Evidence): Iterable<RuleReport> {
  const placement = placementOf(evidence);
  const changes = groupBy(evidence.mutations, ({ at }) => at);
  const isLostChange = (at: Span): boolean => {
    const node = placement.nodeAt(at);
    const use = node && changes.has(at) ? contextOf(placement, node) : null;
    return use !== null && (use.kind === "discarded" || visitsOf(evidence).isIgnoredByCallers(use));
  };
  const onlyChanged = new Map<Local, boolean>();
  const isOnlyChanged = ({ reads }: Local): boolean =>
    reads.every((read) => {
      const parent = placement.parentOf(read);
      return parent !== null && receiverOf(parent)?.start === read.start && isLostChange(parent);
    });
  for (const [at, visits] of changes) {
    const receiver = receiverOf(at);
    const pieces = changedPieces(evidence, at, visits);
    if (pieces) yield pieces;
    if (!receiver || !mayBeTemporary(receiver) || !visits.some(changesWhatWasMade) || !isLostChange(at)) continue;
    const fallback = fallbackOf(receiver);
    if (fallback && visits.some((visit) => fillsFallback(visit, fallback))) {
      yield {
        severity: "warning",
        span: at,
        message: lostFallbackMessage(evidence, receiver),
        related: [],
        fixes: storeFallbackFix(evidence, receiver, fallback),
      };
    }
    const local = receiver.kind === "local" ? receiver.local : null;
    if (local && !onlyChanged.has(local)) onlyChanged.set(local, isOnlyChanged(local));
    if (local && !onlyChanged.get(local)) continue;
    const handed = fallback ? undefined : visits.map((visit) => handedFallback(evidence, visit)).find(Boolean);
    if (handed) yield handed;
    const made = visits.map((visit) => temporaryOf(evidence, visit, receiver)).filter((object) => object !== null);
    if (made.length < visits.length) continue;
    if (made.every((object) => (evidence.once(holdersOfObjects).get(object) ?? null) === local)) {
      yield report(evidence, at, receiver, made);
    }
  }
}

function mayBeTemporary(receiver: Node): boolean {
  if (receiver.kind !== "local") return receiver.kind === "call" || receiver.kind === "or";
  const { role, writes, scope } = receiver.local;
  return role === "variable" && scope.kind === "method" && writes.length === 1;
}

function changesWhatWasMade({ target }: Mutation): boolean {
  return target.objects.some(({ site }) => site !== null);
}

/** Changing a `dup`, or the copy that a reader gives, is also how a test shows that the original is safe. */
function report(evidence: Evidence, at: Span, receiver: Node, made: readonly HeapObject[]): RuleReport {
  const call = callAt(at);
  const isDropped = contextOf(placementOf(evidence), at as Node).kind === "discarded";
  const isCoreCopy = isDropped && made.every(({ site, klass }) => site === receiver && klass !== null);
  const mayBeMeant =
    (receiver.kind === "call" && hasTrait(receiver.name, "duplicates")) || (call?.kind === "call" && blockMayAct(call));
  const message = `${evidence.quote(receiver)} ${made.every(({ klass }) => klass !== null) ? "is a new object that nothing keeps, so" : "may be a new object that nothing keeps, and then"} this change is lost.`;
  const site = made[0]?.site;
  const related = site && !encloses(at, site) ? [{ span: site, message: "The new object is made here" }] : [];
  const doubt = isConfirmed(evidence, at) ? "hint" : "information";
  return { severity: isCoreCopy && !mayBeMeant ? "warning" : doubt, span: at, message, related, fixes: [] };
}

/** `line.split.each { |word| word.upcase! }` changes new strings, and not the one that they were cut from. */
function changedPieces(evidence: Evidence, at: Span, visits: readonly Mutation[]): RuleReport | null {
  const cut = visits[0]?.target.objects[0]?.site;
  if (!cut || !visits.every(({ target }) => target.objects.every((it) => it.site === cut && it.shape === "string")))
    return null;
  const placement = placementOf(evidence);
  const [cutter, walk] = [placement.nodeAt(cut), placement.parentOf(cut)];
  if (cutter?.kind !== "call" || !cutter.receiver || !/^(split|chars|lines|scan)$/.test(cutter.name)) return null;
  if (walk?.kind !== "call" || walk.name !== "each" || contextOf(placement, walk).kind !== "discarded") return null;
  const statements = walk.block?.kind === "block" ? walk.block.body.statements : [walk];
  const [only] = statements;
  if (statements.length !== 1 || !(only === at || (only?.kind === "if" && only === placement.parentOf(at))))
    return null;
  const message = `\`${cutter.name}\` gives new strings that nothing keeps, so ${evidence.quote(cutter.receiver)} stays as it was.`;
  return {
    severity: "warning",
    span: at,
    message,
    related: [{ span: cutter, message: "The new strings are made here" }],
    fixes: [],
  };
}

/** The fallback comes by way of a reader, as in `def tags = @tags || []`, or of a local. */
function handedFallback(evidence: Evidence, mutation: Mutation): RuleReport | null {
  const placement = placementOf(evidence);
  const { at, target } = mutation;
  const [object] = target.objects;
  const choice =
    object?.site && placement.ancestorsOf(object.site).find(({ kind }) => kind !== "sequence" && kind !== "block");
  if (!object || (choice?.kind !== "or" && choice?.kind !== "call")) return null;
  const fallback = fallbackOf(choice);
  const receiver = receiverOf(at);
  if (!fallback || !receiver || !fillsFallback(mutation, fallback)) return null;
  const holder = evidence.once(holdersOfObjects).get(object);
  if (holder !== (receiver.kind === "local" ? receiver.local : undefined)) return null;
  if (traceBack(target, ({ kind, value }) => kind !== "return" && kind !== "local" && value.objects.includes(object)))
    return null;
  return {
    severity: "information",
    span: at,
    message: lostFallbackMessage(evidence, choice),
    related: [{ span: fallback, message: "The fallback is made here, and not stored" }],
    fixes: storeFallbackFix(evidence, choice, fallback),
  };
}

function lostFallbackMessage(evidence: Evidence, choice: Node): string {
  return `When ${evidence.quote(choice)} gives its fallback, this changes an object that is stored nowhere, so the change is lost.`;
}

function fillsFallback({ target, change }: Mutation, fallback: Node): boolean {
  return (change === "adds" || change === "stores") && target.objects.some(({ site }) => site === fallback);
}

/** The `[]` of `h.fetch(k, [])` and of `(h[k] || [])`. */
function fallbackOf(receiver: Node): Node | null {
  const isFetch = receiver.kind === "call" && receiver.name === "fetch";
  const block = isFetch && receiver.block?.kind === "block" ? receiver.block.body.statements : [];
  const given =
    receiver.kind === "or"
      ? receiver.right
      : isFetch
        ? (receiver.args[1] ?? (block.length === 1 ? block[0] : null))
        : null;
  return given?.kind === "array" || given?.kind === "hash" ? given : null;
}

/** The changed object, if a call has just made it and it has come straight to `receiver`. */
function temporaryOf(evidence: Evidence, { target, change, activation }: Mutation, receiver: Node): HeapObject | null {
  const [object] = target.objects;
  if (!object || target.objects.length > 1 || target.kinds !== 0 || change === "setsField") return null;
  const maker = object.site && placementOf(evidence).nodeAt(object.site);
  if (!maker || object.id < activation.home.frame.id) return null;
  // A reader that ends in a literal makes another each time.
  const isReadersLiteral = (maker.kind === "array" || maker.kind === "hash") && receiver.kind === "call";
  if (!isReadersLiteral && (maker.kind !== "call" || maker.name === "new")) return null;
  const isCollection = ["array", "hash", "set", "string"].includes(object.shape) && !object.outside;
  const isLikelyCopy = object.klass === null && maker.kind === "call" && likelyMakesNew(maker);
  if (!isCollection && !isLikelyCopy) return null;
  if (maker === receiver) return object;
  const step = receiver.kind === "local" ? "local" : "return";
  const isDirect = target.provenance?.kind === step && !traceBack(target, ({ kind }) => kind !== step);
  return isDirect &&
    (isCollection || step === "local" || (maker.kind === "call" && maker.name === "dup")) &&
    (step === "local" || target.provenance.at === receiver)
    ? object
    : null;
}

/** An unknown receiver's `merge` may give that receiver, and its `keys`, `values` or `lines` may be a plain reader. */
function likelyMakesNew({ name, receiver, block }: Call): boolean {
  if (!receiver || (!block && needsBlock(name))) return false;
  return name === "dup" || (makesCopy(name, false) && !/^(merge|values|keys|lines)$/.test(name));
}

/** The one local that an object was ever assigned to, or "other" if it was stored anywhere else. */
type Holder = Local | "other";

function holdersOfObjects({ mutations, bindings }: Evidence): Map<HeapObject, Holder> {
  const holders = new Map<HeapObject, Holder>();
  const note = (objects: readonly HeapObject[], holder: Holder): void => {
    for (const object of objects) holders.set(object, (holders.get(object) ?? holder) === holder ? holder : "other");
  };
  for (const { args } of mutations) for (const { objects } of args) note(objects, "other");
  for (const { variable, value } of bindings) note(value.objects, variable.kind === "local" ? variable.local : "other");
  return holders;
}
