// A call that we cannot follow. It may change whatever it is given, and what is likely of it is kept for findings.

import { isClassName, isNamedLike, mayBeReaderName } from "../../conventions";
import { callsByName, hasTrait, isWriter } from "../../models/method-facts";
import { LIKELY } from "../data";
import type { Callee } from "../surroundings";
import { allArguments, exposeBlock, type Message } from "./calls";
import { callAgreeing } from "./members";
import { escape, letUnseenRun, noteChange, read, write } from "./memory";
import {
  doubted,
  either,
  mapped,
  NO_OBJECT,
  objectsOf,
  routed,
  UNKNOWN_OBJECT,
  type Objects,
  type Reference,
} from "./objects";
import type { MethodRun } from "./run";

/** These run their block on another `self`. */
const MOVES_SELF = /^((instance|class|module)_(eval|exec)|define_(singleton_)?method|new)$/;

/** `isOfAnyClass` lets the project's methods of that name stand for it. */
export function callUnseen(run: MethodRun, message: Message, isOfAnyClass: boolean): Objects {
  const { receiver, name, args, block } = message;
  const namesakes = isOfAnyClass && !isNamespace(receiver) ? namesakesFor(run, message) : [];
  const agreed = namesakes && namesakes.length > 0 ? callAgreeing(run, message, namesakes) : null;
  run.at = message.at;
  const likely = agreed ?? guess(run, message);
  for (const objects of [receiver, ...allArguments(args)]) escape(run, objects);
  letUnseenRun(run);
  if (block?.node && MOVES_SELF.test(name)) exposeBlock(run, block.node, name !== "new", UNKNOWN_OBJECT);
  else if (block) {
    const parameters = block.node?.parameters.required.length ?? 1;
    const given = Array.from({ length: Math.max(parameters, 1) }, () => ({
      ...UNKNOWN_OBJECT,
      inputs: receiver.inputs,
    }));
    const result = run.repeat(() => block.call(given, true));
    escape(run, result);
    for (const local of block.node?.scope.captures ?? []) run.captured.add(local);
  }
  return either(likely, UNKNOWN_OBJECT);
}

/** What a library's class gives, as `Rails.application`, is none of the project's classes. */
function namesakesFor(run: MethodRun, { receiver, name }: Message): readonly Callee[] | null {
  const all = run.surroundings.ask(["namesakes", name]);
  const isOfLibrary = receiver.references.some(({ path, route }) => path?.root === "constant" && route.isGuessed);
  return all && isOfLibrary ? all.filter(({ owner }) => owner.side === "instance") : all;
}

/** A constant that is named like a class, whether or not the project declares it. */
export function isNamespace({ references }: Objects): boolean {
  return references.some(
    ({ path, type }) =>
      type?.side === "singleton" || (path?.root === "constant" && path.steps.length === 0 && isClassName(path.name)),
  );
}

/** `order.total = 1` changes the order, and `order.items` gives something that it holds. */
function guess(run: MethodRun, { receiver, name, args, block, isMemo = false, isImplicit, at }: Message): Objects {
  const [value] = args.positional;
  const holders = { ...receiver, isUnknown: false };
  if (isWriter(name) && value) {
    const key = `.${name.slice(0, -1)}`;
    noteChange(run, holders, { kind: "setsField", name, key, isMemo, inputs: value.inputs });
    write(run, holders, key, value, { isMemo });
    return NO_OBJECT;
  }
  if (hasTrait(name, "movesTime") && !block) {
    // Active Support's times give a copy, and those are mostly read from records rather than passed in.
    const given = mapped(holders, (it) => (it.path?.root === "parameter" && it.path.steps.length === 0 ? it : null));
    noteChange(run, given, { kind: "configures", name, doubt: LIKELY });
    return NO_OBJECT;
  }
  // `send("#{name}_settings")` reads something too.
  if (callsByName(name) && args.positional.length === 1 && (isImplicit || !isNamespace(holders)))
    return doubted(routed(read(run, holders, `.${name}(…)`), { isGuessed: true }), LIKELY);
  const isReader =
    !value &&
    !args.rest &&
    !block &&
    mayBeReaderName(name) &&
    !isNamedLike("makesObject", name) &&
    !isNamedLike("readsInput", name);
  if (!isReader) return NO_OBJECT;
  // Most of what a class gives, it has just made.
  const isOfInstance = (it: Reference): Reference | null => (isNamespace(objectsOf([it])) ? null : it);
  const readFrom = isImplicit === true || isNamedLike("settings", name) ? holders : mapped(holders, isOfInstance);
  const route = { isGuessed: true, givenBy: { name, at: run.relative(at), callee: null } } as const;
  const parts = read(run, readFrom, `.${name}`);
  const isStored = parts.references.every(({ path }) => path?.steps.at(-1) !== `.${name}`);
  return isStored ? parts : doubted(routed(parts, route), LIKELY);
}
