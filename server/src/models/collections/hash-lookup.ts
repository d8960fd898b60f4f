// Reading and storing one key of a hash, and what a hash gives for a key that it lacks.

import { lookUp, withPresumed } from "../../heap/table";
import { traceBack } from "../../heap/provenance";
import { identified, isNothing, Kind, nilness, NO_TOKEN, union, withoutKinds, type Value } from "../../heap/value";
import { positional } from "../../interpreter/state/block";
import { hasVisible } from "../../interpreter/state/classes";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { keyId, keyLabel, storeEntry } from "../../interpreter/evaluation/keys";
import { withStep, readOut } from "../../interpreter/state/memory";
import { classOf } from "../../interpreter/state/ruby-module";
import { callBlock } from "../../interpreter/calls/yielding";
import { refuseNewKey } from "./entries";
import { asReadBefore, noteStore, storedUnder } from "./repeated-reads";

/** `hash[key]`. */
export function valueOrDefault(call: CoreCall, key: Value): Value {
  const { m, table } = call;
  const id = keyId(m, table, key);
  const { found, value } = lookUp(table, id);
  const label = stepTo(id);
  const stored = (): Value => call.element(value, label);
  if (found === "yes") return stored();
  const own = storedUnder(call, key);
  if (own) return call.element(own, label);
  const evidence = found === "no" || !isPresumed(call, key);
  if (hasVisible(classOf(call.object), "default")) {
    return m.branch(found, stored, () => call.send(call.receiver, "default", [key]));
  }
  if (nilness(table.defaultBlock) !== "yes")
    return m.branch(found, stored, () => defaultFor(call, key, label, evidence));
  const fallback = defaultFor(call, key, label, evidence);
  return isNothing(value) ? fallback : asReadBefore(call, key, identified(union(stored(), fallback)));
}

/** `hash.default(key)`. Without `evidence` that the key is missing, the provenance does not blame the default. */
export function defaultFor(call: CoreCall, key: Value, label: string | null, evidence: boolean): Value {
  const { m, receiver } = call;
  const { hashDefault, defaultBlock } = call.table;
  const block = { kind: "passed" as const, value: withoutKinds(defaultBlock, Kind.nil) };
  const computed = (): Value => identified(callBlock(m, block, positional(receiver, key)));
  return m.branch(
    nilness(defaultBlock),
    () => readOut(m, receiver, hashDefault, evidence ? "default" : "element", label),
    () => withStep(m, computed(), evidence ? "computedDefault" : "element", label, receiver),
  );
}

/** `hash[key] = value`, once the change has been announced. */
export function store(call: CoreCall, key: Value, value: Value): void {
  refuseNewKey(call.m, call.receiver, key);
  const table = withPresumed(storeEntry(call.m, call.table, key, value), marksOf(call, key));
  call.setTable(table);
  if (table.others) noteStore(call, key, value);
}

/** Notes that the program has asked about this key, so that it knows what it is doing when it goes on to use it. */
export function presume(call: CoreCall, key: Value): void {
  const { m, object, table } = call;
  const hasDefault = table.hashDefault.objects.length > 0 || table.defaultBlock.objects.length > 0;
  if (hasDefault && !object.fixed) m.heap.edit(object).table = withPresumed(table, marksOf(call, key));
}

/** The label of a step to a key, such as `[:a]`. */
export function stepTo(id: string | null): string | null {
  const label = keyLabel(id);
  return label === null ? null : `[${label}]`;
}

function isPresumed(call: CoreCall, key: Value): boolean {
  const { table, object } = call;
  if (marksOf(call, key).some((mark) => table.presumed.includes(mark))) return true;
  const isOwnKey = traceBack(
    key,
    ({ kind, holder }) => (kind === "key" || kind === "part") && !!holder?.objects.includes(object),
  );
  return isOwnKey !== null;
}

/** An unknown key is recognised by its token, and by how it is written. */
function marksOf({ m, invocation }: CoreCall, key: Value): (string | number)[] {
  const written = invocation.node?.args[0];
  const marks = written ? [m.sources.textOf(written)] : [];
  return key.token === NO_TOKEN ? marks : [...marks, key.token];
}
