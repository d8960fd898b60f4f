// Adds what standard LSP cannot show, wherever the extension runs.

import type MarkdownIt from "markdown-it";
import type { ExtensionContext } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { registerFindChanges } from "./find-changes";
import { registerHighlights } from "./highlights";
import { outdatedEvent } from "./language-client";
import { PreviewDiagrams } from "./markdown-preview";
import { registerPanel } from "./panel";
import { registerRulePages } from "./rule-pages";
import { ServerControl } from "./server-control";
import { registerStatus } from "./status";
import { registerToggleHints } from "./toggle-hints";
import { registerWorkspaceCheck } from "./workspace-check";

/** VS Code's Markdown extension looks for this. */
export interface ExtensionExports {
  extendMarkdownIt(markdown: MarkdownIt): MarkdownIt;
}

let running: BaseLanguageClient | undefined;

export function activateWith(context: ExtensionContext, client: BaseLanguageClient): ExtensionExports {
  running = client;
  const onOutdated = outdatedEvent(context, client);
  const server = new ServerControl(client);
  context.subscriptions.push(server);
  registerWorkspaceCheck(context, client, server);
  registerToggleHints(context);
  registerFindChanges(context, client);
  registerRulePages(context);
  registerHighlights(context, client, onOutdated);
  registerStatus(context, client);
  registerPanel(context, client, onOutdated);
  const previews = new PreviewDiagrams(client, server);
  return { extendMarkdownIt: (markdown) => previews.extend(markdown) };
}

export async function deactivate(): Promise<void> {
  if (running?.isRunning()) await running.dispose();
}
