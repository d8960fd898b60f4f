// Lowers numbers, arrays, hashes, ranges and lambdas.
import type { Concrete } from "../concrete";
import { insert } from "../patches";
import { lineBreakRepair } from "../repairs";
import type { NumberLiteral, Span } from "../tree";
import { argumentsOf, hashEntry } from "./arguments";
import { lambda } from "./blocks";
import type { Lowering, Rules } from "./lowering";

const JUMPS: ReadonlySet<string> = new Set(["return", "break", "next"]);

export const LITERAL_RULES: Rules = {
  integer,
  float: (lowering, node) => number(node, "float", Number(lowering.textOf(node).replaceAll("_", ""))),
  rational: (_, node) => number(node, "other", null),
  complex: (_, node) => number(node, "other", null),
  array: (lowering, { start, end, children }) => {
    return { kind: "array", start, end, elements: argumentsOf(lowering, children).args, bracketed: true };
  },
  hash: (lowering, { start, end, children }) => {
    return { kind: "hash", start, end, entries: children.map((child) => hashEntry(lowering, child)), braces: true };
  },
  range: (lowering, node) => {
    // `return ..1` returns a range. The grammar reads one that begins with the `return`.
    const [first, dots] = node.children;
    if (first && dots && JUMPS.has(first.type) && first.children.length === 0)
      lowering.repairs.push(insert(dots.start, " ("), insert(node.end, ")"));
    const from = lowering.optionalField(node, "begin");
    const to = lowering.optionalField(node, "end");
    const joined = to === null ? lowering.repairAt(node.end, lineBreakRepair) : null;
    if (joined) lowering.misread(node, joined);
    const exclusive = node.children.some((child) => child.type === "token" && lowering.textOf(child) === "...");
    return { kind: "range", start: node.start, end: node.end, from, to, exclusive };
  },
  lambda,
};

function number({ start, end }: Span, type: NumberLiteral["type"], value: number | null): NumberLiteral {
  return { kind: "number", start, end, type, value };
}

function integer(lowering: Lowering, node: Concrete): NumberLiteral {
  let digits = lowering.textOf(node);
  // JavaScript shares Ruby's 0x, 0b and 0o, but reads 017 as decimal and lacks 0d.
  if (digits.length > 1)
    digits = digits
      .replaceAll("_", "")
      .replace(/^0(?=\d)/, "0o")
      .replace(/^0d/i, "");
  const value = Number(digits);
  return number(node, "integer", Number.isSafeInteger(value) ? value : null);
}
