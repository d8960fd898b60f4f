// `check --format sarif`: SARIF 2.1.0, as code scanning services read it.

import { createHash } from "node:crypto";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type * as Sarif from "sarif";
import type { Severity } from "../../../server/src/rules/finding";
import type { Span } from "../../../server/src/syntax/tree";
import { fingerprintOf, identityOf } from "../../../server/src/workspace/fingerprints";
import { VERSION } from "../../../server/src/workspace/installation";
import { printableJson } from "../../../server/src/workspace/printable";
import { isFailure, type FileProblem } from "../problems";
import type { ShownFile } from "../project";
import { describeRule } from "../rule-pages";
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
  const seen = new Map<string, number>();
  const run: Sarif.Run = {
    tool: { driver: { name: "Aliascope", version: VERSION, rules: rules.map(descriptorOf) } },
    invocations: [invocation],
    columnKind: "utf16CodeUnits",
    results: findings.map((found) => ({ ...resultOf(found, rules), partialFingerprints: fingerprintsOf(found, seen) })),
  };
  return printableJson({ $schema: SCHEMA, version: "2.1.0", runs: [run] } satisfies Sarif.Log);
}

/** The rule's page travels with the report, since a link into this machine would lead nowhere. */
function descriptorOf(rule: string): Sarif.ReportingDescriptor {
  const { summary, introduction, page } = describeRule(rule);
  return {
    id: rule,
    shortDescription: messageOf(`${summary.replace(/^[a-z]/, (first) => first.toUpperCase()).replace(/\.$/, "")}.`),
    fullDescription: messageOf(introduction),
    help: { text: page, markdown: page },
  };
}

/** A service follows an alert from commit to commit by these, so they hold no line and no message. `seen` counts twins. */
function fingerprintsOf({ file, finding }: FileFinding, seen: Map<string, number>): Record<string, string> {
  const fingerprint = fingerprintOf(finding, file.lines);
  const hash = createHash("sha256")
    .update([file.path, fingerprint.method, identityOf(fingerprint)].join("\0"))
    .digest("hex");
  const occurrence = (seen.get(hash) ?? 0) + 1;
  seen.set(hash, occurrence);
  return { "aliascope/v1": `${hash.slice(0, 32)}:${occurrence}` };
}

function resultOf({ file, finding, related }: FileFinding, rules: readonly string[]): Sarif.Result {
  const links = related.map(({ message }, index) => `[${escaped(message, true)}](${index + 1})`);
  return {
    ruleId: finding.rule,
    ruleIndex: rules.indexOf(finding.rule),
    level: LEVELS[finding.severity],
    // GitHub shows a related location only where the message links to it.
    message: { text: [escaped(finding.message, links.length > 0), ...links].join("\n") },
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

function messageOf(text: string): { text: string } {
  return { text: escaped(text, false) };
}

/** In SARIF `{0}` is a placeholder and `[a](b)` a link, and Ruby can spell both. Beside a link, any bracket is escaped. */
function escaped(text: string, isBesideLink: boolean): string {
  const unlinked = isBesideLink || text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&") : text;
  return unlinked.replace(/[{}]/g, "$&$&");
}

function uriOf(file: string): string {
  return path.isAbsolute(file) ? pathToFileURL(file).href : file.split("/").map(encodeURIComponent).join("/");
}
