// Shows the findings of the files that are not open, and keeps what it shows true until it is cleared.

import { MessageType, type Diagnostic } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { isErbName } from "../syntax/erb-name";
import type { Span } from "../syntax/tree";
import type { EditorIndex } from "../workspace/editor-index";
import { isMissingFile, reasonOf, traceOf } from "../workspace/error-text";
import { relist, TOO_MANY_ENTRIES } from "../workspace/folder-listing";
import { files as disk, path } from "../workspace/host";
import { liesInAny, slashed } from "../workspace/index-paths";
import { FILES_WORTH_PROGRESS } from "../workspace/indexing-round";
import { ProjectSettings, type SettingsFile } from "../workspace/project-settings";
import type { FileReport } from "../workspace/queries";
import { readSourceFile } from "../workspace/source-file";
import { whenAborted } from "../workspace/waiting";
import { summaryOf } from "./check-summary";
import { CleanFiles } from "./clean-files";
import type { Dependant } from "./dependants";
import { Dependence } from "./dependence";
import { showMessage, type Omissions } from "./messages";
import { ShownProgress, type ProgressRequest } from "./progress";
import type { CheckWorkspaceResult } from "./protocol";
import type { Session } from "./session";
import { diagnosticsOf, type PositionSource } from "./warnings";

const CHECK_TITLE = "Aliascope: checking";

interface Followed extends Dependant {
  readonly indexPath: string;
  readonly uri: string;
  /** It has diagnostics now. */
  readonly isShown: boolean;
}

export class WorkspaceCheck {
  /** The files that have had findings, so that an edit which is undone brings them back. By index path. */
  private readonly followed = new Map<string, Followed>();
  readonly clean = new CleanFiles();
  private readonly due = new Set<string>();
  private readonly configurations = new Map<string, SettingsFile>();
  private isDiskChanged = false;
  /** From the command until its findings are cleared. */
  private lifetime: AbortController | null = null;
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly session: Session,
    private readonly index: EditorIndex,
    private readonly omissions: Omissions,
  ) {}

  dependants(): Dependant[] {
    return [...this.followed.values()];
  }

  /** Takes over from a check that is still under way. */
  async checkAll(request: ProgressRequest): Promise<CheckWorkspaceResult> {
    const { index } = this;
    const { connection, folders } = this.session;
    this.lifetime?.abort();
    const { signal } = (this.lifetime = new AbortController());
    // The editor may not have told us of every change.
    for (const root of folders.roots) index.changedOnDisk(root);
    index.retry();
    const progress = new ShownProgress(connection, CHECK_TITLE, request);
    const result = await this.inTurn(() => this.check(new Set(folders.roots), signal, progress));
    const mistakes = [...this.configurations.values()].flatMap((configuration) => configuration.mistakes).length;
    const shortfall = index.shortfall();
    const type = mistakes > 0 || shortfall !== null ? MessageType.Warning : MessageType.Info;
    if (!result.cancelled) showMessage(connection, type, summaryOf(result, mistakes, shortfall));
    return shortfall === null ? result : { ...result, partial: true };
  }

  changedOnDisk(indexPath: string): void {
    this.isDiskChanged = true;
    this.checkAgain(indexPath);
  }

  /** A file or a folder has changed, or something that it depends on has. */
  checkAgain(indexPath: string): void {
    if (this.lifetime === null) return;
    const isPlanned = this.due.size > 0;
    this.due.add(indexPath);
    if (isPlanned) return;
    const followUp = async (): Promise<void> => {
      await this.index.settled();
      // A saved text reaches the index as an edit, if it has not yet.
      if (this.isDiskChanged) await this.session.lanes.sendDrafts();
      const changed = new Set([...this.due, ...(this.isDiskChanged ? this.clean.takeOutdated() : [])]);
      this.due.clear();
      this.isDiskChanged = false;
      if (this.lifetime) await this.check(changed, this.lifetime.signal, null);
    };
    this.inTurn(followUp).catch((error: unknown) => this.session.connection.console.error(traceOf(error)));
  }

  /** The document's own diagnostics take over. */
  opened(indexPath: string, uri: string): void {
    if (this.followed.get(indexPath)?.uri === uri) this.followed.delete(indexPath);
    else this.drop(indexPath);
  }

  clear(): void {
    this.lifetime?.abort();
    this.lifetime = null;
    this.clean.clear();
    this.configurations.clear();
    this.follow([], new Set());
    for (const indexPath of this.followed.keys()) this.drop(indexPath);
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.lastTurn.then(work);
    this.lastTurn = done.catch(() => undefined);
    return done;
  }

  /** Whatever was on show at or below these paths, and is not confirmed, goes. */
  private async check(
    changed: ReadonlySet<string>,
    lifetime: AbortSignal,
    given: ShownProgress | null,
  ): Promise<CheckWorkspaceResult> {
    const unconfirmed = new Set([...this.followed.keys()].filter((indexPath) => liesInAny(indexPath, changed)));
    this.clean.forget(changed);
    const result = { files: 0, findings: 0, skipped: 0, cancelled: false };
    let progress = given;
    let signal = given ? AbortSignal.any([lifetime, given.signal]) : lifetime;
    const configurations = new ProjectSettings();
    try {
      const files = await this.filesIn(changed, configurations, signal, () => result.skipped++);
      if (progress === null && files.length >= FILES_WORTH_PROGRESS) {
        progress = new ShownProgress(this.session.connection, CHECK_TITLE);
        signal = AbortSignal.any([lifetime, progress.signal]);
      }
      if (given) await Promise.race([this.index.settled(), whenAborted(signal)]);
      for (const [position, indexPath] of files.entries()) {
        const report = await this.checkFile(indexPath, configurations, signal);
        if (report) unconfirmed.delete(indexPath);
        result[report ? "files" : "skipped"]++;
        result.findings += report?.findings.filter(({ severity }) => severity !== "hint").length ?? 0;
        progress?.report(position + 1, files.length);
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      progress?.end();
      if (!lifetime.aborted) this.follow(configurations.found, changed);
      for (const indexPath of unconfirmed) this.drop(indexPath);
    }
    return { ...result, cancelled: signal.aborted };
  }

  /** The configurations that were found take the place of all those known at or below these paths. */
  private follow(found: Iterable<SettingsFile>, changed: ReadonlySet<string>): void {
    for (const file of this.configurations.keys())
      if (liesInAny(slashed(file), changed)) this.configurations.delete(file);
    for (const configuration of found) this.configurations.set(configuration.path, configuration);
    this.session.configurations.use(CHECK_TITLE, [...this.configurations.values()]);
  }

  private async filesIn(
    changed: ReadonlySet<string>,
    configurations: ProjectSettings,
    signal: AbortSignal,
    onSkipped: () => void,
  ): Promise<string[]> {
    const { index, omissions } = this;
    const { folders } = this.session;
    const onUnreadable = (entry: string, error: unknown): void => {
      omissions.file(entry, reasonOf(error));
      onSkipped();
    };
    // A search finds the target of a link only by the name of the link.
    const files = new Set([...changed].filter((indexPath) => index.holds(indexPath)));
    for (const root of folders.roots) {
      const found = await relist(
        root,
        { files: [], isCutShort: false },
        { changed, unsaved: new Set(), configurations, signal, onUnreadable },
      );
      if (found.isCutShort) omissions.folder(root, TOO_MANY_ENTRIES);
      for (const { indexPath } of found.files) files.add(indexPath);
    }
    signal.throwIfAborted();
    return [...files].sort();
  }

  /** Null for a file that could not be checked. */
  private async checkFile(
    indexPath: string,
    configurations: ProjectSettings,
    signal: AbortSignal,
  ): Promise<FileReport | null> {
    const { session, index, omissions } = this;
    const { connection, lanes, folders } = session;
    const uri = folders.uriOf(indexPath);
    const file = disk.pathOf(uri) ?? indexPath;
    const dependence = new Dependence();
    try {
      const text = folders.documentAt(indexPath)?.text ?? (await readSourceFile(indexPath));
      // With this at hand, nothing can change between the answer and its being noted.
      await configurations.load(path.dirname(file));
      const place = index.placeOf(indexPath);
      dependence.notePlace(place);
      const onAsked = dependence.noteAsked.bind(dependence);
      const subject = { text, place, isTemplate: isErbName(indexPath) };
      const asked = lanes.ask(subject, "report", null, { signal, urgency: "background", onAsked });
      const report = await configurations.applyTo(asked, text, file);
      const failure = report.problems.find(({ kind }) => kind === "limit" || kind === "internal");
      if (failure?.kind === "limit") throw new Error(failure.message);
      if (failure) connection.console.error(`${uri}: ${failure.message}`);

      const diagnostics = folders.documentAt(indexPath) ? [] : diagnosticsOf(report, located(uri, text), session);
      this.show({ indexPath, uri, dependence }, diagnostics);
      if (dependence.hasMovedTo(index.placeOf(indexPath))) this.checkAgain(indexPath);
      return report;
    } catch (error) {
      signal.throwIfAborted();
      if (!isMissingFile(error)) omissions.file(indexPath, reasonOf(error));
      return null;
    }
  }

  private show(file: Omit<Followed, "isShown">, diagnostics: Diagnostic[]): void {
    const { indexPath, uri } = file;
    const before = this.followed.get(indexPath);
    const isShown = diagnostics.length > 0;
    if (!isShown || before?.uri !== uri) this.drop(indexPath);
    if (isShown || before) this.followed.set(indexPath, { ...file, isShown });
    else this.clean.add(indexPath, file.dependence);
    if (isShown) void this.session.connection.sendDiagnostics({ uri, diagnostics });
  }

  private drop(indexPath: string): void {
    const file = this.followed.get(indexPath);
    this.followed.delete(indexPath);
    if (file?.isShown) void this.session.connection.sendDiagnostics({ uri: file.uri, diagnostics: [] });
  }
}

function located(uri: string, text: string): PositionSource {
  const document = TextDocument.create(uri, "ruby", 0, text);
  return {
    uri,
    rangeOf: ({ start, end }: Span) => ({ start: document.positionAt(start), end: document.positionAt(end) }),
  };
}
