// Holds the analysis against CRuby on many generated programs, and writes each failure, shrunk, to a folder.

import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import { loadExplain } from "../test/truth/analyse";
import { describeFailure, programOf, shrink, tryProgram, type Trial } from "../test/truth/fuzzing";
import { MODES, type Mode } from "../test/truth/generator/programs";
import { EMPTY_TALLY, percent, tally, type Tally } from "../test/truth/tally";

const PROGRESS_EVERY = 1000;

interface Job {
  readonly mode: Mode;
  readonly seed: number;
}

function positive(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a positive whole number.");
  return Number(text);
}

const command = new Command("fuzz")
  .argument("[count]", "how many programs", positive, 1000)
  .argument("[seed]", "the first program's seed; the next has the next", positive, 1)
  .argument("[folder]", "where shrunk failures go", ".cache/fuzz")
  .addOption(new Option("--mode <mode>", "one kind of program (default: by turns)").choices(MODES))
  .option("--jobs <n>", "processes", positive, Math.min(availableParallelism(), 8))
  .option("--max-failures <n>", "stop after this many", positive, 20)
  .option("--print", "print the programs instead of checking them");

async function work({ mode, seed }: Job): Promise<Trial> {
  const explain = await loadExplain();
  const { report, failure } = await tryProgram(await programOf(mode, seed), mode, explain);
  return { report, failure: failure && (await shrink(failure, mode, explain)) };
}

function summary(mode: Mode, sum: Tally): string {
  return (
    `${mode}: ${sum.programs} programs (${sum.endedEarly} ended early), ${sum.groupsChecked} same groups checked, ` +
    `${percent(sum.exact, sum.asked)} of ${sum.asked} questions exact, ${sum.wrong} wrong claims`
  );
}

async function main(): Promise<void> {
  const [count, firstSeed, folder] = command.parse().processedArgs as [number, number, string];
  const options = command.opts<{ mode?: Mode; jobs: number; maxFailures: number; print?: true }>();
  const jobs = Array.from({ length: count }, (_, index): Job => {
    const seed = firstSeed + index;
    return { seed, mode: options.mode ?? MODES[seed % MODES.length] };
  });
  if (options.print) {
    for (const { mode, seed } of jobs) console.log(`# ${mode} ${seed}\n${await programOf(mode, seed)}`);
    return;
  }

  const sums: Record<Mode, Tally> = { deterministic: EMPTY_TALLY, unseen: EMPTY_TALLY, uncalled: EMPTY_TALLY };
  const started = Date.now();
  const seconds = () => Math.round((Date.now() - started) / 1000);
  let done = 0;
  let failures = 0;

  function record({ mode, seed }: Job, { report, failure }: Trial): void {
    if (report) sums[mode] = tally(sums[mode], report);
    if (failure) {
      failures++;
      const file = join(folder, `${mode}-${seed}.rb`);
      mkdirSync(folder, { recursive: true });
      writeFileSync(file, describeFailure(failure));
      console.log(`${file}: ${failure.messages[0].split("\n")[0].slice(0, 160)}`);
    }
    if (++done % PROGRESS_EVERY === 0 && done < count) console.log(`${done} programs, ${seconds()} s`);
  }

  const queue = jobs.values();
  async function drive(): Promise<void> {
    const worker = fork(__filename, ["worker"]);
    const exit = new AbortController();
    worker.on("exit", () => exit.abort());
    for (const job of queue) {
      if (failures >= options.maxFailures) break;
      worker.send(job);
      const [trial] = await once(worker, "message", { signal: exit.signal }).catch(() => {
        throw new Error(`A worker ended on the ${job.mode} program with seed ${job.seed}.`);
      });
      record(job, trial);
    }
    worker.disconnect();
  }
  await Promise.all(Array.from({ length: Math.min(options.jobs, count) }, drive));

  for (const mode of MODES) if (sums[mode].programs > 0) console.log(summary(mode, sums[mode]));
  console.log(`${failures} of ${done} programs failed, in ${seconds()} s`);
  process.exitCode = failures > 0 ? 1 : 0;
}

if (process.argv[2] === "worker" && process.send) {
  process.on("message", async (job: Job) => process.send?.(await work(job)));
} else {
  main().catch((error: unknown) => {
    console.error(String(error));
    process.exit(2);
  });
}
