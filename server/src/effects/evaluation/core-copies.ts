// The well-known methods that copy or convert their receiver.

import { hasTrait, type MethodFacts } from "../../models/method-facts";
import { LIKELY, REMOTE, SURE } from "../data";
import { ANY_ELEMENT } from "../paths";
import { CORE_CLASSES } from "../surroundings";
import { allArguments, argumentsOf, type Message } from "./calls";
import { isNumber } from "./core-changes";
import { arrayOf } from "./evaluate";
import { callMembers } from "./members";
import { elementsOf, forgetOrder, make, shareContents, write } from "./memory";
import { doubted, either, instanceOf, mapped, mayBeObject, NO_OBJECT, UNKNOWN_OBJECT, type Objects } from "./objects";
import type { MethodRun } from "./run";

/** The core class that all the objects have. */
export function classOf({ references, isUnknown }: Objects): string | null {
  const name = references[0]?.type?.name ?? "";
  const isShared = references.every(({ type }) => type?.name === name && type.side === "instance");
  return !isUnknown && isShared && CORE_CLASSES.has(name) ? name : null;
}

/** The object itself if it has that class, and otherwise a new one. */
export function converted(run: MethodRun, value: Objects, className: string, by: string): Objects {
  if (classOf(value) === className) return value;
  const same = mapped(value, (it) => {
    const known = it.type?.name;
    if (known && known !== className && (CORE_CLASSES.has(known) || !it.path)) return null;
    const doubt = known === className || it.doubt === REMOTE ? it.doubt : known ? REMOTE : LIKELY;
    return { ...it, doubt, type: instanceOf(className), route: { ...it.route, convertedBy: by } };
  });
  const made = make(run, instanceOf(className), "converted");
  if (className !== "String") shareContents(run, made, doubted(value, LIKELY), false);
  return either(same, doubted(made, LIKELY));
}

export function copy(
  run: MethodRun,
  message: Message,
  facts: MethodFacts,
  className: string | null,
  yielded: Objects,
): Objects {
  const { receiver, name, args, receiverNode } = message;
  const isOperator = /^\W/.test(name);
  if (isOperator && (isNumber(args.nodes[0]) || isNumber(receiverNode) || !mayBeObject(receiver)) && !className)
    return name === "*" && mayBeObject(receiver)
      ? either(UNKNOWN_OBJECT, doubted(arrayOf(run, [elementsOf(run, receiver)], 0), REMOTE))
      : NO_OBJECT;
  const isWhole = hasTrait(name, "duplicates");
  if (isWhole && !mayBeObject(receiver)) return NO_OBJECT;
  const [original, other] = receiver.references;
  const type =
    isWhole && !other && !receiver.isUnknown
      ? (original?.type ?? null)
      : className && name === "merge"
        ? instanceOf(className)
        : null;
  // `a + b` may as well add numbers or join strings.
  const doubt = isOperator && !className ? LIKELY : SURE;
  const made = mapped(make(run, type), (it) => ({
    ...it,
    doubt,
    mayBeSubclass: original?.path !== null || original.mayBeSubclass,
  }));
  const isFlat = name === "flatten" || name === "deep_merge";
  shareContents(run, made, isFlat ? doubted(receiver, LIKELY) : receiver, true);
  if (name === "flatten") write(run, made, ANY_ELEMENT, doubted(elementsOf(run, elementsOf(run, receiver)), LIKELY));
  if (!isWhole) forgetOrder(run, made);
  if (facts.holds === "contents") {
    for (const source of allArguments(args)) shareContents(run, made, source, name === "merge");
    forgetOrder(run, made);
    write(run, made, ANY_ELEMENT, doubted(yielded, LIKELY));
  }
  if (isWhole && type && !CORE_CLASSES.has(type.name)) initializeCopy(run, message, made);
  return made;
}

function initializeCopy(run: MethodRun, message: Message, made: Objects): void {
  const [copy] = made.references;
  if (!copy?.type) return;
  for (const name of [`initialize_${message.name}`, "initialize_copy"]) {
    const { callees, isAbstract } = run.surroundings.ask(["dispatch", copy.type, name, !copy.mayBeSubclass]);
    const call = {
      ...message,
      nameSpan: null,
      receiver: made,
      name,
      args: argumentsOf([message.receiver]),
      block: null,
    };
    if (callees.length > 0) callMembers(run, call, callees, isAbstract ? LIKELY : SURE);
  }
}
