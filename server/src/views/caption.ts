// One sentence that says what a step did.

import type { HeapObject } from "../heap/object";
import { soleObject, type Value } from "../heap/value";
import { areSame } from "../heap/verdict";
import type { Binding, Event, Mutation } from "../interpreter/state/events";
import { peekLocal } from "../interpreter/state/locals";
import { shortened } from "../rules/rule";
import { namesInCaller, spoken } from "./aliases";
import { className, immediates, listed } from "./describe";
import { pathsFrom } from "./paths";
import type { Recording, RecordedStep } from "./recording";

export interface Naming {
  /** The object's sign, such as ①, if it is in the picture. */
  sign(object: HeapObject): string | null;
  isNew(object: HeapObject): boolean;
}

/** `events` are those since the statement began. */
export function captionOf(recording: Recording, step: RecordedStep, events: readonly Event[], naming: Naming): string {
  if (!step.statement) return entering(step, naming);
  const code = recording.source(step.statement);
  const opening = `\`${shortened(code.split("\n")[0] ?? "")}\``;
  if (code.includes("\n") && step.statement.kind !== "assign") return `The end of ${opening}.`;
  const bindings = events.filter(
    (event): event is Binding => event.kind === "bound" && event.activation === step.activation,
  );
  const mutation = events.findLast(
    (event): event is Mutation =>
      event.kind === "mutated" && event.target.objects.some((it) => naming.sign(it) !== null && !naming.isNew(it)),
  );
  const latest = new Map(bindings.map((binding) => [recording.source(binding.variable), binding.value]));
  if (latest.size > 0)
    return `${listed(
      [...latest].map(([name, value]) => binding(recording, step, name, value, naming, latest.size === 1)),
      3,
    )}.`;
  if (mutation) return changed(recording, step, mutation, naming);
  const { scope, body } = step.activation;
  const isLast = scope.kind === "method" && body.statements.at(-1) === step.statement;
  return step.statement.kind === "return" || isLast
    ? "The method returns."
    : `${opening} changes nothing in the picture.`;
}

function entering(step: RecordedStep, naming: Naming): string {
  const { activation, heap } = step;
  const parameters = activation.scope.locals
    .filter(({ role }) => role === "parameter")
    .map((local) => `\`${local.name}\` is ${described(peekLocal(heap, activation, local), naming)}`);
  const subject =
    activation.scope.kind === "block" ? "The block runs" : `\`${activation.method?.name ?? ""}\` is called`;
  const caller = activation.caller ? "" : " from code that is not in sight";
  return `${subject}${caller}${parameters.length > 0 ? `: ${listed(parameters, 3)}` : ""}.`;
}

function binding(
  recording: Recording,
  step: RecordedStep,
  name: string,
  value: Value,
  naming: Naming,
  atLength: boolean,
): string {
  if (value.objects.length === 0) return `\`${name}\` is now ${described(value, naming)}`;
  const object = soleObject(value);
  const sentence = `\`${name}\` now refers to ${described(value, naming)}`;
  if (!atLength) return sentence;
  const others = namesOf(recording, step, value).filter((other) => other !== `\`${name}\``);
  if (others.length > 0) return `${sentence}, as ${others.length === 1 ? "does" : "do"} ${joined(others)}`;
  if (!object || !naming.isNew(object) || object.outside) return sentence;
  const original = object.origin.kind === "copy" ? soleObject(object.origin.of) : null;
  const sign = original && naming.sign(original);
  return `${sentence}, a new ${className(object)}${sign ? ` copied from ${sign}` : ""}`;
}

function changed(recording: Recording, step: RecordedStep, { target, presumed }: Mutation, naming: Naming): string {
  const names = namesOf(recording, step, target);
  const subject = `${described(target, naming)} ${presumed ? "probably changed" : "changed"}`;
  return names.length === 0 ? `${subject}.` : `${subject}; ${joined(names)} ${names.length === 1 ? "sees" : "see"} it.`;
}

function described(value: Value, naming: Naming): string {
  const signs = value.objects.map((object) => naming.sign(object) ?? `a ${className(object)}`);
  const options = [...signs, ...immediates(value).map((text) => `\`${text}\``)];
  return options.length === 0 ? "something unknown" : options.slice(0, 3).join(" or ");
}

function namesOf(recording: Recording, step: RecordedStep, value: Value): string[] {
  const own = pathsFrom(step).filter((path) => areSame(path.value, value));
  const direct = own.filter(
    (path) => path === own[0] || path.steps.filter(({ text }) => !text.startsWith("::")).length <= 1,
  );
  const callers = namesInCaller(recording, { ...step, value }).map((path) => `the caller's \`${spoken(path)}\``);
  return [...direct.map((path) => `\`${spoken(path)}\``), ...callers.slice(0, 2)];
}

function joined(names: readonly string[]): string {
  return names.length > 1 && names.length <= 4
    ? `${names.slice(0, -1).join(", ")} and ${names.at(-1) ?? ""}`
    : listed(names, 3);
}
