// Lowers lists of arguments and elements: splats, trailing keywords, a passed block and forwarding.
import { type Concrete, field, spanOf } from "../concrete";
import type { Argument, BlockPass, DoubleSplat, HashLiteral, Node, Pair, Span } from "../tree";
import { matchOutside } from "./assignments";
import { trimmed } from "./lists";
import type { Lowering } from "./lowering";
import { shorthandValue } from "./names";

export interface LoweredArguments {
  readonly args: readonly Argument[];
  readonly blockPass: BlockPass | null;
}

/** What a call, `super`, `yield` or `return` is given, with or without parentheses. */
export function argumentsIn(lowering: Lowering, list: Concrete): LoweredArguments {
  const isBare = list.start === list.children[0]?.start;
  // The grammar reads `f 1 in y` as `f((1 in y))`. Ruby refuses it, or in a few places reads `(f 1) in y`.
  for (const node of list.children)
    if (isBare && matchOutside(node).type === "test_pattern") lowering.errors.push(spanOf(node));
  return argumentsOf(lowering, list.children);
}

export function argumentsOf(lowering: Lowering, nodes: readonly Concrete[]): LoweredArguments {
  const args: Argument[] = [];
  let keywords: (Pair | DoubleSplat)[] | null = null;
  let blockPass: BlockPass | null = null;
  for (const node of nodes) {
    const { start, end } = node;
    switch (node.type) {
      case "pair":
      case "hash_splat_argument":
        (keywords ??= []).push(hashEntry(lowering, node));
        break;
      case "block_argument":
        blockPass = { kind: "blockPass", start, end, value: operand(lowering, node, "&") };
        break;
      case "forward_argument":
        args.push({ kind: "splat", start, end, value: forwarded(lowering, node, "*") });
        (keywords ??= []).push({ kind: "doubleSplat", start, end, value: forwarded(lowering, node, "**") });
        blockPass = { kind: "blockPass", start, end, value: forwarded(lowering, node, "&") };
        break;
      default:
        args.push(argument(lowering, node));
    }
  }
  if (keywords) args.push(keywordHash(trimmed(keywords)));
  return { args: trimmed(args), blockPass };
}

export function argument(lowering: Lowering, node: Concrete): Argument {
  if (node.type !== "splat_argument") return lowering.node(node);
  return { kind: "splat", start: node.start, end: node.end, value: operand(lowering, node, "*") };
}

export function keywordHash(entries: readonly (Pair | DoubleSplat)[]): HashLiteral {
  return { kind: "hash", start: entries[0]?.start ?? 0, end: entries.at(-1)?.end ?? 0, entries, braces: false };
}

export function hashEntry(lowering: Lowering, node: Concrete): Pair | DoubleSplat {
  const { start, end } = node;
  if (node.type === "hash_splat_argument") {
    return { kind: "doubleSplat", start, end, value: operand(lowering, node, "**") };
  }
  const written = field(node, "key");
  if (node.type !== "pair" || !written) return { kind: "doubleSplat", start, end, value: lowering.node(node) };

  let key = lowering.node(written);
  if (key.kind === "string" && lowering.text.charAt(written.end) === ":") {
    key = { kind: "symbol", start: key.start, end: key.end, parts: key.parts };
  }
  const value = lowering.optionalField(node, "value") ?? shorthandValue(lowering, written);
  return { kind: "pair", start, end, key, value };
}

function operand(lowering: Lowering, node: Concrete, sigil: string): Node {
  const value = node.children[0];
  return value ? lowering.node(value) : forwarded(lowering, node, sigil);
}

function forwarded(lowering: Lowering, span: Span, sigil: string): Node {
  const local = lowering.scopes.home.names.get(sigil);
  return local ? lowering.scopes.read(local, span) : lowering.invalid(span);
}
