// What the diagram draws in the editor: the line that it stands after, and the names of the objects pointed at.

import { type Disposable, OverviewRulerLane, Range, type TextDocument, type TextEditor } from "vscode";
import { type TextEditorDecorationType, ThemeColor, Uri, ViewColumn, window } from "vscode";
import type { Elsewhere } from "../../../server/src/project/sources";
import type { Span } from "../../../server/src/syntax/tree";
import type { Diagram } from "../../../server/src/views/diagram-data";
import { files } from "../../../server/src/workspace/host";
import { colourIdOf } from "../../../webview/src/palette";

/** A diagram whose offsets hold in the document as it is now. */
export interface LocatedDiagram {
  readonly document: TextDocument;
  readonly diagram: Diagram;
}

export function rangeOf(document: TextDocument, { start, end }: Span): Range {
  return new Range(document.positionAt(start), document.positionAt(end));
}

export function editorsOf(document: TextDocument | undefined): TextEditor[] {
  return window.visibleTextEditors.filter((editor) => editor.document === document);
}

const COLUMNS = [ViewColumn.One, ViewColumn.Two, ViewColumn.Three, ViewColumn.Four];

/** It covers neither the `drawn` code nor the panel, and takes no keyboard, so the picture does not follow it. */
export async function showElsewhere(place: Elsewhere, drawn: TextDocument): Promise<void> {
  const uri = Uri.parse(files.uriOf(place.path));
  const others = window.visibleTextEditors.filter(({ document, viewColumn }) => document !== drawn && viewColumn);
  const editor = others.find(({ document }) => document.uri.fsPath === uri.fsPath) ?? others[0];
  await window.showTextDocument(uri, {
    viewColumn: editor?.viewColumn ?? COLUMNS[window.tabGroups.all.length] ?? ViewColumn.Beside,
    preserveFocus: true,
    selection: new Range(place.line - 1, place.column - 1, place.endLine - 1, place.endColumn - 1),
  });
}

export class EditorMarks implements Disposable {
  private readonly line = window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new ThemeColor("aliascope.currentStepBackground"),
    borderColor: new ThemeColor("aliascope.changed"),
    borderStyle: "solid",
    borderWidth: "0 0 0 2px",
    overviewRulerColor: new ThemeColor("aliascope.changed"),
    overviewRulerLane: OverviewRulerLane.Left,
  });
  private readonly subscription = window.onDidChangeVisibleTextEditors(() => this.show(this.located));
  private names: TextEditorDecorationType[] = [];
  private located: LocatedDiagram | undefined;

  show(located: LocatedDiagram | undefined): void {
    if (located?.diagram !== this.located?.diagram) this.light([]);
    this.located = located;
    for (const editor of window.visibleTextEditors) {
      const line = located?.document === editor.document ? located.diagram.step.line - 1 : undefined;
      editor.setDecorations(this.line, line === undefined ? [] : [new Range(line, 0, line, 0)]);
    }
  }

  light(keys: readonly string[]): void {
    for (const decoration of this.names.splice(0)) decoration.dispose();
    if (!this.located) return;
    const { document, diagram } = this.located;
    for (const { tag, names } of diagram.objects.filter(({ key }) => keys.includes(key))) {
      const decoration = window.createTextEditorDecorationType({
        color: new ThemeColor(colourIdOf(tag)),
        fontWeight: "bold",
        outlineColor: new ThemeColor(colourIdOf(tag)),
        outlineStyle: "solid",
        outlineWidth: "2px",
        borderRadius: "3px",
        overviewRulerColor: new ThemeColor(colourIdOf(tag)),
      });
      this.names.push(decoration);
      const ranges = names.map((span) => rangeOf(document, span));
      for (const editor of editorsOf(document)) editor.setDecorations(decoration, ranges);
    }
  }

  dispose(): void {
    this.light([]);
    this.subscription.dispose();
    this.line.dispose();
  }
}
