// A hash stores nothing for a missing key unless its default block does, so a change to the block's result is lost.

import type { HeapObject } from "../../heap/object";
import { traceBack, type ProvenanceStep } from "../../heap/provenance";
import { isOnly, Kind, soleObject, type Value } from "../../heap/value";
import { Activation } from "../../interpreter/state/activation";
import { blockOf } from "../../interpreter/state/block";
import type { Called, Mutation } from "../../interpreter/state/events";
import type { Block } from "../../syntax/tree";
import { byObject } from "../facts/by-object";
import { changes, type Change } from "../facts/changes";
import { isTakenForCopy } from "../facts/intent";
import { isExit } from "../facts/placement";
import { blamed, carries, isPartOfHolder } from "../facts/provenance-paths";
import { relatedLocations } from "../facts/related-locations";
import { firstAfter } from "../facts/visits";
import { isSameCode } from "../facts/written";
import type { Fix } from "../finding";
import { jumpsIn } from "../fixes/blocks";
import { assignEntryFix, storingBlockFix } from "../fixes/default-block";
import { hasRoomBeside, insertion } from "../fixes/edits";
import { makesObject } from "../fixes/new-object";
import type { Evidence, Rule, RuleReport } from "../rule";

/** How far past the store the end of the look-up is sought. */
const MAX_CALLS_IN_BLOCK = 40;

export const unstoredHashDefault: Rule = {
  name: "unstored-hash-default",
  *check(evidence) {
    if (!evidence.callsNamed("default_proc=", "initialize").some(setsDefaultBlock)) return;
    for (const change of evidence.once(changes)) {
      const isComputed = (step: ProvenanceStep, owner: Value): boolean =>
        step.kind === "computedDefault" && carries(step, owner);
      const path = traceBack(change.mutation.target, isComputed, isPartOfHolder);
      const found = path && lostChange(evidence, change, path);
      if (found) yield found;
    }
    for (const mutation of evidence.mutations) {
      const found = (mutation.change === "stores" || mutation.change === "adds") && otherResult(evidence, mutation);
      if (found) yield found;
    }
  },
};

function setsDefaultBlock({ invocation: { name, block, receiver } }: Called): boolean {
  return name === "default_proc=" || (name === "initialize" && block !== null && receiver.objects[0]?.shape === "hash");
}

function lostChange(evidence: Evidence, change: Change, path: readonly ProvenanceStep[]): RuleReport | null {
  const { mutation } = change;
  const read = path.at(-1);
  const result = read?.value.objects.find(({ outside }) => !outside);
  const block = read?.holder?.objects.map((hash) => defaultBlockOf(mutation, hash)).find((it) => it !== null);
  if (!read || !result || !block || isStored(evidence, result)) return null;
  const node = read.at;
  const key = "args" in node && node.args[0] ? evidence.quote(node.args[0]) : "the key";
  const isNew = isMadeBy(result, block);
  if (!isNew && read.value.provenance?.kind !== "local" && read.value.provenance?.kind !== "constant") return null;
  const span = blamed(mutation, path);
  const consequence = isNew
    ? "a new object that the default block does not store, so this change is lost"
    : "the one object that the default block gives for every key, so this changes them all and stores nothing";
  return {
    severity: isTakenForCopy(evidence, change, path) && isNew ? "hint" : "warning",
    span,
    cause: mutation,
    message: `When ${key} is missing, ${evidence.quote(node)} is ${consequence}.`,
    related: relatedLocations(
      span,
      [block, "This block's result is not stored in the hash"],
      [read.at, "A missing key runs the block here"],
      [mutation.at, "The result is changed here"],
    ),
    fixes: isNew ? storeFix(evidence, block, read, mutation) : [],
  };
}

/** `Hash.new { |h, k| h[k] = []; puts k }` gives the first reader of a key something other than the later ones get. */
function otherResult(evidence: Evidence, store: Mutation): RuleReport | null {
  const { activation, target, args } = store;
  const hash = soleObject(target);
  const block = hash && activation.scope.kind === "block" ? defaultBlockOf(store, hash) : null;
  const [stored, last] = [args.at(-1), block?.body.statements.at(-1)];
  if (block?.scope !== activation.scope || !stored || !last || (last === store.at && last.kind === "assign"))
    return null;
  const { calls } = evidence;
  const next = firstAfter(calls, store.time);
  const lookUp = calls.slice(next, next + MAX_CALLS_IN_BLOCK).find(({ startedAt }) => startedAt < activation.frame.id);
  if (lookUp?.invocation.name !== "[]" || lookUp.invocation.receiver.objects[0] !== hash) return null;
  // `merge!` and its like give the hash itself.
  const isOwnKey = args[0]?.token === lookUp.invocation.args.list.items[0]?.token;
  if (soleObject(lookUp.result) !== hash && !(store.change === "stores" && isOwnKey && differs(lookUp.result, stored)))
    return null;
  const written = store.at;
  // Two equal strings serve alike.
  const isRepeated = written.kind === "assign" && isSameCode(written.value, last);
  if (isRepeated && stored.objects[0]?.shape === "string") return null;
  // Reading the entry back runs the block again unless it has surely been stored.
  const isStored =
    written.kind === "assign" && block.body.statements.includes(written) && jumpsIn(block.body).length === 0;
  const isPlain =
    isStored && written.target.kind === "callTarget" && written.target.args.every(({ kind }) => kind === "local");
  const slot =
    isPlain && !isExit(last) && !makesObject(last) && hasRoomBeside(evidence, last)
      ? evidence.source(written.target)
      : null;
  return {
    severity: "warning",
    span: last,
    message: `The default block gives the value of ${evidence.quote(last)} and not what it stored, so the first read of a key differs from later ones.`,
    related: relatedLocations(
      last,
      [store.at, "This is what later reads get"],
      [block, "The default block"],
      [lookUp.at, "A missing key is read here"],
    ),
    fixes: slot
      ? [{ title: `End the block with \`${slot}\``, certain: false, edits: [insertion(last.end, `; ${slot}`)] }]
      : [],
  };
}

function differs(result: Value, stored: Value): boolean {
  if (((result.kinds | stored.kinds) & Kind.unseen) !== 0 || result.objects.some(({ outside }) => outside))
    return false;
  if (stored.objects.length === 0) return (result.kinds & stored.kinds) === 0;
  const isShared = result.objects.some((object) => stored.objects.includes(object));
  // A block may hand out a copy on purpose.
  return isOnly(result, Kind.nil) || (!isShared && result.objects.every(({ origin }) => origin.kind !== "copy"));
}

function defaultBlockOf({ heap }: Mutation, hash: HeapObject): Block | null {
  const code = blockOf(heap.lastKnown(hash).table?.defaultBlock.objects[0] ?? null);
  return code?.kind === "closure" ? code.node : null;
}

function isMadeBy({ chain }: HeapObject, block: Block): boolean {
  for (let running = chain; running instanceof Activation; running = running.caller) {
    if (running.scope === block.scope) return true;
  }
  return false;
}

/** By the block, or afterwards, as in `h[k] = h[k] << x`. */
function isStored(evidence: Evidence, object: HeapObject): boolean {
  return evidence.once(storesByValue).has(object);
}

function storesByValue({ mutations }: Evidence): Map<HeapObject, Mutation[]> {
  return byObject(mutations, ({ args }) => args.flatMap(({ objects }) => objects));
}

function storeFix(evidence: Evidence, block: Block, read: ProvenanceStep, mutation: Mutation): Fix[] {
  const fixes = storingBlockFix(evidence, block, read.holder?.objects ?? []);
  return fixes.length > 0 ? fixes : assignEntryFix(evidence, mutation);
}
