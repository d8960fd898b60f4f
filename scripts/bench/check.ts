// The CPU time of `aliascope check`, and of RuboCop, against that of only parsing the same files.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { scratchFolder } from "../../test/workspace/scratch-folder";
import { findProgram } from "../find-program";
import { unpackStdlib } from "../unpack-stdlib";
import { lineCount, rubyFilesIn } from "./corpus";
import { count, type Figure, median, megabytes, seconds } from "./figure";
import { bareParse, type Usage, usageOf, usageOfCheck } from "./processes";

const TARGET = 5;

/** A shared host changes its pace from one run to the next. */
const ROUNDS = 5;

/** Prism is the faster of RuboCop's two parsers. */
const RUBOCOP_CONFIGURATION = "AllCops: { TargetRubyVersion: 3.4, ParserEngine: parser_prism, NewCops: disable }\n";

async function library(): Promise<{ folder: string; files: string[] }> {
  const folder = await unpackStdlib();
  return { folder, files: await rubyFilesIn(folder) };
}

export async function* checkSpeed(): AsyncIterable<Figure> {
  const { folder, files } = await library();
  const parses: number[] = [];
  const typical = (...args: string[]): Usage => {
    const runs = Array.from({ length: ROUNDS }, () => {
      parses.push(bareParse(files).cpuSeconds);
      return usageOfCheck(...args, folder);
    });
    const middle = median(runs.map(({ cpuSeconds }) => cpuSeconds));
    return runs.find(({ cpuSeconds }) => cpuSeconds === middle);
  };
  const jobs = String(availableParallelism());
  const [byDefault, alone, shared] = [typical(), typical("--no-index"), typical("--jobs", jobs)];
  const bare = median(parses);
  const lines = files.reduce((sum, file) => sum + lineCount(readFileSync(file, "utf8")), 0);
  yield {
    label: "a bare parse",
    ratio: 1,
    detail: `${seconds(bare)}, ${count(files.length)} files, ${count(lines)} lines`,
  };

  const figureOf = (label: string, { cpuSeconds, wallSeconds, peakBytes }: Usage): Figure => {
    const detail = `${seconds(cpuSeconds)}, ${seconds(wallSeconds)} by the clock, ${megabytes(peakBytes)}`;
    return { label, ratio: cpuSeconds / bare, detail };
  };
  yield { ...figureOf("check", byDefault), target: TARGET };
  yield figureOf("check --no-index", alone);
  yield figureOf(`check --jobs ${jobs}`, shared);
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
