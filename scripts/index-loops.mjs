// Rewrites loops over arrays, and patterns that take arrays apart, to use indices. Until the engine has optimised a
// function it makes an iterator for each, and most of the analysis runs too briefly to be optimised. Lines keep their numbers.

import ts from "typescript";

/** An esbuild plugin for the files that `entry` leads to. */
export function indexLoops(entry, tsconfig) {
  const { config } = ts.readConfigFile(tsconfig, ts.sys.readFile);
  const program = ts.createProgram([entry], ts.convertCompilerOptionsFromJson(config.compilerOptions, ".").options);
  const load = ({ path }) => {
    const file = program.getSourceFile(path);
    return file && { contents: withIndices(file, program.getTypeChecker()), loader: "ts" };
  };
  return { name: "index loops", setup: (bundler) => bundler.onLoad({ filter: /\.ts$/ }, load) };
}

export function withIndices(file, checker) {
  const isArray = (type) =>
    type.isUnion() ? type.types.every(isArray) : checker.isArrayType(type) || checker.isTupleType(type);
  const holdsArray = (node) => isArray(checker.getTypeAtLocation(node));

  /** The text from `start` to the node's end, with its children rewritten. */
  const copied = (node, start = node.getStart(file)) => {
    let text = "";
    ts.forEachChild(node, (child) => {
      text += file.text.slice(start, child.getStart(file)) + rewritten(child);
      start = child.end;
    });
    return text + file.text.slice(start, node.end);
  };

  const loop = (node) => {
    const { initializer, expression, statement } = node;
    const [list, index] = [`list$${node.pos}`, `index$${node.pos}`];
    const head = `for (let ${index} = 0, ${list} = ${rewritten(expression)}; ${index} < ${list}.length; ${index}++)`;
    const before = `${head} { ${rewritten(initializer)} = ${list}[${index}];`;
    return `${padded(before, file.text.slice(node.getStart(file), statement.getStart(file)))} ${rewritten(statement)} }`;
  };

  const pattern = (node) => {
    const parts = node.elements.flatMap((it, index) => (ts.isOmittedExpression(it) ? [] : `${index}: ${copied(it)}`));
    return padded(`{ ${parts.join(", ")} }`, node.getText(file));
  };

  const rewritten = (node) => {
    if (ts.isForOfStatement(node) && !node.awaitModifier && holdsArray(node.expression)) return loop(node);
    const isPlainPattern = ts.isArrayBindingPattern(node) && node.elements.every((it) => !it.dotDotDotToken);
    return isPlainPattern && holdsArray(node) ? pattern(node) : copied(node);
  };
  return copied(file, 0);
}

function padded(text, original) {
  const breaks = (some) => some.split("\n").length;
  return text + "\n".repeat(Math.max(0, breaks(original) - breaks(text)));
}
