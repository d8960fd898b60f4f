// Applies what the table of method facts says of a well-known name.

import type { MethodFacts } from "../../models/method-facts";
import { REMOTE, SURE } from "../data";
import { ANY_ELEMENT } from "../paths";
import { allArguments, type Message } from "./calls";
import { change, isNumber } from "./core-changes";
import { classOf, converted, copy } from "./core-copies";
import { arrayOf, stepOf } from "./evaluate";
import { derived, elementsOf, make, noteChange, read, someElement, write } from "./memory";
import {
  anyOf,
  doubted,
  either,
  instanceOf,
  isBorrowed,
  mapped,
  NO_OBJECT,
  routed,
  UNKNOWN_OBJECT,
  type Objects,
} from "./objects";
import type { MethodRun } from "./run";
import { callUnseen, isNamespace } from "./unseen";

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

/** Arguments that Ruby's own method would refuse show that it is another of that name, as in `delete(path, params)`. */
function fitsCoreMethod({ name, args, block }: Message, facts: MethodFacts): boolean {
  const count = args.rest ? null : args.positional.length;
  if (name === "delete") return count === 1;
  if (name === "delete!") return count !== 0 && args.nodes[0]?.kind !== "symbol";
  if (name === "store") return count === 2;
  if (name === "add" || name === "replace") return count === 1;
  if (name === "clear" || name === "values" || name === "keys") return count === 0;
  if (name === "find" || name === "select") return block !== null || count === 0;
  return !facts.needsArgument || count !== 0 || block !== null;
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
    const isHash = classOf(receiver) === "Hash";
    const inner = (index: number): Objects => {
      const rows = mapped(element, (it) =>
        isHash || isBorrowed(it) || it.type?.name !== "Array" ? { ...it, doubt: REMOTE } : it,
      );
      return read(run, { ...rows, isUnknown: element.isUnknown }, `[${index}]`);
    };
    return block.call(
      Array.from({ length: count }, (_, index) => either(inner(index), doubted(element, index === 1 ? SURE : REMOTE))),
      isUsed,
    );
  });
}

function sameObject(run: MethodRun, message: Message, yielded: Objects): Objects {
  const { receiver, name, block } = message;
  if (name === "to_h" && block) return arrayLike(run, name, elementsOf(run, yielded), message);
  const className = CONVERTS_TO[name];
  if (className) return converted(run, receiver, className, name);
  // Freezing is no change to tell of, but it does not leave the object as it was either.
  if (name === "freeze") noteChange(run, receiver, { kind: "configures", name, doubt: REMOTE });
  if (name === "+@") return either(routed(receiver, { isChecked: true }), make(run, instanceOf("String")));
  // An enumerator, whose `with_index` or `map` goes through the same elements.
  return /^(reverse_)?each/.test(name) && !block ? arrayOf(run, [elementsOf(run, receiver)], 0) : receiver;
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
