// What the server says of a text, as one list: its findings, and why a part was not analysed, the gravest first.

import type { CodeAction, Diagnostic, Range } from "vscode-languageserver/browser";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { ShowDiagramArguments, StatusParams } from "../../server/src/lsp/protocol";
import type { Edit, Severity } from "../../server/src/rules/finding";
import type { Span } from "../../server/src/syntax/tree";

export interface ShownRemark extends RemarkPlace {
  readonly severity: Severity;
  /** Absent for code that was not analysed. */
  readonly rule?: string;
  readonly related: readonly RemarkPlace[];
  readonly actions: readonly RemarkAction[];
}

export interface RemarkPlace {
  readonly span: Span;
  /** Counted from 1. */
  readonly line: number;
  readonly message: string;
}

export interface RemarkAction {
  readonly title: string;
  /** That of the text whose offsets it has. */
  readonly version: number;
  readonly edits: readonly Edit[];
  readonly diagram?: ShowDiagramArguments;
}

/** By the protocol's numbers, which start at 1. */
const SEVERITIES = ["error", "warning", "information", "hint"] as const;

/** Each remark's actions cost a request. The later remarks get theirs as the first are repaired. */
const MOST_WITH_ACTIONS = 25;

export function spanIn(document: TextDocument, { start, end }: Range): Span {
  return { start: document.offsetAt(start), end: document.offsetAt(end) };
}

export async function remarksOf(
  document: TextDocument,
  diagnostics: readonly Diagnostic[],
  problems: StatusParams["problems"],
  actionsAt: (range: Range) => Promise<CodeAction[] | null>,
): Promise<ShownRemark[]> {
  const placeOf = (range: Range, message: string): RemarkPlace => {
    return { span: spanIn(document, range), line: range.start.line + 1, message };
  };
  const remarkOf = async (diagnostic: Diagnostic, index: number): Promise<ShownRemark> => {
    const { range, message, severity = 1, code, relatedInformation = [] } = diagnostic;
    const offered = index < MOST_WITH_ACTIONS ? await actionsAt(range) : null;
    return {
      ...placeOf(range, message),
      severity: SEVERITIES[severity - 1] ?? "error",
      rule: code?.toString(),
      related: relatedInformation.map((it) => placeOf(it.location.range, it.message)),
      actions: (offered ?? []).filter((it) => belongsTo(it, diagnostic)).map((it) => actionOf(it, document)),
    };
  };
  const unanalysed = problems.map(({ range, message }): ShownRemark => {
    return { ...placeOf(range, message), severity: "error", related: [], actions: [] };
  });
  const remarks = [...(await Promise.all(diagnostics.map(remarkOf))), ...unanalysed];
  return remarks.sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
}

/** The server offers the actions of everything on the same lines. */
function belongsTo({ diagnostics = [] }: CodeAction, { message }: Diagnostic): boolean {
  return diagnostics.some((it) => it.message === message);
}

function actionOf({ title, edit, command }: CodeAction, document: TextDocument): RemarkAction {
  const changes = edit?.changes?.[document.uri] ?? [];
  return {
    title,
    version: document.version,
    edits: changes.map(({ range, newText }) => ({ span: spanIn(document, range), text: newText })),
    diagram: command?.arguments?.[0] as ShowDiagramArguments | undefined,
  };
}
