// Which documents the language server is told of, and how its answers are shown.

import {
  type Event,
  EventEmitter,
  type ExtensionContext,
  languages,
  type TextDocument,
  type Uri,
  workspace,
} from "vscode";
import type { BaseLanguageClient, LanguageClientOptions } from "vscode-languageclient";
import { NOTEBOOK_CELL_SCHEME, OUTDATED_NOTIFICATION, SHOW_DIAGRAM_COMMAND } from "../../server/src/lsp/protocol";
import { mayHaveRubyBlocks } from "../../server/src/workspace/markdown-fences";
import { linkToRulePage } from "./rule-pages";

export const CLIENT_ID = "aliascope";
export const CLIENT_NAME = "Aliascope";

/** With no scheme, this takes in untitled files, virtual workspaces and the old side of a diff. */
export const RUBY_DOCUMENTS = [{ language: "ruby" }, { language: "erb" }];

const MARKDOWN_DOCUMENTS = { language: "markdown" } as const;

export const CONFIGURATION_DOCUMENTS = { pattern: "**/.aliascope.{yml,yaml}" } as const;

export const RESTART_COMMAND = "aliascope.restartServer";

/** Whether the server has anything to say of it. */
export function hasRuby(document: TextDocument): boolean {
  if (document.uri.scheme === NOTEBOOK_CELL_SCHEME) return false;
  if (languages.match(RUBY_DOCUMENTS, document) > 0) return true;
  return languages.match(MARKDOWN_DOCUMENTS, document) > 0 && mayHaveRubyBlocks(document.getText());
}

export function clientOptions(): LanguageClientOptions {
  return {
    documentSelector: [...RUBY_DOCUMENTS, MARKDOWN_DOCUMENTS, CONFIGURATION_DOCUMENTS],
    initializationOptions: { heapDiagram: true, ownHighlights: true, ownCommands: true, seesEveryChange: true },
    markdown: { isTrusted: { enabledCommands: [SHOW_DIAGRAM_COMMAND] } },
    middleware: {
      handleDiagnostics(uri, diagnostics, next) {
        diagnostics.forEach(linkToRulePage);
        next(uri, isUsersOwn(uri) ? diagnostics : []);
      },
    },
  };
}

/** Fires when a change to another file has changed what is known of an open one. */
export function outdatedEvent(context: ExtensionContext, client: BaseLanguageClient): Event<void> {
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
    ["file", "untitled"].includes(uri.scheme) ||
    workspace.fs.isWritableFileSystem(uri.scheme) === true ||
    workspace.getWorkspaceFolder(uri) !== undefined
  );
}
