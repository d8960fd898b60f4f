// The magic comment `shareable_constant_value`, under which the value of a constant is deeply frozen, or copied first.

import { identified, isOnly, Kind, soleObject, UNSEEN, type Value } from "../../heap/value";
import { forEachChild, type Part } from "../../syntax/children";
import { encloses } from "../../syntax/spans";
import type { Argument, Node, Program, Span } from "../../syntax/tree";
import { escape } from "../state/escape";
import type { Machine } from "../state/machine";
import { freeze, pooledString } from "../state/memory";
import { mayRaise } from "../state/raising";
import { isConstant } from "./reused-literals";

interface Directive {
  /** From the comment to the end of the class or file that holds it. */
  readonly reach: Span;
  readonly mode: string;
}

const DIRECTIVE = /^#.*?\bshareable[-_]constant[-_]value\s*:\s*"?(none|literal|experimental[-_](?:everything|copy))\b/i;

const directives = new WeakMap<Program, readonly Directive[]>();

/** What a constant gets when it is assigned `value`, which was written as `node`. */
export function madeShareable(m: Machine, node: Node, value: Value): Value {
  const mode = directivesIn(m.sources.programAt(node)).findLast(({ reach }) => encloses(reach, node))?.mode ?? "none";
  if (mode === "none" || m.isDead() || isOnly(value, ~Kind.unseen)) return value;
  if (isAllLiteral(node)) return frozenLiteral(m, value);
  // Whatever cannot be shared is refused, or else frozen or copied, as the mode says.
  mayRaise(m);
  escape(m, value);
  m.heap.disturb();
  return mode.endsWith("copy") || node.kind === "string" ? identified(UNSEEN) : value;
}

export function directivesIn(program: Program): readonly Directive[] {
  let found = directives.get(program);
  if (found) return found;
  const { text, start, comments } = program;
  found = (/shareable[-_]constant/i.test(text) ? comments : []).flatMap((comment) => {
    const mode = DIRECTIVE.exec(text.slice(comment.start - start, comment.end - start))?.[1]?.toLowerCase();
    // After code on the same line, it is an ordinary comment.
    const before = text.slice(text.lastIndexOf("\n", comment.start - start) + 1, comment.start - start);
    const reach = { start: comment.start, end: bodyAround(program, comment).end };
    return mode === undefined || before.trim() !== "" ? [] : [{ reach, mode }];
  });
  directives.set(program, found);
  return found;
}

function bodyAround(program: Program, comment: Span): Span {
  let innermost: Span = program;
  const visit = (part: Part): void => {
    if (!encloses(part, comment)) return;
    if ("scope" in part) innermost = part;
    forEachChild(part, visit);
  };
  program.body.statements.forEach(visit);
  return innermost;
}

function isAllLiteral(node: Argument): boolean {
  if (node.kind === "array") return node.elements.every(isAllLiteral);
  if (node.kind !== "hash") return isConstant(node);
  return node.entries.every((entry) => entry.kind === "pair" && isAllLiteral(entry.key) && isAllLiteral(entry.value));
}

/** Freezes what a literal has just made. Its strings may come from Ruby's pool. */
function frozenLiteral(m: Machine, value: Value): Value {
  const object = soleObject(value);
  if (!object || object.fixed || object.outside) return value;
  if (object.shape === "string") return pooledString(m, m.heap.read(object).text, "a frozen literal");
  m.heap.put(m.heap.read(object).mapped((part) => frozenLiteral(m, part)));
  freeze(m, object);
  return value;
}
