// A small editor that drives the real server process.

import { fork, spawn, type ChildProcess } from "node:child_process";
import { EventEmitter, once } from "node:events";
import path from "node:path";
import {
  createMessageConnection,
  IPCMessageReader,
  IPCMessageWriter,
  type MessageConnection,
} from "vscode-languageserver/node";

const DIST = path.join(__dirname, "../../dist");

export const RULE = "shared-hash-default";

/** What the VS Code client says of itself. */
export const VS_CODE = {
  initializationOptions: { heapDiagram: true, ownHighlights: true, seesEveryChange: true },
  capabilities: {
    textDocument: {
      hover: { contentFormat: ["markdown", "plaintext"] },
      publishDiagnostics: { relatedInformation: true, codeDescriptionSupport: true },
      codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [""] } }, isPreferredSupport: true },
    },
    workspace: {
      configuration: true,
      didChangeConfiguration: { dynamicRegistration: true },
      didChangeWatchedFiles: { dynamicRegistration: true },
      inlayHint: { refreshSupport: true },
    },
  },
};

/** A client that shows related places, and has nothing else. */
export const RELATING = { capabilities: { textDocument: { publishDiagnostics: { relatedInformation: true } } } };

export const at = (line: number, character: number) => ({ line, character });
export const range = (line: number, from: number, to = from) => ({ start: at(line, from), end: at(line, to) });

export class Editor {
  readonly process: ChildProcess;
  readonly connection: MessageConnection;
  /** All that the server has sent unasked, less what `next` has taken. */
  readonly received = [];
  capabilities;
  settings = {};
  private readonly arrivals = new EventEmitter();
  private readonly versions = new Map<string, number>();

  /** Given a process, it speaks to that one over standard input and output. */
  constructor(transport: "stdio" | "ipc" | "cli" | ChildProcess = "stdio") {
    if (typeof transport === "object") {
      this.process = transport;
      this.connection = createMessageConnection(transport.stdout, transport.stdin);
    } else if (transport === "ipc") {
      this.process = fork(path.join(DIST, "server.js"), ["--node-ipc"], { execArgv: [] });
      this.connection = createMessageConnection(new IPCMessageReader(this.process), new IPCMessageWriter(this.process));
    } else {
      const command = transport === "cli" ? [path.join(DIST, "cli.js"), "lsp"] : [path.join(DIST, "server.js")];
      this.process = spawn(process.execPath, [...command, "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
      this.connection = createMessageConnection(this.process.stdout, this.process.stdin);
    }
    this.connection.onNotification((method, params) => this.receive(method, params));
    this.connection.onRequest((method, params) => {
      this.receive(method, params);
      return method === "workspace/configuration" ? [this.settings] : null;
    });
    this.connection.listen();
  }

  async start(client = {}): Promise<this> {
    const params = { processId: null, rootUri: null, capabilities: {}, ...client };
    this.capabilities = (
      await this.connection.sendRequest<{ capabilities: object }>("initialize", params)
    ).capabilities;
    this.notify("initialized", {});
    return this;
  }

  notify(method: string, params?: object): void {
    void this.connection.sendNotification(method, params);
  }

  open(uri: string, text: string, languageId = "ruby"): void {
    this.versions.set(uri, 1);
    this.notify("textDocument/didOpen", { textDocument: { uri, languageId, version: 1, text } });
  }

  edit(uri: string, where: object, text: string): void {
    const version = this.versions.get(uri) + 1;
    this.versions.set(uri, version);
    this.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges: [{ range: where, text }] });
  }

  request(method: string, uri: string, params: object, ...token) {
    return this.connection.sendRequest<never>(method, { textDocument: { uri }, ...params }, ...token);
  }

  /** Takes the first message of this method that fits, waiting for one if need be. */
  async next(method: string, fits = (_params): boolean => true) {
    for (;;) {
      const index = this.received.findIndex((message) => message.method === method && fits(message.params));
      if (index >= 0) return this.received.splice(index, 1)[0].params;
      await once(this.arrivals, "message", { signal: AbortSignal.timeout(30_000) });
    }
  }

  /** The next diagnostics for the latest version of the document. */
  async diagnostics(uri: string) {
    const latest = (params) => params.uri === uri && params.version === this.versions.get(uri);
    return (await this.next("textDocument/publishDiagnostics", latest)).diagnostics;
  }

  /** Those of them that have the rule of these tests. */
  async warnings(uri: string) {
    return (await this.diagnostics(uri)).filter(({ code }) => code === RULE);
  }

  stop(): void {
    this.connection.dispose();
    this.process.kill();
  }

  protected receive(method: string, params: unknown): void {
    this.received.push({ method, params });
    this.arrivals.emit("message");
  }
}
