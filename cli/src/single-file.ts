// What `explain`, `effects` and `heap` share: reading one file, printing a view of it and reporting its problems.

import { isErbName } from "../../server/src/syntax/erb-name";
import { Lines } from "../../server/src/syntax/lines";
import { reasonOf } from "../../server/src/workspace/error-text";
import type { IndexedPath, QueriedText } from "../../server/src/workspace/queries";
import { requirementsIn } from "../../server/src/workspace/required-files";
import { ExitStatus } from "./exit-status";
import { readText, STANDARD_INPUT } from "./input";
import { complainOf, isFailure, locatedProblems, shown, type FileProblem } from "./problems";
import { CommandProject } from "./project";
import { findTargets, type IndexOptions } from "./targets";
import { print } from "./terminal";
import type { Threads } from "./threads";

/** Gives the name that a file of the index is shown by. Null stands for the file that was given. */
type FileNamer = (indexPath: string | null) => string;

/** A file with a syntax error is still shown as far as it can be. One that was refused is not shown at all. */
export async function showFile(
  path: string,
  options: IndexOptions,
  threads: Threads,
  render: (subject: QueriedText, lines: Lines, nameOf: FileNamer) => Promise<string>,
): Promise<ExitStatus> {
  try {
    const text = await readText(path);
    const { place, problems, project } = await indexFor(path, text, options, threads);
    const subject = { key: path, text, place, isTemplate: isErbName(path) };
    const lines = new Lines(text);
    const ownName = path === STANDARD_INPUT ? path : shown(path);
    const nameOf: FileNamer = (other) => (other === null || !project ? ownName : project.shownFile(other).path);
    const [rendered] = await Promise.allSettled([render(subject, lines, nameOf)]);
    // Asked last, since a fault in the view itself is among them.
    const own = locatedProblems(path, lines, await threads.first.ask(subject, "problems", null));
    const failures = own.filter((problem) => isFailure(problem) || problem.kind === "template");
    for (const problem of [...problems, ...failures]) complainOf(problem);
    if (rendered.status === "rejected" && failures.length === 0) throw rendered.reason;
    if (rendered.status === "fulfilled" && failures.every(({ kind }) => kind !== "limit")) print(rendered.value);
    return failures.length > 0 || problems.some(isFailure) ? ExitStatus.trouble : ExitStatus.clean;
  } catch (error) {
    throw new Error(`${path}: ${reasonOf(error)}`, { cause: error });
  }
}

async function indexFor(
  path: string,
  text: string,
  options: IndexOptions,
  threads: Threads,
): Promise<{ project?: CommandProject; place?: IndexedPath; problems: readonly FileProblem[] }> {
  const isAlone = options.index === undefined ? requirementsIn(text) === "" : options.index === false;
  if (isAlone) return { problems: [] };
  const search = await findTargets([path], options);
  const project = new CommandProject(search, threads, undefined, () => Promise.resolve(text));
  await project.index();
  await project.inform(threads.first);
  const [place] = search.targets.map((target) => project.placeOf(target.indexPath));
  // No view depends on the configuration.
  return {
    project,
    place,
    problems: [...search.problems, ...project.problems].filter(({ kind }) => kind !== "configuration"),
  };
}

/** The empty text after a final line break is no line. */
export function lastLineOf(lines: Lines): number {
  return lines.textOf(lines.count) === "" ? lines.count - 1 : lines.count;
}
