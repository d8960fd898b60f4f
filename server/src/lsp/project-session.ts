// Connects the index to the editor: tells it of folders, edits and changes on disk, and has what they outdate redone.

import { MessageType, WatchKind, type FileSystemWatcher } from "vscode-languageserver";
import type { WorkspaceFoldersChangeEvent } from "vscode-languageserver";
import { EditorIndex } from "../workspace/editor-index";
import { traceOf } from "../workspace/error-text";
import { path } from "../workspace/host";
import { entryPathOf, indexPathOf } from "../workspace/index-paths";
import { IndexingThread } from "../workspace/indexing-thread";
import { SETTINGS_FILES } from "../workspace/project-settings";
import { IGNORE_FILE, RUBY_EXTENSIONS, RUBY_NAMES } from "../workspace/ruby-files";
import { Dependants } from "./dependants";
import { Omissions, showMessage } from "./messages";
import { ShownProgress, type ProgressRequest } from "./progress";
import type { CheckWorkspaceResult } from "./protocol";
import type { Session } from "./session";
import type { Snapshot } from "./snapshot";
import { WorkspaceCheck } from "./workspace-check";

/** A change to one of these concerns all of its folder. */
const FOLDER_SETTINGS = [...SETTINGS_FILES, IGNORE_FILE];

/** When a folder is moved or deleted, an editor may name only the folder. */
export const WATCHERS: FileSystemWatcher[] = [
  { globPattern: "**/*", kind: WatchKind.Create | WatchKind.Delete },
  ...FOLDER_SETTINGS.map((name) => ({ globPattern: `**/${name}` })),
  { globPattern: `**/*.{${RUBY_EXTENSIONS.map((extension) => extension.slice(1)).join()}}`, kind: WatchKind.Change },
  { globPattern: `**/{${RUBY_NAMES.join()}}`, kind: WatchKind.Change },
  { globPattern: "**/{bin,exe,script}/*", kind: WatchKind.Change },
];

export class ProjectSession {
  readonly index: EditorIndex;
  private readonly outliner = new IndexingThread();
  private readonly dependants: Dependants;
  private readonly check: WorkspaceCheck;

  /** `onOutdated` is given the open documents whose answers may no longer hold. */
  constructor(
    private readonly session: Session,
    onOutdated: (documents: readonly Snapshot[]) => void,
  ) {
    const { connection, lanes, documents, folders } = session;
    const omissions = new Omissions(connection);
    this.index = new EditorIndex(lanes, this.outliner, {
      beginProgress: () => new ShownProgress(connection, "Aliascope: indexing"),
      skipped: (file, reason) => omissions.file(file, reason),
      tooLarge: (root, reason) => omissions.folder(root, reason),
      moved: () => this.dependants.moved(),
      failed: (error) => this.logFailure(error),
    });
    this.check = new WorkspaceCheck(session, this.index, omissions);
    this.dependants = new Dependants({
      all: () => [...documents.values(), ...this.check.dependants()],
      placeOf: (indexPath) => this.index.placeOf(indexPath),
      catchUp: (editedPath) => this.catchUp(editedPath),
      redo: (outdated) => {
        for (const indexPath of outdated) if (!folders.documentAt(indexPath)) this.check.checkAgain(indexPath);
        onOutdated([...documents.values()].filter(({ indexPath }) => indexPath !== null && outdated.has(indexPath)));
      },
    });
    lanes.onTouched = (touched, editedPath) => {
      this.dependants.touched(touched, editedPath);
      this.check.clean.touch(touched);
    };
  }

  /** Starts, or stops, the indexing. */
  async applySettings(): Promise<void> {
    const enabled = await this.session.settings.current();
    this.index.setRoots(enabled("index.enabled") ? this.session.folders.roots : null);
    if (!enabled("diagnostics.enabled")) this.check.clear();
  }

  foldersChanged(change: WorkspaceFoldersChangeEvent): void {
    const before = this.session.folders.roots;
    this.session.folders.change(change);
    void this.applySettings();
    for (const root of before) if (!this.session.folders.roots.includes(root)) this.check.checkAgain(root);
  }

  opened({ indexPath, uri, text }: Snapshot): void {
    if (indexPath === null) return;
    this.index.edited(indexPath, text);
    this.check.opened(indexPath, uri);
    // It may differ from the file, as when the editor has kept it unsaved over a restart.
    void this.catchUp(indexPath);
  }

  edited({ indexPath, text }: Snapshot): void {
    this.dependants.hold();
    if (indexPath !== null) this.index.edited(indexPath, text);
  }

  typingStopped({ indexPath }: Snapshot): void {
    void this.dependants.resume(indexPath);
  }

  closed({ indexPath }: Snapshot): void {
    if (indexPath === null) return;
    // One file may be open under two names.
    const twin = this.session.folders.documentAt(indexPath);
    if (twin) this.index.edited(indexPath, twin.text);
    else this.index.closed(indexPath);
    this.check.checkAgain(indexPath);
    void this.catchUp(null);
  }

  changedOnDisk(file: string): void {
    const holdsPatterns = FOLDER_SETTINGS.includes(path.basename(file));
    const changed = holdsPatterns ? indexPathOf(path.dirname(file)) : entryPathOf(file);
    this.index.changedOnDisk(changed);
    this.check.changedOnDisk(changed);
  }

  /** Null where there is nothing that could be shown. */
  async checkWorkspace(request: ProgressRequest): Promise<CheckWorkspaceResult | null> {
    await this.applySettings();
    const enabled = await this.session.settings.current();
    if (enabled("diagnostics.enabled") && this.session.folders.roots.length > 0) return this.check.checkAll(request);
    const reason = enabled("diagnostics.enabled") ? "no folder is open" : "aliascope.diagnostics.enabled is off";
    showMessage(this.session.connection, MessageType.Info, `Aliascope cannot check the workspace: ${reason}.`);
    return null;
  }

  clearWorkspaceFindings(): void {
    this.check.clear();
  }

  stop(): void {
    this.check.clear();
    this.index.setRoots(null);
    this.outliner.end();
  }

  /** An edit is not worth parsing for the index while no other file has anything on show. */
  private async catchUp(editedPath: string | null): Promise<void> {
    this.index.paused();
    const shown = [...this.session.documents.values(), ...this.check.dependants()];
    if (shown.every(({ indexPath }) => indexPath === null || indexPath === editedPath)) return;
    await this.session.lanes.sendDrafts().catch((error: unknown) => this.logFailure(error));
  }

  logFailure(error: unknown): void {
    this.session.connection.console.error(`Indexing failed: ${traceOf(error)}`);
  }
}
