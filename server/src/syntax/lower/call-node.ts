// The one place that makes a call, so that every call is listed and has the same shape.
import type { Argument, Call, LocalVariable, Node, Span } from "../tree";
import { EMPTY } from "./lists";
import type { Lowering } from "./lowering";

export const NO_ARGUMENTS: readonly Argument[] = EMPTY;

export function callNode(
  lowering: Lowering,
  { start, end }: Span,
  receiver: Node | null,
  name: string,
  named: Span,
  args: readonly Argument[],
  block: Call["block"] = null,
  safe = false,
  bare = false,
  namedCaptures: readonly LocalVariable[] = EMPTY,
): Call {
  const nameSpan = { start: named.start, end: named.end };
  const call: Call = { kind: "call", start, end, receiver, name, nameSpan, args, block, safe, bare, namedCaptures };
  if (receiver === null) lowering.scopes.frame.scope.usesSelf = true;
  lowering.calls.push(call);
  return call;
}
