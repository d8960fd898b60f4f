// Gives arrays, and records of one type, a single hidden class. The engine has another for an array that is still empty,
// for the result of `map`, and for each spread's copy, and it throws a function's compiled code away at each new one.

import ts from "typescript";

const ARRAY_METHODS = new Set(["map", "flatMap"]);

/** The interfaces that most of the interpreter reads. None may have an optional property. */
const RECORDS = new Set(["Value", "List", "Table", "Entry", "Pair", "Invocation", "Arguments"]);

export function inOneShape(node, tools) {
  if (ts.isArrayLiteralExpression(node)) return node.getText() === "[]" ? "emptyArray$()" : null;
  if (ts.isCallExpression(node)) return arrayMethod(node, tools);
  return ts.isObjectLiteralExpression(node) ? recordCopy(node, tools) : null;
}

function arrayMethod(node, { arrayCall, padded, rewritten }) {
  const { array, method, argument } = arrayCall(node) ?? {};
  if (!ARRAY_METHODS.has(method)) return null;
  const start = padded(`${method}$(${rewritten(array)},`, node.getStart(), argument.getStart());
  return `${padded(`${start} ${rewritten(argument)}`, node.getStart(), node.end)})`;
}

/** `{ ...record, changed }` is made once more, as a plain literal. Other copies start from an empty object. */
function recordCopy(node, { checker, copied }) {
  const [first] = node.properties;
  if (!first || !ts.isSpreadAssignment(first)) return null;
  const record = checker.getTypeAtLocation(first.expression);
  const names = record.getProperties().map(({ name }) => name);
  const addsNone = checker.getTypeAtLocation(node).getProperties().length === names.length;
  const literal = `{ ${names.join(", ")} }`;
  if (RECORDS.has(record.symbol?.name) && addsNone) return `((${literal}) => (${literal}))(${copied(node)})`;
  return `{ ...null,${copied(node).slice(1)}`;
}
