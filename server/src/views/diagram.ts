// The heap diagram's data for one step.

import { NEVER } from "../heap/contents";
import type { HeapObject } from "../heap/object";
import type { CallChain } from "../heap/provenance";
import { Kind, soleObject, type Value } from "../heap/value";
import { areSame } from "../heap/verdict";
import { blockOf } from "../interpreter/state/block";
import type { Event } from "../interpreter/state/events";
import { moduleOf } from "../interpreter/state/ruby-module";
import { shortened } from "../rules/rule";
import type { Span } from "../syntax/tree";
import { captionOf } from "./caption";
import { circled } from "./circled";
import { className, immediates, isKeptByRuby } from "./describe";
import type { Diagram, DiagramObject, DiagramSlot, DiagramStep } from "./diagram-data";
import { declarationOf, isPartOfRun } from "./other-files";
import { Picture } from "./picture";
import { isNameLike, type Recording, type RecordedStep } from "./recording";
import type { Slot } from "./slots";
import type { Tags } from "./tags";

export function diagramOf(recording: Recording, tags: Tags, step: RecordedStep): Diagram {
  const { run } = step;
  const previousStep = step.baseline;
  const now = new Picture(recording, step);
  const before = previousStep && new Picture(recording, previousStep);
  const since = previousStep?.time ?? 0;
  const { sources } = recording;
  const isDoneNow = (time: number, at: Span | null, chain: CallChain | null): boolean =>
    time > Math.max(since, run.root.frame.id) && (!at || !chain || sources.isOwn(at) || isPartOfRun(chain, run.root));
  const events = recording.interpretation.events.filter(
    ({ time, at, activation }) => time < step.time && isDoneNow(time, at, activation),
  );
  const isNew = ({ id, site, chain, outside }: HeapObject): boolean => !outside && isDoneNow(id, site, chain);
  const names = namesByObject(recording, step);
  const keyOf = (object: HeapObject): string => tags.of(run, object).key;

  const drawSlots = (
    slots: readonly Slot[],
    earlier: readonly Slot[] | undefined,
    drawn: (object: HeapObject) => boolean,
  ): DiagramSlot[] =>
    slots.map(({ label, role, value, unsure = false, shadowed = false }) => {
      const old = earlier?.find((slot) => slot.label === label)?.value;
      const maybe = unsure || !soleObject(value) || value.objects.some((object) => object.many);
      const targets = value.objects.filter(drawn).map((object) => ({ object: keyOf(object), maybe }));
      return {
        label,
        role,
        inline: inlineText(value),
        targets,
        changed: earlier !== undefined && isReplaced(old, value),
        shadowed,
      };
    });

  const lost = [...(before?.objects ?? [])].filter(
    ([object]) => !now.objects.has(object) && isGone(object, step, before, now),
  );
  const isDrawn = (object: HeapObject): boolean => now.objects.has(object) || lost.some(([it]) => it === object);
  const drawObject = (object: HeapObject, slots: readonly Slot[]): DiagramObject => {
    const isLost = !now.objects.has(object);
    const isChanged = wasChanged(object, events);
    const declared = declarationOf(object, sources, recording.neighbours);
    const site = declared || isKeptByRuby(object) ? null : object.site;
    return {
      key: keyOf(object),
      tag: tags.of(run, object).number,
      shape: shapeOf(object),
      title: titleOf(object),
      text: textOf(recording, step, object),
      slots: drawSlots(slots, isChanged && !isLost ? before?.objects.get(object) : undefined, isDrawn),
      madeAt: site && sources.isOwn(site) ? { start: site.start, end: site.end } : null,
      madeElsewhere: site && (!object.outside || object.origin.kind === "result") ? sources.elsewhere(site) : declared,
      names: names.get(object) ?? [],
      frozen: step.heap.read(object).frozen === "yes",
      many: object.many,
      outside: object.outside && !object.fixed,
      change: isLost ? "lost" : isNew(object) ? "made" : isChanged ? "changed" : null,
    };
  };

  const sign = (object: HeapObject): string | null =>
    now.objects.has(object) ? circled(tags.of(run, object).number) : null;
  return {
    step: describeStep(recording, step, captionOf(recording, step, events, { sign, isNew })),
    frames: now.frames.map((frame) => {
      const earlier = before?.frames.find(({ key }) => key === frame.key)?.slots ?? [];
      return { ...frame, slots: drawSlots(frame.slots, earlier, isDrawn) };
    }),
    objects: [...now.objects, ...lost].map(([object, slots]) => drawObject(object, slots)),
  };
}

function describeStep(
  recording: Recording,
  { run, index, span, statement, activation }: RecordedStep,
  caption: string,
): DiagramStep {
  const depthOf = (step: RecordedStep["activation"]): number => (step.caller ? depthOf(step.caller) + 1 : 0);
  const depth = depthOf(activation);
  const isNoDeeper = (other: RecordedStep): boolean => depthOf(other.activation) <= depth;
  const line = recording.lines.lineOf(span.start);
  return {
    run: run.index,
    runName: run.root.method?.name ?? "top level",
    index,
    count: run.steps.length,
    previousOver: run.steps.slice(0, index).findLast(isNoDeeper)?.index ?? null,
    nextOver: run.steps.slice(index + 1).find(isNoDeeper)?.index ?? null,
    span: { start: span.start, end: statement ? span.end : Math.min(span.end, recording.lines.endOf(line)) },
    line,
    caption,
  };
}

/** An object that leaves the picture because another path, or a merged group, has taken its place is not lost. */
function isGone(object: HeapObject, step: RecordedStep, before: Picture | undefined, now: Picture): boolean {
  const isMerged = [...now.objects.keys()].some((other) => other.many && other.site === object.site);
  const isElsewhere = object.outside || step.heap.read(object).escapedAt !== NEVER;
  return before !== undefined && step.heap.has(object) && !isMerged && !isElsewhere;
}

function wasChanged(object: HeapObject, events: readonly Event[]): boolean {
  return events.some(
    (event) => event.kind === "mutated" && event.frozen !== "yes" && event.target.objects.includes(object),
  );
}

function isReplaced(old: Value | undefined, value: Value): boolean {
  if (!old) return true;
  const sameOptions =
    old.objects.length === value.objects.length && old.objects.every((it) => value.objects.includes(it));
  return !areSame(old, value) && !(sameOptions && immediates(old).join() === immediates(value).join());
}

function inlineText(value: Value): string | null {
  const shown = immediates(value);
  if ((value.kinds & Kind.unseen) !== 0 && !value.objects.some(({ outside }) => outside)) shown.push("?");
  return shown.length === 0 ? null : shown.join(" or ");
}

function titleOf(object: HeapObject): string {
  const module = moduleOf(object);
  return module ? `${module.isClass ? "class" : "module"} ${className(object)}` : className(object);
}

function shapeOf({ shape }: HeapObject): DiagramObject["shape"] {
  return shape === "frame" || shape === "cell" || shape === "unknown" ? "other" : shape;
}

function textOf(recording: Recording, { heap }: RecordedStep, object: HeapObject): string | null {
  const { origin, site } = object;
  const { text } = heap.read(object);
  if (text !== null) return JSON.stringify(text);
  if (object.outside) {
    if (origin.kind === "parameter") return "from the caller";
    if (origin.kind === "self") return "the receiver";
    if (origin.kind === "variable" || origin.kind === "constant") return "set elsewhere";
    return site && shortened(recording.source(site));
  }
  const isCode = blockOf(object)?.kind === "closure" || object.shape === "string" || className(object) === "Regexp";
  if (!isCode || !site) return null;
  const code = shortened(recording.source(site));
  return object.shape === "string" ? `from ${code}` : code;
}

function namesByObject(recording: Recording, { run }: RecordedStep): Map<HeapObject, Span[]> {
  const names = new Map<HeapObject, Span[]>();
  for (const [name, sightings] of recording.sightings) {
    if (!isNameLike(name) || (name.kind === "call" && name.name === "new")) continue;
    const objects = new Set(sightings.flatMap((sighting) => (sighting.run === run ? sighting.value.objects : [])));
    for (const object of objects)
      names.set(object, [...(names.get(object) ?? []), { start: name.start, end: name.end }]);
  }
  return names;
}
