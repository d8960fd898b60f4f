// Kernel's functions, and the methods of classes and libraries whose meaning goes beyond the table of method facts.

import { passesThroughSorbet } from "../../models/method-facts";
import { nameIn } from "../../project/members";
import { LIKELY, REMOTE, SURE } from "../data";
import { ANY_ELEMENT, extended, rootPath } from "../paths";
import { CORE_CLASSES } from "../surroundings";
import { setField } from "./assignment";
import { allArguments, exposeBlock, type Message } from "./calls";
import { converted } from "./core-copies";
import { callMembers } from "./members";
import { elementsOf, escape, letUnseenRun, make, read, readRoot, shareContents, write } from "./memory";
import {
  anyOf,
  borrowed,
  doubted,
  either,
  instanceOf,
  mapped,
  NO_OBJECT,
  objectsOf,
  routed,
  UNKNOWN_OBJECT,
  type Objects,
} from "./objects";
import type { MethodRun } from "./run";
import { callUnseen } from "./unseen";

/** They only read what they are given. */
const READS_ARGUMENTS = new Set(
  `puts print warn printf sleep rand require require_relative block_given? Integer Float Rational __method__ __dir__
   caller`.split(/\s+/),
);

/** These take text or plain data, leave it alone, and give something that shares nothing with it. */
const MAKES_NEW = new Set(
  `Marshal.load Marshal.dump Dir.glob Dir.entries File.realpath JSON.parse JSON.generate JSON.pretty_generate Regexp.escape Regexp.quote Regexp.new
   Regexp.union File.join File.basename File.dirname File.extname File.expand_path File.read File.readlines String.new
   Time.now Time.at Time.utc Time.local`.split(/\s+/),
);

/** What these give is kept by the library, which gives the same object to the next caller. */
const SHARED_BY_LIBRARY = new Set(["I18n.t", "I18n.translate"]);

/** Null if it is none of those that we know. */
export function callBuiltIn(run: MethodRun, message: Message): Objects | null {
  const { receiver, name, isImplicit, receiverNode } = message;
  const [only, other] = receiver.references;
  const result = isImplicit && !receiverNode ? callFunction(run, message) : null;
  if (result) return result;
  const field = nameIn(message.args.nodes[0]);
  if (name === "instance_variable_get" && field) return read(run, receiver, field);
  if (name === "instance_variable_set" && field) {
    const value = message.args.positional[1] ?? NO_OBJECT;
    setField(run, receiver, field, value, false);
    return value;
  }
  if (name === "class") {
    const type =
      only && !other && only.type?.side === "instance" ? ({ ...only.type, side: "singleton" } as const) : null;
    return type
      ? objectsOf([{ ...borrowed(rootPath("constant", type.name), type), mayBeSubclass: true }])
      : UNKNOWN_OBJECT;
  }
  if (!only || other || receiver.isUnknown) return null;
  const constant = only.path?.root === "constant" && only.path.steps.length === 0 ? only.path.name : null;
  if (MAKES_NEW.has(`${constant ?? ""}.${name}`)) return make(run, constant === "String" ? instanceOf(constant) : null);
  if (SHARED_BY_LIBRARY.has(`${constant ?? ""}.${name}`))
    return sharedResult(run, message, `${constant ?? ""}.${name}`);
  if (constant === "T" && passesThroughSorbet(name)) return message.args.positional[0] ?? NO_OBJECT;
  if (constant === "File" && name.endsWith("?")) return NO_OBJECT;
  if (constant && CORE_CLASSES.has(constant) && name === "try_convert")
    return converted(run, message.args.positional[0] ?? NO_OBJECT, constant, `${constant}.${name}`);
  if (constant === "Array" && name === "wrap") return asArray(run, message);
  if (constant === "Proc" && name === "new") return callFunction(run, { ...message, name: "proc" });
  if (constant && CORE_CLASSES.has(constant) && (name === "new" || name === "[]"))
    return makeCollection(run, message, constant);
  // Singleton gives everybody its one object.
  if (name === "instance" && only.type?.side === "singleton" && only.path)
    return objectsOf([borrowed(extended(only.path, ".instance"), instanceOf(only.type.name))]);
  if (name !== "new" && name !== "allocate") return null;
  if (only.type?.side === "singleton" || only.type?.side === "host") return instantiate(run, message);
  return constant ? either(callUnseen(run, message, false), make(run, null)) : null;
}

function callFunction(run: MethodRun, message: Message): Objects | null {
  const { name, args, block } = message;
  const [first = NO_OBJECT] = args.positional;
  if (READS_ARGUMENTS.has(name)) return NO_OBJECT;
  switch (name) {
    case "raise":
    case "fail":
    case "abort":
    case "exit":
    case "throw":
      if (name === "throw") escape(run, anyOf(allArguments(args)));
      return run.jump(run.exits.raise, NO_OBJECT);
    // The helpers of views and controllers hand on what I18n gives.
    case "t":
    case "translate":
      return nameIn(args.nodes[0]) === null ? null : sharedResult(run, message, "I18n.t");
    case "format":
    case "sprintf":
      return make(run, instanceOf("String"));
    case "p":
    case "pp":
      return first;
    case "Array":
      return asArray(run, message);
    case "String":
    case "Hash":
      return converted(run, first, name, `${name}()`);
    case "catch":
      return either(block?.call([], true) ?? NO_OBJECT, UNKNOWN_OBJECT);
    case "loop":
      run.repeat(() => block?.call([], false) ?? NO_OBJECT);
      return NO_OBJECT;
    case "lambda":
    case "proc":
      if (block?.node) exposeBlock(run, block.node, name === "lambda");
      return UNKNOWN_OBJECT;
    case "binding":
    case "eval":
      for (const objects of [run.self, ...(run.state?.locals.values() ?? [])]) escape(run, objects);
      letUnseenRun(run);
      return UNKNOWN_OBJECT;
    default:
      return null;
  }
}

/** `Array(x)` is `x` itself if that is an array, and otherwise a new one that holds it. */
function asArray(run: MethodRun, { args, name }: Message): Objects {
  const [value = NO_OBJECT] = args.positional;
  const result = converted(run, value, "Array", name === "wrap" ? "Array.wrap" : "Array()");
  const wrapper = objectsOf(result.references.filter(({ key }) => !value.references.some((it) => it.key === key)));
  write(run, wrapper, ANY_ELEMENT, doubted(value, LIKELY));
  return result;
}

function sharedResult(run: MethodRun, { args, at, name }: Message, method: string): Objects {
  for (const objects of allArguments(args)) escape(run, objects);
  const route = { givenBy: { name, at: run.relative(at), callee: null } };
  return either(doubted(routed(readRoot(run, rootPath("library", method)), route), LIKELY), UNKNOWN_OBJECT);
}

function makeCollection(run: MethodRun, { name, args, block }: Message, className: string): Objects {
  const collection = make(run, instanceOf(className));
  const given = anyOf(allArguments(args));
  const isCopy =
    className === "Set" ? name === "new" : args.positional.length === 1 && (name === "[]") === (className === "Hash");
  if (isCopy) shareContents(run, collection, given, false);
  if (isCopy && className === "Hash")
    write(run, collection, ANY_ELEMENT, doubted(elementsOf(run, elementsOf(run, given)), REMOTE));
  if (!isCopy) write(run, collection, ANY_ELEMENT, doubted(given, LIKELY));
  if (block)
    write(
      run,
      collection,
      ANY_ELEMENT,
      run.repeat(() => block.call([collection, UNKNOWN_OBJECT], true)),
    );
  return collection;
}

function instantiate(run: MethodRun, message: Message): Objects {
  const [klass] = message.receiver.references;
  const type = instanceOf(klass?.type?.name ?? "");
  const isExact = klass?.path?.root === "constant" && !klass.mayBeSubclass;
  const instance = mapped(make(run, type, "new"), (it) => (isExact ? it : { ...it, mayBeSubclass: true }));
  if (message.name === "allocate") return instance;
  const { callees, isOpen } = run.surroundings.ask(["dispatch", type, "initialize", isExact]);
  const initialize = { ...message, receiver: instance, name: "initialize" };
  if (callees.length > 0) callMembers(run, initialize, callees, isOpen ? LIKELY : SURE);
  if (isOpen && (message.block || allArguments(message.args).length > 0)) callUnseen(run, initialize, false);
  return instance;
}
