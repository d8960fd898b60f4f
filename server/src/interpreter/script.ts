// Tells a script, which does its own work, from a library file, which only defines things for others to call.

import type { Node, Program } from "../syntax/tree";

const DECLARATIONS = new Set([
  "require",
  "require_relative",
  "autoload",
  "include",
  "extend",
  "using",
  "private",
  "gem",
  "warn",
  "raise",
]);

export function isScript(program: Program): boolean {
  return !onlyDeclares(program.body, program.text);
}

function onlyDeclares(node: Node | null, text: string): boolean {
  if (!node) return true;
  if (node.kind === "sequence") return node.statements.every((statement) => onlyDeclares(statement, text));
  if (node.kind === "begin") return onlyDeclares(node.body, text);
  if (node.kind === "assign" || node.kind === "operatorAssign") return node.target.kind === "constant";
  if (node.kind === "call") return node.receiver === null && DECLARATIONS.has(node.name);
  if (node.kind === "if") {
    // Code under `if __FILE__ == $0` is a sign that the file is also meant to be required.
    const guardsMain = /\$0|\$PROGRAM_NAME/.test(text.slice(node.condition.start, node.condition.end));
    return guardsMain || (onlyDeclares(node.whenTrue, text) && onlyDeclares(node.whenFalse, text));
  }
  return ["class", "module", "singletonClass", "def", "alias", "undef", "return"].includes(node.kind);
}
