// Evaluates a routine on its own, and turns what happened into its effects.

import type { Routine } from "../../project/members";
import type { Part } from "../../syntax/children";
import { sizeOf } from "../../syntax/size";
import type { LocalVariable, Node, Parameters } from "../../syntax/tree";
import {
  reachedFrom,
  REMOTE,
  type BorrowedObject,
  type ChangeEffect,
  type Effects,
  type KeepEffect,
  type MadeObject,
  type Outcome,
  type ParameterShape,
} from "../data";
import { ANY_ELEMENT, isProcessWide, isVariableKey, liesWithin, rootPath, type AccessPath } from "../paths";
import { CORE_CLASSES } from "../surroundings";
import { assign, setLocal } from "./assignment";
import { IMMUTABLE } from "./conditions";
import { evaluate } from "./evaluate";
import type { Keeping } from "./ledger";
import { escape, make, slotsOf } from "./memory";
import {
  borrowed,
  computedFrom,
  doubted,
  either,
  instanceOf,
  isBorrowed,
  mapped,
  NO_OBJECT,
  objectsOf,
  UNKNOWN_OBJECT,
  type Objects,
  type Reference,
} from "./objects";
import { MethodRun, TooIntricate, type RoutineContext, type Surroundings } from "./run";
import { GONE } from "./state";

/** A method's budget: this many steps, and this many more for each of its nodes. Few take over ten a node. */
const BASE_STEPS = 5_000;
const STEPS_PER_NODE = 100;
/** Each branch copies the state, so without this a very long routine would take quadratic time. */
const MAX_STEPS = 300_000;

export function budgetFor(code: Part): number {
  return Math.min(BASE_STEPS + STEPS_PER_NODE * sizeOf(code), MAX_STEPS);
}

/** Past these, what is left over counts as handed to unseen code. Each is paid for again at every call. */
const MAX_CHANGES = 20;
const MAX_KEEPS = 12;
const MAX_HANDED = 12;
const MAX_LENT = 6;
const MAX_MADE = 3;
const MAX_DEPTH = 2;

const NO_OUTCOME: Outcome = { borrowed: [], made: [], isUnknown: false, inputs: [] };

const UNKNOWN_OUTCOME: Outcome = { ...NO_OUTCOME, isUnknown: true };

export function summarise(
  { node, member }: Routine,
  context: Omit<RoutineContext, "steps">,
  surroundings: Surroundings,
): Effects {
  const parameters = "parameters" in node ? shapesOf(node.parameters) : [];
  if (node.scope.broken && member) return opaqueEffects(parameters);
  const run = new MethodRun({ ...context, steps: budgetFor(node.body) }, surroundings);
  try {
    run.self = selfOf({ node, member }, context);
    if ("parameters" in node) bindParameters(run, node.parameters);
    const end = run.exits.return;
    const result = run.land(
      end,
      run.leavingBy({ next: end }, () => evaluate(run, node.body)),
    );
    return new Summariser(run).effects(parameters, result);
  } catch (error) {
    if (error instanceof TooIntricate) return opaqueEffects(parameters);
    throw error;
  }
}

/** For a method that cannot be followed. */
export function opaqueEffects(parameters: readonly ParameterShape[]): Effects {
  const given = parameters.map(({ name }) => rootPath("parameter", name));
  return {
    ...noEffects(parameters),
    returns: UNKNOWN_OUTCOME,
    handsToUnseen: [rootPath("self"), rootPath("block"), ...given],
    callsUnseen: true,
  };
}

/** What is assumed of a recursive call, until the method's own effects say more. */
export function noEffects(parameters: readonly ParameterShape[]): Effects {
  return {
    parameters,
    changes: [],
    keeps: [],
    returns: NO_OUTCOME,
    yields: null,
    handsToUnseen: [],
    callsUnseen: false,
    trusts: [],
    mayReturn: true,
    calls: [],
    fieldChanges: [],
  };
}

function selfOf({ node, member }: Omit<Routine, "position">, { owner }: Omit<RoutineContext, "steps">): Objects {
  if (member) return objectsOf([borrowed(rootPath("self"), owner)]);
  if ("parameters" in node) return objectsOf([borrowed(rootPath("self"))]);
  return "path" in node ? objectsOf([borrowed(rootPath("constant", owner.name), owner)]) : UNKNOWN_OBJECT;
}

export function shapesOf({ required, optional, rest, post, keywords, keywordRest }: Parameters): ParameterShape[] {
  const shape = (kind: ParameterShape["kind"]) => (it: Parameters["required"][number], index: number) => ({
    name: it.kind === "local" ? it.local.name : `(${kind} ${index})`,
    kind,
  });
  return [
    ...required.map(shape("required")),
    ...optional.map(({ variable }) => variable).map(shape("optional")),
    ...(rest ? [rest] : []).map(shape("rest")),
    ...post.map(shape("post")),
    ...keywords.map(({ variable }) => variable).map(shape("keyword")),
    ...(keywordRest ? [keywordRest] : []).map(shape("keywordRest")),
  ];
}

function bindParameters(run: MethodRun, parameters: Parameters): void {
  const given = (name: string): Objects => {
    const classes = run.context.declared?.get(name)?.filter((it) => !IMMUTABLE.has(it));
    const type = classes?.length === 1 && classes[0] && CORE_CLASSES.has(classes[0]) ? instanceOf(classes[0]) : null;
    return objectsOf(classes?.length === 0 ? [] : [borrowed(rootPath("parameter", name), type)], [name]);
  };
  const bindDefaulted = ({ local }: LocalVariable, fallback: Node | null): void => {
    const shared = mapped(
      run.maybe(() => evaluate(run, fallback)),
      (it) => (isBorrowed(it) ? it : null),
    );
    setLocal(run, local, either(given(local.name), shared));
  };
  // The array of `*args` and the hash of `**options` are the method's own, and what they hold is the caller's.
  const bindCollected = (variable: LocalVariable | null, className: string): void => {
    if (!variable) return;
    run.at = variable;
    const collection = make(run, instanceOf(className), className);
    for (const { key } of collection.references) run.copyOf.set(key, given(variable.local.name));
    setLocal(run, variable.local, computedFrom(collection, [variable.local.name]));
  };
  for (const kind of ["required", "post"] as const) {
    parameters[kind].forEach((it, index) => {
      assign(run, it, given(it.kind === "local" ? it.local.name : `(${kind} ${index})`), it);
    });
  }
  for (const { variable, fallback } of parameters.optional) bindDefaulted(variable, fallback);
  bindCollected(parameters.rest, "Array");
  for (const { variable, fallback } of parameters.keywords) bindDefaulted(variable, fallback);
  bindCollected(parameters.keywordRest, "Hash");
  if (parameters.block) setLocal(run, parameters.block.local, objectsOf([borrowed(rootPath("block"))]));
}

class Summariser {
  /** Where each object that the method made has been put. */
  private readonly homes = new Map<string, Keeping>();

  constructor(private readonly run: MethodRun) {
    for (const keeping of run.ledger.keeps.values()) {
      for (const { key, path } of keeping.objects.references)
        if (!path && !this.homes.has(key)) this.homes.set(key, keeping);
    }
  }

  effects(parameters: readonly ParameterShape[], result: Objects): Effects {
    const { run } = this;
    const { ledger } = run;
    const mayReturn = !run.isDead();
    const returns = this.outcome(result, 0, true);
    const yields = ledger.yields?.map((objects) => this.outcome(objects, 0, true)) ?? null;
    const keeps = this.keeps();
    const changes = this.changes();
    return {
      parameters,
      changes,
      keeps,
      returns,
      yields,
      handsToUnseen: outermost([...ledger.handsToUnseen.values()]),
      callsUnseen: ledger.callsUnseen,
      trusts: [...ledger.trusts.values()],
      mayReturn,
      calls: [...run.calls.values()],
      fieldChanges: [...ledger.fieldChanges.values()],
    };
  }

  private changes(): ChangeEffect[] {
    const rank = ({ via, doubt, path }: ChangeEffect): number =>
      doubt === REMOTE ? 3 : !via ? 0 : path.root === "self" ? 2 : 1;
    const all = [...this.run.ledger.changes.values()].sort((a, b) => rank(a) - rank(b) || a.at.start - b.at.start);
    const told = all.filter((change, index) => rank(change) === 0 || (index < MAX_CHANGES && rank(change) < 3));
    for (const { path } of all.slice(told.length)) escape(this.run, objectsOf([borrowed(path)]));
    return told.sort((a, b) => a.at.start - b.at.start);
  }

  private keeps(): KeepEffect[] {
    const all = [...this.run.ledger.keeps.values()].sort((a, b) => Number(b.isDirect) - Number(a.isDirect));
    const told = all.filter((it, index) => it.isDirect || index < MAX_KEEPS);
    for (const { objects } of all.slice(told.length)) escape(this.run, objects);
    return told.map(({ holder, step, place, objects, at, always, isMemo, isDirect, doubt }) => {
      return { holder, step, place, value: this.outcome(objects, 0, false), at, always, isMemo, isDirect, doubt };
    });
  }

  /** With `byHome`, an object that the method has made and kept is told as what lies in that place. */
  private outcome(objects: Objects, depth: number, byHome: boolean): Outcome {
    const lent: BorrowedObject[] = [];
    const made: MadeObject[] = [];
    let { isUnknown } = objects;
    for (const reference of objects.references.toSorted((a, b) => a.doubt - b.doubt)) {
      const home = byHome ? this.homes.get(reference.key) : undefined;
      const { type, doubt } = reference;
      const isRemote = doubt === REMOTE && isBorrowed(reference) && reference.path.root !== "parameter";
      if (isRemote || lent.length >= MAX_LENT) {
        escape(this.run, objectsOf([reference]));
        isUnknown = true;
      } else if (isBorrowed(reference)) lent.push(borrowedObject(reference));
      else if (home)
        lent.push({ path: home.place, type, doubt, route: home.isMemo ? { isMemo: true } : { isRenewed: true } });
      else if (depth <= MAX_DEPTH && made.length < MAX_MADE) made.push(this.made(reference, depth, byHome));
      else if (this.holdsAnything(reference)) {
        escape(this.run, objectsOf([reference]));
        isUnknown = true;
      }
      isUnknown ||= doubt === REMOTE;
      isUnknown ||= this.run.ledger.escaped.has(reference.key) && depth === 0 && type === null;
    }
    const isPlain = ({ copyOf, slots }: MadeObject): boolean => copyOf.length + slots.length === 0;
    const distinct = made.filter(
      (it, at) =>
        !isPlain(it) || made.findIndex((other) => isPlain(other) && other.type?.name === it.type?.name) === at,
    );
    if (lent.length + made.length + objects.inputs.length === 0) return isUnknown ? UNKNOWN_OUTCOME : NO_OUTCOME;
    return { borrowed: lent, made: distinct, isUnknown, inputs: objects.inputs };
  }

  private holdsAnything({ key }: Reference): boolean {
    return this.run.copyOf.has(key) || slotsOf(this.run, key).size > 0;
  }

  private made({ key, type, doubt }: Reference, depth: number, byHome: boolean): MadeObject {
    const originals = this.run.copyOf.get(key) ?? NO_OBJECT;
    const copyOf = originals.references
      .filter(isBorrowed)
      .map((it) => borrowedObject({ ...it, doubt: doubt > it.doubt ? doubt : it.doubt }));
    const slots = [...slotsOf(this.run, key)].flatMap(([step, { objects, initial }]) => {
      const value = this.outcome(doubted(objects, doubt), depth + 1, byHome);
      const hides = initial === GONE && copyOf.length > 0;
      const says = reachedFrom(value).length > 0;
      return says || hides ? { step: isVariableKey(step) ? ANY_ELEMENT : step, value, hides: initial === GONE } : [];
    });
    // Its other elements were probably replaced, as by `transform_values!(&:dup)`.
    const isRefilled = (slotsOf(this.run, key).get(ANY_ELEMENT)?.initial ?? 0) >= REMOTE;
    return { type, copyOf: isRefilled ? copyOf.map((it) => ({ ...it, doubt: REMOTE })) : copyOf, slots };
  }
}

function borrowedObject({ path, doubt, type, route }: Reference & { readonly path: AccessPath }): BorrowedObject {
  return { path, doubt, type, route };
}

/** Leaves out each path that lies within another, and shortens them all if they are too many. */
function outermost(paths: readonly AccessPath[]): AccessPath[] {
  const own = paths.filter((path) => !isProcessWide(path));
  const shortened = own.length > MAX_HANDED ? own.map((it) => ({ ...it, steps: it.steps.slice(0, 1) })) : own;
  const kept: AccessPath[] = [];
  for (const path of shortened.toSorted((a, b) => a.steps.length - b.steps.length)) {
    if (!kept.some((outer) => liesWithin(path, outer) && outer.steps.every((it, at) => it === path.steps[at])))
      kept.push(path);
  }
  return kept;
}
