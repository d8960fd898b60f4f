// The nodes directly inside a node.

import type { Argument, Block, BlockPass, Call, Node, Parameters, Pattern, StringPart, Target } from "./tree";

/** What a walk of the tree meets: every expression, and the blocks between them. */
export type Part = Node | Block;

type Child = Argument | Block | BlockPass | Target | StringPart | undefined;

/** A variable that is only assigned is no expression, so it is left out. */
export function forEachChild(part: Part, visit: (child: Part) => void): void {
  // Nearly all nodes are of these kinds, which are worth visiting without a list being made.
  if (part.kind === "local" || part.kind === "instanceVariable") return;
  if (part.kind === "call") {
    if (part.receiver) visit(part.receiver);
    for (const argument of part.args) visitChild(argument, visit);
    visitChild(part.block, visit);
  } else for (const child of childrenOf(part)) visitChild(child, visit);
}

function visitChild(child: Child, visit: (child: Part) => void): void {
  if (!child || typeof child === "string") return;
  if (child.kind === "splat" || child.kind === "blockPass") visit(child.value);
  else if (child.kind !== "callTarget" && child.kind !== "destructure") visit(child);
}

function childrenOf(part: Exclude<Part, Call>): readonly Child[] {
  switch (part.kind) {
    case "nil":
    case "true":
    case "false":
    case "self":
    case "number":
    case "local":
    case "instanceVariable":
    case "classVariable":
    case "global":
    case "alias":
    case "undef":
      return [];
    case "constant":
      return [part.owner];
    case "string":
    case "symbol":
    case "regexp":
    case "opaque":
      return part.parts;
    case "array":
      return part.elements;
    case "hash":
      return part.entries.flatMap((entry) => (entry.kind === "pair" ? [entry.key, entry.value] : [entry.value]));
    case "range":
      return [part.from, part.to];
    case "lambda":
      return [part.block];
    case "assign":
    case "operatorAssign":
      return insideTarget(part.target).concat([part.value]);
    case "super":
      return [...part.args, part.block];
    case "yield":
      return part.args;
    case "and":
    case "or":
      return [part.left, part.right];
    case "not":
    case "defined":
      return [part.operand];
    case "if":
      return [part.condition, part.whenTrue, part.whenFalse];
    case "case":
      return [part.subject, ...part.clauses.flatMap(({ tests, body }) => [...tests, body]), part.otherwise];
    case "caseIn": {
      const clauses = part.clauses.flatMap(({ pattern, guard, body }) => [...insidePattern(pattern), guard, body]);
      return [part.subject, ...clauses, part.otherwise];
    }
    case "match":
      return [part.subject, ...insidePattern(part.pattern)];
    case "while":
      return [part.condition, part.body];
    case "for":
      return [...insideTarget(part.target), part.collection, part.body];
    case "begin": {
      const rescues = part.rescues.flatMap(({ classes, target, body }) => [...classes, ...insideTarget(target), body]);
      return [part.body, ...rescues, part.otherwise, part.ensure];
    }
    case "sequence":
      return part.statements;
    case "return":
    case "break":
    case "next":
    case "redo":
    case "retry":
      return [part.value];
    case "block":
      return [...fallbacks(part.parameters), part.body];
    case "def":
      return [part.singleton, ...fallbacks(part.parameters), part.body];
    case "class":
    case "module":
      return [part.path.owner, part.superclass, part.body];
    case "singletonClass":
      return [part.of, part.body];
  }
}

function fallbacks({ optional, keywords }: Parameters): Child[] {
  return [...optional, ...keywords].map(({ fallback }) => fallback);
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
