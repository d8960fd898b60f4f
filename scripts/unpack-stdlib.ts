// Copies Ruby's standard library out of the CRuby wasm package into .cache/stdlib, as real input for checks.
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readFile, rename, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { setFlagsFromString } from "node:v8";
import { WASI } from "node:wasi";
import { RubyVM } from "@ruby/wasm-wasi";

const CACHE = path.join(__dirname, "..", ".cache");

// The package keeps its library in a file system that only the Ruby inside it can read.
const READ_LIBRARY = `
  require "json"
  require "rbconfig"
  { "" => RbConfig::CONFIG["rubylibdir"], "gems/" => "#{Gem.default_dir}/gems" }.flat_map do |prefix, base|
    Dir.glob("**/*.rb", base:).map { |name| [prefix + name, File.read("#{base}/#{name}", encoding: "UTF-8")] }
  end.to_h.to_json
`;

/** CRuby 3.4 in this process, with no access to the disk. */
export async function startRuby(): Promise<RubyVM> {
  // Node 20 crashes when it collects garbage inside a fast call to WASI.
  setFlagsFromString("--no-turbo-fast-api-calls");
  const wasm = await readFile(require.resolve("@ruby/3.4-wasm-wasi/dist/ruby+stdlib.wasm"));
  const wasip1 = new WASI({ version: "preview1", returnOnExit: true });
  const { vm } = await RubyVM.instantiateModule({ module: await WebAssembly.compile(wasm), wasip1 });
  return vm;
}

/** Returns the folder that holds the standard library (its bundled gems are under gems/), unpacking it if need be. */
export async function unpackStdlib(): Promise<string> {
  const folder = path.join(CACHE, "stdlib");
  if (existsSync(folder)) return folder;

  // Filled aside and then renamed, so that an interrupted or concurrent run leaves no half library.
  await mkdir(CACHE, { recursive: true });
  const partial = await mkdtemp(path.join(CACHE, "stdlib-"));
  try {
    const ruby = await startRuby();
    const files = JSON.parse(ruby.eval(READ_LIBRARY).toString()) as Record<string, string>;
    for (const [name, text] of Object.entries(files)) {
      await mkdir(path.dirname(path.join(partial, name)), { recursive: true });
      await writeFile(path.join(partial, name), text);
    }
    await rename(partial, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    await rm(partial, { recursive: true, force: true });
  }
  return folder;
}

if (require.main === module) void unpackStdlib().then(console.log);
