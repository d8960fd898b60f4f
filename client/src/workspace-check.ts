// The commands that check the workspace and clear its findings. The findings go with the server, so a new one checks again.

import { commands, type ExtensionContext, window } from "vscode";
import { type BaseLanguageClient, ExecuteCommandRequest, State } from "vscode-languageclient";
import { CHECK_WORKSPACE_COMMAND, CLEAR_FINDINGS_COMMAND } from "../../server/src/lsp/protocol";
import type { CheckWorkspaceResult } from "../../server/src/lsp/protocol";
import type { ServerControl } from "./server-control";

const CHECK_AGAIN = "Check Again";

export function registerWorkspaceCheck(
  context: ExtensionContext,
  client: BaseLanguageClient,
  server: ServerControl,
): void {
  let state: "none" | "under way" | "complete" = "none";
  const execute = (command: string): Promise<CheckWorkspaceResult | null> =>
    client.sendRequest(ExecuteCommandRequest.method, { command });

  let checks = 0;
  const check = async (): Promise<CheckWorkspaceResult | null> => {
    const own = ++checks;
    state = "under way";
    const result = await execute(CHECK_WORKSPACE_COMMAND);
    if (own === checks) state = result === null ? "none" : result.cancelled ? "under way" : "complete";
    return result;
  };

  // A check that did not end may be what ended the server, so it is only offered.
  const restarted = async (): Promise<void> => {
    if (state === "complete") await check();
    else if (state === "under way") {
      state = "none";
      const message = "Aliascope's server was restarted, and the findings of Check Workspace are gone.";
      if (await window.showWarningMessage(message, CHECK_AGAIN)) await commands.executeCommand(CHECK_WORKSPACE_COMMAND);
    }
  };

  context.subscriptions.push(
    commands.registerCommand(CHECK_WORKSPACE_COMMAND, async () => {
      await commands.executeCommand("workbench.panel.markers.view.focus");
      await server.start();
      return check();
    }),
    commands.registerCommand(CLEAR_FINDINGS_COMMAND, async () => {
      checks++;
      state = "none";
      if (client.isRunning()) await execute(CLEAR_FINDINGS_COMMAND);
    }),
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Running)
        restarted().catch((error: unknown) => client.error("Could not check the workspace.", error, false));
    }),
  );
}
