// Lint rules: strict and typed on the source, lighter on tests and scripts, and the layer order of the architecture.

import { builtinModules } from "node:module";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** From the top down. A layer imports only from those after it. */
const LAYERS = [
  "playground",
  "cli",
  "client",
  "webview",
  "server/src/lsp",
  "server/src/workspace",
  "server/src/views",
  "server/src/rules",
  "server/src/models",
  "server/src/interpreter",
  "server/src/effects",
  "server/src/heap",
  "server/src/project",
  "server/src/syntax",
];

/** Tables that import nothing, so that any layer may read them. */
const TABLES = ["server/src/models/method-facts.ts", "server/src/conventions.ts"];

/** Within a layer, the folders that each folder must not import. It may name the types of `typesOf`. */
const FOLDERS = {
  "server/src/interpreter/state": { typesOf: ["evaluation", "calls", "unseen", "loading", "interpret"] },
  "server/src/interpreter/evaluation": { typesOf: ["loading", "interpret"] },
  "server/src/interpreter/calls": { typesOf: ["loading", "interpret"] },
  "server/src/rules/facts": { nothingOf: ["checks", "check"] },
  "server/src/rules/fixes": { nothingOf: ["checks", "check"] },
  ...Object.fromEntries(
    ["objects", "strings", "collections", "enumerators", "stdlib"].map((folder) => [
      `server/src/models/${folder}`,
      { nothingOf: ["rails", "testing"] },
    ]),
  ),
};

/** These can run in a browser, except for the files that start them on Node. */
const PORTABLE_LAYERS = LAYERS.filter((layer) => layer !== "cli");
const NODE_FILES = {
  "server/src/workspace": ["server/src/workspace/host/node/**", "server/src/workspace/source-encoding.ts"],
  "server/src/lsp": ["server/src/lsp/{main,node-server}.ts"],
  client: ["client/src/extension.ts"],
};

const CONFINED_MODULES = [
  { name: "tree-sitter", regex: "^(web-)?tree-sitter", layers: ["server/src/syntax"] },
  {
    name: "The protocol",
    regex: "^vscode-(languageserver|jsonrpc)(?!-textdocument)",
    layers: ["server/src/lsp", "client", "playground"],
  },
  { name: "The VS Code API", regex: "^vscode(-languageclient.*)?$", layers: ["client"] },
  {
    name: "The Node API",
    regex: `^(node:.*|${builtinModules.join("|")})$`,
    layers: LAYERS.filter((layer) => !PORTABLE_LAYERS.includes(layer)),
  },
];

function layerPatterns(layer, top = layer) {
  const upward = LAYERS.slice(0, LAYERS.indexOf(top)).map((above) => ({
    regex: `^(\\.\\./)+${above.startsWith("server/") ? `(server/src/)?${above.split("/").at(-1)}` : above}(/(?!method-facts$)|$)`,
    message: `Imports point down the layers, and ${above} is above ${layer}.`,
  }));
  const confined = CONFINED_MODULES.filter(({ layers }) => !layers.includes(layer)).map(({ name, regex, layers }) => ({
    regex,
    message: `${name} belongs in ${layers.join(", ")}.`,
  }));
  return [...upward, ...confined];
}

function restrict(files, patterns) {
  return { files, rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] } };
}

function layerRules(layer) {
  const files = [`${layer}/**`];
  const nodeGlobals = PORTABLE_LAYERS.includes(layer)
    ? ["process", "Buffer", "__dirname", "__filename", "require"]
    : [];
  return [
    restrict(files, layerPatterns(layer)),
    { files, rules: { "no-restricted-globals": ["error", ...nodeGlobals] } },
  ];
}

function nodeFileRules([layer, files]) {
  const patterns = layerPatterns(layer).filter(({ message }) => !message.startsWith("The Node API"));
  return [restrict(files, patterns), { files, rules: { "no-restricted-globals": "off" } }];
}

function folderRules([folder, { nothingOf = [], typesOf = [] }]) {
  const layer = LAYERS.find((it) => folder.startsWith(`${it}/`));
  const siblings = [...nothingOf, ...typesOf].map((sibling) => ({
    regex: `^\\.\\./${sibling}(/|$)`,
    allowTypeImports: typesOf.includes(sibling),
    message: `${folder} lies below ${sibling}.`,
  }));
  return restrict([`${folder}/**`], [...layerPatterns(layer), ...siblings]);
}

export default defineConfig(
  globalIgnores(["dist/", ".cache/", ".vscode-test/"]),
  {
    extends: [js.configs.recommended, typescript.configs.recommended],
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["{cli,client,playground,webview,server}/**/*.{ts,tsx}"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
      "@typescript-eslint/consistent-type-imports": ["error", { fixStyle: "inline-type-imports" }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/no-unnecessary-condition": ["error", { allowConstantLoopConditions: true }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
      "@typescript-eslint/restrict-template-expressions": [
        "error",
        { allowNumber: true, allowAny: false, allowBoolean: false, allowNullish: false, allowRegExp: false },
      ],
    },
  },
  LAYERS.flatMap(layerRules),
  Object.entries(NODE_FILES).flatMap(nodeFileRules),
  Object.entries(FOLDERS).map(folderRules),
  // The interpreter's entry hands it the models, which are written in its terms.
  restrict(["server/src/interpreter/interpret.ts"], layerPatterns("server/src/interpreter", "server/src/models")),
  restrict(TABLES, [{ regex: ".", message: "A table imports nothing." }]),
  {
    files: ["test/**", "scripts/**", "*.mjs"],
    languageOptions: { globals: { ...globals.node, ...globals.mocha } },
  },
);
