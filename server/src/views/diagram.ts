// The heap diagram's data for one step.

import type { HeapObject } from "../heap/object";
import { Kind, soleObject, type Value } from "../heap/value";
import type { Activation } from "../interpreter/state/activation";
import { blockOf } from "../interpreter/state/block";
import { classOf, moduleOf } from "../interpreter/state/ruby-module";
import type { Node, Span } from "../syntax/tree";
import { finalValue } from "./assignments";
import { captionOf } from "./caption";
import { CaptionWords } from "./caption-words";
import { className, immediates, isKeptByRuby } from "./describe";
import type { Diagram, DiagramObject, DiagramSlot, DiagramStep } from "./diagram-data";
import { Difference } from "./difference";
import { stringText } from "./inspect";
import { sourceOf } from "./origins";
import { declarationOf } from "./other-files";
import { consoleAt } from "./output";
import { isNameLike, type Recording } from "./recording";
import type { Slot } from "./slots";
import type { ChosenStep } from "./step-choice";
import { momentWords, noteOn } from "./step-notes";
import type { RecordedStep } from "./steps";
import type { Tags } from "./tags";
import { touchedBy } from "./touched";

export function diagramOf(recording: Recording, tags: Tags, { step, note }: ChosenStep): Diagram {
  const { run } = step;
  const { sources } = recording;
  const difference = new Difference(recording, step);
  const { now, lost } = difference;
  const names = namesByObject(recording, step);
  const keyOf = (object: HeapObject): string => tags.of(run, object).key;
  const isDrawn = (object: HeapObject): boolean => now.objects.has(object) || lost.has(object);

  const drawSlot = (slot: Slot): DiagramSlot => {
    const { label, role, value, unsure = false, shadowed = false } = slot;
    const maybe = unsure || !soleObject(value) || value.objects.some((object) => object.many);
    const targets = value.objects.filter(isDrawn).map((object) => ({ object: keyOf(object), maybe }));
    return { label, role, inline: inlineText(value), targets, changed: difference.isChanged(slot), shadowed };
  };

  const drawObject = (object: HeapObject, slots: readonly Slot[]): DiagramObject => {
    const declared = declarationOf(object, sources, recording.neighbours);
    const site = declared || isKeptByRuby(object) || recording.sharedLiterals.has(object) ? null : object.site;
    return {
      key: keyOf(object),
      tag: tags.of(run, object).number,
      shape: shapeOf(object),
      title: titleOf(object),
      text: textOf(recording, step, object),
      slots: slots.map(drawSlot),
      madeAt: site && sources.isOwn(site) ? { start: site.start, end: site.end } : null,
      madeElsewhere: site && (!object.outside || object.origin.kind === "result") ? sources.elsewhere(site) : declared,
      names: names.get(object) ?? [],
      frozen: step.heap.read(object).frozen === "yes",
      many: object.many,
      outside: object.outside && !object.fixed,
      change: difference.markOf(object),
    };
  };

  const words = new CaptionWords(recording, tags, step, difference);
  const caption = captionOf(words);
  return {
    step: { ...placeOf(recording, step), caption, note: note ?? noteOn(recording, step), raises: step.error !== null },
    frames: now.frames.map((frame) => ({ ...frame, slots: frame.slots.map(drawSlot) })),
    objects: [...now.objects, ...lost].map(([object, slots]) => drawObject(object, slots)),
    touched: touchedBy(words)?.map(keyOf) ?? null,
    output: consoleAt(recording, step),
  };
}

function placeOf(recording: Recording, step: RecordedStep): Omit<DiagramStep, "caption"> {
  const { run, index, span, statement, activation } = step;
  const depthOf = ({ caller }: Activation): number => (caller ? depthOf(caller) + 1 : 0);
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
    moment: momentWords(recording, step),
  };
}

function inlineText(value: Value): string | null {
  const shown = immediates(value);
  if ((value.kinds & Kind.unseen) !== 0 && !value.objects.some(({ outside }) => outside)) shown.push("?");
  return shown.length === 0 ? null : shown.join(" or ");
}

function titleOf(object: HeapObject): string {
  const module = moduleOf(object);
  if (module) return `${module.isClass ? "class" : "module"} ${className(object)}`;
  if (classOf(object)) return className(object);
  const source = sourceOf(object);
  if (source.kind === "result" || source.kind === "part") return `${source.kind} of`;
  return source.kind === "unknown" || object.origin.kind === "made" || object.origin.kind === "copy"
    ? "unknown"
    : object.origin.name;
}

function shapeOf({ shape }: HeapObject): DiagramObject["shape"] {
  return shape === "frame" || shape === "cell" || shape === "unknown" ? "other" : shape;
}

function textOf(recording: Recording, { heap }: RecordedStep, object: HeapObject): string | null {
  const { origin, site } = object;
  const { text } = heap.read(object);
  if (text !== null) return stringText(text);
  if (object.outside) {
    if (origin.kind === "self")
      return recording.program.tags && className(object) === "Object" ? "the view" : "the receiver";
    const source = sourceOf(object);
    if (source.kind === "argument") return "from the caller";
    if (source.kind === "yielded") return "given to the block";
    if (source.kind === "unknown") return null;
    if (source.kind === "variable") return classOf(object) ? `found in ${source.name}` : "as it was found";
    return `${source.kind === "part" && classOf(object) ? "part of " : ""}${recording.quote(finalValue(source.code as Node))}`;
  }
  const isCode = blockOf(object)?.kind === "closure" || object.shape === "string" || className(object) === "Regexp";
  if (!isCode || !site) return null;
  const code = recording.quote(site);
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
