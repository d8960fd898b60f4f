// Why a file was not checked in full, as the command reports it.

import type { Lines } from "../../server/src/syntax/lines";
import type { Problem } from "../../server/src/views/view-data";
import { complain } from "./terminal";

export interface FileProblem {
  readonly path: string;
  /** Absent where the problem is with the file as a whole. */
  readonly line?: number;
  readonly column?: number;
  readonly kind: Problem["kind"] | "unreadable" | "configuration" | "comment" | "fix" | "index";
  readonly message: string;
}

/** Whether it makes the exit status 2. */
export function isFailure({ kind }: FileProblem): boolean {
  return kind !== "budget" && kind !== "comment" && kind !== "index";
}

/** Of the syntax errors only the first is kept, since the others mostly follow from it. */
export function locatedProblems(path: string, lines: Lines, problems: readonly Problem[]): FileProblem[] {
  const firstSyntaxError = problems.find(({ kind }) => kind === "syntax");
  return problems
    .filter((problem) => problem.kind !== "syntax" || problem === firstSyntaxError)
    .map(({ kind, span, message }) => ({
      path,
      ...(kind === "limit" ? {} : lines.placeOf(span.start)),
      kind,
      message,
    }));
}

export function complainOf({ path, line, column, message }: FileProblem): void {
  complain(`${[path, line, column].filter((part) => part !== undefined).join(":")}: ${message}`);
}
