// Hints on assignments: a second name, a copy, one object in many slots, and a name that leaves its object behind.

import { soleObject } from "../../heap/value";
import { areSame } from "../../heap/verdict";
import type { Binding } from "../../interpreter/state/events";
import { groupBy } from "../../project/group-by";
import { isMemo } from "../../rules/facts/memo";
import type { LocalVariable, Node, Span, Variable } from "../../syntax/tree";
import { aliasesOf } from "../aliases";
import { isWithin } from "../ancestry";
import { className, isMeantAsCopy, isMutable, listed, stillShared } from "../describe";
import { pathsFrom, type Path } from "../paths";
import type { Recording, Sighting } from "../recording";
import { agreed, MOST_NAMES, type HintContext, type Remark } from "./hint-source";

interface Assignment {
  readonly variable: Variable;
  readonly at: Node;
  readonly startsLine: boolean;
  readonly bindings: readonly Binding[];
  readonly sightings: readonly Sighting[];
}

function* assignments({ evidence, recording, isShown }: HintContext): Iterable<Assignment> {
  const { lines } = recording;
  const shown = evidence.bindings.filter(({ at }) => isShown(at));
  const lastOnLine = new Map<number, number>();
  for (const { at, variable, activation } of shown) {
    const line = lines.lineOf(at.start);
    const isOwnVariable =
      variable.kind === "local" &&
      variable.local.scope.kind === "block" &&
      lines.lineOf(activation.scope.start) === line;
    if (!isOwnVariable) lastOnLine.set(line, Math.max(lastOnLine.get(line) ?? 0, at.start));
  }
  for (const [variable, bindings] of groupBy(shown, (binding) => binding.variable)) {
    const at = bindings[0]?.at as Node | undefined;
    const sightings = recording.sightings.get(variable);
    if (!at || !sightings || (at.kind !== "assign" && at.kind !== "operatorAssign")) continue;
    // A hint at the end of a line is read as being about the assignment that starts it, and as still holding there.
    const line = lines.lineOf(at.start);
    const indent = recording.source({ start: lines.startOf(line), end: at.start });
    if (/^\s*$|[;|]\s*$/.test(indent) && (lastOnLine.get(line) ?? 0) < at.end)
      yield { variable, at, bindings, sightings, startsLine: indent.trim() === "" };
  }
}

/** In a class, even a script's, `@name = name` is routine, and only what has consequences gets a hint. */
function isInScript({ isScript }: HintContext, [first]: readonly Sighting[]): boolean {
  return isScript && first?.activation.nesting.outer === null;
}

export function* aliasHints(context: HintContext): Iterable<Remark> {
  const { recording } = context;
  for (const { variable, at, sightings, startsLine } of assignments(context)) {
    if (at.kind !== "assign" || !sightings.every(({ heap, value }) => isMutable(heap, value))) continue;
    const isChained = at.value.kind === "assign";
    if (!isChained && at.target === variable && isMadeAt(sightings, at.value)) continue;
    const isAlwaysTold = isInScript(context, sightings);
    if (!isAlwaysTold && !isUsedAfter(recording, variable, at, sightings)) continue;
    const { same } = aliasesOf(recording, variable);
    const others = isAlwaysTold ? same : same.filter((path) => isRootUsedAfter(recording, path, at, sightings));
    if (others.length === 0) continue;
    const names = listed(
      others.map(({ spoken }) => spoken),
      MOST_NAMES,
    );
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
    const label = agreed(sightings, ({ heap, value }) => {
      const copy = soleObject(value);
      const site = copy?.site as Node | null | undefined;
      if (copy?.origin.kind !== "copy" || !site || !isWithin(site, at)) return null;
      const original = originalAt(site);
      const isSplat = site.kind !== "call" && original !== null && isInScript(context, sightings);
      if (!isMeantAsCopy(copy.origin.how) && !isSplat) return null;
      const shared = stillShared(heap, copy);
      if (shared.length > 0) return `copy; still shares ${listed(shared, MOST_NAMES)}`;
      if (copy.outside || !original || !isInScript(context, sightings)) return null;
      const doubtful = stillShared(heap, copy, "maybe");
      const more = doubtful.length > 0 ? `; may still share ${listed(doubtful, MOST_NAMES)}` : "";
      return `copy of ${context.recording.quote(original)}${more}`;
    });
    if (label)
      yield { kind: "copy", at, label, tooltip: "The copy is a new object, but what is inside it was not copied." };
  }
}

/** The name in `a.dup`, `Array.new(a)`, `[*a]` and `{ **a }`, which make a copy and add nothing to it. */
function originalAt(site: Node): Node | null {
  const [element, ...others] = site.kind === "array" ? site.elements : site.kind === "hash" ? site.entries : [];
  const spread =
    others.length === 0 && (element?.kind === "splat" || element?.kind === "doubleSplat") ? element.value : null;
  const copied =
    site.kind !== "call"
      ? spread
      : site.name === "new"
        ? site.args[0]
        : /^(dup|clone|\+@)$/.test(site.name)
          ? site.receiver
          : null;
  return copied && "local instanceVariable classVariable global constant call".split(" ").includes(copied.kind)
    ? (copied as Node)
    : null;
}

/** `text += "?"` and `text = text.upcase` look like changes, but make new objects. So does `list = []` for a parameter. */
export function* rebindingHints(context: HintContext): Iterable<Remark> {
  const { recording, isScript } = context;
  for (const { variable, at, bindings, sightings } of assignments(context)) {
    if (variable.kind !== "local" || (at.kind === "assign" && at.target !== variable)) continue;
    const receiver = at.kind === "assign" && at.value.kind === "call" ? at.value.receiver : null;
    const derives = at.kind === "operatorAssign" || (receiver?.kind === "local" && receiver.local === variable.local);
    const site = at.kind === "assign" ? at.value : at;
    const label = agreed(bindings, (binding) => {
      const { value, previous, time } = binding;
      const after = sightings.find((sighting) => sighting.time > time);
      if (!previous || !after || areSame(previous, value) || isMemo(at)) return null;
      const made = soleObject(value);
      const isNew = derives && made?.site === site && !made.outside && previous.objects.length > 0;
      const isCallers = leavesCallersValue(recording, variable, binding);
      if (!isNew)
        return isCallers && isScript && after.run.index === 0
          ? `rebinds ${variable.local.name} only; the caller's ${previous.objects.length > 0 ? "object" : "value"} stays as it is`
          : null;
      if (isCallers) return `new ${className(made)}; the caller keeps the old one`;
      const keeper = pathsFrom(after).find((path) => areSame(path.value, previous));
      return keeper ? `new ${className(made)}; ${keeper.spoken} keeps the old one` : null;
    });
    const tooltip = "This points the name at another object. The assignment does not change the old one.";
    if (label) yield { kind: "rebinding", at, label, tooltip };
  }
}

/** The first assignment to a method's parameter. `*rest`, `**options` and a default never were the caller's. */
function leavesCallersValue(
  { program }: Recording,
  { local, start }: LocalVariable,
  { previous, activation }: Binding,
): boolean {
  const { role, scope, writes, writtenInLoop } = local;
  const parameters = program.definitions.find((def) => def.scope === scope)?.parameters;
  if (role !== "parameter" || !parameters || writes[1]?.start !== start || writtenInLoop || activation.scope !== scope)
    return false;
  const isGathered = [parameters.rest, parameters.keywordRest, parameters.block].some((it) => it?.local === local);
  const isDefault =
    !!previous && previous.objects.length > 0 && previous.objects.every((it) => !it.outside && it.chain === activation);
  return !isGathered && !isDefault;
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
  for (const other of recording.sightings.keys())
    if (other.start >= at.end && other.end <= end && other.kind !== "call" && "name" in other && other.name === name)
      return true;
  return false;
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
