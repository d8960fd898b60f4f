#!/usr/bin/env node
// The `aliascope` command: reads the arguments, and loads only the code of the command that was asked for.

import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { AnalysisThread } from "../../server/src/workspace/analysis-thread";
import { reasonOf } from "../../server/src/workspace/error-text";
import { VERSION } from "../../server/src/workspace/installation";
import type { CheckOptions } from "./check";
import { ExitStatus } from "./exit-status";
import type { ExplainOptions } from "./explain";
import type { HeapOptions } from "./heap";
import type { IndexOptions } from "./targets";
import { complain, guardOutput } from "./terminal";

/** Up to this much code, each file is parsed once. Its trees take about a third of a thread's heap. */
const TREE_CHARACTERS = 14_000_000;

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
    .option("--jobs <count>", "threads to use (default: by the amount of code)", positiveInteger)
    .action((paths: string[], options: CheckOptions) =>
      run(async (thread) => (await import("./check")).check(paths, options, thread)),
    );

  const explain = program
    .command("explain")
    .description("print the source with its hints beside it")
    .argument("<file>", "a Ruby file; - reads standard input")
    .addOption(formatOption("text", "json"))
    .action((file: string, options: ExplainOptions) =>
      run(async (thread) => (await import("./explain")).explain(file, options, thread)),
    );

  const heap = program
    .command("heap")
    .description("draw the names and objects as they are after a line")
    .argument("<file>", "a Ruby file; - reads standard input")
    .option("--line <number>", "the line (default: the end of the file)", positiveInteger)
    .addOption(formatOption("svg", "mermaid", "dot", "json"))
    .action((file: string, options: HeapOptions) =>
      run(async (thread) => (await import("./heap")).heap(file, options, thread)),
    );

  for (const command of [check, explain, heap]) {
    command
      .option("--index <folder>", "also follow objects into this folder's files; can be repeated", anotherFolder)
      .option("--no-index", "analyse each file on its own");
  }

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

function positiveInteger(value: string): number {
  if (!/^[1-9]\d*$/.test(value)) throw new InvalidArgumentError("It takes a whole number from 1 up.");
  return Number(value);
}

/** The process is left to end by itself, since `process.exit` would cut off what a pipe has not yet taken. */
async function run(command: (thread: AnalysisThread) => Promise<ExitStatus>): Promise<void> {
  const thread = new AnalysisThread({ treeCharacters: TREE_CHARACTERS });
  try {
    process.exitCode = await command(thread);
  } finally {
    thread.stop();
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
