// Turns `array.some((it) => test)` and its kin into a call of a loop of their own, which is added at the end of the file.
// Each call would otherwise make a closure, and move the variables that it captures to the heap.

import ts from "typescript";

/** For each method: what comes before the loop, what a pass does with the callback's `value`, and the result. */
const LOOPS = {
  some: ["", (value) => `if (${value}) return true;`, "false"],
  every: ["", (value) => `if (!${value}) return false;`, "true"],
  find: ["", (value) => `if (${value}) return item$;`, "undefined"],
  findIndex: ["", (value) => `if (${value}) return index$;`, "-1"],
  filter: ["const all$ = emptyArray$();", (value) => `if (${value}) all$.push(item$);`, "all$"],
  map: ["const all$ = array$.slice();", (value) => `all$[index$] = ${value};`, "all$"],
  flatMap: ["const all$ = emptyArray$();", (value) => `addFlat$(all$, ${value});`, "all$"],
};

export function asLoop(node, tools) {
  const { arrayCall, padded, rewritten, append } = tools;
  const { array, method, argument: callback } = arrayCall(node) ?? {};
  const captured = Object.hasOwn(LOOPS, method) && isPlainArrow(callback) ? capturedBy(callback, tools) : null;
  if (!captured) return null;

  const name = `${method}$${callback.pos}`;
  const names = [...captured].filter((it) => it !== "this").join(", ");
  const [before, pass, result] = LOOPS[method];
  const bound = callback.parameters.map((it, index) => `let ${rewritten(it.name)} = ${["item$", "index$"][index]};`);
  const skipsHole = name.startsWith("find") ? "" : "if (item$ === undefined && !(index$ in array$)) continue;";
  append(`function ${name}(array$, ${names}) { ${before}
    for (let index$ = 0, length$ = array$.length; index$ < length$; index$++) {
      const item$ = array$[index$]; ${skipsHole} ${bound.join(" ")} ${pass(`(${rewritten(callback.body)})`)}
    }
    return ${result};
  }`);
  const start = captured.has("this") ? `${name}.call(this, ` : `${name}(`;
  return `${padded(`${start}${rewritten(array)}, ${names}`, node.getStart(), node.end)})`;
}

function isPlainArrow(node) {
  if (!ts.isArrowFunction(node) || ts.isBlock(node.body) || node.modifiers || node.parameters.length > 2) return false;
  return node.parameters.every((it) => !it.dotDotDotToken && !it.initializer);
}

/** The names that it takes from the functions around it. Null unless each has its last value by the time of the call. */
function capturedBy(callback, { checker, isReassigned }) {
  const names = new Set();
  let isSettled = true;
  const visit = (node) => {
    if (ts.isTypeNode(node)) return;
    if (node.kind === ts.SyntaxKind.ThisKeyword) names.add("this");
    else if (node.kind === ts.SyntaxKind.SuperKeyword) isSettled = false;
    const symbol = ts.isIdentifier(node) ? variableAt(node, checker) : undefined;
    const declaration = symbol?.valueDeclaration;
    if (declaration && isAround(callback, declaration)) {
      names.add(node.text);
      isSettled &&= !isReassigned(symbol) && (declaration.end <= callback.pos || ts.isFunctionDeclaration(declaration));
    }
    ts.forEachChild(node, visit);
  };
  visit(callback);
  return isSettled ? names : null;
}

/** The variable, function or class that an identifier reads or assigns. */
export function variableAt(node, checker) {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return checker.getShorthandAssignmentValueSymbol(parent);
  return parent.name === node || parent.propertyName === node ? undefined : checker.getSymbolAtLocation(node);
}

/** It lies in the callback's file, outside the callback, and not at the top level. */
function isAround(callback, declaration) {
  if (declaration.getSourceFile() !== callback.getSourceFile()) return false;
  const isInside = callback.pos <= declaration.pos && declaration.end <= callback.end;
  const opensScope = (it) => ts.isFunctionLike(it) || ts.isBlock(it) || ts.isIterationStatement(it, false);
  return !isInside && ts.findAncestor(declaration.parent, opensScope) !== undefined;
}
