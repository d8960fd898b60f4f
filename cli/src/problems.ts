// Why a file was not checked in full, as the command reports it.

import path from "node:path";
import type { Lines } from "../../server/src/syntax/lines";
import type { Problem } from "../../server/src/views/view-data";
import type { Configuration } from "../../server/src/workspace/configuration";
import { slashed } from "../../server/src/workspace/index-paths";
import { STANDARD_INPUT } from "./input";
import { complain } from "./terminal";

export interface FileProblem {
  readonly path: string;
  /** Absent where the problem is with the file as a whole. */
  readonly line?: number;
  readonly column?: number;
  readonly kind: Problem["kind"] | "unreadable" | "configuration" | "comment" | "fix" | "index" | "baseline";
  readonly message: string;
}

const HARMLESS = new Set<FileProblem["kind"]>(["budget", "template", "comment", "index", "baseline"]);

/** Whether it makes the exit status 2. */
export function isFailure({ kind }: FileProblem): boolean {
  return !HARMLESS.has(kind);
}

/** A project may have hundreds that nobody can do anything about, so the summary only counts them. */
export function isRoutine({ kind }: FileProblem): boolean {
  return kind === "budget" || kind === "template";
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

/** For a configuration or a baseline. */
export function mistakesIn(settings: Pick<Configuration, "path" | "mistakes">): FileProblem[] {
  return settings.mistakes.map((mistake) => ({
    path: shownFromHere(settings.path),
    ...mistake,
    kind: "configuration",
  }));
}

export function complainOf({ path, line, column, message }: FileProblem): void {
  complain(`${[path, line, column].filter((part) => part !== undefined).join(":")}: ${message}`);
}

/** A path as reports give it. */
export function shown(file: string): string {
  const normal = slashed(path.normalize(file));
  return normal === STANDARD_INPUT ? `./${normal}` : normal;
}

export function shownFromHere(absolute: string): string {
  return shown(path.relative(".", absolute));
}
