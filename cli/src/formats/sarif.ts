// `check --format sarif`: SARIF 2.1.0, as code scanning services read it.

import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type * as Sarif from "sarif";
import type { Severity } from "../../../server/src/rules/finding";
import type { Span } from "../../../server/src/syntax/tree";
import { rulePage, VERSION } from "../../../server/src/workspace/installation";
import { printableJson } from "../../../server/src/workspace/printable";
import { isFailure, type FileProblem } from "../problems";
import type { ShownFile } from "../project";
import { extentOf, shownFindings, type CheckResult, type FileFinding } from "./result";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

const LEVELS: Record<Severity, Sarif.Result.level> = {
  error: "error",
  warning: "warning",
  information: "note",
  hint: "note",
};

export function sarifReport(result: CheckResult): string {
  const findings = shownFindings(result);
  const rules = [...new Set(findings.map(({ finding }) => finding.rule))].sort();
  const invocation: Sarif.Invocation = {
    executionSuccessful: !result.problems.some(isFailure),
    toolExecutionNotifications: result.problems.map(notificationOf),
  };
  const run: Sarif.Run = {
    tool: { driver: { name: "Aliascope", version: VERSION, rules: rules.map(descriptorOf) } },
    invocations: [invocation],
    columnKind: "utf16CodeUnits",
    results: findings.map((found) => resultOf(found, rules)),
  };
  return printableJson({ $schema: SCHEMA, version: "2.1.0", runs: [run] } satisfies Sarif.Log);
}

/** The rule's page travels with the report, since a link into this machine would lead nowhere. */
function descriptorOf(rule: string): Sarif.ReportingDescriptor {
  const page = existsSync(rulePage(rule)) ? readFileSync(rulePage(rule), "utf8") : null;
  return { id: rule, shortDescription: { text: rule }, ...(page && { help: { text: page, markdown: page } }) };
}

function resultOf({ file, finding, related }: FileFinding, rules: readonly string[]): Sarif.Result {
  return {
    ruleId: finding.rule,
    ruleIndex: rules.indexOf(finding.rule),
    level: LEVELS[finding.severity],
    message: messageOf(finding.message),
    locations: [locationOf(finding.span, file)],
    relatedLocations: related.map((place, index) => ({
      id: index + 1,
      ...locationOf(place.span, place.file),
      message: messageOf(place.message),
    })),
  };
}

function notificationOf(problem: FileProblem): Sarif.Notification {
  const region = problem.line === undefined ? undefined : { startLine: problem.line, startColumn: problem.column };
  return {
    level: isFailure(problem) ? "error" : "note",
    message: messageOf(problem.message),
    locations: [{ physicalLocation: { artifactLocation: { uri: uriOf(problem.path) }, region } }],
  };
}

function locationOf(span: Span, file: ShownFile): Sarif.Location {
  const { line, column, endLine, endColumn } = extentOf(span, file.lines);
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  return { physicalLocation: { artifactLocation: { uri: uriOf(file.path) }, region } };
}

/** In SARIF `{0}` is a placeholder and `[a](b)` a link, and Ruby can spell both. */
function messageOf(text: string): Sarif.Message {
  const unlinked = text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&") : text;
  return { text: unlinked.replace(/[{}]/g, "$&$&") };
}

function uriOf(file: string): string {
  return path.isAbsolute(file) ? pathToFileURL(file).href : file.split("/").map(encodeURIComponent).join("/");
}
