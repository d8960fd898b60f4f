// What `explain` and `heap` share: reading one file, printing a view of it and reporting its problems.

import { Lines } from "../../server/src/syntax/lines";
import type { AnalysisThread } from "../../server/src/workspace/analysis-thread";
import { reasonOf } from "../../server/src/workspace/error-text";
import type { IndexedPath, QueriedText } from "../../server/src/workspace/queries";
import { requirementsIn } from "../../server/src/workspace/required-files";
import { ExitStatus } from "./exit-status";
import { readInput, type Input } from "./input";
import { complainOf, isFailure, locatedProblems, type FileProblem } from "./problems";
import { CommandProject } from "./project";
import { findTargets, type IndexOptions } from "./targets";
import { print } from "./terminal";

/** A file with a syntax error is still shown as far as it can be. One that was refused is not shown at all. */
export async function showFile(
  path: string,
  options: IndexOptions,
  thread: AnalysisThread,
  render: (subject: QueriedText, lines: Lines) => Promise<string>,
): Promise<ExitStatus> {
  try {
    const input = await readInput(path);
    const { text } = input;
    const { place, problems } = await indexFor(path, input, options, thread);
    const subject = { key: path, text, place };
    const lines = new Lines(text);
    const [rendered] = await Promise.allSettled([render(subject, lines)]);
    // Asked last, since a fault in the view itself is among them.
    const failures = locatedProblems(path, lines, await thread.ask(subject, "problems", null)).filter(isFailure);
    for (const problem of [...problems, ...failures]) complainOf(problem);
    if (rendered.status === "rejected" && failures.length === 0) throw rendered.reason;
    if (rendered.status === "fulfilled" && failures.every(({ kind }) => kind !== "limit")) print(rendered.value);
    return [...problems, ...failures].some(isFailure) ? ExitStatus.trouble : ExitStatus.clean;
  } catch (error) {
    throw new Error(`${path}: ${reasonOf(error)}`, { cause: error });
  }
}

async function indexFor(
  path: string,
  input: Input,
  options: IndexOptions,
  thread: AnalysisThread,
): Promise<{ place?: IndexedPath; problems: readonly FileProblem[] }> {
  const isAlone = options.index === undefined ? requirementsIn(input.text) === "" : options.index === false;
  if (isAlone) return { problems: [] };
  const search = await findTargets([path], options);
  const project = new CommandProject(search, [thread], () => Promise.resolve(input));
  await project.index([search.targets]);
  const [place] = search.targets.map((target) => project.placeOf(target));
  // No view depends on the configuration.
  return { place, problems: [...search.problems, ...project.problems].filter(({ kind }) => kind !== "configuration") };
}

/** The empty text after a final line break is no line. */
export function lastLineOf(lines: Lines): number {
  return lines.textOf(lines.count) === "" ? lines.count - 1 : lines.count;
}
