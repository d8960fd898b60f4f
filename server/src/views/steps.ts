// Records the steps of a run, as the diagram tells them: each with the state after it, and the state to compare it with.

import type { Answer } from "../heap/answer";
import { soleObject, truthiness, type Value } from "../heap/value";
import type { Activation } from "../interpreter/state/activation";
import type { Machine } from "../interpreter/state/machine";
import { factsOf } from "../models/method-facts";
import type { Call, Node, Program, Scope, Span } from "../syntax/tree";
import { isRaise, isWithin, testsIn } from "./ancestry";
import type { Run } from "./recording";
import type { Vocabulary } from "./vocabulary";
import { momentOf, type RecordedMoment } from "./moment";

/** A state that can be drawn. */
export interface DrawnMoment extends RecordedMoment {
  /** How far the running code has got in its text. A variable that is first assigned further on is not drawn yet. */
  readonly reached: number;
}

/** One time that a statement began. */
export interface StatementVisit {
  readonly node: Node;
  readonly before: DrawnMoment;
  /** The visit of the statement that holds it, in the same method or block. */
  readonly outer: StatementVisit | null;
  /** Some statement inside it ran as one of several alternatives. */
  hasAlternatives: boolean;
  isFinished: boolean;
  /** It has surely raised, with nothing to rescue that. After a missing method, evaluation goes on even so. */
  hasRaised: boolean;
  /** The last of its conditions to be tested. */
  tested: RecordedStep | null;
  /** For `a if b`: the one thing tested, and whether that was true. */
  guard: { readonly test: Span; readonly holds: Answer } | null;
  /** For a `for` loop, its collection. */
  walked: Value | null;
}

export interface RecordedStep extends DrawnMoment {
  /** `entry` has just bound a method's or block's parameters, and `test` has evaluated a condition. */
  readonly kind: "statement" | "entry" | "test" | "raise";
  /** The statement or the condition. For an entry it is null, and the span is the whole method or block. */
  readonly statement: Node | null;
  readonly span: Span;
  readonly index: number;
  readonly visit: StatementVisit | null;
  /** The state against which it shows what changed. Only an entry's may lie on another path. */
  readonly baseline: DrawnMoment | undefined;
  /** What the statement or the condition gave. */
  readonly value: Value | null;
  readonly error: StepError | null;
}

export interface StepError {
  readonly className: string | null;
  /** No undecided branch lies between the start of the statement and the error. */
  readonly isSure: boolean;
}

/** Where every run of the file ends before its last line. Evaluation goes on, so that the rest can be shown. */
export interface Halt {
  /** The last state that a real run has. */
  readonly moment: DrawnMoment;
  /** The statement of the top level that never finishes, and the step at which it raises, if that is why. */
  readonly statement: Node;
  readonly error: RecordedStep | null;
}

/** The collection that a block is being run for, and the call that does so. */
export interface Walk {
  readonly collection: Value;
  readonly receiver: Node;
  readonly call: Call;
}

const UNTOLD: ReadonlySet<Node["kind"]> = new Set(["def", "alias", "undef", "sequence"]);

/** The line of `private def …` belongs to its method. */
function isUntold(node: Node): boolean {
  return UNTOLD.has(node.kind) || (node.kind === "call" && node.args[0]?.kind === "def");
}

export class StepRecorder {
  readonly walks = new WeakMap<Activation, Walk>();
  /** For each statement, the steps at which an error was raised by it or by something that it called. */
  readonly raisedWithin = new Map<Node, RecordedStep[]>();
  /** The statements that have begun, the conditions that have been tested, and the scopes that have been entered. */
  readonly begun = new Set<Span>();
  halt: Halt | null = null;
  private readonly visits = new WeakMap<Activation, StatementVisit[]>();
  private readonly conditions = new Set<Span>();
  private readonly guards = new Set<Span>();
  private readonly walkers = new Map<Scope, { readonly call: Call; readonly receiver: Node }>();
  private readonly collections = new Map<Span, WeakMap<Activation, Value>>();
  private readonly loopCollections = new Set<Span>();
  private latest: DrawnMoment | undefined;
  private lastEvaluated: Span | null = null;
  private lastValue: Value | null = null;

  constructor(
    program: Program,
    private readonly vocabulary: Vocabulary,
    private readonly runOf: (m: Machine) => Run,
  ) {
    for (const call of program.calls) {
      const receiver = walkedBy(call);
      if (!receiver || call.block?.kind !== "block") continue;
      this.walkers.set(call.block.scope, { call, receiver });
      this.collections.set(receiver, new WeakMap());
    }
  }

  beforeStatement(node: Node, m: Machine): void {
    if (isUntold(node) || !m.sources.isOwn(node)) return;
    const running = this.visits.get(m.activation) ?? [];
    this.visits.set(m.activation, running);
    const [previous] = running;
    if (previous && !previous.isFinished && !isWithin(node, previous.node)) this.noteUnfinished(previous, m);
    running.length = running.findLastIndex((it) => it.node !== node && isWithin(node, it.node)) + 1;
    this.begun.add(node);
    const outer = running.at(-1) ?? null;
    if (outer && m.undecided > outer.before.undecided) outer.hasAlternatives = true;
    if (node.kind === "for") this.loopCollections.add(node.collection);
    const before = (this.latest = this.moment(m, node, node.start));
    running.push({
      node,
      before,
      outer,
      hasAlternatives: false,
      isFinished: false,
      hasRaised: false,
      tested: null,
      guard: null,
      walked: null,
    });
    for (const condition of conditionsOf(node)) this.conditions.add(condition);
    const [guard, ...others] = node.kind === "if" && !(node.whenTrue && node.whenFalse) ? testsIn(node.condition) : [];
    if (guard && others.length === 0 && !this.conditions.has(guard)) this.guards.add(guard);
  }

  evaluated(node: Span, value: Value, m: Machine): void {
    this.lastEvaluated = node;
    this.lastValue = value;
    this.collections.get(node)?.set(m.activation, value);
    if (this.loopCollections.has(node)) this.noteWalked(node, value, m);
    if (this.guards.has(node)) this.noteGuard(node, value, m);
    const visit = this.conditions.has(node) ? this.visitAround(node, m.activation) : null;
    if (!visit) return;
    this.begun.add(node);
    // An `elsif` is evaluated after the branch above it, but follows only that branch's condition.
    const earlier = { ...(visit.tested ?? visit.before), time: this.latest?.time ?? 0 };
    const baseline = visit.node.kind === "while" ? this.latest : earlier;
    visit.tested = this.add(m, { kind: "test", statement: node as Node, visit, baseline, value, error: null });
  }

  afterStatement(node: Node, m: Machine): void {
    if (isUntold(node) || !m.sources.isOwn(node)) return;
    const visit = this.visitAround(node, m.activation);
    if (visit?.node === node && node.kind !== "return") visit.isFinished = true;
    if (visit?.node === node && visit.hasRaised) return;
    // What a class's body did has been shown statement by statement, in a frame that is now gone.
    const baseline = node.kind === "class" || node.kind === "module" ? this.latest : visit?.before;
    const giver = node.kind === "return" || node.kind === "next" || node.kind === "break" ? node.value : node;
    const value = giver === this.lastEvaluated ? this.lastValue : null;
    this.add(m, { kind: "statement", statement: node, visit, baseline, value, error: null });
  }

  entered(m: Machine): void {
    const { activation } = m;
    if (!m.sources.isOwn(activation.scope)) return;
    this.begun.add(activation.scope);
    const walker = this.walkers.get(activation.scope);
    const collection = activation.parent && walker && this.collections.get(walker.receiver)?.get(activation.parent);
    if (collection && isCollection(collection)) this.walks.set(activation, { ...walker, collection });
    const baseline = this.latest?.run === this.runOf(m) ? this.latest : undefined;
    this.add(m, { kind: "entry", statement: null, visit: null, baseline, value: null, error: null });
  }

  /** An error that only one of a receiver's several possibilities raises may never happen, and gets no step. */
  raised(className: string | null, m: Machine): void {
    const visits: StatementVisit[] = [];
    let at: Span | null = m.at;
    for (let running: Activation | null = m.activation; running && at; running = running.caller) {
      for (let visit = this.visitAround(at, running); visit; visit = visit.outer) visits.push(visit);
      at = running.callSite;
    }
    const [visit] = visits;
    const isSure = visit?.before.forks === m.forks || (visit?.node === m.at && isRaise(m.at));
    if (!visit || (!isSure && !(isRaise(m.at) && m.sources.isOwn(m.at)))) return;
    const isFatal = !m.rescuer && !m.stopper && m.undecided === 0 && visits.at(-1)?.before.forks === m.forks;
    const error = { className, isSure };
    visit.hasRaised = isSure && !m.rescuer && !m.stopper && m.activation === visit.before.activation;
    const { node, before } = visit;
    const step = this.add(m, { kind: "raise", statement: node, visit, baseline: before, value: null, error });
    if (isFatal && step.run.index === 0)
      this.halt ??= { moment: step, statement: visits.at(-1)?.node ?? node, error: step };
    for (const outer of visits) this.raisedWithin.set(outer.node, [...(this.raisedWithin.get(outer.node) ?? []), step]);
  }

  wasTested(condition: Node): boolean {
    return testsIn(condition).some((test) => this.begun.has(test));
  }

  /** At the top level the next statement is evaluated even after `exit`, or after an error that nothing has rescued. */
  private noteUnfinished({ node, before }: StatementVisit, m: Machine): void {
    const { scope } = m.activation;
    const wasAbandoned = m.coverage.gaps.some(({ span }) => isWithin(span, node));
    if (scope.kind === "method" || scope.kind === "block" || before.run.index !== 0 || m.undecided > 0 || wasAbandoned)
      return;
    const raised = this.raisedWithin.get(node)?.at(-1);
    const error = raised && raised === this.latest && raised.forks === before.forks ? raised : null;
    this.halt ??= { moment: this.latest ?? before, statement: node, error };
  }

  private noteWalked(collection: Span, value: Value, m: Machine): void {
    const visit = this.visitAround(collection, m.activation);
    if (visit && isCollection(value)) visit.walked = value;
  }

  private noteGuard(test: Span, value: Value, m: Machine): void {
    const visit = this.visitAround(test, m.activation);
    if (visit) visit.guard = { test, holds: truthiness(value) };
  }

  visitAround(code: Span, activation: Activation): StatementVisit | null {
    return this.visits.get(activation)?.findLast(({ node }) => isWithin(code, node)) ?? null;
  }

  private add(
    m: Machine,
    told: Pick<RecordedStep, "kind" | "statement" | "visit" | "baseline" | "value" | "error">,
  ): RecordedStep {
    const { kind, statement, visit } = told;
    const activation = visit?.before.activation ?? m.activation;
    const reached = statement ? (kind === "raise" ? statement.start : statement.end) : activation.body.start;
    const moment = this.moment(m, statement ?? m.at, reached);
    const { steps } = moment.run;
    const step = Object.assign(moment, told, { activation, span: statement ?? activation.scope, index: steps.length });
    steps.push(step);
    return (this.latest = step);
  }

  private moment(m: Machine, at: Span, reached: number): DrawnMoment {
    return Object.assign(momentOf(m, at, this.runOf(m), this.vocabulary), { reached });
  }
}

/** What a statement tests before it picks a body. A modifier or `?:` has no body of statements, and is one step. */
function conditionsOf(node: Node | null): Node[] {
  switch (node?.kind) {
    case "assign":
    case "operatorAssign":
    case "return":
      return conditionsOf(node.value);
    case "case":
    case "caseIn":
      return node.subject ? [node.subject] : [];
    case "while":
      return node.condition.start < node.body.start ? testsIn(node.condition) : [];
    case "if": {
      const body = node.whenTrue ?? node.whenFalse;
      const hasBody = body?.kind === "sequence" && node.condition.start < body.start;
      return hasBody ? [...testsIn(node.condition), ...conditionsOf(node.whenFalse)] : [];
    }
    default:
      return [];
  }
}

/** `list` in `list.each { … }` and in `list.map.with_index { … }`. */
function walkedBy({ name, receiver }: Call): Node | null {
  if (!receiver || !isWalking(name)) return null;
  const isEnumerator =
    receiver.kind === "call" && !receiver.block && receiver.args.length === 0 && /^(each|map)/.test(receiver.name);
  return isEnumerator ? walkedBy(receiver) : receiver;
}

function isWalking(name: string): boolean {
  const { yields } = factsOf(name) ?? {};
  return (
    yields === "parts" ||
    yields === "partThenMemo" ||
    yields === "memoThenPart" ||
    (!!yields && name.startsWith("each_"))
  );
}

function isCollection(value: Value): boolean {
  const shape = soleObject(value)?.shape;
  return shape === "array" || shape === "hash" || shape === "set";
}
