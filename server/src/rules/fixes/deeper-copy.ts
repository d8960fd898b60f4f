// The repairs of a copy that is too shallow. Each copies no more than is known to be safe to copy.

import type { Heap } from "../../heap/heap";
import type { HeapObject } from "../../heap/object";
import type { ProvenanceStep } from "../../heap/provenance";
import { mayBeUnseen, type Value } from "../../heap/value";
import type { Call } from "../../syntax/tree";
import { lineage, receiverOf, type Change } from "../facts/changes";
import { placementOf } from "../facts/placement";
import { visitsOf } from "../facts/visits";
import { isVariable, plainText } from "../facts/written";
import type { Fix } from "../finding";
import type { Evidence } from "../rule";
import { isCopyable, isCoreData, partsChanged } from "./copyable";
import { hasRoomBeside, insertion, statementBreak, suggestion, withCall } from "./edits";
import { hasNoDefault, mayBeFrozen } from "./in-place";

/** A graph of more objects than this is not searched for what Marshal would refuse. */
const MAX_OBJECTS = 200;

/** `read` took the shared object, or something that holds it, out of the copy or its original. */
export function deeperCopyFix(evidence: Evidence, change: Change, read: ProvenanceStep, copy: HeapObject): Fix[] {
  const node = copy.site && placementOf(evidence).nodeAt(copy.site);
  const holders = [copy, ...(read.holder?.objects ?? [])];
  const parts = holders.flatMap((it) => partsChanged(evidence, { value: it.reference, time: copy.id }));
  const isOneLevel =
    change.path.find(({ holder }) => holder) === read &&
    parts.every((it) => partsChanged(evidence, { value: it.reference, time: copy.id }).length === 0);
  const whole =
    node?.kind === "call" && isAlwaysLike(evidence, node, copy)
      ? wholeCopyFix(evidence, change, node, copy, isOneLevel)
      : [];
  return whole.length > 0 || !isOneLevel || !read.holder?.objects.includes(copy)
    ? whole
    : copyEntryFix(evidence, change, read);
}

/** Each time that the call runs, it copies objects from the same places. */
function isAlwaysLike(evidence: Evidence, node: Call, { origin }: HeapObject): boolean {
  const sites = origin.kind === "copy" ? origin.of.objects.map(({ site }) => site) : [];
  return visitsOf(evidence)
    .at(node)
    .every(({ invocation: { receiver, args } }) => {
      const isKnown = [receiver, ...args.list.items].every((it) => !it.objects.some(({ outside }) => outside));
      return isKnown && receiver.objects.every(({ site }) => sites.includes(site));
    });
}

function wholeCopyFix(evidence: Evidence, change: Change, node: Call, copy: HeapObject, isOneLevel: boolean): Fix[] {
  const { mutation } = change;
  const { receiver, nameSpan } = node;
  // A `clone` also keeps the frozen state and the singleton methods.
  const isPlain =
    node.args.length === 0 &&
    !node.safe &&
    (node.name === "dup" || (node.name === "clone" && !mayBeFrozen(evidence, copy)));
  if (!receiver || node.safe || (mayBeFrozen(evidence, copy) && !isPlain)) return [];
  const values = valuesOf(mutation.heap, copy);
  const canCopy = (it: HeapObject): boolean =>
    isCoreData(it) || (it.klass === change.object?.klass && !it.outside && isCopyable(evidence, it, mutation));
  // An object that is in two slots would become two.
  const parts = values?.flatMap(({ objects }) => objects.filter(({ fixed }) => !fixed)) ?? [];
  if (
    values &&
    isOneLevel &&
    new Set(parts).size === parts.length &&
    isCoreData(copy) &&
    copy.shape !== "set" &&
    values.every(({ objects }) => objects.every(canCopy))
  ) {
    const title = "Copy the objects inside it too";
    const each = copy.shape === "array" ? "map(&:dup)" : "transform_values(&:dup)";
    // `transform_values` leaves out the hash's default, and its twin keeps it.
    if (copy.shape === "hash" && !hasNoDefault(evidence, copy))
      return suggestion(title, withCall(evidence, node, ".transform_values!(&:dup)"));
    return suggestion(
      title,
      isPlain ? [{ span: { start: nameSpan.start, end: node.end }, text: each }] : withCall(evidence, node, `.${each}`),
    );
  }
  if (!survivesMarshal(evidence, change, copy) || receiver.start !== node.start) return [];
  const dot = { start: receiver.end, end: node.end };
  const closing =
    isPlain && /^\s*\.\s*\w+$/.test(evidence.source(dot)) ? { span: dot, text: "))" } : insertion(node.end, "))");
  return suggestion("Make a deep copy, with Marshal", [insertion(node.start, "Marshal.load(Marshal.dump("), closing]);
}

/** All that the object holds, or null if some of it is not known. */
function valuesOf(heap: Heap, object: HeapObject): Value[] | null {
  const values: Value[] = [];
  if (object.outside) return null;
  heap.lastKnown(object).forEachValue((it) => values.push(it));
  return values.some(mayBeUnseen) ? null : values;
}

/** It holds only data, and instances of the classes on the way to the change. Marshal refuses procs and files. */
function survivesMarshal(evidence: Evidence, change: Change, copy: HeapObject): boolean {
  const { mutation } = change;
  const classes = [copy, ...lineage(change)].map(({ klass }) => klass);
  const objects = new Set([copy]);
  for (const object of objects) {
    const values = valuesOf(mutation.heap, object);
    const isOnTheWay = classes.includes(object.klass) && !!object.klass?.name && isCopyable(evidence, object, mutation);
    if (!values || objects.size > MAX_OBJECTS || !(isCoreData(object) || isOnTheWay)) return false;
    for (const part of values.flatMap((it) => it.objects)) objects.add(part);
  }
  return true;
}

/** `mine[:tags] << tag` gets `mine[:tags] = mine[:tags].dup` before it, which needs nothing to be known of the other entries. */
function copyEntryFix(evidence: Evidence, { mutation }: Change, read: ProvenanceStep): Fix[] {
  const entry = receiverOf(mutation.at);
  if (entry !== read.at || entry.kind !== "call" || entry.name !== "[]" || plainText(entry.args[0]) === null) return [];
  if (!isVariable(entry.receiver) || read.holder?.objects.some((it) => mayBeFrozen(evidence, it))) return [];
  const isCollection = mutation.target.objects.every((it) =>
    it.klass ? isCoreData(it) : mutation.name !== "<<" && mutation.change !== "setsField",
  );
  if (!isCollection || !hasRoomBeside(evidence, mutation.at)) return [];
  const code = evidence.source(entry);
  const edit = insertion(mutation.at.start, `${code} = ${code}.dup${statementBreak(evidence, mutation.at)}`);
  return suggestion(`Copy ${evidence.quote(entry)} too`, [edit]);
}
