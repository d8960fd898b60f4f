// A call that we cannot follow. It may change whatever it is given, and what is likely of it is kept for findings.

import { isClassName, isNamedLike, mayBeReaderName } from "../../conventions";
import { isWriter } from "../../models/method-facts";
import { LIKELY } from "../data";
import { allArguments, exposeBlock, SENDS, type Message } from "./calls";
import { callAgreeing } from "./members";
import { escape, letUnseenRun, noteChange, read, write } from "./memory";
import { doubted, either, NO_OBJECT, routed, UNKNOWN_OBJECT, type Objects } from "./objects";
import type { MethodRun } from "./run";

/** These run their block on another `self`. */
const MOVES_SELF = /^((instance|class|module)_(eval|exec)|define_(singleton_)?method|new)$/;

/** `isOfAnyClass` lets the project's methods of that name stand for it. */
export function callUnseen(run: MethodRun, message: Message, isOfAnyClass: boolean): Objects {
  const { receiver, name, args, block } = message;
  const namesakes = isOfAnyClass && !isNamespace(receiver) ? run.surroundings.ask(["namesakes", name]) : [];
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
  // `send("#{name}_settings")` reads something too.
  if (SENDS.has(name) && args.positional.length === 1 && isImplicit)
    return doubted(routed(read(run, holders, `.${name}(…)`), { isGuessed: true }), LIKELY);
  const isReader = !value && !args.rest && !block && mayBeReaderName(name) && !isNamedLike("makesObject", name);
  if (!isReader || (isNamespace(receiver) && isImplicit !== true && !isNamedLike("settings", name))) return NO_OBJECT;
  const route = { isGuessed: true, givenBy: { name, at: run.relative(at), callee: null } } as const;
  const parts = read(run, holders, `.${name}`);
  const isStored = parts.references.every(({ path }) => path?.steps.at(-1) !== `.${name}`);
  return isStored ? parts : doubted(routed(parts, route), LIKELY);
}
