// What the diagram shows at one step: which frames, and which slots of each frame and object.

import { isConstantName } from "../heap/contents";
import type { Heap } from "../heap/heap";
import type { List } from "../heap/list";
import type { HeapObject } from "../heap/object";
import type { Table } from "../heap/table";
import { isOnly, Kind, soleObject, type Value } from "../heap/value";
import { areSame } from "../heap/verdict";
import type { Activation } from "../interpreter/activation";
import { blockOf } from "../interpreter/block";
import { peekLocal } from "../interpreter/locals";
import type { Local } from "../syntax/tree";
import { className, immediates } from "./describe";
import type { DiagramFrame, DiagramSlot } from "./diagram-data";
import { rootsOf } from "./paths";
import type { Recording, Step } from "./recording";

/** This many equal slots in a row, or more, are drawn as one. */
const FOLDED_RUN = 6;

export interface Slot {
  readonly label: string;
  readonly role: DiagramSlot["role"];
  readonly value: Value;
  /** The slot itself may be missing. */
  readonly unsure?: boolean;
  readonly shadowed?: boolean;
}

export interface Frame extends Omit<DiagramFrame, "slots"> {
  readonly slots: readonly Slot[];
}

export function framesAt(recording: Recording, step: Step): Frame[] {
  const stack = visibleStack(recording, step.activation);
  const keyOf = (activation: Activation): string => `${stack.indexOf(activation)} ${titleOf(recording, activation)}`;
  const hidden = new Set(step.activation.scope.locals.map((local) => local.shadows));
  for (let outer = step.activation.parent; outer; outer = outer.parent)
    for (const { shadows } of outer.scope.locals) hidden.add(shadows);
  const frames = stack.map((activation): Frame => {
    const { kind } = activation.scope;
    const parent = activation.parent && stack.includes(activation.parent) ? keyOf(activation.parent) : null;
    const slots = [...selfSlots(step.heap, activation), ...localSlots(step, activation, stack, hidden)];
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
  const shared = sharedSlots(recording, step);
  return shared.length === 0
    ? shown
    : [{ key: "constants", kind: "constants", title: "constants and globals", parent: null, slots: shared }, ...shown];
}

/** The call stack, with the frames around each block even where their methods have returned. */
function visibleStack(recording: Recording, innermost: Activation): Activation[] {
  const running: Activation[] = [];
  for (let activation: Activation | null = innermost; activation; activation = activation.caller)
    running.unshift(activation);
  const stack = new Set<Activation>();
  const add = (activation: Activation): void => {
    if (activation.parent) add(activation.parent);
    stack.add(activation);
  };
  running.forEach(add);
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
function selfSlots(heap: Heap, { self, parent, scope }: Activation): Slot[] {
  const object = soleObject(self);
  if (parent && self.objects.every((it) => parent.self.objects.includes(it))) return [];
  const isPlain =
    object !== null && (object.permanent || object.shape === "module" || (object.outside && !scope.usesSelf));
  return isPlain && heldBy(heap, object).length === 0 ? [] : [{ label: "self", role: "self", value: self }];
}

/** A variable shows once the text has got to it, or it holds something. */
function localSlots(
  step: Step,
  activation: Activation,
  stack: readonly Activation[],
  hidden: ReadonlySet<Local | null>,
): Slot[] {
  const callee = stack.find(({ caller }) => caller === activation);
  const reached =
    activation === step.activation
      ? (step.statement?.end ?? step.activation.body.start)
      : (callee?.callSite?.start ?? Infinity);
  const labels = new Set<string>();
  return activation.scope.locals.flatMap((local) => {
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
function sharedSlots(recording: Recording, step: Step): Slot[] {
  const { scope } = step.activation.home;
  const isWhole = recording.interpretation.isScript || step.run.index > 0;
  const slots = new Map<string, Value>();
  let current: Map<string, Value> | undefined;
  for (const { name, sighting } of step.run.shared) {
    if (sighting.time > step.time) break;
    if (!("name" in name) || (!isWhole && sighting.activation.home.scope !== scope)) continue;
    current ??= new Map([...rootsOf(step)].map(([root, value]) => [root.name, value]));
    const value = (name.kind === "constant" ? undefined : current.get(name.name)) ?? sighting.value;
    const object = soleObject(value);
    const isNamespace =
      object?.shape === "module" ? heldBy(step.heap, object).length === 0 : object?.origin.kind === "constant";
    if (!isNamespace && (name.kind === "constant" || current.has(name.name))) slots.set(name.name, value);
  }
  return [...slots].map(([label, value]) => ({ label, role: "variable", value }));
}

export function heldBy(heap: Heap, object: HeapObject): Slot[] {
  const { list, table, fields } = heap.read(object);
  const slots = [...(list ? elementSlots(list) : []), ...(table ? entrySlots(table, object.shape === "set") : [])];
  for (const [name, value] of fields ?? []) {
    // What an outside object probably holds is kept under a second dot, and is no fact.
    if (isConstantName(name) || /^(@@|\.[.[]|\.exclusive$)/.test(name)) continue;
    slots.push({ label: name.replace(/^\./, ""), role: "field", value });
  }
  const code = blockOf(object);
  if (code?.kind !== "closure") return slots;
  const captured = code.node.scope.captures.map((local): Slot => ({
    label: local.name,
    role: "captured",
    value: peekLocal(heap, code.activation, local),
  }));
  return [...slots, ...captured];
}

function elementSlots({ items, rest, size }: List): Slot[] {
  const slots: Slot[] = [];
  for (let first = 0; first < items.length;) {
    const value = items[first];
    if (!value) break;
    let next = first + 1;
    while (next < items.length && areSame(value, items[next] ?? value)) next++;
    if (next - first < FOLDED_RUN) next = first + 1;
    slots.push({ label: next - first > 1 ? `${first}…${next - 1}` : String(first), role: "element", value });
    first = next;
  }
  if (rest)
    slots.push({
      label: `${items.length}…${size === null ? "" : size - 1}`,
      role: "element",
      value: rest,
      unsure: size === null,
    });
  return slots;
}

function entrySlots({ entries, others, hashDefault, defaultBlock }: Table, isSet: boolean): Slot[] {
  const slots = entries.flatMap(({ id, key, value, sure }, index): Slot[] => {
    const unsure = !sure;
    if (isSet) return [{ label: String(index), role: "element", value: key, unsure }];
    if (!/^\[|^#/.test(id)) return [{ label: id, role: "element", value, unsure }];
    return [
      { label: `key ${index}`, role: "element", value: key, unsure },
      { label: `value ${index}`, role: "element", value, unsure },
    ];
  });
  if (others)
    slots.push({
      label: isSet ? "…" : `${otherKeys(others.key)} …`,
      role: "element",
      value: isSet ? others.key : others.value,
      unsure: true,
    });
  const isSetUp = (value: Value): boolean =>
    value.objects.length > 0 || (value.kinds & ~(Kind.nil | Kind.unseen)) !== 0;
  if (isSetUp(hashDefault)) slots.push({ label: "default", role: "default", value: hashDefault });
  if (isSetUp(defaultBlock)) slots.push({ label: "default block", role: "default", value: defaultBlock });
  return slots;
}

function otherKeys(key: Value): string {
  return key.objects.length === 0 && (key.kinds & Kind.unseen) === 0 ? immediates(key).join(", ") : "other keys";
}
