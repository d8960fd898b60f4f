// Joins the editor, the language server and the diagram's panel, as the extension does in VS Code.

import { isolateHistory, undo } from "@codemirror/commands";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import type { ShowDiagramArguments } from "../../server/src/lsp/protocol";
import type { RuleName } from "../../server/src/rules/catalog";
import { encloses } from "../../server/src/syntax/spans";
import type { Span } from "../../server/src/syntax/tree";
import type { Diagram } from "../../server/src/views/diagram-data";
import type { PanelMessage } from "../../webview/src/messages";
import { hovers } from "./editor/hover";
import { hintMarks, marks, outlineMarks, pointedMarks, stepMark } from "./editor/marks";
import { rubyEditing } from "./editor/setup";
import type { LanguageClient } from "./language-client";
import type { SharedProgram } from "./links";
import { type HoverTarget, htmlOfMessage } from "./markdown";
import { download } from "./panel/download";
import { DiagramFollower } from "./panel/follower";
import type { ShownRemark, RemarkAction } from "./remarks";

/** Longer than the gap between two keys of a fast typist, so that a word is analysed once. */
const TYPING_MILLISECONDS = 150;

const PASTE_RULE: RuleName = "pasted-text";

export interface WorkbenchListener {
  edited(code: string): void;
  remarked(remarks: readonly ShownRemark[]): void;
  /** The diagram shows another step, or none. */
  stepped(): void;
  cleanedPaste(): void;
  failed(message: string): void;
}

export class Workbench {
  /** The page gives these two their places. */
  readonly editorElement = Object.assign(document.createElement("div"), { className: "editor" });
  readonly panelElement = Object.assign(document.createElement("iframe"), { src: "panel.html", title: "Heap diagram" });

  private readonly view: EditorView;
  private readonly extensions: Extension;
  private readonly follower: DiagramFollower;
  private marked: Diagram | undefined;
  /** What the last edit put in, if it was a paste. */
  private pasted: Span | undefined;
  private typing: number | undefined;

  constructor(
    private readonly client: LanguageClient,
    private readonly listener: WorkbenchListener,
  ) {
    // In a shadow root CodeMirror adopts its style sheet. Elsewhere it writes a <style>, which the policy forbids.
    const root = this.editorElement.attachShadow({ mode: "open" });
    this.view = new EditorView({ parent: root, root });
    this.follower = new DiagramFollower(client, () => this.showDiagram());
    this.extensions = [
      hovers(client, (target) => this.followLink(target)),
      rubyEditing,
      marks,
      EditorView.updateListener.of((update) => this.updated(update)),
    ];
    client.onRemarks = (remarks) => this.remarked(remarks);
    window.addEventListener("message", ({ source, data }: MessageEvent<PanelMessage>) => {
      if (source === this.panelElement.contentWindow) this.heard(data);
    });
  }

  /** The code, and the step on show. */
  get program(): SharedProgram {
    const step = this.follower.current?.step;
    const moment = step ? { line: step.line, run: step.run, index: step.index } : null;
    return { code: this.view.state.doc.toString(), moment };
  }

  open({ code, moment }: SharedProgram): void {
    this.view.setState(EditorState.create({ doc: code, extensions: this.extensions }));
    this.pasted = undefined;
    this.client.open(this.view.state.doc.toString());
    this.follower.start(moment);
    void this.showHints();
  }

  undo(): void {
    undo(this.view);
    this.view.focus();
  }

  goTo({ start, end }: Span): void {
    const { length } = this.view.state.doc;
    const selection = { anchor: Math.min(end, length), head: Math.min(start, length) };
    this.view.dispatch({ selection, scrollIntoView: true, userEvent: "select" });
    this.view.focus();
  }

  /** Does nothing if the text has changed since the action was offered. The cursor goes to the edit unless given. */
  perform({ version, edits, diagram }: RemarkAction, cursor?: number): void {
    if (version !== this.client.version) return;
    if (diagram) {
      this.showInDiagram(diagram);
      return;
    }
    const changes = this.view.state.changes(
      edits.map(({ span, text }) => ({ from: span.start, to: span.end, insert: text })),
    );
    const selection = { anchor: changes.mapPos(cursor ?? edits.at(-1)?.span.end ?? 0, 1) };
    this.view.dispatch({ changes, selection, scrollIntoView: true, annotations: isolateHistory.of("full") });
    this.view.focus();
  }

  private get cursor(): number {
    return this.view.state.selection.main.head;
  }

  private updated({ docChanged, changes, startState, transactions, state }: ViewUpdate): void {
    if (docChanged) {
      const code = state.doc.toString();
      this.client.change(code);
      this.pasted = undefined;
      if (transactions.some((transaction) => transaction.isUserEvent("input.paste"))) {
        changes.iterChangedRanges((_from, _to, start, end) => (this.pasted = { start, end }));
      }
      this.follower.edited(this.cursor, (offset) => changes.mapPos(Math.min(offset, startState.doc.length), 1));
      this.listener.edited(code);
      clearTimeout(this.typing);
      this.typing = window.setTimeout(() => {
        void Promise.all([this.follower.refresh(), this.showHints(), this.showOutlines()]);
      }, TYPING_MILLISECONDS);
    } else if (transactions.some((transaction) => transaction.isUserEvent("select"))) {
      this.follower.follow(this.cursor);
      void this.showOutlines();
    }
  }

  /** Prompts and curly quotes that have just been pasted get their quick fix at once, as an edit that can be undone. */
  private remarked(remarks: readonly ShownRemark[]): void {
    const { pasted } = this;
    const cleaning = remarks.find(({ rule }) => rule === PASTE_RULE)?.actions[0];
    if (pasted && cleaning?.edits.every(({ span }) => encloses(pasted, span))) {
      this.perform(cleaning, this.cursor);
      this.listener.cleanedPaste();
    } else {
      this.view.dispatch(setDiagnostics(this.view.state, remarks.map(squiggleOf)));
      this.listener.remarked(remarks);
    }
  }

  private async showHints(): Promise<void> {
    const { version } = this.client;
    const hints = await this.client.hints();
    if (version === this.client.version) hintMarks.show(this.view, hints ?? []);
  }

  private async showOutlines(): Promise<void> {
    const { cursor } = this;
    const names = await this.client.highlights(cursor);
    if (cursor === this.cursor) outlineMarks.show(this.view, names);
  }

  private showDiagram(): void {
    const { current, state, isStepping } = this.follower;
    this.panelElement.contentWindow?.postMessage(state, location.origin);
    if (current === this.marked) return;
    this.marked = current;
    const lineStart = current ? this.view.state.doc.line(current.step.line).from : null;
    stepMark.show(this.view, lineStart);
    pointedMarks.show(this.view, []);
    if (isStepping && lineStart !== null) this.scrollEditorTo(lineStart);
    this.listener.stepped();
  }

  /** CodeMirror would scroll the page too, and on a phone take the buttons from under the finger. */
  private scrollEditorTo(offset: number): void {
    const { scrollDOM } = this.view;
    const { top, bottom } = this.view.lineBlockAt(offset);
    if (top < scrollDOM.scrollTop || bottom > scrollDOM.scrollTop + scrollDOM.clientHeight) {
      scrollDOM.scrollTop = top - scrollDOM.clientHeight / 2;
    }
  }

  private showInDiagram(target: ShowDiagramArguments): void {
    this.follower.show(target);
    this.panelElement.scrollIntoView({ block: "nearest" });
  }

  private followLink(target: HoverTarget): void {
    if ("diagram" in target) {
      this.showInDiagram(target.diagram);
    } else {
      const start = this.view.state.doc.line(target.line).from + target.column - 1;
      this.goTo({ start, end: start });
    }
  }

  private heard(message: PanelMessage): void {
    const { follower } = this;
    const { content } = follower.state;
    const objects = follower.current?.objects ?? [];
    switch (message.type) {
      case "ready":
        this.showDiagram();
        return;
      case "retry":
        void follower.refresh();
        return;
      case "step":
        follower.step(message.to);
        return;
      case "pin":
        follower.setPinned(message.pinned, this.cursor);
        return;
      case "focus":
        follower.setFocus(message.focus);
        return;
      case "point":
        pointedMarks.show(
          this.view,
          objects.filter(({ key }) => message.objects.includes(key)),
        );
        return;
      case "reveal": {
        const object = objects.find(({ key }) => key === message.object);
        const span = object?.madeAt ?? object?.names[0];
        // This is no move of the user's, so the picture stays, and with it what was clicked.
        if (span) this.view.dispatch({ selection: { anchor: span.end, head: span.start }, scrollIntoView: true });
        return;
      }
      case "export":
        if (content.kind === "diagram") download(content, message.format, message.data);
        return;
      case "export-failed":
        this.listener.failed(`The diagram could not be exported. ${message.message}`);
        return;
      case "open-walkthrough":
        // Offered only where no file is open, and here one always is.
        return;
    }
  }
}

function squiggleOf({ span, severity, message }: ShownRemark): Diagnostic {
  const renderMessage = (): Node =>
    Object.assign(document.createElement("span"), { innerHTML: htmlOfMessage(message) });
  return {
    from: span.start,
    to: span.end,
    severity: severity === "information" ? "info" : severity,
    message,
    renderMessage,
  };
}
