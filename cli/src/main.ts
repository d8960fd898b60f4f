#!/usr/bin/env node
// The `aliascope` command: reads the arguments, and loads only the code of the command that was asked for.

import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { AnalysisThread } from "../../server/src/workspace/analysis-thread";
import { reasonOf } from "../../server/src/workspace/error-text";
import { VERSION } from "../../server/src/workspace/installation";
import { ruleNameMistake } from "../../server/src/workspace/rule-names";
import type { ChangesOptions } from "./changes";
import type { CheckOptions } from "./check";
import type { EffectsOptions } from "./effects";
import { ExitStatus, LEVELS } from "./exit-status";
import type { ExplainOptions } from "./explain";
import type { HeapOptions } from "./heap";
import type { IndexOptions } from "./targets";
import { complain, guardOutput } from "./terminal";
import { Threads } from "./threads";

function commandLine(): Command {
  const program = new Command("aliascope")
    .description("Shows which names in Ruby code refer to the same object, without running it.")
    .version(VERSION, "-v, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .configureOutput({
      outputError: (text) =>
        complain(
          text
            .replace(/^error: /, "")
            .trim()
            .replaceAll("\n", " "),
        ),
    })
    .exitOverride();

  const check = program
    .command("check")
    .description("report the bugs that come from shared objects")
    .argument("[path...]", "files and folders (default: .); - reads standard input")
    .addOption(formatOption("text", "json", "sarif", "github"))
    .option("--fix", "apply the fixes that are certainly right")
    .option("--hints", "also show findings of the severity hint")
    .option("--verbose", "name each part of a file that was analysed less deeply")
    .addOption(
      new Option("--fail-on <level>", "the lowest severity that gives status 1").choices(LEVELS).default("warning"),
    )
    .option("--only <rules>", "report only these rules, separated by commas", moreRules)
    .option("--except <rules>", "report all but these rules", moreRules)
    .addOption(
      new Option("--since <commit>", "report only what the changes since this git commit brought").conflicts([
        "fix",
        "writeBaseline",
      ]),
    )
    .option("--write-baseline", "record today's findings, so that later runs report only new ones")
    .option("--no-baseline", "also report the findings that the baseline holds")
    .option("--force-exclusion", "skip excluded files even if they are named")
    .option("--stdin-filename <path>", "standard input stands for this file")
    .option("--no-cache", "neither read nor write the cache")
    .option("--jobs <count>", "threads to use (default: by the amount of code)", positiveInteger)
    .action((paths: string[], options: CheckOptions) =>
      run(async (threads) => (await import("./check")).check(paths, options, threads), options.jobs),
    );

  const explain = program
    .command("explain")
    .description("print the source with its hints beside it")
    .argument("<file>", "a Ruby file; - reads standard input")
    .addOption(formatOption("text", "json"))
    .action((file: string, options: ExplainOptions) =>
      run(async (threads) => (await import("./explain")).explain(file, options, threads)),
    );

  const heap = program
    .command("heap")
    .description("draw the names and objects as they are after a line")
    .argument("<file>", "a Ruby file; - reads standard input")
    .option("--line <number>", "the line (default: the end of the file)", positiveInteger)
    .option("--focus <name>", "draw only this name's object, and what shares with it")
    .option("--all", "in a method, also draw what the line does not touch")
    .option("--no-caption", "leave out the caption")
    .option("--no-marks", "do not mark what the line changed")
    .addOption(formatOption("svg", "mermaid", "dot", "json"))
    .action((file: string, options: HeapOptions) =>
      run(async (threads) => (await import("./heap")).heap(file, options, threads)),
    );

  const effects = program
    .command("effects")
    .description("tell what each method changes, keeps and returns")
    .argument("<file>", "a Ruby file; - reads standard input")
    .addOption(formatOption("text", "json"))
    .action((file: string, options: EffectsOptions) =>
      run(async (threads) => (await import("./effects")).effects(file, options, threads)),
    );

  program
    .command("changes")
    .description("list the places that may change the object in a constant or a field")
    .argument("<name>", "such as Shop::DEFAULTS, Cart#@items or Cart.@registry")
    .argument("[path...]", "files and folders to search (default: .)")
    .addOption(formatOption("text", "json"))
    .option("--no-cache", "neither read nor write the cache")
    .action((name: string, paths: string[], options: ChangesOptions) =>
      run(async (threads) => (await import("./changes")).changes(name, paths, options, threads)),
    );

  for (const command of [check, explain, heap, effects]) {
    command
      .option("--index <folder>", "also follow objects into this folder's files; can be repeated", anotherFolder)
      .option("--no-index", "analyse each file on its own");
  }

  program
    .command("rules")
    .description("list the rules, or print the page of one")
    .argument("[name]", "a rule")
    .action(async (name?: string) => (await import("./rules")).rules(name));

  program
    .command("lsp")
    .description("run the language server, for any editor")
    .requiredOption("--stdio", "speak over standard input and output")
    // Some clients add this unasked. The protocol's library reads it.
    .addOption(new Option("--clientProcessId <id>").hideHelp())
    .action(async () => {
      const thread = new AnalysisThread();
      (await import("../../server/src/lsp/node-server")).startServer(thread);
    });

  return program;
}

/** The first format is the default. */
function formatOption(...formats: string[]): Option {
  return new Option("--format <format>", "what to print").choices(formats).default(formats[0]);
}

function anotherFolder(folder: string, before: IndexOptions["index"]): string[] {
  return [...(before === false ? [] : (before ?? [])), folder];
}

function moreRules(list: string, before: readonly string[] = []): string[] {
  const names = list.split(/[\s,]+/).filter((name) => name !== "");
  const mistake = names.length === 0 ? "it names no rule" : names.map(ruleNameMistake).find((it) => it !== null);
  if (mistake) throw new InvalidArgumentError(mistake.replace(/^./, (first) => first.toUpperCase()));
  return [...before, ...names];
}

function positiveInteger(value: string): number {
  if (!/^[1-9]\d*$/.test(value)) throw new InvalidArgumentError("It takes a whole number from 1 up.");
  return Number(value);
}

/** The process is left to end by itself, since `process.exit` would cut off what a pipe has not yet taken. */
async function run(command: (threads: Threads) => Promise<ExitStatus>, jobs?: number): Promise<void> {
  const threads = new Threads(jobs);
  try {
    process.exitCode = await command(threads);
  } finally {
    threads.stop();
  }
}

guardOutput();
commandLine()
  .parseAsync()
  .catch((error: unknown) => {
    // Commander has printed its own errors, and ends --help and --version by throwing too.
    if (!(error instanceof CommanderError)) complain(reasonOf(error));
    if (!(error instanceof CommanderError && error.exitCode === 0)) process.exitCode = ExitStatus.trouble;
  });
