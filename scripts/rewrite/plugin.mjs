// Rewrites the analysis into forms that do the same and that the engine runs sooner. Lines keep their numbers.

import { fileURLToPath } from "node:url";
import ts from "typescript";
import { asLoop, variableAt } from "./callbacks.mjs";
import { asNumber } from "./constants.mjs";
import { byIndex } from "./loops.mjs";
import { inOneShape } from "./shapes.mjs";

const ARRAYS = fileURLToPath(new URL("arrays.mjs", import.meta.url));

/** esbuild's options for a bundle of the files that `entry` leads to. */
export function rewriting(entry, tsconfig) {
  const { config } = ts.readConfigFile(tsconfig, ts.sys.readFile);
  const program = ts.createProgram([entry], ts.convertCompilerOptionsFromJson(config.compilerOptions, ".").options);
  const load = ({ path }) => {
    const file = program.getSourceFile(path);
    return file && { contents: rewrite(file, program.getTypeChecker()), loader: "ts" };
  };
  return {
    inject: [ARRAYS],
    plugin: { name: "rewrite", setup: (bundler) => bundler.onLoad({ filter: /\.ts$/ }, load) },
  };
}

export function rewrite(file, checker) {
  const isArray = (type) =>
    type.isUnion() ? type.types.every(isArray) : checker.isArrayType(type) || checker.isTupleType(type);
  const holdsArray = (node) => isArray(checker.getTypeAtLocation(node));

  /** The parts of `array.method(argument)`; null for any other node. */
  const arrayCall = (node) => {
    if (!ts.isCallExpression(node) || ts.isOptionalChain(node) || node.arguments.length !== 1) return null;
    const { expression: called } = node;
    if (!ts.isPropertyAccessExpression(called) || !holdsArray(called.expression)) return null;
    return { array: called.expression, method: called.name.text, argument: node.arguments[0] };
  };

  /** The text from `start` to the node's end, with its children rewritten. */
  const copied = (node, start = node.getStart(file)) => {
    let text = "";
    ts.forEachChild(node, (child) => {
      text += file.text.slice(start, child.getStart(file)) + rewritten(child);
      start = child.end;
    });
    return text + file.text.slice(start, node.end);
  };

  /** The text, with as many line breaks as the stretch that it replaces. */
  const padded = (text, start, end) => {
    const breaks = (some) => some.split("\n").length;
    return text + "\n".repeat(Math.max(0, breaks(file.text.slice(start, end)) - breaks(text)));
  };

  const rewritten = (node) =>
    asNumber(node, tools) ?? byIndex(node, tools) ?? asLoop(node, tools) ?? inOneShape(node, tools) ?? copied(node);
  const appended = [];
  const append = (text) => appended.push(text);
  const reassigned = reassignedIn(file, checker);
  const isReassigned = (symbol) => reassigned.has(symbol);
  const tools = { checker, holdsArray, arrayCall, isReassigned, copied, padded, rewritten, append };
  return [copied(file, 0), ...appended].join("\n");
}

function reassignedIn(file, checker) {
  const symbols = new Set();
  const visit = (node) => {
    if (ts.isIdentifier(node) && ts.isAssignmentTarget(node)) symbols.add(variableAt(node, checker));
    ts.forEachChild(node, visit);
  };
  visit(file);
  return symbols;
}
