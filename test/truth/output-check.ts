// Holds what the analysis predicts of a run, its output and its certain error, against a real one.

import { interpret } from "../../server/src/interpreter/interpret";
import { loadParser } from "../../server/src/workspace/load-parser";
import { CRuby, type RunOptions } from "./cruby";

/** Standard error is dropped, and a set is shown as Ruby 4.0 shows it. */
const PRELOAD = `
  require "set"
  require "stringio"
  $stderr = StringIO.new
  class Set
    def inspect = "Set#{to_a.inspect}"
    alias to_s inspect
  end if RUBY_VERSION < "4"
`;

const ruby = new CRuby(PRELOAD);

export interface OutputReport {
  readonly faults: readonly string[];
  /** All that the run printed was predicted. */
  readonly isWhole: boolean;
  /** The run printed no object's address, which nobody can predict. */
  readonly isRepeatable: boolean;
  /** The class of the error that was called certain. */
  readonly certainError: string | null;
}

export async function checkOutput(source: string, options: RunOptions = {}): Promise<OutputReport> {
  const { output, certainError } = interpret((await loadParser()).parse(source)).world.outcome;
  const run = await ruby.run(`${source}\nnil`, options);
  const faults: string[] = [];
  if (output.complete ? run.output !== output.text : !run.output.startsWith(output.text))
    faults.push(`predicted ${JSON.stringify(output)}, but CRuby printed ${JSON.stringify(run.output)}`);
  const error = certainError && `${certainError.className}: ${certainError.message ?? ""}`;
  if (error !== null && !run.error?.startsWith(error))
    faults.push(`predicted ${error}, but CRuby ended with ${run.error}`);
  const isRepeatable = !run.output.includes(":0x");
  return { faults, isWhole: output.complete, isRepeatable, certainError: certainError?.className ?? null };
}

/** A generated program, made to print the answer to each of its questions, and at the end its collections and strings. */
export function withPrinting(source: string): string {
  const printed = new Set([...source.matchAll(/^([ahsx]\d) = /gm)].map(([, name]) => name));
  const asking = source.replace(/^( *)([a-z]\d\S*\.equal\?\(\S*\))$/gm, "$1p($2)");
  return `${asking}${[...printed].map((name) => `p ${name}\n`).join("")}`;
}

/** Lines that raise for some values of `%`, and not for others. */
const MISTAKES = [
  '"a" + %',
  "[1] + %",
  "%.first(1, 2)",
  "%.push(1)",
  "1 + %",
  "->(a, b) { a }.call(*%)",
  "%[0].size",
  "%.item",
];

/** A generated program with a last line that may be a mistake, made with one of its variables. */
export function withMistake(source: string, seed: number): string {
  const names = [...source.matchAll(/^([ahosx]\d) = /gm)].map(([, name]) => name);
  return `${source}${MISTAKES[seed % MISTAKES.length].replace("%", names[seed % names.length] ?? "nil")}\n`;
}
