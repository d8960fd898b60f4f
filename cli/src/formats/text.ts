// `check --format text`: each finding with the lines that tell its story, then a summary.

import stringWidth from "string-width";
import type { Severity } from "../../../server/src/rules/finding";
import type { Lines } from "../../../server/src/syntax/lines";
import type { Span } from "../../../server/src/syntax/tree";
import { printable } from "../../../server/src/workspace/printable";
import type { CheckedFile } from "../checked-file";
import { isFailure } from "../problems";
import type { ShownFile } from "../project";
import { displayed, styled, type Style } from "../terminal";
import { shownFindings, type CheckResult, type FileFinding } from "./result";

const SEVERITIES: Record<Severity, { readonly style: Style; readonly noun: string }> = {
  error: { style: "red", noun: "error" },
  warning: { style: "yellow", noun: "warning" },
  information: { style: "blue", noun: "note" },
  hint: { style: "cyan", noun: "hint" },
};

/** Of a generated line that goes on for pages, this much is shown on either side of a mark's start. */
const REACH = 120;

interface Mark {
  readonly span: Span;
  readonly sign: string;
  readonly style: Style;
  readonly label: string;
}

export function textReport(result: CheckResult): string {
  // With nothing checked, the reason on standard error is the whole story.
  if (result.files.length === 0 && result.problems.some(isFailure)) return "";
  const findings = shownFindings(result);
  const sections = [fixedLines(result.files).join("\n"), ...findings.map(story), summary(result, findings)];
  return sections.filter((section) => section !== "").join("\n\n");
}

export function fixedLines(files: readonly Pick<CheckedFile, "path" | "fixed">[]): string[] {
  return files.flatMap(({ path, fixed }) =>
    fixed.map(({ rule, title }) => printable(`${path}: fixed: ${title} [${rule}]`)),
  );
}

function story({ file, finding, related }: FileFinding): string {
  const { path, lines } = file;
  const { line, column } = lines.placeOf(finding.span.start);
  const { style } = SEVERITIES[finding.severity];
  const heading = [
    styled("bold", `${printable(path)}:${line}:${column}:`),
    styled(style, `${finding.severity}:`),
    printable(finding.message),
    styled("dim", `[${finding.rule}]`),
  ];
  const marksIn = (shown: ShownFile): Mark[] =>
    related
      .filter((place) => place.file === shown)
      .map(({ span, message }) => ({ span, sign: "-", style: "cyan", label: message }));
  const own = excerpt([{ span: finding.span, sign: "^", style, label: "" }, ...marksIn(file)], lines);
  const others = [...new Set(related.map((place) => place.file))]
    .filter((other) => other !== file)
    .flatMap((other) => {
      const marks = marksIn(other);
      const first = other.lines.placeOf(Math.min(...marks.map(({ span }) => span.start)));
      return [
        `  ${styled("bold", `${printable(other.path)}:${first.line}:${first.column}:`)}`,
        ...excerpt(marks, other.lines),
      ];
    });
  return [heading.join(" "), ...own, ...others].join("\n");
}

function excerpt(marks: readonly Mark[], lines: Lines): string[] {
  const ordered = marks.toSorted((a, b) => a.span.start - b.span.start);
  const digits = String(lines.lineOf(ordered.at(-1)?.span.start ?? 0)).length;
  const gutter = (label: string): string => styled("dim", `  ${label.padStart(digits)} | `);
  const rows: string[] = [];
  let previous = "";
  for (const { span, sign, style, label } of ordered) {
    const line = lines.lineOf(span.start);
    const { before, marked, after } = around(span, line, lines);
    const source = gutter(String(line)) + before + marked + after;
    if (source !== previous) rows.push(source);
    previous = source;
    const underline = `${sign.repeat(Math.max(1, stringWidth(marked)))} ${printable(label)}`.trimEnd();
    rows.push(gutter("") + " ".repeat(stringWidth(before)) + styled(style, underline));
  }
  return rows;
}

function around(span: Span, line: number, lines: Lines): Record<"before" | "marked" | "after", string> {
  const source = lines.textOf(line);
  const start = span.start - lines.startOf(line);
  const from = Math.max(0, start - REACH);
  const to = Math.min(source.length, start + REACH);
  const end = Math.min(to, span.end - lines.startOf(line));
  return {
    before: (from > 0 ? "…" : "") + displayed(source.slice(from, start)),
    marked: displayed(source.slice(start, end)),
    after: displayed(source.slice(end, to)) + (to < source.length ? "…" : ""),
  };
}

function summary({ files, problems, written }: CheckResult, findings: readonly FileFinding[]): string {
  const counts = Object.entries(SEVERITIES).flatMap(([severity, { noun }]) => {
    const count = findings.filter(({ finding }) => finding.severity === severity).length;
    return count > 0 ? [counted(count, noun)] : [];
  });
  const sentences = [`${counted(files.length, "file")}: ${counts.join(", ") || "no warnings"}.`];

  const fixed = files.reduce((sum, file) => sum + file.fixed.length, 0);
  const baselined = files.reduce((sum, file) => sum + file.baselined, 0);
  const templates = problems.filter(({ kind }) => kind === "template").length;
  const failed = new Set(problems.filter(isFailure).map(({ path }) => path)).size;
  const shallow = problems.filter(({ kind }) => kind === "budget").length;
  if (fixed > 0) sentences.push(`Made ${counted(fixed, "change")}.`);
  for (const { path, entries } of written)
    sentences.push(`Recorded ${counted(entries, "finding")} in ${printable(path)}.`);
  if (baselined > 0 && written.length === 0) sentences.push(`The baseline hides ${counted(baselined, "finding")}.`);
  if (templates > 0) sentences.push(`Skipped ${counted(templates, "ERB template")}.`);
  if (failed > 0) sentences.push(`Trouble with ${counted(failed, "file")}.`);
  if (shallow > 0) sentences.push(`Analysed less deeply in ${counted(shallow, "place")} (--verbose names them).`);
  return sentences.join(" ");
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
