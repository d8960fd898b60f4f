// A hash files a key under the key's contents at the time. Once those change, lookups no longer find the entry.

import type { Heap } from "../../heap/heap";
import type { HeapObject } from "../../heap/object";
import { anyKey } from "../../heap/table";
import type { Called, Mutation } from "../../interpreter/state/events";
import { classOf } from "../../interpreter/state/ruby-module";
import { hasTrait, storesArgument } from "../../models/method-facts";
import { groupBy } from "../../project/group-by";
import type { Node, Span } from "../../syntax/tree";
import { pathTo } from "../facts/changes";
import { callAt, holdsAny } from "../facts/placement";
import { isMemoising } from "../facts/provenance-paths";
import { callOf } from "../facts/related-locations";
import { firstAfter } from "../facts/visits";
import type { Fix } from "../finding";
import { copyRepairs } from "../fixes/copyable";
import { suggestion, withCall } from "../fixes/edits";
import type { Evidence, Rule, RuleReport } from "../rule";

/** How many pairs of a change and a hash are examined in one file. More would find later faults, in quadratic time. */
const MAX_SEARCH = 20_000;

export const mutatedHashKey: Rule = {
  name: "mutated-hash-key",
  *check(evidence) {
    const { keyed } = evidence.interpretation.world;
    if (keyed.size === 0) return;
    const reported = new Set<Span>();
    let tables: Map<HeapObject, Called[]> | undefined;
    let searched = 0;
    for (const mutation of evidence.mutations) {
      const [changed] = mutation.target.objects;
      const use = changed && keyed.get(changed);
      if (!use || reported.has(mutation.at) || !altersHash(mutation, changed, use.key)) continue;
      tables ??= groupBy(evidence.calls, ({ invocation }) => invocation.receiver.objects.find(isTable) ?? null);
      if ((searched += tables.size) > MAX_SEARCH) return;
      for (const [table, calls] of tables) {
        if (!holdsKey(mutation.heap, table, use.key) || isLookedAfter(mutation, calls, use.key)) continue;
        reported.add(mutation.at);
        yield report(evidence, { mutation, table, calls, ...use });
        break;
      }
    }
  },
};

function isTable({ shape }: HeapObject): boolean {
  return shape === "hash" || shape === "set";
}

function altersHash(mutation: Mutation, changed: HeapObject, key: HeapObject): boolean {
  if (mutation.frozen === "yes" || mutation.change === "configures" || isMemoising(mutation) || changed.many)
    return false;
  const field = mutation.change === "setsField" && !mutation.presumed ? mutation.name : null;
  if (!isHashedBy(changed, field)) return false;
  if (changed === key) return true;
  const { fields, list, table } = mutation.heap.lastKnown(key);
  if (list ?? table) {
    const parts = list?.items ?? table?.entries.map(({ value }) => value) ?? [];
    return parts.some(({ objects }) => objects.includes(changed));
  }
  return [...(fields ?? [])].some(([name, { objects }]) => objects.includes(changed) && isHashedBy(key, name));
}

/** Whether the object's `hash` depends on its contents, or on this field. By default it depends on identity alone. */
function isHashedBy(object: HeapObject, field: string | null): boolean {
  const klass = classOf(object);
  const [method] = klass?.lookUp("hash", true) ?? [];
  if (!klass || !method) return false;
  if (method.kind !== "code") {
    if (object.shape === "instance") return klass.realClass.members !== null && !field?.startsWith("@");
    return field === null && ["array", "hash", "set", "string"].includes(object.shape);
  }
  const name = field?.replace(/^[@.]|=$/g, "");
  const reads = (code: Node, depth: number): boolean =>
    holdsAny(code, (part) => {
      if (part.kind === "instanceVariable") return part.name === field;
      if (part.kind !== "call" || (part.receiver && part.receiver.kind !== "self")) return false;
      const [callee] = klass.lookUp(part.name, true);
      return callee?.kind === "code" ? depth > 0 && reads(callee.def.body, depth - 1) : part.name === name;
    });
  return reads(method.def.body, 2);
}

function holdsKey(heap: Heap, holder: HeapObject, key: HeapObject): boolean {
  const table = heap.has(holder) ? heap.lastKnown(holder).table : null;
  return table !== null && table.byIdentity !== "yes" && anyKey(table).objects.includes(key);
}

/** The program rehashes, or takes the key out before it changes it. */
function isLookedAfter(mutation: Mutation, calls: readonly Called[], key: HeapObject): boolean {
  if (calls.some(({ invocation }) => hasTrait(invocation.name, "rehashes"))) return true;
  return lastHandling(mutation, calls, key)?.invocation.name.startsWith("delete") ?? false;
}

/** The last call before the change that stored or deleted the key. */
function lastHandling(mutation: Mutation, calls: readonly Called[], key: HeapObject): Called | undefined {
  return calls
    .slice(0, firstAfter(calls, mutation.time))
    .findLast(
      ({ invocation: { name, args } }) =>
        (storesArgument(name) || name.startsWith("delete")) && args.list.items[0]?.objects.includes(key),
    );
}

interface Damage {
  readonly mutation: Mutation;
  readonly table: HeapObject;
  readonly calls: readonly Called[];
  readonly key: HeapObject;
  /** Where the key was last stored, which may be after the change. */
  readonly at: Span;
}

function report(evidence: Evidence, { mutation, table, calls, key, at }: Damage): RuleReport {
  const later = calls.slice(firstAfter(calls, mutation.time));
  const lookup = later.find(({ invocation }) => hasTrait(invocation.name, "hashesArgument"));
  const isPart = !mutation.target.objects.includes(key);
  const role = table.shape === "set" ? "a member of a set" : "a key of a hash";
  const message = `This changes ${isPart ? "a part of " : ""}an object that is ${role}, so lookups no longer find its entry.`;
  const stored = later.some((call) => call.at === at) ? lastHandling(mutation, calls, key)?.at : at;
  const related = stored ? [{ span: stored, message: `It becomes ${role} here` }] : [];
  if (lookup) related.push({ span: lookup.at, message: "A later lookup is made here" });
  const call = callOf(mutation.activation);
  if (call) related.push({ span: call, message: "The change is reached through this call" });
  const isSure = mutation.target.objects.some(({ reference }) => reference.token === mutation.target.token);
  const severity = lookup && isSure ? "warning" : "information";
  return {
    severity,
    span: mutation.at,
    message,
    related,
    fixes: isPart || !stored || expectsEntry(later, key) ? [] : copyKeyFix(evidence, stored, mutation),
  };
}

/** The changed key is looked up and never stored again, so the entry was meant to follow it, as `rehash` would make it. */
function expectsEntry(later: readonly Called[], key: HeapObject): boolean {
  const given = later.filter(({ invocation }) => invocation.args.list.items[0]?.objects.includes(key));
  return given.length > 0 && !given.some(({ invocation }) => storesArgument(invocation.name));
}

function copyKeyFix(evidence: Evidence, at: Span, mutation: Mutation): Fix[] {
  const store = callAt(at);
  const stores = store?.kind === "callTarget" || (store?.kind === "call" && storesArgument(store.name));
  const key = stores ? store.args[0] : undefined;
  // A key that is read out of the hash again, and changed then, would be the copy.
  const isReadOut = pathTo(mutation.target).some(({ kind }) => kind === "key" || kind === "element");
  if (!key || key.kind === "splat" || isReadOut) return [];
  if (!copyRepairs(evidence, mutation, { value: mutation.target, time: mutation.time })) return [];
  return suggestion("Store a copy as the key", withCall(evidence, key, ".dup"));
}
