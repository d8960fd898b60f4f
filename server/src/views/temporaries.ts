// The references that a step works with and that no variable holds. The diagram gives each a row in its frame.

import type { HeapObject } from "../heap/object";
import type { Activation } from "../interpreter/state/activation";
import type { Node } from "../syntax/tree";
import { leavesNoTrace, objectsChangedBy, receiverAt } from "./mutations";
import type { Recording } from "./recording";
import { returnAt } from "./results";
import type { Slot } from "./slots";
import type { DrawnMoment, RecordedStep } from "./steps";

export function isStep(moment: DrawnMoment): moment is RecordedStep {
  return "kind" in moment;
}

/** The collection that a block is run for, unless a variable names it, and what the frame's code returns. */
export function temporariesOf(recording: Recording, moment: DrawnMoment, activation: Activation): Slot[] {
  const slots: Slot[] = [];
  const walk = recording.steps.walks.get(activation);
  if (walk && !isNamed(walk.receiver))
    slots.push({ label: `${walk.call.name} walks`, role: "temporary", value: walk.collection });
  if (isStep(moment) && moment.activation === activation) slots.push(...loopsAround(recording, moment));
  const returned = isStep(moment) ? returnAt(recording, moment) : null;
  if (returned?.from === activation && returned.isUsed)
    slots.push({ label: "return value", role: "temporary", value: returned.value });
  return slots;
}

function isNamed({ kind }: Node): boolean {
  return kind === "local" || kind === "instanceVariable" || kind === "constant" || kind === "self";
}

/** A `for` loop has no frame of its own, so nested ones are told apart by their variables. Outermost first. */
function loopsAround(recording: Recording, step: RecordedStep): Slot[] {
  const slots = new Map<string, Slot>();
  for (let visit = step.visit?.outer; visit; visit = visit.outer) {
    const { node, walked } = visit;
    if (node.kind !== "for" || !walked || isNamed(node.collection)) continue;
    const label = `for ${recording.quote(node.target)} walks`;
    if (!slots.has(label)) slots.set(label, { label, role: "temporary", value: walked });
  }
  return [...slots.values()].reverse();
}

/** What the step's own code changes by way of an expression, as in `params[k] << v`, where nothing drawn leads to it. */
export function changedOutOfSight(
  recording: Recording,
  step: RecordedStep,
  isDrawn: (it: HeapObject) => boolean,
): Slot[] {
  const since = Math.max(step.baseline?.time ?? step.time, step.run.steps[step.index - 1]?.time ?? 0);
  const slots = new Map<string, Slot>();
  for (const event of recording.eventsBetween(since, step.time)) {
    if (event.kind !== "mutated" || event.activation !== step.activation || leavesNoTrace(recording, event)) continue;
    const receiver = receiverAt(event.at as Node);
    const isMissing = (object: HeapObject): boolean => !isDrawn(object) && (object.outside || object.id < since);
    if (!receiver || receiver.kind === "local" || !objectsChangedBy(recording, event).some(isMissing)) continue;
    const label = recording.quote(receiver);
    slots.set(label, { label, role: "temporary", value: event.target, isCode: true });
  }
  return [...slots.values()];
}
