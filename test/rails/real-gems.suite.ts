// The real gems give the recorded answers, and contradict no verdict on random programs. This needs Ruby 3.1 or later.

import assert from "node:assert/strict";
import { loadExplain } from "../truth/analyse";
import { ANSWER_FIXTURES, questionsIn, verdictsOn } from "./answers";
import { RECORD_RELEASES, RELEASES, runWithRails, runWithRecords, type Outcome } from "./gems";
import { INPUTS, randomPrograms } from "./programs";
import { MODELS, RECORD_FIXTURES, SCHEMA } from "./records";

const COUNT = Number(process.env.RAILS_PROGRAMS ?? 200);
const SEED = Number(process.env.RAILS_SEED ?? 1);

/** `true`, `false` or `either` over all the runs; undefined where none got there. */
function answerAt(line: number, outcomes: readonly Outcome[]): string | undefined {
  const answers = new Set(outcomes.flatMap((outcome) => outcome.answers[line] ?? []));
  return answers.size > 1 ? "either" : [...answers][0]?.toString();
}

describe(`Active Support and Active Model ${RELEASES.join(" and ")}`, function () {
  this.timeout(0);

  it("give the answers that the fixtures record", () => {
    const runs = ANSWER_FIXTURES.map(({ source }) => ({ source, argv: [] }));
    const byRelease = RELEASES.map((release) => runWithRails(release, runs));
    const faults = ANSWER_FIXTURES.flatMap(({ name, source }, index) => {
      const outcomes = byRelease.map((all) => all[index]);
      const wrong = questionsIn(source).filter(({ line, answer }) => answerAt(line, outcomes) !== answer);
      return [
        ...outcomes.flatMap(({ error }) => (error ? `${name}: ${error}` : [])),
        ...wrong.map(({ line, code }) => `${name}:${line}: the gems say ${answerAt(line, outcomes)}: ${code}`),
      ];
    });
    const questions = ANSWER_FIXTURES.flatMap(({ source }) => questionsIn(source));
    console.log(`    ${questions.length} questions, ${questions.filter((it) => it.isDecided).length} decided`);
    assert.deepEqual(faults, []);
  });

  it(`contradict no verdict on ${COUNT} random programs`, async () => {
    const explain = await loadExplain();
    const programs = randomPrograms(COUNT, SEED);
    const runs = programs.flatMap((source) => INPUTS.map((argv) => ({ source, argv })));
    const byRelease = RELEASES.map((release) => runWithRails(release, runs));
    const asked = programs.flatMap((source, index) => {
      const outcomes = byRelease.flatMap((all) => all.slice(index * INPUTS.length, (index + 1) * INPUTS.length));
      return [...verdictsOn(source, explain)]
        .map(([line, verdict]) => ({ source, line, verdict, answer: answerAt(line, outcomes) }))
        .filter(({ answer }) => answer !== undefined);
    });
    const decided = asked.filter(({ verdict }) => verdict !== "undecided");
    const wrong = decided.filter(({ verdict, answer }) => verdict !== answer);
    console.log(`    ${asked.length} questions, ${decided.length} decided, ${wrong.length} wrong`);
    const [shortest] = wrong.sort((a, b) => a.line - b.line);
    assert.ok(!shortest, shortest && `Line ${shortest.line} is not ${shortest.verdict}:\n${shortest.source}`);
    assert.ok(decided.length > asked.length / 2);
  });
});

describe("Active Record and Action Pack, on SQLite", function () {
  this.timeout(0);

  for (const release of RECORD_RELEASES) {
    it(`${release} do what the fixtures record`, () => {
      const runs = RECORD_FIXTURES.flatMap(({ program, runs }) => runs.map((run) => ({ ...run, source: program })));
      const results = runWithRecords(release, [SCHEMA, MODELS], runs);
      console.log(`    ${runs.length} runs`);
      assert.deepEqual(
        runs.flatMap(({ code, result }, index) => (results[index] === result ? [] : `${code} gives ${results[index]}`)),
        [],
      );
    });
  }
});
