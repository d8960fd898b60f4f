// The step that a link to the diagram opens, and the objects that it puts in focus: those that the hover or finding is about.

import type { HeapObject } from "../heap/object";
import type { Value } from "../heap/value";
import type { Activation } from "../interpreter/state/activation";
import type { Finding } from "../rules/finding";
import type { Span } from "../syntax/tree";
import { isWithin } from "./ancestry";
import { Difference } from "./difference";
import { pathsFrom } from "./paths";
import { Picture } from "./picture";
import type { Recording, Run, Sighting } from "./recording";
import type { RecordedStep } from "./steps";

export interface LinkedStep {
  readonly step: RecordedStep;
  readonly objects: readonly HeapObject[];
}

/** Each candidate costs a picture or two. */
const MOST_CANDIDATES = 24;

/** The end of the name's own line if that still has its object, or else the nearest step that does. */
export function momentOfName(recording: Recording, name: Span, shown: readonly Sighting[]): LinkedStep | null {
  const sighting = shown.findLast(({ value }) => value.objects.length > 0);
  if (!sighting || !isAddressable(recording, sighting.run, name)) return null;
  const { run, time, activation, value } = sighting;
  const next = run.steps.findIndex((step) => step.time > time);
  const following = next < 0 ? [] : run.steps.slice(next);
  const { lines } = recording;
  const own = following.find((step) => step.activation === activation && !!step.statement && isWithin(name, step.span));
  const endsHere =
    own && lines.lineOf(own.span.end) === lines.lineOf(name.end) && following[0]?.activation !== activation;
  const nearest = [endsHere ? own : undefined, following[0], own, run.steps.at(next < 0 ? -1 : Math.max(next - 1, 0))];
  for (const step of new Set(nearest)) {
    const drawn = step && new Picture(recording, step).objects;
    const objects = value.objects.filter((object) => drawn?.has(object));
    if (step && objects.length > 0) return { step, objects };
  }
  return null;
}

/** Of the times that the finding's line runs, the one that does the harm and shows most of what the message names. */
export function momentOfFinding(
  recording: Recording,
  { span, message }: Pick<Finding, "span" | "message">,
): LinkedStep | null {
  const names = new Set(Array.from(message.matchAll(/`([^`]+)`/g), ([, name = ""]) => name));
  const holding = recording.runs
    .filter((run) => isAddressable(recording, run, span))
    .flatMap(({ steps }) =>
      steps.filter((step) => step.statement && step.span.start <= span.start && span.start < step.span.end),
    );
  const size = (step: RecordedStep): number => step.span.end - step.span.start;
  const smallest = holding.reduce((least, step) => Math.min(least, size(step)), Infinity);
  const raised = [...recording.steps.raisedWithin].filter(
    ([node]) => isWithin(span, node) && node.end - node.start <= smallest,
  );
  const errors = raised.flatMap(([, steps]) => steps).filter(({ run }) => isAddressable(recording, run, span));
  const visits = [...new Set([...errors, ...holding.filter((step) => size(step) === smallest)])];
  const weighed = visits.slice(0, MOST_CANDIDATES).map((step) => weigh(recording, step, names));
  return weighed.reduce<(LinkedStep & { weight: number }) | null>(
    (best, it) => (!best || it.weight > best.weight ? it : best),
    null,
  );
}

function weigh(recording: Recording, step: RecordedStep, names: ReadonlySet<string>): LinkedStep & { weight: number } {
  const { now, changed, lost, events } = new Difference(recording, step);
  const named: Value[] = [];
  const roots = new Set([...names].map((name) => /^[@$]*[\p{L}\p{N}_:]*/u.exec(name)?.[0]));
  for (let activation: Activation | null = step.activation; activation; activation = activation.caller) {
    const paths = pathsFrom({ ...step, activation }).filter(({ spoken }) => names.has(spoken) || roots.has(spoken));
    named.push(...paths.map(({ value }) => value));
  }
  for (const [name, sightings] of recording.sightings) {
    const isNamed = isWithin(name, step.span) && names.has(recording.quote(name));
    const last = isNamed ? sightings.findLast(({ time, run }) => run === step.run && time < step.time) : undefined;
    if (last) named.push(last.value);
  }
  // An assignment that is lost is about the object that the name has left, and an error about the one that refused.
  const left = events.flatMap((it) =>
    it.kind === "bound" && it.activation === step.activation ? (it.previous ?? []) : [],
  );
  const refused = events.flatMap((it) => (it.kind === "mutated" && it.frozen === "yes" ? it.target : []));
  const all = new Set([...changed.keys(), ...[...refused, ...named, ...left].flatMap((value) => value.objects)]);
  const objects = [...all].filter((object) => now.objects.has(object) || lost.has(object));
  const isHarm = step.error?.isSure ? refused.length > 0 || step === recording.steps.halt?.error : changed.size > 0;
  const isForCaller = step.activation.home.caller !== null || step.run.index === 0;
  const seenOften = [...changed.keys()].some((object) => referencesTo(now, object) > 1);
  return {
    step,
    objects,
    weight:
      8 * Number(isHarm) + 4 * Number(seenOften) + 2 * Number(isForCaller) + objects.length / (objects.length + 1),
  };
}

function referencesTo({ frames, objects }: Picture, object: HeapObject): number {
  const slots = [...frames.flatMap((frame) => frame.slots), ...[...objects.values()].flat()];
  return slots.filter(({ value }) => value.objects.includes(object)).length;
}

/**
 * A method that was evaluated twice is known by its last run alone. Where only a few methods are evaluated, a request
 * for a step evaluates those around its own run, and so finds the same steps only in the method that has the code.
 */
function isAddressable({ runs, isWhole }: Recording, run: Run, code: Span): boolean {
  return runs.findLast(({ index }) => index === run.index) === run && (isWhole || isWithin(code, run.root.scope));
}
