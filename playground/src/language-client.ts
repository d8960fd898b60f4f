// Speaks to Aliascope's own language server, which runs in the page, about one document, in offsets.

import { BrowserMessageReader, BrowserMessageWriter, createMessageConnection } from "vscode-languageserver/browser";
import { CancellationTokenSource } from "vscode-languageserver/browser";
import type * as lsp from "vscode-languageserver/browser";
import { TextDocument } from "vscode-languageserver-textdocument";
import { startBrowserServer } from "../../server/src/lsp/browser-server";
import { DIAGRAM_REQUEST, HIGHLIGHTS_REQUEST, STATUS_NOTIFICATION } from "../../server/src/lsp/protocol";
import type { DiagramResult, HighlightsResult, StatusParams } from "../../server/src/lsp/protocol";
import type { Span } from "../../server/src/syntax/tree";
import type { DiagramRequest } from "../../server/src/views/diagram-data";
import type { Highlights } from "../../server/src/views/view-data";
import { embed } from "../../server/src/workspace/host/browser/embedding";
import { type ShownRemark, remarksOf, spanIn } from "./remarks";

/** A program that someone types or pastes is analysed long before this. After it, the worker is replaced. */
const TIME_LIMIT_SECONDS = 30;

const CAPABILITIES: lsp.ClientCapabilities = {
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    publishDiagnostics: { relatedInformation: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
  },
};

export interface ShownHint {
  readonly offset: number;
  readonly label: string;
  readonly tooltip: string;
}

export class LanguageClient {
  /** Told the findings and problems of each text that is still the latest by then. */
  onRemarks: (remarks: readonly ShownRemark[]) => void = () => undefined;
  /** Replaced at each edit, so that an answer about an older text can be told by its document. */
  private document = TextDocument.create("untitled:0", "ruby", 0, "");
  /** Cancelled at each edit. The server then replaces a worker that is stuck on the older text. */
  private edited = new CancellationTokenSource();
  private published: lsp.PublishDiagnosticsParams | undefined;

  private constructor(private readonly connection: lsp.MessageConnection) {
    connection.onNotification("textDocument/publishDiagnostics", (params: lsp.PublishDiagnosticsParams) => {
      this.published = params;
    });
    // The status follows each set of diagnostics.
    connection.onNotification(STATUS_NOTIFICATION, (status: StatusParams) => void this.remark(status));
    connection.onNotification("window/logMessage", ({ message }: lsp.LogMessageParams) => console.warn(message));
    connection.listen();
  }

  /** `folder` is the address of the playground's files, with no final slash. */
  static async start(folder: string): Promise<LanguageClient> {
    embed({ installation: folder, bundles: folder });
    const port = startBrowserServer({ timeLimitSeconds: TIME_LIMIT_SECONDS });
    const connection = createMessageConnection(new BrowserMessageReader(port), new BrowserMessageWriter(port));
    const client = new LanguageClient(connection);
    await connection.sendRequest("initialize", {
      processId: null,
      rootUri: null,
      capabilities: CAPABILITIES,
      initializationOptions: { heapDiagram: true, ownHighlights: true, seesEveryChange: true },
    });
    await connection.sendNotification("initialized", {});
    return client;
  }

  get uri(): string {
    return this.document.uri;
  }

  get version(): number {
    return this.document.version;
  }

  open(text: string): void {
    const version = this.version + 1;
    void this.connection.sendNotification("textDocument/didClose", { textDocument: { uri: this.uri } });
    this.replace(`untitled:${version}`, text);
    const textDocument = { uri: this.uri, languageId: "ruby", version, text };
    void this.connection.sendNotification("textDocument/didOpen", { textDocument });
  }

  change(text: string): void {
    this.replace(this.uri, text);
    const textDocument = { uri: this.uri, version: this.version };
    void this.connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
  }

  async hover(offset: number): Promise<{ span: Span; markdown: string } | null> {
    const position = this.document.positionAt(offset);
    const hover = await this.ask<{ range: lsp.Range; contents: lsp.MarkupContent }>("textDocument/hover", { position });
    return hover && { span: spanIn(this.document, hover.range), markdown: hover.contents.value };
  }

  async hints(): Promise<ShownHint[] | null> {
    const range = { start: this.document.positionAt(0), end: this.document.positionAt(Infinity) };
    type Answer = { position: lsp.Position; label: string; tooltip: string }[];
    const hints = await this.ask<Answer>("textDocument/inlayHint", { range });
    return hints?.map((hint) => ({ ...hint, offset: this.document.offsetAt(hint.position) })) ?? null;
  }

  async highlights(offset: number): Promise<Highlights | null> {
    const names = await this.ask<HighlightsResult>(HIGHLIGHTS_REQUEST, { position: this.document.positionAt(offset) });
    const spans = (ranges: lsp.Range[]): Span[] => ranges.map((range) => spanIn(this.document, range));
    return names && { tag: names.tag, same: spans(names.same), maybe: spans(names.maybe) };
  }

  /** Null if the text has changed meanwhile. Rejects if the analysis fails. */
  async diagram(request: DiagramRequest): Promise<DiagramResult | null> {
    const { token } = this.edited;
    const params = { textDocument: { uri: this.uri }, request };
    try {
      const result = await this.connection.sendRequest<DiagramResult | null>(DIAGRAM_REQUEST, params, token);
      return token.isCancellationRequested ? null : result;
    } catch (error) {
      if (token.isCancellationRequested) return null;
      throw error;
    }
  }

  private replace(uri: string, text: string): void {
    this.edited.cancel();
    this.edited = new CancellationTokenSource();
    this.document = TextDocument.create(uri, "ruby", this.version + 1, text);
  }

  /** Null if the text has changed meanwhile, or the analysis has failed, which the status then tells. */
  private async ask<T>(method: string, params: object): Promise<T | null> {
    const { document } = this;
    const asked = this.connection.sendRequest<T | null>(method, { textDocument: { uri: document.uri }, ...params });
    const answer = await asked.catch(() => null);
    return document === this.document ? answer : null;
  }

  private async remark({ problems }: StatusParams): Promise<void> {
    const { document, published } = this;
    if (published?.version !== document.version) return;
    const remarks = await remarksOf(document, published.diagnostics, problems, (range) =>
      this.ask("textDocument/codeAction", { range, context: { diagnostics: [] } }),
    );
    if (document === this.document) this.onRemarks(remarks);
  }
}
