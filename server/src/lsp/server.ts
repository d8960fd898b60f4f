// Connects to the editor: declares what the server can do, follows its documents and routes its requests.

import path from "node:path";
import {
  CodeActionKind,
  createConnection,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  ErrorCodes,
  ExecuteCommandRequest,
  ResponseError,
  TextDocuments,
  TextDocumentSyncKind,
  type CancellationToken,
  type Connection,
  type ExecuteCommandParams,
  type FileEvent,
  type InitializeResult,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { AnalysisThread } from "../workspace/analysis-thread";
import { CONFIGURATION_FILE } from "../workspace/configuration";
import { traceOf } from "../workspace/error-text";
import { indexPathOf, liesIn } from "../workspace/index-paths";
import { VERSION } from "../workspace/installation";
import { stopPretenuring } from "../workspace/pretenuring";
import { clientFeatures } from "./client-features";
import { codeActions } from "./code-actions";
import { Diagnostics } from "./diagnostics";
import { diagram } from "./diagram";
import { FaultLog } from "./fault-log";
import { fileOf, type Folders } from "./folders";
import { documentHighlights, highlights } from "./highlights";
import { hover } from "./hover";
import { inlayHints } from "./inlay-hints";
import { ProjectSession, WATCHERS } from "./project-session";
import { CHECK_WORKSPACE_COMMAND, CLEAR_FINDINGS_COMMAND, DIAGRAM_REQUEST, HIGHLIGHTS_REQUEST } from "./protocol";
import { OUTDATED_NOTIFICATION, type CheckWorkspaceResult, type OutdatedParams } from "./protocol";
import { documentRequest, type Session } from "./request-context";
import { Settings, SETTINGS_SECTION } from "./settings";
import { Snapshot } from "./snapshot";

/** Speaks over the transport named on the command line, until the editor ends the process. */
export function startServer(thread: AnalysisThread): void {
  stopPretenuring();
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
  readonly folders: Folders;
  client = clientFeatures({});
  private readonly project: ProjectSession;
  private readonly diagnostics: Diagnostics;

  constructor(
    private readonly connection: Connection,
    private readonly thread: AnalysisThread,
  ) {
    this.log = connection.console;
    this.faults = new FaultLog(this.log);
    this.settings = new Settings(connection, () => this.settingsChanged());
    this.project = new ProjectSession(connection, thread, this.settings, this.documents, (it) => this.outdated(it));
    this.folders = this.project.folders;
    this.diagnostics = new Diagnostics(connection, this.settings, this.faults, this.folders);
  }

  listen(): void {
    const { connection } = this;
    connection.onInitialize((params) => {
      this.client = clientFeatures(params);
      this.folders.initialize(params);
      return this.description();
    });
    connection.onInitialized(() => this.subscribe());
    connection.onDidChangeConfiguration(({ settings }) => {
      this.settings.accept(settings);
      if (this.client.givesSettings) this.settings.pull();
    });
    connection.onDidChangeWatchedFiles(({ changes }) => this.changedOnDisk(changes));
    connection.onRequest(ExecuteCommandRequest.type, (params, token) => this.execute(params, token));
    connection.onShutdown(() => {
      this.project.stop();
      this.diagnostics.cancelAll();
    });

    connection.onHover(documentRequest(this, hover));
    connection.languages.inlayHint.on(documentRequest(this, inlayHints));
    connection.onDocumentHighlight(documentRequest(this, documentHighlights));
    connection.onCodeAction(documentRequest(this, codeActions));
    connection.onRequest(HIGHLIGHTS_REQUEST, documentRequest(this, highlights));
    connection.onRequest(DIAGRAM_REQUEST, documentRequest(this, diagram, { versioned: true }));

    const texts = new TextDocuments(TextDocument);
    texts.onDidChangeContent(({ document }) => this.changed(document));
    // An editor that watches no files still tells of those that it saves.
    texts.onDidSave(({ document }) => this.changedOnDisk([document]));
    texts.onDidClose(({ document }) => this.closed(document.uri));
    texts.listen(connection);
    connection.listen();
  }

  private description(): InitializeResult {
    return {
      serverInfo: { name: "aliascope", version: VERSION },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        hoverProvider: true,
        inlayHintProvider: true,
        documentHighlightProvider: !this.client.ownHighlights,
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
        executeCommandProvider: { commands: [CHECK_WORKSPACE_COMMAND, CLEAR_FINDINGS_COMMAND], workDoneProgress: true },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  }

  private subscribe(): void {
    const { client, workspace } = this.connection;
    if (this.client.givesSettings) this.settings.pull();
    if (this.client.registersSettings) {
      void client.register(DidChangeConfigurationNotification.type, { section: SETTINGS_SECTION });
    }
    if (this.client.watchesFiles) void client.register(DidChangeWatchedFilesNotification.type, { watchers: WATCHERS });
    if (this.client.changesFolders) workspace.onDidChangeWorkspaceFolders((it) => this.project.foldersChanged(it));
    void this.project.applySettings();
  }

  private async execute(
    { command, workDoneToken }: ExecuteCommandParams,
    cancellation: CancellationToken,
  ): Promise<CheckWorkspaceResult | null> {
    if (command === CHECK_WORKSPACE_COMMAND) return this.project.checkWorkspace({ workDoneToken, cancellation });
    if (command !== CLEAR_FINDINGS_COMMAND)
      throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${command}.`);
    this.project.clearWorkspaceFindings();
    return null;
  }

  private changed(document: TextDocument): void {
    const previous = this.documents.get(document.uri);
    previous?.expire();
    const file = previous ? null : fileOf(document.uri);
    const indexPath = file === null ? (previous?.indexPath ?? null) : indexPathOf(file);
    const snapshot = new Snapshot(document, indexPath, this.thread, this.project.index);
    this.documents.set(document.uri, snapshot);
    if (previous) this.project.edited(snapshot);
    else this.project.opened(snapshot);
    this.diagnostics.schedule(snapshot, previous === undefined ? "now" : "after a pause");
  }

  private closed(uri: string): void {
    const document = this.documents.get(uri);
    document?.expire();
    this.documents.delete(uri);
    this.diagnostics.clear(uri);
    this.thread.forget(uri);
    if (document) this.project.closed(document);
  }

  private changedOnDisk(changes: readonly Pick<FileEvent, "uri">[]): void {
    for (const file of changes.flatMap(({ uri }) => fileOf(uri) ?? [])) {
      this.project.changedOnDisk(file);
      if (path.basename(file) !== CONFIGURATION_FILE) continue;
      const folder = indexPathOf(path.dirname(file));
      const isGoverned = (it: Snapshot): boolean =>
        it.path !== null && liesIn(indexPathOf(path.dirname(it.path)), folder);
      this.checkAgain([...this.documents.values()].filter(isGoverned));
    }
  }

  private outdated(documents: readonly Snapshot[]): void {
    if (documents.length === 0) return;
    this.checkAgain(documents);
    this.refreshHints();
    for (const { uri } of documents) {
      void this.connection.sendNotification(OUTDATED_NOTIFICATION, { uri } satisfies OutdatedParams);
    }
  }

  private settingsChanged(): void {
    void this.project.applySettings();
    this.checkAgain([...this.documents.values()]);
    this.refreshHints();
  }

  private refreshHints(): void {
    if (this.client.refreshesHints) void this.connection.languages.inlayHint.refresh();
  }

  private checkAgain(documents: readonly Snapshot[]): void {
    for (const document of documents) this.diagnostics.schedule(document, "now");
  }
}
