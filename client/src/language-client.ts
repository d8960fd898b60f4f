// Runs the language server in a process of its own, which the client library starts again if it dies.

import { commands, type Event, EventEmitter, type ExtensionContext, type Uri, workspace } from "vscode";
import { LanguageClient, type NodeModule, TransportKind } from "vscode-languageclient/node";
import { CHECK_WORKSPACE_COMMAND, OUTDATED_NOTIFICATION, SHOW_DIAGRAM_COMMAND } from "../../server/src/lsp/protocol";

/** With no scheme, this takes in untitled files, virtual workspaces and the old side of a diff. */
export const RUBY_DOCUMENTS = { language: "ruby" } as const;

export const RESTART_COMMAND = "aliascope.restartServer";

/** The port that .vscode/launch.json attaches to. */
const DEBUG_PORT = 6009;

export function createLanguageClient(context: ExtensionContext): LanguageClient {
  const server = (...execArgv: string[]): NodeModule => ({
    module: context.asAbsolutePath("dist/server.js"),
    transport: TransportKind.stdio,
    options: { execArgv },
  });
  return new LanguageClient(
    "aliascope",
    "Aliascope",
    { run: server(), debug: server("--nolazy", `--inspect=${DEBUG_PORT}`) },
    {
      documentSelector: [RUBY_DOCUMENTS],
      initializationOptions: { heapDiagram: true, ownHighlights: true },
      markdown: { isTrusted: { enabledCommands: [SHOW_DIAGRAM_COMMAND] } },
      middleware: {
        handleDiagnostics: (uri, diagnostics, next) => next(uri, isUsersOwn(uri) ? diagnostics : []),
        executeCommand: async (command, args, next): Promise<unknown> => {
          if (command === CHECK_WORKSPACE_COMMAND) await commands.executeCommand("workbench.panel.markers.view.focus");
          return next(command, args);
        },
      },
    },
  );
}

export function registerRestart(context: ExtensionContext, client: LanguageClient): void {
  context.subscriptions.push(
    commands.registerCommand(RESTART_COMMAND, () => (client.isRunning() ? client.restart() : client.start())),
  );
}

/** Fires when a change to another file has changed what is known of an open one. */
export function outdatedEvent(context: ExtensionContext, client: LanguageClient): Event<void> {
  const outdated = new EventEmitter<void>();
  context.subscriptions.push(
    outdated,
    client.onNotification(OUTDATED_NOTIFICATION, () => outdated.fire()),
  );
  return outdated.event;
}

/** An old revision in a diff, or a snippet in a chat, cannot be repaired, so its warnings would only be noise. */
function isUsersOwn(uri: Uri): boolean {
  return (
    ["file", "untitled", "vscode-notebook-cell"].includes(uri.scheme) ||
    workspace.fs.isWritableFileSystem(uri.scheme) === true ||
    workspace.getWorkspaceFolder(uri) !== undefined
  );
}
