// Checks one generated program, and shrinks it if the analysis is at fault.

import fc from "fast-check";
import { asUncalledMethod, conditions, programs, type Mode } from "./generator/programs";
import { withTrueQuestions } from "./generator/true-questions";
import { describeWrong, traceCheck, type Explain, type TraceReport } from "./trace-check";

/** A wrong claim, or an analysis that threw or hung. */
export interface Failure {
  readonly kind: "wrong" | "crash";
  readonly source: string;
  readonly messages: readonly string[];
}

export interface Trial {
  /** Undefined after a crash. */
  readonly report?: TraceReport;
  readonly failure?: Failure;
}

export async function programOf(mode: Mode, seed: number): Promise<string> {
  const source = await withTrueQuestions(fc.sample(programs(mode), { seed, numRuns: 1 })[0], mode, seed);
  return mode === "uncalled" ? asUncalledMethod(source) : source;
}

/** Throws if the source is not Ruby. */
export async function tryProgram(source: string, mode: Mode, explain: Explain): Promise<Trial> {
  let explanation;
  try {
    explanation = explain(source);
  } catch (error) {
    return { failure: { kind: "crash", source, messages: [String(error)] } };
  }
  const report = await traceCheck(source, explanation, conditions(mode));
  if (report.wrong.length === 0) return { report };
  return { report, failure: { kind: "wrong", source, messages: describeWrong(source, report.wrong) } };
}

/** A program that ran to its end shrinks to one that does too, so that it can be kept as a fixture. */
export async function shrink(failure: Failure, mode: Mode, explain: Explain): Promise<Failure> {
  const raised = ({ report }: Trial) => (report?.errors.length ?? 0) > 0;
  const mayRaise = raised(await tryProgram(failure.source, mode, explain));
  let smallest = failure;
  const holds = fc.asyncProperty(programs(mode), async (source) => {
    const trial = await tryProgram(source, mode, explain).catch((): Trial => ({}));
    if (trial.failure?.kind !== failure.kind || (raised(trial) && !mayRaise)) return true;
    smallest = trial.failure;
    return false;
  });
  await fc.check(holds, { examples: [[failure.source]], numRuns: 1 });
  return smallest;
}

/** Runnable Ruby, with the faults in closing comments so that their line numbers hold. */
export function describeFailure({ source, messages }: Failure): string {
  return `${source}\n${messages.join("\n").replace(/^/gm, "# ")}\n`;
}
