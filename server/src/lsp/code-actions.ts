// Offers, for each finding on the lines asked about, its fixes, a comment that disables it, and the diagram.

import { CodeActionKind, type CodeAction, type CodeActionParams, type WorkspaceEdit } from "vscode-languageserver";
import type { Edit, Finding } from "../rules/finding";
import { withLineBreaksOf } from "../workspace/edits";
import { printable } from "../workspace/printable";
import { SHOW_DIAGRAM_TITLE } from "./hover";
import { SHOW_DIAGRAM_COMMAND, type ShowDiagramArguments } from "./protocol";
import type { RequestContext } from "./request-context";
import type { Snapshot } from "./snapshot";
import { configuredReport, diagnosticOf } from "./warnings";

/** Placing a comment takes a parse, so selecting a whole file must not ask for hundreds. */
const MOST_FINDINGS = 10;

export async function codeActions(context: RequestContext, params: CodeActionParams): Promise<CodeAction[]> {
  const { document, enabled, ask } = context;
  const wanted = params.context.only?.some((kind) => kind === CodeActionKind.QuickFix || kind === "") ?? true;
  if (!wanted || !enabled("diagnostics.enabled")) return [];

  const { findings } = await configuredReport(document.path, ask("report", null));
  const inRange = findings.filter((finding) => {
    const { start, end } = document.rangeOf(finding.span);
    return start.line <= params.range.end.line && params.range.start.line <= end.line;
  });
  const actions = await Promise.all(inRange.slice(0, MOST_FINDINGS).map((finding) => actionsFor(finding, context)));
  return withoutRepeats(actions.flat());
}

async function actionsFor(finding: Finding, { document, client, folders, ask }: RequestContext): Promise<CodeAction[]> {
  const { rule, span } = finding;
  const actions: CodeAction[] = finding.fixes.map((fix) => ({
    title: printable(fix.title),
    isPreferred: fix.certain,
    edit: workspaceEdit(fix.edits, document),
  }));

  const disabling = await ask("disablingEdits", { rule, offset: span.start });
  if (disabling.length > 0) {
    actions.push({ title: `Disable ${rule} for this line`, edit: workspaceEdit(disabling, document) });
  }
  if (client.heapDiagram) {
    const objects = (await ask("hover", span.start))?.objects ?? [];
    const focus: ShowDiagramArguments = { uri: document.uri, offset: span.start, objects };
    const command = { title: SHOW_DIAGRAM_TITLE, command: SHOW_DIAGRAM_COMMAND, arguments: [focus] };
    actions.push({ title: SHOW_DIAGRAM_TITLE, command });
  }
  const diagnostics = [diagnosticOf(finding, document, folders)];
  return actions.map((action) => ({ ...action, kind: CodeActionKind.QuickFix, diagnostics }));
}

function workspaceEdit(edits: readonly Edit[], document: Snapshot): WorkspaceEdit {
  const changes = withLineBreaksOf(document.text, edits).map(({ span, text }) => ({
    range: document.rangeOf(span),
    newText: text,
  }));
  return { changes: { [document.uri]: changes } };
}

/** Findings with one cause have one fix. */
function withoutRepeats(actions: readonly CodeAction[]): CodeAction[] {
  const distinct = new Map<string, CodeAction>();
  for (const action of actions) {
    const key = JSON.stringify([action.title, action.edit]);
    const first = distinct.get(key);
    if (first === undefined) distinct.set(key, action);
    else first.diagnostics = [...(first.diagnostics ?? []), ...(action.diagnostics ?? [])];
  }
  return [...distinct.values()];
}
