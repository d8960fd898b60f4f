// The CPU time of a first `aliascope check` of a folder, against only parsing the same files, and against RuboCop.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { scratchFolder } from "../../test/workspace/scratch-folder";
import { findProgram } from "../find-program";
import { lineCount, rubyFilesIn } from "./corpus";
import { count, type Figure, megabytes, seconds } from "./figure";
import { bareParse, usageOf, usageOfCheck } from "./processes";

const RUBOCOP_TARGET = 1;
const MOST_BYTES = 600 * 2 ** 20;

/** A shared host changes its pace within a minute, so each run is held against the parses just before and after it. */
const ROUNDS = 3;

/** Prism is the faster of RuboCop's two parsers. */
const RUBOCOP_CONFIGURATION = "AllCops: { TargetRubyVersion: 3.4, ParserEngine: parser_prism, NewCops: disable }\n";

export async function* checkSpeed(folder: string): AsyncIterable<Figure> {
  const files = await rubyFilesIn(folder);
  const parses = [bareParse(files).cpuSeconds];
  const run = (...options: string[]) => {
    const { cpuSeconds, wallSeconds, peakBytes } = usageOfCheck([...options, folder]);
    parses.push(bareParse(files).cpuSeconds);
    const bare = (parses.at(-2) + parses.at(-1)) / 2;
    const cost = `${seconds(cpuSeconds)} against ${seconds(bare)}, ${seconds(wallSeconds)} by the clock`;
    return { ratio: cpuSeconds / bare, detail: `${cost}, ${megabytes(peakBytes)}`, peakBytes };
  };
  const lines = files.reduce((sum, file) => sum + lineCount(readFileSync(file, "utf8")), 0);
  const runs = Array.from({ length: ROUNDS }, () => run()).sort((a, b) => a.ratio - b.ratio);
  yield { label: `check, ${count(files.length)} files, ${count(lines)} lines`, ...runs[ROUNDS >> 1] };
  const peak = Math.max(...runs.map(({ peakBytes }) => peakBytes));
  const label = `  peak memory, as a share of ${megabytes(MOST_BYTES)}`;
  yield { label, ratio: peak / MOST_BYTES, target: 1, detail: `${megabytes(peak)} resident` };
  yield { label: "check --no-index", ...run("--no-index") };
  const jobs = String(availableParallelism());
  yield { label: `check --jobs ${jobs}`, ...run("--jobs", jobs) };
}

export async function* againstRubocop(folder: string): AsyncIterable<Figure> {
  const rubocop = findProgram("rubocop");
  if (rubocop === undefined) return yield { label: "RuboCop", detail: "skipped: `rubocop` is not on the PATH" };
  const files = await rubyFilesIn(folder);
  const cwd = scratchFolder({ ".rubocop.yml": RUBOCOP_CONFIGURATION });
  const version = spawnSync(rubocop, ["--version"], { encoding: "utf8" }).stdout.trim();
  const options = ["--config", ".rubocop.yml", "--only", "Lint", "--cache", "false", "--format", "simple"];
  const env = { RUBYLIB: __dirname, RUBYOPT: "-rprobe" };
  const before = usageOfCheck([folder]).cpuSeconds;
  const { cpuSeconds, output } = usageOf(rubocop, [...options, ...files], { cwd, env });
  if (!output.includes(`${files.length} files inspected`)) {
    throw new Error(`RuboCop left files out: ${output.slice(-200)}`);
  }
  const ours = (before + usageOfCheck([folder]).cpuSeconds) / 2;
  const detail = `${seconds(ours)} against ${seconds(cpuSeconds)}`;
  yield { label: `RuboCop ${version}, Lint cops, Prism`, ratio: ours / cpuSeconds, target: RUBOCOP_TARGET, detail };
}
