// Puts the value of a named number in place of its name. In a bundle each is a variable, which the engine reads anew.

import ts from "typescript";
import { variableAt } from "./callbacks.mjs";

export function asNumber(node, { checker, padded }) {
  const isMember = ts.isPropertyAccessExpression(node) && !ts.isOptionalChain(node);
  const name = isMember ? node.expression : node;
  if (!ts.isIdentifier(name) || !ts.isInExpressionContext(node) || ts.isPartOfTypeQuery(node)) return null;
  if (ts.isShorthandPropertyAssignment(node.parent)) return null;
  const value = initializerOf(variableAt(name, checker), checker);
  const isFixed = value && (isMember ? ts.isConstAssertion(value) : ts.isNumericLiteral(value));
  const type = isFixed ? checker.getTypeAtLocation(node) : null;
  return type?.isNumberLiteral() ? padded(`(${type.value})`, node.getStart(), node.end) : null;
}

/** Of a `const` at the top level of a file. */
function initializerOf(symbol, checker) {
  const declaration = (symbol?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
    ?.valueDeclaration;
  if (!declaration || !ts.isVariableDeclaration(declaration) || !(declaration.parent.flags & ts.NodeFlags.Const))
    return undefined;
  return ts.isSourceFile(declaration.parent.parent.parent) ? declaration.initializer : undefined;
}
