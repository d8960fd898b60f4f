// Calls as they are written, and the choice between the project's methods, Ruby's own and unseen code.

import { givesRequestData } from "../../conventions";
import { callsByName, changesReceiver, factsOf, isOfEveryObject } from "../../models/method-facts";
import { symbolIn } from "../../project/names";
import type * as syntax from "../../syntax/tree";
import { LIKELY, REMOTE, SURE, type Inputs } from "../data";
import { rootPath } from "../paths";
import { CORE_CLASSES, type Dispatch } from "../surroundings";
import { callBlock } from "./control";
import { callCore } from "./core-calls";
import { evaluate, plainValueOf, spread } from "./evaluate";
import { callBuiltIn } from "./kernel";
import { callsProc, supposeLocalProc } from "./local-procs";
import { callMembers } from "./members";
import { escape, letUnseenRun } from "./memory";
import {
  borrowed,
  computedFrom,
  doubted,
  either,
  NO_OBJECT,
  objectsOf,
  UNKNOWN_OBJECT,
  type Objects,
  type Reference,
} from "./objects";
import { Junction, type MethodRun } from "./run";
import { callUnseen } from "./unseen";

export interface CallArguments {
  /** Those before the first splat. Keywords are the last, as a hash. */
  readonly positional: readonly Objects[];
  /** Any of those from the first splat on. */
  readonly rest: Objects | null;
  /** The hash of keywords. With a `rest` it is not among the others. */
  readonly keywords: Objects | null;
  readonly nodes: readonly syntax.Argument[];
}

/** One call of the block. A block that nobody can follow has been handed whatever it is given. */
export interface GivenBlock {
  readonly node: syntax.Block | null;
  call(args: readonly Objects[], isUsed: boolean): Objects;
}

export interface Message {
  readonly at: syntax.Span;
  readonly nameSpan: syntax.Span | null;
  /** Null where there is none in the text. */
  readonly receiverNode: syntax.Node | null;
  readonly receiver: Objects;
  readonly name: string;
  readonly args: CallArguments;
  readonly block: GivenBlock | null;
  readonly isUsed: boolean;
  readonly isImplicit?: boolean;
  /** It is the writer of a `||=`. */
  readonly isMemo?: boolean;
  /** How many aliases and delegates it has come through. */
  readonly forwards?: number;
}

export function argumentsOf(positional: readonly Objects[], nodes: readonly syntax.Argument[] = []): CallArguments {
  return { positional, rest: null, keywords: null, nodes };
}

export function allArguments({ positional, rest, keywords }: CallArguments): Objects[] {
  return rest ? [...positional, rest, keywords ?? NO_OBJECT] : [...positional];
}

function inputsOf({ receiver, args }: Message): Inputs {
  return plainValueOf([receiver, ...allArguments(args)]).inputs;
}

export function evaluateArguments(run: MethodRun, nodes: readonly syntax.Argument[]): CallArguments {
  const positional: Objects[] = [];
  let rest: Objects | null = null;
  let keywords: Objects | null = null;
  for (const node of nodes) {
    const objects = node.kind === "splat" ? spread(run, node) : evaluate(run, node);
    const isKeywords = node.kind === "hash" && !node.braces;
    if (isKeywords) keywords = objects;
    if (node.kind === "splat") rest = either(rest ?? NO_OBJECT, objects);
    else if (!rest) positional.push(objects);
    else if (!isKeywords) rest = either(rest, objects);
  }
  return { positional, rest, keywords, nodes };
}

export function evaluateCall(run: MethodRun, call: syntax.Call, isUsed: boolean): Objects {
  const { name, nameSpan, receiver: receiverNode } = call;
  const receiver = receiverNode ? evaluate(run, receiverNode) : run.self;
  // `inject(:concat)` is `inject(&:concat)`.
  const operator = !call.block && factsOf(name)?.yields === "memoThenPart" ? symbolIn(call.args.at(-1)) : null;
  const args = evaluateArguments(run, operator === null ? call.args : call.args.slice(0, -1));
  const end = new Junction();
  const block = operator === null ? blockOf(run, call, end) : symbolBlock(run, call, operator);
  const isImplicit = !receiverNode || receiverNode.kind === "self";
  const message = { at: call, nameSpan, receiverNode, receiver, name, args, block, isUsed, isImplicit };
  const result = run.context.helper?.(run, message) ?? either(supposeLocalProc(run, message), send(run, message));
  return run.land(end, isImplicit && givesRequestData(name) ? computedFrom(result, [`.${name}`]) : result);
}

export function evaluateSuper(run: MethodRun, node: syntax.Super, isUsed: boolean): Objects {
  const { name, owner } = run.context;
  const args = evaluateArguments(run, node.args);
  const end = new Junction();
  const block = node.block ? blockOf(run, node, end) : ownBlock(run, false);
  const message = { at: node, nameSpan: null, receiverNode: null, receiver: run.self, name, args, block, isUsed };
  if (run.isDead()) return NO_OBJECT;
  return run.land(end, dispatch(run, { ...message, isImplicit: true }, run.surroundings.ask(["super", owner, name])));
}

export function evaluateYield(run: MethodRun, node: syntax.Yield): Objects {
  return ownBlock(run, true).call(allArguments(evaluateArguments(run, node.args)), true);
}

/** The block that the method itself was given. */
function ownBlock(run: MethodRun, isSurelyThere: boolean): GivenBlock {
  return {
    node: null,
    call(args) {
      run.ledger.addYield(args);
      const result = objectsOf([borrowed(rootPath("yield"))], plainValueOf(args).inputs);
      return isSurelyThere ? result : doubted(result, REMOTE);
    },
  };
}

function isOwnBlock({ references, isUnknown }: Objects): boolean {
  return !isUnknown && references.length === 1 && references[0]?.path?.root === "block";
}

function blockOf(run: MethodRun, call: syntax.Call | syntax.Super, end: Junction): GivenBlock | null {
  const { block } = call;
  if (!block) return null;
  if (block.kind === "block") return { node: block, call: (args, isUsed) => callBlock(run, block, args, end, isUsed) };
  const name = symbolIn(block.value);
  if (name !== null) return symbolBlock(run, call, name);
  const callable = evaluate(run, block.value);
  if (isOwnBlock(callable)) return ownBlock(run, true);
  return {
    node: null,
    call(args) {
      for (const objects of [callable, ...args]) escape(run, objects);
      letUnseenRun(run);
      return UNKNOWN_OBJECT;
    },
  };
}

function symbolBlock(run: MethodRun, at: syntax.Span, name: string): GivenBlock {
  const site = { at, nameSpan: null, receiverNode: null, name, block: null };
  return {
    node: null,
    call: ([receiver = NO_OBJECT, ...others], isUsed) =>
      send(run, { ...site, receiver, args: argumentsOf(others), isUsed }),
  };
}

/** A Proc that may be called at any time, with anything. */
export function exposeBlock(run: MethodRun, block: syntax.Block, isLambda: boolean, self: Objects | null = null): void {
  const end = new Junction();
  const call = (): Objects => callBlock(run, block, [UNKNOWN_OBJECT], end, true);
  const pass = (): Objects => run.leavingBy(isLambda ? { return: end } : {}, call);
  escape(
    run,
    run.land(
      end,
      run.inProc(block, self, () => run.repeat(pass)),
    ),
  );
}

export function send(run: MethodRun, message: Message): Objects {
  if (run.isDead()) return NO_OBJECT;
  const { receiver, name, args } = message;
  run.at = message.at;
  const sent = callsByName(name) ? symbolIn(args.nodes[0]) : null;
  if (sent !== null) {
    const rest = { ...args, positional: args.positional.slice(1), nodes: args.nodes.slice(1) };
    return send(run, { ...message, name: sent, nameSpan: null, args: rest });
  }
  if (isOwnBlock(receiver) && callsProc(name)) return ownBlock(run, true).call(allArguments(args), true);
  const groups = new Map<Dispatch | null, Reference[]>();
  for (const reference of receiver.references) {
    const found = dispatchFor(run, reference, name);
    groups.set(found, [...(groups.get(found) ?? []), reference]);
  }
  if (groups.size === 0 || (receiver.isUnknown && !groups.has(null))) groups.set(null, []);
  return run.alternatives(
    [...groups].map(([found, references]) => () => {
      if (groups.size === 1) return dispatch(run, message, found);
      const part = { ...receiver, references, isUnknown: receiver.isUnknown && !found };
      const isLikely = references.some(({ doubt }) => doubt !== REMOTE);
      return doubted(dispatch(run, { ...message, receiver: part }, found), isLikely ? SURE : REMOTE);
    }),
  );
}

/** Null where the project has nothing to say of the receiver's class. */
function dispatchFor(run: MethodRun, reference: Reference, name: string): Dispatch | null {
  const { type, path } = reference;
  if (!type || (CORE_CLASSES.has(type.name) && type.side === "instance" && factsOf(name))) return null;
  const isNamedClass = path?.root === "constant" && path.steps.length === 0 && type.side === "singleton";
  const isExact = (!path || isNamedClass) && !reference.mayBeSubclass;
  return run.surroundings.ask(["dispatch", type, name, isExact]);
}

function dispatch(run: MethodRun, message: Message, found: Dispatch | null): Objects {
  run.at = message.at;
  if (!found || found.callees.length === 0) {
    const isQuiet = found !== null && !found.isOpen;
    return isQuiet ? NO_OBJECT : computedFrom(callOutside(run, message, found), inputsOf(message));
  }
  // That some subclass overrides `dup` or `raise` says little of what the class's own call means.
  const isInherited = found.isAbstract && (found.core !== null || factsOf(message.name) !== undefined);
  const follow = (): Objects =>
    callMembers(run, message, found.callees, isInherited ? REMOTE : found.isAbstract ? LIKELY : SURE);
  if (!found.isOpen) return follow();
  const outside = (): Objects => {
    const result = callOutside(run, message, found);
    return computedFrom(isInherited ? result : doubted(result, REMOTE), inputsOf(message));
  };
  return run.alternatives([follow, outside]);
}

function callOutside(run: MethodRun, message: Message, found: Dispatch | null): Objects {
  const { name, receiver } = message;
  const isFollowed = found !== null && found.callees.length > 0 && !found.isAbstract;
  const builtIn = isFollowed ? null : callBuiltIn(run, message);
  if (builtIn) return builtIn;
  const facts = factsOf(name);
  // On an object of the project's own class, `<<` or `first` is no collection's method unless the class inherits it.
  const isOtherClass = found ? found.core === null : receiver.references.some(({ type }) => type?.side === "singleton");
  const isOwnClass = isOtherClass && (message.isImplicit === true || !changesReceiver(name) || isFollowed);
  if (!facts || isFollowed || (isOwnClass && !isOfEveryObject(name))) return callUnseen(run, message, found === null);
  return callCore(run, message, facts, found?.core ?? null);
}
