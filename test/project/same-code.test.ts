// The same code gets the same answer: comments, spacing and neutral renames change no finding, hint or verdict.

import assert from "node:assert/strict";
import fc from "fast-check";
import { loadParser } from "../../server/src/workspace/load-parser";
import { fixturesIn } from "../rules/harness";
import { disguised, type Disguise } from "./disguises";
import { filesIn, projectIn } from "./harness";

/** `DISGUISES=3000` tries more. */
const RUNS = Number(process.env.DISGUISES ?? 100);

describe("a program in disguise", () => {
  it("has the same findings, hints and verdicts", async function () {
    this.timeout(RUNS * 500);
    const parser = await loadParser();
    const programs = [
      ...["cases", "rules", "language"].flatMap(fixturesIn).map(({ name, source }) => ({ [name]: source })),
      ...fixturesIn("../project/cases").map(({ source }) => filesIn(source)),
    ];

    function answersFor(files: Record<string, Disguise>): string[] {
      const project = projectIn(parser, Object.fromEntries(Object.entries(files).map(([name, it]) => [name, it.text])));
      return Object.entries(files).flatMap(([name, { lineOf }]) => {
        const analysis = project.analysisOf(name);
        const at = (offset: number): string => `${name}:${lineOf(analysis.lines.lineOf(offset))}`;
        const { comparisons, statements } = analysis.explain();
        return [
          ...analysis.problems().map(({ kind }) => `${name} has a problem: ${kind}`),
          ...analysis.findings().map((it) => `${at(it.span.start)} ${it.severity} ${it.rule}`),
          ...analysis.hints().map((it) => `${at(it.offset)} hint ${it.kind}`),
          ...comparisons.map((it) => `${name}:${lineOf(it.line)} ${it.verdict}`),
          ...statements.map(
            (it) => `${name}:${lineOf(it.line)} groups of ${it.same.map(({ length }) => length).sort()}`,
          ),
        ];
      });
    }

    let compared = 0;
    const differences: string[] = [];
    const choices = fc.tuple(fc.constantFrom(...programs), fc.infiniteStream(fc.nat(999)));
    for (const [files, numbers] of fc.sample(fc.noBias(choices), { seed: 16, numRuns: RUNS })) {
      const plain = Object.entries(files).map(([name, text]) => [name, { text, lineOf: (line: number) => line }]);
      const expected = answersFor(Object.fromEntries(plain));
      const actual = answersFor(disguised(parser, files, () => numbers.next().value));
      compared += expected.length;
      differences.push(
        ...expected.filter((it) => !actual.includes(it)).map((it) => `lost: ${it}`),
        ...actual.filter((it) => !expected.includes(it)).map((it) => `gained: ${it}`),
      );
    }
    assert.deepEqual(differences, []);
    assert.ok(compared > RUNS * 2, `only ${compared} answers were compared`);
  });
});
