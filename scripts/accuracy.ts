// Prints the figures of docs/accuracy.md: all sections, or those named as arguments. Fails on any wrong claim.

import { effectFigures, realFixFigures } from "../test/effects/figures";
import { checkSuite, loadSuites, type Report } from "../test/library/reflection";
import { projectFigures } from "../test/project/figures";
import { loadSplitExplain, type Linkage } from "../test/project/splitting";
import { caseFigures, matureFigures, seededFigures } from "../test/rules/figures";
import { matureProjects } from "../test/rules/mature-code";
import { loadExplain } from "../test/truth/analyse";
import { checkFixture, languageFixtures, readsInput } from "../test/truth/fixtures";
import { programOf, tryProgram } from "../test/truth/fuzzing";
import { MODES, type Mode } from "../test/truth/generator/programs";
import { checkLibrary, LIBRARIES } from "../test/truth/real-code";
import { EMPTY_TALLY, percent, tally } from "../test/truth/tally";
import type { Explain, TraceReport } from "../test/truth/trace-check";
import { checkOutput, withMistake, withPrinting } from "../test/truth/output-check";

/** Apart from the seeds of the tests, so that the figures are not of programs that the analysis was fitted to. */
const FIRST_SEED = 1_000_001;
const GENERATED_PROGRAMS = 500;
const SPLIT_PROGRAMS = 200;

interface Figures {
  readonly rows: readonly (readonly [label: string, value: string | number])[];
  /** Left out where the section has no run of Ruby to be judged by. */
  readonly wrong?: number;
}

const SECTIONS: Readonly<Record<string, { title: string; measure: (explain: Explain) => Promise<Figures> }>> = {
  fixtures: { title: "Deterministic language fixtures", measure: (explain) => fixtures(false, explain) },
  inputs: { title: "Language fixtures with inputs", measure: (explain) => fixtures(true, explain) },
  deterministic: {
    title: "Generated deterministic programs",
    measure: (explain) => generated("deterministic", explain),
  },
  unseen: {
    title: "Generated programs with inputs and unseen code",
    measure: (explain) => generated("unseen", explain),
  },
  uncalled: {
    title: "Generated methods with no visible caller",
    measure: (explain) => generated("uncalled", explain),
  },
  output: { title: "Output and certain errors of generated programs", measure: output },
  library: { title: "Calls of core methods", measure: coreMethods },
  real: { title: "The standard library at work", measure: realCode },
  "real-project": { title: "The same, with the whole library indexed", measure: realProject },
  required: { title: "Fixtures and generated programs, split into required files", measure: () => split("required") },
  autoloaded: { title: "The same with no `require`", measure: () => split("autoloaded") },
  projects: { title: "Faults that cross files", measure: projectFigures },
  cases: { title: "Programs modelled on bug reports", measure: caseFigures },
  mature: { title: "Findings on mature code", measure: matureFigures },
  seeded: { title: "Faults seeded into mature code", measure: seededFigures },
  effects: { title: "Arguments of real libraries at work", measure: effectFigures },
  "real-fixes": { title: "Real fixes that the rules were not fitted to", measure: () => realFixFigures("held-out") },
  "tuned-fixes": { title: "Real fixes that the rules were fitted to", measure: () => realFixFigures("tuned") },
};

/** Exactness is stated only where one run shows the whole truth. */
function traceFigures(reports: readonly TraceReport[], deterministic: boolean): Figures {
  const sum = reports.reduce(tally, EMPTY_TALLY);
  const exactness = deterministic
    ? [["answered exactly", `${sum.exact} (${percent(sum.exact, sum.asked)})`] as const]
    : [];
  return {
    rows: [
      ["programs", sum.programs],
      ["same groups checked", sum.groupsChecked],
      ["equal? questions reached", sum.asked],
      ...exactness,
    ],
    wrong: sum.wrong,
  };
}

async function fixtures(withInputs: boolean, explain: Explain): Promise<Figures> {
  const reports = [];
  for (const { source } of languageFixtures()) {
    if (readsInput(source) === withInputs) reports.push((await checkFixture(source, explain)).report);
  }
  return traceFigures(reports, !withInputs);
}

async function generated(mode: Mode, explain: Explain): Promise<Figures> {
  return traceFigures(await generatedReports(mode, explain, GENERATED_PROGRAMS), mode === "deterministic");
}

async function generatedReports(mode: Mode, explain: Explain, count: number): Promise<TraceReport[]> {
  const reports = [];
  for (let seed = FIRST_SEED; seed < FIRST_SEED + count; seed++) {
    const { report, failure } = await tryProgram(await programOf(mode, seed), mode, explain);
    if (!report) throw new Error(`The ${mode} program with seed ${seed}: ${failure?.messages[0]}`);
    reports.push(report);
  }
  return reports;
}

/** A program that prints an object's address has no one output, so it is checked but not counted. */
async function output(): Promise<Figures> {
  const reports = [];
  const mistaken = [];
  for (let seed = FIRST_SEED; seed < FIRST_SEED + GENERATED_PROGRAMS; seed++) {
    const source = await programOf("deterministic", seed);
    reports.push(await checkOutput(withPrinting(source), { timeoutMs: 3000 }));
    mistaken.push(await checkOutput(withMistake(source, seed), { timeoutMs: 3000 }));
  }
  const repeatable = reports.filter(({ isRepeatable }) => isRepeatable);
  const whole = repeatable.filter(({ isWhole }) => isWhole).length;
  return {
    rows: [
      ["programs", reports.length],
      ["whole output", `${whole} of ${repeatable.length} (${percent(whole, repeatable.length)})`],
      ["certain errors", mistaken.filter(({ certainError }) => certainError !== null).length],
    ],
    wrong: [...reports, ...mistaken].flatMap(({ faults }) => faults).length,
  };
}

async function split(linkage: Linkage): Promise<Figures> {
  const explain = await loadSplitExplain(linkage);
  const reports = [];
  for (const { source } of languageFixtures()) reports.push((await checkFixture(source, explain)).report);
  for (const mode of MODES) reports.push(...(await generatedReports(mode, explain, SPLIT_PROGRAMS)));
  return traceFigures(reports, false);
}

async function realProject(): Promise<Figures> {
  const [{ texts, analysisOf }] = await matureProjects();
  return realCode((source) => {
    // CRuby may load another release of a file than the one that was unpacked.
    const name =
      Object.keys(texts).find((it) => texts[it] === source) ??
      Object.keys(texts).find((it) => texts[it].startsWith(source.slice(0, 100)));
    if (name === undefined) throw new Error("The unpacked standard library lacks a file that CRuby has");
    return analysisOf(name, source).explain();
  });
}

/** A suite with a share of its own has receivers or results that are unknown on purpose. */
async function coreMethods(): Promise<Figures> {
  const reports: (Report & { known: boolean })[] = [];
  for (const suite of loadSuites())
    reports.push({ ...(await checkSuite(suite)), known: suite.exactShare === undefined });
  const exactness = (some: readonly Report[]): string => {
    const [exact, asked] = (["exact", "asked"] as const).map((key) => some.reduce((sum, it) => sum + it[key], 0));
    return `${exact} of ${asked} (${percent(exact, asked)})`;
  };
  return {
    rows: [
      ["calls", reports.reduce((sum, { calls }) => sum + calls, 0)],
      ["exact results and elements", exactness(reports)],
      ["where the inputs are known", exactness(reports.filter(({ known }) => known))],
    ],
    wrong: reports.flatMap(({ faults }) => faults).length,
  };
}

async function realCode(explain: Explain): Promise<Figures> {
  const results = [];
  for (const feature of LIBRARIES) results.push(await checkLibrary(feature, explain));
  const { rows, wrong } = traceFigures(
    results.map(({ report }) => report),
    false,
  );
  return {
    rows: [["lines", results.reduce((sum, { source }) => sum + source.split("\n").length - 1, 0)], ...rows],
    wrong,
  };
}

async function main(names: readonly string[]): Promise<void> {
  const known = Object.keys(SECTIONS);
  const stranger = names.find((name) => !known.includes(name));
  if (stranger) throw new Error(`There is no section "${stranger}". The sections are ${known.join(", ")}.`);
  const explain = await loadExplain();
  for (const name of names.length > 0 ? names : known) {
    const { rows, wrong } = await SECTIONS[name].measure(explain);
    console.log(SECTIONS[name].title);
    const all = wrong === undefined ? rows : [...rows, ["wrong", wrong] as const];
    for (const [label, value] of all) console.log(`  ${label.padEnd(28)}${value}`);
    if (wrong) process.exitCode = 1;
  }
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(String(error));
  process.exitCode = 2;
});
