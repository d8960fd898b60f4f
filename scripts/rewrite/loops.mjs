// Makes loops over arrays, and patterns that take arrays apart, use indices. Until the engine has optimised a function it
// makes an iterator for each, and most of the analysis runs too briefly to be optimised.

import ts from "typescript";

export function byIndex(node, tools) {
  const { holdsArray } = tools;
  if (ts.isForOfStatement(node) && !node.awaitModifier && holdsArray(node.expression)) return loop(node, tools);
  const isPlainPattern = ts.isArrayBindingPattern(node) && node.elements.every((it) => !it.dotDotDotToken);
  return isPlainPattern && holdsArray(node) ? pattern(node, tools) : null;
}

function loop(node, { padded, rewritten }) {
  const { initializer, expression, statement } = node;
  const [list, index] = [`list$${node.pos}`, `index$${node.pos}`];
  const head = `for (let ${index} = 0, ${list} = ${rewritten(expression)}; ${index} < ${list}.length; ${index}++)`;
  const before = `${head} { ${rewritten(initializer)} = ${list}[${index}];`;
  return `${padded(before, node.getStart(), statement.getStart())} ${rewritten(statement)} }`;
}

function pattern(node, { copied, padded }) {
  const parts = node.elements.flatMap((it, index) => (ts.isOmittedExpression(it) ? [] : `${index}: ${copied(it)}`));
  return padded(`{ ${parts.join(", ")} }`, node.getStart(), node.end);
}
