// The yardstick for `check`: parses the files named on standard input with web-tree-sitter, and does nothing else.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Language, Parser } from "web-tree-sitter";

await Parser.init();
const grammar = createRequire(import.meta.url).resolve("tree-sitter-ruby/tree-sitter-ruby.wasm");
const parser = new Parser().setLanguage(await Language.load(grammar));
for (const file of readFileSync(0, "utf8").split("\n")) parser.parse(readFileSync(file, "utf8")).delete();
