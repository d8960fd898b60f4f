// `check --format github`: the workflow commands with which GitHub Actions annotates a change.

import type { Severity } from "../../../server/src/rules/finding";
import { printable } from "../../../server/src/workspace/printable";
import { isFailure, type FileProblem } from "../problems";
import { extentOf, shownFindings, type CheckResult, type FileFinding } from "./result";

type Properties = Readonly<Record<string, string | number>>;

const COMMANDS: Record<Severity, string> = {
  error: "error",
  warning: "warning",
  information: "notice",
  hint: "notice",
};

export function githubReport(result: CheckResult): string {
  return [...shownFindings(result).map(ofFinding), ...result.problems.filter(isFailure).map(ofProblem)].join("\n");
}

function ofFinding({ file: { path, lines }, finding, related }: FileFinding): string {
  const { line, column, endLine, endColumn } = extentOf(finding.span, lines);
  // GitHub takes columns only for an annotation within one line.
  const columns: Properties = line === endLine ? { col: column, endColumn } : {};
  const story = related.map(
    ({ file, span, message }) =>
      `${file.path === path ? "Line " : `${file.path}:`}${file.lines.lineOf(span.start)}: ${message}`,
  );
  const properties = { file: path, line, endLine, ...columns, title: finding.rule };
  return command(COMMANDS[finding.severity], properties, [finding.message, ...story]);
}

function ofProblem({ path, line, message }: FileProblem): string {
  return command("error", { file: path, ...(line === undefined ? {} : { line }), title: "aliascope" }, [message]);
}

function command(name: string, properties: Properties, message: readonly string[]): string {
  const settings = Object.entries(properties).map(([key, value]) => `${key}=${escaped(String(value), /[%:,\r\n]/g)}`);
  return `::${name} ${settings.join(",")}::${message.map((line) => escaped(line, /[%\r\n]/g)).join("%0A")}`;
}

function escaped(text: string, special: RegExp): string {
  return printable(text.replace(special, (character) => encodeURIComponent(character)));
}
