// The repairs of a hash's default: a default block that makes and stores a new object for each missing key.

import { isMarkedUnused } from "../../conventions";
import type { HeapObject } from "../../heap/object";
import { traceBack } from "../../heap/provenance";
import type { Value } from "../../heap/value";
import type { Called, Mutation, Read } from "../../interpreter/state/events";
import { groupBy } from "../../project/group-by";
import type { Block, Span, Variable } from "../../syntax/tree";
import { changes, pathTo, receiverOf, runOf } from "../facts/changes";
import { callAt, placementOf } from "../facts/placement";
import { mutationsOf } from "../facts/uses";
import { contextOf } from "../facts/value-context";
import { classConstructed, isImplicitParameter, spellingOf } from "../facts/written";
import type { Fix } from "../finding";
import type { Evidence } from "../rule";
import { jumpsIn, unusedName } from "./blocks";
import { isCopyable } from "./copyable";
import { hasRoomBeside, insertion, suggestion } from "./edits";
import { isRepeated, mayBeFrozen } from "./in-place";
import { defaultBlock, isMadeWithin, makesObject, neverChanges, repeatedBy } from "./new-object";

/** `changed` are those that are made to, or inside, what the setting's hashes give for a missing key. */
export function defaultBlockFix(evidence: Evidence, setting: Called, changed: readonly Mutation[]): Fix[] {
  const { at, invocation } = setting;
  const { node } = invocation;
  // In `Hash.new(Hash.new([]))` both levels have to be undone.
  const parent = node && placementOf(evidence).parentOf(node);
  const outer =
    parent && repeatedBy(parent)?.value === node
      ? evidence.callsNamed("initialize").find((it) => it.invocation.node === parent)
      : null;
  if (outer) return defaultBlockFix(evidence, outer, changed);
  const isNew = node?.kind === "call" && repeatedBy(node)?.size === null;
  const value = isNew ? repeatedBy(node)?.value : node?.kind === "callTarget" && at.kind === "assign" ? at.value : null;
  if (!node || !value || !canStoreOnRead(evidence, invocation.receiver.objects, "default")) return [];
  const given = invocation.args.list.items[0]?.objects ?? [];
  // A named default is copied for each key, so it has to stay as it is, and the copy has to be deep enough.
  const isRepaired = (mutation: Mutation): boolean =>
    makesObject(value)
      ? mutation.target.objects.every((it) => isMadeWithin(it, value))
      : value.kind === "constant" &&
        given.every((it) => isCopyable(evidence, it, mutation)) &&
        mutation.target.objects.every((it) => given.includes(it));
  const block = changed.every(isRepaired) ? defaultBlock(evidence, value, (it) => isSteady(evidence, it)) : null;
  if (block === null || (!isNew && !hasRoomBeside(evidence, at))) return [];
  const edit = isNew
    ? { span: { start: node.nameSpan.end, end: node.end }, text: ` ${block}` }
    : { span: { start: node.nameSpan.start, end: at.end }, text: `default_proc = proc ${block}` };
  return suggestion("Give each key its own object, with a default block", [edit]);
}

/** The block reads the variable later than the default did, so it must hold the same, unchanged object by then. */
function isSteady(evidence: Evidence, variable: Variable): boolean {
  if (variable.kind === "constant" || !neverChanges(variable)) return neverChanges(variable);
  const reads = evidence.once(readsBySite).get(variable) ?? [];
  return reads.every(({ value }) => value.objects.every((it) => mutationsOf(evidence, it).length === 0));
}

function readsBySite({ interpretation: { reads } }: Evidence): Map<Span, Read[]> {
  return groupBy(reads, ({ at }) => at);
}

/** `groups[key] << item` becomes `groups[key] += [item]`, which leaves the default, and every mere read, as they are. */
export function assignEntryFix(evidence: Evidence, { at, target }: Mutation): Fix[] {
  const [item] = at.kind === "call" && at.name === "<<" ? at.args : [];
  const entry = receiverOf(at);
  if (at.kind !== "call" || !item || entry?.kind !== "call" || entry.name !== "[]") return [];
  if (!["discarded", "returned"].includes(contextOf(placementOf(evidence), at).kind)) return [];
  const isArray = target.objects.every(({ shape }) => shape === "array");
  const isPlain = /^\s*<<\s*$/.test(evidence.source({ start: entry.end, end: item.start })) && item.end === at.end;
  const read = pathTo(target).find(({ holder }) => holder);
  if (!isArray || !isPlain || read?.at !== entry) return [];
  const defaults = pathTo(target).filter(({ kind }) => kind === "default" || kind === "computedDefault");
  if (defaults.some((it) => it !== read)) return [];
  if (!read.holder || read.holder.objects.some((it) => mayBeFrozen(evidence, it) || isRepeated(evidence, it)))
    return [];
  const edits = [{ span: { start: entry.end, end: item.start }, text: " += [" }, insertion(item.end, "]")];
  return suggestion("Store a new array under the key, with `+=`", edits);
}

/** `Hash.new { [] }` becomes `Hash.new { |hash, key| hash[key] = [] }`. */
export function storingBlockFix(evidence: Evidence, block: Block, hashes: readonly HeapObject[]): Fix[] {
  const last = block.body.statements.at(-1);
  const { required, optional, rest } = block.parameters;
  const parameters = required.flatMap((it) => (it.kind === "local" ? it.local : []));
  const opener = /^(\{|do)(\s*\|[^|;]*\|)?/.exec(evidence.source(block));
  if (!last || !opener || !(makesObject(last) || last.kind === "call") || jumpsIn(block.body).length > 0) return [];
  const isPlain = parameters.length === required.length && parameters.length <= 2 && optional.length === 0 && !rest;
  const isRewritable = isPlain && parameters.every((it) => !isImplicitParameter(it) && it.writes.length === 1);
  const call = placementOf(evidence).parentOf(block);
  if (!isRewritable || call?.kind !== "call" || block.scope.locals.some(({ role }) => role === "blockLocal")) return [];
  // A default of the new object's own would be the next thing to be changed and lost.
  const hasOwnDefault =
    classConstructed(last) === "Hash" &&
    last.kind === "call" &&
    (last.block !== null || last.args.some((it) => it.kind !== "number"));
  if (hasOwnDefault || !canStoreOnRead(evidence, hashes, "computedDefault")) return [];
  const [hash = "", key = ""] = ["hash", "key"].map((usual, index) => {
    const parameter = parameters[index];
    const isKept = parameter && (!isMarkedUnused(parameter.name) || parameter.reads.length > 0);
    return isKept
      ? parameter.name
      : unusedName(parameters.some(({ name }) => name === usual) ? `${usual}_` : usual, block);
  });
  return suggestion("Store the new object under its key", [
    { span: { start: block.start, end: block.start + opener[0].length }, text: `${opener[1] ?? ""} |${hash}, ${key}|` },
    insertion(last.start, `${hash}[${key}] = `),
  ]);
}

const BY_ONE_KEY: ReadonlySet<string> = new Set(["[]", "[]=", "store", "dig", "initialize", "default="]);

/** With a storing block, merely reading a missing key adds it. That must not fail, nor show in anything else that is asked. */
function canStoreOnRead(
  evidence: Evidence,
  hashes: readonly HeapObject[],
  step: "default" | "computedDefault",
): boolean {
  if (hashes.some((it) => mayBeFrozen(evidence, it))) return false;
  const sites = new Set<Span | null>(hashes.map(({ site }) => site));
  const isOurs = ({ objects }: Value): boolean => objects.some(({ site }) => sites.has(site));
  const calls = evidence.calls.filter(
    ({ invocation: { receiver, args } }) => isOurs(receiver) || args.list.items.some(isOurs),
  );
  // Marshal cannot dump a default block, and `default` would no longer give the object.
  if (calls.some(({ invocation: { name } }) => step === "default" && (name === "dump" || name === "default")))
    return false;
  const changing = new Set(evidence.once(changes).flatMap(({ path }) => path.map(({ at }) => at)));
  const keysOf = (call: Called): string =>
    call.invocation.node?.args.map((it) => (it.kind === "splat" ? "*" : spellingOf(it))).join() ?? "";
  const reads = calls.filter(({ result }) => traceBack(result, ({ kind }) => kind === step) !== null);
  const filled = new Set(reads.filter(({ at }) => changing.has(at)).map(keysOf));
  const isMere = (read: Called): boolean =>
    read.at.kind === "call" &&
    !changing.has(read.at) &&
    !filled.has(keysOf(read)) &&
    mayBeOtherKey(read, reads, changing);
  const mere = reads.find(isMere);
  if (!mere) return true;
  const isWhole = (call: Called): boolean => !BY_ONE_KEY.has(call.invocation.name) && call.method.kind !== "code";
  // What a failed check cuts short has not been evaluated, so the text counts too.
  const hash = mere.invocation.node?.receiver;
  const isUsedWhole = (read: Span): boolean => {
    const parent = placementOf(evidence).parentOf(read);
    const call = parent && callAt(parent);
    return read.start > mere.at.end && !(call?.receiver === read && BY_ONE_KEY.has(call.name));
  };
  if (hash?.kind === "local" && hash.local.reads.some(isUsedWhole)) return false;
  return !calls.some(
    (call) => isWhole(call) && (call.time > mere.time || runOf(call.activation) !== runOf(mere.activation)),
  );
}

/** The key that is read is none of those that a change has been made under, so far as the keys are known. */
function mayBeOtherKey(read: Called, reads: readonly Called[], changing: ReadonlySet<Span>): boolean {
  const keyOf = ({ result }: Called): string | null => pathTo(result).find(({ holder }) => holder)?.label ?? null;
  const key = keyOf(read);
  return key === null || !reads.some((it) => changing.has(it.at) && keyOf(it) === key);
}
