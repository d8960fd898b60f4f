// Compares the findings on a Ruby program with the comments in it, such as `# warning: repeated-element`.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Finding } from "../../server/src/rules/finding";
import { Analysis } from "../../server/src/views/analysis";
import { loadParser } from "../../server/src/workspace/load-parser";

const FIXTURES = join(__dirname, "..", "fixtures");

const EXPECTATION = /\b(error|warning|information|hint): ([a-z]+(?:-[a-z]+)+)/g;

export interface Fixture {
  /** Its path below the folder that was listed. */
  readonly name: string;
  readonly source: string;
}

export function fixturesIn(folder: string): Fixture[] {
  return readdirSync(join(FIXTURES, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".rb"))
    .sort()
    .map((name) => ({ name, source: readFileSync(join(FIXTURES, folder, name), "utf8") }));
}

/** Throws where the analysis failed or the text does not parse, so that silence cannot pass for being right. */
export async function analyse(source: string): Promise<Analysis> {
  const analysis = new Analysis(await loadParser(), source);
  const [problem] = analysis.problems();
  if (problem) throw new Error(`Line ${analysis.lines.lineOf(problem.span.start)}: ${problem.message}`);
  return analysis;
}

export async function findingsOf(source: string): Promise<readonly Finding[]> {
  return (await analyse(source)).findings();
}

/** What the comments ask for and what was found, each as `line severity: rule`. A hint counts only if asked for. */
export function compareWithComments(analysis: Analysis): { expected: string[]; actual: string[] } {
  const { lines, text } = analysis;
  const expected = analysis
    .comments()
    .flatMap(({ start, end }) =>
      [...text.slice(start, end).matchAll(EXPECTATION)].map(([mark]) => `${lines.lineOf(start)} ${mark}`),
    );
  const actual = analysis
    .findings()
    .map(({ span, severity, rule }) => `${lines.lineOf(span.start)} ${severity}: ${rule}`)
    .filter((found) => !found.includes(" hint: ") || expected.includes(found));
  const inOrder = (marks: string[]) => [...new Set(marks)].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  return { expected: inOrder(expected), actual: inOrder(actual) };
}
