// Loads the parser from its WebAssembly files, once for each thread.

import { RubyParser } from "../syntax/parser";
import { files } from "./host";

let loading: Promise<RubyParser> | undefined;

export function loadParser(): Promise<RubyParser> {
  loading ??= load();
  return loading;
}

async function load(): Promise<RubyParser> {
  const [runtime, grammar, templates] = await Promise.all([
    files.readWasm("web-tree-sitter"),
    files.readWasm("tree-sitter-ruby"),
    files.readWasm("tree-sitter-embedded_template"),
  ]);
  return RubyParser.load({ runtime, grammar, templates });
}
