// Finds the parser's two wasm files on disk and loads them, once for the process.
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { RubyParser } from "../syntax/parser";

let loading: Promise<RubyParser> | undefined;

export function loadParser(): Promise<RubyParser> {
  loading ??= load();
  return loading;
}

async function load(): Promise<RubyParser> {
  const [runtime, grammar] = await Promise.all([readWasm("web-tree-sitter"), readWasm("tree-sitter-ruby")]);
  return RubyParser.load({ runtime, grammar });
}

/** The build puts the file beside the bundle. Run from source, it is in the package of the same name. */
async function readWasm(name: string): Promise<Uint8Array> {
  const bundled = path.join(__dirname, `${name}.wasm`);
  const installed = path.join(__dirname, "..", "..", "..", "node_modules", name, `${name}.wasm`);
  const file = [bundled, installed].find((candidate) => existsSync(candidate));
  if (file === undefined) throw new Error(`The parser's file ${bundled} is missing. Install Aliascope again.`);
  return readFile(file);
}
