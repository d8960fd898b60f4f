// Branches. Each side of a test knows what the test has shown about a local.

import { isNamedLike } from "../../conventions";
import { nameIn } from "../../project/members";
import { encloses } from "../../syntax/spans";
import type * as syntax from "../../syntax/tree";
import { REMOTE } from "../data";
import { CORE_CLASSES } from "../surroundings";
import { setLocal } from "./assignment";
import { arrayOf, evaluate, spread } from "./evaluate";
import { elementsOf, read } from "./memory";
import { doubted, either, instanceOf, mapped, NO_OBJECT, routed, type Objects, type Reference } from "./objects";
import { Junction, type MethodRun } from "./run";
import type { State } from "./state";

/** The objects of these classes cannot be changed. */
export const IMMUTABLE = new Set(
  "Symbol Integer Float Numeric Fixnum Rational NilClass TrueClass FalseClass Range".split(" "),
);

interface Sides {
  readonly value: Objects;
  readonly whenTrue: State | null;
  readonly whenFalse: State | null;
}

export function test(run: MethodRun, node: syntax.Node): Sides {
  if (node.kind === "not") {
    const { whenTrue, whenFalse } = test(run, node.operand);
    return { value: NO_OBJECT, whenTrue: whenFalse, whenFalse: whenTrue };
  }
  if (node.kind === "and" || node.kind === "or") {
    const isAnd = node.kind === "and";
    const left = test(run, node.left);
    let right: Sides = { value: NO_OBJECT, whenTrue: null, whenFalse: null };
    run.branch(isAnd ? left.whenTrue : left.whenFalse, () => (right = test(run, node.right)).value);
    if (isAnd) return { ...right, whenFalse: joined(left.whenFalse, right.whenFalse) };
    return { ...right, value: either(left.value, right.value), whenTrue: joined(left.whenTrue, right.whenTrue) };
  }
  const value = evaluate(run, node);
  const whenTrue = node.kind === "nil" || node.kind === "false" ? null : run.fork();
  const whenFalse = node.kind === "true" ? null : run.state;
  narrow(run, node, whenTrue, whenFalse);
  return { value, whenTrue, whenFalse };
}

function joined(a: State | null, b: State | null): State | null {
  if (a && b) a.absorb(b);
  return a ?? b;
}

function update(state: State | null, node: syntax.Argument | null | undefined, map: (it: Objects) => Objects): void {
  const subject = node?.kind === "assign" ? node.target : node;
  const objects = subject?.kind === "local" ? state?.locals.get(subject.local) : undefined;
  if (objects && subject?.kind === "local") state?.locals.set(subject.local, map(objects));
}

function narrow(run: MethodRun, node: syntax.Node, whenTrue: State | null, whenFalse: State | null): void {
  if (node.kind !== "call") {
    update(whenFalse, node, withoutObjects);
    return;
  }
  const { name, receiver, args } = node;
  if (name === "nil?") update(whenTrue, receiver, withoutObjects);
  else if (name === "frozen?") {
    for (const state of [whenTrue, whenFalse]) update(state, receiver, (it) => routed(it, { isChecked: true }));
  } else if (name === "equal?" || (name === "respond_to?" && isNamedLike("copies", nameIn(args[0])))) {
    // `copy = copy.dup if copy.equal?(original)`, and the fallback of `it.respond_to?(:copy) ? it.copy : it`
    for (const subject of [receiver, args[0]]) update(whenFalse, subject, (it) => doubted(it, REMOTE));
  } else if (name === "is_a?" || name === "kind_of?" || name === "===") {
    const [subject, klass] = name === "===" ? [args[0], receiver] : [receiver, args[0]];
    narrowByClass(run, subject, klass ? [klass] : [], whenTrue, whenFalse);
  }
}

function withoutObjects({ inputs }: Objects): Objects {
  return { ...NO_OBJECT, inputs };
}

function narrowByClass(
  run: MethodRun,
  subject: syntax.Argument | null | undefined,
  tests: readonly syntax.Argument[],
  whenTrue: State | null,
  whenFalse: State | null,
): void {
  const names = tests.map((it) => classNameOf(run, it));
  const changeable = names.filter((name) => name === null || !IMMUTABLE.has(name));
  const [name, other] = changeable;
  const asThatClass = (reference: Reference): Reference | null => {
    const known = reference.type?.name;
    if (!name || other !== undefined) return reference;
    if (known && known !== name && CORE_CLASSES.has(known) && CORE_CLASSES.has(name)) return null;
    return known ? reference : { ...reference, type: instanceOf(name) };
  };
  update(whenTrue, subject, (it) => (changeable.length === 0 ? withoutObjects(it) : mapped(it, asThatClass)));
  update(whenFalse, subject, (it) => mapped(it, (one) => (one.type && names.includes(one.type.name) ? null : one)));
}

function classNameOf(run: MethodRun, node: syntax.Argument): string | null {
  if (node.kind === "nil" || node.kind === "true" || node.kind === "false" || node.kind === "symbol") return "Symbol";
  if (node.kind !== "constant" || (node.owner !== null && node.owner !== "top")) return null;
  const { name, kind } = run.surroundings.ask(["constant", run.context.position, node.name]);
  return kind === "class" || CORE_CLASSES.has(name) || IMMUTABLE.has(name) ? name : null;
}

export function evaluateIf(run: MethodRun, node: syntax.If, isUsed: boolean): Objects {
  const { whenTrue, whenFalse } = test(run, node.condition);
  const [condition, truth] = conditionKey(node.condition);
  if (condition) {
    ruleOut(whenTrue, `${condition} ${String(!truth)}`);
    ruleOut(whenFalse, `${condition} ${String(truth)}`);
  }
  const first = run.branch(whenTrue, () => evaluate(run, node.whenTrue, isUsed));
  const afterFirst = run.state;
  const second = run.branch(whenFalse, () => evaluate(run, node.whenFalse, isUsed));
  if (afterFirst && run.state) {
    const isFlag = setsOwnFlag(node);
    const guardOf = (was: boolean): string | null => condition && `${condition} ${String(was)}`;
    markSurvivors(afterFirst, run.state, node.whenFalse, guardOf(truth), isFlag);
    markSurvivors(run.state, afterFirst, node.whenTrue, guardOf(!truth), isFlag);
  }
  run.join(afterFirst);
  return either(first, second);
}

/** `unless copied; list = list.dup; copied = true; end` has made its copy in this pass or in an earlier one. */
function setsOwnFlag(node: syntax.If): boolean {
  const flag = node.condition.kind === "not" ? node.condition.operand : node.condition;
  return flag.kind === "local" && flag.local.writes.some((it) => encloses(node, it)) && flag.local.role === "variable";
}

/** Marks the borrowed objects that a local keeps in `state` but has lost in the `branch` that led to `other`. */
function markSurvivors(
  state: State,
  other: State,
  branch: syntax.Node | null,
  guard: string | null,
  isFlag: boolean,
): void {
  if (!branch || (guard === null && !isFlag)) return;
  for (const [local, objects] of state.locals) {
    const theirs = other.locals.get(local);
    if (!theirs || theirs === objects || !local.writes.some((it) => encloses(branch, it))) continue;
    const mark = (it: Reference): Reference => {
      if (!it.path || theirs.references.some(({ key }) => key === it.key)) return it;
      return isFlag ? { ...it, doubt: REMOTE } : { ...it, guard };
    };
    state.locals.set(local, mapped(objects, mark));
  }
}

/** After `list = list.dup if extra`, the line `list << extra if extra` has the copy. */
function ruleOut(state: State | null, guard: string): void {
  for (const [local, objects] of state?.locals ?? []) {
    if (objects.references.some((it) => it.guard === guard))
      state?.locals.set(
        local,
        mapped(objects, (it) => (it.guard === guard ? { ...it, doubt: REMOTE } : it)),
      );
  }
}

/** The same for conditions that are written alike, with whether it is taken as it is or negated. */
function conditionKey(node: syntax.Node): [key: string | null, truth: boolean] {
  const negated =
    node.kind === "not" ? node.operand : node.kind === "call" && node.name === "nil?" ? node.receiver : null;
  if (!negated) return [expressionKey(node), true];
  const [key, truth] = conditionKey(negated);
  return [key, !truth];
}

function expressionKey(node: syntax.Argument): string | null {
  if (node.kind === "local") return node.local.name;
  if (node.kind === "instanceVariable" || node.kind === "constant") return node.name;
  if (node.kind === "number") return String(node.value);
  if (node.kind !== "call") return nameIn(node);
  const parts = [...(node.receiver ? [node.receiver] : []), ...node.args].map(expressionKey);
  return node.block || parts.includes(null) ? null : `${node.name}(${parts.join()})`;
}

export function evaluateLogical(run: MethodRun, node: syntax.Logical, isUsed: boolean): Objects {
  const { value, whenTrue, whenFalse } = test(run, node.left);
  const isAnd = node.kind === "and";
  const right = run.branch(isAnd ? whenTrue : whenFalse, () => evaluate(run, node.right, isUsed));
  run.join(isAnd ? whenFalse : whenTrue);
  return isAnd ? right : either(value, right);
}

export function evaluateCase(run: MethodRun, node: syntax.Case, isUsed: boolean): Objects {
  const end = new Junction();
  evaluate(run, node.subject);
  for (const { tests, body } of node.clauses) {
    let sides: Omit<Sides, "value">;
    const [only] = tests;
    if (!node.subject && only && only.kind !== "splat" && tests.length === 1) sides = test(run, only);
    else {
      for (const it of tests)
        if (it.kind === "splat") spread(run, it);
        else evaluate(run, it);
      sides = { whenTrue: run.fork(), whenFalse: run.state };
      narrowByClass(run, node.subject, tests, sides.whenTrue, sides.whenFalse);
    }
    run.jump(
      end,
      run.branch(sides.whenTrue, () => evaluate(run, body, isUsed)),
    );
    run.state = sides.whenFalse;
  }
  return run.land(
    end,
    run.branch(run.state, () => evaluate(run, node.otherwise, isUsed)),
  );
}

export function evaluatePatterns(run: MethodRun, node: syntax.CaseIn | syntax.Match, isUsed: boolean): Objects {
  const subject = evaluate(run, node.subject);
  if (node.kind === "match") {
    bindPattern(run, node.pattern, subject);
    return NO_OBJECT;
  }
  const clauses = node.clauses.map(({ pattern, guard, body }) => (): Objects => {
    bindPattern(run, pattern, subject);
    evaluate(run, guard);
    return evaluate(run, body, isUsed);
  });
  return run.alternatives([...clauses, () => evaluate(run, node.otherwise, isUsed)]);
}

function bindPattern(run: MethodRun, pattern: syntax.Pattern, subject: Objects): void {
  const bindAll = (
    patterns: readonly syntax.Pattern[],
    rests: readonly (syntax.LocalVariable | string | null)[],
  ): void => {
    const elements = doubted(elementsOf(run, subject), REMOTE);
    run.at = pattern;
    for (const it of patterns) bindPattern(run, it, elements);
    for (const it of rests) if (it && typeof it !== "string") setLocal(run, it.local, arrayOf(run, [elements], 0));
  };
  switch (pattern.kind) {
    case "valuePattern":
      evaluate(run, pattern.value);
      return;
    case "bindPattern":
      if (pattern.pattern) bindPattern(run, pattern.pattern, subject);
      setLocal(run, pattern.variable.local, subject);
      return;
    case "alternativePattern":
      for (const option of pattern.options) bindPattern(run, option, subject);
      return;
    case "arrayPattern":
      pattern.before.forEach((it, index) => bindPattern(run, it, read(run, subject, `[${index}]`)));
      bindAll(pattern.after, [pattern.rest]);
      return;
    case "findPattern":
      bindAll(pattern.middle, [pattern.before, pattern.after]);
      return;
    case "hashPattern":
      for (const entry of pattern.entries) bindPattern(run, entry.pattern, read(run, subject, `[:${entry.key}]`));
      bindAll([], [pattern.rest]);
      return;
  }
}
