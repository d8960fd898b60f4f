// A document's findings as diagnostics.

import { DiagnosticSeverity, type Diagnostic } from "vscode-languageserver";
import type { Finding, Severity } from "../rules/finding";
import { files } from "../workspace/host";
import { rulePage } from "../workspace/installation";
import { printable } from "../workspace/printable";
import type { FileReport } from "../workspace/queries";
import type { ClientFeatures } from "./client-features";
import type { Folders } from "./folders";
import type { Snapshot } from "./snapshot";

export const DIAGNOSTIC_SOURCE = "aliascope";

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export type PositionSource = Pick<Snapshot, "uri" | "rangeOf">;

/** Who the diagnostics are for. */
export interface Audience {
  readonly client: ClientFeatures;
  readonly folders: Folders;
}

export function diagnosticsOf(
  { findings, mistakes }: FileReport,
  document: PositionSource,
  audience: Audience,
): Diagnostic[] {
  return [
    ...findings.map((finding) => diagnosticOf(finding, document, audience)),
    ...mistakes.map(({ span, message }) => ({
      range: document.rangeOf(span),
      severity: DiagnosticSeverity.Information,
      source: DIAGNOSTIC_SOURCE,
      message: printable(message),
    })),
  ];
}

export function diagnosticOf(finding: Finding, document: PositionSource, { client, folders }: Audience): Diagnostic {
  const relatedInformation = finding.related.map(({ span, elsewhere, message }) => ({
    location: elsewhere ? folders.locationOf(elsewhere) : { uri: document.uri, range: document.rangeOf(span) },
    message: printable(message),
  }));
  return {
    range: document.rangeOf(finding.span),
    severity: SEVERITIES[finding.severity],
    source: DIAGNOSTIC_SOURCE,
    code: finding.rule,
    message: printable(finding.message),
    ...(client.codeDescription && { codeDescription: { href: files.uriOf(rulePage(finding.rule)) } }),
    ...(client.relatedInformation && { relatedInformation }),
  };
}
