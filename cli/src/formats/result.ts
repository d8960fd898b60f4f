// What `check` found, as each format receives it.

import type { Finding, Related } from "../../../server/src/rules/finding";
import type { Lines } from "../../../server/src/syntax/lines";
import type { Span } from "../../../server/src/syntax/tree";
import type { CheckedFile } from "../checked-file";
import type { FileProblem } from "../problems";
import type { ShownFile } from "../project";

export interface CheckResult {
  readonly files: readonly CheckedFile[];
  /** Those of the files, and those met while looking for them. */
  readonly problems: readonly FileProblem[];
  /** Findings of the severity hint were asked for. */
  readonly hints: boolean;
  /** The baselines that `--write-baseline` has recorded. */
  readonly written: readonly { readonly path: string; readonly entries: number }[];
  /** A file that a finding relates to, by its index path. */
  readonly otherFile: (path: string) => ShownFile;
}

export interface FileFinding {
  readonly file: CheckedFile;
  readonly finding: Finding;
  readonly related: readonly RelatedPlace[];
}

export interface RelatedPlace {
  /** The finding's own, or another. */
  readonly file: ShownFile;
  readonly span: Span;
  readonly message: string;
}

export interface Extent {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  /** Just past the last character. */
  readonly endColumn: number;
}

export function shownFindings({ files, hints, otherFile }: CheckResult): FileFinding[] {
  const placeOf = ({ span, elsewhere, message }: Related, own: CheckedFile): RelatedPlace => {
    if (!elsewhere) return { file: own, span, message };
    const file = otherFile(elsewhere.path);
    const offsetOf = (line: number, column: number): number => file.lines.startOf(line) + column - 1;
    const { line, column, endLine, endColumn } = elsewhere;
    return { file, span: { start: offsetOf(line, column), end: offsetOf(endLine, endColumn) }, message };
  };
  return files.flatMap((file) =>
    file.findings
      .filter(({ severity }) => hints || severity !== "hint")
      .map((finding) => ({ file, finding, related: finding.related.map((it) => placeOf(it, file)) })),
  );
}

export function extentOf(span: Span, lines: Lines): Extent {
  const end = lines.placeOf(span.end);
  return { ...lines.placeOf(span.start), endLine: end.line, endColumn: end.column };
}
