// How a caption names the objects and values in its picture.

import type { HeapObject } from "../heap/object";
import { Kind, soleObject, type Value } from "../heap/value";
import { areSame } from "../heap/verdict";
import { classOf, moduleOf } from "../interpreter/state/ruby-module";
import { shortened } from "../rules/rule";
import { isRoundabout, namesInCaller } from "./aliases";
import { circled } from "./circled";
import { className, immediates, isMeantAsCopy, joined, withArticle } from "./describe";
import type { Difference } from "./difference";
import { inspect, UNKNOWN } from "./inspect";
import { pathsFrom } from "./paths";
import type { Recording } from "./recording";
import type { RecordedStep } from "./steps";
import type { Tags } from "./tags";

const MOST_OPTIONS = 3;
const MOST_CALLERS_NAMES = 2;

export class CaptionWords {
  /** The objects that the caption has named so far. */
  readonly mentioned = new Set<HeapObject>();

  constructor(
    readonly recording: Recording,
    private readonly tags: Tags,
    readonly step: RecordedStep,
    readonly difference: Difference,
  ) {}

  sign(object: HeapObject): string {
    this.mentioned.add(object);
    return circled(this.tags.of(this.step.run, object).number);
  }

  signs(objects: readonly HeapObject[]): string {
    return joined(objects.map((object) => this.sign(object)));
  }

  /** "①", "`nil`", "② or something unknown". */
  described(value: Value): string {
    const { objects } = this.difference.now;
    const known = value.objects.flatMap((it) => (objects.has(it) ? this.sign(it) : (this.undrawn(it) ?? [])));
    // The result of a call that has just been made, and not followed, stands for anything.
    const isCovered = value.objects.some(
      (it) => it.outside && it.origin.kind === "result" && it.id > (this.step.baseline?.time ?? 0),
    );
    const isOpen = ((value.kinds & Kind.unseen) !== 0 && !isCovered) || known.length < value.objects.length;
    const plain = immediates(value).map((text) => (/^[A-Z]/.test(text) ? withArticle(text) : `\`${text}\``));
    const options = [...new Set([...known, ...plain])];
    if (options.length > MOST_OPTIONS) return `${options.slice(0, MOST_OPTIONS).join(" or ")} or something else`;
    return [...options, ...(isOpen || options.length === 0 ? ["something unknown"] : [])].join(" or ");
  }

  /** As `described`, and for an object that the step made: "①, a new Array copied from ②". */
  introduced(value: Value): string {
    const object = soleObject(value);
    const described = this.described(value);
    if (!object || object.many || !this.difference.made.includes(object)) return described;
    const original = object.origin.kind === "copy" ? soleObject(object.origin.of) : null;
    const source =
      original && this.difference.now.objects.has(original)
        ? ` ${object.origin.kind === "copy" && isMeantAsCopy(object.origin.how) ? "copied" : "made"} from ${this.sign(original)}`
        : "";
    const frozen = this.step.heap.read(object).frozen === "yes" ? "frozen " : "";
    return `${described}, a new ${frozen}${moduleOf(object) ? (moduleOf(object)?.isClass ? "class" : "module") : className(object)}${source}`;
  }

  /** The short names for it, in the running code and in its caller. */
  namesOf(value: Value): string[] {
    const { recording, step } = this;
    const own = pathsFrom(step).filter(
      (path) => areSame(path.value, value) && (path.steps.length === 0 || !isRoundabout(path, { ...step, value })),
    );
    const direct = own.filter(
      (path) => path === own[0] || path.steps.filter(({ text }) => !text.startsWith("::")).length <= 1,
    );
    const callers = namesInCaller(recording, { ...step, value }).map(({ spoken }) => `the caller's \`${spoken}\``);
    return [...direct.map(({ spoken }) => `\`${spoken}\``), ...callers.slice(0, MOST_CALLERS_NAMES)];
  }

  private undrawn(object: HeapObject): string | null {
    if (!classOf(object)) return null;
    const text = inspect(this.step.heap, object.reference);
    return text.includes(UNKNOWN) || text.startsWith("#<") ? withArticle(className(object)) : `\`${shortened(text)}\``;
  }
}
