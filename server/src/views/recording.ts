// Evaluates a file and keeps the state at each of its own names and statements. Only the editor's views pay for this.

import { tick } from "../heap/clock";
import type { Value } from "../heap/value";
import { combine, type Verdict } from "../heap/verdict";
import type { Activation } from "../interpreter/state/activation";
import type { Observer } from "../interpreter/state/events";
import { interpret, type Interpretation } from "../interpreter/interpret";
import type { Machine } from "../interpreter/state/machine";
import type { Neighbours } from "../project/neighbours";
import type { Sources } from "../project/sources";
import { Evidence } from "../rules/rule";
import type { Lines } from "../syntax/lines";
import type { Call, CallTarget, Def, Keyword, Node, Program, Scope, Span, Variable } from "../syntax/tree";
import type { Viewpoint } from "./paths";
import { Vocabulary } from "./vocabulary";

/** Something that a user can point at and ask "which object is this?". */
export type Name = Variable | Keyword | Call | CallTarget;

const NAME_KINDS = new Set(["local", "instanceVariable", "classVariable", "global", "constant", "call", "callTarget"]);

export interface RecordedMoment extends Viewpoint {
  readonly run: Run;
  readonly time: number;
}

/** One time that a name was read or bound, or a call returned. */
export interface Sighting extends RecordedMoment {
  readonly value: Value;
}

/** The state after a statement, or on entering a method or block, whose whole text is then its span. */
export interface RecordedStep extends RecordedMoment {
  readonly statement: Node | null;
  readonly span: Span;
  readonly index: number;
  /** The step from which it shows what changed: the last one before its statement began. */
  readonly baseline: RecordedStep | undefined;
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
  private readonly baselines = new Map<Node, RecordedStep | undefined>();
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
    this.vocabulary = new Vocabulary(program.text);
    this.interpretation = interpret(program, this.observer(), focus, neighbours);
    this.sources = this.interpretation.sources;
    this.evidence = new Evidence(this.interpretation);
    for (const node of this.sightings.keys()) if (this.isInGap(node)) this.sightings.delete(node);
    for (const node of this.comparisons.keys()) if (this.isInGap(node)) this.comparisons.delete(node);
  }

  source(span: Span): string {
    return this.sources.textOf(span);
  }

  /** The name under the cursor. For a call, that is its method's name or its brackets. */
  nameAt(offset: number): Name | null {
    let best: Name | null = null;
    for (const name of this.sightings.keys()) {
      if (offset < name.start || offset > name.end || !isNameLike(name)) continue;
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

  private isInGap({ start }: Span): boolean {
    return this.interpretation.gaps.some(({ span }) => span.start <= start && start < span.end);
  }

  private observer(): Observer {
    return {
      evaluated: (span, value, m) => {
        const node = span as Node | CallTarget;
        this.vocabulary.note(node, m);
        if (isRecorded(node) && m.sources.isOwn(node)) this.sight(node, value, m);
      },
      beforeStatement: (node, m) => {
        if (m.sources.isOwn(node))
          this.baselines.set(node, m === this.machine ? this.runs.at(-1)?.steps.at(-1) : undefined);
      },
      entered: (m) => {
        this.step(null, m);
      },
      afterStatement: (node, m) => {
        if (!["def", "alias", "undef", "sequence"].includes(node.kind)) this.step(node, m);
      },
      compared: (node, verdict) => {
        this.comparisons.set(node, combine(this.comparisons.get(node) ?? verdict, verdict));
      },
    };
  }

  private sight(name: Name, value: Value, m: Machine): void {
    const { activation, world, at } = m;
    const { vocabulary } = this;
    const sighting = {
      heap: m.heap.fork(),
      activation,
      world,
      at,
      vocabulary,
      run: this.runOf(m),
      time: tick(),
      value,
    };
    const earlier = this.sightings.get(name);
    const { scope } = activation.home;
    if (earlier) earlier.push(sighting);
    else if (scope.kind !== "method" || (this.evaluated?.has(scope) ?? true)) this.sightings.set(name, [sighting]);
    if (name.kind === "constant" || name.kind === "global" || name.kind === "classVariable")
      sighting.run.shared.push({ name, sighting });
  }

  private step(statement: Node | null, m: Machine): void {
    const { activation, world } = m;
    if (!m.sources.isOwn(statement ?? activation.scope)) return;
    const run = this.runOf(m);
    const isWhole = statement && this.baselines.has(statement) && !["class", "module"].includes(statement.kind);
    run.steps.push({
      heap: m.heap.fork(),
      activation,
      world,
      at: statement ?? m.at,
      vocabulary: this.vocabulary,
      run,
      time: tick(),
      statement,
      span: statement ?? activation.scope,
      index: run.steps.length,
      baseline: isWhole ? this.baselines.get(statement) : run.steps.at(-1),
    });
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
