// Runs the commands of `workspace/executeCommand`.

import { ErrorCodes, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import type { CancellationToken, ExecuteCommandParams } from "vscode-languageserver";
import type { ClientFeatures } from "./client-features";
import type { ProjectSession } from "./project-session";
import { APPLY_FIX_COMMAND, CHECK_WORKSPACE_COMMAND, CLEAR_FINDINGS_COMMAND } from "./protocol";
import type { ApplyFixArguments, CheckWorkspaceResult } from "./protocol";
import type { Session } from "./session";

export function commandsFor({ codeActionLiterals, appliesEdits }: ClientFeatures): string[] {
  const fixes = !codeActionLiterals && appliesEdits ? [APPLY_FIX_COMMAND] : [];
  return [CHECK_WORKSPACE_COMMAND, CLEAR_FINDINGS_COMMAND, ...fixes];
}

export async function execute(
  session: Session,
  project: ProjectSession,
  { command, arguments: given, workDoneToken }: ExecuteCommandParams,
  cancellation: CancellationToken,
): Promise<CheckWorkspaceResult | null> {
  if (!commandsFor(session.client).includes(command)) {
    throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${command}.`);
  }
  if (command === CHECK_WORKSPACE_COMMAND) return project.checkWorkspace({ workDoneToken, cancellation });
  if (command === CLEAR_FINDINGS_COMMAND) project.clearWorkspaceFindings();
  else await applyFix(session, given?.[0] as ApplyFixArguments | undefined);
  return null;
}

async function applyFix({ connection, documents }: Session, fix: ApplyFixArguments | undefined): Promise<void> {
  if (!fix?.edit)
    throw new ResponseError(ErrorCodes.InvalidParams, "The command takes the arguments of a code action.");
  if (documents.get(fix.uri)?.version !== fix.version) {
    throw new ResponseError(LSPErrorCodes.ContentModified, "The document has changed since the fix was offered.");
  }
  await connection.workspace.applyEdit(fix.edit);
}
