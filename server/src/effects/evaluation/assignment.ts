// Assignment in all its forms, and the binding of a block's parameters.

import { within, writtenName } from "../../project/names";
import type * as syntax from "../../syntax/tree";
import { REMOTE } from "../data";
import { ANY_ELEMENT, rootPath } from "../paths";
import { argumentsOf, evaluateArguments, send, type CallArguments } from "./calls";
import { arrayOf, evaluate, variablePath } from "./evaluate";
import { elementsOf, escape, noteChange, read, write, writeRoot } from "./memory";
import { anyOf, doubted, either, mapped, NO_OBJECT, routed, type Objects } from "./objects";
import type { MethodRun } from "./run";

export function setLocal(run: MethodRun, local: syntax.Local, objects: Objects): void {
  if (run.captured.has(local)) escape(run, objects);
  run.assigned?.push([local, objects]);
  run.state?.locals.set(local, objects);
}

export function assign(
  run: MethodRun,
  target: syntax.Target,
  objects: Objects,
  at: syntax.Span,
  isMemo = false,
): Objects {
  if (run.isDead()) return NO_OBJECT;
  run.at = at;
  switch (target.kind) {
    case "local":
      setLocal(run, target.local, objects);
      break;
    case "instanceVariable":
      setField(run, run.self, target.name, objects, isMemo);
      break;
    case "classVariable":
    case "global":
      writeRoot(run, variablePath(run, target), objects, { isMemo });
      break;
    case "constant":
      writeRoot(run, rootPath("constant", within(run.context.owner.name, writtenName(target) ?? target.name)), objects);
      break;
    case "callTarget":
      callWriter(run, target, evaluate(run, target.receiver), evaluateArguments(run, target.args), objects, at, false);
      break;
    case "destructure":
      destructure(run, target, objects, at);
  }
  return objects;
}

export function setField(run: MethodRun, holders: Objects, name: string, objects: Objects, isMemo: boolean): void {
  noteChange(run, holders, { kind: "setsField", name, key: name, isMemo, inputs: objects.inputs });
  write(run, holders, name, objects, { isMemo });
}

function callWriter(
  run: MethodRun,
  { name, nameSpan, receiver: node }: syntax.CallTarget,
  receiver: Objects,
  { positional, nodes }: CallArguments,
  value: Objects,
  at: syntax.Span,
  isMemo: boolean,
): void {
  const args = argumentsOf([...positional, value], nodes);
  const site = { at, nameSpan, receiverNode: node, isUsed: false, isMemo };
  send(run, { ...site, receiver, name: `${name}=`, args, block: null });
}

function destructure(
  run: MethodRun,
  { before, rest, after }: syntax.Destructure,
  objects: Objects,
  at: syntax.Span,
): void {
  const parts = before.map((_, index) => read(run, objects, `[${index}]`));
  const others = rest || after.length > 0 ? elementsOf(run, objects) : NO_OBJECT;
  // `a, b = x` gives `a` the object itself if that is no array.
  const whole = mapped(objects, (it) => (it.type?.name === "Array" ? null : { ...it, doubt: REMOTE }));
  before.forEach((target, index) =>
    assign(run, target, either(parts[index] ?? NO_OBJECT, index ? NO_OBJECT : whole), at),
  );
  if (rest && rest !== "anonymous") assign(run, rest, arrayOf(run, [others], 0, "rest"), at);
  for (const target of after) assign(run, target, doubted(others, REMOTE), at);
}

export function assignByOperator(run: MethodRun, node: syntax.OperatorAssign): Objects {
  const { target, operator } = node;
  const isMemo = operator === "||";
  let old: Objects;
  let store = (objects: Objects): unknown => assign(run, target, objects, node, isMemo);
  if (target.kind === "callTarget") {
    const receiver = evaluate(run, target.receiver);
    const args = evaluateArguments(run, target.args);
    const site = { at: target, nameSpan: target.nameSpan, receiverNode: target.receiver, isUsed: true };
    old = send(run, { ...site, receiver, name: target.name, args, block: null });
    store = (objects) => callWriter(run, target, receiver, args, objects, node, isMemo);
  } else {
    old = evaluate(run, target);
  }
  if (isMemo || operator === "&&") {
    const fresh = run.maybe(() => {
      const objects = evaluate(run, node.value);
      store(objects);
      return objects;
    });
    return either(isMemo && target.kind !== "local" ? routed(old, { isMemo }) : old, fresh);
  }
  const args = argumentsOf([evaluate(run, node.value)], [node.value]);
  const site = { at: node, nameSpan: null, receiverNode: null, isUsed: true };
  const result = send(run, { ...site, receiver: old, name: operator, args, block: null });
  store(result);
  return result;
}

/** Ruby spreads a lone array over several parameters. `args` may be shorter than what is really passed. */
export function bindBlockParameters(run: MethodRun, block: syntax.Block, args: readonly Objects[]): void {
  const { required, optional, rest, post, keywords, keywordRest, trailingComma } = block.parameters;
  const [first = NO_OBJECT] = args;
  const count = required.length + optional.length + post.length + (rest ? 1 : 0);
  const spreads = args.length === 1 && (count > 1 || trailingComma);
  const all = spreads ? either(doubted(first, REMOTE), elementsOf(run, first)) : anyOf(args);
  const at = (index: number): Objects => {
    if (!spreads) return args[index] ?? NO_OBJECT;
    return either(read(run, first, `[${index}]`), index === 0 ? doubted(first, REMOTE) : NO_OBJECT);
  };
  for (const local of block.scope.locals) run.state?.locals.delete(local);
  required.forEach((target, index) => assign(run, target, at(index), block));
  optional.forEach(({ variable, fallback }, index) => {
    setLocal(run, variable.local, either(at(required.length + index), evaluate(run, fallback)));
  });
  for (const target of post) assign(run, target, doubted(all, REMOTE), block);
  run.at = block;
  if (rest) setLocal(run, rest.local, arrayOf(run, [required.length > 0 ? doubted(all, REMOTE) : all], 0, "rest"));
  for (const { variable, fallback } of keywords) {
    setLocal(run, variable.local, either(doubted(read(run, all, ANY_ELEMENT), REMOTE), evaluate(run, fallback)));
  }
  if (keywordRest) setLocal(run, keywordRest.local, doubted(all, REMOTE));
}
