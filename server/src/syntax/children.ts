// The nodes directly inside a node.

import type { Argument, Block, BlockPass, Node, Parameters, Pattern, StringPart, Target } from "./tree";

/** What a walk of the tree meets: every expression, and the blocks between them. */
export type Part = Node | Block;

type Child = Argument | Block | BlockPass | Target | StringPart | undefined;

type Visit = (child: Part) => void;

/** `list` in `*list`. Any other argument is its own expression. */
export function withoutSplat(argument: Argument): Node {
  return argument.kind === "splat" ? argument.value : argument;
}

/** A variable that is only assigned is no expression, so it is left out. */
export function forEachChild(part: Part, visit: Visit): void {
  // Nearly all nodes are of these kinds, which are worth visiting without a list being made.
  switch (part.kind) {
    case "local":
    case "instanceVariable":
    case "number":
      return;
    case "call":
      if (part.receiver) visit(part.receiver);
      visitEach(part.args, visit);
      visitChild(part.block, visit);
      return;
    case "sequence":
      visitEach(part.statements, visit);
      return;
    case "string":
    case "symbol":
    case "regexp":
    case "opaque":
      visitEach(part.parts, visit);
      return;
    case "constant":
      visitChild(part.owner, visit);
      return;
    case "array":
      visitEach(part.elements, visit);
      return;
    case "assign":
    case "operatorAssign":
      if (part.target.kind !== "local") visitEach(insideTarget(part.target), visit);
      visit(part.value);
      return;
    case "if":
      visit(part.condition);
      if (part.whenTrue) visit(part.whenTrue);
      if (part.whenFalse) visit(part.whenFalse);
      return;
    case "hash":
      for (const entry of part.entries) {
        if (entry.kind === "pair") visit(entry.key);
        visit(entry.value);
      }
      return;
    case "def":
    case "block":
      if (part.kind === "def" && part.singleton) visit(part.singleton);
      visitFallbacks(part.parameters, visit);
      visit(part.body);
      return;
    default:
      visitEach(rarerChildren(part), visit);
  }
}

function visitEach(children: readonly Child[], visit: Visit): void {
  for (const child of children) visitChild(child, visit);
}

function visitChild(child: Child, visit: Visit): void {
  if (!child || typeof child === "string") return;
  const { kind } = child;
  if (kind === "splat" || kind === "blockPass") visit(child.value);
  else if (kind !== "callTarget" && kind !== "destructure") visit(child);
}

function visitFallbacks({ optional, keywords }: Parameters, visit: Visit): void {
  for (const { fallback } of optional) visit(fallback);
  for (const { fallback } of keywords) if (fallback) visit(fallback);
}

function rarerChildren(part: Part): readonly Child[] {
  switch (part.kind) {
    case "and":
    case "or":
      return [part.left, part.right];
    case "return":
    case "break":
    case "next":
      return [part.value];
    case "not":
    case "defined":
      return [part.operand];
    case "range":
      return [part.from, part.to];
    case "lambda":
      return [part.block];
    case "yield":
      return part.args;
    case "while":
      return [part.condition, part.body];
    case "class":
    case "module":
      return [part.path.owner, part.superclass, part.body];
    case "singletonClass":
      return [part.of, part.body];
    case "super":
    case "case":
    case "caseIn":
    case "match":
    case "for":
    case "begin":
      return clausesOf(part);
    default:
      return [];
  }
}

function clausesOf(part: Part & { kind: "super" | "case" | "caseIn" | "match" | "for" | "begin" }): Child[] {
  switch (part.kind) {
    case "super":
      return [...part.args, part.block];
    case "case":
      return [part.subject, ...part.clauses.flatMap(({ tests, body }) => [...tests, body]), part.otherwise];
    case "caseIn": {
      const clauses = part.clauses.flatMap(({ pattern, guard, body }) => [...insidePattern(pattern), guard, body]);
      return [part.subject, ...clauses, part.otherwise];
    }
    case "match":
      return [part.subject, ...insidePattern(part.pattern)];
    case "for":
      return [...insideTarget(part.target), part.collection, part.body];
    case "begin": {
      const rescues = part.rescues.flatMap(({ classes, target, body }) => [...classes, ...insideTarget(target), body]);
      return [part.body, ...rescues, part.otherwise, part.ensure];
    }
  }
}

function insideTarget(target: Target | "anonymous" | null): Child[] {
  if (target === null || target === "anonymous") return [];
  if (target.kind === "callTarget") return [target.receiver, ...target.args];
  if (target.kind === "destructure") return [...target.before, target.rest, ...target.after].flatMap(insideTarget);
  return target.kind === "constant" ? [target.owner] : [];
}

function insidePattern(pattern: Pattern): Child[] {
  switch (pattern.kind) {
    case "valuePattern":
      return [pattern.value];
    case "bindPattern":
      return pattern.pattern ? insidePattern(pattern.pattern) : [];
    case "alternativePattern":
      return pattern.options.flatMap(insidePattern);
    case "arrayPattern":
      return [pattern.constant, ...[...pattern.before, ...pattern.after].flatMap(insidePattern)];
    case "findPattern":
      return [pattern.constant, ...pattern.middle.flatMap(insidePattern)];
    case "hashPattern":
      return [pattern.constant, ...pattern.entries.flatMap((entry) => insidePattern(entry.pattern))];
  }
}
