// Starts the language server when it is first needed, and restarts it on command. Any Markdown or YAML file activates the
// extension, and must not have a project indexed that has no Ruby.

import { commands, Disposable, languages, type TextDocument, workspace } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { CONFIGURATION_DOCUMENTS, hasRuby, RESTART_COMMAND } from "./language-client";

export class ServerControl {
  private readonly subscriptions: Disposable;
  private wasStarted = false;

  constructor(private readonly client: BaseLanguageClient) {
    this.subscriptions = Disposable.from(
      commands.registerCommand(RESTART_COMMAND, () => this.restart()),
      workspace.onDidOpenTextDocument((document) => this.startFor(document)),
      workspace.onDidChangeTextDocument(({ document }) => this.startFor(document)),
    );
    for (const document of workspace.textDocuments) this.startFor(document);
  }

  /** Waits until it runs. */
  async start(): Promise<void> {
    this.wasStarted = true;
    await this.client.start();
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async restart(): Promise<void> {
    // The library tells the user of a server that does not stop in time, and it has to be started again all the same.
    if (this.client.isRunning()) await this.client.stop().catch(() => undefined);
    await this.start();
  }

  private startFor(document: TextDocument): void {
    if (this.wasStarted) return;
    if (hasRuby(document) || languages.match(CONFIGURATION_DOCUMENTS, document) > 0) void this.start();
  }
}
