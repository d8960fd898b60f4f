// What one step did to the picture. The marks in the diagram and the words of its caption both come from this.

import { NEVER } from "../heap/contents";
import type { HeapObject } from "../heap/object";
import type { CallChain } from "../heap/provenance";
import { isOnly, Kind, soleObject, type Value } from "../heap/value";
import { areSame } from "../heap/verdict";
import type { Event, Mutation } from "../interpreter/state/events";
import { isMemo } from "../rules/facts/memo";
import type { Node, Span } from "../syntax/tree";
import type { ShownFrame } from "./frames";
import {
  differ,
  isAmbiguous,
  isFullyKnown,
  isReplaced,
  leavesNoTrace,
  objectsChangedBy,
  receiverAt,
} from "./mutations";
import { isPartOfRun } from "./other-files";
import { Picture } from "./picture";
import type { Recording } from "./recording";
import { isValueUsed } from "./results";
import { heldBy, type Slot } from "./slots";
import type { RecordedStep } from "./steps";

export interface ObjectChange {
  /** `probably`: its class is unknown, and the method's name says so. `maybe`: on some paths. */
  readonly certainty: "surely" | "probably" | "maybe";
  /** The changes that were made to it; none where it was only frozen. */
  readonly mutations: readonly Mutation[];
}

export class Difference {
  readonly now: Picture;
  readonly before: Picture | null;
  /** What the program did during the step. Another file's own set-up is no part of that. */
  readonly events: readonly Event[];
  readonly made: readonly HeapObject[];
  readonly changed = new Map<HeapObject, ObjectChange>();
  readonly frozen = new Map<HeapObject, ObjectChange["certainty"]>();
  /** Those that have just lost their last reference, with the slots that they had. */
  readonly lost = new Map<HeapObject, readonly Slot[]>();
  /** The variables of frames, and those that Procs have captured, that hold something else. */
  readonly variables: { readonly slot: Slot; readonly holder: ShownFrame | HeapObject }[] = [];
  private readonly slots = new Set<Slot>();

  constructor(
    private readonly recording: Recording,
    private readonly step: RecordedStep,
  ) {
    const { baseline, time } = step;
    this.now = new Picture(recording, step);
    this.before = baseline ? new Picture(recording, baseline) : null;
    this.events = recording
      .eventsBetween(baseline?.time ?? 0, time)
      .filter((it) => this.isDoneNow(it.time, it.at, it.activation));
    this.made = [...this.now.objects.keys()].filter((it) => !it.outside && this.isDoneNow(it.id, it.site, it.chain));
    for (const frame of this.now.frames) this.compareFrame(frame);
    for (const [object, slots] of this.now.objects) if (!this.made.includes(object)) this.compareObject(object, slots);
    for (const [object, slots] of this.before?.objects ?? []) if (this.isLost(object)) this.lost.set(object, slots);
  }

  isChanged(slot: Slot): boolean {
    return this.slots.has(slot);
  }

  markOf(object: HeapObject): "made" | "changed" | "lost" | null {
    if (this.lost.has(object)) return "lost";
    if (this.made.includes(object)) return "made";
    return this.changed.has(object) || this.frozen.has(object) ? "changed" : null;
  }

  /** Code that the analysis does not follow has run. */
  get isDisturbed(): boolean {
    return this.step.heap.disturbedAt !== this.step.baseline?.heap.disturbedAt;
  }

  private isDoneNow(time: number, at: Span | null, chain: CallChain | null): boolean {
    const { run, baseline } = this.step;
    const isOurs = !at || !chain || this.recording.sources.isOwn(at) || isPartOfRun(chain, run.root);
    return isOurs && time > Math.max(baseline?.time ?? 0, run.root.frame.id);
  }

  /**
   * A constant is drawn from the time that it is first named, and a local from the time that the text gets past it. An
   * entry may be compared with a state on another path. In those cases it takes an assignment to count as a change.
   */
  private compareFrame(frame: ShownFrame): void {
    const isEntry = this.step.kind === "entry";
    const isEntered = isEntry && frame === this.now.frames.at(-1);
    const earlier = isEntered ? [] : this.before?.frames.find(({ key }) => key === frame.key)?.slots;
    for (const slot of frame.slots) {
      const old = earlier?.find(({ label }) => label === slot.label);
      if (slot.role !== "variable" || (old && areSame(old.value, slot.value))) continue;
      const isNewlyDrawn = !old && (frame.kind === "constants" || isOnly(slot.value, Kind.nil));
      const showsByItself = isEntered || (!isEntry && !isNewlyDrawn && isReplaced(old?.value, slot.value));
      if (showsByItself || this.isAssigned(slot.label)) this.markVariable(slot, frame);
    }
  }

  private isAssigned(name: string): boolean {
    const plain = name.split("::").at(-1);
    return this.events.some(
      (it) => it.kind === "bound" && (it.variable.kind === "local" ? it.variable.local : it.variable).name === plain,
    );
  }

  private markVariable(slot: Slot, holder: ShownFrame | HeapObject): void {
    this.slots.add(slot);
    this.variables.push({ slot, holder });
  }

  private compareObject(object: HeapObject, slots: readonly Slot[]): void {
    const { heap, baseline, kind } = this.step;
    if (!baseline) return;
    const earlier = this.before?.objects.get(object) ?? heldBy(baseline.heap, object);
    const replaced = slots.filter(({ label, value }) =>
      isReplaced(earlier.find((it) => it.label === label)?.value, value),
    );
    for (const slot of replaced)
      if (slot.role === "captured" && this.isAssigned(slot.label)) this.markVariable(slot, object);

    const [old, current] = [baseline.heap.read(object), heap.read(object)];
    const freezes = this.events.filter(
      (it) =>
        it.kind === "called" && it.invocation.name === "freeze" && it.invocation.receiver.objects.includes(object),
    );
    if (old.frozen !== "yes" && current.frozen === "yes" && (kind !== "entry" || freezes.length > 0))
      this.frozen.set(object, "surely");
    else if (old.frozen !== "yes" && freezes.length > 0)
      this.frozen.set(
        object,
        freezes.some(({ at }) => at === this.step.statement) && object.outside ? "surely" : "maybe",
      );

    const mutations = this.events.filter(
      (it): it is Mutation =>
        it.kind === "mutated" &&
        objectsChangedBy(this.recording, it).includes(object) &&
        !leavesNoTrace(this.recording, it),
    );
    const isTraceless = isFullyKnown(old) && isFullyKnown(current) && !differ(old, current);
    if (mutations.length === 0 || (isTraceless && mutations.every(({ change }) => change !== "configures"))) return;
    this.changed.set(object, { certainty: this.certaintyOf(mutations), mutations });
    for (const slot of replaced) if (slot.role !== "captured") this.slots.add(slot);
  }

  private certaintyOf(mutations: readonly Mutation[]): ObjectChange["certainty"] {
    const { visit, statement } = this.step;
    // The statement's own call is made however its arguments were decided, unless it has several possible receivers.
    const isOwnCall = ({ at }: Mutation): boolean =>
      at === statement &&
      !isMemo(at) &&
      !(statement.kind === "call" && (statement.safe || statement.block)) &&
      this.events.filter((it) => it.kind === "mutated" && it.at === at).length === 1;
    const made = mutations.filter((it) => hasOneTarget(it) && (it.forks === visit?.before.forks || isOwnCall(it)));
    if (made.some(({ presumed }) => !presumed)) return "surely";
    return made.every((it) => isAmbiguous(this.recording, it)) ? "maybe" : "probably";
  }

  /**
   * An object that leaves the picture may live on: in a merged group, in unseen code, in the result of the statement, or
   * in the hands of the core method that runs a block.
   */
  private isLost(object: HeapObject): boolean {
    const { heap, kind, statement, activation, value } = this.step;
    if (kind !== "statement" || !statement || this.now.objects.has(object) || !heap.has(object) || object.outside)
      return false;
    if (heap.read(object).escapedAt !== NEVER || ["class", "module"].includes(statement.kind)) return false;
    if ([...this.now.objects.keys()].some((other) => other.many && other.site === object.site)) return false;
    const kept: Value[] = value && isValueUsed(this.recording, statement, activation) ? [value] : [];
    for (let running: typeof activation | null = activation; running; running = running.caller) {
      const walk = this.recording.steps.walks.get(running);
      if (walk) kept.push(walk.collection);
    }
    return !this.reaches([...kept, ...[...this.now.objects.keys()].map(({ reference }) => reference)], object);
  }

  private reaches(roots: readonly Value[], wanted: HeapObject): boolean {
    const reached = new Set(roots.flatMap(({ objects }) => objects));
    for (const object of reached) {
      if (object === wanted) return true;
      this.step.heap.read(object).forEachValue(({ objects }) => {
        for (const held of objects) reached.add(held);
      });
    }
    return false;
  }
}

/** The result of `params[k]` stands for whatever that call gave, even where it may also be something unseen. */
function hasOneTarget({ target, at }: Mutation): boolean {
  const [only, ...others] = target.objects;
  return !!soleObject(target) || (others.length === 0 && !!only?.outside && only.site === receiverAt(at as Node));
}
