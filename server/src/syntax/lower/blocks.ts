// Lowers blocks and the bodies of lambdas, each in a scope of its own.
import { type Concrete, field } from "../concrete";
import type { Block, Lambda, Span } from "../tree";
import type { Lowering } from "./lowering";
import { NO_PARAMETERS, parametersOf } from "./parameters";
import { bodyOf } from "./rescues";

export function block(lowering: Lowering, node: Concrete): Block {
  return closure(lowering, node, field(node, "parameters"), field(node, "body"));
}

export function lambda(lowering: Lowering, node: Concrete): Lambda {
  const braces = field(node, "body");
  const lowered = closure(lowering, node, field(node, "parameters"), braces && field(braces, "body"));
  return { kind: "lambda", start: node.start, end: node.end, block: lowered };
}

/** The body of `END { }`, which runs at exit. */
export function deferred(lowering: Lowering, node: Concrete): Lambda {
  const { start, end } = node;
  const frame = lowering.scopes.enter("block", node);
  frame.ownsVariables = false;
  const body = lowering.sequence(node, node);
  lowering.scopes.leave();
  const lowered: Block = { kind: "block", start, end, scope: frame.scope, parameters: NO_PARAMETERS, body };
  return { kind: "lambda", start, end, block: lowered };
}

function closure(lowering: Lowering, span: Span, list: Concrete | undefined, statements: Concrete | undefined): Block {
  const frame = lowering.scopes.enter("block", span);
  const written = parametersOf(lowering, list);
  if (!list) frame.implicit = [];
  const body = bodyOf(lowering, span, statements);
  const parameters = frame.implicit?.length ? { ...written, required: frame.implicit } : written;
  lowering.scopes.leave();
  return { kind: "block", start: span.start, end: span.end, scope: frame.scope, parameters, body };
}
