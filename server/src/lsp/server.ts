// Connects to the editor: declares what the server can do, follows its documents and routes its requests.

import {
  CodeActionKind,
  createConnection,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  TextDocuments,
  TextDocumentSyncKind,
  type Connection,
  type InitializeResult,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { AnalysisThread } from "../workspace/analysis-thread";
import { CONFIGURATION_FILE } from "../workspace/configuration";
import { traceOf } from "../workspace/error-text";
import { VERSION } from "../workspace/installation";
import { clientFeatures } from "./client-features";
import { codeActions } from "./code-actions";
import { Diagnostics } from "./diagnostics";
import { diagram } from "./diagram";
import { FaultLog } from "./fault-log";
import { documentHighlights, highlights } from "./highlights";
import { hover } from "./hover";
import { inlayHints } from "./inlay-hints";
import { DIAGRAM_REQUEST, HIGHLIGHTS_REQUEST } from "./protocol";
import { documentRequest, type Session } from "./request-context";
import { Settings, SETTINGS_SECTION } from "./settings";
import { Snapshot } from "./snapshot";

/** Speaks over the transport named on the command line, until the editor ends the process. */
export function startServer(thread: AnalysisThread): void {
  const connection = createConnection();
  process.on("unhandledRejection", (error) => connection.console.error(traceOf(error)));
  // The library ends the process when standard input closes, but not when the channel of --node-ipc does.
  process.on("disconnect", () => process.exit());
  new Server(connection, thread).listen();
}

class Server implements Session {
  readonly documents = new Map<string, Snapshot>();
  readonly settings: Settings;
  readonly log: Session["log"];
  readonly faults: FaultLog;
  client = clientFeatures({});
  private readonly diagnostics: Diagnostics;

  constructor(
    private readonly connection: Connection,
    private readonly thread: AnalysisThread,
  ) {
    this.log = connection.console;
    this.faults = new FaultLog(this.log);
    this.settings = new Settings(connection, () => this.settingsChanged());
    this.diagnostics = new Diagnostics(connection, this.settings, this.faults);
  }

  listen(): void {
    const { connection } = this;
    connection.onInitialize((params) => {
      this.client = clientFeatures(params);
      return this.description();
    });
    connection.onInitialized(() => this.subscribe());
    connection.onDidChangeConfiguration(({ settings }) => {
      this.settings.accept(settings);
      if (this.client.givesSettings) this.settings.pull();
    });
    connection.onDidChangeWatchedFiles(() => this.checkAgain());
    connection.onShutdown(() => this.diagnostics.cancelAll());

    connection.onHover(documentRequest(this, hover));
    connection.languages.inlayHint.on(documentRequest(this, inlayHints));
    connection.onDocumentHighlight(documentRequest(this, documentHighlights));
    connection.onCodeAction(documentRequest(this, codeActions));
    connection.onRequest(HIGHLIGHTS_REQUEST, documentRequest(this, highlights));
    connection.onRequest(DIAGRAM_REQUEST, documentRequest(this, diagram, { versioned: true }));

    const texts = new TextDocuments(TextDocument);
    texts.onDidChangeContent(({ document }) => this.changed(document));
    texts.onDidClose(({ document }) => this.closed(document.uri));
    texts.listen(connection);
    connection.listen();
  }

  private description(): InitializeResult {
    return {
      serverInfo: { name: "aliascope", version: VERSION },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
        hoverProvider: true,
        inlayHintProvider: true,
        documentHighlightProvider: !this.client.ownHighlights,
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
      },
    };
  }

  private subscribe(): void {
    const { client } = this.connection;
    if (this.client.givesSettings) this.settings.pull();
    if (this.client.registersSettings) {
      void client.register(DidChangeConfigurationNotification.type, { section: SETTINGS_SECTION });
    }
    if (this.client.watchesFiles) {
      const watchers = [{ globPattern: `**/${CONFIGURATION_FILE}` }];
      void client.register(DidChangeWatchedFilesNotification.type, { watchers });
    }
  }

  private changed(document: TextDocument): void {
    const previous = this.documents.get(document.uri);
    previous?.expire();
    const snapshot = new Snapshot(document, this.thread);
    this.documents.set(document.uri, snapshot);
    this.diagnostics.schedule(snapshot, previous === undefined ? "now" : "after a pause");
  }

  private closed(uri: string): void {
    this.documents.get(uri)?.expire();
    this.documents.delete(uri);
    this.diagnostics.clear(uri);
    this.thread.forget(uri);
  }

  private settingsChanged(): void {
    this.checkAgain();
    if (this.client.refreshesHints) void this.connection.languages.inlayHint.refresh();
  }

  private checkAgain(): void {
    for (const document of this.documents.values()) this.diagnostics.schedule(document, "now");
  }
}
