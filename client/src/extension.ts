// The extension's entry: starts the language server and adds what standard LSP cannot show.

import type { ExtensionContext } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { registerHighlights } from "./highlights";
import { createLanguageClient, outdatedEvent, registerRestart } from "./language-client";
import { registerPanel } from "./panel";
import { registerStatus } from "./status";
import { registerToggleHints } from "./toggle-hints";

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  client = createLanguageClient(context);
  registerRestart(context, client);
  registerToggleHints(context);
  const onOutdated = outdatedEvent(context, client);
  registerHighlights(context, client, onOutdated);
  registerStatus(context, client);
  registerPanel(context, client, onOutdated);
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.dispose();
}
