// What `explain` and `heap` share: reading one file, printing a view of it and reporting its problems.

import { Lines } from "../../server/src/syntax/lines";
import type { AnalysisThread } from "../../server/src/workspace/analysis-thread";
import { reasonOf } from "../../server/src/workspace/error-text";
import type { Subject } from "../../server/src/workspace/queries";
import { ExitStatus } from "./exit-status";
import { readInput } from "./input";
import { complainOf, isFailure, locatedProblems } from "./problems";
import { print } from "./terminal";

/** A file with a syntax error is still shown as far as it can be. One that was refused is not shown at all. */
export async function showFile(
  path: string,
  thread: AnalysisThread,
  render: (subject: Subject, lines: Lines) => Promise<string>,
): Promise<ExitStatus> {
  try {
    const { text } = await readInput(path);
    const subject = { key: path, text };
    const lines = new Lines(text);
    const [rendered] = await Promise.allSettled([render(subject, lines)]);
    // Asked last, since a fault in the view itself is among them.
    const failures = locatedProblems(path, lines, await thread.ask(subject, "problems", null)).filter(isFailure);
    for (const failure of failures) complainOf(failure);
    if (rendered.status === "rejected" && failures.length === 0) throw rendered.reason;
    if (rendered.status === "fulfilled" && failures.every(({ kind }) => kind !== "limit")) print(rendered.value);
    return failures.length > 0 ? ExitStatus.trouble : ExitStatus.clean;
  } catch (error) {
    throw new Error(`${path}: ${reasonOf(error)}`, { cause: error });
  }
}

/** The empty text after a final line break is no line. */
export function lastLineOf(lines: Lines): number {
  return lines.textOf(lines.count) === "" ? lines.count - 1 : lines.count;
}
