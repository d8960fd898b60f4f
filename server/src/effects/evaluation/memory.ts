// Making objects, reading and writing their slots, and handing them to unseen code.
//
// Whatever a slot may hold is never forgotten. Where it is probably gone, it is kept as `REMOTE`.

import type { SelfType } from "../../project/hierarchy";
import { greaterDoubt, LIKELY, REMOTE, SURE, type ChangeEffect, type Doubt } from "../data";
import { ANY_ELEMENT, DEEPER, extended, isElement, isIndex, isVariableKey, pathKey, type AccessPath } from "../paths";
import {
  anyOf,
  borrowed,
  computedFrom,
  doubted,
  either,
  isBorrowed,
  joinedRoute,
  mapped,
  NO_OBJECT,
  objectsOf,
  referenceTo,
  routed,
  UNKNOWN_OBJECT,
  type Objects,
  type Reference,
} from "./objects";
import type { MethodRun } from "./run";
import { copied, GONE, madeKey, NO_SLOTS, UNWRITTEN, type WrittenSlot, type WrittenSlots } from "./state";

/** The slots of constants, class variables and globals lie under this key. */
const PROCESS = "process";

/** `tag` tells apart the objects that one expression makes. */
export function make(run: MethodRun, type: SelfType | null, tag = ""): Objects {
  const key = madeKey(`${run.at.start} ${run.at.end} ${tag}`);
  if (run.state?.slots.has(key)) run.repeated.add(key);
  else run.state?.slots.set(key, NO_SLOTS);
  return objectsOf([referenceTo(key, null, type)]);
}

/** Notes that `made` is a copy of `sources`, or text that is built from them. */
export function derived(run: MethodRun, made: Objects, sources: readonly Objects[]): Objects {
  const keys = sources.flatMap(({ references }) =>
    references.flatMap(({ key }) => [key, ...(run.derivedFrom.get(key) ?? [])]),
  );
  if (keys.length > 0) for (const { key } of made.references) run.derivedFrom.set(key, new Set(keys));
  return made;
}

export function slotsOf(run: MethodRun, key: string): WrittenSlots {
  return run.state?.slots.get(key) ?? NO_SLOTS;
}

export function read(run: MethodRun, holders: Objects, step: string): Objects {
  let result = holders.isUnknown ? UNKNOWN_OBJECT : NO_OBJECT;
  for (const holder of holders.references) {
    const parts = doubted(readSlot(run, holder, step), holder.doubt);
    const isField = holder.type !== null && step.startsWith("@") && !run.isSelf(holder);
    const heldIn = holder.heldIn ?? (isField ? { type: holder.type, field: step } : null);
    result = either(result, heldIn ? mapped(parts, (it) => ({ ...it, heldIn })) : parts);
  }
  run.spend(result.references.length);
  return computedFrom(result, holders.inputs);
}

export function elementsOf(run: MethodRun, collection: Objects): Objects {
  return read(run, collection, ANY_ELEMENT);
}

/** One element, where we cannot tell which. If some are the method's own, it is probably one of those. */
export function someElement(run: MethodRun, collection: Objects, step = ANY_ELEMENT): Objects {
  const elements = read(run, collection, step);
  const isMixed = (holder: Reference): boolean => {
    const slots = slotsOf(run, holder.key);
    return !isBorrowed(holder) && !slots.has(step) && slots.size + (run.copyOf.has(holder.key) ? 1 : 0) > 1;
  };
  const hasOwn = step === ANY_ELEMENT && elements.references.some((it) => !isBorrowed(it));
  const isVague = (step === ANY_ELEMENT || isVariableKey(step)) && (hasOwn || collection.references.some(isMixed));
  return isVague ? doubted(elements, REMOTE) : elements;
}

function readSlot(run: MethodRun, holder: Reference, step: string): Objects {
  const slots = slotsOf(run, holder.key);
  const own = slots.get(step) ?? UNWRITTEN;
  if (step === DEEPER) return doubted(either(anyOf(heldBy(slots)), initialSlot(run, holder, step)), REMOTE);
  const isAny = step === ANY_ELEMENT || isVariableKey(step);
  let objects = own.objects;
  let initial = own.initial;
  if (isElement(step) && (step === ANY_ELEMENT || initial !== GONE)) {
    // What was put under an unknown key of somebody else's collection is one of many things in there.
    const others: Doubt = isBorrowed(holder) || (step !== ANY_ELEMENT && own !== UNWRITTEN) ? REMOTE : SURE;
    for (const [other, slot] of slots) {
      const mayBeIt = isElement(other) && (isAny || other === ANY_ELEMENT || isVariableKey(other));
      if (mayBeIt && other !== step) objects = either(objects, doubted(slot.objects, others));
    }
    if (step === ANY_ELEMENT && isBorrowed(holder)) objects = doubted(objects, REMOTE);
    initial = Math.max(initial, slots.get(ANY_ELEMENT)?.initial ?? SURE) as WrittenSlot["initial"];
  }
  // Of what is inside an object of its own, a method keeps track only of what it has put there itself.
  const isUntracked = !isBorrowed(holder) && objects.references.length === 0 && !run.copyOf.has(holder.key);
  if (isUntracked || run.ledger.escaped.has(holder.key) || (run.ledger.untracked.has(holder.key) && own === UNWRITTEN))
    objects = either(objects, UNKNOWN_OBJECT);
  return initial === GONE ? objects : either(objects, doubted(initialSlot(run, holder, step), initial));
}

function heldBy(slots: WrittenSlots): Objects[] {
  return Array.from(slots.values(), ({ objects }) => objects);
}

function initialSlot(run: MethodRun, holder: Reference, step: string): Objects {
  if (isBorrowed(holder)) return objectsOf([partOf(run, holder, step)]);
  const originals = run.copyOf.get(holder.key) ?? NO_OBJECT;
  const parts = mapped(originals, (original) => (isBorrowed(original) ? partOf(run, original, step) : null));
  // A record's `dup` copies its attributes, and we cannot tell a record from any other object of unknown class.
  return step.startsWith(".") ? doubted(parts, REMOTE) : parts;
}

function partOf(run: MethodRun, holder: Reference & { readonly path: AccessPath }, step: string): Reference {
  const path = extended(holder.path, step);
  const type = holder.type && step.startsWith("@") ? run.surroundings.ask(["field", holder.type, step]) : null;
  const { isChecked, convertedBy } = holder.route;
  const route =
    isChecked || convertedBy ? { ...holder.route, isChecked: undefined, convertedBy: undefined } : holder.route;
  const key = path === holder.path ? holder.key : holder.key + (path.steps.at(-1) ?? "");
  return { key, path, type, doubt: holder.doubt, route, guard: null, mayBeSubclass: false, heldIn: null };
}

/** A constant, a class variable or a global. */
export function readRoot(run: MethodRun, path: AccessPath, type: SelfType | null = null): Objects {
  const { objects, initial } = slotsOf(run, PROCESS).get(pathKey(path)) ?? UNWRITTEN;
  return initial === GONE ? objects : either(objects, objectsOf([borrowed(path, type)]));
}

export interface WriteManner {
  /** It is one of several things that the line may do, or it adds to a collection. */
  readonly isWeak?: boolean;
  readonly isMemo?: boolean;
  readonly isIndirect?: boolean;
  /** Though a callee makes it, this method's own callers need to know of it too. */
  readonly isTelling?: boolean;
}

export function writeRoot(run: MethodRun, path: AccessPath, objects: Objects, manner: WriteManner = {}): void {
  putSlot(run, PROCESS, pathKey(path), objects, manner.isWeak ? SURE : GONE);
  if (!manner.isIndirect || manner.isTelling) keep(run, null, "", path, objects, manner, SURE);
}

export function write(
  run: MethodRun,
  holders: Objects,
  step: string,
  objects: Objects,
  manner: WriteManner = {},
): void {
  if (holders.isUnknown) escape(run, objects);
  const isOne = holders.references.length === 1 && !holders.isUnknown;
  for (const holder of holders.references) {
    const { key, path, doubt } = holder;
    const isMany = path ? path.steps.includes(ANY_ELEMENT) || path.steps.includes(DEEPER) : run.repeated.has(key);
    const isExact = isOne && !isMany && !isVariableKey(step);
    const initial = manner.isWeak || step === ANY_ELEMENT ? SURE : isExact ? GONE : REMOTE;
    putSlot(run, key, step, objects, initial);
    if (path && (!manner.isIndirect || manner.isTelling))
      keep(run, path, step, extended(path, step), objects, isOne ? manner : { ...manner, isWeak: true }, doubt);
    else if (!path && run.ledger.escaped.has(key)) escape(run, objects);
  }
}

function putSlot(run: MethodRun, key: string, step: string, objects: Objects, initial: WrittenSlot["initial"]): void {
  const slots = copied(slotsOf(run, key));
  const old = slots.get(step) ?? UNWRITTEN;
  const kept = initial === GONE ? NO_OBJECT : doubted(old.objects, initial);
  slots.set(step, { objects: either(objects, kept), initial: initial > old.initial ? initial : old.initial });
  if (step === ANY_ELEMENT || isVariableKey(step)) {
    for (const [other, slot] of slots) {
      if (slot.initial === GONE && isElement(other) && other !== step)
        slots.set(other, { ...slot, objects: either(slot.objects, doubted(objects, REMOTE)) });
    }
  }
  run.spend(slots.size >> 2);
  run.state?.slots.set(key, slots);
}

function keep(
  run: MethodRun,
  holder: AccessPath | null,
  step: string,
  place: AccessPath,
  objects: Objects,
  { isWeak = false, isMemo = false, isIndirect = false }: WriteManner,
  doubt: Doubt,
): void {
  const always = run.isCertain && !isWeak;
  const at = run.relative(run.at);
  const last = isVariableKey(step) ? ANY_ELEMENT : step;
  run.ledger.addKeep({ holder, step: last, place, objects, at, always, isMemo, isDirect: !isIndirect, doubt });
}

/** From now on the collection holds `objects`, and its old elements only with this doubt. */
export function replaceElements(run: MethodRun, collections: Objects, objects: Objects): void {
  for (const { key } of collections.references) {
    const old = slotsOf(run, key);
    const slots = new Map([...old].map(([step, it]) => [step, isElement(step) ? probablyGone(it) : it]));
    slots.set(ANY_ELEMENT, probablyGone(old.get(ANY_ELEMENT) ?? UNWRITTEN));
    run.state?.slots.set(key, slots);
  }
  write(run, collections, ANY_ELEMENT, objects);
}

function probablyGone({ objects, initial }: WrittenSlot): WrittenSlot {
  return { objects: doubted(objects, REMOTE), initial: initial === GONE ? GONE : REMOTE };
}

/** After `shift` or `sort!`, any element may be at any index. */
export function forgetOrder(run: MethodRun, { references }: Objects): void {
  for (const { key } of references) {
    const slots = [...slotsOf(run, key)];
    const moved = slots.filter(([step]) => isIndex(step));
    if (moved.length === 0) continue;
    run.state?.slots.set(key, new Map(slots.filter(([step]) => !isIndex(step))));
    putSlot(run, key, ANY_ELEMENT, anyOf(moved.map(([, { objects }]) => objects)), SURE);
  }
}

/** `targets` come to hold what `sources` hold, as after `merge!`. With `overrides`, a key that a literal has wins. */
export function shareContents(run: MethodRun, targets: Objects, sources: Objects, overrides: boolean): void {
  if (targets.isUnknown || targets.references.some((it) => isBorrowed(it) || run.ledger.escaped.has(it.key))) {
    write(run, targets, ANY_ELEMENT, elementsOf(run, sources));
    return;
  }
  const isOne = overrides && sources.references.length === 1 && !sources.isUnknown;
  const route = { copiedAt: run.relative(run.at) };
  for (const { key } of targets.references) {
    let originals = either(run.copyOf.get(key) ?? NO_OBJECT, sources.isUnknown ? UNKNOWN_OBJECT : NO_OBJECT);
    for (const source of sources.references) {
      const shared = isBorrowed(source) ? routed(objectsOf([source]), route) : run.copyOf.get(source.key);
      // `{ tags: [] }.merge(options)` has the caller's tags, if the caller gave any.
      for (const [step, slot] of shared ? slotsOf(run, key) : NO_SLOTS) {
        const theirs = doubted(read(run, objectsOf([source]), step), overrides ? LIKELY : REMOTE);
        if (slot.initial === GONE && !isIndex(step)) putSlot(run, key, step, theirs, SURE);
      }
      if (shared) originals = either(originals, doubted(shared, source.doubt));
      for (const [step, slot] of slotsOf(run, source.key)) {
        const isKept = isOne && !run.repeated.has(key);
        putSlot(run, key, step, doubted(slot.objects, source.doubt), isKept ? slot.initial : SURE);
      }
      if (run.ledger.escaped.has(source.key)) originals = either(originals, UNKNOWN_OBJECT);
    }
    if (originals !== NO_OBJECT) run.copyOf.set(key, originals);
  }
}

/** Unseen code can reach these from now on, and all that they hold. */
export function escape(run: MethodRun, objects: Objects): void {
  if (objects.references.length === 0) return;
  const { handsToUnseen, escaped } = run.ledger;
  const only = objects.references.length === 1 ? objects.references[0] : undefined;
  // Mostly it is one borrowed object, into which the method has put nothing.
  if (only?.path && slotsOf(run, only.key).size === 0) {
    handsToUnseen.set(only.key, only.path);
    run.spend(1);
    return;
  }
  const seen = new Set<string>();
  const pending = objects.references.slice();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { key, path } = next;
    if (seen.has(key)) continue;
    seen.add(key);
    if (path) handsToUnseen.set(key, path);
    else {
      escaped.add(key);
      if (run.copyOf.has(key)) pending.push(...initialSlot(run, next, ANY_ELEMENT).references);
    }
    for (const slot of slotsOf(run, key).values()) for (const held of slot.objects.references) pending.push(held);
  }
  run.spend(seen.size);
}

/** Unseen code runs, and may reach whatever has been kept, unless in an object that is still being made. */
export function letUnseenRun(run: MethodRun): void {
  const { ledger, context } = run;
  const isSelfPrivate =
    context.name === "initialize" && !run.self.references.some((it) => ledger.handsToUnseen.has(it.key));
  const { exposed } = ledger;
  ledger.callsUnseen = true;
  if (exposed.length === 0) return;
  ledger.exposed = [];
  for (const keeping of exposed) {
    const { holder } = keeping;
    if (isSelfPrivate && holder?.root === "self" && holder.steps.length === 0) ledger.exposed.push(keeping);
    else escape(run, keeping.objects);
  }
}

export type ChangeDetails = Pick<ChangeEffect, "kind" | "name"> &
  Partial<Omit<ChangeEffect, "path" | "at">> & {
    /** A callee changes this on its own account, whatever the call gives it. */
    readonly isInherited?: boolean;
  };

export function noteChange(run: MethodRun, targets: Objects, details: ChangeDetails): void {
  if (targets.references.length === 0) return;
  const { kind, name, key = null, via = null, doubt = SURE, always = true, inputs = [], keyInputs = [] } = details;
  const own = targets.references.filter((it) => !isBorrowed(it) && it.doubt !== REMOTE);
  const at = run.relative(run.at);
  for (const { key: object, path, route, heldIn, doubt: doubtOfTarget } of targets.references) {
    if (heldIn && greaterDoubt(doubt, doubtOfTarget) !== REMOTE && !details.isMemo)
      run.ledger.fieldChanges.set(`${at.start} ${heldIn.field} ${name}`, { ...heldIn, change: { at, name, via } });
    if (!path) continue;
    run.ledger.addChange(
      {
        path,
        kind,
        name,
        key: key !== null && isVariableKey(key) ? ANY_ELEMENT : key,
        at,
        doubt: greaterDoubt(doubt, doubtOfTarget),
        always: always && run.isCertain && targets.references.length === 1,
        via,
        route: details.route ? joinedRoute(details.route, route) : route,
        isSole:
          (details.isSole ?? true) &&
          !targets.isUnknown &&
          targets.references.every((it) => it.key === object || it.doubt === REMOTE),
        isPartlyCopied: own.some((it) => run.derivedFrom.get(it.key)?.has(object)) || (details.isPartlyCopied ?? false),
        isMemo: details.isMemo ?? false,
        isDeferred: run.isInProc || (details.isDeferred ?? false),
        inputs,
        keyInputs,
      },
      details.isInherited ?? false,
    );
  }
}
