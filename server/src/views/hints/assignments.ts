// Hints on assignments: a second name, a copy, one object in many slots, and a name that leaves its object behind.

import { soleObject } from "../../heap/value";
import { areSame } from "../../heap/verdict";
import type { Binding } from "../../interpreter/state/events";
import { groupBy } from "../../project/group-by";
import type { Node, Span, Variable } from "../../syntax/tree";
import { aliasesOf, spoken } from "../aliases";
import { className, isMutable, listed, stillShared } from "../describe";
import { pathsFrom, type Path } from "../paths";
import type { Recording, Sighting } from "../recording";
import { agreed, MOST_NAMES, type HintContext, type Remark } from "./hint-source";

/** Other methods that copy, such as `select`, are not taken for making an independent object. */
const COPYING = new Set([
  ...["dup", "clone", "merge", "*", "Array.new", "+@"],
  ...["deep_merge", "reverse_merge", "with_defaults", "symbolize_keys", "stringify_keys", "with_indifferent_access"],
]);

interface Assignment {
  readonly variable: Variable;
  readonly at: Node;
  readonly startsLine: boolean;
  readonly bindings: readonly Binding[];
  readonly sightings: readonly Sighting[];
}

function* assignments({ evidence, recording, isShown }: HintContext): Iterable<Assignment> {
  for (const [variable, bindings] of groupBy(evidence.bindings, (binding) => binding.variable)) {
    const at = bindings[0]?.at as Node | undefined;
    const sightings = recording.sightings.get(variable);
    if (!at || !isShown(at) || !sightings || (at.kind !== "assign" && at.kind !== "operatorAssign")) continue;
    // A hint at the end of a line is read as being about the assignment that starts it.
    const { lines } = recording;
    const indent = recording.source({ start: lines.startOf(lines.lineOf(at.start)), end: at.start });
    if (/^\s*$|[;|]\s*$/.test(indent)) yield { variable, at, bindings, sightings, startsLine: indent.trim() === "" };
  }
}

export function* aliasHints(context: HintContext): Iterable<Remark> {
  const { recording } = context;
  for (const { variable, at, sightings, startsLine } of assignments(context)) {
    if (at.kind !== "assign" || !sightings.every(({ heap, value }) => isMutable(heap, value))) continue;
    const isChained = at.value.kind === "assign";
    if (
      (!isChained && at.target === variable && isMadeAt(sightings, at.value)) ||
      !isUsedAfter(recording, variable, at, sightings)
    )
      continue;
    const others = aliasesOf(recording, variable).same.filter((path) =>
      isRootUsedAfter(recording, path, at, sightings),
    );
    if (others.length === 0) continue;
    const names = listed(others.map(spoken), MOST_NAMES);
    const subject = at.target.kind === "destructure" || !startsLine ? `${recording.source(variable)} is the ` : "";
    const tooltip = `Assignment copies nothing: a change through ${recording.source(variable)} is seen through ${names}.`;
    yield { kind: "alias", at, label: `${subject}same object as ${names}`, tooltip };
  }
}

export function* repetitionHints(context: HintContext): Iterable<Remark> {
  for (const { at, sightings } of assignments(context)) {
    const label = agreed(sightings, ({ heap, value }) => {
      const object = soleObject(value);
      const list = object?.site && isWithin(object.site, at) ? heap.read(object).list : null;
      const first = list?.items[0] ?? list?.rest;
      if (
        !list ||
        !first ||
        list.size === 1 ||
        !soleObject(first) ||
        !isMutable(heap, first) ||
        soleObject(first)?.outside
      )
        return null;
      const isRepeated = [...list.items, list.rest ?? first].every((item) => areSame(item, first));
      return isRepeated ? `${list.size === null ? "every slot" : `${list.size} slots`}, 1 object` : null;
    });
    if (label)
      yield {
        kind: "repetition",
        at,
        label,
        tooltip: "Every slot refers to one object, so a change through one shows in all.",
      };
  }
}

export function* copyHints(context: HintContext): Iterable<Remark> {
  for (const { at, sightings } of assignments(context)) {
    const shared = agreed(sightings, ({ heap, value }) => {
      const copy = soleObject(value);
      const isCopy =
        copy?.origin.kind === "copy" && COPYING.has(copy.origin.how) && copy.site && isWithin(copy.site, at);
      return isCopy ? listed(stillShared(heap, copy), MOST_NAMES) : null;
    });
    const tooltip = "The copy is a new object, but what is inside it was not copied.";
    if (shared) yield { kind: "copy", at, label: `copy; still shares ${shared}`, tooltip };
  }
}

/** `text += "?"` and `text = text.upcase` look like changes, but make new objects. */
export function* rebindingHints(context: HintContext): Iterable<Remark> {
  for (const { variable, at, bindings, sightings } of assignments(context)) {
    if (variable.kind !== "local") continue;
    const receiver = at.kind === "assign" && at.value.kind === "call" ? at.value.receiver : null;
    const derives = receiver?.kind === "local" && receiver.local === variable.local;
    if (at.kind !== "operatorAssign" && !derives) continue;
    const site = at.kind === "assign" ? at.value : at;
    const label = agreed(bindings, ({ value, previous, time }) => {
      const made = soleObject(value);
      const after = sightings.find((sighting) => sighting.time > time);
      if (!made || made.site !== site || made.outside || !previous || !after || previous.objects.length === 0)
        return null;
      const { role, scope, writes, writtenInLoop } = variable.local;
      const isFirstWrite = writes[1]?.start === variable.start && !writtenInLoop && after.activation.scope === scope;
      if (role === "parameter" && scope.kind === "method" && isFirstWrite)
        return `new ${className(made)}; the caller keeps the old one`;
      const keeper = pathsFrom(after).find((path) => areSame(path.value, previous));
      return keeper ? `new ${className(made)}; ${spoken(keeper)} keeps the old one` : null;
    });
    const tooltip = "This makes a new object and points the name at it. The old object does not change.";
    if (label) yield { kind: "rebinding", at, label, tooltip };
  }
}

function isWithin(inner: Span, outer: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

function isMadeAt(sightings: readonly Sighting[], node: Node): boolean {
  return sightings.every(({ value }) => soleObject(value)?.site === node);
}

function isUsedAfter(recording: Recording, variable: Variable, at: Span, sightings: readonly Sighting[]): boolean {
  if (variable.kind === "local") return variable.local.reads.some(({ start }) => start >= at.end);
  return isMentionedAfter(recording, variable.name, at, sightings);
}

function isRootUsedAfter(recording: Recording, { root }: Path, at: Span, sightings: readonly Sighting[]): boolean {
  if (root.local) return root.local.reads.some(({ start }) => start >= at.end);
  return (
    root.kind !== "self" &&
    (isMentionedAfter(recording, root.name, at, sightings) || isChangedAfter(recording, sightings))
  );
}

/** A name that is not a local counts as used where the same method or body has it again. */
function isMentionedAfter(recording: Recording, name: string, at: Span, sightings: readonly Sighting[]): boolean {
  const end = sightings[0]?.activation.home.scope.end ?? at.end;
  return recording
    .source({ start: at.end, end })
    .split(/[^\w@$]+/)
    .includes(name);
}

/** A constant or an instance variable outlives the method, so a change to its object matters even if it is not read again. */
function isChangedAfter(recording: Recording, [first]: readonly Sighting[]): boolean {
  return recording.interpretation.events.some(
    (event) =>
      event.kind === "mutated" &&
      first !== undefined &&
      event.time > first.time &&
      event.activation.isWithin(first.activation) &&
      areSame(event.target, first.value),
  );
}
