// One version of an open document: what can be asked about it, for as long as it is the latest.

import { LSPErrorCodes, ResponseError, type Position, type Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { isErbName } from "../syntax/erb-name";
import type { Span } from "../syntax/tree";
import type { AnalysisLanes } from "../workspace/analysis-lanes";
import type { Urgency } from "../workspace/analysis-thread";
import type { EditorIndex } from "../workspace/editor-index";
import { files } from "../workspace/host";
import { rubyBlocksOf, type RubyBlock } from "../workspace/markdown-blocks";
import { markdownReport } from "../workspace/markdown-report";
import type { QueryAnswer, ArgumentOf, FileReport, IndexedPath, QueryName } from "../workspace/queries";
import { MAIN_INDEX } from "../workspace/worker-messages";
import { Dependence } from "./dependence";
import { askOfMarkdown, type AskOfText } from "./markdown-questions";

/** Editors ask for code actions, and so for a report, whenever the cursor moves. */
const URGENCY: Record<QueryName, Urgency> = {
  hover: "awaited",
  disablingEdits: "awaited",
  momentOf: "awaited",
  effects: "awaited",
  changes: "awaited",
  highlights: "visible",
  hints: "visible",
  diagram: "visible",
  explain: "visible",
  problems: "visible",
  hasSyntaxError: "visible",
  report: "background",
};

export class Snapshot {
  readonly uri: string;
  readonly version: number;
  readonly text: string;
  readonly dependence = new Dependence();
  private blocks: Promise<RubyBlock[]> | undefined;
  private readonly lifetime = new AbortController();
  private readonly unanswered = new Set<Promise<unknown>>();

  /** The next edit changes the document in place, and with it the positions given here, so it must call `expire`. */
  constructor(
    private readonly document: TextDocument,
    readonly indexPath: string | null,
    private readonly lanes: AnalysisLanes,
    private readonly index: EditorIndex,
  ) {
    this.uri = document.uri;
    this.version = document.version;
    this.text = document.getText();
  }

  /** Null for a document that is not on disk, such as an untitled one. */
  get path(): string | null {
    return files.pathOf(this.uri);
  }

  /** False while its folder is being indexed, or is too large, and for a file in no folder. */
  get seesWholeProject(): boolean {
    return this.place?.index === MAIN_INDEX && this.index.shortfall() === null;
  }

  /** Stock VS Code calls a `.erb` file Ruby, and Neovim calls it eRuby. */
  private get isTemplate(): boolean {
    return ["erb", "eruby"].includes(this.document.languageId) || isErbName(this.uri.replace(/[?#].*/, ""));
  }

  private get place(): IndexedPath | undefined {
    return this.indexPath === null ? undefined : this.index.placeOf(this.indexPath);
  }

  /** Aborted when the document changes or closes. */
  get signal(): AbortSignal {
    return this.lifetime.signal;
  }

  expire(): void {
    this.lifetime.abort(new ResponseError(LSPErrorCodes.ContentModified, "The document has changed."));
  }

  /** `offset` is the place that the question is about, which in Markdown picks the block. */
  async ask<Q extends QueryName>(
    query: Q,
    argument: ArgumentOf<Q>,
    signal: AbortSignal,
    offset = -1,
  ): Promise<QueryAnswer<Q>> {
    const ask: AskOfText = (text, ...question) => this.askOf(text, ...question, signal);
    if (!isMarkdown(this.document)) return ask(this.text, query, argument);
    const blocks = await (this.blocks ??= rubyBlocksOf(this.text));
    return askOfMarkdown({ text: this.text, blocks }, ask, query, argument, offset);
  }

  /** On another text in this document's place. */
  reportOn(text: string, signal: AbortSignal): Promise<FileReport> {
    const { place, isTemplate } = this;
    const ask = (program: string): Promise<FileReport> =>
      this.lanes.ask({ text: program, place, isTemplate }, "report", null, { signal });
    return isMarkdown(this.document) ? markdownReport(text, ask) : ask(text);
  }

  /** Waits for the questions that have been asked so far, and says whether there were any. */
  async caughtUp(): Promise<boolean> {
    return (await Promise.allSettled(this.unanswered)).length > 0;
  }

  offsetAt(position: Position): number {
    return this.document.offsetAt(position);
  }

  positionAt(offset: number): Position {
    return this.document.positionAt(offset);
  }

  rangeOf(span: Span): Range {
    return { start: this.positionAt(span.start), end: this.positionAt(span.end) };
  }

  private askOf<Q extends QueryName>(
    text: string,
    query: Q,
    argument: ArgumentOf<Q>,
    signal: AbortSignal,
  ): Promise<QueryAnswer<Q>> {
    const key = this.signal.aborted ? undefined : this.uri;
    const { place, isTemplate } = this;
    this.dependence.notePlace(place);
    const answer = this.lanes.ask({ key, text, place, isTemplate }, query, argument, {
      signal,
      urgency: URGENCY[query],
      onAsked: (asked) => this.dependence.noteAsked(asked),
    });
    this.unanswered.add(answer);
    return answer.finally(() => this.unanswered.delete(answer));
  }
}

export function isMarkdown({ languageId }: TextDocument): boolean {
  return languageId === "markdown";
}
