// The frames that the diagram shows at one step, and their variables.

import { isOnly, Kind, soleObject, type Value } from "../heap/value";
import { areSame } from "../heap/verdict";
import type { Activation } from "../interpreter/state/activation";
import { peekLocal } from "../interpreter/state/locals";
import type { Local } from "../syntax/tree";
import { className } from "./describe";
import type { DiagramFrame } from "./diagram-data";
import { nearestLocals, rootsOf } from "./paths";
import type { Recording } from "./recording";
import { shownIn, type Slot } from "./slots";
import type { DrawnMoment } from "./steps";
import { temporariesOf } from "./temporaries";

export interface ShownFrame extends Omit<DiagramFrame, "slots"> {
  readonly slots: readonly Slot[];
}

/** `borrowed` are constants to show beside those that this file has named. */
export function framesAt(recording: Recording, step: DrawnMoment, borrowed: readonly Slot[]): ShownFrame[] {
  const running = callStack(step.activation);
  const stack = visibleStack(recording, running, step.activation);
  const keyOf = (activation: Activation): string => `${stack.indexOf(activation)} ${titleOf(recording, activation)}`;
  const hidden = new Set(step.activation.scope.locals.map((local) => local.shadows));
  for (let outer = step.activation.parent; outer; outer = outer.parent)
    for (const { shadows } of outer.scope.locals) hidden.add(shadows);
  const frames = stack.map((activation): ShownFrame => {
    const { kind } = activation.scope;
    const parent = activation.parent && stack.includes(activation.parent) ? keyOf(activation.parent) : null;
    const slots = [
      ...selfSlots(step, activation),
      ...localSlots(step, activation, running, hidden),
      ...temporariesOf(recording, step, activation),
    ];
    return {
      key: keyOf(activation),
      kind: kind === "program" ? "top" : kind,
      title: titleOf(recording, activation),
      parent,
      slots,
    };
  });
  const shown = frames.filter(
    (frame, index) =>
      frame.slots.length > 0 ||
      index === frames.length - 1 ||
      frames.some(({ parent }) => parent === frame.key) ||
      frame.kind === "method",
  );
  const shared = [...sharedSlots(recording, step), ...borrowed];
  const title = shared.some(({ label }) => /^[$@]/.test(label)) ? "shared" : "constants";
  return shared.length === 0
    ? shown
    : [{ key: "constants", kind: "constants", title, parent: null, slots: shared }, ...shown];
}

function callStack(innermost: Activation): Activation[] {
  const running: Activation[] = [];
  for (let activation: Activation | null = innermost; activation; activation = activation.caller)
    running.unshift(activation);
  return running;
}

/** This file's part of the call stack, with the frames around each block even where their methods have returned. */
function visibleStack(recording: Recording, running: readonly Activation[], innermost: Activation): Activation[] {
  const stack = new Set<Activation>();
  const add = (activation: Activation): void => {
    if (activation.parent) add(activation.parent);
    stack.add(activation);
  };
  running.filter(({ scope }) => recording.sources.isOwn(scope)).forEach(add);
  return [...stack].filter(
    ({ scope }) => scope.kind !== "program" || recording.interpretation.isScript || innermost.home.scope === scope,
  );
}

function titleOf(recording: Recording, { scope, method, nesting, self }: Activation): string {
  if (scope.kind === "program") return "top level";
  if (scope.kind === "class") return nesting.module.name ?? "singleton class";
  if (scope.kind === "block") return `block at line ${recording.lines.lineOf(scope.start)}`;
  const [receiver] = self.objects;
  const owner = method?.owner.attached ? receiver && className(receiver) : method?.owner.name;
  return owner && owner !== "Object"
    ? `${owner}${method?.owner.attached ? "." : "#"}${method?.name ?? ""}`
    : (method?.name ?? "");
}

/** `self` is shown where it is an object of the program's own making, or holds something. */
function selfSlots(step: DrawnMoment, { self, parent, scope }: Activation): Slot[] {
  const object = soleObject(self);
  if (parent && self.objects.every((it) => parent.self.objects.includes(it))) return [];
  const isPlain =
    object !== null && (object.permanent || object.shape === "module" || (object.outside && !scope.usesSelf));
  return isPlain && shownIn(step, object).length === 0 ? [] : [{ label: "self", role: "self", value: self }];
}

/** A variable shows once the text has got to it, or it holds something. */
function localSlots(
  step: DrawnMoment,
  activation: Activation,
  running: readonly Activation[],
  hidden: ReadonlySet<Local | null>,
): Slot[] {
  const callee = running.find(({ caller }) => caller === activation);
  const reached = activation === step.activation ? step.reached : (callee?.callSite?.start ?? Infinity);
  const labels = new Set<string>();
  return nearestLocals(activation.scope.locals, step.at).flatMap((local) => {
    const value = peekLocal(step.heap, activation, local);
    const isUnset =
      isOnly(value, Kind.nil) &&
      local.role === "variable" &&
      (local.declaration.start >= reached || isBeingAssigned(local, callee, activation));
    if (isUnset || labels.size === labels.add(local.name).size) return [];
    return [{ label: local.name, role: "variable" as const, value, shadowed: hidden.has(local) }];
  });
}

function isBeingAssigned({ declaration }: Local, callee: Activation | undefined, { body }: Activation): boolean {
  const at = callee?.callSite?.start;
  const statement = at === undefined ? undefined : body.statements.find(({ end }) => end > at);
  return statement?.kind === "assign" && statement.start <= declaration.start;
}

/** The constants, globals and class variables that the run has used so far; in a library, only the code in hand. */
function sharedSlots(recording: Recording, step: DrawnMoment): Slot[] {
  const { scope } = step.activation.home;
  const isWhole = recording.interpretation.isScript || step.run.index > 0;
  const slots = new Map<string, Value>();
  let current: Map<string, Value> | undefined;
  const variables = (): Map<string, Value> =>
    (current ??= new Map([...rootsOf(step)].map(([root, value]) => [root.name, value])));
  for (const { name, sighting } of step.run.shared) {
    if (sighting.time > step.time) break;
    if (!("name" in name) || (!isWhole && sighting.activation.home.scope !== scope)) continue;
    const value = name.kind === "constant" ? sighting.value : variables().get(name.name);
    if (!value) continue;
    const object = soleObject(value);
    const isNamespace =
      object?.shape === "module" ? shownIn(step, object).length === 0 : object?.origin.kind === "constant";
    if (isNamespace) continue;
    // `A::LIST` and `B::LIST` are two constants, but `A::LIST` and the `LIST` in `A`'s body are one.
    const listed = slots.get(name.name);
    slots.set(listed && areSame(listed, value) ? name.name : recording.source(name), value);
  }
  return [...slots].map(([label, value]) => ({ label, role: "variable", value }));
}
