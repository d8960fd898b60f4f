// Runs the built command as a user does.

import { spawnSync } from "node:child_process";
import path from "node:path";
import "../scratch-cache";

export const CLI = path.join(__dirname, "../../dist/cli.js");
export const RULE = "shared-hash-default";

export function aliascope(folder: string, args: string[], input?: string | Buffer) {
  const options = { cwd: folder, input, encoding: "utf8", maxBuffer: 2 ** 28, timeout: 100_000 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options);
  return { status, stdout, stderr };
}

/** `check --format json`, with the findings of one rule also as `path:line:column`. */
export function checkJson(folder: string, args: string[] = [], input?: string | Buffer) {
  const run = aliascope(folder, ["check", "--format", "json", ...args], input);
  const report = JSON.parse(run.stdout);
  const findings = report.findings.filter(({ rule }) => rule === RULE);
  return { ...run, report, findings, places: findings.map(({ path, line, column }) => `${path}:${line}:${column}`) };
}
