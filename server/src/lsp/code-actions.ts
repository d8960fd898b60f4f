// Offers, for each finding on the lines asked about, its fixes, a comment that disables it, and the diagram.

import {
  CodeActionKind,
  type CodeAction,
  type CodeActionParams,
  type Command,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { Edit, Finding } from "../rules/finding";
import { withLineBreaksOf } from "../workspace/edits";
import { printable } from "../workspace/printable";
import { ProjectSettings } from "../workspace/project-settings";
import { FIX_ALL_KIND, fixAll } from "./fix-all";
import { SHOW_DIAGRAM_TITLE } from "./hover";
import { APPLY_FIX_COMMAND, SHOW_DIAGRAM_COMMAND, type ApplyFixArguments, type ShowDiagramArguments } from "./protocol";
import type { RequestContext } from "./request-context";
import type { Snapshot } from "./snapshot";
import { diagnosticOf } from "./warnings";

/** Placing a comment takes a parse, so selecting a whole file must not ask for hundreds. */
const MOST_FINDINGS = 10;

export async function codeActions(
  context: RequestContext,
  params: CodeActionParams,
): Promise<(CodeAction | Command)[]> {
  if (!context.enabled("diagnostics.enabled")) return [];
  const only = params.context.only ?? [CodeActionKind.QuickFix];
  // Kinds are a hierarchy: `source` takes in `source.fixAll`, and the empty kind takes in all.
  const isWanted = (kind: string): boolean => only.some((it) => it === "" || `${kind}.`.startsWith(`${it}.`));
  const actions = isWanted(CodeActionKind.QuickFix) ? await quickFixes(context, params) : [];
  if (isWanted(FIX_ALL_KIND)) actions.push(...(await fixAll(context)));
  return context.client.codeActionLiterals ? actions : actions.flatMap((action) => asCommand(action, context));
}

function asCommand({ title, edit, command }: CodeAction, { client, document }: RequestContext): Command[] {
  if (command) return [command];
  if (!edit || !client.appliesEdits) return [];
  const fix: ApplyFixArguments = { uri: document.uri, version: document.version, edit };
  return [{ title, command: APPLY_FIX_COMMAND, arguments: [fix] }];
}

async function quickFixes(context: RequestContext, params: CodeActionParams): Promise<CodeAction[]> {
  const { document, ask } = context;
  const { findings } = await new ProjectSettings().applyTo(ask("report", null), document.text, document.path);
  const inRange = findings.filter((finding) => {
    const { start, end } = document.rangeOf(finding.span);
    return start.line <= params.range.end.line && params.range.start.line <= end.line;
  });
  const actions = await Promise.all(inRange.slice(0, MOST_FINDINGS).map((finding) => actionsFor(finding, context)));
  return withoutRepeats(actions.flat());
}

async function actionsFor(finding: Finding, context: RequestContext): Promise<CodeAction[]> {
  const { document, client, ask } = context;
  const { rule, span } = finding;
  const actions: CodeAction[] = finding.fixes.map((fix) => ({
    title: printable(fix.title),
    ...(client.preferredActions && { isPreferred: fix.certain }),
    edit: workspaceEdit(fix.edits, document),
  }));

  const disabling = await ask("disablingEdits", { rule, offset: span.start }, span.start);
  if (disabling.length > 0) {
    actions.push({ title: `Disable ${rule} for this line`, edit: workspaceEdit(disabling, document) });
  }
  const link = client.heapDiagram ? await ask("momentOf", { rule, offset: span.start }, span.start) : null;
  if (link) {
    const focus: ShowDiagramArguments = { uri: document.uri, offset: span.start, ...link };
    const command = { title: SHOW_DIAGRAM_TITLE, command: SHOW_DIAGRAM_COMMAND, arguments: [focus] };
    actions.push({ title: SHOW_DIAGRAM_TITLE, command });
  }
  const diagnostics = [diagnosticOf(finding, document, context)];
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
