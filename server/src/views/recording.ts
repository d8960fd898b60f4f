// Evaluates a file and keeps the state at each of its own names and statements. Only the editor's views pay for this.

import { effectsFor, type ProjectEffects } from "../effects/project-effects";
import type { HeapObject } from "../heap/object";
import type { Pieces } from "../heap/transcript";
import { NIL, type Value } from "../heap/value";
import { combine, type Verdict } from "../heap/verdict";
import type { Activation } from "../interpreter/state/activation";
import type { Event, Observer } from "../interpreter/state/events";
import { interpret, type Interpretation } from "../interpreter/interpret";
import { stopIfAsked } from "../interpreter/state/interruption";
import type { Machine } from "../interpreter/state/machine";
import type { Neighbours } from "../project/neighbours";
import type { Sources } from "../project/sources";
import { Evidence } from "../rules/rule";
import type { Lines } from "../syntax/lines";
import type { Call, CallTarget, Def, Keyword, Node, Program, Scope, Span, Variable } from "../syntax/tree";
import { isWithin } from "./ancestry";
import { quoted } from "./describe";
import { ownCallTo } from "./other-files";
import { StepRecorder, type RecordedStep, type StatementVisit } from "./steps";
import { Vocabulary } from "./vocabulary";
import { momentOf, type RecordedMoment } from "./moment";

/** Something that a user can point at and ask "which object is this?". */
export type Name = Variable | Keyword | Call | CallTarget;

const NAME_KINDS = new Set(["local", "instanceVariable", "classVariable", "global", "constant", "call", "callTarget"]);

/** One time that a name was read or bound, or a call returned. */
export interface Sighting extends RecordedMoment {
  readonly value: Value;
}

/** One time that a call in this file wrote to standard output. */
export interface PrintedText extends RecordedMoment {
  /** Where another file's method prints, this is the call that led there, and not `at`. */
  readonly call: Span;
  readonly pieces: Pieces;
  readonly visit: StatementVisit | null;
}

/** The top level, or one method evaluated on its own. */
export interface Run {
  /** 0 for the top level, and otherwise the place of the method among the file's definitions, from 1. */
  readonly index: number;
  readonly root: Activation;
  readonly steps: RecordedStep[];
  /** The constants, globals and class variables that it has used, in order. */
  readonly shared: { readonly name: Name; readonly sighting: Sighting }[];
}

export class Recording {
  readonly interpretation: Interpretation;
  readonly evidence: Evidence;
  readonly sources: Sources;
  readonly vocabulary: Vocabulary;
  readonly runs: Run[] = [];
  readonly sightings = new Map<Name, Sighting[]>();
  readonly comparisons = new Map<Call, Verdict>();
  /** In a script, the values of what is no name and no call: interpolated strings, `yield`, and what a call splats. */
  readonly expressions = new Map<Node, Sighting[]>();
  /** The frozen strings that several literals give, so that the first of those is not where they come from. */
  readonly sharedLiterals = new Set<HeapObject>();
  readonly prints: PrintedText[] = [];
  readonly steps: StepRecorder;
  private readonly splatted: ReadonlySet<Span>;
  /** The targets of a parallel assignment, and parameters, are seen once all of their fellows are bound too. */
  private unsettled: { readonly name: Name; readonly value: Value; readonly activation: Activation }[] = [];
  /** The methods for which every call is covered; null for all. */
  private readonly evaluated: ReadonlySet<Scope> | null;
  private machine: Machine | null = null;

  constructor(
    readonly program: Program,
    readonly lines: Lines,
    focus: readonly Def[] | null,
    readonly neighbours: Neighbours | null,
  ) {
    this.evaluated = focus && new Set(focus.map(({ scope }) => scope));
    this.vocabulary = new Vocabulary(program);
    this.steps = new StepRecorder(program, this.vocabulary, (m) => this.runOf(m));
    this.splatted = new Set(
      program.calls.flatMap(({ args }) => args.flatMap((it) => (it.kind === "splat" ? it.value : []))),
    );
    this.interpretation = interpret(program, this.observer(), focus, neighbours);
    this.sources = this.interpretation.sources;
    this.evidence = new Evidence(this.interpretation);
    for (const node of this.sightings.keys()) if (this.isInGap(node)) this.sightings.delete(node);
    for (const node of this.expressions.keys()) if (this.isInGap(node)) this.expressions.delete(node);
    for (const node of this.comparisons.keys()) if (this.isInGap(node)) this.comparisons.delete(node);
  }

  get effects(): ProjectEffects {
    return effectsFor(this.program, this.neighbours, stopIfAsked);
  }

  get isWhole(): boolean {
    return this.evaluated === null;
  }

  source(span: Span): string {
    return this.sources.textOf(span);
  }

  quote(span: Span): string {
    return quoted(this.sources, span);
  }

  /** The first line of a statement of this file. */
  opening({ start, end }: Span): string {
    return this.quote({ start, end: Math.min(end, this.lines.endOf(this.lines.lineOf(start))) });
  }

  eventsBetween(from: number, to: number): readonly Event[] {
    const { events } = this.interpretation;
    const firstAfter = (time: number): number => {
      let [low, high] = [0, events.length];
      while (low < high) {
        const middle = (low + high) >>> 1;
        if ((events[middle]?.time ?? Infinity) <= time) low = middle + 1;
        else high = middle;
      }
      return low;
    };
    return events.slice(firstAfter(from), firstAfter(to));
  }

  /** The name under the cursor. For a call, that is its method's name or its brackets. */
  nameAt(offset: number): Name | null {
    let best: Name | null = null;
    for (const name of this.sightings.keys()) {
      if (offset < name.start || offset > name.end || !isNameLike(name) || !this.isWritten(name)) continue;
      const { start, end } = handleOf(name);
      const isBetter =
        !best ||
        (offset === best.end && offset < end) ||
        (name.end - name.start < best.end - best.start && offset < end);
      if (start <= offset && offset <= end && isBetter) best = name;
    }
    return best;
  }

  /** The run that shows a piece of code best: a script's real calls, or else the method on its own. */
  preferred<T extends RecordedMoment>(moments: readonly T[]): readonly T[] {
    const [first] = moments;
    const isReal = this.interpretation.isScript && first?.run.index === 0;
    const own = isReal ? first : moments.findLast(({ activation, run }) => activation.home === run.root);
    const run = (own ?? first)?.run;
    return moments.filter((moment) => moment.run === run);
  }

  /** The arguments of a bare `super`, and those of `...`, are not in the text. */
  private isWritten(name: Name): boolean {
    return name.kind !== "local" || this.source(name).replace(/^[*&]+|:$/g, "") === name.local.name;
  }

  private isInGap({ start }: Span): boolean {
    return this.interpretation.gaps.some(({ span }) => span.start <= start && start < span.end);
  }

  private observer(): Observer {
    return {
      evaluated: (span, value, m) => {
        const node = span as Node | CallTarget;
        this.vocabulary.note(node, m);
        if (m.sources.isOwn(node)) this.note(node, value, m);
        this.steps.evaluated(node, value, m);
      },
      beforeStatement: (node, m) => {
        this.settle(m);
        this.steps.beforeStatement(node, m);
      },
      entered: (m) => {
        this.settle(m);
        this.steps.entered(m);
      },
      afterStatement: (node, m) => {
        this.steps.afterStatement(node, m);
      },
      raised: (className, m) => {
        this.steps.raised(className, m);
      },
      printed: (pieces, m) => {
        const call = m.sources.isOwn(m.at) ? m.at : ownCallTo(m.sources, m.activation);
        if (call)
          this.prints.push({
            ...this.sighting(NIL, m),
            call,
            pieces,
            visit: this.steps.visitAround(call, m.activation),
          });
      },
      compared: (node, verdict) => {
        this.comparisons.set(node, combine(this.comparisons.get(node) ?? verdict, verdict));
      },
    };
  }

  private note(node: Node | CallTarget, value: Value, m: Machine): void {
    if (node.kind === "assign" && node.target.kind === "destructure") this.settle(m);
    else if (node.kind === "string" && value.objects[0] && value.objects[0].site !== node)
      this.sharedLiterals.add(value.objects[0]);
    if (isRecorded(node)) {
      if (isBoundWithOthers(node, m)) this.unsettled.push({ name: node, value, activation: m.activation });
      else this.sight(node, value, m);
    } else if (m.coverage.isScript && (isComputed(node) || this.splatted.has(node))) {
      const earlier = this.expressions.get(node) ?? [];
      earlier.push(this.sighting(value, m));
      this.expressions.set(node, earlier);
    }
  }

  private settle(m: Machine): void {
    const { unsettled } = this;
    if (unsettled.length === 0) return;
    // What is left belongs to a caller that is still binding its own: its default value or its writer called this.
    this.unsettled = unsettled.filter(
      ({ activation }) => activation !== m.activation && m.activation.isWithin(activation),
    );
    const own = unsettled.filter(({ activation }) => activation === m.activation);
    // In `a, a = list` the first `a` holds its value at no moment that the program can see.
    const last = new Map(own.map((it) => [m.sources.textOf(it.name), it]));
    for (const { name, value } of last.values()) this.sight(name, value, m);
  }

  private sighting(value: Value, m: Machine): Sighting {
    return Object.assign(momentOf(m, m.at, this.runOf(m), this.vocabulary), { value });
  }

  private sight(name: Name, value: Value, m: Machine): void {
    const sighting = this.sighting(value, m);
    const earlier = this.sightings.get(name);
    const { scope } = m.activation.home;
    if (earlier) earlier.push(sighting);
    else if (scope.kind !== "method" || (this.evaluated?.has(scope) ?? true)) this.sightings.set(name, [sighting]);
    if (name.kind === "constant" || name.kind === "global" || name.kind === "classVariable")
      sighting.run.shared.push({ name, sighting });
  }

  private runOf(m: Machine): Run {
    const current = this.runs.at(-1);
    if (current && m === this.machine) return current;
    let root = m.activation;
    while (root.caller) root = root.caller;
    const index = this.program.definitions.findIndex(({ scope }) => scope === root.scope) + 1;
    const run = { index, root, steps: [], shared: [] };
    this.machine = m;
    this.runs.push(run);
    return run;
  }
}

function isRecorded(node: Node | CallTarget): node is Name {
  // The `self` of a bare `object_id` has no text.
  return node.kind === "self" ? node.end > node.start : NAME_KINDS.has(node.kind);
}

function isComputed(node: Node): boolean {
  if (node.kind === "string") return node.parts.some((part) => part !== null && typeof part !== "string");
  return node.kind === "yield" || node.kind === "super";
}

/** A parameter where it is declared, or a target of `a, b = b, a`. */
function isBoundWithOthers(name: Name, { at }: Machine): boolean {
  if (name.kind === "local" && name.local.role === "parameter" && name.start === name.local.declaration.start)
    return name.local.name !== "it" && !/^_\d$/.test(name.local.name);
  const target = at.kind === "assign" ? at.target : at;
  return target.kind === "destructure" && isWithin(name, target);
}

/** A variable, an index or a reader: not a call that is given arguments or a block. */
export function isNameLike(name: Name): boolean {
  if (name.kind !== "call") return true;
  return name.name === "[]" || (name.args.length === 0 && name.block === null && /^\w/.test(name.name));
}

/** The part of a name that belongs to it alone, rather than to its receiver. */
export function handleOf(name: Name): Span {
  if (name.kind !== "call" && name.kind !== "callTarget") return name;
  return name.name === "[]" && name.receiver ? { start: name.receiver.end, end: name.end } : name.nameSpan;
}
