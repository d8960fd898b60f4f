// Connects the index to the editor: tells it of folders, edits and changes on disk, and has what they outdate redone.

import path from "node:path";
import { MessageType, WatchKind, type Connection, type FileSystemWatcher } from "vscode-languageserver";
import type { WorkspaceFoldersChangeEvent } from "vscode-languageserver";
import type { AnalysisThread } from "../workspace/analysis-thread";
import { CONFIGURATION_FILE } from "../workspace/configuration";
import { EditorIndex } from "../workspace/editor-index";
import { traceOf } from "../workspace/error-text";
import { entryPathOf, indexPathOf } from "../workspace/index-paths";
import { IndexingThread } from "../workspace/indexing-thread";
import { IGNORE_FILE, RUBY_EXTENSIONS, RUBY_NAMES } from "../workspace/ruby-files";
import { Dependants } from "./dependants";
import { Folders } from "./folders";
import { Omissions, showMessage } from "./messages";
import { ShownProgress, type ProgressRequest } from "./progress";
import type { CheckWorkspaceResult } from "./protocol";
import type { Settings } from "./settings";
import type { Snapshot } from "./snapshot";
import { WorkspaceCheck } from "./workspace-check";

/** When a folder is moved or deleted, an editor may name only the folder. */
export const WATCHERS: FileSystemWatcher[] = [
  { globPattern: "**/*", kind: WatchKind.Create | WatchKind.Delete },
  { globPattern: `**/${CONFIGURATION_FILE}` },
  { globPattern: `**/${IGNORE_FILE}` },
  { globPattern: `**/*.{${RUBY_EXTENSIONS.map((extension) => extension.slice(1)).join()}}`, kind: WatchKind.Change },
  { globPattern: `**/{${RUBY_NAMES.join()}}`, kind: WatchKind.Change },
  { globPattern: "**/{bin,exe,script}/*", kind: WatchKind.Change },
];

export class ProjectSession {
  readonly folders: Folders;
  readonly index: EditorIndex;
  private readonly dependants: Dependants;
  private readonly check: WorkspaceCheck;

  /** `onOutdated` is given the open documents whose answers may no longer hold. */
  constructor(
    private readonly connection: Connection,
    private readonly thread: AnalysisThread,
    private readonly settings: Settings,
    private readonly documents: ReadonlyMap<string, Snapshot>,
    onOutdated: (documents: readonly Snapshot[]) => void,
  ) {
    const omissions = new Omissions(connection);
    this.folders = new Folders(documents);
    this.index = new EditorIndex(thread, new IndexingThread(), {
      beginProgress: () => new ShownProgress(connection, "Aliascope: indexing"),
      skipped: (file, reason) => omissions.file(file, reason),
      tooLarge: (root) => omissions.folder(root),
      moved: () => this.dependants.moved(),
      failed: (error) => this.logFailure(error),
    });
    this.check = new WorkspaceCheck({ connection, thread, index: this.index, folders: this.folders, omissions });
    this.dependants = new Dependants({
      all: () => [...documents.values(), ...this.check.dependants()],
      placeOf: (indexPath) => this.index.placeOf(indexPath),
      catchUp: (editedPath) => this.catchUp(editedPath),
      redo: (outdated) => {
        for (const indexPath of outdated) if (!this.folders.documentAt(indexPath)) this.check.checkAgain(indexPath);
        onOutdated([...documents.values()].filter(({ indexPath }) => indexPath !== null && outdated.has(indexPath)));
      },
    });
    thread.onTouched = (touched, editedPath) => {
      this.dependants.touched(touched, editedPath);
      this.check.clean.touch(touched);
    };
  }

  /** Starts, or stops, the indexing. */
  async applySettings(): Promise<void> {
    const enabled = await this.settings.current();
    this.index.setRoots(enabled("index.enabled") ? this.folders.roots : null);
    if (!enabled("diagnostics.enabled")) this.check.clear();
  }

  foldersChanged(change: WorkspaceFoldersChangeEvent): void {
    const before = this.folders.roots;
    this.folders.change(change);
    void this.applySettings();
    for (const root of before) if (!this.folders.roots.includes(root)) this.check.checkAgain(root);
  }

  opened({ indexPath, uri, text }: Snapshot): void {
    if (indexPath === null) return;
    this.index.edited(indexPath, text);
    this.check.opened(indexPath, uri);
    // It may differ from the file, as when the editor has kept it unsaved over a restart.
    void this.catchUp(indexPath);
  }

  edited(document: Snapshot): void {
    if (document.indexPath === null) return;
    this.index.edited(document.indexPath, document.text);
    void this.dependants.typed(document);
  }

  closed({ indexPath }: Snapshot): void {
    if (indexPath === null) return;
    // One file may be open under two names.
    const twin = this.folders.documentAt(indexPath);
    if (twin) this.index.edited(indexPath, twin.text);
    else this.index.closed(indexPath);
    this.check.checkAgain(indexPath);
    void this.catchUp(null);
  }

  changedOnDisk(file: string): void {
    const holdsPatterns = [CONFIGURATION_FILE, IGNORE_FILE].includes(path.basename(file));
    const changed = holdsPatterns ? indexPathOf(path.dirname(file)) : entryPathOf(file);
    this.index.changedOnDisk(changed);
    this.check.changedOnDisk(changed);
  }

  /** Null where there is nothing that could be shown. */
  async checkWorkspace(request: ProgressRequest): Promise<CheckWorkspaceResult | null> {
    await this.applySettings();
    const enabled = await this.settings.current();
    if (enabled("diagnostics.enabled") && this.folders.roots.length > 0) return this.check.checkAll(request);
    const reason = enabled("diagnostics.enabled") ? "no folder is open" : "aliascope.diagnostics.enabled is off";
    showMessage(this.connection, MessageType.Info, `Aliascope cannot check the workspace: ${reason}.`);
    return null;
  }

  clearWorkspaceFindings(): void {
    this.check.clear();
  }

  stop(): void {
    this.check.clear();
    this.index.setRoots(null);
  }

  /** An edit is not worth parsing for the index while no other file has anything on show. */
  private async catchUp(editedPath: string | null): Promise<void> {
    this.index.paused();
    const shown = [...this.documents.values(), ...this.check.dependants()];
    if (shown.every(({ indexPath }) => indexPath === null || indexPath === editedPath)) return;
    await this.thread.sendDrafts().catch((error: unknown) => this.logFailure(error));
  }

  private logFailure(error: unknown): void {
    this.connection.console.error(`Indexing failed: ${traceOf(error)}`);
  }
}
