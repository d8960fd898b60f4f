// `check --format json`. Other programs read it, so fields may be added but never changed.

import { printableJson } from "../../../server/src/workspace/printable";
import { extentOf, shownFindings, type CheckResult } from "./result";

export function jsonReport(result: CheckResult): string {
  const findings = shownFindings({ ...result, hints: true }).map(({ file: { path, lines }, finding, related }) => ({
    path,
    ...extentOf(finding.span, lines),
    rule: finding.rule,
    severity: finding.severity,
    message: finding.message,
    related: related.map(({ file, span, message }) => ({
      path: file.path,
      ...file.lines.placeOf(span.start),
      message,
    })),
  }));
  const fixed = result.files.flatMap(({ path, fixed }) => fixed.map((fix) => ({ path, ...fix })));
  const report = { version: 1, files: result.files.length, findings, problems: result.problems };
  const baselined = result.files.reduce((sum, file) => sum + file.baselined, 0);
  return printableJson({ ...report, ...(fixed.length > 0 && { fixed }), ...(baselined > 0 && { baselined }) });
}
