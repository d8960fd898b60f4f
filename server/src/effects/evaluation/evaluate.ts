// Evaluates one node of a method that runs on its own.

import { writtenName } from "../../project/names";
import type * as syntax from "../../syntax/tree";
import { ANY_ELEMENT, rootPath, variableKey, type AccessPath } from "../paths";
import { assign, assignByOperator } from "./assignment";
import { evaluateCall, evaluateSuper, evaluateYield, exposeBlock } from "./calls";
import { evaluateCase, evaluateIf, evaluateLogical, evaluatePatterns } from "./conditions";
import { evaluateBegin, evaluateFor, evaluateWhile } from "./control";
import { noteLocalProc } from "./local-procs";
import { derived, elementsOf, escape, make, read, readRoot, shareContents, write } from "./memory";
import { allInputs, computedFrom, instanceOf, NO_OBJECT, UNKNOWN_OBJECT, type Objects } from "./objects";
import type { MethodRun } from "./run";

/** `isUsed` is false for a statement whose value nothing takes. */
export function evaluate(run: MethodRun, node: syntax.Node | null, isUsed = true): Objects {
  if (!node || run.isDead()) return NO_OBJECT;
  run.spend(1);
  switch (node.kind) {
    case "local":
      return run.state?.locals.get(node.local) ?? NO_OBJECT;
    case "self":
      return run.self;
    case "instanceVariable":
      return computedFrom(read(run, run.self, node.name), [node.name]);
    case "classVariable":
    case "global":
      return readRoot(run, variablePath(run, node));
    case "constant":
      return evaluateConstant(run, node);
    case "call":
      return evaluateCall(run, node, isUsed);
    case "super":
      return evaluateSuper(run, node, isUsed);
    case "yield":
      return evaluateYield(run, node);
    case "assign":
      return evaluateAssign(run, node);
    case "operatorAssign":
      return assignByOperator(run, node);
    case "sequence":
      return evaluateSequence(run, node, isUsed);
    case "if":
      return evaluateIf(run, node, isUsed);
    case "and":
    case "or":
      return evaluateLogical(run, node, isUsed);
    case "case":
      return evaluateCase(run, node, isUsed);
    case "caseIn":
    case "match":
      return evaluatePatterns(run, node, isUsed);
    case "while":
      return evaluateWhile(run, node);
    case "for":
      return evaluateFor(run, node);
    case "begin":
      return evaluateBegin(run, node, isUsed);
    case "return":
    case "break":
    case "next":
      return run.jump(run.exits[node.kind], evaluate(run, node.value));
    case "redo":
    case "retry":
      return NO_OBJECT;
    case "array":
      return evaluateArray(run, node);
    case "hash":
      return evaluateHash(run, node);
    case "string":
    case "symbol":
    case "regexp":
      return evaluateText(run, node);
    case "range":
      return plainValueOf([evaluate(run, node.from), evaluate(run, node.to)]);
    case "not":
      return plainValueOf([evaluate(run, node.operand)]);
    case "lambda":
      run.at = node;
      exposeBlock(run, node.block, true);
      return UNKNOWN_OBJECT;
    case "opaque":
      for (const part of node.parts)
        escape(
          run,
          run.maybe(() => evaluate(run, part)),
        );
      return UNKNOWN_OBJECT;
    case "singletonClass":
      escape(run, evaluate(run, node.of));
      return UNKNOWN_OBJECT;
    case "def":
      escape(run, evaluate(run, node.singleton));
      return NO_OBJECT;
    case "nil":
    case "true":
    case "false":
    case "number":
    case "defined":
    case "class":
    case "module":
    case "alias":
    case "undef":
      return NO_OBJECT;
  }
}

/** A value that holds none of the objects which it is computed from. */
export function plainValueOf(operands: readonly Objects[]): Objects {
  return computedFrom(
    NO_OBJECT,
    operands.reduce((inputs, it) => allInputs(inputs, it.inputs), NO_OBJECT.inputs),
  );
}

function evaluateAssign(run: MethodRun, node: syntax.Assign): Objects {
  const value = evaluate(run, node.value);
  noteLocalProc(run, node);
  return assign(run, node.target, value, node);
}

function evaluateSequence(run: MethodRun, { statements }: syntax.Sequence, isUsed: boolean): Objects {
  let value = NO_OBJECT;
  statements.forEach((it, index) => (value = evaluate(run, it, isUsed && index === statements.length - 1)));
  return value;
}

export function variablePath(run: MethodRun, { kind, name }: syntax.NamedVariable): AccessPath {
  if (kind === "global") return rootPath("global", name);
  return rootPath("classVariable", run.surroundings.ask(["classVariable", run.context.owner, name]));
}

function evaluateConstant(run: MethodRun, node: syntax.Constant): Objects {
  const isOfDescribed = node.owner !== "top" && node.owner?.kind === "call" && node.owner.name === "described_class";
  const described = isOfDescribed ? run.context.describedClass : null;
  const written = described ? `${described}::${node.name}` : writtenName(node);
  if (written === null && node.owner !== "top") evaluate(run, node.owner);
  // `self.class::DEFAULTS` is the class's own constant, or a subclass's of the same name.
  const isOwn = node.owner !== "top" && (node.owner?.kind === "self" || isOwnClass(node.owner));
  if (written === null && !isOwn) return UNKNOWN_OBJECT;
  const { name, kind, className } = run.surroundings.ask(["constant", run.context.position, written ?? node.name]);
  const isModule = kind === "class" || kind === "module";
  return readRoot(
    run,
    rootPath("constant", name),
    isModule ? { name, side: "singleton" } : className ? instanceOf(className) : null,
  );
}

function isOwnClass(node: syntax.Node | null): boolean {
  return node?.kind === "call" && node.name === "class" && node.receiver?.kind === "self";
}

function evaluateText(
  run: MethodRun,
  node: syntax.StringLiteral | syntax.SymbolLiteral | syntax.RegexpLiteral,
): Objects {
  const parts = node.parts.flatMap((part) => (part === null || typeof part === "string" ? [] : evaluate(run, part)));
  const value = plainValueOf(parts);
  run.at = node;
  return node.kind === "string"
    ? computedFrom(derived(run, make(run, instanceOf("String")), parts), value.inputs)
    : value;
}

/** Longer literals are tables, whose elements nobody tells apart. */
const MAX_NAMED_SLOTS = 16;

function evaluateArray(run: MethodRun, node: syntax.ArrayLiteral): Objects {
  const firstSplat = node.elements.findIndex(({ kind }) => kind === "splat");
  const placed = Math.min(firstSplat < 0 ? Infinity : firstSplat, MAX_NAMED_SLOTS);
  const elements = node.elements.map((it) => (it.kind === "splat" ? spread(run, it) : evaluate(run, it)));
  run.at = node;
  return arrayOf(run, elements, placed);
}

/** The first `placed` elements have known indices. */
export function arrayOf(run: MethodRun, elements: readonly Objects[], placed: number, tag = ""): Objects {
  const array = make(run, instanceOf("Array"), tag);
  elements.forEach((element, index) => {
    if (index < placed) write(run, array, `[${index}]`, element);
    else if (element.isUnknown || element.references.some(isWorthHolding)) write(run, array, ANY_ELEMENT, element);
  });
  return computedFrom(array, plainValueOf(elements).inputs);
}

function isWorthHolding({ path, type }: Objects["references"][number]): boolean {
  return path !== null || type?.name !== "String";
}

/** `*list` gives the elements, and `*other` the object itself. */
export function spread(run: MethodRun, { value }: syntax.Splat): Objects {
  return elementsOf(run, evaluate(run, value));
}

function evaluateHash(run: MethodRun, node: syntax.HashLiteral): Objects {
  run.at = node;
  let hash = make(run, instanceOf("Hash"));
  node.entries.forEach((entry, index) => {
    const key = entry.kind === "pair" ? evaluate(run, entry.key) : NO_OBJECT;
    const value = evaluate(run, entry.value);
    run.at = node;
    hash = computedFrom(hash, plainValueOf([key, value]).inputs);
    holdAsKey(run, key);
    if (entry.kind === "doubleSplat") shareContents(run, hash, value, true);
    else if (index < MAX_NAMED_SLOTS) write(run, hash, stepOf(entry.key), value);
    else if (value.references.some(({ path }) => path !== null)) write(run, hash, ANY_ELEMENT, value);
  });
  return hash;
}

/** Keys are not followed. A hash copies a string, and anything else that is used as a key is seldom changed. */
function holdAsKey(run: MethodRun, key: Objects): void {
  if (key.references.some(({ type }) => type?.name === "Array" || type?.name === "Hash")) escape(run, key);
}

/** The step by which a collection is indexed with this expression. */
export function stepOf(key: syntax.Argument | undefined): string {
  if (key?.kind === "local") return variableKey(key.local.name);
  if (key?.kind === "number") return key.value !== null && key.value >= 0 ? `[${key.value}]` : ANY_ELEMENT;
  if (key?.kind === "constant") return `[${key.name}]`;
  if (key?.kind !== "symbol" && key?.kind !== "string") return ANY_ELEMENT;
  const [text, more] = key.parts;
  if (typeof text !== "string" || more !== undefined) return ANY_ELEMENT;
  return key.kind === "symbol" && /^\w+[?!]?$/.test(text)
    ? `[:${text}]`
    : `[${key.kind === "symbol" ? ":" : ""}${JSON.stringify(text)}]`;
}
