// Connects to the editor: declares what the server can do, follows its documents and routes its requests.

import {
  CodeActionKind,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  ExecuteCommandRequest,
  TextDocuments,
  TextDocumentSyncKind,
  type Connection,
  type ConnectionOptions,
  type FileEvent,
  type InitializeResult,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { AnalysisLanes } from "../workspace/analysis-lanes";
import type { AnalysisThread } from "../workspace/analysis-thread";
import { CONFIGURATION_FILES } from "../workspace/configuration";
import { DiskPolling } from "../workspace/disk-polling";
import { files, path } from "../workspace/host";
import { indexPathOf, liesIn } from "../workspace/index-paths";
import { VERSION } from "../workspace/installation";
import { SETTINGS_FILES } from "../workspace/project-settings";
import { changes } from "./changes";
import { clientFeatures } from "./client-features";
import { codeActions } from "./code-actions";
import { commandsFor, execute } from "./commands";
import { ConfigurationDiagnostics } from "./configuration-diagnostics";
import { Diagnostics } from "./diagnostics";
import { diagram, snippetDiagram } from "./diagram";
import { FaultLog } from "./fault-log";
import { FIX_ALL_KIND } from "./fix-all";
import { Folders } from "./folders";
import { documentHighlights, highlights } from "./highlights";
import { hover } from "./hover";
import { inlayHints } from "./inlay-hints";
import { Lifecycle } from "./lifecycle";
import { ProjectSession, WATCHERS } from "./project-session";
import {
  CHANGES_REQUEST,
  DIAGRAM_REQUEST,
  HIGHLIGHTS_REQUEST,
  OUTDATED_NOTIFICATION,
  type OutdatedParams,
} from "./protocol";
import { CELLS_DECLINED, NOTEBOOK_CELL_SCHEME, SNIPPET_REQUEST, type SnippetParams } from "./protocol";
import { documentRequest } from "./request-context";
import type { Session } from "./session";
import { Settings, SETTINGS_SECTION } from "./settings";
import { isMarkdown, Snapshot } from "./snapshot";
import { Typing } from "./typing";

/** `connect` makes the connection to the editor, with these options. */
export function serve(connect: (options: ConnectionOptions) => Connection, thread: AnalysisThread): Connection {
  const lifecycle = new Lifecycle();
  const connection = connect({ messageStrategy: lifecycle });
  new Server(connection, new AnalysisLanes(thread)).listen(lifecycle);
  return connection;
}

class Server implements Session {
  readonly documents = new Map<string, Snapshot>();
  readonly folders = new Folders(this.documents);
  readonly settings: Settings;
  readonly faults: FaultLog;
  readonly configurations: ConfigurationDiagnostics;
  client = clientFeatures({});
  readonly polling = new DiskPolling({
    roots: () => this.folders.roots,
    sweep: (isAfterGit) => this.sweep(isAfterGit),
    failed: (error) => this.project.logFailure(error),
  });
  private readonly project: ProjectSession;
  private readonly diagnostics = new Diagnostics(this);
  private readonly typing = new Typing({
    began: () => this.lanes.setTyping(true),
    paused: (edited) => {
      this.checkAgain(edited);
      this.lanes.setTyping(false);
    },
    rested: (last) => this.project.typingStopped(last),
  });

  constructor(
    readonly connection: Connection,
    readonly lanes: AnalysisLanes,
  ) {
    this.faults = new FaultLog(connection.console);
    this.settings = new Settings(connection, () => this.settingsChanged());
    this.configurations = new ConfigurationDiagnostics(connection, this.folders);
    this.project = new ProjectSession(this, (documents) => this.outdated(documents));
  }

  listen(lifecycle: Lifecycle): void {
    const { connection } = this;
    lifecycle.attach(connection);
    connection.onInitialize((params) => {
      this.client = clientFeatures(params);
      this.folders.initialize(params);
      lifecycle.phase = "running";
      return this.description();
    });
    connection.onInitialized(() => this.subscribe());
    connection.onShutdown(() => {
      lifecycle.phase = "shut down";
      this.stop();
    });
    // In a browser no process ends to take the threads along.
    connection.onExit(() => this.lanes.stop());
    connection.onDidChangeConfiguration(({ settings }) => this.settings.changed(settings, this.client.givesSettings));
    connection.onDidChangeWatchedFiles((event) => this.changedOnDisk(event.changes));
    connection.onRequest(ExecuteCommandRequest.type, (params, token) => execute(this, this.project, params, token));

    connection.onHover(documentRequest(this, hover));
    connection.languages.inlayHint.on(documentRequest(this, inlayHints));
    connection.onDocumentHighlight(documentRequest(this, documentHighlights));
    connection.onCodeAction(documentRequest(this, codeActions));
    connection.onRequest(HIGHLIGHTS_REQUEST, documentRequest(this, highlights));
    connection.onRequest(CHANGES_REQUEST, documentRequest(this, changes));
    connection.onRequest(DIAGRAM_REQUEST, documentRequest(this, diagram, { versioned: true }));
    connection.onRequest(SNIPPET_REQUEST, (params: SnippetParams) => snippetDiagram(this.lanes, params));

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
        codeActionProvider: !this.client.codeActionLiterals || {
          codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL_KIND],
        },
        executeCommandProvider: {
          commands: this.client.ownCommands ? [] : commandsFor(this.client),
          workDoneProgress: true,
        },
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
    if (!this.client.seesEveryChange) this.polling.start();
    if (this.client.changesFolders) {
      workspace.onDidChangeWorkspaceFolders((change) => {
        this.project.foldersChanged(change);
        void this.configurations.foldersChanged();
      });
    }
    void this.project.applySettings();
    void this.configurations.foldersChanged();
  }

  private stop(): void {
    for (const document of this.documents.values()) document.expire();
    this.documents.clear();
    this.polling.stop();
    this.project.stop();
    this.diagnostics.cancelAll();
  }

  private changed(document: TextDocument): void {
    this.polling.noteUse();
    const { uri } = document;
    const file = files.pathOf(uri);
    if (uri.startsWith(`${NOTEBOOK_CELL_SCHEME}:`)) this.diagnostics.decline(document, CELLS_DECLINED);
    else if (file !== null && isConfiguration(file)) this.configurations.edited(file, uri, document.getText());
    // The blocks of a Markdown file see no other file, and none sees them.
    else this.changedRuby(document, isMarkdown(document) ? null : file);
  }

  private changedRuby(document: TextDocument, file: string | null): void {
    const previous = this.documents.get(document.uri);
    previous?.expire();
    const indexPath = previous?.indexPath ?? (file === null ? null : indexPathOf(file));
    const snapshot = new Snapshot(document, indexPath, this.lanes, this.project.index);
    this.documents.set(document.uri, snapshot);
    if (previous) {
      this.diagnostics.cancel(document.uri);
      this.project.edited(snapshot);
      void this.typing.typed(snapshot);
    } else {
      this.project.opened(snapshot);
      this.diagnostics.refresh(snapshot);
    }
  }

  private closed(uri: string): void {
    const file = files.pathOf(uri);
    if (file !== null && isConfiguration(file)) this.configurations.closed(file);
    const document = this.documents.get(uri);
    if (!document) return;
    document.expire();
    this.documents.delete(uri);
    this.diagnostics.clear(uri);
    this.lanes.forget(uri);
    this.project.closed(document);
  }

  private changedOnDisk(events: readonly Pick<FileEvent, "uri">[]): void {
    for (const file of events.flatMap(({ uri }) => files.pathOf(uri) ?? [])) {
      this.project.changedOnDisk(file);
      if (!SETTINGS_FILES.includes(path.basename(file))) continue;
      void this.configurations.changedOnDisk(file);
      const folder = indexPathOf(path.dirname(file));
      const isGoverned = (it: Snapshot): boolean =>
        it.path !== null && liesIn(indexPathOf(path.dirname(it.path)), folder);
      this.checkAgain([...this.documents.values()].filter(isGoverned));
    }
  }

  private async sweep(isAfterGit: boolean): Promise<void> {
    for (const file of await this.project.index.sweep()) this.project.changedOnDisk(file);
    if (!isAfterGit) return;
    // The other branch may have another configuration.
    this.checkAgain([...this.documents.values()]);
    await this.configurations.foldersChanged();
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
    for (const document of documents) this.diagnostics.refresh(document);
  }
}

function isConfiguration(file: string): boolean {
  return CONFIGURATION_FILES.includes(path.basename(file));
}
