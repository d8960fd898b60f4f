// Prints a tree as an s-expression. A local is its name, and a call starts with a dot.
import type { Node, Parameters } from "../../server/src/syntax/tree";

const UNPRINTED = new Set(["kind", "start", "end", "scope", "nameSpan", "bare"]);

export function print(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(print).join(" ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const node = value as Node;
  if (node.kind === "local") return node.local.name;
  if (node.kind === "number") return String(node.value);
  if (node.kind === "sequence") return `{${node.statements.map(print).join("; ")}}`;
  if (node.kind === "call") {
    const passed = [...node.args, ...(node.block ? [node.block] : [])].map(print);
    const called = `${node.receiver ? print(node.receiver) : ""}${node.safe ? "&." : "."}${node.name}`;
    return passed.length > 0 ? `${called}(${passed.join(" ")})` : called;
  }
  const fields = Object.entries<unknown>({ ...value })
    .filter(([key, field]) => !UNPRINTED.has(key) && field !== false)
    .map(([key, field]) => {
      if (key === "parameters") return printParameters(field as Parameters);
      return field === true ? key : print(field);
    });
  return `(${("kind" in value ? [node.kind, ...fields] : fields).join(" ")})`;
}

function printParameters(parameters: Parameters): string {
  const filled = Object.entries<unknown>({ ...parameters }).filter(([, field]) => field && print(field) !== "[]");
  return `|${filled.map(([key, field]) => (key === "required" ? print(field) : `${key}:${print(field)}`)).join(" ")}|`;
}
