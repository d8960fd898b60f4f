// Holds an explanation's claims against the objects of real runs.

import { readFileSync } from "node:fs";
import type { Explanation } from "../../server/src/views/view-data";
import { CRuby, rubyLiteral, type RunOptions } from "./cruby";
import { PathTree } from "./paths";

const planner = new CRuby(readFileSync(`${__dirname}/plan.rb`, "utf8"));
const tracer = new CRuby(readFileSync(`${__dirname}/tracer.rb`, "utf8"));

/** A line's claims are checked on this many of its visits in one run. */
const MAX_VISITS = 200;
const DEFAULT_MAX_STEPS = 1_000_000;

export type Explain = (source: string) => Explanation;
type Verdict = Explanation["comparisons"][number]["verdict"];

export interface TraceOptions {
  /** The program runs once for each. */
  readonly inputs?: readonly RunOptions[];
  /** Ruby that runs first, and that the analysis has not seen. */
  readonly prelude?: string;
  /** Treat the program as the file at `path` inside CRuby, and run `workload`, which requires it. */
  readonly library?: { readonly path: string; readonly workload: string };
  /** The number of :line events after which a run is ended. */
  readonly maxSteps?: number;
}

/** One `equal?` or `object_id ==` of the program. */
export interface Question {
  readonly line: number;
  readonly column: number;
  /** Undefined where the explanation has no entry for it. */
  readonly verdict: Verdict | undefined;
  /** What CRuby answered over all runs: `maybe` is both answers, and undefined is never reached. */
  readonly truth: "same" | "different" | "maybe" | undefined;
}

export interface WrongClaim {
  readonly line: number;
  readonly message: string;
}

export interface TraceReport {
  readonly wrong: readonly WrongClaim[];
  readonly questions: readonly Question[];
  /** The questions that were reached, and those of them whose verdict is just what CRuby showed. */
  readonly asked: number;
  readonly exact: number;
  /** The `same` groups that were reached and compared. */
  readonly groupsChecked: number;
  /** The error of each run that ended early. What it did until then is still checked. */
  readonly errors: readonly string[];
}

interface Plan {
  readonly source: string;
  readonly lines: string;
  readonly questions: readonly (readonly [line: number, column: number])[];
}

interface Trace {
  readonly error: string | null;
  /** For each question, how often it was true and how often false. */
  readonly answers: string;
  readonly checked: string;
  readonly wrong: readonly (readonly [claim: number, path: number, otherPath: number | null])[];
}

/** Throws if CRuby cannot parse the source, or if a claim names something that is not a path. */
export async function traceCheck(
  source: string,
  explanation: Explanation,
  options: TraceOptions = {},
): Promise<TraceReport> {
  const plan = await planner.evaluate<Plan>(`Plan.new(${rubyLiteral(source)}).to_h`);
  const claims = new Claims(explanation);
  const call = tracerCall(plan, claims, options);
  const traces: Trace[] = [];
  const errors: string[] = [];
  for (const input of options.inputs ?? [{}]) {
    const run = await tracer.run(call, input);
    const trace = run.value as Trace | null;
    const error = trace ? trace.error : run.error;
    if (trace) traces.push(trace);
    if (error !== null) errors.push(error);
  }

  const questions = answer(plan, explanation, traces);
  const wrongGroups = new Map(traces.flatMap((trace) => trace.wrong).map((found) => [found[0], found]));
  const checked = new Set([...traces.flatMap((trace) => numbers(trace.checked)), ...wrongGroups.keys()]);
  const wrong = [...[...wrongGroups.values()].map((found) => claims.refute(found)), ...questions.flatMap(refute)];
  return {
    wrong: wrong.sort((a, b) => a.line - b.line),
    questions,
    asked: questions.filter(({ truth }) => truth).length,
    exact: questions.filter(({ truth, verdict }) => truth && truth === verdict).length,
    groupsChecked: checked.size,
    errors,
  };
}

/** One line for each wrong claim, with the code that it is about. */
export function describeWrong(source: string, wrong: readonly WrongClaim[]): string[] {
  const lines = source.split("\n");
  return wrong.map(({ line, message }) => `line ${line}: ${message}: ${lines[line - 1]?.trim()}`);
}

/** The `same` groups, numbered. */
class Claims {
  readonly tree = new PathTree();
  readonly byLine = new Map<number, number[][]>();
  private readonly lines: number[] = [];

  constructor(explanation: Explanation) {
    for (const { line, same } of explanation.statements) {
      const groups = same.map((group) => [this.lines.push(line) - 1, ...group.map((path) => this.tree.add(path))]);
      if (groups.length > 0) this.byLine.set(line, [...(this.byLine.get(line) ?? []), ...groups]);
    }
  }

  refute([claim, path, otherPath]: Trace["wrong"][number]): WrongClaim {
    const { paths } = this.tree;
    const message =
      otherPath === null
        ? `${paths[path]} is in a same group, but leads to no object`
        : `${paths[path]} and ${paths[otherPath]} are called the same, but are two objects`;
    return { line: this.lines[claim], message };
  }
}

function tracerCall(plan: Plan, claims: Claims, { prelude = "", library, maxSteps }: TraceOptions): string {
  const settings = rubyLiteral({
    program: plan.source,
    path: library?.path ?? "program.rb",
    lines: plan.lines,
    questions: plan.questions.length,
    prelude,
    workload: library?.workload,
    max_steps: maxSteps ?? DEFAULT_MAX_STEPS,
    max_visits: MAX_VISITS,
  });
  const byLine = [...claims.byLine].map(([line, groups]) => `${line}=>${JSON.stringify(groups)}`);
  return `Truth.run(**${settings}, paths: ${claims.tree.toRuby()}, claims: {${byLine.join(",")}})`;
}

function answer(plan: Plan, { comparisons }: Explanation, traces: readonly Trace[]): Question[] {
  const counts = traces.map((trace) => numbers(trace.answers));
  return plan.questions.map(([line, column], index) => {
    const wasTrue = counts.some((count) => count[2 * index] > 0);
    const wasFalse = counts.some((count) => count[2 * index + 1] > 0);
    const truth = wasTrue && wasFalse ? "maybe" : wasTrue ? "same" : wasFalse ? "different" : undefined;
    const verdict = comparisons.find((entry) => entry.line === line && entry.column === column)?.verdict;
    return { line, column, verdict, truth };
  });
}

function refute({ line, column, verdict, truth }: Question): WrongClaim[] {
  if (!truth || truth === verdict || (verdict !== "same" && verdict !== "different")) return [];
  return [{ line, message: `the verdict at column ${column} is ${verdict}, but CRuby said ${verdict !== "same"}` }];
}

function numbers(list: string): number[] {
  return list === "" ? [] : list.split(",").map(Number);
}
