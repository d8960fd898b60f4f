// Lint rules: strict and typed on the source, lighter on tests and scripts, and the layer order of the architecture.

import { builtinModules } from "node:module";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** From the top down. A layer imports only from those after it. */
const LAYERS = [
  "cli",
  "client",
  "webview",
  "server/src/lsp",
  "server/src/workspace",
  "server/src/views",
  "server/src/rules",
  "server/src/interpreter",
  "server/src/heap",
  "server/src/project",
  "server/src/syntax",
];

/** These can run in a browser. */
const PORTABLE_LAYERS = ["webview", ...LAYERS.slice(LAYERS.indexOf("server/src/views"))];

const CONFINED_MODULES = [
  { name: "tree-sitter", regex: "^(web-)?tree-sitter", layers: ["server/src/syntax"] },
  {
    name: "The protocol",
    regex: "^vscode-(languageserver|jsonrpc)(?!-textdocument)",
    layers: ["server/src/lsp", "client"],
  },
  { name: "The VS Code API", regex: "^vscode(-languageclient.*)?$", layers: ["client"] },
  {
    name: "The Node API",
    regex: `^(node:.*|${builtinModules.join("|")})$`,
    layers: LAYERS.filter((layer) => !PORTABLE_LAYERS.includes(layer)),
  },
];

function layerRules(layer, index) {
  const upward = LAYERS.slice(0, index).map((above) => ({
    regex: `^(\\.\\./)+${above.startsWith("server/") ? `(server/src/)?${above.split("/").at(-1)}` : above}(/|$)`,
    message: `Imports point down the layers, and ${above} is above ${layer}.`,
  }));
  const confined = CONFINED_MODULES.filter(({ layers }) => !layers.includes(layer)).map(({ name, regex, layers }) => ({
    regex,
    message: `${name} belongs in ${layers.join(", ")}.`,
  }));
  const nodeGlobals = PORTABLE_LAYERS.includes(layer)
    ? ["process", "Buffer", "__dirname", "__filename", "require"]
    : [];
  return {
    files: [`${layer}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns: [...upward, ...confined] }],
      "no-restricted-globals": ["error", ...nodeGlobals],
    },
  };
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
    files: ["{cli,client,webview,server}/**/*.{ts,tsx}"],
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
  LAYERS.map(layerRules),
  {
    files: ["test/**", "scripts/**", "*.mjs"],
    languageOptions: { globals: { ...globals.node, ...globals.mocha } },
  },
);
