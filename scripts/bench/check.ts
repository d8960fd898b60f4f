// The CPU time of `aliascope check`, and of RuboCop, against that of only parsing the same files.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { scratchFolder } from "../../test/workspace/scratch-folder";
import { findProgram } from "../find-program";
import { unpackStdlib } from "../unpack-stdlib";
import { lineCount, rubyFilesIn } from "./corpus";
import { count, type Figure, megabytes, seconds } from "./figure";
import { bareParse, usageOf, usageOfCheck } from "./processes";

const TARGET = 5;

/** A shared host changes its pace within a minute, so each run is held against the parses just before and after it. */
const ROUNDS = 9;
const ROUNDS_WITH_NO_TARGET = 3;

/** Prism is the faster of RuboCop's two parsers. */
const RUBOCOP_CONFIGURATION = "AllCops: { TargetRubyVersion: 3.4, ParserEngine: parser_prism, NewCops: disable }\n";

async function library(): Promise<{ folder: string; files: string[] }> {
  const folder = await unpackStdlib();
  return { folder, files: await rubyFilesIn(folder) };
}

export async function* checkSpeed(): AsyncIterable<Figure> {
  const { folder, files } = await library();
  const parses = [bareParse(files).cpuSeconds];
  const typical = (label: string, rounds: number, ...args: string[]): Figure => {
    const runs = Array.from({ length: rounds }, () => {
      const usage = usageOfCheck(...args, folder);
      parses.push(bareParse(files).cpuSeconds);
      const bare = (parses.at(-2) + parses.at(-1)) / 2;
      return { ...usage, bare, ratio: usage.cpuSeconds / bare };
    }).sort((a, b) => a.ratio - b.ratio);
    const { ratio, cpuSeconds, bare, wallSeconds, peakBytes } = runs[rounds >> 1];
    const spread = `${runs[0].ratio.toFixed(1)} to ${runs.at(-1).ratio.toFixed(1)}`;
    const cost = `${seconds(cpuSeconds)} against ${seconds(bare)}, ${seconds(wallSeconds)} by the clock`;
    return { label, ratio, detail: `${spread}; ${cost}, ${megabytes(peakBytes)}` };
  };
  const lines = files.reduce((sum, file) => sum + lineCount(readFileSync(file, "utf8")), 0);
  const jobs = String(availableParallelism());
  yield { ...typical(`check, ${count(files.length)} files, ${count(lines)} lines`, ROUNDS), target: TARGET };
  yield typical("check --no-index", ROUNDS_WITH_NO_TARGET, "--no-index");
  yield typical(`check --jobs ${jobs}`, ROUNDS_WITH_NO_TARGET, "--jobs", jobs);
}

export async function* rubocopSpeed(): AsyncIterable<Figure> {
  const rubocop = findProgram("rubocop");
  if (rubocop === undefined) return yield { label: "RuboCop", detail: "skipped: `rubocop` is not on the PATH" };
  const { files } = await library();
  const cwd = scratchFolder({ ".rubocop.yml": RUBOCOP_CONFIGURATION });
  const version = spawnSync(rubocop, ["--version"], { encoding: "utf8" }).stdout.trim();
  const options = ["--config", ".rubocop.yml", "--only", "Lint", "--cache", "false", "--format", "quiet"];
  const env = { RUBYLIB: __dirname, RUBYOPT: "-rprobe" };
  const { cpuSeconds, output } = usageOf(rubocop, [...options, ...files], { cwd, env });
  if (!output.includes(`${files.length} files inspected`))
    throw new Error(`RuboCop left files out: ${output.slice(-200)}`);
  const bare = bareParse(files).cpuSeconds;
  const detail = `${seconds(cpuSeconds)} against ${seconds(bare)}`;
  yield { label: `RuboCop ${version}, Lint cops, Prism`, ratio: cpuSeconds / bare, detail };
}
