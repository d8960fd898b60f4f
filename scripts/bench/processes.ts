// Runs the built product, and the programs that it is compared with, as processes whose cost is measured.

import { spawn, spawnSync, type SpawnSyncOptions } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import path from "node:path";
import { ProjectEditor } from "../../test/lsp/project-editor";
import { scratchFolder } from "../../test/workspace/scratch-folder";
import { ROOT } from "../project";

export const NODE_PROBE = `--require=${path.join(__dirname, "probe.cjs")}`;

export interface Usage {
  /** Of all threads, the engine's compilers and garbage collector included. */
  readonly cpuSeconds: number;
  readonly wallSeconds: number;
  readonly peakBytes: number;
  readonly output: string;
}

/** The program must load one of the two probes. With a report, status 1 or 2 tells of the files, and is no failure. */
export function usageOf(program: string, args: readonly string[], options: SpawnSyncOptions = {}): Usage {
  const report = path.join(scratchFolder(), "usage.json");
  const env = { ...process.env, ...options.env, BENCH_USAGE: report };
  const start = performance.now();
  const { status, error, stdout, stderr } = spawnSync(program, args, { ...options, env, maxBuffer: 2 ** 30 });
  const wallSeconds = (performance.now() - start) / 1000;
  if (status !== 0 && (![1, 2].includes(status) || stdout.length === 0)) {
    throw new Error(`${path.basename(program)} failed: ${error?.message ?? stderr.toString()}`);
  }
  return { ...JSON.parse(readFileSync(report, "utf8")), wallSeconds, output: stdout.toString() };
}

/** A first run, unless `cache` is a folder that an earlier run has filled. */
export function usageOfCheck(args: readonly string[], cache = scratchFolder()): Usage {
  const command = [NODE_PROBE, path.join(ROOT, "dist", "cli.js"), "check", ...args];
  return usageOf(process.execPath, command, { env: { ALIASCOPE_CACHE_DIR: cache } });
}

export function bareParse(files: readonly string[]): Usage {
  return usageOf(process.execPath, [NODE_PROBE, path.join(__dirname, "bare-parse.mjs")], { input: files.join("\n") });
}

/** So far, of a server that has loaded the probe. */
export async function usageOfServer({
  process: server,
}: ProjectEditor): Promise<Pick<Usage, "cpuSeconds" | "peakBytes">> {
  server.send("usage");
  return (await once(server, "message"))[0];
}

/** The server on standard input and output, as VS Code runs it, with a channel to the probe beside them. */
export function serverEditor(nodeOptions: readonly string[] = [], cache = scratchFolder()): ProjectEditor {
  const args = [...nodeOptions, path.join(ROOT, "dist", "server.js"), "--stdio"];
  const env = { ...process.env, ALIASCOPE_CACHE_DIR: cache };
  return new ProjectEditor(spawn(process.execPath, args, { env, stdio: ["pipe", "pipe", "inherit", "ipc"] }));
}
