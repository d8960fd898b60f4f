// An editor with folders open, which shows what the server last said of each file.

import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { FileChangeType } from "vscode-languageserver";
import { CHECK_WORKSPACE_COMMAND } from "../../server/src/lsp/protocol";
import { eventually } from "../editor/eventually";
import { at, Editor, VS_CODE } from "./editor";

export const uriOf = (...parts: string[]): string => pathToFileURL(path.join(...parts)).href;
export const folderAt = (folder: string) => ({ uri: uriOf(folder), name: path.basename(folder) });

const CAPABILITIES = {
  ...VS_CODE.capabilities,
  workspace: { ...VS_CODE.capabilities.workspace, workspaceFolders: true },
  window: { workDoneProgress: true },
};

export class ProjectEditor extends Editor {
  constructor(...transport: ConstructorParameters<typeof Editor>) {
    super(...transport);
    // The library would otherwise keep these to itself.
    this.connection.onUnhandledProgress((params) => this.receive("$/progress", params));
  }

  startIn(...folders: string[]): Promise<this> {
    return this.start({ ...VS_CODE, capabilities: CAPABILITIES, workspaceFolders: folders.map(folderAt) });
  }

  openFile(...parts: string[]): string {
    this.open(uriOf(...parts), readFileSync(path.join(...parts), "utf8"));
    return uriOf(...parts);
  }

  replace(uri: string, text: string): void {
    this.edit(uri, { start: at(0, 0), end: at(10_000, 0) }, text);
  }

  close(uri: string): void {
    this.notify("textDocument/didClose", { textDocument: { uri } });
  }

  configure(settings: object): void {
    this.settings = settings;
    this.notify("workspace/didChangeConfiguration", { settings: null });
  }

  /** Writes a file, and tells the server as a watcher would. */
  write(file: string, text: string): void {
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text);
    this.tellOf(file, FileChangeType.Changed);
  }

  tellOf(file: string, type: FileChangeType): void {
    this.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: uriOf(file), type }] });
  }

  execute(command = CHECK_WORKSPACE_COMMAND, params = {}, ...token) {
    return this.connection.sendRequest<never>("workspace/executeCommand", { command, ...params }, ...token);
  }

  sent(method: string) {
    return this.received.filter((message) => message.method === method).map(({ params }) => params);
  }

  /** The latest diagnostics of each file that has been sent any. */
  get shown() {
    return new Map(this.sent("textDocument/publishDiagnostics").map(({ uri, diagnostics }) => [uri, diagnostics]));
  }

  /** Waits until a file's diagnostics relate to just these other files. */
  async relatesTo(uri: string, ...others: string[]): Promise<void> {
    await eventually(async () => {
      const related = this.shown.get(uri)?.flatMap(({ relatedInformation }) => relatedInformation);
      const uris = related && new Set(related.map(({ location }) => location.uri).filter((other) => other !== uri));
      assert.deepEqual(uris, new Set(others));
    });
  }

  async hoverText(uri: string, line: number, character: number): Promise<string> {
    return JSON.stringify(await this.request("textDocument/hover", uri, { position: at(line, character) }));
  }

  /** Waits for as long as the indexing makes progress. */
  async indexed(): Promise<void> {
    while ((await this.next("$/progress")).value.kind !== "end");
  }

  progress(kind: "begin" | "report" | "end", token?: unknown) {
    return this.next("$/progress", (params) => params.value.kind === kind && (token ?? params.token) === params.token);
  }
}
