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

/** The program must load one of the two probes. Status 1 is a linter's way to say that it found something. */
export function usageOf(program: string, args: readonly string[], options: SpawnSyncOptions = {}): Usage {
  const report = path.join(scratchFolder(), "usage.json");
  const env = { ...process.env, ...options.env, BENCH_USAGE: report };
  const start = performance.now();
  const { status, error, stdout, stderr } = spawnSync(program, args, { ...options, env, maxBuffer: 2 ** 30 });
  const wallSeconds = (performance.now() - start) / 1000;
  if (status !== 0 && (status !== 1 || stdout.length === 0)) {
    throw new Error(`${path.basename(program)} failed: ${error?.message ?? stderr.toString()}`);
  }
  return { ...JSON.parse(readFileSync(report, "utf8")), wallSeconds, output: stdout.toString() };
}

export function usageOfCheck(...args: string[]): Usage {
  return usageOf(process.execPath, [NODE_PROBE, path.join(ROOT, "dist", "cli.js"), "check", ...args]);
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
export function serverEditor(...nodeOptions: string[]): ProjectEditor {
  const args = [...nodeOptions, path.join(ROOT, "dist", "server.js"), "--stdio"];
  return new ProjectEditor(spawn(process.execPath, args, { stdio: ["pipe", "pipe", "inherit", "ipc"] }));
}
