// Shows the mistakes of each .aliascope.yml and baseline in that file: as it is typed while it is open, and otherwise as it is on disk,
// for as long as a folder, a document or Check Workspace makes use of it.

import { DiagnosticSeverity, MessageType, type Connection } from "vscode-languageserver";
import type { ConfigurationMistake } from "../workspace/configuration";
import { parseConfiguration } from "../workspace/configuration-syntax";
import { path } from "../workspace/host";
import { entryPathOf } from "../workspace/index-paths";
import { printable } from "../workspace/printable";
import { ProjectSettings, type SettingsFile } from "../workspace/project-settings";
import type { Folders } from "./folders";
import { showMessage } from "./messages";
import { DIAGNOSTIC_SOURCE } from "./warnings";

interface OpenConfiguration {
  readonly uri: string;
  readonly mistakes: Promise<readonly ConfigurationMistake[]>;
}

/** Files are known by their index paths. */
export class ConfigurationDiagnostics {
  private readonly filesByUser = new Map<string, readonly string[]>();
  private readonly onDisk = new Map<string, readonly ConfigurationMistake[]>();
  private readonly open = new Map<string, OpenConfiguration>();
  private readonly shown = new Map<string, { readonly uri: string; readonly summary: string }>();
  private readonly announced = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly folders: Folders,
  ) {}

  /** Notes what a user, such as a document by its URI, has just read. It takes the place of what that one used before. */
  use(user: string, read: Iterable<SettingsFile>): void {
    const before = this.filesByUser.get(user) ?? [];
    const files = [...read].map(({ path: file, mistakes }) => {
      const indexPath = entryPathOf(file);
      this.onDisk.set(indexPath, mistakes);
      return indexPath;
    });
    if (files.length > 0) this.filesByUser.set(user, files);
    else this.filesByUser.delete(user);
    for (const file of new Set([...before, ...files])) void this.publish(file);
  }

  /** Whoever works in a Ruby file would not see the diagnostics of another, so the first mistake is also told, once. */
  announce({ path: file, mistakes: [first] }: SettingsFile): void {
    if (first === undefined) this.announced.delete(file);
    else if (!this.announced.has(file) && !this.open.has(entryPathOf(file))) {
      this.announced.add(file);
      showMessage(this.connection, MessageType.Warning, `${file}:${first.line}: ${first.message}`);
    }
  }

  async foldersChanged(): Promise<void> {
    const settings = new ProjectSettings();
    await Promise.all(this.folders.roots.map((root) => settings.load(path.resolve(root))));
    this.use("folders", settings.found);
  }

  async changedOnDisk(file: string): Promise<void> {
    const indexPath = entryPathOf(file);
    const settings = new ProjectSettings();
    await settings.load(path.dirname(file));
    this.onDisk.set(indexPath, [...settings.found].find((read) => read.path === file)?.mistakes ?? []);
    await Promise.all([this.publish(indexPath), this.foldersChanged()]);
  }

  edited(file: string, uri: string, text: string): void {
    const indexPath = entryPathOf(file);
    this.open.set(indexPath, { uri, mistakes: parseConfiguration(text).then(({ mistakes }) => mistakes) });
    void this.publish(indexPath);
  }

  closed(file: string): void {
    this.open.delete(entryPathOf(file));
    void this.changedOnDisk(file);
  }

  private async publish(file: string): Promise<void> {
    const open = this.open.get(file);
    const isUsed = [...this.filesByUser.values()].some((files) => files.includes(file));
    const mistakes = open ? await open.mistakes : ((isUsed ? this.onDisk.get(file) : null) ?? []);
    if (this.open.get(file) !== open) return;

    const before = this.shown.get(file);
    const uri = open?.uri ?? before?.uri ?? this.folders.uriOf(file);
    const summary = JSON.stringify(mistakes);
    if (before ? before.uri === uri && before.summary === summary : mistakes.length === 0) return;
    if (before && before.uri !== uri) void this.connection.sendDiagnostics({ uri: before.uri, diagnostics: [] });
    this.shown.set(file, { uri, summary });
    const diagnostics = mistakes.map(({ line, column, message }) => {
      const position = { line: line - 1, character: column - 1 };
      const range = { start: position, end: position };
      return { range, severity: DiagnosticSeverity.Error, source: DIAGNOSTIC_SOURCE, message: printable(message) };
    });
    await this.connection.sendDiagnostics({ uri, diagnostics });
  }
}
