// Applies a callee's effects at a call: its paths are read from the caller's receiver and arguments.

import { isConversion } from "../../models/method-facts";
import {
  greaterDoubt,
  reachedFrom,
  REMOTE,
  type BorrowedObject,
  type ChangeEffect,
  type Doubt,
  type Effects,
  type Inputs,
  type KeepEffect,
  type Outcome,
  type Route,
  type RoutineId,
} from "../data";
import { isProcessWide, rootPath, type AccessPath, type RootKind } from "../paths";
import { CORE_CLASSES } from "../surroundings";
import { type Message } from "./calls";
import { arrayOf, plainValueOf } from "./evaluate";
import { escape, letUnseenRun, make, noteChange, read, readRoot, shareContents, write, writeRoot } from "./memory";
import {
  anyOf,
  computedFrom,
  doubted,
  either,
  isBorrowed,
  joinedRoute,
  mapped,
  NO_OBJECT,
  revised,
  routed,
  UNKNOWN_OBJECT,
  type Objects,
} from "./objects";
import type { MethodRun } from "./run";

/** What one of the callee's paths means in the caller, and the same for those that go one step further. */
interface ResolvedPath {
  /** Its last step, or the name of its root. */
  readonly name: string;
  readonly objects: Objects;
  readonly further: ResolvedPath[];
}

export class Application {
  private readonly bound: ReadonlyMap<string, Objects>;
  private resolved: Partial<Record<RootKind, ResolvedPath[]>> = {};
  private blockResult = NO_OBJECT;
  private madeCount = 0;

  constructor(
    private readonly run: MethodRun,
    private readonly message: Message,
    private readonly effects: Effects,
    private readonly doubt: Doubt,
    private readonly callee: RoutineId,
  ) {
    this.bound = bindArguments(run, message, effects);
  }

  apply(): Objects {
    const { run, effects, message } = this;
    this.yieldToBlock();
    if (run.isDead()) return NO_OBJECT;
    run.at = message.at;
    // The callee's paths name what was there before the call, so all are read before anything is written.
    this.noteChanges(() => true, false);
    const keeps = effects.keeps.flatMap((keep) => {
      const holders = keep.holder && this.resolve(keep.holder);
      return this.matters(keep, holders) ? { keep, holders, objects: this.objectsOf(keep.value) } : [];
    });
    const handed = effects.handsToUnseen.map((path) => this.resolve(path));
    const result = this.objectsOf(effects.returns);
    if (effects.callsUnseen) letUnseenRun(run);
    for (const { keep, holders, objects } of keeps) {
      const manner = { isWeak: !keep.always, isMemo: keep.isMemo, isIndirect: true, isTelling: isGiven(keep) };
      if (holders) write(run, holders, keep.step, doubted(objects, keep.doubt), manner);
      else writeRoot(run, keep.place, doubted(objects, keep.doubt), manner);
    }
    for (const objects of handed) escape(run, objects);
    return doubted(result, this.doubt);
  }

  /** For a call that counts as unseen all the same: only what may lead to a finding is applied. */
  suppose(isAgreed: (change: ChangeEffect) => boolean): Objects {
    this.noteChanges((change) => !isProcessWide(change.path) && isAgreed(change), true);
    return doubted(this.objectsOf({ ...this.effects.returns, made: [] }), this.doubt);
  }

  private noteChanges(isWanted: (change: ChangeEffect) => boolean, isGuessed: boolean): void {
    const { run, message, callee } = this;
    this.effects.changes.forEach((change, index) => {
      if (!isWanted(change) || change.path.root === "rescued") return;
      const targets = this.resolve(change.path);
      const isInherited = isProcessWide(change.path) || (change.path.root === "self" && message.isImplicit === true);
      const isMemoOfSelf = change.isMemo && change.kind === "setsField" && isInherited;
      if (isMemoOfSelf && targets.references.every(({ path }) => path?.root !== "parameter")) return;
      noteChange(run, targets, {
        kind: change.kind,
        name: change.name,
        key: change.key,
        always: change.always,
        isSole: change.isSole,
        isPartlyCopied: change.isPartlyCopied,
        isMemo: change.isMemo,
        isDeferred: change.isDeferred,
        doubt: this.isMisread(change.path) ? REMOTE : greaterDoubt(change.doubt, this.doubt),
        via: { callee, index, depth: run.surroundings.calleeDepth(isGuessed) },
        route: portable(change.route),
        inputs: this.inputsOf(change.inputs),
        keyInputs: this.inputsOf(change.keyInputs),
        isInherited: isInherited && (change.inputs.length === 0 || change.path.root === "self"),
      });
    });
  }

  /** The callee took a parameter's `to_a` for Ruby's own, and this argument's class has one of its own. */
  private isMisread({ root, name }: AccessPath): boolean {
    const [only, other] = root === "parameter" ? (this.bound.get(name)?.references ?? []) : [];
    const type = other ? null : only?.type;
    if (!type || CORE_CLASSES.has(type.name)) return false;
    const isOwn = (method: string): boolean =>
      this.run.surroundings.ask(["dispatch", type, method, true]).callees.length > 0;
    return this.effects.trusts.some(
      ([parameter, method]) => parameter === name && isConversion(method) && isOwn(method),
    );
  }

  /** Most of what a callee stores is its own affair. The rest is what the call gave it, or what it surely replaces. */
  private matters(keep: KeepEffect, holders: Objects | null): boolean {
    if (isGiven(keep) || (keep.always && keep.isDirect)) return true;
    const lent = reachedFrom(keep.value);
    if (holders?.references.some((it) => !isBorrowed(it))) return lent.length > 0;
    for (const { path } of lent) escape(this.run, this.resolve(path));
    return false;
  }

  private yieldToBlock(): void {
    const { run, effects, message } = this;
    const { block } = message;
    const isKept = effects.handsToUnseen.some(({ root }) => root === "block") || effects.keeps.some(holdsBlock);
    if (!block || (!effects.yields && !isKept)) return;
    const args = effects.yields?.map((outcome) => doubted(this.objectsOf(outcome), this.doubt)) ?? [];
    const count = Math.max(block.node?.parameters.required.length ?? 1, 1);
    const given = isKept
      ? Array.from({ length: count }, (_, at) => either(args[at] ?? NO_OBJECT, UNKNOWN_OBJECT))
      : args;
    const call = (): Objects => run.repeat(() => block.call(given, true));
    // Whoever keeps a block may run it on any `self`, as a DSL does.
    this.blockResult = isKept && block.node ? run.inProc(block.node, null, call) : call();
    if (isKept) escape(run, this.blockResult);
    this.resolved = {};
  }

  private resolve(path: AccessPath): Objects {
    const roots = (this.resolved[path.root] ??= []);
    let known = named(roots, path.name) ?? added(roots, path.name, this.rootOf(path));
    for (const step of path.steps)
      known = named(known.further, step) ?? added(known.further, step, read(this.run, known.objects, step));
    return known.objects;
  }

  private rootOf(path: AccessPath): Objects {
    if (path.root === "self") return this.message.receiver;
    if (path.root === "parameter") return this.bound.get(path.name) ?? NO_OBJECT;
    if (path.root === "yield") return this.blockResult;
    return path.root === "block" || path.root === "rescued"
      ? UNKNOWN_OBJECT
      : readRoot(this.run, rootPath(path.root, path.name));
  }

  private lent({ path, doubt, type, route }: BorrowedObject): Objects {
    const known = portable(route);
    const objects = mapped(this.resolve(path), (it) =>
      isBorrowed(it) ? revised(it, it.doubt, joinedRoute(it.route, known), it.type ?? type) : it,
    );
    return doubted(route.copiedAt ? routed(objects, { copiedAt: this.run.relative(this.message.at) }) : objects, doubt);
  }

  private objectsOf({ borrowed: lent, made, isUnknown, inputs }: Outcome): Objects {
    const { run } = this;
    const objects = made.map(({ type, copyOf, slots }) => {
      const object = mapped(make(run, type, `result ${this.madeCount++}`), (it) => ({ ...it, mayBeSubclass: true }));
      shareContents(run, object, anyOf(copyOf.map((it) => this.lent(it))), true);
      for (const { key } of copyOf.length + slots.length > 0 ? object.references : []) run.ledger.untracked.add(key);
      for (const { step, value, hides } of slots) write(run, object, step, this.objectsOf(value), { isWeak: !hides });
      return object;
    });
    let all = NO_OBJECT;
    for (const it of lent) all = either(all, this.lent(it));
    all = objects.reduce(either, all);
    return { references: all.references, isUnknown: all.isUnknown || isUnknown, inputs: this.inputsOf(inputs) };
  }

  private inputsOf(inputs: Inputs): Inputs {
    const { receiver, isImplicit } = this.message;
    if (inputs.length === 0) return inputs;
    const ofSelf = (input: string): Objects => (isImplicit ? computedFrom(NO_OBJECT, [input]) : receiver);
    return plainValueOf(
      inputs.map((input) => (/^[@.]/.test(input) ? ofSelf(input) : (this.bound.get(input) ?? NO_OBJECT))),
    ).inputs;
  }
}

function named(paths: readonly ResolvedPath[], name: string): ResolvedPath | undefined {
  for (const path of paths) if (path.name === name) return path;
  return undefined;
}

function added(paths: ResolvedPath[], name: string, objects: Objects): ResolvedPath {
  const path = { name, objects, further: [] };
  paths.push(path);
  return path;
}

/** It stores something that came from the caller. */
function isGiven({ value, place }: KeepEffect): boolean {
  const isComputed = isProcessWide(place) && value.inputs.length > 0;
  return isComputed || reaches(value, ({ path }) => path.root !== "self" && !isProcessWide(path));
}

function holdsBlock({ value }: { readonly value: Outcome }): boolean {
  return reaches(value, ({ path }) => path.root === "block");
}

/** Whether it may be, or hold at any depth, such a borrowed object. */
function reaches({ borrowed, made }: Outcome, isSought: (object: BorrowedObject) => boolean): boolean {
  return (
    borrowed.some(isSought) ||
    made.some(({ copyOf, slots }) => copyOf.some(isSought) || slots.some(({ value }) => reaches(value, isSought)))
  );
}

/** What stays true of a route in the caller, whose places are others. */
function portable(route: Route): Route {
  if (!route.copiedAt && !route.givenBy) return route;
  const { copiedAt: _copiedAt, givenBy: _givenBy, ...rest } = route;
  return rest;
}

const NO_ARGUMENTS: ReadonlyMap<string, Objects> = new Map();

function bindArguments(run: MethodRun, { args }: Message, { parameters }: Effects): ReadonlyMap<string, Objects> {
  if (parameters.length === 0) return NO_ARGUMENTS;
  const count = (...kinds: string[]): number => parameters.filter(({ kind }) => kinds.includes(kind)).length;
  const keywords = count("keyword", "keywordRest") > 0 ? args.keywords : null;
  const positional = args.positional.slice(0, keywords && !args.rest ? -1 : undefined);
  const unplaced = args.rest && either(args.rest, keywords ? NO_OBJECT : (args.keywords ?? NO_OBJECT));
  let optional = unplaced ? Infinity : positional.length - count("required", "post");
  const bound = new Map<string, Objects>();
  for (const { name, kind } of parameters) {
    if (kind === "keyword") bound.set(name, keywords ? read(run, keywords, `[:${name}]`) : NO_OBJECT);
    else if (kind === "keywordRest") bound.set(name, keywords ?? NO_OBJECT);
    else if (kind === "rest") {
      const taken = positional.splice(0, Math.max(0, positional.length - (unplaced ? 0 : count("post"))));
      bound.set(name, arrayOf(run, unplaced ? [...taken, unplaced] : taken, taken.length, "arguments"));
    } else if (kind !== "optional" || optional-- > 0) {
      bound.set(name, positional.shift() ?? (unplaced ? doubted(unplaced, REMOTE) : NO_OBJECT));
    }
  }
  return bound;
}
