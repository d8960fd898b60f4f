// Lights up every name for the object under the cursor, in the colour and with the tag that it has in the diagram.

import {
  CancellationTokenSource,
  DecorationRangeBehavior,
  type DecorationOptions,
  type Disposable,
  type Event,
  type ExtensionContext,
  OverviewRulerLane,
  type TextEditor,
  type TextEditorDecorationType,
  ThemeColor,
  window,
  workspace,
} from "vscode";
import type { BaseLanguageClient, Range } from "vscode-languageclient";
import { HIGHLIGHTS_REQUEST, type HighlightsParams, type HighlightsResult } from "../../server/src/lsp/protocol";
import { circled, colourIdOf } from "../../webview/src/palette";
import { hasRuby } from "./language-client";

/** Longer than a held key's repeat, so that a cursor passing through asks nothing. */
const SETTLE_MILLISECONDS = 50;

export function registerHighlights(
  context: ExtensionContext,
  client: BaseLanguageClient,
  onOutdated: Event<void>,
): void {
  const highlights = new Highlights(client);
  context.subscriptions.push(
    highlights,
    onOutdated(() => highlights.refresh()),
    client.onDidChangeState(() => highlights.refresh()),
    window.onDidChangeActiveTextEditor(() => highlights.refresh()),
    window.onDidChangeTextEditorSelection(({ textEditor }) => {
      if (textEditor === window.activeTextEditor) highlights.refresh();
    }),
    workspace.onDidChangeTextDocument(({ document }) => {
      if (document === window.activeTextEditor?.document) highlights.refresh();
    }),
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("aliascope.highlights")) highlights.refresh();
    }),
  );
}

class Highlights implements Disposable {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private request = new CancellationTokenSource();
  private shown:
    { editor: TextEditor; tag: number; same: TextEditorDecorationType; maybe: TextEditorDecorationType } | undefined;

  constructor(private readonly client: BaseLanguageClient) {}

  /** What is lit stays lit until the answer comes, so that moving within a name does not flicker. */
  refresh(): void {
    this.cancel();
    this.timer = setTimeout(() => void this.update(), SETTLE_MILLISECONDS);
  }

  dispose(): void {
    this.cancel();
    this.clear();
  }

  private async update(): Promise<void> {
    const editor = window.activeTextEditor;
    const { token } = (this.request = new CancellationTokenSource());
    try {
      const result =
        editor && this.appliesTo(editor)
          ? await this.client.sendRequest<HighlightsResult>(HIGHLIGHTS_REQUEST, this.paramsFor(editor), token)
          : null;
      if (token.isCancellationRequested) return;
      if (editor && result) this.show(editor, result);
      else this.clear();
    } catch (error) {
      if (token.isCancellationRequested) return;
      this.clear();
      this.client.error("Could not highlight the names at the cursor.", error, false);
    }
  }

  private appliesTo({ document }: TextEditor): boolean {
    return (
      this.client.isRunning() &&
      hasRuby(document) &&
      workspace.getConfiguration("aliascope.highlights").get<boolean>("enabled", true)
    );
  }

  private paramsFor({ document, selection }: TextEditor): HighlightsParams {
    return this.client.code2ProtocolConverter.asTextDocumentPositionParams(document, selection.active);
  }

  private show(editor: TextEditor, { tag, same, maybe }: NonNullable<HighlightsResult>): void {
    if (this.shown?.editor !== editor || this.shown.tag !== tag) {
      this.clear();
      this.shown = { editor, tag, same: outline(tag, "solid"), maybe: outline(tag, "dashed") };
    }
    const decoration = (range: Range): DecorationOptions => ({
      range: this.client.protocol2CodeConverter.asRange(range),
    });
    editor.setDecorations(this.shown.same, same.map(decoration));
    editor.setDecorations(this.shown.maybe, maybe.map(decoration));
  }

  private cancel(): void {
    clearTimeout(this.timer);
    this.request.cancel();
  }

  private clear(): void {
    this.shown?.same.dispose();
    this.shown?.maybe.dispose();
    this.shown = undefined;
  }
}

function outline(tag: number, outlineStyle: "solid" | "dashed"): TextEditorDecorationType {
  const colour = new ThemeColor(colourIdOf(tag));
  return window.createTextEditorDecorationType({
    // A border would lie under VS Code's own highlight of the word at the cursor.
    outlineStyle,
    outlineWidth: "1px",
    outlineColor: colour,
    borderRadius: "3px",
    overviewRulerColor: colour,
    overviewRulerLane: OverviewRulerLane.Center,
    rangeBehavior: DecorationRangeBehavior.ClosedClosed,
    after: {
      contentText: circled(tag),
      color: colour,
      backgroundColor: new ThemeColor("editor.background"),
      // The tag sits on the outline's corner and takes no room, so the text never moves. The API has no field for
      // that, but it copies this one into the style sheet as it is.
      textDecoration:
        "none; position: absolute; margin: -0.45em 0 0 -0.25em; font-size: 0.8em; line-height: 1; " +
        "border-radius: 50%; pointer-events: none",
    },
  });
}
