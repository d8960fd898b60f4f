// What `check` found, as each format receives it.

import type { Finding } from "../../../server/src/rules/finding";
import type { Lines } from "../../../server/src/syntax/lines";
import type { Span } from "../../../server/src/syntax/tree";
import type { CheckedFile } from "../check-file";
import type { FileProblem } from "../problems";

export interface CheckResult {
  readonly files: readonly CheckedFile[];
  /** Those of the files, and those met while looking for them. */
  readonly problems: readonly FileProblem[];
  /** Findings of the severity hint were asked for. */
  readonly hints: boolean;
}

export interface FileFinding {
  readonly file: CheckedFile;
  readonly finding: Finding;
}

export interface Extent {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  /** Just past the last character. */
  readonly endColumn: number;
}

export function shownFindings({ files, hints }: CheckResult): FileFinding[] {
  return files.flatMap((file) =>
    file.findings.filter(({ severity }) => hints || severity !== "hint").map((finding) => ({ file, finding })),
  );
}

export function extentOf(span: Span, lines: Lines): Extent {
  const end = lines.placeOf(span.end);
  return { ...lines.placeOf(span.start), endLine: end.line, endColumn: end.column };
}
