// The small edits from which fixes are made, and whether the text has room for them.

import type { Part } from "../../syntax/children";
import type { Def, Node, Span } from "../../syntax/tree";
import { holdsAny, placementOf } from "../facts/placement";
import { isVariable } from "../facts/written";
import type { Edit, Fix } from "../finding";
import type { Evidence } from "../rule";

export function insertion(offset: number, text: string): Edit {
  return { span: { start: offset, end: offset }, text };
}

/** A fix that the user has to choose, or none where there are no edits that would do. */
export function suggestion(title: string, edits: readonly Edit[] | null): Fix[] {
  return edits && edits.length > 0 ? [{ title, certain: false, edits }] : [];
}

/** The text of the line up to `span`. */
export function textBefore({ interpretation }: Evidence, span: Span): string {
  const { text, start } = interpretation.sources.programAt(span);
  return text.slice(text.lastIndexOf("\n", span.start - start - 1) + 1, span.start - start);
}

/** The rest of the line after `span`. */
export function textAfter({ interpretation }: Evidence, span: Span): string {
  const { text, start } = interpretation.sources.programAt(span);
  const end = text.indexOf("\n", span.end - start);
  return text.slice(span.end - start, end < 0 ? text.length : end);
}

/** What separates a new statement from the one at `span`: a line break and its indentation, if it opens its line. */
export function statementBreak(evidence: Evidence, span: Span): string {
  const before = textBefore(evidence, span);
  return /^[ \t]*$/.test(before) ? `\n${before}` : "; ";
}

/** Another statement can stand beside it. The body of an endless `def` or of `… while x` has room for one only. */
export function hasRoomBeside(evidence: Evidence, statement: Span): boolean {
  const placement = placementOf(evidence);
  const body = placement.parentOf(statement);
  if (body?.kind !== "sequence") return false;
  const owner = placement.parentOf(body);
  if (owner?.kind === "while") return owner.condition.start < body.start;
  return owner?.kind !== "def" || !isEndless(evidence, owner);
}

function isEndless(evidence: Evidence, { nameSpan, body, end }: Def): boolean {
  const last = body.statements.at(-1);
  return last !== undefined && !/\bend$/.test(evidence.source({ start: Math.max(last.end, nameSpan.end), end }));
}

/** A heredoc's body follows the line that opens it, so such code can be neither repeated nor followed by a new line. */
export function opensHeredoc(evidence: Evidence, code: Part): boolean {
  return holdsAny(code, (part) => "parts" in part && evidence.source(part).startsWith("<<"));
}

/** Appends a method call to an expression, in parentheses where it would bind to a part. Null where it takes none. */
export function withCall(evidence: Evidence, node: Node, call: string): Edit[] | null {
  if (!isWrittenOut(evidence, node)) return null;
  if (isPrimary(evidence, node)) return [insertion(node.end, call)];
  return [insertion(node.start, "("), insertion(node.end, `)${call}`)];
}

/** The value of `{ tags: }`, a word of `%w[]`, the `@a` of `"#@a"` and a bare list are no expressions in the text. */
function isWrittenOut(evidence: Evidence, node: Node): boolean {
  if (node.kind === "array") return node.bracketed;
  if (node.kind === "hash") return node.braces;
  const parent = placementOf(evidence).parentOf(node);
  if (parent?.kind === "hash")
    return !parent.entries.some((it) => it.kind === "pair" && it.value === node && it.key.end > node.start);
  if (parent?.kind === "array" && evidence.source(parent).startsWith("%")) return false;
  if (parent?.kind === "super" && parent.implicit) return false;
  if (node.kind === "local" && /^[*&]/.test(node.local.name)) return false;
  return node.kind !== "sequence" && !textBefore(evidence, node).endsWith("#");
}

function isPrimary(evidence: Evidence, node: Node): boolean {
  const { kind } = node;
  if (kind !== "call") return isVariable(node) || ["array", "hash", "constant", "string", "self"].includes(kind);
  if (node.name === "[]") return true;
  if (!/^\w+[?!]?$/.test(node.name)) return false;
  const isCommand = node.args.length > 0 || node.block?.kind === "blockPass";
  return !isCommand || evidence.source({ start: node.nameSpan.end, end: node.end }).startsWith("(");
}
