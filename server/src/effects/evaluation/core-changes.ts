// The well-known methods that change their receiver, and how sure we are that a call is one of them.

import { collectsBlockResults } from "../../models/method-facts";
import { isNamedLike } from "../../conventions";
import type { MethodFacts } from "../../models/method-facts";
import type { Argument, Node } from "../../syntax/tree";
import { LIKELY, REMOTE, SURE, type Doubt } from "../data";
import { ANY_ELEMENT, isNamedKey, isVariableKey } from "../paths";
import { allArguments, type Message } from "./calls";
import { plainValueOf, stepOf } from "./evaluate";
import { elementsOf, escape, forgetOrder, noteChange, replaceElements, shareContents, write } from "./memory";
import { anyOf, either, isBorrowed, mapped, NO_OBJECT, type Objects } from "./objects";
import type { MethodRun } from "./run";

/** Records, clients and builders have methods of these names too. */
const SHARED_NAMES = new Set("add add? store update insert replace append prepend fill subtract delete".split(" "));

/** Gives how far we doubt that the call is a change at all. */
export function change(
  run: MethodRun,
  message: Message,
  facts: MethodFacts,
  className: string | null,
  yielded: Objects,
): Doubt {
  const { receiver, name, args, isMemo = false } = message;
  const { mutates: kind = "rewrites", holds } = facts;
  const given = allArguments(args);
  const isKeyed = holds === "lastArgument" || name === "delete";
  const key = isKeyed ? stepOf(args.nodes[0]) : null;
  const doubt = className ? SURE : doubtOfChange(message, key);
  const inputs = plainValueOf([...(holds === "lastArgument" ? given.slice(1) : given), yielded]).inputs;
  // Of the objects that the receiver may be, a string has no `map!` or `compact!`.
  const targets =
    facts.yields === "parts" && name !== "clear"
      ? mapped(receiver, (it) => (it.type?.name === "String" ? null : it))
      : receiver;
  noteChange(run, targets, { kind, name, key, doubt, isMemo, inputs, keyInputs: isKeyed ? given[0]?.inputs : [] });
  // An object of another class may do anything with what it is given.
  if (!className && SHARED_NAMES.has(name) && doubt !== SURE) escape(run, anyOf(given));
  if (kind === "reorders" || (kind === "removes" && key === null) || name === "unshift") forgetOrder(run, receiver);
  if (className === "String") return doubt;
  if (holds === "lastArgument")
    store(run, receiver, args.nodes.length > 2 ? ANY_ELEMENT : (key ?? ANY_ELEMENT), given.at(-1) ?? NO_OBJECT, isMemo);
  else if (holds === "arguments") write(run, receiver, ANY_ELEMENT, either(anyOf(given), yielded));
  else if (holds === "contents") for (const source of given) shareContents(run, receiver, source, !facts.takesDefaults);
  else if (collectsBlockResults(name)) replaceElements(run, receiver, yielded);
  else if (name === "flatten!") write(run, receiver, ANY_ELEMENT, elementsOf(run, elementsOf(run, receiver)));
  return doubt;
}

function store(run: MethodRun, receiver: Objects, step: string, value: Objects, isMemo: boolean): void {
  // `copy.each_key { |key| copy[key] = copy[key].dup }` is how a copy is made one level deeper.
  const isOwn = (objects: Objects): boolean => objects.references.some((it) => !isBorrowed(it));
  const deepens =
    !isMemo && isVariableKey(step) && isOwn(value) && receiver.references.every(({ key }) => run.copyOf.has(key));
  if (deepens) replaceElements(run, receiver, NO_OBJECT);
  write(run, receiver, step, value, { isMemo });
}

/** `Date#<<`, `Integer#<<` and `String#delete` change nothing, and `update` or `add` may be anybody's. */
function doubtOfChange({ name, args, isUsed, receiverNode }: Message, key: string | null): Doubt {
  const argument = args.nodes[0]?.kind;
  const isHash = isNamedLike("hash", nameOf(receiverNode));
  if (name === "<<") {
    if (!isUsed || argument === "string" || argument === "array" || argument === "hash" || argument === "symbol")
      return SURE;
    return argument === "number" || isNumber(receiverNode) ? REMOTE : LIKELY;
  }
  if (name === "delete") {
    if (!isUsed || isHash || argument === "symbol") return isNamedKey(key) || isHash ? SURE : LIKELY;
    return argument === "string" && !isNamedLike("options", nameOf(receiverNode)) ? REMOTE : LIKELY;
  }
  if (name === "update") return isHash ? SURE : REMOTE;
  return SHARED_NAMES.has(name) ? LIKELY : SURE;
}

function nameOf(node: Node | null): string | null {
  if (node?.kind === "local") return node.local.name;
  return node?.kind === "call" || node?.kind === "instanceVariable" ? node.name : null;
}

export function isNumber(node: Argument | null | undefined): boolean {
  return node?.kind === "number";
}
