// Checks a fixture: runnable Ruby whose questions end in `#=> true`, `#=> false`, `#=> maybe` or `#=> unknown`.
//
// `true` and `false` are what CRuby must answer every time, and the analysis must say `same` and `different`. For
// `maybe` and `unknown` CRuby must give both answers, over the inputs or over the rounds of a loop.

import { readdirSync, readFileSync } from "node:fs";
import { INPUTS, OUTSIDE } from "./generator/programs";
import { describeWrong, traceCheck, type Explain, type TraceReport } from "./trace-check";

const FOLDER = `${__dirname}/../fixtures/language`;
const EXPECTATION = /#=> (true|false|maybe|unknown)\b/;
const VERDICTS: Readonly<Record<string, string>> = { true: "same", false: "different" };

export function languageFixtures(): { name: string; source: string }[] {
  return readdirSync(FOLDER)
    .filter((name) => name.endsWith(".rb"))
    .map((name) => ({ name, source: readFileSync(`${FOLDER}/${name}`, "utf8") }));
}

export function readsInput(source: string): boolean {
  return /\b(ARGV|ENV|Outside|meddle|rand)\b/.test(source);
}

export interface FixtureResult {
  readonly report: TraceReport;
  /** Where the fixture and CRuby disagree. */
  readonly fixtureFaults: readonly string[];
  /** Where the analysis is wrong, or says less than the fixture expects. */
  readonly analysisFaults: readonly string[];
}

/** A fixture runs as a generated program does, so a shrunk failure can be kept as one. */
export async function checkFixture(source: string, explain: Explain): Promise<FixtureResult> {
  const options = readsInput(source) ? { inputs: INPUTS, prelude: OUTSIDE } : {};
  const report = await traceCheck(source, explain(source), options);
  const fixtureFaults = [...report.errors];
  const analysisFaults = describeWrong(source, report.wrong).map((text) => `WRONG ${text}`);
  source.split("\n").forEach((text, index) => {
    const line = index + 1;
    const written = EXPECTATION.exec(text)?.[1];
    const questions = report.questions.filter((question) => question.line === line);
    if (written === undefined) return;
    const fault = (message: string) => `line ${line}: ${message}: ${text.trim()}`;
    if (questions.length !== 1) return void fixtureFaults.push(fault("an expectation needs exactly one question"));
    const [{ truth, verdict }] = questions;
    if (truth !== (VERDICTS[written] ?? "maybe")) fixtureFaults.push(fault(`CRuby shows ${truth ?? "no answer"}`));
    const alreadyListed = report.wrong.some((wrong) => wrong.line === line) && /same|different/.test(verdict ?? "");
    if (verdict !== (VERDICTS[written] ?? written) && !alreadyListed) {
      analysisFaults.push(fault(`the analysis says ${verdict ?? "nothing"}`));
    }
  });
  return { report, fixtureFaults, analysisFaults };
}
