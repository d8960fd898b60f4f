// The fast-check arbitrary of Ruby programs, and the conditions under which they run.

import { readFileSync } from "node:fs";
import fc from "fast-check";
import type { TraceOptions } from "../trace-check";
import { Writer } from "./writer";

/**
 * `deterministic` programs show the analysis everything. `unseen` ones have inputs and call outside.rb. An `uncalled` one
 * is an unseen one whose statements lie in a method that only outside.rb calls.
 */
export const MODES = ["deterministic", "unseen", "uncalled"] as const;
export type Mode = (typeof MODES)[number];

const LIMITS = { maxSteps: 5000, timeoutMs: 3000 };

/** ARGV is a flag, a key, a count and the name of a method of Array. */
export const INPUTS = [
  { argv: ["1", "a", "0", "first"], env: { FLAG: "1" } },
  { argv: ["0", "b", "2", "pop"], env: { CODE: "x1 = a1 = []" } },
  { argv: ["1", "c", "1", "reverse!"], env: { CODE: "x2 = x1 if defined?(x1)" } },
] as const;

export const OUTSIDE = readFileSync(`${__dirname}/outside.rb`, "utf8");

export function conditions(mode: Mode): TraceOptions {
  const { maxSteps, timeoutMs } = LIMITS;
  return mode === "deterministic"
    ? { maxSteps, inputs: [{ timeoutMs }] }
    : { maxSteps, inputs: INPUTS.map((input) => ({ ...input, timeoutMs })), prelude: OUTSIDE };
}

class Programs extends fc.Arbitrary<string> {
  constructor(private readonly mode: Mode) {
    super();
  }

  generate(random: fc.Random): fc.Value<string> {
    return new fc.Value(new Writer(random, this.mode !== "deterministic").program(), undefined);
  }

  canShrinkWithoutContext(value: unknown): value is string {
    return typeof value === "string";
  }

  /** The context is the line of the last cut that kept the failure. Going on from there saves trying the rest again. */
  shrink(source: string, context: unknown): fc.Stream<fc.Value<string>> {
    return new fc.Stream(smaller(source.trimEnd().split("\n"), typeof context === "number" ? context : -1));
  }
}

/** Moves what follows the definitions into a method with no visible caller. */
export function asUncalledMethod(source: string): string {
  const start = source.search(/^[a-z]\d = /m);
  if (start < 0) return source;
  const body = source.slice(start).trimEnd().replace(/^/gm, "    ");
  return `${source.slice(0, start)}class Driver\n  def run\n${body}\n  end\nend\nOutside.drive(Driver)\n`;
}

export function programs(mode: Mode): fc.Arbitrary<string> {
  return new Programs(mode);
}

/** Works upwards, since a line can go only after the lines that use it. */
function* smaller(lines: readonly string[], lastCut: number): Generator<fc.Value<string>> {
  for (let tried = 1; tried <= lines.length; tried++) {
    const start = (Math.max(lastCut, 0) - tried + 2 * lines.length) % lines.length;
    if (CLAUSE.test(lines[start]) || END.test(lines[start])) continue;
    const end = statementEnd(lines, start);
    for (const replacement of simplifications(lines.slice(start, end))) {
      yield new fc.Value(`${lines.toSpliced(start, end - start, ...replacement).join("\n")}\n`, start);
    }
  }
}

const CLAUSE = /^ *(else|elsif|when|in|rescue|ensure)\b/;
const END = /^ *end\b/;

function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

function statementEnd(lines: readonly string[], start: number): number {
  const indent = indentOf(lines[start]);
  for (let index = start + 1; index < lines.length; index++) {
    if (indentOf(lines[index]) > indent) continue;
    if (indentOf(lines[index]) === indent && END.test(lines[index])) return index + 1;
    if (indentOf(lines[index]) < indent || !CLAUSE.test(lines[index])) return index;
  }
  return lines.length;
}

/** Nothing; the statements inside a construct without it; a line without its modifier. */
function simplifications(statement: readonly string[]): string[][] {
  const [first] = statement;
  if (statement.length === 1) {
    const bare = first.replace(/ (if|unless) [^{}]*$/, "");
    return bare === first ? [[]] : [[], [bare]];
  }
  if (/^ *(def|class|module)\b/.test(first)) return [[]];
  return [[], statement.filter((line) => indentOf(line) > indentOf(first)).map((line) => line.slice(2))];
}
