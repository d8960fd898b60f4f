// Applies what the table of method facts says of a well-known name.

import { isNamedLike } from "../../conventions";
import type { MethodFacts } from "../../models/method-facts";
import type { Argument, Node } from "../../syntax/tree";
import { LIKELY, REMOTE, SURE, type Doubt } from "../data";
import { ANY_ELEMENT, isNamedKey, isVariableKey } from "../paths";
import { CORE_CLASSES } from "../surroundings";
import { callMembers } from "./apply";
import { allArguments, argumentsOf, type Message } from "./calls";
import { arrayOf, plainValueOf, stepOf } from "./evaluate";
import {
  derived,
  elementsOf,
  escape,
  forgetOrder,
  make,
  noteChange,
  read,
  replaceElements,
  shareContents,
  someElement,
  write,
} from "./memory";
import {
  anyOf,
  doubted,
  either,
  instanceOf,
  isBorrowed,
  mapped,
  mayBeObject,
  NO_OBJECT,
  routed,
  UNKNOWN_OBJECT,
  type Objects,
} from "./objects";
import type { MethodRun } from "./run";
import { callUnseen, isNamespace } from "./unseen";

/** Records, clients and builders have methods of these names too. */
const SHARED_NAMES = new Set("add add? store update insert replace append prepend fill subtract delete".split(" "));

const CONVERTS_TO: Readonly<Record<string, string>> = {
  to_s: "String",
  to_str: "String",
  to_a: "Array",
  to_ary: "Array",
  to_h: "Hash",
  to_hash: "Hash",
};

/** `inherited` is the core class from which the receiver's own class has the method. */
export function callCore(run: MethodRun, message: Message, facts: MethodFacts, inherited: string | null): Objects {
  const { receiver, name, args } = message;
  const className = inherited ?? classOf(receiver);
  if (facts.asks) return NO_OBJECT;
  const isForeign = className === null && (isNamespace(receiver) || !fitsCoreMethod(message, facts));
  if (isForeign && name !== "dup" && name !== "clone") return callUnseen(run, message, true);
  if (className === null) {
    for (const { path } of receiver.references)
      if (path?.root === "parameter") run.ledger.trusts.set(`${path.name} ${name}`, [path.name, name]);
  }
  if (className === "String" && (name === "delete" || !facts.mutates) && facts.returns !== "receiver") {
    runBlock(run, message, facts);
    return facts.returns === "immediate" ? NO_OBJECT : make(run, KEEPS_STRING.has(name) ? instanceOf("String") : null);
  }
  const old = facts.returns === "part" ? partOf(run, message) : NO_OBJECT;
  const yielded = runBlock(run, message, facts);
  run.at = message.at;
  const doubt = facts.mutates ? change(run, message, facts, className, yielded) : SURE;
  // A cipher's `update` and a date's `<<` give something else than the receiver.
  if (doubt === REMOTE && facts.returns === "receiver") return either(doubted(receiver, REMOTE), UNKNOWN_OBJECT);
  const [first = NO_OBJECT, second = NO_OBJECT] = args.positional;
  switch (facts.returns) {
    case "receiver":
    case "receiverOrNil":
      return sameObject(run, message, yielded);
    case "part":
      return name === "fetch" || name === "delete" ? anyOf([old, second, yielded]) : old;
    case "copy":
      return derived(run, copy(run, message, facts, className, yielded), [receiver]);
    case "mapped":
      return arrayLike(run, name, name === "flat_map" ? either(yielded, elementsOf(run, yielded)) : yielded, message);
    case "groups":
      return arrayOf(
        run,
        [
          arrayOf(
            run,
            [receiver, ...allArguments(args)].map((it) => elementsOf(run, it)),
            0,
            "group",
          ),
        ],
        0,
      );
    case "new":
      return name === "%" && isNumber(args.nodes[0]) ? NO_OBJECT : derived(run, make(run, null), [receiver]);
    case "immediate":
      return NO_OBJECT;
    case "argument":
      return first;
    case "repeats":
      return arrayOf(run, [either(first, yielded)], 0);
    case undefined:
      return otherResult(run, message, facts, yielded);
  }
}

const KEEPS_STRING = new Set(
  "dup clone + * delete strip chomp sub gsub tr upcase downcase b encode reverse".split(" "),
);

function classOf({ references, isUnknown }: Objects): string | null {
  const name = references[0]?.type?.name ?? "";
  const isShared = references.every(({ type }) => type?.name === name && type.side === "instance");
  return !isUnknown && isShared && CORE_CLASSES.has(name) ? name : null;
}

/** Arguments that Ruby's own method would refuse show that it is another of that name, as in `delete(path, params)`. */
function fitsCoreMethod({ name, args, block }: Message, facts: MethodFacts): boolean {
  const count = args.rest ? null : args.positional.length;
  if (name === "delete") return count === 1;
  if (name === "delete!") return args.nodes[0]?.kind !== "symbol";
  if (name === "store") return count === 2;
  if (name === "add" || name === "replace") return count === 1;
  if (name === "clear" || name === "values" || name === "keys") return count === 0;
  if (name === "find" || name === "select") return block !== null || count === 0;
  return !facts.needsArgument || count !== 0 || block !== null;
}

function isNumber(node: Argument | null | undefined): boolean {
  return node?.kind === "number";
}

function partOf(run: MethodRun, { receiver, name, args }: Message): Objects {
  const { nodes } = args;
  const takesMany =
    name === "[]" || name === "slice!"
      ? nodes.length === 2 || nodes[0]?.kind === "range"
      : nodes.length === 1 && TAKES_COUNT.has(name);
  if (takesMany) return arrayOf(run, [elementsOf(run, receiver)], 0);
  if (name === "dig") return nodes.reduce((holder, key) => someElement(run, holder, stepOf(key)), receiver);
  if (name === "first" || name === "shift") return someElement(run, receiver, "[0]");
  const isKeyed = name === "[]" || name === "fetch" || name === "at" || name === "delete" || name === "delete_at";
  const part = someElement(run, receiver, isKeyed ? stepOf(nodes[0]) : ANY_ELEMENT);
  // With no hash at the end of the list, it gives a new one.
  return name === "extract_options!"
    ? either(routed(part, { convertedBy: name }), make(run, instanceOf("Hash")))
    : part;
}

const TAKES_COUNT = new Set(["first", "last", "pop", "shift", "sample", "min", "max"]);

/** Gives what the block gave. With no block, an enumerator can reach the receiver. */
function runBlock(run: MethodRun, { receiver, name, args, block }: Message, { yields }: MethodFacts): Objects {
  if (!block) return NO_OBJECT;
  const isUsed = !name.startsWith("each") && name !== "tap" && name !== "times";
  if (yields === "receiver") return block.call([receiver], isUsed);
  const memo = args.positional[0];
  let carried = memo ?? elementsOf(run, receiver);
  return run.repeat(() => {
    const element = elementsOf(run, receiver);
    if (yields === "partThenMemo") return block.call([element, memo ?? NO_OBJECT], isUsed);
    if (yields === "memoThenPart") {
      // The second call gets what the first gave.
      for (let pass = 0; pass < 2; pass++) carried = either(carried, block.call([carried, element], true));
      return carried;
    }
    const count = block.node?.parameters.required.length ?? 1;
    if (yields !== "parts") {
      const anything = doubted(anyOf([element, ...allArguments(args).map((it) => elementsOf(run, it))]), REMOTE);
      return block.call(
        Array.from({ length: count }, () => ({ ...anything, isUnknown: true })),
        isUsed,
      );
    }
    if (count < 2 || name.endsWith("with_index"))
      return block.call([element, NO_OBJECT].slice(0, Math.min(count, 2) || 1), isUsed);
    // `|key, value|` of a hash, or `|a, b|` of an array of pairs.
    const inner = (index: number): Objects => {
      const rows = mapped(element, (it) =>
        isBorrowed(it) || it.type?.name !== "Array" ? { ...it, doubt: REMOTE } : it,
      );
      return read(run, { ...rows, isUnknown: element.isUnknown }, `[${index}]`);
    };
    return block.call(
      Array.from({ length: count }, (_, index) => either(inner(index), doubted(element, index === 1 ? SURE : REMOTE))),
      isUsed,
    );
  });
}

/** Gives how far we doubt that the call is a change at all. */
function change(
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
  noteChange(run, receiver, { kind, name, key, doubt, isMemo, inputs, keyInputs: isKeyed ? given[0]?.inputs : [] });
  // An object of another class may do anything with what it is given.
  if (!className && SHARED_NAMES.has(name) && doubt !== SURE) escape(run, anyOf(given));
  if (kind === "reorders" || (kind === "removes" && key === null) || name === "unshift") forgetOrder(run, receiver);
  if (className === "String") return doubt;
  if (holds === "lastArgument")
    store(run, receiver, args.nodes.length > 2 ? ANY_ELEMENT : (key ?? ANY_ELEMENT), given.at(-1) ?? NO_OBJECT, isMemo);
  else if (holds === "arguments") write(run, receiver, ANY_ELEMENT, either(anyOf(given), yielded));
  else if (holds === "contents") for (const source of given) shareContents(run, receiver, source, !facts.takesDefaults);
  else if (/^(map|collect|transform_values)!$/.test(name)) replaceElements(run, receiver, yielded);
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
    return argument === "string" ? REMOTE : LIKELY;
  }
  if (name === "update") return isHash ? SURE : REMOTE;
  return SHARED_NAMES.has(name) ? LIKELY : SURE;
}

function nameOf(node: Node | null): string | null {
  if (node?.kind === "local") return node.local.name;
  return node?.kind === "call" || node?.kind === "instanceVariable" ? node.name : null;
}

function sameObject(run: MethodRun, message: Message, yielded: Objects): Objects {
  const { receiver, name, block } = message;
  if (name === "to_h" && block) return arrayLike(run, name, elementsOf(run, yielded), message);
  const className = CONVERTS_TO[name];
  if (className) return converted(run, receiver, className, name);
  if (name === "+@") return either(routed(receiver, { isChecked: true }), make(run, instanceOf("String")));
  // An enumerator, whose `with_index` or `map` goes through the same elements.
  return /^(reverse_)?each/.test(name) && !block ? arrayOf(run, [elementsOf(run, receiver)], 0) : receiver;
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

function copy(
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
  const isWhole = name === "dup" || name === "clone";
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

function arrayLike(run: MethodRun, name: string, elements: Objects, { block, receiver }: Message): Objects {
  const collection = make(run, instanceOf(name === "transform_values" || name === "to_h" ? "Hash" : "Array"), "mapped");
  write(run, collection, ANY_ELEMENT, block ? elements : elementsOf(run, receiver));
  return collection;
}

function otherResult(
  run: MethodRun,
  { receiver, name, args, block }: Message,
  facts: MethodFacts,
  yielded: Objects,
): Objects {
  if (facts.holds === "lastArgument") return args.positional.at(-1) ?? NO_OBJECT;
  if (facts.yields === "receiver" || name === "synchronize") return yielded;
  if (facts.yields === "memoThenPart" && block) return yielded;
  if (name === "sum")
    return doubted(arrayOf(run, [elementsOf(run, block ? yielded : elementsOf(run, receiver))], 0), REMOTE);
  const reachable = anyOf([receiver, elementsOf(run, receiver), yielded, ...allArguments(args)]);
  return { ...doubted(reachable, REMOTE), isUnknown: true };
}
