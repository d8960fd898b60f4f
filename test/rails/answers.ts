// Runnable Ruby whose questions record what the real gems answer, and the analysis held against those records.
//
// `#=> true` and `#=> false` must be `same` and `different`. With `, undecided` after it the analysis says neither, and
// nor does it for `#=> either`, where versions of the gem disagree.

import { fixturesIn } from "../rules/harness";
import type { Explain } from "../truth/trace-check";

const RECORD = /^\s*(.*\.equal\?\(.*\)) #=> (true|false|either)(, undecided)?$/;

export interface Question {
  readonly line: number;
  readonly code: string;
  readonly answer: string;
  readonly isDecided: boolean;
}

export const ANSWER_FIXTURES = fixturesIn("rails/answers");

export function questionsIn(source: string): Question[] {
  return source.split("\n").flatMap((text, index) => {
    const [, code, answer, undecided] = RECORD.exec(text) ?? [];
    if (!code && text.includes("#=>")) throw new Error(`Line ${index + 1} is not a question with its answer: ${text}`);
    return code ? [{ line: index + 1, code, answer, isDecided: answer !== "either" && !undecided }] : [];
  });
}

/** `true`, `false` or `undecided`, by line. */
export function verdictsOn(source: string, explain: Explain): Map<number, string> {
  const words: Record<string, string> = { same: "true", different: "false" };
  return new Map(explain(source).comparisons.map(({ line, verdict }) => [line, words[verdict] ?? "undecided"]));
}

export function departures(source: string, explain: Explain): string[] {
  const verdicts = verdictsOn(source, explain);
  return questionsIn(source)
    .filter(({ line, answer, isDecided }) => verdicts.get(line) !== (isDecided ? answer : "undecided"))
    .map(({ line, code }) => `line ${line}: the analysis says ${verdicts.get(line) ?? "nothing"}: ${code}`);
}
